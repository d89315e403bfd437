bin_PROGRAMS += cdtreport
cdtreport_SOURCES = \
	src/cli/arguments.c src/cli/arguments.h \
	src/cli/command.c src/cli/command.h \
	src/cli/console.c src/cli/console.h \
	src/cli/compare.c \
	src/cli/data.c \
	src/cli/example.c \
	src/cli/fit.c \
	src/cli/help.c src/cli/help.h \
	src/cli/load.c src/cli/load.h \
	src/cli/main.c \
	src/cli/meter.c src/cli/meter.h \
	src/cli/reporting.c src/cli/reporting.h \
	src/cli/run.c \
	src/cli/signals.c src/cli/signals.h \
	src/cli/solve.c \
	src/cli/sweep.c \
	src/cli/templates.c \
	src/cli/wizard.c

dist_man_MANS = man/cdtreport.1 man/cdtreport-case.5

# Under the prefix, not where pkg-config points: bash-completion also searches ~/.local/share.
bashcompletiondir = $(datadir)/bash-completion/completions
bashcompletion_DATA = completion/cdtreport
completion/cdtreport: completion/cdtreport.bash
	$(AM_V_GEN)$(MKDIR_P) completion && cat $(srcdir)/completion/cdtreport.bash > $@
EXTRA_DIST += completion/cdtreport.bash
CLEANFILES += completion/cdtreport

END_TO_END_TESTS += tests/e2e/test_commands.py tests/e2e/test_help.py tests/e2e/test_limits.py
END_TO_END_TESTS += tests/e2e/test_solve.py
