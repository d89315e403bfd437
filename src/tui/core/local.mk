libcdt_a_SOURCES += \
	src/tui/core/fetch.c src/tui/core/fetch.h \
	src/tui/core/frame.c src/tui/core/frame.h \
	src/tui/core/output.c src/tui/core/output.h \
	src/tui/core/screen.c src/tui/core/screen.h
