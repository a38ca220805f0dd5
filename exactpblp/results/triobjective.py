"""The weight set decomposition of (c₁, c₂, d), read off the result of a problem with D = α·d."""

import math

from ..exact.rationals import Vector
from .answers import DecompositionResult, ParametricResult
from .parts import Component, Solution, Status


def has_triangle(result: ParametricResult) -> bool:
    """Whether every solution comes with its polygon of the weight triangle."""
    sizes = (len(s.weights) for s in result.solutions)
    return bool(result.alpha) and len(result.objectives) == 2 and min(sizes, default=0) >= 3


def lifted_image(result: ParametricResult, solution: Solution) -> Vector:
    """Return (c₁x, c₂x, dx)."""
    return *solution.base, solution.slope[_objective_with_d(result)]


def triobjective(result: ParametricResult) -> DecompositionResult | None:
    """Return the whole decomposition, without directions, or None if the result lacks any of it."""
    whole = has_triangle(result) and result.range == (0, math.inf)
    if not whole and result.status != Status.INFEASIBLE:
        return None
    return lifted(result)


def lifted(result: ParametricResult) -> DecompositionResult:
    """Return the components of the solutions, which cover the weights of the range of λ."""
    return DecompositionResult(
        status=result.status,
        objectives=(*result.objectives, "d"),
        senses=(*result.senses, result.senses[_objective_with_d(result)]),
        variables=result.variables,
        relaxed=result.relaxed,
        integers=result.integers,
        oracle=result.oracle,
        components=tuple(
            Component(lifted_image(result, s), s.x, s.weights) for s in result.solutions
        ),
    )


def _objective_with_d(result: ParametricResult) -> int:
    """Return the index of the objective whose slope is d."""
    return 1 if result.alpha and not result.alpha[0] else 0
