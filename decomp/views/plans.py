"""Each application's answer in its user's own terms and units."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from html import escape

from decomp.applications.committee import Committee
from decomp.applications.coverage import Hedge
from decomp.applications.game import Game
from decomp.core.check import count
from decomp.core.exact import parse_number
from decomp.core.instance import Instance
from decomp.core.result import Result
from decomp.core.system import few
from decomp.documents.records import Document, edges_of, has_edges, numbers_of
from decomp.families.coverage import Coverage
from decomp.views import applications as words
from decomp.views.applications import quantity
from decomp.views.choosing import range_phrase, sizes_phrase
from decomp.views.handover import Plan

#: With more seats than this, a bar is not divided into them.
_MOST_DIVIDED = 40
_FAIR = "For a public draw, publish the lottery first, and then take a seed that nobody could foresee."
_SECRET = "The attacker must not know the seed or the days' patrols, so take a long seed of your own."


def game_plan(
    game: Game,
    document: Document,
    instance: Instance,
    result: Result,
    settings: Mapping[str, str],
    reward: Fraction,
) -> Plan:
    """``reward`` is what 1 is in the user's unit."""
    noun, facts, brief = words.element_noun(game), dict[str, Mapping[str, str]](), {}
    if has_edges(document):
        edges = edges_of(document)
        facts = {"from": {e: tail for e, tail, _ in edges}, "to": {e: head for e, _, head in edges}}
        brief = {e: f"{tail} – {head}" for e, tail, head in edges if tail not in e or head not in e}
    facts["cost"] = {e: quantity(cost) for e, cost in instance.prices.items()}
    if tolls := tolls_of(document, reward):
        facts["toll"] = {e: quantity(toll) for e, toll in tolls.items()}
    answer = [
        f"Deterring every attack costs {quantity(game.cost)} a day on average.",
        f"Each day's patrol checks {sizes_phrase(result, noun)}. No plan is cheaper.",
    ]
    if not document.get("cost"):
        answer.append("Each check counts as 1.")
    title = f"Patrols: {document.get('title') or 'untitled'}"
    saved = words.game_json(game)
    return Plan(
        title,
        instance,
        result,
        saved,
        noun,
        "day",
        answer,
        settings,
        _SECRET,
        facts,
        brief,
        costs=instance.prices,
    )


def tolls_of(document: Document, reward: Fraction) -> dict[str, Fraction]:
    tolls = {e: reward * parse_number(text) for e, text in numbers_of(document, "mu").items()}
    return {e: toll for e, toll in tolls.items() if toll}


def coverage_plan(problem: Coverage, found: Hedge, title: str, settings: Mapping[str, str]) -> Plan:
    answer = [
        f"The best lottery earns at least {quantity(found.value)} on average, whichever scenario comes."
    ]
    if found.fixed is not None:
        sure = words.fixed_value(problem, found.fixed)
        answer.append(
            f"Always taking {few(found.fixed) if found.fixed else 'nothing'}, the best single choice, "
            f"guarantees {quantity(sure)}."
        )
    covers: dict[str, list[str]] = {e: [] for e in problem.elements}
    for item, sites in problem.items.items():
        for e in sites:
            covers[e].append(item)
    listed = {e: ", ".join(items) for e, items in covers.items()}
    profits = {
        "scenario": [scenario.name for scenario in problem.scenarios],
        "profit on average": list(map(quantity, found.profits)),
    }
    return Plan(
        f"Sites: {title}",
        found.instance,
        found.result,
        words.hedge_json(problem, found),
        "site",
        "season",
        answer,
        settings,
        _FAIR,
        facts={"covers": listed},
        brief={e: listed[e] if len(items) <= 5 else count(len(items), "item") for e, items in covers.items()},
        tables={"Profits": profits, "Rewards and costs": words.scenario_table(problem)},
    )


def committee_plan(found: Committee, votes: Mapping[str, Fraction], settings: Mapping[str, str]) -> Plan:
    """``votes`` are empty if the chances were given or are equal."""
    rows, groups = words.group_rows(found), dict[str, list[str]]()
    for row in rows:
        for e in row.members:
            groups.setdefault(e, []).append(row.name)
    size = min(found.result.sizes)
    answer = [f"Each of {count(len(found.instance.rho), 'candidate')} gets exactly their chance of a seat."]
    if votes:
        answer.append("The chances follow the votes.")
    if rows:
        answer.append(words.balance_sentence(found))
    if found.fraction < 1:
        answer.append(words.loss_sentence(found))
    facts = {"groups": {e: "; ".join(names) for e, names in groups.items()}} if rows else {}
    if votes:
        facts["votes"] = {e: quantity(value) for e, value in votes.items()}
    seats = {
        "group": [row.name for row in rows],
        "share: its members' chances, added up": [quantity(row.share) for row in rows],
        "seats in any draw": [range_phrase(*row.seats) for row in rows],
    }
    return Plan(
        f"A committee of {size:,}",
        found.instance,
        found.result,
        words.committee_json(found),
        "candidate",
        "meeting",
        answer,
        settings,
        _FAIR,
        facts,
        groups={row.name: row.members for row in rows},
        brief={e: ", ".join(name.split(": ", 1)[-1] for name in names) for e, names in groups.items()},
        tables={"Each group's seats": seats} if rows else {},
    )


def seats_html(found: Committee, drawn: Sequence[str]) -> str:
    """For each group a bar: solid for the seats that it always has, and striped for those that it may get."""
    rows, panel = words.group_rows(found), frozenset(drawn)
    top = max([1, *(row.seats[1] for row in rows)])
    divided = f' style="--seats: {top}"' if top <= _MOST_DIVIDED else ""
    lines = []
    for row in rows:
        fewest, most = row.seats
        bar = f'<i style="width: {fewest / top:.2%}"></i><u style="width: {(most - fewest) / top:.2%}"></u>'
        lines.append(
            f'<tr><th scope="row">{escape(row.name)}</th><td>{float(row.share):.2f}</td>'
            f'<td class="seats"><span{divided}>{bar}</span></td><td>{range_phrase(fewest, most)}</td>'
            f'<td class="won">{len(panel.intersection(row.members))}</td></tr>'
        )
    key = '<span class="key"><i></i>always <u></u>sometimes</span>'
    return (
        '<div class="dc-table dc-seats" tabindex="0"><table><thead><tr><th>group</th><th>share</th>'
        f"<th>{key}</th><th>seats</th><th>drawn</th></tr></thead><tbody>{''.join(lines)}</tbody></table></div>"
    )
