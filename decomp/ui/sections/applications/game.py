"""The settings and the picture of the security game."""

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import islice
from math import floor
from typing import cast

import streamlit as st

from decomp.app.uploads import attempt, for_game
from decomp.applications.game import Game
from decomp.applications.game_setup import attacked_families, game_document, priced
from decomp.core.budget import Budget
from decomp.core.errors import InputError, Problem, quoted
from decomp.core.exact import ONE, as_decimal, as_fractions, is_number, parse_number
from decomp.core.instance import Instance
from decomp.core.result import Result
from decomp.core.system import Member, loads
from decomp.documents.records import Document, Numbers, changed, has_sets, node_names, numbers_of, without
from decomp.families import family_of
from decomp.formats.account import Holes, SpareColumn
from decomp.formats.offers import MERGE, offers_in
from decomp.formats.read_context import Options
from decomp.formats.reading import Reading
from decomp.ui.bridge.components import still
from decomp.ui.bridge.visit import current_session
from decomp.ui.controls.settings import Settings
from decomp.ui.controls.text import line, note
from decomp.ui.sections.applications.common import file_notes, outcome
from decomp.ui.sections.applications.page_data import Columns, Files, PageData, Wanted
from decomp.views.applications import amount, proof_lines, proof_table
from decomp.views.picture import is_graph, picture
from decomp.views.player.script import MOST_ROWS
from decomp.views.still_pictures import set_still, with_member

SAMPLES = {
    "applications/border.json": "Routes across a border",
    "applications/smuggling.json": "Smuggling on a tree",
    "applications/grid.json": "An energy network",
    "triangle.json": "A listed system: the triangle",
}
WANTED = Wanted(
    for_game,
    "A network or a set system, in any format that “Draw or upload” takes. A column of numbers can be the "
    "cost of inspecting. A TNTP network may come with its node file.",
    "from,to,cost\ns,a,40\na,t,60\ns,t,25",
    lambda _: True,
)
_RULES = (
    "An attack earns a reward, and costs the penalty β if the day's patrol catches it. Each inspection "
    "costs 1, unless the data gives costs."
)
_NO_MU = "(none)"
_FEW_LINKS = 26
_MOST_VIEWS = 500


def game_settings(data: PageData) -> tuple[Document, Fraction | None]:
    """Raises InputError."""
    files, options, settings = data.files, data.options, data.settings
    job = current_session().jobs.start("game's file", (files, options), partial(_read, files, options))
    reading = _with_kept_columns(outcome(data, job, "Reading"), data.columns)
    line(reading.document.get("description") or _RULES)
    place_of_notes = st.container()
    upper, lower = (st.container(horizontal=True, wrap=False, gap="xsmall") for _ in range(2))
    with upper:
        roles = _attackers_roles(reading.document, settings)
    if guessed := [role for role in roles if role not in reading.document and role not in settings.values]:
        names = " and ".join(f"the {role} {quoted(roles[role])}" for role in guessed)
        note("open", "", [f"The data does not say where the attacker goes, so this takes {names}."])
    columns = {name: name for name in reading.columns}
    with lower:
        own = "as given" if "cost" in reading.document else "1 each"
        if columns and (column := settings.choice("Costs", "cost", {"": own} | columns, "")):
            reading = priced(reading, column)
        document = game_document(reading, **roles)
        if "mu" in family_of(document).shape().fields and not has_sets(document):
            document = _with_chosen_mu(document, reading, settings)
        text = settings.text("Penalty β", "beta", str(document.get("beta", "1")))
    if (mu := settings.values.get("mu")) in reading.columns and "mu" in document:
        reading = replace(reading, account=reading.account.choosing("mu", str(mu)))
    if reading.notes:
        matters = MERGE in offers_in(reading.notes) or any(reading.account.notes_on_defaults())
        with place_of_notes.expander("Notes on the file", expanded=matters):
            file_notes(data, reading.notes)
    try:
        return document, parse_number(text)
    except ValueError as error:
        raise InputError(Problem("β", str(error))) from None


def _attackers_roles(document: Document, settings: Settings) -> dict[str, str]:
    family, targets, nodes = family_of(document), attacked_families(), node_names(document)
    if family.kind not in targets or has_sets(document) or not nodes:
        return {}
    attacks = {kind: cls.attack for kind, cls in targets.items()}
    target = targets[settings.choice("The attacker", "attack", attacks, family.kind)]
    far = {} if target.roles[-1] in document else target.suggested_roles(family)
    roles, titles = {}, {node: node for node in nodes}
    for role in target.roles:
        first = str(document.get(role) or far.get(role, ""))
        roles[role] = settings.choice(role.capitalize(), role, titles, first if first in titles else nodes[0])
    return roles


