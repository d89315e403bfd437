"""Coming back to the wizard: reading values, reopening reports, comparing in one go."""
import re
import shutil

import pytest

from conftest import DATA, SOURCE, csv_rows
from terminal import drafts, open_terminal_fixture  # noqa: F401

FILM = "[material]\npreset = copper\n[loading]\npath = 0.02\nsteps = 20\n"
LOOP = "[material]\npreset = copper\n[loading]\nsteps = 40\n"
THEORIES = ["full", "no-taylor", "linear"]


@pytest.fixture(autouse=True)
def film(tmp_path):
    (tmp_path / "film.ini").write_text(FILM)
    (tmp_path / "loop.ini").write_text(LOOP)


@pytest.fixture
def start(open_terminal):
    def started(*arguments, **options):
        terminal = open_terminal(**options)
        terminal.start("wizard", "--no-render", *arguments)
        return terminal
    return started


def values_in(folder, key):
    """What the report's stored cases give for the key."""
    paths = sorted(folder.glob("cases/*.ini")) or [folder / "case.ini"]
    return [re.search(f"(?m)^{key} = (.*)", path.read_text())[1].replace("µ", "u")
            for path in paths]


def readout(screen):
    return {name: text for name, text in re.findall(r"\d [o+x] (\S+) +≈?(-?\d[\d.e-]*)", screen)}


def assert_reads(screen, cdtreport, strain, visit):
    """Each value is the solver's at that strain, to within its last digit."""
    rows = csv_rows(cdtreport("solve", "loop.ini", "--at", strain).stdout)
    shown = readout(screen)
    assert list(shown) == THEORIES
    for theory, text in shown.items():
        solved = [float(row["stress_mpa"]) for row in rows if row["theory"] == theory][visit]
        decimals = len(text.partition(".")[2])
        assert decimals >= 1 and abs(float(text) - solved) <= max(10**-decimals, 2e-4 * abs(solved))


@pytest.mark.parametrize("size", [(80, 24), (160, 50)])
def test_reading_the_stress_at_a_strain(start, cdtreport, size):
    wizard = start("loop.ini", size=size)
    wizard.run()
    wizard.type("g1.52 %\r")
    screen = wizard.expect("γ = 0.0152", "visit 1 of 2, rising", "≈ interpolated")
    assert_reads(screen, cdtreport, 0.0152, 0)
    wizard.type("v")
    assert_reads(wizard.expect("visit 2 of 2, falling"), cdtreport, 0.0152, 1)
    wizard.press("Right")  # on to a solved step
    screen = wizard.expect("visit 2 of 2", without="≈")
    strain = re.search(r"γ = (\S+)", screen)[1]
    assert 0.0152 < float(strain) < 0.018
    assert_reads(screen, cdtreport, strain, 1)
    wizard.type("g0.5\r")
    wizard.expect("no curve in this figure reaches 0.5")
    wizard.press("Escape")
    wizard.expect(f"γ = {strain}")
    wizard.quit()


def test_zooming_and_hiding_curves(start):
    wizard = start("loop.ini")
    wizard.run()
    wizard.type("g0.01\r++++")
    wizard.expect("zoom ×16", "0.0095", "0.0105", without="-0.01")
    wizard.type("23")
    plot = wizard.expect("no-taylor hidden", "linear hidden").splitlines()[4:13]
    assert set(re.findall("[o+x]", "".join(plot))) == {"o"}
    wizard.type("1")
    wizard.expect("the last curve in view")
    wizard.type("30")
    assert list(readout(wizard.expect("-0.01", without="zoom ×"))) == ["full", "linear"]
    wizard.quit()


