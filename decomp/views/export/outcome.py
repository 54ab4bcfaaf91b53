"""A result on paper: its iterations, and its lottery or the reason why there is none."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from decomp.core.budget import budget_in_force
from decomp.core.result import Certificate
from decomp.core.roster import Roster
from decomp.formats.result_file import roster_json
from decomp.views import report
from decomp.views.export.blocks import Block, Columns, Figure, Heading, Paragraph, Table
from decomp.views.export.frame import number_of, phrase_of, words_of
from decomp.views.export.problem import Solved, problem_still, set_rows
from decomp.views.export.sketch import thumbnail
from decomp.views.player.words import Element, Verbatim, Words, say, set_of

#: A lottery of at most so many sets, on at most so many elements, is also shown as small pictures.
_MOST_MINIATURES, _MOST_ELEMENTS = 12, 30
_LIMITS = {"marginal": "min ρ̄ on S", "requirement": "max π̄", "slack": "δ(S)"}


def verdict(solved: Solved) -> Paragraph:
    result = solved.result
    if not result.strip:
        return Paragraph(words_of(solved.trace, solved.trace["frames"][-1]["text"]))
    stuck = "Algorithm 1 is stuck. Still, there" if result.stuck_run else "There"
    return Paragraph([f"{stuck} is {report.verdict(solved.instance, result)}."])


def checked(solved: Solved) -> list[Paragraph]:
    return [Paragraph([Verbatim(f"Checked exactly: {solved.result.check}.")])] if solved.result.check else []


def iteration_tables(solved: Solved, most: int | None = None) -> Iterator[tuple[Words, Table]]:
    """Each run with its title. With ``most``, a set is cut short after so many elements."""
    result = solved.result
    runs = result.runs or ((result.stuck_run,) if result.stuck_run else ())
    for number, run in enumerate(runs, 1):
        rows: list[Sequence[Words]] = []
        for i, step in enumerate(run.steps, 1):
            rows += set_rows([[str(i)]], step.set, [[step.epsilon], [_LIMITS[step.size.binding]]], most)
        if run.refusal:
            rows.append([[str(len(run.steps) + 1)], ["Algorithm 1 stops without an ASC."], [], []])
        title = say("Extreme point {i}, with weight {w}", i=number, w=run.weight) if runs[1:] else []
        if rows:
            yield title or ["The iterations"], Table([[], ["S"], ["ε"], ["limit"]], rows)
    if peels := result.peels:
        rows = [row for i, x in enumerate(peels, 1) for row in set_rows([[str(i)]], x.set, [[x.p]], most)]
        yield ["The iterations"], Table([[], ["S"], ["ε"]], rows)


def lottery_table(solved: Solved, most: int | None = None) -> Table:
    system, result, each = solved.instance.system, solved.result, budget_in_force().each
    if result.is_compact:
        stretches = each(roster_json(solved.instance, Roster.of(result.strip)).items())
        lines: list[Sequence[Words]] = [
            [[Verbatim(e)], [start], [end]] for e, row in stretches for start, end in row
        ]
        return Table([["element"], ["drawn from"], ["to"]], lines)
    rows = [
        row
        for chosen, p in each(result.lottery.items())
        for row in set_rows([], system.ordered(chosen), [[p]], most)
    ]
    return Table([["S"], ["z_S"]], rows)


def miniatures(solved: Solved, per_row: int, height: float) -> list[Columns]:
    """Each set of a small lottery on its own copy of the picture."""
    if solved.result.is_compact:
        return []
    system, lottery, still = solved.instance.system, solved.result.lottery, problem_still(solved)
    is_small = len(lottery) <= _MOST_MINIATURES and len(system.elements) <= _MOST_ELEMENTS
    if still.picture["type"] != "graph" or not is_small:
        return []
    figures: list[list[Block]] = []
    for chosen, p in lottery.items():
        marked = replace(still, marks={"chosen": sorted(system.index[e] for e in chosen)}, weights=None)
        figures.append([Figure(thumbnail(marked), [*set_of(system.ordered(chosen), 5), ": ", p], height)])
    figures += [[]] * (-len(figures) % per_row)
    share = round(0.96 / per_row, 3)
    return [Columns([(share, x) for x in figures[i : i + per_row]]) for i in range(0, len(figures), per_row)]


def achieved(solved: Solved) -> list[Paragraph | Table]:
    """What each member requires, against how often the lottery hits it."""
    trace = solved.trace
    if "answer" not in trace or (answer := trace["answer"])["type"] != "lottery" or not answer["members"]:
        return []
    rows: list[list[Words]] = []
    for target in answer["members"]:
        required, hit = number_of(trace, target["required"]), number_of(trace, target["achieved"])
        rows.append([[Element(trace["members"][target["of"]]["name"])], [required], [hit]])
    table = Table([[f"{trace['noun']} P"], ["π_P"], ["is hit"]], rows)
    return [Paragraph([answer["selection"]]), table] if answer["selection"] else [table]


def witness(solved: Solved, most: int | None = None) -> list[Block]:
    """The player's argument, and the numbers of a certificate."""
    trace, blocks = solved.trace, list[Block]()
    if "answer" in trace and (answer := trace["answer"])["type"] == "witness":
        blocks += [Paragraph(phrase_of(trace, words)) for words in answer["argument"]]
    if proof := solved.result.certificate:
        blocks += _certificate(solved, proof, most)
    return blocks


def _certificate(solved: Solved, proof: Certificate, most: int | None) -> Iterator[Block]:
    rho = solved.instance.rho
    sets: list[Sequence[Words]] = []
    for p, y in proof.sets:
        sets += set_rows([[Element(solved.name_of(p))]], p.elements, [[p.pi], [y]], most)
    yield Heading(["The certificate"])
    yield Table([["P"], ["elements"], ["π_P"], ["y_P"]], sets)
    yield Table([["e"], ["ρ_e"], ["w_e"]], [[[Element(e)], [rho[e]], [w]] for e, w in proof.elements])
    yield Paragraph(
        say(
            "All other y_P and w_e are zero. Let y(S) add up y_P over the {noun}s that S hits. Every "
            "S ⊆ E has y(S) − w(S) ≤ {bound}, and so does every lottery in expectation. A feasible "
            "lottery would have at least ∑_P y_P π_P − ∑_e w_e ρ_e = {need}.",
            noun=solved.instance.system.noun,
            bound=proof.bound,
            need=proof.need(rho),
        )
    )
