libcdt_a_SOURCES += \
	src/fit/findings.c \
	src/fit/fit.c src/fit/fit.h \
	src/fit/objective.c src/fit/objective.h \
	src/fit/outcome.h \
	src/fit/search.c src/fit/search.h \
	src/fit/spectrum.c src/fit/spectrum.h \
	src/fit/tables.c \
	src/fit/theory_fit.c src/fit/theory_fit.h \
	src/fit/unknowns.c src/fit/unknowns.h

check_PROGRAMS += tests/unit/test_parameters
tests_unit_test_parameters_LDADD = $(UNIT_TEST_LIBS)

END_TO_END_TESTS += tests/e2e/test_fit.py
