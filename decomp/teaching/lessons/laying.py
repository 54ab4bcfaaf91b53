"""Lessons in which bars are laid on ten days by hand. ``web/tour/laying.js`` paints them."""

from collections.abc import Sequence
from fractions import Fraction

from decomp.core.lottery import Piece, hit_probability
from decomp.core.system import Member
from decomp.teaching.lessons.base import DAYS, Lesson, Setting
from decomp.teaching.lessons.networks import Position, share
from decomp.views.stage import Stage


class Laying(Lesson):
    """Each slider is the day on which one bar starts."""

    slides = "bars"
    position: Position
    shows_needs = True

    @property
    def lengths(self) -> dict[str, int]:
        return {e: int(value * DAYS) for e, value in self.position.state.rho.items()}

    def within_range(self, dials: Sequence[int]) -> tuple[int, ...]:
        return tuple(max(0, min(DAYS - n, day)) for day, n in zip(dials, self.lengths.values(), strict=True))

    def days(self, setting: Setting) -> list[Piece]:
        bars = list(zip(self.lengths.items(), setting.dials, strict=True))
        sets = (frozenset(e for (e, n), start in bars if start <= day < start + n) for day in range(DAYS))
        return [Piece(chosen, share(1)) for chosen in sets]

    def hit(self, setting: Setting, p: Member) -> Fraction:
        return hit_probability(self.days(setting), p.elements)

    def short(self, setting: Setting) -> list[Member]:
        return [p for p in self.position.paths if self.hit(setting, p) < p.pi]

    def stage(self, setting: Setting) -> Stage:
        return Stage(self.position.stage().drawing)

    def as_json(self, setting: Setting) -> dict[str, object]:
        days = self.days(setting)
        return {
            "bars": [{"name": e, "length": length} for e, length in self.lengths.items()],
            "paths": [
                {
                    "name": p.name,
                    "times": [p.overlap(day.set) for day in days],
                    "hit": int(self.hit(setting, p) * DAYS),
                    "needs": int(p.pi * DAYS) if self.shows_needs else None,
                    "isServed": p not in self.short(setting),
                }
                for p in self.position.paths
            ],
        }
