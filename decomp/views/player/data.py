"""What the player gets, once. It grows with what changes.

Numbers, members and sets are stored once each, and an ``int`` that stands for one is its position. An element
is its position in ``elements``.
"""

from collections.abc import Sequence
from typing import Literal, NotRequired, TypedDict

from decomp.views.picture import Picture
from decomp.views.player.answer_data import AnswerData

#: Our own text, or {"number": …}, {"element": …}, {"member": …} or a user's {"text": …}.
#: In a template or a phrase, {"slot": …} stands for what is filled in.
Word = str | dict[str, int] | dict[str, str]
#: The position of a template, and then what fills each of its slots.
Sentence = list[int]
Kind = Literal["start", "tight", "choose", "epsilon", "update", "end", "answer", ""]


class MemberData(TypedDict):
    name: str
    elements: list[int]
    pi: int
    nodes: list[str]


class RowData(TypedDict):
    member: int
    pi: int
    load: int
    slack: int
    mark: str
    done: bool
    badge: str
    dominator: int | None
    #: The member Q that dominates P or else comes closest, with π̄_Q, ρ̄(Q ∖ P), and that plus π̄_P.
    rival: NotRequired[list[int]]
    #: In a perfect decomposition: w, and w − π̄, which is how often the member may still be missed.
    wait: NotRequired[list[int]]
    #: Present if no member asks for more.
    highest: NotRequired[bool]
    hit: int
    owed: int


class StateData(TypedDict):
    rows: list[RowData]
    tight: int
    #: Tight members without a row; and a flag that is present if still more may be tight.
    further: NotRequired[list[int]]
    moreTight: NotRequired[bool]
    #: The state against which the bars are drawn.
    start: int
    #: From the state before, ρ̄ ``falls`` on a set ``by`` one number, or else ``changes`` element by element.
    falls: NotRequired[int]
    by: NotRequired[int]
    changes: NotRequired[list[list[int]]]


class PieceData(TypedDict):
    set: int
    added: int
    p: int
    left: float
    rest: int
    #: Present if it stands for so many narrow pieces together. Then it has the set of the widest.
    bundled: NotRequired[int]


class StripData(TypedDict):
    title: str
    pieces: list[PieceData]


class PartData(TypedDict):
    """An extreme point of a mixture, with its first and last frame."""

    name: str
    p: int
    set: int
    left: float
    right: float
    first: int
    last: int


class LimitData(TypedDict):
    name: str
    value: int | None
    tag: str
    note: Sentence
    beyond: Sentence
    element: NotRequired[int]
    member: NotRequired[int]


class ConditionData(TypedDict):
    name: str
    holds: bool | None
    claim: Sentence
    lines: list[Sentence]


class StepData(TypedDict):
    """Why a set is taken, and with how much probability."""

    conditions: list[ConditionData]
    rule: Sentence
    #: The phrases for an element in S, and for one with ρ̄ > 0 outside it.
    inside: str
    outside: str
    #: An element, and then a sentence that adds to its phrase.
    elements: list[list[int]]
    limits: list[LimitData]
    epsilon: int | None


class BarData(TypedDict):
    element: int | None
    member: int | None
    start: int
    #: Each is a length, a role and a label.
    segments: list[tuple[int, str, Sentence]]
    mark: int | None
    summary: Sentence
    words: Sentence


class ChartData(TypedDict):
    title: str
    lead: Sentence
    bars: list[BarData]
    more: int


class FrameData(TypedDict):
    kind: Kind
    #: The position of the step in its run.
    iteration: int | None
    chapter: str
    phase: str
    #: The sentence beside the roster, and the whole explanation, which needs no picture.
    brief: Sentence
    text: Sentence
    #: The members to draw, each with a role and a note. The first ``named`` are those of the brief.
    drawn: list[tuple[int, str, Sentence]]
    named: int
    state: int
    listing: int
    lines: list[int]
    #: A strip, and how many of its pieces are there so far.
    strip: list[int]
    chosen: int
    added: int
    step: NotRequired[int]
    chart: NotRequired[int]
    #: Each element that Lemma 1 tops up, and by how much.
    gaps: NotRequired[list[list[int]]]
    violated: int | None
    tone: str


class ListingData(TypedDict):
    title: str
    lines: Sequence[str]


class SpanData(TypedDict):
    """Where the frames of a part lie in their run."""

    first: int
    #: The number of frames in the run. None while the run is still being worked out.
    total: int | None
    #: True if dominators were looked for on request.
    thorough: bool


class TypedData(TypedDict):
    """Whether most numbers of the instance were typed as decimals, and those that were typed otherwise."""

    decimals: bool
    exceptions: list[str]


class PlayerData(TypedDict):
    picture: Picture
    typed: NotRequired[TypedData]
    noun: str
    listed: bool
    elements: list[str]
    members: list[MemberData]
    #: Where there is no list: the first members, to leaf through, and how many there are if that is known.
    catalogue: list[int]
    count: int | None
    #: Each is the position of an earlier set, and then the elements in which they differ.
    sets: list[list[int]]
    listings: list[ListingData]
    states: list[StateData]
    strips: list[StripData]
    mixture: list[PartData]
    dominators: bool
    lowersAll: bool
    frames: list[FrameData]
    steps: list[StepData]
    charts: list[ChartData]
    templates: list[list[Word]]
    phrases: dict[str, list[Word]]
    longest: dict[str, int]
    one: int
    numbers: list[str]
    answer: NotRequired[AnswerData]
    #: Present unless it has all the frames.
    span: NotRequired[SpanData]
