libcdt_a_SOURCES += \
	src/report/cell.c src/report/cell.h \
	src/report/chart.c src/report/chart.h \
	src/report/data_files.c src/report/data_files.h \
	src/report/destination.c src/report/destination.h \
	src/report/figure_script.c src/report/figure_script.h \
	src/report/front.c src/report/front.h \
	src/report/map_grid.c src/report/map_grid.h \
	src/report/job.c src/report/job.h \
	src/report/manifest.c src/report/manifest.h \
	src/report/marks.c src/report/marks.h \
	src/report/number_code.c src/report/number_code.h \
	src/report/pages.c src/report/pages.h \
	src/report/pen.c src/report/pen.h \
	src/report/pictures.c src/report/pictures.h \
	src/report/publish.c src/report/publish.h \
	src/report/replace.c src/report/replace.h \
	src/report/report.c src/report/report.h \
	src/report/scale.c src/report/scale.h \
	src/report/scripts.c src/report/scripts.h \
	src/report/sheet.c src/report/sheet.h \
	src/report/sheet_table.c src/report/sheet_table.h \
	src/report/stage.c src/report/stage.h \
	src/report/template.c src/report/template.h \
	src/report/template_set.c src/report/template_set.h \
	src/report/thin.c src/report/thin.h \
	src/report/tree.c src/report/tree.h \
	src/report/typeset.c src/report/typeset.h \
	src/report/workbook.c src/report/workbook.h \
	src/report/workbook_check.c src/report/workbook_check.h

# The templates are built into the program, as pairs of a name and a text in C.
TEMPLATES = templates/figure.gp templates/map.gp templates/report.gp templates/style.gpi
EXTRA_DIST += $(TEMPLATES)
BUILT_SOURCES += src/report/templates.inc
CLEANFILES += src/report/templates.inc

src/report/template_set.$(OBJEXT): src/report/templates.inc
src/report/templates.inc: $(TEMPLATES)
	$(AM_V_GEN)$(MKDIR_P) src/report && for file in $(TEMPLATES); do \
		echo "{\"$${file##*/}\"," && \
		LC_ALL=C sed 's/[\\"?]/\\&/g; s/^/"/; s/$$/\\n"/' "$(srcdir)/$$file" && \
		echo '},' || exit 1; \
	done >$@.tmp && mv $@.tmp $@

check_PROGRAMS += tests/unit/test_publish tests/unit/test_report_drawing tests/unit/test_template
tests_unit_test_publish_LDADD = $(UNIT_TEST_LIBS)
tests_unit_test_publish_LDFLAGS = $(AM_LDFLAGS) \
	-Wl,--wrap=rename,--wrap=renameat2,--wrap=link,--wrap=remove,--wrap=unlink,--wrap=rmdir
tests_unit_test_report_drawing_LDADD = $(UNIT_TEST_LIBS)
tests_unit_test_template_LDADD = $(UNIT_TEST_LIBS)
END_TO_END_TESTS += tests/e2e/test_publishing.py tests/e2e/test_report_files.py
