"""Measured curves in a report, and parameters fitted to them.

The curves come from the layer method, which shares no numerics with the relaxation that is fitted.
"""
import math
import random
import re
import shutil
import statistics

import pytest

from conftest import DATA, SOURCE, csv_rows, summary_text

K, PEIERLS = "dimensionless.k", "material.peierls_stress"
LOADING = [0.02 * (i / 60) ** 1.5 for i in range(1, 61)]


def case_text(k="2e-4", peierls="5 MPa", theories="full", data=""):
    return (f"[material]\npreset = copper\npeierls_stress = {peierls}\n[dimensionless]\nk = {k}\n"
            f"[loading]\npath = 0.01\nsteps = 10\n[theories]\ncompare = {theories}\n{data}")


def table(folder, name):
    return csv_rows((folder / "data" / f"{name}.csv").read_text(encoding="utf-8-sig"))


class Lab:
    """Makes data files, and runs cases that refer to them."""

    def __init__(self, cdtreport, folder):
        self.cdtreport, self.folder, self.sections = cdtreport, folder, ""
        self.random = random.Random(6)

    def exact(self, width, strains, **truth):
        (self.folder / "truth.ini").write_text(case_text(**truth))
        rows = csv_rows(self.cdtreport(
            "solve", "truth.ini", "--method", "layer", "--set", f"specimen.width={width} um",
            "--set", "loading.steps=1", "--set", "loading.path=" + ", ".join(map(repr, strains))
        ).stdout)
        return list({row["leg"]: float(row["stress_mpa"]) for row in rows}.values())

    def add(self, width, strains, stresses):
        lines = [f"{strain!r},{stress!r}\n" for strain, stress in zip(strains, stresses)]
        (self.folder / f"{width}.csv").write_text("strain,stress (MPa)\n" + "".join(lines))
        self.sections += f"[data.w{width}]\nfile = {width}.csv\nwidth = {width} um\n"

    def add_noisy_pair(self, **truth):
        for width in (2, 10):
            self.add(width, LOADING, [stress * self.random.gauss(1, 0.005)
                                      for stress in self.exact(width, LOADING, **truth)])

    def run(self, *command, status=0, **case):
        (self.folder / "case.ini").write_text(case_text(data=self.sections, **case))
        self.messages = self.cdtreport(command[0], "case.ini", *command[1:], "-o", "out",
                                       "--no-render", "--force", status=status).stderr
        return self.folder / "out"

    def fit(self, *keys, **case):
        out = self.run("fit", "--free", ",".join(keys), **case)
        return {(row["theory"], row["key"]): row for row in table(out, "fit")}


@pytest.fixture
def lab(cdtreport, tmp_path):
    return Lab(cdtreport, tmp_path)


def assert_recovers(row, truth):
    error = float(row["standard_error"])
    assert abs(float(row["value"]) - truth) < 3 * error
    assert error < 0.02 * truth
    assert row["standing"] == "determined"


def test_each_sample_is_solved_at_its_own_width(lab):
    lab.add(2, LOADING, lab.exact(2, LOADING))
    lab.add(10, LOADING, [stress + 3 for stress in lab.exact(10, LOADING)])
    out = lab.run("run", theories="full, no-taylor")
    misfits = [float(row["rms_misfit_mpa_full"]) for row in table(out, "misfit")]
    assert misfits == pytest.approx([0, 3, 3 / math.sqrt(2)], abs=0.005)
    assert float(table(out, "misfit")[0]["rms_misfit_mpa_no_taylor"]) > 2
    assert "“full” lies closest" in summary_text(out)


