"""The call `compare`: match claimed points with exact points, and explain the unmatched claims."""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import cache, partial
from itertools import compress
from typing import Any, TypeAlias

from ..api import decompose, solve
from ..errors import InputError
from ..exact.rationals import Vector
from ..io.files import Source
from ..parametric.reduction import Reduction
from ..plans.question import checked_tolerance
from ..problem import OracleProblem, Problem, RightSideProblem
from ..results.answers import DecompositionResult, ParametricResult, Result
from ..results.comparison import Ambiguity, Cause, Comparison, Diagnosis, Point
from ..results.nondominated import (
    NondominatedResult,
    ParametricNondominatedResult,
    decomposition_of,
)
from ..results.right_side import RightSideResult
from ..results.triobjective import triobjective
from ..sheets.numerals import Mark
from .arguments import claims_from, limits_of, objective_names, points_of
from .matching import Matching, scale
from .sheets import Expected

_Exact: TypeAlias = ParametricResult | DecompositionResult | NondominatedResult

_BREAKPOINT_HEADINGS = ("lambda", "λ", "breakpoint", "breakpoints")


def compare(
    exact: Problem | Result,
    claimed: Source | Iterable[Any],
    *,
    tolerance: object = "1e-6",
    columns: Sequence[str | int] | None = None,
    decimal: Mark | None = None,
) -> Comparison:
    """Audit another solver's extreme images, or its breakpoints, against the exact ones.

    Args:
        exact: A problem, which is solved, or its result. Points that are claimed for a
            parametric problem are the images of `decompose`, and single numbers are breakpoints.
            With a result of `nondominated` for an integer model, every point must be claimed.
        claimed: The points or numbers, or their file: Bensolve's `_img_p.sol`, the output of
            inner, or a CSV table.
        tolerance: The bound on |claimed − exact| / max(1, |claimed|), in each coordinate.
        columns: The columns of a table that hold the coordinates, by heading or by number from 1.
        decimal: The decimal mark of a table, if its numbers leave it open.

    >>> from exactpblp import example
    >>> found = compare(example("tie-case2"), [(0, 5, 5), (5, 10, 1e-9), (10, 5, 1)])
    >>> found.matched, found.spurious, str(found.reasons[2].cause)
    (2, (2,), 'not-extreme')
    """
    allowed = checked_tolerance(tolerance)
    expected = _expected(exact)
    answer_for = cache(partial(_answer, exact))
    expected = expected._replace(is_plausible=lambda y: y in _points(answer_for(len(y))))
    claims = claims_from(claimed, expected, columns, decimal)

    answer = answer_for(len(claims[0]) if claims else None)
    points = _points(answer)
    matching = Matching(points, claims, allowed)
    unmatched = [i for i in range(len(claims)) if i not in matching.exact_of]
    spurious = [i for i in unmatched if not matching.candidates[i]]
    repeats = {i: matching.claim_of[near[0]] for i in unmatched if (near := matching.candidates[i])}
    reasons = {}
    if spurious:
        explain = _explainer(answer, allowed)
        reasons = {i: explain(claims[i]) for i in spurious}
    not_extreme, checked = None, False
    if _lists_only_corners(answer):
        model = _model_of(exact)
        reasons |= _inside_hull(model, answer, claims, reasons, allowed)
        not_extreme = tuple(i for i in spurious if reasons[i].cause == Cause.NOT_EXTREME)
        checked = model is not None and bool(not_extreme)
    return Comparison(
        status=answer.status,
        subject="breakpoints" if isinstance(answer, ParametricResult) else "images",
        tolerance=allowed,
        claims=tuple(claims),
        matched=len(matching.exact_of),
        missing=tuple(point for e, point in enumerate(points) if e not in matching.claim_of),
        spurious=tuple(spurious),
        duplicates=tuple(repeats),
        reasons=reasons,
        not_extreme=not_extreme,
        not_extreme_checked=checked,
        repeats=repeats,
        ambiguous=tuple(
            Ambiguity(tuple(points[e] for e in group), tuple(near))
            for group, near in matching.ambiguous_groups()
        ),
        largest_error=matching.largest_error,
        limits=limits_of(exact),
    )


