"""Any test and crystal in the wizard, as a user sees them in a terminal."""
import configparser
import math
import re

import pytest

from conftest import SOURCE
from terminal import drafts, open_terminal_fixture, wait_until  # noqa: F401
from test_wizard import numbers, repeat

EXPERIMENTS = ["bonded-layer", "bulge-test", "film-on-substrate", "bulk-tension"]
QUICK = ["--set", "path=0.4 %", "--set", "steps=10", "--set", "theories.compare=no-taylor"]
SYSTEM = re.compile(r"([ •*])(\d\.\d{3}) \((-?\d) (-?\d) (-?\d)\)\[(-?\d) (-?\d) (-?\d)\]")


@pytest.fixture
def start(open_terminal):
    """On the Specimen step of an example."""
    def started(name, *arguments, **options):
        terminal = open_terminal(**options)
        terminal.start("wizard", SOURCE / "examples" / f"{name}.ini", "--no-render", *arguments)
        terminal.advance("Specimen")
        return terminal
    return started


def move_to(terminal, label):
    def focus():
        return re.search(r"(?m)^[›>] (\S+( \S+)?)", terminal.expect("quit"))[1]
    while not (here := focus()).startswith(label):
        terminal.press("Down")
        wait_until(lambda: focus() != here, terminal.screen)


def keys_of(path):
    case = configparser.ConfigParser(inline_comment_prefixes="#", interpolation=None)
    case.read(path, encoding="utf-8")
    return {f"{section}.{key}": value for section in case for key, value in case[section].items()}


def cosine(one, other):
    return sum(a * b for a, b in zip(one, other)) / math.hypot(*one) / math.hypot(*other)


def test_start_offers_the_examples(open_terminal, tmp_path):
    terminal = open_terminal()
    for place, name in enumerate(EXPERIMENTS, 1):
        example = SOURCE / "examples" / f"{name}.ini"
        terminal.start()
        terminal.expect("The paper's layer", example.read_text().splitlines()[0].strip("# ."))
        terminal.press(*["Down"] * place, "Enter", "C-s")
        terminal.expect(f"{name}.ini")
        terminal.press("Enter")
        terminal.expect("[Material]", "Preset")
        terminal.quit()
        assert keys_of(tmp_path / f"{name}.ini") == keys_of(example)


@pytest.mark.parametrize("variables", [{}, {"LANG": "C"}, {"size": (160, 50)}])
def test_the_table_has_schmids_factors_for_the_axis_as_it_is_typed(start, variables):
    wizard = start("bulk-tension", **variables)
    assert not re.search("Layer width|Layer's plane|size|wall\n", wizard.expect("bulk", "Schmid"))
    move_to(wizard, "Loading direction")
    for typed, axis, together in [("[-1,2,3]", (-1, 2, 3), 1), ("1-11", (1, -1, 1), 6)]:
        wizard.press("C-u")
        wizard.type(typed)
        rows = SYSTEM.findall(wizard.expect(typed, "Schmid factors;"))
        factors = [abs(cosine(axis, list(map(int, row[2:5]))) *
                       cosine(axis, list(map(int, row[5:])))) for row in rows]
        assert len({row[2:] for row in rows}) == 12
        assert [float(row[1]) for row in rows] == pytest.approx(factors, abs=5.1e-4)
        first = [factor > max(factors) - 1e-9 for factor in factors]
        assert [row[0] != " " for row in rows] == first and sum(first) == together
    wizard.quit()


def test_the_drawing_has_the_walls_the_load_and_the_planes(start):
    wizard = start("bonded-layer", *QUICK, LANG="C")
    move_to(wizard, "Slip angles")
    wizard.type("60")
    side = [line[44:] for line in wizard.expect("0.500 at 60 deg").splitlines()[2:12]]
    upper, lower = [row for row, line in enumerate(side) if line.endswith("# wall")]
    assert "->" in side[upper] and "<-" in side[lower]
    assert set("".join(side[upper + 1:lower])) == set(" /")
    wizard.press("C-a")
    wizard.type("-")
    assert "\\" in wizard.expect("at -60 deg", without=" / ")
    move_to(wizard, "Walls")
    wizard.press("Right", "Down", "Right")
    screen = wizard.expect("-- free", "# wall", "stretched, free to narrow", "0.433 at -60")
    assert re.search("<--.*-->", screen)
    wizard.quit()


