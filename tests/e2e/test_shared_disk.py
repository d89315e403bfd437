"""Jobs on several nodes, whose locks do not reach each other. cluster_node.c is the stand-in."""
import concurrent.futures
import os
import shutil
import signal
import subprocess
import time

import pytest

from conftest import PROGRAM, QUICK, SOURCE, snapshot, summary_text

MINUTE, DAY = 60, 86400

pytestmark = pytest.mark.usefixtures("paper_case")


@pytest.fixture(scope="module")
def node(tmp_path_factory):
    """Gives the environment of a job on the node of that name."""
    library = tmp_path_factory.mktemp("node") / "node.so"
    subprocess.run(["cc", "-D_GNU_SOURCE", "-shared", "-fPIC", "-o", library,
                    SOURCE / "tests/e2e/cluster_node.c"], check=True)
    sanitizer = os.environ.get("ASAN_OPTIONS", "") + ":verify_asan_link_order=0"
    return lambda name, **more: {"LD_PRELOAD": str(library), "ASAN_OPTIONS": sanitizer,
                                 "NODE": name, **more}


def stages(folder):
    return list(folder.rglob(".cdtreport-work-*"))


def age(path, seconds):
    os.utime(path, (time.time() - seconds,) * 2)


def test_nine_jobs_with_a_folder_each_all_finish(cdtreport, held_run, node, tmp_path):
    (tmp_path / "reports").mkdir()
    jobs = [held_run("--force", "-o", f"reports/{i}", "--set", f"report.title=Job {i}",
                     "--set", "loading.path=1e-4", env=node(f"n{i % 3}")) for i in range(9)]
    # Age does not count against a process that is seen to be alive.
    for stage in (tmp_path / "reports").glob(".cdtreport-work-n0-*"):
        age(stage, 30 * DAY)
    cdtreport(*QUICK, "-o", "reports/tenth", env=node("n0"))
    assert len(stages(tmp_path)) == 9
    for job in jobs:
        job.gate.unlink()
    assert [job.wait(60) for job in jobs] == [0] * 9
    for i in range(9):
        assert summary_text(tmp_path / f"reports/{i}").startswith(f"Job {i}")
    assert not stages(tmp_path)


@pytest.mark.parametrize("sweeper, idle, removed", [
    ("a", 0, True), ("b", 0, False), ("b", 6 * DAY, False), ("b", 8 * DAY, True)])
def test_leftovers_go_when_known_dead_or_old(cdtreport, node, tmp_path, sweeper, idle, removed):
    cdtreport(*QUICK, "-o", "killed", env=node("a", DIE_AT="/killed"), status=-signal.SIGKILL)
    [stage] = stages(tmp_path)
    age(stage, idle)
    cdtreport(*QUICK, "-o", "out", env=node(sweeper))
    assert stages(tmp_path) == ([] if removed else [stage])


def test_a_namesake_in_another_container_is_not_taken_for_dead(cdtreport, node, tmp_path):
    container = ["unshare", "--map-root-user", "--pid", "--fork", "--mount-proc"]
    if not shutil.which("unshare") or subprocess.run([*container, "true"]).returncode:
        pytest.skip("no process namespace can be made here")
    cdtreport(*QUICK, "-o", "killed", env=node("a", DIE_AT="/killed"), status=-signal.SIGKILL)
    subprocess.run([*container, PROGRAM, *QUICK, "-o", "out"], cwd=tmp_path, check=True,
                   env={**os.environ, **node("a")})
    assert len(stages(tmp_path)) == 1


def test_the_first_releases_leftovers_go_by_age(cdtreport, tmp_path):
    stage = tmp_path / ".cdtreport-work-Ab12Cd"
    (stage / "new").mkdir(parents=True)
    (stage / "lock").touch()
    (stage / "target").write_text("other")
    cdtreport(*QUICK, "-o", "out")
    assert (stage / "new").exists()
    age(stage, 8 * DAY)
    cdtreport(*QUICK, "-o", "out", "--force")
    assert not stage.exists()


def test_another_nodes_half_done_replacement_is_respected(cdtreport, node, tmp_path):
    cdtreport(*QUICK, "-o", "out")
    whole = snapshot(tmp_path)
    cdtreport(*QUICK, "-o", "out", "--force", "--set", "report.title=Killed",
              env=node("a", DIE_AT="out/report.xlsx"), status=-signal.SIGKILL)
    [stage] = stages(tmp_path)
    half = snapshot(tmp_path)
    assert "out/report.xlsx" not in half

    age(stage, 5 * MINUTE)
    done = cdtreport(*QUICK, "-o", "out", "--force", env=node("b"), status=1)
    assert "try again in 10 minutes" in done.stderr and stage.name in done.stderr
    assert snapshot(tmp_path) == half

    age(stage, 11 * MINUTE)
    cdtreport(*QUICK, "-o", "elsewhere", env=node("b"))
    shutil.rmtree(tmp_path / "elsewhere")
    assert snapshot(tmp_path) == half
    assert "--force" in cdtreport(*QUICK, "-o", "out", env=node("b"), status=2).stderr
    assert snapshot(tmp_path) == whole


def test_jobs_aimed_at_one_folder_take_turns(cdtreport, node, tmp_path):
    def job(i):
        cdtreport(*QUICK, "-o", "out", "--force", "--set", f"report.title=Job {i}",
                  env=node(f"n{i}", SLOW_RENAMES="1"))

    job(0)
    names = set(snapshot(tmp_path))
    with concurrent.futures.ThreadPoolExecutor(6) as pool:
        list(pool.map(job, range(6)))
    assert set(snapshot(tmp_path)) == names
    assert summary_text(tmp_path / "out")[:5] in (tmp_path / "out/case.ini").read_text()


@pytest.mark.parametrize("listed, stays", [("/out", True), ("/new", True), ("/none", False)])
def test_a_folder_with_an_nfs4_access_list_stays(cdtreport, node, tmp_path, listed, stays):
    """A list on "new" is one that a folder made beside the report would inherit."""
    cdtreport(*QUICK, "-o", "out")
    identity = (tmp_path / "out").stat().st_ino
    cdtreport(*QUICK, "-o", "out", "--force", "--set", "report.title=Again",
              env=node("a", NFS4_ACL=listed))
    assert summary_text(tmp_path / "out").startswith("Again")
    if (tmp_path / "out").stat().st_ino != identity:
        assert not stays
    elif not stays:
        pytest.skip("this file system cannot exchange folders")
