libcdt_a_SOURCES += \
	src/report/cell.c src/report/cell.h \
	src/report/drawing.c src/report/drawing.h \
	src/report/front.c src/report/front.h \
	src/report/map_grid.c src/report/map_grid.h \
	src/report/marks.c src/report/marks.h \
	src/report/pen.c src/report/pen.h \
	src/report/report.c src/report/report.h \
	src/report/scale.c src/report/scale.h \
	src/report/thin.c src/report/thin.h \
	src/report/typeset.c src/report/typeset.h

include src/report/gnuplot/local.mk
include src/report/publish/local.mk
include src/report/xlsx/local.mk

# The templates are built into the program, as pairs of a name and a text in C.
TEMPLATES = templates/drawing.gp templates/figure.gp templates/map.gp templates/report.gp \
	templates/style.gpi
EXTRA_DIST += $(TEMPLATES)
BUILT_SOURCES += src/report/templates.inc
CLEANFILES += src/report/templates.inc

src/report/gnuplot/template_set.$(OBJEXT): src/report/templates.inc
src/report/templates.inc: $(TEMPLATES)
	$(AM_V_GEN)$(MKDIR_P) src/report && for file in $(TEMPLATES); do \
		echo "{\"$${file##*/}\"," && \
		$(AS_C_STRING) "$(srcdir)/$$file" && \
		echo '},' || exit 1; \
	done >$@.tmp && mv $@.tmp $@

check_PROGRAMS += tests/unit/test_publish tests/unit/test_report_drawing tests/unit/test_template
tests_unit_test_publish_LDADD = $(UNIT_TEST_LIBS)
tests_unit_test_publish_LDFLAGS = $(AM_LDFLAGS) \
	-Wl,--wrap=rename,--wrap=renameat2,--wrap=link,--wrap=remove,--wrap=unlink,--wrap=rmdir
tests_unit_test_report_drawing_LDADD = $(UNIT_TEST_LIBS)
tests_unit_test_template_LDADD = $(UNIT_TEST_LIBS)
END_TO_END_TESTS += tests/e2e/test_fonts.py tests/e2e/test_publishing.py tests/e2e/test_report_files.py
