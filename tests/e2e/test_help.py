"""The help, the man pages, the manual and the completion agree with the program."""
import re
import shlex
import subprocess

import pytest
from conftest import PROGRAM, SOURCE

COMMANDS = "wizard run solve compare sweep fit data example templates help".split()


def page(name):
    return (SOURCE / name).read_text(encoding="utf-8").replace("\\-", "-")


def missing(names, text):
    return [name for name in names if not re.search(rf"(?<![\w-]){re.escape(name)}\b", text)]


def test_every_command_has_help_with_examples(cdtreport):
    overview = cdtreport("--help").stdout
    assert re.findall(r"^  (\w+)  ", overview, re.M) == COMMANDS
    assert re.fullmatch(r"cdtreport \d+\.\d+\.\d+\n", cdtreport("--version").stdout)
    for command in COMMANDS:
        text = cdtreport(command, "--help").stdout
        assert text == cdtreport("help", command).stdout
        assert f"cdtreport {command}" in text.split("Examples:")[1]
        assert max(map(len, (overview + text).splitlines())) <= 80
        names = [command, *re.findall(r"--[a-z-]+", text)]
        for name in ("man/cdtreport.1", "docs/commands.md"):
            assert missing(names, page(name)) == []


def test_every_key_and_column_is_documented(cdtreport, paper_case):
    keys = re.findall(r"^\S+\.(\w+)$", cdtreport("help", "keys").stdout, re.M)
    assert {"title", "tolerance", "schmid_factor"} < set(keys)
    for name in ("man/cdtreport-case.5", "docs/case-file.md"):
        assert missing(keys, page(name)) == []
    curves = cdtreport("solve", paper_case, "--set=steps=1", "--set=shear_modulus=1GPa").stdout
    for name in ("man/cdtreport.1", "docs/commands.md"):
        assert missing(curves.split()[0].split(","), page(name)) == []


@pytest.mark.parametrize("words, offers", [
    (["s"], ["solve", "sweep"]),
    (["solve", "--m"], ["--method"]),
    (["run", "--m"], []),
    (["run", "--force", "pap"], ["paper.ini"]),
    (["run", "--format", "=", "p"], ["png", "pdf"]),
    (["run", "--set", "specimen.wi"], ["specimen.width="]),
    (["run", "--set", "specimen.walls", "="], ["both", "one", "none"]),
    (["solve", "--method", "c"], ["coupled"]),
    (["solve", "--set", "loading.test", "=", "p"], ["plane-shear", "plane-tension"]),
    (["example", "bul"], ["bulge-test", "bulk-tension"]),
    (["fit", "--free", "k,material.pe"], ["k,material.peierls_stress"]),
    (["example", "c"], ["copper"]),
])
def test_completion(paper_case, words, offers):
    script = f"""source "$1"
        COMP_WORDS=(cdtreport {shlex.join(words)}) COMP_CWORD={len(words)}
        _cdtreport "$2"
        echo "${{COMPREPLY[@]}}" """
    shown = subprocess.check_output(
        ["bash", "-c", script, "bash", SOURCE / "completion" / "cdtreport.bash", PROGRAM],
        cwd=paper_case.parent, text=True)
    assert shown.split() == offers
