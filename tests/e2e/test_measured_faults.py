"""Laboratory files that could be misread: each gives the right curve, or says how to get it."""
import random
import shutil

import pytest

from conftest import csv_rows
from measured import (FAULTS, HEAD, MODULUS, SAMPLINGS, SHAPES, STRAIGHT, cycled,  # noqa: F401
                      elastic_leg, loading, near, noisy, read_fixture, table)

CONTROL = [tuple(map(float, line.split(",")))
           for line in (FAULTS / "control.csv").read_text().splitlines()[1:]]
SIZES = ["--area", "10mm^2", "--gauge-length", "10mm"]
PILLAR = ["--area", "4um^2", "--gauge-length", "2um", "--shear-strain", "engineering"]


@pytest.mark.parametrize("name, options, words, cure", [
    ("tensor-shear.csv", ["--stress-unit", "MPa"], "tensor component", ["shear-strain"]),
    ("lift-off.txt", PILLAR, "lines 2 to 11 were left out", []),
    ("fracture.csv", [], "lines 37 to 39 were left out", []),
    ("offset.csv", [], "--strain-offset 0.003 or --strain-offset auto", ["strain-offset"]),
    ("late-clicks.csv", [], "out of order: the strain falls back at lines 35, 36", ["sort"]),
    ("swapped.txt", ["--strain-unit", "%", "--stress-unit", "MPa"], "look swapped",
     ["strain-column", "stress-column"]),
])
def test_the_control_curve_in_disguise(read, name, options, words, cure):
    reading = read(FAULTS / name, *options)
    reading.warning(words)
    cured = reading.obey(*cure)
    assert cured.points == near(CONTROL, 1e-6, 1e-3)
    assert not (cure and cured.warnings)


@pytest.mark.parametrize("name, keys", [
    ("tensor-shear.csv", "stress_unit = MPa\nshear_strain = tensor"),
    ("lift-off.txt", "area = 4 um^2\ngauge_length = 2 um"),
    ("fracture.csv", ""),
    ("offset.csv", "strain_offset = auto"),
    ("late-clicks.csv", "sort = strain"),
    ("swapped.txt", "strain_unit = %\nstress_unit = MPa\nstrain_column = 2\nstress_column = 1"),
])
def test_a_fit_sees_through_the_disguise(cdtreport, tmp_path, name, keys):
    case = (FAULTS / "control.ini").read_text().replace("control.csv", str(FAULTS / name))
    (tmp_path / "case.ini").write_text(f"{case}{keys}\n")
    cdtreport("fit", "case.ini", "--free", "k,peierls_stress", "-o", "out", "--no-render", "-j1")
    fitted = dict(line.split(" = ") for line in (tmp_path / "out/case.ini").read_text().splitlines()
                  if line.startswith(("k = ", "peierls_stress = ")))
    assert float(fitted["k"].split()[0]) == pytest.approx(2e-4, rel=0.01)
    assert float(fitted["peierls_stress"].split()[0]) == pytest.approx(5, rel=0.03)


@pytest.mark.parametrize("name, count, last, words", [
    ("two-lengths.txt", 6, (0.005, 50), "preferred to column 4 “Position_mm”"),
    ("two-lengths-fr.txt", 6, (0.005, 50), "preferred to column 4 “Déplacement[mm]”"),
    ("markers.csv", 12, (1.1e-5, 2.2e-5), None),
    ("numbered-channels.txt", 6, (0.05, 1000), "“Weg” was preferred to column 4 “7001”"),
    ("repeated-blocks.dat", 15, (0.014, 4.2), None),
    ("gauge-unused.csv", 6, (0.05, 25), "preferred to column 4 “Odkształcenie”"),
])
def test_the_machines_files(read, name, count, last, words):
    reading = read(FAULTS / name, *SIZES, "--test", "tension")
    assert len(reading.points) == count and reading.points[-1] == pytest.approx(last)
    if words:
        reading.warning(words)
        cured = reading.obey("strain-column")
        assert cured.points == reading.points and not cured.warnings
    else:
        assert not reading.warnings


def test_one_bad_strain_brings_no_advice_to_negate(read):
    reading = read(FAULTS / "last-row.csv")
    assert "negate" not in reading.warning("line 8") and reading.points[-1] == (0.02, 48)
    kept = reading.obey("lines")
    assert "negate" not in kept.warning("line 8") and kept.points[-1] == (-0.005, 48)
    assert not read(FAULTS / "last-row.csv", "--lines", "2:7").warnings


