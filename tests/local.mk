# A test is listed in the local.mk of the code that it tests.
TESTS = $(check_PROGRAMS) $(END_TO_END_TESTS)
EXTRA_DIST += $(END_TO_END_TESTS) tests/data tests/e2e/conftest.py tests/unit/check.h \
	tests/unit/scratch.h
UNIT_TEST_LIBS = libcdt.a $(CMOCKA_LIBS)
END_TO_END_TESTS += tests/e2e/test_quickstart.py

TEST_EXTENSIONS = .py
PY_LOG_COMPILER = $(PYTHON)
AM_PY_LOG_FLAGS = -B -m pytest -q -p no:cacheprovider
AM_TESTS_ENVIRONMENT = \
	CDTREPORT='$(abs_builddir)/cdtreport'; export CDTREPORT; \
	TEST_DATA='$(abs_srcdir)/tests/data'; export TEST_DATA; \
	PRIVATE_PACKAGES='$(PRIVATE_PACKAGES)'; export PRIVATE_PACKAGES; \
	PATH="$$PATH$${PRIVATE_PACKAGES:+:$$PRIVATE_PACKAGES/bin}";

# `make check` that shows failures in full, and counts cases where Automake counts programs.
check-verbose:
	@$(MAKE) $(AM_MAKEFLAGS) check VERBOSE=1; status=$$?; \
	$(AWK) -f $(srcdir)/tests/count.awk $(TEST_LOGS); exit $$status
.PHONY: check-verbose
EXTRA_DIST += tests/count.awk

# Not part of `make check`: it needs root, debootstrap and a package mirror.
NO_ROOT_SYSTEM = $${TMPDIR:-/var/tmp}/cdtreport-bare-system
check-no-root: distdir
	$(srcdir)/tests/no_root/run.sh $(distdir) "$(NO_ROOT_SYSTEM)"
	$(am__remove_distdir)
.PHONY: check-no-root
EXTRA_DIST += tests/no_root
