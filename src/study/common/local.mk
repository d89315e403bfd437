libcdt_a_SOURCES += \
	src/study/common/cautions.c src/study/common/cautions.h \
	src/study/common/check_table.c src/study/common/check_table.h \
	src/study/common/columns.c src/study/common/columns.h \
	src/study/common/display.c src/study/common/display.h \
	src/study/common/input_cautions.c src/study/common/input_cautions.h \
	src/study/common/input_names.c src/study/common/input_names.h \
	src/study/common/inputs.c src/study/common/inputs.h \
	src/study/common/options.h \
	src/study/common/results.c src/study/common/results.h \
	src/study/common/series.c src/study/common/series.h \
	src/study/common/side_by_side.c src/study/common/side_by_side.h \
	src/study/common/specimen.c src/study/common/specimen.h \
	src/study/common/statement.c src/study/common/statement.h \
	src/study/common/steps.c src/study/common/steps.h \
	src/study/common/stored.c src/study/common/stored.h \
	src/study/common/stored_fit.c src/study/common/stored_fit.h \
	src/study/common/terms.c src/study/common/terms.h \
	src/study/common/traits.c src/study/common/traits.h
