"""What happens to integer variables, wherever a model comes from."""

from collections.abc import Collection
from dataclasses import replace

from ..problem import Problem


def with_integers(problem: Problem, names: Collection[str], relax: bool) -> Problem:
    """Make these variables integer, or with `relax`, note that the problem is their relaxation."""
    if not names:
        return problem
    if relax:
        return replace(problem, relaxed=True)
    variables = (replace(x, integer=True) if x.name in names else x for x in problem.variables)
    return replace(problem, variables=tuple(variables))
