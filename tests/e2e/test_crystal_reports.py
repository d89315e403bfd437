"""The report on any crystal in any test. Expected values come from `solve` and closed forms."""
import math
import re

import numpy as np
import openpyxl
import pytest
from conftest import PAPER_CASE, SOURCE
from report_run import four_digits, percent, run_fixture  # noqa: F401

SHEAR_MODULUS = 41000  # MPa, of the preset
LAYER = "[material]\npreset = copper\n[specimen]\nwidth = 1 um\n"
FCC_111 = LAYER + "[slip]\nlattice = fcc\nnormal = 1 1 1\ndirection = 1 -1 0\n"
GROWING = """\
[dimensionless]
k = 1e-3
a = 2
gamma0 = 1e-3
xi = 3e-3
kappa = 1e-3
eta = 10
[loading]
path = 0.1
steps = 50
[theories]
compare = ssd-growth
"""


def example(name):
    return (SOURCE / "examples" / f"{name}.ini").read_text()


def settings(*entries):
    return [word for entry in entries for word in ("--set", entry)]


def column(rows, name):
    return np.array([float(row[name] or "nan") for row in rows])


def workbook(report):
    return openpyxl.load_workbook(report.folder / "report.xlsx")


def all_text(report):
    return "\n".join(cell for sheet in workbook(report) if sheet.title != "Case"
                     for row in sheet.values for cell in row if isinstance(cell, str))


def keys(report, figure):
    """The names in a figure's key."""
    script = (report.folder / "figures" / f"{figure}.gp").read_text()
    return re.findall(r' with .* title "(.+)"', script)


def unit(indices):
    vector = np.array([float(index) for index in re.findall(r"-?\d", indices)])
    return vector / np.linalg.norm(vector)


def test_a_film_s_systems_are_those_of_its_lattice_and_curves(run):
    report = run(example("bulge-test"), *settings("loading.path=1%", "theories.compare=full"))
    rows, systems = report.solve(), report.table("slip-systems")
    along, normal = unit("1 -1 0"), unit("1 1 1")
    across = np.cross(normal, along)
    stress = np.outer(along, along) + 0.33 * np.outer(across, across)
    slips = np.array([column(rows, f"mean_slip_{number}") for number in range(1, 13)])
    strains, shares = column(rows, "strain"), abs(slips[:, -1]) / abs(slips[:, -1]).sum()
    for system, slip, share in zip(systems, slips, shares):
        m, s = unit(system["plane"]), unit(system["direction"])
        assert float(system["schmid_factor"]) == pytest.approx(abs(s @ stress @ m), abs=1e-12)
        line = np.cross(normal, m)
        assert float(system["gnd_factor"]) == pytest.approx(np.linalg.norm(line), abs=1e-12)
        if system["screw_part"]:
            screw = abs(s @ line) / np.linalg.norm(line)
            assert float(system["screw_part"]) == pytest.approx(screw)
            assert float(system["edge_part"]) ** 2 == pytest.approx(1 - screw ** 2, abs=1e-12)
        assert float(system["slip_share"]) == pytest.approx(share, abs=1e-4)
        if share == 0:
            assert system["onset"] == "idle"
            continue
        first = np.flatnonzero(slip)[0]
        assert strains[first - 1] - 1e-12 <= float(system["onset"]) <= strains[first]
        assert float(system["sense"]) == np.sign(slip[-1])
    screws = np.nansum(column(systems, "gnd_share") * column(systems, "screw_part"))
    assert screws == pytest.approx(column(rows, "screw_density")[-1]
                                   / column(rows, "mean_density")[-1])

    major, minor = shares.max(), shares[shares > 0].min()
    assert report.numbers("# of the 12 slip systems carry the plastic strain: # % of the slip") == [
        np.count_nonzero(shares), percent(2 * major)]
    assert report.numbers("and 1 like it, # % on") == [percent(4 * minor)]
    assert len(keys(report, "slip-by-system")) == len(keys(report, "system-profiles")) == 2
    assert column(report.table("system-curves"), "mean_driven_slip_5_full") == pytest.approx(
        abs(slips[4]))

    peak = column(rows, "stress_mpa")[-1]
    bulk = column(report.solve("specimen.walls=none"), "stress_mpa")[-1]
    assert report.numbers("walls add # MPa to the bulk crystal's peak stress of # MPa") == [
        four_digits(peak - bulk), four_digits(bulk)]
    assert column(report.table("size-effect"), "bulk_flow_stress_mpa_full") == four_digits(bulk)
    assert keys(report, "size-effect") == keys(report, "size-effect-yield") == [
        "full", "bulk: full"]

    text = all_text(report)
    assert "shear strain" not in text.lower() and "γ =" not in text
    assert "no second method applies" in text and "ayer method" not in text
    assert "two methods" not in text and "independent method" not in text
    assert report.table("refinement")[0]["check"] == "refinement and the balance of work"
    assert "replay of one such step in short steps" in text


