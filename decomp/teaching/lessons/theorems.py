"""The last lesson: a picture for each setting of the paper."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from operator import attrgetter
from typing import Any

from networkx.utils import UnionFind

from decomp.core.budget import Budget
from decomp.core.exact import ZERO, parse_number
from decomp.core.finding import Theorem
from decomp.core.system import Member
from decomp.documents.records import VERSION, Document, numbers_of
from decomp.families import build
from decomp.families.paths.family import PathsDocument
from decomp.formats.samples import sample
from decomp.solving.solver import HYPOTHESIS_SECONDS
from decomp.structure.survey import Survey
from decomp.teaching.board import Board, Card, Dial, Remark
from decomp.teaching.lessons.base import Lesson, Setting
from decomp.teaching.plans import bridge, bridge_picture
from decomp.views.player.words import say, series
from decomp.views.still_pictures import document_still, with_member

_NOTHING_PICKED = -1


@dataclass(frozen=True)
class Example:
    title: str
    document: Document
    theorem: Callable[[Survey], Theorem]
    #: The members A and B that the picture shows, and the two that they are set against.
    members: Sequence[Sequence[str]]
    #: ``{a}`` to ``{d}`` are the sums of the picture's μ or α for those four.
    about: str
    why_not_triangle: str


def _shared_road() -> Document:
    """Four routes that all take the road c."""
    ends = {"a": "su", "b": "su", "c": "uv", "d": "vt", "e": "vt"}
    return PathsDocument(
        version=VERSION,
        kind="paths",
        source="s",
        sink="t",
        edges=[{"id": road, "from": pair[0], "to": pair[1]} for road, pair in ends.items()],
        mu={"a": "1/10", "e": "1/5"},
        positions={"s": [0, 0], "u": [0, 200], "v": [240, 200], "t": [240, 0]},
    )


@cache
def examples() -> tuple[Example, ...]:
    return (
        Example(
            "Networks",
            _shared_road(),
            attrgetter("network"),
            ["acd", "bce", "ace", "bcd"],
            "A costs him {a} in tolls, and B {b}. They share the road c, so they can swap their ends. The "
            "new routes cost {c} and {d}: together no more than A and B. Our network is of this kind.",
            "Where two of its paths share a road, swapping their ends does not always give a path.",
        ),
        Example(
            "Supermodular",
            sample("smuggling-star"),
            attrgetter("supermodular"),
            [["ha", "hb"], ["hb", "hc"], ["ha", "hb", "hc"], ["hb"]],
            "He may use any set of roads, and gains α for each pair of towns that they link. A gains {a}, "
            "and B gains {b}. All their roads gain {c}, and the one that they share {d}: together no less "
            "than A and B.",
            "He can use only pairs of its roads, and not any set of them.",
        ),
        Example(
            "Lattices",
            sample("power-ring"),
            attrgetter("lattice"),
            [["ra", "ac", "bc"], ["ab", "ac", "cr"], ["ra", "cr"], ["ab", "bc"]],
            "He gains α for each town that he cuts off from r. Cutting off A gains {a}, and B {b}. "
            "Cutting off all their towns gains {c}, and the one that they share {d}: together no less than "
            "A and B.",
            "Unlike those cuts, two of its paths cannot be traded for a greater and a lesser one.",
        ),
        Example(
            "Balanced",
            sample("intervals-perfect"),
            attrgetter("balanced"),
            [],
            "Here a to e are the hours of a night, and he needs some hours in a row. Such stretches never "
            "link up into an odd ring, where 3, 5, 7, … of them each join just two hours of the ring. "
            "Without one, (⋆) is enough for any π.",
            "Its three paths are just such an odd ring.",
        ),
    )


def survey_of(document: Document) -> Survey:
    return Survey(build(document).system, Budget(), HYPOTHESIS_SECONDS)


@cache
def _cards() -> list[Card]:
    return [_card(example) for example in examples()]


def _card(example: Example) -> Card:
    survey, still = survey_of(example.document), replace(document_still(example.document), values=None)
    source = f"{example.theorem(survey).name} of the paper"
    members = [p for elements in example.members if (p := survey.system.member(list(elements)))]
    if not members:
        return Card(example.title, still, [example.about], source)
    mu = numbers_of(example.document, "mu")
    still = replace(
        still, members=[], values=[f"μ {mu[e]}" if e in mu else "" for e in still.elements] if mu else None
    )
    still = with_member(with_member(still, "A", members[0], "tight"), "B", members[1], "hit")
    sums = (
        series(map(parse_number, _amounts(example.document, p)), last=" + ", between=" + ") for p in members
    )
    named = {name: terms or [ZERO] for name, terms in zip("abcd", sums, strict=True)}
    return Card(example.title, still, say(example.about, **named), source)


def _amounts(fields: Mapping[str, Any], p: Member) -> list[str]:
    """The numbers in the picture that count towards this member."""
    if "mu" in fields:
        return [fields["mu"][e] for e in p.elements if e in fields["mu"]]
    if "alpha" in fields:
        return [alpha for town, alpha in fields["alpha"].items() if town in p.nodes]
    linked = UnionFind()
    for edge in fields["edges"]:
        if edge["id"] in p.elements:
            linked.union(edge["from"], edge["to"])
    return [pair["alpha"] for pair in fields["rewards"] if linked[pair["from"]] == linked[pair["to"]]]


class Theorems(Lesson):
    address, tab, title = "theorems", "Beyond roads", "When is (⋆) enough?"
    intro = (
        "Algorithm 1 never used that the sets to be hit are paths. It succeeds whenever it keeps finding an "
        "ASC. The paper proves that (⋆) guarantees a lottery in these four settings. In the first three, "
        "two attacks A and B can be traded for two that together ask for no less, and that yields an ASC. "
        "Where an attacker gains *α*, he pays a fine of 10 if he is caught, so π is his gain divided by 10."
    )
    question = "To which of them does the triangle belong?"
    dials = (Dial("Setting", [*(example.title for example in examples()), "None"], buttons=True),)
    start = Setting((_NOTHING_PICKED,))

    def board(self, setting: Setting) -> Board:
        system, rho = bridge()
        return Board(system, bridge_picture(), rho, cards=_cards())

    def mark(self, setting: Setting, text: str) -> Remark:
        survey = survey_of(sample("triangle"))
        fitting = [i for i, example in enumerate(examples()) if example.theorem(survey).applies]
        (picked,) = setting.dials
        if picked == _NOTHING_PICKED:
            return Remark("open", ["Pick one of the five answers first."])
        if picked in (fitting or [len(examples())]):
            return Remark(
                "good", ["Right: it fulfilled (⋆) and had no lottery, so it can be in none of them."]
            )
        return Remark("bad", [examples()[picked].why_not_triangle])
