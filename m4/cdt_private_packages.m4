# CDT_PRIVATE_PACKAGES
# Builds against what scripts/private-packages.sh has unpacked for a user without root.
AC_DEFUN([CDT_PRIVATE_PACKAGES], [
  AC_ARG_WITH([private-packages],
    [AS_HELP_STRING([--without-private-packages],
      [ignore the packages that quickstart has unpacked in your data folder])])
  AC_MSG_CHECKING([for privately unpacked packages])
  PRIVATE_PACKAGES=
  AS_IF([test "$with_private_packages" != no],
    [PRIVATE_PACKAGES=`"$srcdir/scripts/private-packages.sh" where 2>/dev/null`])
  AS_IF([test -n "$PRIVATE_PACKAGES" && test -s "$PRIVATE_PACKAGES/unpacked"],
    [CPPFLAGS="$CPPFLAGS -isystem $PRIVATE_PACKAGES/files/usr/include"
     # Unlike the newer RUNPATH, an RPATH also serves the libraries' own dependencies.
     LDFLAGS="$LDFLAGS -L$PRIVATE_PACKAGES/lib -Wl,--disable-new-dtags,-rpath,$PRIVATE_PACKAGES/lib"],
    [PRIVATE_PACKAGES=])
  AC_MSG_RESULT([${PRIVATE_PACKAGES:-no}])
  AC_SUBST([PRIVATE_PACKAGES])
  AC_DEFINE_UNQUOTED([PRIVATE_PACKAGES], ["$PRIVATE_PACKAGES"],
    [The folder of the user's own unpacked packages, or "".])
])
