"""Text in any script gives readable pictures, whatever fonts the machine has."""
import os
import re
import subprocess

import openpyxl
import pytest

TITLES = {"剪切": "fonts-noto-cjk", "전단": "fonts-noto-cjk", "เฉือน": "fonts-noto-core",
          "قص": "fonts-noto-core", "😀": "fonts-noto-color-emoji"}
ALL = " ".join(TITLES)
FAST = ("--set", "loading.steps=4", "--set", "theories.compare=linear", "-q", "-o", "out")


def only_font(tmp_path, family):
    """The environment of a machine with that one font."""
    fonts = tmp_path / "fonts"
    fonts.mkdir()
    path = subprocess.check_output(["fc-match", "-f", "%{file}", family], text=True)
    (fonts / "font.ttf").symlink_to(path)
    (tmp_path / "fonts.conf").write_text(
        f"<fontconfig><dir>{fonts}</dir><cachedir>{tmp_path}/cache</cachedir></fontconfig>")
    return {"FONTCONFIG_FILE": str(tmp_path / "fonts.conf")}


def fc_list(tmp_path, script):
    (tmp_path / "bin").mkdir()
    if script:
        (tmp_path / "bin/fc-list").write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / "bin/fc-list").chmod(0o755)
    return {"PATH": str(tmp_path / "bin")}


def scripts(folder):
    return "".join(script.read_text() for script in folder.rglob("*.gp"))


@pytest.mark.parametrize("text", TITLES)
def test_text_without_a_font_is_replaced_and_a_package_named(cdtreport, paper_case, tmp_path, text):
    done = cdtreport("run", paper_case, *FAST, "--no-render", "--set", f"title=Cu {text}",
                     env=only_font(tmp_path, "DejaVu Serif"))
    assert TITLES[text] in done.stderr and text[0] in done.stderr
    assert re.search('"Cu [□▫]+"', scripts(tmp_path / "out"))
    assert not set(text) & set(scripts(tmp_path / "out"))
    assert openpyxl.load_workbook(tmp_path / "out/report.xlsx")["Summary"]["A1"].value[3:] == text


def test_pages_show_what_the_font_has_and_stay_clean(cdtreport, paper_case, tmp_path):
    """DejaVu Sans has Arabic and that emoji. Page-high digits would ink the page's margins."""
    (tmp_path / "other.ini").write_text(f"[report]\ntitle = {ALL}\nauthor = {ALL * 30}\n"
                                        + paper_case.read_text())
    done = cdtreport("compare", "other.ini", paper_case, *FAST,
                     env=only_font(tmp_path, "DejaVu Sans"))
    assert "fonts-noto-cjk" in done.stderr and "emoji" not in done.stderr
    written = scripts(tmp_path / "out")
    assert "قص 😀" in written and not set("剪切전단เฉือน") & set(written)
    subprocess.run(["pdftoppm", "-gray", "-r", "20", "out/report.pdf", "page"], cwd=tmp_path,
                   check=True)
    for page in tmp_path.glob("page*.pgm"):
        _, size, _, pixels = page.read_bytes().split(b"\n", 3)
        width = int(size.split()[0])
        assert {value for at, value in enumerate(pixels) if not 8 < at % width < width - 8} == {255}


def test_text_with_a_font_is_kept_and_wrapped_by_its_width(cdtreport, paper_case, tmp_path):
    done = cdtreport("run", paper_case, *FAST, "--no-render", "--set", f"title={'剪' * 60}",
                     "--set", f"author={ALL}", env=fc_list(tmp_path, "echo CFF:20-1ffff"))
    assert done.stderr == "" and ALL in scripts(tmp_path / "out")
    # The page has 491 points for a title whose characters are 16 points wide.
    lines = (tmp_path / "out/report.gp").read_text().splitlines()
    counts = [line.count("剪") for line in lines if 'Bold,16"' in line]
    assert sum(counts) == 60 and max(counts) <= 491 / 16


@pytest.mark.parametrize("script", [None, "exit 1", "echo 'TrueType:  |>^1!|>^1!P0oWQ'"])
def test_without_fontconfigs_word_only_the_usual_is_drawn(cdtreport, paper_case, tmp_path, script):
    done = cdtreport("run", paper_case, *FAST, "--no-render", "--set", "title=Größe σ 剪",
                     env=fc_list(tmp_path, script))
    assert "fontconfig, fonts-noto-cjk" in done.stderr
    assert "Größe σ □" in scripts(tmp_path / "out")
    assert ".fonts" not in os.listdir(tmp_path / "out")


def test_the_programs_own_signs_are_spelled_if_need_be(cdtreport, paper_case, tmp_path):
    done = cdtreport("run", paper_case, *FAST, env=fc_list(tmp_path, "echo TrueType:20-2026"))
    assert "fonts-dejavu-core" in done.stderr
    assert "ρ_s" in scripts(tmp_path / "out") and "ₛ" not in scripts(tmp_path / "out")
