"""What the LaTeX document and the printed page of a result consist of."""

from decomp.views.export.blocks import Block, Code, Figure, Heading, Paragraph, Section
from decomp.views.export.citation import SOURCE
from decomp.views.export.frame import caption_of, frame_of, heading_of, words_of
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
from decomp.views.export.roster import roster_sketch
from decomp.views.export.sketch import has_legible_numbers, on_paper
from decomp.views.export.steps import chapter_blocks, chapters
from decomp.views.player.words import Verbatim

#: On the printed page, the sets of a table are cut short so that it has about so many names in all.
_MOST_NAMES = 10_000


def article(solved: Solved, step: int) -> list[Section]:
    """The problem, one frame unless that is the first, and the result. No set is cut short."""
    trace, still = solved.trace, frame_of(solved.trace, step)[0]
    result: list[Block] = [verdict(solved)]
    if step and still.picture["type"] != "none":
        frame = trace["frames"][step]
        moment = caption_of(trace, step) if has_legible_numbers(still) else [f"{heading_of(frame)}."]
        caption = [*moment, " ", *words_of(trace, frame["text"])]
        result.append(Figure(on_paper(still), caption, _height(solved)))
        result.append(
            Figure(
                roster_sketch(trace, step), ["The roster at that moment. ", *words_of(trace, frame["brief"])]
            )
        )
    for title, table in iteration_tables(solved):
        result += [Heading(title), table]
    if solved.result.strip:
        result += [Heading(["The lottery"]), lottery_table(solved)]
    if reasons := witness(solved):
        result += [Heading(["The reason"]), *reasons]
    return [problem_section(solved, None), Section(["The result"], [*result, *checked(solved), SOURCE])]


def handout(solved: Solved) -> list[Section]:
    """The problem, every iteration, and the answer."""
    trace, result = solved.trace, solved.result
    sets = len(result.strip if result.is_compact else result.lottery)
    rows = max(1, sets, len(solved.members), sum(len(run.steps) for run in result.runs))
    most = max(8, _MOST_NAMES // rows)
    sections = [problem_section(solved, most)]
    sections += [Section([listing["title"]], [Code(listing["lines"])]) for listing in trace["listings"]]
    groups, note = chapters(trace)
    for steps in groups:
        sections.append(Section([trace["frames"][steps[0]]["chapter"]], chapter_blocks(trace, steps, 6.5)))
    for title, table in iteration_tables(solved, most):
        sections.append(Section(title, [Paragraph(note), table] if note else [table]))
        note = []
    if note:
        sections.append(Section(["The other steps"], [Paragraph(note)]))
    answer: list[Block] = [verdict(solved), *witness(solved, most)]
    if result.strip:
        answer += [*miniatures(solved, 4, 3), lottery_table(solved, most)]
        answer += [x if isinstance(x, Paragraph) else folded(x) for x in achieved(solved)]
    return [*sections, Section(["The answer"], [*answer, *checked(solved), SOURCE])]


def _height(solved: Solved) -> float:
    return 9 if len(solved.instance.elements) < 20 else 17


def problem_section(solved: Solved, most: int | None) -> Section:
    about = solved.document.get("description")
    blocks: list[Block] = [Paragraph([Verbatim(about)])] if about else []
    blocks += [
        Paragraph(statement(solved)),
        *problem_figure(solved, height=_height(solved)),
    ]
    return Section(["The problem"], [*blocks, *map(folded, problem_tables(solved, most))])
