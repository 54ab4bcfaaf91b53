"""The settings of the security game."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from typing import cast

from decomp.app.uploads import attempt, for_game
from decomp.applications.game_setup import attacked_families, game_document, priced
from decomp.core.budget import Budget
from decomp.core.errors import InputError, Problem, quoted
from decomp.core.exact import ONE, as_decimal, as_fraction, as_fractions, is_number, parse_number
from decomp.core.preference import EVEN
from decomp.documents.records import Document, changed, has_sets, node_names, without
from decomp.families import family_of
from decomp.formats.account import Holes, SpareColumn
from decomp.formats.offers import MERGE, offers_in
from decomp.formats.read_context import Options
from decomp.formats.reading import Reading
from decomp.ui.bridge.visit import current_session
from decomp.ui.controls.download import stop_page
from decomp.ui.controls.settings import Settings
from decomp.ui.controls.text import line, note
from decomp.ui.sections.applications.common import (
    LOTTERIES,
    file_notes,
    lottery_choice,
    lottery_in_words,
    outcome,
    settings_row,
)
from decomp.ui.sections.applications.page_data import Columns, Files, PageData, Wanted

SAMPLES = {
    "applications/border.json": "Routes across a border",
    "applications/smuggling.json": "Smuggling on a tree",
    "applications/grid.json": "An energy network",
    "triangle.json": "A listed system: the triangle",
}
WANTED = Wanted(
    for_game,
    "A network or a set system, in any format that “Draw or upload” takes. Once it is open, choose its "
    "columns for the costs of checking and for the attacker's tolls. A TNTP network may come with its node "
    "file.",
    "from,to,cost\ns,a,40\na,t,60\ns,t,25",
    lambda _: True,
)
_RULES = "An attack earns a reward, and costs the penalty β if the day's patrol catches it."
_NO_MU = "(none)"
_WIDTH, _NARROW = 135, 110
_ABOUT_REWARD = "What a route earns the attacker before its tolls, or else each node that is cut off."
PENALTY = "penalty"
_ABOUT_PENALTY = "What a caught attacker loses, in the same unit as what an attack earns."


@dataclass(frozen=True)
class Question:
    document: Document
    #: As μ, it counts in shares of the reward.
    beta: Fraction
    #: What an attack earns in the unit of the tolls, or 1.
    reward: Fraction
    lottery: str
    seed: int
    in_words: dict[str, str]


def game_settings(data: PageData) -> Question:
    """Raises InputError."""
    files, options, settings = data.files, data.options, data.settings
    job = current_session().jobs.start("game's file", (files, options), partial(_read, files, options))
    reading = _with_kept_columns(outcome(data, job, "Reading"), data.columns)
    line(reading.document.get("description") or _RULES)
    with settings_row():
        roles = _attackers_roles(reading.document, settings)
        costs = {"": "as given" if "cost" in reading.document else "1 each"} | {c: c for c in reading.columns}
        if column := len(costs) > 1 and settings.choice("Costs", "cost", costs, "", width=_WIDTH):
            reading = priced(reading, column)
        document = game_document(reading, **roles)
        has_tolls = "mu" in family_of(document).shape().fields and not has_sets(document)
        tolls = _toll_column(document, reading, settings) if has_tolls else ""
        has_own_rewards = "alpha" in reading.document or not (roles or has_tolls)
        reward = ONE if has_own_rewards and not tolls else _reward(reading, settings)
        usual = _usual_penalty(reading.document, settings, reward or ONE)
        penalty = settings.text("Penalty β", PENALTY, usual, help=_ABOUT_PENALTY, width=_NARROW)
        lottery, seed = lottery_choice(settings, LOTTERIES, EVEN)
    if reward is None:
        note("open", "What does an attack earn?", ["Type it under Reward, in the same unit as the tolls."])
        stop_page()
    if guessed := [role for role in roles if role not in reading.document and role not in settings.values]:
        names = " and ".join(f"the {role} {quoted(roles[role])}" for role in guessed)
        note("open", "", [f"The data does not say where the attacker goes, so this takes {names}."])
    in_words = {role.capitalize(): node for role, node in roles.items()} | {
        "Costs": reading.roles.get("cost") or costs[""]
    }
    if tolls in reading.columns:
        reading = replace(reading, account=reading.account.choosing("mu", tolls))
        in_words["Tolls"] = tolls
    if reward != 1:
        in_words["Reward"] = typed(reward)
    matter = MERGE in offers_in(reading.notes) or any(reading.account.notes_on_defaults())
    file_notes(data, reading.notes, matter=matter)
    try:
        beta = parse_number(penalty) / reward
    except ValueError as error:
        raise InputError(Problem("β", str(error))) from None
    in_words |= {"Penalty": penalty, "Lottery": lottery_in_words(LOTTERIES[lottery], seed)}
    return Question(_with_tolls(document, reading, tolls, reward), beta, reward, lottery, seed, in_words)


def _usual_penalty(document: Document, settings: Settings, reward: Fraction) -> str:
    """The file's own, whoever attacks. The setting "beta" of a link counts in shares of the reward."""
    text = settings.values.get("beta", str(document.get("beta", "1")))
    return typed(reward * parse_number(text)) if reward != 1 and is_number(text) else text


