"""Decompose probability marginals into a lottery over sets, in exact arithmetic.

The names in ``__all__`` are the library's public surface. The submodules are internal.
"""

from decomp.errors import InputError
from decomp.instance import Instance
from decomp.loading import from_networkx, from_sets, load
from decomp.oracles import from_lattice_oracle, from_value_oracle
from decomp.result import Result
from decomp.sampler import random_sets
from decomp.solver import solve

__all__ = [
    "InputError",
    "Instance",
    "Result",
    "from_lattice_oracle",
    "from_networkx",
    "from_sets",
    "from_value_oracle",
    "load",
    "random_sets",
    "solve",
]
