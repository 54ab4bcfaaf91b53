"""What the player gets for its last frame. As in ``data.py``, an ``int`` is a position."""

from typing import TYPE_CHECKING, Literal, TypedDict

if TYPE_CHECKING:
    from decomp.views.player.data import Word


class LotterySet(TypedDict):
    set: int
    p: int


class TargetData(TypedDict):
    """An element or a member: the probability with which it must be hit, and with which it is."""

    of: int
    required: int
    achieved: int
    #: How ``achieved`` compares with ``required``.
    sign: str


class LotteryData(TypedDict):
    type: Literal["lottery"]
    #: In the order of the result file, on which seeded draws depend.
    sets: list[LotterySet]
    elements: list[TargetData]
    members: list[TargetData]
    #: Which members those are, if they are not all.
    selection: str
    checked: str


class DrawnMember(TypedDict):
    member: int
    role: str
    note: str


class Term(TypedDict):
    number: int
    element: int | None


class BarData(TypedDict):
    """One side of the inequality that fails, as a sum of terms."""

    label: list[Word]
    terms: list[Term]
    total: int
    role: str


class TrialData(TypedDict):
    """A set that one might try, and how it fares."""

    set: int
    verdict: list[Word]
    reason: list[Word]


class WitnessData(TypedDict):
    type: Literal["witness"]
    #: For the picture: the members of the argument, a set for each role, a number for each element.
    drawn: list[DrawnMember]
    marks: dict[str, int]
    values: list[int]
    caption: list[Word]
    argument: list[list[Word]]
    bars: list[BarData]
    trialsTitle: str
    trials: list[TrialData]
    checked: str


AnswerData = LotteryData | WitnessData
