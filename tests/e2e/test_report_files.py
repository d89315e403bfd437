"""What a report folder holds: the workbook, the CSV files, the scripts and their pictures."""
import csv
import math
import os
import re
import shutil
import subprocess
import xml.etree.ElementTree as ElementTree
import zipfile

import openpyxl
import pytest

from conftest import PAPER_CASE, PROGRAM, SOURCE, csv_rows

CHART = {"c": "http://schemas.openxmlformats.org/drawingml/2006/chart"}
FEW_STEPS = ["--set", "loading.steps=8"]
ODD_TITLE = "=1+1 `touch ran` $(touch ran) \"7\" 'a' @b run_12 _x001B_ \\ <&> {{name}} 5%"

# LibreOffice's setting for recalculating every formula of a workbook that it opens.
ALWAYS_RECALCULATE = """\
<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Office.Calc/Formula/Load">
<prop oor:name="OOXMLRecalcMode" oor:op="fuse"><value>0</value></prop></item></oor:items>
"""


def tool(*command, cwd=None):
    done = subprocess.run(list(map(str, command)), cwd=cwd, stdin=subprocess.DEVNULL,
                          capture_output=True, encoding="utf-8", timeout=300)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def reports(tmp_path_factory):
    """One of each kind, without pictures."""
    root = tmp_path_factory.mktemp("reports")
    (root / "paper.ini").write_text(PAPER_CASE)
    (root / "odd.ini").write_text(f"[report]\ntitle = {ODD_TITLE}\nauthor = @SUM(1)\n{PAPER_CASE}")
    copper, films = SOURCE / "examples/copper-film.ini", SOURCE / "examples/fit/films.ini"
    commands = {
        "run": ["run", "paper.ini", *FEW_STEPS],
        "copper": ["run", copper, *FEW_STEPS],
        "compare": ["compare", "odd.ini", "paper.ini", *FEW_STEPS],
        "sweep": ["sweep", "paper.ini", *FEW_STEPS, "--vary", "dimensionless.a=1:100:3:log",
                  "--vary", "dimensionless.kappa=0.02,0.01", "--set", "theories.compare=full"],
        "fit": ["fit", films, "--free", "dimensionless.k", "--set", "theories.compare=linear"],
    }
    for name, command in commands.items():
        tool(PROGRAM, *command, "--no-render", "-o", name, cwd=root)
    return {name: root / name for name in commands}


def values(path):
    """Every filled cell, with a formula's stored result."""
    book = openpyxl.load_workbook(path, data_only=True)
    return {(sheet.title, cell.coordinate): cell.value
            for sheet in book for row in sheet.iter_rows() for cell in row
            if cell.value not in (None, "")}


def table_below_headings(sheet):
    first_row = sheet[sheet.freeze_panes].row
    rows = list(sheet.iter_rows(min_row=first_row - 1, values_only=True))
    return rows[0], rows[1:]


def charts(folder):
    with zipfile.ZipFile(folder / "report.xlsx") as book:
        return [ElementTree.fromstring(book.read(name)) for name in book.namelist()
                if re.fullmatch(r"xl/charts/chart\d+\.xml", name)]


def test_the_workbook_opens_on_a_one_page_summary_and_ends_with_the_case(reports):
    book = openpyxl.load_workbook(reports["run"] / "report.xlsx")
    assert book.active.title == "Summary"
    assert book.active.sheet_properties.pageSetUpPr.fitToPage
    assert book.active.page_setup.fitToHeight in (None, 1)
    assert book.sheetnames[-1] == "Case"
    lines = [cell.value or "" for cell in book["Case"]["A"]]
    assert (reports["run"] / "case.ini").read_text().strip() in "\n".join(lines)
    assert tool(PROGRAM, "--version").splitlines()[0] in lines
    assert any("run paper.ini --set loading.steps=8" in line for line in lines)


def test_the_summary_and_the_first_page_open_with_the_specimen_beside_the_chart(reports):
    folder = reports["copper"]
    book = openpyxl.load_workbook(folder / "report.xlsx")
    drawing, chart = book["Summary"]._charts
    assert chart.anchor._from.row <= drawing.anchor._from.row < chart.anchor.to.row
    assert (drawing.anchor.to.col, drawing.anchor.to.colOff) == \
        (chart.anchor._from.col, chart.anchor._from.colOff)
    points = {row for row in book["Drawing"].iter_rows(min_row=2, values_only=True)}
    lines = (folder / "figures/data/specimen.dat").read_text().splitlines()[1:]
    assert {tuple(map(float, line.split())) for line in lines if line} <= points
    first_page = (folder / "report.gp").read_text().split("# Page 2")[0]
    assert re.findall(r"figures/(\S+)\.gp", first_page) == ["specimen", "stress-strain"]


