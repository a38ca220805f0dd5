"""The envelope after local cuts, against a search through all sets of half-spaces."""

from itertools import combinations

from flint import fmpz_mat
from hypothesis import given
from hypothesis import strategies as st

from exactpblp.deadline import Deadline
from exactpblp.weights.envelope import Envelope, Vertex, below
from exactpblp.weights.region import Region


def slack(half_space, point):
    return sum(h * x for h, x in zip(half_space, point, strict=True))


def rank(rows):
    return fmpz_mat(rows).rank() if rows else 0


def brute_force_vertices(half_spaces, q):
    found = set()
    for rows in combinations(half_spaces, q):
        null, nullity = fmpz_mat(rows).nullspace()
        for sign in (1, -1) if nullity == 1 else ():
            point = [sign * int(null[i, 0]) for i in range(q + 1)]
            if any(point[:-1]) and all(slack(h, point) >= 0 for h in half_spaces):
                found.add(below(point[:-1], -point[-1]))
    return found


def add(envelope, half_space):
    if outside := next((v for v in envelope.vertices if v.slack(half_space) < 0), None):
        envelope.cut(half_space, outside, Deadline())


@st.composite
def cuts(draw):
    q = draw(st.integers(1, 4))
    image = st.lists(st.integers(-2, 2), min_size=q, max_size=q)
    others = st.lists(st.builds(below, image, st.sampled_from([1, 1, 1, 2, 0])), max_size=7)
    return q, below(draw(image), 1), draw(others)


@given(cuts())
def test_vertices_incidences_and_edges(case):
    q, first, others = case
    envelope = Envelope(Region.orthant(q), first)
    for half_space in others:
        add(envelope, half_space)
    kept, everything = envelope.half_spaces, [*envelope.half_spaces.values(), *others]
    points = sorted(v.coordinates for v in envelope.vertices)
    assert points == sorted(brute_force_vertices(everything, q))
    for v in envelope.vertices:
        assert v.tight == {i for i, h in kept.items() if v.slack(h) == 0}
    for u, v in combinations(envelope.vertices, 2):
        is_edge = rank([kept[i] for i in u.tight & v.tight]) == q - 1
        assert (v in u.neighbours) == (u in v.neighbours) == is_edge


def test_a_cut_looks_only_nearby():
    def visits(size):
        images = [(-2 * i * size, i * i) for i in range(0, 2 * size + 1, 2)]
        envelope = Envelope(Region.orthant(2), below(images[0], 1))
        for image in images[1:]:
            add(envelope, below(image, 1))
        assert len(envelope.vertices) > size // 2

        class Counting(tuple):
            count = 0

            def __iter__(self):
                self.count += 1
                return super().__iter__()

        last = below((-6 * size, 9), 1)
        outside = next(v for v in envelope.vertices if Vertex.slack(v, last) < 0)
        counting = Counting(last)
        envelope.cut(counting, outside, Deadline())
        return counting.count

    assert 0 < visits(200) == visits(20)
