"""Every number of the opening, worked out again from the sample's file."""

from fractions import Fraction
from math import prod

from decomp.families import build
from decomp.formats.samples import sample
from decomp.teaching.opening import opening
from tests import brute


def share(shown):
    return Fraction(shown["text"].removesuffix("%")) / 100


def distribution(plan):
    names = opening()["elements"]
    return {frozenset(names[e] for e in entry["elements"]): Fraction(entry["p"]) for entry in plan["sets"]}


def test_both_plans_have_the_marginals_and_only_the_lottery_catches_enough():
    data, table, rho = opening(), brute.table_of(sample("bridge")), build(sample("bridge")).rho
    coins, lottery = data["plans"]
    assert dict(zip(data["elements"], map(share, data["marginals"]), strict=True)) == dict(rho)
    brute.assert_decomposes(distribution(lottery), table, rho)
    brute.assert_decomposes(distribution(coins), {}, rho)
    assert len(data["routes"]) == len(table)
    for i, route in enumerate(data["routes"]):
        roads = [data["elements"][e] for e in route["elements"]]
        assert route["name"] == " → ".join(["s", *(road[1] for road in roads)])
        assert share(route["required"]) == table[frozenset(roads)]
        tolls = sum(Fraction(sample("bridge")["mu"].get(e, 0)) for e in roads)
        assert (
            f"eat {100 * tolls}% of" in route["why"] and f"caught on {100 - 100 * tolls}% of" in route["why"]
        )
        assert share(coins["outcomes"][i]["caught"]) == 1 - prod(1 - rho[e] for e in roads)
        for plan, verdict in ((coins, "too few"), (lottery, "enough")):
            outcome, drawn = plan["outcomes"][i], distribution(plan)
            assert outcome["sets"] == [k for k, chosen in enumerate(drawn) if chosen & {*roads}]
            assert share(outcome["caught"]) == sum(p for chosen, p in drawn.items() if chosen & {*roads})
            assert outcome["verdict"] == verdict
    assert data["routes"][-1]["moral"].endswith("Coins waste one on 20% of the days, the lottery never.")
