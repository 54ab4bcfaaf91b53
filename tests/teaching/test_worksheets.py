"""Variants are different, equally hard and fit for hand work, by brute force from the definitions."""

import json
import re
from fractions import Fraction
from html import unescape
from itertools import combinations, permutations

import pytest

import decomp
from decomp.cli import main
from decomp.formats.instance_file import read_document
from decomp.formats.link import read_link
from decomp.teaching.exercises import FAMILIES
from decomp.teaching.variants import variants
from decomp.teaching.worksheet import what_it_exercises, worksheet
from tests import brute
from tests.tex import assert_compiles, needs_tex

SMALL = [("Network", 5), ("Set system", 5), ("Poset", 4), ("Smuggling", 3), ("Rooted cuts", 4)]


def after(table, rho, chosen, epsilon):
    return {p: pi - epsilon for p, pi in table.items()}, {
        e: x - epsilon * (e in chosen) for e, x in rho.items()
    }


def solution(variant):
    """Each state of the worked solution, with its set and its ε."""
    table, rho = brute.table_of(variant.document), dict(variant.instance.rho)
    for step in variant.result.runs[0].steps:
        yield table, rho, frozenset(step.set), step.epsilon
        table, rho = after(table, rho, step.set, step.epsilon)


def hardness(variant):
    steps = list(solution(variant))
    return (
        len(steps[0][0]),
        len(steps),
        any(x < min(max(table.values()), *(rho[e] for e in s)) for table, rho, s, x in steps),
        any(pi > 0 and not p & s for table, _, s, _ in steps for p, pi in table.items()),
        any(after(*steps[-1])[1].values()),
    )


def longest_run(table, rho):
    """Every run finishes, in twentieths."""
    assert all(20 % x.denominator == 0 for x in [*rho.values(), *table.values()])
    if max(table.values()) <= 0:
        return 0
    ascs = brute.all_ascs(table, rho)
    assert ascs
    return 1 + max(longest_run(*after(table, rho, s, brute.epsilon(table, rho, s))) for s in ascs)


def is_renaming(first, second):
    tables, rho = [brute.table_of(x.document) for x in (first, second)], first.instance.rho
    return any(
        {name[e]: x for e, x in rho.items()} == second.instance.rho
        and {frozenset(map(name.get, p)): pi for p, pi in tables[0].items()} == tables[1]
        for name in (dict(zip(rho, names, strict=True)) for names in permutations(second.instance.rho))
    )


@pytest.mark.parametrize(("family", "size"), SMALL)
def test_variants_are_equally_hard_whatever_the_seed_and_can_be_done_by_hand(family, size):
    made = [*variants(family, size, 1, 2), *variants(family, size, 2, 1)]
    assert {hardness(variant) for variant in made} == {tuple(vars(made[0].difficulty).values())}
    for variant in made:
        assert len(variant.instance.elements) == size
        given = [*variant.instance.rho.values(), *brute.table_of(variant.document).values()]
        assert all(10 % x.denominator == 0 for x in given)
        assert longest_run(brute.table_of(variant.document), dict(variant.instance.rho)) == variant.longest


@pytest.mark.parametrize("family", FAMILIES)
def test_no_variant_is_another_one_renamed(family):
    made = variants(family, 3, 1, 12)
    assert is_renaming(made[0], made[0]) and not any(is_renaming(*pair) for pair in combinations(made, 2))
    assert [x.document for x in made[:2]] == [x.document for x in variants(family, 3, 1, 2)]


@pytest.mark.parametrize(("family", "size"), SMALL)
def test_the_solutions_name_exactly_the_other_ascs_with_their_epsilon(family, size):
    page = worksheet(family, size, 3, 2)["solutions.html"].decode()
    lines = re.findall(r"Other choices\.</strong>(.*)</p>", page)
    steps = [step for variant in variants(family, size, 3, 2) for step in solution(variant)]
    for line, (table, rho, taken, _) in zip(lines, steps, strict=True):
        groups = re.findall(r"(.*?) with ε = ([\d/]+)", unescape(re.sub("<.*?>", "", line)))
        named = {
            frozenset(names.split(", ")): Fraction(epsilon)
            for sets, epsilon in groups
            for names in re.findall(r"\{(.*?)\}", sets)
        }
        others = set(map(frozenset, brute.all_ascs(table, rho))) - {taken}
        assert named == {s: brute.epsilon(table, rho, s) for s in others}
    assert "Also right" in page


def test_the_default_worksheet_uses_the_third_limit_and_dominance_and_says_so():
    (variant,) = variants("Network", 5, 1, 1)
    assert hardness(variant)[2:] == (True, True, False)
    told = "It needs δ(S) and dominance. It does not need Lemma 1."
    assert told in what_it_exercises(variant.difficulty)


