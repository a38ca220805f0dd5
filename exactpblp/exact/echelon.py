"""Solving sparse homogeneous equations exactly."""

from collections.abc import Iterable, Mapping
from fractions import Fraction

from flint import fmpz_mat

from .rationals import common_denominator


def eliminated(equations: Iterable[Mapping[int, Fraction]]) -> dict[int, dict[int, Fraction]]:
    """Express as many unknowns as possible by the others, given equations a·x = 0 without zeros.

    Unknowns with low numbers are expressed first. Those that are no keys of the result are free.

    >>> eliminated([{0: Fraction(2), 2: Fraction(-1)}, {1: Fraction(3)}])
    {1: {}, 0: {2: Fraction(1, 2)}}
    """
    rows = [row for row in equations if row]
    solved: dict[int, dict[int, Fraction]] = {}
    # A row with one entry makes its unknown 0. Removing those first leaves a far smaller matrix.
    while zeros := {j for row in rows if len(row) == 1 for j in row}:
        solved |= {j: {} for j in zeros}
        shorter = ({j: a for j, a in row.items() if j not in zeros} for row in rows)
        rows = [row for row in shorter if row]

    columns = sorted({j for row in rows for j in row})
    places = {j: place for place, j in enumerate(columns)}
    matrix = fmpz_mat(len(rows), len(columns))
    for i, row in enumerate(rows):
        for j, a in zip(row, common_denominator(row.values())[0], strict=True):
            matrix[i, places[j]] = a
    echelon, denominator, rank = matrix.rref()

    pivots, free = list[int](), list[int]()
    for place in range(len(columns)):
        is_pivot = len(pivots) < rank and echelon[len(pivots), place]
        (pivots if is_pivot else free).append(place)
    for i, pivot in enumerate(pivots):
        entries = ((columns[place], int(echelon[i, place])) for place in free)
        solved[columns[pivot]] = {j: Fraction(-a, int(denominator)) for j, a in entries if a}
    return solved
