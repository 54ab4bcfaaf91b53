"""An application's lottery and a draw from it, as its owner shows them: on the page and on paper."""

import hashlib
import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from html import escape

from decomp.core.check import count
from decomp.core.exact import Vector, as_fraction, total
from decomp.core.instance import Instance
from decomp.core.result import Result
from decomp.views.applications import quantity
from decomp.views.draws import drawn_elements, drawn_sets, rows_csv
from decomp.views.export.blocks import Block, Code, Form, Paragraph, Section, Table
from decomp.views.export.printed import as_printable
from decomp.views.player.words import Verbatim, Words
from decomp.views.together import percent

#: The page shows so many. The files have all.
MOST_ROWS, MOST_DRAWS = 2000, 31
_MOST_IN_ORDER = 20
#: So that a larger draw fits the screen, its cards have the brief only as a tooltip.
_MOST_WITH_BRIEF = 15
#: The seed with which a page begins.
EXAMPLE_SEED = 42
#: A table by its columns.
Columns = Mapping[str, Sequence[str]]
_RULE = (
    "For draw n, take 32 bytes of SHAKE-256 of the text “seed:n”, such as “42:1”, read them as a big-endian "
    "integer, and divide by 2²⁵⁶. Lay the file's probabilities end to end in its order, and take the set "
    "whose stretch holds that number."
)


@dataclass(frozen=True)
class Plan:
    title: str
    instance: Instance
    result: Result
    #: The lottery's file.
    saved: Mapping[str, object]
    #: What an element is called, and what one draw is for.
    noun: str
    occasion: str
    #: The answer in sentences, and each setting by its name.
    answer: Sequence[str]
    settings: Mapping[str, str]
    #: Who may know the seed, and when.
    seed_advice: str
    #: What is known of each element, by heading. The page shows the ``brief`` beside its name.
    facts: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    brief: Mapping[str, str] = field(default_factory=dict)
    #: Further tables by their titles.
    tables: Mapping[str, Columns] = field(default_factory=dict)
    #: Of drawing each element, if that is known beforehand.
    costs: Vector = field(default_factory=dict)
    #: By their names, with their members. The printed page counts the members that are drawn.
    groups: Mapping[str, Sequence[str]] = field(default_factory=dict)

    def lottery_file(self) -> bytes:
        return json.dumps(self.saved, ensure_ascii=False).encode()


@dataclass(frozen=True)
class Draw:
    plan: Plan
    seed: int
    times: int

    @cached_property
    def sets(self) -> list[Sequence[str]]:
        """As ``decomp draw`` gives them from the lottery's file."""
        result, ordered = self.plan.result, self.plan.instance.system.ordered
        rows = (
            [(piece.set, piece.p) for piece in result.strip] if result.is_compact else result.lottery.items()
        )
        return [ordered(chosen) for chosen in drawn_sets(list(rows), self.seed, self.times)]

    @property
    def command(self) -> str:
        return f"decomp draw lottery.json --seed {self.seed} --times {self.times} --rows"

    @property
    def cost_sentence(self) -> str:
        if not (costs := self.plan.costs):
            return ""
        spent = quantity(total(costs[e] for chosen in self.sets for e in chosen))
        usual = quantity(
            self.times * total(costs[e] * chance for e, chance in self.plan.instance.rho.items())
        )
        return (
            f"This draw of {count(self.times, self.plan.occasion)} costs {spent}, and an average one {usual}."
        )

    def csv(self) -> bytes:
        return rows_csv(self.sets, self.seed, self.plan.occasion, self.plan.noun)


def draw_html(draw: Draw) -> str:
    """Each element that has a chance. Of many, those that are drawn come first."""
    plan, sets = draw.plan, list(map(frozenset, draw.sets[:MOST_DRAWS]))
    shown = [e for e in plan.instance.elements if plan.instance.rho[e]]
    if len(shown) > _MOST_IN_ORDER or draw.times == 1:
        shown.sort(key=lambda e: not any(e in chosen for chosen in sets))
    if draw.times == 1:
        cards = "".join(_card_html(plan, e, e in sets[0]) for e in shown[:MOST_ROWS])
        slim = " slim" if len(sets[0]) > _MOST_WITH_BRIEF else ""
        return f'<ul class="dc-table dc-cards{slim}" tabindex="0">{cards}</ul>'
    numbers = "".join(f"<th>{number}</th>" for number in range(1, len(sets) + 1))
    rows = "".join(_row_html(plan, e, sets) for e in shown[:MOST_ROWS])
    totals = "".join(f"<td>{len(chosen):,}</td>" for chosen in sets)
    return (
        f'<div class="dc-table dc-draw" tabindex="0"><table><thead><tr><th>{plan.noun}</th><th>chance</th>'
        f"{numbers}</tr></thead><tbody>{rows}</tbody>"
        f'<tfoot><tr><th colspan="2">{plan.noun}s drawn</th>{totals}</tr></tfoot></table></div>'
    )


def _chance_html(chance: Fraction) -> str:
    return f'<span title="{as_fraction(chance)}">{escape(percent(float(chance)))}</span>'


