libcdt_a_SOURCES += \
	src/tui/forms/field.c src/tui/forms/field.h \
	src/tui/forms/form.c src/tui/forms/form.h \
	src/tui/forms/form_view.c
