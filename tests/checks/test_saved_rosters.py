"""``verify`` and ``draw`` on rosters, on long results, on a game's weights and on a committee's table."""

import json
from collections import Counter
from fractions import Fraction

import pytest

import decomp
from decomp.checks.claimed_roster import roster_from
from decomp.formats import claim_file

pytestmark = pytest.mark.filterwarnings("ignore::decomp.Note")
PAIR = decomp.from_sets(["ab"], {"a": "1/2", "b": "1/2"})


def rostered(a, b=(("1/2", 1),)):
    return {"status": "feasible", "roster": {"a": a, "b": b}}


@pytest.mark.parametrize(
    ("claim", "said"),
    [
        (rostered([("1/4", "1/2"), (0, "1/4")]), "holds"),
        (rostered([(0, "1/4"), (0, "1/4")]), "two stretches of a overlap"),
        (rostered([("-1/4", "1/4")]), "not within [0, 1]"),
        (rostered([(1, "3/2")]), "not within [0, 1]"),
        (rostered([(0, "3/4"), (1, "3/4")]), "is empty"),
        (rostered([(0, "1/2"), (1, 1)]), "is empty"),
        (rostered([(0, "1/4")]), "a is drawn with probability 1/4"),
        (rostered([("1/2", 1)]), "is hit with probability 1/2"),
        ({"status": "feasible", "roster": {"z": [(0, 1)]}}, "{z} does not belong"),
        (rostered([(0, "1/2")]) | {"distribution": [{"set": [], "p": 1}]}, "a is drawn with probability 0"),
    ],
)
def test_a_roster_is_checked_like_a_list(claim, said):
    found = decomp.verify(PAIR, claim)
    assert said in str(found) and found.holds == (said == "holds")


def test_a_roster_gives_its_pieces():
    assert [piece.set for piece in roster_from({"a": [(Fraction(0), Fraction(1, 2))]})] == [{"a"}, set()]


def test_a_roster_draws_what_its_pieces_would():
    result = decomp.solve(decomp.sample("bridge"), roster=True)
    pieces = {"distribution": [{"set": piece.set, "p": piece.p} for piece in result.strip]}
    drawn = decomp.draw(result, seed=3, times=200).sets
    assert drawn == decomp.draw(pieces, seed=3, times=200).sets and len(Counter(drawn)) > 2
    assert {
        e: sum(end - start for start, end in row) for e, row in result.roster.items()
    } == result.instance.rho
    with pytest.raises(decomp.InputError, match="overlap"):
        decomp.draw(rostered([(0, "1/4"), (0, "1/4")]), seed=1)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_result_is_not_held_to_the_limits_of_an_instance(encoding, tmp_path, monkeypatch):
    bridge = decomp.sample("bridge")
    (path := tmp_path / "result.json").write_text(json.dumps(decomp.solve(bridge).to_dict()), encoding)
    for limit in (
        "formats.claim_file.MAX_BYTES",
        "formats.text.decoding.MAX_BYTES",
        "documents.json_text.MAX_CELLS",
    ):
        monkeypatch.setattr(f"decomp.{limit}", 10)
    assert decomp.verify(bridge, path)
    monkeypatch.setattr(claim_file, "_MAX_RESULT_BYTES", 100)
    with pytest.raises(decomp.InputError, match="--roster"):
        decomp.verify(bridge, path)


@pytest.fixture
def roads(tmp_path):
    (path := tmp_path / "roads.csv").write_text("from,to,km,guards\nx,y,9,3\ny,z,8,5\nx,z,7,2\n")
    return path


@pytest.mark.parametrize("roles", [{"source": "x", "sink": "z"}, {"root": "x"}])
def test_a_game_is_verified_from_its_file_alone(roads, roles):
    saved = decomp.game(roads, cost="guards", **roles).to_dict()
    found = decomp.verify(roads, saved)
    assert found and "no plan is cheaper" in str(found) and 'the column "guards"' in str(found)


def test_wrong_weights_and_a_wrong_cost_are_refuted(roads):
    saved = decomp.game(roads, source="x", sink="z", cost="guards").to_dict()
    first, second = saved["attacker"]["sets"]
    swapped = [first | {"weight": second["weight"]}, second | {"weight": first["weight"]}]
    for change, said in (
        ({"attacker": {"sets": [first], "bound": "0"}}, "the weights prove a cost of 3"),
        ({"attacker": {"sets": swapped, "bound": "0"}}, "weigh more than it costs"),
        ({"cost": "4"}, "not 4"),
    ):
        found = decomp.verify(roads, saved | change)
        assert found.holds is False and said in str(found)


@pytest.fixture
def people(tmp_path):
    rows = ["name,votes,score,Town,age", "Ann,3,1,X,old", "Bo,1,1,X,young", "Cy,2,1,Y,old", "Di,2,3,Y,young"]
    (path := tmp_path / "people.csv").write_text("\n".join(rows))
    return path


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({}, 'follow the column "votes"'),
        ({"votes": "score", "groups": ["town"]}, 'follow the column "score"'),
        ({"votes": ""}, "are equal"),
    ],
)
def test_a_committee_is_verified_against_its_table(people, options, said):
    found = decomp.verify(people, decomp.committee(people, 2, **options))
    assert found and said in str(found) and "every committee has 2 members" in str(found)


def test_a_committee_does_not_hold_for_a_changed_table(people):
    saved, text = decomp.committee(people, 2, groups=["Town"], votes="").to_dict(), people.read_text()
    uneven = [{"set": list(names), "p": Fraction(1, 2)} for names in (["Ann"], ["Bo", "Cy", "Di"])]
    assert decomp.verify(people, saved | {"distribution": uneven}).holds is False
    voted = decomp.committee(people, 2).to_dict()
    people.write_text(text.replace("Ann,3", "Ann,4"))
    assert decomp.verify(people, voted).holds is False
    people.write_text(text.replace("Ann", "Eve"))
    assert decomp.verify(people, saved).holds is False


@pytest.mark.parametrize("form", ["json", "csv", "xlsx", "hif", "graphml"])
def test_a_committee_is_still_verified_against_its_instance(people, form):
    found = decomp.committee(people, 2)
    assert decomp.verify(decomp.save(found.result.instance, people.with_name(f"sets.{form}")).paths[0], found)
