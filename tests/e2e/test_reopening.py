"""A report's folder in the place of a case."""
import shutil

import pytest

from conftest import DATA, csv_rows

FAST = ("--no-render", "--set", "loading.steps=4")


def table(folder, name):
    return (folder / "data" / f"{name}.csv").read_text()


def folders(path):
    return sorted(entry.name for entry in path.iterdir() if entry.is_dir())


@pytest.fixture
def copper(cdtreport, tmp_path):
    (tmp_path / "copper.ini").write_text("[material]\npreset = copper\n[loading]\npath = 0.01\n")
    cdtreport("run", "copper.ini", *FAST)
    return tmp_path / "copper-report"


@pytest.mark.parametrize("operand", ["copper-report", "copper-report/", "copper-report/case.ini"])
def test_a_reopened_case_keeps_its_name_and_its_report(cdtreport, tmp_path, copper, operand):
    before = table(copper, "curves")
    done = cdtreport("run", operand, "--no-render", "--force", "-q", "--set", "width=3um")
    assert "copper-report-2" in done.stderr
    assert folders(tmp_path) == ["copper-report", "copper-report-2"]
    assert table(copper, "curves") == before != table(tmp_path / "copper-report-2", "curves")


def test_solve_takes_a_folder_and_other_folders_are_refused(cdtreport, tmp_path, copper):
    assert cdtreport("solve", copper).stdout == cdtreport("solve", "copper.ini", *FAST[1:]).stdout
    (tmp_path / "photos").mkdir()
    for command in ("run", "solve", "compare", "sweep", "fit"):
        assert "not a report's" in cdtreport(command, "photos", status=2).stderr
    assert "--vary is missing" in cdtreport("sweep", copper, status=2).stderr
    assert "--free is missing" in cdtreport("fit", copper, status=2).stderr


def test_a_users_own_case_ini_is_not_taken_for_a_reports(cdtreport, tmp_path, paper_case):
    paper_case.rename(tmp_path / "case.ini")
    cdtreport("run", "case.ini", *FAST)
    assert folders(tmp_path) == ["case-report"]


def test_a_comparison_is_repeated_and_extended(cdtreport, tmp_path, copper):
    (tmp_path / "nickel.ini").write_text("[material]\npreset = nickel\n[loading]\npath = 0.01\n")
    cdtreport("compare", copper, "nickel.ini", "-o", "metals", *FAST)
    for command, name in (("run", "metals-comparison"), ("compare", "metals-comparison-2")):
        cdtreport(command, "metals", "--no-render")
        assert table(tmp_path / name, "results") == table(tmp_path / "metals", "results")
    cdtreport("compare", "metals", copper, "-o", "three", "--no-render")
    assert len(csv_rows(table(tmp_path / "three", "cases"))) == 3
    assert "metals/cases/a.ini" in cdtreport("solve", "metals", status=2).stderr


def test_a_sweep_is_repeated_with_its_keys(cdtreport, tmp_path, copper):
    cdtreport("sweep", copper, "--vary", "width=2 µm,\t5 um", "--vary", "k=1e-4:2e-4:2", *FAST)
    for command, name in (("run", "copper-sweep-2"), ("sweep", "copper-sweep-3")):
        cdtreport(command, "copper-sweep", "--no-render")
        assert table(tmp_path / name, "results") == table(tmp_path / "copper-sweep", "results")
    assert "its first case" in cdtreport("solve", "copper-sweep").stderr


def test_a_copied_fit_is_repeated_from_its_start(cdtreport, tmp_path):
    shutil.copytree(DATA / "released" / "films", tmp_path / "films", copy_function=shutil.copyfile)
    cdtreport("fit", "films", "--free", "peierls_stress", "--set", "theories.compare=linear",
              "--set", "solver.tolerance=1e-2", "--no-render", "-o", "first")
    (tmp_path / "first").rename(tmp_path / "moved")
    (tmp_path / "moved" / ".cdtreport-files").unlink()
    (tmp_path / "films").rename(tmp_path / "gone")
    cdtreport("fit", "moved", "--no-render")
    assert table(tmp_path / "moved-fit", "fit") == table(tmp_path / "moved", "fit")
    assert csv_rows(table(tmp_path / "moved-fit", "fit"))[0]["start"] == "1"
