# CDT_FIND_LIBRARY(LIBRARY, HEADER, FUNCTIONS, [PKG-CONFIG-NAME], [COMPANION-LIBRARIES])
# Sets cdt_libs to the flags with which a program that includes the header links, or to "no".
# The header matters: GNU libiconv's renames the functions that the C library has too.
AC_DEFUN([CDT_FIND_LIBRARY], [
  AC_MSG_CHECKING([for lib$1 and $2])
  cdt_name=m4_default([$4], [$1]) cdt_advice= cdt_before=$LIBS
  AS_IF([test -n "$PKG_CONFIG" && $PKG_CONFIG --exists $cdt_name],
    [CPPFLAGS="$CPPFLAGS `$PKG_CONFIG --cflags-only-I $cdt_name`"
     cdt_advice=`$PKG_CONFIG --libs $cdt_name`])
  for cdt_libs in "$cdt_advice" -l$1 m4_foreach_w([other], [$5], ["-l$1 -l[]other" ])no; do
    test "$cdt_libs" = no && break
    LIBS="$cdt_libs $cdt_before"
    AC_LINK_IFELSE([AC_LANG_PROGRAM([[
        #define NCURSES_WIDECHAR 1
        #include <setjmp.h>
        #include <stdarg.h>
        #include <stddef.h>
        #include <stdint.h>
        #include <$2>
        void (*volatile used)(void);]],
      [m4_foreach_w([name], [$3], [used = (void (*)(void))name;])])], [break])
  done
  LIBS=$cdt_before
  AC_MSG_RESULT([${cdt_libs:-yes}])
])

# CDT_REQUIRE_LIBRARY(LIBRARY, HEADER, FUNCTIONS, DEBIAN-PACKAGE, [PKG-CONFIG-NAME], [COMPANIONS])
# Only notes a missing one, so that one run of configure names them all.
AC_DEFUN([CDT_REQUIRE_LIBRARY], [
  CDT_FIND_LIBRARY([$1], [$2], [$3], [$5], [$6])
  AS_IF([test "$cdt_libs" = no],
    [CDT_MISSING([cdt_missing], [lib$1, with $2], [$4])], [LIBS="$cdt_libs $LIBS"])
])

# CDT_MISSING(LIST, WHAT, DEBIAN-PACKAGE)
AC_DEFUN([CDT_MISSING], [$1="$$1
  $2: $3"])

# CDT_REPORT_MISSING
# The lists are cdt_missing, which stops the build, and cdt_wanted, which does not.
AC_DEFUN([CDT_REPORT_MISSING], [
  AS_IF([test -n "$cdt_wanted"],
    [AC_MSG_WARN([the program builds without these (and their Debian packages):$cdt_wanted])])
  AS_IF([test -n "$cdt_missing"],
    [AC_MSG_ERROR([these are missing (and their Debian packages):$cdt_missing
CPPFLAGS, LDFLAGS and PKG_CONFIG_PATH find libraries in other places.])])
])
