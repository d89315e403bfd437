"""The wizard's screen for measured curves, in a terminal."""
import shutil

import openpyxl
import pytest

from measured import FAULTS, HEAD, loading
from terminal import open_terminal_fixture  # noqa: F401

FILM = """\
[material]
preset = copper
[specimen]
width = 2 um
[loading]
path = 0.02
steps = 20
"""


@pytest.fixture
def wizard(open_terminal, tmp_path):
    """On the data screen of a copper film that has no curves yet."""
    (tmp_path / "film.ini").write_text(FILM)
    for name in ("control.csv", "late-clicks.csv"):
        shutil.copy(FAULTS / name, tmp_path)
    terminal = open_terminal(size=(120, 40))
    terminal.start("wizard", "film.ini", "--no-render")
    terminal.advance("Specimen")
    attach(terminal)
    return terminal


def attach(wizard):
    wizard.press("Up", "Enter")
    wizard.expect("type its name")


def test_each_of_several_curves_has_its_own_width(wizard):
    wizard.type("control.csv\r")
    wizard.expect("35 points", "as the specimen")
    wizard.press("Enter")
    wizard.expect("control is attached")
    attach(wizard)
    wizard.type("control.csv\r")
    wizard.expect("35 points", "your answer")
    wizard.press("Enter")
    wizard.expect("needs its own width")
    wizard.type("7 um\r")
    wizard.expect(without="needs its own width")
    wizard.type("one\r")
    wizard.expect("control-2, 7 µm, one wall")
    wizard.press("Enter")
    wizard.expect("control-2 is attached")
    wizard.type("30 um\r")
    wizard.press("C-r")
    wizard.expect("[Review]", "width 30 um", "(width 2 µm)", "(width 7 um, walls: one)")
    wizard.quit()


def test_a_warning_brings_up_the_field_that_cures_it(wizard):
    wizard.type("late-clicks.csv\r")
    wizard.expect("out of order", "Sort by")
    wizard.press("Down")
    wizard.type("strain\r")
    wizard.expect("sorted by strain", without="out of order")
    wizard.quit()


def test_a_workbook_is_completed_and_its_sheet_asked_for(wizard, tmp_path):
    book = openpyxl.Workbook()
    for name, count in (("Thin", 20), ("Thick", 30)):
        sheet = book.create_sheet(name)
        for row in [HEAD.split(","), *loading(count=count)]:
            sheet.append(row)
    book.save(tmp_path / "tests.xlsx")
    wizard.type("te\t")
    wizard.expect("tests.xlsx", "Sheet")
    wizard.type("\rThick\r")
    wizard.expect("30 points")
    wizard.quit()
