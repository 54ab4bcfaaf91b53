"""The kind ``explicit``: listed sets over the keys of ``rho``."""

from decomp.exact import Vector
from decomp.formats.fields import BY_NAME, SETS, Fields
from decomp.formats.shapes import NAME, ListOf, Record
from decomp.systems.base import System
from decomp.systems.listed import Listed

SHAPE = Record({"rho": BY_NAME, "sets": SETS}, {"order": ListOf(ListOf(NAME, 2))})


def build(fields: Fields, rho: Vector) -> System:
    return Listed(fields.elements, fields.sets(rho))
