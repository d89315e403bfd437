libcdt_a_SOURCES += \
	src/study/batch/batch.c src/study/batch/batch.h \
	src/study/batch/case_label.c src/study/batch/case_label.h \
	src/study/batch/checks.c \
	src/study/batch/compare.c \
	src/study/batch/curves.c \
	src/study/batch/findings.c \
	src/study/batch/grid.c src/study/batch/grid.h \
	src/study/batch/grid_trends.c \
	src/study/batch/results.c \
	src/study/batch/sections.h \
	src/study/batch/studies.h \
	src/study/batch/sweep.c \
	src/study/batch/variation.c src/study/batch/variation.h
