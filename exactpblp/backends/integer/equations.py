"""Whether the equations of a model have a solution in integers, whatever the other bounds.

If they have none, some combination of them has integer coefficients on integer variables, and a
right-hand side that is no integer (Schrijver, Theory of Linear and Integer Programming, 4.1a).
One split of that sum then leaves two empty boxes, even where the variables are unbounded.

This module only chooses the split. The search still has to prove that both boxes are empty.
"""

import math
from collections.abc import Container, Iterable, Iterator
from typing import NamedTuple

from ...simplex.program import Sparse
from .rows import Row

_RIGHT = -1
"""An equation is a `Sparse` that has its right-hand side at this index."""

_WORK, _WORK_PER_ENTRY = 500_000, 20
"""The elimination gives up after so many operations, about a tenth of a second on a small model."""
_LARGEST_DENSE = 4_000_000
"""The most rows² · columns for which the Hermite normal form is computed."""


class Obstruction(NamedTuple):
    """A sum that the equations hold strictly between `at` and `at` + 1."""

    terms: Sparse
    at: int


def obstruction(rows: Iterable[Row], fixed: Sparse, integers: Container[int]) -> Obstruction | None:
    """Look for an obstruction, given the values of the fixed variables.

    >>> rows = [Row({0: 1, 1: 1}, 1, 1), Row({0: 1, 1: -1}, 0, 0)]
    >>> obstruction(rows, {}, {0, 1})
    Obstruction(terms={0: -1}, at=-1)
    """
    equations = sorted(_equations(rows, fixed), key=len)
    elimination = _Elimination(integers, _WORK + _WORK_PER_ENTRY * sum(map(len, equations)))
    left = [equation for equation in equations if not elimination.absorb(equation)]
    left = [equation for equation in left if elimination.reduce(equation) and _terms(equation)]
    for equation in left:
        terms = _terms(equation)
        gcd, right = math.gcd(*terms.values()), equation.get(_RIGHT, 0)
        if right % gcd:
            return Obstruction({j: a // gcd for j, a in terms.items()}, right // gcd)
    return _by_normal_form(left) if len(left) > 1 else None


def _equations(rows: Iterable[Row], fixed: Sparse) -> Iterator[Sparse]:
    """Yield the equations without their fixed variables, even those given as two inequalities."""
    at_most: set[frozenset[tuple[int, int]]] = set()
    for row in rows:
        terms = {j: a for j, a in row.terms.items() if j not in fixed}
        constant = sum([a * fixed[j] for j, a in row.terms.items() if j in fixed])
        for sign, side in (-1, row.lower), (1, row.upper):
            if side is not None and terms:
                entries = terms | {_RIGHT: side - constant}
                divisor = sign * math.gcd(*entries.values())
                inequality = {j: a // divisor for j, a in entries.items() if a}
                if frozenset([(j, -a) for j, a in inequality.items()]) in at_most:
                    yield inequality
                else:
                    at_most.add(frozenset(inequality.items()))


class _Elimination:
    """Solves equations for a variable that is continuous, or has the coefficient ±1.

    Such an equation holds for any integers in its other variables, so it can be set aside once
    that variable is eliminated from the other equations. Most sparse systems vanish this way.
    """

    def __init__(self, integers: Container[int], work: int) -> None:
        self._integers, self._work = integers, work
        self._pivots: dict[int, tuple[int, int, Sparse]] = {}
        """By variable: its place in the order of elimination, itself, and its equation."""

    def absorb(self, equation: Sparse) -> bool:
        """Reduce an equation, and return whether it could be solved for a variable."""
        if not self.reduce(equation):
            return False
        terms = _terms(equation)
        continuous = [j for j in terms if j not in self._integers]
        if choices := continuous or [j for j, a in terms.items() if abs(a) == 1]:
            self._pivots[choices[-1]] = len(self._pivots), choices[-1], equation
        return bool(choices)

    def reduce(self, equation: Sparse) -> bool:
        """Eliminate the solved variables, in place. Return False if the work has run out."""
        while solved := [self._pivots[j] for j in equation if j in self._pivots]:
            _, variable, pivot = min(solved)
            ours, theirs = equation[variable], pivot[variable]
            words = 1 + (ours * theirs).bit_length() // 256
            self._work -= (len(equation) + len(pivot)) * words**2
            if self._work < 0:
                return False
            combined = {j: a * theirs for j, a in equation.items()}
            for j, a in pivot.items():
                combined[j] = combined.get(j, 0) - a * ours
            gcd = math.gcd(*combined.values())
            equation.clear()
            equation.update({j: a // gcd for j, a in combined.items() if a})
        return True


def _by_normal_form(equations: list[Sparse]) -> Obstruction | None:
    """Write A = HᵀV with H square, where H is the Hermite normal form of Aᵀ and V has integers.

    Then Ax = b says Vx = H⁻ᵀb, which has a solution in integers exactly if H⁻ᵀb is whole.
    """
    columns = sorted({j for equation in equations for j in _terms(equation)})
    if len(equations) ** 2 * len(columns) > _LARGEST_DENSE:
        return None
    import flint

    transposed = flint.fmpz_mat([[equation.get(j, 0) for equation in equations] for j in columns])
    form = [row for row in transposed.hnf().tolist() if any(row)]
    # The equations at the leading entries of the normal form are independent, and span the rest.
    leading = [next(i for i, a in enumerate(row) if a) for row in form]
    square = flint.fmpz_mat([[row[i] for row in form] for i in leading])
    system = flint.fmpz_mat([[equations[i].get(j, 0) for j in (*columns, _RIGHT)] for i in leading])
    for *coefficients, right in square.solve(system).tolist():
        if right.q != 1:
            terms = {j: int(a.p) for j, a in zip(columns, coefficients, strict=True) if a}
            return Obstruction(terms, int(right.p // right.q))
    return None


def _terms(equation: Sparse) -> Sparse:
    return {j: a for j, a in equation.items() if j != _RIGHT}
