libcdt_a_SOURCES += \
	src/solver/common/cubic.h \
	src/solver/common/curve.c src/solver/common/curve.h \
	src/solver/common/fields.c src/solver/common/fields.h \
	src/solver/common/hardening.h \
	src/solver/common/landmarks.c src/solver/common/landmarks.h \
	src/solver/common/quantities.c src/solver/common/quantities.h \
	src/solver/common/walk.c src/solver/common/walk.h
