"""The engine's word on a learner's set S and on their ε, with the witness."""

from collections.abc import Collection
from fractions import Fraction

from decomp.core.exact import parse_number
from decomp.core.residual import Residual
from decomp.methods.asc import Breach
from decomp.methods.step_size import step_size
from decomp.teaching.board import Remark
from decomp.views.own_set import breach_words
from decomp.views.player.words import Element, Verbatim, say


def breach_remark(state: Residual, fault: Breach) -> Remark:
    return Remark("bad", breach_words(state, fault), fault.member, () if fault.member else fault.elements)


def number_or_remark(text: str) -> Fraction | Remark:
    try:
        return parse_number(text)
    except ValueError as error:
        return Remark(
            "open", [Verbatim(f"{error}.") if text.strip() else "Type a number, such as 1/4 or 0.25."]
        )


def too_much(state: Residual, chosen: Collection[str], epsilon: Fraction) -> Remark | None:
    """The first of the three limits that this ε passes."""
    size = step_size(state, chosen)
    if epsilon <= size.value:
        return None
    if size.member:
        words = say(
            "Too much: S meets {p} {times} times, so its slack of {slack} runs out first, and (⋆) fails.",
            p=size.member,
            times=size.member.overlap(chosen),
            slack=state.slack(size.member),
        )
        return Remark("bad", words, size.member)
    if size.binding == "marginal":
        words = say(
            "Too much: {e} would be drawn more often than its marginal allows.", e=Element(size.element)
        )
        return Remark("bad", words, elements=(size.element,))
    return Remark("bad", say("Too much: no {noun} asks for that much any more.", noun=state.system.noun))


def mark_epsilon(state: Residual, chosen: Collection[str], text: str) -> Remark:
    epsilon, size = number_or_remark(text), step_size(state, chosen)
    if isinstance(epsilon, Remark):
        return epsilon
    if epsilon < size.value:
        return Remark("bad", say("S can take more than {epsilon}: nothing stops it there.", epsilon=epsilon))
    why = {
        "marginal": say("{e} runs out", e=Element(size.element)),
        "requirement": say("no requirement is left"),
        "slack": say("{p} gets tight", p=size.member or ""),
    }
    right = Remark("good", say("Right: at ε = {epsilon}, {why}.", epsilon=epsilon, why=why[size.binding]))
    return too_much(state, chosen, epsilon) or right
