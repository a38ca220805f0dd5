"""The multi-objective problem behind a problem with λ in its right-hand sides and bounds.

Take λ as one more variable, and as one more objective. Then

    P = { (f(x), λ) :  x is feasible at λ }  +  R²₊ × {0}

is a polyhedron whose slice at λ is the upper image there. Its facets have the normals (w, μ), with
w ≥ 0 and μ of either sign. So the weight sets of two regions, μ ≥ 0 and μ ≤ 0, determine it.
With one objective, P has one dimension less. docs/certificates.md specifies the lifted problem,
since the checker builds it too.
"""

from dataclasses import replace
from fractions import Fraction
from typing import TypeVar

from ..errors import InputError
from ..names import primed
from ..problem import (
    Affine,
    Constraint,
    Objective,
    Problem,
    RightSideProblem,
    SideSlopes,
    Terms,
    Variable,
)
from ..weights.region import Region

_Bounded = TypeVar("_Bounded", Constraint, Variable)
_ONE = Fraction(1)


class RightSideReduction:
    """Builds the lifted problem, in which λ is the last variable and the last objective."""

    def __init__(self, problem: RightSideProblem) -> None:
        if problem.integers:
            raise InputError(
                "an integer model cannot have λ in its constraints, since its front then jumps, "
                "and its solutions are no paths: solve the relaxation with --relax (relax=True in "
                "Python), or one λ at a time with lp --at (solve_lp with at=)"
            )
        self.problem = problem
        self.k = len(problem.objectives)
        self.lifted = _lifted(problem)

    def regions(self) -> list[Region]:
        """Return the weights with μ ≥ 0, and those with μ ≤ 0."""
        *axes, last = Region.orthant(self.k + 1).normals
        return [Region([*axes, [sign * a for a in last]]) for sign in (1, -1)]


def _lifted(problem: RightSideProblem) -> Problem:
    rows, variables = list(problem.constraints), list(problem.variables)
    column, row_names = len(variables), {row.name for row in rows}

    def with_parameter(terms: Terms, slope: Fraction) -> Terms:
        return (*terms, (column, -slope))

    def detach(item: _Bounded, terms: Terms, slopes: SideSlopes) -> _Bounded:
        """Give each moving side a new constraint, and return the item without those sides."""
        if slopes.lower:
            name = primed(f"{item.name} lower", row_names)
            rows.append(Constraint(name, with_parameter(terms, slopes.lower), lower=item.lower))
            row_names.add(name)
            item = replace(item, lower=None)
        if slopes.upper:
            name = primed(f"{item.name} upper", row_names)
            rows.append(Constraint(name, with_parameter(terms, slopes.upper), upper=item.upper))
            row_names.add(name)
            item = replace(item, upper=None)
        return item

    for slopes in problem.constraint_slopes:
        row = rows[slopes.position]
        if row.lower is None or row.upper is None or slopes.lower == slopes.upper:
            row = replace(row, terms=with_parameter(row.terms, slopes.lower or slopes.upper))
        else:
            row = detach(row, row.terms, slopes)
        rows[slopes.position] = row
    for slopes in problem.variable_slopes:
        j = slopes.position
        variables[j] = detach(variables[j], ((j, _ONE),), slopes)

    lower, upper = (end if isinstance(end, Fraction) else None for end in problem.range)
    variables.append(Variable(primed("lambda", {x.name for x in variables}), lower, upper))
    name = primed("lambda", {f.name for f in problem.objectives})
    objectives = (*problem.objectives, Objective(name, Affine(((column, _ONE),))))
    return Problem(objectives, tuple(rows), tuple(variables), problem.relaxed)
