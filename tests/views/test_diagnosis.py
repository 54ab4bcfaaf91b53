"""What the editor says about elements that lie in no member."""

from random import Random

from decomp.families import build
from decomp.views.diagnosis import diagnose
from tests import brute, generate


def test_unused_elements_lie_in_no_member_and_without_directions_are_all_found():
    found = 0
    for seed in range(400):
        for make in (generate.network, generate.set_system):
            document = make(Random(seed))
            system = build(document).system
            truly = set(system.elements).difference(*brute.table_of(document))
            unused = set(system.unused())
            assert unused <= truly if document.get("directed") else unused == truly, seed
            found += bool(unused and document.get("directed"))
    assert found > 100


def network(*edges, rho):
    arcs = [{"id": name, "from": name[0], "to": name[1]} for name in edges]
    return generate.new_document("paths", source="s", sink="t", edges=arcs, rho=rho)


def test_the_editor_names_a_marginal_that_helps_nothing():
    wrong_way = diagnose(network("st", "sa", "ta", rho={"st": "1", "sa": "0", "ta": "1/2"}))
    assert wrong_way.headline == "(⋆) holds"
    assert "just that. No path has ta, so its marginal helps nothing. π = " in wrong_way.text
    both = diagnose(network("st", "sa", "ta", rho={"st": "1/2", "sa": "1/2", "ta": "1/2"}))
    assert "No path has any of {sa, ta}, so their marginals help nothing." in both.text
    assert "nothing" not in diagnose(network("st", "sa", "at", rho={"st": "1", "sa": "1", "at": "1"})).text
