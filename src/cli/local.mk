bin_PROGRAMS += cdtreport
cdtreport_SOURCES = \
	src/cli/arguments.c src/cli/arguments.h \
	src/cli/command.c src/cli/command.h \
	src/cli/console.c src/cli/console.h \
	src/cli/data.c \
	src/cli/example.c \
	src/cli/help.c \
	src/cli/load.c src/cli/load.h \
	src/cli/main.c \
	src/cli/meter.c src/cli/meter.h \
	src/cli/signals.c src/cli/signals.h
