libcdt_a_SOURCES += \
	src/tui/screens/data.c src/tui/screens/data.h \
	src/tui/screens/field.c src/tui/screens/field.h \
	src/tui/screens/files.c \
	src/tui/screens/fitting.c src/tui/screens/fitting.h \
	src/tui/screens/form.c src/tui/screens/form.h \
	src/tui/screens/form_view.c \
	src/tui/screens/frame.c src/tui/screens/frame.h \
	src/tui/screens/help.c src/tui/screens/help.h \
	src/tui/screens/output.c src/tui/screens/output.h \
	src/tui/screens/panes.c src/tui/screens/panes.h \
	src/tui/screens/results.c \
	src/tui/screens/review.c \
	src/tui/screens/run.c src/tui/screens/run.h \
	src/tui/screens/screen.c src/tui/screens/screen.h \
	src/tui/screens/start.c \
	src/tui/screens/steps.c \
	src/tui/screens/summary.c src/tui/screens/summary.h \
	src/tui/screens/sweeping.c
