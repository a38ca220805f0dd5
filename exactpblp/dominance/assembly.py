"""The results of `nondominated`, from finished or stopped searches and decompositions."""

import math
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from typing import Any

from ..deadline import Deadline, Stopped
from ..errors import InputError
from ..exact.rationals import Extended, Vector, Weight, dot
from ..oracle import Backend, Point
from ..problem import Affine, Problem, Sense
from ..results.answers import DecompositionResult, heading
from ..results.nondominated import (
    OF_DECOMPOSITION,
    EfficientSolution,
    NondominatedPoint,
    NondominatedResult,
    ParametricNondominatedResult,
    Support,
)
from ..results.parts import (
    Direction,
    Front,
    NamedVector,
    ParametricDirection,
    Progress,
    Reason,
    Status,
)
from .faces import maximal_faces
from .intervals import efficient_sets
from .lifting import factors_at
from .support import supports
from .zones import Search

_LISTING = 2
"""Seconds for listing what a stopped search has proven."""


def points_result(search: Search, deadline: Deadline) -> NondominatedResult:
    """Return the answer for an integer model without λ."""
    problem = search.backend.problem
    result = NondominatedResult(**heading(problem), **_outcome([search]))
    if search.ray is not None:
        pairs = zip(problem.objectives, search.ray.costs, strict=True)
        image = tuple(Fraction(f.sign * cost) for f, cost in pairs)
        return replace(result, directions=(Direction(image, search.backend.x(search.ray)),))
    if points := search.nondominated():
        listed = _listed(search, points, supports(points, deadline))
        result = _with_extremes(replace(result, points=listed), [])
    return result


def stopped_points_result(search: Search, progress: Progress) -> NondominatedResult:
    """List the points that are proven nondominated. Their support depends on the other points."""
    points = []
    with suppress(Stopped):
        for point in search.proven(Deadline(_LISTING)):
            points.append(point)  # One by one, so that a timeout keeps the earlier points.
    return NondominatedResult(
        **heading(search.backend.problem),
        status=Status.STOPPED,
        progress=progress,
        points=_listed(search, points, [None] * len(points)),
    )


def faces_result(
    decomposition: DecompositionResult, normals: Sequence[Weight], deadline: Deadline
) -> NondominatedResult:
    """Return the answer for a continuous problem. A stopped decomposition gives only points."""
    points = tuple(
        NondominatedPoint(c.image, c.x, Support.EXTREME, c.weights)
        for c in decomposition.components
    )
    shared = {key: getattr(decomposition, key) for key in OF_DECOMPOSITION}
    result = NondominatedResult(**shared, points=points, faces=(), face_directions=())
    if decomposition.status != Status.OPTIMAL:
        return result
    faces = maximal_faces(decomposition, normals, deadline)
    result = replace(
        result,
        faces=tuple(face.points for face in faces),
        face_directions=tuple(face.directions for face in faces),
    )
    used = {i for face in faces for i in face.directions}
    return _with_extremes(result, [result.directions[i].image for i in used])


def solutions_result(
    problem: Problem, searches: Sequence[Search], at: Iterable[Fraction], deadline: Deadline
) -> ParametricNondominatedResult:
    """Return the answer for an integer model with λ, from the searches of its liftings."""
    result = ParametricNondominatedResult(
        **heading(problem), **_outcome(searches), range=problem.range
    )
    for search in searches:
        if search.ray is not None:
            return replace(result, directions=(_unbounded(problem, search.backend.x(search.ray)),))

    def minimised(values: Vector) -> Vector:
        return tuple(f.sign * a for f, a in zip(problem.objectives, values, strict=True))

    points = dict(sorted(candidates(problem, searches).items()))
    images = [(minimised(base), minimised(slope)) for base, slope in points]
    sets = efficient_sets(images, problem.range, deadline)
    one_value = problem.range[0] == problem.range[1]
    solutions = tuple(
        EfficientSolution(base, slope, x, parts)
        for ((base, slope), x), parts in zip(points.items(), sets, strict=True)
        if any(one_value or part.lower < part.upper for part in parts)
    )
    result = replace(result, solutions=solutions)
    return replace(result, fronts=tuple(Front(v, tuple(result.at(v))) for v in deadline.over(at)))


