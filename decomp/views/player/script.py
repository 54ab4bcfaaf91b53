"""Collects the frames of a result, and stores them as the player wants them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice
from weakref import WeakKeyDictionary

from decomp.core.budget import Budget
from decomp.core.exact import ONE, ZERO, Vector, as_fraction
from decomp.core.instance import Instance
from decomp.core.lottery import Piece
from decomp.core.question import emptiness
from decomp.core.scaled_vector import common_fall
from decomp.core.system import Member, System
from decomp.methods.dominance import outside
from decomp.views.picture import Picture
from decomp.views.player.data import (
    BarData,
    ChartData,
    ConditionData,
    FrameData,
    Kind,
    LimitData,
    ListingData,
    MemberData,
    PartData,
    PieceData,
    PlayerData,
    RowData,
    StateData,
    StepData,
    StripData,
)
from decomp.views.player.notes import Bar, Chart, Condition, Limit, Reasons, Shown
from decomp.views.player.phrases import phrases
from decomp.views.player.scene import Row, Scene
from decomp.views.player.sentences import with_question, with_warning
from decomp.views.player.store import Store
from decomp.views.player.words import Words

#: A system with at most this many members has all of them in the table, in every frame.
MOST_ROWS = 40
#: Of a larger system, the picture can be leafed through so many.
MOST_LEAFED = 200
#: A fraction that is longer than this is shown as a decimal, with its exact value on hover: in a
#: sentence, and in a table or a picture.
LONGEST_FRACTION = 13
LONGEST_IN_TABLE = 6
#: Where pieces are too many to show, neighbours are bundled up to this width.
NARROW = Fraction(1, 150)


@dataclass(frozen=True)
class Bundle(Piece):
    """Neighbouring pieces that are too narrow to be seen one by one, with the set of the widest."""

    count: int = 0


def bundled(drawn: Iterable[Piece]) -> list[Piece]:
    found: list[Piece] = []
    widest = ZERO
    for piece in drawn:
        if not found or (last := found[-1]).p + piece.p > NARROW:
            found.append(piece)
            widest = piece.p
        else:
            count = last.count if isinstance(last, Bundle) else 1
            found[-1] = Bundle(piece.set if piece.p > widest else last.set, last.p + piece.p, count=count + 1)
            widest = max(widest, piece.p)
    return found


@dataclass(frozen=True)
class Listing:
    """Pseudocode."""

    title: str
    lines: tuple[str, ...]


#: Each part of a long run has a script of its own, and in a large system this list is slow to come by.
_FEW_MEMBERS = WeakKeyDictionary[System, tuple[Member, ...] | None]()


def _few_members(system: System) -> tuple[Member, ...] | None:
    if system not in _FEW_MEMBERS:
        _FEW_MEMBERS[system] = system.listing(MOST_ROWS)
    return _FEW_MEMBERS[system]


class Script(Store):
    def __init__(self, instance: Instance, budget: Budget, thorough: bool = False) -> None:
        """``thorough`` has dominators looked for even in a large system."""
        super().__init__(instance.system)
        self.instance, self.budget = instance, budget
        self.listed = _few_members(self.system)
        self.thorough = thorough or self.listed is not None or not self.system.is_large
        self._listings: dict[Listing, int] = {}
        self._rho: Vector = {}
        self._states: list[StateData] = []
        self._strips: list[StripData] = []
        self._mixture: list[PartData] = []
        #: False where π̄ is the true remainder of each requirement, and dominance plays no part.
        self.lowers_all = True
        #: True if the instance is known to fulfil the hypotheses of the rule.
        self.proved = False
        self.explained: set[str] = set()
        self._frames: list[FrameData] = []
        self._steps: list[StepData] = []
        self._charts: list[ChartData] = []
        for p in self.listed or ():
            self.member(p)

    def is_new(self, topic: str) -> bool:
        """True once for each topic, so that it is explained in full only the first time."""
        is_new = topic not in self.explained
        self.explained.add(topic)
        return is_new

    def state(self, rho: Vector, rows: Iterable[Row], tight: Iterable[str], start: int | None = None) -> int:
        """``start`` is the state against which the bars are drawn; by default this one."""
        self.budget.check()
        state = StateData(rows=[], tight=0, start=len(self._states) if start is None else start)
        if fall := common_fall(self._rho, rho):
            state["falls"], state["by"] = self.set(fall[0], "chosen"), self.number(fall[1])
        else:
            moved = (e for e, value in rho.items() if self._rho.get(e, ZERO) != value)
            state["changes"] = [[self.system.index[e], self.number(rho[e])] for e in moved]
        self._rho = rho
        self._states.append(
            state | {"rows": [self._row(row, rho) for row in rows], "tight": self.set(tight, "tight")}
        )
        return len(self._states) - 1

    def show(self, scene: Scene, start: int | None = None) -> int:
        tight = scene.tight_elements if scene.state.largest_requirement > 0 else ()
        position = self.state(scene.state.rho, scene.rows, tight, start)
        if tight and scene.further:
            self._states[position]["further"] = [self.member(p) for p in scene.further]
        if tight and scene.beyond:
            self._states[position]["moreTight"] = True
        return position

    def strip(self, pieces: Sequence[Piece], title: str = "Lottery z") -> int:
        rows, left = list[PieceData](), ZERO
        for piece in pieces:
            rows.append(
                {
                    "set": self.set(piece.set, "chosen"),
                    "added": self.set(piece.added, "added"),
                    "p": self.number(piece.p),
                    "left": float(left),
                    "rest": self.number(ONE - left - piece.p),
                }
            )
            if isinstance(piece, Bundle):
                rows[-1]["bundled"] = piece.count
            left += piece.p
        self._strips.append({"title": title, "pieces": rows})
        return len(self._strips) - 1

    def begin_part(self, name: str, weight: Fraction, point: Vector) -> None:
        """The frames from here to ``end_part`` belong to one extreme point of a mixture."""
        left = self._mixture[-1]["right"] if self._mixture else 0.0
        support = self.set((e for e, value in point.items() if value), "support")
        p, right, first = self.number(weight), left + float(weight), len(self._frames)
        self._mixture.append(
            PartData(name=name, p=p, set=support, left=left, right=right, first=first, last=first)
        )

    def end_part(self) -> None:
        self._mixture[-1]["last"] = len(self._frames) - 1

    def step(
        self,
        conditions: Sequence[Condition],
        reasons: Reasons,
        limits: Sequence[Limit],
        epsilon: Fraction | None,
    ) -> int:
        index = self.system.index
        self._steps.append(
            {
                "conditions": [self._condition(condition) for condition in conditions],
                "rule": self.sentence(reasons.rule),
                "inside": reasons.inside,
                "outside": reasons.outside,
                "elements": [[index[e], *self.sentence(words)] for e, words in reasons.elements.items()],
                "limits": [self._limit(limit) for limit in limits],
                "epsilon": None if epsilon is None else self.number(epsilon),
            }
        )
        return len(self._steps) - 1

    def chart(self, chart: Chart) -> int:
        bars = [self._bar(bar) for bar in chart.bars]
        lead, more = self.sentence(chart.lead), chart.total - len(bars)
        self._charts.append(ChartData(title=chart.title, lead=lead, bars=bars, more=more))
        return len(self._charts) - 1

    def frame(
        self,
        chapter: str,
        phase: str,
        text: Words,
        *,
        state: int,
        listing: Listing,
        lines: Sequence[int],
        strip: tuple[int, int],
        brief: Words | None = None,
        shown: Iterable[Shown] = (),
        chosen: Iterable[str] = (),
        gaps: Vector | None = None,
        step: int | None = None,
        chart: int | None = None,
        violated: Member | None = None,
        tone: str = "",
        kind: Kind = "",
        iteration: int | None = None,
    ) -> None:
        """The members of the brief are drawn, before the others that are ``shown``. A first role counts."""
        brief = brief or text
        if chapter == "Start":
            brief, text = with_warning(brief, self.instance), with_question(text, self.instance)
        named = dict.fromkeys(self.member(part) for part in brief if isinstance(part, Member))
        looks: dict[int, tuple[str, Words]] = {}
        for p, role, note in [*([Shown(violated, "violated", [])] if violated else []), *shown]:
            looks.setdefault(self.member(p), (role, note))
        drawn = dict.fromkeys(named, ("plain", Words())) | looks
        frame: FrameData = {
            "kind": kind,
            "iteration": iteration,
            "chapter": chapter,
            "phase": phase,
            "brief": self.sentence(brief),
            "text": self.sentence(text),
            "drawn": [(m, role, self.sentence(note)) for m, (role, note) in drawn.items()],
            "named": len(named),
            "state": state,
            "listing": self._listings.setdefault(listing, len(self._listings)),
            "lines": list(lines),
            "strip": list(strip),
            "chosen": self.set(chosen, "chosen"),
            "added": self.set(gaps or (), "added"),
            "violated": None if violated is None else self.member(violated),
            "tone": tone,
        }
        if gaps:
            frame["gaps"] = [[self.system.index[e], self.number(gap)] for e, gap in gaps.items()]
        if step is not None:
            frame["step"] = step
        if chart is not None:
            frame["chart"] = chart
        self._frames.append(frame)

    def answer_frame(self, text: Words, tone: str, brief: Words | None = None) -> None:
        """The last frame, which keeps the state of the one before it."""
        last = self._frames[-1].copy()
        last["brief"] = self.sentence(with_warning(brief or text, self.instance))
        phase, text = "The answer", with_question(text, self.instance)
        if tone == "good" and (empty := emptiness(self.instance)):
            phase, tone = empty[0].headline, "open"
        last.update({"kind": "answer", "iteration": None, "chapter": "Result", "phase": phase})
        last.update({"text": self.sentence(text), "tone": tone, "chosen": 0, "lines": []})
        self._frames.append(last)

    def keep_answer_alone(self) -> None:
        del self._frames[:-1]

    def data(self, picture: Picture) -> PlayerData:
        index, (catalogue, count) = self.system.index, self._catalogue()
        members: list[MemberData] = [
            {
                "name": name,
                "elements": [index[e] for e in p.elements],
                "pi": self.number(p.pi),
                "nodes": list(p.nodes),
            }
            for name, p in self.named_members().items()
        ]
        return {
            "picture": picture,
            "noun": self.system.noun,
            "listed": self.listed is not None,
            "elements": list(self.system.elements),
            "members": members,
            "catalogue": catalogue,
            "count": count,
            "sets": self._differences,
            "listings": [ListingData(title=x.title, lines=x.lines) for x in self._listings],
            "states": self._states,
            "strips": self._strips,
            "mixture": self._mixture,
            "dominators": self.lowers_all and self.thorough,
            "lowersAll": self.lowers_all,
            "frames": self._frames,
            "steps": self._steps,
            "charts": self._charts,
            "templates": self._templates,
            "phrases": phrases(self.system.noun, self.lowers_all),
            "longest": {"sentence": LONGEST_FRACTION, "table": LONGEST_IN_TABLE},
            "one": self.number(ONE),
            "numbers": list(map(as_fraction, self._numbers)),
        }

    def _catalogue(self) -> tuple[list[int], int | None]:
        if self.listed is not None:
            return [], len(self.listed)
        first = [] if self.system.is_large else list(islice(self.system.members(), MOST_LEAFED + 1))
        written, whole = self.system.listed, 0 < len(first) <= MOST_LEAFED
        count = len(written.sets) if written else len(first) if whole else None
        return [self.member(p) for p in first[:MOST_LEAFED]], count

    def _row(self, row: Row, rho: Vector) -> RowData:
        slack = row.load - row.pi
        data: RowData = {
            "member": self.member(row.member),
            "pi": self.number(row.pi),
            "load": self.number(row.load),
            "slack": self.number(slack),
            "mark": "violated" if slack < 0 else "" if slack or row.idle else "tight",
            "done": row.pi <= 0,
            "badge": row.badge,
            "dominator": None if row.dominator is None else self.member(row.dominator),
            "hit": self.number(row.hit),
            "owed": self.number(max(ZERO, row.member.pi - row.hit)),
        }
        if row.left is not None:
            data["wait"] = [self.number(row.left), self.number(row.left - row.pi)]
        elif q := row.rival:
            above, rest = row.pi + q.pi - row.member.pi, outside(q, row.member, rho)
            data["rival"] = [self.member(q), *map(self.number, (above, rest, row.pi + rest))]
        elif row.member.pi >= self.system.largest_requirement:
            data["highest"] = True
        return data

    def _condition(self, condition: Condition) -> ConditionData:
        return {
            "name": condition.name,
            "holds": condition.holds,
            "claim": self.sentence(condition.claim),
            "lines": [self.sentence(line) for line in condition.lines],
        }

    def _limit(self, limit: Limit) -> LimitData:
        data: LimitData = {
            "name": limit.name,
            "value": None if limit.value is None else self.number(limit.value),
            "tag": limit.tag,
            "note": self.sentence(limit.note),
            "beyond": self.sentence(limit.beyond),
        }
        if isinstance(limit.cause, Member):
            data["member"] = self.member(limit.cause)
        elif limit.cause is not None:
            data["element"] = self.system.index[limit.cause]
        return data

    def _bar(self, bar: Bar) -> BarData:
        return {
            "element": None if bar.element is None else self.system.index[bar.element],
            "member": None if bar.member is None else self.member(bar.member),
            "start": self.number(bar.start),
            "segments": [
                (self.number(length), role, self.sentence(label)) for length, role, label in bar.segments
            ],
            "mark": None if bar.mark is None else self.number(bar.mark),
            "summary": self.sentence(bar.summary),
            "words": self.sentence(bar.words),
        }
