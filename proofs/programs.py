"""The linear programs of section 4.1 for X = {Ax ≥ b, x ≥ 0}, as printed and as corrected."""

import math
from fractions import Fraction
from typing import NamedTuple

from oracle.cones import negated

from exactpblp import from_arrays, solve_lp
from exactpblp.testing import matrices


class Data(NamedTuple):
    """C has the rows c₁, c₂ and d."""

    C: list
    A: list
    b: list

    @classmethod
    def of(cls, problem):
        C, D, A, b = matrices(problem)
        return cls([*C, D[0]], A, b)


def image_of(solution):
    return (*solution.base, solution.slope[0])


def optimum(sense, cost, *, at_least_zero, zero=(), one=(), lower=0, upper=None):
    """The value of an LP with rows ≥ 0, = 0 and = 1, or else its status."""
    rows = [*at_least_zero, *zero, *one]
    levels = [0] * len(zero) + [1] * len(one)
    lp = from_arrays(
        cost,
        rows,
        row_lower=[0] * len(at_least_zero) + levels,
        row_upper=[None] * len(at_least_zero) + levels,
        lower=lower,
        upper=upper,
        sense=sense,
    )
    result = solve_lp(lp, arithmetic="rational")
    return result.status if result.value is None else result.value


def component(data, image, *, printed=False):
    """Equations (6) and (7): the P and q of P·(w, v) ≥ q, with each equation as two rows."""
    C, A, b = data
    dual = [[c[j] for c in C] + [-a[j] for a in A] for j in range(len(C[0]))]
    if printed:
        dual = list(map(negated, dual))
    gap, total = [*negated(image), *b], [1, 1, 1] + [0] * len(b)
    return [*dual, gap, negated(gap), total, negated(total)], [0] * (len(dual) + 2) + [1, -1]


def sum_in_case_2(P, q, sense):
    """The greatest or least w₁ + w₂. A last variable, fixed at 1, carries q."""
    width = len(P[0])
    return optimum(
        sense,
        [1, 1] + [0] * (width - 1),
        at_least_zero=[[*row, -level] for row, level in zip(P, q, strict=True)],
        one=[[0] * width + [1]],
    )


def ell_in_case_1(P, q, end):
    """The ℓ₁ of the lower or upper end, by the programs in (u, ℓ) around Proposition 27."""
    rows = [[*column, -(k == 0), -(k == 1)] for k, column in enumerate(zip(*P, strict=True))]
    is_lower, blank = end == "lower", [0] * len(P)
    return optimum(
        "max" if is_lower else "min",
        [*blank, 1, 0],
        at_least_zero=rows if is_lower else list(map(negated, rows)),
        zero=[[*q, 0, -1]],
        one=[[*blank, 1, 1]],
        lower=[None if is_lower else 0] * len(P) + [0, 0],
        upper=[0 if is_lower else None] * len(P) + [None, None],
    )


def expanded_ell(data, image, end, *, printed=False):
    """The same ℓ₁ by the last program of section 4.1, in (x, x_opt, x_w, ℓ₁, ℓ₂).

    Printed:    Ax + b·x_opt ≤ 0,   −Cx − y·x_opt + (x_w + (ℓ₁, ℓ₂, 0)) ≤ 0
    Corrected:  Ax + b·x_opt ≥ 0,   −Cx − y·x_opt + (x_w − (ℓ₁, ℓ₂, 0)) ≥ 0

    The paper expands only the lower end. The upper one minimises, and subtracts the bracket.
    """
    C, A, b = data
    side, ell = 1 if end == "lower" else -1, 1 if printed else -1
    rows = [[*a, level, 0, 0, 0] for a, level in zip(A, b, strict=True)] + [
        [*negated(c), -y, side, side * ell * (k == 0), side * ell * (k == 1)]
        for k, (c, y) in enumerate(zip(C, image, strict=True))
    ]
    blank = [0] * len(C[0])
    return optimum(
        "max" if end == "lower" else "min",
        [*blank, 0, 0, 1, 0],
        at_least_zero=list(map(negated, rows)) if printed else rows,
        zero=[[*blank, 0, 1, 0, -1]],
        one=[[*blank, 0, 0, 1, 1]],
        lower=[*blank, None, None, 0, 0],
    )


def lambda_of_ell(ell, *, printed=False):
    if ell == 1:
        return math.inf
    return (1 - 2 * ell if printed else 2 * ell - 1) / Fraction(1 - ell)


def interval(case, data, image):
    """The body of Algorithm 1, corrected."""
    P, q = component(data, image)
    if case == 1:
        return tuple(lambda_of_ell(ell_in_case_1(P, q, end)) for end in ("lower", "upper"))
    sums = (sum_in_case_2(P, q, sense) for sense in ("max", "min"))
    return tuple(1 / total - 1 if total else math.inf for total in sums)
