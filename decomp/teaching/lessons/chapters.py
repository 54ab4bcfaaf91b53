"""The chapters after the ten minutes: tolls, Lemma 1, and each setting in which (⋆) is enough."""

from dataclasses import replace
from functools import cached_property

from decomp.core.exact import ONE, as_decimal
from decomp.core.listed import Listed
from decomp.core.lottery import Piece
from decomp.core.residual import Residual
from decomp.families import build
from decomp.formats.samples import sample
from decomp.teaching.board import Remark
from decomp.teaching.lessons.base import DAYS, Lesson, Setting
from decomp.teaching.lessons.laying import Laying
from decomp.teaching.lessons.networks import DIAMOND, SQUARE, STORY, Position, share, story
from decomp.views.picture import picture
from decomp.views.player.words import Words, say
from decomp.views.stage import Stage

_DAYS_OFFERED = {"The first": 0, "The ninth": 8, "The last": 9}


class Tolls(Lesson):
    address, tab, title = "tolls", "Tolls", "Where the marks come from"
    task = (
        "The smuggler stays home if a trip does not pay. With no tolls, that takes a hit every day, and one "
        "path falls short. Click a road to put a toll on it."
    )
    is_selectable, toll = True, share(4)

    def _position(self, setting: Setting) -> Position:
        paths = [replace(p, pi=ONE - self.toll * p.overlap(setting.selected)) for p in DIAMOND.paths]
        state = Residual(Listed(DIAMOND.state.rho, paths, "path"), DIAMOND.state.rho)
        return replace(DIAMOND, state=state, paths=paths)

    def stage(self, setting: Setting) -> Stage:
        stage = self._position(setting).stage()
        assert stage.drawing
        toll = f": toll {as_decimal(self.toll)}"
        labels = [e + toll if e in setting.selected else e for e in stage.drawing.elements]
        return replace(stage, drawing=replace(stage.drawing, values=labels))

    def mark(self, setting: Setting) -> Remark | None:
        if short := self._position(setting).state.violated():
            return Remark("open", say("{p} is still short.", p=short)) if setting.selected else None
        words = (
            "A *toll μ* eats into his prize, so fewer catches put him off. A path’s requirement is 1 less "
            "its tolls: π = 1 − μ(P)."
        )
        return Remark("good", [words])


class Leftovers(Lesson):
    address, tab, title = "leftovers", "Leftovers", "What is left over"
    task = (
        "The run left one day of the bar [at] unused, but its marginal must be exact. On which day can it go?"
    )
    answers = tuple(_DAYS_OFFERED)
    road = "at"

    def _days(self) -> list[Piece]:
        end = story(len(STORY))
        sets = [piece.set for piece in end.days for _ in range(int(piece.p * DAYS))]
        return [Piece(chosen, share(1)) for chosen in sets + [frozenset()] * (DAYS - len(sets))]

    def _free_day(self, setting: Setting) -> int | None:
        day = _DAYS_OFFERED.get(setting.answer)
        return None if day is None or self.road in self._days()[day].set else day

    def stage(self, setting: Setting) -> Stage:
        roster, days = story(len(STORY)).stage().roster, self._days()
        assert roster
        if (day := self._free_day(setting)) is not None:
            days[day] = Piece(days[day].set | {self.road}, share(1), frozenset([self.road]))
            roster = replace(roster, days=days, is_finished=True)
        return Stage(DIAMOND.stage().drawing, roster=roster)

    def mark(self, setting: Setting) -> Remark | None:
        if self._free_day(setting) is None:
            return Remark("bad", ["That road is guarded then already."]) if setting.answer else None
        return Remark(
            "good", ["Any free day will do, since one more guard never loses a hit. That is *Lemma 1*."]
        )


