"""One case's report says what its curves say. The curves come from `solve`."""
import openpyxl
import pytest
from conftest import PAPER_CASE, csv_rows, summary_text
from report_run import four_digits, percent, run_fixture  # noqa: F401

# Unlike the paper's crystal: GNDs cause most of the gap, which widens to the end. It has one wall,
# is loaded backwards first, and has physical scales.
FILM_CASE = """\
[material]
shear_modulus = 40 GPa
burgers_vector = 0.25 nm
saturation_density = 1e16 m^-2
ssd_density = 1e10 m^-2
peierls_stress = 2 MPa
taylor_alpha = 0.3
[specimen]
width = 0.2 um
walls = one
[dimensionless]
k = 1e-4
[loading]
path = -0.02, 0.01
steps = 40
"""


@pytest.mark.parametrize("case, column, unit", [(PAPER_CASE, "stress_over_mu", "µ"),
                                                (FILM_CASE, "stress_mpa", "MPa")],
                         ids=["paper", "film"])
def test_findings_follow_from_the_curves(run, case, column, unit):
    report = run(case)
    bare, raised = (abs(report.last_frozen(name, 1)[column]) for name in ("no-taylor", "full"))
    assert report.numbers(f"SSDs raise the yield stress by # %, from # {unit} to # {unit}") == [
        percent(raised / bare - 1), four_digits(bare), four_digits(raised)]

    full, ssds, base, linear = (report.peak(name, column)
                                for name in ("full", "ssd-only", "no-taylor", "linear"))
    assert report.numbers(f"“full” lies # {unit} (# %) above “no-taylor”") == [
        four_digits(full - base), percent(full / base - 1)]
    assert report.numbers("SSDs cause # % of that gap, and Taylor hardening by GNDs # %") == [
        percent((ssds - base) / (full - base)), percent((full - ssds) / (full - base))]
    assert report.numbers(f"“linear” lies # {unit} (# %) below") == [
        pytest.approx(base - linear, rel=1e-2), percent(1 - linear / base)]

    turn, reverse = report.curve("full", 1)[-1], report.last_frozen("full", 2)
    assert report.numbers(f"turn at γ = #, “full” yields backwards at # {unit}") == [
        turn["gamma"], pytest.approx(reverse[column], abs=1e-3 * full)]
    assert report.numbers(f"shifted its elastic range by # {unit}") == [
        four_digits(abs(turn[column] + reverse[column]) / 2)]


def test_paper_conclusions(run):
    report = run(PAPER_CASE)
    assert report.numbers("SSDs cause # %") == [pytest.approx(96.3, abs=0.15)]
    assert report.numbers("widest near γ = #;") == [pytest.approx(0.048, abs=0.003)]
    past_saturation = "“linear” the GND density passes saturation and reaches up to # times"
    assert report.numbers(past_saturation) == [
        pytest.approx(report.peak("linear", "wall_density"), rel=5e-3)]
    assert report.numbers("lie within # % of the width from each wall") == [
        percent(report.peak("full", "layer_thickness") / 10)]
    assert "illustrative" not in report.text and "small-strain" not in report.text
    assert report.figures() >= {
        "stress-strain", "slip-profiles", "gnd-density", "layer-thickness", "loading-path",
        "hysteresis", "yield", "difference", "boundary-layer", "size-effect", "energy",
        "convergence"}


def test_another_crystal_gives_other_conclusions(run):
    report = run(FILM_CASE)
    assert report.numbers("Taylor hardening by GNDs # %")[0] > 90
    assert "widest" not in report.text and "saturation (" not in report.text
    assert "a free surface" in report.text


