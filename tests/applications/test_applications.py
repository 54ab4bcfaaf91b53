"""Each application against a linear program over all subsets."""

import hashlib
import json
from collections import Counter
from fractions import Fraction
from itertools import combinations
from math import prod
from random import Random

import pytest
from scipy.optimize import linprog

import decomp
from decomp.applications.committee import elect, pool_document, proportional
from decomp.applications.coverage import hedge
from decomp.applications.game import cost_curve, play
from decomp.applications.game_setup import game_document, priced
from decomp.cli import main
from decomp.core.budget import Budget, OutOfBudget
from decomp.core.locations import SAMPLES
from decomp.families import build
from decomp.families.coverage import coverage_problem
from decomp.formats.candidates import Table
from decomp.formats.reading import read
from decomp.formats.samples import sample
from decomp.views.export.files import Subject
from decomp.views.export.frame import told
from decomp.views.player.playback import playback
from tests import brute, generate, plain
from tests.generate import new_document

CLOSE = {"abs": 1e-7}


def without_mu(rng):
    return generate.network(rng) | {"mu": {}}


@pytest.mark.parametrize(
    "make",
    [
        generate.network,
        without_mu,
        generate.poset,
        generate.smuggling,
        generate.cuts,
        generate.supermodular,
        generate.demanding,
    ],
)
def test_the_game_finds_the_cheapest_deterring_lottery(make):
    played = 0
    for seed in range(30):
        rng = Random(seed)
        document = make(rng)
        if len(document["rho"]) > 8:
            continue
        document["cost"] = {e: str(rng.randint(0, 5)) for e in document["rho"]}
        own = Fraction(document.get("beta", 1))
        beta = own * rng.choice([1, 1, Fraction(3, 2)])
        game = play(document, beta, Budget())
        table = {p: pi * own / beta for p, pi in brute.table_of(document).items()}
        rho, lottery = game.instance.rho, game.result.distribution
        assert table == brute.table_of(game.document)
        brute.assert_decomposes(lottery, table, rho)
        caught = {s: sum(y for p, y in game.weights if s & set(p.elements)) for s in brute.powerset(rho)}
        assert max(weight - brute.weigh(game.instance.cost, s) for s, weight in caught.items()) == game.excess
        assert sum(y * table[frozenset(p.elements)] for p, y in game.weights) - game.excess == game.cost
        assert all(y > 0 for _, y in game.weights) and bool(game.excess) == (game.bound < game.cost)
        if table:
            assert float(game.cost) == pytest.approx(
                brute.by_highs(table, dict.fromkeys(rho, 0), game.instance.cost), **CLOSE
            )
            assert (
                game.response.payoff == beta * max(pi - brute.hit(lottery, p) for p, pi in table.items()) <= 0
            )
            assert game.independent.payoff == beta * max(
                pi - 1 + prod(1 - rho[e] for e in p) for p, pi in table.items()
            )
            played += 1
    assert played > 8


def test_on_the_triangle_star_is_only_a_bound_and_the_curve_is_exact():
    game = play(sample("triangle"), None, Budget())
    assert (game.cost, game.bound) == (2, Fraction(3, 2))
    curve = cost_curve(sample("triangle"), game, Budget())
    assert len(curve) == 13 and curve[-1] == (4, Fraction(3, 8))


def test_a_large_game_needs_no_list_and_its_best_response_nets_nothing():
    document = generate.grid(6, Random(0))
    for beta in (1, 3):
        game = play(document, Fraction(beta), Budget())
        assert not game.tried_all and game.response.payoff == 0
        assert game.cost * beta == play(document, None, Budget()).cost


@pytest.mark.parametrize("directed", [True, False])
def test_a_game_on_a_large_network_reaches_the_optimum_over_node_potentials(directed):
    for seed in range(6):
        rng = Random(seed)
        document = generate.grid(7, rng, directed)
        document["cost"] = {e: f"{rng.randint(0, 30)}/7" for e in document["mu"]}
        document["cost"] |= {e: "100" for e in document["mu"] if "0.0" in e or "6.6" in e}
        assert float(play(document, None, Budget()).cost) == pytest.approx(
            plain.cheapest_by_potentials(document)
        )


def test_where_nothing_deters():
    assert "smallest β that deters is 9" in play(sample("power-ring"), Fraction(8), Budget()).reason
    assert "smallest β that deters is 9/10" in play(sample("bridge"), Fraction(1, 2), Budget()).reason
    cut_off = sample("power-ring") | {"nodes": ["x"], "alpha": {"x": "1"}}
    assert "nothing that could be inspected" in play(cut_off, None, Budget()).reason


