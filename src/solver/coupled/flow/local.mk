libcdt_a_SOURCES += \
	src/solver/coupled/flow/chain.c src/solver/coupled/flow/chain.h \
	src/solver/coupled/flow/direction.c src/solver/coupled/flow/direction.h \
	src/solver/coupled/flow/fronts.c src/solver/coupled/flow/fronts.h \
	src/solver/coupled/flow/interior.c src/solver/coupled/flow/interior.h \
	src/solver/coupled/flow/kinks.c src/solver/coupled/flow/kinks.h \
	src/solver/coupled/flow/linearise.c src/solver/coupled/flow/linearise.h \
	src/solver/coupled/flow/relaxer.c src/solver/coupled/flow/relaxer.h \
	src/solver/coupled/flow/settle.c src/solver/coupled/flow/settle.h \
	src/solver/coupled/flow/start.c src/solver/coupled/flow/start.h \
	src/solver/coupled/flow/system.c src/solver/coupled/flow/system.h
