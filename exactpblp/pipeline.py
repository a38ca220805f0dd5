"""The method, top to bottom: reduce λ to weights, decompose them, sweep λ, and certify.

Every answer takes the same path. Choose a backend, work inside a `Run`, certify on request, and
after a stop give what is proven. A single LP and a plan only leave out the decomposition.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import chain
from types import MappingProxyType
from typing import Literal, TypeAlias

from .backends.choice import backend_of
from .backends.integer.backend import IntegerBackend
from .backends.single import solve_sum, stopped_single
from .certificates.nondominated import efficient_certificate, faces_certificate, points_certificate
from .certificates.plans import plan_certificate
from .certificates.writing import (
    decomposition_certificate,
    lp_certificate,
    parametric_certificate,
    right_side_certificate,
)
from .deadline import Deadline, Stopped
from .derived import Limits, fixed, limited
from .dominance.assembly import (
    faces_result,
    points_result,
    solutions_result,
    stopped_points_result,
    stopped_solutions_result,
)
from .dominance.lifting import liftings
from .dominance.sharing import steps as search_steps
from .dominance.zones import Search
from .exact.rationals import Vector
from .oracle import Backend, Infeasible, Point
from .parallel.sharing import shared_steps
from .parametric.assembly import assemble, assemble_stopped
from .parametric.enumeration import interval_of_point, require_extreme
from .parametric.general import SurfaceRegion
from .parametric.paths import assemble_paths, assemble_stopped_paths
from .parametric.reduction import Reduction
from .parametric.right_side import RightSideReduction
from .plans.assessing import after_moving, feasibility, with_efficiency
from .plans.choosing import choose
from .plans.moving import moved_plan
from .plans.question import Question
from .plans.ranges import with_ranges
from .problem import Problem, Range, RightSideProblem
from .results.answers import DecompositionResult, LPResult, ParametricResult
from .results.conflict import Conflict
from .results.limits import named_limits
from .results.nondominated import NondominatedResult, ParametricNondominatedResult
from .results.parts import Front
from .results.plans import PlanResult
from .results.right_side import RightSideResult
from .results.verdict import Verdict
from .runs.gaps import GapRun
from .runs.run import Run
from .runs.searches import SearchRun
from .runs.settings import Settings
from .runs.weight_sets import WeightSetRun
from .weights.components import WeightSet, stopped_decomposition
from .weights.cones import weights_of
from .weights.decomposition import Decomposition, begin, steps
from .weights.region import Region

Algorithm: TypeAlias = Literal["weight-set", "enumeration"]
Ranged: TypeAlias = tuple[str, ...] | None
"""The variables whose ranges are asked for."""

NO_LIMITS: Limits = MappingProxyType({})


def solve_parametric(
    reduction: Reduction,
    settings: Settings,
    *,
    algorithm: Algorithm = "weight-set",
    certificate: bool = False,
    images: Sequence[Vector] | None = None,
    at: Sequence[Fraction] = (),
    limits: Limits = NO_LIMITS,
    gap: Fraction | None = None,
    ranged: Ranged = None,
) -> ParametricResult:
    problem = reduction.problem
    backend = backend_of(limited(reduction.lifted, limits), settings.arithmetic)
    # With a general D, only a certificate needs the cells that no λ reaches.
    kind = SurfaceRegion if reduction.alpha is None and not certificate else Region
    regions = [kind(reduction.normals(extent)) for extent in reduction.ranges()]

    with _run(settings, limited(problem, limits), backend, regions, gap) as run:
        try:
            weight_sets = _weight_sets(backend, run)
            if images is not None:
                require_extreme(images, weight_sets)
            intervals = (
                _enumerate(reduction, weight_sets, run) if algorithm == "enumeration" else None
            )
            result = assemble(reduction, weight_sets, intervals, run.closing)
            fronts = tuple(Front(v, tuple(result.at(v))) for v in run.closing.over(at))
            result = replace(result, fronts=fronts, conflict=_conflict(weight_sets[0]))
            result = with_ranges(
                result, ranged, backend, settings.arithmetic, run.workers, run.deadline
            )
            if certificate:
                proof = parametric_certificate(reduction, weight_sets, result, run.deadline)
                result = replace(result, certificate=proof)
        except Stopped:
            result = assemble_stopped(reduction, run.proven_parts(), run.progress())
    named = named_limits(problem, limits) or None
    return run.deliver(replace(result, limits=named, gap=run.gap, ranged=ranged))


def solve_right_side(
    problem: RightSideProblem,
    settings: Settings,
    *,
    certificate: bool = False,
    at: Sequence[Fraction] = (),
    limits: Limits = NO_LIMITS,
) -> RightSideResult:
    reduction = RightSideReduction(limited(problem, limits))
    backend, regions = backend_of(reduction.lifted, settings.arithmetic), reduction.regions()

    with WeightSetRun(settings, reduction.problem, backend, regions) as run:
        try:
            halves = _halves(backend, run)
            result = assemble_paths(reduction, halves, settings.arithmetic, run.closing)
            fronts = tuple(Front(v, tuple(result.at(v))) for v in run.closing.over(at))
            result = replace(result, fronts=fronts, conflict=_conflict(halves[0]))
            if certificate:
                proof = right_side_certificate(problem, halves, run.deadline)
                result = replace(result, certificate=proof)
        except Stopped:
            parts = chain.from_iterable(run.proven_parts())
            result = assemble_stopped_paths(reduction, backend, parts, run.progress())
    return run.deliver(replace(result, limits=named_limits(problem, limits) or None))


def solve_weight_set(
    problem: Problem,
    settings: Settings,
    *,
    certificate: bool = False,
    limits: Limits = NO_LIMITS,
    gap: Fraction | None = None,
    ranged: Ranged = None,
) -> DecompositionResult:
    backend = backend_of(limited(problem, limits), settings.arithmetic)
    region = weights_of(problem.cone, len(problem.objectives))

    with _run(settings, backend.problem, backend, [region], gap) as run:
        try:
            (weight_set,) = _weight_sets(backend, run)
            result = replace(weight_set.result(), conflict=_conflict(weight_set))
            result = with_ranges(
                result, ranged, backend, settings.arithmetic, run.workers, run.deadline
            )
            if certificate:
                proof = decomposition_certificate(problem, weight_set, run.deadline)
                result = replace(result, certificate=proof)
        except Stopped:
            (parts,) = run.proven_parts()
            result = stopped_decomposition(backend, region, parts, run.progress())
    named = named_limits(problem, limits) or None
    return run.deliver(replace(result, limits=named, gap=run.gap, ranged=ranged))


def solve_one_objective(
    problem: Problem, settings: Settings, *, certificate: bool, ranged: Ranged = None
) -> LPResult:
    backend = backend_of(problem, settings.arithmetic)

    with Run(settings) as run:
        try:
            single = solve_sum(backend, (Fraction(1),), run.deadline)
            result = with_ranges(
                single.result, ranged, backend, settings.arithmetic, run.workers, run.deadline
            )
            if certificate:
                result = replace(result, certificate=lp_certificate(single, run.deadline))
        except Stopped as stop:
            result = stopped_single(problem, run.progress(), stop)
    return run.deliver(replace(result, ranged=ranged))


def solve_plan(
    question: Question, settings: Settings, *, certificate: bool, ranged: Ranged = None
) -> PlanResult:
    backend = backend_of(fixed(question.problem, question.at), settings.arithmetic)

    with Run(settings) as run:
        try:
            choice = choose(question, backend, run.deadline)
            result = with_ranges(
                choice.result, ranged, backend, settings.arithmetic, run.workers, run.deadline
            )
            if certificate:
                proof = plan_certificate(question.problem, choice, run.deadline)
                result = replace(result, certificate=proof)
        except Stopped as stop:
            result = question.answered(stopped_single(question.problem, run.progress(), stop))
    return run.deliver(replace(result, ranged=ranged))


def assess_plan(
    problem: Problem,
    x: Mapping[int, Fraction],
    at: Fraction | None,
    settings: Settings,
    tolerance: Fraction | None = None,
) -> Verdict:
    verdict, arithmetic = feasibility(problem, x, at), settings.arithmetic

    with Run(settings) as run:
        try:
            if tolerance is not None:
                moved = moved_plan(fixed(problem, at), x, tolerance, arithmetic, run.deadline)
                if moved is not None:
                    x, verdict = moved, after_moving(problem, moved, at)
            if verdict.feasible or verdict.feasible_for is not None:
                verdict = with_efficiency(verdict, problem, x, arithmetic, run.deadline)
        except Stopped:
            verdict = replace(verdict, efficient=None, stopped=True)
    return run.deliver(replace(verdict, tolerance=tolerance))


def find_points(
    problem: Problem, settings: Settings, *, certificate: bool, limits: Limits
) -> NondominatedResult:
    """Find the nondominated set of an integer model without λ."""
    within = limited(problem, limits)
    search = Search(IntegerBackend(within, settings.arithmetic), keep_trees=certificate)

    with SearchRun(settings, within, [search]) as run:
        try:
            _complete(search, run)
            result = points_result(search, run.closing)
            if certificate:
                proof = points_certificate(problem, search, run.closing)
                result = replace(result, certificate=proof)
        except Stopped:
            result = stopped_points_result(search, run.progress())
    return run.deliver(replace(result, limits=named_limits(problem, limits) or None))


def find_efficient_solutions(
    problem: Problem,
    settings: Settings,
    *,
    certificate: bool,
    at: Sequence[Fraction],
    limits: Limits,
) -> ParametricNondominatedResult:
    """Find the nondominated set of an integer model at every λ."""
    within = limited(problem, limits)
    lifted = liftings(within)
    backends = [IntegerBackend(part.problem, settings.arithmetic) for part in lifted]
    searches = [Search(backend, keep_trees=certificate) for backend in backends]

    with SearchRun(settings, within, searches) as run:
        try:
            for search in searches:
                _complete(search, run)
                if search.ray is not None:
                    break
            result = solutions_result(within, searches, at, run.closing)
            if certificate:
                proof = efficient_certificate(problem, lifted, searches, result, run.closing)
                result = replace(result, certificate=proof)
        except Stopped:
            result = stopped_solutions_result(problem, run.progress())
    return run.deliver(replace(result, limits=named_limits(problem, limits) or None))


def find_faces(
    problem: Problem, settings: Settings, *, certificate: bool, at: Fraction | None, limits: Limits
) -> NondominatedResult:
    """Find the nondominated set of a continuous problem, at one λ if it has λ."""
    backend = backend_of(limited(fixed(problem, at), limits), settings.arithmetic)
    region = weights_of(problem.cone, len(problem.objectives))

    with WeightSetRun(settings, backend.problem, backend, [region]) as run:
        try:
            weight_set = _decompose(backend, region, run)
            result = faces_result(weight_set.result(), region.normals, run.closing)
            result = replace(result, conflict=_conflict(weight_set))
            if certificate:
                proof = faces_certificate(problem, weight_set, run.deadline)
                result = replace(result, certificate=proof)
        except Stopped:
            (parts,) = run.proven_parts()
            stopped = stopped_decomposition(backend, region, parts, run.progress())
            result = faces_result(stopped, region.normals, Deadline())
    return run.deliver(replace(result, at=at, limits=named_limits(problem, limits) or None))


def _complete(search: Search, run: SearchRun) -> None:
    run.follow(search_steps(search, run.workers, run.deadline))
    run.finish()


def _conflict(weight_set: WeightSet) -> Conflict | None:
    outcome = weight_set.outcome
    return weight_set.backend.conflict(outcome.proof) if isinstance(outcome, Infeasible) else None


def _run(
    settings: Settings,
    problem: Problem,
    backend: Backend,
    regions: Sequence[Region],
    gap: Fraction | None,
) -> WeightSetRun:
    if gap is None:
        return WeightSetRun(settings, problem, backend, regions)
    return GapRun(settings, problem, backend, regions, gap)


def _weight_sets(backend: Backend, run: WeightSetRun) -> list[WeightSet]:
    """Return the weight set of each region: exact, or of few points that come within a gap."""
    if isinstance(run, GapRun):
        return run.weight_sets()
    return [_decompose(backend, region, run) for region in run.parts]


def _decompose(backend: Backend, region: Region, run: WeightSetRun) -> WeightSet:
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


def _halves(backend: Backend, run: WeightSetRun) -> list[WeightSet]:
    """Decompose the two regions of a problem with λ in its constraints, unless it is infeasible."""
    first_region, second_region = run.parts
    first = _decompose(backend, first_region, run)
    if isinstance(first.outcome, Infeasible):
        return [first]
    if not run.parts[second_region]:
        # A known point saves solving an LP from the start.
        point = next(reversed(first.outcome.points.values()))
        run.parts[second_region].append(Decomposition.of(second_region, point))
    return [first, _decompose(backend, second_region, run)]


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