class Trading(Lesson):
    """Two members A and B of a sample are traded for two others, of which the learner clicks the first."""

    is_selectable = True
    sample: str
    #: A, B, and the two that they are traded for.
    traded: tuple[tuple[str, ...], ...]
    #: ``{before}`` and ``{after}`` are the sums of the requirements.
    lesson: str
    hint: str

    @cached_property
    def position(self) -> Position:
        document = sample(self.sample)
        instance, drawing = build(document), picture(document)
        members = [instance.system.member(elements) for elements in self.traded]
        named = [replace(p, name=name) for p, name in zip(members, "ABCD", strict=True) if p]
        assert drawing["type"] == "graph"
        return Position(drawing, Residual(instance.system, instance.rho), named)

    def _is_right(self, setting: Setting) -> bool:
        return {*setting.selected} == {*self.position.paths[2].elements}

    def stage(self, setting: Setting) -> Stage:
        a, b, *_ = members = self.position.paths
        position = replace(self.position, paths=members if self._is_right(setting) else [a, b])
        return position.stage(setting.selected, {a: "tight", b: "hit"})

    def mark(self, setting: Setting) -> Remark | None:
        if not self._is_right(setting):
            return Remark("open", [self.hint]) if len(setting.selected) >= len(self.traded[2]) else None
        a, b, c, d = (p.pi for p in self.position.paths)
        before: Words = [a, " + ", b]
        return Remark("good", say(self.lesson, before=before, after=[c, " + ", d]))


class Networks(Trading):
    address, tab, title, proof = "theorems", "Networks", "When is (⋆) enough? On networks", "crossing"
    task = (
        "The paths A and B share the road c. Click the three roads of the path that begins as A and ends as "
        "B."
    )
    sample, traded = "exact-residuals", (("a", "c", "e"), ("b", "c", "d"), ("a", "c", "d"), ("b", "c", "e"))
    hint = "Follow A up to c, and B from there on."
    lesson = (
        "That is C, and the other halves make D. They ask for {after}, and A and B for {before}. If such a "
        "swap never lowers the sum, there is always an ASC (*Theorem 3.1*)."
    )


class Supermodular(Trading):
    address, tab, title, proof = "supermodular", "Any roads", "When he may use any roads", "uncrossing"
    task = (
        "He gains α for each pair of towns that his roads link. Every set of roads has a requirement: a "
        "tenth of that gain. A and B are tight. Click all their roads."
    )
    sample = "crossing-tight-sets"
    traded = ("ha", "hb"), ("hb", "hc"), ("ha", "hb", "hc"), ("hb",)
    hint = "Click each road that is in A or in B, and no other."
    lesson = (
        "This union C and the intersection D have the same bars as A and B, and ask for no less: {after} "
        "against {before}. If that always holds, π is *supermodular*, and there is always an ASC (*Lemma "
        "3*)."
    )


class Lattices(Trading):
    address, tab, title, proof = "lattices", "Cuts", "When he cuts off towns", "lattice"
    task = (
        "He gains α for each town that he cuts off from r, and π is a tenth of that. A cuts off a and b, "
        "and B cuts off b and c. Click the roads that cut off all three."
    )
    sample = "power-ring"
    traded = ("ra", "ac", "bc"), ("ab", "ac", "cr"), ("ra", "cr"), ("ab", "bc")
    hint = "Which roads leave r?"
    lesson = (
        "That is C, above A and B. Below them, D cuts off only b. The two use no other roads, and ask for "
        "{after} against {before}. In such a *lattice*, (⋆) is enough (*Theorem 4.1*)."
    )


class Balanced(Laying):
    address, tab, title, proof = "balanced", "Rings", "A ring of four", "balanced"
    task = (
        "This is the triangle again, but with four roads. Each path must be hit on all ten days. Can you do "
        "it now?"
    )
    position, start = SQUARE, Setting((0, 5, 2, 3))

    def mark(self, setting: Setting) -> Remark | None:
        words = (
            "Round an even ring of paths, neighbours can take turns. Paths that form no odd ring are "
            "*balanced*. Exactly then is (⋆) enough, whatever the requirements (*Theorem 5.1*)."
        )
        return None if self.short(setting) else Remark("good", [words])
