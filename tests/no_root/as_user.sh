#!/usr/bin/env bash
# What run.sh has the user do, who has a compiler, make and the autotools, and nothing else.
set -euo pipefail
cd ~

# expect WHAT COMMAND...
expect() {
    if "${@:2}"; then echo "ok: $1"; else echo "FAILED: $1" && exit 1; fi
}

has_all_pictures() {
    local script
    for script in "$1"/figures/*.gp; do
        [ -s "${script%gp}png" ] || return
    done
    grep -qa DejaVuSans "$1/report.pdf"
}

# On a terminal of its own, where it is told to quit once it has drawn its first screen.
wizard_starts() {
    : >wizard.log
    {
        timeout 60 sh -c 'until grep -q quit wizard.log; do sleep 0.1; done'
        printf q
    } | timeout 90 script --quiet --flush --return \
        --command 'stty rows 30 cols 100; cdtreport/quickstart' wizard.log >/dev/null &&
        grep -q copper wizard.log
}

expect "the user is not root" [ "$(id -u)" -ne 0 ]
expect "the system has no gnuplot" [ -z "$(command -v gnuplot)" ]
private=$(cdtreport/scripts/private-packages.sh where)

expect "quickstart builds and runs" cdtreport/quickstart </dev/null
expect "stale lists were replaced by private ones" [ -d "$private/apt/lists" ]
expect "the report has its pictures" has_all_pictures paper-report
expect "the second start is silent" [ -z "$(cdtreport/quickstart --version 2>&1 >/dev/null)" ]
expect "the wizard starts" wizard_starts

mv "$private" "$private.away"
expect "a removed folder is noticed" cdtreport/quickstart --version
rm -r "$private.away"

expect "it installs" make -s -C cdtreport/build install prefix="$HOME/.local"
cp cdtreport/examples/paper.ini .
rm -r cdtreport/build
expect "the installed program runs" env -i .local/bin/cdtreport run paper.ini -o installed
expect "it draws the pictures" has_all_pictures installed

.local/bin/cdtreport run paper.ini -o glyphs --set 'report.title=Жук 漢' 2>glyphs.log
expect "it asks the private fonts what they can draw" grep -q 'no installed font for[^Ж]*$' glyphs.log

rm installed/figures/*.png installed/report.pdf
expect "gnuplot runs by hand" "$private/bin/gnuplot" installed/figures/*.gp installed/report.gp
expect "it draws them again" has_all_pictures installed

mkdir by-hand
cd by-hand
expect "a plain configure finds the packages" ../cdtreport/configure --quiet --prefix="$HOME/.local"
