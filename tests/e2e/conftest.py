"""What the end-to-end tests share. `make check` sets CDTREPORT to the program under test."""
import csv
import io
import os
import pathlib
import signal
import subprocess
import time

import openpyxl
import pytest

SOURCE = pathlib.Path(__file__).resolve().parents[2]
DATA = SOURCE / "tests" / "data"
PROGRAM = os.environ.get("CDTREPORT", str(SOURCE / "build" / "cdtreport"))

# Under nohup or in the background these are ignored, and the program would inherit that. A handler
# is not inherited.
for stop in (signal.SIGHUP, signal.SIGINT):
    if signal.getsignal(stop) == signal.SIG_IGN:
        signal.signal(stop, lambda *_: None)

PAPER_CASE = """\
[dimensionless]
k = 1e-4
a = 10
gamma0 = 1e-3
xi = 1e-3
kappa = 1e-2

[loading]
path = 0.1, -0.00112, 0
"""
RUN = ["run", "paper.ini", "--set", "loading.steps=4", "--set", "theories.compare=linear"]
QUICK = [*RUN, "--no-render"]


def csv_rows(text):
    return list(csv.DictReader(io.StringIO(text)))


def summary_text(folder):
    """The text on the Summary sheet of a report, a cell a line."""
    book = openpyxl.load_workbook(folder / "report.xlsx", read_only=True)
    cells = [cell for row in book["Summary"].values for cell in row if isinstance(cell, str)]
    book.close()
    return "\n".join(cells)


@pytest.fixture
def cdtreport(tmp_path):
    """Runs the program in the test's own folder and checks its exit status."""
    def run(*arguments, status=0, env=None, **options):
        options.setdefault("cwd", tmp_path)
        options.setdefault("timeout", 120)
        done = subprocess.run([PROGRAM, *map(str, arguments)], stdin=subprocess.DEVNULL,
                              capture_output=True, encoding="utf-8",
                              env={**os.environ, **(env or {})}, **options)
        assert done.returncode == status, done.stderr
        return done
    return run


@pytest.fixture
def paper_case(tmp_path):
    path = tmp_path / "paper.ini"
    path.write_text(PAPER_CASE)
    return path


def snapshot(folder):
    return {str(path.relative_to(folder)): path.is_dir() or path.read_bytes()
            for path in folder.rglob("*")}


def wait_for(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


@pytest.fixture
def fake_gnuplot(tmp_path_factory):
    """Gives the environment in which gnuplot is that shell script; with None, there is none."""
    def install(script):
        if not script and os.environ.get("PRIVATE_PACKAGES"):
            pytest.skip("this build may have a gnuplot of its own")
        folder = tmp_path_factory.mktemp("bin")
        if script:
            (folder / "gnuplot").write_text(f"#!/bin/sh\nPATH=/usr/bin:/bin\n{script}\n")
            (folder / "gnuplot").chmod(0o755)
        return {"PATH": str(folder)}
    return install


@pytest.fixture
def held_run(tmp_path, tmp_path_factory, fake_gnuplot):
    """Starts a run and returns once it is drawing. It goes on when its `gate` is removed."""
    runs = []

    def start(*arguments, env=None):
        gate = tmp_path_factory.mktemp("gate") / "pid"
        path = fake_gnuplot(f'[ "$2" = report.gp ] || exit 1\necho $$ >{gate}\n'
                            f"while [ -e {gate} ]; do sleep 0.02; done")
        run = subprocess.Popen([PROGRAM, *RUN, *arguments], cwd=tmp_path, stdin=subprocess.DEVNULL,
                               stderr=subprocess.PIPE, encoding="utf-8",
                               env={**os.environ, **path, **(env or {}),
                                    "CDTREPORT_GNUPLOT_TIMEOUT": "200"})
        runs.append(run)
        wait_for(lambda: gate.exists() and gate.read_text())
        run.gate = gate
        return run
    yield start
    for run in runs:
        run.kill()
        run.communicate()
