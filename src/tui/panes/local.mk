libcdt_a_SOURCES += \
	src/tui/panes/panes.c src/tui/panes/panes.h \
	src/tui/panes/primer.c src/tui/panes/primer.h \
	src/tui/panes/sketch.c src/tui/panes/sketch.h \
	src/tui/panes/summary.c src/tui/panes/summary.h \
	src/tui/panes/systems.c src/tui/panes/systems.h
