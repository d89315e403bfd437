libcdt_a_SOURCES += \
	src/tui/state/draft.c src/tui/state/draft.h \
	src/tui/state/entries.c src/tui/state/entries.h \
	src/tui/state/job.c src/tui/state/job.h \
	src/tui/state/preview.c src/tui/state/preview.h \
	src/tui/state/shape.c src/tui/state/shape.h \
	src/tui/state/worker.c src/tui/state/worker.h
