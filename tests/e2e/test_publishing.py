"""A report appears whole or not at all, and gnuplot's failures cost only the pictures."""
import os
import pathlib
import resource
import shutil
import signal
import subprocess

import openpyxl
import pytest

from conftest import PROGRAM, QUICK, RUN, snapshot, wait_for

pytestmark = pytest.mark.usefixtures("paper_case")


def summary_text(folder):
    sheet = openpyxl.load_workbook(folder / "report.xlsx")["Summary"]
    return " ".join(str(cell.value) for cell in sheet["A"])


def has_ended(pid):
    try:
        return pathlib.Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0] in "ZX"
    except (FileNotFoundError, ProcessLookupError):
        return True


def test_only_force_replaces_a_report_and_never_the_users_files(cdtreport, tmp_path):
    out = tmp_path / "out"
    cdtreport(*QUICK, "-o", "out")
    subprocess.run(["gnuplot", "out/figures/yield.gp"], cwd=tmp_path, check=True)
    mine = {"notes.txt": b"1", "figures/mine.gp": b"2", "data/mine.csv": b"3", "report.pdf": b"4"}
    for name, content in mine.items():
        (out / name).write_bytes(content)
    out.chmod(0o750)
    before = snapshot(tmp_path)
    assert "--force" in cdtreport(*QUICK, "-o", "out", status=2).stderr
    assert snapshot(tmp_path) == before

    cdtreport(*QUICK, "-o", "out/", "--force", "--set", "loading.path=1e-4")
    cdtreport(*QUICK, "-o", "elastic", "--set", "loading.path=1e-4")
    assert set(snapshot(out)) == {*snapshot(tmp_path / "elastic"), *mine}
    assert all((out / name).read_bytes() == content for name, content in mine.items())
    assert out.stat().st_mode & 0o777 == 0o750


@pytest.mark.parametrize("name", ["case.ini", "report.xlsx", "data"])
def test_a_file_of_the_users_in_the_way_is_kept(cdtreport, tmp_path, name):
    (tmp_path / "out").mkdir()
    (tmp_path / "out" / name).write_text("mine")
    before = snapshot(tmp_path)
    assert "not empty" in cdtreport(*QUICK, "-o", "out", status=2).stderr
    assert name in cdtreport(*QUICK, "-o", "out", "--force", status=2).stderr
    assert snapshot(tmp_path) == before


def test_an_edited_manifest_removes_nothing_outside(cdtreport, tmp_path):
    cdtreport(*QUICK, "-o", "out")
    (tmp_path / "out/up").symlink_to(tmp_path)
    (tmp_path / "out/own").mkdir()
    with open(tmp_path / "out/.cdtreport-files", "a") as manifest:
        manifest.write(f"../paper.ini\n{tmp_path}/paper.ini\nup/paper.ini\ndata/../../paper.ini\n")
    cdtreport(*QUICK, "-o", "out", "--force")
    assert (tmp_path / "paper.ini").exists()


def test_folders_that_exist_stay_the_same_folders(cdtreport, tmp_path):
    here = tmp_path / "here"
    here.mkdir()
    (tmp_path / "link").symlink_to("here")
    identity = here.stat().st_ino
    cdtreport(*QUICK, "-o", "link")
    cdtreport("run", "case.ini", "--no-render", "-o", ".", "--force", "--set", "report.title=Again",
              cwd=here)
    assert here.stat().st_ino == identity and (tmp_path / "link").is_symlink()
    assert summary_text(here).startswith("Again")
    assert not list(tmp_path.rglob(".cdtreport-work*"))
    subprocess.run("rm -r *", shell=True, cwd=here, check=True)
    cdtreport(*QUICK, "-o", "here")


def test_missing_folders_above_are_made_and_bad_places_refused(cdtreport, tmp_path):
    cdtreport(*QUICK, "-o", "a/b/c")
    assert (tmp_path / "a/b/c/report.xlsx").exists()
    assert "not a folder" in cdtreport(*QUICK, "-o", "paper.ini", "--force", status=2).stderr
    assert "Not a directory" in cdtreport(*QUICK, "-o", "paper.ini/out", status=1).stderr
    assert "too long" in cdtreport(*QUICK, "-o", "x" * 300, status=1).stderr


@pytest.mark.parametrize("command, limit, culprit", [(RUN, 200, "figures/"),
                                                     (QUICK, 60000, "report.xlsx")])
def test_a_short_write_leaves_the_earlier_report(cdtreport, tmp_path, command, limit, culprit):
    cdtreport(*QUICK, "-o", "out")
    before = snapshot(tmp_path)
    done = cdtreport(*command, "-o", "out", "--force", "--set", "loading.steps=100", status=1,
                     preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit)))
    assert culprit in done.stderr and "[ERROR]" not in done.stderr
    assert snapshot(tmp_path) == before


