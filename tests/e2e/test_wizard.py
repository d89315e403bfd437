"""The wizard's walk, as a user sees it in a terminal."""
import re
import shutil
import subprocess

import pytest

from conftest import DATA, SOURCE
from terminal import STEPS, environment, open_terminal_fixture  # noqa: F401

COPPER = "[material]\npreset = copper\n[loading]\npath = 0.02\nsteps = 20\n"


@pytest.fixture
def wizard(open_terminal, tmp_path):
    """On the Material step of a small copper case."""
    (tmp_path / "film.ini").write_text(COPPER)
    terminal = open_terminal()
    terminal.start("wizard", "film.ini", "--no-render")
    return terminal


def numbers(folder):
    """Every number of every table. Words may differ: a stored case gives what was a default."""
    found = {path.name: re.findall(r"(?m)(?:^|(?<=,))-?\d[\d.e+-]*(?=,|$)", path.read_text())
             for path in (folder / "data").glob("*.csv")}
    assert sum(map(len, found.values())) > 100
    return found


def repeat(screen, folder):
    """Runs the last batch command that the wizard printed, and gives the new report's folder."""
    lines = [line.strip() for line in screen.splitlines()]
    start = max(i for i, line in enumerate(lines) if line.startswith("To repeat"))
    subprocess.run(lines[start + 1] + " -o again", shell=True, check=True, cwd=folder,
                   env=environment(folder), stdin=subprocess.DEVNULL, capture_output=True)
    return folder / "again"


def test_enter_alone_reaches_the_papers_report(open_terminal, tmp_path):
    terminal = open_terminal(SSH_CONNECTION="192.0.2.7 50000 192.0.2.1 2222")
    terminal.start()
    for step in STEPS:
        terminal.expect(f"[{step}]", "Enter")
        terminal.press("Enter")
    terminal.expect("[Results]", "paper-report", "SSDs raise the yield stress")
    terminal.press("Right")
    terminal.expect("[Table]", "0.00218")  # the full theory's peak stress
    terminal.press("Right")
    terminal.expect("[Figure 1 of", "o full", "+ no-taylor", "x linear")
    folder = tmp_path / "paper-report"
    parting = terminal.quit()
    assert f"  {folder}" in parting and "run paper-report/case.ini" in parting
    assert "scp -r -P 2222 " in parting and f"@192.0.2.1:{folder} ." in parting
    assert (folder / "report.xlsx").is_file() and (folder / "report.pdf").is_file()


def test_a_mistake_is_explained_and_stays_for_mending(wizard):
    wizard.advance("Specimen")
    wizard.type("5 MPa\r")
    wizard.expect("5 MPa", "! ", "length", "last valid", "a = 5.1 ")  # not that of "5 M"
    wizard.press("Enter")
    wizard.expect("[Specimen]", "Settle the entry")
    wizard.press("BSpace", "BSpace", "BSpace")
    wizard.type("µm")
    wizard.expect("5 µm", "a = 1.275", "size 6.43", without="! ")  # 2k/a × µ
    wizard.quit()


def test_an_implausible_value_is_questioned_and_kept(wizard):
    wizard.press(*["Down"] * 5)
    wizard.type("1350 m^-2\r")
    wizard.expect("Did you mean 1350 µm⁻²?", "Enter keep it")
    wizard.press("Enter", "Enter")
    wizard.expect("[Specimen]", "κ = 1.35e-12")
    wizard.quit()


def test_going_back_loses_nothing(wizard):
    wizard.advance("Specimen")
    wizard.type("0.007 mm\r\r")
    wizard.expect("[Loading]")
    wizard.press("Down")
    wizard.type("3 percnt")
    for step in ["Specimen", "Material", "Start"]:
        wizard.press("Escape")
        wizard.expect(f"[{step}]")
    wizard.advance("Specimen")
    wizard.expect("0.007 mm")
    wizard.advance("Loading")
    wizard.expect("3 percnt", "! ")
    wizard.press("C-r", "Enter")
    wizard.expect("[Loading]", "before the run")
    wizard.quit()


