#!/usr/bin/env bash
# Debian's and Ubuntu's packages for a user without root, unpacked below the user's data folder.
#
#   private-packages.sh where            prints the folder
#   private-packages.sh add PACKAGE...   unpacks them, and what they need that the system lacks
#
# In the folder, which configure and src/base/child.c know too:
#   files/      the packages' contents      lib/         links to all their shared libraries
#   unpacked    their names                 fonts.conf   their fonts beside the system's
#   apt/        private package lists       bin/gnuplot  for drawing by hand
set -euo pipefail
shopt -s nullglob
export LC_ALL=C

# Machines of different kinds may share one home folder.
# shellcheck source=/dev/null
kind=$(. /etc/os-release 2>/dev/null && echo "${ID-}-${VERSION_CODENAME:-${VERSION_ID-}}") || kind=linux
folder=${XDG_DATA_HOME:-${HOME-}/.local/share}/cdtreport/packages-$kind-$HOSTTYPE
files=$folder/files

# Nothing outside the folder may be written, so the system's caches and hooks are left out.
configure_apt() {
    cat >"$folder/apt/apt.conf" <<END
Dir::Cache "$folder/apt";
Dir::Cache::pkgcache "";
Dir::Cache::srcpkgcache "";
Debug::NoLocking "true";
Acquire::Languages "none";
Acquire::GzipIndexes "true";
#clear APT::Update::Pre-Invoke;
#clear APT::Update::Post-Invoke;
#clear APT::Update::Post-Invoke-Success;
END
    apt=(apt-get -q -c "$folder/apt/apt.conf")
    [ ! -d "$folder/apt/lists" ] || apt+=(-o "Dir::State::Lists=$folder/apt/lists")
}

# Into the working directory. Upgrades, which apt shows with the old version in brackets, are left
# out: within a release the system's library serves as well, and a second C library would not work.
download() {
    local plan name version wanted=()
    plan=$("${apt[@]}" --simulate --no-install-recommends install "$@") || return
    while read -r name version; do
        grep -qxF "$name" "$folder/unpacked" || wanted+=("$name=$version")
    done < <(sed -n 's/^Inst \([^ ]*\) (\([^ ]*\) .*/\1 \2/p' <<<"$plan")
    [ ${#wanted[@]} -eq 0 ] || "${apt[@]}" download "${wanted[@]}"
}

# The system's lists may be empty, or name versions that the mirror no longer has.
download_with_fresh_lists() {
    echo "Fetching private package lists"
    rm -f ./*.deb
    mkdir -p "$folder/apt/lists/partial"
    configure_apt
    "${apt[@]}" update || true # one source that fails need not be the one with our packages
    download "$@"
}

# The packages' links expect to be installed at the root, and beside the system's files.
mend_links() {
    local link target
    while IFS= read -r -d '' link; do
        target=$(readlink "$link")
        [[ $target == /* ]] || target=$(realpath -ms "$(dirname "${link#"$files"}")/$target")
        [[ $target != "$files"/* ]] || continue
        if [ -e "$files$target" ] || [ -L "$files$target" ]; then
            target=$files$target
        elif [[ $target =~ ^(.*\.so\.[0-9]+)\. ]] && [ -e "${BASH_REMATCH[1]}" ]; then
            target=${BASH_REMATCH[1]} # the name that outlasts the system's upgrades
        fi
        ln -sfn "$target" "$link"
    done < <(find "$files" \( -path "$files/usr/share/doc" -o -name man \) -prune -o -type l -print0)
}

gather_libraries() {
    local libraries=("$files"/{,usr/}lib/{,*-linux-*/}*.so*)
    [ ${#libraries[@]} -eq 0 ] || ln -sf -t "$folder/lib" "${libraries[@]}"
}

configure_fonts() {
    cat >"$folder/fonts.conf" <<END
<?xml version="1.0"?>
<fontconfig>
  <cachedir>$folder/font-cache</cachedir>
  <dir>$files/usr/share/fonts</dir>
  <include ignore_missing="yes">/etc/fonts/fonts.conf</include>
  <dir>/usr/share/fonts</dir>
  <dir prefix="xdg">fonts</dir>
  <include ignore_missing="yes">$files/etc/fonts/conf.d</include>
</fontconfig>
END
}

provide_gnuplot() {
    [ -e "$files/usr/bin/gnuplot-nox" ] || return 0
    ln -sf gnuplot-nox "$files/usr/bin/gnuplot"
    cat >"$folder/bin/gnuplot" <<END
#!/bin/sh
export LD_LIBRARY_PATH="\${LD_LIBRARY_PATH:+\$LD_LIBRARY_PATH:}$folder/lib"
export FONTCONFIG_FILE="\${FONTCONFIG_FILE-$folder/fonts.conf}"
exec $files/usr/bin/gnuplot "\$@"
END
    chmod +x "$folder/bin/gnuplot"
}

add() {
    if [[ $folder != /* || $folder == *[[:space:]\"\'\\\$\`\&\<\>\(\)\|\;\#:,*?]* ]]; then
        echo "The compiler cannot be pointed at '$folder'." \
            "Set XDG_DATA_HOME to an absolute path without spaces or punctuation." >&2
        exit 1
    fi
    mkdir -p "$folder"/{apt,bin,files,lib}
    exec 9>>"$folder/unpacked"
    flock 9 || true # not every shared file system has locks
    downloads=$(mktemp -d "$folder/apt/downloads-XXXXXX")
    trap 'rm -rf "$downloads"' EXIT
    cd "$downloads"
    configure_apt
    download "$@" || download_with_fresh_lists "$@"
    local archive names=()
    for archive in *.deb; do
        dpkg -x "$archive" "$files"
        names+=("${archive%%_*}")
    done
    mend_links
    gather_libraries
    configure_fonts
    provide_gnuplot
    # Last, so that a run that is cut short is done again.
    [ ${#names[@]} -eq 0 ] || printf '%s\n' "${names[@]}" >&9
    touch "$folder/unpacked"
}

case ${1-} in
where) echo "$folder" ;;
add) add "${@:2}" ;;
*) echo "usage: $0 where | add PACKAGE..." >&2 && exit 2 ;;
esac