def test_lines_may_pass_over_a_row_that_is_refused(read, cdtreport, tmp_path):
    (tmp_path / "code.csv").write_text(table(STRAIGHT[:3] + [(0.0025, 9.9e37)] + STRAIGHT[3:]))
    assert "--lines" in cdtreport("data", "code.csv", status=2).stderr
    reading = read(tmp_path / "code.csv", "--lines", "2:4, 6:99")
    assert reading.points == near(STRAIGHT) and not reading.warnings


@pytest.mark.parametrize("shape", ["linear", "saturating", "stiffening", "plateau"])
def test_points_out_of_order(read, shape):
    points = loading(shape)
    shuffled = random.Random(3).sample(points, len(points))
    for rows in [shuffled, points[::-1], points[1:] + points[:1], points[20:] + points[:20],
                 points[:10] + points[11:] + [points[10]], points[::2] + points[21::2],
                 points[:9] + [points[30]] + points[9:30] + points[31:]]:
        for sign in (1, -1):
            reading = read([(sign * x, sign * y) for x, y in rows])
            reading.warning("out of order")
            cured = reading.obey("sort")
            assert cured.points == near([(sign * x, sign * y) for x, y in sorted(rows)])
            assert not cured.warnings


def test_sorting_a_real_reversal_is_questioned(read):
    assert "--sort none" in read(cycled(loading(), 40), "--sort", "strain").warnings[0]


@pytest.mark.parametrize("shape", ["linear", "saturating", "plateau"])
@pytest.mark.parametrize("unit, factor", [("MPa", 1), ("GPa", 1e-3), ("ksi", 1 / 6.894757293168)])
def test_swapped_columns(read, shape, unit, factor):
    points, units = loading(shape), ["--strain-unit", "%", "--stress-unit", unit]
    rows = [(100 * x, factor * y) for x, y in points]
    assert not read(table(rows, None, " "), *units).warnings
    reading = read(table([(y, x) for x, y in rows], None, " "), *units)
    reading.warning("look swapped")
    cured = reading.obey("strain-column", "stress-column")
    assert cured.points == near(points) and not cured.warnings


@pytest.mark.parametrize("shape", SHAPES)
def test_a_curve_without_headings_is_not_called_swapped(read, shape):
    units = ["--strain-unit", "%", "--stress-unit", "MPa"]
    for offset in (0, 0.01):
        rows = [(0, 0)] + [(100 * (x + offset), y) for x, y in loading(shape)]
        assert "swapped" not in read(table(rows, None), *units).notes


@pytest.mark.parametrize("shape", ["linear", "saturating", "stiffening", "plateau"])
@pytest.mark.parametrize("count, strain_noise, stress_noise", SAMPLINGS)
def test_an_offset(read, shape, count, strain_noise, stress_noise):
    for curve in (loading(shape, count), cycled(loading(shape, count), count)):
        points = noisy(curve, strain_noise, stress_noise)
        for offset in (0.003, -0.002):
            rows = [(x + offset, y) for x, y in points]
            reading = read(rows)
            reading.warning("--strain-offset")
            for cured in (reading.obey("strain-offset"), read(rows, "--strain-offset", "auto")):
                assert cured.points[-1][0] == pytest.approx(points[-1][0],
                                                            abs=1e-6 + 3 * strain_noise)
                assert not cured.warnings


def test_the_elastic_line_passes_over_a_toe_and_a_preload(read):
    points = loading(count=200)
    toe = [(0.001 + 0.0004 * i, 0.15 * i * i) for i in range(6)]
    for start in (toe, []):
        rows = start + [(x + 0.003, y) for x, y in points[3:]]
        assert read(rows, "--strain-offset", "auto").points[-1:] == near(points[-1:])


@pytest.mark.parametrize("strain, stress", [(1, -1), (-1, 1)])
def test_the_advice_on_signs_gives_a_positive_curve(read, strain, stress):
    points = elastic_leg(loading(), 0, 4)
    reading = read([(strain * x, stress * y) for x, y in points])
    reading.warning("opposite signs")
    assert reading.obey("negate").points == near(points)