def test_every_figure_has_a_cursor_and_a_true_caption(start, cdtreport):
    cdtreport("sweep", "film.ini", "--vary", "width=2um:8um:3", "--vary", "k=1e-4,2e-4", "-o",
              "grid", "--no-render")
    cdtreport("run", "loop.ini", "--no-render")
    captions = ""
    for folder in ["loop-report", "grid"]:
        wizard = start(folder, size=(160, 50))
        count = int(re.search(r"(\d+) figures", wizard.expect("[Findings]"))[1])
        wizard.press("Right", "Right")
        for number in range(1, count + 1):
            captions += wizard.expect(f"[Figure {number} of", "read values")
            wizard.press("Enter", "+", "Left", "Down")
            assert re.search(r" = -?\d", wizard.expect("cursor", "big zoom", "^"))
            wizard.press("Tab")
        wizard.quit()
    assert "tile" in captions and "marked" in captions
    assert not re.search("Plain|with points|[Gg]rey|dotted|dashed|colour", captions)


def test_a_fit_with_bounds_shows_its_pages(start, cdtreport):
    cdtreport("fit", SOURCE / "examples/fit/films.ini", "--free", "k,peierls_stress=:3MPa",
              "--set", "compare=full", "-o", "bounded", "--no-render")
    wizard = start("bounded", size=(160, 50))
    wizard.expect("[Findings]", "K = 3 MPa (at a bound)")
    wizard.press("Right")
    wizard.expect("[Table]", "RMS misfit (MPa)", "3, at a bound")
    wizard.press("Right")
    screen = wizard.expect("[Figure 1 of", "Points marked", without="with 95 % bands")
    assert "Around" not in screen
    wizard.type("g")
    wizard.expect("Enter go there", without="zoom off")
    wizard.press("Escape")
    wizard.expect("zoom off")
    wizard.quit()


def test_start_gives_a_case_the_title_of_its_test(start, tmp_path):
    (tmp_path / "bar.ini").write_text(FILM + "test = tension\n[specimen]\nwalls = none\n")
    wizard = start(size=(160, 50))
    assert re.search("bar.ini .*Copper in bulk, in tension", wizard.expect("bar.ini"))
    wizard.quit()


def test_a_new_preset_brings_its_values(start, cdtreport, tmp_path):
    (tmp_path / "copper.ini").write_text("[material]\npreset = copper\n")
    cdtreport("run", "copper.ini", "--no-render")
    wizard = start("copper-report/case.ini")
    wizard.press("Right", "C-r")
    wizard.expect("[Review]", "preset nickel", "74.9 GPa", "0.248 nm", "20 µm *", "Nickel layer",
                  "folder nickel-report", without="opper")
    wizard.quit()


def test_a_new_preset_asks_about_changed_values_only(start, cdtreport, tmp_path):
    cdtreport("run", "loop.ini", "--set", "width=5um", "--set", "peierls_stress=3MPa",
              "--no-render")
    wizard = start("loop-report/case.ini")
    wizard.press("Right")
    screen = wizard.expect("[x] Peierls stress", "nickel has 0.1 MPa", "[x] Layer width")
    assert screen.count("[x]") == 2
    wizard.press("Down", "Space", "Enter", "C-r")
    wizard.expect("[Review]", "folder loop-report-2")
    wizard.run()
    wizard.quit()
    made = [values_in(tmp_path / "loop-report-2", key)[0].replace(" ", "")
            for key in ["shear_modulus", "peierls_stress", "width"]]
    assert made == ["74.9GPa", "0.1MPa", "5um"]


def test_a_typed_value_is_not_illustrative(start):
    wizard = start("film.ini")
    wizard.press("C-r")
    wizard.expect("width 20 µm *")
    wizard.type("220 um\r\r")  # and the way leads back to Review
    wizard.expect("[Review]", "width 20 um;", "k = 0.0001 *")
    wizard.type("4")
    wizard.expect("[Theories]", "Enter review", "^R review")
    wizard.press("Escape")
    wizard.expect("[Review]")
    wizard.quit()


