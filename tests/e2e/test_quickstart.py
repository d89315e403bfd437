"""./quickstart on a machine that lacks packages, with stand-ins for the system's commands, and
configure on one that lacks libraries. tests/no_root/ tries the real commands."""
import os
import pathlib
import shutil
import subprocess

import pytest

from conftest import SOURCE

ROOT, USER = 0, 1000

# The system's lists are stale: only private ones lead to a download.
APT_GET = """echo "apt-get $*" >>$T/calls
case "$*" in
*"install -y"*) : >$T/missing ;;
*--simulate*) echo "Inst libc6 [1] (2 Debian [all])"; echo "Inst libgsl-dev (2.7 Debian [all])" ;;
*Dir::State::Lists*download*) cp $T/libgsl-dev_2.7_all.deb . ;;
*download*) echo "404 Not Found"; exit 100 ;;
esac"""
DPKG_QUERY = """format=$3; shift 3
for name; do
    grep -qxF $name $T/missing && continue
    case $format in *Version*) echo $name $(cat $T/version) ;; *) echo installed ;; esac
done"""
CONFIGURE = """echo configure >>$T/calls
grep -q libgsl $T/missing && ! [ -e $T/data/*/*/lib/libgsl.so ] && exit 1
grep -q cmocka $T/missing && ready=no
echo "READY_FOR_TESTS = ${ready:-yes}" >Makefile"""


def command(path, body):
    path.write_text(f"#!/bin/sh\n{body}\n")
    path.chmod(0o755)


@pytest.fixture
def quickstart(tmp_path):
    """Runs a copy in a stand-in tree, as the given user. The file `missing` lists packages."""
    for folder in ("bin", "build", "src", "templates", "m4"):
        (tmp_path / folder).mkdir()
    for file in ("configure.ac", "Makefile.am", "version"):
        (tmp_path / file).touch()
    (tmp_path / "missing").write_text("libgsl-dev\n")
    (tmp_path / "scripts").symlink_to(SOURCE / "scripts")
    shutil.copy(SOURCE / "quickstart", tmp_path)
    command(tmp_path / "configure", CONFIGURE)
    command(tmp_path / "build/cdtreport", 'echo "cdtreport $*"')
    for name, body in {"apt-get": APT_GET, "dpkg-query": DPKG_QUERY, "sudo": "false", "gnuplot": "",
                       "make": 'echo make "${1%%-*}" >>$T/calls', "autoreconf": ""}.items():
        command(tmp_path / "bin" / name, body)

    def run(user, *arguments, data="data"):
        command(tmp_path / "bin/id", f"echo {user}")
        (tmp_path / "calls").write_text("")
        done = subprocess.run([tmp_path / "quickstart", *arguments], stdin=subprocess.DEVNULL,
                              capture_output=True, text=True,
                              env={"PATH": f"{tmp_path}/bin:{os.environ['PATH']}", "T": tmp_path,
                                   "XDG_DATA_HOME": tmp_path / data})
        return done, [call.strip() for call in (tmp_path / "calls").read_text().splitlines()]
    return run


@pytest.fixture
def mirror(tmp_path):
    """Has libgsl-dev, with a link to a library of its own and one to the system's."""
    if not shutil.which("dpkg-deb"):
        pytest.skip("only for Debian and Ubuntu")
    package = tmp_path / "package"
    for folder in ("DEBIAN", "usr/lib"):
        (package / folder).mkdir(parents=True)
    (package / "DEBIAN").chmod(0o755)
    (package / "DEBIAN/control").write_text("Package: libgsl-dev\nVersion: 2\nArchitecture: all\n")
    (package / "usr/lib/libgsl.so.27").write_text("private")
    (package / "usr/lib/libgsl.so").symlink_to("/usr/lib/libgsl.so.27")
    (package / "usr/lib/libsystem.so").symlink_to("../../etc/passwd")
    subprocess.run(["dpkg-deb", "-b", package, tmp_path / "libgsl-dev_2.7_all.deb"], check=True)