def test_the_workbook_and_the_csv_hold_the_solvers_numbers(reports):
    folder = reports["copper"]
    headings, rows = table_below_headings(openpyxl.load_workbook(folder / "report.xlsx")["Curves"])
    table = csv_rows((folder / "data/curves.csv").read_text())
    assert len(rows) == len(table) > 20
    for cells, fields in zip(rows, table):
        for cell, field in zip(cells, fields.values()):
            assert cell == (pytest.approx(float(field), rel=1e-14, abs=0) if field else None)
    solved = csv_rows(tool(PROGRAM, "solve", folder / "case.ini"))
    column = headings.index("Mean stress, full (MPa)")
    assert [row[column] for row in rows] == pytest.approx(
        [float(row["stress_mpa"]) for row in solved if row["theory"] == "full"], rel=1e-12)


@pytest.mark.parametrize("kind", ["run", "compare", "sweep", "fit"])
def test_charts_are_scatter_charts_over_cells_with_true_caches(reports, kind):
    book = openpyxl.load_workbook(reports[kind] / "report.xlsx")
    assert len(charts(reports[kind])) > 3
    for chart in charts(reports[kind]):
        references = chart.findall(".//c:scatterChart/c:ser/*/c:numRef", CHART)
        assert references and not chart.findall(".//c:strRef", CHART)
        for reference in references:
            sheet, span = reference.find("c:f", CHART).text.replace("$", "").split("!")
            rows = book[sheet.strip("'")][span if ":" in span else f"{span}:{span}"]
            cached = [float(value.text) for value in reference.iterfind(".//c:v", CHART)]
            assert cached == [cell.value for (cell,) in rows if cell.value is not None]


@pytest.mark.parametrize("kind", ["run", "copper", "compare", "sweep", "fit"])
def test_no_axis_takes_its_format_from_the_cells(reports, kind):
    formats = [axis.find("c:numFmt", CHART) for chart in charts(reports[kind])
               for axis in chart.iterfind(".//c:valAx", CHART)]
    assert {code.get("sourceLinked") for code in formats} == {"0"}


def test_a_log_axis_below_one_ends_on_a_decade(reports):
    """LibreOffice would otherwise tick it at 8E-09 and the like."""
    axes = [axis for chart in charts(reports["run"])
            for axis in chart.iterfind(".//c:logBase/../..", CHART)]
    ends = [float(axis.find("c:scaling/c:max", CHART).get("val")) for axis in axes]
    decades = [math.log10(end) for end in ends if end < 1]
    assert decades and decades == pytest.approx([round(decade) for decade in decades])
    assert all(float(axis.find("c:majorUnit", CHART).get("val")) >= 10 for axis in axes)


@pytest.mark.parametrize("kind, name, last_key", [
    ("copper", "Curves", "Shear strain γ"), ("copper", "Energy", "Shear strain γ"),
    ("copper", "Profiles", "Distance from the wall (µm)"), ("sweep", "Results", "Theory")])
def test_the_columns_that_name_a_row_stay_in_view(reports, kind, name, last_key):
    sheet = openpyxl.load_workbook(reports[kind] / "report.xlsx")[name]
    assert sheet[sheet.freeze_panes].offset(-1, -1).value == last_key


def test_printed_pages_break_between_tables_and_clip_no_title(reports):
    book = openpyxl.load_workbook(reports["compare"] / "report.xlsx")
    sheet = book["Key results"]
    tops = [sheet.cell(gap.id + 1, 1).value for gap in sheet.row_breaks.brk]
    assert tops and all(top.startswith("Key results, theory") for top in tops)
    sheet = openpyxl.load_workbook(reports["copper"] / "report.xlsx")["Curves"]
    assert sheet.page_setup.fitToWidth > 1
    assert f"$A${sheet[sheet.freeze_panes].row - 1}:" in str(sheet.print_area)


