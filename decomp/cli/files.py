"""The commands that write files."""

import argparse
from collections.abc import Collection
from pathlib import Path

from decomp.cli.common import Commands, file_options, read_argument, save, show, show_notes
from decomp.errors import InputError, Problem
from decomp.formats.writing import WRITERS, write


def add_file_commands(commands: Commands) -> None:
    convert = commands.add_parser(
        "convert", parents=[file_options(ends=True)], help="write an instance in another format"
    )
    _add_output(convert, WRITERS)
    convert.set_defaults(run=_convert)


def _add_output(parser: argparse.ArgumentParser, forms: Collection[str]) -> None:
    parser.add_argument("-o", "--out", type=Path, required=True, help="the file to write")
    parser.add_argument("--to", choices=forms, help="its format (default: by its extension)")


def _form(arguments: argparse.Namespace, forms: Collection[str]) -> str:
    name = arguments.out.name.lower()
    form: str = arguments.to or ("hif" if name.endswith(".hif.json") else name.rpartition(".")[2])
    if form not in forms:
        cause = f"its extension should be one of {', '.join(forms)}, or --to should name one"
        raise InputError(Problem(str(arguments.out), cause))
    return form


def _convert(arguments: argparse.Namespace) -> int:
    form, notes = _form(arguments, WRITERS), list[str]()
    save(arguments.out, write(read_argument(arguments).document, form, notes), arguments.file)
    show_notes(notes)
    show(arguments, {"written": str(arguments.out), "format": form, "notes": notes}, [str(arguments.out)])
    return 0
