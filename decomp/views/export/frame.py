"""One frame of the player's trace as a still picture with its words."""

import sys
from collections.abc import Iterable
from fractions import Fraction

from decomp.core.errors import InputError, Problem
from decomp.core.exact import ZERO, as_fraction, as_short, parse_number
from decomp.views.export.notation import plain
from decomp.views.player.data import FrameData, PlayerData, Sentence, Word
from decomp.views.player.script import LONGEST_IN_TABLE
from decomp.views.player.words import Element, Part, Verbatim, Words
from decomp.views.still_pictures import DrawnMember, MatrixRow, Still

_AT_ONCE = 2


def frame_of(trace: PlayerData, step: int) -> tuple[Still, str, str]:
    """The picture, the heading and the sentence."""
    if not 0 <= step < len(trace["frames"]):
        raise InputError(Problem("step", f"the steps run from 0 to {len(trace['frames']) - 1}"))
    frame, members = trace["frames"][step], trace["members"]
    state, rho = trace["states"][frame["state"]], rho_of(trace, frame["state"])
    marks = {
        "chosen": set_of_trace(trace, frame["chosen"]),
        "added": set_of_trace(trace, frame["added"]),
        "exhausted": [e for e, value in enumerate(rho) if not value],
    }
    shown = ((members[row["member"]], row["mark"]) for row in state["rows"])
    rows = [MatrixRow(name=p["name"], elements=p["elements"], mark=mark) for p, mark in shown]
    start = rho_of(trace, state["start"])
    gaps = {e: number_of(trace, gap) for e, gap in frame.get("gaps", ())}
    values = [
        f"+{as_short(gaps[e], LONGEST_IN_TABLE)}" if e in gaps else as_short(value, LONGEST_IN_TABLE)
        for e, value in enumerate(rho)
    ]
    still = Still(
        trace["picture"],
        trace["elements"],
        rows,
        marks,
        values,
        weights=list(map(float, start)),
        drawn=_drawn(trace, frame),
        left=[float(value / (whole or 1)) for value, whole in zip(rho, start, strict=True)],
        added_shares=[float(gaps.get(e, 0) / (whole or 1)) for e, whole in enumerate(start)],
    )
    return still, heading_of(frame), told(trace, frame["brief"])


def drawn_at_first(trace: PlayerData, frame: FrameData) -> list[tuple[int, str, Sentence]]:
    """The members under discussion, as in ``web/player/scene.js``: each with its role and its note."""
    if frame["kind"] != "epsilon":
        return frame["drawn"][: min(_AT_ONCE, frame["named"] or int(frame["violated"] is not None))]
    notes, known = trace["steps"][frame["step"]], {entry[0]: entry for entry in frame["drawn"]}
    binding = [x["member"] for x in notes["limits"] if "member" in x and x["value"] == notes["epsilon"]]
    return [known[m] for m in dict.fromkeys(binding)][:_AT_ONCE]


def _drawn(trace: PlayerData, frame: FrameData) -> list[DrawnMember]:
    first = drawn_at_first(trace, frame)
    shown = ((m, trace["members"][m], role, words_of(trace, note)) for m, role, note in first)
    return [
        DrawnMember(id=m, name=p["name"], elements=p["elements"], nodes=p["nodes"], role=role, words=note)
        for m, p, role, note in shown
    ]


def set_of_trace(trace: PlayerData, position: int) -> list[int]:
    found: set[int] = set()
    while position:
        position, *differing = trace["sets"][position]
        found.symmetric_difference_update(differing)
    return sorted(found)


def rho_of(trace: PlayerData, state: int) -> list[Fraction]:
    rho = [ZERO] * len(trace["elements"])
    for change in trace["states"][: state + 1]:
        for e, number in change.get("changes", ()):
            rho[e] = number_of(trace, number)
        by = number_of(trace, change["by"]) if "by" in change else ZERO
        for e in set_of_trace(trace, change.get("falls", 0)):
            rho[e] -= by
    return rho


def number_of(trace: PlayerData, position: int) -> Fraction:
    return parse_number(trace["numbers"][position], sys.maxsize)


def told(trace: PlayerData, sentence: Sentence) -> str:
    """As plain text, with every number in full."""
    return "".join(map(_text, words_of(trace, sentence)))


def words_of(trace: PlayerData, sentence: Sentence) -> Words:
    values = iter(sentence[1:])

    def filled(part: Word) -> Word:
        return {str(part["slot"]): next(values)} if isinstance(part, dict) and "slot" in part else part

    return phrase_of(trace, map(filled, trace["templates"][sentence[0]]))


def phrase_of(trace: PlayerData, phrase: Iterable[Word]) -> Words:
    """A member becomes its name."""
    return [_part(trace, word) for word in phrase]


def _part(trace: PlayerData, word: Word) -> Part:
    match word:
        case {"number": int(number)}:
            return number_of(trace, number)
        case {"element": int(e)}:
            return Element(trace["elements"][e])
        case {"member": int(m)}:
            return Element(trace["members"][m]["name"])
        case {"text": text}:
            return Verbatim(str(text))
    return str(word)


def _text(part: Part) -> str:
    if isinstance(part, str):
        return part.replace("ρ_e", "ρ(e)").replace("π_P", "π(P)")
    return as_fraction(part) if isinstance(part, Fraction) else plain([part])


def caption_of(trace: PlayerData, step: int) -> Words:
    """Which moment the picture shows, and what its numbers are."""
    frame = trace["frames"][step]
    point = next((part["name"] for part in trace["mixture"] if part["first"] <= step <= part["last"]), None)
    if frame.get("gaps"):
        numbers = "A number with + is what Lemma 1 adds to an element; the others are ρ̄."
    elif point:
        numbers = f"The numbers are ρ̄ in the run on the extreme point {point}, which starts with ρ̄ = {point}."
    elif frame["iteration"] is None and rho_of(trace, frame["state"]) == rho_of(trace, 0):
        numbers = "The numbers are the marginals ρ."
    else:
        numbers = "The numbers are ρ̄, what is left of the marginals at this point."
    return [f"{heading_of(frame)}. {numbers}"]


def heading_of(frame: FrameData) -> str:
    return f"{frame['chapter']}: {frame['phase']}"
