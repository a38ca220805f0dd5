from fractions import Fraction

import pytest
from substitution import program_of

from exactpblp.simplex.basis import BasicSolution, Basis
from exactpblp.simplex.ratio import ratio_test


def first_block(rows, rate=1, column=(None, None), start=(0, 1)):
    """Move one column x, with rows (a, lower, upper) on a·x. Return (variable, at upper, x)."""
    program = program_of([[a] for a, *_ in rows], [[0]], [row[1:] for row in rows], [column])
    point = BasicSolution.of(Basis(), {0: start[0]}, start[1])
    block = ratio_test(program, point, {0: rate})
    if block is None:
        return None
    step = Fraction(block.gap, block.rate * point.denominator)
    return block.variable, block.at_upper, Fraction(*start) + step * rate


def test_the_nearest_bound_blocks():
    rows = [(2, -9, 7), (-3, -8, 1)]
    assert first_block(rows, start=(1, 7)) == (2, False, Fraction(8, 3))
    assert first_block(rows, rate=-5) == (2, True, Fraction(-1, 3))


def test_the_moving_variable_can_block_itself():
    assert first_block([(1, None, 5)], column=(0, 4)) == (0, True, 4)


def test_nothing_blocks_a_ray():
    assert first_block([(1, 0, None), (-1, None, 3), (0, 0, 0)]) is None


def test_a_tie_goes_to_the_lowest_index():
    assert first_block([(1, None, 9), (2, None, 4), (3, None, 6)])[0] == 2


@pytest.mark.parametrize(("nudge", "variable"), [(1, 1), (-1, 2)])
def test_a_near_tie_is_no_tie(nudge, variable):
    assert first_block([(1, None, 1), (10**30, None, 10**30 + nudge)])[0] == variable


def test_a_degenerate_bound_blocks_at_once():
    assert first_block([(1, None, 1), (-1, 0, None)]) == (2, False, 0)


def test_a_violated_bound_blocks_where_it_is_met_and_not_on_the_way_out():
    assert first_block([(1, 3, 5)]) == (1, False, 3)
    assert first_block([(-1, -5, -3)]) == (1, True, 3)
    assert first_block([(1, 3, 5)], rate=-1) is None
