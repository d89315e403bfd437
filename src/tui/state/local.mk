libcdt_a_SOURCES += \
	src/tui/state/bearing.c src/tui/state/bearing.h \
	src/tui/state/case_list.c src/tui/state/case_list.h \
	src/tui/state/draft.c src/tui/state/draft.h \
	src/tui/state/draft_text.c src/tui/state/draft_text.h \
	src/tui/state/entries.c src/tui/state/entries.h \
	src/tui/state/job.c src/tui/state/job.h \
	src/tui/state/plan.c src/tui/state/plan.h \
	src/tui/state/preview.c src/tui/state/preview.h \
	src/tui/state/recent.c src/tui/state/recent.h \
	src/tui/state/sections.c src/tui/state/sections.h \
	src/tui/state/shape.c src/tui/state/shape.h \
	src/tui/state/variants.c src/tui/state/variants.h \
	src/tui/state/worker.c src/tui/state/worker.h
