from dataclasses import replace
from fractions import Fraction as F

import pytest

import exactpblp
from exactpblp import InputError
from exactpblp.problem import Cone

# The quadrilateral with these corners.
CORNERS = [(0, 4), (1, 1), (4, 0), (5, 5)]


def problem(generators, sense="min", **cone):
    columns = list(zip(*CORNERS, strict=True))
    plain = exactpblp.from_arrays(columns, [[1] * 4], row_lower=1, row_upper=1, sense=sense)
    return replace(plain, cone=Cone(tuple(tuple(map(F, g)) for g in generators), **cone))


def images(result):
    return [c.image for c in result.components]


def test_a_wider_cone_leaves_fewer_images():
    result = exactpblp.decompose(problem([(2, -1), (-1, 2)]))
    assert images(result) == [(1, 1)]
    assert result.components[0].weights == ((F(1, 3), F(2, 3)), (F(2, 3), F(1, 3)))
    assert (result.cone_directions, result.interior) == (((-1, 2), (2, -1)), (1, 1))


def test_a_cone_and_its_dual_description_agree():
    direct = exactpblp.decompose(problem([(2, 1), (1, 2), (1, 1), (0, 0)], interior=(1, 1)))
    dual = exactpblp.decompose(problem([(-1, 2), (2, -1), (1, 1)], dual=True, interior=(1, 1)))
    assert direct == dual
    assert images(direct) == CORNERS[:3]
    assert direct.components[0].weights == ((F(3, 4), F(1, 4)), (2, -1))


def test_maximising_subtracts_the_cone():
    result = exactpblp.decompose(problem([(2, 1), (1, 2)], "max"))
    assert images(result) == [(0, 4), (4, 0), (5, 5)]
    assert result.cone_directions == ((-2, -1), (-1, -2))


@pytest.mark.parametrize(
    ("generators", "cone", "cause"),
    [
        ([(1, 1), (2, 2)], {}, "has no interior"),
        ([(1, 0), (-1, 0), (0, 1)], {}, "contains a line"),
        ([(1, 0), (0, 1), (-1, -1)], {}, "contains a line"),
        ([(1, 1)], {"dual": True}, "contains a line"),
        ([(1, 0), (-1, 0), (0, 1)], {"dual": True}, "has no interior"),
        ([(2, 1), (1, 2)], {"interior": (2, 1)}, "not in the interior"),
    ],
)
def test_what_is_no_ordering_cone(generators, cone, cause):
    with pytest.raises(InputError, match=cause):
        exactpblp.decompose(problem(generators, **cone))


def test_the_primal_image_file(tmp_path):
    path = tmp_path / "model_img_p.sol"
    exactpblp.save_primal_image(exactpblp.decompose(problem([(3, -1), (0, 1)])), path)
    assert path.read_text() == "0 0 1\n0 1 -0.33333333333333333\n1 0 4\n1 1 1\n"


@pytest.mark.parametrize(
    ("name", "outcome"),
    [
        ("ex01", ([(-6, 6), (0, 4)], [(-1, 1), (1, 0)])),
        ("ex02", "infeasible"),
        ("ex03", "no-extreme-image"),
        ("ex04", "no-optimum"),
        ("ex05", (4, 4)),
        ("ex06", ([(-2, 2), (0, 2), (1, 1)], [(-2, -1), (-1, -2)])),
        ("ex08", ([(F(-1, 2), F(3, 2)), (2, -1)], [(-2, 3), (2, -1)])),
        ("ex10", (1368, 3)),
        ("ex11", (22, 22)),
    ],
)
@pytest.mark.filterwarnings("ignore::exactpblp.InputWarning")
def test_the_examples_of_bensolve(reference, name, outcome):
    result = exactpblp.decompose(exactpblp.read(reference / "data" / "vlp" / f"{name}.vlp"))
    directions = sorted([*(d.image for d in result.directions), *result.cone_directions])
    found = images(result), directions
    assert outcome in (result.reason or result.status, found, tuple(map(len, found)))
