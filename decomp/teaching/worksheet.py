"""A worksheet and its solutions, as the files that a teacher hands out and keeps."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from urllib.parse import urlencode

from decomp.core.budget import Budget
from decomp.core.trace import Step
from decomp.formats.instance_file import write_document
from decomp.formats.link import link_text
from decomp.teaching.sheet import filled_table, given, task
from decomp.teaching.variants import DENOMINATOR, Difficulty, Variant, sizes_of, variants
from decomp.views.export.blocks import Block, Columns, Figure, Heading, Link, Paragraph, Section, Table
from decomp.views.export.citation import SOURCE
from decomp.views.export.frame import words_of
from decomp.views.export.latex import as_article
from decomp.views.export.notation import plain
from decomp.views.export.outcome import achieved, lottery_table
from decomp.views.export.printed import as_printable
from decomp.views.export.problem import Solved
from decomp.views.export.roster import roster_sketch
from decomp.views.export.steps import chapter_blocks, chapters
from decomp.views.player.playback import playback
from decomp.views.player.words import Words, say, series, set_of
from decomp.views.proofs.ending import ledger

_OTHER_ANSWERS = (
    "Every choice of sets that fulfil (S1), (S2) and (S3) was followed to its end. Each one finishes, and "
    f"its numbers are multiples of 1/{DENOMINATOR}. Each iteration below lists the other sets that are right "
    "at that point. After one of them the later columns differ, and the app marks those: on its page Your "
    "turn, click the student’s S, press Check S, and type their ε."
)
_BY_LINK = "Each solution starts with a link that opens its variant there. If the app has moved, use files. "
_BY_FILE = (
    "The variants are the files variant-1.json and so on. They lie beside this file, or else in the app’s "
    "download “All, with LaTeX (zip)”. To open one, go to Draw or upload, press Upload or paste, choose the "
    "file, press Open it, and go to Your turn."
)
_WHY_IT_ENDS = (
    "ρ̄ never grows, so an element runs out only once, and (S1) then bars it. A pair on a tight {noun} "
    "stays on one: if S hits that {noun} it does so once and leaves it tight, and otherwise a tight {noun} "
    "that dominates it holds the pair. So (S2) bars the pair. There are only so many elements and pairs "
    "(Lemma 5)."
)
_TOP_UPS = (
    "Many top-ups by Lemma 1 are right, and the solutions and the app show only one. To check a student’s "
    "lottery by hand, add up the probabilities three times. All of them must give 1. Those of the sets that "
    "hold an element e must give exactly ρ_e. Those of the sets that hit a {noun} P must give at least π_P."
)


def usual_size(family: str) -> int:
    return min(5, sizes_of(family)[-1])


def worksheet(
    family: str = "Network",
    size: int | None = None,
    seed: int = 1,
    number: int = 4,
    budget: Budget | None = None,
    turn_page: str = "",
) -> dict[str, bytes]:
    """By their names: the sheet and the solutions as HTML and LaTeX, and the instance of each variant.

    With the address of the app's page Your turn, the solutions link each variant to it. The same arguments
    give the same files. Raises InputError, and OutOfBudget if a budget is given.
    """
    size = usual_size(family) if size is None else size
    made = variants(family, size, seed, number, budget)
    iterations = max(variant.longest for variant in made)
    files, sheet = dict[str, bytes](), list[Section]()
    solutions = [_for_the_teacher(f"{family.lower()}, size {size}, seed {seed}", made, bool(turn_page))]
    for i, variant in enumerate(made, 1):
        # Only the solutions name the seed, with which anybody could make them.
        document = variant.document | {"title": f"Worksheet, variant {i}"}
        trace = playback(document, variant.instance, variant.result).data
        solved = Solved(document, variant.instance, variant.result, trace)
        sheet += task(solved, i, iterations)
        worked = list(_worked(solved, variant))
        if turn_page:
            address = f"{turn_page}?{urlencode({'instance': link_text(document)})}"
            worked.insert(0, Link([f"Mark another answer to variant {i} in the app"], address))
        solutions.append(Section([f"Solution of variant {i}"], worked, new_page=True))
        files[f"variant-{i}.json"] = write_document(document).encode()
    return _files("sheet", "Worksheet", sheet) | _files("solutions", "Solutions", solutions) | files


def _files(stem: str, title: str, sections: Sequence[Section]) -> dict[str, bytes]:
    return {
        f"{stem}.html": as_printable(title, sections).encode(),
        f"{stem}.tex": as_article("", sections).encode(),
    }


def _for_the_teacher(source: str, made: Sequence[Variant], linked: bool) -> Section:
    noun = made[0].instance.system.noun
    return Section(
        [f"Solutions: {source}"],
        [
            Paragraph([what_it_exercises(made[0].difficulty)], "Equally hard."),
            Paragraph([_OTHER_ANSWERS], "Other answers."),
            Paragraph([_BY_LINK + _BY_FILE if linked else _BY_FILE], "Opening a variant."),
            Paragraph([_TOP_UPS.format(noun=noun)], "Other lotteries."),
            Table([["variant"], ["the sets S of the worked solution, each with its ε"]], list(_key(made))),
            SOURCE,
        ],
    )


def _key(made: Sequence[Variant]) -> Iterator[list[Words]]:
    for i, variant in enumerate(made, 1):
        steps = [[*set_of(step.set, 8), ": ", step.epsilon] for step in variant.result.runs[0].steps]
        yield [[str(i)], series(steps, len(steps), "; ", "; ")]


def what_it_exercises(difficulty: Difficulty) -> str:
    ideas = {
        "δ(S)": difficulty.delta_binds,
        "dominance": difficulty.needs_dominance,
        "Lemma 1": difficulty.tops_up,
    }
    used, unused = ([idea for idea in ideas if ideas[idea] == wanted] for wanted in (True, False))
    return (
        f"Each variant has {difficulty.members} sets to hit. Its worked solution takes "
        f"{difficulty.iterations} iterations."
        + (f" It needs {plain(series(used))}." if used else "")
        + (f" It does not need {plain(series(unused, last=' or '))}." if unused else "")
        + " Other choices of S may differ in that."
    )


def _worked(solved: Solved, variant: Variant) -> Iterator[Block]:
    trace, run = solved.trace, variant.result.runs[0]
    yield from given(solved)
    yield filled_table(solved)
    for steps in chapters(trace)[0]:
        frame = trace["frames"][steps[0]]
        if (i := frame["iteration"]) is not None:
            yield Heading([frame["chapter"]])
            yield from chapter_blocks(trace, steps, 6.5)
            yield Paragraph(_other_choices(variant.choices[i], run.steps[i]), "Other choices.")
    yield Heading(["The lottery"])
    yield Paragraph(words_of(trace, trace["frames"][-2]["text"]))
    yield Columns([(0.45, [lottery_table(solved)]), (0.5, achieved(solved))])
    yield Heading(["The roster, and why it ends"])
    used = ledger(run.steps)
    roster = Figure(roster_sketch(trace, len(trace["frames"]) - 2), height=7)
    yield Columns([(0.52, [roster]), (0.46, [Table(used.head, used.rows)])])
    yield Paragraph([_WHY_IT_ENDS.format(noun=variant.instance.system.noun)])


def _other_choices(choices: Mapping[tuple[str, ...], Fraction], taken: Step) -> Words:
    by_epsilon = defaultdict[Fraction, list[Words]](list)
    for chosen in sorted(choices, key=lambda chosen: (len(chosen), chosen)):
        if set(chosen) != set(taken.set):
            by_epsilon[choices[chosen]].append(set_of(chosen, len(chosen)))
    if not by_epsilon:
        return ["No other set is right here."]
    groups = [
        say("{sets} with ε = {epsilon}", sets=series(sets, len(sets), last=" or "), epsilon=epsilon)
        for epsilon, sets in sorted(by_epsilon.items())
    ]
    return ["Also right: ", *series(groups, len(groups), "; ", "; "), ". No further set is."]
