"""One case's report, beside what `solve` prints for that case."""
import functools
import re

import pytest
from conftest import csv_rows, summary_text

NUMBER = r"(-?[\d.]+(?:e-?\d+)?)"
ALL_THEORIES = "theories.compare=full,no-taylor,linear,gnd-taylor,ssd-only"


class Run:
    def __init__(self, cdtreport, folder, case, *options):
        (folder / "in.ini").write_text(case)
        self.warnings = cdtreport("run", "in.ini", "--no-render", "-o", "out", *options).stderr
        self.folder = folder / "out"
        self.text = summary_text(self.folder).replace("−", "-")
        self.command = functools.partial(cdtreport, "solve", "in.ini", *options)

    def solve(self, *settings):
        """The rows that `solve` prints for the case, changed by these settings."""
        options = [word for setting in settings for word in ("--set", setting)]
        return csv_rows(self.command(*options).stdout)

    @functools.cached_property
    def steps(self):
        return self.solve(ALL_THEORIES)

    def table(self, name):
        return csv_rows((self.folder / "data" / f"{name}.csv").read_text())

    def figures(self):
        return {script.stem for script in self.folder.glob("figures/*.gp")}

    def numbers(self, sentence):
        """The numbers that stand for each # of a sentence on the Summary."""
        found = re.search(NUMBER.join(map(re.escape, sentence.split("#"))), self.text)
        assert found, self.text
        return [float(number) for number in found.groups()]

    def curve(self, theory, leg):
        return [{key: float(value or "nan") for key, value in row.items() if key != "theory"}
                for row in self.steps if row["theory"] == theory and row["leg"] == str(leg)]

    def peak(self, theory, column):
        return abs(self.curve(theory, 1)[-1][column])

    def last_frozen(self, theory, leg):
        """The last row of a leg at which the slip is still as the leg found it."""
        start = self.curve(theory, leg - 1)[-1]["beta_center"] if leg > 1 else 0
        return [row for row in self.curve(theory, leg)
                if abs(row["beta_center"] - start) < 1e-11][-1]


@pytest.fixture(name="run")
def run_fixture(cdtreport, tmp_path):
    return lambda *arguments: Run(cdtreport, tmp_path, *arguments)


def four_digits(value):
    return pytest.approx(value, rel=1.5e-3)


def percent(fraction):
    """At least two digits are shown."""
    return pytest.approx(100 * fraction, rel=0.05)
