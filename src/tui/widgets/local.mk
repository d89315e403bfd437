libcdt_a_SOURCES += \
	src/tui/widgets/brushes.c src/tui/widgets/brushes.h \
	src/tui/widgets/canvas.c src/tui/widgets/canvas.h \
	src/tui/widgets/caption.c src/tui/widgets/caption.h \
	src/tui/widgets/completion.c src/tui/widgets/completion.h \
	src/tui/widgets/editor.c src/tui/widgets/editor.h \
	src/tui/widgets/listing.c src/tui/widgets/listing.h \
	src/tui/widgets/page.c src/tui/widgets/page.h \
	src/tui/widgets/plot.c src/tui/widgets/plot.h \
	src/tui/widgets/reader.c src/tui/widgets/reader.h \
	src/tui/widgets/reader_view.c \
	src/tui/widgets/trace.c src/tui/widgets/trace.h
