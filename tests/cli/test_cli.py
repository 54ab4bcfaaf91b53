import json
import subprocess
import sys

import pytest

import decomp
from decomp.cli import main
from decomp.core.locations import SAMPLES


@pytest.fixture
def run(capsys):
    def call(*words):
        code = main([str(word) for word in words])
        out, err = capsys.readouterr()
        return code, json.loads(out) if out and "--json" in words else out, err

    return call


def test_solve_with_trace(run):
    code, data, _ = run("solve", SAMPLES / "bridge.json", "--json", "--trace")
    assert (code, data["status"], data["method"]) == (0, "feasible", "algorithm1")
    assert data["distribution"][-2:] == [{"set": ["at", "bt"], "p": "2/5"}, {"set": [], "p": "1/10"}]
    (only,) = data["runs"]
    assert (only["weight"], only["rho"]["sa"]) == ("1", "3/10")
    assert [step["epsilon"] for step in only["steps"]] == ["1/10", "1/5", "1/10", "1/10", "2/5"]
    assert "runs" not in run("solve", SAMPLES / "bridge.json", "--json")[1]


@pytest.mark.parametrize(
    ("name", "flags", "code", "status"),
    [
        ("tenths", [], 0, "feasible"),
        ("short-of-star", [], 1, "star_violated"),
        ("triangle", [], 1, "infeasible"),
        ("no-asc-yet-feasible", ["--method", "lp"], 0, "feasible"),
        ("triangle", ["--method", "algorithm1"], 3, "stuck"),
        ("bridge", ["--seconds", "0"], 3, "unknown"),
    ],
)
def test_exit_codes_and_verify(run, tmp_path, name, flags, code, status):
    file, saved = SAMPLES / f"{name}.json", tmp_path / "result.json"
    assert run("solve", file, *flags)[1].startswith(f"{status}: ")
    got, data, _ = run("solve", file, "--json", *flags)
    assert (got, data["status"]) == (code, status)
    saved.write_text(json.dumps(data))
    assert run("verify", file, saved)[0] == (status == "unknown")
    assert run("verify", SAMPLES / "three-limits.json", saved)[0] == 1


def test_inspect_counts_and_names_the_witness(run):
    _, data, _ = run("inspect", SAMPLES / "conservation-reversed.json", "--json")
    assert (data["elements"], data["nodes"], data["sets"], data["star"]) == (8, 6, 4, True)
    theorem = next(theorem for theorem in data["theorems"] if theorem["name"] == "Theorem 3.1")
    assert [finding["holds"] for finding in theorem["hypotheses"]] == [True, False]
    assert theorem["hypotheses"][1]["elements"] == ["ab"]
    assert run("inspect", SAMPLES / "triangle.json", "--json")[1]["nodes"] is None
    assert "weak conservation (C'): holds" in run("inspect", SAMPLES / "bridge.json")[1]


def test_a_graph_without_ends_is_inspected_but_needs_them_to_be_solved(run, tmp_path):
    file = tmp_path / "roads.csv"
    file.write_text("from,to,rho\nx,y,1\n")
    assert run("inspect", file, "--json")[1]["sets"] is None
    code, _, err = run("solve", file)
    assert code == 2 and "--source" in err
    assert run("solve", file, "--source", "x", "--sink", "y")[0] == 0
    assert decomp.solve(decomp.load(file, source="x", sink="y")).distribution == {frozenset(["xy"]): 1}


def test_bad_input_exits_2_with_a_message(run, tmp_path):
    bridge = SAMPLES / "bridge.json"
    for words, message in [
        (["solve", tmp_path / "none.json"], "No such file"),
        (["solve", tmp_path], "directory"),
        (["solve", SAMPLES / "triangle.json", "--source", "a"], "only a network"),
        (["verify", bridge, bridge], '"status" is missing'),
    ]:
        code, out, err = run(*words)
        assert (code, out) == (2, "")
        assert message in err


def test_the_library_and_the_command_line_do_not_import_the_app():
    code = "import sys, decomp.cli; print([name for name in ('streamlit', 'plotly') if name in sys.modules])"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"


