libcdt_a_SOURCES += \
	src/tui/canvas.c src/tui/canvas.h \
	src/tui/completion.c src/tui/completion.h \
	src/tui/data.c src/tui/data.h \
	src/tui/draft.c src/tui/draft.h \
	src/tui/draw.c src/tui/draw.h \
	src/tui/editor.c src/tui/editor.h \
	src/tui/entries.c src/tui/entries.h \
	src/tui/field.c src/tui/field.h \
	src/tui/files.c \
	src/tui/fitting.c src/tui/fitting.h \
	src/tui/form.c src/tui/form.h \
	src/tui/form_view.c \
	src/tui/frame.c src/tui/frame.h \
	src/tui/glyphs.c src/tui/glyphs.h \
	src/tui/help.c src/tui/help.h \
	src/tui/job.c src/tui/job.h \
	src/tui/keys.c src/tui/keys.h \
	src/tui/listing.c src/tui/listing.h \
	src/tui/output.c src/tui/output.h \
	src/tui/page.c src/tui/page.h \
	src/tui/panes.c src/tui/panes.h \
	src/tui/parting.c src/tui/parting.h \
	src/tui/plot.c src/tui/plot.h \
	src/tui/preview.c src/tui/preview.h \
	src/tui/results.c \
	src/tui/review.c \
	src/tui/run.c src/tui/run.h \
	src/tui/screen.c src/tui/screen.h \
	src/tui/shape.c src/tui/shape.h \
	src/tui/start.c \
	src/tui/steps.c \
	src/tui/summary.c src/tui/summary.h \
	src/tui/sweeping.c \
	src/tui/terminal.c src/tui/terminal.h \
	src/tui/wizard.c src/tui/wizard.h \
	src/tui/worker.c src/tui/worker.h

END_TO_END_TESTS += tests/e2e/test_wizard.py tests/e2e/test_wizard_terminal.py
EXTRA_DIST += tests/e2e/terminal.py
