from itertools import combinations

import numpy as np
import pytest

from decomp.views.palette import ROLES

#: On linear RGB, at full severity: Machado, Oliveira and Fernandes (2009).
SIGHT = {
    "protan": [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
    "deutan": [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
    "tritan": [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
}
XYZ = np.array([[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]])


def lab(colour, sight):
    rgb = np.array(list(bytes.fromhex(colour[1:]))) / 255
    seen = np.clip(np.array(sight) @ ((rgb + 0.055) / 1.055) ** 2.4, 0, 1)
    x, y, z = np.cbrt(XYZ @ seen / XYZ.sum(axis=1))
    return np.array([116 * y - 16, 500 * (x - y), 200 * (y - z)])


@pytest.mark.parametrize("kind", SIGHT)
def test_the_roles_stay_apart_for_colour_blind_readers(kind):
    seen = {role: lab(colour, SIGHT[kind]) for role, colour in ROLES.items()}
    assert [(a, b) for a, b in combinations(seen, 2) if np.linalg.norm(seen[a] - seen[b]) < 15] == []
