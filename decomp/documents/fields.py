"""The values of a document, read one by one while all problems are collected."""

from collections.abc import Collection, Iterable, Sequence
from fractions import Fraction
from math import lcm

import networkx as nx

from decomp.core.errors import InputError, JsonPath, Problem, quoted
from decomp.core.exact import ONE, ZERO, Vector, as_fraction, parse_number, snapped, total
from decomp.core.limits import MAX_DENOMINATOR_DIGITS, MAX_PROBLEMS
from decomp.core.system import Member
from decomp.documents.names import repeated
from decomp.documents.records import (
    SYMBOLS,
    Document,
    Edge,
    edges_of,
    has_edges,
    named_sets,
    node_names,
    numbers_of,
    sets_of,
)

_TOO_FINE = 10**MAX_DENOMINATOR_DIGITS


def _out_of_range(value: Fraction, least: Fraction | None, most: Fraction | None) -> str | None:
    if least is not None and value < least:
        return f"below {least}"
    return f"above {most}" if most is not None and value > most else None


class Fields:
    def __init__(self, document: Document, elements: Iterable[str]) -> None:
        self.document, self.elements = document, tuple(dict.fromkeys(elements))
        self.problems: list[Problem] = []
        self._known, self._denominator = set(self.elements), 1

    def complain(self, place: str, cause: str, *cell: str, at: JsonPath = (), pending: bool = False) -> None:
        """``cell`` is the editor's name for the value, and ``at`` its path in the file if that differs."""
        self.problems.append(Problem(place, cause, cell, pending, at or cell))
        if len(self.problems) >= MAX_PROBLEMS:
            self.stop_on_problems()

    def stop_on_problems(self) -> None:
        if self.problems:
            raise InputError(*self.problems)

    def number(
        self,
        text: str,
        key: str,
        name: str,
        least: Fraction | None = ZERO,
        most: Fraction | None = ONE,
        at: JsonPath = (),
    ) -> Fraction:
        """The value of ``key`` for ``name``. After a complaint it is zero, so that reading can go on."""
        place = SYMBOLS.get(key, key) + (f" of {quoted(name)}" if name else "")
        try:
            value = parse_number(text)
        except ValueError as error:
            self.complain(place, str(error), key, name, at=at)
            return ZERO
        self._denominator = lcm(self._denominator, value.denominator)
        if self._denominator >= _TOO_FINE:
            cause = (
                f"with it, the numbers' common denominator has more than {MAX_DENOMINATOR_DIGITS:,} digits"
            )
            raise InputError(
                Problem(place, f"{cause}, which is the limit", (key, name), path=at or (key, name))
            )
        if beyond := _out_of_range(value, least, most):
            simple = snapped(text)
            would_fit = not _out_of_range(parse_number(simple), least, most)
            hint = f"; snapping (--snap) makes it {simple}" if would_fit else ""
            self.complain(place, f"{text.strip()} is {beyond}{hint}", key, name, at=at)
            return ZERO
        return value

    def vector(
        self, key: str, names: Collection[str] | None = None, most: Fraction | None = ONE
    ) -> dict[str, Fraction]:
        """A number for each element, or for each of ``names``. A missing one is zero."""
        values = dict.fromkeys(self.elements if names is None else names, ZERO)
        for name, text in numbers_of(self.document, key).items():
            if name in values:
                values[name] = self.number(text, key, name, most=most)
            else:
                what = "an element" if names is None else "a node"
                self.complain(key, f"{quoted(name)} is not {what}", at=(key, name))
        return values

    def edges(self) -> list[Edge]:
        edges = edges_of(self.document)
        self.once("edges", [edge.id for edge in edges], "is the id of more than one edge", ("edges",))
        return edges

    def node(self, key: str) -> str:
        """The node in a role such as ``source``. A drawing may not have chosen it yet."""
        name = str(self.document.get(key, ""))
        if not name:
            self.complain(key, "none is marked yet", key, pending=True)
        elif name not in node_names(self.document):
            self.complain(key, f"{quoted(name)} is not a node", key)
        return name

    def beta(self, largest_reward: Fraction) -> Fraction:
        """The penalty, which turns rewards into requirements."""
        known = len(self.problems)
        beta = self.number(str(self.document.get("beta", "1")), "beta", "", most=None)
        if len(self.problems) == known and not beta:
            self.complain("β", "it should be above 0", "beta", "")
        elif beta and largest_reward > beta:
            least = as_fraction(largest_reward)
            cause = f"no inspection deters an attack that pays {least}; the smallest β that would is {least}"
            self.complain("β", cause, "beta", "")
        return beta or ONE

    def order(
        self, given: Sequence[Sequence[str]], names: Collection[str], what: str
    ) -> list[tuple[str, str]]:
        """Pairs of a lower and an upper name, with no cycle."""
        unknown = {name: i for i, pair in enumerate(given) for name in pair if name not in names}
        for name, i in unknown.items():
            self.complain("order", f"{quoted(name)} is not {what}", at=("order", i))
        pairs = [(lower, upper) for lower, upper in given if lower != upper]
        graph = nx.DiGraph(pairs)
        if not nx.is_directed_acyclic_graph(graph):
            cycle = [lower for lower, _ in nx.find_cycle(graph)]
            self.complain("order", f"it has a cycle: {' < '.join([*cycle, cycle[0]])}", at=("order",))
        return pairs

    def sets(self, rho: Vector) -> list[Member]:
        members, named = [], named_sets(sets_of(self.document))
        self.once("sets", [name for name, _ in named], "is the name of more than one set", ("sets",))
        for i, (name, entry) in enumerate(named):
            place, at = f"set {quoted(name)}", ("sets", i, "elements")
            self.once(place, entry["elements"], "is listed twice", at)
            self.known(place, entry["elements"], at)
            if "pi" in entry:
                pi = self.number(entry["pi"], "pi", name, least=None, at=("sets", i, "pi"))
            else:
                pi = min(ONE, total(rho.get(e, ZERO) for e in entry["elements"]))
            members.append(Member(tuple(entry["elements"]), pi, name))
        return members

    def known(self, place: str, names: Sequence[str], at: JsonPath) -> None:
        where = "edges" if has_edges(self.document) else "rho"
        for i, e in enumerate(names):
            if e not in self._known:
                self.complain(
                    place, f'{quoted(e)} is not an element; those are named in "{where}"', at=(*at, i)
                )

    def once(self, place: str, names: Sequence[str], cause: str, at: JsonPath) -> None:
        last = {name: i for i, name in enumerate(names)}
        for name in repeated(names):
            self.complain(place, f"{quoted(name)} {cause}", at=(*at, last[name]))
