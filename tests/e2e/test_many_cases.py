"""`compare` and `sweep` tabulate what `solve` gives for each case."""
import re
import shlex

import openpyxl
import pytest
from conftest import PAPER_CASE, csv_rows, summary_text

COPPER = "[material]\npreset = copper\n[loading]\npath = 0.01, 0\nsteps = 10\n"


@pytest.fixture(autouse=True)
def cases(tmp_path):
    (tmp_path / "copper.ini").write_text(COPPER)
    (tmp_path / "thin.ini").write_text(COPPER + "[specimen]\nwidth = 0.005 mm\n")
    (tmp_path / "paper.ini").write_text(PAPER_CASE + "steps = 10\n")


@pytest.fixture
def report(cdtreport, tmp_path):
    """Writes a report without pictures, and gives its folder."""
    def write(*arguments, folder="out"):
        cdtreport(*arguments, "--no-render", "-o", folder)
        return tmp_path / folder
    return write


@pytest.fixture
def peak_stress(cdtreport):
    def solve(case, theory, *settings, column="stress_mpa"):
        options = [word for setting in settings for word in ("--set", setting)]
        rows = csv_rows(cdtreport("solve", case, *options).stdout)
        return max(float(row[column]) for row in rows if row["theory"] == theory)
    return solve


def table(folder, name):
    return csv_rows((folder / "data" / f"{name}.csv").read_text())


def numbers(pattern, folder):
    text = summary_text(folder)
    found = re.search(pattern, text)
    assert found, text
    return pytest.approx([float(number) for number in found.groups()], rel=1e-3)


def test_a_large_lead_is_a_factor(report, peak_stress, tmp_path):
    (tmp_path / "foil.ini").write_text(COPPER + "[specimen]\nwidth = 1 um\n")
    out = report("compare", "copper.ini", "foil.ini")
    factor = re.search(r"peak stress is highest.* is ([\d.]+) times as high", summary_text(out))[1]
    assert float(factor) == pytest.approx(
        peak_stress("foil.ini", "full") / peak_stress("copper.ini", "full"), rel=5e-3)


def test_a_trend_below_the_digits_shown_is_not_from_a_number_to_itself(report):
    out = report("sweep", "paper.ini", "--vary", "gamma0=0.001,0.00100001")
    assert "the yield stress of “full” barely rises from 0.00112 µ" in summary_text(out)


@pytest.mark.parametrize("arguments", [
    ("compare", "copper.ini", "thin.ini"), ("sweep", "copper.ini", "--vary", "width=5um,20um")])
def test_both_methods_are_shown_as_in_each_case_s_own_report(report, arguments):
    checks = table(report(*arguments), "cross-check")
    labels = [row.pop("label") for row in checks]
    own = {width: table(report("run", case, folder=case + "-alone"), "cross-check")
           for width, case in (("w = 20 µm", "copper.ini"), ("w = 5 µm", "thin.ini"))}
    for width, rows in own.items():
        assert {(row["leg"], float(row["gamma"])) for row in rows} >= {("1", 0.01), ("2", 0)}
        assert [row for label, row in zip(labels, checks) if label.endswith(width)] == rows


def test_comparison(report, peak_stress):
    out = report("compare", "copper.ini", "thin.ini")
    differing = table(out, "differing-inputs")
    assert [row["input"] for row in differing] == ["Layer width w"]
    assert (float(differing[0]["case_a"]), float(differing[0]["case_b"])) == (20, 5)
    peaks = [peak_stress(case, "full") for case in ("copper.ini", "thin.ini")]
    row, = (row for row in table(out, "summary") if row["quantity"] == "Peak stress")
    assert [float(row["case_a"]), float(row["case_b"])] == pytest.approx(peaks, rel=1e-11)
    assert float(row["case_b_normalised"]) == pytest.approx(peaks[1] / 41000)
    assert peaks[::-1] == numbers(
        r"peak stress is highest for w = 5 µm, at (\S+) MPa, and lowest for w = 20 µm, at (\S+) ",
        out)
    assert "B: w = 5 µm" in summary_text(out)
    assert "normalised form" not in summary_text(out)

    again = report("compare", *sorted(out.glob("cases/*.ini")), folder="again")
    assert table(again, "summary") == table(out, "summary")


