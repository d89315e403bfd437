AC_PREREQ([2.69])
AC_INIT([cdtreport], [1.0.0])
AC_CONFIG_SRCDIR([src/base/status.c])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIR([m4])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects tar-ustar -Wall])
AM_SILENT_RULES([yes])

AC_PROG_CC
AM_PROG_AR
AC_PROG_RANLIB
AC_OPENMP
AC_ARG_VAR([PKG_CONFIG], [pkg-config, which is used if it is there])
AC_ARG_VAR([PKG_CONFIG_PATH], [more folders for pkg-config to search])
AC_PATH_TOOL([PKG_CONFIG], [pkg-config])
CDT_PRIVATE_PACKAGES

AC_CACHE_CHECK([whether a function can be built for two kinds of processor], [cdt_cv_target_clones],
  [AC_LINK_IFELSE([AC_LANG_PROGRAM(
      [[__attribute__((target_clones("avx2", "default"))) static int f(void) { return 0; }]],
      [[return f();]])],
    [cdt_cv_target_clones=yes], [cdt_cv_target_clones=no])])
AS_IF([test $cdt_cv_target_clones = yes],
  [AC_DEFINE([HAVE_TARGET_CLONES], [1], [Define if the target_clones attribute works.])])

AC_SEARCH_LIBS([sqrt], [m])
AC_SEARCH_LIBS([pthread_create], [pthread])
CDT_REQUIRE_LIBRARY([gsl], [gsl/gsl_multifit_nlinear.h], [gsl_multifit_nlinear_alloc],
  [libgsl-dev], [], [gslcblas])
CDT_REQUIRE_LIBRARY([csv], [csv.h], [csv_parse], [libcsv-dev])
CDT_REQUIRE_LIBRARY([expat], [expat.h], [XML_ParserCreate], [libexpat1-dev])
CDT_REQUIRE_LIBRARY([minizip], [minizip/unzip.h], [unzOpen64], [libminizip-dev])
CDT_REQUIRE_LIBRARY([z], [zlib.h], [inflate], [zlib1g-dev], [zlib])
CDT_REQUIRE_LIBRARY([xlsxwriter], [xlsxwriter.h], [workbook_new_opt], [libxlsxwriter-dev])
CDT_REQUIRE_LIBRARY([ncursesw], [curses.h], [wget_wch keypad], [libncurses-dev], [], [tinfow tinfo])
dnl Last, since the others' flags may bring another iconv.h into view.
CDT_REQUIRE_LIBRARY([iconv], [iconv.h], [iconv_open], [libc6-dev])

AC_PATH_PROG([cdt_gnuplot], [gnuplot], [], [$PATH$PATH_SEPARATOR$PRIVATE_PACKAGES/bin])
AS_IF([test -z "$cdt_gnuplot"], [CDT_MISSING([cdt_wanted], [gnuplot, for pictures], [gnuplot-nox])])

dnl Only the tests and benchmarks need these. The first python3 on PATH often lacks the modules.
AC_SUBST([READY_FOR_TESTS], [yes])
CDT_FIND_LIBRARY([cmocka], [cmocka.h], [_cmocka_run_group_tests])
AC_SUBST([CMOCKA_LIBS], [$cdt_libs])
AS_IF([test "$cdt_libs" = no],
  [CMOCKA_LIBS=-lcmocka READY_FOR_TESTS=no
   CDT_MISSING([cdt_wanted], [libcmocka, for the tests], [libcmocka-dev])])
AC_ARG_VAR([PYTHON], [Python 3 with pytest, openpyxl and NumPy, for the tests])
AC_CACHE_CHECK([for a Python with pytest, openpyxl and NumPy], [ac_cv_path_PYTHON],
  [AC_PATH_PROGS_FEATURE_CHECK([PYTHON], [python3],
    [$ac_path_PYTHON -c 'import pytest, openpyxl, numpy' 2>/dev/null &&
       ac_cv_path_PYTHON=$ac_path_PYTHON ac_path_PYTHON_found=:],
    [ac_cv_path_PYTHON=no], [/usr/bin$PATH_SEPARATOR$PATH])])
PYTHON=$ac_cv_path_PYTHON
AS_IF([test "$PYTHON" = no],
  [PYTHON=python3 READY_FOR_TESTS=no
   CDT_MISSING([cdt_wanted], [pytest, openpyxl and NumPy, for the tests],
     [python3-pytest python3-openpyxl python3-numpy])])
CDT_REPORT_MISSING

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
