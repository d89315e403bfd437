# CDT_MISSING(WHAT, DEBIAN-PACKAGE)
# Notes a missing dependency, so that one run of configure names them all.
AC_DEFUN([CDT_MISSING], [cdt_missing="$cdt_missing
  $1: install the package $2"])

# CDT_REQUIRE_LIBRARY(LIBRARY, HEADER, FUNCTION, DEBIAN-PACKAGE, [PKG-CONFIG-NAME])
# Takes the flags from pkg-config where it knows the library, and link-tests them.
AC_DEFUN([CDT_REQUIRE_LIBRARY], [
  cdt_name=m4_default([$5], [$1])
  AS_IF([test -n "$PKG_CONFIG" && $PKG_CONFIG --exists $cdt_name],
    [CPPFLAGS="$CPPFLAGS `$PKG_CONFIG --cflags-only-I $cdt_name`"
     LIBS="`$PKG_CONFIG --libs $cdt_name` $LIBS"],
    [cdt_name=])
  cdt_found=yes
  AC_CHECK_HEADER([$2], [], [cdt_found=no])
  AC_SEARCH_LIBS([$3], [$1], [], [cdt_found=no])
  AS_IF([test $cdt_found = no], [CDT_MISSING([lib$1], [$4])])
])

# CDT_REPORT_MISSING
AC_DEFUN([CDT_REPORT_MISSING], [
  AS_IF([test -n "$cdt_missing"],
    [AC_MSG_ERROR([these are missing (package names are Debian's and Ubuntu's):$cdt_missing])])
])
