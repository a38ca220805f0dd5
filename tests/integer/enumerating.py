"""Small integer models, and their convex hulls by enumeration."""

import math
from dataclasses import replace
from fractions import Fraction as F
from itertools import product

from hypothesis import strategies as st
from oracle.feasible import along, points_and_rays

from exactpblp.problem import Affine, Constraint, Variable, sparse

RANGES = [(0, 1), (0, 1), (-1, 1), (0, 3), (F(-3, 2), F(5, 2)), (F(1, 3), 2)]


@st.composite
def with_integers(draw, problems):
    """Make some variables integers with few values. The others keep their bounds, or none."""
    problem = draw(problems)
    variables = list(problem.variables)
    pure = draw(st.booleans())
    for j, x in enumerate(variables):
        if j == 0 or pure or draw(st.booleans()):
            variables[j] = Variable(x.name, *map(F, draw(st.sampled_from(RANGES))), integer=True)
    return replace(problem, variables=tuple(variables))


def generators(problem):
    """Return the vertices of the slice of each choice of integers, and the rays."""
    choices = [
        [replace(x, lower=F(k), upper=F(k)) for k in range(math.ceil(x.lower), x.upper // 1 + 1)]
        if x.integer
        else [x]
        for x in problem.variables
    ]
    slices = [points_and_rays(replace(problem, variables=fixed)) for fixed in product(*choices)]
    return [x for xs, _ in slices for x in xs], sorted({r for _, rs in slices for r in rs})


def hull(problem):
    """Return a continuous problem with the images of the hull: its variables mix the generators."""
    points, rays = generators(problem)
    columns = points + rays

    def mixed(function):
        if function is None:
            return None
        terms = {j: along(function, column) for j, column in enumerate(columns)}
        return Affine(sparse(terms), function.constant)

    return replace(
        problem,
        objectives=tuple(
            replace(f, base=mixed(f.base), slope=mixed(f.slope)) for f in problem.objectives
        ),
        constraints=(Constraint("one", tuple((j, F(1)) for j in range(len(points))), F(1), F(1)),),
        variables=tuple(Variable(f"share{j}") for j in range(len(columns) or 1)),
    )
