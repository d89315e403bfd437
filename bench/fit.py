"""The time of a fit, and the time and memory of reading a million measured rows."""
import math
import pathlib
import random
import sys
import tempfile

from common import PROGRAM, SOURCE, Cost, measure, show

EXAMPLE = SOURCE / "examples" / "fit" / "films.ini"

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


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        data = pathlib.Path(scratch) / "cycles.csv"
        output = ["-o", pathlib.Path(scratch) / "report", "--force", "--no-render"]
        fit = [PROGRAM, "fit", EXAMPLE, "--free", "dimensionless.k,material.peierls_stress"]
        show_cost("fit k and K, 2 curves of 60 points, 3 theories", measure(fit + output, 3))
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
