"""A lottery in closed form: each element has an interval, and a random point draws those that hold it."""

from dataclasses import dataclass
from fractions import Fraction

from decomp.core.ground_set import Flags, Ground
from decomp.core.roster import Roster
from decomp.core.scaled_vector import Integers, minus


@dataclass(frozen=True)
class Intervals:
    """``starts`` and ``widths`` are integers over ``scale``. Only an element that is ``reached`` counts."""

    ground: Ground
    scale: int
    starts: Integers
    widths: Integers
    reached: Flags

    def start_of_each(self) -> dict[str, Fraction]:
        """Of the elements that can be reached."""
        triples = zip(self.ground.elements, self.starts.tolist(), self.reached, strict=True)
        return {e: Fraction(start, self.scale) for e, start, reached in triples if reached}

    def roster(self) -> Roster:
        """Draw τ from [0, 1), and take each element e with d_e ≤ τ < d_e + ρ_e. Lemma 1 has to follow."""
        one = self.scale
        rows = zip(
            self.ground.elements, self.starts.tolist(), self.widths.tolist(), self.reached, strict=True
        )
        turns = {
            e: (start, min(one, start + width))
            for e, start, width, reached in rows
            if reached and width and start < one
        }
        return Roster.cut_at_turns(one, turns, self.ground)

    def drawn_at(self, tau: int) -> frozenset[str]:
        """τ is over the scale. An interval that passes 1 goes on at 0, so Lemma 1 is not needed."""
        one = self.scale
        behind = -minus(self.starts if one < 2**62 else self.starts.astype(object), tau) % one
        return frozenset(self.ground.flagged(behind < self.widths))
