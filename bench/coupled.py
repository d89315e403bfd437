"""`cdtreport solve` with several slip systems: its time and memory, its peer, and cancelling.

Arguments name the parts to run: walls, bulk, cancel, peer. The default is all.
"""
import csv
import itertools
import math
import os
import pathlib
import pty
import re
import select
import signal
import statistics
import subprocess
import sys
import tempfile
import time
from typing import Iterable, NamedTuple, Sequence

import coupled_peer as peer
from common import PROGRAM, SOURCE, measure, median_seconds, show
from solve import column, solve, spawn

Row = dict[str, str]

CASES = ("double-uneven", "film-111", "film-123")
THEORIES = "full, no-taylor, linear"
PEAK, STEPS = 0.02, 200
TOLERANCE, CONVERGED = 1e-3, 2e-5
STRAINS = [PEAK * step / STEPS for step in range(1, STEPS + 1)]
AT_STRAINS = "--at=" + ",".join(f"{strain:.6g}" for strain in STRAINS)
KEYS = {
    "slip": ("angles", "lattice", "normal", "direction"),
    "dimensionless": ("k", "a", "gamma0", "xi", "kappa", "eta"),
    "material": ("poisson_ratio", "latent_hardening", "ssd_recovery"),
}
BULK_CRYSTALS = [("fcc", "1 2 3", "3 0 -1", "tension"), ("fcc", "1 2 3", "1 1 -1", "plane-shear"),
                 ("bcc", "1 3 5", "2 1 -1", "plane-tension"), ("bcc", "1 2 3", "3 0 -1", "biaxial")]
PEER_CELLS = (8, 12, 16, 20, 24, 28, 32, 36, 40, 48, 64, 96, 128)
PEER_REACHES = (1, 3, 6)
PEER_TOLERANCES = (1e-2, 1e-3, 1e-4, 1e-5, 1e-6)
RACE_SECONDS = 10
SCREENING_STRIDE = 40  # a mesh is first tried in steps that many times as long


def table_rows(name: str) -> list[Row]:
    with open(SOURCE / "tests/data/reference/layers-coupled.csv") as table:
        return [row for row in csv.DictReader(table) if row["case"] == name]


def write_case(case: pathlib.Path, row: Row, theories: str = THEORIES, steps: int = STEPS,
               path: str = str(PEAK), walls: str = "both") -> None:
    """Without the keys that would draw a warning for having no effect."""
    idle = {key for key in row if not row[key]}
    if "ssd-growth" not in theories:
        idle |= {"eta", "ssd_recovery"}
    if walls == "none":
        idle |= {"k", "a", "latent_hardening"}
        idle |= {"poisson_ratio"} if row["test"] == "plane-shear" else set()
    text = "".join(f"[{section}]\n" + "".join(f"{k} = {row[k]}\n" for k in keys if k not in idle)
                   for section, keys in KEYS.items())
    case.write_text(f"{text}[specimen]\nwalls = {walls}\n[theories]\ncompare = {theories}\n"
                    f"[loading]\ntest = {row['test']}\npath = {path}\nsteps = {steps}\n")


def checked_cost(case: pathlib.Path, repeats: int) -> str:
    """A first run is not timed: it makes sure that no time is quoted for a missed tolerance."""
    done = subprocess.run([PROGRAM, "solve", case], stdout=subprocess.DEVNULL,
                          stderr=subprocess.PIPE, text=True)
    cost = measure([PROGRAM, "solve", case], repeats)
    return (f"{cost.seconds:.3f} s, {cost.megabytes:.0f} MB"
            + (", MISSED THE TOLERANCE" if "tolerance" in done.stderr else ""))


def time_layers(case: pathlib.Path) -> None:
    for name, steps in itertools.product(CASES, (STEPS, 10 * STEPS)):
        write_case(case, table_rows(name)[0], steps=steps)
        show(f"{name}, three theories, {steps} steps", checked_cost(case, 3))


def time_bulk_crystals(case: pathlib.Path) -> None:
    material = table_rows(CASES[0])[0]
    for steps, path in itertools.product((STEPS, 10 * STEPS), (f"{PEAK}", f"{PEAK}, -{PEAK}, 0")):
        costs = []
        for crystal, theories in itertools.product(
                BULK_CRYSTALS, (THEORIES, "ssd-growth, full, no-taylor")):
            row = material | dict(zip(("lattice", "normal", "direction", "test"), crystal))
            write_case(case, row | {"angles": ""}, theories, steps, path, walls="none")
            costs.append((measure([PROGRAM, "solve", case], 5), "; ".join((*crystal, theories))))
        slowest, which = max(costs)
        show(f"no walls, path {path}, {steps} steps a leg",
             f"{slowest.seconds:.3f} s, {slowest.megabytes:.0f} MB ({which})")


def interrupt(case: pathlib.Path, delay: float) -> tuple[float, float]:
    """The seconds until a terminal shows progress, and from a SIGINT `delay` later to the exit."""
    screen, terminal = pty.openpty()
    start = time.perf_counter()
    with subprocess.Popen([PROGRAM, "solve", case], stdout=subprocess.DEVNULL,
                          stderr=terminal) as process:
        shown = b""
        while not re.search(rb"\d+ of \d+", shown):
            if not select.select([screen], [], [], 10)[0]:
                process.kill()
                raise SystemExit(f"no progress was shown, only {shown!r}")
            shown += os.read(screen, 4096)
        until_shown = time.perf_counter() - start
        time.sleep(delay)
        if process.poll() is not None:
            raise SystemExit("the long solve ended before it could be cancelled")
        start = time.perf_counter()
        process.send_signal(signal.SIGINT)
        process.wait()
        until_exit = time.perf_counter() - start
    os.close(screen)
    os.close(terminal)
    return until_shown, until_exit


