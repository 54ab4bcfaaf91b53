"""The player's frames on paper, with the player's own pictures and sentences."""

from collections.abc import Sequence
from itertools import groupby

from decomp.core.exact import as_short
from decomp.views.export.blocks import Block, Columns, Figure, Paragraph, Table
from decomp.views.export.frame import frame_of, number_of, set_of_trace, words_of
from decomp.views.export.labels import clipped
from decomp.views.export.sketch import MOST_COLUMNS, on_paper
from decomp.views.player.data import FrameData, PlayerData
from decomp.views.player.script import LONGEST_FRACTION
from decomp.views.player.words import Words, set_of

#: Iterations are gone through one by one until their pictures have so many nodes and edges, or cells, in all.
MOST_DRAWN = 6000
#: The most rows of a table that stands beside a picture on a slide. A page has room for twice as many.
_MOST_ROWS = 8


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


def picture_of(trace: PlayerData, step: int, height: float = 12) -> list[Figure]:
    if trace["picture"]["type"] == "none":
        return []
    return [Figure(on_paper(frame_of(trace, step)[0], compact=True), height=height)]


def chosen_frame(trace: PlayerData, steps: Sequence[int]) -> int:
    """The frame that stands for its iteration."""
    return next((step for step in steps if trace["frames"][step]["kind"] == "choose"), steps[0])


def chapter_blocks(trace: PlayerData, steps: Sequence[int], height: float) -> list[Block]:
    """One picture with the state beside it, and each frame's sentence. A large picture gets more height."""
    shown, height = chosen_frame(trace, steps), height * (1.6 if _size(trace) > 90 else 1)
    frames, picture = [trace["frames"][step] for step in steps], picture_of(trace, shown, height)
    sentences: list[Block] = [Paragraph(words_of(trace, x["text"]), f"{x['phase']}.") for x in frames]
    if frames[0]["iteration"] is None:
        return [Columns([(0.5, picture), (0.47, sentences)])] if picture else sentences
    beside = [
        *state_table(trace, trace["frames"][shown], 2 * _MOST_ROWS),
        *limit_table(trace, trace["frames"][shown]),
    ]
    return [Columns([(0.5, picture), (0.47, beside)]), *sentences]


def state_table(trace: PlayerData, frame: FrameData, most: int = _MOST_ROWS) -> list[Block]:
    """If there are many members, the tight ones and then those that still ask for something come first."""
    rows = trace["states"][frame["state"]]["rows"]
    left_out = len(rows) > most or not trace["listed"]
    if len(rows) > most:
        rows = sorted(rows, key=lambda row: (row["done"], not row["mark"], row["dominator"] is not None))
    cells: list[list[Words]] = []
    for row in rows[:most]:
        remark: Words = [row["mark"]] if row["mark"] else []
        if row["dominator"] is not None and not row["done"]:
            remark.append(", dominated" if remark else "dominated")
        name = clipped(trace["members"][row["member"]]["name"])
        cells.append([[name], [short(trace, row["pi"])], [short(trace, row["load"])], remark])
    head: list[Words] = [[f"some {trace['noun']}s" if left_out else trace["noun"]], ["π̄_P"], ["ρ̄(P)"], []]
    return [Table(head, cells)] if cells else []


def limit_table(trace: PlayerData, frame: FrameData) -> list[Block]:
    limits = trace["steps"][frame["step"]]["limits"] if "step" in frame else []
    rows: list[list[Words]] = [
        [[x["name"]], words_of(trace, x["note"]) if x["value"] is None else [short(trace, x["value"])]]
        for x in limits
    ]
    return [Table([["limit on ε"], ["value"]], rows)] if rows else []


def lottery_so_far(trace: PlayerData, frame: FrameData) -> list[Block]:
    strip, count = frame["strip"]
    pieces = trace["strips"][strip]["pieces"][:count]
    rows: list[list[Words]] = [[["…"], []]] if len(pieces) > _MOST_ROWS else []
    for piece in pieces[-_MOST_ROWS:]:
        chosen = [trace["elements"][e] for e in set_of_trace(trace, piece["set"])]
        rows.append([set_of(chosen), [short(trace, piece["p"])]])
    return [Table([["S"], ["z_S"]], rows)] if rows else []


def short(trace: PlayerData, number: int) -> str:
    """As long as the player lets a number be in a sentence."""
    value = number_of(trace, number)
    return as_short(value, LONGEST_FRACTION).replace("-", "−", value < 0)
