"""`compare` and `sweep` over tests, orientations and walls. Yield stresses follow Schmid's law."""
import math
import re

import openpyxl
import pytest
from conftest import csv_rows, summary_text

# Without walls and SSDs, a system slips when its resolved stress reaches the Peierls stress.
BULK = """\
[material]
preset = copper
peierls_stress = 2 MPa
[specimen]
walls = none
[loading]
test = tension
path = 0.002
steps = 4
[theories]
compare = no-taylor
[solver]
tolerance = 1e-2
"""
SCHMID = {"[100]": 1 / 6**0.5, "[111]": 2 / 3 / 6**0.5, "[123]": 16 / 14 / 6**0.5}


@pytest.fixture
def report(cdtreport, tmp_path):
    """Writes a report without pictures into `out`, and gives what went to standard error."""
    (tmp_path / "single.ini").write_text(BULK + "[slip]\nangles = 45\n")
    (tmp_path / "fcc.ini").write_text(BULK + "[slip]\nlattice = fcc\n")
    return lambda *arguments: cdtreport(*arguments, "--no-render", "-o", "out").stderr


def table(tmp_path, name):
    return csv_rows((tmp_path / "out/data" / f"{name}.csv").read_text())


def all_text(tmp_path):
    book = openpyxl.load_workbook(tmp_path / "out/report.xlsx")
    cells = [cell for sheet in book for row in sheet.values for cell in row
             if isinstance(cell, str) and sheet.title not in ("Terms", "Case")]
    return "\n".join(cells + [path.read_text() for path in tmp_path.glob("out/**/*.gp")])


def test_orientations_go_by_their_indices(report, tmp_path):
    for axis in SCHMID:
        (tmp_path / f"{axis[1:-1]}.ini").write_text(
            f"{BULK}[slip]\nlattice = fcc\ndirection = {axis}\nnormal = "
            + {"[100]": "0 1 -1", "[111]": "0 1 -1", "[123]": "1 1 -1"}[axis])
    report("compare", "100.ini", "111.ini", "123.ini")
    assert [float(row["yield_stress_mpa"]) for row in table(tmp_path, "results")] == pytest.approx(
        [2 / factor for factor in SCHMID.values()])
    assert ("yield stress is highest for (0 1 −1) [1 1 1], at 7.348 MPa, and lowest for "
            "(1 1 −1) [1 2 3], at 4.287 MPa") in summary_text(tmp_path / "out")
    text = all_text(tmp_path)
    assert not re.search(r"case [ABC]\b|[Ss]hear strain|γ(?!₀)|\b(inf|nan)\b", text)
    assert "bulk single crystal is strained along one axis with its sides free" in text
    assert not (tmp_path / "out/figures/wall-density.gp").exists()


def test_a_rotation_that_unloads_the_system_has_no_yield_stress(report, tmp_path):
    said = report("sweep", "single.ini", "--vary", "slip.rotation=-45:45:7")
    rows = table(tmp_path, "results")
    assert [float(row["rotation_deg"]) for row in rows] == list(range(-45, 46, 15))
    assert [float(row["yield_stress_mpa"]) for row in rows[1:-1]] == pytest.approx(
        [4 / math.sin(math.radians(2 * angle)) for angle in range(15, 76, 15)])
    assert rows[0]["yield_stress_mpa"] == rows[-1]["yield_stress_mpa"] == ""
    assert "2 of the 7 cases" in said and "never yields at any strain" in said
    assert "between 4 MPa at 0° and 8 MPa at −30°" in summary_text(tmp_path / "out")
    assert not re.search(r"\b(inf|nan)\b", all_text(tmp_path))
    assert "slip.rotation" in [row["key"] for row in table(tmp_path, "inputs")]


def test_shear_and_stretch_share_no_axis_silently(report, tmp_path):
    said = report("sweep", "single.ini", "--set", "angles=30", "--vary", "test=plane-shear,tension")
    assert "different quantities" in said and "different quantities" in all_text(tmp_path)
    assert [float(row["yield_stress_mpa"]) for row in table(tmp_path, "results")] == pytest.approx(
        [2 / math.cos(math.radians(60)), 4 / math.sin(math.radians(60))])
    curves = table(tmp_path, "curves")
    assert "load" in curves[0] and {row["test"] for row in curves} == {"plane-shear", "tension"}
    script = (tmp_path / "out/figures/stress-strain.gp").read_text()
    assert "plane-shear, against γ" in script and "tension, against ε" in script
    assert '"plane-shear" 1, "tension" 2' in (tmp_path / "out/figures/yield-stress.gp").read_text()
    assert not re.search("rises|falls", summary_text(tmp_path / "out"))


