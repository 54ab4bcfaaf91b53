"""The applications' answers in their own words, and as JSON."""

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction
from operator import mul
from typing import NamedTuple

from decomp.applications.committee import Committee
from decomp.applications.coverage import Hedge, profit
from decomp.applications.game import Attack, Game
from decomp.core.check import count
from decomp.core.exact import ONE, as_decimal, as_fraction, as_fractions
from decomp.core.roster import Roster
from decomp.core.system import Member, braces, few
from decomp.documents.names import Names
from decomp.documents.records import VERSION, has_edges
from decomp.families import family_of
from decomp.families.coverage import Coverage
from decomp.formats.result_file import result_json
from decomp.views.choosing import range_phrase, sizes_phrase
from decomp.views.report import method_phrase


def amount(value: Fraction) -> str:
    """A fraction if that is short and no decimal is exact; else a decimal, marked if it is rounded."""
    exact, decimal = as_fraction(value), as_decimal(value)
    return exact if len(exact) <= 5 or ("≈" in decimal and len(exact) <= 7) else decimal


def quantity(value: Fraction) -> str:
    """
    >>> [quantity(Fraction(text)) for text in ("77/10", "2/3", "1234567/2", "1/300")]
    ['7.7', '≈0.667', '617,283.5', '≈0.003']
    """
    text = as_decimal(value, 3 if abs(value) < 1 else 2)
    return re.sub(r"(?<![\d.])\d{4,}", lambda whole: f"{int(whole[0]):,}", text)


def element_noun(game: Game) -> str:
    return "link" if game.document and has_edges(game.document) else "element"


def game_lines(game: Game) -> Iterator[str]:
    if game.instance is None or game.result is None:
        verdict = "No inspection can deter the attacker" if game.undeterrable else "Not decided"
        yield f"{verdict}: {game.reason}."
        return
    watched, patrols = sum(map(bool, game.instance.rho.values())), len(game.result.lottery)
    yield f"Deterring every attack costs {amount(game.cost)} a day on average."
    yield (
        f"The plan watches {count(watched, element_noun(game))}, in {count(patrols, 'patrol')} from which "
        f"one is drawn each day. A patrol has {sizes_phrase(game.result, element_noun(game))}."
    )
    if game.weights:
        yield f"No plan is cheaper: weights on {count(len(game.weights), 'attack')} prove it."
    yield from attack_lines(game)


def attack_lines(game: Game, reward: Fraction = ONE) -> Iterator[str]:
    """``reward`` is what 1 is in the user's unit."""
    if game.bound < game.cost:
        yield (
            f"(⋆) alone would promise {amount(game.bound)}, but that is only a bound: the system is not "
            "(⋆)-sufficient."
        )
    if game.response:
        best = _attack(game, game.response, reward)
        yield f"The attacker's best try is {best}, so staying at home is no worse."
    if (other := game.independent) and other.payoff > 0:
        worst = "" if game.tried_all else " Other attacks may pay even more."
        yield (
            "Against independent inspections with the same marginals, a paying attack is "
            f"{_attack(game, other, reward)}.{worst}"
        )
    elif other:
        extent = "" if game.tried_all else ", as far as was tested: there are too many attacks to test all"
        yield f"Inspecting independently with the same marginals would deter too{extent}."


def proof_lines(game: Game) -> Iterator[str]:
    """Why the weights prove the cost optimal."""
    if game.excess:
        yield (
            "The attacker gives each attack a weight, so that no patrol catches more weight than its own "
            f"cost plus {quantity(game.excess)}."
        )
    else:
        yield (
            f"The attacker gives each attack a weight, so that those through any one {element_noun(game)} "
            "weigh no more than it costs to inspect. So a patrol costs at least the weight that it catches."
        )
    caught = f"a weight of {quantity(game.cost + game.excess)} a day on average"
    less = f"{quantity(game.cost + game.excess)} − {quantity(game.excess)} = " if game.excess else ""
    yield (
        "A plan that deters catches each attack with probability π = reward ÷ β or more, and so "
        f"{caught}. It therefore costs at least {less}{quantity(game.cost)}, which is what this plan costs."
    )


def proof_table(game: Game) -> dict[str, list[str]]:
    """By columns. The last row is the sum."""
    weights, needs = [y for _, y in game.weights], [p.pi for p, _ in game.weights]
    products = [*map(mul, weights, needs, strict=True), game.cost + game.excess]
    return {
        "attack": [*map(str, range(1, len(weights) + 1)), "all"],
        "weight": [*map(quantity, weights), ""],
        "π": [*map(quantity, needs), ""],
        "weight × π": [*map(quantity, products)],
        "what it is": [*(attack_name(p) for p, _ in game.weights), ""],
    }


def attack_name(p: Member) -> str:
    return f"cut {few(p.nodes)} off at {few(p.elements)}" if p.nodes else few(p.elements)


def _attack(game: Game, attack: Attack, reward: Fraction) -> str:
    p = attack.member
    what = f"to {attack_name(p)}" if p.nodes else attack_name(p)
    earned, payoff = amount(p.pi * game.beta * reward), amount(attack.payoff * reward)
    return f"{what}: it earns {earned}, is caught with probability {amount(attack.caught)}, and nets {payoff}"


