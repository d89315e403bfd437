"""What the end-to-end tests share. `make check` sets CDTREPORT to the program under test."""
import csv
import io
import os
import pathlib
import subprocess

import openpyxl
import pytest

SOURCE = pathlib.Path(__file__).resolve().parents[2]
DATA = SOURCE / "tests" / "data"
PROGRAM = os.environ.get("CDTREPORT", str(SOURCE / "build" / "cdtreport"))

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