def test_a_full_disk_leaves_the_earlier_report(tmp_path):
    (tmp_path / "disk").mkdir()
    mount = "mount -t tmpfs -o size=2m none disk"
    if not shutil.which("unshare") or subprocess.run(["unshare", "-rm", "sh", "-c", mount],
                                                     cwd=tmp_path).returncode:
        pytest.skip("a small disk cannot be mounted here")
    script = f"""{mount} && "$@" && cp -r disk/out before || exit
        for free in 0 20 100 200; do
            head -c ${{free}}k /dev/zero >disk/spare; cat /dev/zero >disk/full 2>/dev/null
            rm disk/spare
            "$@"; echo $?
            rm disk/full; diff -r before disk/out; ls -A disk
        done"""
    done = subprocess.run(["unshare", "-rm", "sh", "-c", script, "sh", PROGRAM, *QUICK, "--force",
                           "-o", "disk/out"], cwd=tmp_path, capture_output=True, encoding="utf-8")
    assert done.stdout == "1\nout\n" * 4, done.stderr
    assert done.stderr.count("No space left") + done.stderr.count("disk may be full") == 4


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_a_stopped_run_leaves_the_earlier_report(cdtreport, held_run, tmp_path, stop):
    cdtreport(*QUICK, "-o", "out")
    before, earlier = snapshot(tmp_path), snapshot(tmp_path / "out")
    run = held_run("-o", "out", "--force")
    run.send_signal(stop)
    assert run.wait(60) != 0
    wait_for(lambda: has_ended(int(run.gate.read_text())))
    assert snapshot(tmp_path / "out") == earlier
    if stop == signal.SIGKILL:
        assert snapshot(tmp_path) != before
        cdtreport(*QUICK, "-o", "out", status=2)
    assert snapshot(tmp_path) == before


@pytest.mark.parametrize("options, status, titles", [
    (["-o", "out"], 2, {"out": "Quick"}),
    (["-o", "out", "--force"], 0, {"out": "Slow"}),
    ([], 0, {"paper-report": "Quick", "paper-report-2": "Slow"}),
])
def test_two_runs_do_not_mix(cdtreport, held_run, tmp_path, options, status, titles):
    slow = held_run(*options, "--set", "report.title=Slow", "--set", "loading.path=1e-4")
    cdtreport(*QUICK, *options, "--set", "report.title=Quick")
    slow.gate.unlink()
    assert slow.wait(60) == status
    assert set(os.listdir(tmp_path)) == {"paper.ini", *titles}
    for folder, title in titles.items():
        assert summary_text(tmp_path / folder).startswith(title)
        assert title in (tmp_path / folder / "case.ini").read_text()
        assert (tmp_path / folder / "data/energy.csv").exists() == (title == "Quick")


@pytest.mark.parametrize("script, cause", [
    (None, "gnuplot is not installed"),
    ("printf 'no \\033[31mcairo\\n' >&2; exit 1", "no ?[31mcairo"),
    ("kill -KILL $$", "signal 9"),
    ('[ $2 = report.gp ] || printf half >${2%.gp}.png', "no whole picture"),
    ("sleep 600", "did not finish"),
    ("exec yes", "did not finish"),
])
def test_a_bad_gnuplot_costs_only_the_pictures(cdtreport, fake_gnuplot, tmp_path, script, cause):
    patience = "0.2" if "finish" in cause else "60"
    done = cdtreport(*RUN, "-o", "my out",
                     env={**fake_gnuplot(script), "CDTREPORT_GNUPLOT_TIMEOUT": patience})
    out = tmp_path / "my out"
    assert cause in done.stderr and "gnuplot 'my out'/figures/*.gp" in done.stderr
    assert cause in summary_text(out) and "gnuplot figures/*.gp report.gp" in summary_text(out)
    assert (out / "figures/stress-strain.gp").exists()
    assert not [*out.rglob("*.png"), *out.rglob("*.pdf")]


def test_one_bad_figure_spares_the_others(cdtreport, tmp_path):
    (tmp_path / "style").mkdir()
    (tmp_path / "style/loading-path.gp").write_text("\nplot no_such_thing\n")
    done = cdtreport(*RUN, "--set", "loading.path=1e-4", "--templates", "style", "--format", "pdf",
                     "-o", "out")
    assert '"figures/loading-path.gp" line 2: undefined variable' in done.stderr
    assert {script.name for script in (tmp_path / "out").rglob("*.gp")
            if not script.with_suffix(".pdf").exists()} == {"loading-path.gp", "report.gp"}
