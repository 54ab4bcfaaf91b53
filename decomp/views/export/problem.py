"""The problem as it was given, before any step: in words, as a picture and in tables."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

from decomp.core.check import count
from decomp.core.exact import as_short, parse_number
from decomp.core.instance import Instance
from decomp.core.listed import all_members
from decomp.core.question import MU_MEANING, emptiness, pi_phrase
from decomp.core.result import Result
from decomp.core.system import Member
from decomp.documents.records import Document, has_sets, numbers_of
from decomp.families import family_of
from decomp.views.export.blocks import Figure, Table
from decomp.views.export.notation import plain
from decomp.views.export.sketch import has_legible_numbers, on_paper
from decomp.views.player.data import PlayerData
from decomp.views.player.script import LONGEST_IN_TABLE, MOST_ROWS
from decomp.views.player.words import Element, Verbatim, Words, say, set_of
from decomp.views.still_pictures import Still, matrix_row

#: A row cannot be broken across pages, so a set with more letters than this goes on in further rows.
_LONGEST_CELL = 900


@dataclass(frozen=True)
class Solved:
    document: Document
    instance: Instance
    result: Result
    trace: PlayerData

    @property
    def title(self) -> str:
        return self.instance.title or "Decomposition"

    @cached_property
    def members(self) -> list[tuple[str, Member]]:
        """With their names. There are none if they are too many to list."""
        return [(self.name_of(p), p) for p in all_members(self.instance.system, MOST_ROWS) or ()]

    def name_of(self, p: Member) -> str:
        """As in the player. A member that the player never shows gets the next number."""
        key = tuple(self.instance.system.index[e] for e in p.elements), p.nodes
        return p.name or self._names.setdefault(key, f"P{len(self._names) + 1}")

    @cached_property
    def _names(self) -> dict[tuple[tuple[int, ...], tuple[str, ...]], str]:
        return {(tuple(p["elements"]), tuple(p["nodes"])): p["name"] for p in self.trace["members"]}


def statement(solved: Solved) -> Words:
    noun = solved.instance.system.noun
    return [
        *_setting(solved),
        " The task is to find a lottery z over sets S ⊆ E that draws each element e with probability exactly "
        f"ρ_e, and hits each {noun} P with probability at least π_P.",
        *(Verbatim(f" {reason}") for reason in emptiness(solved.instance)),
    ]


def _setting(solved: Solved) -> Words:
    """What the elements and the members are, and where the requirements come from."""
    system, diagram = solved.instance.system, family_of(solved.document).diagram()
    elements = count(len(system.elements), "edge" if diagram and not diagram.is_order else "element")
    roles = {role: Element(node) for role, node in diagram.roles.items()} if diagram else {}
    fields: Mapping[str, Any] = solved.document
    if roles.keys() == {"source", "sink"}:
        members = say("the paths from {source} to {sink}", **roles)
    elif "root" in roles:
        members = say("the cuts that part a set U of nodes from the root {root}", **roles)
    elif diagram and diagram.is_order:
        members = ["the maximal chains of their order"]
    elif fields.keys() & {"rewards", "terms", "by_size"}:
        members = ["all subsets of E"]
    else:
        members = [count(len(solved.members), system.noun) if solved.members else f"{system.noun}s of them"]
    return [f"The ground set E has {elements}, and 𝒫 consists of ", *members, ".", *_requirements(solved)]


def _requirements(solved: Solved) -> Words:
    fields: Mapping[str, Any] = solved.document
    noun, beta = solved.instance.system.noun, parse_number(fields.get("beta", "1"))
    used: Words = [Verbatim(f" Requirements: {pi_phrase(solved.instance)}.")]
    used = used if solved.instance.system.most_demanding else []
    if has_sets(solved.document):
        return used if solved.instance.origin.rule or not solved.members else []
    if "mu" in family_of(solved.document).shape().fields:
        amount = "1 − μ(P)"
    elif "alpha" in fields:
        amount = "α(U)"
    elif "rewards" in fields:
        amount = "the sum of the rewards α of the pairs of nodes that P joins"
    elif fields.keys() & {"terms", "by_size"}:
        parts = {"by_size": "the value for its size", "terms": "the weights of the terms inside it"}
        amount = " plus ".join(text for key, text in parts.items() if fields.get(key)) or "0"
    else:
        return used
    divided = say(", divided by β = {beta}", beta=beta) if beta != 1 else []
    meaning = f" Here {MU_MEANING}." if "μ" in amount else ""
    return [f" The requirement π_P of a {noun} P is {amount}", *divided, f".{meaning}"]


def problem_still(solved: Solved) -> Still:
    system, rho = solved.instance.system, solved.instance.rho
    rows = [matrix_row(name, p.elements, system.index) for name, p in solved.members[:MOST_ROWS]]
    values = [as_short(rho[e], LONGEST_IN_TABLE) for e in system.elements]
    weights = [float(rho[e]) for e in system.elements]
    return Still(solved.trace["picture"], list(system.elements), rows, {}, values, weights)


def problem_figure(solved: Solved, *, compact: bool = False, height: float = 12) -> list[Figure]:
    """None if there is nothing to draw, or too much."""
    still = problem_still(solved)
    if still.picture["type"] == "none" or not (still.picture["type"] == "graph" or still.members):
        return []
    caption = (
        "The instance. The numbers are the marginals ρ." if has_legible_numbers(still) else "The instance."
    )
    if still.picture["type"] != "graph" and len(solved.members) > MOST_ROWS:
        caption += f" The first {MOST_ROWS} {solved.instance.system.noun}s are shown."
    return [Figure(on_paper(still, compact=compact), [caption], height)]


def problem_tables(solved: Solved, most: int | None = None) -> list[Table]:
    """All the given numbers. With ``most``, a set is cut short after so many elements."""
    return [element_table(solved), *_weight_tables(solved.document, most), *member_table(solved, most)]


def element_table(solved: Solved) -> Table:
    rho, mu = solved.instance.rho, numbers_of(solved.document, "mu")
    head: list[Words] = [["e"], ["ρ_e"]]
    rows: list[list[Words]] = [[[Element(e)], [rho[e]]] for e in solved.instance.elements]
    if mu:
        head.append(["μ_e"])
        for row, e in zip(rows, solved.instance.elements, strict=True):
            row.append([parse_number(mu.get(e, "0"))])
    diagram = family_of(solved.document).diagram()
    edges = diagram.edges if diagram and not diagram.is_order else ()
    if any(e not in (f"{tail}{head}", f"{tail}-{head}") for e, tail, head in edges):
        head.insert(1, ["ends"])
        between = " → " if diagram and diagram.directed else ", "
        for row, (_, u, v) in zip(rows, edges, strict=True):
            row.insert(1, [Element(u), between, Element(v)])
    return Table(head, rows)


def member_table(solved: Solved, most: int | None = None) -> list[Table]:
    rows: list[Sequence[Words]] = []
    for name, p in solved.members:
        rows += set_rows([[Element(name)]], p.elements, [[p.pi]], most)
    return [Table([[f"{solved.instance.system.noun} P"], ["elements"], ["π_P"]], rows)] if rows else []


def _weight_tables(fields: Mapping[str, Any], most: int | None) -> Iterator[Table]:
    def number(text: str) -> list[Words]:
        return [[parse_number(text)]]

    if alpha := fields.get("alpha"):
        yield Table([["node"], ["α"]], [[[Element(v)], *number(text)] for v, text in alpha.items()])
    if rewards := fields.get("rewards"):
        pairs = ([set_of([reward["from"], reward["to"]]), *number(reward["alpha"])] for reward in rewards)
        yield Table([["pair"], ["α"]], list(pairs))
    if terms := fields.get("terms"):
        rows = [row for term in terms for row in set_rows([], term["elements"], number(term["weight"]), most)]
        yield Table([["term"], ["weight"]], rows)
    if by_size := fields.get("by_size"):
        yield Table([["size"], ["value"]], [[[Fraction(k)], *number(text)] for k, text in enumerate(by_size)])


def set_rows(
    before: Sequence[Words], elements: Collection[str], after: Sequence[Words], most: int | None
) -> list[Sequence[Words]]:
    """The rows for one set between other cells. With ``most`` it is cut short, and takes one row."""
    if most is not None or not elements:
        return [[*before, set_of(elements, most or 1), *after]]
    cells: list[Words] = [["{"]]
    length = 0
    for e in elements:
        if length > _LONGEST_CELL:
            cells, length = [*cells, []], 0
        cells[-1] += [Element(e), ", "]
        length += len(e) + 2
    cells[-1][-1] = "}"
    further = ([*[Words()] * len(before), cell, *[Words()] * len(after)] for cell in cells[1:])
    return [[*before, cells[0], *after], *further]


def folded(table: Table, letters: int = 80) -> Table:
    """A narrow table is set sideways if it is short, and otherwise in several parts side by side."""
    lengths = [[len(plain(cell)) + 2 for cell in row] for row in (table.head, *table.rows)]
    if sum(map(max, lengths)) <= letters and ["elements"] not in table.head:
        head, *rows = zip(table.head, *table.rows, strict=True)
        return Table(head, rows)
    width = sum(map(max, zip(*lengths, strict=True))) + len(table.head) + 2
    parts = max(1, min(4, letters // width, len(table.rows) // 4))
    height = -(-len(table.rows) // parts)
    padded = [*table.rows, *[[Words()] * len(table.head)] * parts]

    def side_by_side(rows: Sequence[Sequence[Words]]) -> list[Words]:
        return [cell for row in rows for cell in ([], *row)][1:]

    joined = [side_by_side(padded[i::height][:parts]) for i in range(height)]
    return Table(side_by_side([table.head] * parts), joined)
