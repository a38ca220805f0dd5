"""The method, top to bottom: reduce λ to weights, decompose them, sweep λ, and certify."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import Literal, TypeAlias

from .backends.function import FunctionBackend, with_shared_names
from .backends.linear import Arithmetic
from .backends.single import backend_of, explain
from .certificates.writing import decomposition_certificate, parametric_certificate
from .deadline import Stopped
from .exact.rationals import Vector
from .oracle import Backend, Infeasible, Point
from .parallel.sharing import shared_steps
from .parametric.assembly import assemble, assemble_stopped
from .parametric.enumeration import interval_of_point, require_extreme
from .parametric.general import SurfaceRegion
from .parametric.reduction import Reduction
from .problem import OracleProblem, Problem, Range
from .results.answers import DecompositionResult, ParametricResult
from .results.parts import Front
from .runs.run import Run
from .runs.settings import Settings
from .weights.components import WeightSet, stopped_decomposition
from .weights.cones import weights_of
from .weights.decomposition import begin, steps
from .weights.region import Region

Algorithm: TypeAlias = Literal["weight-set", "enumeration"]


def solve_parametric(
    reduction: Reduction,
    settings: Settings,
    *,
    algorithm: Algorithm = "weight-set",
    certificate: bool = False,
    images: Sequence[Vector] | None = None,
    at: Sequence[Fraction] = (),
) -> ParametricResult:
    backend = _backend(reduction.lifted, settings.arithmetic)
    # With a general D, only a certificate needs the cells that no λ reaches.
    kind = SurfaceRegion if reduction.alpha is None and not certificate else Region
    regions = [kind(reduction.normals(extent)) for extent in reduction.ranges()]

    with Run(settings, reduction.problem, backend, regions) as run:
        try:
            weight_sets = [_decompose(backend, region, run) for region in regions]
            if images is not None:
                require_extreme(images, weight_sets)
            intervals = (
                _enumerate(reduction, weight_sets, run) if algorithm == "enumeration" else None
            )
            result = assemble(reduction, weight_sets, intervals, run.closing)
            fronts = tuple(Front(v, tuple(result.at(v))) for v in run.closing.over(at))
            result = replace(
                result, fronts=fronts, conflict=explain(backend, weight_sets[0].outcome)
            )
            if certificate:
                proof = parametric_certificate(
                    reduction, weight_sets, result, run.workers, run.deadline
                )
                result = replace(result, certificate=proof)
        except Stopped:
            result = assemble_stopped(reduction, run.proven_parts(), run.progress())
    return run.deliver(with_shared_names(result) if result.oracle else result)


def solve_weight_set(
    problem: Problem, settings: Settings, *, certificate: bool = False
) -> DecompositionResult:
    backend = _backend(problem, settings.arithmetic)
    region = weights_of(problem.cone, len(problem.objectives))

    with Run(settings, problem, backend, [region]) as run:
        try:
            weight_set = _decompose(backend, region, run)
            result = replace(weight_set.result(), conflict=explain(backend, weight_set.outcome))
            if certificate:
                proof = decomposition_certificate(weight_set, run.workers, run.deadline)
                result = replace(result, certificate=proof)
        except Stopped:
            (parts,) = run.proven_parts()
            result = stopped_decomposition(backend, region, parts, run.progress())
    return run.deliver(with_shared_names(result) if result.oracle else result)


def _backend(problem: Problem, arithmetic: Arithmetic) -> Backend:
    if isinstance(problem, OracleProblem):
        return FunctionBackend(problem)
    return backend_of(problem, arithmetic)


def _decompose(backend: Backend, region: Region, run: Run) -> WeightSet:
    parts = run.parts[region]
    if not parts:
        first = begin(backend.oracle, region, run.deadline)
        if isinstance(first, Infeasible):
            run.finish(region)
            return WeightSet(backend, region, first)
        parts.append(first)
    if run.workers.executor is not None:
        run.follow(shared_steps(backend, parts, run.workers, run.deadline))
    (whole,) = parts
    run.follow(steps(backend.oracle, whole, run.deadline))
    run.finish(region)
    return WeightSet(backend, region, whole).read(run.closing)


def _enumerate(
    reduction: Reduction, weight_sets: Sequence[WeightSet], run: Run
) -> list[dict[Point, Range]]:
    """Run the paper's Algorithm 1 on the extreme images of each range."""
    assert reduction.alpha is not None
    intervals = []
    for extent, weight_set in zip(reduction.ranges(), weight_sets, strict=True):
        points = [cell.point for cell in weight_set.cells]
        job = partial(interval_of_point, reduction.alpha, extent)
        found = run.workers.map(job, weight_set.backend, points, run.deadline)
        intervals.append(dict(zip(points, found, strict=True)))
    return intervals