def test_a_value_that_was_set_is_not_illustrative(start, cdtreport, tmp_path):
    settings = ["--set", "width=20um", "--set", "kappa=0.001", "--set", "steps=10"]
    cdtreport("run", "film.ini", *settings, "--no-render")
    cdtreport("run", "film-report", "--no-render")
    saved = (tmp_path / "film-report-2/case.ini").read_text()
    assert re.findall("#: typed = (.*)", saved) == ["specimen.width", "dimensionless.kappa"]
    for arguments in (["film.ini", *settings], ["film-report-2/case.ini"]):
        wizard = start(*arguments)
        wizard.press("C-r")
        wizard.expect("[Review]", "width 20um;", "K = 1 MPa *")
        wizard.quit()


def test_a_new_preset_keeps_the_loading_direction(start):
    wizard = start(str(SOURCE / "examples/bulge-test.ini"))
    wizard.press("Right")
    wizard.expect("[x] Layer width")
    wizard.press("Enter", "C-r")
    wizard.expect("[Review]", "preset nickel", without="none is given")
    wizard.quit()


def test_results_lead_with_the_answer_and_show_the_scp_line(start, tmp_path):
    wizard = start("film.ini", SSH_CONNECTION="192.0.2.7 50000 192.0.2.1 2222")
    screen = wizard.run()
    assert "yield stress" in screen.splitlines()[2]
    assert re.search(f"scp-r-P2222.*@192.0.2.1:{tmp_path}/film-report.", "".join(screen.split()))
    wizard.quit()


def test_a_list_in_a_field_makes_one_report(start, tmp_path):
    wizard = start("film.ini")
    wizard.advance("Specimen")
    wizard.type("2, 2 um\r")
    wizard.expect("! ", "comes twice")
    wizard.press("C-u")
    wizard.type("2, 5, 20 um")
    wizard.expect("compare 3 cases: 2 um;", "5 um; 20 um")
    wizard.run()
    wizard.press("Right")
    wizard.expect("[Table]", "20.2", "10.5", "5.74")  # 4.137 MPa + 2k/a × µ
    wizard.quit()
    assert [path.name for path in tmp_path.glob("film-*")] == ["film-comparison"]
    assert values_in(tmp_path / "film-comparison", "width") == ["2 um", "5 um", "20 um"]


def test_lists_combine_and_a_decimal_comma_is_no_list(start, tmp_path):
    wizard = start("film.ini")
    wizard.advance("Specimen")
    wizard.type("1,5 um")
    wizard.expect("a = 0.3825", without="compare")
    wizard.type("; 3 um\r\r")
    wizard.press("Down")
    wizard.type("1, 2 %")
    wizard.expect("compare 4 cases")
    wizard.run()
    wizard.quit()
    assert values_in(tmp_path / "film-comparison", "path") == ["0.01", "0.01", "0.02", "0.02"]
    assert values_in(tmp_path / "film-comparison", "width") == ["1,5 um", "3 um"] * 2


def test_marked_cases_and_reports_are_compared(start, cdtreport, tmp_path):
    (tmp_path / "loop.ini").unlink()
    cdtreport("run", "film.ini", "--set", "width=3um", "-o", "thin", "--no-render")
    wizard = start()
    wizard.type("r  ")
    wizard.expect("+thin run", "+film.ini case", "compare the marked")
    wizard.press("Enter")
    wizard.expect("[Review]", "compare 2 cases", "w = 20 µm", "w = 3 µm")
    wizard.run()
    wizard.quit()
    assert values_in(tmp_path / "film-comparison", "width") == ["20 um", "3um"]


def test_a_comparison_is_listed_reopened_and_changed(start, cdtreport, tmp_path):
    (tmp_path / "thin.ini").write_text(FILM + "[specimen]\nwidth = 5 um\n")
    cdtreport("compare", "film.ini", "thin.ini", "-o", "pair", "--no-render")
    written = {path: path.stat().st_mtime_ns for path in (tmp_path / "pair").rglob("*")}
    wizard = start()
    assert re.search(r"pair +comparison \w{3} \d\d \d\d:\d\d  Copper layer", wizard.screen())
    wizard.type("r\r")
    wizard.expect("[Results]", "The report is in pair")
    wizard.press("Right")
    wizard.expect("5.74", "10.5")
    wizard.press("e", "C-r", "n")
    wizard.expect("width 20 um")
    wizard.type("27 um")
    wizard.run()
    wizard.quit()
    assert values_in(tmp_path / "pair-comparison", "width") == ["5 um", "7 um"]
    assert written == {path: path.stat().st_mtime_ns for path in (tmp_path / "pair").rglob("*")}


