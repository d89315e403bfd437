libcdt_a_SOURCES += \
	src/solver/cross_check.c src/solver/cross_check.h \
	src/solver/cubic.h \
	src/solver/curve.c src/solver/curve.h \
	src/solver/layer/arc.c src/solver/layer/arc.h \
	src/solver/layer/contact.c src/solver/layer/contact.h \
	src/solver/layer/layer.c src/solver/layer/layer.h \
	src/solver/layer/outline.c src/solver/layer/outline.h \
	src/solver/relaxation/certificate.c src/solver/relaxation/certificate.h \
	src/solver/relaxation/estimate.c src/solver/relaxation/estimate.h \
	src/solver/relaxation/flow.c src/solver/relaxation/flow.h \
	src/solver/relaxation/ladder.c src/solver/relaxation/ladder.h \
	src/solver/relaxation/level.c src/solver/relaxation/level.h \
	src/solver/relaxation/mesh.c src/solver/relaxation/mesh.h \
	src/solver/relaxation/newton.c src/solver/relaxation/newton.h \
	src/solver/relaxation/observe.c src/solver/relaxation/observe.h \
	src/solver/relaxation/relaxation.c src/solver/relaxation/relaxation.h \
	src/solver/relaxation/scheme.c src/solver/relaxation/scheme.h \
	src/solver/relaxation/state.c src/solver/relaxation/state.h \
	src/solver/solution.c src/solver/solution.h \
	src/solver/walk.c src/solver/walk.h

check_PROGRAMS += tests/unit/test_reference
tests_unit_test_reference_LDADD = $(UNIT_TEST_LIBS)
check_PROGRAMS += tests/unit/test_properties
tests_unit_test_properties_LDADD = $(UNIT_TEST_LIBS)
check_PROGRAMS += tests/unit/test_relaxation
tests_unit_test_relaxation_LDADD = $(UNIT_TEST_LIBS)
EXTRA_DIST += tests/unit/random_case.h tests/unit/solving.h
