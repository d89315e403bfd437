libcdt_a_SOURCES += \
	src/study/overlay/figures.c src/study/overlay/figures.h \
	src/study/overlay/overlay.c src/study/overlay/overlay.h \
	src/study/overlay/readings.c src/study/overlay/readings.h \
	src/study/overlay/sample.c src/study/overlay/sample.h \
	src/study/overlay/sample_cache.c src/study/overlay/readings.c src/study/overlay/readings.h \
	src/study/overlay/sample_cache.h \
	src/study/overlay/sheets.c src/study/overlay/sheets.h