def test_the_walls_may_delay_the_system_with_the_highest_factor(start):
    wizard = start("bonded-layer", *QUICK, "--set", "angles=20, 85", "--set", "width=1 um")
    wizard.expect("•0.766 at 20° 0.985 at 85°", "the walls delay")  # cos 2φ, but c = sin φ
    wizard.quit()


def test_a_direction_outside_the_plane_is_explained_under_its_field(start):
    wizard = start("bulge-test", *QUICK)
    move_to(wizard, "Layer's plane")
    wizard.type("(1 2 3)\r")
    wizard.expect("› Loading direction", "! [1 -1 0] does not lie in the layer's", "last valid")
    wizard.press("C-r", "Enter")
    wizard.expect("[Specimen]", "› Loading direction")
    wizard.type("1 1\r")
    wizard.expect("! ", "three")
    wizard.press("C-u")
    wizard.type("11-1\r")
    wizard.expect("Derived, for", without="! ")
    wizard.press("C-r")
    wizard.expect("fcc; plane (1 2 3); loaded along [1 1 -1]", "ε = 0.4 %", without="Passivated")
    wizard.quit()


def test_what_is_set_aside_blocks_nothing_and_comes_back_even_from_a_draft(start, tmp_path):
    wizard = start("bonded-layer", *QUICK)
    wizard.type("3, 4 um")
    move_to(wizard, "Slip angles")
    wizard.type("25, x")
    wizard.press("Up", "Right")
    wizard.expect("Layer's plane", "Derived, for", without="Slip angles")
    wizard.press("Down")
    wizard.type("0 1 1")
    move_to(wizard, "Walls")
    wizard.press("Left")
    wizard.expect("› Walls ‹ none ›", without="Layer width")
    wizard.press("C-r")
    wizard.expect("Set aside w = 3, 4 um; φ = 25, x", "Enter run Esc", without="has no effect")
    wizard.quit()
    kept = keys_of(drafts(tmp_path)[0])
    assert kept["slip.normal"] == "0 1 1" and kept["specimen.walls"] == "none"

    wizard.start()
    wizard.press("Enter", "2", "Right")
    wizard.expect("3, 4 um", "› Walls ‹ both ›")
    wizard.press("Down", "Down", "Left")
    wizard.expect("planar", "25, x", "! ", without="Layer's plane")
    wizard.press("Right")
    wizard.expect("fcc", "Layer's plane 0 1 1")
    wizard.quit()


def test_an_experiment_in_another_metal_loses_its_title(start):
    wizard = start("bulge-test", *QUICK)
    wizard.press("C-r", "1", "Right", "Enter", "C-r")
    wizard.expect("width 1 um", "fcc", "title: Nickel film in a bulge test")
    wizard.quit()


def test_a_file_with_angles_and_a_lattice_can_be_mended(open_terminal, tmp_path):
    (tmp_path / "both.ini").write_text(
        "[material]\npreset = copper\n[slip]\nlattice = fcc\nangles = 30\n")
    wizard = open_terminal()
    wizard.start("wizard", "both.ini", *QUICK)
    wizard.press("C-r", "Enter")
    wizard.expect("› Slip angles", "a lattice takes no angles")
    wizard.press("C-u")
    wizard.expect("Schmid factors;", "Derived, for", without="Slip angles")
    wizard.quit()


