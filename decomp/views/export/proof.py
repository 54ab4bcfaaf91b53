"""Why a run ends and is right, and why its rule works: as a document, and as slides."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from decomp.core.budget import budget_in_force
from decomp.core.finding import Theorem
from decomp.families import build
from decomp.formats.samples import sample, sample_titles
from decomp.solving.solver import HYPOTHESIS_SECONDS, solve
from decomp.structure.survey import Survey
from decomp.views.export.blocks import Block, Code, Columns, Paragraph, Section, Table
from decomp.views.export.citation import EARLIER_WORK, SOURCE
from decomp.views.export.documents import problem_section
from decomp.views.export.notation import plain
from decomp.views.export.outcome import checked, iteration_tables, verdict
from decomp.views.export.problem import Solved
from decomp.views.export.stages import stage_blocks
from decomp.views.glossary import GLOSSARY, meaning
from decomp.views.picture import picture
from decomp.views.player.run import ALGORITHM_1
from decomp.views.player.words import Verbatim, Words, series
from decomp.views.proofs.case import Case
from decomp.views.proofs.line import Line, Proof
from decomp.views.proofs.topics import TOO_LARGE, TOPICS, case_of, rule_topic

_TERMS = "ρ̄", "π̄", "(⋆)", "tight", "dominates", "ASC", "(S1)", "(S2)", "(S3)", "δ(S)"
_ROSTER = (
    "The lottery lies along [0, 1], read as days. Today is the sum of all ε so far. Right of it, each "
    "element has a bar of length ρ̄, and each {noun} has its bars end to end and a mark at π."
)
_THEOREM_2_1 = (
    "Let ρ fulfil (⋆). If there is an ASC in every iteration, then Algorithm 1 ends after at most as many "
    "iterations as there are elements and pairs of elements, and gives a lottery that meets every "
    "requirement."
)
_CHECKED = "Below each line are the facts that bear it out on this instance, worked out exactly."
#: The heights of a drawing and of a roster, in centimetres.
_ON_PAGE, _ON_SLIDE = (5, 5.6), (4.6, 4.8)
#: With more members, the type of a roster gets too small.
_MOST_ROWS = 4
#: For these, the document adds a sample wherever the instance lacks a case, and the slides do not.
_IN_TWO_PARTS = "ending", "residuals", "balanced"


def terms(noun: str) -> list[Paragraph]:
    noun = "set P" if noun == "set" else noun
    return [
        Paragraph(["S hits or meets P if they share an element."], "hit, meet:"),
        *(Paragraph([f"{meaning(term, noun)}."], f"{term}:") for term in _TERMS),
    ]


def roster_key(noun: str) -> Paragraph:
    return Paragraph([_ROSTER.format(noun=noun)], "The roster.")


class Argument:
    """The proofs that bear on one result."""

    def __init__(self, solved: Solved, focus: int) -> None:
        self.solved, budget = solved, budget_in_force()
        names = {p: name for name, p in solved.members}
        self.case = case_of(solved.instance, solved.trace["picture"], solved.result, names, budget, focus)
        if self.case:
            self.case.most_rows = _MOST_ROWS
        self.rule = rule_topic(solved.result, self.case)
        self.survey = (
            self.case.survey if self.case else Survey(solved.instance.system, budget, HYPOTHESIS_SECONDS)
        )
        self.has_run = bool(solved.result.runs or solved.result.stuck_run)

    @cached_property
    def theorem(self) -> Theorem:
        return next(x for x in self.survey.theorems if x.name == TOPICS[self.rule].source)

    def proofs(self, name: str, *, in_full: bool) -> Iterator[tuple[Proof, Words]]:
        """On this instance; and on a sample where it has no case, with words that say so."""
        own = TOPICS[name].prove(self.case) if self.case else Proof([], [TOO_LARGE], TOPICS[name].sample)
        if own.lines:
            yield own, []
        if own.sample and (not own.lines or own.needs_sample or (in_full and name in _IN_TWO_PARTS)):
            title = Verbatim(sample_titles()[own.sample])
            yield (
                TOPICS[name].prove(_sample_case(own.sample)),
                [*own.lack, " Here is the sample “", title, "”."],
            )

    def statement(self) -> list[Block]:
        theorem = self.theorem
        rows: list[list[Words]] = [
            [[x.hypothesis], [x.verdict], [Verbatim(x.detail)]] for x in theorem.hypotheses
        ]
        claim = GLOSSARY[theorem.name]
        symbols = [x for x in ("(C')", "(SM)", "(CS)") if any(x in y.hypothesis for y in theorem.hypotheses)]
        return [
            *([Paragraph([_THEOREM_2_1], "Theorem 2.1.")] if self.has_run else []),
            Paragraph([f"{claim[0].upper()}{claim[1:]}."], f"{theorem.name}."),
            Table([["hypothesis"], ["here"], ["because"]], rows),
            *(Paragraph([f"{GLOSSARY[symbol]}."], f"{symbol}:") for symbol in symbols),
        ]

    def topics(self, *, in_full: bool) -> list[str]:
        if not self.has_run:
            return [self.rule]
        is_finished = self.case is None or self.case.is_finished
        main = ["ending", "serving", self.rule] if is_finished else ["ending", self.rule]
        if not in_full:
            return main
        odd_cycle = ["balanced"] if all(x.applies is False for x in self.survey.theorems) else []
        return ["dominance", *main, *odd_cycle, "residuals"] if is_finished else [*main, *odd_cycle]


def _sample_case(name: str) -> Case:
    document = sample(name)
    instance = build(document)
    case = case_of(instance, picture(document), solve(instance), {}, budget_in_force())
    assert case
    return case


def _facts(line: Line) -> list[Block]:
    return [*(Paragraph(x.words, "Holds:" if x.holds else "Fails:") for x in line.facts), *_breaking(line)]


def _breaking(line: Line) -> list[Block]:
    needs = f"It needs: {', '.join(line.rests_on)}." if line.rests_on else ""
    return [Paragraph([needs], "This line breaks.")] if line.breaks else []


def _title(name: str) -> Words:
    return [f"{TOPICS[name].source}: {TOPICS[name].question}"]


def proof_document(solved: Solved, focus: int) -> list[Section]:
    argument, noun = Argument(solved, focus), solved.instance.system.noun
    method: list[Block] = [Code(ALGORITHM_1.lines), *terms(noun)] if argument.has_run else []
    for _, table in iteration_tables(solved, 12):
        method.append(table)
    sections = [
        problem_section(solved, None),
        Section(["The method"], [*method, roster_key(noun)]),
        Section(["What is proved"], [*argument.statement(), Paragraph([_CHECKED])]),
    ]
    said = ""
    for name in argument.topics(in_full=True):
        blocks: list[Block] = []
        for proof, note in argument.proofs(name, in_full=True):
            blocks += [Paragraph(note)] if note else []
            blocks += _paragraphs(proof.lines)
            said += "".join(plain(line.words) for line in proof.lines)
        sections.append(Section(_title(name), blocks))
    cited = [Paragraph([Verbatim(work)]) for author, work in EARLIER_WORK.items() if author in said]
    return [
        *sections,
        Section(["The result"], [verdict(solved), *checked(solved)]),
        Section(["Literature"], [SOURCE, *cited]),
    ]


def _pictures(line: Line, heights: tuple[float, float]) -> Block:
    parts = stage_blocks(line.stage, heights)
    shares = [1] if len(parts) == 1 else [0.46, 0.52] if line.stage.table else [0.38, 0.6]
    return Columns([(share, [part]) for share, part in zip(shares, parts, strict=True)])


def _paragraphs(lines: Sequence[Line]) -> Iterator[Block]:
    """Each line is one box, so that its picture stays on its page."""
    for i, line in enumerate(lines):
        is_new = not i or line.stage != lines[i - 1].stage
        pictures = [_pictures(line, _ON_PAGE)] if is_new else []
        yield Columns([(1, [Paragraph(line.words, f"{i + 1}."), *_facts(line), *pictures])])


def proof_slides(argument: Argument) -> Iterator[Section]:
    for name in argument.topics(in_full=False):
        for proof, note in argument.proofs(name, in_full=False):
            for i, line in enumerate(x for x in proof.lines if x.breaks or not x.is_detail):
                words = Paragraph([*note, " ", *line.words] if note and not i else line.words)
                facts = [[*x.words, "" if x.holds else " (false)"] for x in line.facts]
                here = [Paragraph([*series(facts, 9, "; ", "; "), "."], "Here:")] if facts else []
                yield Section(_title(name), [words, _pictures(line, _ON_SLIDE), *here, *_breaking(line)])
