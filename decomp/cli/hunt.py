"""The commands ``decomp hunt`` and ``decomp census``."""

import argparse
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path

from decomp.cli.common import positive, show
from decomp.cli.progress import progress_line
from decomp.lab.hunting.census import SECONDS as CENSUS_SECONDS
from decomp.lab.hunting.classes import CLASSES
from decomp.lab.hunting.hunt import FINDS
from decomp.lab.hunting.hunt import SECONDS as HUNT_SECONDS
from decomp.lab.hunting.spec import ALL, HUNTED_CLASSES, HUNTED_GOALS, Spec
from decomp.lab.properties import HYPOTHESES
from decomp.library import Census, Hunt, census, hunt

_DEFAULT = "(default: %(default)s)"
_NUMBERS = {
    "elements": "the most elements (default: 3, or as the class has it)",
    "sets": "the most sets (default: 3, or as the class has it)",
    "denominator": f"π and ρ are multiples of one over this {_DEFAULT}",
    "seed": "try random systems from this seed, in place of all",
    "samples": f"how many random systems {_DEFAULT}",
    "iterations": "how many iterations count as many (default: more than there are elements)",
}
_HUNT_EXITS = {"found": 1, "none": 0, "unknown": 3}


def add_hunt(parser: argparse.ArgumentParser) -> None:
    parser.epilog = f"Hypotheses: {', '.join(HYPOTHESES)}. The same command resumes a hunt that was stopped."
    add = parser.add_argument
    add("--goal", choices=HUNTED_GOALS, default=Spec.goal, help=f"what to look for {_DEFAULT}")
    add("--class", choices=HUNTED_CLASSES, default=ALL, dest="systems", help=f"where to look {_DEFAULT}")
    for flag in ("hold", "fail"):
        about = f"hypotheses that must {flag}"
        add(f"--{flag}", type=_names, action="extend", default=[], metavar="H,H", help=about)
    for name, about in _NUMBERS.items():
        add(
            f"--{name}",
            type=int if name == "seed" else positive,
            default=getattr(Spec, name) or None,
            help=about,
        )
    add("--repeats", action="store_true", help="also keep finds whose core has come up before")
    add("-o", "--out", type=Path, default=Path("hunt"), help=f"the folder for the finds {_DEFAULT}")
    add("--finds", type=positive, default=FINDS, help=f"stop at this many counterexamples {_DEFAULT}")
    _add_shared(parser, HUNT_SECONDS)
    parser.set_defaults(run=_hunt)


def add_census(parser: argparse.ArgumentParser) -> None:
    parser.epilog = " ".join(f"{name}: {known.about}." for name, known in CLASSES.items())
    parser.add_argument("systems", choices=CLASSES, metavar="CLASS", help=f"one of {', '.join(CLASSES)}")
    parser.add_argument(
        "--elements", type=positive, required=True, metavar="N", help="the number of elements"
    )
    _add_shared(parser, CENSUS_SECONDS)
    parser.set_defaults(run=_census)


def _add_shared(parser: argparse.ArgumentParser, seconds: int) -> None:
    add = parser.add_argument
    add("--seconds", type=positive, default=seconds, help=f"the time budget {_DEFAULT}")
    add("--workers", type=positive, help="the number of processes (default: one for each core)")
    add("--scheduler", metavar="ADDRESS", help="run on this Dask cluster")
    add("--json", action="store_true", help="print JSON")


def _names(text: str) -> list[str]:
    return [name.strip() for name in text.split(",")]


def _hunt(arguments: argparse.Namespace) -> int:
    names = (*_NUMBERS, "goal", "systems", "hold", "fail", "repeats", "finds")
    settings = {name: getattr(arguments, name) for name in names}
    found = _search(arguments, partial(hunt, **settings, folder=arguments.out), _hunt_progress)
    return _HUNT_EXITS[found.status]


def _hunt_progress(state: Hunt) -> str:
    return f"{state.internal.share:4.0%}: {state.examined:,} searched, {len(state.finds)} found"


def _census(arguments: argparse.Namespace) -> int:
    found = _search(arguments, partial(census, arguments.systems, arguments.elements), _census_progress)
    return 0 if found.complete else 3


def _census_progress(state: Census) -> str:
    if state.internal.total is None:
        return "Listing the class"
    done = f"{state.systems:,} of {state.internal.total:,} systems"
    return f"{state.internal.share:4.0%}: {done}, {state.ideal:,} ideal"


def _search[State: (Hunt, Census)](
    arguments: argparse.Namespace, search: Callable[..., State], progress: Callable[[State], str]
) -> State:
    """Print its last state, also after Ctrl+C, and return that."""
    latest: list[State] = []
    with progress_line() as say, suppress(KeyboardInterrupt):

        def watch(state: State) -> None:
            latest[:] = [state]
            say(progress(state))

        search(
            seconds=arguments.seconds, workers=arguments.workers, scheduler=arguments.scheduler, watch=watch
        )
    if not latest:
        raise KeyboardInterrupt
    show(arguments, latest[0])
    return latest[0]
