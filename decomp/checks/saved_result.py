"""Check a result that was saved, by this program or by another."""

from dataclasses import dataclass, replace
from fractions import Fraction

from decomp.checks.certificate import check_certificate
from decomp.checks.lottery import check_loads, check_lottery
from decomp.checks.replay import check_violation, replay
from decomp.checks.stuck import check_stuck
from decomp.core.budget import OVERTIME, Budget, OutOfBudget
from decomp.core.check import Check, Refuted, require
from decomp.core.exact import Vector, as_fraction
from decomp.core.instance import Instance
from decomp.core.listed import written_out
from decomp.core.lottery import Piece, merged


@dataclass(frozen=True)
class ClaimedRun:
    rho: Vector
    steps: tuple[tuple[tuple[str, ...], Fraction], ...]


@dataclass(frozen=True)
class ClaimedCertificate:
    sets: tuple[tuple[tuple[str, ...], Fraction], ...]
    elements: Vector
    bound: Fraction


@dataclass(frozen=True)
class Claim:
    """What a result file says, none of it trusted."""

    status: str
    distribution: tuple[Piece, ...] = ()
    #: The same lottery in an order that makes it quick to check, if the file gives one.
    strip: tuple[Piece, ...] = ()
    violated: tuple[str, ...] = ()
    runs: tuple[ClaimedRun, ...] = ()
    certificate: ClaimedCertificate | None = None
    #: The marginals that the result found for itself, if it did.
    rho: Vector | None = None
    #: The share of π that an ``approximate`` lottery is said to meet.
    fraction: Fraction | None = None


def check_claim(instance: Instance, claim: Claim, budget: Budget) -> Check:
    try:
        with budget.at_least(OVERTIME).in_force():
            if claim.rho is None:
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
        lottery = merged(claim.distribution)
        require(len(lottery) == len(claim.distribution), "a set appears twice in the distribution")
        require(not claim.strip or merged(claim.strip) == lottery, "the strip is not the distribution")
        strip = claim.strip or claim.distribution
        return [*check_lottery(instance, strip, budget), *check_loads(instance, strip, budget), *replayed]
    if claim.status == "infeasible" and (proof := claim.certificate):
        return check_certificate(instance, proof.sets, proof.elements, proof.bound, budget)
    if claim.status == "star_violated":
        return check_violation(instance, claim.violated)
    require(claim.status == "stuck", f"the status {claim.status} claims nothing that can be checked")
    require(claim.runs and claim.runs[-1].rho == instance.rho, "it has no run that starts from ρ")
    return [*replayed, check_stuck(replays[-1][0], budget)]
