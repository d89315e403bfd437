libcdt_a_SOURCES += \
	src/measured/columns.c \
	src/measured/corrections.c \
	src/measured/doubts.c \
	src/measured/elastic.c src/measured/elastic.h \
	src/measured/idle.c \
	src/measured/legs.c src/measured/legs.h \
	src/measured/load.c \
	src/measured/meaning.c \
	src/measured/measured.c src/measured/measured.h \
	src/measured/order.c \
	src/measured/points.c \
	src/measured/reading.c src/measured/reading.h \
	src/measured/rows.c src/measured/rows.h \
	src/measured/scaling.c \
	src/measured/screening.c \
	src/measured/sheets.c src/measured/sheets.h \
	src/measured/suspects.h \
	src/measured/tables.c \
	src/measured/trace.c src/measured/trace.h \
	src/measured/wild.c \
	src/measured/table/cell.c src/measured/table/cell.h \
	src/measured/table/heading.c src/measured/table/heading.h \
	src/measured/table/layout.c src/measured/table/layout.h \
	src/measured/table/record.c src/measured/table/record.h \
	src/measured/table/sheet_text.c \
	src/measured/table/spreadsheet.c src/measured/table/spreadsheet.h \
	src/measured/table/table_head.c src/measured/table/table_head.h \
	src/measured/table/vocabulary.c src/measured/table/vocabulary.h

END_TO_END_TESTS += tests/e2e/test_measured_faults.py tests/e2e/test_measured_rows.py \
	tests/e2e/test_measured_workbooks.py
EXTRA_DIST += tests/e2e/measured.py

check_PROGRAMS += tests/unit/test_legs tests/unit/test_measured
tests_unit_test_legs_LDADD = $(UNIT_TEST_LIBS)
tests_unit_test_measured_LDADD = $(UNIT_TEST_LIBS)