@pytest.mark.parametrize("command", [("run",), ("fit", "--free", K)])
def test_both_methods_are_shown_where_a_sample_turns_and_ends(lab, command):
    strains = LOADING + [0.02 - 0.001 * i for i in range(1, 26)]
    expected = []
    for width in (2, 10):
        stresses = lab.exact(width, strains)
        lab.add(width, strains, stresses)
        expected += [(f"w{width}", strains[i], stresses[i]) for i in (len(LOADING) - 1, -1)]
    checks = table(lab.run(*command), "measured-cross-check")
    assert len(checks) == len(expected)
    for row, (sample, strain, stress) in zip(checks, expected):
        assert (row["sample"], float(row["gamma"])) == (sample, pytest.approx(strain))
        assert float(row["layer_stress_mpa"]) == pytest.approx(stress, rel=1e-3)
        assert float(row["relaxation_stress_mpa"]) == pytest.approx(stress, rel=1e-3)
        assert 0 < abs(float(row["method_difference"])) < 1e-4


def test_cycles_are_compared_leg_by_leg_despite_noise(lab):
    turns = [0, 0.01, -0.01, 0.005]
    strains = [a + (b - a) * i / 400 for a, b in zip(turns, turns[1:]) for i in range(1, 401)]
    stresses = lab.exact(10, strains)
    stresses[800:] = [stress + 2 for stress in stresses[800:]]
    noisy = [strain if strain in turns or abs(strain) > 0.008 else
             strain + lab.random.gauss(0, 3e-5) for strain in strains]
    assert any(b < a for a, b in zip(noisy[:399], noisy[1:]))
    lab.add(10, noisy, stresses)
    legs = table(lab.run("run"), "misfit-by-leg")[1:]
    assert [float(leg["gamma_to"]) for leg in legs] == pytest.approx(turns[1:], abs=1e-4)
    assert [float(leg["rms_misfit_mpa_full"]) for leg in legs] == pytest.approx([0, 0, 2], abs=0.3)


def test_a_moved_report_runs_without_the_original_files(lab, cdtreport, tmp_path):
    shutil.copy(DATA / "measured" / "excel-unicode.txt", tmp_path / "my data.txt")
    lab.sections = "[data.../../escape]\nfile = my data.txt\n"
    moved = lab.run("run").rename(tmp_path / "moved")
    (tmp_path / "my data.txt").unlink()
    cdtreport("run", moved / "case.ini", "-o", "again", "--no-render")
    assert table(tmp_path / "again", "measured") == table(moved, "measured")
    assert float(table(moved, "measured")[-1]["measured_mpa"]) == pytest.approx(19.832)


def test_data_needs_the_scales_of_the_case(cdtreport, paper_case):
    data = ["--set", f"data.a.file={DATA / 'measured' / 'clean.csv'}"]
    assert "material.shear_modulus" in cdtreport("run", paper_case, *data, status=2).stderr
    data += ["--set", "material.shear_modulus=40 GPa", "--set", "data.a.width=1 um"]
    assert "material.burgers_vector" in cdtreport("run", paper_case, *data, status=2).stderr


def test_a_stress_above_the_elastic_line_is_questioned(lab):
    lab.add(10, [0.001, 0.002], [7000, 8000])
    lab.run("run")
    assert lab.messages.count("Check its units") == 1


def test_percent_taken_for_a_fraction_is_questioned(lab):
    strains = [gamma / 5 for gamma in LOADING]
    lab.add(10, [100 * gamma for gamma in strains], lab.exact(10, strains))
    assert "Is it in percent?" in summary_text(lab.run("run"))
    lab.sections = ""
    lab.add(10, strains, lab.exact(10, strains))
    assert "Is it in percent?" not in summary_text(lab.run("run"))


def test_a_stress_against_the_strain_is_questioned(lab):
    lab.add(10, LOADING, [-stress for stress in lab.exact(10, LOADING)])
    assert "negate" in summary_text(lab.run("run"))


@pytest.mark.parametrize("k, peierls", [("2e-3", "50 MPa"), ("2e-5", "0.5 MPa"),
                                        ("2e-3", "0 MPa"), ("2e-5", "2 GPa")])
