"""Check a result that was saved, by this program or by another."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from decomp.checks.attack import check_attack
from decomp.checks.certificate import check_certificate
from decomp.checks.claimed_roster import ClaimedDuty, Stretch, roster_from, with_duties
from decomp.checks.lottery import check_loads, check_lottery, check_stretched
from decomp.checks.replay import check_violation, replay
from decomp.checks.stuck import check_stuck
from decomp.core.budget import OVERTIME, Budget, OutOfBudget
from decomp.core.check import Check, Refuted, count, require
from decomp.core.exact import Vector, as_fraction, total
from decomp.core.instance import Instance
from decomp.core.listed import written_out
from decomp.core.lottery import Piece, Stretched, merged

WeightedSets = tuple[tuple[tuple[str, ...], Fraction], ...]


@dataclass(frozen=True)
class ClaimedRun:
    rho: Vector
    steps: tuple[tuple[tuple[str, ...], Fraction], ...]


@dataclass(frozen=True)
class ClaimedCertificate:
    sets: WeightedSets
    elements: Vector
    bound: Fraction


@dataclass(frozen=True)
class ClaimedGame:
    beta: Fraction
    #: The source and the sink, or the root, where the result names them.
    roles: Mapping[str, str]
    cost: Fraction | None
    #: The dual weights, and the most that a patrol catches beyond its cost.
    attacker: tuple[WeightedSets, Fraction] | None


@dataclass(frozen=True)
class Claim:
    """What a result file says, none of it trusted."""

    status: str
    distribution: tuple[Piece, ...] | None = None
    roster: Mapping[str, Sequence[Stretch]] | None = None
    duties: Sequence[ClaimedDuty] = ()
    #: The same lottery in an order that makes it quick to check, if the file gives one.
    strip: tuple[Piece, ...] = ()
    #: The lottery that it is said to stretch, which makes it quick to check too.
    stretched: Sequence[Stretched] = ()
    violated: tuple[str, ...] = ()
    runs: tuple[ClaimedRun, ...] = ()
    certificate: ClaimedCertificate | None = None
    #: The marginals that the result found for itself, if it did.
    rho: Vector | None = None
    #: The share of π that an ``approximate`` lottery is said to meet.
    fraction: Fraction | None = None
    game: ClaimedGame | None = None
    #: The names of the groups, if it is a lottery over committees.
    groups: tuple[str, ...] | None = None


def check_claim(instance: Instance, claim: Claim, budget: Budget, *, fixes_rho: bool = False) -> Check:
    """Unless the instance ``fixes_rho``, a result may bring its own marginals."""
    try:
        with budget.at_least(OVERTIME).in_force():
            if claim.rho is None or fixes_rho:
                return Check(True, tuple(_statements(instance, claim, budget)))
            require(claim.rho.keys() == instance.rho.keys(), "its marginals are not those of the ground set")
            require(all(0 <= value <= 1 for value in claim.rho.values()), "a marginal is not between 0 and 1")
            own = _statements(replace(instance, rho=claim.rho), claim, budget)
            return Check(True, ("ρ is the result's own, and π the file's", *own))
    except Refuted as fault:
        return Check(False, (str(fault),))
    except OutOfBudget as reason:
        return Check(None, (str(reason),))


def _statements(instance: Instance, claim: Claim, budget: Budget) -> list[str]:
    if claim.status == "approximate" and claim.fraction is not None:
        require(0 <= claim.fraction <= 1, "its fraction is not between 0 and 1")
        lowered = replace(instance, system=written_out(instance.system, budget).times(claim.fraction))
        met = _statements(lowered, replace(claim, status="feasible"), budget)
        return [
            f"π is lowered to {as_fraction(claim.fraction)} of itself",
            *met,
            "whether a lottery could meet more was not checked",
        ]
    replays = [replay(instance.system, run.rho, run.steps, budget) for run in claim.runs]
    replayed = list(dict.fromkeys(statement for _, statement in replays))
    if claim.status == "feasible":
        found = (
            line for strip in _strips(claim) for line in _lottery_statements(instance, claim, strip, budget)
        )
        return [*dict.fromkeys(found), *replayed, *_game_statements(instance, claim.game, budget)]
    if claim.status == "infeasible" and (proof := claim.certificate):
        return check_certificate(instance, proof.sets, proof.elements, proof.bound, budget)
    if claim.status == "star_violated":
        return check_violation(instance, claim.violated)
    require(claim.status == "stuck", f"the status {claim.status} claims nothing that can be checked")
    require(claim.runs and claim.runs[-1].rho == instance.rho, "it has no run that starts from ρ")
    return [*replayed, check_stuck(replays[-1][0], budget)]


def _strips(claim: Claim) -> Iterator[Sequence[Piece]]:
    """Each form in which the file gives its lottery."""
    if claim.distribution is not None:
        lottery = merged(claim.distribution)
        require(len(lottery) == len(claim.distribution), "a set appears twice in the distribution")
        require(not claim.strip or merged(claim.strip) == lottery, "the strip is not the distribution")
        yield claim.strip or claim.distribution
    if claim.roster is not None:
        yield roster_from(claim.roster)


def _lottery_statements(
    instance: Instance, claim: Claim, strip: Sequence[Piece], budget: Budget
) -> list[str]:
    if claim.stretched:
        statements = check_stretched(instance, strip, claim.stretched, budget)
    else:
        statements = check_lottery(instance, with_duties(strip, claim.duties), budget)
    if claim.groups is not None:
        seats = total(instance.rho.values())
        require(all(len(piece.set) == seats for piece in strip), "the committees are not all of one size")
        statements.append(f"every committee has {count(int(seats), 'member')}")
    return [*statements, *check_loads(instance, strip, budget)]


def _game_statements(instance: Instance, game: ClaimedGame | None, budget: Budget) -> list[str]:
    if game is None or game.cost is None:
        return []
    cost = instance.price_of(instance.rho)
    require(cost == game.cost, f"the plan costs {as_fraction(cost)}, not {as_fraction(game.cost)}")
    priced = f"the plan costs {as_fraction(cost)}"
    if game.attacker is None:
        return [priced, "whether a plan could be cheaper was not checked, as there are no weights"]
    return [priced, check_attack(instance, *game.attacker, budget)]