@pytest.mark.parametrize("options, strain, stress", [
    (["--test", "tension"], 1, 1), (["--schmid-factor", "0.5"], 2, 0.5)])
def test_the_machines_compliance(read, options, strain, stress):
    points = loading()
    rows = [(10 * x + 0.05e-3 * 10 * y, 10 * y) for x, y in points]  # in mm and N
    reading = read(table(rows, "Stroke (mm),Load (N)"), *SIZES, *options,
                   "--compliance", "0.05 mm/kN")
    assert reading.points == near([(strain * x, stress * y) for x, y in points])
    assert not reading.warnings
    assert "runs backwards" in read(reading.path, *SIZES, *options, "--compliance=1um/N").notes


@pytest.mark.parametrize("strain, stress, doubtful", [
    ("strain_xy", "stress_xy", True), ("eps_12", "sigma_12", True), ("E13", "S13", True),
    ("LE23", "S23", True), ("exy", "sxy", True), ("ε₁₂", "σ₁₂", True), ("EPTOXZ", "SXZ", True),
    ("Strain YZ", "Stress YZ", True), ("\\epsilon_{13}", "tau", True),
    ("Dehnung xy", "Spannung xy", True), ("shear strain tensor", "stress", True),
    ("gamma_xy", "tau_xy", False), ("engineering strain_xy", "stress_xy", False),
    ("Strain 1", "Stress 2", False), ("Strain 01", "Stress 01", False), ("gamma", "sigma", False),
])
def test_a_heading_that_may_be_a_tensor_component(read, strain, stress, doubtful):
    text = table(STRAIGHT, f"{strain},{stress} (MPa)")
    reading = read(text)
    assert reading.points == near(STRAIGHT) and len(reading.warnings) == doubtful
    assert ("tensor component" in reading.notes) == doubtful
    for kind, factor in (("tensor", 2), ("engineering", 1)):
        cured = read(reading.path, "--shear-strain", kind)
        assert cured.points == near([(factor * x, y) for x, y in STRAIGHT]) and not cured.warnings


@pytest.mark.parametrize("head, kind", [
    ("Stroke (mm),Load (N)", "axial"), ("Depth (mm),Load (N)", "axial"),
    ("Ezz,Szz (MPa)", "axial"), ("strain,stress_x (MPa)", "axial"), ("E11,S11 (MPa)", "axial"),
    ("Allongement (mm),Force (N)", "axial"), ("epsilon,sigma (MPa)", "axial"),
    ("Zugversuch nach ISO 6892\nWeg (mm),Kraft (N)", "axial"),
    ("Essai de traction\nDéformation,Contrainte (MPa)", "axial"),
    ("# micropillar compression\n" + "# filler\n" * 40 + "strain,stress (MPa)", "axial"),
    ("Engineering strain,Engineering stress (MPa)", "axial"),
    ("拉伸试验\n应变,应力 (MPa)", "axial"),
    (HEAD, "shear"), ("Scherung,Schubspannung (MPa)", "shear"), ("gamma,tau (MPa)", "shear"),
    ("Test: torsion\nstrain,stress (MPa)", "shear"), ("Shear rig\nStroke (mm),Load (N)", "shear"),
    ("Cut from a tensile bar\n" + HEAD, "shear"),
    ("strain,stress (MPa)", None), ("Shear modulus: 41 GPa\nstrain,stress (MPa)", None),
    ("Operator: Fischer\nDisplacement (mm),Force (N)", None),
])
def test_axial_and_shear_tests_are_told_apart(read, head, kind):
    sizes = ["--area", "1mm^2", "--gauge-length", "1mm"] if "(N)" in head else []
    shear = read(table(STRAIGHT, head), *sizes)
    axial = read(shear.path, *sizes, "--test", "tension")
    assert (shear.header, axial.header) == ("gamma,stress_mpa", "strain,stress_mpa")
    assert shear.points == axial.points == near(STRAIGHT)
    assert (len(shear.warnings), len(axial.warnings)) == (kind == "axial", kind == "shear")
    if kind == "axial":
        assert not shear.obey("test").warnings and not shear.obey("shear-strain").warnings


def test_a_tensile_tests_preamble(read):
    read(FAULTS / "axial.csv", "--area", "10mm^2").warning("line 1 “Type of Test,Tensile”")
    assert not read(FAULTS / "axial.csv", "--area", "10mm^2", "--test", "biaxial").warnings


