"""./quickstart on a machine that lacks packages, with stand-ins for the system's commands."""
import os
import shutil
import subprocess

import pytest

from conftest import SOURCE


@pytest.fixture
def quickstart(tmp_path):
    """Runs a copy in a stand-in tree, as the given user id, where only libgsl-dev is missing."""
    def command(path, body):
        path.write_text(f"#!/bin/sh\n{body}\n")
        path.chmod(0o755)

    for folder in ("bin", "build", "src", "templates", "m4"):
        (tmp_path / folder).mkdir()
    for file in ("configure.ac", "Makefile.am"):
        (tmp_path / file).touch()
    shutil.copy(SOURCE / "quickstart", tmp_path)
    calls, installed = tmp_path / "calls", tmp_path / "installed"
    command(tmp_path / "bin/dpkg-query",
            f'[ "$4" != libgsl-dev ] || [ -e {installed} ] && echo installed')
    command(tmp_path / "bin/apt-get", f'echo "apt-get $*" >>{calls}; touch {installed}')
    command(tmp_path / "bin/make", f"echo make >>{calls}")
    command(tmp_path / "configure", f"[ -e {installed} ] && touch Makefile")
    command(tmp_path / "build/cdtreport", 'echo "cdtreport $*"')
    for name, body in (("sudo", "false"), ("autoreconf", ""), ("gnuplot", ""), ("pkg-config", "")):
        command(tmp_path / "bin" / name, body)

    def run(user, *arguments):
        command(tmp_path / "bin/id", f"echo {user}")
        calls.write_text("")
        done = subprocess.run([tmp_path / "quickstart", *arguments], stdin=subprocess.DEVNULL,
                              capture_output=True, text=True,
                              env={"PATH": f"{tmp_path}/bin:{os.environ['PATH']}"})
        return done, calls.read_text().splitlines()
    return run


def test_someone_who_cannot_install_is_told_what_is_missing(quickstart):
    done, calls = quickstart(1000)
    assert done.returncode == 1 and calls == []
    assert done.stderr.endswith("ask an administrator to run: apt-get install libgsl-dev\n")


def test_it_installs_builds_and_without_a_terminal_makes_the_report(quickstart, tmp_path):
    done, calls = quickstart(0)
    assert calls[1].endswith("install -y --no-install-recommends libgsl-dev")
    assert calls[2:] == ["make"]
    assert done.stdout == f"cdtreport run {tmp_path}/examples/paper.ini\n"


def test_it_builds_again_only_after_a_change(quickstart, tmp_path):
    quickstart(0, "--setup")
    done, calls = quickstart(0, "solve", "a b")
    assert (done.stdout, done.stderr, calls) == ("cdtreport solve a b\n", "", [])
    later = (tmp_path / "build/quickstart.stamp").stat().st_mtime + 1
    os.utime(tmp_path / "src", (later, later))
    assert quickstart(0, "solve")[1] == ["make"]
