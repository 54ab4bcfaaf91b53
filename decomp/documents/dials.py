"""The numbers of a document on which (⋆) depends, and the document with one of them changed."""

from collections.abc import Iterable
from copy import deepcopy
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from operator import getitem
from typing import Any, Literal, cast

from decomp.core.errors import JsonPath
from decomp.core.exact import parse_number
from decomp.documents.records import Document, numbers_of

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


def mu_dials(document: Document, elements: Iterable[str]) -> list[Dial]:
    mu = numbers_of(document, "mu")
    return [Dial("mu", e, ("mu", e), parse_number(mu.get(e, "0"))) for e in elements]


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
