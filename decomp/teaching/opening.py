"""What a first visit shows: coins against the right lottery. ``web/page/opening.js`` paints it."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from typing import TypedDict

from decomp.core.exact import as_decimal, as_fraction, total
from decomp.core.lottery import Piece, hit_probability
from decomp.core.system import Member
from decomp.families import family_of
from decomp.formats.samples import sample
from decomp.teaching.plans import BRIDGE, bridge, bridge_picture, bridge_result, independent_coins, lottery_of
from decomp.views.picture import Picture


class Share(TypedDict):
    text: str
    size: float


class Route(TypedDict):
    name: str
    elements: list[int]
    required: Share
    #: Why that much is required.
    why: str
    moral: str


class PlanSet(TypedDict):
    elements: list[int]
    p: str


class Outcome(TypedDict):
    """How a plan fares against one route."""

    caught: Share
    enough: bool
    verdict: str
    #: The positions of the plan's sets that catch him.
    sets: list[int]


class Plan(TypedDict):
    name: str
    about: str
    sets: list[PlanSet]
    outcomes: list[Outcome]


class Opening(TypedDict):
    problem: list[str]
    paper: dict[str, str]
    picture: Picture
    elements: list[str]
    marginals: list[Share]
    routes: list[Route]
    plans: list[Plan]


_PROBLEM = [
    "You may watch each road on a given share of the days, and a smuggler must be caught often enough "
    "whichever route he takes.",
    "Which roads should you watch together?",
]
_PAPER = {
    "author": "Jannik Matuschke",
    "title": "Decomposing Probability Marginals Beyond Affine Requirements",
    "number": "arXiv:2311.03346",
    "address": "https://arxiv.org/abs/2311.03346",
}


@cache
def opening() -> Opening:
    system, rho = bridge()
    coins = independent_coins(rho)
    lottery = lottery_of(bridge_result())
    return {
        "problem": _PROBLEM,
        "paper": _PAPER,
        "picture": bridge_picture(),
        "elements": list(system.elements),
        "marginals": [_share(rho[e]) for e in system.elements],
        "routes": [
            {
                "name": _towns(p),
                "elements": [system.index[e] for e in p.elements],
                "required": _share(p.pi),
                "why": _why(p),
                "moral": _moral(p, coins, lottery),
            }
            for p in system.sets
        ],
        "plans": [
            _plan("Independent coins", "Each road has a coin of its own.", coins),
            _plan("The right lottery", f"One draw picks one of {len(lottery)} sets of roads.", lottery),
        ],
    }


def _towns(route: Member) -> str:
    diagram = family_of(sample(BRIDGE)).diagram()
    assert diagram is not None
    heads = {road: head for road, _, head in diagram.edges}
    return " → ".join([diagram.roles["source"], *(heads[road] for road in route.elements)])


def _share(value: Fraction) -> Share:
    return {"text": f"{as_decimal(100 * value)}%", "size": float(value)}


def _why(route: Member) -> str:
    return (
        f"Tolls on this route eat {_share(1 - route.pi)['text']} of his prize, so it stops paying once he is "
        f"caught on {_share(route.pi)['text']} of the days. That much is required."
    )


def _plan(name: str, about: str, pieces: Sequence[Piece]) -> Plan:
    system, _ = bridge()

    def outcome(route: Member) -> Outcome:
        caught = hit_probability(pieces, route.elements)
        return {
            "caught": _share(caught),
            "enough": caught >= route.pi,
            "verdict": "enough" if caught >= route.pi else "too few",
            "sets": [i for i, piece in enumerate(pieces) if route.overlap(piece.set)],
        }

    return {
        "name": name,
        "about": about,
        "sets": [
            {"elements": sorted(system.index[e] for e in piece.set), "p": as_fraction(piece.p)}
            for piece in pieces
        ],
        "outcomes": [outcome(route) for route in system.sets],
    }


def _moral(route: Member, coins: Sequence[Piece], lottery: Sequence[Piece]) -> str:
    def doubled(pieces: Sequence[Piece]) -> str:
        share = total(piece.p for piece in pieces if route.overlap(piece.set) > 1)
        return f"on {_share(share)['text']} of the days" if share else "never"

    return (
        "Both plans watch each road equally often, but a second guard on his route catches nobody. "
        f"Coins waste one {doubled(coins)}, the lottery {doubled(lottery)}."
    )
