"""The commands for the applications: game, coverage, committee and draw."""

import argparse
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

from decomp.cli.common import Commands, add_preference_options, file_argument, file_options, positive, show
from decomp.core.exact import parse_number
from decomp.library import committee, coverage, draw, game

_EXIT_CODES = {"feasible": 0, "undeterrable": 1, "unknown": 3}


def add_applications(commands: Commands) -> None:
    playing = commands.add_parser(
        "game", parents=[file_options(ends=True)], help="the cheapest inspection that deters"
    )
    playing.add_argument("--root", help="protect the supply from this node")
    playing.add_argument("--cost", metavar="COLUMN", help="the column that holds the cost of inspecting")
    playing.add_argument("--beta", type=_number, help="the penalty for a caught attacker")
    add_preference_options(playing)
    playing.set_defaults(run=_game)

    plain = file_options(ends=False)
    hedging = commands.add_parser("coverage", parents=[plain], help="the best worst-case lottery")
    hedging.add_argument(
        "--scenarios",
        type=Path,
        metavar="FILE",
        help="a table of scenarios, if FILE is one of sites and items",
    )
    add_preference_options(hedging)
    hedging.set_defaults(run=_coverage)

    electing = commands.add_parser("committee", parents=[plain], help="a lottery over committees of one size")
    electing.add_argument("--size", type=positive, required=True, metavar="K")
    electing.add_argument(
        "--groups", metavar="COL,COL", help="the columns with groups (default: all that look so)"
    )
    electing.add_argument(
        "--votes",
        metavar="COL",
        help='the column with votes (default: the one headed "votes"); "" means one each',
    )
    electing.add_argument(
        "--method", choices=("auto", "theorem"), default="auto", help="theorem insists on Theorem 0.A.2"
    )
    add_preference_options(electing)
    electing.set_defaults(run=_committee)

    drawing = commands.add_parser("draw", help="draw from a saved lottery, repeatably")
    drawing.add_argument(
        "result", type=Path, metavar="RESULT", help="any result with a distribution or a roster"
    )
    drawing.add_argument("--seed", type=int, required=True)
    drawing.add_argument("--times", type=positive, default=1, metavar="N")
    drawing.add_argument("--json", action="store_true", help="print JSON, not CSV")
    drawing.add_argument("--rows", action="store_true", help="give each drawn element a row of its own")
    drawing.set_defaults(run=_draw)


def _number(text: str) -> Fraction:
    try:
        return parse_number(text)
    except ValueError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def _game(arguments: argparse.Namespace) -> int:
    # The game chooses its own ends, since it may turn a graph of another kind into paths.
    file = replace(file_argument(arguments), source=None, sink=None)
    names = ("source", "sink", "root", "cost", "beta", "prefer", "seed", "seconds")
    found = game(file, **{name: getattr(arguments, name) for name in names})
    show(arguments, found)
    return _EXIT_CODES[found.status]


def _coverage(arguments: argparse.Namespace) -> int:
    file, names = file_argument(arguments), ("prefer", "seed", "seconds")
    scenarios = arguments.scenarios and replace(file, path=arguments.scenarios)
    found = coverage(file, scenarios=scenarios, **{name: getattr(arguments, name) for name in names})
    show(arguments, found)
    return _EXIT_CODES[found.status]


def _committee(arguments: argparse.Namespace) -> int:
    names = ("size", "groups", "votes", "method", "prefer", "seed", "seconds")
    found = committee(file_argument(arguments), **{name: getattr(arguments, name) for name in names})
    show(arguments, found)
    return 0 if found.fraction == 1 else 1 if found.optimal else 3


def _draw(arguments: argparse.Namespace) -> int:
    drawn = draw(arguments.result, seed=arguments.seed, times=arguments.times)
    if arguments.rows and not arguments.json:
        print(*drawn.row_lines(), sep="\n", flush=True)
    else:
        show(arguments, drawn)
    return 0
