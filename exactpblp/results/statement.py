"""A problem as a certificate states it."""

import math
from collections.abc import Iterable
from typing import Any, TypeAlias

from ..exact.rationals import Extended, format_rational
from ..problem import Constraint, Objective, Problem, RightSideProblem, SideSlopes, Terms, Variable

Json: TypeAlias = dict[str, Any]


def describe(problem: Problem) -> Json:
    """Return a problem as a certificate states it."""

    def terms(entries: Terms) -> Json:
        return {problem.variables[j].name: format_rational(a) for j, a in entries}

    def bounds(item: Variable | Constraint) -> Json:
        return {
            "lower": format_rational(-math.inf if item.lower is None else item.lower),
            "upper": format_rational(math.inf if item.upper is None else item.upper),
        }

    def slopes(entries: Iterable[SideSlopes]) -> dict[int, Json]:
        """Return the keys for the slopes that are not 0, by the position of their item."""
        return {
            position: {
                key: format_rational(slope)
                for key, slope in (("lower_slope", lower), ("upper_slope", upper))
                if slope
            }
            for position, lower, upper in entries
        }

    of_rows, of_variables = slopes(()), slopes(())
    if isinstance(problem, RightSideProblem):
        of_rows, of_variables = slopes(problem.constraint_slopes), slopes(problem.variable_slopes)

    def objective(f: Objective) -> Json:
        return {"name": f.name, "sense": f.sense} | {
            key: {"terms": terms(part.terms), "constant": format_rational(part.constant)}
            for key, part in (("base", f.base), ("slope", f.slope))
            if part is not None
        }

    head: Json = {"range": spelled_list(problem.range)} if problem.parametric else {}
    if cone := problem.cone:
        head["cone"] = {"generators": [spelled_list(g) for g in cone.generators], "dual": cone.dual}
    return head | {
        "relaxed": problem.relaxed,
        "objectives": [objective(f) for f in problem.objectives],
        "constraints": [
            {"name": row.name, "terms": terms(row.terms)} | bounds(row) | of_rows.get(i, {})
            for i, row in enumerate(problem.constraints)
        ],
        "variables": [
            {"name": x.name}
            | bounds(x)
            | ({"integer": True} if x.integer else {})
            | of_variables.get(j, {})
            for j, x in enumerate(problem.variables)
        ],
    }


def spelled_list(values: Iterable[Extended | int]) -> list[str]:
    return [format_rational(value) for value in values]
