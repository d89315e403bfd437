"""What the wizard costs a slow link, and how soon it stops when told to."""
import fcntl
import os
import pathlib
import pty
import select
import signal
import statistics
import struct
import tempfile
import termios
import time
from typing import Callable

from common import PROGRAM, SOURCE, show

QUIET_SECONDS = 0.5  # longer than the wizard waits before it redraws the preview
READING_QUIET_SECONDS = 0.2  # nothing is solved for these keys
IDLE_SECONDS = 3
DOWN, RIGHT, LEFT, HOME = "\x1bOB", "\x1bOC", "\x1bOD", "\x1bOH"
PAPER_CASE = "[material]\npreset = paper\n"
LONG_CASE = PAPER_CASE + "[loading]\nsteps = 100000\npath = " + "0.1, -0.1, " * 4 + "0\n"
COPPER_CASE = "[material]\npreset = copper\n"
BUSY_CASE = COPPER_CASE + "[theories]\ncompare = all\n"
SIX_CASE = COPPER_CASE + "[theories]\ncompare = all, ssd-growth\n"
LOOSE = "[solver]\ntolerance = 0.003\n"
BONDED_CASE, BULGE_CASE = ((SOURCE / "examples" / name).read_text()
                           for name in ["bonded-layer.ini", "bulge-test.ini"])


class Wizard:
    """On a pseudo-terminal of its own, at the Material step of a case."""

    def __init__(self, case: str, columns: int = 80, rows: int = 24) -> None:
        self.folder = tempfile.TemporaryDirectory()
        pathlib.Path(self.folder.name, "case.ini").write_text(case)
        self.pid, self.link = pty.fork()
        if self.pid == 0:
            fcntl.ioctl(0, termios.TIOCSWINSZ, struct.pack("4H", rows, columns, 0, 0))
            os.chdir(self.folder.name)
            os.execve(PROGRAM, [PROGRAM, "wizard", "case.ini"],
                      {"PATH": os.environ["PATH"], "HOME": self.folder.name,
                       "TERM": "xterm-256color", "LANG": "C.UTF-8"})
        self.read_until(b"quit")

    def read_until(self, text: bytes) -> None:
        received = b""
        while text not in received:
            if not select.select([self.link], [], [], 60)[0]:
                raise SystemExit(f"the wizard never showed {text!r}")
            received += os.read(self.link, 65536)

    def bytes_until_quiet(self, seconds: float = QUIET_SECONDS) -> int:
        count = 0
        while select.select([self.link], [], [], seconds)[0]:
            count += len(os.read(self.link, 65536))
        return count

    def bytes_until_solved(self) -> int:
        """A slow preview is drawn twice, with a silence between."""
        count = self.bytes_until_quiet()
        while True:
            before = self.cpu_seconds()
            count += self.bytes_until_quiet(READING_QUIET_SECONDS)
            if self.cpu_seconds() - before < 0.005:
                return count

    def send(self, keys: str) -> None:
        os.write(self.link, keys.encode())

    def cpu_seconds(self) -> float:
        threads = pathlib.Path(f"/proc/{self.pid}/task").glob("*/schedstat")
        return sum(int(thread.read_text().split()[0]) for thread in threads) / 1e9

    def seconds_to_end(self, cause: Callable[["Wizard"], None]) -> float:
        start = time.perf_counter()
        cause(self)
        os.waitpid(self.pid, 0)
        elapsed = time.perf_counter() - start
        self.folder.cleanup()
        return elapsed


def hang_up(wizard: Wizard) -> None:
    os.close(wizard.link)


def terminate(wizard: Wizard) -> None:
    os.kill(wizard.pid, signal.SIGTERM)


def keystrokes(what: str, errands: list[tuple[str, str, str]], columns: int, rows: int) -> None:
    """Each key is followed by a pause, so it also pays for its redrawn preview."""
    counts = []
    for case, moves, text in errands:
        wizard = Wizard(case, columns, rows)
        wizard.send(moves)
        wizard.bytes_until_solved()
        for key in text:
            wizard.send(key)
            counts.append(wizard.bytes_until_solved())
        wizard.seconds_to_end(hang_up)
    show(f"wizard, {columns}x{rows}: bytes for a keystroke {what}",
         f"median {statistics.median(counts):.0f}, at most {max(counts)}")


