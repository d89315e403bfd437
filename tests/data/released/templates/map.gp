{{! The script of a map. docs/templates.md lists the names that it can use. }}
# Draws {{name}}.{{picture_format}} beside this script, from any directory: gnuplot {{name}}.gp
here = ARG0[1:1] eq "/" ? ARG0 : "./" . ARG0
while (here[strlen(here):*] ne "/") { here = here[1:strlen(here) - 1] }

name = "{{name}}"
aspect = {{aspect}}
load here . "style.gpi"

set title "{{title}}" noenhanced
set cblabel offset 2, 0
set rmargin 11
unset grid

# x and y count the cells, and cb is the colour. A cell without a value stays grey.
set object rectangle from graph 0, 0 to graph 1, 1 behind fillcolor "#D9D9D9" fillstyle solid noborder
{{#axes}}

set {{axis}}label "{{label}}" noenhanced
{{#logarithmic}}
set logscale {{axis}}
{{/logarithmic}}
set {{axis}}range [{{min}}:{{max}}]
set {{axis}}tics {{ticks}} format "{{format}}"
{{/axes}}

plot here . "data/{{name}}.dat" using 1:2:(0.5):(0.5):3 \
    with boxxyerror linecolor palette linewidth 0.5 fillstyle solid notitle

if (!exists("frame")) { unset output }
