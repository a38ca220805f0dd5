"""Problems from a function that minimises weighted sums."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from numbers import Integral
from typing import Any

from ..errors import InputError
from ..problem import Affine, Case, Objective, OracleProblem, Problem, Variable

_MOST_OBJECTIVES = 100


def from_oracle(
    best: Callable[[tuple[int, ...]], Any],
    objectives: int | Sequence[str],
    *,
    case: Case | None = None,
) -> Problem:
    """Let a function take the place of a model, in `solve` or `decompose`.

    The result has the extreme supported points. It is as right as the function, and has no
    certificate. A reply that is malformed, or that contradicts another, raises `InputError`.

    Args:
        best: Gets a tuple of non-negative ints, one for each objective, and returns `(image, x)`:
            a point with exactly the least weighted sum, and a mapping from names to numbers that
            describes it. To maximise an objective, negate it.
        objectives: How many there are, or their names.
        case: As in `read`: the objectives are (c₁, c₂, d), or (c₁, c₂, d₁, d₂).

    >>> from exactpblp import decompose
    >>> routes = {"coast": (9, 1), "hills": (6, 6), "tunnel": (1, 8)}
    >>> def best(w):
    ...     name = min(routes, key=lambda name: w[0] * routes[name][0] + w[1] * routes[name][1])
    ...     return routes[name], {name: 1}
    >>> [c.x for c in decompose(from_oracle(best, objectives=2)).components]
    [{'tunnel': 1}, {'coast': 1}]
    """
    if not callable(best):
        raise InputError(f"the oracle is a function, not a {type(best).__name__}")
    names = _names(objectives)
    coordinates = (Objective(name, Affine(((k, Fraction(1)),))) for k, name in enumerate(names))
    variables = tuple(Variable(name, None) for name in names)
    problem = OracleProblem(tuple(coordinates), (), variables, function=best)
    return problem if case is None else problem.as_case(case)


def _names(objectives: object) -> list[str]:
    if isinstance(objectives, Integral) and 1 <= int(objectives) <= _MOST_OBJECTIVES:
        return [f"f{k + 1}" for k in range(int(objectives))]
    if isinstance(objectives, list | tuple) and all(isinstance(s, str) and s for s in objectives):
        return list(objectives)
    raise InputError(
        f"objectives is a number from 1 to {_MOST_OBJECTIVES} or a list of names, "
        f"not {objectives!r}"
    )