def game_json(game: Game) -> dict[str, object]:
    def attack(found: Attack | None) -> dict[str, object] | None:
        if found is None:
            return None
        return {
            "elements": list(found.member.elements),
            "caught": as_fraction(found.caught),
            "payoff": as_fraction(found.payoff),
        }

    penalties = {"beta": as_fraction(game.beta), "least_beta": as_fraction(game.least_beta)}
    if (document := game.document) is None or game.instance is None or game.result is None:
        return {
            "version": VERSION,
            "status": "undeterrable" if game.undeterrable else "unknown",
            "reason": game.reason,
            **penalties,
        }
    return {
        **result_json(game.instance, game.result),
        **penalties,
        "roles": {role: document.get(role) for role in family_of(document).roles},
        "rho": as_fractions(game.instance.rho),
        "cost": as_fraction(game.cost),
        "star_bound": as_fraction(game.bound),
        "attacker": {
            "sets": [{"elements": list(p.elements), "weight": as_fraction(y)} for p, y in game.weights],
            "bound": as_fraction(game.excess),
        },
        "best_response": attack(game.response),
        "against_independent": attack(game.independent),
    }


def fixed_value(problem: Coverage, chosen: Sequence[str]) -> Fraction:
    return min(profit(problem, scenario, chosen) for scenario in problem.scenarios)


def hedge_lines(problem: Coverage, found: Hedge) -> Iterator[str]:
    yield f"The best lottery earns at least {amount(found.value)} on average, whichever scenario comes."
    if found.fixed is None:
        yield "The best single choice was not found in time."
    else:
        sure = fixed_value(problem, found.fixed)
        yield (
            f"The best single choice, {few(found.fixed)}, guarantees {amount(sure)}, so randomising gains "
            f"{amount(found.value - sure)}."
        )
    if found.value < found.bound:
        yield (
            f"The paper's linear program (LP1) would promise {amount(found.bound)}, but that is only a "
            "bound: the system is not balanced."
        )


def scenario_table(problem: Coverage) -> dict[str, list[str]]:
    """By columns, one for each scenario."""
    names = Names()
    rows = [*(f"reward for {u}" for u in problem.items), *(f"cost of {e}" for e in problem.elements)]
    table = {names.fresh("in the scenario"): rows}
    for scenario in problem.scenarios:
        rewards = [amount(scenario.reward[u]) for u in problem.items]
        table[names.fresh(scenario.name)] = rewards + [amount(scenario.cost[e]) for e in problem.elements]
    return table


def hedge_json(problem: Coverage, found: Hedge) -> dict[str, object]:
    fixed = None
    if found.fixed is not None:
        fixed = {"set": list(found.fixed), "value": as_fraction(fixed_value(problem, found.fixed))}
    return {
        **result_json(found.instance, found.result),
        "rho": as_fractions(found.instance.rho),
        "value": as_fraction(found.value),
        "lp1_bound": as_fraction(found.bound),
        "profits": list(map(as_fraction, found.profits)),
        "best_single_choice": fixed,
    }


class GroupRow(NamedTuple):
    name: str
    members: tuple[str, ...]
    #: Its seats on average, and the fewest and the most.
    share: Fraction
    seats: tuple[int, int]


def group_rows(found: Committee) -> list[GroupRow]:
    names, groups = Names(), found.instance.system.members()
    return [
        GroupRow(names.fresh(p.name or braces(p.elements)), p.elements, share, seats)
        for p, share, seats in zip(groups, found.shares, found.seats, strict=True)
    ]


def balance_sentence(found: Committee) -> str:
    if not found.beyond:
        return "Each group always gets its share of the seats, rounded up or down."
    rounded = f"Each group stays within {count(found.beyond, 'seat')} of its share, rounded up or down."
    if found.result.method == "transformation":
        return f"{rounded} The paper's construction does not aim at the shares."
    if found.unavoidable == found.beyond:
        return f"{rounded} No lottery stays closer."
    return f"{rounded} No closer lottery was found."


def loss_sentence(found: Committee) -> str:
    if found.fraction == 1:
        return "Every group has at least one seat as often as it asks."
    best = "No lottery over committees does better." if found.optimal else "A better lottery may exist."
    return f"Every group has a seat at least {amount(found.fraction)} times as often as it asks. {best}"


def committee_lines(found: Committee) -> Iterator[str]:
    result = found.result
    yield (
        f"A lottery over {count(len(result.lottery), 'committee')} gives every candidate exactly their "
        "chance of a seat."
    )
    if found.seats:
        yield loss_sentence(found)
        yield balance_sentence(found)
    for row in group_rows(found):
        yield f"  {row.name}: {range_phrase(*row.seats, 'seat')}, for a share of {as_decimal(row.share, 2)}"
    yield f"It was found {method_phrase(result)}."


def committee_json(found: Committee) -> dict[str, object]:
    roster = Roster.of(found.result.strip)
    return {
        **result_json(found.instance, found.result),
        "status": "feasible" if found.fraction == 1 else "approximate",
        "rho": as_fractions(found.instance.rho),
        "fraction": as_fraction(found.fraction),
        "optimal": found.optimal,
        "sizes": [min(found.result.sizes), max(found.result.sizes)],
        "groups": [
            {
                "name": p.name,
                "required": as_fraction(p.pi),
                "achieved": as_fraction(roster.hit(p.elements)),
                "share": as_fraction(row.share),
                "seats": list(row.seats),
            }
            for p, row in zip(found.instance.system.members(), group_rows(found), strict=True)
        ],
    }
