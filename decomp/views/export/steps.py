"""The player's frames on paper, with the player's own pictures and sentences."""

from collections.abc import Sequence
from itertools import groupby

from decomp.core.exact import as_short
from decomp.views.export.blocks import Block, Columns, Figure, Paragraph, Table
from decomp.views.export.frame import frame_of, number_of, words_of
from decomp.views.export.roster import roster_sketch
from decomp.views.export.sketch import MOST_COLUMNS, on_paper
from decomp.views.player.data import FrameData, PlayerData
from decomp.views.player.script import LONGEST_FRACTION
from decomp.views.player.words import Words

#: Iterations are gone through one by one until their pictures have so many nodes and edges, or cells, in all.
MOST_DRAWN = 6000


def chapters(trace: PlayerData) -> tuple[list[list[int]], Words]:
    """The frames before the answer, those of one iteration together; and a note if some are left out."""
    frames = trace["frames"]

    def key(step: int) -> str | int:
        return step if frames[step]["iteration"] is None else frames[step]["chapter"]

    groups = [list(steps) for _, steps in groupby(range(len(frames) - 1), key)]
    most = max(3, MOST_DRAWN // _size(trace))
    if len(groups) <= most + 1:
        return groups, []
    return [*groups[:most], groups[-1]], ["The run is too long for a picture of each iteration."]


def _size(trace: PlayerData) -> int:
    picture = trace["picture"]
    if picture["type"] == "graph":
        return max(40, len(picture["nodes"]) + len(picture["edges"]))
    return max(40, min(MOST_COLUMNS, len(trace["elements"])) * (1 + len(trace["states"][0]["rows"])))


def pictures_of(trace: PlayerData, step: int, height: float) -> Block:
    """The drawing and the roster, side by side."""
    roster = Figure(roster_sketch(trace, step), height=height)
    if trace["picture"]["type"] == "none":
        return roster
    picture = Figure(on_paper(frame_of(trace, step)[0], compact=True), height=height)
    return Columns([(0.38, [picture]), (0.6, [roster])])


def chosen_frame(trace: PlayerData, steps: Sequence[int]) -> int:
    """The frame that stands for its iteration."""
    return next((step for step in steps if trace["frames"][step]["kind"] == "choose"), steps[0])


def chapter_blocks(trace: PlayerData, steps: Sequence[int], height: float) -> list[Block]:
    """The pictures of one frame, and each frame's sentence. A large picture gets more height."""
    shown, height = chosen_frame(trace, steps), height * (1.6 if _size(trace) > 90 else 1)
    frames = [trace["frames"][step] for step in steps]
    sentences = [Paragraph(words_of(trace, x["text"]), f"{x['phase']}.") for x in frames]
    return [pictures_of(trace, shown, height), *sentences, *limit_table(trace, trace["frames"][shown])]


def limit_table(trace: PlayerData, frame: FrameData) -> list[Block]:
    limits = trace["steps"][frame["step"]]["limits"] if "step" in frame else []
    rows: list[list[Words]] = [
        [[x["name"]], words_of(trace, x["note"]) if x["value"] is None else [short(trace, x["value"])]]
        for x in limits
    ]
    return [Table([["limit on ε"], ["value"]], rows)] if rows else []


def short(trace: PlayerData, number: int) -> str:
    """As long as the player lets a number be in a sentence."""
    value = number_of(trace, number)
    return as_short(value, LONGEST_FRACTION).replace("-", "−", value < 0)