def _with_chosen_mu(document: Document, reading: Reading, settings: Settings) -> Document:
    titles = {"": "as given", _NO_MU: "0 each"} if "mu" in document else {"": "0 each"}
    titles |= {name: name for name in reading.columns}
    if len(titles) == 1:
        return document
    about = "What using each link costs the attacker, as a share of the reward."
    if not (column := settings.choice("Column for μ", "mu", titles, "", help=about)):
        return document
    if column not in reading.columns:
        return without(document, "mu")
    return changed(document, mu=_as_shares(column, reading.columns[column], settings))


def _as_shares(column: str, texts: Numbers, settings: Settings) -> Numbers:
    """A column that goes above 1 is in a unit of its own, so the reward has to be given in that unit."""
    tolls = {e: parse_number(text) for e, text in texts.items() if is_number(text)}
    if (largest := max(tolls.values(), default=ONE)) <= 1:
        return texts
    text = settings.text("Reward", "reward", "")
    if not is_number(text) or (reward := parse_number(text)) <= 0:
        cause = (
            f"the column {quoted(column)} goes up to {amount(largest)}, so type what an attack earns in the "
            "same unit. μ and β then count in shares of that"
        )
        raise InputError(Problem("Reward", cause))
    return {**texts, **as_fractions({e: min(ONE, toll / reward) for e, toll in tolls.items()})}


def _read(files: Files, options: Options, budget: Budget) -> Reading:
    found = attempt(for_game, files, options, None, budget).outcome
    if isinstance(found, InputError):
        raise found
    return cast(Reading, found)


def _with_kept_columns(reading: Reading, columns: Columns) -> Reading:
    """The open instance may have got edges since they were read from its file."""
    elements, account = family_of(reading.document).elements, reading.account
    kept = {
        name: SpareColumn(numbers, Holes("links", [(e, "") for e in elements if e not in numbers]))
        for name, numbers in columns.items()
    }
    return replace(reading, account=replace(account, spare=kept | account.spare))


def plan_picture(game: Game, document: Document, instance: Instance, result: Result) -> None:
    system, rho, prices = instance.system, instance.rho, instance.prices
    write = amount if len(rho) <= _FEW_LINKS else as_decimal
    plan = {e: write(value) for e, value in rho.items() if value}
    # For each view: the numbers to write, how strongly each element is drawn, and the attack.
    views: dict[str, tuple[dict[str, str], Mapping[str, Fraction], Member | None]] = {
        "The plan: how often each is inspected": (plan, rho, None),
        "The cost of inspecting each": ({e: amount(cost) for e, cost in prices.items()}, rho, None),
    }
    tolls = {e: parse_number(text) for e, text in numbers_of(document, "mu").items()}
    if any(tolls.values()):
        paid = {e: write(toll) for e, toll in tolls.items() if toll}
        views["The tolls μ that the attacker pays"] = (paid, rho, None)
    if game.response:
        views["The attacker's best try against the plan"] = (plan, rho, game.response.member)
    if carried := loads(game.weights):
        shares = {e: _share_of_cost(load, prices[e], len(rho)) for e, load in carried.items()}
        views["The attacker's side: the weight on each, against its cost"] = (shares, rho, None)
    for i, (p, weight) in enumerate(game.weights[:_MOST_VIEWS], 1):
        views[f"Attack {i}, of weight {amount(weight)}"] = (plan, rho, p)
    for i, (chosen, share) in enumerate(islice(result.lottery.items(), _MOST_VIEWS), 1):
        title = f"Patrol {i}, on {amount(share)} of the days" + ("" if chosen else ": stay in")
        views[title] = ({}, dict.fromkeys(chosen, ONE), None)
    numbers, chances, attack = views[st.selectbox("Show", views, label_visibility="collapsed")]
    rows = () if is_graph(document) else islice(system.members(), MOST_ROWS)
    members = {p.name or f"P{i}": p for i, p in enumerate(rows, 1)}
    drawing = replace(
        set_still(picture(document), system, members, chosen=filter(chances.get, chances)),
        values=[numbers.get(e, "") for e in system.elements],
        weights=[float(chances.get(e, 0)) for e in system.elements],
    )
    if attack:
        drawing = with_member(drawing, attack.name or "attack", attack, "violated")
    still("plan", drawing, 40)


def _share_of_cost(load: Fraction, cost: Fraction, links: int) -> str:
    if links <= _FEW_LINKS:
        return f"{amount(load)} of {amount(cost)}"
    return "full" if load == cost else f"{floor(100 * load / cost)}%"


def attackers_side(game: Game) -> None:
    if not game.weights:
        return
    st.subheader("Why no plan is cheaper", anchor=False)
    for sentence in proof_lines(game):
        line(sentence)
    table = proof_table(game)
    widths = {name: st.column_config.Column(width=_width(cells)) for name, cells in table.items()}
    st.dataframe(table, hide_index=True, column_config=widths)


def _width(cells: list[str]) -> int:
    """In pixels, so that the longest cell is not cut off."""
    return max(80, 20 + 7 * max(map(len, cells)))
