{{! The script of a figure with curves. docs/templates.md lists the names that it can use. }}
# Draws {{name}}.{{picture_format}} beside this script, from any directory: gnuplot {{name}}.gp
here = ARG0[1:1] eq "/" ? ARG0 : "./" . ARG0
while (here[strlen(here):*] ne "/") { here = here[1:strlen(here) - 1] }

name = "{{name}}"
aspect = {{aspect}}
load here . "style.gpi"

set title "{{title}}" noenhanced
set key maxcols {{key_columns}}
{{#axes}}

set {{axis}}label "{{label}}" noenhanced
{{#logarithmic}}
set logscale {{axis}}
{{/logarithmic}}
set {{axis}}range [{{min}}:{{max}}]
set {{axis}}tics {{ticks}} format "{{format}}"
{{/axes}}

{{#marks}}
set label "{{label}}" at {{x}}, {{y}} {{align}} offset {{offset}} point pt 7 front noenhanced
{{/marks}}
data = here . "data/{{name}}.dat"
plot \
{{#series}}
    data index {{index}} with {{style}} lt {{colour}} dt {{dash}}{{#has_points}} pt {{point}}{{/has_points}} title "{{label}}"{{^last}}, \{{/last}}
{{/series}}
{{^series}}
    NaN notitle
{{/series}}

if (!exists("frame")) { unset output }
