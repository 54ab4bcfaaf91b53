"""A result as JSON, out and in. Every number is an exact fraction in a string."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import NotRequired, Required, TypedDict, cast

from decomp.checks.saved_result import Claim, ClaimedCertificate, ClaimedRun
from decomp.core.errors import InputError, Problem
from decomp.core.exact import Vector, as_fraction, as_fractions, parse_number
from decomp.core.instance import Instance
from decomp.core.lottery import Piece
from decomp.core.question import emptiness, pi_phrase
from decomp.core.result import Result, Status
from decomp.core.trace import Run
from decomp.documents.json_text import naming_lines, parse_json
from decomp.documents.records import VERSION, Numbers, check_version
from decomp.documents.schema import Name, Number, Unchecked, conform
from decomp.methods.rule_wrappers import Broken

_MAX_DIGITS = 100_000
#: The field that a status cannot do without.
_NEEDED = {
    "feasible": "distribution",
    "star_violated": "violated",
    "stuck": "runs",
    "infeasible": "certificate",
    "approximate": "fraction",
}


class DrawnSet(TypedDict):
    set: list[Name]
    p: Number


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


class GameFile(TypedDict, total=False):
    beta: Number


class QuestionEntry(TypedDict, total=False):
    pi_used: Unchecked[str]
    empty: Unchecked[list[str]]
    notes: Unchecked[list[str]]


class ResultFile(LotteryFile, QuestionEntry, total=False):
    status: Required[Name]
    strip: list[DrawnSet]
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
    if lottery := result.lottery:
        data["distribution"] = [row(chosen, p) for chosen, p in lottery.items()]
        if len(lottery) < len(result.strip):
            data["strip"] = [row(piece.set, piece.p) for piece in result.strip]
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


def _run_json(run: Run) -> RunEntry:
    steps = [
        StepEntry(set=list(s.set), epsilon=as_fraction(s.epsilon), binding=s.size.binding, uses=list(s.uses))
        for s in run.steps
    ]
    entry = RunEntry(weight=as_fraction(run.weight), rho=as_fractions(run.rho), steps=steps)
    if run.support:
        return {"support": [{"elements": list(p.elements), "element": e} for p, e in run.support], **entry}
    return entry


def read_claim(text: str) -> Claim:
    with naming_lines(text):
        data = conform(parse_json(text), ResultFile)
        check_version(str(data.get("version", VERSION)))
        if (needed := _NEEDED.get(data["status"])) and needed not in data:
            raise InputError(
                Problem("result", f'"{needed}" is missing, which the status {data["status"]} needs')
            )
        return Claim(
            data["status"],
            distribution=_pieces(data.get("distribution", []), "distribution"),
            strip=_pieces(data.get("strip", []), "strip"),
            violated=tuple(data["violated"]["elements"]) if "violated" in data else (),
            runs=tuple(_claimed_run(run, i) for i, run in enumerate(data.get("runs", ()))),
            rho=_vector(data["rho"], "rho") if "rho" in data else None,
            fraction=_number(data["fraction"], "fraction") if "fraction" in data else None,
            certificate=_claimed_certificate(data["certificate"]) if "certificate" in data else None,
        )


def read_penalty(text: str) -> Fraction | None:
    """The β under which a game was played, if the result is a game's."""
    with naming_lines(text):
        data = conform(parse_json(text), GameFile)
        if "beta" not in data:
            return None
        if (beta := _number(data["beta"], "beta")) <= 0:
            raise InputError(Problem("beta", "it should be above 0", path=("beta",)))
        return beta


def read_lottery(text: str) -> list[tuple[list[str], Fraction]]:
    """The distribution of a saved result, in its saved order."""
    with naming_lines(text):
        data = conform(parse_json(text), LotteryFile)
        check_version(str(data.get("version", VERSION)))
        if "distribution" not in data:
            raise InputError(Problem("file", '"distribution" is missing'))
        shares = [piece.p for piece in _pieces(data["distribution"], "distribution")]
        if sum(shares) != 1 or min(shares) <= 0:
            cause = "its probabilities should be positive and sum to 1"
            raise InputError(Problem("distribution", cause, path=("distribution",)))
    return [(row["set"], p) for row, p in zip(data["distribution"], shares, strict=True)]


def _pieces(rows: Sequence[DrawnSet], key: str) -> tuple[Piece, ...]:
    return tuple(Piece(frozenset(row["set"]), _number(row["p"], key, i, "p")) for i, row in enumerate(rows))


def _claimed_certificate(proof: CertificateEntry) -> ClaimedCertificate:
    rows = enumerate(proof["sets"])
    return ClaimedCertificate(
        tuple(
            (tuple(s["elements"]), _number(s["weight"], "certificate", "sets", i, "weight")) for i, s in rows
        ),
        _vector(proof["elements"], "certificate", "elements"),
        _number(proof["bound"], "certificate", "bound"),
    )


def _claimed_run(run: RunEntry, number: int) -> ClaimedRun:
    steps = (
        (tuple(dict.fromkeys(step["set"])), _number(step["epsilon"], "runs", number, "steps", i, "epsilon"))
        for i, step in enumerate(run["steps"])
    )
    return ClaimedRun(_vector(run["rho"], "runs", number, "rho"), tuple(steps))


def _vector(texts: Numbers, *path: str | int) -> Vector:
    return {e: _number(text, *path, e) for e, text in texts.items()}


def _number(text: str, *path: str | int) -> Fraction:
    try:
        return parse_number(text, _MAX_DIGITS)
    except ValueError as error:
        place = ", ".join(f"entry {step + 1}" if isinstance(step, int) else step[:60] for step in path)
        raise InputError(Problem(place, str(error), path=path)) from None
