"""The wizard on the terminals and links that people really have."""
import fcntl
import os
import pty
import re
import select
import signal
import struct
import subprocess
import termios

import pytest

from conftest import PROGRAM
from terminal import PATIENCE, PROMPT, drafts, environment, wait_until
from terminal import open_terminal_fixture  # noqa: F401


def on_copper_specimen(terminal):
    terminal.start("wizard", "--no-render")
    terminal.press(*["Down"] * 6)
    terminal.advance("Specimen")
    return terminal


def has_braille(screen):
    return any("\u2801" <= character <= "\u28ff" for character in screen)


@pytest.mark.parametrize("variables", [{"TERM": "xterm-ghostty"}, {"LANG": "xx_XX.UTF-8"}])
def test_an_unknown_terminal_or_locale(open_terminal, variables):
    terminal = on_copper_specimen(open_terminal(**variables))
    terminal.type("4 µm")
    assert has_braille(terminal.expect("4 µm", "κ = 0.001 a = 1.02", "o full"))
    terminal.quit()


def test_vt100_in_the_c_locale(open_terminal, tmp_path):
    terminal = on_copper_specimen(open_terminal(TERM="vt100", LANG="C"))
    terminal.type("44 µm")
    terminal.press("Home", "DC")  # keys that a vt100 does not have
    screens = [terminal.expect("w 4 um", "kappa = 0.001 a = 1.02", "o full", "ooo")]
    screens.append(terminal.run())
    for page in ["[Table]", "[Figure 1 "]:
        terminal.press("Right")
        screens.append(terminal.expect(page))
    for screen in screens:
        assert screen.isascii() and not re.search(r"\w\?\w|\?\?", screen)
    terminal.quit()
    assert re.search("width = 4 [uµ]m", (tmp_path / "copper-report/case.ini").read_text())


def test_no_color_is_honoured(open_terminal):
    for variables, coloured in [({}, True), ({"NO_COLOR": "1"}, False)]:
        terminal = on_copper_specimen(open_terminal(**variables))
        terminal.expect("o full")
        picture = terminal.screen("-e")
        assert bool(re.search(r"\x1b\[(\d+;)*3[0-8]", picture)) == coloured
        assert not re.search(r"\x1b\[(\d+;)?4[0-8][;m]", picture)  # never a background
        terminal.quit()


def test_without_a_usable_terminal(cdtreport, open_terminal):
    assert "cdtreport run" in cdtreport("wizard", status=2).stderr
    terminal = open_terminal(TERM="dumb")
    terminal.shell(f"'{PROGRAM}'; echo status=$?")
    terminal.expect("cdtreport run", "status=2")


@pytest.mark.parametrize("name", ["xterm-256color", "vt100"])
def test_all_three_backspaces(open_terminal, name):
    """Of 127 and 8, each description turns a different one into KEY_BACKSPACE."""
    terminal = on_copper_specimen(open_terminal(TERM=name))
    terminal.type("7 umµx\x7f\x08")
    terminal.expect("w 7 um ", "a = 1.785")
    terminal.quit()


def test_pasted_text_is_never_a_command(open_terminal):
    terminal = on_copper_specimen(open_terminal())
    terminal.press("C-r")
    terminal.expect("[Review]")
    terminal.paste("q\n\x03")
    terminal.press("5", "Down", "Down")
    terminal.paste("Why?\nσ \x1b[31m\x03end\n")
    terminal.expect("[Output]", "Why? σ ?[31m?end")
    terminal.quit()


def test_resizing_keeps_the_text_being_typed(open_terminal):
    terminal = on_copper_specimen(open_terminal())
    terminal.expect("o full")
    terminal.type("12")
    terminal.resize(160, 50)
    terminal.expect("The case so far", "o full")
    terminal.resize(30, 8)
    terminal.expect("too small", "30×8")
    terminal.type("999\r")
    terminal.resize(2, 2)
    terminal.expect(without="too small")
    terminal.resize(60, 16)
    terminal.expect("step 3 of 9", without="o full")
    terminal.type(" um")
    terminal.expect("w 12 um")
    terminal.press("C-p")
    terminal.expect("Preview", "o full")
    terminal.quit()


