"""What an instance asks: the π that a verdict on it uses, and whether it asks anything at all."""

from dataclasses import dataclass

from decomp.core.check import count
from decomp.core.exact import Vector, as_fraction, as_short
from decomp.core.instance import Instance
from decomp.core.system import Member, System

#: The requirements of at most this many members are named one by one.
_MOST_NAMED = 6
_LONGEST_NUMBER = 12
MU_MEANING = "μ(P) adds up μ along P and lowers its requirement"


@dataclass(frozen=True)
class Emptiness:
    """A reason why a verdict says nothing about what the user had in mind."""

    #: "no_members", "no_requirements" or "no_marginals".
    reason: str
    headline: str
    text: str

    def __str__(self) -> str:
        return f"{self.headline}. {self.text}"


def emptiness(instance: Instance) -> list[Emptiness]:
    """Nothing, for a real question. One search for a most demanding member."""
    system, origin, noun = instance.system, instance.origin, instance.system.noun
    if system.most_demanding is None:
        text = f"{origin.why_no_members} With no {noun} to hit, every lottery passes."
        return [Emptiness("no_members", f"There is no {noun}", text.strip())]
    found = []
    if system.largest_requirement <= 0:
        cause = f"No {noun} has a π above 0" if origin.is_given else "No π is given, and it comes to 0"
        found.append(
            Emptiness("no_requirements", "Nothing is required", f"{cause}, so every lottery passes.")
        )
    if instance.elements and not any(instance.rho.values()):
        text = "That is their value where no ρ is given, and then only the empty set can be drawn."
        found.append(Emptiness("no_marginals", "All marginals are 0", text))
    return found


def is_bare(instance: Instance) -> bool:
    """Is it a set system alone, with neither π nor ρ?"""
    return not instance.origin.is_given and not any(instance.rho.values())


def pi_phrase(instance: Instance) -> str:
    """The requirements in one line, with the rule that gave them if they are not listed.

    >>> import decomp
    >>> pi_phrase(decomp.from_sets({"A": "ab", "B": "b"}, {"a": "3/4", "b": "1/2"}))
    'π = min(1, ρ(P)), as none is given; so π is 1 for A, 1/2 for B'
    """
    system, rule = instance.system, instance.origin.rule
    if system.most_demanding is None:
        return f"no π, as there is no {system.noun}"
    values = _values(system, instance.origin.is_uniform)
    if "μ" in rule:
        rule += f", where {MU_MEANING}"
    return f"{rule}; so π is {values}" if rule else f"π = {values}"


def _values(system: System, is_uniform: bool) -> str:
    def value(p: Member) -> str:
        return as_short(p.pi, _LONGEST_NUMBER)

    largest = as_short(system.largest_requirement, _LONGEST_NUMBER)
    if system.listed is None:
        return f"{largest} for every {system.noun}" if is_uniform else f"at most {largest}"
    members = system.listed.sets
    least = min(members, key=lambda p: p.pi)
    if least.pi == system.largest_requirement:
        return f"{largest} for every {system.noun}"
    if len(members) <= _MOST_NAMED:
        return ", ".join(f"{value(p)} for {p.name or p}" for p in members)
    return f"{value(least)} to {largest} for the {count(len(members), system.noun)}"


def values_phrase(symbol: str, values: Vector, most: int | None = None) -> str:
    """With the symbol, a name that is a number cannot be taken for a value.

    >>> from fractions import Fraction
    >>> values_phrase("ρ", {"1": Fraction(1, 3), "2": Fraction(0), "3": Fraction(1)}, most=2)
    'ρ(1) = 1/3, ρ(2) = 0 and 1 more'
    """
    named = [f"{symbol}({e}) = {as_fraction(value)}" for e, value in values.items()]
    if most is not None and len(named) > most:
        return f"{', '.join(named[:most])} and {len(named) - most:,} more"
    return ", ".join(named)
