libcdt_a_SOURCES += \
	src/model/crystal.c src/model/crystal.h \
	src/model/drive.c src/model/drive.h \
	src/model/experiment.c src/model/experiment.h \
	src/model/law.c src/model/law.h \
	src/model/problem.c src/model/problem.h \
	src/model/schedule.c src/model/schedule.h \
	src/model/slip.c src/model/slip.h \
	src/model/symmetry.c src/model/symmetry.h \
	src/model/theory.c src/model/theory.h

check_PROGRAMS += tests/unit/test_schedule tests/unit/test_slip
tests_unit_test_slip_LDADD = $(UNIT_TEST_LIBS)
tests_unit_test_schedule_LDADD = $(UNIT_TEST_LIBS)
