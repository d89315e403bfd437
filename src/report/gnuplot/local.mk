libcdt_a_SOURCES += \
	src/report/gnuplot/axis_script.c src/report/gnuplot/axis_script.h \
	src/report/gnuplot/drawing_script.c src/report/gnuplot/drawing_script.h \
	src/report/gnuplot/figure_script.c src/report/gnuplot/figure_script.h \
	src/report/gnuplot/fonts.c src/report/gnuplot/fonts.h \
	src/report/gnuplot/pages.c src/report/gnuplot/pages.h \
	src/report/gnuplot/pictures.c src/report/gnuplot/pictures.h \
	src/report/gnuplot/scripts.c src/report/gnuplot/scripts.h \
	src/report/gnuplot/template.c src/report/gnuplot/template.h \
	src/report/gnuplot/template_set.c src/report/gnuplot/template_set.h
