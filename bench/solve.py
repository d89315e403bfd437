"""`cdtreport solve` beside SciPy, on the reference's hard cases, and on a long cyclic path."""
import csv
import io
import itertools
import os
import pathlib
import subprocess
import tempfile
import time

import peer
from common import LOADING_CASE, PROGRAM, SOURCE, measure, median_seconds, show

KEYS = ("k", "a", "gamma0", "xi", "kappa")


def solve(case: pathlib.Path, *options: str) -> list[dict[str, str]]:
    text = subprocess.check_output([PROGRAM, "solve", "--quiet", str(case), *options], text=True)
    return list(csv.DictReader(io.StringIO(text)))


def spawn_solve(case: pathlib.Path, *options: str) -> None:
    """The whole process, with less of Python's overhead than subprocess has."""
    discard = [(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)]
    process = os.posix_spawn(PROGRAM, [PROGRAM, "solve", str(case), *options], os.environ,
                             file_actions=discard)
    if os.waitpid(process, 0)[1]:
        raise SystemExit("cdtreport solve failed")


def race_the_peer(case: pathlib.Path) -> None:
    case.write_text(LOADING_CASE)
    strains = [0.1 * step / 200 for step in range(1, 201)]
    theirs = median_seconds(lambda: [peer.loading_curve(t, strains) for t in peer.THEORIES], 5)
    show("SciPy solve_bvp, solving alone", f"{theirs * 1e3:.0f} ms")
    for label, options in (("all cores", ()), ("one core", ("--jobs", "1"))):
        ours = median_seconds(lambda: spawn_solve(case, *options), 201)
        show(f"cdtreport solve, whole process, {label}",
             f"{ours * 1e3:.2f} ms, {theirs / ours:.0f} times faster")

    exact = {row["theory"]: float(row["stress_over_mu"]) for row in solve(case, "--method=layer")}
    relaxed = {row["theory"]: float(row["stress_over_mu"]) for row in solve(case)}
    scipy = {theory: peer.loading_curve(theory, strains)[-1] for theory in peer.THEORIES}
    for name, ends in (("SciPy", scipy), ("cdtreport", relaxed)):
        error = max(abs(ends[t] - exact[t]) / (exact[t] - peer.friction(t)) for t in exact)
        show(f"error at the peak, of the hardening: {name}", f"{error:.1e}")


def try_wide_table(case: pathlib.Path, method: str) -> None:
    with open(SOURCE / "tests/data/reference/wide.csv") as table:
        groups = [list(rows) for _, rows in
                  itertools.groupby(csv.DictReader(table), lambda row: row["case"])]
    worst = slowest = 0.0
    for rows, steps in itertools.product(groups, (1, 20)):
        case.write_text("[dimensionless]\n" + "".join(f"{k} = {rows[0][k]}\n" for k in KEYS)
                        + f"[theories]\ncompare = full\n[loading]\nsteps = {steps}\n"
                        + "path = " + ", ".join(row["gamma"] for row in rows) + "\n")
        start = time.perf_counter()
        ends = {row["leg"]: float(row["stress_over_mu"]) for row in solve(case, "--method", method)}
        slowest = max(slowest, time.perf_counter() - start)
        peak = max(rows, key=lambda row: abs(float(row["gamma"])))
        friction = float(peak["gamma0"]) + float(peak["xi"]) * float(peak["kappa"]) ** 0.5
        hardening = abs(float(peak["stress_over_mu"])) - friction
        for stress, row in zip(ends.values(), rows):
            worst = max(worst, abs(stress - float(row["stress_over_mu"])) / hardening)
    show(f"wide.csv with 1 and 20 steps a leg, {method}",
         f"largest error {worst:.1e}, slowest case {slowest:.2f} s")


def run_many_cycles(case: pathlib.Path) -> None:
    case.write_text("[material]\npreset = paper\n[loading]\nsteps = 400\npath = "
                    + "0.1, -0.1, " * 100 + "0\n")
    cost = measure([PROGRAM, "solve", case])
    show("100 cycles, 400 steps a leg, three theories",
         f"{cost.seconds:.2f} s, {cost.megabytes:.0f} MB")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        case = pathlib.Path(folder, "case.ini")
        race_the_peer(case)
        try_wide_table(case, "relaxation")
        try_wide_table(case, "layer")
        run_many_cycles(case)


if __name__ == "__main__":
    main()
