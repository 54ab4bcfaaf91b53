"""One frame of the player's trace as a still picture with its words."""

from fractions import Fraction

from decomp.errors import InputError, Problem
from decomp.exact import as_decimal, as_fraction
from decomp.formats.shapes import Json
from decomp.views.player.script import LONGEST_IN_TABLE, rho_of, set_of_trace
from decomp.views.stills import Still


def frame_of(trace: Json, step: int) -> tuple[Still, str, str]:
    """The picture, the heading and the sentence."""
    if not 0 <= step < len(trace["frames"]):
        raise InputError(Problem("step", f"the steps run from 0 to {len(trace['frames']) - 1}"))
    frame, members = trace["frames"][step], trace["members"]
    state, rho = trace["states"][frame["state"]], rho_of(trace, frame["state"])
    marks = {
        "chosen": set_of_trace(trace, frame["chosen"]),
        "added": set_of_trace(trace, frame["added"]),
        "tight": set_of_trace(trace, state["tight"]),
        "exhausted": [e for e, value in enumerate(rho) if not value],
        "violated": [] if frame["violated"] is None else members[frame["violated"]]["elements"],
    }
    rows = [members[row["member"]] | {"mark": row["mark"]} for row in state["rows"]]
    still = Still(trace["picture"], trace["elements"], rows, marks, list(map(_short, rho)))
    return (
        still,
        f"{frame['chapter']}: {frame['phase']}",
        "".join(_word(trace, part) for part in frame["text"]),
    )


def _short(value: Fraction) -> str:
    return as_fraction(value) if len(as_fraction(value)) <= LONGEST_IN_TABLE else as_decimal(value)


def _word(trace: Json, part: str | Json) -> str:
    match part:
        case {"number": number}:
            return str(trace["numbers"][number])
        case {"element": e}:
            return str(trace["elements"][e])
        case {"member": m}:
            return str(trace["members"][m]["name"])
        case {"text": text}:
            return str(text)
    return str(part).replace("ρ_e", "ρ(e)").replace("π_P", "π(P)")