@pytest.mark.parametrize("first, second, names", [
    ("[report]\ntitle = Thick", "[report]\ntitle = Thin\n[specimen]\nwidth = 5 um",
     ["A: Thick (w = 20 µm)", "B: Thin (w = 5 µm)"]),
    ("", "[specimen]\nwidth = 5 um\nwalls = one\n[dimensionless]\nk = 2e-4\nkappa = 0.01",
     ["A: w = 20 µm, …", "B: w = 5 µm, …"]),
    ("", "", ["A: first", "B: second"])])
def test_cases_go_by_what_differs(report, tmp_path, first, second, names):
    (tmp_path / "first.ini").write_text(COPPER + first)
    (tmp_path / "second.ini").write_text(COPPER + second)
    out = report("compare", "first.ini", "second.ini")
    assert [row["name"] for row in table(out, "cases")] == names
    assert not re.search(r"[Cc]ase [AB]\b", summary_text(out))


def test_cases_without_common_units_are_normalised(report, peak_stress):
    out = report("compare", "copper.ini", "paper.ini")
    assert "compared in normalised form" in summary_text(out)
    row, = (row for row in table(out, "summary") if row["quantity"] == "Peak stress")
    assert row["unit"] == "units of µ"
    assert float(row["case_a"]) == pytest.approx(peak_stress("copper.ini", "full") / 41000)
    assert not any("mpa" in name for name in table(out, "curves")[0])


def test_sweep_rows_are_the_cases(report, peak_stress):
    out = report("sweep", "copper.ini", "--vary", "specimen.width=1um:1mm:4:log")
    rows = table(out, "results")
    assert [(float(row["width_um"]), row["theory"]) for row in rows] == [
        (width, theory) for width in (1, 10, 100, 1000)
        for theory in ("full", "no-taylor", "linear")]
    for row in rows[::2]:
        expected = peak_stress("copper.ini", row["theory"], f"specimen.width={row['width_um']}um")
        assert float(row["peak_stress_mpa"]) == pytest.approx(expected, rel=1e-11)
    ends = [float(rows[index]["peak_stress_mpa"]) for index in (0, -3)]
    assert ends == numbers(r"its peak stress falls from (\S+) MPa to (\S+) MPa", out)


def test_a_case_that_is_not_drawn_has_the_same_results(report):
    def rows_at_2_um(widths):
        out = report("sweep", "copper.ini", "--vary", f"width={widths}", folder=widths)
        drawn = {row["label"] for row in table(out, "cross-check")}
        return [row for row in table(out, "results") if row["width_um"] == "2"], drawn

    among_many, drawn = rows_at_2_um("1um:30um:30")
    assert len(drawn) == 6 and "w = 2 µm" not in drawn
    among_few, drawn = rows_at_2_um("1um,2um")
    assert "w = 2 µm" in drawn and len(among_many) == len(among_few) == 3
    for many, few in zip(among_many, among_few):
        assert 0 < float(many.pop("method_difference")) <= float(few.pop("method_difference"))
        assert float(many["stored_energy_over_mu"]) > 0
        assert many == few


def test_two_keys_give_a_map_whatever_the_jobs(report, peak_stress):
    keys = ("--vary", "dimensionless.a=1:10:4", "--vary", "dimensionless.kappa=0.02,0,0.01")
    one = report("sweep", "paper.ini", *keys, "--jobs", 1, folder="one")
    many = report("sweep", "paper.ini", *keys, "--jobs", 5, folder="many")
    assert summary_text(one) == summary_text(many)
    for data in one.glob("data/*.csv"):
        assert data.read_text() == (many / "data" / data.name).read_text()
    assert (one / "figures/peak-stress-map.gp").exists()
    trends = table(one, "trends")
    assert [(float(row["a"]), float(row["kappa"])) for row in trends] == [
        (a, kappa) for kappa in (0, 0.01, 0.02) for a in (1, 4, 7, 10)]
    assert float(trends[9]["peak_stress_over_mu_full"]) == pytest.approx(peak_stress(
        "paper.ini", "full", "dimensionless.a=4", "dimensionless.kappa=0.02",
        column="stress_over_mu"), rel=1e-11)


