"""The probabilities that every check of a lottery reads off the strip."""

from fractions import Fraction
from random import Random

import pytest

from decomp.core.lottery import merged
from decomp.core.roster import Roster
from tests import brute
from tests.checks.cases import random_strip, strip_of


@pytest.mark.parametrize("most_masked", [0, 100])
def test_marginals_and_hits_are_those_of_the_pieces(most_masked, monkeypatch):
    monkeypatch.setattr("decomp.core.roster._MOST_MASKED", most_masked)
    for seed in range(40):
        rng = Random(seed)
        strip = random_strip(rng, "abc")
        roster = Roster.of(strip)
        assert list(roster) == strip and (roster[-1], roster[1:]) == (strip[-1], tuple(strip[1:]))
        for e in "abcz":
            assert roster.marginal(e) == brute.hit(merged(strip), e)
        for p in brute.powerset("abcz"):
            first = rng.randint(0, len(strip))
            assert roster.hit(p) == brute.hit(merged(strip), p)
            assert roster.hit(p, first) == brute.hit(merged(strip[:first]), p)


def test_the_scale_serves_further_numbers():
    roster = Roster.of(strip_of(("a", "1/2"), ("b", "1/2")), [Fraction(1, 3)])
    assert (roster.scale, roster.borders) == (6, [0, 3, 6])
