"""The answer to a parametric problem, assembled from the weight sets of its range."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import reduce

from ..deadline import Deadline
from ..exact.rationals import Vector
from ..oracle import Point
from ..problem import Range
from ..results.answers import ParametricResult, heading
from ..results.parts import ParametricDirection, Progress, Reason, Status
from ..weights.components import WeightSet
from .general import Surface
from .isolated import isolated_candidates
from .proportional import Triangle
from .reduction import Reduction
from .sweep import Candidate, joined, lasting_solutions, sweep


def assemble(
    reduction: Reduction,
    weight_sets: Sequence[WeightSet],
    enumerated: Sequence[Mapping[Point, Range]] | None,
    deadline: Deadline,
) -> ParametricResult:
    """Return the answer, from a weight set for each of the reduction's ranges.

    The intervals are read off the extreme weights, unless the enumeration algorithm has supplied
    them.
    """
    problem, by_range = reduction.problem, []
    weights: dict[Hashable, list[Vector]] = {}
    for i, (extent, weight_set) in enumerate(zip(reduction.ranges(), weight_sets, strict=True)):
        reader = _reader(reduction, extent, weight_set, deadline)
        if weight_set.cells and enumerated is not None and isinstance(reader, Triangle):
            by_range.append(reader.enumerated_candidates(enumerated[i]))
        elif weight_set.cells or (value := reader.isolated_value()) is None:
            by_range.append(reader.candidates())
        else:
            by_range.append(isolated_candidates(reduction, weight_set, value, deadline))
        if isinstance(reader, Triangle) and reduction.has_weights:
            weights = reader.weights()
    solutions, breakpoints = sweep(reduce(joined, by_range), problem.range, weights, deadline)

    status, reason = Status.OPTIMAL, None
    if not weight_sets[0].feasible:
        status = Status.INFEASIBLE
    elif not solutions:
        status, ranges = Status.UNBOUNDED, zip(reduction.ranges(), weight_sets, strict=True)
        has_optimum = any(_reader(reduction, *pair, deadline).has_optimum() for pair in ranges)
        reason = Reason.NO_EXTREME_IMAGE if has_optimum else Reason.NO_OPTIMUM
    # Two ranges may list the same direction at different lengths.
    found = (d for weight_set in weight_sets for d in weight_set.directions)
    distinct = {tuple(c / sum(map(abs, d.image)) for c in d.image): d for d in found}
    rays = {d.image: d.x for d in distinct.values()}
    return ParametricResult(
        status=status,
        reason=reason,
        **heading(problem),
        range=problem.range,
        alpha=reduction.alpha,
        solutions=tuple(solutions),
        breakpoints=tuple(breakpoints),
        directions=tuple(
            ParametricDirection(*reduction.split(image, constants=False), rays[image])
            for image in sorted(rays)
        ),
    )


def assemble_stopped(
    reduction: Reduction, parts: Iterable[Iterable[WeightSet]], progress: Progress
) -> ParametricResult:
    """Return the result of a stopped run: the solutions of the proven cells, and no breakpoints."""
    by_range: list[list[Candidate]] = [
        [c for part in group for c in _reader(reduction, extent, part, Deadline()).candidates()]
        for extent, group in zip(reduction.ranges(), parts, strict=True)
    ]
    return ParametricResult(
        status=Status.STOPPED,
        progress=progress,
        **heading(reduction.problem),
        range=reduction.problem.range,
        alpha=reduction.alpha,
        solutions=tuple(lasting_solutions(reduce(joined, by_range))),
    )


def _reader(
    reduction: Reduction, extent: Range, weight_set: WeightSet, deadline: Deadline
) -> Triangle | Surface:
    if reduction.alpha is None:
        return Surface(reduction, extent, weight_set, deadline)
    return Triangle(reduction, weight_set, deadline)
