ACLOCAL_AMFLAGS = -I build-aux/m4

include sources.am

AM_CPPFLAGS = -I$(top_srcdir) -I$(top_srcdir)/include \
  $(RAPTOR_CFLAGS) $(REDLAND_CFLAGS) $(JSONCPP_CFLAGS) $(YAML_CFLAGS) $(GUMBO_CFLAGS) $(CURL_CFLAGS)
AM_CXXFLAGS = -std=c++20 -Wall -Wextra -pthread -fvisibility=hidden -fvisibility-inlines-hidden
AM_LDFLAGS = -pthread

noinst_LTLIBRARIES = libcore.la
libcore_la_SOURCES = $(core_sources)
libcore_la_LIBADD = $(YAML_LIBS) $(GUMBO_LIBS) $(CURL_LIBS)

# nodelete: librdf unloads its modules while Raptor still holds our function pointers.
lib_LTLIBRARIES = libraptor-jsonld.la
libraptor_jsonld_la_SOURCES = $(plugin_sources)
libraptor_jsonld_la_LIBADD = libcore.la $(RAPTOR_LIBS) $(JSONCPP_LIBS)
libraptor_jsonld_la_LDFLAGS = $(AM_LDFLAGS) -version-info 0:0:0 -Wl,-z,nodelete \
  -Wl,--version-script=$(srcdir)/plugin/exports.map
EXTRA_libraptor_jsonld_la_DEPENDENCIES = plugin/exports.map
include_HEADERS = include/raptor-jsonld.h
pkginclude_HEADERS = include/raptor-jsonld/processor.h

preloaddir = $(pkglibdir)
preload_LTLIBRARIES = preload.la
preload_la_SOURCES = plugin/preload.cc
preload_la_LIBADD = libraptor-jsonld.la
preload_la_LDFLAGS = -module -avoid-version

module_LTLIBRARIES = librdf_storage_jsonld.la
librdf_storage_jsonld_la_SOURCES = plugin/librdf_module.cc
librdf_storage_jsonld_la_LIBADD = libraptor-jsonld.la $(REDLAND_LIBS)
librdf_storage_jsonld_la_LDFLAGS = -module -avoid-version

# It holds its own copy of the core, so it starts quickly and is no libtool wrapper script.
bin_PROGRAMS = raptor-jsonld
raptor_jsonld_SOURCES = $(cli_sources)
raptor_jsonld_LDADD = libcore.la

# The launcher and the module, ready to use where they were built.
noinst_SCRIPTS = with-jsonld
noinst_DATA = redland/librdf_storage_jsonld.so
launcher_for = $(SED) -e 's|@VERSION[@]|$(VERSION)|' -e 's|@preload[@]|$(1)/preload.so|' \
  $(srcdir)/plugin/with-jsonld.in

with-jsonld: plugin/with-jsonld.in Makefile
	$(AM_V_GEN)$(call launcher_for,$(abs_builddir)/.libs) >$@ && chmod +x $@

redland/librdf_storage_jsonld.so: librdf_storage_jsonld.la
	$(AM_V_GEN)$(MKDIR_P) redland && cp -f .libs/librdf_storage_jsonld.so $@

include tests/tests.am