def test_a_table_becomes_either_game():
    reading = read(b"from,to,guards\nx,y,3\ny,z,2\n")
    assert play(game_document(priced(reading, "Guards"), "x", "z"), None, Budget()).cost == 2
    assert play(game_document(priced(reading, "guards"), root="x"), None, Budget()).cost == 4
    with pytest.raises(decomp.InputError, match='the file has "guards"'):
        priced(reading, "price")


def test_robust_coverage():
    short = set()
    for seed in range(80):
        rng = Random(seed)
        elements, items = "ABCDE"[: rng.randint(3, 5)], "uvwxy"
        holders = {u: rng.sample(elements, 2) for u in items}
        covers = {e: [u for u in items if e in holders[u]] for e in elements}
        scenarios = [
            {
                "reward": {u: str(rng.randint(0, 6)) for u in items},
                "cost": {e: str(rng.randint(1, 4)) for e in elements},
            }
            for _ in range(rng.randint(1, 3))
        ]
        profits = {
            s: [
                brute.weigh(w["reward"], {u for e in s for u in covers[e]}) - brute.weigh(w["cost"], s)
                for w in scenarios
            ]
            for s in brute.powerset(elements)
        }
        found = hedge(
            coverage_problem(new_document("coverage", covers=covers, scenarios=scenarios)), Budget()
        )
        rows = [[-values[i] for values in profits.values()] + [1] for i in range(len(scenarios))]
        best = linprog([0] * len(profits) + [-1], rows, [0] * len(rows), [[1] * len(profits) + [0]], [1])
        assert float(found.value) == pytest.approx(-best.fun, **CLOSE)
        lottery = found.result.distribution
        assert list(found.profits) == [
            sum(p * profits[s][i] for s, p in lottery.items()) for i in range(len(scenarios))
        ]
        assert min(profits[frozenset(found.fixed)]) == max(map(min, profits.values()))
        short.add((found.value < found.bound, found.result.method))
    assert {(True, "lp"), (False, "perfect")} <= short


def random_pool(rng, criteria):
    size = rng.randint(4, 7)
    lines = [",".join([*"fghi"[:criteria], "votes"])]
    lines += [
        ",".join([*(rng.choice("xy") for _ in range(criteria)), str(rng.choice([1, 1, 2, 9]))])
        for _ in range(size)
    ]
    k = rng.randint(2, 3)
    return pool_document(
        Table.read("\n".join(lines), []).pool(list("fghi"[:criteria]), "votes", []), k, []
    ), k


def assert_committees(found, document, k):
    lottery, table = found.result.distribution, brute.table_of(document)
    assert {len(chosen) for chosen in lottery} == {k}
    brute.assert_decomposes(lottery, {p: pi * found.fraction for p, pi in table.items()}, found.instance.rho)


@pytest.mark.parametrize("criteria", [2, 4])
def test_committees_meet_the_largest_fraction(criteria):
    methods = Counter()
    for seed in range(50):
        document, k = random_pool(Random(seed), criteria)
        found = elect(document, k, Budget())
        assert_committees(found, document, k)
        rho, table = found.instance.rho, brute.table_of(document)
        every = list(map(frozenset, combinations(rho, k)))
        hits = [[-bool(s & p) for s in every] + [pi] for p, pi in table.items()]
        chances = [[e in s for s in every] + [0] for e in rho]
        best = linprog([0] * len(every) + [-1], hits, [0] * len(hits), chances, list(rho.values()), (0, 1))
        assert found.optimal and float(found.fraction) == pytest.approx(-best.fun, **CLOSE)
        methods[found.result.method, found.fraction == 1] += 1
    assert methods.keys() == {("rounding", True)} if criteria == 2 else ("generation", False) in methods


def test_a_transformation_without_time_is_not_decided(tmp_path, capsys):
    star = decomp.from_sets(["ab", "ac"], dict.fromkeys("abcd", "1/2"))
    found = decomp.committee(star, 2, method="theorem", seconds=0)
    assert (found.status, found.result, found.distribution) == ("unknown", None, {})
    assert str(found) == "Not decided: the time budget of 0 s ran out." and "unknown" in repr(found)
    file = str(decomp.save(star, tmp_path / "star.json").paths[0])
    assert main(["committee", file, "--size=2", "--method=theorem", "--seconds=0", "--json"]) == 3
    assert json.loads(capsys.readouterr().out) == found.to_dict()


