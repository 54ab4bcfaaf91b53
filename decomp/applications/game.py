"""The security game of Appendix 0.A.1: the cheapest lottery of inspections that deters every attack."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from heapq import nlargest
from math import inf, prod

from decomp.checks.attack import check_attack
from decomp.core.budget import Budget, OutOfBudget
from decomp.core.check import Check
from decomp.core.errors import InputError, Problem
from decomp.core.exact import ONE, ZERO, Vector, as_fraction, as_fractions, parse_number, total
from decomp.core.instance import Instance
from decomp.core.listed import all_members, written_out
from decomp.core.result import Result, Status
from decomp.core.roster import Roster
from decomp.core.system import Member, Weights
from decomp.documents.records import Document
from decomp.families import build, family_of
from decomp.lab.cheapest import cheapest_by_star, cheapest_lottery
from decomp.lab.choosing.choose import preferred
from decomp.solving.plan import assured_theorem, plans
from decomp.solving.solver import HYPOTHESIS_SECONDS, follow_plans
from decomp.structure.survey import Survey

#: A penalty that deters anything, under which the rewards can be read off.
DETERS_ALL = Fraction(10**100)
#: With at most this many attacks, independent inspection is tried against all of them.
_MOST_ATTACKS = 1024
_MOST_MULTIPLIED = 20


@dataclass(frozen=True)
class Attack:
    member: Member
    #: The probability that the attacker is caught.
    caught: Fraction
    payoff: Fraction


@dataclass(frozen=True)
class Game:
    beta: Fraction
    #: The largest reward, which is the smallest β that deters.
    least_beta: Fraction
    #: If there is no plan: why. ``undeterrable`` tells a proof from a lack of time.
    reason: str = ""
    undeterrable: bool = False
    #: True if ``least_beta`` would deter.
    needs_higher_penalty: bool = False
    #: The instance with the cheapest marginals, and their checked lottery.
    document: Document | None = None
    instance: Instance | None = None
    result: Result | None = None
    cost: Fraction = ZERO
    #: The optimum over Y⋆, which is below ``cost`` only if the system is not (⋆)-sufficient.
    bound: Fraction = ZERO
    #: The attacker's side, heaviest first: the dual weights y, which prove that no plan is cheaper. No patrol
    #: catches more weight than its cost plus ``excess``, and ``cost`` is Σ y_P·π_P − ``excess``.
    weights: Weights = ()
    excess: Fraction = ZERO
    response: Attack | None = None
    #: The best attack found against independent inspection with these marginals, and if all were tried.
    independent: Attack | None = None
    tried_all: bool = False


def with_penalty(document: Document, beta: Fraction) -> Document:
    """The document's rewards divided by β, with all marginals 0."""
    family = family_of(document)
    return family.with_penalty(beta) | {"rho": dict.fromkeys(family.elements, "0")}


def play(
    document: Document,
    beta: Fraction | None,
    budget: Budget,
    prefer: str | None = None,
    seed: int = 0,
    patience: float = inf,
) -> Game:
    """Without ``beta``, the document's own is used. Raises InputError.

    The search for the lottery that is preferred ends after ``patience`` seconds at the latest.

    Problem (G): minimise the cost over Y⋆ and decompose the optimum. Where no theorem says that (⋆) suffices,
    minimise over all lotteries, which may take exponential time.
    """
    mild = build(with_penalty(document, DETERS_ALL)).system
    try:
        beta = parse_number(str(document.get("beta", "1"))) if beta is None else beta
    except ValueError as error:
        raise InputError(Problem("β", str(error))) from None
    if beta <= 0:
        raise InputError(Problem("β", "it should be above 0"))
    game = Game(beta, max(ZERO, mild.largest_requirement * DETERS_ALL))
    unseen = mild.most_violated(dict.fromkeys(mild.elements, ONE))
    if unseen and not unseen.elements and unseen.pi > 0:
        reason = (
            f"an attack that pays {as_fraction(unseen.pi * DETERS_ALL)} uses nothing that could be inspected"
        )
        return replace(game, reason=reason, undeterrable=True)
    if game.least_beta > beta:
        least = as_fraction(game.least_beta)
        reason = f"an attack pays {least}, more than the penalty; the smallest β that deters is {least}"
        return replace(game, reason=reason, undeterrable=True, needs_higher_penalty=True)

    def choose(instance: Instance, start: Result) -> Result:
        # What follows the choice needs some time too.
        return preferred(instance, start, prefer, seed, budget.part(min(patience, budget.left * 2 / 3)))

    try:
        with budget.in_force():
            return _planned(game, with_penalty(document, beta), choose, budget)
    except OutOfBudget as reason:
        return replace(game, reason=str(reason))


