ACLOCAL_AMFLAGS = -I build-aux/m4

include sources.am

AM_CPPFLAGS = -I$(top_srcdir) -I$(top_srcdir)/include \
  $(RAPTOR_CFLAGS) $(REDLAND_CFLAGS) $(JSONCPP_CFLAGS) $(YAML_CFLAGS) $(CURL_CFLAGS) \
  $(ZLIB_CFLAGS) $(NETTLE_CFLAGS) $(ON_DEMAND_CFLAGS)
AM_CXXFLAGS = -std=c++20 -Wall -Wextra -pthread -fvisibility=hidden -fvisibility-inlines-hidden
AM_CFLAGS = -Wall -Wextra
AM_LDFLAGS = -pthread

noinst_LTLIBRARIES = libcore.la
nodist_libcore_la_SOURCES = $(core_units)
libcore_la_LIBADD = $(YAML_LIBS) $(ZLIB_LIBS) $(NETTLE_LIBS)

# -version-info: raise the first and the last number when symbols are added, so that the name stays
# libraptor-jsonld.so.0.
# nodelete: librdf unloads its modules while Raptor still holds our function pointers.
lib_LTLIBRARIES = libraptor-jsonld.la
nodist_libraptor_jsonld_la_SOURCES = $(library_units)
libraptor_jsonld_la_LIBADD = libcore.la $(RAPTOR_LIBS) $(CURL_LIBS) $(JSONCPP_LIBS) -ldl
libraptor_jsonld_la_LDFLAGS = $(AM_LDFLAGS) -version-info 1:0:1 -Wl,-z,nodelete \
  -Wl,--version-script=$(srcdir)/plugin/exports.map
EXTRA_libraptor_jsonld_la_DEPENDENCIES = plugin/exports.map
include_HEADERS = include/raptor-jsonld.h
pkginclude_HEADERS = include/raptor-jsonld/processor.h

preloaddir = $(pkglibdir)
preload_LTLIBRARIES = preload.la
preload_la_SOURCES = plugin/preload/preload.cc
# Built and linked as if it were C, so that it brings no C++ runtime into a process.
preload_la_CXXFLAGS = $(AM_CXXFLAGS) -fno-exceptions -fno-rtti
preload_la_LIBADD = -ldl
preload_la_LDFLAGS = -module -avoid-version -Wl,--as-needed
preload_la_LINK = $(LIBTOOL) $(AM_V_lt) --tag=CC --mode=link $(CC) $(CFLAGS) $(LDFLAGS) \
  $(preload_la_LDFLAGS) -o $@

module_LTLIBRARIES = librdf_storage_jsonld.la
librdf_storage_jsonld_la_SOURCES = plugin/module/librdf_module.cc
librdf_storage_jsonld_la_LIBADD = libraptor-jsonld.la $(REDLAND_LIBS) -ldl
librdf_storage_jsonld_la_LDFLAGS = -module -avoid-version

# It holds its own copy of the core, so it starts quickly and is no libtool wrapper script.
bin_PROGRAMS = raptor-jsonld
nodist_raptor_jsonld_SOURCES = $(cli_units)
raptor_jsonld_LDADD = libcore.la

# The launcher and the module, ready to use where they were built.
noinst_SCRIPTS = with-jsonld
noinst_DATA = redland/librdf_storage_jsonld.so compile_flags.txt
launcher_for = $(SED) -e 's|@VERSION[@]|$(VERSION)|' -e 's|@preload[@]|$(1)/preload.so|' \
  -e 's|@moduledir[@]|$(2)|' -e 's|@LIBRDF_MODULE_DIR[@]|$(LIBRDF_MODULE_DIR)|' \
  $(srcdir)/plugin/with-jsonld.in

with-jsonld: plugin/with-jsonld.in Makefile
	$(AM_V_GEN)$(call launcher_for,$(abs_builddir)/.libs,$(abs_builddir)/redland) >$@ && chmod +x $@

redland/librdf_storage_jsonld.so: librdf_storage_jsonld.la
	$(AM_V_GEN)$(MKDIR_P) redland && cp -f .libs/librdf_storage_jsonld.so $@

man_MANS = man/raptor-jsonld.1 man/with-jsonld.1
man/raptor-jsonld.1: man/raptor-jsonld.1.in man/help.awk raptor-jsonld$(EXEEXT)
	$(AM_V_GEN)$(MKDIR_P) man && ./raptor-jsonld --help-all >$@.help && \
	  $(AWK) -f $(srcdir)/man/help.awk $@.help | \
	  $(SED) -e '/^@OPTIONS[@]$$/{r /dev/stdin' -e 'd;}' $(srcdir)/man/raptor-jsonld.1.in >$@ && rm $@.help

completiondir = $(datadir)/bash-completion/completions
dist_completion_DATA = completion/raptor-jsonld completion/with-jsonld
pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = raptor-jsonld.pc
dist_doc_DATA = README.md CONTRIBUTING.md LICENSE
manualdir = $(docdir)/docs
dist_manual_DATA = $(patsubst $(srcdir)/%,%,$(wildcard $(srcdir)/docs/*.md))

install-exec-local:
	$(MKDIR_P) '$(DESTDIR)$(bindir)'
	$(call launcher_for,$(preloaddir),$(moduledir)) >'$(DESTDIR)$(bindir)/with-jsonld'
	chmod 755 '$(DESTDIR)$(bindir)/with-jsonld'

# The module is linked again as it is installed, against the installed library. The variable keeps
# automake from taking this rule for a replacement of its own.
module_installs = install-moduleLTLIBRARIES
$(module_installs): install-libLTLIBRARIES

install-data-hook:
	@if test -z '$(DESTDIR)' && test "$$(id -u)" = 0; then /sbin/ldconfig || :; fi
	@test '$(moduledir)' -ef '$(LIBRDF_MODULE_DIR)' || test '$(moduledir)' = '$(LIBRDF_MODULE_DIR)' || \
	  printf '\n%s\n%s\n\n' \
	    'librdf will not find its module by itself. For rdfproc and the language bindings, set' \
	    '  REDLAND_MODULE_PATH=$(moduledir):$(LIBRDF_MODULE_DIR)'

uninstall-local:
	rm -f '$(DESTDIR)$(bindir)/with-jsonld'

CLEANFILES = with-jsonld redland/librdf_storage_jsonld.so man/raptor-jsonld.1 \
  $(core_units) $(library_units) $(cli_units)
# The folder bench cannot be named here, since make would run the target of that name.
EXTRA_DIST = $(source_folders) man/raptor-jsonld.1.in man/with-jsonld.1 man/help.awk \
  man/options.awk debian scripts bench/make-input bench/peers \
  $(patsubst $(srcdir)/%,%,$(wildcard $(srcdir)/examples/*.* $(srcdir)/bench/*.py))

# A folder in EXTRA_DIST is copied from the build tree as well as from the source.
dist-hook:
	find $(distdir) \( -name .deps -o -name .libs -o -name .dirstamp -o -name '*.o' \
	  -o -name '*.l[oa]' -o -name entry-points \) -prune -exec rm -rf {} +

include tests/tests.am
