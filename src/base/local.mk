libcdt_a_SOURCES += \
	src/base/bounds.h \
	src/base/child.c src/base/child.h \
	src/base/cpu_quota.c src/base/cpu_quota.h \
	src/base/file.c src/base/file.h \
	src/base/memory.c src/base/memory.h \
	src/base/number.c src/base/number.h \
	src/base/package.c src/base/package.h \
	src/base/parallel.c src/base/parallel.h \
	src/base/progress.h \
	src/base/status.c src/base/status.h \
	src/base/text.c src/base/text.h \
	src/base/vector.c src/base/vector.h

check_PROGRAMS += tests/unit/test_base tests/unit/test_cpu_quota
tests_unit_test_cpu_quota_LDADD = $(UNIT_TEST_LIBS)
tests_unit_test_base_LDADD = $(UNIT_TEST_LIBS)
