"""What solve prints of any crystal, at chosen strains, and of a sample that stays elastic."""
import math

import pytest
from conftest import SOURCE, csv_rows

QUICK = ("--set", "steps=3")
BAR = (SOURCE / "examples" / "bulk-tension.ini", "--set", "compare=full")


def column(rows, name):
    return [float(row[name]) for row in rows]


def test_a_bar_follows_schmids_law(cdtreport):
    rows = csv_rows(cdtreport("solve", *BAR, *QUICK, "--method=layer").stdout)
    names = list(rows[0])
    assert names[:5] == ["theory", "leg", "strain", "stress_over_mu", "stress_mpa"]
    assert names[-15:] == ["screw_density", "edge_density", "ssd_density",
                           *(f"mean_slip_{n}" for n in range(1, 13))]
    stress = math.sqrt(6) * (1 + 0.3 * 41000 * 0.255e-9 * 1e6)
    assert float(rows[-1]["stress_mpa"]) == pytest.approx(stress, rel=1e-12)
    slip = (0.1 - stress / (2 * 1.33 * 41000)) * math.sqrt(6) / 8
    assert [float(rows[-1][name]) for name in names[-12:]] == pytest.approx(
        [sign * slip for sign in (0, -1, 1, 0, -1, -1, 0, -1, 1, 0, 1, 1)], rel=1e-12)


def test_at_prints_each_visit_once(cdtreport, paper_case):
    done = cdtreport("solve", paper_case, *QUICK, "--set=compare=full,linear",
                     "--set=path=0.02, 0.02, -0.01, 0.015", "--at", "-0.01, 1.5 %, 0, 0.02, 0.015")
    visits = [("1", "0"), ("1", "0.015"), ("1", "0.02"), ("3", "0.015"), ("3", "0"),
              ("3", "-0.01"), ("4", "0"), ("4", "0.015")]
    assert [(row["theory"], row["leg"], row["gamma"]) for row in csv_rows(done.stdout)] == [
        (theory, *visit) for theory in ("full", "linear") for visit in visits]
    assert done.stderr == ""


def test_at_is_solved_and_not_interpolated(cdtreport, paper_case):
    """With one step a leg, a chord would be far off."""
    common = (paper_case, "--set=steps=1", "--set=compare=full", "--set=profiles=0")
    at = csv_rows(cdtreport("solve", *common, "--set=path=0.1", "--at=0.015").stdout)
    end = csv_rows(cdtreport("solve", *common, "--set=path=0.015", "--method=layer").stdout)[-1:]
    assert column(at, "stress_over_mu") == pytest.approx(column(end, "stress_over_mu"), abs=1.1e-7)


def test_at_names_a_strain_beyond_the_path(cdtreport, paper_case):
    done = cdtreport("solve", paper_case, *QUICK, "--at", "0.1,0.25")
    assert column(csv_rows(done.stdout), "gamma") == [0.1] * 3
    assert "never reaches 0.25;" in done.stderr
    refused = (("-0.5", "never reaches -0.5"), (" ", "no strain"), ("0,1", "ambiguous"))
    for strains, cause in refused:
        done = cdtreport("solve", paper_case, f"--at={strains}", status=2)
        assert "--at: " in done.stderr and cause in done.stderr and done.stdout == ""


def test_an_elastic_sample_is_said_to_be(cdtreport, paper_case):
    message = cdtreport("solve", paper_case, *QUICK, "--set=path=-0.001").stderr
    assert "stayed elastic:" in message and "0.00112 (full), 0.00102 (no-taylor)" in message
    message = cdtreport("solve", paper_case, *QUICK, "--set=path=0.0011").stderr
    assert "elastic in some theories" in message and "(full)" in message and "linear" not in message


@pytest.mark.parametrize("method", ["relaxation", "coupled", "layer"])
def test_a_load_that_no_system_feels_is_elastic(cdtreport, paper_case, method):
    done = cdtreport("solve", paper_case, *QUICK, "--set=test=tension", "--set=angles=90",
                     "--method", method)
    assert "slip.angles" in done.stderr and len(done.stderr.splitlines()) == 1
    assert "inf" not in done.stdout + done.stderr and "nan" not in done.stdout + done.stderr
    rows = csv_rows(done.stdout)
    assert column(rows, "stress_over_mu") == pytest.approx(
        [2.66 * strain for strain in column(rows, "strain")])


def test_none_switches_between_a_lattice_and_angles(cdtreport):
    assert "slip.lattice=none" in cdtreport("solve", *BAR, "--set=angles=45", status=2).stderr
    done = cdtreport("solve", *BAR, *QUICK, "--set=angles=45", "--set=lattice=none",
                     "--method=layer")
    assert done.stdout.splitlines()[0].endswith(",ssd_density,mean_slip_1")
    assert "slip.direction has no effect" in done.stderr


def test_example_prints_the_experiments(cdtreport):
    manual = (SOURCE / "docs/case-file.md").read_text("utf-8")
    listed = cdtreport("example", "--help").stdout + manual
    for name in ("bonded-layer", "bulge-test", "film-on-substrate", "bulk-tension"):
        text = (SOURCE / "examples" / f"{name}.ini").read_text(encoding="utf-8")
        assert cdtreport("example", name).stdout == text and listed.count(name) >= 2
