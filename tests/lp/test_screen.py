"""The screen may clear only what is exactly clear."""

from fractions import Fraction
from random import Random

import numpy as np
import pytest
from substitution import all_bases, mixed, near, packing, point_of, program_of, random_program

from exactpblp.lp.algebra import BasisAlgebra
from exactpblp.lp.floating.screen import FloatScreen, IntegerMatrix
from exactpblp.lp.pricing import Screen, improving, violations
from exactpblp.lp.simplex import Simplex


def enclosure(row, vector, padding):
    """Empty rows below the first make the matrix sparse."""
    k = len(row)
    values = np.array([float(a) for a in row])
    matrix = IntegerMatrix(np.zeros(k, np.intp), np.arange(k), values, (1 + padding, k))
    centres, radii = matrix.enclose(dict(enumerate(vector)))
    return Fraction(centres[0]), Fraction(radii[0])


@pytest.mark.parametrize("padding", [0, 2000])
@pytest.mark.parametrize("row_bits", [1, 26, 52, 53, 54, 400])
@pytest.mark.parametrize("vector_bits", [1, 25, 26, 27, 52, 54, 499, 500, 501, 3000])
def test_the_enclosure_holds_under_cancellation(padding, row_bits, vector_bits):
    random = Random(row_bits * vector_bits)
    for _ in range(20):
        a, b = (random.getrandbits(row_bits) for _ in range(2))
        u, v = (random.getrandbits(vector_bits) for _ in range(2))
        row = [a, b, -a, -b, random.choice([0, a])]
        vector = [u, v, u - random.randint(0, 1), v, random.randint(-1, 1)]
        shift = max(0, max(map(int.bit_length, vector)) - 500)
        exact = Fraction(sum(x * y for x, y in zip(row, vector, strict=True)), 2**shift)
        centre, radius = enclosure(row, vector, padding)
        assert abs(centre - exact) <= radius


def test_entries_that_the_shift_drops_still_count():
    centre, radius = enclosure([0, 2**399], [2**600, 2**100 - 1], 0)
    assert centre == 0
    assert radius >= 2**399


def test_only_short_products_are_taken_for_exact():
    assert enclosure([1, -1], [2**50, 2**50], 0) == (0, 0)
    assert enclosure([1, -1], [2**53, 2**53 + 1], 0)[1] >= 1


@pytest.mark.parametrize(("value", "fits"), [(2**400 - 1, True), (-(2**400), False)])
def test_the_limit_on_entries_and_bounds(value, fits):
    assert FloatScreen.fits(program_of([[value]], [[1]], [(0, 1)])) == fits
    assert FloatScreen.fits(program_of([[1]], [[value]], [(0, 1)])) == fits
    assert FloatScreen.fits(program_of([[1]], [[1]], [(None, value)])) == fits


@pytest.mark.parametrize(
    "number", [near(1), near(2**26), near(2**52), near(10**30), near(2**395), mixed(395)]
)
def test_the_screen_changes_no_verdict(number):
    random = Random(1)
    for _ in range(8):
        program = random_program(random, 3, 4, number)
        assert FloatScreen.fits(program)
        algebra, floating, exact = BasisAlgebra(program), FloatScreen(program), Screen(program)
        for basis in all_bases(program, random):
            if point_of(program, basis) is not None:
                point = algebra.point(basis)
                assert violations(floating, point) == violations(exact, point)
                prices, _ = algebra.prices(basis, tuple(number(random) for _ in range(3)))
                assert improving(floating, basis, prices) == improving(exact, basis, prices)


def test_the_screen_clears_an_ordinary_optimum():
    program = packing(Random(1), 15, 30)
    simplex, screen = Simplex(program), FloatScreen(program)
    point = simplex.solve((1, 2, 3))
    prices, _ = simplex.algebra.prices(point.basis, (1, 2, 3))
    assert not screen.suspect_rows(point)
    assert not screen.suspect_columns(point.basis, prices)
