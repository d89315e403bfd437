"""Fits beyond the paper's crystal and test. The bulk curves come from closed forms."""
import math
import random

import pytest

from conftest import SOURCE, csv_rows, summary_text

MU, B, ALPHA = 41e3, 0.255e-9, 0.3  # the copper preset's; stresses in MPa
BULK = "[material]\npreset = copper\n[specimen]\nwalls = none\n[data.bar]\nfile = bar.csv\n"
GROWTH = {"material.ssd_storage": 0.04, "material.ssd_recovery": 14, "material.ssd_density": 5e12}


def fitted(folder):
    rows = csv_rows((folder / "data" / "fit.csv").read_text(encoding="utf-8-sig"))
    return {row["key"]: row for row in rows if row["theory"] == rows[0]["theory"]}


def assert_near(row, truth, share):
    assert row["standing"] == "determined"
    assert abs(float(row["value"]) - truth) < 3 * float(row["standard_error"]) < share * abs(truth)


@pytest.fixture
def fit_bar(cdtreport, tmp_path):
    def fit(points, free, *settings):
        noise = random.Random(3)
        (tmp_path / "bar.ini").write_text(BULK)
        (tmp_path / "bar.csv").write_text("strain,stress (MPa)\n" + "".join(
            f"{strain!r},{stress * noise.gauss(1, 0.003)!r}\n" for strain, stress in points))
        cdtreport("fit", "bar.ini", "--free", free, *(f"--set={text}" for text in settings),
                  "-o", "out", "--no-render")
        return fitted(tmp_path / "out")
    return fit


def pulled_along_100(slip):
    """Eight systems share the slip, each with the Schmid factor 1/√6."""
    storage, recovery, density = GROWTH.values()
    last = storage / (B * recovery)
    root = last + (math.sqrt(density) - last) * math.exp(-recovery * slip / 2)
    stress = math.sqrt(6) * (1 + ALPHA * MU * B * root)
    return slip / math.sqrt(6) + stress / (2 * 1.33 * MU), stress


@pytest.mark.parametrize("factors", [(5, 0.2, 0.2), (0.2, 5, 5)])
def test_growth_comes_back_from_five_times_off(fit_bar, tmp_path, factors):
    starts = [f"{key}={value * factor}" for (key, value), factor in zip(GROWTH.items(), factors)]
    values = fit_bar([pulled_along_100(0.008 * i) for i in range(1, 26)], ",".join(GROWTH),
                     "test=tension", "lattice=fcc", "compare=ssd-growth", *starts[:2],
                     starts[2] + " m^-2")
    for key, truth in GROWTH.items():
        assert_near(values[key], truth, 0.1)
    summary = summary_text(tmp_path / "out")
    assert "bulk single crystal" in summary and "no second method" in summary
    assert "sheared" not in summary and "differs by" not in summary
    assert not (tmp_path / "out" / "data" / "measured-cross-check.csv").exists()
    script = (tmp_path / "out" / "figures" / "measured-1.gp").read_text(encoding="utf-8")
    assert "train ε" in script and "hear" not in script


def test_a_negative_rotation_and_poissons_ratio_are_found_from_zero(fit_bar):
    """One system at 25° − 10° to the axis yields at K/(sin φ cos φ)."""
    flow = 20 / (math.sin(math.radians(15)) * math.cos(math.radians(15)))
    points = [(4e-5 * i, min(2 * 1.25 * MU * 4e-5 * i, flow)) for i in range(1, 41)]
    values = fit_bar(points, "rotation,poisson_ratio", "test=tension", "angles=25",
                     "compare=no-taylor", "peierls_stress=20 MPa", "poisson_ratio=0")
    assert_near(values["slip.rotation"], -10, 0.02)
    assert_near(values["material.poisson_ratio"], 0.25, 0.03)


def test_the_tutorials_fit_separates_ssds_from_gnds(cdtreport, tmp_path):
    cdtreport("fit", SOURCE / "examples" / "fit" / "bulk-and-films.ini", "--set=compare=ssd-growth",
              "--free", "k," + ",".join(GROWTH), "-o", "out", "--no-render")
    for key, truth in {**GROWTH, "dimensionless.k": 2e-4}.items():
        assert_near(fitted(tmp_path / "out")[key], truth, 0.12)
