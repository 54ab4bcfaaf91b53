"""Right and wrong results for the tests of the checks."""

import json
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import combinations, pairwise
from random import Random
from typing import NamedTuple

import decomp
from decomp.checks.saved_result import check_claim
from decomp.core.budget import Budget
from decomp.core.check import Refuted
from decomp.core.lottery import Piece, merged
from decomp.core.system import Member, System
from decomp.families import build
from decomp.formats.claim_file import read_claim
from decomp.formats.result_file import result_json
from tests import brute, generate
from tests.generate import new_document


class Case(NamedTuple):
    document: dict
    instance: decomp.Instance
    table: dict
    result: decomp.Result


@cache
def solved(make, count, method="auto"):
    """Instances that fulfil (⋆) and have a member."""
    cases = []
    for seed in range(count):
        document, instance = generate.within_star(make(Random(seed)))
        if table := brute.table_of(document):
            cases.append(Case(document, instance, table, decomp.solve(instance, method=method)))
    return cases


def with_penalty(rng):
    return generate.network(rng) | {"beta": rng.choice(["7/5", "2", "3"])}


def long_numbers(rng):
    """The common denominator is near the end of 64-bit integers, or beyond it."""
    return generate.just_tight(generate.grid(3), rng, 2 ** rng.choice([54, 56, 58, 59, 60, 61, 62, 70]))


def with_low_penalty(rng):
    """The least β that deters, where that is below 1."""
    document = generate.network(rng) | {"rho": {}}
    document["mu"] = {edge["id"]: generate.share(rng, 3) for edge in document["edges"]}
    top = build(document).system.largest_requirement
    return document | {"beta": str(top if top > 0 else 1)}


def terms(rng):
    elements = "abcde"[: rng.randint(1, 5)]
    given = [
        {
            "elements": rng.sample(elements, rng.randint(1, len(elements))),
            "weight": generate.share(rng, 3, 16),
        }
        for _ in range(4)
    ]
    return new_document("supermodular", rho={e: generate.share(rng, 5, 26) for e in elements}, terms=given)


#: Generators, each with its closed form.
CLOSED_FORMS = {
    **dict.fromkeys(
        [generate.network, generate.poset, with_penalty, with_low_penalty, long_numbers], "intervals"
    ),
    generate.cuts: "flow",
    generate.smuggling: "shares",
    terms: "shares",
}


def listed(rho, **pi):
    """Each letter is an element: ``listed({"a": 1, "b": 0}, ab="1/2")``."""
    sets = [{"elements": list(letters), "pi": str(value)} for letters, value in pi.items()]
    return build(new_document("explicit", rho={e: str(value) for e, value in rho.items()}, sets=sets))


def network(rho, **fields):
    """Each edge is named by the letters of its two ends."""
    edges = [{"id": e, "from": e[0], "to": e[1]} for e in rho]
    return build(new_document("paths", source="s", sink="t", edges=edges, rho=rho, **fields))


class Pairs(System):
    """A new family, as in docs/development.md. On 21 elements it has 210 members."""

    def __init__(self, size, pi):
        self.elements, self.pi = tuple("abcdefghijklmnopqrstuvwxyz"[:size]), Fraction(pi)

    def members(self):
        return map(self.member, combinations(self.elements, 2))

    def most_violated(self, rho):
        return self.member(sorted(rho, key=rho.get)[:2])

    def member(self, elements):
        return Member(self.ordered(elements), self.pi) if len(elements) == 2 else None


def strip_of(*pairs):
    return [Piece(frozenset(chosen), Fraction(p)) for chosen, p in pairs]


def random_strip(rng, elements, density=0.4):
    borders = [0, *sorted(rng.sample(range(1, 12), rng.randint(0, 5))), 12]
    return [
        Piece(frozenset(e for e in elements if rng.random() < density), Fraction(b - a, 12))
        for a, b in pairwise(borders)
    ]


def with_one_dropped(rng, strip):
    """One piece loses one element. The lottery may still be good enough."""
    at = rng.randrange(len(strip))
    lost = rng.choice(sorted(strip[at].set) or [None])
    return [replace(piece, set=piece.set - {lost}) if i == at else piece for i, piece in enumerate(strip)]


def lotteries(rng, case):
    """The solver's own, and others that are near it or far from it."""
    own = case.result.strip
    shuffled = rng.sample(own, len(own))
    far = random_strip(rng, case.instance.elements, rng.choice([0.4, 0.7]))
    return [own, shuffled, with_one_dropped(rng, own), with_one_dropped(rng, shuffled), far]


def with_marginals_of(strip, system):
    lottery = merged(strip)
    return decomp.Instance(system, {e: Fraction(brute.hit(lottery, [e])) for e in system.elements})


def meets(strip, table):
    lottery = merged(strip)
    return all(brute.hit(lottery, p) >= pi for p, pi in table.items())


def passes(check, *arguments):
    try:
        check(*arguments)
    except Refuted:
        return False
    return True


def assert_both_common(verdicts):
    assert len(verdicts) / 10 <= sum(verdicts) <= len(verdicts) * 9 / 10


def saved(instance, method="algorithm1"):
    return result_json(instance, decomp.solve(instance, method=method), trace=True)


def verify(instance, data, seconds=float("inf")):
    return check_claim(instance, read_claim(json.dumps(data)), Budget(seconds))
