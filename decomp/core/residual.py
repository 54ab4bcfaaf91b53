"""The state of Algorithm 1 between two iterations."""

from collections.abc import Collection
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from decomp.core.exact import ZERO, Vector
from decomp.core.scaled_vector import lowered
from decomp.core.system import Member, System


@dataclass(frozen=True, eq=False)
class Residual:
    """ρ̄ and π̄. Every requirement falls by the same ε, hit or not, so π̄ is π minus one number."""

    system: System
    rho: Vector
    #: The sum of all ε so far.
    spent: Fraction = ZERO

    def pi(self, p: Member) -> Fraction:
        """π̄_P."""
        return p.pi - self.spent

    def slack(self, p: Member) -> Fraction:
        """ρ̄(P) − π̄_P: zero if P is tight, negative if P violates (⋆)."""
        return p.load(self.rho) - self.pi(p)

    @cached_property
    def largest_requirement(self) -> Fraction:
        return self.system.largest_requirement - self.spent

    @property
    def alive(self) -> tuple[str, ...]:
        """The elements with ρ̄ > 0."""
        return tuple(e for e in self.system.elements if self.rho[e].numerator > 0)

    def violated(self) -> Member | None:
        """A most violated member, or None if (⋆) holds."""
        return self.system.violated(self.rho, self.spent)

    def after(self, chosen: Collection[str], epsilon: Fraction) -> Residual:
        return Residual(self.system, lowered(self.rho, chosen, epsilon), self.spent + epsilon)
