"""What a report and a sweep cost, as whole processes."""
import pathlib
import tempfile

from common import LOADING_CASE, PROGRAM, SOURCE, Cost, measure, show

# No two of its twelve systems slip alike.
LOW_SYMMETRY_CASE = """\
[material]
preset = copper
[specimen]
width = 5 um
[slip]
lattice = fcc
normal = 1 2 3
direction = 1 1 -1
[loading]
test = plane-tension
path = 2 %, 0
steps = 100
"""


def describe(cost: Cost) -> str:
    return f"{cost.seconds:.2f} s, {cost.megabytes:.0f} MB"


def measure_reports(output: list[object]) -> None:
    run = [PROGRAM, "run", SOURCE / "examples" / "paper.ini", *output]
    show("the paper's report without pictures (target 0.3 s)",
         describe(measure([*run, "--no-render"], 7)))
    show("the paper's report with pictures (target 2 s)", describe(measure(run, 5)))


def measure_experiments(folder: pathlib.Path, output: list[object]) -> None:
    for name in ["bonded-layer", "bulge-test", "film-on-substrate", "bulk-tension"]:
        run = [PROGRAM, "run", SOURCE / "examples" / f"{name}.ini", *output]
        show(f"{name} with pictures (target 10 s)", describe(measure(run, 3)))
    case = folder / "film-123.ini"
    case.write_text(LOW_SYMMETRY_CASE)
    show("a (123) film with pictures (target 60 s)",
         describe(measure([PROGRAM, "run", case, *output], 3)))


def measure_sweeps(case: pathlib.Path, output: list[object]) -> None:
    def sweep(count: int, jobs: int, repeats: int) -> Cost:
        return measure([PROGRAM, "sweep", case, "--vary", f"specimen.width=1um:1mm:{count}:log",
                        "--jobs", jobs, *output], repeats)

    one, two = sweep(1000, 1, 3), sweep(1000, 2, 3)
    show("sweep of 1,000 cases, one core", describe(one))
    show("sweep of 1,000 cases, two cores (target 4 s)", describe(two))
    show("speed-up on two cores (target 1.7)", f"{one.seconds / two.seconds:.2f}")
    large = sweep(10000, 2, 1)
    show("sweep of 10,000 cases, two cores (target 200 MB)", describe(large))
    show("10,000 cases against 1,000 (target 10 times)", f"{large.seconds / two.seconds:.1f}")


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = pathlib.Path(name)
        case = folder / "loading.ini"
        case.write_text(LOADING_CASE)
        measure_reports(["--force", "-o", folder / "report"])
        measure_experiments(folder, ["--force", "-o", folder / "report"])
        measure_sweeps(case, ["--force", "-o", folder / "sweep"])


if __name__ == "__main__":
    main()
