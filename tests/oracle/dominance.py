"""Efficiency from its definition: no feasible direction from x is as good and somewhere better."""

from fractions import Fraction
from itertools import combinations, product

from .cones import dot, generators, minus, negated, primitive, units
from .feasible import along, points_and_rays
from .surds import roots


def changes(problem, x):
    """The change of each objective, as minimised, towards each vertex and along each ray.

    A change is a pair (base, slope). These generate those of all feasible directions.
    """
    points, rays = points_and_rays(problem)

    def change(f, step):
        return f.sign * along(f.base, step), f.sign * along(f.slope, step) if f.slope else 0

    steps = [*(minus(point, x) for point in points), *rays]
    return {tuple(change(f, step) for f in problem.objectives) for step in steps}


def is_dominated(steps, value=0):
    """Whether the cone of these changes holds a gain without a loss, at λ = value."""
    images = [tuple(base + value * slope for base, slope in step) for step in steps]
    if any(max(y) <= 0 and min(y) < 0 for y in images):
        return True
    if not images or len(images[0]) == 1:
        return False
    if len(images[0]) == 2:  # Two directions then suffice, and λ may be irrational.
        left, right = ([y for y in images if y[k] < 0] for k in (0, 1))
        return any(u[1] * v[0] < v[1] * u[0] for u, v in product(left, right))
    # The cone and the negative orthant are intersected through their inequalities.
    q = len(images[0])
    lines, rays = generators(q, images)
    sides = [*rays, *lines, *map(negated, lines), *map(negated, units(q))]
    return bool(generators(q, sides)[1])


def critical_values(steps):
    """Every λ at which an entry of a change, or the determinant of two, changes its sign."""
    values = {root for step in steps for b, s in step for root in _roots(0, s, b)}
    for u, v in combinations(steps, 2):
        if len(u) == 2:
            ((a, b), (c, d)), ((e, f), (g, h)) = u, v
            values.update(_roots(b * h - d * f, dot((a, b, c, d), (h, g, -f, -e)), a * g - c * e))
    return values


def _roots(*coefficients):
    return roots(*primitive([Fraction(a) for a in coefficients]))
