"""A failure leaves the old file, and its exit code is no verdict."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

import decomp
from decomp.cli import main
from decomp.core.budget import Budget
from decomp.core.locations import HOME

BRIDGE = str(HOME / "sample_instances/bridge.json")
on_posix = pytest.mark.skipif(os.name != "posix", reason="it needs the devices and limits of POSIX")


def run(*words, before="", **streams):
    script = f"import sys\nfrom decomp.cli import main\n{before}\nsys.exit(main())"
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | streams
    return subprocess.run([sys.executable, "-B", "-c", script, *words], text=True, **streams)


@pytest.fixture
def full_disk(monkeypatch):
    """The second file that is written does not fit."""
    written = []

    def fsync(descriptor):
        written.append(descriptor)
        if len(written) > 1:
            raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", fsync)


@on_posix
def test_a_file_that_does_not_fit_leaves_the_old_one(tmp_path):
    (out := tmp_path / "out.csv").write_text("old")
    limit = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (50, 50))"
    done = run("convert", BRIDGE, "-o", str(out), before=limit)
    assert (done.returncode, out.read_text(), list(tmp_path.iterdir())) == (2, "old", [out])
    assert "out.csv: it cannot be written (File too large)" in done.stderr


def test_a_worksheet_is_replaced_as_a_whole_or_not_at_all(tmp_path, full_disk):
    (tmp_path / "sheet.html").write_text("old")
    with pytest.raises(decomp.InputError, match="No space left"):
        decomp.worksheet(tmp_path, variants=1)
    assert {file.name: file.read_text() for file in tmp_path.iterdir()} == {"sheet.html": "old"}


@on_posix
def test_a_file_keeps_its_mode_and_a_link_and_a_device_stay_what_they_are(tmp_path):
    (real := tmp_path / "real.json").write_text("old")
    real.chmod(0o640)
    (link := tmp_path / "link.json").symlink_to(real)
    decomp.save(BRIDGE, link)
    assert link.is_symlink() and real.stat().st_mode & 0o777 == 0o640 and decomp.load(real).elements
    os.mkfifo(pipe := tmp_path / "pipe.json")
    reader = os.open(pipe, os.O_RDONLY | os.O_NONBLOCK)
    decomp.save(BRIDGE, pipe)
    assert pipe.is_fifo() and os.read(reader, 10**5) == real.read_bytes()
    os.close(reader)


def test_nothing_else_writes_a_file():
    writing = [
        file.name
        for file in (HOME / "decomp").rglob("*.py")
        if any(
            call in line
            for line in file.read_text("utf-8").splitlines()
            if ">>>" not in line
            for call in (".write_text(", ".write_bytes(")
        )
    ]
    assert writing == ["whole_files.py"]


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="it needs /dev/full")
@pytest.mark.parametrize("flags", [[], ["--json"]])
def test_a_full_standard_output_is_no_verdict(flags):
    with Path("/dev/full").open("w") as full:
        done = run("solve", BRIDGE, *flags, stdout=full)
    assert (done.returncode, done.stderr.count("\n")) == (3, 1) and "No space left" in done.stderr


@pytest.mark.parametrize(
    ("error", "said"), [(MemoryError(), "the memory ran out"), (KeyError("x"), "KeyError: 'x'")]
)
def test_whatever_is_unforeseen_is_not_decided(error, said, monkeypatch, capsys):
    def fail(*_, **__):
        raise error

    monkeypatch.setattr("decomp.cli.instances.solve", fail)
    assert main(["solve", BRIDGE, "--json"]) == 3
    out, errors = capsys.readouterr()
    assert not out and said in errors and "Traceback" not in errors


@on_posix
def test_what_a_solver_prints_from_c_stays_out_of_the_json():
    noisy = """
import ctypes, decomp.cli.instances as commands
solve = commands.solve
printf = ctypes.CDLL(None).printf
commands.solve = lambda *given, **more: printf(b"HiGHS says hello") and solve(*given, **more)
"""
    assert "hello" in run("solve", BRIDGE, before=noisy).stdout
    assert json.loads(run("solve", BRIDGE, "--json", before=noisy).stdout)["status"] == "feasible"


def test_an_export_that_runs_out_of_time_leaves_the_old_file(tmp_path, monkeypatch, capsys):
    (out := tmp_path / "run.html").write_text("old")
    with pytest.raises(TimeoutError, match="budget of 0 s"):
        decomp.export(decomp.solve(BRIDGE), out, seconds=0)
    monkeypatch.setattr("decomp.library.files.budget_of", lambda seconds: Budget(0 if seconds == 7 else 60))
    assert main(["export", BRIDGE, "-o", str(out), "--seconds", "7"]) == 3
    assert out.read_text() == "old" and "not finished" in capsys.readouterr().err