def typing(columns: int, rows: int) -> None:
    keystrokes("in the paper's test",
               [(COPPER_CASE, "\r", "5 um"), (COPPER_CASE, DOWN * 8, "3e-4"),
                (PAPER_CASE, DOWN * 4, "0.005"), (PAPER_CASE, "\r\r" + DOWN, "0.05"),
                (BUSY_CASE, "\r", "9 um"), (BUSY_CASE, DOWN * 8, "3e-4")], columns, rows)
    keystrokes("with six theories",
               [(SIX_CASE, DOWN * 8, "3e-4"), (SIX_CASE, "\r", "9 um")], columns, rows)
    crystal = "\r" + DOWN * 4
    keystrokes("in a crystal's fields",
               [(BONDED_CASE + "[theories]\ncompare = no-taylor, linear\n", crystal, "60, -45"),
                (BULGE_CASE, crystal, "1 1 0"), (BULGE_CASE, crystal + DOWN, "11-2"),
                (BULGE_CASE + LOOSE, crystal + DOWN * 2, "35")], columns, rows)
    keystrokes("that draws a rough preview first",
               [(BONDED_CASE + LOOSE, DOWN * 8, "3e-4"),
                (BULGE_CASE + "[theories]\ncompare = all, ssd-growth\n", DOWN * 8, "3e-4")],
               columns, rows)


def answering() -> None:
    """While the preview of a lattice of low symmetry is being solved, over and over."""
    wizard = Wizard(BULGE_CASE.replace("1 1 1", "1 2 3").replace("1 -1 0", "3 0 -1"))
    wizard.send("\r" + DOWN * 6)
    times = []
    for key in "1\x7f2\x7f3\x7f4\x7f5\x7f":
        wizard.bytes_until_quiet(0.3)
        start = time.perf_counter()
        wizard.send(key)
        select.select([wizard.link], [], [], 60)
        times.append(time.perf_counter() - start)
    wizard.seconds_to_end(hang_up)
    show("wizard, answering a key beside a slow preview: slowest of 10", f"{max(times):.3f} s")


def reading(columns: int, rows: int) -> None:
    """On the stress-strain figure. Turning a page draws a whole new screen."""
    kinds = {"the cursor": ["\r", RIGHT, RIGHT, LEFT, "g", *"0.015", "\r", "v", "v"],
             "zoom": [*"++++", RIGHT, "v", "v", HOME, "g", *"0.01", "\r", *"--0"],
             "hiding a curve": [*"1122+33-"],
             "turning a page": ["\t"] * 3}
    counts: dict[str, list[int]] = {kind: [] for kind in kinds}
    for case in [PAPER_CASE, COPPER_CASE, BUSY_CASE, SIX_CASE]:
        wizard = running(case, b"Findings", columns, rows)
        wizard.bytes_until_solved()
        for key in [RIGHT] * 2:
            wizard.send(key)
            counts["turning a page"].append(wizard.bytes_until_quiet())
        for kind, keys in kinds.items():
            for key in keys:
                wizard.send(key)
                counts[kind].append(wizard.bytes_until_quiet(READING_QUIET_SECONDS))
        wizard.seconds_to_end(hang_up)
    for kind, sent in counts.items():
        show(f"wizard, {columns}x{rows}: bytes for {kind}",
             f"median {statistics.median(sent):.0f}, at most {max(sent)}")


def idling() -> None:
    wizard = Wizard(COPPER_CASE)
    wizard.send("\r5 um")
    wizard.bytes_until_quiet(1.5)  # until the draft is saved
    before = wizard.cpu_seconds()
    sent = wizard.bytes_until_quiet(IDLE_SECONDS)
    show(f"wizard, idle for {IDLE_SECONDS} s",
         f"{sent} bytes, {1e3 * (wizard.cpu_seconds() - before):.2f} ms of CPU")
    wizard.seconds_to_end(hang_up)


def running(case: str, stage: bytes, columns: int = 80, rows: int = 24) -> Wizard:
    wizard = Wizard(case, columns, rows)
    wizard.send("\x12\r")
    wizard.read_until(stage)
    return wizard


def cancelling(name: str, case: str, stage: bytes) -> None:
    """By Esc, which first has to be told from the start of an arrow key."""
    times = []
    for _ in range(5):
        wizard = running(case, stage)
        start = time.perf_counter()
        wizard.send("\x1b")
        wizard.read_until(b"Nothing was written")
        times.append(time.perf_counter() - start)
        wizard.seconds_to_end(hang_up)
    show(f"wizard, Esc while {name}: slowest of 5", f"{max(times):.3f} s")


def main() -> None:
    typing(80, 24)
    typing(160, 50)
    answering()
    reading(80, 24)
    reading(160, 50)
    idling()
    cancelling("solving", LONG_CASE, b"900")
    cancelling("drawing", PAPER_CASE, b"drawing")
    for name, cause in [("a hang-up", hang_up), ("SIGTERM", terminate)]:
        slowest = max(running(LONG_CASE, b"900").seconds_to_end(cause) for _ in range(5))
        show(f"wizard, end after {name} in a run: slowest of 5", f"{slowest:.3f} s")


if __name__ == "__main__":
    main()