@pytest.mark.parametrize("options, words", [
    (["--test=tension", "--schmid-factor=0.4"], "shear tests only"),
    (["--test=biaxial", "--shear-strain=tensor"], "shear tests only"),
    (["--schmid-factor=0.4", "--shear-strain=tensor"], "only one of them"),
    (["--lines=7"], "FROM:TO"), (["--lines=9:3"], "must rise"), (["--lines=0:3"], "from 1"),
    (["--lines=90:99"], "lines 2 to 36"), (["--lines=5:5"], "at least two rows"),
    (["--table=2"], "only 1 table"), (["--table=0"], "whole number"), (["--sheet=1"], "text file"),
    (["--compliance=2nm"], "length per force"), (["--compliance=2nm/mN"], "--gauge-length"),
    (["--strain-offset=some"], "auto"), (["--sort=stress"], "none or strain"),
])
def test_bad_keys_are_refused(cdtreport, options, words):
    assert words in cdtreport("data", FAULTS / "control.csv", *options, status=2).stderr


@pytest.mark.parametrize("machine, sample", [
    ("Crosshead (mm)", "Extensometer (mm)"), ("Displacement (mm)", "Clip gauge extension (mm)"),
    ("Traversenweg (mm)", "Standardweg (mm)"), ("Position (mm)", "Strain 1 (mm)"),
    ("Desplazamiento (mm)", "Extensómetro (mm)"), ("Course (mm)", "Extensomètre (mm)"),
    ("Перемещение (mm)", "Удлинение (mm)"), ("Stroke (mm)", "Ext.1 (mm)"),
])
def test_an_extensometer_is_preferred(read, machine, sample):
    rows = "".join(f"{30 * x:g},{10 * y},{10 * x:g}\n" for x, y in STRAIGHT)
    reading = read(f"{machine},Force (N),{sample}\n{rows}", *SIZES, "--test", "tension")
    reading.warning(f"preferred to column 1 “{machine}”")
    assert reading.points == near(STRAIGHT)


@pytest.mark.parametrize("labels", [
    {0: "Contact"}, {0: "Start", 1: "Touch", 2: "Go"}, {3: "Max load", 5: "End"},
    dict.fromkeys(range(6), "Loading"), {i: "Hold" for i in (0, 1, 2, 3, 5)}])
@pytest.mark.parametrize("column", [0, 1, 2])
def test_labels_cost_no_heading_and_no_row(read, labels, column):
    rows = [["strain", "stress (MPa)"]] + [[str(x), str(y)] for x, y in STRAIGHT]
    for index, row in enumerate(rows):
        row.insert(column, labels.get(index - 1, "") if index else "Marker")
    reading = read("".join(";".join(row) + "\n" for row in rows))
    assert reading.points == near(STRAIGHT) and not reading.warnings


@pytest.mark.parametrize("head", [
    "1,2,strain,stress (MPa)", "101,102,Strain,Stress\nV,V,-,MPa", "t,7,strain,stress_mpa",
    "Lab 4\n\n0,1,Déformation,Contrainte [MPa]"])
def test_numbers_as_channel_names(read, head):
    reading = read(head + "\n" + "".join(f"5,6,{x},{y}\n" for x, y in STRAIGHT))
    assert reading.points == near(STRAIGHT) and not reading.warnings


@pytest.mark.parametrize("head", [
    "Time,strain,stress\n1,2,3\ns,-,MPa", "Time,strain,stress\ns,-,MPa\n1,2,3",
    "Time,strain,stress (MPa)\n101,102,103"])
def test_a_row_that_numbers_the_columns_is_no_point(read, head):
    reading = read(head + "\n" + "".join(f"{y},{x},{y}\n" for x, y in STRAIGHT))
    assert reading.points == near(STRAIGHT) and not reading.warnings


def test_labels_between_spaces(read):
    labels = {0: "start of test", 3: "yield"}
    reading = read("strain stress[MPa] note\n" + "".join(
        f"{x} {y} {labels.get(i, '')}\n" for i, (x, y) in enumerate(STRAIGHT)))
    assert reading.points == near(STRAIGHT) and not reading.warnings


@pytest.mark.parametrize("head", [
    HEAD, "Block {0}\n" + HEAD, "Acquired,{0}.5,{0}\nstrain,stress\n-,MPa",
    "\nPage {0} of 4\n" + HEAD])
