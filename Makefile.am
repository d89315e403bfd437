ACLOCAL_AMFLAGS = -I m4

AM_CPPFLAGS = -I$(top_srcdir)/src -D_GNU_SOURCE -DNCURSES_WIDECHAR=1 -include config.h
# Without errno and trap handling in the way, the solver's loops vectorise; results are the same.
AM_CFLAGS = -std=c11 -Wall -Wextra -fno-math-errno -fno-trapping-math $(OPENMP_CFLAGS)
AM_LDFLAGS = -Wl,--as-needed
LDADD = libcdt.a
ARFLAGS = cr

# Each folder's local.mk adds to these.
noinst_LIBRARIES = libcdt.a
libcdt_a_SOURCES =
bin_PROGRAMS =
check_PROGRAMS =
EXTRA_PROGRAMS =
BUILT_SOURCES =
CLEANFILES =
EXTRA_DIST = README.md quickstart scripts docs examples
END_TO_END_TESTS =

# Prints a file as a string in C, to build it into the program.
AS_C_STRING = LC_ALL=C sed 's/[\\"?]/\\&/g; s/^/"/; s/$$/\\n"/'

include src/base/local.mk
include src/model/local.mk
include src/solver/local.mk
include src/input/local.mk
include src/measured/local.mk
include src/report/local.mk
include src/study/local.mk
include src/fit/local.mk
include src/tui/local.mk
include src/cli/local.mk
include tests/local.mk
include bench/local.mk
