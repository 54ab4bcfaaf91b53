"""The numbers of a document on which (⋆) depends, and the document with one of them changed."""

from copy import deepcopy
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from operator import getitem
from typing import Any, Literal, cast

from decomp.core.errors import JsonPath
from decomp.core.exact import parse_number
from decomp.core.instance import Instance
from decomp.core.system import braces
from decomp.documents.records import Document, has_sets, named_sets, numbers_of, sets_of
from decomp.families import family_of

#: A reward or a weight is a part of π: it adds to the requirement of some members.
Key = Literal["rho", "mu", "pi", "alpha", "weight"]


@dataclass(frozen=True)
class Dial:
    key: Key
    name: str
    #: Its place in the document.
    path: JsonPath
    value: Fraction
    #: True for a π that the document leaves out, so that it is min(1, ρ(P)).
    follows: bool = False

    @property
    def supplies(self) -> bool:
        """Whether more of it helps (⋆)."""
        return self.key in ("rho", "mu")


def dials_of(document: Document, instance: Instance) -> list[Dial]:
    """The marginals, and then whatever makes up π."""
    dials = [Dial("rho", e, ("rho", e), instance.rho[e]) for e in instance.elements]
    if has_sets(document):
        pi = {p.name: p.pi for p in instance.system.members()}
        entries = enumerate(named_sets(sets_of(document)))
        return dials + [
            Dial("pi", name, ("sets", i, "pi"), pi[name], "pi" not in entry) for i, (name, entry) in entries
        ]

    def add(key: Key, name: str, path: JsonPath, text: str) -> None:
        dials.append(Dial(key, name, path, parse_number(text)))

    if "mu" in family_of(document).shape().fields:
        for e in instance.elements:
            add("mu", e, ("mu", e), numbers_of(document, "mu").get(e, "0"))
    for node, text in numbers_of(document, "alpha").items():
        add("alpha", node, ("alpha", node), text)
    for i, reward in enumerate(_entries(document, "rewards")):
        add("alpha", f"{reward['from']}–{reward['to']}", ("rewards", i, "alpha"), reward["alpha"])
    for i, term in enumerate(_entries(document, "terms")):
        add("weight", braces(term["elements"]), ("terms", i, "weight"), term["weight"])
    for size, text in enumerate(_entries(document, "by_size")):
        add("weight", f"size {size}", ("by_size", size), text)
    return dials


def turned(document: Document, dial: Dial, text: str) -> Document:
    """The text is not checked here. With an empty one, the π of a set follows ρ."""
    field, *inner, last = dial.path
    part = deepcopy(document.get(str(field), {}))
    holder = reduce(getitem, inner, cast(Any, part))
    if dial.key == "pi" and not text.strip():
        holder.pop(last, None)
    else:
        holder[last] = text.strip()
    return cast(Document, {**document, field: part})


def penalty(document: Document) -> Fraction:
    """β."""
    return parse_number(str(document.get("beta", "1")))


def _entries(document: Document, field: str) -> list[Any]:
    return cast(list[Any], document.get(field, []))