def test_a_theory_has_one_pen_in_the_workbook_and_the_scripts(reports):
    figures = reports["run"] / "figures"
    style = (figures / "style.gpi").read_text()
    colours = dict(re.findall(r'set linetype (\d+) .*"#(\w+)"', style))
    scripts = "".join(script.read_text() for script in figures.glob("*.gp"))
    for theory, number, dash in ("full", "1", None), ("no-taylor", "2", "dash"), \
            ("linear", "3", "dashDot"):
        assert set(re.findall(rf'lt (\d+) dt (\d+).* title "{theory}"', scripts)) == {(number,) * 2}
        lines = [series.find("c:spPr/{*}ln", CHART) for chart in charts(reports["run"])
                 for series in chart.iterfind(f".//c:ser/c:tx[c:v='{theory}']/..", CHART)]
        assert {line.find(".//{*}srgbClr").get("val") for line in lines} == {colours[number]}
        assert {line.find("{*}prstDash").get("val") if len(line) > 1 else None
                for line in lines} == {dash}


def test_a_map_is_a_coloured_grid_of_its_tables_values(reports):
    sheet = openpyxl.load_workbook(reports["sweep"] / "report.xlsx")["Maps"]
    title = next(cell for cell in sheet["A"] if str(cell.value).startswith("Peak stress, "))
    scales = {sheet[str(scale.sqref)][0][0].row: scale for scale in sheet.conditional_formatting}
    scale = scales[min(row for row in scales if row > title.row)]
    assert scale.rules[0].type == "colorScale"
    grid = sheet[str(scale.sqref)]
    shown = {(sheet.cell(grid[-1][0].row + 1, cell.column).value, sheet.cell(cell.row, 1).value):
             cell.value for row in grid for cell in row}
    points = (reports["sweep"] / "figures/data/peak-stress-map.dat").read_text().splitlines()[1:]
    assert len(points) == len(shown) == 6
    for _, _, stress, a, kappa in (map(float, point.split()) for point in points):
        (value,) = [value for key, value in shown.items() if key == pytest.approx((a, kappa))]
        assert value == pytest.approx(stress, rel=1e-10)


def test_libreoffice_recalculates_every_kind_to_the_same_values(reports, tmp_path):
    # The copies get wrong stored results, so that only a recalculation can put them right.
    for kind, folder in reports.items():
        with zipfile.ZipFile(folder / "report.xlsx") as source, \
                zipfile.ZipFile(tmp_path / f"{kind}.xlsx", "w") as copy:
            for name in source.namelist():
                copy.writestr(name, re.sub(rb"</f><v>[^<]*", b"</f><v>7", source.read(name)))
    assert values(tmp_path / "run.xlsx") != values(reports["run"] / "report.xlsx")
    (tmp_path / "profile/user").mkdir(parents=True)
    (tmp_path / "profile/user/registrymodifications.xcu").write_text(ALWAYS_RECALCULATE)
    tool("soffice", f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}", "--headless",
         "--convert-to", "xlsx", "--outdir", "again", *tmp_path.glob("*.xlsx"), cwd=tmp_path)
    for kind, folder in reports.items():
        assert values(tmp_path / f"again/{kind}.xlsx") == pytest.approx(
            values(folder / "report.xlsx"), rel=1e-12, abs=0)


@pytest.mark.parametrize("kind", ["run", "compare", "sweep", "fit"])
def test_scripts_draw_from_elsewhere_after_a_move(reports, kind, tmp_path):
    moved = tmp_path / "<it's `a` \"σ\" @folder"
    shutil.copytree(reports[kind], moved)
    scripts = sorted(moved.glob("figures/*.gp"))
    tool("gnuplot", *(f"./{script.relative_to(tmp_path)}" for script in scripts),
         moved / "report.gp", cwd=tmp_path)
    assert os.listdir(tmp_path) == [moved.name]
    for script in scripts:
        assert len(script.read_text().splitlines()) < 45
        assert script.with_suffix(".png").read_bytes().startswith(b"\x89PNG")
    text = " ".join(tool("pdftotext", moved / "report.pdf", "-").split())
    assert "Findings" in text and f"Figure {len(scripts)}." in text
    if kind == "compare":
        assert ODD_TITLE[:30] in text


