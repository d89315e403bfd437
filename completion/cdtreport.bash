# Bash completion for cdtreport. Commands, options and keys come from the program's own help.
# shellcheck shell=bash

_cdtreport_words() {
    mapfile -t COMPREPLY < <(compgen -W "$1" -P "${3-}" -S "${4-}" -- "$2")
}

_cdtreport_paths() {
    compopt -o filenames 2>/dev/null
    mapfile -t COMPREPLY < <(compgen "$1" -- "$2")
}

_cdtreport_commands() {
    "$1" --help 2>/dev/null | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p'
}

# PROGRAM TYPED SUFFIX; in --free's list, only the last key is completed.
_cdtreport_keys() {
    local last=${2##*,}
    compopt -o nospace 2>/dev/null
    _cdtreport_words "$("$1" help keys 2>/dev/null | grep -v -e '^ ' -e '^data\.')" \
        "$last" "${2%"$last"}" "$3"
}

# PROGRAM OPTION TYPED; fails if OPTION takes no value.
_cdtreport_value() {
    case $2 in
    --set | --vary) _cdtreport_keys "$1" "$3" = ;;
    --free) _cdtreport_keys "$1" "$3" '' ;;
    --method) _cdtreport_words 'relaxation coupled layer' "$3" ;;
    --format) _cdtreport_words 'png svg pdf' "$3" ;;
    --strain-unit) _cdtreport_words 'fraction % nm um mm in' "$3" ;;
    --stress-unit) _cdtreport_words 'Pa kPa MPa GPa psi ksi mN N kN lbf' "$3" ;;
    --negate | *.negate) _cdtreport_words 'strain stress both' "$3" ;;
    --shear-strain | *.shear_strain) _cdtreport_words 'engineering tensor' "$3" ;;
    --strain-offset | *.strain_offset) _cdtreport_words auto "$3" ;;
    --sort | *.sort) _cdtreport_words 'strain none' "$3" ;;
    --sheet | --table | --lines | --compliance) ;;
    -o | --output | --templates) _cdtreport_paths -d "$3" ;;
    -j | --jobs | --at | --*-column | --area | --gauge-length | --schmid-factor) ;;
    *.file) _cdtreport_paths -f "$3" ;;
    *preset) _cdtreport_words 'paper aluminium copper nickel' "$3" ;;
    *walls) _cdtreport_words 'both one none' "$3" ;;
    *lattice) _cdtreport_words 'fcc bcc none' "$3" ;;
    --test | test | loading.test) _cdtreport_words 'antiplane-shear plane-shear tension plane-tension biaxial' "$3" ;;
    *) return 1 ;;
    esac
}

_cdtreport() {
    local program=${1/#\~\//$HOME/} typed=${COMP_WORDS[COMP_CWORD]}
    local previous=${COMP_WORDS[COMP_CWORD - 1]} command=${COMP_WORDS[1]}
    COMPREPLY=()
    # Bash splits NAME=VALUE into three words.
    if [[ $typed == = ]]; then
        _cdtreport_value "$program" "$previous" ''
    elif [[ $previous == = ]]; then
        _cdtreport_value "$program" "${COMP_WORDS[COMP_CWORD - 2]}" "$typed"
    elif ((COMP_CWORD == 1)); then
        _cdtreport_words "$(_cdtreport_commands "$program") --help --version" "$typed"
    elif [[ $previous == -* ]] && _cdtreport_value "$program" "$previous" "$typed"; then
        :
    elif [[ $typed == -* ]]; then
        _cdtreport_words "$("$program" help "$command" 2>/dev/null |
            sed -n '/^Options:/,/^$/s/^  \(-., \)\{0,1\}\(--[a-z-]*\).*/\2/p')" "$typed"
    else
        case $command in
        example)
            _cdtreport_words 'paper aluminium copper nickel bonded-layer bulge-test
                film-on-substrate bulk-tension' "$typed"
            ;;
        help) _cdtreport_words "$(_cdtreport_commands "$program") keys" "$typed" ;;
        templates) _cdtreport_paths -d "$typed" ;;
        *) _cdtreport_paths -f "$typed" ;;
        esac
    fi
    return 0
}

complete -F _cdtreport cdtreport
