"""A result as JSON. Every number is an exact fraction in a string."""

from collections.abc import Iterable
from fractions import Fraction
from typing import NotRequired, Required, TypedDict, cast

from decomp.core.exact import as_fraction, as_fractions
from decomp.core.instance import Instance
from decomp.core.preference import Preference
from decomp.core.question import emptiness, pi_phrase
from decomp.core.result import Result, Status
from decomp.core.roster import Roster
from decomp.core.trace import Run
from decomp.documents.records import VERSION, Numbers
from decomp.documents.schema import Name, Number, Pair, Unchecked
from decomp.methods.rule_wrappers import Broken


class DrawnSet(TypedDict):
    set: list[Name]
    p: Number


class StretchedSet(DrawnSet):
    length: Number


class Violated(TypedDict):
    elements: list[Name]
    pi: NotRequired[Unchecked[str]]
    load: NotRequired[Unchecked[str]]


class WeightedSet(TypedDict):
    elements: list[Name]
    weight: Number


class CertificateEntry(TypedDict):
    sets: list[WeightedSet]
    elements: Numbers
    bound: Number


class StepEntry(TypedDict):
    set: list[Name]
    epsilon: Number
    binding: NotRequired[Unchecked[str]]
    uses: NotRequired[Unchecked[list[str]]]


class RunEntry(TypedDict):
    support: NotRequired[Unchecked[list[dict[str, object]]]]
    weight: NotRequired[Unchecked[str]]
    rho: Numbers
    steps: list[StepEntry]


class LotteryFile(TypedDict, total=False):
    version: Unchecked[int]
    distribution: list[DrawnSet]
    roster: dict[str, list[Pair[Number]]]


DutyEntry = TypedDict("DutyEntry", {"element": Name, "for": Name, "stretch": Pair[Number]})


class AttackerEntry(TypedDict):
    sets: list[WeightedSet]
    bound: Number


class RolesEntry(TypedDict, total=False):
    source: Name
    sink: Name
    root: Name


class GroupEntry(TypedDict):
    name: str


class ApplicationFile(TypedDict, total=False):
    beta: Number
    roles: RolesEntry
    cost: Number
    attacker: AttackerEntry
    groups: list[GroupEntry]


class QuestionEntry(TypedDict, total=False):
    pi_used: Unchecked[str]
    empty: Unchecked[list[str]]
    notes: Unchecked[list[str]]


class ResultFile(LotteryFile, QuestionEntry, ApplicationFile, total=False):
    status: Required[Name]
    strip: list[DrawnSet]
    duties: list[DutyEntry]
    stretched: list[StretchedSet]
    violated: Violated
    certificate: CertificateEntry
    runs: list[RunEntry]
    #: The marginals that an application has found.
    rho: Numbers
    #: The share of π that a committee's lottery meets.
    fraction: Number
    method: Unchecked[str]
    rule: Unchecked[str]
    theorem: Unchecked[str]
    largest_fraction: Unchecked[str]
    stuck_in_iteration: Unchecked[int]
    reason: Unchecked[str]
    breach: Unchecked[dict[str, object]]
    sizes: Unchecked[list[int]]
    prefer: Unchecked[dict[str, object]]
    smallest_support: Unchecked[dict[str, object]]
    checked: Unchecked[list[str]]


def question_json(instance: Instance) -> QuestionEntry:
    """The π that a verdict uses and, by a fixed word and in a sentence, each way in which it asks nothing."""
    empty = emptiness(instance)
    return {
        "pi_used": pi_phrase(instance),
        "empty": [found.reason for found in empty],
        "notes": list(map(str, empty)),
    }


def result_json(instance: Instance, result: Result, *, trace: bool = False) -> ResultFile:
    def row(chosen: Iterable[str], p: Fraction) -> DrawnSet:
        return {"set": list(instance.system.ordered(chosen)), "p": as_fraction(p)}

    data: ResultFile = {"version": VERSION, "status": str(result.status), "method": result.method}
    if result.rule:
        data["rule"] = result.rule
    if result.theorem:
        data["theorem"] = result.theorem
    if result.strip and result.is_compact:
        data["roster"] = roster_json(instance, Roster.of(result.strip))
    elif lottery := result.lottery:
        data["distribution"] = [row(chosen, p) for chosen, p in lottery.items()]
        if len(lottery) < len(result.strip):
            data["strip"] = [row(piece.set, piece.p) for piece in result.strip]
    if isinstance(roster := result.strip, Roster) and roster.duties:
        data["duties"] = [
            {
                "element": e,
                "for": purpose,
                "stretch": [as_fraction(Fraction(at, roster.scale)) for at in ends],
            }
            for e, purpose, *ends in roster.duties
        ]
    if result.stretched:
        data["stretched"] = [
            {**row(block.piece.set, block.piece.p), "length": as_fraction(block.length)}
            for block in result.stretched
        ]
    if result.preference:
        data |= _preference_json(result, result.preference)
    if p := result.violated:
        data["violated"] = {
            "elements": list(p.elements),
            "pi": as_fraction(p.pi),
            "load": as_fraction(p.load(instance.rho)),
        }
    if proof := result.certificate:
        data["certificate"] = {
            "sets": [{"elements": list(p.elements), "weight": as_fraction(y)} for p, y in proof.sets],
            "elements": {e: as_fraction(w) for e, w in proof.elements},
            "bound": as_fraction(proof.bound),
        }
    if result.fraction is not None:
        data["largest_fraction"] = as_fraction(result.fraction)
    if result.stuck_run:
        data["stuck_in_iteration"] = len(result.stuck_run.steps) + 1
    if result.reason:
        data["reason"] = result.reason
    if result.runs and isinstance(broken := result.runs[-1].refusal, Broken):
        member = broken.breach.member
        data["breach"] = {
            "condition": broken.breach.condition,
            "set": list(broken.choice.set),
            "member": member and list(member.elements),
        }
    if result.check:
        data["checked"] = list(result.check.statements)
    data |= cast(ResultFile, question_json(instance))
    # A stuck result says nothing that could be checked without its run.
    if trace or result.status is Status.STUCK:
        data["runs"] = [_run_json(run) for run in result.runs]
    return data


def _preference_json(result: Result, found: Preference) -> ResultFile:
    entry: dict[str, object] = {"name": found.name, "proved": found.proved, "covered": found.covered}
    if found.stopped:
        entry["stopped"] = found.stopped
    if found.seed is not None:
        entry["seed"] = found.seed
    data = ResultFile(status=str(result.status), sizes=[min(result.sizes), max(result.sizes)], prefer=entry)
    if found.at_least is not None:
        data["smallest_support"] = {
            "sets": len(result.lottery),
            "at_least": found.at_least,
            "proved": found.proved,
            "covered": found.covered,
        }
    return data


def roster_json(instance: Instance, roster: Roster) -> dict[str, list[list[str]]]:
    text = {point: as_fraction(Fraction(point, roster.scale)) for point in roster.borders}
    return {e: [[text[start], text[end]] for start, end in roster.stretches(e)] for e in instance.elements}


def _run_json(run: Run) -> RunEntry:
    steps = [
        StepEntry(set=list(s.set), epsilon=as_fraction(s.epsilon), binding=s.size.binding, uses=list(s.uses))
        for s in run.steps
    ]
    entry = RunEntry(weight=as_fraction(run.weight), rho=as_fractions(run.rho), steps=steps)
    if run.support:
        return {"support": [{"elements": list(p.elements), "element": e} for p, e in run.support], **entry}
    return entry
