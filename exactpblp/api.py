"""The solving calls of the public API: they check their arguments and hand over."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from fractions import Fraction
from typing import TYPE_CHECKING, get_args

from .backends.linear import Arithmetic
from .deadline import Deadline
from .dominance.scope import require_searchable
from .errors import InputError
from .exact.rationals import Vector, to_rational
from .io.files import FilePath, Source
from .parametric.enumeration import interval_of_image
from .parametric.reduction import Reduction
from .pipeline import (
    Algorithm,
    assess_plan,
    find_efficient_solutions,
    find_faces,
    find_points,
    solve_one_objective,
    solve_parametric,
    solve_plan,
    solve_right_side,
    solve_weight_set,
)
from .plans.question import checked_parameter, checked_question, checked_tolerance, constant_limits
from .plans.reading import read_plan
from .preprocessing.snapping import fraction_near
from .problem import (
    Problem,
    Range,
    RightSideProblem,
    range_from_pair,
    require_fixed_sides,
    require_model,
    to_list,
)
from .results.answers import (
    DecompositionResult,
    LPResult,
    ParametricResult,
    rational_parameter,
    require_in_range,
)
from .results.naming import chosen_variables
from .results.nondominated import NondominatedResult, ParametricNondominatedResult
from .results.parts import Progress
from .results.verdict import Verdict
from .runs.settings import Settings
from .sheets.numerals import Mark

if TYPE_CHECKING:
    from concurrent.futures import Executor


def solve(
    problem: Problem,
    *,
    range: Iterable[object] | None = None,
    algorithm: Algorithm = "weight-set",
    arithmetic: Arithmetic = "hybrid",
    at: Iterable[object] = (),
    images: Iterable[Iterable[object]] | None = None,
    limits: Mapping[str, object] | None = None,
    gap: object = 0,
    ranges: bool | str | Iterable[str] = False,
    certificate: bool = False,
    time_limit: float | None = None,
    checkpoint: FilePath | None = None,
    jobs: int = 1,
    executor: "Executor | None" = None,
    progress: Callable[[Progress], object] | None = None,
) -> ParametricResult:
    """Find the solutions, intervals and breakpoints of a parametric LP.

    It has two objectives Cx + λDx, with any D, or just one. If λ is in right-hand sides and bounds
    instead, the result is a `RightSideResult`, whose solutions are paths.

    Args:
        range: The least and the greatest λ, which may be infinite, in place of the problem's.
        algorithm: For D = α·d, where the intervals come from: the extreme weights of each
            component, or two LPs for each image. The result is the same.
        arithmetic: "rational" uses no floating point at all. The result is the same.
        at: Rational values of λ whose fronts are to be stored in the result.
        images: Your own list of the extreme nondominated images (c₁x, c₂x, dx), to run the
            enumeration on. A list that is incomplete, or has any other point, is refused. To
            skip the decomposition that shows this, use `parameter_interval`.
        limits: The worst value allowed, by the name of an objective that does not contain λ.
        gap: A share such as "1/100" or "1%". The result then has few solutions, each nondominated,
            which are proven to come within this share of each objective's range at every λ.
        ranges: True, or some names: find how far each variable, or each of those, can move without
            changing a solution's base and slope.
        certificate: Put the problem and a proof of the whole answer into the result, for `verify`.
        time_limit: Seconds after which the result is `stopped`, with what is proven so far.
        checkpoint: A file in which to save the work, and from which to resume if it exists.
        jobs: The number of local processes, or with an executor, of its workers.
        executor: Your own workers, such as Dask's `client.get_executor()`.
        progress: Called with a `Progress` a few times a second.

    >>> from exactpblp import example
    >>> result = solve(example("tie-case2"))
    >>> [(b.value, str(b.belongs)) for b in result.breakpoints]
    [(Fraction(1, 1), 'both'), (Fraction(5, 1), 'after')]
    >>> result.at(6)
    [(Fraction(5, 1), Fraction(10, 1))]
    """
    _require_parametric(problem, arithmetic)
    _require_choice("algorithm", algorithm, Algorithm)
    if range is not None:
        problem = replace(problem, range=range_from_pair(range))
    values = sorted(map(rational_parameter, to_list(at, "at is a list of values of λ")))
    for value in values:
        require_in_range(value, problem.range)
    settings = Settings(arithmetic, time_limit, checkpoint, jobs, executor, progress)
    if algorithm == "enumeration" or images is not None:
        require_fixed_sides(problem, "the enumeration algorithm", "the default algorithm can")
    if _gap(gap):
        require_fixed_sides(problem, "a gap", "its proof is about weights, so leave it out")
    if (ranged := _ranged(problem, ranges)) is not None:
        require_fixed_sides(problem, "the search for ranges", "use lp with --at (at= in Python)")
    if isinstance(problem, RightSideProblem):
        worst = constant_limits(problem, limits)
        return solve_right_side(problem, settings, certificate=certificate, at=values, limits=worst)
    reduction = Reduction(problem)
    if algorithm == "enumeration" or images is not None:
        algorithm = "enumeration"
        _require_enumerable(reduction)
        if _gap(gap):
            raise InputError("the enumeration algorithm is exact: leave it out, or the gap")
    listed = None
    if images is not None:
        listed = [_image(y, reduction) for y in to_list(images, "images is a list")]
    _require_possible_with_oracle(problem, settings, certificate)
    return solve_parametric(
        reduction,
        settings,
        algorithm=algorithm,
        certificate=certificate,
        images=listed,
        at=values,
        limits=constant_limits(problem, limits),
        gap=_gap(gap),
        ranged=ranged,
    )


def parameter_interval(
    problem: Problem, image: Iterable[object], *, arithmetic: Arithmetic = "hybrid"
) -> Range | None:
    """Run one step of the paper's Algorithm 1, on an image (c₁x, c₂x, dx) from any source.

    Return the least and the greatest λ at which the image is optimal for a weighted sum that
    depends on λ, or None if there is no such λ. For an extreme image this is its interval.

    >>> from exactpblp import example
    >>> parameter_interval(example("tie-case2"), (15, 0, 2))
    (Fraction(0, 1), Fraction(5, 1))
    """
    _require_parametric(problem, arithmetic)
    require_fixed_sides(problem, "parameter_interval", "use solve")
    reduction = Reduction(problem)
    _require_enumerable(reduction)
    return interval_of_image(reduction, _image(image, reduction), arithmetic, Deadline())


def decompose(
    problem: Problem,
    *,
    limits: Mapping[str, object] | None = None,
    gap: object = 0,
    ranges: bool | str | Iterable[str] = False,
    arithmetic: Arithmetic = "hybrid",
    certificate: bool = False,
    time_limit: float | None = None,
    checkpoint: FilePath | None = None,
    jobs: int = 1,
    executor: "Executor | None" = None,
    progress: Callable[[Progress], object] | None = None,
) -> DecompositionResult:
    """Find the extreme nondominated images of a multi-objective LP, and their weights.

    A parametric problem stands for (c₁, c₂, d) if D = α·d, and else for (c₁, c₂, d₁, d₂).
    The arguments are as in `solve`.

    >>> from exactpblp import example
    >>> [tuple(map(int, c.image)) for c in decompose(example("tie-case2")).components]
    [(0, 5, 5), (5, 10, 0), (15, 0, 2)]
    """
    _require_solvable(problem, arithmetic)
    require_fixed_sides(problem, "decompose", "use solve, with --at (at= in Python) for a front")
    worst = constant_limits(problem, limits)
    if problem.parametric:
        problem = Reduction(problem).lifted
    settings = Settings(arithmetic, time_limit, checkpoint, jobs, executor, progress)
    _require_possible_with_oracle(problem, settings, certificate)
    return solve_weight_set(
        problem,
        settings,
        certificate=certificate,
        limits=worst,
        gap=_gap(gap),
        ranged=_ranged(problem, ranges),
    )


def nondominated(
    problem: Problem,
    *,
    range: Iterable[object] | None = None,
    at: object = (),
    limits: Mapping[str, object] | None = None,
    arithmetic: Arithmetic = "hybrid",
    certificate: bool = False,
    time_limit: float | None = None,
    checkpoint: FilePath | None = None,
    jobs: int = 1,
    executor: "Executor | None" = None,
    progress: Callable[[Progress], object] | None = None,
) -> NondominatedResult | ParametricNondominatedResult:
    """Find the whole nondominated set: every point of an integer model, or the faces of an LP.

    An integer model with λ gives a `ParametricNondominatedResult`, with every solution that is
    efficient on an interval of λ. At most one objective of an integer model, or with λ one base
    or slope, may hold continuous variables. The other arguments are as in `solve`.

    Args:
        at: A value of λ, or a list of values. An integer model stores its whole front at each. A
            continuous problem with λ needs exactly one, and is solved there.

    >>> from exactpblp import parse
    >>> model = parse("max f: 3 x + y  g: 3 z + y  st x + y + z <= 1  binary x y z end")
    >>> [(tuple(map(int, p.image)), str(p.support)) for p in nondominated(model).points]
    [((0, 3), 'extreme'), ((1, 1), 'unsupported'), ((3, 0), 'extreme')]
    """
    _require_solvable(problem, arithmetic)
    require_model(problem, "the whole nondominated set")
    if range is not None:
        problem = replace(problem, range=range_from_pair(range))
    given = at if isinstance(at, Iterable) and not isinstance(at, str) else [at]
    checked = (checked_parameter(problem, value) for value in given)
    values = sorted(value for value in checked if value is not None)
    worst = constant_limits(problem, limits)
    settings = Settings(arithmetic, time_limit, checkpoint, jobs, executor, progress)
    if problem.integers:
        require_searchable(problem)
        if not problem.parametric:
            return find_points(problem, settings, certificate=certificate, limits=worst)
        return find_efficient_solutions(
            problem, settings, certificate=certificate, at=values, limits=worst
        )
    if problem.parametric and len(values) != 1:
        raise InputError(
            "the faces of a continuous problem change with λ: use solve for every λ, or give one "
            "value with --at (at= in Python)"
        )
    value = values[0] if values else None
    return find_faces(problem, settings, certificate=certificate, at=value, limits=worst)


def solve_lp(
    problem: Problem,
    *,
    at: object = None,
    weights: Iterable[object] | Mapping[str, object] | None = None,
    limits: Mapping[str, object] | None = None,
    ranges: bool | str | Iterable[str] = False,
    arithmetic: Arithmetic = "hybrid",
    certificate: bool = False,
    time_limit: float | None = None,
) -> LPResult:
    """Solve an LP with one objective: a value, x and duals; or a ray; or a Farkas vector.

    With `at`, `weights` or `limits`, the problem may have λ and several objectives. The result is
    then a `PlanResult`, whose x is efficient if any point is. An integer model has no duals or
    Farkas vector: its proof is the certificate.

    Args:
        at: The value of λ.
        weights: One for each objective, in order or by name. Their sum has the sense of the first
            objective, and one of the other sense enters negated. By default, the first objective
            without a limit is optimised alone.
        limits: The worst value allowed, by the name of the objective.
        ranges: True, or some names: find how far each variable, or each of those, can move from
            the optimal x without changing any objective's value.
        time_limit: Seconds after which the result is `stopped`. It then claims nothing, except that
            an integer model gives its best point so far and a proven `bound`.

    >>> from exactpblp import example, parse
    >>> result = solve_lp(parse("maximize x + y subject to cap: 3 x + 6 y <= 1 end"))
    >>> result.value, result.x, result.duals
    (Fraction(1, 3), {'x': 1/3}, {'cap': 1/3})
    >>> plan = solve_lp(example("tie-case2"), at=1, weights=(1, 0), limits={"f2": 6})
    >>> plan.image, plan.duals["f2"]
    ((Fraction(11, 1), Fraction(6, 1)), Fraction(-3, 2))
    """
    _require_solvable(problem, arithmetic)
    _require_no_cone(problem)
    require_model(problem, "solve_lp")
    if problem.parametric and at is None:
        place = "constraints" if isinstance(problem, RightSideProblem) else "objectives"
        raise InputError(f"the {place} contain λ: use solve, or fix it with --at (at= in Python)")
    settings, ranged = Settings(arithmetic, time_limit), _ranged(problem, ranges)
    if any(argument is not None for argument in (at, weights, limits)):
        question = checked_question(problem, at, weights, limits)
        return solve_plan(question, settings, certificate=certificate, ranged=ranged)
    _require_one_objective(problem)
    return solve_one_objective(problem, settings, certificate=certificate, ranged=ranged)


def assess(
    problem: Problem,
    plan: Mapping[str, object] | Source,
    *,
    at: object = None,
    range: Iterable[object] | None = None,
    decimal: Mark | None = None,
    snap: bool = False,
    tolerance: object = None,
    arithmetic: Arithmetic = "hybrid",
    time_limit: float | None = None,
) -> Verdict:
    """Tell whether a plan is feasible, or what it breaks; and at which λ it is efficient.

    Efficient means that no feasible point is as good in every objective and better in one.

    Args:
        plan: Values by the name of the variable, or their file: a CSV table, a JSON object or a
            result of `solve_lp`. A variable that is left out is 0.
        at: A value of λ at which to find a better plan, if there is one. An integer model with λ
            needs it, and is judged there only.
        range: The least and the greatest λ, which may be infinite, in place of the problem's.
        decimal: The decimal mark of a table, "." or ",", if its numbers do not tell.
        snap: Read a value like 33.333333333333336 as the simple fraction that it was rounded from.
        tolerance: For a plan from a floating-point solver. The plan is moved to an exactly feasible
            point, by at most tolerance·max(1, |value|) in each variable, and onto the bounds and
            rows that it nearly meets. The verdict is about that point, its `moved_to`.
        time_limit: Seconds after which the verdict is `stopped`, and tells only of feasibility.

    >>> from exactpblp import example
    >>> verdict = assess(example("four-components-case1"), {"x1": 10})
    >>> verdict.feasible, [str(interval) for interval in verdict.efficient]
    (True, ['(1, 3)'])
    """
    _require_solvable(problem, arithmetic)
    _require_no_cone(problem)
    require_model(problem, "assess")
    if range is not None:
        problem = replace(problem, range=range_from_pair(range))
    value = checked_parameter(problem, at)
    allowed = None if tolerance is None else checked_tolerance(tolerance)
    if allowed is not None and value is None:
        require_fixed_sides(
            problem, "a tolerance without a value of λ", "give --at (at= in Python)"
        )
    x = read_plan(plan, {v.name: j for j, v in enumerate(problem.variables)}, decimal)
    if snap:
        x = {j: fraction_near(amount) or amount for j, amount in x.items()}
    return assess_plan(problem, x, value, Settings(arithmetic, time_limit), allowed)


def _require_one_objective(problem: Problem) -> None:
    if len(problem.objectives) > 1:
        raise InputError(
            f"the problem has {len(problem.objectives)} objectives: use decompose, give "
            "--weights (weights= in Python), or pick one with --objectives (objectives=)"
        )


def _require_no_cone(problem: Problem) -> None:
    if problem.cone:
        raise InputError("the problem has an ordering cone: use decompose")


def _require_parametric(problem: Problem, arithmetic: Arithmetic) -> None:
    _require_solvable(problem, arithmetic)
    _require_no_cone(problem)
    if not problem.parametric:
        count = len(problem.objectives)
        advice = {
            1: "use lp (solve_lp in Python) for one objective",
            3: "read them as (c1, c2, d) with --case 1 or --case 2 (case= in Python)",
            4: "read them as (c1, c2, d1, d2) with --case general (case= in Python)",
        }.get(count, f"use decompose for {count} objectives")
        raise InputError(f"the objectives contain no λ: {advice}")


def _require_enumerable(reduction: Reduction) -> None:
    require_model(reduction.problem, "the enumeration algorithm")
    if reduction.problem.integers:
        raise InputError(
            "the enumeration algorithm rests on LP duality, which fails with integer variables; "
            "the default algorithm solves this problem, and gives every interval"
        )
    if reduction.alpha is None:
        raise InputError(
            "the enumeration algorithm needs D = α·d with α ≥ 0, as in the paper's two cases; "
            "the default algorithm solves this problem"
        )


def _require_solvable(problem: Problem, arithmetic: Arithmetic) -> None:
    if not isinstance(problem, Problem):
        raise InputError(
            f"a Problem is needed, not a {type(problem).__name__}: "
            "get one from read, parse or from_arrays"
        )
    _require_choice("arithmetic", arithmetic, Arithmetic)


def _require_possible_with_oracle(problem: Problem, settings: Settings, certificate: bool) -> None:
    """Refuse the options that a user's function cannot serve.

    It gives no proof for a certificate, and no identity for a checkpoint. Its replies are checked
    against each other, which needs them all in one process.
    """
    wanted = {
        "a certificate": certificate,
        "a checkpoint": settings.checkpoint is not None,
        "parallel work": settings.jobs > 1 or settings.executor is not None,
        "a negative λ, which means negative weights,": problem.range[0] < 0,
    }
    for purpose in filter(wanted.get, wanted):
        require_model(problem, purpose)


def _require_choice(name: str, value: str, choices: object) -> None:
    if value not in get_args(choices):
        raise InputError(
            f"the {name} is {' or '.join(map(repr, get_args(choices)))}, not {value!r}"
        )


def _ranged(problem: Problem, ranges: bool | str | Iterable[str] | None) -> tuple[str, ...] | None:
    """Return the variables whose ranges are asked for, in the order of the problem."""
    if ranges is None or ranges is False:
        return None
    require_model(problem, "the search for ranges")
    names = [x.name for x in problem.variables]
    if ranges is True:
        return tuple(names)
    if not (chosen := set(chosen_variables(ranges, names))):
        raise InputError("ranges is True, or the names of one or more variables")
    return tuple(name for name in names if name in chosen)


def _gap(value: object) -> Fraction | None:
    """Return None for the exact answer."""
    try:
        if isinstance(value, str) and value.rstrip().endswith("%"):
            value = to_rational(value.rstrip()[:-1]) / 100
        gap = Fraction(0) if value is None else to_rational(value)
    except InputError as error:
        raise InputError(f"bad gap: {error.cause}") from None
    if gap < 0:
        raise InputError("the gap is a share from 0 up, such as 1/100, and cannot be negative")
    return gap or None


def _image(values: object, reduction: Reduction) -> Vector:
    image = tuple(map(to_rational, to_list(values, "an image is a list of numbers")))
    if len(image) != reduction.k + 1:
        form = "(c1·x, c2·x, d·x)" if reduction.k == 2 else "(c·x, d·x)"
        raise InputError(f"an image is {form}, but this one has {len(image)} numbers")
    return image
