libcdt_a_SOURCES += \
	src/tui/screens/data.c src/tui/screens/data.h \
	src/tui/screens/files.c \
	src/tui/screens/fitting.c src/tui/screens/fitting.h \
	src/tui/screens/help.c \
	src/tui/screens/output_step.c \
	src/tui/screens/preset.c src/tui/screens/preset.h \
	src/tui/screens/reading.c src/tui/screens/reading.h \
	src/tui/screens/reopen.c src/tui/screens/reopen.h \
	src/tui/screens/results.c \
	src/tui/screens/review.c \
	src/tui/screens/run.c src/tui/screens/run.h \
	src/tui/screens/screens.h \
	src/tui/screens/specimen.c \
	src/tui/screens/start.c \
	src/tui/screens/start_items.c src/tui/screens/start_items.h \
	src/tui/screens/steps.c src/tui/screens/steps.h \
	src/tui/screens/sweeping.c src/tui/screens/sweeping.h
