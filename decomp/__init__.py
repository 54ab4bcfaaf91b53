"""Decompose probability marginals into a lottery over sets, in exact arithmetic.

The names in ``__all__`` are the library's public surface. The submodules are internal.
"""

from decomp.errors import InputError
from decomp.formats.reading import load
from decomp.instance import Instance
from decomp.result import Result
from decomp.solver import solve

__all__ = ["InputError", "Instance", "Result", "load", "solve"]
