"""The samples that a sweep through all frames takes."""

import os
from functools import cache

import decomp
from decomp.formats.samples import sample, sample_titles


@cache
def swept():
    """One for each kind, method and outcome, or with EVERY_SAMPLE=1 all."""
    if os.environ.get("EVERY_SAMPLE"):
        return list(sample_titles())
    first = {}
    for name in sample_titles():
        result = decomp.solve(decomp.sample(name))
        first.setdefault((sample(name)["kind"], result.rule or result.method, result.status), name)
    return list(first.values())
