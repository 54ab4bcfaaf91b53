"""The trace, all ASCs and a rule of one's own, against the definitions of Section 2.1."""

import random
from fractions import Fraction
from itertools import chain, combinations

import networkx as nx
import pytest

import decomp

pytestmark = pytest.mark.filterwarnings("ignore::decomp.Note")


def subsets(elements):
    return map(frozenset, chain.from_iterable(combinations(elements, k) for k in range(len(elements) + 1)))


def random_instance(seed):
    rng = random.Random(seed)
    rho = {e: Fraction(rng.randint(0, 4), 6) for e in "abcde"}
    sets = sorted({tuple(sorted(rng.sample("abcde", rng.randint(1, 3)))) for _ in range(5)})
    pi = [min(1, sum(rho[e] for e in p)) - Fraction(rng.choice([0, 0, 1]), 6) for p in sets]
    return decomp.from_sets(sets, rho, pi)


class Plain:
    """A state, straight from the paper."""

    def __init__(self, instance):
        self.rho, self.pi = dict(instance.rho), {p: p.pi for p in instance.members}

    def load(self, elements):
        return sum(self.rho[e] for e in elements)

    def tight(self):
        return tuple(p for p in self.pi if self.load(p.elements) == self.pi[p])

    def undominated(self):
        def dominates(q, p):
            return self.pi[p] < self.pi[q] and self.pi[p] <= self.pi[q] - self.load(
                {*q.elements} - {*p.elements}
            )

        return tuple(p for p in self.pi if self.pi[p] > 0 and not any(dominates(q, p) for q in self.pi))

    def broken(self, chosen):
        if any(self.rho[e] == 0 for e in chosen):
            return "S1"
        if any(len(chosen & {*p.elements}) > 1 for p in self.tight()):
            return "S2"
        return "S3" if any(chosen.isdisjoint(p.elements) for p in self.undominated()) else None

    def epsilon(self, chosen):
        overlaps = ((p, len(chosen & {*p.elements})) for p in self.pi)
        slack = [(self.load(p.elements) - self.pi[p]) / (k - 1) for p, k in overlaps if k > 1]
        return min(*(self.rho[e] for e in chosen), max(self.pi.values()), *slack)

    def step(self, chosen):
        size = self.epsilon(chosen)
        self.rho = {e: value - size * (e in chosen) for e, value in self.rho.items()}
        self.pi = {p: value - size for p, value in self.pi.items()}

    def ascs(self):
        return {s: self.epsilon(s) for s in subsets(list(self.rho)) if not self.broken(s)}


@pytest.mark.parametrize("seed", range(40))
def test_the_trace_of_a_random_rule(seed):
    instance, rng = random_instance(seed), random.Random(seed)

    def any_asc(state):
        options = sorted(decomp.ascs(state).sets, key=sorted)
        return rng.choice(options) if options else None

    result, plain = decomp.solve(instance, rule=any_asc), Plain(instance)
    for number, it in enumerate(result.iterations, 1):
        assert (it.number, it.rho, it.pi) == (number, plain.rho, plain.pi)
        assert (it.tight, it.undominated) == (plain.tight(), plain.undominated())
        assert decomp.ascs(it).sets == plain.ascs() and it.epsilon == plain.ascs()[it.set]
        plain.step(it.set)
        if it.binding != "requirement":
            assert plain.rho[it.limit] == 0 if it.binding == "marginal" else it.limit in plain.tight()
    assert result.status == ("feasible" if max(plain.pi.values()) <= 0 else "stuck")
    assert result.rule == "own" and decomp.verify(instance, result)
    if result.status == "stuck":
        assert result.stopped_at.rho == plain.rho and not plain.ascs()


