"""The `pyhyp` command."""

import contextlib
import io
import os
import select
import signal
import subprocess
import sys
import sysconfig
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose

from pyhyp._command import main
from pyhyp._command.numbers import complex_number
from truth import true_value

MODULE = [sys.executable, "-m", "pyhyp"]
# Poschl-Teller: V = -nu (nu + 1) / cosh^2 r, with levels at -(nu - 1 - 2n)^2.
WELL = ["ptg", "1", "0", "1", "1", "4"]
PATIENCE = 60  # seconds after which a wait is a hang


@pytest.fixture
def pyhyp(capsys, tmp_path, monkeypatch):
    """Runs the command in an empty directory, and gives its status and its two streams."""
    monkeypatch.chdir(tmp_path)

    def run(*words):
        try:
            status = main(words)
        except SystemExit as exit:
            status = exit.code
        return status, *capsys.readouterr()

    return run


def fields(output):
    return dict(line.split() for line in output.splitlines())


NUMBERS = {
    "-0.5": -0.5,
    "-1e-3": -1e-3,
    "+.5": 0.5,
    "2.": 2,
    "1.5d0": 1.5,
    "-1D-2": -0.01,
    "1/3": 1 / 3,
    "-1/3": -1 / 3,
    "\N{MINUS SIGN}2": -2,
    "-1+2j": -1 + 2j,
    "1+2i": 1 + 2j,
    "1 + 2i": 1 + 2j,
    "1e-1-1e+1J": 0.1 - 10j,
    "1/2-3/4i": 0.5 - 0.75j,
    "1+2*I": 1 + 2j,
    "2i+1": 1 + 2j,
    "12i": 12j,
    "-i": -1j,
    "1-i": 1 - 1j,
    "(1+2j)": 1 + 2j,
    "(1,2)": 1 + 2j,
    "( -1.5d0 , 1/4 )": -1.5 + 0.25j,
}


@pytest.mark.parametrize("text", NUMBERS)
def test_numbers_as_people_type_them(pyhyp, text):
    assert complex_number(text) == NUMBERS[text]
    status, output, _ = pyhyp("eval", "-1", "1", "1", text)  # 1 - z
    assert status == 0
    assert_allclose(complex(fields(output)["value"]), 1 - NUMBERS[text], rtol=1e-13)


def test_eval(pyhyp):
    line = "eval 1 + 2i -1e-3 -2 - 1i -1+2j --rtol 1d-15"
    status, output, errors = pyhyp(*line.split())
    printed = fields(output)
    assert (status, errors, printed["status"]) == (0, "", "OK")
    truth = true_value(1 + 2j, -1e-3, -2 - 1j, -1 + 2j)
    assert_allclose(complex(printed["value"]), truth, rtol=1e-15)
    assert float(printed["error"]) <= 1e-15 and float(printed["residual"]) < 1e-13


@pytest.mark.parametrize("words", [["1", "−", "2i"], ["1 − 2i"], ["1 −", "2i"]], ids=str)
def test_a_spaced_unicode_minus(pyhyp, words):
    status, output, _ = pyhyp("eval", "−1", "1", "1", *words)
    assert (status, complex(fields(output)["value"])) == (0, pytest.approx(2j, rel=1e-13))


@pytest.mark.parametrize(
    "line",
    [
        "1 0 2 1 4 --points 2 --csv - 0.25",
        "--points 2 1 0 2 --csv - 1 4 0.25",
        "1 0 2 1 4 --points 2 --csv - --pole 0 -- 0.25",
    ],
)
def test_the_optional_number_may_follow_an_option(pyhyp, line):
    status, output, _ = pyhyp("ptg", *line.split())
    assert status == 0
    assert np.genfromtxt(io.StringIO(output), delimiter=",", names=True)["mu"][0] == 0.75  # 1 - a


def test_eval_above_the_cut(pyhyp):
    printed = fields(pyhyp("eval", "--cut", "above", "0.3i", "0.7", "1.4", "2")[1])
    truth = true_value(0.3j, 0.7, 1.4, 2, above=True)
    assert_allclose(complex(printed["value"]), truth, rtol=1e-13)
    assert float(printed["residual"]) < 1e-13


def test_eval_without_a_good_value(pyhyp):
    status, output, errors = pyhyp("eval", "1", "1", "-2", "0.5")
    assert (status, fields(output)["status"], errors) == (0, "SINGULAR", "")
    status, output, errors = pyhyp("eval", "1e9", "0.5", "0.25", "-2")
    assert (status, fields(output)["status"]) == (1, "TOO_LARGE")
    assert errors.startswith("pyhyp eval: warning:") and errors.count("\n") == 1


NOT_NUMBERS = ["1,5", "-1,5", "", "x", "-x", "1 2", "1+2", "1i+2i", "nan", "-inf", "1/0", "1/3/4"]
NOT_NUMBERS += ["1e999", "1e-999", "1/1e-999", "(1,2", "(1,2,3)", "(1i,2)", "1\n2"]


