libcdt_a_SOURCES += \
	src/solver/cross_check.c src/solver/cross_check.h \
	src/solver/solution.c src/solver/solution.h

include src/solver/common/local.mk
include src/solver/coupled/local.mk
include src/solver/layer/local.mk
include src/solver/relaxation/local.mk

check_PROGRAMS += tests/unit/test_reference
tests_unit_test_reference_LDADD = $(UNIT_TEST_LIBS)
check_PROGRAMS += tests/unit/test_alike
tests_unit_test_alike_LDADD = $(UNIT_TEST_LIBS)
check_PROGRAMS += tests/unit/test_properties
tests_unit_test_properties_LDADD = $(UNIT_TEST_LIBS)
check_PROGRAMS += tests/unit/test_relaxation
tests_unit_test_relaxation_LDADD = $(UNIT_TEST_LIBS)
check_PROGRAMS += tests/unit/test_audit tests/unit/test_coupled tests/unit/test_coupled_tables
tests_unit_test_audit_LDADD = $(UNIT_TEST_LIBS)
tests_unit_test_coupled_LDADD = $(UNIT_TEST_LIBS)
tests_unit_test_coupled_tables_LDADD = $(UNIT_TEST_LIBS)
check_PROGRAMS += tests/unit/test_coupled_effort tests/unit/test_coupled_pitfalls
tests_unit_test_coupled_pitfalls_LDADD = $(UNIT_TEST_LIBS)
tests_unit_test_coupled_effort_LDADD = $(UNIT_TEST_LIBS)
EXTRA_DIST += tests/unit/copper.h tests/unit/plain_walk.h tests/unit/random_layers.h
EXTRA_DIST += tests/unit/layer_tables.h tests/unit/random_alike.h tests/unit/random_case.h \
	tests/unit/solving.h

# The layer method on more random cases than `make check` has time for.
check-alike: tests/unit/test_alike
	TEST_DATA='$(abs_srcdir)/tests/data' tests/unit/test_alike 500
.PHONY: check-alike

# Every path of both tables, the slow ones too, with 1 step a leg and with 20.
check-tables: tests/unit/test_coupled_tables
	TEST_DATA='$(abs_srcdir)/tests/data' tests/unit/test_coupled_tables all
.PHONY: check-tables