def test_a_sweep_is_reopened_and_repeated(start, cdtreport, tmp_path):
    cdtreport("sweep", "film.ini", "--vary", "width=1.234um:8.765um:3", "-o", "film-sweep",
              "--no-render")
    wizard = start("film-sweep")
    wizard.expect("[Results]")
    wizard.press("Right")
    headings = [line for line in wizard.expect("[Table]", "Lowest").splitlines() if "est  " in line]
    assert headings and all(line.rstrip().endswith("Where") for line in headings)
    wizard.press("w")
    wizard.expect("1.234 um", "8.765 um", "linear", "3 cases")
    wizard.press("Escape")
    wizard.expect("[Table]")
    wizard.type("e")
    wizard.press("Down", "Down")
    wizard.type("50 GPa")
    wizard.run()
    wizard.quit()
    again = (tmp_path / "film-sweep-2/case.ini").read_text()
    assert "1.234um:8.765um:3" in again and "50 GPa" in again


def test_a_fit_is_reopened_and_repeated(start, cdtreport, tmp_path):
    shutil.copy(SOURCE / "examples/fit/film-2um.csv", tmp_path)
    (tmp_path / "film.ini").write_text(
        FILM + "[theories]\ncompare = full\n[data.thin]\nfile = film-2um.csv\nwidth = 2 um\n")
    cdtreport("fit", "film.ini", "--free", "k,peierls_stress", "-o", "film-fit", "--no-render")
    (tmp_path / "film-2um.csv").unlink()
    wizard = start("film-fit")
    wizard.expect("[Results]", "use fitted values")
    wizard.press("e", "C-r")
    wizard.expect("Enter fit", "(width 2 um)")
    wizard.run()
    wizard.quit()
    k = values_in(tmp_path / "film-fit-2", "k")[0]
    assert float(k) == pytest.approx(2e-4, rel=0.05)  # the curve was made with it


def test_a_released_report_opens_and_is_remembered(start, open_terminal, tmp_path):
    shutil.copytree(DATA / "released/paper", tmp_path / "far/paper-report")
    (tmp_path / "far/paper-report/report.xlsx").touch()
    wizard = start("far/paper-report")
    wizard.expect("[Results]")
    wizard.press("e", "C-r")
    wizard.expect("folder paper-report;")
    wizard.quit()
    assert not drafts(tmp_path)
    start().expect("paper-report run")


def test_a_folder_of_cases_is_listed(start, tmp_path):
    (tmp_path / "cases").mkdir()
    wizard = start()
    wizard.press("Up", "Enter")
    wizard.type("cases\r")
    wizard.expect("holds neither reports nor cases")
    (tmp_path / "cases/foil.ini").write_text(FILM)
    wizard.press("Enter")
    wizard.expect("foil.ini case", without="film.ini")
    wizard.press("Enter", "C-r")
    wizard.expect("folder foil-report")
    wizard.quit()


def test_drafts_differ_and_keep_the_kept_runs(start, tmp_path):
    first = start("film.ini")
    first.advance("Specimen")
    first.type("3 um")
    first.quit()
    second = start("film.ini")
    second.run()
    second.type("k\r5, 8 um")
    second.quit()
    third = start()
    third.expect("w = 3 um", "w = 5, 8 um; 1 kept to compare")
    third.press("Enter")
    third.expect("kept to compare are back", "5, 8 um")
    third.run()
    third.quit()
    assert values_in(tmp_path / "film-comparison", "width") == ["20 um", "5 um", "8 um"]