def test_work_is_the_area_under_the_curve(run):
    report = run(PAPER_CASE, "--set", "loading.path=0.1")
    curve = report.curve("full", 1)
    work = sum((b["gamma"] - a["gamma"]) * (a["stress_over_mu"] + b["stress_over_mu"]) / 2
               for a, b in zip(curve, curve[1:]))
    assert float(report.table("energy")[-1]["work_over_mu_full"]) == pytest.approx(work, rel=1e-3)
    summary = {row["quantity"]: row["full"] for row in report.table("summary")}
    heat = float(summary["Energy dissipated in all"])
    assert heat + float(summary["Energy stored at the peak"]) == pytest.approx(work, rel=1e-3)
    assert report.numbers("# % has become heat") == [percent(heat / work)]
    assert "no hysteresis loop" in report.text and "hysteresis" not in report.figures()


def test_size_effect_is_the_case_at_other_widths(run, cdtreport):
    report = run(FILM_CASE)
    half = csv_rows(cdtreport("solve", "in.ini", "--set", "specimen.width=0.1um", "--set",
                              "loading.path=0.02", "--set", "theories.compare=full").stdout)
    stress = float(half[-1]["stress_mpa"])
    row, = (row for row in report.table("size-effect")
            if float(row["width_um"]) == pytest.approx(0.1))
    assert float(row["flow_stress_mpa_full"]) == pytest.approx(stress, rel=2e-4)
    assert float(row["yield_stress_mpa_full"]) == pytest.approx(2 + 0.3 + 16)
    assert report.numbers("yield stress of “full” by # % and its peak stress by # %") == [
        percent(8 / 10.3), percent(stress / report.peak("full", "stress_mpa") - 1)]


def test_workbook_holds_what_solve_prints(run, cdtreport):
    report = run(FILM_CASE)
    solved = csv_rows(cdtreport("solve", "in.ini").stdout)
    rows = list(openpyxl.load_workbook(report.folder / "report.xlsx")["Curves"].values)
    top = next(i for i, row in enumerate(rows) if row[0] == "Leg")
    columns = {" ".join(column[0].split()): column[1:] for column in zip(*rows[top:])}
    for theory in ("full", "no-taylor", "linear"):
        for heading, name, factor in [
                ("Shear strain γ", "gamma", 1),
                (f"Mean stress, {theory} (MPa)", "stress_mpa", 1),
                (f"Mean stress, {theory} (units of µ)", "stress_over_mu", 1),
                (f"Boundary layer thickness, {theory} (µm)", "layer_thickness", 0.4),
                (f"GND density at the wall, {theory} (m⁻²)", "wall_density", 1e16)]:
            expected = [float(row[name]) * factor for row in solved if row["theory"] == theory]
            assert list(columns[heading]) == pytest.approx(expected, rel=1e-11, abs=1e-18)


def test_accuracy_shows_both_methods(run, cdtreport):
    report = run(PAPER_CASE)
    layer = csv_rows(cdtreport("solve", "in.ini", "--method", "layer").stdout)
    layer = {(row["theory"], row["leg"], round(float(row["gamma"]), 10)): row for row in layer}
    checks = report.table("cross-check")
    assert [float(row["gamma"]) for row in checks if row["theory"] == "full"] == [
        0.005, 0.02, 0.05, 0.1, -0.00112, 0]
    for row in checks:
        expected = layer[row["theory"], row["leg"], float(row["gamma"])]["stress_over_mu"]
        assert float(row["layer_stress_over_mu"]) == pytest.approx(float(expected), abs=1e-8)
        assert abs(float(row["method_difference"])) < 1e-4
    assert {row["tolerance_met"] for row in report.table("accuracy")} == {"yes"}
    residuals = [float(row["residual"]) for row in report.table("relaxation")
                 if row["theory"] == "full" and row["residual"]]
    assert residuals[-1] < 1e-4 * residuals[0]


def test_stored_case_reruns_to_the_same_numbers(run, cdtreport, tmp_path):
    report = run("[material]\npreset = copper\n", "--set", "loading.steps=20")
    assert "illustrative" in report.text
    cdtreport("run", "out/case.ini", "--no-render", "-o", "again")
    for name in ("summary", "curves", "profiles", "size-effect", "energy"):
        assert csv_rows((tmp_path / "again/data" / f"{name}.csv").read_text()) == report.table(name)


