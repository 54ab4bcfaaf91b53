"""What the browser can ask, as ``web/bridge/requests.js`` has it too."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal, NotRequired, TypedDict

from decomp.app.workspace import Revision
from decomp.documents.draft import Draft


@dataclass(frozen=True)
class Reply:
    answer: object = None
    #: The new data of the component that has asked.
    view: Mapping[str, object] | None = None
    #: Whether the rest of the page has to be drawn again at once.
    redraws: bool = False


class TriedSet(TypedDict):
    """A set for the iteration of one frame of one run."""

    run: str
    position: int
    #: Whether the part on the screen is a thorough one.
    thorough: NotRequired[bool]
    elements: list[int]


class TurnDial(TypedDict):
    type: Literal["turn"]
    series: str
    dial: int
    text: str
    #: The same for all steps of one drag.
    gesture: str | None


class PickSet(TypedDict):
    type: Literal["pick"]
    series: str
    trial: TriedSet


class Undo(TypedDict):
    type: Literal["undo"]
    series: str


class ChooseStyle(TypedDict):
    type: Literal["style"]
    style: str


class AskThresholds(TypedDict):
    type: Literal["thresholds"]
    run: str


class AskMarking(TypedDict):
    type: Literal["mark"]
    trial: TriedSet


class AskPart(TypedDict):
    type: Literal["part"]
    run: str
    position: int
    thorough: bool


class AskProof(TypedDict):
    """On the run, unless a sample is named. Texts may be empty."""

    type: Literal["proof"]
    topic: str
    run: str
    sample: str
    #: From 0 on. An example is looked for there first.
    iteration: int
    member: str


class Move(TypedDict):
    """On the board of the Tour or of Your turn. Without an action, only the clicks or dials have changed."""

    type: Literal["move"]
    epoch: str
    action: str | None
    text: str
    dials: list[int]
    selected: list[int]


class TrySet(TypedDict):
    """In the lab, at the state that the picks so far lead to."""

    type: Literal["try"]
    state: str
    selected: list[int]
    take: bool


class EditorAction(TypedDict):
    name: str
    seed: str


class Edit(TypedDict):
    type: Literal["edit"]
    slot: str
    draft: Draft
    stamp: Revision
    action: EditorAction | None


class Sync(TypedDict):
    type: Literal["sync"]
    #: The records that the session does not know yet, and the ids whose content it had asked for.
    records: list[dict[str, Any]]
    wanted: list[str]
    #: What the tab showed last, and what the visitor asks to open by Back or in the list of their work.
    shown: object
    wish: dict[str, str] | None


class AskCard(TypedDict):
    type: Literal["card"]
    record: dict[str, Any]


Change = TurnDial | PickSet | Undo
Question = AskThresholds | AskMarking | AskPart | AskProof | AskCard
Request = Change | Question | ChooseStyle | Move | TrySet | Edit | Sync
