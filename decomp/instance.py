"""A decomposition problem."""

from dataclasses import dataclass

from decomp.exact import Vector
from decomp.systems.base import System


@dataclass(frozen=True, eq=False)
class Instance:
    """A system (E, 𝒫, π) with marginals ρ. Get one from :func:`decomp.load`."""

    system: System
    rho: Vector
    title: str = ""

    @property
    def elements(self) -> tuple[str, ...]:
        return self.system.elements
