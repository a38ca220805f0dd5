"""Theorem 7, for any polyhedron Y of images and any number of objectives."""

import z3
from logic import assumed, for_all, lemma, symbol
from z3 import And, Implies

from .objectives import (
    Vector,
    add,
    adding_keeps_signs,
    at_most,
    dot,
    monotone,
    nonnegative,
    ones,
    ones_are_positive,
    positive,
    positive_is_nonnegative,
)
from .sources import DUALITY

image = symbol("image", Vector, z3.BoolSort())


@for_all
def optimal(y: Vector, w: Vector, *, z: Vector):
    return Implies(image(z), dot(w, y) <= dot(w, z))


@for_all
def nondominated(y: Vector, *, z: Vector):
    return Implies(And(image(z), at_most(z, y)), z == y)


@for_all
def optimal_below(y: Vector, c: Vector, *, z: Vector):
    """y solves the LP min c·z over the z in Y with z ≤ y."""
    return Implies(And(image(z), at_most(z, y)), dot(c, y) <= dot(c, z))


@assumed(DUALITY)
def multipliers(y: Vector, c: Vector, *, u: Vector):
    """The optimal duals u of the rows z ≤ y move those rows into the objective."""
    yield [image(y), optimal_below(y, c)], And(nonnegative(u), optimal(y, add(c, 1, u)))


@lemma
def theorem_7_if(y: Vector, w: Vector):
    yield [positive(w), optimal(y, w)], nondominated(y)
    z = nondominated.pick(y)
    optimal.at(y, w, z)
    positive_is_nonnegative(w)
    monotone(w, z, y)


@lemma
def theorem_7_only_if(y: Vector, *, w: Vector):
    yield [image(y), nondominated(y)], And(positive(w), optimal(y, w))
    nondominated.at(y, optimal_below.pick(y, ones))
    u = multipliers(y, ones)
    ones_are_positive()
    adding_keeps_signs(ones, 1, u)
    return add(ones, 1, u)
