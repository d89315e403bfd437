libcdt_a_SOURCES += \
	src/study/single/accuracy.c \
	src/study/single/analysis.c src/study/single/analysis.h \
	src/study/single/calculator.c \
	src/study/single/cautions.c \
	src/study/single/crystal_findings.c \
	src/study/single/curves.c \
	src/study/single/energy.c \
	src/study/single/findings.c \
	src/study/single/gap.c src/study/single/gap.h \
	src/study/single/groups.c src/study/single/groups.h \
	src/study/single/profile_layout.c \
	src/study/single/profiles.c src/study/single/profiles.h \
	src/study/single/run.c src/study/single/run.h \
	src/study/single/sections.h \
	src/study/single/size_effect.c \
	src/study/single/summary.c \
	src/study/single/survey.c src/study/single/survey.h \
	src/study/single/system_curves.c \
	src/study/single/system_figures.c src/study/single/system_figures.h \
	src/study/single/system_profiles.c \
	src/study/single/systems.c