def _card_html(plan: Plan, e: str, is_drawn: bool) -> str:
    name = f'<b data-drawn="1">{escape(e)}</b>' if is_drawn else f"<b>{escape(e)}</b>"
    brief = escape(plan.brief.get(e, ""))
    return f'<li title="{brief}">{name}<small>{brief}</small>{_chance_html(plan.instance.rho[e])}</li>'


def _row_html(plan: Plan, e: str, sets: Sequence[frozenset[str]]) -> str:
    chance, brief = plan.instance.rho[e], escape(plan.brief.get(e, ""))
    bar = f'<u><i style="width: {float(chance):.1%}"></i></u>{_chance_html(chance)}'
    cells = "".join(
        f'<td><b data-drawn="{number}">✓</b></td>' if e in chosen else "<td><b></b></td>"
        for number, chosen in enumerate(sets, 1)
    )
    head = f'<th scope="row"><span>{escape(e)}</span> <small>{brief}</small></th>'
    return f'<tr>{head}<td class="chance">{bar}</td>{cells}</tr>'


def caption(draw: Draw) -> str:
    """Above all, what ``draw_html`` does not show."""
    plan, parts = draw.plan, [draw.cost_sentence]
    possible = sum(map(bool, plan.instance.rho.values()))
    if possible > _MOST_IN_ORDER:
        parts.append(
            f"The list has {count(min(possible, MOST_ROWS), plan.noun)}, those drawn first. It scrolls."
        )
    if never := len(plan.instance.rho) - possible:
        parts.append(f"Never drawn, and not listed: {count(never, plan.noun)}.")
    if possible > MOST_ROWS:
        parts.append(f"The printable page has all {possible:,}.")
    if draw.times > MOST_DRAWS:
        parts.append(
            f"These are the first {MOST_DRAWS} of {count(draw.times, plan.occasion)}. The files have all."
        )
    if draw.seed == EXAMPLE_SEED:
        parts.append(f"The seed {EXAMPLE_SEED} is only an example. {plan.seed_advice}")
    return " ".join(parts).strip()


def printable_page(draw: Draw, files: Sequence[tuple[str, bytes]]) -> str:
    """``files`` are those that the data came from."""
    plan, rho = draw.plan, draw.plan.instance.rho
    numbered = [(str(number), e or "(none)") for number, e in drawn_elements(draw.sets)]
    drawn = {plan.occasion: [number for number, _ in numbered], plan.noun: [e for _, e in numbered]}
    if plan.brief:
        drawn[""] = [plan.brief.get(e, "") for _, e in numbered]
    inputs = [
        *(Paragraph([Verbatim(value)], f"{name}:") for name, value in plan.settings.items()),
        *(
            Paragraph([Verbatim(f"{name or 'pasted text'}, {_fingerprint(data)}")], "Data:")
            for name, data in files
        ),
    ]
    chances = {
        plan.noun: list(rho),
        **{heading: [cells.get(e, "") for e in rho] for heading, cells in plan.facts.items()},
        "chance": [percent(float(value)) for value in rho.values()],
        "exactly": list(map(as_fraction, rho.values())),
    }
    repeating: list[Block] = [
        Paragraph([f"This page goes with the file lottery.json, {_fingerprint(plan.lottery_file())}."]),
        Paragraph(["With the program marginal-decomp, run this command. Without it, follow the rule below."]),
        Code([draw.command]),
        Paragraph([_RULE]),
        Paragraph([plan.seed_advice]),
        Paragraph(
            [Verbatim(f"{plan.result.check}. The marginals ρ are the chances.")],
            "Checked in exact arithmetic:",
        ),
        Form([(["Date"], 0.25), (["Drawn by"], 0.375), (["Witness"], 0.375)], [[]], 14),
    ]
    sections = [
        Section([Verbatim(plan.title)], [Paragraph([Verbatim(" ".join(plan.answer))]), *inputs]),
        Section([f"The draw, from the seed {draw.seed}"], [_table(drawn), *_totals(draw)]),
        Section(["How to repeat it"], repeating),
        *(Section([title], [_table(columns)]) for title, columns in plan.tables.items()),
        Section([f"Each {plan.noun}'s chance"], [_table(chances)]),
    ]
    return as_printable(plan.title, sections)


def _totals(draw: Draw) -> list[Block]:
    if not (groups := draw.plan.groups):
        return [Paragraph([draw.cost_sentence])] if draw.plan.costs else []
    first = frozenset(draw.sets[0])
    seats = [f"{len(first.intersection(members)):,}" for members in groups.values()]
    return [_table({"group": list(groups), f"seats at {draw.plan.occasion} 1": seats})]


def _fingerprint(data: bytes) -> str:
    return f"SHA-256 {hashlib.sha256(data).hexdigest()}"


def _table(columns: Columns) -> Table:
    def cells(texts: Sequence[str]) -> list[Words]:
        return [[Verbatim(text)] for text in texts]

    return Table(cells(list(columns)), [cells(row) for row in zip(*columns.values(), strict=True)])