def test_k_and_peierls_stress_come_back_from_far_off(lab, k, peierls):
    lab.add_noisy_pair()
    values = lab.fit(K, PEIERLS, k=k, peierls=peierls)
    assert_recovers(values["full", K], 2e-4)
    assert_recovers(values["full", PEIERLS], 5)
    assert "warning" not in lab.messages


def test_the_true_theory_ranks_first_and_the_first_listed_is_stored(lab, cdtreport, tmp_path):
    lab.add_noisy_pair()
    values = lab.fit(K, PEIERLS, theories="linear, full, no-taylor")
    ranking = table(tmp_path / "out", "ranking")
    assert [(row["theory"], row["fit"]) for row in ranking] == [
        ("full", "good"), ("no-taylor", "systematic misfit"), ("linear", "poor")]
    stored = (tmp_path / "out" / "case.ini").read_text()
    assert float(stored.split("\nk = ")[1].split()[0]) == float(values["linear", K]["value"])
    cdtreport("run", "out/case.ini", "-o", "again", "--no-render")
    assert float(table(tmp_path / "again", "misfit")[-1]["rms_misfit_mpa_linear"]) == \
        pytest.approx(float(ranking[2]["rms_misfit_mpa"]), rel=1e-3)


def test_it_says_what_the_data_cannot_tell(lab, tmp_path):
    lab.add_noisy_pair(theories="no-taylor")
    values = lab.fit(PEIERLS, "material.ssd_density", theories="ssd-only, no-taylor")
    assert values["ssd-only", PEIERLS]["standing"] == "not separable"
    assert values["ssd-only", PEIERLS]["standard_error"] == ""
    assert values["no-taylor", "material.ssd_density"]["standing"] == "no effect"
    assert_recovers(values["no-taylor", PEIERLS], 5)
    for words in ("cannot be told apart", "only through their sum", "no effect"):
        assert words in lab.messages and words in summary_text(tmp_path / "out")
    # The two fit equally well, so the one with a parameter more pays Akaike's 2 for it.
    ranking = table(tmp_path / "out", "ranking")
    assert [row["theory"] for row in ranking] == ["no-taylor", "ssd-only"]
    assert float(ranking[1]["delta_aicc"]) == pytest.approx(2.1, abs=0.1)


def test_a_value_stays_within_its_range(lab):
    lab.add_noisy_pair(theories="no-taylor", peierls="1 MPa")
    row = lab.fit(PEIERLS)["full", PEIERLS]
    assert (float(row["value"]), row["standing"]) == (0, "at a bound")
    assert "lower bound" in lab.messages


@pytest.mark.parametrize("bounds, value, side", [
    (":4000 kPa", 4, "upper"), ("0.006GPa:", 6, "lower"), ("-inf:0.5MPa", 0.5, "upper")])
def test_a_bound_holds_and_is_named(lab, bounds, value, side):
    lab.add_noisy_pair()
    values = lab.fit(K, f"{PEIERLS}={bounds}", peierls="1 MPa")
    row = values["full", PEIERLS]
    assert (float(row["value"]), row["standing"]) == (value, "at a bound")
    assert float(row[f"{side}_bound"]) == value
    assert f"{side} bound of" in lab.messages
    assert ("lies outside its bounds" in lab.messages) == (value != 4)
    held = lab.fit(K, peierls=f"{value} MPa")["full", K]
    assert float(values["full", K]["value"]) == \
        pytest.approx(float(held["value"]), abs=0.2 * float(held["standard_error"]))


def test_a_fit_leaves_the_bound_that_it_starts_on(lab):
    lab.add_noisy_pair()
    values = lab.fit(f"{K}=0:3e-4", f"{PEIERLS}=4MPa:6MPa", k="1e-3", peierls="0 MPa")
    assert_recovers(values["full", K], 2e-4)
    assert_recovers(values["full", PEIERLS], 5)


