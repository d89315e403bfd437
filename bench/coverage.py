"""How often a fit's 95 % intervals and bands cover the truth, on seeded synthetic curves.

Usage: coverage.py [FACTOR], where FACTOR multiplies the number of fits.
"""
import concurrent.futures
import csv
import io
import os
import pathlib
import random
import statistics
import subprocess
import sys
import tempfile
from typing import NamedTuple

from common import PROGRAM, run_quietly, show


class Curve(NamedTuple):
    shape: dict[str, str]
    peak: float
    points: int


class Study(NamedTuple):
    name: str
    fits: int
    case: list[str]
    truth: dict[str, tuple[float, str]]  # in the report's units; the start is the preset's value
    curves: list[Curve]
    even_noise: float  # in MPa
    relative_noise: float


PULLED = ["test=tension", "lattice=fcc", "compare=ssd-growth"]
GROWTH = {"ssd_storage": (0.04, ""), "ssd_recovery": (14, ""), "ssd_density": (5e12, "m^-2")}
BULK = {"walls": "none"}
STUDIES = [
    Study("two films in shear, noise of 0.5 %", 600, ["compare=full"],
          {"k": (2e-4, ""), "peierls_stress": (5, "MPa")},
          [Curve({"width": "2um"}, 0.02, 60), Curve({"width": "10um"}, 0.02, 60)], 0, 0.005),
    Study("a bulk crystal, 15 points, noise of 1 MPa", 120, PULLED, GROWTH,
          [Curve(BULK, 0.1, 15)], 1, 0),
    Study("the tutorial's three curves, noise of 1 %", 60, PULLED, {"k": (2e-4, ""), **GROWTH},
          [Curve(BULK, 0.1, 40), Curve({"width": "10um", "walls": "one"}, 0.04, 40),
           Curve({"width": "5um"}, 0.025, 40)], 0, 0.01),
]

Points = list[tuple[float, float]]
Hits = dict[str, float]


def settings(texts: list[str]) -> list[str]:
    return [f"--set={text}" for text in texts]


def rows(path: pathlib.Path) -> list[dict[str, str]]:
    return list(csv.DictReader(io.StringIO(path.read_text(encoding="utf-8-sig"))))


def true_points(case: pathlib.Path, study: Study, curve: Curve) -> Points:
    strains = [curve.peak * ((i + 1) / curve.points) ** 1.3 for i in range(curve.points)]
    keys = [*study.case, "steps=1", "tolerance=3e-5", "path=" + ",".join(map(repr, strains)),
            *(f"{key}={value}{unit}" for key, (value, unit) in study.truth.items()),
            *(f"{key}={value}" for key, value in curve.shape.items())]
    solved = subprocess.run([PROGRAM, "solve", str(case), "-q", *settings(keys)], check=True,
                            capture_output=True, text=True).stdout
    ends = {row["leg"]: float(row["stress_mpa"]) for row in csv.DictReader(io.StringIO(solved))}
    return list(zip(strains, ends.values()))


def fit_once(case: pathlib.Path, study: Study, truth: list[Points], seed: int) -> Hits:
    noise, keys = random.Random(seed), list(study.case)
    with tempfile.TemporaryDirectory() as scratch:
        folder = pathlib.Path(scratch)
        for i, (curve, points) in enumerate(zip(study.curves, truth)):
            (folder / f"{i}.csv").write_text("strain (fraction),stress (MPa)\n" + "".join(
                f"{x!r},{noise.gauss(y, study.even_noise + study.relative_noise * y)!r}\n"
                for x, y in points))
            section = {"file": f"{folder}/{i}.csv", "lines": f"2:{curve.points + 1}", **curve.shape}
            keys += [f"data.c{i}.{key}={value}" for key, value in section.items()]
        run_quietly([PROGRAM, "fit", case, "--free", ",".join(study.truth), *settings(keys),
                     "--jobs=1", "--no-render", "-o", folder / "out"])
        values, measured = rows(folder / "out/data/fit.csv"), rows(folder / "out/data/measured.csv")
    hits: Hits = {}
    for row, (key, (value, _)) in zip(values, study.truth.items()):
        hits[key] = float(row["interval_low"] or "nan") <= value <= float(row["interval_high"] or 0)
    low, high = (next(name for name in measured[0] if name.startswith(f"band_{side}"))
                 for side in ("low", "high"))
    stresses = [y for points in truth for _, y in points]
    hits["band"] = statistics.mean(float(row[low]) <= y <= float(row[high])
                                   for row, y in zip(measured, stresses))
    return hits


def main() -> None:
    factor = float(sys.argv[1]) if len(sys.argv) > 1 else 1
    with tempfile.TemporaryDirectory() as scratch, \
            concurrent.futures.ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        case = pathlib.Path(scratch) / "case.ini"
        case.write_text("[material]\npreset = copper\n")
        for study in STUDIES:
            truth = [true_points(case, study, curve) for curve in study.curves]
            hits = list(pool.map(lambda seed: fit_once(case, study, truth, seed),
                                 range(round(factor * study.fits))))
            show(f"{study.name}, {len(hits)} fits",
                 ", ".join(f"{key} {100 * statistics.mean(one[key] for one in hits):.1f} %"
                           for key in hits[0]))


if __name__ == "__main__":
    main()