def names_in(cell):
    """How many. A name may have commas inside its brackets."""
    return 0 if cell == "none" else 1 + re.sub(r"[({].*?[)}]", "", cell).count(",")


@pytest.mark.parametrize(("family", "size"), SMALL)
def test_the_filled_table_has_the_numbers_before_each_step(family, size):
    (variant,) = variants(family, size, 3, 1)
    page = worksheet(family, size, 3, 1)["solutions.html"].decode()
    rows = re.findall("<tr>(.*?)</tr>", page.split("<th>iteration</th>")[1].split("</table>")[0])
    cells = ([re.sub("<.*?>", "", cell) for cell in re.findall("<td.*?</td>", row)] for row in rows)
    _, *columns = zip(*cells, strict=True)
    members = [frozenset(p.elements) for p in variant.instance.system.members() if p.elements]
    for column, (table, rho, chosen, epsilon) in zip(columns, solution(variant), strict=True):
        *numbers, tight, dominated, _, least, most, delta, taken = (x.replace("−", "-") for x in column)
        loads = {p: brute.weigh(rho, p) for p in members}
        assert list(map(Fraction, numbers)) == [
            *rho.values(),
            *(x for p in members for x in (table[p], loads[p])),
        ]
        assert names_in(tight) == sum(loads[p] == table[p] for p in members)
        assert names_in(dominated) == sum(
            any(table[p] < table[q] and table[p] + brute.weigh(rho, q - p) <= table[q] for q in members)
            for p in members
        )
        ratios = [(loads[p] - table[p]) / (len(p & chosen) - 1) for p in members if len(p & chosen) > 1]
        limits = min(rho[e] for e in chosen), max(table.values()), min(ratios, default="∞"), epsilon
        assert [least, most, delta, taken] == list(map(str, limits))


def test_the_solutions_link_each_variant_if_the_app_has_an_address():
    files = worksheet(number=2, turn_page="http://127.0.0.1:1/a/turn")
    for name, link in (("solutions.html", r'href="(.*?)"'), ("solutions.tex", r"\\href\{(.*?)\}")):
        pages = [found.split("?instance=") for found in re.findall(link, files[name].decode())]
        assert [page for page, _ in pages] == ["http://127.0.0.1:1/a/turn"] * 2
        for i, (_, text) in enumerate(pages, 1):
            assert read_link(text) == read_document(files[f"variant-{i}.json"].decode(), [])
    page = worksheet(number=1)["solutions.html"].decode()
    assert "href" not in page and "starts with a link" not in page and "Draw or upload" in page


def test_the_command_writes_the_pack_and_the_sheet_gives_nothing_away(tmp_path, capsys):
    folder = tmp_path / "week 3" / "a"
    assert main(["worksheet", "--seed=7", "--variants=3", "-o", str(folder), "--json"]) == 0
    files = {file.name: file.read_bytes() for file in folder.iterdir()}
    assert len(json.loads(capsys.readouterr().out)["written"]) == 7 and files == worksheet(seed=7, number=3)
    assert files != worksheet(seed=8, number=3)
    for i in (1, 2, 3):
        assert decomp.solve(decomp.load(folder / f"variant-{i}.json")).status == "feasible"
    sheet = files["sheet.html"].decode()
    assert sheet.count("<svg") == sheet.count("<td>Name</td>") == sheet.count("<td>δ(S)</td>") == 3
    assert files["sheet.tex"].count(rb"\begin{tikzpicture}") == 3
    for name in ("sheet.html", "sheet.tex", "variant-1.json"):
        assert not re.search(rb"seed|Iteration \d|Also right", files[name])
    assert main(["worksheet", "--variants=2", "-o", str(folder)]) == 0
    assert "also holds variant-3.json" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--size=9"], "size: by hand, the family network takes from 3 to 8 elements"),
        (["--family=smuggling", "--size=5"], "from 3 to 4 elements"),
        (["--variants=31"], "variants: a worksheet has from 1 to 30"),
        (["-o", __file__], "it is a file, and a folder is needed"),
    ],
)
def test_what_cannot_be_made_is_refused_and_nothing_is_written(flags, message, tmp_path, capsys):
    assert main(["worksheet", "-o", str(tmp_path / "out"), *flags]) == 2
    assert message in capsys.readouterr().err and not (tmp_path / "out").exists()


@needs_tex
@pytest.mark.parametrize("name", ["sheet.tex", "solutions.tex"])
def test_the_latex_compiles(name, tmp_path):
    (tmp_path / name).write_bytes(
        worksheet("Rooted cuts", 3, 1, 1, turn_page="http://127.0.0.1:1/a%20b}#~/turn")[name]
    )
    assert_compiles(tmp_path / name)