def stopped_solutions_result(problem: Problem, progress: Progress) -> ParametricNondominatedResult:
    """List nothing, since a point that is not yet found may dominate a solution at any λ."""
    return ParametricNondominatedResult(
        **heading(problem), status=Status.STOPPED, progress=progress, range=problem.range
    )


def candidates(
    problem: Problem, searches: Sequence[Search]
) -> dict[tuple[Vector, Vector], NamedVector]:
    """Return the nondominated points of the liftings, by their base and slope."""
    points = (search.backend.x(point) for search in searches for point in search.nondominated())
    return {_base_and_slope(problem, x, constants=True): x for x in points}


def _outcome(searches: Sequence[Search]) -> dict[str, Any]:
    """Return the status of finished searches, with its explanation."""
    if any(search.ray is not None for search in searches):
        return {"status": Status.UNBOUNDED, "reason": Reason.UNBOUNDED_OBJECTIVE}
    first = searches[0]
    if not first.found.points:
        backend: Backend = first.backend
        conflict = backend.conflict(first.found.boxes[0].tree)
        return {"status": Status.INFEASIBLE, "conflict": conflict}
    return {"status": Status.OPTIMAL}


def _listed(
    search: Search, points: Sequence[Point], kinds: Sequence[Support | None]
) -> tuple[NondominatedPoint, ...]:
    backend = search.backend
    listed = (
        NondominatedPoint(point.image(backend.problem), backend.x(point), kind)
        for point, kind in zip(points, kinds, strict=True)
    )
    return tuple(sorted(listed, key=lambda point: point.image))


def _with_extremes(result: NondominatedResult, directions: Sequence[Vector]) -> NondominatedResult:
    """Add the ideal and the nadir. The directions are those of the nondominated faces."""

    def extremes(k: int, sense: Sense) -> list[Extended]:
        values: list[Extended] = [point.image[k] for point in result.points]
        values += [math.inf if d[k] > 0 else -math.inf for d in directions if d[k]]
        return sorted([min(values), max(values)], reverse=sense == "max")

    ideal, nadir = zip(*map(extremes, range(len(result.senses)), result.senses), strict=True)
    return replace(result, ideal=ideal, nadir=nadir)


def _unbounded(problem: Problem, ray: NamedVector) -> ParametricDirection:
    """Require that a ray of a lifting improves an objective within the range of λ."""
    base, slope = _base_and_slope(problem, ray, constants=False)
    changes = [
        f.sign * dot(factors_at(end), change)
        for f, *change in zip(problem.objectives, base, slope, strict=True)
        for end in problem.range
    ]
    # On the whole axis, an objective whose slope does not change is judged by its base.
    if problem.range == (-math.inf, math.inf):
        changes += [f.sign * change for f, change in zip(problem.objectives, base, strict=True)]
    if min(changes) >= 0:
        raise InputError(
            "a model with continuous variables is searched for all λ of one sign, and an objective "
            "is unbounded at such a λ outside the range: give the variables bounds"
        )
    return ParametricDirection(base, slope, ray)


def _base_and_slope(problem: Problem, x: NamedVector, *, constants: bool) -> tuple[Vector, Vector]:
    nonzero = x.nonzero()

    def value(function: Affine) -> Fraction:
        terms = ((a, problem.variables[j].name) for j, a in function.terms)
        total = sum((a * nonzero[name] for a, name in terms if name in nonzero), Fraction(0))
        return total + function.constant if constants else total

    objectives = problem.objectives
    return (
        tuple(value(f.base) for f in objectives),
        tuple(value(f.slope or Affine()) for f in objectives),
    )
