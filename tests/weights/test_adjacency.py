"""The edges of a face, in Python and in the kernel, against their definition."""

from itertools import combinations, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from exactpblp import check
from exactpblp.deadline import Deadline, Stopped
from exactpblp.weights import adjacency


@pytest.fixture(params=["python", "kernel"], scope="module")
def edges(request):
    if request.param == "python":
        return adjacency.edges
    request.getfixturevalue("needs_kernel")
    from exactpblp.kernel import _native

    return _native.edges


def cube(n):
    return [{2 * k + side for k, side in enumerate(p)} for p in product((0, 1), repeat=n)]


@given(n=st.integers(2, 8), data=st.data())
def test_no_third_vertex_lies_on_the_half_spaces_of_an_edge(edges, n, data):
    side = st.tuples(st.integers(0, 2), *[st.integers(-1, 1)] * (n - 1))
    rays = check.extreme_rays(data.draw(st.lists(side, min_size=n, max_size=15)))
    face = [{1024 * h for h in tight} for tight in rays.values()]
    expected = [
        (v, u)
        for v, u in combinations(range(len(face)), 2)
        if sum(face[v] & face[u] <= other for other in face) == 2
    ]
    assert sorted(edges(face, Deadline().check)) == expected


@pytest.mark.parametrize("n", [0, 1, 5, 6, 7, 9])
def test_the_edges_of_a_cube(edges, n):
    expected = [(v, v | 1 << k) for v in range(2**n) for k in range(n) if not v >> k & 1]
    assert sorted(edges(cube(n), Deadline().check)) == expected


def test_a_large_face_heeds_the_deadline(edges):
    with pytest.raises(Stopped):
        edges(cube(13), Deadline(0).check)


@pytest.mark.parametrize("face", [[[1]], [{"1"}], [{1}, {-1}]], ids=str)
@pytest.mark.usefixtures("needs_kernel")
def test_the_kernel_refuses_what_is_no_face(face):
    with pytest.raises((TypeError, OverflowError)):
        adjacency.adjacent_pairs(face, Deadline())