@pytest.mark.parametrize(
    ("words", "culprit"),
    [
        *((["eval", "1", text, "3", "0.5"], "argument B") for text in NOT_NUMBERS),
        (["eval", "1", "2", "3", "1,5"], "ambiguous"),
        (["eval", "1", "2", "3"], "Z"),
        (["eval", "1", "2", "3", "4", "-5"], "-5"),
        (["eval", "1", "2", "3", "4", "--rtol", "-1e-3"], "rtol"),
        (["eval", "1", "2", "3", "4", "--cut", "left"], "--cut"),
        ([], "eval,ptg"),
        (["ptg", "1", "0.5", "1", "1", "4"], "ELL"),
        (["ptg", "1", "0", "-1", "1", "4"], "Lambda"),
        (["ptg", "1", "0", "1", "1i", "4"], "argument S"),
        ([*WELL, "1"], "a must"),
        ([*WELL, "--pole", "-1"], "--pole"),
        ([*WELL, "--pole", "1e30"], "--pole"),
        (["ptg", "1", "0", "1", "1", "3", "--pole", "1", "--csv", "a.csv"], "--pole"),
        ([*WELL, "--scat", "3i", "--csv", "a.csv"], "--scat"),
        ([*WELL, "--count", "1e12"], "--count"),
        ([*WELL, "--points", "1"], "--points"),
        ([*WELL, "--r-min", "-1"], "--r-min"),
        ([*WELL, "--r-min", "30"], "--r-max"),
        ([*WELL, "--csv", "missing/a.csv"], "--csv"),
        *(([*WELL, "--csv", name], "--csv") for name in (".", "", "new/", "new/.", "-/")),
        ([*WELL, "--plot", "new.png/"], "--plot"),
        ([*WELL, "--csv", "a.csv", "--plot", "missing/a.png"], "--plot"),
        ([*WELL, "--csv", "a.csv", "--plot", "a.pgf"], "--plot"),
        ([*WELL, "--csv", "a.png", "--plot", "a.png"], "--plot"),
        ([*WELL, "--plot", "a"], "--plot"),
    ],
    ids=str,
)
def test_bad_input_gets_one_line_and_leaves_no_file(pyhyp, words, culprit):
    status, output, errors = pyhyp(*words)
    assert (status, output, errors.count("\n")) == (2, "", 1)
    assert culprit in errors
    assert os.listdir() == []


def test_ptg(pyhyp):
    grid = "--r-min 1/2 --r-max 8 --points 5000"
    words = f"--count 3 --pole 0 --scat 0.8 -1-0.1i {grid} --csv a.csv --plot a.png".split()
    status, output, errors = pyhyp(*WELL, *words)
    assert (status, errors) == (0, "")
    assert output.count("bound") == 3 and output.count("antibound") == 1
    assert sorted(os.listdir()) == ["a.csv", "a.png"]
    assert Path("a.png").read_bytes().startswith(b"\x89PNG")

    table, r = np.genfromtxt("a.csv", delimiter=",", names=True), np.linspace(0.5, 8, 5000)
    assert_allclose(table["r"], r, rtol=1e-15)
    assert_allclose(table["V"], -20 / np.cosh(r) ** 2, rtol=1e-12)
    assert_allclose(
        table["pole0_u_re"], np.sqrt(105 / 8) * np.sinh(r) / np.cosh(r) ** 4, rtol=1e-12
    )
    assert table["scat1_u_im"].any() and table["scat1_residual"].max() < 1e-11


def test_csv_on_standard_output_stands_alone(pyhyp):
    status, output, errors = pyhyp(*WELL, "--points", "3", "--csv", "-")
    assert status == 0 and "bound" in errors
    assert list(np.genfromtxt(io.StringIO(output), delimiter=",", names=True)["r"]) == [0, 10, 20]


def test_a_grid_may_reach_the_end_of_double_range(pyhyp):
    output = pyhyp(*WELL, "--r-max", "1e308", "--points", "3", "--csv", "-")[1]
    assert [row.split(",")[0] for row in output.split()] == ["r", "0.0", "5e+307", "1e+308"]


@pytest.mark.posix
def test_a_link_is_written_through_and_the_mode_is_kept(pyhyp):
    target, link = Path("target.csv"), Path("link.csv")
    target.touch(0o600)
    link.symlink_to(target)
    assert pyhyp(*WELL, "--csv", "link.csv")[0] == 0
    assert link.is_symlink() and target.read_text().startswith("r,V")
    assert target.stat().st_mode & 0o777 == 0o600


def test_a_file_may_be_named_like_standard_output(pyhyp):
    status, output, _ = pyhyp(*WELL, "--csv", "./-")
    assert status == 0 and "r,V" not in output
    assert Path("-").read_text().startswith("r,V")


@pytest.mark.posix
def test_a_link_that_loops_is_left_alone(pyhyp):
    Path("loop").symlink_to("loop")
    assert pyhyp(*WELL, "--csv", "loop")[0] == 2
    assert os.listdir() == ["loop"] and Path("loop").is_symlink()


def in_shell(directory, line):
    command = ["sh", "-c", f'"$@" {line}; exit $?', "sh", *MODULE]
    return subprocess.run(command, cwd=directory, capture_output=True, text=True)


