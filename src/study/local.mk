libcdt_a_SOURCES += \
	src/study/study.h

include src/study/batch/local.mk
include src/study/common/local.mk
include src/study/overlay/local.mk
include src/study/single/local.mk

check_PROGRAMS += tests/unit/test_specimen tests/unit/test_study
tests_unit_test_specimen_LDADD = $(UNIT_TEST_LIBS)
tests_unit_test_study_LDADD = $(UNIT_TEST_LIBS)
END_TO_END_TESTS += tests/e2e/test_findings.py tests/e2e/test_many_cases.py tests/e2e/test_reopening.py \
	tests/e2e/test_crystal_reports.py
EXTRA_DIST += tests/e2e/report_run.py
END_TO_END_TESTS += tests/e2e/test_many_crystals.py
