libcdt_a_SOURCES += \
	src/study/single/accuracy.c \
	src/study/single/analysis.c src/study/single/analysis.h \
	src/study/single/calculator.c \
	src/study/single/cautions.c \
	src/study/single/curves.c \
	src/study/single/energy.c \
	src/study/single/findings.c \
	src/study/single/profiles.c \
	src/study/single/run.c src/study/single/run.h \
	src/study/single/sections.h \
	src/study/single/size_effect.c \
	src/study/single/summary.c