def _cheapest(instance: Instance, survey: Survey, budget: Budget) -> tuple[Vector, Weights, Fraction]:
    """The optimal marginals, the weights that prove them so, and the optimum over Y⋆."""
    lowest, packing = cheapest_by_star(instance.system, instance.rho, instance.prices, budget)
    bound = instance.price_of(lowest)
    if assured_theorem(survey):
        return lowest, packing, bound
    listed = written_out(instance.system, budget)
    rho, weights = cheapest_lottery(listed, instance.rho, instance.prices, budget)
    return rho, packing if instance.price_of(rho) == bound else weights, bound


def _planned(
    game: Game, document: Document, choose: Callable[[Instance, Result], Result], budget: Budget
) -> Game:
    instance = build(document)
    system, survey = instance.system, Survey(instance.system, budget, HYPOTHESIS_SECONDS)
    rho, weights, bound = _cheapest(instance, survey, budget)
    instance, cost = replace(instance, rho=rho), instance.price_of(rho)
    result = follow_plans(instance, survey, plans(survey), budget).compact_if_long()
    if result.status is not Status.FEASIBLE:
        raise OutOfBudget(result.reason)
    excess = ZERO if cost == bound else total(y * p.pi for p, y in weights) - cost
    optimality = check_attack(instance, ((p.elements, y) for p, y in weights), excess, budget)
    result = choose(instance, result)
    statements = result.check.statements if result.check else ()
    result = replace(result, check=Check(True, (*statements, optimality)))
    every, roster = all_members(system, _MOST_ATTACKS), Roster.of(result.strip)
    # Without a list: a tight member is caught exactly as often as it must be, so no attack pays more.
    tight = [*(p for p, _ in weights), *filter(None, [system.most_violated(rho)])]
    attacks = tight if every is None else every

    # The exact product of many marginals is long, so floats choose where not all attacks are tried anyway.
    missed = {e: float(1 - value) for e, value in rho.items()}
    likeliest = (
        attacks
        if every
        else nlargest(_MOST_MULTIPLIED, tight, key=lambda p: p.pi + prod(map(missed.__getitem__, p.elements)))
    )

    def best(caught: Callable[[Member], Fraction], among: Iterable[Member]) -> Attack | None:
        chances = ((p, caught(p)) for p in budget.each(among))
        tried = (Attack(p, chance, game.beta * (p.pi - chance)) for p, chance in chances)
        return max(tried, key=lambda attack: (attack.payoff, attack.member.pi), default=None)

    return replace(
        game,
        document=document | {"rho": as_fractions(rho)},
        instance=instance,
        result=result,
        cost=cost,
        bound=bound,
        weights=tuple(sorted(weights, key=lambda pair: -pair[1])),
        excess=excess,
        response=best(lambda p: roster.hit(p.elements), attacks),
        independent=best(
            lambda p: 1 - prod((1 - rho[e] for e in p.elements if rho[e]), start=ONE), likeliest
        ),
        tried_all=every is not None,
    )


def cost_curve(document: Document, game: Game, budget: Budget) -> list[tuple[Fraction, Fraction]]:
    """The least cost for some β from the smallest on. Where (⋆) is sufficient, it is proportional to 1/β."""
    top = max(4 * game.least_beta, game.beta)
    betas = sorted(
        {game.beta, *(game.least_beta + (top - game.least_beta) * Fraction(k, 12) ** 2 for k in range(13))}
    )
    if not game.least_beta or game.instance is None:
        return []
    if game.instance.system.own_rule:
        return [(beta, game.cost * game.beta / beta) for beta in betas]
    points = []
    with suppress(OutOfBudget), budget.in_force():
        for beta in betas:
            instance = build(with_penalty(document, beta))
            rho = _cheapest(instance, Survey(instance.system, budget, HYPOTHESIS_SECONDS), budget)[0]
            points.append((beta, instance.price_of(rho)))
    return points