def test_switching_the_entry_changes_no_value(wizard):
    derived = "ξ = 0.002419 κ = 0.001 a = 5.1"
    wizard.expect(derived, "Burgers vector")
    wizard.press("Down", "Right")
    wizard.expect(derived, "SSD fraction", without="Burgers vector")
    wizard.press(*["Down"] * 4)
    wizard.type("0.004")
    wizard.press(*["Up"] * 4, "Right")
    wizard.expect("4e12 m⁻²", "κ = 0.004")
    wizard.press("Down", "Down", "Down")
    wizard.type("2e15 m^-2")  # the density on the screen holds, so its fraction halves
    wizard.expect("4e12 m⁻²", "κ = 0.002")
    wizard.quit()


def test_a_try_at_physical_entry_does_not_lose_a_dimensionless_value(open_terminal, paper_case):
    terminal = open_terminal()
    terminal.start("wizard", paper_case)
    terminal.press("Down", "Right", *["Down"] * 5)
    terminal.type("1 MPa")
    terminal.expect("this needs “Shear modulus” too", "last valid")
    terminal.press("C-u")
    terminal.expect("Derived, for", "γ₀ = 0.001")
    terminal.quit()


def test_each_kind_of_loading_writes_its_path(open_terminal):
    terminal = open_terminal()
    terminal.start()
    terminal.advance("Material")
    terminal.press("Down", "Down", "Down")
    terminal.type("2e-3\r\r")
    terminal.expect("[Specimen]")
    terminal.advance("Loading")
    terminal.expect("closed cycle", "0.1, -0.00212, 0")  # it follows the yield strain
    terminal.press("Right", "Down")
    terminal.type("1 %\r2")
    terminal.expect("0.01, -0.01, 0.01", "5 legs")
    terminal.press("Down")
    terminal.paste("0.03\n-0.02\n")
    terminal.expect("[Loading]", "free list", "0.03, -0.02", "2 legs")
    terminal.press("Up", "Right")
    terminal.expect("monotonic", "1 leg")
    terminal.quit()


def test_help_explains_the_field_and_the_model(wizard):
    wizard.press("Down", "Down")
    wizard.type("3?")
    wizard.expect("Help", "usually 1 GPa", "Overton", "material.shear_modulus", "The model")
    wizard.press("Escape")
    wizard.expect("[Material]", without="Help")
    wizard.type("0 GPa")
    wizard.expect("30 GPa")
    wizard.quit()


def test_numbers_equal_those_of_run_on_the_saved_case(wizard, cdtreport, tmp_path):
    wizard.advance("Specimen")
    wizard.type("3µm\r\r\r")
    wizard.expect("[Theories]")
    wizard.press(*["Down"] * 4, "Space", "Enter")
    wizard.expect("[Output]")
    wizard.type("it's $HOME")
    wizard.run()
    wizard.type("s\r")
    wizard.expect("Replace it?")
    wizard.press("C-u")
    wizard.type("saved.ini\r")
    wizard.expect("Saved as saved.ini")
    again = repeat(wizard.quit(), tmp_path)
    cdtreport("run", "saved.ini", "-o", "batch", "--no-render")
    made = numbers(tmp_path / "it's $HOME")
    assert made == numbers(tmp_path / "batch") == numbers(again)
    assert "ssd-only" in (tmp_path / "saved.ini").read_text()
    assert (tmp_path / "film.ini").read_text() == COPPER


@pytest.mark.parametrize("folder, reason", [("taken", "taken already holds files"),
                                            ("taken/file/report", "Not a directory")])
def test_a_bad_folder_is_caught_before_the_run(wizard, tmp_path, folder, reason):
    (tmp_path / "taken").mkdir()
    (tmp_path / "taken/file").write_text("mine")
    wizard.press("C-r", "5")
    wizard.expect("[Output]")
    wizard.type(folder)
    wizard.press("C-r", "Enter")
    wizard.expect("[Output]", reason, "Pick another folder")
    wizard.type("free")
    wizard.run()
    wizard.quit()
    assert (tmp_path / "free/report.xlsx").is_file()
    assert [path.name for path in (tmp_path / "taken").iterdir()] == ["file"]


def test_cancelling_leaves_no_report(open_terminal, tmp_path):
    path = ", ".join(["0.1, -0.1"] * 5)
    (tmp_path / "long.ini").write_text(
        f"[material]\npreset = paper\n[loading]\npath = {path}\nsteps = 100000\n")
    terminal = open_terminal()
    terminal.start("wizard", "long.ini")
    terminal.press("C-r", "Enter")
    terminal.expect("[Run]", "full", " of 1000")
    terminal.press("Escape")
    terminal.expect("[Review]", "Cancelled")
    terminal.quit()
    assert {path.name for path in tmp_path.iterdir()} <= {"home", "long.ini"}


