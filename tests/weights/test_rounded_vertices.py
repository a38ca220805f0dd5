"""The filter on rounded vertices, against ties and near ties that it cannot decide."""

from fractions import Fraction
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exactpblp import decompose, from_arrays, solve, verify
from exactpblp.deadline import Deadline
from exactpblp.weights import vertex as vertex_module
from exactpblp.weights.envelope import Envelope, below
from exactpblp.weights.region import Region
from exactpblp.weights.vertex import Plane

powers = st.integers(20, 300) | st.none()
"""A tie is missed by 10 to minus this power, or not at all."""


def nudge(random, power):
    return 0 if power is None else Fraction(random.randint(-2, 2), 10**power)


def long_number(random):
    return 1 + Fraction(random.getrandbits(400), random.getrandbits(400) | 1 << 400)


def tied_half_spaces(random, power):
    """Images on a paraboloid over a grid tie in fours. Long scales make every half-space long."""
    scales = [long_number(random) for _ in range(3)]
    grid = [(i, j) for i in range(-2, 3) for j in range(-2, 3)]
    for i, j in random.sample(grid, 18):
        image = [i, j, Fraction(i * i + j * j, 4) - 2 * i - 2 * j]
        image = [scale * (y + nudge(random, power)) for scale, y in zip(scales, image, strict=True)]
        denominator = image[0].denominator * image[1].denominator * image[2].denominator
        yield below([int(y * denominator) for y in image], denominator)


def envelope_of(half_spaces, region):
    """Look for the first vertex to cut off by its side alone, which leaves it rounded."""
    envelope = Envelope(region, half_spaces[0])
    for half_space in half_spaces[1:]:
        plane = Plane(half_space)
        if outside := next((v for v in envelope.vertices if v.side(plane) < 0), None):
            envelope.cut(half_space, outside, Deadline())
    return envelope


def described(envelope):
    return {
        v.coordinates: (v.tight, {u.coordinates for u in v.neighbours}) for v in envelope.vertices
    }


@settings(max_examples=40)
@given(st.integers(0, 10**6), powers, st.sampled_from([(0, 0, 1), (1, 1, 1), (10**40, 0, -1)]))
def test_the_envelope_is_the_one_that_exact_coordinates_give(seed, power, normal):
    region = Region([(1, 0, 0), (0, 1, 0), (0, 0, 1) if normal[2] < 0 else normal, normal])
    half_spaces = [*tied_half_spaces(Random(seed), power)]
    filtered = described(envelope_of(half_spaces, region))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(vertex_module, "_SHORT", 10**9)
        assert filtered == described(envelope_of(half_spaces, region))


@pytest.mark.parametrize("power", [None, *range(20, 301, 10)])
def test_the_side_of_a_plane_that_passes_through_or_just_beside_a_vertex(power):
    random = Random(power)
    half_spaces = [*tied_half_spaces(random, 3)]
    exact = [v.coordinates for v in envelope_of(half_spaces, Region.orthant(3)).vertices]
    for gap in (0,) if power is None else (1, -1):
        vertices = envelope_of(half_spaces, Region.orthant(3)).vertices
        assert any(
            v.rough_weight != coordinates[:3]
            for v, coordinates in zip(vertices, exact, strict=True)
        )
        for v, (*w, t) in zip(vertices, exact, strict=True):
            image, scale = [random.getrandbits(400) for _ in w], 10 ** (power or 0)
            value = sum(a * b for a, b in zip(w, image, strict=True))
            # The slack is gap·value·t², where the terms are about scale·value·t² in size.
            plane = Plane((*(y * t * t * (scale + gap) for y in image), -value * t * scale))
            side = v.side(plane)
            assert (side > 0) - (side < 0) == (gap if t else 0)


@settings(max_examples=15)
@given(st.integers(0, 10**6), powers)
def test_solves_with_ties_agree_with_rational_arithmetic_and_verify(seed, power):
    random = Random(seed)

    def rows(count, lowest, highest):
        return [
            [random.randint(lowest, highest) + nudge(random, power) for _ in range(7)]
            for _ in range(count)
        ]

    scales = [long_number(random) for _ in range(3)]
    costs = [[scale * c for c in row] for scale, row in zip(scales, rows(3, -3, 0), strict=True)]
    problem = from_arrays(costs, rows(4, 1, 2), row_upper=[4] * 4, upper=[1] * 7)
    result = decompose(problem, certificate=True)
    verify(result)
    assert result.fingerprint == decompose(problem, arithmetic="rational").fingerprint
    parametric = problem.as_case(2)
    assert solve(parametric).fingerprint == solve(parametric, arithmetic="rational").fingerprint
