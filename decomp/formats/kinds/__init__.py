"""The kinds of instance file. Each module has the ``SHAPE`` of its fields and ``build``s its system."""

from decomp.formats.kinds import explicit, paths

KINDS = {"explicit": explicit, "paths": paths}
