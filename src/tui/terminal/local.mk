libcdt_a_SOURCES += \
	src/tui/terminal/draw.c src/tui/terminal/draw.h \
	src/tui/terminal/glyphs.c src/tui/terminal/glyphs.h \
	src/tui/terminal/keys.c src/tui/terminal/keys.h \
	src/tui/terminal/terminal.c src/tui/terminal/terminal.h
