"""Numbers that went through floats, and the simple fractions that they probably stand for."""

import re
from collections.abc import Iterator
from fractions import Fraction

from decomp.core.errors import InputError
from decomp.core.exact import ONE, ZERO, Vector, as_decimal, as_fraction, is_number, parse_number, snapped
from decomp.core.instance import Instance
from decomp.documents.names import first_few
from decomp.documents.records import Document, has_sets, numbers_of, sets_of
from decomp.documents.schema import with_numbers
from decomp.families import build, family_of
from decomp.formats.sums import Sum, balanced, hold, nearly

HAIR = Fraction(1, 10**4)
_LARGEST_DENOMINATOR = 24
#: Beyond this, a fraction may lie next to a float by chance.
_SURELY_MEANT = 1000


def snap(document: Document, rounding: Fraction = ZERO) -> tuple[Document, dict[str, str]]:
    """A copy with every number snapped, and what each changed text became.

    Sums of marginals that are all but whole, or all but their π, are made exactly so if that can be done.
    ``rounding`` is how far the digits of a marginal are known to be off.
    """
    changes: dict[str, str] = {}

    def change(text: str) -> str:
        if text not in changes:
            changes[text] = snapped(text)
        return changes[text]

    simple: Document = with_numbers(document, family_of(document).shape(), change)
    given = numbers_of(document, "rho")
    if mended := _with_exact_sums(given, simple, rounding):
        texts = {
            e: as_fraction(mended[e]) if mended[e] != parse_number(given[e]) else given[e] for e in given
        }
        simple, changes = simple | {"rho": texts}, changes | {given[e]: texts[e] for e in given}
    return simple, {before: after for before, after in changes.items() if before != after}


def _with_exact_sums(given: dict[str, str], simple: Document, rounding: Fraction) -> Vector | None:
    """None if snapping each number on its own does as well."""
    if not has_sets(simple) or not all(map(is_number, given.values())):
        return None
    values = {e: parse_number(text) for e, text in given.items()}
    single = {e: parse_number(text) for e, text in numbers_of(simple, "rho").items()}
    lines, whole = list(_sums_meant(simple, values, rounding)), nearly(list(values), values, ZERO)
    for sums in ([*lines, whole], lines) if whole else (lines,):
        if hold(sums, single) and _are_shares(single):
            return None
        rounded = {e: _simplest(value, rounding) for e, value in values.items()}
        if hold(sums, rounded) and _are_shares(rounded):
            return rounded
        start = {e: single[e] if single[e].denominator <= _SURELY_MEANT else values[e] for e in values}
        start = {e: min(ONE, max(ZERO, value)) for e, value in start.items()}
        if (moved := balanced(sums, start)) and _are_shares(moved):
            return moved
    return None


def _sums_meant(simple: Document, values: Vector, rounding: Fraction) -> Iterator[Sum]:
    for entry in sets_of(simple):
        elements, pi = [e for e in dict.fromkeys(entry["elements"]) if e in values], entry.get("pi", "")
        if found := nearly(elements, values, rounding, parse_number(pi) if is_number(pi) else None):
            yield found


def _are_shares(values: Vector) -> bool:
    return all(0 <= value <= 1 for value in values.values())


def _simplest(value: Fraction, rounding: Fraction) -> Fraction:
    if not rounding:
        return value
    near = (Fraction(round(value * bottom), bottom) for bottom in range(1, _LARGEST_DENOMINATOR + 1))
    return next((fraction for fraction in near if abs(fraction - value) <= rounding), value)


def changes_phrase(changes: dict[str, str]) -> str:
    return first_few((f"{before} → {after}" for before, after in changes.items()), 2)


def snapping_note(changes: dict[str, str]) -> str:
    moved = max(abs(parse_number(before) - parse_number(after)) for before, after in changes.items())
    return (
        f"Snapped: {changes_phrase(changes)}. No number moved by more than {as_decimal(moved).lstrip('≈')}."
    )


def rounding_note(document: Document, instance: Instance) -> str | None:
    """What to tell the user, if (⋆) fails by a hair and snapping would change something."""
    if not _has_long_decimals(document) or not 0 < (gap := _shortfall(instance)) < HAIR:
        return None
    simple, changes = snap(document)
    if not changes:
        return None
    try:
        effect = "does not mend it all" if _shortfall(build(simple)) > 0 else "makes it hold"
    except InputError:
        return None
    return (
        f"(⋆) fails by only {as_decimal(gap).lstrip('≈')}, which looks like rounding. Snapping to simple "
        f"fractions ({changes_phrase(changes)}) {effect}."
    )


def _has_long_decimals(document: Document) -> bool:
    texts: list[str] = []

    def collect(text: str) -> str:
        texts.append(text)
        return text

    with_numbers(document, family_of(document).shape(), collect)
    return any(re.search(r"\.\d{4}|[eE]-", text) for text in texts)


def _shortfall(instance: Instance) -> Fraction:
    worst = instance.system.most_violated(instance.rho)
    return worst.violation(instance.rho) if worst else Fraction(0)
