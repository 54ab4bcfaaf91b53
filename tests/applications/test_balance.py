"""Who sits together in a committee, and how many seats each group gets."""

from collections import Counter
from fractions import Fraction
from itertools import combinations
from math import ceil, floor
from random import Random

import pandas
import pytest
from scipy.optimize import linprog

import decomp
from decomp.applications.committee import elect, pool_document
from decomp.core.budget import Budget
from decomp.formats.candidates import Pool, Table
from decomp.methods.dealing import by_dealing
from tests import brute, generate
from tests.applications.test_applications import assert_committees, random_pool

pytestmark = pytest.mark.filterwarnings("ignore::decomp.Note")


def pool(people, k, values, votes):
    table = Table.read(generate.pool(Random(1), people, values, votes), [])
    return pool_document(table.pool([f"criterion {i}" for i in range(len(values))], "votes", []), k, [])


def seats_beyond(committee, table, rho):
    shares = ((len(committee & group), brute.weigh(rho, group)) for group in table)
    return max(max(floor(share) - seats, seats - ceil(share)) for seats, share in shares)


def test_of_200_in_sorted_rows_nearly_all_pairs_can_meet_and_none_often():
    people = pandas.DataFrame({"side": ["l"] * 100 + ["r"] * 100, "age": ["old", "young"] * 100})
    found, pairs = decomp.committee(people, 20), Counter()
    for committee, p in found.distribution.items():
        pairs.update(dict.fromkeys(combinations(sorted(committee), 2), float(p)))
    assert len(pairs) >= 0.99 * 19_900 and max(pairs.values()) <= 0.03
    assert set(found.seats.values()) == {(10, 10)}


def test_the_order_of_the_rows_has_no_bearing_and_the_seed_has():
    rng = Random(0)
    rows = [(f"p{i}", rng.choice("xyz"), rng.choice("uv"), rng.randint(1, 30)) for i in range(30)]

    def lottery(rows, seed=0):
        people = pandas.DataFrame(rows, columns=["name", "town", "side", "votes"])
        return list(decomp.committee(people, 5, seed=seed).distribution.items())

    assert lottery(rows) == lottery(rng.sample(rows, 30)) != lottery(rows, seed=1)


@pytest.mark.parametrize(
    ("people", "k", "values", "votes", "beyond"),
    [(200, 24, (2, 3, 4, 5), 100, 0), (1700, 110, (2, 5, 7, 12, 4, 9, 20), 1, 0), (80, 12, (3,) * 7, 9, 1)],
)
def test_each_group_gets_its_share_and_the_ranges_are_true(people, k, values, votes, beyond):
    document = pool(people, k, values, votes)
    found = elect(document, k, Budget())
    lottery, rho = found.result.distribution, found.instance.rho
    assert (found.fraction, set(map(len, lottery))) == (1, {k})
    for p, seats in zip(found.instance.system.sets, found.seats, strict=True):
        counts, share = [len(committee.intersection(p.elements)) for committee in lottery], p.load(rho)
        assert seats == (min(counts), max(counts))
        assert floor(share) - beyond <= seats[0] and seats[1] <= ceil(share) + beyond


def test_a_small_pool_is_as_close_to_the_shares_as_brute_force_allows():
    distances = Counter()
    for seed in range(60):
        document, k = random_pool(Random(seed), 4)
        found, table = elect(document, k, Budget()), brute.table_of(document)
        assert_committees(found, document, k)
        rho = found.instance.rho
        assert found.beyond == max(seats_beyond(s, table, rho) for s in found.result.distribution)
        closer = [
            s for s in map(frozenset, combinations(rho, k)) if seats_beyond(s, table, rho) < found.beyond
        ]
        if closer:
            hits = [[-bool(s & p) for s in closer] for p in table]
            needs = [-pi * found.fraction for pi in table.values()]
            chances = [[e in s for s in closer] for e in rho]
            assert not linprog([0] * len(closer), hits, needs, chances, list(rho.values())).success
        assert found.unavoidable == found.beyond
        distances[found.beyond] += 1
    assert distances[0] and distances[1]


@pytest.mark.parametrize("seconds", [0, float("inf")])
def test_dealing_keeps_awkward_chances_exactly(seconds):
    for seed in range(12):
        rng = Random(seed)
        votes = {
            f"c{i}": Fraction(rng.randint(0, 10 ** rng.randint(1, 6))) for i in range(rng.randint(6, 12))
        }
        document = pool_document(Pool(votes, {}), k := rng.randint(1, 4), [])
        rho, lottery = decomp.from_dict(document).rho, Counter()
        for piece in by_dealing(
            rho, [rng.sample(list(rho), 3) for _ in range(4)], seed, Budget(seconds)
        ).pieces:
            lottery[piece.set] += piece.p
        assert set(map(len, lottery)) == {k}
        brute.assert_decomposes(lottery, {}, rho)


def test_the_fewest_committees_on_request():
    people = pandas.DataFrame({"side": ["l", "r"] * 20})
    found = decomp.committee(people, 4, prefer="fewest")
    assert len(found.distribution) == 10 and found.result.preference.proved
    assert [group["seats"] for group in found.to_dict()["groups"]] == [[2, 2], [2, 2]]
    assert "side: l: 2 seats, for a share of 2" in str(found)
