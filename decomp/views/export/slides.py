"""Slides: a lecture with the theorem and its proof, or every frame of a run."""

from collections.abc import Iterator, Sequence
from itertools import islice

from decomp.core.question import MU_MEANING
from decomp.core.roster import Roster
from decomp.views.export.blocks import Block, Code, Columns, Heading, Paragraph, Section, Table
from decomp.views.export.frame import heading_of, words_of
from decomp.views.export.notation import plain
from decomp.views.export.outcome import (
    achieved,
    checked,
    iteration_tables,
    lottery_table,
    miniatures,
    verdict,
    witness,
)
from decomp.views.export.problem import Solved, folded, problem_figure, problem_tables, statement
from decomp.views.export.proof import Argument, proof_slides, roster_key, terms
from decomp.views.export.steps import chapters, chosen_frame, pictures_of
from decomp.views.export.tex import printed_length
from decomp.views.player.data import PlayerData
from decomp.views.player.run import ALGORITHM_1
from decomp.views.player.words import Words

#: A run with more iterations than this has one slide for each, in place of one for each frame.
MOST_IN_FULL = 12
#: What fits on a slide: the elements of a set, the lines of a table, and the letters of a line.
_MOST_ELEMENTS, _MOST_LINES, _LETTERS = 12, 13, 76
#: The most slides that the given numbers may take.
_MOST_GIVEN = 4
#: In centimetres.
_PICTURE_HEIGHT = 5.6


def lecture(solved: Solved, focus: int) -> Iterator[Section]:
    """The problem and the theorem, one iteration in full and all as a table, the proof, and the answer."""
    trace, argument = solved.trace, Argument(solved, focus)
    yield from _problem(solved)
    groups = chapters(trace)[0]
    iterations = [steps for steps in groups if trace["frames"][steps[0]]["iteration"] is not None]
    shown = (iterations or groups or [[0]])[0]
    yield from _method(solved, trace["frames"][shown[0]]["listing"])
    if solved.result.violated:
        yield _frame_slide(trace, 0)
    else:
        yield Section(["What is to be proved"], argument.statement())
        key = roster_key(solved.instance.system.noun)
        yield Section(["How to read the pictures"], [pictures_of(trace, shown[0], _PICTURE_HEIGHT), key])
        yield from (_frame_slide(trace, step) for step in shown)
        for title, table in iteration_tables(solved, _MOST_ELEMENTS):
            yield from _paged(title, [table])
        yield from proof_slides(argument)
    yield from _answer(solved)


def _problem(solved: Solved) -> Iterator[Section]:
    yield Section(
        ["The problem"], _beside(problem_figure(solved, compact=True), [Paragraph(statement(solved))])
    )
    yield from _given(solved)


def every_frame(solved: Solved) -> Iterator[Section]:
    trace = solved.trace
    yield from _problem(solved)
    groups, note = chapters(trace)
    in_full = sum(trace["frames"][steps[0]]["iteration"] is not None for steps in groups) <= MOST_IN_FULL
    shown: set[int] = set()
    for steps in groups:
        if (listing := trace["frames"][steps[0]]["listing"]) not in shown:
            shown.add(listing)
            yield from _method(solved, listing)
        if len(steps) == 1 or (in_full and not note):
            yield from (_frame_slide(trace, step) for step in steps)
        else:
            yield _iteration_slide(trace, steps)
    for title, table in iteration_tables(solved, _MOST_ELEMENTS):
        if len(table.rows) > 1 or note:
            yield from _paged(title, [Paragraph(note), table] if note else [table])
            note = []
    if note:
        yield Section(["The other steps"], [Paragraph(note)])
    yield from _answer(solved)


def _given(solved: Solved) -> list[Section]:
    title: Words = ["The given numbers"]
    tables = [folded(table, _LETTERS) for table in problem_tables(solved, _MOST_ELEMENTS)]
    pages = list(islice(_paged(title, tables), _MOST_GIVEN + 1))
    if len(pages) <= _MOST_GIVEN:
        return pages
    more = Paragraph(["These are only the first. The instance file has all the numbers."])
    return [Section(title, [*pages[0].blocks, more])]