def test_text_stays_text(cdtreport, paper_case, tmp_path):
    cdtreport("run", paper_case, *FEW_STEPS, "-o", "out", "--format", "svg",
              "--set", f"report.title={ODD_TITLE}", "--set", "report.author=+1",
              "--set", "report.notes=" + "long " * 9000)
    assert not list(tmp_path.rglob("ran"))
    assert ODD_TITLE in " ".join(tool("pdftotext", tmp_path / "out/report.pdf", "-").split())
    book = openpyxl.load_workbook(tmp_path / "out/report.xlsx")
    assert book["Summary"]["A1"].value == ODD_TITLE
    assert {sheet.title for sheet in book for row in sheet.iter_rows() for cell in row
            if cell.data_type == "f"} == {"Calculator"}
    assert "".join(cell.value or "" for cell in book["Case"]["A"]).count("long") >= 9000
    with zipfile.ZipFile(tmp_path / "out/report.xlsx") as parts:
        assert b" _x001B_" not in parts.read("xl/sharedStrings.xml")
    picture = ElementTree.parse(tmp_path / "out/figures/stress-strain.svg")
    assert "no-taylor" in "".join(picture.getroot().itertext())


def test_no_csv_field_starts_a_formula(reports):
    fields = [field for path in reports["compare"].glob("data/*.csv")
              for row in csv.reader(path.read_text().splitlines()) for field in row]
    assert "'" + ODD_TITLE in fields
    assert all(math.isfinite(float(field)) for field in fields if field.startswith(tuple("=+-@")))


def test_the_same_command_gives_the_same_workbook(cdtreport, paper_case, tmp_path):
    books = []
    for zone, epoch in ("UTC", "0"), ("Asia/Tokyo", "0"), ("UTC", "1700000000"):
        cdtreport("run", paper_case, *FEW_STEPS, "--no-render", "-o", "out", "--force",
                  env={"SOURCE_DATE_EPOCH": epoch, "TZ": zone})
        books.append((tmp_path / "out/report.xlsx").read_bytes())
        created = openpyxl.load_workbook(tmp_path / "out/report.xlsx").properties.created
        assert created.year == (1970 if epoch == "0" else 2023)
    assert books[0] == books[1] != books[2]


def test_a_long_curve_is_thinned_in_the_workbook_but_not_the_csv(cdtreport, paper_case, tmp_path):
    cdtreport("run", paper_case, "--no-render", "-o", "out", "--set", "loading.steps=3500",
              "--set", "theories.compare=linear")
    table = csv_rows((tmp_path / "out/data/curves.csv").read_text())
    sheet = openpyxl.load_workbook(tmp_path / "out/report.xlsx", read_only=True)["Curves"]
    rows = list(sheet.iter_rows(max_col=2, values_only=True))
    strains = [row[1] for row in rows if isinstance(row[1], (int, float))]
    assert len(strains) == 10000 < len(table)
    assert any(f"10000 of its {len(table)} rows" in str(row[0]) for row in rows[:4])
    for corner in 0.00102, 0.1, 0.098, -0.00098, -0.00112:
        assert min(abs(strain - corner) for strain in strains) < 1e-15


def test_a_folder_of_templates_replaces_the_built_in_ones(cdtreport, paper_case, tmp_path):
    cdtreport("templates", "style")
    cdtreport("templates", "style", status=2)
    figure = tmp_path / "style/figure.gp"
    figure.write_bytes(b"\xef\xbb\xbf# ours\r\n" + figure.read_bytes().replace(b"\n", b"\r\n"))
    (tmp_path / "style/yield.gp").write_text('# only "{{title}}"\n')
    (tmp_path / "style/yeild.gp").write_text("")
    (tmp_path / "style/style.gpi").unlink()
    run = ["run", paper_case, *FEW_STEPS, "--no-render", "--templates", "style", "-o"]
    assert "yeild.gp is named after no figure" in cdtreport(*run, "out").stderr
    assert (tmp_path / "out/figures/energy.gp").read_bytes().startswith(b"# ours\n# Draws")
    assert (tmp_path / "out/figures/yield.gp").read_text() == '# only "Close-up of yield"\n'
    assert "set linetype 14" in (tmp_path / "out/figures/style.gpi").read_text()

    (tmp_path / "style/map.gp").write_text("\nset title {{title}}\n")
    assert "style/map.gp:2: {{title}} is text" in cdtreport(*run, "bad", status=2).stderr
    assert not (tmp_path / "bad").exists()
