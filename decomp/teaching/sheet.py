"""What a student gets for one variant, and the table of iterations that the solutions fill in."""

from collections.abc import Iterator
from math import ceil

from decomp.core.residual import Residual
from decomp.core.system import Member
from decomp.core.trace import Step
from decomp.methods.dominance import dominates
from decomp.teaching.variants import DENOMINATOR
from decomp.views.export.blocks import Block, Columns, Form, Paragraph, Section, Table
from decomp.views.export.citation import SOURCE
from decomp.views.export.notation import plain
from decomp.views.export.problem import Solved, element_table, folded, member_table, problem_figure, statement
from decomp.views.player.limits import limits_of
from decomp.views.player.words import Element, Words, say, series, set_of

_RULES = {
    "Words.": "S hits a {noun} P if they share an element, and meets it k times if they share k. ρ̄ and π̄ are "
    "what is left of ρ and π, and start as those. ρ̄(P) adds up ρ̄ over P. P is tight if ρ̄(P) = π̄_P. Q "
    "dominates P if π̄_P < π̄_Q and π̄_P + ρ̄(Q ∖ P) ≤ π̄_Q, where Q ∖ P are the elements of Q outside P.",
    "Choose S.": "While some π̄_P is positive, choose a set S that obeys these three rules.{recipe}",
    "(S1)": "S holds only elements with ρ̄ > 0.",
    "(S2)": "S meets each tight {noun} at most once.",
    "(S3)": "S hits each {noun} that has π̄ > 0 and that nothing dominates.",
    "Find ε.": "S gets the probability ε, the smallest of three limits: min ρ̄ on S, max π̄ and δ(S). That is "
    "the least (ρ̄(P) − π̄_P)/(k − 1) of the {noun}s that S meets k ≥ 2 times, or ∞ if there is none.",
    "Update.": "Lower ρ̄ on S by ε. Lower π̄ by ε for every {noun}, hit or not. It may go below 0.",
}
_RECIPE = (
    " One such set has every element with ρ̄ > 0, except those that come after another such element on a "
    "tight {noun}."
)
_RUN = "Use the table on the next page. More than one S may be right."
_COLUMNS = (
    "Each column is one iteration. Its numbers are those before the step, so the first has the given ρ and "
    "π. You may not need all columns. If the names of the tight or the dominated {noun}s do not fit, write t "
    "or d beside their π̄."
)
_FINISH = (
    "Each S gets its ε, and the empty set gets what is left. If some ρ̄ is left over, add its element to sets "
    "that lack it, on that much probability (Lemma 1). Check every marginal and every requirement."
)
_ROSTER = (
    "Lay your sets along these {days} days from the left, each on ε·{days} of them. Shade an element’s row "
    "where it is drawn, and a {noun}’s row where it is hit. Then mark each {noun}’s row at π·{days} days. Is "
    "every row shaded for long enough?"
)
_WHY = (
    "For each iteration but the last, name an element of its S that runs out, or else two that now lie on "
    "one tight {noun}. Why can no later iteration name the same again, and why does the loop therefore end?"
)
#: The share of the width that a letter of a row's label takes; and the height of all rows, in millimetres.
_LETTER, _HEIGHT = 0.012, 210


def task(solved: Solved, number: int, iterations: int) -> list[Section]:
    """Three pages: the problem with the rules, the table, and the roster with a question."""
    noun = solved.instance.system.noun
    recipe = _RECIPE.format(noun=noun) if solved.result.rule == "network" else ""
    # Lemma 1 splits at most one set for each element.
    most_sets = iterations + 1 + len(solved.instance.elements)
    problem: list[Block] = [
        Form([([], 0.1), ([], 0.9)], [["Name"]]),
        Paragraph(statement(solved)),
        *given(solved),
        *(Paragraph([text.format(noun=noun, recipe=recipe)], lead) for lead, text in _RULES.items()),
        Paragraph([_RUN], "1. Run Algorithm 1."),
        Paragraph([_FINISH], "2. Write down the lottery."),
        Form([(["S"], 0.18), (["z_S"], 0.07)] * 4, [[]] * ceil(most_sets / 4), 6),
    ]
    labels = _labels(solved)
    first = _LETTER * max(len(plain(label)) for label in labels)
    columns: list[tuple[Words, float]] = [([str(i + 1)], (1 - first) / iterations) for i in range(iterations)]
    table = Form([(["iteration"], first), *columns], labels, min(11, _HEIGHT / len(labels)))
    return [
        Section([f"Algorithm 1 by hand: variant {number}"], problem, new_page=number > 1),
        Section(
            [f"The iterations of variant {number}"],
            [Paragraph([_COLUMNS.format(noun=noun)]), table],
            new_page=True,
        ),
        Section([f"The roster of variant {number}"], _roster_and_question(solved), new_page=True),
    ]


def _roster_and_question(solved: Solved) -> list[Block]:
    noun = solved.instance.system.noun
    names: list[Words] = [[Element(e)] for e in solved.instance.elements]
    names += [[name] for name, _ in _members(solved)]
    first = _LETTER * max(len(plain(name)) + 4 for name in names)
    days: list[tuple[Words, float]] = [([str(i + 1)], (1 - first) / DENOMINATOR) for i in range(DENOMINATOR)]
    return [
        Paragraph([_ROSTER.format(noun=noun, days=DENOMINATOR)], "3. Fill in the roster."),
        Form([(["day"], first), *days], names),
        Paragraph([_WHY.format(noun=noun)], "4. Why does it end?"),
        Form([([], 1)], [[]], 45),
        SOURCE,
    ]


def given(solved: Solved) -> list[Block]:
    figures = problem_figure(solved, compact=True, height=6)
    members = [folded(table, 56) for table in member_table(solved)]
    return [Columns([(0.44, figures), (0.54, [*members, folded(element_table(solved), 44)])])]


def filled_table(solved: Solved) -> Table:
    run = solved.result.runs[0]
    steps = zip(run.states(solved.instance.system), run.steps, strict=False)
    columns = [list(_column(solved, state, step)) for state, step in steps]
    head: list[Words] = [["iteration"], *(say("{i}", i=i + 1) for i in range(len(columns)))]
    return Table(head, list(zip(_labels(solved), *columns, strict=True)))


def _members(solved: Solved) -> list[tuple[Element, Member]]:
    return [(Element(name), p) for name, p in solved.members if p.elements]


def _labels(solved: Solved) -> list[Words]:
    return [
        *(say("ρ̄({e})", e=Element(e)) for e in solved.instance.elements),
        *(say(label, p=name) for name, _ in _members(solved) for label in ("π̄ of {p}", "ρ̄({p})")),
        *(say(label) for label in ("tight", "dominated", "S", "min ρ̄ on S", "max π̄", "δ(S)", "ε")),
    ]


def _column(solved: Solved, state: Residual, step: Step) -> Iterator[Words]:
    members = _members(solved)
    for e in solved.instance.elements:
        yield [state.rho[e]]
    for _, p in members:
        yield [state.pi(p)]
        yield [p.load(state.rho)]
    tight = [name for name, p in members if state.slack(p) == 0]
    dominated = [name for name, p in members if any(dominates(q, p, state.rho) for _, q in members)]
    yield from (series(names, len(names), last=", ") or ["none"] for names in (tight, dominated))
    yield set_of(step.set, 8)
    for limit in limits_of(state, step, [p for _, p in members]):
        yield ["∞" if limit.value is None else limit.value]
    yield [step.epsilon]