def test_suspending_and_quitting_restore_the_terminal(open_terminal, tmp_path):
    terminal = open_terminal()

    def assert_restored(name):
        terminal.shell(f"stty -g > {name}; echo {name}-$?")
        terminal.expect(f"{name}-0")
        assert (tmp_path / name).read_text() == (tmp_path / "before").read_text()
        modes = terminal.tmux("display-message", "-p",
                              "#{alternate_on}#{cursor_flag}#{keypad_cursor_flag}")
        assert modes.strip() == "010"

    assert_restored("before")
    on_copper_specimen(terminal).type("3 u")
    terminal.press("C-z")
    terminal.expect("Stopped", PROMPT)
    assert_restored("suspended")
    terminal.shell("fg; echo status=$?")
    terminal.expect("[Specimen]")
    terminal.type("m")
    terminal.expect("w 3 um")
    assert terminal.tmux("display-message", "-p", "#{alternate_on}").strip() == "1"
    terminal.quit()
    assert_restored("quit")


class Link:
    """The wizard on a bare pseudo-terminal, which is not its controlling one: no SIGHUP comes."""

    def __init__(self, folder):
        self.near, self.far = pty.openpty()
        fcntl.ioctl(self.far, termios.TIOCSWINSZ, struct.pack("4H", 50, 100, 0, 0))
        self.modes = termios.tcgetattr(self.far)
        self.process = subprocess.Popen([PROGRAM], stdin=self.far, stdout=self.far, stderr=self.far,
                                        cwd=folder, env=environment(folder),
                                        start_new_session=True)
        self.received = b""

    def expect(self, text):
        def arrived():
            while select.select([self.near], [], [], 0)[0]:
                self.received += os.read(self.near, 65536)
            return text in self.received
        wait_until(arrived, lambda: self.received)


@pytest.fixture
def link(tmp_path):
    made = Link(tmp_path)
    made.expect(b"quit")
    os.write(made.near, b"\r\r17 furlongs?")
    made.expect(b"Scaling")  # from the help, so all that came before it was taken
    yield made
    made.process.kill()
    made.process.wait()


@pytest.mark.parametrize("ending", [signal.SIGTERM, signal.SIGINT, signal.SIGABRT])
def test_a_signal_restores_the_terminal(link, ending):
    assert termios.tcgetattr(link.far) != link.modes
    link.process.send_signal(ending)
    link.expect(b"\x1b[?2004l")
    link.expect(b"\x1b[?1049l")
    assert link.process.wait(PATIENCE) != 0
    assert termios.tcgetattr(link.far) == link.modes


def test_a_stalled_link_does_not_keep_it_from_ending(link, tmp_path):
    termios.tcflow(link.far, termios.TCOOFF)
    link.process.terminate()
    assert link.process.wait(PATIENCE) == -signal.SIGTERM
    assert "width = 17 furlongs" in drafts(tmp_path)[0].read_text()
    assert termios.tcgetattr(link.far) == link.modes


def test_a_lost_terminal_ends_it_without_a_signal(link, tmp_path):
    os.close(link.near)
    assert link.process.wait(PATIENCE) == -signal.SIGHUP
    assert "width = 17 furlongs" in drafts(tmp_path)[0].read_text()


def test_entries_come_back_after_a_hang_up(open_terminal, cdtreport, tmp_path):
    first = on_copper_specimen(open_terminal())
    first.type("7 um\r\r")
    first.expect("[Loading]")
    first.press("Down")
    first.type("4 perc")
    first.expect("4 perc")
    first.tmux("respawn-pane", "-k", "cat")
    wait_until(lambda: any("4 perc" in draft.read_text() for draft in drafts(tmp_path)),
               lambda: "no draft")
    cdtreport("solve", drafts(tmp_path)[0])  # an ordinary case file
    second = open_terminal()
    second.start("wizard", "--no-render")
    second.expect("Recover draft")
    second.press("Enter")
    second.expect("[Loading]", "4 perc", "! ", "a = 1.785")
    second.type("4 %")
    second.run()
    second.quit()
    assert "7 um" in (tmp_path / "copper-report/case.ini").read_text()


def test_two_wizards_keep_their_own_drafts(open_terminal, tmp_path):
    def widths():
        texts = "".join(draft.read_text() for draft in drafts(tmp_path))
        return sorted(re.findall("width = (.*)", texts))

    first = on_copper_specimen(open_terminal())
    first.type("1 um")
    wait_until(lambda: widths() == ["1 um"], widths)
    second = open_terminal()
    second.start("wizard", "--no-render")
    second.expect("still open elsewhere")
    second.type("dd")
    second.expect("Another wizard")
    second.press("Enter")
    second.expect("This is a copy", "1 um")
    second.type("2 um")
    second.quit()
    first.quit()
    assert widths() == ["1 um", "2 um"]
    first.start("wizard", "--no-render")
    first.press("Enter")
    first.expect("Your entries are back", "1 um")
    first.run()
    first.quit()
    assert widths() == ["2 um"]  # a report now holds the other