def test_without_root_it_unpacks_and_says_where(quickstart, mirror, tmp_path):
    done, calls = quickstart(USER, "solve")
    [private] = tmp_path.glob("data/cdtreport/*")
    assert done.stdout == "cdtreport solve\n"
    assert f"rm -r {private}\n" in done.stderr and "administrator" not in done.stderr
    assert calls[-4].endswith("download libgsl-dev=2.7")
    assert (private / "lib/libgsl.so").read_text() == "private"
    assert (private / "lib/libsystem.so").samefile(pathlib.Path("/etc/passwd"))
    assert quickstart(USER, "--setup")[1] == ["make"]

    os.utime(private / "unpacked", (0, 0))  # older than the system's packages
    done, calls = quickstart(USER, "--setup")
    assert done.stderr == "" and "--simulate" in calls[0] and calls[1:] == ["make"]

    shutil.rmtree(private)
    assert quickstart(USER, "solve")[0].returncode == 0
    assert (private / "lib/libgsl.so").exists()


@pytest.mark.parametrize("data, cause", [("data", "unpacking failed"), ("a b", "XDG_DATA_HOME")])
def test_someone_who_cannot_unpack_either_is_told_what_is_missing(quickstart, data, cause):
    done, calls = quickstart(USER, data=data)
    assert done.returncode == 1 and cause in done.stderr and "make" not in calls
    assert done.stderr.endswith("ask an administrator to run: apt-get install libgsl-dev\n")


def test_it_installs_builds_and_without_a_terminal_makes_the_report(quickstart, tmp_path):
    done, calls = quickstart(ROOT)
    assert calls[1].endswith("install -y --no-install-recommends libgsl-dev")
    assert calls[2:] == ["configure", "make clean", "make"]
    assert done.stdout == f"cdtreport run {tmp_path}/examples/paper.ini\n"


def test_it_builds_again_only_after_a_change(quickstart, tmp_path):
    quickstart(ROOT, "--setup")
    done, calls = quickstart(ROOT, "solve", "a b")
    assert (done.stdout, done.stderr, calls) == ("cdtreport solve a b\n", "", [])
    later = (tmp_path / "build/quickstart.stamp").stat().st_mtime + 1
    os.utime(tmp_path / "src", (later, later))
    assert quickstart(ROOT, "solve")[1] == ["make"]
    (tmp_path / "version").write_text("upgraded")
    assert quickstart(ROOT, "--setup")[1] == ["configure", "make clean", "make"]


def test_it_notices_test_packages_that_were_installed_by_hand(quickstart, tmp_path):
    (tmp_path / "missing").write_text("libcmocka-dev\n")
    assert "apt-get install libcmocka-dev\n" in quickstart(USER, "--check")[0].stderr
    (tmp_path / "missing").write_text("")
    assert quickstart(USER, "--check")[1] == ["configure", "make", "make"]
    assert quickstart(USER, "--check")[1] == ["make", "make"]


def test_configure_lists_all_that_is_missing_and_finds_gnu_libiconv(tmp_path):
    if (SOURCE / "config.status").exists():
        pytest.skip("the source folder is itself configured")
    for header in ("csv.h", "xlsxwriter.h", "cmocka.h"):
        (tmp_path / header).write_text("#error missing\n")
    (tmp_path / "iconv.h").write_text("#define iconv_open libiconv_open\nvoid iconv_open(void);\n")
    subprocess.run(["cc", "-shared", "-fPIC", "-o", "libiconv.so", "-xc", "-"], cwd=tmp_path,
                   input=b"void libiconv_open(void) {}", check=True)
    done = subprocess.run([SOURCE / "configure", f"CPPFLAGS=-I{tmp_path}", f"LDFLAGS=-L{tmp_path}"],
                          cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 1 and "iconv.h... -liconv\n" in done.stdout
    wanted, needed = done.stderr.split("error:")
    assert "libcmocka-dev" in wanted
    assert [line.split()[-1] for line in needed.splitlines() if line.startswith("  ")] == [
        "libcsv-dev", "libxlsxwriter-dev"]
