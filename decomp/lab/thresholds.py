"""Where (⋆) starts to fail when one number moves and all others stay.

Each number moves the slack of some members, all at one rate, and leaves the others alone. So at its worst
value, a most violated member says how far it has to come back. If (⋆) fails even there, it does everywhere.
"""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from decomp.core.exact import ONE, ZERO, Vector, as_fraction, parse_number
from decomp.core.instance import Instance
from decomp.core.listed import Listed
from decomp.core.system import Member, System
from decomp.documents.dials import Dial, penalty, turned
from decomp.documents.records import Document, has_sets, named_sets, numbers_of, without
from decomp.families import build

#: A violated member, and by how much the number has to move to satisfy it.
Shortfall = tuple[Member, Fraction]


@dataclass(frozen=True)
class Threshold:
    """(⋆) holds at ``value``, and ``member`` violates it just beyond: below for ρ and μ, and otherwise above.

    Without a value it fails wherever the slider is, for this member. Without either it never fails.
    """

    value: Fraction | None = None
    member: Member | None = None


class Thresholds:
    def __init__(self, document: Document, instance: Instance) -> None:
        self._document, self._instance, self._beta = document, instance, penalty(document)

    def span(self, dial: Dial) -> tuple[Fraction, Fraction]:
        """The ends of its slider. A reward goes as far as no requirement can pass 1."""
        least = min(ZERO, dial.value)
        if dial.key in ("rho", "mu", "pi"):
            return least, ONE
        return least, dial.value + self._beta * (1 - self._instance.system.largest_requirement)

    def of(self, dial: Dial) -> Threshold:
        """At most two questions for a most violated member. Raises InputError if a trial is no instance."""
        least, most = self.span(dial)
        shortfall, worst = self._shortfall(dial), least if dial.supplies else most
        if (found := shortfall(worst)) is None:
            return Threshold()
        member, gap = found
        value = worst + gap if dial.supplies else worst - gap
        if self._violated and (other := shortfall(min(most, max(least, value)))):
            return Threshold(member=other[0])
        return Threshold(value, member)

    def _shortfall(self, dial: Dial) -> Callable[[Fraction], Shortfall | None]:
        rho = self._instance.rho
        if dial.key == "rho":
            return lambda value: _violation(self._fixed, {**rho, dial.name: value})
        if dial.key == "mu":
            own = self._beta * rho[dial.name]
            return lambda value: _violation(self._without_mu, {**self._lengths, dial.name: own + value})
        if dial.key == "pi":
            return lambda value: _violation(self._with_requirement(dial.name, value), rho)
        return lambda value: _violation(
            build(turned(self._document, dial, as_fraction(value))).system, rho, self._beta
        )

    @cached_property
    def _violated(self) -> bool:
        return _violation(self._fixed, self._instance.rho) is not None

    @cached_property
    def _fixed(self) -> System:
        """Without the members whose π follows ρ, since those never violate (⋆)."""
        system = self._instance.system
        if not has_sets(self._document):
            return system
        fixed = {name for name, entry in named_sets(self._document["sets"]) if "pi" in entry}
        return Listed(system.elements, (p for p in system.members() if p.name in fixed))

    def _with_requirement(self, name: str, pi: Fraction) -> System:
        system = self._instance.system
        members = (Member(p.elements, pi, name) if p.name == name else p for p in system.members())
        return Listed(system.elements, members)

    @cached_property
    def _without_mu(self) -> System:
        """(⋆) says that βρ(P) + μ(P) ≥ 1, which is (⋆) for this system under ``_lengths``."""
        return build(without(self._document, "mu", "beta")).system

    @cached_property
    def _lengths(self) -> Vector:
        mu = numbers_of(self._document, "mu")
        return {
            e: self._beta * value + parse_number(mu.get(e, "0")) for e, value in self._instance.rho.items()
        }


def _violation(system: System, rho: Vector, rate: Fraction = ONE) -> Shortfall | None:
    member = system.violated(rho, ZERO)
    return (member, rate * member.violation(rho)) if member else None
