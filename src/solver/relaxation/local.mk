libcdt_a_SOURCES += \
	src/solver/relaxation/certificate.c src/solver/relaxation/certificate.h \
	src/solver/relaxation/estimate.c src/solver/relaxation/estimate.h \
	src/solver/relaxation/extrapolation.c src/solver/relaxation/extrapolation.h \
	src/solver/relaxation/flow.c src/solver/relaxation/flow.h \
	src/solver/relaxation/ladder.c src/solver/relaxation/ladder.h \
	src/solver/relaxation/level.c src/solver/relaxation/level.h \
	src/solver/relaxation/mesh.c src/solver/relaxation/mesh.h \
	src/solver/relaxation/newton.c src/solver/relaxation/newton.h \
	src/solver/relaxation/observe.c src/solver/relaxation/observe.h \
	src/solver/relaxation/relaxation.c src/solver/relaxation/relaxation.h \
	src/solver/relaxation/scheme.c src/solver/relaxation/scheme.h \
	src/solver/relaxation/state.c src/solver/relaxation/state.h
