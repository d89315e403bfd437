libcdt_a_SOURCES += \
	src/study/common/cautions.c src/study/common/cautions.h \
	src/study/common/check_table.c src/study/common/check_table.h \
	src/study/common/display.c src/study/common/display.h \
	src/study/common/inputs.c src/study/common/inputs.h \
	src/study/common/results.c src/study/common/results.h \
	src/study/common/side_by_side.c src/study/common/side_by_side.h \
	src/study/common/steps.c src/study/common/steps.h \
	src/study/common/terms.c src/study/common/terms.h
