"""The commands that write files."""

import argparse
from collections.abc import Collection
from pathlib import Path

from decomp.cli.common import Commands, file_argument, file_options, show
from decomp.cli.instances import add_method_options
from decomp.formats.writing import WRITERS
from decomp.library import export, save, solve
from decomp.library.files import form_of
from decomp.views.export.files import EXPORTS

#: Writing gets the time budget anew, and enough of it to say that nothing was decided.
_LEAST_WRITING_SECONDS = 5


def add_file_commands(commands: Commands) -> None:
    convert = commands.add_parser(
        "convert", parents=[file_options(ends=True)], help="write an instance in another format"
    )
    _add_output(convert, WRITERS)
    convert.set_defaults(run=_convert)

    export = commands.add_parser(
        "export",
        parents=[file_options(ends=True)],
        help="write the run as a page, slides, a proof, a drawing or a table",
    )
    _add_output(export, EXPORTS)
    add_method_options(export)
    export.add_argument("--step", type=int, default=0, help="the frame to draw, as the player counts (0)")
    export.add_argument("--every-frame", action="store_true", help="slides: one for each frame, and no proof")
    export.set_defaults(run=_export)


def _add_output(parser: argparse.ArgumentParser, forms: Collection[str]) -> None:
    parser.add_argument("-o", "--out", type=Path, required=True, help="the file to write")
    parser.add_argument("--to", choices=forms, help="its format (default: by its extension)")


def _convert(arguments: argparse.Namespace) -> int:
    show(arguments, save(file_argument(arguments), arguments.out, to=arguments.to))
    return 0


def _export(arguments: argparse.Namespace) -> int:
    # A wrong extension should not wait for the solving.
    form = form_of(arguments.out, arguments.to, EXPORTS)
    result = solve(
        file_argument(arguments), method=arguments.method, rule=arguments.rule, seconds=arguments.seconds
    )
    seconds = max(arguments.seconds, _LEAST_WRITING_SECONDS)
    written = export(
        result,
        arguments.out,
        to=form,
        step=arguments.step,
        every_frame=arguments.every_frame,
        seconds=seconds,
    )
    show(arguments, written)
    return 0
