{{! The script of report.pdf. docs/templates.md lists the names that it can use. }}
# Draws report.pdf beside this script, from any directory: gnuplot report.gp
# It loads the scripts in figures/, so a change to one of them shows here too.
folder = ARG0[1:1] eq "/" ? ARG0 : "./" . ARG0
while (folder[strlen(folder):*] ne "/") { folder = folder[1:strlen(folder) - 1] }

set encoding utf8
set terminal pdfcairo size 21cm, 29.7cm font "sans,9" fontscale 0.75 linewidth 1.5
set output folder . "report.pdf"
array frame[4]    # a figure's left, bottom, width and height on the page
{{#pages}}

# Page {{number}}
set multiplot
{{#figures}}
frame[1] = {{x}}; frame[2] = {{y}}; frame[3] = {{width}}; frame[4] = {{height}}
load folder . "figures/{{name}}.gp"
{{/figures}}
reset
{{#lines}}
set label "{{text}}" at screen {{x}}, {{y}} {{align}} font "sans{{#bold}} Bold{{/bold}},{{size}}" tc "{{colour}}" noenhanced
{{/lines}}
{{#rules}}
set arrow from screen {{left}}, {{y}} to screen {{right}}, {{y}} nohead lw 0.5 lc "{{#strong}}#17365D{{/strong}}{{^strong}}#D9D9D9{{/strong}}"
{{/rules}}
set label "{{report_title}}" at screen 0.0874, 0.04 font "sans,7" tc "#7F7F7F" noenhanced
set label "{{program}} · {{number}} of {{page_count}}" at screen 0.9126, 0.04 right font "sans,7" tc "#7F7F7F"
unset border; unset tics
plot [0:1] [0:1] NaN notitle
unset multiplot
{{/pages}}

unset output
undefine frame