def test_a_folder_repeats_its_bounds_and_weights(lab, cdtreport, tmp_path):
    lab.add_noisy_pair()
    lab.sections += "weight = 7\n"
    lab.fit(f"{K}=1.1e-4:", f"{PEIERLS}=:4.3MPa", k="1e-4")
    cdtreport("fit", "out", "-o", "again", "--no-render")
    assert table(tmp_path / "again", "fit") == table(tmp_path / "out", "fit")
    assert table(tmp_path / "again", "fit")[1]["value"] == "4.3"


def test_weights_give_the_weighted_mean(lab):
    """Without walls or SSDs the flow stress is K itself."""
    for name, stress, weight in ((1, 10, 3), (2, 14, 1)):
        lab.add(name, LOADING[20:], [stress] * 40)
        lab.sections += f"walls = none\nweight = {weight}\n"
    assert float(lab.fit(PEIERLS, theories="no-taylor")["no-taylor", PEIERLS]["value"]) == \
        pytest.approx(11, rel=1e-3)
    lab.run("fit", "--free", K, status=2)
    assert "no measured sample has any" in lab.messages


def test_interval_and_band_of_a_constant_are_students(lab):
    stresses = [9.7, 10.4, 10.1, 9.5, 10.3, 9.9, 10.6, 9.8]
    lab.add(1, [0.001 * (i + 1) for i in range(8)], stresses)
    lab.sections += "walls = none\n"
    row = lab.fit(PEIERLS, theories="no-taylor")["no-taylor", PEIERLS]
    mean, error = statistics.mean(stresses), statistics.stdev(stresses) / math.sqrt(8)
    expected = pytest.approx([mean - 2.3646 * error, mean + 2.3646 * error], abs=0.02)
    assert float(row["standard_error"]) == pytest.approx(error, rel=0.01)
    assert [float(row["interval_low"]), float(row["interval_high"])] == expected
    out = lab.folder / "out"
    point, line = table(out, "measured")[3], table(out, "sample-curves")
    assert [float(point[f"band_{side}_mpa_no_taylor"]) for side in ("low", "high")] == expected
    assert [float(line[-1][f"band_{side}_mpa"]) for side in ("low", "high")] == expected
    assert float(line[0]["band_low_mpa"]) == float(line[0]["band_high_mpa"]) == 0
    assert "filledcurves" in (out / "figures" / "measured-1.gp").read_text()
    assert f"K = {float(row['value']):.2f} ± {error:.2f} MPa" in summary_text(out)


def test_a_few_bad_points_are_named_and_the_advice_cures_the_fit(lab):
    stresses = [stress * lab.random.gauss(1, 0.005) for stress in lab.exact(2, LOADING)]
    for i in (30, 31, 32, 50):
        stresses[i] *= 0.6
    lab.add(2, LOADING, stresses)
    lab.sections += "lines = 2:9, 12:61\n"
    lab.fit(K, PEIERLS)
    assert "lines 32, 33, 34 and 52 of 2.csv" in lab.messages
    assert "the fit is poor" not in lab.messages
    assert "does not fully describe" not in summary_text(lab.folder / "out")
    advice = re.search(r"give (lines = .*) in \[data.w2\]", lab.messages)[1]
    assert advice == "lines = 2:9, 12:31, 35:51, 53:61"
    lab.sections = lab.sections.replace("lines = 2:9, 12:61", advice)
    assert_recovers(lab.fit(K, PEIERLS)["full", K], 2e-4)
    assert "warning" not in lab.messages


def test_elastic_data_determines_no_plastic_parameter(lab):
    strains = [1e-6 * i for i in range(1, 11)]
    lab.add(10, strains, [41000 * strain for strain in strains])
    assert lab.fit(PEIERLS)["full", PEIERLS]["standing"] == "no effect here"


