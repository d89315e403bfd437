"""The time of a fit, and the time and memory of reading a million measured rows.

Usage: fit.py [COPPER ALUMINIUM]. Given the two curves that docs/fitting.md names, it fits those
instead, each from the eight starts at which all three values are five times off.
"""
import csv
import itertools
import math
import pathlib
import random
import sys
import tempfile

from common import PROGRAM, SOURCE, Cost, measure, show

EXAMPLE = SOURCE / "examples" / "fit" / "films.ini"
TUTORIAL = SOURCE / "examples" / "fit" / "bulk-and-films.ini"
GROWTH = "ssd_storage,ssd_recovery,ssd_density"

# The tensile axis, the file's units, and the values around which the starts lie.
CRYSTALS = {"copper": ("0 0 1", "%", "MPa", (0.053, 9.9, 1e12)),
            "aluminium": ("1 1 1", "fraction", "ksi", (0.031, 9.5, 6e12))}

# The peer does the same job as `cdtreport data`, but is told the file's layout.
PEER = """\
import sys
import numpy
table = numpy.loadtxt(sys.argv[1], delimiter=",", skiprows=2, usecols=(1, 3))
numpy.savetxt(sys.stdout, table * [0.01, 1], fmt="%.15g", delimiter=",")
"""


def write_cycles(path: pathlib.Path, rows: int) -> None:
    """Five noisy cycles, as a testing machine would log them."""
    noise = random.Random(1)
    with path.open("w") as out:
        out.write("Time,Shear strain,Load,Shear stress\n(s),(%),(N),(MPa)\n")
        for row in range(rows):
            phase = 10 * math.pi * row / rows
            strain = math.sin(phase) + noise.gauss(0, 0.002)
            stress = 5 * math.sin(phase) + 7 * math.tanh(9 * math.cos(phase))
            out.write(f"{row / 100:.2f},{strain:.6f},{2 * stress:.4f},{stress:.5f}\n")


def show_cost(what: str, cost: Cost) -> None:
    show(what, f"{cost.seconds:.2f} s, {cost.megabytes:.0f} MB")


def column(folder: pathlib.Path, table: str, name: str) -> list[float]:
    with (folder / "data" / f"{table}.csv").open(encoding="utf-8-sig") as lines:
        return [float(row[name]) for row in csv.DictReader(lines)]


def fit_crystal(metal: str, curve: pathlib.Path, scratch: pathlib.Path) -> None:
    axis, strain_unit, stress_unit, centre = CRYSTALS[metal]
    case, out = scratch / "crystal.ini", scratch / "report"
    for factors in itertools.product((0.2, 5), repeat=3):
        storage, recovery, density = (a * b for a, b in zip(centre, factors))
        case.write_text(
            f"[material]\npreset = {metal}\nssd_storage = {storage}\nssd_recovery = {recovery}\n"
            f"ssd_density = {density} m^-2\n[specimen]\nwalls = none\n[slip]\nlattice = fcc\n"
            f"direction = {axis}\n[loading]\ntest = tension\n[theories]\ncompare = ssd-growth\n"
            f"[data.crystal]\nfile = {curve}\nstrain_unit = {strain_unit}\n"
            f"stress_unit = {stress_unit}\n")
        cost = measure([PROGRAM, "fit", case, "--free", GROWTH, "-o", out, "--force"])
        stresses = column(out, "measured", "measured_mpa")
        level = math.hypot(*stresses) / math.sqrt(len(stresses))
        values = ", ".join(f"{value:.4g}" for value in column(out, "fit", "value"))
        show(f"{metal} from {factors} times the values",
             f"{100 * column(out, 'ranking', 'rms_misfit_mpa')[0] / level:.2f} %, "
             f"{cost.seconds:.1f} s: {values}")


def main() -> None:
    if len(sys.argv) > 1:
        with tempfile.TemporaryDirectory() as scratch:
            for metal, curve in zip(CRYSTALS, sys.argv[1:]):
                fit_crystal(metal, pathlib.Path(curve).resolve(), pathlib.Path(scratch))
        return
    with tempfile.TemporaryDirectory() as scratch:
        data = pathlib.Path(scratch) / "cycles.csv"
        output = ["-o", pathlib.Path(scratch) / "report", "--force", "--no-render"]
        fit = [PROGRAM, "fit", EXAMPLE, "--free", "dimensionless.k,material.peierls_stress"]
        show_cost("fit k and K, 2 curves of 60 points, 3 theories", measure(fit + output, 3))
        show_cost("the tutorial's fit, 3 curves of 40 points, 2 theories",
                  measure([PROGRAM, "fit", TUTORIAL, "--free", f"k,{GROWTH}", *output], 3))
        for rows in (100_000, 1_000_000):
            write_cycles(data, rows)
            show_cost(f"data, {rows:,} rows", measure([PROGRAM, "data", data], 3))
        show_cost("numpy.loadtxt and savetxt, 1,000,000 rows",
                  measure([sys.executable, "-c", PEER, data], 3))
        case = pathlib.Path(scratch) / "cycles.ini"
        case.write_text("[material]\npreset = copper\n[data.cycles]\nfile = cycles.csv\n")
        show_cost("run with 1,000,000 measured rows, no pictures",
                  measure([PROGRAM, "run", case, *output], 3))


if __name__ == "__main__":
    main()