def test_fields_and_words_follow_the_test_and_the_theories(start):
    wizard = start("paper")
    move_to(wizard, "Test")
    wizard.press("Right", "Right")
    wizard.expect("tension", "no system feels this load", "never yields")
    wizard.advance("Loading")
    wizard.expect("Loading path ε 0.1, ", "stretched", "Strain ε", without="hear")
    wizard.press("?")
    wizard.expect("stretched by the normal strain ε", without="sheared")
    wizard.press("Escape")
    wizard.advance("Theories")
    wizard.expect("ssd-growth", without="SSD recovery")
    wizard.press(*["Down"] * 5, "Space", "Down")
    wizard.expect("› Storage coefficient", "SSD recovery", "needs a storage coefficient")
    wizard.type("4")
    wizard.expect("η = 4")
    wizard.press("C-r", "1")
    wizard.expect("Poisson's ratio", "Storage coefficient η 4", without="Latent")
    wizard.quit()


def test_a_slow_preview_is_rough_first_and_delays_no_key(start):
    wizard = start("bonded-layer", "--set", "tolerance=1e-6")
    wizard.advance("Loading")
    wizard.expect("rough", "o full")
    wizard.press("Enter", "Up")
    wizard.type("0.02")
    wizard.expect("Tolerance 0.02", "o full", without="rough")
    wizard.quit()


def test_a_run_on_a_lattice_equals_run_on_its_saved_case(start, cdtreport, tmp_path):
    wizard = start("copper-film", *QUICK)
    move_to(wizard, "Test")
    wizard.press("Left", "Down", "Right", "Right", "Down")
    wizard.type("(111)\r1-10\r")
    wizard.press("C-s")
    wizard.type("mine.ini\r")
    wizard.expect("[Specimen]", "Schmid")
    wizard.run()
    wizard.quit()
    assert {"biaxial", "fcc", "(111)", "1-10"} <= set(keys_of(tmp_path / "mine.ini").values())
    cdtreport("run", "mine.ini", "-o", "batch", "--no-render")
    (folder,) = tmp_path.glob("*-report")
    assert numbers(folder) == numbers(tmp_path / "batch")


def test_a_sweep_over_the_rotation_and_tests(start, tmp_path):
    wizard = start("bulk-tension", *QUICK)
    wizard.press("C-r", "w")
    wizard.expect("Crystal rotation", "From 0°", "To 90°", "Spacing linear")
    wizard.press("Down", "Down")
    wizard.type("30\r3\r")
    wizard.press("Down", "Right", "Right")
    wizard.expect("[x] biaxial", "15 cases")
    wizard.press("Down", "Space", "Down", "Space")
    wizard.expect("9 cases")
    wizard.press("Enter")
    wizard.expect("[Results]")
    wizard.press("Right", "Right")
    while "biaxial┤" not in (screen := wizard.expect("[Figure")):  # words for ticks, not numbers
        wizard.press("Right")
        wait_until(lambda: wizard.screen("-J") != screen, wizard.screen)
    parting = wizard.quit()
    assert "loading.test=tension,plane-tension,biaxial" in parting
    assert numbers(repeat(parting, tmp_path)) == numbers(tmp_path / "bulk-tension-sweep")
    wizard.start("wizard", "bulk-tension-sweep")
    wizard.expect("[Results]")
    wizard.press("w")
    wizard.expect("[ ] plane-shear", "[x] tension", "9 cases")
    wizard.quit()


def test_a_kept_run_is_compared_with_another_orientation_and_test(start):
    wizard = start("bulk-tension", *QUICK)
    wizard.run()
    wizard.press("k", "Enter")
    move_to(wizard, "Test")
    wizard.press("Left")
    move_to(wizard, "Loading direction")
    wizard.type("1 1 0")
    wizard.press("C-r")
    wizard.expect("compare 2 cases")
    wizard.press("Enter")
    wizard.expect("[Results]", "bulk-tension-comparison", "plane-shear")
    wizard.press("Right")
    wizard.expect("[Table]", "[1 0 0]", "[1 1 0]")
    wizard.quit()
