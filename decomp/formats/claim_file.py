"""A saved result, read as a claim to be checked or as a lottery to draw from."""

import json
from collections.abc import Mapping, Sequence
from fractions import Fraction
from pathlib import Path

from decomp.checks.claimed_roster import ClaimedDuty, Stretch, roster_from
from decomp.checks.saved_result import Claim, ClaimedCertificate, ClaimedGame, ClaimedRun, WeightedSets
from decomp.core.check import Refuted
from decomp.core.errors import InputError, Problem
from decomp.core.exact import Vector, parse_number
from decomp.core.ground_set import Ground
from decomp.core.limits import MAX_BYTES
from decomp.core.lottery import Piece, Stretched
from decomp.core.roster import Roster
from decomp.documents.json_text import naming_lines, parse_json
from decomp.documents.records import VERSION, Numbers, check_version
from decomp.documents.schema import conform
from decomp.formats.result_file import (
    CertificateEntry,
    DrawnSet,
    LotteryFile,
    ResultFile,
    RunEntry,
    StretchedSet,
    WeightedSet,
)
from decomp.formats.text.decoding import decode

_MAX_DIGITS = 100_000
#: A result can be far larger than its instance. This limit only ends a stream that does not end.
_MAX_RESULT_BYTES = 2_000_000_000
#: The field that a status cannot do without, beside a lottery.
_NEEDED = {
    "star_violated": "violated",
    "stuck": "runs",
    "infeasible": "certificate",
    "approximate": "fraction",
}
Rows = list[tuple[list[str], Fraction]]


def result_text(path: Path) -> str:
    data = bytearray()
    try:
        with path.open("rb") as file:
            while part := file.read(MAX_BYTES):
                data += part
                if len(data) > _MAX_RESULT_BYTES:
                    raise InputError(Problem(str(path), "it is larger than 2 GB; solve with --roster"))
    except OSError as error:
        raise InputError(Problem(str(path), error.strerror or "it cannot be read")) from None
    if len(data) <= MAX_BYTES:
        return decode(bytes(data))
    try:
        return data.decode(json.detect_encoding(data))
    except UnicodeDecodeError:
        raise InputError(Problem(str(path), "it is neither UTF-8 nor UTF-16")) from None


def read_claim(text: str) -> Claim:
    with naming_lines(text):
        data = conform(parse_json(text, is_result=True), ResultFile)
        check_version(str(data.get("version", VERSION)))
        status, needed = data["status"], _NEEDED.get(data["status"])
        if status in ("feasible", "approximate") and "roster" not in data and "distribution" not in data:
            needed = "distribution"
        if needed and needed not in data:
            raise InputError(Problem("result", f'"{needed}" is missing, which the status {status} needs'))
        rows = [*data.get("distribution", ()), *data.get("strip", ())]
        ground = Ground(dict.fromkeys(e for row in rows for e in row["set"]))
        return Claim(
            status,
            distribution=_pieces(data["distribution"], "distribution", ground)
            if "distribution" in data
            else None,
            strip=_pieces(data.get("strip", []), "strip", ground),
            roster=_rows(data["roster"]) if "roster" in data else None,
            duties=[
                ClaimedDuty(duty["element"], duty["for"], _stretch(duty["stretch"], "duties", i, "stretch"))
                for i, duty in enumerate(data.get("duties", ()))
            ],
            stretched=[_stretched(row, i) for i, row in enumerate(data.get("stretched", ()))],
            violated=tuple(data["violated"]["elements"]) if "violated" in data else (),
            runs=tuple(_claimed_run(run, i) for i, run in enumerate(data.get("runs", ()))),
            rho=_vector(data["rho"], "rho") if "rho" in data else None,
            fraction=_number(data["fraction"], "fraction") if "fraction" in data else None,
            certificate=_claimed_certificate(data["certificate"]) if "certificate" in data else None,
            game=_claimed_game(data) if "beta" in data else None,
            groups=tuple(group["name"] for group in data["groups"]) if "groups" in data else None,
        )


def read_lottery(text: str) -> Rows | Roster:
    """The distribution of a saved result in its saved order, or else its roster."""
    with naming_lines(text):
        data = conform(parse_json(text, is_result=True), LotteryFile)
        check_version(str(data.get("version", VERSION)))
        if "distribution" not in data:
            if "roster" not in data:
                raise InputError(Problem("file", '"distribution" is missing'))
            try:
                return roster_from(_rows(data["roster"]))
            except Refuted as fault:
                raise InputError(Problem("roster", str(fault), path=("roster",))) from None
        shares = [_number(row["p"], "distribution", i, "p") for i, row in enumerate(data["distribution"])]
        if sum(shares) != 1 or min(shares) <= 0:
            cause = "its probabilities should be positive and sum to 1"
            raise InputError(Problem("distribution", cause, path=("distribution",)))
    return [(row["set"], p) for row, p in zip(data["distribution"], shares, strict=True)]


def _pieces(rows: Sequence[DrawnSet], key: str, ground: Ground) -> tuple[Piece, ...]:
    return tuple(
        Piece(ground.subset(ground.mask(set(row["set"]))), _number(row["p"], key, i, "p"))
        for i, row in enumerate(rows)
    )


def _stretched(row: StretchedSet, i: int) -> Stretched:
    piece = Piece(frozenset(row["set"]), _number(row["p"], "stretched", i, "p"))
    return Stretched(piece, _number(row["length"], "stretched", i, "length"))


def _rows(roster: Mapping[str, Sequence[Sequence[str]]]) -> dict[str, list[Stretch]]:
    return {e: [_stretch(ends, "roster", e, i) for i, ends in enumerate(row)] for e, row in roster.items()}


def _stretch(ends: Sequence[str], *path: str | int) -> Stretch:
    return _number(ends[0], *path, 0), _number(ends[1], *path, 1)


def _claimed_game(data: ResultFile) -> ClaimedGame:
    if (beta := _number(data["beta"], "beta")) <= 0:
        raise InputError(Problem("beta", "it should be above 0", path=("beta",)))
    attacker = None
    if entry := data.get("attacker"):
        attacker = _weighted_sets(entry["sets"], "attacker"), _number(entry["bound"], "attacker", "bound")
    roles = {role: str(node) for role, node in data.get("roles", {}).items()}
    return ClaimedGame(beta, roles, _number(data["cost"], "cost") if "cost" in data else None, attacker)


def _claimed_certificate(proof: CertificateEntry) -> ClaimedCertificate:
    return ClaimedCertificate(
        _weighted_sets(proof["sets"], "certificate"),
        _vector(proof["elements"], "certificate", "elements"),
        _number(proof["bound"], "certificate", "bound"),
    )


def _weighted_sets(rows: Sequence[WeightedSet], key: str) -> WeightedSets:
    return tuple(
        (tuple(row["elements"]), _number(row["weight"], key, "sets", i, "weight"))
        for i, row in enumerate(rows)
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
