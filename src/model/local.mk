libcdt_a_SOURCES += \
	src/model/problem.c src/model/problem.h \
	src/model/schedule.h \
	src/model/theory.c src/model/theory.h
