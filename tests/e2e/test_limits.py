"""Past a limit a command refuses at once, by name; up to it, it works."""
import os
import resource

import pytest
from conftest import PAPER_CASE

MIB = 1 << 20


def cap_memory_and_time():
    resource.setrlimit(resource.RLIMIT_CPU, (10, 10))
    if os.environ.get("CDT_SANITIZED") != "1":  # AddressSanitizer reserves terabytes
        resource.setrlimit(resource.RLIMIT_AS, (128 * MIB, 128 * MIB))


@pytest.fixture
def refusal(cdtreport, paper_case):
    def run(*arguments):
        before = set(paper_case.parent.iterdir())
        message = cdtreport(*arguments, status=2, preexec_fn=cap_memory_and_time).stderr
        assert "limit" in message and set(paper_case.parent.iterdir()) == before
        return message
    return run


def strains(count):
    return ",".join(["1e-4", "-1e-4"][index % 2] for index in range(count))


def data_sections(count):
    return "".join(f"[data.s{index}]\nfile = a.csv\n" for index in range(count))


@pytest.mark.parametrize("name, limit, make_text", [
    ("case file size", MIB, lambda size: PAPER_CASE.ljust(size, "\n")),
    ("line length", MIB // 4, lambda size: PAPER_CASE + "#" * size),
    ("data sections", 50, lambda count: PAPER_CASE + data_sections(count)),
    ("profiles", 50, lambda count: f"{PAPER_CASE}profiles = {strains(count)}"),
    ("path entries", 10000,
     lambda count: f"[material]\npreset = paper\n[loading]\npath = {strains(count)}"),
])
def test_a_case_files_limits(cdtreport, refusal, paper_case, name, limit, make_text):
    paper_case.write_text(make_text(limit))
    cdtreport("solve", paper_case, "--set", "steps=1", "--set", "compare=linear")
    paper_case.write_text(make_text(limit + 1))
    assert name in refusal("solve", paper_case, "--set", "steps=1")


@pytest.mark.parametrize("name, arguments", [
    ("case file size", "solve /dev/zero"),
    ("steps", "solve paper.ini --set steps=100001"),
    ("steps", "solve paper.ini --set steps=1e30"),
    ("total steps", f"run paper.ini --set steps=100000 --set path={strains(11)}"),
    ("jobs", "solve paper.ini --jobs 99999999999999999999"),
    ("compared cases", "compare" + " paper.ini" * 25),
    ("sweep size", "sweep paper.ini --vary a=1:2:1e12"),
    ("sweep size", "sweep paper.ini --vary a=1:2:1000 --vary k=1e-4:1e-3:1000"),
])
def test_a_commands_limits(refusal, name, arguments):
    assert name in refusal(*arguments.split())


@pytest.mark.parametrize("command, name", [("solve", "case file size"), ("data", "data file size")])
def test_a_huge_file_is_refused_unread(refusal, tmp_path, command, name):
    with open(tmp_path / "huge", "w") as sparse:
        sparse.truncate(257 * MIB)
    assert name in refusal(command, "huge")


@pytest.mark.skipif(os.environ.get("CDT_SANITIZED") == "1", reason="needs a cap on memory")
def test_running_out_of_memory_is_a_plain_failure(cdtreport, paper_case):
    done = cdtreport("solve", paper_case, "--jobs=1", "--set=steps=100000", "--set=compare=all",
                     f"--set=path={strains(10)}", status=1, preexec_fn=cap_memory_and_time)
    assert "out of memory" in done.stderr
