"""The commands that work on one instance: solve, inspect, verify and sufficient."""

import argparse
import json
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from decomp.cli.common import (
    Commands,
    add_preference_options,
    file_argument,
    file_options,
    instance_argument,
    show,
    show_notes,
)
from decomp.core.budget import Budget
from decomp.core.preference import FEWEST
from decomp.lab.sufficiency import Scope
from decomp.library import Record, gap, inspect, solve, sufficient, verify
from decomp.library.budgets import sharing
from decomp.solving.methods import method_names, rule_names
from decomp.views.report import result_lines

_VERDICT_CODES = {True: 0, False: 1, None: 3}
EXIT_CODES = {
    "feasible": 0,
    "star_violated": 1,
    "infeasible": 1,
    "stuck": 3,
    "unknown": 3,
    "method_failed": 3,
}


def add_instance_commands(commands: Commands) -> None:
    shared = file_options(ends=True)
    solving = commands.add_parser("solve", parents=[shared], help="find a decomposition")
    add_method_options(solving)
    solving.add_argument("--trace", action="store_true", help="add the iterations of Algorithm 1")
    solving.add_argument(
        "--roster",
        action="store_true",
        help="give each element's stretches of [0, 1) in place of a list of sets",
    )
    solving.add_argument(
        "--gap", action="store_true", help="add how far the marginals are from having a lottery"
    )
    add_preference_options(solving)
    solving.add_argument(
        "--smallest", action="store_const", dest="prefer", const=FEWEST, help="the same as --prefer fewest"
    )
    solving.set_defaults(run=_solve)

    inspecting = commands.add_parser(
        "inspect", parents=[shared], help="say what a file holds and what applies"
    )
    inspecting.set_defaults(run=_inspect)

    verifying = commands.add_parser("verify", parents=[shared], help="check a saved result")
    verifying.add_argument("result", type=Path, metavar="RESULT", help="the JSON of solve, game or committee")
    verifying.set_defaults(run=_verify)

    deciding = commands.add_parser("sufficient", parents=[shared], help="decide whether (⋆) is sufficient")
    deciding.add_argument(
        "--for",
        dest="scope",
        choices=list(map(str, Scope)),
        help="the file's π, every affine π, or every π (default: given, or all if it has neither π nor ρ)",
    )
    deciding.add_argument(
        "--worst", action="store_true", help="add the least fraction of π that a lottery meets, and where"
    )
    deciding.set_defaults(run=_sufficient)


def add_method_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--method", choices=method_names(), default="auto", help="auto follows the theorem that applies"
    )
    parser.add_argument(
        "--rule", choices=rule_names(), help="how Algorithm 1 chooses its sets, whatever applies"
    )


def _solve(arguments: argparse.Namespace) -> int:
    instance, seconds = instance_argument(arguments), arguments.seconds
    with sharing(Budget(seconds)):
        # A closed form has no iterations, so with --trace it stays the fallback.
        at_once = arguments.roster and not arguments.trace
        result = solve(
            instance,
            method=arguments.method,
            rule=arguments.rule,
            roster=at_once,
            prefer=arguments.prefer,
            seed=arguments.seed,
            seconds=seconds,
        )
        if arguments.roster:
            result = replace(result, is_compact=True)
        elif result.is_compact:
            show_notes(["The list of sets would be too long, so the lottery is given as its roster."])
        found = gap(instance, seconds=seconds) if arguments.gap else None
    if arguments.json:
        data = result.to_dict(trace=arguments.trace)
        _print_json(data | found.to_dict() if found else data)
    else:
        lines = result_lines(instance, result, arguments.trace)
        print(*lines, *(str(found).splitlines() if found else ()), sep="\n", flush=True)
    return EXIT_CODES[result.status]


def _inspect(arguments: argparse.Namespace) -> int:
    show(arguments, inspect(file_argument(arguments), seconds=arguments.seconds))
    return 0


def _verify(arguments: argparse.Namespace) -> int:
    found = verify(file_argument(arguments), arguments.result, seconds=arguments.seconds)
    _show(arguments, found)
    return _VERDICT_CODES[found.holds]


def _sufficient(arguments: argparse.Namespace) -> int:
    instance = instance_argument(arguments)
    found = sufficient(instance, scope=arguments.scope, worst=arguments.worst, seconds=arguments.seconds)
    _show(arguments, found)
    return _VERDICT_CODES[found.sufficient]


def _show(arguments: argparse.Namespace, record: Record) -> None:
    if arguments.json:
        _print_json(record.to_dict())
    else:
        show(arguments, record)


def _print_json(data: Mapping[str, Any]) -> None:
    """The text has the notes on an empty question among its lines. Beside JSON they go to standard error."""
    show_notes(data["notes"][len(data["notes"]) - len(data["empty"]) :])
    print(json.dumps(data), flush=True)
