"""Each file that the second release wrote opens whole."""

import csv
import hashlib
import shutil
from pathlib import Path
from zipfile import ZipFile

import pytest

import decomp
from tests.release.saved import (
    EDITABLE,
    V1,
    assert_has_fields,
    assert_solves,
    content,
    instance,
    read,
    requirements,
)
from tests.release.second import V2
from tests.release.test_files import GRAPHS, finds

CONVERTED = [(name, form) for name in EDITABLE for form in ("csv", "xlsx")] + [
    (name, "graphml") for name in EDITABLE if name not in GRAPHS
]
HUNTS = {
    "class": "--class graph-edges",
    "repeats": "--goal no-asc --fail balanced --denominator 4 --repeats",
}
#: Each saved result that claims something, with its instance.
CLAIMS = {
    "results/smallest": V1 / "instances/explicit.json",
    "results/worst": V1 / "instances/triangle.json",
    "results/for-all": read(V2 / "results/for-all.json")["witness"],
    "downloads/picks-network": decomp.sample("bridge"),
    "downloads/picks-supermodular": V1 / "instances/smuggling.json",
    "downloads/picks-lattice": V1 / "instances/cuts.json",
}


def test_the_files_are_as_the_release_wrote_them():
    digest = hashlib.sha256()
    for name in sorted(path.relative_to(V2).as_posix() for path in V2.glob("*/**/[!.]*") if path.is_file()):
        digest.update(name.encode() + (V2 / name).read_bytes())
    assert digest.hexdigest() == "0976a9ef85726a4ae883c82a37b6432643d7b4c52b688db958e382b21f4463b8"


def test_the_records_are_of_every_kind():
    records = read(V2 / "browser/records.json")["records"]
    kinds = {"instance", "game", "coverage", "committee", "hunt", "census", "settings", "columns", "exercise"}
    assert {record["kind"] for record in records} == kinds
    assert max(len(record["content"]) for record in records) > 30_000
    assert sum(bool(record.get("draft")) for record in records) == len(EDITABLE)
    kept = {record["id"] for record in records if not record.get("deleted")}
    assert {record["id"] for record in read(V2 / "browser/workspace.json")["records"]} == kept
    assert len(kept) == len(records) - 1


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize(("name", "form"), CONVERTED)
def test_a_converted_file_opens_whole(cli, name, form):
    file = V2 / f"converted/{name}.{form}"
    opened, expected = content(cli.opened(file)), content(instance(name))
    if name in GRAPHS:
        # A table has no place for positions, and lists the nodes only if one of them has no edge.
        del expected["positions"]
        if name in ("paths-table", "smuggling"):
            opened.pop("nodes", None)
            del expected["nodes"]
    elif name != "explicit":
        assert requirements(opened) == requirements(expected)
        kept = ("title", "description", "rho", "cost")
        expected = {"kind": "explicit", "sets": opened["sets"]} | {key: expected[key] for key in kept}
    assert opened == expected
    assert list(opened["rho"]) == list(expected["rho"])
    assert_solves(decomp.solve(decomp.load(file)).distribution, instance(name))


@pytest.mark.parametrize("name", CLAIMS)
def test_a_result_still_holds(name):
    found = decomp.verify(CLAIMS[name], V2 / f"{name}.json")
    assert (found.holds, found.status) == (True, read(V2 / f"{name}.json")["status"])


@pytest.mark.parametrize("name", ["worst", "for-all"])
def test_a_witness_opens_and_has_no_lottery(name):
    saved = read(V2 / f"results/{name}.json")
    found = decomp.solve(saved["witness"])
    assert (found.status, str(found.fraction)) == ("infeasible", saved["largest_fraction"])


@pytest.mark.parametrize(("name", "seed"), [("game", 7), ("coverage", 8), ("committee", 9)])
def test_a_downloaded_lottery_gives_the_draws_that_its_page_gave(cli, name, seed):
    printed = cli("draw", V2 / f"downloads/{name}.json", "--seed", seed, "--times", 12).out
    saved = (V2 / f"downloads/{name}.csv").read_text("utf-8-sig")
    assert list(csv.reader(printed.splitlines())) == list(csv.reader(saved.splitlines()))


def assert_same_hunt(found, folder):
    saved = read(folder / "hunt.json")
    assert_has_fields(found, saved)
    assert all(found[key] == saved[key] for key in ("examined", "complete", "finds"))
    assert found["spec"].items() >= saved["spec"].items()
    assert list(map(numbers, found["found"])) == list(map(numbers, saved["found"]))


def numbers(find):
    """Without its title and description, which may be reworded."""
    document = content(find["instance"])
    return find["number"], find["value"], document["rho"], document["sets"]


@pytest.mark.parametrize("name", HUNTS)
def test_a_stopped_hunt_resumes_to_the_finds_of_a_whole_one(cli, name):
    stopped, whole, folder = V2 / f"hunts/{name}-stopped", V2 / f"hunts/{name}-whole", Path("resumed")
    shutil.copytree(stopped, folder)
    answer = cli.json("hunt", *HUNTS[name].split(), "--finds", 3, "--workers", 1, "--out", folder, code=1)
    assert_same_hunt(answer, whole)
    assert len(finds(stopped)) < len(finds(whole))
    assert finds(folder) == finds(whole)
    assert (folder / "find-1.json").read_bytes() == (stopped / "find-1.json").read_bytes()
    assert_same_hunt(decomp.hunt(resume=read(stopped / "hunt.json"), finds=3).to_dict(), whole)


def test_a_hunt_for_an_extreme_keeps_its_values():
    folder = V2 / "hunts/extreme-whole"
    assert_same_hunt(decomp.hunt(resume=read(folder / "hunt.json"), seconds=0).to_dict(), folder)


def test_the_command_takes_up_a_hunt_that_the_app_gave_out(cli):
    with ZipFile(V2 / "downloads/hunt.zip") as archive:
        archive.extractall("saved")
        archive.extractall("taken-up")
    spec = read("saved/hunt.json")["spec"]
    words = ["--class", "graph-edges", "--denominator", spec["denominator"], "--workers", 1]
    assert_same_hunt(cli.json("hunt", *words, "--out", "taken-up", code=1), Path("saved"))


def assert_same_census(found, saved):
    assert_has_fields(found, saved)
    keys = ("class", "elements", "total", "systems", "balanced", "ideal", "worst_fraction", "complete")
    assert [found[key] for key in keys] == [saved[key] for key in keys]
    assert numbers(found["worst"]) == numbers(saved["worst"])
    assert list(map(numbers, found["minimally_non_ideal"])) == list(
        map(numbers, saved["minimally_non_ideal"])
    )


def test_a_stopped_census_goes_on_from_where_it_was_to_the_whole_one():
    stopped, whole, seen = read(V2 / "censuses/stopped.json"), read(V2 / "censuses/whole.json"), []
    assert_same_census(decomp.census(resume=stopped, watch=seen.append).to_dict(), whole)
    assert stopped["systems"] <= min(state.systems for state in seen)
    assert stopped["systems"] < whole["systems"]


def test_a_whole_census_opens_with_its_systems(tmp_path):
    with ZipFile(V2 / "downloads/census.zip") as archive:
        archive.extractall(tmp_path)
    for saved in (read(V2 / "censuses/whole.json"), read(tmp_path / "census.json")):
        assert_same_census(decomp.census(resume=saved, seconds=0).to_dict(), saved)
    assert [str(decomp.gap(file).fraction) for file in tmp_path.glob("find-*.json")] == ["5/6"] * 2
