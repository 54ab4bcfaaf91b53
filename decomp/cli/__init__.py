"""The ``decomp`` command."""

import argparse
import io
import sys
from collections.abc import Sequence
from contextlib import nullcontext

from decomp.cli.applications import add_applications
from decomp.cli.clean_output import only_python_printing
from decomp.cli.common import printing_notes
from decomp.cli.failures import exit_code
from decomp.cli.files import add_file_commands
from decomp.cli.hunt import add_census, add_hunt
from decomp.cli.instances import add_instance_commands
from decomp.cli.watching import watched
from decomp.cli.worksheet import add_worksheet
from decomp.ui.server.launcher import launch

#: These say for themselves how they are getting on, and what they had covered at Ctrl+C.
_WATCHING_THEMSELVES = ("app", "hunt", "census")


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    words = list(sys.argv[1:] if argv is None else argv)
    if not words or words[0].partition("=")[0] in ("--port", "--host", "--no-browser"):
        words.insert(0, "app")
    return exit_code(lambda: _run(words), shows_place=words[0] == "app")


def _run(words: Sequence[str]) -> int:
    arguments = _parser().parse_args(words)
    with (
        only_python_printing() if getattr(arguments, "json", False) else nullcontext(),
        nullcontext() if words[0] in _WATCHING_THEMSELVES else watched(),
        printing_notes(),
    ):
        return int(arguments.run(arguments))


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="decomp", description="Decompose probability marginals. With no command, start the app."
    )
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    app = commands.add_parser("app", help="start the app")
    app.add_argument("--port", type=_port, help="the first free one from 8501 on by default")
    app.add_argument("--host", default="127.0.0.1", help="the address to listen on (default: %(default)s)")
    app.add_argument("--no-browser", action="store_true", help="do not open a browser")
    app.set_defaults(run=_app)

    add_instance_commands(commands)
    add_file_commands(commands)
    add_worksheet(
        commands.add_parser("worksheet", help="write exercises to do by hand, with their solutions")
    )
    add_applications(commands)
    add_hunt(commands.add_parser("hunt", help="search small systems for counterexamples"))
    add_census(commands.add_parser("census", help="count the balanced and the ideal systems of a class"))
    return parser


def _port(text: str) -> int:
    if not text.isdecimal() or not 0 < int(text) < 65536:
        raise argparse.ArgumentTypeError("a port is a whole number from 1 to 65535")
    return int(text)


def _app(arguments: argparse.Namespace) -> int:
    launch(arguments.host, arguments.port, not arguments.no_browser)
    return 0