def test_one_system_leaves_stress_elastic_and_turns_the_lattice(run):
    report = run(LAYER, *settings("slip.angles=30", "loading.test=plane-shear", "loading.path=1%",
                                  "loading.steps=10", "theories.compare=no-taylor"))
    last = report.solve()[-1]
    locked = SHEAR_MODULUS * 0.01 * math.sin(math.radians(60)) ** 2
    assert report.numbers("strain: # MPa of the peak stress of “no-taylor” (# %) is elastic") == [
        four_digits(locked), percent(locked / float(last["stress_mpa"]))]
    profile = [row for row in report.table("profiles") if float(row["gamma"]) == 0.01]
    # Lines along the walls keep their direction, so only the elastic shear and the slip turn it.
    shear = float(last["stress_over_mu"])
    slip = float(last["beta_center"])
    assert column(profile, "rotation_2_deg_no_taylor")[[0, len(profile) // 2]] == pytest.approx(
        np.degrees([shear / 2, shear / 2 - slip * math.sin(math.radians(30)) ** 2]))
    assert keys(report, "lattice-rotation") == ["about axis 2"]
    assert not column(profile, "screw_density_no_taylor").any()
    assert column(profile, "edge_density_no_taylor")[0] == four_digits(float(last["wall_density"]))
    assert report.table("refinement")[0]["check"].endswith("the layer method")


def test_growing_ssds_split_the_gap_three_ways_and_overtake_the_gnds(run):
    report = run(GROWING)
    grown = report.solve()
    top = column(grown, "stress_over_mu")[-1]
    full, ssds, base = (report.peak(name, "stress_over_mu")
                        for name in ("full", "ssd-only", "no-taylor"))
    parts = np.array([ssds - base, full - ssds, top - full])
    assert report.numbers("The initial SSDs cause # % of that gap, Taylor hardening by GNDs # %, "
                          "and the growth of SSDs # %") == list(map(percent, parts / (top - base)))
    gap = column(report.table("gap"), "stress_over_mu")
    assert gap[1:4] == pytest.approx(parts, abs=gap[-1]) and gap[1:4].sum() == pytest.approx(gap[0])

    bulk = column(report.solve("specimen.walls=none"), "stress_over_mu")[-1]
    assert report.numbers("walls add # µ to the bulk crystal's peak stress of # µ") == [
        pytest.approx(top - bulk, rel=5e-3), four_digits(bulk)]

    more_gnds = column(grown, "gamma")[column(grown, "mean_density") > column(grown, "ssd_density")]
    for sentence, strain in [("GNDs overtake the SSDs", more_gnds[0]),
                             ("SSDs overtake the GNDs", more_gnds[-1])]:
        where = r" (?:near γ = (\S+?)|between γ = (\S+) and (\S+?))[.,] "
        near, low, high = re.search(sentence + where, report.text).groups()
        assert float(low or near) - 0.002 <= strain <= float(high or near) + 0.002
    profile = [row for row in report.table("profiles")
               if float(row["gamma"]) == 0.1 and float(row["x"]) <= 1]
    among_gnds = column(profile, "density_ssd_growth") > column(profile, "ssd_density_ssd_growth")
    last = np.flatnonzero(among_gnds)[-1]
    inner, outer = 100 * column(profile, "x")[last:last + 2] / 2
    assert inner <= report.numbers("GNDs prevail within about # % of the width")[0] <= outer


def test_other_widths_follow_the_real_path(run):
    report = run(GROWING, *settings("loading.path=0.019,-0.02", "loading.steps=2", "k=3e-4"))
    half, = (row for row in report.table("size-effect") if float(row["width"]) == 1)
    real, direct = (-column(report.solve("a=1", *path), "stress_over_mu")[-1]
                    for path in ([], ["loading.path=-0.02"]))
    assert float(half["flow_stress_over_mu_ssd_growth"]) == pytest.approx(real, rel=0.01)
    assert real > 1.03 * direct
    assert "less closely than the case" in all_text(report)


def test_a_bulk_crystal_has_nothing_of_a_layer(run):
    report = run(example("bulk-tension"), *settings("loading.path=2%,0"))
    assert not {"Profiles", "Size effect"} & set(workbook(report).sheetnames)
    assert not {"layer-thickness", "screw-edge", "lattice-rotation"} & report.figures()
    text = all_text(report).lower()
    for words in ["boundary layer", "the layer's", "on the layer", "of the layer", "the width",
                  "piling up", "pile-up", "back stress", "shear strain"]:
        assert words not in text
    assert "8 of the 12 slip systems carry the plastic strain in equal parts" in report.text
    assert "there is no Bauschinger effect" in report.text
    summary = {row["quantity"]: row["full"] for row in report.table("summary")}
    assert summary["Hardening modulus"] == summary["Bauschinger shift"] == "0"
    assert [row["check"].endswith("layer method") for row in report.table("refinement")] == [
        False, True]
    assert {row["theory"] for row in report.table("cross-check")} == {"full"}


def test_a_bulk_crystal_that_nothing_resists_has_finite_words(run):
    report = run(example("bulk-tension"), *settings("material.peierls_stress=0 MPa",
                                                    "theories.compare=no-taylor,full"))
    assert "SSDs raise the yield stress from 0 MPa to" in report.text
    summary = {row["quantity"]: row["no_taylor"] for row in report.table("summary")}
    assert set(summary.values()) == {"0"}
    unaccounted = {row["theory"]: row["work_imbalance"] for row in report.table("refinement")}
    assert unaccounted["no-taylor"] == "no work" and float(unaccounted["full"]) < 1e-6
    assert not re.search(r"\b(inf|nan)\b", all_text(report))


def test_work_on_a_substrate_is_twice_the_area(run):
    report = run(example("film-on-substrate"), *settings("theories.compare=full"))
    rows = report.solve()
    stress, strain = column(rows, "stress_mpa"), column(rows, "strain")
    area = np.cumsum(np.diff(strain) * (stress[1:] + stress[:-1]) / 2)
    assert column(report.table("energy"), "work_mj_per_m3_full")[1:] == pytest.approx(
        2 * area, abs=4e-3 * area.max())
    assert "twice the area" in all_text(report)


def test_slip_along_the_walls_has_no_size_effect(run):
    report = run(FCC_111, *settings("loading.test=plane-shear", "loading.path=0.1%",
                                    "theories.compare=full", "loading.steps=10"))
    assert not column(report.solve(), "mean_density").any()
    assert "the walls add nothing" in report.text and "“full” as it is." in report.text
    assert not {"gnd-density", "layer-thickness", "ssd-gnd"} & report.figures()
    assert "no profiles" not in report.text


def test_a_crystal_that_feels_no_load_has_no_yield_stress(run):
    report = run(LAYER, *settings("slip.angles=45", "loading.test=plane-shear", "loading.path=1%"))
    assert report.numbers("elastic, at # MPa times the strain") == [SHEAR_MODULUS]
    assert "No slip system feels the load" in report.warnings
    assert not {"Calculator", "Size effect", "Energy"} & set(workbook(report).sheetnames)
    assert not re.search(r"\b(inf|nan)\b", all_text(report))


def calculate(sheet, changes):
    """The Calculator's values by their labels, after typing over some inputs."""
    cells, values = {"SQRT": math.sqrt, "MIN": min}, {}
    for label, cell, *_ in sheet.iter_rows():
        value = changes.get(label.value, cell.value)
        if cell.data_type == "f":
            value = eval(value[1:].replace("^", "**").replace("$", ""), cells)
        cells[cell.coordinate] = values[label.value] = value
    return values


def test_the_calculator_finds_the_first_system_at_any_width(run):
    """At 10 degrees the load is weaker than at 40, but the walls hold the slip less."""
    report = run(LAYER, *settings("slip.angles=40,10,70", "loading.test=tension",
                                  "loading.path=1e-6"))
    sheet = workbook(report)["Calculator"]
    first_systems = set()
    for width in (0.3, 100):
        friction = 1 + 0.3 * SHEAR_MODULUS * 0.255e-9 * 1e6
        size = 2 * 1e-4 * SHEAR_MODULUS / (width * 0.255)
        stress, angle = min(((friction + size * math.sin(angle)) / (math.sin(2 * angle) / 2), angle)
                            for angle in np.radians([40, 10, 70]))
        first_systems.add(angle)
        assert calculate(sheet, {"Layer width w": width})[
            "Yield stress with SSDs"] == pytest.approx(stress)
    assert len(first_systems) == 2


def test_ssd_growth_is_not_offered_in_the_paper_s_problem(run):
    report = run(PAPER_CASE, *settings("loading.path=0.01", "theories.compare=linear"))
    assert "ssd-growth" not in all_text(report)


@pytest.mark.parametrize("test, is_uneven", [("plane-tension", True), ("biaxial", False)])
def test_reverse_yield_is_qualified_where_systems_slip_unevenly(run, test, is_uneven):
    report = run(example("bulge-test"), *settings(
        f"loading.test={test}", "theories.compare=no-taylor", "steps=10", "tolerance=1e-2"))
    assert "yields backwards" in report.text
    assert ("first stirring" in report.text) == is_uneven


def test_the_sheet_of_systems_prints_its_charts_upright(run):
    sheet = workbook(run(example("film-on-substrate")))["Slip systems"]
    assert sheet.page_setup.orientation == "portrait"
    assert 2 * len(sheet.row_breaks.brk) <= len(sheet._charts)


def test_a_bulk_crystal_is_not_cautioned_about_saturation(run):
    text = run(example("bulk-tension")).text
    assert "as trends: SSD density" in text and "saturation density" not in text


def test_the_calculator_shows_a_schmid_factor_to_four_places(run):
    rows = workbook(run(example("bulk-tension")))["Calculator"].rows
    cell, = (row[1] for row in rows if str(row[0].value).startswith("Schmid factor"))
    assert cell.value == pytest.approx(6**-0.5, rel=1e-12)
    assert cell.number_format.endswith(";0.0000")