def test_summary_has_normalised_values_beside_its_page(run):
    report = run(FILM_CASE)
    sheet = openpyxl.load_workbook(report.folder / "report.xlsx")["Summary"]
    rows = {row[0]: row for row in sheet.values}
    peak = dict(zip(rows["Quantity"], rows["Peak stress"]))
    assert (peak["Unit"], peak["Normalised"]) == ("MPa", "units of µ")
    assert peak["full, normalised"] == pytest.approx(peak["full"] / 40000, rel=1e-12)
    assert rows["Quantity"].index("Normalised") == 7 and ":$G$" in str(sheet.print_area)
    assert "normalised" not in (report.folder / "report.gp").read_text().lower()


def test_reverse_yield_after_negative_loading_agrees_with_the_table(run):
    report = run(FILM_CASE)
    row, = (row for row in report.table("summary") if row["quantity"] == "Reverse yield stress")
    assert report.numbers("backwards at # MPa (# MPa in the direction of loading") == [
        four_digits(-float(row["full"])), four_digits(float(row["full"]))]
    assert "from 0 to −0.02 to" in summary_text(report.folder)  # a hyphen could end a line


def test_a_loop_without_friction_is_explained(run):
    report = run(PAPER_CASE, "--set", "gamma0=0", "--set", "xi=0")
    assert "has no area" in (report.folder / "report.gp").read_text()


def test_close_up_leaves_out_a_long_empty_tail(run):
    report = run("[material]\npreset = aluminium\n[specimen]\nwidth = 1 mm\n",
                 "--set", "theories.compare=full", "--set", "loading.path=0.02")
    thickness = float(next(row["full"] for row in report.table("summary")
                           if row["quantity"] == "Boundary layer thickness"))
    book = openpyxl.load_workbook(report.folder / "report.xlsx")
    report.text = " ".join(cell.value or "" for cell in book["Figures"]["A"])
    reach = report.numbers("The slip in the # % of the width")[0] * 10  # µm
    assert reach < thickness / 3
    assert report.numbers("largest strain) reach up to # µm") == [four_digits(thickness)]
    slip = [float(row["beta_full"]) for row in report.table("profiles")
            if float(row["gamma"]) == 0.02 and float(row["x_um"]) < reach]
    assert len(slip) > 30 and slip[-1] > 0.99 * report.peak("full", "beta_center")


@pytest.mark.parametrize("steps, coarse", [(1, True), (10, False)])
def test_angular_figures_are_explained(run, steps, coarse):
    assert ("straight lines" in run(PAPER_CASE, "--set", f"loading.steps={steps}").text) == coarse


def test_elastic_run_says_so(run):
    report = run(PAPER_CASE, "--set", "loading.path=0.0005,0")
    assert report.numbers("never yielded: that takes a strain above #, and") == [0.00102]
    assert "never yielded" in report.warnings
    assert report.figures() == {"specimen", "stress-strain", "loading-path", "size-effect"}


def test_one_theory_is_still_told_from_no_taylor(run):
    report = run(PAPER_CASE, "--set", "theories.compare=gnd-taylor", "--set", "loading.path=0.2")
    gap = report.peak("gnd-taylor", "stress_over_mu") - report.peak("no-taylor", "stress_over_mu")
    assert report.numbers("“gnd-taylor” lies # µ") == [pytest.approx(gap, rel=0.05)]
    assert "small-strain" in report.text and "“full”" not in report.text
    assert "difference" not in report.figures()


def test_missed_tolerance_is_a_caution_and_a_warning(run):
    report = run(PAPER_CASE, "--set", "solver.tolerance=1e-15", "--set", "loading.path=0.01",
                 "--set", "loading.steps=1", "--set", "theories.compare=no-taylor")
    assert "tolerance" in report.warnings and "tolerance" in report.text
    assert report.table("accuracy")[0]["tolerance_met"] == "no"
