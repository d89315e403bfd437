libcdt_a_SOURCES += \
	src/fit/findings.c \
	src/fit/fit.c src/fit/fit.h \
	src/fit/free_keys.c src/fit/free_keys.h \
	src/fit/objective.c src/fit/objective.h \
	src/fit/outcome.h \
	src/fit/outlier_lines.c \
	src/fit/residuals.c src/fit/residuals.h \
	src/fit/search.c src/fit/search.h \
	src/fit/slopes.c src/fit/slopes.h \
	src/fit/spectrum.c src/fit/spectrum.h \
	src/fit/tables.c \
	src/fit/theory_fit.c src/fit/theory_fit.h \
	src/fit/uncertainty.c src/fit/uncertainty.h \
	src/fit/unknowns.c src/fit/unknowns.h \
	src/fit/wording.c src/fit/wording.h

check_PROGRAMS += tests/unit/test_parameters
tests_unit_test_parameters_LDADD = $(UNIT_TEST_LIBS)
check_PROGRAMS += tests/unit/test_coverage
tests_unit_test_coverage_LDADD = $(UNIT_TEST_LIBS)

END_TO_END_TESTS += tests/e2e/test_fit.py tests/e2e/test_fit_crystals.py