def test_a_curve_of_another_shape_is_called_a_poor_fit(lab, tmp_path):
    lab.add(10, LOADING, [40 * math.tanh(strain / 0.006) for strain in LOADING])
    lab.fit(K, PEIERLS)
    assert "the fit is poor" in lab.messages and "before blaming" not in lab.messages
    assert "does not fully describe" in summary_text(tmp_path / "out")


def test_a_fit_that_is_stopped_short_says_so(lab):
    """The data asks for a shear modulus below the Peierls stress, which no case may have."""
    lab.add(10, LOADING, [0.5 * strain for strain in LOADING])
    lab.fit("material.shear_modulus")
    assert "did not converge" in lab.messages


@pytest.mark.parametrize("keys, message", [
    ("loading.steps", "cannot be fitted"), ("k,k", "twice"), (",", "none is named"),
    ("material.peierls_stress,gamma0", "same thing"), ("material.peierl_stress", "did you mean"),
    ("k,gamma0,xi", "needs at least 6"), ("k=1e-4", "LOW:HIGH"), ("k=1:2:3", "LOW:HIGH"),
    ("k=2e-4:1e-4", "lower bound is above"), ("k=1e-4:1e-4", "do not free it"),
    ("k=2:", "no value may be above 1"), ("k=0,1:0,5", "LOW:HIGH"), ("k=0:0,5", "decimal points"),
    ("peierls_stress=1:5MPa", "material.peierls_stress: lower bound"),
    ("peierls_stress=:5um", "upper bound"), ("slip.angles", "turns all slip systems"),
    ("ssd_storage", "no effect unless theories.compare includes ssd-growth"),
    ("latent_hardening", "no effect with a single slip system"),
    ("poisson_ratio", "no effect on this crystal in shear")])
def test_bad_requests_are_refused(lab, keys, message):
    lab.add(10, [0.001, 0.002, 0.003, 0.004], [7, 8, 9, 10])
    assert not lab.run("fit", "--free", keys, status=2).exists()
    assert message in lab.messages


def test_a_fit_needs_data(lab):
    lab.run("fit", "--free", K, status=2)
    assert "[data.NAME]" in lab.messages


def test_the_example_gives_its_stated_values_on_any_number_of_threads(cdtreport, tmp_path):
    for jobs in "13":
        cdtreport("fit", SOURCE / "examples" / "fit" / "films.ini", "--free", f"{K},{PEIERLS}",
                  "--jobs", jobs, "-o", jobs, "--no-render")
    values = table(tmp_path / "1", "fit")
    assert values == table(tmp_path / "3", "fit")
    assert_recovers(values[0], 2e-4)
    assert_recovers(values[1], 5)


def test_a_freed_modulus_is_judged_by_its_fitted_value(lab):
    strains = [1e-5 * step for step in range(1, 11)]
    lab.add(10, strains, [123e3 * gamma for gamma in strains])
    lab.run("run", peierls="50 MPa")
    assert "Check its units" in lab.messages
    row = lab.fit("material.shear_modulus", peierls="50 MPa")["full", "material.shear_modulus"]
    assert float(row["value"]) == pytest.approx(123e3, rel=1e-3)
    assert "Check its units" not in lab.messages


def test_a_fit_shows_the_two_methods_difference_at_the_turns(lab):
    strains = [0.001 * step for step in [*range(1, 11), *range(9, -1, -1)]]
    lab.add(10, strains, lab.exact(10, strains))
    k = lab.fit(K)["full", K]["value"]
    out = lab.folder / "out"
    shown = float(re.search(r"method differs by at most (\S+) of", summary_text(out))[1])
    relaxed = [float(row["stress_mpa_full"]) for row in table(out, "measured")]
    layer = lab.exact(10, [strains[9], strains[-1]], k=k)
    hardening = layer[0] - 5 - 0.3 * 41e3 * 0.255e-9 * math.sqrt(1e12)
    difference = max(abs(relaxed[9] - layer[0]), abs(relaxed[-1] - layer[1]))
    assert shown == pytest.approx(difference / hardening, rel=0.05)