def test_theorem_0_a_2():
    for seed in range(60):
        rng = Random(seed)
        k, votes = rng.randint(2, 4), {f"c{i}": Fraction(rng.randint(1, 4)) for i in range(10)}
        rho = proportional(votes, k, [])
        sets = [
            {"elements": list(rho)[start : start + rng.randint(1, 4)]} for start in rng.sample(range(9), k)
        ]
        document = new_document("explicit", rho={e: str(value) for e, value in rho.items()}, sets=sets)
        found = elect(document, k, Budget(), theorem=True)
        assert_committees(found, document, k)
        assert found.fraction >= 1 - max(rho.values())


def test_without_time_for_the_optimum_a_committee_says_so(monkeypatch):
    def too_slow(*_):
        raise OutOfBudget

    monkeypatch.setattr("decomp.applications.committee.by_generation", too_slow)
    document = read((SAMPLES / "applications/pairs.json").read_bytes()).document
    found = elect(document, 2, Budget())
    assert_committees(found, document, 2)
    assert not found.optimal
    assert playback(document, build(document), found.result).data["frames"][-2]["tone"] == "good"


def test_a_committee_that_falls_short_is_not_said_to_meet_every_requirement():
    document = read((SAMPLES / "applications/pairs.json").read_bytes()).document
    found = elect(document, 2, Budget())
    trace = playback(document, found.instance, found.result).data
    assert found.fraction == Fraction(5, 6) and trace["frames"][-1]["tone"] == "open"
    assert "less often than required" in told(trace, trace["frames"][-1]["text"])
    slides = Subject(document, found.instance, found.result, lambda: trace).slides()
    assert b"met only in part" in slides and b"Every requirement is met" not in slides


def test_the_player_names_a_missed_group_that_has_no_row():
    sets = [{"elements": ["a", "b"]}] * 40 + [{"name": "last", "elements": ["a"]}]
    document = new_document("explicit", rho={"a": "1/2", "b": "1/2"}, sets=sets)
    found = elect(document, 1, Budget())
    trace = playback(document, found.instance, found.result).data
    endings = {told(trace, x["text"]).split(". ")[-1] for x in trace["frames"] if x["phase"] == "Committee"}
    assert endings == {"It has a member of every group.", "It has a member of every group but last."}


def test_votes_are_capped_and_identical_rows_are_different_people():
    notes = []
    assert list(
        proportional(dict(zip("abcd", map(Fraction, (90, 6, 3, 1)), strict=True)), 3, notes).values()
    ) == [1, 1, 0.75, 0.25]
    assert '"a", "b"' in notes[0]
    pool = Table.read("sex;age\nf;old\nf;old\nm;old\n", []).pool(None, None, [])
    assert pool.criteria == {"sex": {"f": ["#1", "#2"], "m": ["#3"]}, "age": {"old": ["#1", "#2", "#3"]}}
    with pytest.raises(decomp.InputError, match='line 2: "many" is not a number of votes'):
        Table.read("name,votes\na,many\n", []).pool([], "votes", [])
    with pytest.raises(decomp.InputError, match="4 seats, and only 3 candidates"):
        pool_document(pool, 4, [])


def test_the_commands_and_a_draw_that_anyone_can_repeat(capsys, tmp_path):
    def run(*words):
        return main([*map(str, words), "--json"]), json.loads(capsys.readouterr().out)

    folder = SAMPLES / "applications"
    assert run("game", SAMPLES / "triangle.json")[1]["cost"] == "2"
    code, data = run("game", folder / "grid.json", "--beta", "3")
    assert (code, data["version"], data["status"], data["least_beta"]) == (1, 1, "undeterrable", "12")
    attacker = run("game", folder / "border.json")[1]["attacker"]
    assert attacker["bound"] == "0" and attacker["sets"][0].keys() == {"elements", "weight"}
    _, data = run("coverage", folder / "ring.json")
    assert (data["value"], data["lp1_bound"]) == ("4", "6")
    assert run("committee", folder / "pairs.json", "--size", 2)[1]["fraction"] == "5/6"
    code, data = run("committee", folder / "board.csv", "--size", 3, "--groups", "department,role")
    assert (code, data["rho"]["A"]) == (0, "1")
    (tmp_path / "lottery.json").write_text(json.dumps(data))
    for n, drawn in enumerate(
        run("draw", tmp_path / "lottery.json", "--seed", 42, "--times", 20)[1]["draws"], 1
    ):
        point = Fraction(int(hashlib.shake_256(f"42:{n}".encode()).hexdigest(32), 16), 2**256)
        place = [row["set"] for row in data["distribution"]].index(drawn)
        before = sum(Fraction(row["p"]) for row in data["distribution"][:place])
        assert before <= point < before + Fraction(data["distribution"][place]["p"])