@pytest.mark.posix
@pytest.mark.parametrize(
    "destination",
    [
        "/dev/stdout >> log",
        "/dev/stderr 2>> log",
        "/dev/fd/5 5>> log",
        "link 5>> log",
        "log >> log",
    ],
)
def test_a_file_that_the_shell_opened_keeps_what_it_held(tmp_path, destination):
    (tmp_path / "log").write_text("before\n")
    (tmp_path / "link").symlink_to("/dev/fd/5")
    done = in_shell(tmp_path, f"{' '.join(WELL)} --csv {destination}")
    held = (tmp_path / "log").read_text()
    assert done.returncode == 0 and held.startswith("before\nr,V")
    assert "bound" in held + done.stdout


@pytest.mark.posix
@pytest.mark.skipif(not Path("/proc/self/fd").exists(), reason="needs /proc")
def test_a_file_that_another_process_opened_keeps_what_it_held(tmp_path):
    with open(tmp_path / "log", "a") as log:
        print("before", file=log, flush=True)
        in_shell(tmp_path, f"{' '.join(WELL)} --csv /proc/{os.getpid()}/fd/{log.fileno()}")
    assert (tmp_path / "log").read_text().startswith("before\nr,V")


@pytest.mark.posix
def test_the_table_follows_the_csv_in_a_shared_file(tmp_path):
    in_shell(tmp_path, f"{' '.join(WELL)} --points 2 --csv /dev/stdout > log")
    lines = (tmp_path / "log").read_text().splitlines()
    assert [line.split(",")[0] for line in lines[:3]] == ["r", "0.0", "20.0"]
    assert "bound" in lines[4]


@pytest.mark.posix
@pytest.mark.parametrize("redirection", [">&-", "<&- >&-", "1< /dev/null"])
def test_an_output_that_cannot_be_written_gets_one_line(tmp_path, redirection):
    done = in_shell(tmp_path, f"eval 1 2 3 .5 {redirection}")
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert "cannot write the output" in done.stderr


@pytest.mark.posix
@pytest.mark.parametrize("redirection", ["2>&-", "2< /dev/null"])
def test_it_works_without_standard_error(tmp_path, redirection):
    done = in_shell(tmp_path, f"eval 1 1 2 -1 {redirection}")
    assert done.returncode == 0
    assert_allclose(complex(fields(done.stdout)["value"]), np.log(2), rtol=1e-13)
    done = in_shell(tmp_path, f"eval 1 x 2 -1 {redirection}")
    assert (done.returncode, done.stdout) == (2, "")


def test_a_broken_pipe_needs_no_sigpipe(pyhyp, monkeypatch):
    def run(options):
        raise BrokenPipeError

    monkeypatch.delattr(signal, "SIGPIPE", raising=False)
    monkeypatch.setattr("pyhyp._command.evaluate.run", run)
    assert pyhyp("eval", "1", "1", "2", "-1") == (141, "", "")


def test_plot_without_matplotlib_says_what_to_install(tmp_path):
    code = "import sys; sys.modules['matplotlib'] = None; import pyhyp._command as c; c.main()"
    command = [sys.executable, "-c", code, *WELL, "--plot", "a.png"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert (run.returncode, run.stderr.count("\n")) == (2, 1)
    assert "pip install matplotlib" in run.stderr and not os.listdir(tmp_path)


@pytest.mark.parametrize("command", [[Path(sysconfig.get_path("scripts"), "pyhyp")], MODULE])
def test_both_ways_to_start_it(command, tmp_path):
    output = subprocess.check_output([*command, "eval", "1", "1", "2", "-1"], cwd=tmp_path)
    assert_allclose(complex(fields(output.decode())["value"]), np.log(2), rtol=1e-13)


@contextlib.contextmanager
def endless_run(directory, destination, **streams):
    command = [*MODULE, *WELL, "--pole", "0", "--points", "1e12", "--csv", destination]
    with subprocess.Popen(command, cwd=directory, **streams) as process:
        try:
            yield process
        finally:
            process.kill()


@pytest.mark.posix
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_a_long_run_shows_progress_and_stops_cleanly(tmp_path, stop):
    (tmp_path / "a.csv").write_text("before")
    screen, terminal = os.openpty()
    with (
        open(screen, "rb", buffering=0) as display,
        open(terminal, "wb") as stderr,
        endless_run(tmp_path, "a.csv", stderr=stderr) as process,
    ):
        assert select.select([display], [], [], PATIENCE)[0]
        assert b"%" in display.read(1000)
        process.send_signal(stop)
        assert process.wait(PATIENCE) == 128 + stop
    assert os.listdir(tmp_path) == ["a.csv"] and (tmp_path / "a.csv").read_text() == "before"


@pytest.mark.posix
def test_a_reader_that_leaves_causes_no_traceback(tmp_path):
    with endless_run(tmp_path, "-", stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert process.stdout.readline().startswith(b"r,V")
        process.stdout.close()
        assert process.wait(PATIENCE) == 128 + signal.SIGPIPE
        assert process.stderr.read() == b""
