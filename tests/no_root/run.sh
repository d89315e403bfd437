#!/usr/bin/env bash
# Tries quickstart as an ordinary user on a bare system: run.sh SOURCE-FOLDER SYSTEM-FOLDER
# The system is made once, from the mirror that this machine's apt uses, and is then kept.
set -euo pipefail
source=$(realpath "$1")
system=$(realpath -m "$2")

if [ "$(id -u)" -ne 0 ] || ! command -v debootstrap >/dev/null; then
    echo "this needs root and the package debootstrap" >&2
    exit 1
fi

make_system() {
    local suite mirror
    suite=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)
    # shellcheck disable=SC2016 # apt's variable
    mirror=$(apt-get indextargets --format '$(REPO_URI)' "Release: $suite" 'Component: main' | sed -n 1p)
    local options=(--variant=minbase "--include=gcc,libc6-dev,make,autoconf,automake")
    ! grep -qx ID=ubuntu /etc/os-release || options+=("--components=main,universe")
    nice debootstrap "${options[@]}" "$suite" "$system" "${mirror:?run apt-get update first}"
    chroot "$system" useradd --create-home user
}

# The system's lists name files that the mirror does not have, as they do after months.
spoil_lists() {
    sed -i '/^Filename:.*[^~]$/s/$/~/' "$system"/var/lib/apt/lists/*_Packages
}

[ -d "$system" ] || make_system
if [ ! -d "$system/home/user" ] || [ ! -O "$system" ] || [ "$system" -ef / ]; then
    echo "$system is not a system that this has finished making; remove it or choose another" >&2
    exit 1
fi
apt-config dump | grep -iE '^Acquire::(https?::|Check-)' >"$system/etc/apt/apt.conf.d/99host" || true
cp /etc/hosts /etc/resolv.conf "$system/etc/"
spoil_lists

find "$system/home/user" -mindepth 1 -delete
cp -r "$source" "$system/home/user/cdtreport"
rm "$system/home/user/cdtreport"/{configure,aclocal.m4,Makefile.in} # as in a clone
chroot "$system" chown -R user: /home/user

# The mounts last only as long as the namespace.
# shellcheck disable=SC2016
nice unshare --mount sh -ec '
    mount --rbind /dev "$1/dev"
    mount -t proc proc "$1/proc"
    exec chroot --userspec=user:user "$1" env -i HOME=/home/user PATH=/usr/bin:/bin LANG=C.UTF-8 \
        TERM=xterm /home/user/cdtreport/tests/no_root/as_user.sh' sh "$system"
echo "The reports are in $system/home/user"
