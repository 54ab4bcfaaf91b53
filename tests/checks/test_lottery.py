"""The check of a lottery, on every family, with and without a list of the members."""

from fractions import Fraction
from random import Random

import pytest

import decomp
from decomp.checks import lottery
from decomp.checks.lottery import check_lottery
from decomp.core.budget import Budget, OutOfBudget
from decomp.core.check import Refuted
from decomp.core.listed import Listed
from decomp.core.lottery import Piece, Stretched
from decomp.core.system import Member
from tests import generate
from tests.checks import cases
from tests.checks.cases import Pairs, listed, passes, strip_of, with_marginals_of

FAMILIES = [
    generate.network,
    cases.with_penalty,
    generate.poset,
    generate.supermodular,
    generate.smuggling,
    generate.cuts,
    generate.lattice,
]


@pytest.mark.parametrize("one_by_one", [0, 200])
@pytest.mark.parametrize("make", FAMILIES)
def test_a_lottery_passes_exactly_if_it_meets_every_requirement(make, one_by_one, monkeypatch):
    solved, rng, verdicts = cases.solved(make, 12), Random(0), []
    monkeypatch.setattr(lottery, "ONE_BY_ONE", one_by_one)
    for case in solved:
        for strip in cases.lotteries(rng, case):
            instance, runs = (
                with_marginals_of(strip, case.instance.system),
                rng.choice([(), case.result.runs]),
            )
            verdicts.append(passes(check_lottery, instance, strip, Budget(), runs))
            assert verdicts[-1] == cases.meets(strip, case.table)
    cases.assert_both_common(verdicts)


@pytest.mark.parametrize(
    ("pieces", "complaint"),
    [
        ([("a", "1/2"), ("b", "1/2"), ("", 0)], "not positive"),
        ([("a", "1/2"), ("b", "1/2"), ("", "1/4"), ("", "-1/4")], "not positive"),
        ([("a", "1/2"), ("b", "1/2"), ("", "1/4")], "sum to 5/4"),
        ([("ab", "1/2")], "sum to 1/2"),
        ([], "sum to 0"),
        ([("az", "1/2"), ("b", "1/2")], "does not belong"),
        ([("ab", "1/2"), ("b", "1/2")], "b is drawn with probability 1, not 1/2"),
        ([("a", "1/2"), ("", "1/2")], "b is drawn with probability 0, not 1/2"),
    ],
)
def test_a_lottery_that_meets_the_requirements_may_be_wrong_otherwise(pieces, complaint):
    with pytest.raises(Refuted, match=complaint):
        check_lottery(listed({"a": "1/2", "b": "1/2"}, ab="1/2"), strip_of(*pieces), Budget())


def test_it_says_what_was_checked():
    assert check_lottery(listed({"a": 1, "b": 0}, ab=1), strip_of(("a", 1)), Budget()) == [
        "the probabilities are positive and sum to 1",
        "the marginals equal ρ on 2 elements",
        "the requirement is met on 1 set, one by one",
    ]


def test_few_members_are_checked_one_by_one_although_the_family_has_a_quicker_way():
    assert (
        "on 1 path, one by one"
        in check_lottery(cases.network({"st": "1"}), strip_of((["st"], 1)), Budget())[-1]
    )


def test_without_time_nothing_is_decided():
    with pytest.raises(OutOfBudget):
        check_lottery(listed({"a": 1}, a=1), strip_of(("a", 1)), Budget(0))


def on_pairs(system, strip):
    return check_lottery(with_marginals_of(strip, system), strip, Budget())[-1]


def test_a_new_family_with_many_members_is_checked_one_by_one():
    system = Pairs(21, "2/21")
    right = strip_of(*((e, "1/21") for e in system.elements))
    assert on_pairs(system, right) == "the requirement is met on 210 sets, one by one"
    all_together = strip_of((system.elements, "1/21"), ("", "20/21"))
    last_pair_together = [*right[:-2], *strip_of(("tu", "1/21"), ("", "1/21"))]
    for wrong in (all_together, last_pair_together):
        assert with_marginals_of(wrong, system).rho == with_marginals_of(right, system).rho
        with pytest.raises(Refuted, match="is hit with probability 1/21, less than 2/21"):
            on_pairs(system, wrong)


class Silent(Pairs):
    def members(self):
        return iter(())


class SilentAndUnlisted(Silent):
    def listing(self, limit):
        return None


@pytest.mark.parametrize("family", [Silent, SilentAndUnlisted])
def test_a_check_that_covered_nothing_is_no_pass(family):
    with pytest.raises(Refuted, match="asks for something, but the system lists no set"):
        on_pairs(family(3, "1/2"), strip_of(("", 1)))


@pytest.mark.parametrize("system", [listed({"a": 0}).system, Silent(3, 0), Pairs(21, 0), Pairs(21, -1)])
def test_no_list_is_needed_where_nothing_is_asked(system):
    assert on_pairs(system, strip_of(("", 1))) == "no set asks for anything"


def test_listed_members_are_checked_even_if_the_family_says_that_none_asks_for_anything():
    system = Pairs(3, "1/2")
    system.most_demanding = Member(("a", "b"), Fraction(0))
    with pytest.raises(Refuted, match="is hit with probability 0"):
        on_pairs(system, strip_of(("", 1)))


def test_the_worst_subset_is_found_within_the_budget():
    instance = decomp.from_value_oracle(dict.fromkeys("abcdefghijkl", 0), lambda p: Fraction(len(p), 12) ** 2)
    with pytest.raises(OutOfBudget):
        check_lottery(instance, strip_of(("", 1)), Budget(0))


HALVES = [Piece(frozenset("a"), Fraction(1, 2)), Piece(frozenset("b"), Fraction(1, 2))]


@pytest.mark.parametrize(
    ("blocks", "pi", "holds"),
    [
        ([("ab", "1/2", "1")], "1/2", True),
        ([("a", "1/2", "1/2"), ("b", "1/2", "1/2")], "1", True),
        ([("a", "1/3", "1/3"), ("b", "1/3", "1/2")], "2/3", True),
        ([("ab", "1/2", "1")], "2/3", False),
        ([("ab", "1/2", "3/4")], "1/2", False),
        ([("ab", "2/3", "1")], "1/2", False),
        ([("b", "1/2", "1/2"), ("a", "1/2", "1/2")], "1", False),
        ([("a", "1/3", "1/3"), ("a", "1/3", "1/3")], "1/2", False),
        ([("ab", "1/2", "1"), ("", "1/2", "1/2")], "1/2", False),
        ([("", "1/2", "1/4"), ("b", "1/2", "3/4")], "1/2", False),
        ([("", "-1/2", "0"), ("ab", "1/2", "1")], "1/2", False),
    ],
)
def test_a_stretched_lottery_passes_only_if_it_stretches_one_that_meets_the_requirements(blocks, pi, holds):
    instance = with_marginals_of(HALVES, Listed("ab", [Member(("a", "b"), Fraction(pi))]))
    stretched = [Stretched(Piece(frozenset(s), Fraction(p)), Fraction(length)) for s, p, length in blocks]
    assert bool(passes(lottery.check_stretched, instance, HALVES, stretched, Budget())) == holds
