"""`cdtreport solve` beside SciPy, on the reference's hard cases, and on a long cyclic path."""
import contextlib
import csv
import io
import itertools
import os
import pathlib
import statistics
import subprocess
import tempfile
import time

import peer
from common import LOADING_CASE, PROGRAM, SOURCE, measure, median_seconds, show

KEYS = ("k", "a", "gamma0", "xi", "kappa")
TOLERANCE = 1e-5
PEER_SETTINGS = [peer.Setting(tolerance, nodes) for nodes in (5, 10, 20, 40)
                 for tolerance in (1e-1, 3e-2, 1e-2, 3e-3, 1e-3, 3e-4)]
ROUNDS = 7
ENVIRONMENT = dict(os.environb)


def solve(case: pathlib.Path, *options: str) -> list[dict[str, str]]:
    text = subprocess.check_output([PROGRAM, "solve", "--quiet", str(case), *options], text=True)
    return list(csv.DictReader(io.StringIO(text)))


def spawn(*words: str) -> None:
    """The whole process, with less of Python's overhead than subprocess has."""
    discard = [(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)]
    process = os.posix_spawn(PROGRAM, [PROGRAM, *words], ENVIRONMENT, file_actions=discard)
    if os.waitpid(process, 0)[1]:
        raise SystemExit(f"cdtreport {words} failed")


def column(rows: list[dict[str, str]], theory: str, name: str) -> list[float]:
    return [float(row[name]) for row in rows if row["theory"] == theory]


def largest_error(theory: str, stresses: list[float], exact: list[dict[str, str]]) -> float:
    """At any strain, as a fraction of the hardening."""
    expected = column(exact, theory, "stress_over_mu")
    hardening = expected[-1] - peer.friction(theory)
    return max(abs(a - b) for a, b in zip(stresses, expected)) / hardening


def tune_peer(theory: str, exact: list[dict[str, str]]) -> tuple[peer.Setting, float]:
    """Its fastest setting that is within the tolerance, and that setting's error."""
    strains, trials = column(exact, theory, "gamma"), []
    for setting in PEER_SETTINGS:
        start = time.process_time()
        with contextlib.suppress(peer.Failure):
            error = largest_error(theory, peer.loading_curve(theory, strains, setting), exact)
            if error <= TOLERANCE:
                trials.append((time.process_time() - start, setting, error))
    _, setting, error = min(trials)
    show(f"SciPy's cheapest setting, {theory}",
         f"tol {setting.tolerance:g}, from {setting.nodes} nodes")
    return setting, error


def race_the_peer(case: pathlib.Path) -> None:
    case.write_text(f"{LOADING_CASE}[solver]\ntolerance = {TOLERANCE}\n")
    exact, relaxed = solve(case, "--method=layer"), solve(case)
    strains = column(exact, peer.THEORIES[0], "gamma")
    tuned = {theory: tune_peer(theory, exact) for theory in peer.THEORIES}
    error = max(largest_error(t, column(relaxed, t, "stress_over_mu"), exact) for t in tuned)
    if error > TOLERANCE:
        raise SystemExit(f"cdtreport is off by {error:.1e}")

    # In turns, so that a change in the machine's load falls on all alike.
    commands = {"solve": ["solve", str(case)], "solve --jobs 1": ["solve", str(case), "--jobs=1"],
                "--version": ["--version"]}
    times: dict[str, list[float]] = {name: [] for name in ("SciPy", *commands)}
    for _ in range(ROUNDS):
        times["SciPy"].append(median_seconds(
            lambda: [peer.loading_curve(t, strains, tuned[t][0]) for t in tuned], 1))
        for name, words in commands.items():
            times[name].append(median_seconds(lambda: spawn(*words), 31))
    seconds = {name: statistics.median(times[name]) for name in times}

    show("SciPy solve_bvp, solving alone", f"{seconds['SciPy'] * 1e3:.0f} ms, "
         f"largest error {max(worst for _, worst in tuned.values()):.1e}")
    for name in ("solve", "solve --jobs 1"):
        show(f"cdtreport {name}, whole process", f"{seconds[name] * 1e3:.1f} ms, "
             f"{seconds['SciPy'] / seconds[name]:.0f} times faster, largest error {error:.1e}")
    show("cdtreport --version: the start-up alone", f"{seconds['--version'] * 1e3:.1f} ms")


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
