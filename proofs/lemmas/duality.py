"""Linear programs of any size, and equation (6): a component, described by duals."""

import z3
from logic import assumed, exists, for_all, lemma, symbol
from z3 import And, Implies

from .efficiency import image, optimal
from .objectives import SPACE, Vector, dot
from .sources import DUALITY, NOTATION
from .vectors import Space


def matrix(name, columns, rows):
    """Return the maps of an arbitrary matrix and of its transpose, and the law that joins them."""
    times = symbol(name, columns.Vector, rows.Vector)
    transposed = symbol(f"{name}_transposed", rows.Vector, columns.Vector)

    @assumed(NOTATION)
    def transpose(v: rows.Vector, x: columns.Vector):
        yield [], rows.dot(v, times(x)) == columns.dot(transposed(v), x)

    return times, transposed, transpose


class Polyhedron:
    """{x ≥ 0 : Ax ≥ b}, for an arbitrary A and b."""

    def __init__(self, name):
        self.columns, self.rows = columns, rows = Space(f"{name}_columns"), Space(f"{name}_rows")
        A, A_transposed, transpose = matrix(f"{name}_matrix", columns, rows)
        b = z3.Const(f"{name}_levels", rows.Vector)
        Column, Row = columns.Vector, rows.Vector

        def feasible(x):
            return And(columns.nonnegative(x), rows.at_most(b, A(x)))

        def is_dual(v, c, value):
            """v ≥ 0, Aᵀv ≤ c and b·v = value."""
            return And(
                rows.nonnegative(v), columns.at_most(A_transposed(v), c), rows.dot(b, v) == value
            )

        @for_all
        def minimises(x: Column, c: Column, *, other: Column):
            return Implies(feasible(other), columns.dot(c, x) <= columns.dot(c, other))

        @assumed(DUALITY)
        def strong_duality(x: Column, c: Column, *, v: Row):
            yield [feasible(x), minimises(x, c)], is_dual(v, c, columns.dot(c, x))

        def weak_duality(x: Column, c: Column, v: Row):
            value = rows.dot(b, v)
            yield [feasible(x), is_dual(v, c, value)], value <= columns.dot(c, x)
            rows.monotone(v, b, A(x))
            transpose(v, x)
            columns.monotone(x, A_transposed(v), c)

        weak_duality.__name__ += f"_for_{name}"
        self.feasible, self.is_dual, self.minimises = feasible, is_dual, minimises
        self.strong_duality, self.weak_duality = strong_duality, lemma(weak_duality)


X = Polyhedron("X")
C, C_transposed, transpose_C = matrix("C", X.columns, SPACE)


@exists
def attained(y: Vector, *, x: X.columns.Vector):
    return And(X.feasible(x), C(x) == y)


@for_all
def standard_form(*, y: Vector):
    """Y = CX."""
    return image(y) == attained(y)


@exists
def has_duals(y: Vector, w: Vector, *, v: X.rows.Vector):
    return X.is_dual(v, C_transposed(w), dot(y, w))


@lemma
def equation_6_is_sound(y: Vector, w: Vector):
    yield [standard_form(), has_duals(y, w)], optimal(y, w)
    z = optimal.pick(y, w)
    standard_form.at(z)
    x = attained.pick(z)
    X.weak_duality(x, C_transposed(w), has_duals.pick(y, w))
    transpose_C(w, x)


@lemma
def equation_6(y: Vector, w: Vector):
    yield [standard_form(), image(y)], optimal(y, w) == has_duals(y, w)
    equation_6_is_sound(y, w)
    cost, x = C_transposed(w), attained.pick(y)
    other = X.minimises.pick(x, cost)
    attained.at(C(other), other)
    optimal.at(y, w, C(other))
    for point in x, other:
        standard_form.at(C(point))
        transpose_C(w, point)
    standard_form.at(y)
    has_duals.at(y, w, X.strong_duality(x, cost))
