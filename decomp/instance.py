"""A decomposition problem."""

from dataclasses import dataclass, field

from decomp.exact import Vector
from decomp.systems.base import System


@dataclass(frozen=True, eq=False)
class Instance:
    """A system (E, 𝒫, π) with marginals ρ. Get one from :func:`decomp.load`."""

    system: System
    rho: Vector
    title: str = ""
    #: The price of raising each marginal; 1 where it is missing.
    cost: Vector = field(default_factory=dict)

    @property
    def elements(self) -> tuple[str, ...]:
        return self.system.elements