def _method(solved: Solved, position: int) -> Iterator[Section]:
    trace = solved.trace
    listing = trace["listings"][position]
    yield Section([listing["title"]], [Code(listing["lines"])])
    if listing["title"] == ALGORITHM_1.title:
        symbols = [Paragraph([f"{MU_MEANING}."], "μ:")] if "μ" in solved.instance.origin.rule else []
        yield Section([f"The terms of {listing['title']}"], [*symbols, *terms(trace["noun"])])


def _beside(picture: Sequence[Block], words: Sequence[Block]) -> Sequence[Block]:
    return [Columns([(0.54, picture), (0.44, words)])] if picture else words


def _frame_slide(trace: PlayerData, step: int) -> Section:
    frame = trace["frames"][step]
    words = Paragraph(words_of(trace, frame["brief"]))
    return Section([heading_of(frame)], [pictures_of(trace, step, _PICTURE_HEIGHT), words])


def _iteration_slide(trace: PlayerData, steps: Sequence[int]) -> Section:
    frames = [trace["frames"][step] for step in steps]
    words = [Paragraph(words_of(trace, x["brief"])) for x in frames if x["kind"] in ("choose", "epsilon")]
    pictures = pictures_of(trace, chosen_frame(trace, steps), _PICTURE_HEIGHT - 1)
    return Section([frames[0]["chapter"]], [pictures, *words])


def _answer(solved: Solved) -> Iterator[Section]:
    if not solved.result.strip:
        yield from _paged(
            ["The answer"], [verdict(solved), *witness(solved, _MOST_ELEMENTS), *checked(solved)]
        )
        return
    compared = [x if isinstance(x, Paragraph) else folded(x, _LETTERS) for x in achieved(solved)]
    if compared:
        hit = Roster.of(solved.result.strip).hit
        is_met = all(hit(p.elements) >= p.pi for _, p in solved.members)
        title = "Every requirement is met" if is_met else "Some requirements are met only in part"
        yield from _paged([title], [*compared, *checked(solved)])
    if pictures := miniatures(solved, 3 if _has_few_sets(solved) else 4, 2.6):
        yield Section(["The lottery"], pictures)
    else:
        yield from _paged(["The lottery"], [verdict(solved), lottery_table(solved, _MOST_ELEMENTS)])


def _has_few_sets(solved: Solved) -> bool:
    return not solved.result.is_compact and len(solved.result.lottery) <= 6


def _paged(title: Words, blocks: Sequence[Block]) -> Iterator[Section]:
    """As many slides as the blocks need. A table may go on from one to the next, and a heading starts one."""
    page: list[Block] = []
    used = 0
    for block in (part for whole in blocks for part in _cut(whole)):
        lines = _lines(block)
        if page and (used + lines > _MOST_LINES + 3 or isinstance(block, Heading)):
            yield Section(title, page)
            page, used = [], 0
        page.append(block)
        used += lines
    yield Section(title, page)


def _cut(block: Block) -> Iterator[Block]:
    if not isinstance(block, Table):
        yield block
        return
    rows: list[Sequence[Words]] = []
    for row in block.rows:
        if rows and _lines(Table(block.head, [*rows, row])) > _MOST_LINES + 1:
            yield Table(block.head, rows)
            rows = []
        rows.append(row)
    yield Table(block.head, rows)


def _lines(block: Block) -> int:
    def lines(cells: Sequence[Words]) -> int:
        return 1 + sum(printed_length(plain(cell)) + 1 for cell in cells) // (_LETTERS + 10)

    if isinstance(block, Table):
        return 2 + sum(map(lines, block.rows))
    return lines([block.words]) if isinstance(block, Paragraph) else 1
