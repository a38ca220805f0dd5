"""The answer to a parametric problem, assembled from the weight sets of its range."""

from collections.abc import Hashable, Sequence
from functools import reduce

from ..lp.arithmetic import Arithmetic
from ..rationals import Vector
from ..results.answers import ParametricResult, heading
from ..results.parts import ParametricDirection, Reason, Status
from .general import Surface
from .proportional import Algorithm, Triangle
from .reduction import Reduction
from .timeline import joined, timeline


def decompose_range(
    reduction: Reduction, algorithm: Algorithm, arithmetic: Arithmetic, whole: bool
) -> list[Triangle] | list[Surface]:
    """Solve the weight set of the range, or of each half of the whole axis."""
    if reduction.alpha is None:
        return [Surface(reduction, extent, arithmetic, whole) for extent in reduction.ranges()]
    return [Triangle(reduction, extent, arithmetic, algorithm) for extent in reduction.ranges()]


def assemble(reduction: Reduction, parts: Sequence[Triangle | Surface]) -> ParametricResult:
    problem, first = reduction.problem, parts[0]
    tracks = reduce(joined, [part.tracks() for part in parts])
    weights: dict[Hashable, list[Vector]] = {}
    if isinstance(first, Triangle) and problem.range[0] >= 0:
        weights = first.weights()
    else:  # The weights of a negative λ are not in the triangle.
        for track in tracks:
            track.weights = ()
    solutions, breakpoints = timeline(tracks, problem.range, weights)

    status, reason = Status.OPTIMAL, None
    if not first.weight_set.feasible:
        status = Status.INFEASIBLE
    elif not solutions:
        status = Status.UNBOUNDED
        has_optimum = any(part.has_optimum() for part in parts)
        reason = Reason.NO_EXTREME_IMAGE if has_optimum else Reason.NO_OPTIMUM
    rays = {d.image: d.x for part in parts for d in part.weight_set.directions}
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