def test_the_certificate_the_gap_and_the_stuck_run(run):
    code, data, _ = run("solve", SAMPLES / "triangle.json", "--json", "--gap")
    assert (code, data["largest_fraction"], data["cheapest_increase"]["cost"]) == (1, "5/6", "1/2")
    assert (data["certificate"]["elements"], data["certificate"]["bound"]) == (dict.fromkeys("abc", "1"), "1")
    assert (
        "every set scores at most 1, but these marginals need 3/2"
        in run("solve", SAMPLES / "triangle.json")[1]
    )
    _, data, _ = run("solve", SAMPLES / "no-asc-yet-feasible.json", "--json", "--trace")
    assert (data["status"], data["method"], data["stuck_in_iteration"], data["runs"]) == (
        "feasible",
        "lp",
        1,
        [],
    )


def test_sufficient(run):
    code, data, _ = run("sufficient", SAMPLES / "five-cycle.json", "--json")
    assert (code, data["sufficient"], data["status"]) == (1, False, "infeasible")
    assert sorted(data["rho"].values()) == ["0", *["1/2"] * 5]
    code, out, _ = run("sufficient", SAMPLES / "street-grid.json")
    assert (code, out.splitlines()[0]) == (0, "sufficient: Theorem 3.1 applies")
    code, data, _ = run("sufficient", SAMPLES / "five-cycle.json", "--json", "--seconds", "0")
    assert (code, data["sufficient"], data["status"]) == (3, None, "unknown")


TRIANGLE = "A: a b\nB: b c\nC: a c\n"
EMPTY_QUESTIONS = [
    ("from,to,rho\ns,a,0.2\nt,a,0.2\n", ["no_members"], "no path"),
    ('{"version": 1, "kind": "explicit", "rho": {"a": 1}, "sets": []}', ["no_members"], "no set"),
    ("a b >= 0\nrho: a=1/2 b=1/2\n", ["no_requirements"], "Nothing is required"),
    ("from,to,rho,mu\ns,t,1/2,1\n", ["no_requirements"], "Nothing is required"),
    ("from,to\ns,a\na,t\n", ["no_marginals"], "no ρ is given"),
    ("{a, b}\n{b, c}\n", ["no_requirements", "no_marginals"], "No π is given"),
]


@pytest.mark.parametrize("command", ["solve", "inspect", "verify"])
@pytest.mark.parametrize(("text", "reasons", "words"), EMPTY_QUESTIONS)
def test_an_empty_question_says_so(run, tmp_path, command, text, reasons, words):
    file, saved = tmp_path / "input", tmp_path / "result.json"
    file.write_text(text)
    saved.write_text(json.dumps(run("solve", file, "--json")[1]))
    arguments = [command, file, *([saved] if command == "verify" else [])]
    data = run(*arguments, "--json")[1]
    assert data["empty"] == reasons and words in " ".join(data["notes"])
    assert words in run(*arguments)[1]


@pytest.mark.parametrize("command", ["game", "sufficient"])
def test_a_network_without_a_path_says_so(run, tmp_path, command):
    file = tmp_path / "roads.csv"
    file.write_text("from,to,rho\nt,s,1\n")
    assert "has one the other way" in run(command, file)[1]
    assert run(command, file, "--json")[1]["empty"] == ["no_members"]


def test_a_real_question_has_no_note_and_shows_its_pi(run):
    _, data, err = run("solve", SAMPLES / "bridge.json", "--json")
    assert (data["empty"], data["notes"], err) == ([], [], "")
    assert data["pi_used"].startswith("π = 1 − μ(P), where μ(P) adds up μ along P")
    assert data["pi_used"].endswith("; so π is at most 9/10")
    assert data["pi_used"] in run("solve", SAMPLES / "bridge.json")[1]


