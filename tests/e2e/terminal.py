"""Drives the wizard in tmux, with the locale, TERM, HOME and the window's size pinned."""
import os
import shlex
import subprocess
import tempfile
import time

import pytest

from conftest import PROGRAM

PATIENCE = 60  # seconds; only a failing test waits this long
PROMPT = "shell>"
STEPS = ["Start", "Material", "Specimen", "Loading", "Theories", "Output", "Review"]


def wait_until(condition, describe):
    deadline = time.monotonic() + PATIENCE
    while not (result := condition()):
        assert time.monotonic() < deadline, describe()
        time.sleep(0.02)
    return result


def environment(folder, **changes):
    kept = {name: value for name, value in os.environ.items()
            if name == "PATH" or name.endswith("SAN_OPTIONS")}
    return {**kept, "HOME": str(folder / "home"), "LANG": "C.UTF-8", "TERM": "xterm-256color",
            "ESCDELAY": "10", **changes}


def drafts(folder):
    return sorted((folder / "home/.local/state/cdtreport").glob("draft-*.ini"))


class Terminal:
    """A shell in a window, from which the wizard is started as a user would."""

    def __init__(self, folder, size=(80, 24), **variables):
        self.folder = folder
        self.sockets = tempfile.TemporaryDirectory()  # a socket's path must be short
        settings = environment(folder, PS1=PROMPT + " ", HISTFILE="", **variables)
        self.tmux("new-session", "-d", "-x", size[0], "-y", size[1], "-c", folder, "env", "-i",
                  *(f"{name}={value}" for name, value in settings.items()),
                  "bash", "--norc", "--noprofile", "--noediting")
        self.expect(PROMPT)

    def tmux(self, *arguments, **options):
        command = ["tmux", "-u", "-f", "/dev/null", "-S", f"{self.sockets.name}/tmux", *arguments]
        return subprocess.run(list(map(str, command)), check=True, stdout=subprocess.PIPE,
                              encoding="utf-8", env=environment(self.folder), **options).stdout

    def close(self):
        self.tmux("kill-server")
        self.sockets.cleanup()

    def screen(self, *options):
        return self.tmux("capture-pane", "-p", *options)

    def expect(self, *texts, without=None):
        """Waits until the window shows all the texts, however they are wrapped."""
        def shown():
            screen = self.screen("-J")
            words = " ".join(screen.split())
            found = all(text in words for text in texts) and not (without and without in words)
            # A large picture arrives in pieces.
            return screen if found and screen == self.screen("-J") else None
        return wait_until(shown, lambda: f"no {texts} without {without} in\n{self.screen()}")

    def press(self, *keys):
        self.tmux("send-keys", *keys)

    def type(self, text):
        self.tmux("send-keys", "-l", "--", text)

    def paste(self, text):
        self.tmux("load-buffer", "-", input=text)
        self.tmux("paste-buffer", "-p")

    def resize(self, columns, rows):
        self.tmux("resize-window", "-x", columns, "-y", rows)

    def shell(self, line):
        self.type(line + "\r")

    def start(self, *arguments):
        self.shell(f"clear; {shlex.join([PROGRAM, *map(str, arguments)])}; echo status=$?")
        return self.expect("quit")

    def advance(self, step):
        """Presses Enter until that step, from the one that is shown."""
        current = next(name for name in STEPS if f"[{name}]" in self.screen())
        for name in STEPS[STEPS.index(current) + 1:STEPS.index(step) + 1]:
            self.press("Enter")
            self.expect(f"[{name}]")

    def run(self):
        self.press("C-r", "Enter")
        return self.expect("[Results]")

    def quit(self):
        """Under the sanitizers, the status also tells of leaks."""
        self.press("C-c")
        return self.expect("status=0")


@pytest.fixture(name="open_terminal")
def open_terminal_fixture(tmp_path):
    opened = []

    def open_terminal(**options):
        opened.append(Terminal(tmp_path, **options))
        return opened[-1]
    yield open_terminal
    for terminal in opened:
        terminal.close()
