"""What a release wrote still opens whole, and the names that scripts rely on are still written."""
import configparser
import json
import shutil

import openpyxl
import pytest

from conftest import DATA, csv_rows
from terminal import drafts, open_terminal_fixture  # noqa: F401

RELEASED = DATA / "released"
NAMES = json.loads((RELEASED / "names.json").read_text())


@pytest.fixture(autouse=True)
def released_cases(tmp_path):
    for name in ["paper", "films"]:
        shutil.copytree(RELEASED / name, tmp_path / name, copy_function=shutil.copyfile)


def columns(text):
    return text.partition("\n")[0].split(",")


def entries(path):
    case = configparser.ConfigParser(interpolation=None)
    case.read_string(path.read_text())
    return {(section, *entry) for section in case for entry in case[section].items()}


@pytest.mark.parametrize("name", NAMES["printed"])
def test_printed_columns_keep_their_names_and_places(cdtreport, name):
    released = NAMES["printed"][name]
    printed = columns(cdtreport(*released["arguments"].split()).stdout)
    assert printed[:len(released["columns"].split())] == released["columns"].split()


@pytest.mark.parametrize("name", NAMES["reports"])
def test_a_report_keeps_its_files_columns_and_sheets(cdtreport, tmp_path, name):
    released, folder = NAMES["reports"][name], tmp_path / "out"
    cdtreport(*released["arguments"].split(), "-o", folder)
    assert [file for file in released["files"] if not (folder / file).is_file()] == []
    for file, names in released["columns"].items():
        assert set(names.split()) <= set(columns((folder / file).read_text())), file
    book = openpyxl.load_workbook(folder / "report.xlsx", read_only=True)
    sheets = book.sheetnames
    book.close()
    assert set(released["sheets"]) <= set(sheets)


@pytest.mark.parametrize("name", ["paper", "films"])
def test_a_stored_case_keeps_every_entry(cdtreport, tmp_path, name):
    cdtreport("run", f"{name}/case.ini", "--no-render", "-o", "out")
    assert entries(RELEASED / name / "case.ini") <= entries(tmp_path / "out/case.ini")
    for measured in (RELEASED / name).glob("data/*"):
        assert (tmp_path / "out/data" / measured.name).read_bytes() == measured.read_bytes()


@pytest.mark.parametrize("name", ["paper", "films"])
def test_a_stored_case_gives_the_released_stresses(cdtreport, name):
    allowed = {row["theory"]: float(row["tolerance"]) * float(row["hardening_over_mu"])
               for row in csv_rows((RELEASED / name / "accuracy.csv").read_text())}
    solved = csv_rows(cdtreport("solve", f"{name}/case.ini").stdout)
    for old in csv_rows((RELEASED / name / "stresses.csv").read_text()):
        stresses = [float(new["stress_over_mu"]) for new in solved
                    if (new["theory"], new["leg"]) == (old["theory"], old["leg"])
                    and abs(float(new["gamma"]) - float(old["gamma"])) < 1e-12]
        expected = pytest.approx(float(old["stress_over_mu"]), abs=allowed[old["theory"]])
        assert stresses and all(stress == expected for stress in stresses), old


def test_stored_templates_still_draw(cdtreport, tmp_path):
    """A sweep over two keys has curves and maps, so it takes every template."""
    shutil.copytree(RELEASED / "templates", tmp_path / "ours", copy_function=shutil.copyfile)
    for template in (tmp_path / "ours").iterdir():
        template.write_text(template.read_text() + f"# our {template.name}\n")
    done = cdtreport("sweep", "paper/case.ini", "--vary", "a=5,10", "--vary", "k=1e-4,2e-4",
                     "--templates", "ours", "--format", "svg", "-q", "-o", "out")
    assert done.stderr == ""
    written = "".join(script.read_text() for script in (tmp_path / "out").rglob("*.gp*"))
    for template in (tmp_path / "ours").iterdir():
        assert f"# our {template.name}\n" in written
    for script in (tmp_path / "out/figures").glob("*.gp"):
        assert "</svg>" in script.with_suffix(".svg").read_text()
    assert (tmp_path / "out/report.pdf").read_bytes().startswith(b"%PDF")


def test_stored_templates_draw_the_specimen_too(cdtreport, tmp_path):
    done = cdtreport("run", "paper/case.ini", "--set", "theories.compare=linear", "--templates",
                     RELEASED / "templates", "--format", "svg", "-q", "-o", "out")
    assert done.stderr == ""
    assert "slip planes" in (tmp_path / "out/figures/specimen.svg").read_text()


def test_a_stored_draft_opens_whole(open_terminal, tmp_path):
    shutil.copy(RELEASED / "films/data/original-1.txt", tmp_path / "film-2um.csv")
    stored = (RELEASED / "draft.ini").read_text().replace("@FOLDER@", str(tmp_path))
    state = tmp_path / "home/.local/state/cdtreport"
    state.mkdir(parents=True)
    (state / "draft-1.ini").write_text(stored + "# not yet saved again\n")
    terminal = open_terminal(size=(120, 40))
    terminal.start()
    terminal.expect("Recover draft", "Film of 7 µm")
    terminal.press("Enter")
    terminal.expect("[Loading]", "symmetric cycles", "1.5 %", "N 2", "5 legs")
    terminal.quit()
    (draft,) = drafts(tmp_path)
    assert "not yet saved again" not in draft.read_text()
    assert set(stored.splitlines()) <= set(draft.read_text().splitlines())

    terminal.start()
    terminal.press("Enter", "C-r")
    terminal.expect("[Review]", "7 um", "film-2um.csv", "our-film", "SVG", "A. Tester")
    terminal.press("f")
    terminal.expect("[x] Shear modulus", "[x] Peierls stress", "[x] Energy coefficient")
    terminal.press("Escape")
    terminal.expect("Is this what you meant?")
    terminal.run()
    assert (tmp_path / "our-film/figures/measured-1.svg").is_file()
    terminal.press("w")
    terminal.expect("1.5 um", "6 um", "Spacing linear", "Second parameter SSD density", "21 cases")
    terminal.quit()