@pytest.mark.parametrize(
    ("more", "flags", "scope", "sufficient", "empty"),
    [
        ("", [], "all", False, []),
        ("", ["--for", "given"], "given", True, ["no_requirements"]),
        ("", ["--for", "affine"], "affine", False, []),
        ("rho: a=1/4 b=1/4 c=0\n", [], "given", True, []),
        ("D: a >= 1/2\n", [], "given", True, []),
    ],
)
def test_what_sufficiency_is_asked_for(run, tmp_path, more, flags, scope, sufficient, empty):
    file = tmp_path / "sets.txt"
    file.write_text(TRIANGLE + more)
    code, data, _ = run("sufficient", file, "--format", "sets", "--json", *flags)
    assert (code, data["for"], data["sufficient"], data["empty"]) == (
        not sufficient,
        scope,
        sufficient,
        empty,
    )
    if not sufficient:
        witness, saved = tmp_path / "witness.json", tmp_path / "result.json"
        witness.write_text(json.dumps(data["witness"]))
        saved.write_text(json.dumps(data))
        assert run("solve", witness, "--json")[1]["status"] == "infeasible"
        assert run("verify", witness, saved)[0] == 0


def test_the_worst_fraction(run):
    _, data, _ = run("sufficient", SAMPLES / "triangle.json", "--worst", "--json")
    assert (data["worst_fraction"], set(data["rho"].values())) == ("5/6", {"1/2"})
    code, data, _ = run("sufficient", SAMPLES / "bridge.json", "--worst", "--json")
    assert (code, data["worst_fraction"], data["rho"]["sa"]) == (0, "1", "3/10")
    code, data, _ = run("sufficient", SAMPLES / "triangle.json", "--worst", "--json", "--seconds", "0")
    assert (code, data["worst_fraction"]) == (3, None)


def test_the_smallest_support(run, tmp_path):
    file, saved = SAMPLES / "three-limits.json", tmp_path / "result.json"
    _, data, _ = run("solve", file, "--smallest", "--json")
    assert (len(data["distribution"]), data["smallest_support"]["proved"]) == (3, True)
    saved.write_text(json.dumps(data))
    assert run("verify", file, saved)[0] == 0
    assert "No lottery has fewer than 3 sets" in run("solve", file, "--smallest")[1]
    assert run("solve", SAMPLES / "triangle.json", "--smallest")[0] == 1


def test_inspect_finds_the_orders_that_a_file_lacks(run, tmp_path):
    file = tmp_path / "sets.txt"
    file.write_text("A: a b >= 1\nB: b c >= 1\nrho: a=1/2 b=1/2 c=1/2\n")
    assert "Theorem 4.1, lattice polyhedra: applies once ordered" in run("inspect", file)[1]
    theorems = run("inspect", file, "--json")[1]["theorems"]
    assert [theorem["applies"] for theorem in theorems] == [False, False, False, True, True]
    for position in (1, 2):
        file.write_text(json.dumps(theorems[position]["any_order"]["instance"]))
        assert run("inspect", file, "--json")[1]["theorems"][position]["applies"]


def test_a_name_that_is_a_number_is_not_printed_as_equal_to_its_value(run, tmp_path):
    file = tmp_path / "sets.txt"
    file.write_text("{1, 2}\n{2, 3}\n{1, 3}\n")
    assert "ρ = 1/2 on {1, 2, 3}" in run("sufficient", file)[1]
    assert "y(1) = 1/2, y(2) = 1/2" in run("inspect", file)[1]


def test_a_game_is_verified_under_its_own_penalty(run, tmp_path):
    file, saved = SAMPLES / "applications/border.json", tmp_path / "result.json"
    data = run("game", file, "--beta", "3", "--json")[1]
    for beta, code in [("3", 0), ("2", 1), ("0", 2)]:
        saved.write_text(json.dumps(data | {"beta": beta}))
        assert run("verify", file, saved)[0] == code


@pytest.mark.parametrize(("command", "name"), [("sufficient", "five-cycle"), ("game", "applications/border")])
def test_verify_takes_the_marginals_that_a_result_found(run, tmp_path, command, name):
    file, saved = SAMPLES / f"{name}.json", tmp_path / "result.json"
    data = run(command, file, "--json")[1]
    saved.write_text(json.dumps(data))
    assert run("verify", file, saved)[1].startswith("holds: ρ is the result's own")
    saved.write_text(json.dumps(data | {"rho": dict.fromkeys(data["rho"], "1")}))
    assert run("verify", file, saved)[0] == 1
