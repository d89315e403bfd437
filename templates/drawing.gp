{{! The script of a drawing, such as the specimen's. docs/templates.md lists the names that it can use. }}
# Draws {{name}}.{{picture_format}} beside this script, from any directory: gnuplot {{name}}.gp
here = ARG0[1:1] eq "/" ? ARG0 : "./" . ARG0
while (here[strlen(here):*] ne "/") { here = here[1:strlen(here) - 1] }

name = "{{name}}"
aspect = {{aspect}}
load here . "style.gpi"

unset border; unset tics; unset grid; unset key; set margins 0, 0, 0, 0; set size ratio -1
set xrange [0:{{width}}]; set yrange [0:{{height}}]
zoom = exists("frame") ? 1.0 : {{zoom}}    # it is larger alone than on the PDF's first page
type = sprintf(",%g", {{type_size}} * zoom)
{{#labels}}
set label "{{label}}" at {{x}}, {{y}} {{align}} font type textcolor "{{rgb}}" front noenhanced
{{/labels}}
data = here . "data/{{name}}.dat"
plot NaN{{#areas}}, data index {{index}} with filledcurves closed fillcolor "#EEF3F8" fillstyle solid noborder{{/areas}}{{#inks}}, \
    data index {{index}} with lines lc "{{rgb}}" lw {{weight}} * zoom dt {{dash}}{{/inks}}

if (!exists("frame")) { unset output }
