"""Measured curves in workbooks, as LibreOffice, openpyxl and libxlsxwriter write them."""
import datetime
import subprocess
import zipfile

import openpyxl
import pytest

from conftest import DATA, PROGRAM, csv_rows
from measured import FAULTS, HEAD, loading, near, read_fixture  # noqa: F401

POINTS = loading()
NAMES = HEAD.split(",")
WORKBOOKS = DATA / "workbooks"


@pytest.fixture
def save(tmp_path):
    def save(change=None, **sheets):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for name, rows in sheets.items():
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append(row)
        if change:
            change(book)
        book.save(tmp_path / "book.xlsx")
        return tmp_path / "book.xlsx"
    return save


def rewrite(path, old, new, part="xl/worksheets/sheet1.xml"):
    with zipfile.ZipFile(path) as book:
        parts = {name: book.read(name) for name in book.namelist()}
    assert old in parts[part]
    parts[part] = parts[part].replace(old, new)
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as book:
        for name, content in parts.items():
            book.writestr(name, content)


def test_the_sheet_with_the_curve_is_found_and_read_as_stored(read, save):
    def round_off(book):
        for row in book["Test"]["C4:D43"]:
            for cell in row:
                cell.number_format = "0.0"
    start = datetime.datetime(2020, 1, 1)
    rows = [['A "0.5 inch" bar,\ncut'], [], [None, "time", *NAMES, "valid"]]
    rows += [[None, start, x, y, True] for x, y in POINTS]
    reading = read(save(round_off, Notes=[["Operator", "AB"], ["Size", 3]], Test=rows, Empty=[]))
    assert reading.points == near(POINTS) and not reading.warnings
    assert "Sheet 2 “Test”" in reading.notes and "lines 4 to 43" in reading.notes


def test_several_curves_are_asked_about(read, save, cdtreport):
    other = loading("plateau")
    path = save(First=[NAMES, *POINTS], Notes=[["none"]], **{"1": [NAMES, *other]})
    said = cdtreport("data", path, status=2).stderr
    assert "--sheet: 1 “First”, 3 “1”" in said
    for sheet, points in (("first", POINTS), ("3", other), ("1", other)):
        assert read(path, "--sheet", sheet).points == near(points)
    assert "no sheet “4”" in cdtreport("data", path, "--sheet=4", status=2).stderr

    def hide(book):
        book["Old"].sheet_state = "hidden"
    assert read(save(hide, New=[NAMES, *POINTS], Old=[NAMES, *other])).points == near(POINTS)


@pytest.mark.parametrize("number_format, factor", [("0.00%", 1), ("0.000 %", 1), ('0.00"%"', 100)])
def test_a_percent_format_does_not_divide_twice(read, save, number_format, factor):
    def show(book):
        for cell in book["Test"]["A"]:
            cell.number_format = number_format
    rows = [["strain (%)", NAMES[1]], *((factor * x, y) for x, y in POINTS)]
    assert read(save(show, Test=rows)).points == near(POINTS)


def test_numbers_stored_as_text(read, save):
    rows = [NAMES, ["0,0005", 1.234], ["0,001", 2.468], ["#DIV/0!", 3], ["0,002", 4.936]]
    reading = read(save(Test=rows))
    assert reading.points == near([(0.0005, 1.234), (0.001, 2.468), (0.002, 4.936)])
    reading.warning("line 4")
    pasted = [[HEAD]] + [[f"{x},{y}"] for x, y in POINTS]
    assert read(save(Test=pasted)).points == near(POINTS)


def test_formulas_give_their_results_once_computed(read, save, cdtreport, tmp_path):
    rows = [["a", "b", *NAMES]] + [[100 * x, y / 2, f"=A{row}/100", f"=2*B{row}"]
                                   for row, (x, y) in enumerate(POINTS, 2)]
    path = save(Test=rows)
    assert "formulas without results" in cdtreport("data", path, status=2).stderr
    subprocess.run(["soffice", f"-env:UserInstallation={tmp_path.as_uri()}/profile", "--headless",
                    "--convert-to", "xlsx", "--outdir", tmp_path / "saved", path],
                   check=True, capture_output=True, timeout=120)
    reading = read(tmp_path / "saved/book.xlsx")
    assert reading.points == near(POINTS) and not reading.warnings


def test_a_reports_own_workbook(read, cdtreport, tmp_path):
    """libxlsxwriter wrote it. A report keeps the copy of a workbook under that kind of name."""
    cdtreport("run", FAULTS / "control.ini", "-o", "first", "--no-render")
    columns = ["--sheet=Measured", "--strain-column=3", "--stress-column=4"]
    control = read(FAULTS / "control.csv").points
    assert read(tmp_path / "first/report.xlsx", *columns).points == near(control)
    keys = [f"--set=data.s.{option[2:].replace('-', '_')}" for option in columns]
    cdtreport("run", FAULTS / "control.ini", "--set=data.s.file=first/report.xlsx", *keys,
              "-o", "second", "--no-render")
    assert "data/original-1.xlsx" in (tmp_path / "second/case.ini").read_text()
    assert len(csv_rows((tmp_path / "second/data/measured.csv").read_text())) == len(control)


def test_inline_strings_runs_prefixes_and_cells_without_addresses(read):
    path = WORKBOOKS / "bare.xlsx"
    assert read(path).points == [(0, 0), (0.001, 7.5), (0.002, 12.25)]
    piped = subprocess.run([PROGRAM, "data", "-"], input=path.read_bytes(), capture_output=True)
    assert piped.stdout.split()[-1] == b"0.002,12.25"


def test_a_long_sheet_keeps_its_columns_and_a_later_table(read, save):
    points = loading(count=2100)
    rows = [["time (s)", *NAMES], *((i, x, y) for i, (x, y) in enumerate(points))]
    path = save(Test=[*rows, [], [*NAMES, "time (s)"], *((x, y, 1) for x, y in POINTS)])
    assert read(path).points == near(points)
    assert read(path, "--table=2").points == near(POINTS)


def test_what_is_no_sound_workbook_is_refused(save, cdtreport, tmp_path):
    def refusal(path):
        return cdtreport("data", path, status=2).stderr
    for old, new in [(b"</sheetData>", b""), (b'r="3"', b'r="1"'), (b'r="B2"', b'r="ZZZZ2"'),
                     (b"<worksheet", b'<!DOCTYPE worksheet [<!ENTITY a "b">]><worksheet')]:
        path = save(Test=[NAMES, *POINTS])
        rewrite(path, old, new)
        assert "damaged" in refusal(path)
    whole = save(Test=[NAMES, *POINTS]).read_bytes()
    path.write_bytes(whole[:-200])
    assert "no whole .xlsx workbook" in refusal(path)
    size = whole.rindex(b"PK\1\2") + 24  # where the last part declares its unpacked size
    path.write_bytes(whole[:size] + (2 * 10**9).to_bytes(4, "little") + whole[size + 4:])
    assert "workbook size limit of 1000000000 bytes" in refusal(path)
    (tmp_path / "old.xls").write_bytes(b"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1" + bytes(100))
    assert "save a sheet as CSV" in refusal("old.xls")
