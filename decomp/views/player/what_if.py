"""The numbers that can be changed in the player, and where each of them makes (⋆) fail."""

from collections import Counter
from collections.abc import Mapping
from fractions import Fraction
from typing import TypedDict

from decomp.core.budget import Budget, OutOfBudget
from decomp.core.errors import InputError
from decomp.core.exact import as_fraction, as_short
from decomp.core.instance import Instance
from decomp.core.system import Member, few
from decomp.documents.dials import Dial, Key, penalty
from decomp.documents.records import Document
from decomp.families import family_of
from decomp.lab.thresholds import Threshold, Thresholds
from decomp.views.player.script import LONGEST_FRACTION

#: With more elements nothing is changed in the player, and nor is any other sort of number with more entries.
MOST_DIALS = 200

_GROUPS: dict[Key, tuple[str, str]] = {
    "rho": ("ρ", "Drag the end of a bar, or type ρ."),
    "mu": ("μ", "Drag or type μ. More μ lowers the π of each {noun} through that element."),
    "pi": ("π", "Drag or type a requirement π. Left empty, it is min(1, ρ(P))."),
    "alpha": ("α", "Drag or type a reward α. The π of a {noun} is its rewards divided by β."),
    "weight": ("π", "Drag or type a part of π: the weight of a term, or the value for a size."),
}


class DialData(TypedDict):
    """Its numbers are exact fractions."""

    key: str
    name: str
    label: str
    value: str
    follows: bool
    #: The slider's ends, and the distance between its stops.
    least: str
    most: str
    step: str


class GroupData(TypedDict):
    key: str
    symbol: str
    hint: str


class ThresholdData(TypedDict):
    #: Where on the slider (⋆) fails: "below" or "above" ``value``, "everywhere", "nowhere" or "undecided".
    fails: str
    value: str | None
    sentence: str


def player_dials(document: Document, instance: Instance) -> list[Dial]:
    if len(instance.elements) > MOST_DIALS:
        return []
    dials = family_of(document).dials(instance)
    sizes = Counter(dial.key for dial in dials)
    return [dial for dial in dials if sizes[dial.key] <= MOST_DIALS]


def label(dial: Dial) -> str:
    return f"{'weight' if dial.key == 'weight' else _GROUPS[dial.key][0]} of {dial.name}"


def group_data(dials: list[Dial], noun: str) -> list[GroupData]:
    keys = {dial.key for dial in dials}
    return [
        {"key": key, "symbol": symbol, "hint": hint.format(noun=noun)}
        for key, (symbol, hint) in _GROUPS.items()
        if key in keys
    ]


def dial_data(document: Document, instance: Instance, dials: list[Dial]) -> list[DialData]:
    thresholds, beta = Thresholds(document, instance), penalty(document)

    def data(dial: Dial) -> DialData:
        least, most = thresholds.span(dial)
        unit = beta if dial.key == "alpha" else Fraction(1)
        return {
            "key": dial.key,
            "name": dial.name,
            "label": label(dial),
            "value": as_fraction(dial.value),
            "follows": dial.follows,
            "least": as_fraction(least),
            "most": as_fraction(most),
            "step": as_fraction(unit / (20 if most - least > unit / 4 else 100)),
        }

    return list(map(data, dials))


def threshold_data(
    document: Document, instance: Instance, dials: list[Dial], names: Mapping[Member, str], budget: Budget
) -> list[ThresholdData]:
    """``names`` are those that the members have in the player."""
    thresholds = Thresholds(document, instance)

    def data(dial: Dial) -> ThresholdData:
        try:
            budget.check()
            return _worded(dial, thresholds.of(dial), names)
        except OutOfBudget, InputError:
            sentence = f"Where {label(dial)} makes (⋆) fail is not decided."
            return {"fails": "undecided", "value": None, "sentence": sentence}

    return list(map(data, dials))


def _worded(dial: Dial, threshold: Threshold, names: Mapping[Member, str]) -> ThresholdData:
    if (p := threshold.member) is None:
        return {"fails": "nowhere", "value": None, "sentence": f"(⋆) holds wherever you drag {label(dial)}."}
    member = p.name or names.get(p) or few(p.elements, 4)
    if threshold.value is None:
        sentence = f"(⋆) fails wherever you drag {label(dial)}: {member} still falls short."
        return {"fails": "everywhere", "value": None, "sentence": sentence}
    side, value = "below" if dial.supplies else "above", as_short(threshold.value, LONGEST_FRACTION)
    if dial.value < threshold.value if dial.supplies else dial.value > threshold.value:
        sentence = f"{label(dial)} is {side} {value}, so {member} falls short and (⋆) fails."
    else:
        sentence = f"(⋆) holds. If {label(dial)} were {side} {value}, {member} would fall short."
    return {"fails": side, "value": as_fraction(threshold.value), "sentence": sentence}
