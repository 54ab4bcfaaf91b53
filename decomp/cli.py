"""The ``decomp`` command."""

import argparse
import io
import json
import os
import sys
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from decomp.budget import Budget
from decomp.checks.saved import check_claim
from decomp.cli_hunt import add_hunt
from decomp.errors import InputError
from decomp.exact import as_fraction
from decomp.formats.document import build, build_if_finished
from decomp.formats.reading import READERS, Reading, read_file
from decomp.formats.result_file import read_claim, result_json
from decomp.formats.shapes import Json
from decomp.formats.text import decode, read_bytes
from decomp.instance import Instance
from decomp.lab.gap import gap
from decomp.lab.sufficiency import sufficiency
from decomp.launcher import launch
from decomp.plan import METHODS, RULES
from decomp.solver import DEFAULT_SECONDS, HYPOTHESIS_SECONDS, solve
from decomp.structure.survey import Survey
from decomp.views.report import gap_json, gap_lines, inspection_json, inspection_lines, result_lines

BAD_INPUT = 2
EXIT_CODES = {
    "feasible": 0,
    "star_violated": 1,
    "infeasible": 1,
    "stuck": 3,
    "unknown": 3,
    "method_failed": 3,
}
MOST_PROBLEMS_SHOWN = 50


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    words = list(sys.argv[1:] if argv is None else argv)
    if not words or words[0].partition("=")[0] in ("--port", "--host", "--no-browser"):
        words.insert(0, "app")
    arguments = _parser().parse_args(words)
    try:
        return int(arguments.run(arguments))
    except InputError as error:
        _report(error)
        return BAD_INPUT
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141


def _report(error: InputError) -> None:
    for problem in error.problems[:MOST_PROBLEMS_SHOWN]:
        if problem.pending:
            flag = f"; give it with --{problem.place}" if problem.place in ("source", "sink") else ""
            problem = replace(problem, cause=f"the file names none{flag}")
        print(f"decomp: {problem}", file=sys.stderr)
    if (more := len(error.problems) - MOST_PROBLEMS_SHOWN) > 0:
        print(f"decomp: and {more} more problems", file=sys.stderr)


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

    shared = argparse.ArgumentParser(add_help=False)
    shared.add_argument("file", type=Path, metavar="FILE", help="instance JSON, GraphML, an edge or set list")
    shared.add_argument("--format", choices=READERS, help="how to read FILE (default: by its content)")
    shared.add_argument("--source", help="the source node of a network")
    shared.add_argument("--sink", help="the sink node of a network")
    shared.add_argument(
        "--seconds", type=_seconds, default=DEFAULT_SECONDS, help="the time budget (default: %(default)g)"
    )
    shared.add_argument("--json", action="store_true", help="print JSON")

    solving = commands.add_parser("solve", parents=[shared], help="find a decomposition")
    solving.add_argument(
        "--method", choices=METHODS, default="auto", help="auto follows the theorem that applies"
    )
    solving.add_argument("--rule", choices=RULES, help="how Algorithm 1 chooses its sets, whatever applies")
    solving.add_argument("--trace", action="store_true", help="add the iterations of Algorithm 1")
    solving.add_argument(
        "--gap", action="store_true", help="add how far the marginals are from having a lottery"
    )
    solving.set_defaults(run=_solve)

    inspecting = commands.add_parser(
        "inspect", parents=[shared], help="say what a file holds and what applies"
    )
    inspecting.set_defaults(run=_inspect)

    verifying = commands.add_parser("verify", parents=[shared], help="check a saved result")
    verifying.add_argument("result", type=Path, metavar="RESULT", help="the output of solve --json")
    verifying.set_defaults(run=_verify)

    deciding = commands.add_parser("sufficient", parents=[shared], help="decide whether (⋆) is sufficient")
    deciding.set_defaults(run=_sufficient)

    add_hunt(commands.add_parser("hunt", help="search small systems for counterexamples"))
    return parser


def _port(text: str) -> int:
    if not text.isdecimal() or not 0 < int(text) < 65536:
        raise argparse.ArgumentTypeError("a port is a whole number from 1 to 65535")
    return int(text)


def _seconds(text: str) -> float:
    try:
        if float(text) >= 0:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError("give a number of seconds, at least 0")


def _read(arguments: argparse.Namespace) -> Reading:
    reading = read_file(arguments.file, arguments.format, arguments.source, arguments.sink)
    for note in reading.notes:
        print(f"note: {note}", file=sys.stderr)
    return reading


def _show(arguments: argparse.Namespace, data: Json, lines: Iterable[str]) -> None:
    print(json.dumps(data) if arguments.json else "\n".join(lines), flush=True)


def _app(arguments: argparse.Namespace) -> int:
    launch(arguments.host, arguments.port, not arguments.no_browser)
    return 0


def _solve(arguments: argparse.Namespace) -> int:
    instance = build(_read(arguments).document)
    result = solve(instance, method=arguments.method, rule=arguments.rule, seconds=arguments.seconds)
    trace = arguments.trace
    data, lines = result_json(instance, result, trace=trace), [*result_lines(instance, result, trace)]
    if arguments.gap:
        found = gap(instance, Budget(arguments.seconds))
        data, lines = data | gap_json(found), [*lines, *gap_lines(found)]
    _show(arguments, data, lines)
    return EXIT_CODES[result.status]


def _inspect(arguments: argparse.Namespace) -> int:
    reading = _read(arguments)
    instance = build_if_finished(reading.document)
    # Each test gets a twentieth of the budget, which by default is what solving gives it.
    share = arguments.seconds * HYPOTHESIS_SECONDS / DEFAULT_SECONDS
    survey = Survey(instance.system, Budget(arguments.seconds), share) if instance else None
    _show(arguments, inspection_json(reading, instance, survey), inspection_lines(reading, instance, survey))
    return 0


def _verify(arguments: argparse.Namespace) -> int:
    instance = build(_read(arguments).document)
    claim = read_claim(decode(read_bytes(arguments.result), []))
    check = check_claim(instance, claim, Budget(arguments.seconds))
    word, code = {True: ("holds", 0), False: ("wrong", 1), None: ("not decided", 3)}[check.holds]
    data = {"holds": check.holds, "status": claim.status, "checked": list(check.statements)}
    _show(arguments, data, [f"{word}: {check}"])
    return code


def _sufficient(arguments: argparse.Namespace) -> int:
    system = build(_read(arguments).document).system
    found = sufficiency(system, Budget(arguments.seconds))
    word, code = {True: ("sufficient", 0), False: ("not sufficient", 1), None: ("unknown", 3)}[
        found.sufficient
    ]
    data: Json = {"sufficient": found.sufficient, "reason": found.reason}
    lines = [f"{word}: {found.reason}"]
    if found.rho is not None and found.result:
        witness, rho = Instance(system, found.rho), {e: as_fraction(value) for e, value in found.rho.items()}
        data |= {"rho": rho, **result_json(witness, found.result)}
        lines += [
            "ρ: " + ", ".join(f"{e} = {value}" for e, value in rho.items()),
            *result_lines(witness, found.result, False),
        ]
    elif found.sufficient is None:
        data["status"] = "unknown"
    _show(arguments, data, lines)
    return code