def test_each_set_that_is_no_asc_gets_its_first_broken_condition():
    seen = set()
    for instance in map(random_instance, range(6)):
        plain = Plain(instance)
        for chosen in filter(plain.broken, subsets(instance.elements)):
            result = decomp.solve(instance, rule=lambda state, chosen=chosen: chosen)
            breach = result.breach
            assert (result.status, breach.condition, breach.set) == (
                "method_failed",
                plain.broken(chosen),
                chosen,
            )
            assert (
                str(breach) in result.reason and result.to_dict()["breach"]["condition"] == breach.condition
            )
            assert (
                breach.member
                in {"S1": [None], "S2": plain.tight(), "S3": plain.undominated()}[breach.condition]
            )
            seen.add(breach.condition)
    assert seen == {"S1", "S2", "S3"}


def first_on_tight_paths(state):
    alive = [[e for e in p.elements if state.rho[e] > 0] for p in state.tight]
    return {e for e, left in state.rho.items() if left > 0} - {e for path in alive for e in path[1:]}


def test_the_rule_of_theorem_3_1_can_be_written_from_the_state():
    bridge = decomp.sample("bridge")
    own = decomp.solve(bridge, rule=first_on_tight_paths)
    assert own.distribution == decomp.solve(bridge).distribution and "your own" in str(own)


def test_a_rule_on_a_network_too_large_to_list():
    graph = nx.DiGraph((u, v) for u, v in nx.grid_2d_graph(8, 8).edges)
    nx.set_edge_attributes(graph, Fraction(1, 14), "rho")
    grid = decomp.from_networkx(graph, (0, 0), (7, 7))
    sets = iter([it.set for it in decomp.solve(grid).iterations])
    assert decomp.solve(grid, rule=lambda state: next(sets)).status == "feasible"
    assert decomp.solve(grid, rule=lambda state: grid.elements).breach.condition == "S2"
    assert decomp.solve(grid, rule=lambda state: grid.elements[:1]).breach.condition == "S3"


def test_a_mixture_has_a_run_for_each_extreme_point():
    result = decomp.solve(decomp.sample("power-ring"))
    weights = {it.run: it.weight for it in result.iterations}
    assert len(weights) > 1 and sum(weights.values()) == 1
    assert [it.spent for it in result.iterations if it.number == 1] == [0] * len(weights)


def test_giving_up_is_not_being_stuck():
    assert decomp.solve(decomp.sample("bridge"), rule=lambda state: None).breach.condition == "S3"
    assert decomp.solve(decomp.sample("triangle"), rule=lambda state: None).status == "stuck"
    assert "(S2)" in decomp.ascs(decomp.sample("triangle")).reason


def test_a_rule_cannot_change_the_run_and_may_use_the_callers_labels():
    def rule(state):
        chosen = [int(max(state.rho, key=state.rho.get))]
        state.rho.clear()
        return chosen

    result = decomp.solve(decomp.from_sets([[1, 2]], {1: "1/4", 2: "3/4"}), rule=rule)
    assert [(it.set, it.epsilon * 4) for it in result.iterations] == [({"2"}, 3), ({"1"}, 1)]


def test_a_rule_that_is_never_asked():
    assert "feasible" in str(decomp.solve(decomp.from_sets([["a"]], {"a": 1}, 0), rule=lambda state: 1 / 0))


@pytest.mark.parametrize(
    ("answer", "message"), [("sa", "the text"), (["z"], "not an element"), (7, "will not do")]
)
def test_an_answer_that_is_no_set_is_refused(answer, message):
    with pytest.raises(decomp.InputError, match=message):
        decomp.solve(decomp.sample("bridge"), rule=lambda state: answer)


def test_the_rules_own_error_and_the_budget_come_through():
    bridge = decomp.sample("bridge")
    with pytest.raises(ZeroDivisionError):
        decomp.solve(bridge, rule=lambda state: 1 / 0)
    assert decomp.solve(bridge, rule=first_on_tight_paths, seconds=0).status == "unknown"
    assert not decomp.ascs(bridge, seconds=0).complete
    assert "violates (⋆)" in decomp.ascs(decomp.sample("short-of-star")).reason