def test_a_sweep_over_planes_can_be_repeated(report, cdtreport, tmp_path):
    report("sweep", "fcc.ini", "--set", "test=biaxial", "--vary", "normal=001,[1,1,1]")
    rows = table(tmp_path, "results")
    assert [row["normal"] for row in rows] == ["(0 0 1)", "(1 1 1)"]
    assert [float(row["yield_stress_mpa"]) for row in rows] == pytest.approx(
        [2 / SCHMID["[100]"], 2 / SCHMID["[111]"]])
    cdtreport("sweep", "out", "--no-render", "-o", "again")
    assert csv_rows((tmp_path / "again/data/results.csv").read_text()) == rows


def test_a_sweep_of_the_walls_doubts_no_width_and_takes_no_cases_title(report, tmp_path):
    assert "no effect" not in report("sweep", "single.ini", "--set", "width=5um", "--vary",
                                     "walls=none,both")
    assert summary_text(tmp_path / "out").startswith("Sweep of walls")


def test_a_bulk_crystal_beside_a_layer_has_no_boundary_layer(report, tmp_path):
    (tmp_path / "layer.ini").write_text(BULK.replace("none", "both") + "[slip]\nangles = 45\n")
    report("compare", "single.ini", "layer.ini")
    row, = (row for row in table(tmp_path, "summary") if row["quantity"].startswith("Boundary"))
    assert row["case_a"] == "no walls" and float(row["case_b"]) > 0
    script = (tmp_path / "out/figures/layer-thickness.gp").read_text()
    assert "walls = both" in script and "walls = none" not in script


@pytest.mark.parametrize("turns, checked, claim", [
    ("5,10", [], "no second method applies"),
    ("0,10", ["rotation = 0°"], "does not apply to 1 of the 2 curves")])
def test_accuracy_claims_only_the_checks_that_ran(report, tmp_path, turns, checked, claim):
    """A pair of systems slips alike only while it is symmetric about the load."""
    report("sweep", "single.ini", "--set", "angles=30,-30", "--set", "walls=both", "--vary",
           f"rotation={turns}")
    assert claim in summary_text(tmp_path / "out")
    rows = table(tmp_path, "accuracy")
    assert [row["label"] for row in rows if "layer" in row["check"]] == checked
    has_table = (tmp_path / "out/data/cross-check.csv").exists()
    rows = table(tmp_path, "cross-check") if has_table else []
    assert sorted({row["label"] for row in rows}) == checked


def test_a_sweep_marks_the_cases_that_soften_along_the_walls(report, tmp_path):
    settings = ("angles=0, 40", "walls=both", "test=plane-shear", "compare=ssd-growth",
                "ssd_density=1e15 m^-2", "ssd_storage=0.001", "path=0.01")
    report("sweep", "single.ini", *(f"--set={setting}" for setting in settings), "--vary",
           "ssd_recovery=0,50")
    notes = [row["note"] for row in table(tmp_path, "results")]
    assert ["more than one solution" in note for note in notes] == [False, True]
    assert "gather in a band" in summary_text(tmp_path / "out")


@pytest.mark.parametrize("titles, names", [
    (("One", "Two", "Six"), ["One (K = 1 MPa)", "Two (K = 2 MPa)", "Six (K = 3 MPa)"]),
    (("One", "One", "Six"), ["K = 1 MPa", "K = 2 MPa", "K = 3 MPa"]),
    (("One", "Two", "Long " * 8 + "title"), ["K = 1 MPa", "K = 2 MPa", "K = 3 MPa"])])
def test_all_cases_are_named_in_one_style(report, tmp_path, titles, names):
    for number, title in enumerate(titles, 1):
        (tmp_path / f"{number}.ini").write_text(
            BULK.replace("2 MPa", f"{number} MPa")
            + f"[slip]\nangles = 45\n[report]\ntitle = {title}\n")
    report("compare", "1.ini", "2.ini", "3.ini")
    assert [row["name"][3:] for row in table(tmp_path, "cases")] == names
    assert "coincide" not in all_text(tmp_path)


def test_a_shear_stress_is_not_divided_by_a_normal_one(report, tmp_path):
    (tmp_path / "shear.ini").write_text(
        BULK.replace("tension", "plane-shear") + "[slip]\nangles = 0\n")
    report("compare", "single.ini", "shear.ini")
    text = summary_text(tmp_path / "out")
    assert re.search("at 4 MPa, and lowest for .*, at 2 MPa; but the first is a normal stress and "
                     "the second a shear stress", text)
    assert "higher" not in text


def test_a_sweep_says_where_the_walls_hold_no_slip(report, tmp_path):
    report("sweep", "single.ini", "--set", "test=plane-shear", "--set", "walls=both", "--vary",
           "angles=0,20")
    assert re.search(r"In one case \([^)]* 0°\) the slip of “no-taylor” runs parallel",
                     summary_text(tmp_path / "out"))


def test_a_crystal_that_does_not_harden_has_no_hardening_modulus(report, tmp_path):
    report("sweep", "fcc.ini", "--set", "test=biaxial", "--set", "tolerance=1e-6", "--set",
           "compare=full,no-taylor", "--vary", "normal=001,111")
    assert [row["hardening_modulus_mpa"] for row in table(tmp_path, "results")] == ["0"] * 4
