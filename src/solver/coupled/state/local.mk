libcdt_a_SOURCES += \
	src/solver/coupled/state/audit.c src/solver/coupled/state/audit.h \
	src/solver/coupled/state/grid.c src/solver/coupled/state/grid.h \
	src/solver/coupled/state/medium.c src/solver/coupled/state/medium.h \
	src/solver/coupled/state/readings.c src/solver/coupled/state/readings.h \
	src/solver/coupled/state/snapshot.c src/solver/coupled/state/snapshot.h
