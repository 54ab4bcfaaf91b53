"""A long command on a terminal: its progress, and Ctrl+C."""

import os
import signal
import subprocess
import sys
from contextlib import suppress

import pytest

from decomp.core.locations import HOME

pty = pytest.importorskip("pty")

#: The command line, with a command that reports and then does what it is told.
COMMAND = """import sys, time
import numpy as np
from decomp import cli
from decomp.cli import instances, watching
from decomp.core.budget import Budget
from decomp.optimise import highs

def hard_program():
    weights = np.random.default_rng(0).integers(0, 100, (6, 50))
    half = weights.sum(axis=1) // 2
    highs.integer_program(np.zeros(2), np.eye(2), (0, 1), (0, 1), Budget())
    Budget().report("In the solver")
    highs.integer_program(np.zeros(50), weights, (half, half), (0, 1), Budget(600))

def run(arguments):
    Budget().report("Iteration 7", 0.5)
    {then}

instances._solve, watching.QUIET_SECONDS = run, 0
sys.exit(cli.main(["solve", "any"]))"""


def on_a_terminal(then, awaited, act):
    """The exit code and all that the terminal got."""
    ours, theirs = pty.openpty()
    words = [sys.executable, "-c", COMMAND.format(then=then)]
    with subprocess.Popen(
        words,
        cwd=HOME,
        stdin=subprocess.PIPE,
        stdout=theirs,
        stderr=theirs,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        os.close(theirs)
        written = b""
        while written.count(awaited.encode()) < 2:
            written += os.read(ours, 4096)
        act(process)
        code = process.wait(60)
        with suppress(OSError):
            while more := os.read(ours, 4096):
                written += more
    os.close(ours)
    return code, written.decode()


def on_screen(written):
    def shown(line):
        text = ""
        for stretch in line.split("\r"):
            text = stretch + text[len(stretch) :]
        return text.rstrip()

    return [shown(line) for line in written.split("\n")]


def test_progress_is_shown_and_leaves_no_trace():
    then = 'sys.stdin.read(); print("Done."); return 0'
    code, written = on_a_terminal(then, "Iteration 7, 50%", lambda process: process.stdin.close())
    assert (code, on_screen(written)) == (0, ["Done.", ""])


@pytest.mark.parametrize(
    ("then", "awaited"), [("time.sleep(600)", "Iteration 7"), ("hard_program()", "solver")]
)
def test_ctrl_c_ends_it_even_within_a_solver(then, awaited):
    code, written = on_a_terminal(then, awaited, lambda process: process.send_signal(signal.SIGINT))
    assert (code, on_screen(written)) == (130, [""])