def test_a_kept_run_is_compared_with_the_next(wizard, tmp_path):
    wizard.run()
    wizard.press("k", "Enter")
    wizard.expect("[Specimen]")
    wizard.type("5 um")
    wizard.run()
    wizard.expect("film-comparison")
    wizard.press("Right")
    wizard.expect("Layer width", "5.74", "10.5", without="ormalised")  # both yield stresses, in MPa
    assert numbers(repeat(wizard.quit(), tmp_path)) == numbers(tmp_path / "film-comparison")


def test_a_sweep_from_the_results(wizard, tmp_path):
    wizard.run()
    wizard.press("w", "Down")
    wizard.type("1,5 um\r6 um\r3\r")
    wizard.expect("3 cases")
    wizard.press("Enter")
    wizard.expect("film-sweep", "[Findings]", "from 1.5 µm to 6 µm")
    assert numbers(repeat(wizard.quit(), tmp_path)) == numbers(tmp_path / "film-sweep")


def test_attaching_asks_only_for_what_the_file_leaves_open(open_terminal, tmp_path):
    for name in ["no-header.dat", "clean.csv"]:
        shutil.copy(DATA / "measured" / name, tmp_path)
    terminal = open_terminal(size=(120, 40))
    terminal.start()
    terminal.advance("Specimen")
    terminal.press("Up", "Enter")
    terminal.type("cl\t")
    terminal.expect("clean.csv", "How it was read", "Shear modulus", without="Strain unit")
    terminal.press("C-u")
    terminal.type("no\t")
    terminal.expect("no-header.dat", "Strain unit")
    terminal.type("\r%")
    terminal.expect("Stress unit")
    terminal.type("\rMPa\r")
    terminal.press("Down")
    terminal.type("41 GPa\r")
    terminal.expect("10 points", "* no-header")
    terminal.press("Enter")
    terminal.expect("is attached", "Measured: no-header")
    terminal.quit()


def test_fitting_recovers_the_parameters_of_synthetic_curves(wizard, tmp_path):
    for name in ["film-2um.csv", "film-10um.csv"]:
        shutil.copy(SOURCE / "examples/fit" / name, tmp_path)
    wizard.advance("Specimen")
    for width in ["2um", "10um"]:
        wizard.press("Up", "Enter")
        wizard.type(f"film-{width}.csv\r")
        wizard.press("Down")
        wizard.type(f"{width}\r")
        wizard.expect(f"film-{width}, {width[:-2]} µm", "How it was read")
        wizard.press("Enter")
        wizard.expect("is attached")
    wizard.press("C-r", "4", "Down", "Space", "Down", "Space", "C-r")
    wizard.expect("f fit")
    wizard.press("f")
    wizard.expect("K at most", "Weight of film-2um")
    wizard.press(*["Down"] * 6)
    wizard.type("20\r")
    wizard.expect("has no unit")
    wizard.type(" MPa\r")
    wizard.press("Enter")
    wizard.expect("[Results]", "film-fit")
    assert ",20\n" in (tmp_path / "film-fit/data/fit.csv").read_text()
    wizard.press("u")
    wizard.expect("[Material]", "k 0.0002", "K 4.9")  # made with 2e-4 and 5 MPa
    parting = wizard.quit()
    (tmp_path / "film-2um.csv").unlink()
    assert numbers(repeat(parting, tmp_path)) == numbers(tmp_path / "film-fit")


def test_opening_a_saved_case(open_terminal, tmp_path):
    (tmp_path / "cases").mkdir()
    (tmp_path / "cases/film-a.ini").write_text("[specimen]\nwdith = 3 um\n")
    (tmp_path / "cases/film-b.ini").write_text(COPPER + "[specimen]\nwidth = 3 um\n")
    terminal = open_terminal()
    terminal.start()
    terminal.press("Up", "Enter")
    terminal.type("ca\t\t")
    terminal.expect("cases/film-", "film-a.ini film-b.ini")
    terminal.type("a\t\r")
    terminal.expect("film-a.ini:2", "width")
    terminal.press("C-w")
    terminal.type("film-b\t\r")
    terminal.expect("[Material]", "a = 0.765")
    terminal.quit()
