"""The command line: usage, what solve prints, and how a command ends."""
import os
import resource
import signal
import subprocess
import time

import pytest
from conftest import DATA, PROGRAM, SOURCE, csv_rows

QUICK = ("--set", "steps=5")


@pytest.mark.parametrize("arguments, cause", [
    ("slove paper.ini", "did you mean solve?"),
    ("paper.ini", "did you mean run paper.ini?"),
    ("solve", "usage: cdtreport solve CASE"),
    ("solve paper.ini --set width=5 um", 'unexpected "um"'),
    ("solve paper.ini --metod layer", "did you mean --method?"),
    ("solve paper.ini --method layr", "relaxation, coupled or layer"),
    ("solve paper.ini --method", "needs a value"),
    ("solve paper.ini --force", "solve does not take --force"),
    ("solve paper.ini --jobs 0", "--jobs"),
    ("solve paper.ini --set k", "KEY=VALUE"),
    ("solve paper.ini --set specimen.widht=1um", "did you mean specimen.width?"),
    ("solve paper.ini --set K=1", "ambiguous"),
    ("solve paper.ini --set k=nan", "--set: dimensionless.k:"),
    ("solve missing.ini", "cannot read missing.ini"),
    ("solve .", ". is a folder, but not a report's"),
    ("run paper.ini -output a", "did you mean --output?"),
    ("run paper.ini -o --force", "needs a value"),
    ("run paper.ini -o a -o b", "given twice"),
    ("run paper.ini --force=no", "takes no value"),
    ("run paper.ini --format jpeg", "png, svg or pdf"),
    ("compare paper.ini", "too few"),
    ("sweep paper.ini", "--vary is missing"),
    ("fit paper.ini", "--free is missing"),
    ("data paper.ini --area 5um", "--area:"),
    ("example nikel", "did you mean nickel?"),
])
def test_bad_usage_names_its_cause(cdtreport, paper_case, arguments, cause):
    done = cdtreport(*arguments.split(), status=2)
    assert cause in done.stderr and done.stdout == ""
    assert list(paper_case.parent.iterdir()) == [paper_case]


def test_solve_prints_the_promised_columns(cdtreport, paper_case):
    done = cdtreport("solve", paper_case, *QUICK)
    rows = csv_rows(done.stdout)
    assert done.stderr == "" and "stress_mpa" not in rows[0]
    assert {"beta_center", "layer_thickness", "wall_density"} < rows[0].keys()
    assert all(None not in row and None not in row.values() for row in rows)
    ends = {(row["theory"], row["leg"]): row for row in rows}
    assert [ends["linear", leg]["gamma"] for leg in "123"] == ["0.1", "-0.00112", "0"]
    peak = ends["full", "1"]["stress_over_mu"]
    assert float(peak) == pytest.approx(2.181666e-3, abs=1.1e-7) and len(peak.lstrip("0.")) >= 13

    scaled = csv_rows(cdtreport("solve", paper_case, *QUICK, "--set=shear_modulus=40GPa").stdout)
    assert [float(row["stress_mpa"]) for row in scaled] == pytest.approx(
        [40000 * float(row["stress_over_mu"]) for row in rows], rel=1e-13)


def test_the_papers_example_is_the_papers_case(cdtreport, paper_case):
    piped = subprocess.run([PROGRAM, "solve", "-", *QUICK], input=cdtreport("example").stdout,
                           capture_output=True, encoding="utf-8", check=True)
    assert piped.stdout == cdtreport("solve", paper_case, *QUICK).stdout


def test_examples_solve_without_warnings(cdtreport, tmp_path):
    for name in ("aluminum", "copper", "nickel"):
        (tmp_path / f"{name}.ini").write_text(cdtreport("example", name).stdout, encoding="utf-8")
    for case in [*tmp_path.iterdir(), *SOURCE.glob("examples/*.ini")]:
        assert cdtreport("solve", case, *QUICK, "--quiet").stderr == ""


def test_format_1_runs_and_its_report_reruns_when_moved(cdtreport, tmp_path):
    done = cdtreport("run", DATA / "format-1.ini", "--no-render")
    assert "format-1-report" in done.stderr.splitlines()[-1] and done.stdout == ""
    (tmp_path / "format-1-report").rename(tmp_path / "moved")
    assert (cdtreport("solve", "moved/case.ini").stdout ==
            cdtreport("solve", DATA / "format-1.ini").stdout)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_a_case_reads_the_same_in_any_encoding(cdtreport, tmp_path, encoding):
    text = "[material]\r\npreset = copper\r\nburgers_vector = 2,5 Å\r\n[specimen]\r\nwidth = 5 µm"
    (tmp_path / "saved.ini").write_bytes(text.encode(encoding))
    (tmp_path / "plain.ini").write_text("[material]\npreset = copper\nburgers_vector = 0.25 nm")
    done = cdtreport("solve", "saved.ini", *QUICK)
    assert done.stdout == cdtreport("solve", "plain.ini", "--set", "width=5um", *QUICK).stdout
    assert ("Windows-1252" in done.stderr) == (encoding == "cp1252")


