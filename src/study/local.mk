libcdt_a_SOURCES += \
	src/study/accuracy.c \
	src/study/analysis.c src/study/analysis.h \
	src/study/batch.c src/study/batch.h \
	src/study/batch_curves.c \
	src/study/batch_findings.c \
	src/study/batch_results.c \
	src/study/batch_sections.h \
	src/study/calculator.c \
	src/study/case_label.c src/study/case_label.h \
	src/study/cautions.c src/study/cautions.h \
	src/study/check_table.c src/study/check_table.h \
	src/study/compare.c \
	src/study/curves.c \
	src/study/display.c src/study/display.h \
	src/study/energy.c \
	src/study/findings.c \
	src/study/grid.c src/study/grid.h \
	src/study/grid_trends.c \
	src/study/inputs.c src/study/inputs.h \
	src/study/profiles.c \
	src/study/results.c src/study/results.h \
	src/study/run.c \
	src/study/sample_cache.c src/study/sample_cache.h \
	src/study/sections.h \
	src/study/side_by_side.c src/study/side_by_side.h \
	src/study/size_effect.c \
	src/study/steps.c src/study/steps.h \
	src/study/study.h \
	src/study/summary.c \
	src/study/sweep.c \
	src/study/terms.c src/study/terms.h \
	src/study/variation.c src/study/variation.h

check_PROGRAMS += tests/unit/test_study
tests_unit_test_study_LDADD = $(UNIT_TEST_LIBS)
END_TO_END_TESTS += tests/e2e/test_findings.py tests/e2e/test_many_cases.py