@pytest.mark.parametrize("variation", ["specimen.width=2 µm,20 µm",
                                       "material.preset=nickel,copper"])
def test_sweep_folder_repeats_the_sweep(report, cdtreport, variation):
    out = report("sweep", "copper.ini", "--vary", variation)
    command = shlex.split((out / "case.ini").read_text().splitlines()[0].split("cdtreport")[1])
    cdtreport(*command, "--no-render", "-o", "../again", cwd=out)
    rows = table(out, "results")
    assert rows[0]["peak_stress_mpa"] != rows[3]["peak_stress_mpa"]
    assert table(out.parent / "again", "results") == rows


def test_elastic_points_say_nothing_about_the_theories(report, peak_stress):
    out = report("sweep", "copper.ini", "--vary", "specimen.width=10nm,1um,20um")
    full, base = (peak_stress("copper.ini", theory, "specimen.width=1um")
                  for theory in ("full", "no-taylor"))
    assert [round(100 * (full / base - 1), 1)] == numbers(
        r"among the cases that yield, “full” .* nearest for w = 1 µm \((\S+) % above", out)
    assert "(w = 10 nm), in “full”, “no-taylor” and “linear”, the sample" in summary_text(out)


def test_failed_point_is_marked_and_the_rest_kept(cdtreport, tmp_path):
    done = cdtreport("sweep", "copper.ini", "--vary", "material.peierls_stress=1MPa,2MPa,900GPa",
                     "--no-render", "-o", "out")
    assert "failed for one case (K = 900 GPa)" in done.stderr
    rows = table(tmp_path / "out", "results")
    assert [row["status"] for row in rows] == ["ok"] * 6 + ["failed"] * 3
    assert rows[-1]["note"] and not rows[-1]["peak_stress_mpa"]
    sheet = openpyxl.load_workbook(tmp_path / "out/report.xlsx")["Results"]
    assert sheet.row_dimensions[sheet.max_row].height <= 60  # points, though the note is long
    assert "from 1 MPa to 2 MPa" in summary_text(tmp_path / "out")


@pytest.mark.parametrize("variations, cause", [
    (["specimen.width"], "FROM:TO:COUNT"),
    (["specimen.width=1um:2um"], "FROM:TO:COUNT"),
    (["specimen.width=1um:2um:5:lin"], "FROM:TO:COUNT"),
    (["specimen.widht=1um,2um"], "width"),
    (["specimen.width=1:2:3"], "unit"),
    (["specimen.width=1um:2um:2.5"], "COUNT"),
    (["specimen.width=1um,,2um"], "empty"),
    (["specimen.width=1um,1000nm"], "twice"),
    (["dimensionless.xi=0,001"], "decimal comma"),
    (["specimen.walls=one:both:2"], "list"),
    (["dimensionless.kappa=0:0.1:5:log"], "above zero"),
    (["report.title=a,b"], "cannot be varied"),
    (["dimensionless.k=1e-4,2e-4", "dimensionless.k=3e-4"], "twice"),
    (["specimen.width=1um,2um", "dimensionless.a=1,2"], "vary only one"),
    (["dimensionless.a=1:2:1e18"], "sweep size"),
    (["dimensionless.a=1:2:1000", "dimensionless.k=1e-4:2e-4:101"], "sweep size"),
])
def test_bad_variation_is_refused(cdtreport, tmp_path, variations, cause):
    options = [word for variation in variations for word in ("--vary", variation)]
    assert cause in cdtreport("sweep", "copper.ini", *options, "-o", "out", status=2).stderr
    assert not (tmp_path / "out").exists()