def test_repeated_headings_are_no_rows(read, head):
    points = loading()
    reading = read("".join(table(points[i:i + 10], head.format(i)) for i in range(0, 40, 10)))
    assert reading.points == near(points) and not reading.warnings


@pytest.mark.parametrize("between", ["", "\n", HEAD + "\n", f"\nSpecimen B\n{HEAD}\n"])
def test_several_tests_in_one_file(read, between):
    curves = [loading(shape) for shape in ("linear", "plateau", "saturating")]
    reading = read(f"Specimen A\n{HEAD}\n" + between.join(table(each, None) for each in curves))
    reading.warning("--table 2")
    assert reading.points == near(curves[0])
    for number, curve in enumerate(curves, 1):
        chosen = read(reading.path, "--table", number)
        assert chosen.points == near(curve) and not chosen.warnings
    assert len(read(reading.path, "--lines", "1:999").points) == 120


def test_the_report_shows_what_was_left_out_and_corrected(cdtreport, tmp_path):
    shutil.copy(FAULTS / "fracture.csv", tmp_path)
    (tmp_path / "case.ini").write_text(
        (FAULTS / "control.ini").read_text().replace("control.csv", "fracture.csv") +
        "strain_offset = 0.01 %\nwalls = one\nwidth = 1 um\nweight = 3\n")
    cdtreport("run", "case.ini", "--set=k=2e-4", "--set=peierls_stress=5MPa", "-o", "out",
              "--no-render")

    def rows(name):
        return csv_rows((tmp_path / f"out/data/{name}.csv").read_text())
    assert [(row["line"], float(row["gamma"]), row["reason"]) for row in rows("left-out")] == [
        (str(line), pytest.approx(strain - 1e-4), "after fracture")
        for line, strain in ((37, 0.0205), (38, 0.021), (39, 0.022))]
    first, second = (row["correction"] for row in rows("corrections"))
    assert "lines = 2:39" in first and "offset of 0.0001" in second.replace("1e-4", "0.0001")
    assert (rows("samples")[0]["walls"], rows("samples")[0]["weight"]) == ("one", "3")
    script = (tmp_path / "out/figures/measured-1.gp").read_text()
    assert 'title "left out"' in script and "one wall" in script
    # One wall is half of a layer twice as wide, which the curve was computed for.
    assert float(rows("measured")[-1]["stress_mpa_full"]) == pytest.approx(113.4, abs=0.2)


def test_stiffness_is_judged_by_the_tests_own_modulus(cdtreport, tmp_path):
    """Young's modulus is 2.66 shear moduli, so this elastic line is too steep only for shear."""
    (tmp_path / "pull.csv").write_text(table(
        [(1e-5 * i, 2.66 * MODULUS * 1e-5 * i) for i in range(4)], "strain (-),stress (MPa)"))
    (tmp_path / "case.ini").write_text(
        (FAULTS / "control.ini").read_text().replace("control.csv", "pull.csv") +
        "[slip]\nangles = 30\n[loading]\npath = 0.002\nsteps = 4\n")
    for test, is_doubted in (("plane-shear", True), ("tension", False)):
        said = cdtreport("run", "case.ini", "--set", f"loading.test={test}", "--no-render").stderr
        assert ("even an elastic crystal" in said) == is_doubted


@pytest.mark.parametrize("compliance", [None, "0", "2 um/N"])
def test_a_soft_machine_is_noticed(cdtreport, tmp_path, compliance):
    """On 1 mm² and 10 mm, 2 µm/N is eight times the crystal's own give."""
    (tmp_path / "soft.csv").write_text(table(
        [(10 * x + 0.002 * y, y) for x, y in loading(count=80)], "Shear travel (mm),Force (N)"))
    (tmp_path / "case.ini").write_text(
        "[material]\npreset = copper\n[loading]\npath = 0.002\nsteps = 4\n[data.soft]\n"
        "file = soft.csv\narea = 1 mm^2\ngauge_length = 10 mm\n" +
        (f"compliance = {compliance}\n" if compliance else ""))
    said = cdtreport("run", "case.ini", "--no-render").stderr
    assert ("rises by 4.46 GPa" in said and "give compliance" in said) == (compliance is None)
