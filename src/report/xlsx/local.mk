libcdt_a_SOURCES += \
	src/report/xlsx/chart.c src/report/xlsx/chart.h \
	src/report/xlsx/contents.c src/report/xlsx/contents.h \
	src/report/xlsx/drawing_chart.c src/report/xlsx/drawing_chart.h \
	src/report/xlsx/number_code.c src/report/xlsx/number_code.h \
	src/report/xlsx/properties.c src/report/xlsx/properties.h \
	src/report/xlsx/sheet.c src/report/xlsx/sheet.h \
	src/report/xlsx/sheet_table.c src/report/xlsx/sheet_table.h \
	src/report/xlsx/workbook.c src/report/xlsx/workbook.h \
	src/report/xlsx/workbook_check.c src/report/xlsx/workbook_check.h
