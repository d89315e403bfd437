"""What the tests of measured files share: curves from closed forms, and the `data` command."""
import math
import random
import re
import shlex

import pytest

from conftest import DATA

FAULTS = DATA / "measured" / "faults"
HEAD = "shear strain,shear stress (MPa)"
MODULUS = 41000
KEYS = ("lines|table|sheet|shear-strain|strain-offset|compliance|sort|negate|test|schmid-factor|"
        "strain-column|stress-column|strain-unit|stress-unit|area|gauge-length")
STRAIGHT = [(0.001 * i, 10 * i) for i in range(6)]
# Rows, and the deviations of strain and stress.
SAMPLINGS = [(12, 0, 0), (40, 0, 0), (60, 1e-5, 0.2), (600, 2e-5, 0.5)]

# The flow stress in MPa, against the plastic strain as a share of 0.02.
SHAPES = {
    "linear": lambda x: 40 + 70 * x,
    "saturating": lambda x: 20 + 90 * (1 - math.exp(-4 * x)),
    "stiffening": lambda x: 8 + 12 * x / (1.12 - x),
    "plateau": lambda x: 60 + 2 * x,
    "easy glide": lambda x: 1 + 0.5 * x + 80 * max(0, x - 0.4),
    "softening": lambda x: 50 + 120 * x - 130 * x * x,
}


def loading(shape="linear", count=40):
    """An elastic line through the origin, and then flow up to a strain of about 0.02."""
    flow, elastic = SHAPES[shape], max(1, count // 10)
    stresses = [flow(0) * i / elastic for i in range(elastic)]
    shares = [i / (count - elastic - 1) for i in range(count - elastic)]
    return ([(stress / MODULUS, stress) for stress in stresses] +
            [(0.02 * x + flow(x) / MODULUS, flow(x)) for x in shares])


def elastic_leg(points, stress, count):
    strain, start = points[-1]
    stresses = [start + (stress - start) * (i + 1) / count for i in range(count)]
    return points + [(strain + (each - start) / MODULUS, each) for each in stresses]


def flowing_leg(points, strain, stress, count):
    first, start = points[-1]
    return points + [(first + (strain - first) * (i + 1) / count,
                      start + (stress - start) * (i + 1) / count) for i in range(count)]


def cycled(points, count):
    back = flowing_leg(elastic_leg(points, -30, 1 + count // 8), -0.015, -70, count)
    return flowing_leg(elastic_leg(back, 30, 1 + count // 8), 0.018, 90, count)


def noisy(points, strain, stress, seed=1):
    draw = random.Random(seed).gauss
    return [(x + draw(0, strain), y + draw(0, stress)) for x, y in points]


def table(points, head=HEAD, delimiter=","):
    rows = [f"{x:.9g}{delimiter}{y:.9g}\n" for x, y in points]
    return (head + "\n" if head else "") + "".join(rows)


class near:
    """Equal to a list of points that are within these distances of its own."""

    def __init__(self, points, strain=1e-9, stress=1e-5):
        self.points, self.strain, self.stress = points, strain, stress

    def __eq__(self, other):
        return len(other) == len(self.points) and all(
            abs(x - u) <= self.strain and abs(y - v) <= self.stress
            for (x, y), (u, v) in zip(self.points, other))

    def __repr__(self):
        return repr(self.points)


class Reading:
    def __init__(self, run, path, options):
        self.run, self.path, self.options = run, path, options
        done = run("data", path, *options)
        self.header, *rows = done.stdout.split()
        self.points = [tuple(map(float, row.split(","))) for row in rows]
        self.notes = done.stderr
        self.warnings = re.findall(r"warning: (.*)", done.stderr)
        for warning in self.warnings:
            assert re.search(f"--({KEYS})", warning), f"names no key: {warning}"

    def warning(self, words):
        """The only warning, which must have those words."""
        assert len(self.warnings) == 1 and words in self.warnings[0], self.warnings
        return self.warnings[0]

    def obey(self, *keys):
        """Reads again with the first value that the warnings offer for each key."""
        text = " ".join(self.warnings)
        advice = [re.search(rf"--{key} \S*[^\s.,;]", text).group() for key in keys]
        return Reading(self.run, self.path, [*self.options, *shlex.split(" ".join(advice))])


@pytest.fixture(name="read")
def read_fixture(cdtreport, tmp_path):
    """Takes a path, a file's text, or points."""
    def read(source, *options):
        if isinstance(source, (list, str)):
            path = tmp_path / f"curve-{len(list(tmp_path.iterdir()))}.csv"
            path.write_text(source if isinstance(source, str) else table(source), encoding="utf-8")
            source = path
        return Reading(cdtreport, source, options)
    return read
