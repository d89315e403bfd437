libcdt_a_SOURCES += \
	src/input/case.c src/input/case.h src/input/case_read.c src/input/case_write.c \
	src/input/data_key.c src/input/data_key.h \
	src/input/encoding.c src/input/encoding.h \
	src/input/experiments.c src/input/experiments.h \
	src/input/geometry.c src/input/geometry.h \
	src/input/list.c src/input/list.h \
	src/input/miller.c src/input/miller.h \
	src/input/numeral.c src/input/numeral.h \
	src/input/parameter.c src/input/parameter.h \
	src/input/preset.c src/input/preset.h \
	src/input/relevance.c \
	src/input/scaling.c src/input/scaling.h \
	src/input/setup.c src/input/setup.h \
	src/input/syntax.c src/input/syntax.h \
	src/input/units.c src/input/units.h \
	src/input/value.c \
	src/input/warnings.c src/input/warnings.h \
	src/input/words.c src/input/words.h

# These examples are built into the program: a name, the first line as a summary, and the text.
EXPERIMENTS = examples/paper.ini examples/bonded-layer.ini examples/bulge-test.ini \
	examples/film-on-substrate.ini examples/bulk-tension.ini
BUILT_SOURCES += src/input/experiments.inc
CLEANFILES += src/input/experiments.inc

src/input/experiments.$(OBJEXT): src/input/experiments.inc
src/input/experiments.inc: $(EXPERIMENTS)
	$(AM_V_GEN)$(MKDIR_P) src/input && for file in $(EXPERIMENTS); do \
		echo "{\"$$(basename $$file .ini)\"," && \
		sed -n '1s/^# \(.*\)\.$$/"\1",/p' "$(srcdir)/$$file" && \
		$(AS_C_STRING) "$(srcdir)/$$file" && \
		echo '},' || exit 1; \
	done >$@.tmp && mv $@.tmp $@

EXTRA_DIST += tests/fuzz tests/unit/resolving.h

check_PROGRAMS += tests/unit/test_case tests/unit/test_encoding tests/unit/test_slip_keys \
	tests/unit/test_units
tests_unit_test_case_LDADD = $(UNIT_TEST_LIBS)
tests_unit_test_encoding_LDADD = $(UNIT_TEST_LIBS)
tests_unit_test_slip_keys_LDADD = $(UNIT_TEST_LIBS)
tests_unit_test_units_LDADD = $(UNIT_TEST_LIBS)
