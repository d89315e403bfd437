libcdt_a_SOURCES += \
	src/solver/layer/arc.c src/solver/layer/arc.h \
	src/solver/layer/contact.c src/solver/layer/contact.h \
	src/solver/layer/layer.c src/solver/layer/layer.h \
	src/solver/layer/outline.c src/solver/layer/outline.h
