"""The kinds of instance file. Each module has the ``SHAPE`` of its fields and ``build``s its system."""

from decomp.formats.kinds import coverage, cuts, explicit, paths, poset, smuggling, supermodular

KINDS = {
    "explicit": explicit,
    "paths": paths,
    "poset": poset,
    "cuts": cuts,
    "supermodular": supermodular,
    "smuggling": smuggling,
    "coverage": coverage,
}