def _expected(exact: Problem | Result) -> Expected:
    names = objective_names(exact)
    if isinstance(exact, ParametricNondominatedResult):
        raise InputError("these points depend on λ: grade them at one value with score and --at")
    if isinstance(exact, RightSideProblem | RightSideResult):
        description = "breakpoints (with λ in the constraints, images cannot be compared)"
        return Expected([(word,) for word in _BREAKPOINT_HEADINGS], [1], description)
    parametric = exact.parametric if isinstance(exact, Problem) else exact.kind == "solve"
    if not parametric:
        return points_of(names)
    namings = [(*names, "d"), (*names, "d1", "d2"), *((word,) for word in _BREAKPOINT_HEADINGS)]
    return Expected(namings, [1, 3, 4], "breakpoints, one a line, or images (c1, c2, d)")


def _answer(exact: Problem | Result, width: int | None) -> _Exact:
    """Return the exact answer to compare with, for claims of `width` numbers each."""
    breakpoints = width in (None, 1)
    if isinstance(exact, NondominatedResult) and not exact.integers:
        return decomposition_of(exact)
    if isinstance(exact, DecompositionResult | NondominatedResult):
        return exact
    if isinstance(exact, ParametricResult):
        answer = exact if breakpoints else triobjective(exact)
        if answer is None:
            raise InputError(
                "this result does not hold all the images (c1, c2, d): "
                "compare with the problem, or with a result of decompose"
            )
        return answer
    assert isinstance(exact, Problem)
    if exact.parametric and breakpoints:
        return solve(exact)
    result = decompose(exact)
    if width not in (None, count := len(result.objectives)):
        raise InputError(f"the claimed points have {width} coordinates, but the images {count}")
    return result


def _points(answer: _Exact) -> list[Point]:
    if isinstance(answer, ParametricResult):
        return [(point.value,) for point in answer.breakpoints]
    parts = answer.points if isinstance(answer, NondominatedResult) else answer.components
    return [part.image for part in parts]


def _lists_only_corners(answer: _Exact) -> bool:
    """Whether the feasible set is not convex, and the answer describes only its convex hull."""
    return bool(answer.integers or answer.oracle) and not isinstance(answer, NondominatedResult)


def _model_of(exact: Problem | Result) -> Problem | None:
    """Return the model that can decide whether a claim is nondominated in the usual order."""
    if not isinstance(exact, Problem) or isinstance(exact, OracleProblem) or exact.cone:
        return None
    return Reduction(exact).lifted if exact.parametric else exact


def _explainer(answer: _Exact, tolerance: Fraction) -> Callable[[Vector], Diagnosis]:
    """Return a function that explains a spurious claim. Only this needs to import NumPy."""
    if isinstance(answer, ParametricResult):
        return lambda claim: Diagnosis(_breakpoint_cause(answer, claim, tolerance))
    if isinstance(answer, NondominatedResult):
        from .fronts.truth import truth_of

        truth = truth_of(answer, None)
        return lambda claim: Diagnosis(Cause(truth.front.verdict(truth.flipped(claim), tolerance)))
    from .diagnosis import UpperImage

    image = UpperImage(answer, convex=not _lists_only_corners(answer))
    return lambda claim: Diagnosis(*image.diagnose(claim, tolerance))


def _inside_hull(
    model: Problem | None,
    answer: _Exact,
    claims: Sequence[Vector],
    reasons: dict[int, Diagnosis],
    tolerance: Fraction,
) -> dict[int, Diagnosis]:
    """Find the faults among the claims that the convex hull leaves open."""
    suspects = [i for i, reason in reasons.items() if reason.cause == Cause.NOT_EXTREME]
    if not suspects or not isinstance(answer, DecompositionResult) or answer.interior is not None:
        return {}
    from .unsupported import ModelJudge, dominated_by_others

    if model is not None:
        judge = ModelJudge(model, tolerance)
        causes = {i: judge.cause(claims[i]) for i in suspects}
    else:
        impossible = {i for i, reason in reasons.items() if reason.cause == Cause.UNATTAINABLE}
        others = [claim for i, claim in enumerate(claims) if i not in impossible]
        beaten = dominated_by_others(
            [claims[i] for i in suspects], others, answer.senses, tolerance
        )
        causes = dict.fromkeys(compress(suspects, beaten), Cause.DOMINATED)
    # The depth in the hull says nothing of such a fault.
    return {i: Diagnosis(cause) for i, cause in causes.items() if cause != Cause.NOT_EXTREME}


def _breakpoint_cause(answer: ParametricResult, claim: Vector, tolerance: Fraction) -> Cause:
    (value,), radius = claim, tolerance * scale(claim)[0]
    if any(value - radius <= end <= value + radius for end in answer.range):
        return Cause.END_OF_RANGE
    return Cause.NO_CHANGE if answer.range[0] < value < answer.range[1] else Cause.OUT_OF_RANGE
