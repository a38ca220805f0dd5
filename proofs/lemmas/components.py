"""Proposition 9, for any number of objectives.

Weights count up to scale, so a component is a cone. The paper's is its section at Σw = 1.
"""

import z3
from logic import Finite, Real, assumed, exists, for_all, lemma
from z3 import And, Implies, Not

from .efficiency import image, nondominated, optimal, theorem_7_if, theorem_7_only_if
from .margins import margin
from .objectives import (
    Vector,
    add,
    adding_keeps_signs,
    dot,
    monotone,
    nonnegative,
    ones,
    ones_are_positive,
    positive,
    positive_is_nonnegative,
    small_step,
    square_is_positive,
    zero,
)
from .sources import FINITE, MINKOWSKI

bounded = z3.Bool("Y is a polytope, and not empty")


@for_all
def only_optimum(y: Vector, w: Vector, *, z: Vector):
    return Implies(And(image(z), z != y), dot(w, y) < dot(w, z))


@exists
def vertex(y: Vector, *, g: Vector):
    """y is a face of Y, which is how the paper defines an extreme point."""
    return And(image(y), only_optimum(y, g))


def extreme(y):
    return And(image(y), vertex(y), nondominated(y))


def in_component(y, w):
    return And(nonnegative(w), optimal(y, w))


@for_all
def wins_ties(y: Vector, w: Vector, u: Vector, *, z: Vector):
    return Implies(And(image(z), dot(w, z) == dot(w, y)), dot(u, y) <= dot(u, z))


@for_all
def beats_extreme_images(y: Vector, w: Vector, *, z: Vector):
    return Implies(extreme(z), dot(w, y) <= dot(w, z))


@for_all
def cut_out(y: Vector, *, w: Vector):
    """The component of y has one inequality for each extreme image, besides w ≥ 0."""
    return Implies(nonnegative(w), optimal(y, w) == beats_extreme_images(y, w))


@for_all
def in_hyperplane(y: Vector, h: Vector, *, w: Vector):
    return Implies(in_component(y, w), dot(h, w) == 0)


@for_all
def full_dimensional(y: Vector, *, h: Vector):
    return Implies(in_hyperplane(y, h), h == zero)


VERTICES = Finite(FINITE, Vector, vertex)


@assumed(MINKOWSKI)
def best_vertex(w: Vector, u: Vector, *, v: Vector):
    """A polytope is the hull of its vertices. So one of them minimises w, and after that u."""
    yield [bounded], And(image(v), vertex(v), optimal(v, w), wins_ties(v, w, u))


@assumed(MINKOWSKI)
def midpoint(y: Vector, *, h: Vector):
    """For the same reason, any other point lies between two."""
    between = And(h != zero, image(add(y, 1, h)), image(add(y, -1, h)))
    yield [bounded, image(y), Not(vertex(y))], between


@lemma
def extreme_optimum(w: Vector, *, y: Vector):
    yield [bounded, nonnegative(w)], And(extreme(y), optimal(y, w))
    y = best_vertex(w, ones)
    z = nondominated.pick(y)
    optimal.at(y, w, z)
    wins_ties.at(y, w, ones, z)
    ones_are_positive()
    monotone(w, z, y)
    monotone(ones, z, y)
    return y


@lemma
def proposition_9_i(y: Vector):
    yield [bounded], cut_out(y)
    w = cut_out.pick(y)
    optimal.at(y, w, beats_extreme_images.pick(y, w))
    best = extreme_optimum(w)
    beats_extreme_images.at(y, w, best)
    optimal.at(best, w, optimal.pick(y, w))


@lemma
def adding_keeps_optimum(y: Vector, w: Vector, a: Real, u: Vector):
    total = add(w, a, u)
    kept = [Implies(p(y, w), p(y, total)) for p in (optimal, only_optimum)]
    yield [a >= 0, optimal(y, u)], And(kept)
    for p in optimal, only_optimum:
        z = p.pick(y, total)
        p.at(y, w, z)
        optimal.at(y, u, z)


@lemma
def proposition_9_ii(y: Vector, w: Vector, a: Real, u: Vector):
    """A component is convex. By part i, its section at Σw = 1 is a polytope."""
    yield [in_component(y, w), a >= 0, in_component(y, u)], in_component(y, add(w, a, u))
    adding_keeps_signs(w, a, u)
    adding_keeps_optimum(y, w, a, u)


@lemma
def inner_weight(y: Vector, *, w: Vector):
    """An extreme image is the only optimum of a positive weight."""
    yield [extreme(y)], And(positive(w), only_optimum(y, w), in_component(y, w))
    w, g = theorem_7_only_if(y), vertex.pick(y)
    inner = add(w, small_step(w, g, 1), g)
    z = only_optimum.pick(y, inner)
    optimal.at(y, w, z)
    only_optimum.at(y, g, z)
    only_optimum.at(y, inner, optimal.pick(y, inner))
    positive_is_nonnegative(inner)
    return inner


@lemma
def room_around(y: Vector, w: Vector, h: Vector, *, step: Real):
    """Such a weight stays in the component after a short step in any direction."""
    stays = And(step > 0, in_component(y, add(w, step, h)))
    yield [bounded, positive(w), only_optimum(y, w)], stays
    limit, keep = margin(VERTICES, lambda v: dot(w, v) - dot(w, y), lambda v: dot(h, v) - dot(h, y))
    step = small_step(w, h, limit)
    moved = add(w, step, h)
    v = best_vertex(moved, zero)
    only_optimum.at(y, w, v)
    keep(v, step)
    optimal.at(v, moved, optimal.pick(y, moved))
    positive_is_nonnegative(moved)
    return step


@lemma
def extreme_is_full_dimensional(y: Vector):
    yield [bounded, extreme(y)], full_dimensional(y)
    h, w = full_dimensional.pick(y), inner_weight(y)
    in_hyperplane.at(y, h, w)
    in_hyperplane.at(y, h, add(w, room_around(y, w, h), h))
    square_is_positive(h)


@lemma
def proposition_9_iii(y: Vector):
    yield [bounded, image(y), nondominated(y)], extreme(y) == full_dimensional(y)
    extreme_is_full_dimensional(y)
    h = midpoint(y)
    full_dimensional.at(y, h)
    w = in_hyperplane.pick(y, h)
    for sign in 1, -1:
        optimal.at(y, w, add(y, sign, h))


@lemma
def only_optimum_is_extreme(y: Vector, w: Vector):
    """The converse of `inner_weight`."""
    yield [image(y), positive(w), only_optimum(y, w)], extreme(y)
    vertex.at(y, w)
    only_optimum.at(y, w, optimal.pick(y, w))
    theorem_7_if(y, w)
