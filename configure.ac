AC_INIT([raptor-jsonld], [1.1.0])
AC_CONFIG_SRCDIR([include/raptor-jsonld.h])

# Autoconf clears core dumps away with "rm -f core", which fails on our folder of that name.
rm() {
  if test "$[1] $[2]" = "-f core"; then shift 2; set -- -f "$[@]"; fi
  command rm "$[@]"
}

AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([build-aux/m4])
AM_INIT_AUTOMAKE([1.16 foreign subdir-objects tar-ustar -Wall -Wno-portability])
AM_SILENT_RULES([yes])
AC_USE_SYSTEM_EXTENSIONS
AC_SYS_LARGEFILE

AC_PROG_CC
AC_PROG_CXX
AC_PROG_AWK
AC_PROG_SED
AC_PROG_LN_S
AM_PROG_AR
LT_INIT([disable-static])

AC_LANG([C++])
AC_MSG_CHECKING([whether $CXX compiles C++20])
saved_CXXFLAGS=$CXXFLAGS
CXXFLAGS="$CXXFLAGS -std=c++20"
AC_COMPILE_IFELSE(
  [AC_LANG_PROGRAM([[#include <charconv>
                     #include <span>]],
                   [[enum class E { a }; using enum E; double d; std::from_chars("", "", d);]])],
  [AC_MSG_RESULT([yes])],
  [AC_MSG_RESULT([no])
   AC_MSG_ERROR([a C++20 compiler is needed, such as GCC 12; on Debian, install the package g++])])
CXXFLAGS=$saved_CXXFLAGS

m4_ifndef([PKG_PROG_PKG_CONFIG], [m4_fatal([pkg.m4 is missing; on Debian, install the package pkgconf])])
PKG_PROG_PKG_CONFIG
AS_IF([test -z "$PKG_CONFIG"], [AC_MSG_ERROR([pkg-config is missing; on Debian, install the package pkgconf])])

dnl NEED_LIBRARY(VARIABLE, MODULE, DEBIAN-PACKAGE)
AC_DEFUN([NEED_LIBRARY], [PKG_CHECK_MODULES([$1], [$2], [], [missing_packages="$missing_packages $3"])])
missing_packages=
NEED_LIBRARY([RAPTOR], [raptor2 >= 2.0.15], [libraptor2-dev])
NEED_LIBRARY([REDLAND], [redland], [librdf0-dev])
NEED_LIBRARY([JSONCPP], [jsoncpp], [libjsoncpp-dev])
NEED_LIBRARY([YAML], [yaml-0.1], [libyaml-dev])
NEED_LIBRARY([ZLIB], [zlib], [zlib1g-dev])
NEED_LIBRARY([NETTLE], [nettle], [nettle-dev])
NEED_LIBRARY([CURL], [libcurl >= 7.78], [libcurl4-gnutls-dev])
NEED_LIBRARY([LZMA], [liblzma], [liblzma-dev])
NEED_LIBRARY([ZSTD], [libzstd], [libzstd-dev])
NEED_LIBRARY([ARCHIVE], [libarchive], [libarchive-dev])
NEED_LIBRARY([IDN2], [libidn2], [libidn2-dev])
NEED_LIBRARY([XML], [libxml-2.0 >= 2.9.10], [libxml2-dev])
AC_CHECK_HEADER([bzlib.h], [], [missing_packages="$missing_packages libbz2-dev"])
AS_IF([test -n "$missing_packages"],
      [AC_MSG_ERROR([libraries are missing; on Debian, install the packages$missing_packages])])

dnl LOAD_ON_DEMAND(VARIABLE, LIBRARY, FUNCTION) defines VARIABLE_SONAME as the name that linking to
dnl the library would record, so that dlopen can load it once it is needed.
AC_DEFUN([LOAD_ON_DEMAND], [
  AC_MSG_CHECKING([for the run-time name of $2])
  saved_LIBS=$LIBS
  LIBS="$LIBS $$1_LIBS"
  soname=
  AC_LINK_IFELSE([AC_LANG_PROGRAM([[extern "C" char* $3();]], [[return !$3();]])],
    [soname=$($OBJDUMP -p conftest$EXEEXT | $SED -n 's/^ *NEEDED *\($2.*\)/\1/p')])
  LIBS=$saved_LIBS
  AC_MSG_RESULT([$soname])
  AS_IF([test -z "$soname"], [AC_MSG_ERROR([$2 must be a shared library])])
  AC_DEFINE_UNQUOTED([$1_SONAME], ["$soname"], [The file that dlopen finds $2 in.])
  ON_DEMAND_CFLAGS="$ON_DEMAND_CFLAGS $$1_CFLAGS"
  ON_DEMAND_SONAMES="$ON_DEMAND_SONAMES $soname"])
BZIP2_LIBS=-lbz2
LOAD_ON_DEMAND([CURL], [libcurl], [curl_version])
LOAD_ON_DEMAND([BZIP2], [libbz2], [BZ2_bzlibVersion])
LOAD_ON_DEMAND([LZMA], [liblzma], [lzma_version_string])
LOAD_ON_DEMAND([ZSTD], [libzstd], [ZSTD_versionString])
LOAD_ON_DEMAND([ARCHIVE], [libarchive], [archive_version_string])
LOAD_ON_DEMAND([IDN2], [libidn2], [idn2_check_version])
LOAD_ON_DEMAND([XML], [libxml2], [xmlInitParser])
AC_SUBST([ON_DEMAND_CFLAGS])
AC_SUBST([ON_DEMAND_SONAMES])
AC_SEARCH_LIBS([dlopen], [dl])

PKG_CHECK_MODULES([TEST], [cppunit], [can_test=yes],
  [can_test=no
   AC_MSG_WARN([make check will not work; on Debian, install the package libcppunit-dev])])
AM_CONDITIONAL([CAN_TEST], [test "$can_test" = yes])

PKG_CHECK_VAR([LIBRDF_MODULE_DIR], [redland], [plugindir])
AC_ARG_WITH([module-dir],
  [AS_HELP_STRING([--with-module-dir=DIR],
                  [where the librdf module goes @<:@librdf's own folder if the prefix is librdf's, else LIBDIR/redland@:>@])],
  [moduledir=$withval],
  [AS_IF([test "$prefix" = "$($PKG_CONFIG --variable=prefix redland)"],
         [moduledir=$LIBRDF_MODULE_DIR], [moduledir='${libdir}/redland'])])
AC_SUBST([moduledir])

AC_CONFIG_FILES([Makefile raptor-jsonld.pc])
AC_OUTPUT