def time_cancelling(case: pathlib.Path) -> None:
    write_case(case, table_rows("film-123")[0], path=f"{PEAK}, -{PEAK}, " * 5 + "0")
    shown, ended = zip(*(interrupt(case, delay) for delay in (0, 0.3, 1, 3, 8)))
    show("five cycles of film-123: progress on a terminal after", f"{max(shown):.2f} s")
    show("from SIGINT to exit, the slowest of five", f"{max(ended):.3f} s")


def linear_stresses(case: pathlib.Path, *options: str) -> list[float]:
    return column(solve(case, AT_STRAINS, *options), "linear", "stress_over_mu")


def largest_gap(one: Iterable[float], other: Iterable[float]) -> float:
    return max(abs(a - b) for a, b in zip(one, other, strict=True))


class Target(NamedTuple):
    layer: peer.Layer
    stresses: list[float]
    hardening: float


class Attempt(NamedTuple):
    error: float
    seconds: float


def try_peer(target: Target, setting: peer.Setting, stride: int = 1) -> Attempt:
    """Gives up at the first step that is off by more than the tolerance."""
    steps = slice(stride - 1, None, stride)
    curve = peer.loading_curve(target.layer, STRAINS[steps], setting, target.hardening)
    error = seconds = 0.0
    for (stress, taken), expected in zip(curve, target.stresses[steps]):
        gap = abs(stress - expected) / target.hardening
        if not gap <= TOLERANCE:
            return Attempt(math.inf, math.nan)
        error, seconds = max(error, gap), seconds + taken
    return Attempt(error, seconds)


def tune_peer(target: Target) -> tuple[peer.Setting, Attempt]:
    """Its coarsest mesh that meets the tolerance, and the loosest tolerance of its own there."""
    for cells, reach in itertools.product(PEER_CELLS, PEER_REACHES):
        tightest = peer.Setting(cells, reach, PEER_TOLERANCES[-1])
        if try_peer(target, tightest, SCREENING_STRIDE).error > TOLERANCE:
            continue
        for tolerance in PEER_TOLERANCES:
            setting = peer.Setting(cells, reach, tolerance)
            attempt = try_peer(target, setting)
            if attempt.error <= TOLERANCE:
                return setting, attempt
    raise SystemExit("the peer and cdtreport agree on no mesh")


def converged_target(case: pathlib.Path, rows: Sequence[Row]) -> Target:
    """cdtreport's stresses at a tight tolerance, but the table's where it has the theory."""
    write_case(case, rows[0], "linear", steps=1, walls="none")
    bulk_stress = linear_stresses(case)[-1]
    write_case(case, rows[0], "linear", steps=1)
    stresses = linear_stresses(case, "--set", f"solver.tolerance={CONVERGED}")
    hardening = stresses[-1] - bulk_stress
    tabled = {round(float(row["strain"]) / STRAINS[0]) - 1: float(row["stress_over_mu"])
              for row in [row for row in rows if row["theory"] == "linear"][:3]}
    if tabled:
        gap = largest_gap(tabled.values(), (stresses[step] for step in tabled))
        show(f"{rows[0]['case']}: a tight solve is off the table by", f"{gap / hardening:.1e}")
    return Target(peer.layer_of(rows[0]),
                  [tabled.get(step, stress) for step, stress in enumerate(stresses)], hardening)


def take_turns(case: pathlib.Path, target: Target, setting: peer.Setting,
               first: float) -> tuple[float, float]:
    """The peer's median time and cdtreport's. They alternate, since a machine's speed drifts."""
    def time_ours() -> float:
        return median_seconds(lambda: spawn("solve", "--quiet", AT_STRAINS, str(case)), 5)

    theirs, ours = [first], [time_ours()]
    while sum(theirs) < RACE_SECONDS:
        theirs.append(try_peer(target, setting).seconds)
        ours.append(time_ours())
    return statistics.median(theirs), statistics.median(ours)


def race_the_peer(case: pathlib.Path) -> None:
    is_tuned = "openblas" in pathlib.Path("/proc/self/maps").read_text()
    show("CVXOPT's linear algebra", "OpenBLAS" if is_tuned else "not OpenBLAS, so perhaps slower")
    for name in CASES:
        target = converged_target(case, table_rows(name))
        setting, theirs = tune_peer(target)
        their_seconds, seconds = take_turns(case, target, setting, theirs.seconds)
        show(f"{name}, linear: CVXOPT, solving alone", f"{their_seconds:.2f} s, error "
             f"{theirs.error:.1e}, {setting.cells} cells, its tolerance {setting.tolerance:g}")
        error = largest_gap(linear_stresses(case), target.stresses) / target.hardening
        show(f"{name}, linear: cdtreport, whole process",
             f"{seconds:.3f} s, error {error:.1e}, {their_seconds / seconds:.1f} times faster")


def main() -> None:
    parts = {"walls": time_layers, "bulk": time_bulk_crystals, "cancel": time_cancelling,
             "peer": race_the_peer}
    if not set(sys.argv[1:]) <= parts.keys():
        raise SystemExit(__doc__)
    with tempfile.TemporaryDirectory() as folder:
        for name in sys.argv[1:] or parts:
            parts[name](pathlib.Path(folder, "case.ini"))


if __name__ == "__main__":
    main()