def typed(value: Fraction) -> str:
    """Exactly, as one would type it into a field."""
    decimal = as_decimal(value, 6)
    return as_fraction(value) if "≈" in decimal else decimal


def _attackers_roles(document: Document, settings: Settings) -> dict[str, str]:
    family, targets, nodes = family_of(document), attacked_families(), node_names(document)
    if family.kind not in targets or has_sets(document) or not nodes:
        return {}
    attacks = {kind: cls.attack for kind, cls in targets.items()}
    target = targets[settings.choice("The attacker", "attack", attacks, family.kind, width=170)]
    far = {} if target.roles[-1] in document else target.suggested_roles(family)
    roles, titles = {}, {node: node for node in nodes}
    for role in target.roles:
        first = str(document.get(role) or far.get(role, ""))
        usual = first if first in titles else nodes[0]
        roles[role] = settings.choice(role.capitalize(), role, titles, usual, width=_WIDTH)
    return roles


def _toll_column(document: Document, reading: Reading, settings: Settings) -> str:
    titles = {"": "as given", _NO_MU: "0 each"} if "mu" in document else {"": "0 each"}
    titles |= {name: name for name in reading.columns}
    about = "What using each link costs the attacker. In the paper it is μ."
    return settings.choice("Tolls", "mu", titles, "", help=about, width=_WIDTH) if len(titles) > 1 else ""


def _numbers(reading: Reading, column: str) -> dict[str, Fraction]:
    return {e: parse_number(text) for e, text in reading.columns.get(column, {}).items() if is_number(text)}


def _reward(reading: Reading, settings: Settings) -> Fraction | None:
    """None while it has yet to be typed. Tolls above 1 are in a unit of their own, so 1 will not do.

    The setting "reward" of a link counts only for such tolls.
    """
    has_unit = any(toll > 1 for toll in _numbers(reading, settings.values.get("mu", "")).values())
    usual = settings.values.get("reward", "") if has_unit else "1"
    text = settings.text("Reward", "earns", usual, help=_ABOUT_REWARD, width=_NARROW)
    if text.strip() and (not is_number(text) or parse_number(text) <= 0):
        raise InputError(Problem("Reward", f"{quoted(text)} is not a number above 0"))
    return parse_number(text) if text.strip() else None


def _with_tolls(document: Document, reading: Reading, column: str, reward: Fraction) -> Document:
    if column not in reading.columns:
        return without(document, "mu") if column else document
    shares = as_fractions({e: min(ONE, toll / reward) for e, toll in _numbers(reading, column).items()})
    return changed(document, mu={**reading.columns[column], **shares})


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
