libcdt_a_SOURCES += \
	src/measured/cell.c src/measured/cell.h \
	src/measured/columns.c \
	src/measured/doubts.c \
	src/measured/heading.c src/measured/heading.h \
	src/measured/layout.c src/measured/layout.h \
	src/measured/legs.c src/measured/legs.h \
	src/measured/measured.c src/measured/measured.h \
	src/measured/points.c \
	src/measured/reading.c src/measured/reading.h \
	src/measured/record.c src/measured/record.h \
	src/measured/scaling.c \
	src/measured/table_head.c src/measured/table_head.h

check_PROGRAMS += tests/unit/test_legs tests/unit/test_measured
tests_unit_test_legs_LDADD = $(UNIT_TEST_LIBS)
tests_unit_test_measured_LDADD = $(UNIT_TEST_LIBS)
