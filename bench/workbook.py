"""Reading a million rows from a workbook: `cdtreport data` beside openpyxl's read-only mode."""
import math
import pathlib
import sys
import tempfile
import zipfile

import openpyxl

from common import PROGRAM, measure, show

ROWS = 1_000_000
SHEET = "xl/worksheets/sheet1.xml"
PEER = ("import sys, openpyxl; sheet = openpyxl.load_workbook(sys.argv[1], read_only=True).active;"
        "points = [row[:2] for row in sheet.values]")


def row_xml(row: int, columns: int) -> bytes:
    strain = 0.02 * row / ROWS
    values = [strain, 100 * math.tanh(200 * strain), *(row / (7 + i) for i in range(columns - 2))]
    cells = "".join(f'<c r="{chr(65 + i)}{row + 2}"><v>{value!r}</v></c>'
                    for i, value in enumerate(values))
    return f'<row r="{row + 2}">{cells}</row>'.encode()


def write_workbook(path: pathlib.Path, columns: int) -> None:
    """openpyxl writes the headings; the rows are added as XML, which is many times faster."""
    book = openpyxl.Workbook()
    book.active.append(["strain", "stress (MPa)", *(f"time {i}" for i in range(columns - 2))])
    book.save(path)
    with zipfile.ZipFile(path) as small:
        parts = {name: small.read(name) for name in small.namelist()}
    head, end, tail = parts.pop(SHEET).partition(b"</sheetData>")
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as large:
        for name, content in parts.items():
            large.writestr(name, content)
        with large.open(SHEET, "w") as sheet:
            sheet.write(head.replace(b'1"/><sheetViews', b'%d"/><sheetViews' % (ROWS + 1)))
            for first in range(0, ROWS, 1000):
                sheet.write(b"".join(row_xml(first + i, columns) for i in range(1000)))
            sheet.write(end + tail)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = pathlib.Path(folder, "long.xlsx")
        for columns in (2, 10):
            write_workbook(path, columns)
            readers: dict[str, list[object]] = {"cdtreport data": [PROGRAM, "data", path]}
            if columns == 2:
                readers["openpyxl"] = [sys.executable, "-c", PEER, path]
            for name, command in readers.items():
                cost = measure(command)
                show(f"{ROWS} rows of {columns} columns, {name}",
                     f"{cost.seconds:.1f} s, {cost.megabytes:.0f} MB")


if __name__ == "__main__":
    main()
