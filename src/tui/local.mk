libcdt_a_SOURCES += \
	src/tui/parting.c src/tui/parting.h \
	src/tui/wizard.c src/tui/wizard.h

include src/tui/core/local.mk
include src/tui/forms/local.mk
include src/tui/panes/local.mk
include src/tui/screens/local.mk
include src/tui/state/local.mk
include src/tui/terminal/local.mk
include src/tui/widgets/local.mk

END_TO_END_TESTS += tests/e2e/test_wizard.py tests/e2e/test_wizard_data.py tests/e2e/test_wizard_terminal.py
END_TO_END_TESTS += tests/e2e/test_wizard_errands.py tests/e2e/test_wizard_crystals.py tests/e2e/test_promises.py
EXTRA_DIST += tests/e2e/terminal.py
