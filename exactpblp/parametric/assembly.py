"""The answer to a parametric problem, assembled from the weight set of (c₁, c₂, d)."""

from fractions import Fraction
from typing import Literal, TypeAlias

from ..lp.arithmetic import Arithmetic
from ..rationals import Extended
from ..results.answers import ParametricResult
from ..results.parts import (
    Belongs,
    Breakpoint,
    Interval,
    ParametricDirection,
    Reason,
    Solution,
    Status,
)
from ..weights.components import WeightSet
from ..weights.envelope import Vertex
from .breakpoints import breakpoints
from .enumeration import interval_from_programs
from .lone import lone_solutions
from .reduction import Reduction
from .weight_set import interval_from_weights

Algorithm: TypeAlias = Literal["weight-set", "enumeration"]


def assemble(
    reduction: Reduction, weight_set: WeightSet, algorithm: Algorithm, arithmetic: Arithmetic
) -> ParametricResult:
    parameters = {v: reduction.parameter(v.weight) for v in weight_set.weights}
    if weight_set.components:
        intervals = _intervals(reduction, weight_set, parameters, algorithm, arithmetic)
        solutions = [
            Solution(c.image[:2], reduction.slope(c.image[2]), c.x, (interval,), c.weights)
            for c, interval in zip(weight_set.components, intervals, strict=True)
        ]
        points = breakpoints(weight_set, parameters, intervals)
    else:
        solutions, points = _without_components(reduction, weight_set, parameters, arithmetic)

    status, reason = Status.OPTIMAL, None
    if not weight_set.feasible:
        status = Status.INFEASIBLE
    elif not solutions:
        status = Status.UNBOUNDED
        only_at_infinity = all(isinstance(value, float) for value in parameters.values())
        reason = Reason.NO_OPTIMUM if only_at_infinity else Reason.NO_EXTREME_IMAGE
    return ParametricResult(
        status=status,
        reason=reason,
        objectives=tuple(f.name for f in reduction.problem.objectives),
        variables=weight_set.scaling.variables.names,
        relaxed=reduction.problem.relaxed,
        alpha=reduction.alpha,
        solutions=tuple(solutions),
        breakpoints=tuple(points),
        directions=tuple(
            ParametricDirection(d.image[:2], reduction.direction_slope(d.image[2]), d.x)
            for d in weight_set.directions
        ),
    )


def _intervals(
    reduction: Reduction,
    weight_set: WeightSet,
    parameters: dict[Vertex, Extended | None],
    algorithm: Algorithm,
    arithmetic: Arithmetic,
) -> list[Interval]:
    if algorithm == "weight-set":
        return [interval_from_weights(parameters[v] for v in cell) for cell in weight_set.vertices]
    intervals = []
    for point in weight_set.points:
        interval = interval_from_programs(reduction, weight_set.scaling.program, point, arithmetic)
        assert interval is not None, "a component has weights with a finite λ"
        intervals.append(interval)
    return intervals


def _without_components(
    reduction: Reduction,
    weight_set: WeightSet,
    parameters: dict[Vertex, Extended | None],
    arithmetic: Arithmetic,
) -> tuple[list[Solution], list[Breakpoint]]:
    """The bounded weights are at most a segment, which has a front if it is that of one λ."""
    values = set(parameters.values()) - {None}
    value = values.pop() if len(values) == 1 else None
    if len(parameters) < 2 or not isinstance(value, Fraction):
        return [], []
    weights = sorted(w for v, w in weight_set.weights.items() if parameters[v] is not None)
    point = Breakpoint(value, Belongs.NEITHER, (), (), (), tuple(weights))
    return lone_solutions(reduction, value, arithmetic), [point] if value else []