def test_a_data_file_on_the_command_line_is_found_from_here(cdtreport, tmp_path):
    (tmp_path / "here.csv").write_text((DATA / "format-1.csv").read_text() + "6,0.5,27\n")
    cdtreport("run", DATA / "format-1.ini", "--set", "data.sample-a.file=here.csv", "--no-render",
              "--set", "compare=linear", "-o", "out")
    copies = [path.read_bytes() for path in tmp_path.glob("out/data/*")]
    assert (tmp_path / "here.csv").read_bytes() in copies


def test_fit_shows_its_values(cdtreport, tmp_path):
    done = cdtreport("fit", SOURCE / "examples/fit/films.ini", "--free=k", "--free=peierls_stress",
                     "--set=compare=full", "--no-render", "-o", "out")
    k, peierls = csv_rows((tmp_path / "out/data/fit-summary.csv").read_text(encoding="utf-8"))
    assert f"k: {k['full']} (full)" in done.stderr
    assert f"K in MPa: {peierls['full']} (full)" in done.stderr


def test_messages_hold_no_control_codes(cdtreport, paper_case):
    text = "\033[2J\n\udcff\u009b"
    for arguments in ([text], ["solve", text], ["solve", paper_case, "--set", f"k={text}"]):
        message = cdtreport(*arguments, status=2).stderr
        assert message[:-1].isprintable()


def test_a_decimal_comma_locale_changes_nothing(cdtreport, paper_case, tmp_path):
    subprocess.run(["localedef", "-i", "de_DE", "-f", "ISO-8859-1", tmp_path / "de_DE"], check=True)
    german = {"LOCPATH": str(tmp_path), "LC_ALL": "de_DE"}
    assert subprocess.check_output(["locale", "decimal_point"], env=os.environ | german) == b",\n"
    outputs = []
    for env in (german, {"LC_ALL": "C"}):
        env = {**env, "SOURCE_DATE_EPOCH": "1700000000"}
        cdtreport("run", paper_case, *QUICK, "--no-render", "-o", "out", "--force", env=env)
        files = {path: path.read_bytes() for path in tmp_path.glob("out/**/*") if path.is_file()}
        outputs.append((cdtreport("solve", paper_case, *QUICK, env=env).stdout, files))
    assert outputs[0] == outputs[1] and tmp_path / "out" / "report.xlsx" in files


def solve_into(output, case, **options):
    return subprocess.run([PROGRAM, "solve", case, "--quiet"], stdout=output,
                          stderr=subprocess.PIPE, encoding="utf-8", **options)


def test_a_closed_pipe_ends_solve_quietly(paper_case):
    reader, writer = os.pipe()
    os.close(reader)
    done = solve_into(writer, paper_case)
    os.close(writer)
    assert (done.returncode, done.stderr) == (0, "")


def test_a_failed_write_is_reported(paper_case, tmp_path):
    with open("/dev/full", "w") as full, open(tmp_path / "capped.csv", "w") as capped:
        outcomes = {
            "No space left": solve_into(full, paper_case),
            "File too large": solve_into(capped, paper_case, preexec_fn=lambda: resource.setrlimit(
                resource.RLIMIT_FSIZE, (1000, 1000))),
            "Bad file descriptor": solve_into(None, paper_case, preexec_fn=lambda: os.close(1)),
        }
    for cause, done in outcomes.items():
        assert done.returncode == 1 and cause in done.stderr


def start_long_sweep(case, stderr, *options):
    command = [PROGRAM, "sweep", case, "--vary", "a=1:100:50000", "--jobs", "1", *options]
    return subprocess.Popen(command, cwd=case.parent, stderr=stderr)


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
def test_a_terminal_shows_time_left_until_a_signal_cancels(paper_case, number):
    screen, terminal = os.openpty()
    process = start_long_sweep(paper_case, terminal)
    os.close(terminal)
    try:
        shown, deadline = b"", time.monotonic() + 120
        while b" left" not in shown and time.monotonic() < deadline:
            shown += os.read(screen, 4096)
        assert b" of 50000, " in shown and b"\n" not in shown
        process.send_signal(number)
        assert process.wait(120) == -number
    finally:
        process.kill()
        os.close(screen)
    assert list(paper_case.parent.iterdir()) == [paper_case]


def test_a_log_gets_plain_lines_of_progress(paper_case):
    with start_long_sweep(paper_case, subprocess.PIPE) as process:
        line = process.stderr.readline()
        process.terminate()
    assert b" of 50000" in line and b"\r" not in line


def test_a_sweep_questions_its_inputs_before_it_starts(cdtreport, paper_case):
    with start_long_sweep(paper_case, subprocess.PIPE, "--set=k=0.1") as process:
        line = process.stderr.readline()
        process.terminate()
    assert b"warning: dimensionless.k" in line
    short = cdtreport("sweep", paper_case, "--vary=a=1,2000", "--no-render", *QUICK).stderr
    assert short.count("2000 is outside the usual") == 1
