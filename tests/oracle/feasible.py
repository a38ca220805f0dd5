"""The feasible set as the convex hull of points plus the cone of rays."""

from fractions import Fraction

from .cones import dot, generators, negated, units


def dense(terms, n):
    entries = dict(terms)
    return tuple(entries.get(j, Fraction(0)) for j in range(n))


def along(function, ray):
    """The change of an affine function along a ray."""
    return sum((a * ray[j] for j, a in function.terms), Fraction(0))


def value_at(function, x):
    return along(function, x) + function.constant


def coordinates(problem, named):
    """A vector of a result, in the order of the problem's variables."""
    return tuple(named[x.name] for x in problem.variables)


def ranges(problem):
    """Every (a, lower, upper) with lower ≤ a·x ≤ upper, the variables' first."""
    n = len(problem.variables)
    rows = units(n) + [dense(row.terms, n) for row in problem.constraints]
    items = problem.variables + problem.constraints
    return [(a, item.lower, item.upper) for a, item in zip(rows, items, strict=True)]


def half_spaces(problem):
    """The rows h with h·(x, 1) ≥ 0 for a feasible point, and h·(r, 0) ≥ 0 for a ray."""
    sides = ranges(problem)
    return [(*a, -lower) for a, lower, _ in sides if lower is not None] + [
        (*negated(a), upper) for a, _, upper in sides if upper is not None
    ]


def is_feasible(problem, x):
    return all(dot(h, (*x, 1)) >= 0 for h in half_spaces(problem))


def is_ray(problem, r):
    return all(dot(h, (*r, 0)) >= 0 for h in half_spaces(problem))


def points_and_rays(problem):
    """Return a point of each minimal face, and the rays. A line counts as two rays."""
    n = len(problem.variables)
    lines, extreme = generators(n + 1, [units(n + 1)[n], *half_spaces(problem)])
    points = [tuple(Fraction(a, z[n]) for a in z[:n]) for z in extreme if z[n]]
    rays = [z[:n] for z in (*extreme, *lines, *map(negated, lines)) if not z[n]]
    return points, rays if points else []
