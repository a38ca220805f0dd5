"""The paper's two worked examples in standard form, with the images as it numbers them."""

from fractions import Fraction

from exactpblp import from_arrays

FOUR_IMAGES = {1: (-33, 4, 13), 2: (-3, -6, 3), 3: (-6, 2, 2), 4: (-30, 10, 10)}
TIE_IN_TEXT = {1: (5, 10, 0), 2: (0, 5, 5), 3: (15, 0, 2)}
TIE_IN_FIGURE_7 = {1: (0, 5, 5), 2: (15, 0, 2), 3: (5, 10, 0)}
TIE_IN_FIGURE_8 = {1: (0, 5, 5), 2: (5, 10, 0), 3: (15, 0, 2)}


def four_components(case=None):
    """Example 23 (`eg1`)."""
    C, A = [[-3, -1], [1, -2], [1, 1]], [[3, 2], [-1, 0], [0, -1]]
    return from_arrays(C, A, row_lower=[6, -10, -3], case=case)


def tie(case=None):
    """Example 25 (`eg2`)."""
    C, A = [[1, 0, 0], [0, 1, 0], [0, 0, 1]], [[2, 3, 5], [2, 15, -15], [2, -1, 1], [-2, 1, 15]]
    return from_arrays(C, A, row_lower=[40, 0, 0, 0], case=case)


def points(text):
    """Read points written as "1/4,0 1/2,0"."""
    return {tuple(map(Fraction, point.split(","))) for point in text.split()}
