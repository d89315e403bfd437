libcdt_a_SOURCES += \
	src/study/overlay/overlay.c src/study/overlay/overlay.h \
	src/study/overlay/overlay_figures.c src/study/overlay/overlay_figures.h \
	src/study/overlay/overlay_sheets.c src/study/overlay/overlay_sheets.h \
	src/study/overlay/sample.c src/study/overlay/sample.h \
	src/study/overlay/sample_cache.c src/study/overlay/sample_cache.h
