"""What the proofs share whose theorem has hypotheses: the statement, and the line that breaks without one."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import islice

from decomp.core.finding import Finding, Theorem
from decomp.views.player.words import Verbatim, Words, say, series
from decomp.views.proofs.case import Case
from decomp.views.proofs.line import Fact, Line, until_broken

DOES_NOT_APPLY = "A hypothesis does not hold here."
#: So many examples are tried for one in which a line breaks.
_MOST_TRIED = 300


def best_example(theorem: Theorem, examples: Iterable[Iterable[Line]]) -> list[Line]:
    """The first; but where the theorem may not apply, rather one that breaks."""
    first: list[Line] = []
    for example in islice(examples, _MOST_TRIED):
        lines = until_broken(example)
        if theorem.applies or lines[-1].breaks:
            return lines
        first = first or lines
    return first


def under(case: Case, theorem: Theorem, claim: Words, lines: Sequence[Line]) -> list[Line]:
    """The lines, after the claim. If a hypothesis fails and yet no line breaks, its witness comes last."""
    failing = [finding for finding in theorem.hypotheses if finding.holds is False]
    facts = [Fact([finding.hypothesis], True) for finding in theorem.hypotheses if finding.holds]
    if failing:
        names = series(finding.hypothesis for finding in failing)
        claim = [*claim, *say(" Here this fails: {names}. Go on to see what breaks.", names=names)]
    elif theorem.applies is None:
        claim = [*claim, " Whether its hypotheses hold here is not decided."]
    whole = [Line(claim, case.stage(case.moments[0]), facts), *lines]
    if failing and not whole[-1].breaks:
        return [*whole, _witness(case, failing[0], whole)]
    if whole[-1].breaks:
        blamed = [x.hypothesis for x in failing if x.hypothesis in whole[-1].rests_on]
        whole[-1] = replace(whole[-1], rests_on=blamed or [x.hypothesis for x in failing])
    return whole


def _witness(case: Case, finding: Finding, lines: Sequence[Line]) -> Line:
    users = [str(i) for i, line in enumerate(lines, 1) if finding.hypothesis in line.rests_on]
    if users:
        words = say("This run gets by. But line {line} rests on a hypothesis that fails", line=users[0])
    else:
        words = say("The proof cannot go on, as it rests on a hypothesis that fails")
    members = map(case.named, dict.fromkeys(finding.members))
    cast = dict(
        zip("ABCD", zip(members, ("tight", "hit", "dominating", "missed"), strict=False), strict=False)
    )
    fact = Fact([f"{finding.hypothesis}: ", Verbatim(finding.detail)], bool(finding.holds))
    stage = case.stage(case.moments[0], cast)
    return Line([*words, "."], stage, [fact], [finding.hypothesis])
