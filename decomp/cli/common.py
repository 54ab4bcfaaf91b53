"""What the commands share."""

import argparse
import json
import logging
import sys
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import fields
from pathlib import Path
from typing import Any

from decomp.core.preference import PREFERENCES
from decomp.formats.read_context import ROLES
from decomp.formats.reading import FORMATS
from decomp.formats.text.delimiters import DELIMITERS
from decomp.library import File, Instance, Note, Record, load
from decomp.library.notes import LOG, EmptyQuestion
from decomp.solving.solver import DEFAULT_SECONDS

type Commands = "argparse._SubParsersAction[argparse.ArgumentParser]"


def file_options(*, ends: bool) -> argparse.ArgumentParser:
    """With ``ends``, the file may be a graph, which has some options more."""
    shared = argparse.ArgumentParser(add_help=False)
    shared.add_argument("file", type=Path, metavar="FILE")
    reading = shared.add_argument_group("how to read FILE, where the reader's own choice is wrong")
    _add_reading_options(reading)
    if ends:
        _add_graph_options(reading)
    shared.add_argument(
        "--seconds", type=_seconds, default=DEFAULT_SECONDS, help="the time budget (default: %(default)g)"
    )
    shared.add_argument("--json", action="store_true", help="print JSON")
    return shared


def _add_reading_options(group: argparse._ArgumentGroup) -> None:
    add = group.add_argument
    add("--format", choices=FORMATS, metavar="FORMAT", help=f"one of {', '.join(FORMATS)}")
    add("--encoding", help="the code page, such as cp1250")
    add("--sheet", help="the sheet of a workbook")
    add("--delimiter", help=f"what parts the cells: a character, or one of {', '.join(DELIMITERS)}")
    add("--header", action=argparse.BooleanOptionalAction, help="whether a table has a header")
    add("--decimal", choices=("point", "comma"), help="the decimal mark; the other then groups thousands")
    about = f"the column for one of {', '.join(ROLES)}; an empty NAME means none"
    add("--column", type=_column, action="append", default=[], metavar="ROLE=NAME", help=about)
    add("--totals", choices=("skip", "keep"), help="what to do with rows that look like totals")
    about = "make one of names that differ only by case, spacing or the spelling of a number"
    add("--merge-names", action="store_true", help=about)
    add("--snap", action="store_true", help="turn 0.3333333333333333 into 1/3, and so on")


def _add_graph_options(group: argparse._ArgumentGroup) -> None:
    add = group.add_argument
    add("--source", help="the source node of a network")
    add("--sink", help="the sink node of a network")
    add("--nodes", type=Path, metavar="FILE", help="the coordinates of a TNTP or DIMACS network")
    add("--directed", action="store_const", const=True, help="all edges are directed")
    add("--undirected", action="store_const", const=False, dest="directed", help="none is")


def _column(text: str) -> tuple[str, str]:
    role, equals, heading = text.partition("=")
    if not equals or role not in ROLES:
        raise argparse.ArgumentTypeError(f"write ROLE=NAME, with a role among {', '.join(ROLES)}")
    return role, heading


def reading_options(arguments: argparse.Namespace) -> dict[str, Any]:
    """The keywords of ``load`` and of ``File``."""
    given: dict[str, Any] = vars(arguments) | {"columns": dict(arguments.column)}
    return {option.name: given[option.name] for option in fields(File) if option.name in given}


def file_argument(arguments: argparse.Namespace) -> File:
    return File(arguments.file, **reading_options(arguments))


def instance_argument(arguments: argparse.Namespace) -> Instance:
    return load(arguments.file, **reading_options(arguments))


def add_preference_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--prefer",
        choices=PREFERENCES,
        help="choose among the lotteries: the fewest sets, sets of even size, or independent elements",
    )
    parser.add_argument(
        "--seed", type=int, default=0, metavar="N", help="that of --prefer spread (default: 0)"
    )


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


@contextmanager
def printing_notes() -> Iterator[None]:
    """What the library has read, and its notes, go to standard error as they come."""
    with warnings.catch_warnings(action="always", category=Note):
        warnings.simplefilter("ignore", EmptyQuestion)
        as_usual = warnings.showwarning

        def show_warning(message: Warning | str, *details: Any, **more: Any) -> None:
            if isinstance(message, Note):
                show_notes([str(message)])
            else:
                as_usual(message, *details, **more)

        warnings.showwarning = show_warning
        handler, level = logging.StreamHandler(sys.stderr), LOG.level
        LOG.addHandler(handler)
        LOG.setLevel(logging.INFO)
        try:
            yield
        finally:
            LOG.removeHandler(handler)
            LOG.setLevel(level)


def show(arguments: argparse.Namespace, record: Record) -> None:
    print(json.dumps(record.to_dict()) if arguments.json else record, flush=True)
