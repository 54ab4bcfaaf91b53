"""What the commands share."""

import argparse
import json
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import TypeAlias

from decomp.formats.reading import READERS
from decomp.formats.shapes import Json
from decomp.solver import DEFAULT_SECONDS

Commands: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"


def file_options(*, ends: bool) -> argparse.ArgumentParser:
    """With ``ends``, the file may be a graph in any format."""
    shared = argparse.ArgumentParser(add_help=False)
    shared.add_argument("file", type=Path, metavar="FILE")
    if ends:
        shared.add_argument("--format", choices=READERS, help="how to read FILE (default: by its content)")
        shared.add_argument("--source", help="the source node of a network")
        shared.add_argument("--sink", help="the sink node of a network")
    shared.add_argument(
        "--seconds", type=_seconds, default=DEFAULT_SECONDS, help="the time budget (default: %(default)g)"
    )
    shared.add_argument("--json", action="store_true", help="print JSON")
    return shared


def positive(text: str) -> int:
    if not text.isdecimal() or not int(text):
        raise argparse.ArgumentTypeError("give a whole number above 0")
    return int(text)


def show_notes(notes: Iterable[str]) -> None:
    for note in notes:
        print(f"note: {note}", file=sys.stderr)


def _seconds(text: str) -> float:
    try:
        if float(text) >= 0:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError("give a number of seconds, at least 0")


def show(arguments: argparse.Namespace, data: Json, lines: Iterable[str]) -> None:
    print(json.dumps(data) if arguments.json else "\n".join(lines), flush=True)
