"""The three limits on ε in Algorithm 1."""

from collections.abc import Sequence
from fractions import Fraction

from decomp.core.check import count
from decomp.core.residual import Residual
from decomp.core.system import Member
from decomp.core.trace import Step
from decomp.methods.step_size import delta
from decomp.views.player.notes import Limit
from decomp.views.player.words import Element, Part, Words, say, series


def limits_of(state: Residual, step: Step, members: Sequence[Member] | None) -> list[Limit]:
    size, system = step.size, state.system
    top = system.most_demanding
    return [
        runs_out("min ρ̄ on S", size.marginal, size.element),
        Limit(
            "max π̄",
            size.requirement,
            top,
            say("{p}, which asks for most, would be served", p=top) if top else [],
            [f"no {system.noun} asks for that much any more"],
            "last mark",
        ),
        _delta(state, step, members),
    ]


def tie(limits: Sequence[Limit], epsilon: Fraction) -> Words:
    binding: list[Part] = [limit.name for limit in limits if limit.value == epsilon]
    return say(" Here {names} tie.", names=series(binding)) if len(binding) > 1 else []


def runs_out(name: str, left: Fraction, e: str) -> Limit:
    beyond = say("{e} would be drawn more often than its marginal allows", e=Element(e))
    return Limit(name, left, e, say("{e} runs out", e=Element(e)), beyond, "runs out")


def gets_tight(name: str, value: Fraction, p: Member, times: int) -> Limit:
    note = say(
        "{p} gets tight (slack {slack} ÷ {extra})",
        p=p,
        slack=value * (times - 1),
        extra=count(times - 1, "extra hit"),
    )
    beyond = say("{p} would have less ρ̄ left than it still asks for", p=p)
    return Limit(name, value, p, note, beyond, "gets tight")


def _delta(state: Residual, step: Step, members: Sequence[Member] | None) -> Limit:
    """Without a list of members, δ(S) is only known when it binds."""
    size = step.size
    if size.delta is not None and size.member:
        return gets_tight("δ(S)", size.delta, size.member, size.member.overlap(step.set))
    if members is None and len(step.set) > 1:
        return Limit("δ(S)", None, None, say("at least {epsilon}, and not worked out", epsilon=step.epsilon))
    if found := delta(state, step.set, members or ()):
        return gets_tight("δ(S)", *found, found[1].overlap(step.set))
    return Limit("δ(S)", None, None, [f"∞, as no {state.system.noun} is met twice"])
