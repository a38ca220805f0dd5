"""The true front of a problem or of a saved result, or the reason why it cannot be had."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import cast

from ...api import decompose, nondominated
from ...derived import fixed, flipped
from ...errors import InputError
from ...exact.rationals import Vector
from ...plans.question import checked_parameter
from ...problem import Problem, Sense, require_model
from ...results.answers import DecompositionResult, ParametricResult, Result, rational_parameter
from ...results.nondominated import NondominatedResult, ParametricNondominatedResult
from ...results.parts import Status
from ...results.right_side import RightSideResult
from .convex import ConvexFront
from .finite import FiniteFront

_NEEDS_PARAMETER = "the front depends on λ: give a value with --at (at= in Python)"
_HAS_CONE = "the indicators are defined for the usual order, but this has an ordering cone"
_UNBOUNDED = "the problem is unbounded, so it has no front of extreme or isolated points"


@dataclass(frozen=True)
class Truth:
    """A whole nondominated set, with the names and senses of its objectives."""

    objectives: tuple[str, ...]
    senses: tuple[Sense, ...]
    at: Fraction | None
    front: FiniteFront | ConvexFront

    def flipped(self, vector: Vector) -> Vector:
        return flipped(self.senses, vector)


def truth_of(exact: Problem | Result, at: object) -> Truth:
    """Solve a problem, or read a finished and exact result."""
    if isinstance(exact, Problem):
        return _of_problem(exact, at)
    if isinstance(exact, ParametricResult | ParametricNondominatedResult):
        if at is None:
            raise InputError(_NEEDS_PARAMETER)
        return _at_parameter(exact, rational_parameter(at))
    assert isinstance(exact, NondominatedResult | DecompositionResult)
    own = exact.at if isinstance(exact, NondominatedResult) else None
    if at is not None and rational_parameter(at) != own:
        raise InputError("this result is not for that value of λ")
    return _without_parameter(exact, own)


def _of_problem(problem: Problem, at: object) -> Truth:
    require_model(problem, "the whole nondominated set")
    if problem.cone:
        raise InputError(_HAS_CONE)
    if problem.parametric and at is None:
        raise InputError(_NEEDS_PARAMETER)
    value = checked_parameter(problem, at)
    problem = fixed(problem, value)
    result = nondominated(problem) if problem.integers else decompose(problem)
    assert isinstance(result, NondominatedResult | DecompositionResult)
    return _without_parameter(result, value)


def _without_parameter(
    result: NondominatedResult | DecompositionResult, at: Fraction | None
) -> Truth:
    if result.interior is not None:
        raise InputError(_HAS_CONE)
    if isinstance(result, NondominatedResult):
        points = [point.image for point in result.points]
    else:
        _require_convex(result)
        points = [component.image for component in result.components]
    return _truth(result, at, points, [direction.image for direction in result.directions])


def _at_parameter(result: ParametricResult | ParametricNondominatedResult, at: Fraction) -> Truth:
    if isinstance(result, RightSideResult) and not result.at(at):
        feasible = result.feasible
        if feasible is None or not feasible[0] <= at <= feasible[1]:
            return Truth(result.objectives, result.senses, at, FiniteFront([], len(result.senses)))
    directions = []
    if isinstance(result, ParametricResult):
        _require_convex(result)
        directions = [
            tuple(b + at * s for b, s in zip(d.base, d.slope, strict=True))
            for d in result.directions
        ]
    return _truth(result, at, cast(list[Vector], result.at(at)), directions)


def _require_convex(result: Result) -> None:
    if result.integers or result.oracle:
        raise InputError(
            f"a result of {result.kind} has only the extreme supported points of this problem: "
            "give the problem, or a result of nondominated"
        )


def _truth(
    result: Result, at: Fraction | None, points: Iterable[Vector], directions: Iterable[Vector]
) -> Truth:
    images = [flipped(result.senses, y) for y in points]
    if not images and result.status != Status.INFEASIBLE:
        raise InputError(_UNBOUNDED)
    front: FiniteFront | ConvexFront
    if result.integers or not images:
        front = FiniteFront(images, len(result.senses))
    else:
        front = ConvexFront(images, [flipped(result.senses, d) for d in directions])
    return Truth(result.objectives, result.senses, at, front)
