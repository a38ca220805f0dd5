"""The call `compare`: match claimed points with exact points, and explain the unmatched claims."""

import os
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import cache, partial
from typing import Any, cast

from ..api import decompose, solve
from ..errors import InputError
from ..exact.rationals import Vector, to_rational
from ..io.files import Source
from ..problem import OracleProblem, Problem, RightSideProblem
from ..results.answers import DecompositionResult, ParametricResult, Result
from ..results.comparison import Ambiguity, Cause, Comparison, Diagnosis, Point
from ..results.parts import Status
from ..results.right_side import RightSideResult
from ..results.triobjective import triobjective
from ..sheets.numerals import Mark
from .claims import frame_as_table, read_claims
from .matching import Matching, scale
from .sheets import Expected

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
    allowed = _tolerance(tolerance)
    expected = _expected(exact)
    if decimal not in (None, ".", ","):
        raise InputError(f"the decimal mark is '.' or ',', not {decimal!r}")
    answer_for = cache(partial(_answer, exact))
    expected = expected._replace(is_plausible=lambda y: _is_image(y, answer_for(len(y))))
    if hasattr(claimed, "to_csv") and hasattr(claimed, "columns"):
        claimed, decimal = frame_as_table(claimed), "."
    if isinstance(claimed, str | os.PathLike) or hasattr(claimed, "read"):
        listed = columns.split(",") if isinstance(columns, str) else columns
        chosen = None if listed is None else [*map(str, listed)]
        claims = read_claims(cast(Source, claimed), expected, chosen, decimal)
    else:
        claims = _converted(claimed, expected)

    answer = answer_for(len(claims[0]) if claims else None)
    points: list[Point]
    if isinstance(answer, ParametricResult):
        points = [(point.value,) for point in answer.breakpoints]
    else:
        points = [component.image for component in answer.components]
    matching = Matching(points, claims, allowed)
    unmatched = [i for i in range(len(claims)) if i not in matching.exact_of]
    spurious = [i for i in unmatched if not matching.candidates[i]]
    repeats = {i: matching.claim_of[near[0]] for i in unmatched if (near := matching.candidates[i])}
    reasons, convex = {}, _is_convex(exact)
    if spurious:
        explain = _explainer(answer, allowed, convex)
        reasons = {i: explain(claims[i]) for i in spurious}
    unlisted = tuple(i for i, reason in reasons.items() if reason.cause == Cause.NOT_EXTREME)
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
        not_extreme=None if convex else unlisted,
        repeats=repeats,
        ambiguous=tuple(
            Ambiguity(tuple(points[e] for e in group), tuple(near))
            for group, near in matching.ambiguous_groups()
        ),
        largest_error=matching.largest_error,
    )


def _tolerance(value: object) -> Fraction:
    try:
        tolerance = to_rational(value)
    except InputError as error:
        raise InputError(f"bad tolerance: {error.cause}") from None
    if not 0 <= tolerance < 1:
        raise InputError(f"the tolerance must be at least 0 and below 1, not {value}")
    return tolerance


def _expected(exact: object) -> Expected:
    if isinstance(exact, Problem):
        names, parametric = tuple(f.name for f in exact.objectives), exact.parametric
    elif isinstance(exact, ParametricResult | DecompositionResult):
        if exact.status == Status.STOPPED:
            raise InputError(
                "the result is partial, since its run was stopped: finish the run first"
            )
        if exact.gap:
            raise InputError(
                "the result is only within a gap, so it is no ground truth: "
                "solve without a gap, or give the problem itself"
            )
        names, parametric = exact.objectives, isinstance(exact, ParametricResult)
    else:
        raise InputError(
            f"a problem, or a result of solve or decompose, is needed, not {type(exact).__name__}"
        )
    if isinstance(exact, RightSideProblem | RightSideResult):
        description = "breakpoints (with λ in the constraints, images cannot be compared)"
        return Expected([(word,) for word in _BREAKPOINT_HEADINGS], [1], description)
    if not parametric:
        return Expected([names], [len(names)], f"points with {len(names)} coordinates")
    namings = [(*names, "d"), (*names, "d1", "d2"), *((word,) for word in _BREAKPOINT_HEADINGS)]
    return Expected(namings, [1, 3, 4], "breakpoints, one a line, or images (c1, c2, d)")


def _converted(claimed: object, expected: Expected) -> list[Vector]:
    if not isinstance(claimed, Iterable):
        raise InputError(f"the claims are a file or a list, not a {type(claimed).__name__}")
    claims: list[Vector] = []
    for i, item in enumerate(claimed):
        single = isinstance(item, str) or not isinstance(item, Iterable)
        try:
            claim = tuple(map(to_rational, [item] if single else item))
        except InputError as error:
            raise InputError(f"claim {i}: {error.cause}") from None
        if len(claim) not in ([len(claims[0])] if claims else expected.widths):
            raise InputError(
                f"claim {i} has {len(claim)} numbers, but {expected.description} are needed"
            )
        claims.append(claim)
    return claims


def _answer(exact: Problem | Result, width: int | None) -> ParametricResult | DecompositionResult:
    """Return the exact answer to compare with, for claims of `width` numbers each."""
    breakpoints = width in (None, 1)
    if isinstance(exact, DecompositionResult):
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


def _is_image(point: Vector, answer: ParametricResult | DecompositionResult) -> bool:
    components = answer.components if isinstance(answer, DecompositionResult) else ()
    return any(component.image == point for component in components)


def _is_convex(exact: Problem | Result) -> bool:
    has_oracle = exact.oracle if isinstance(exact, Result) else isinstance(exact, OracleProblem)
    return not (exact.integers or has_oracle)


def _explainer(
    answer: ParametricResult | DecompositionResult, tolerance: Fraction, convex: bool
) -> Callable[[Vector], Diagnosis]:
    if isinstance(answer, ParametricResult):
        return lambda claim: Diagnosis(_breakpoint_cause(answer, claim, tolerance))
    from .diagnosis import UpperImage  # NumPy is not needed unless something is spurious.

    image = UpperImage(answer, convex)
    return lambda claim: Diagnosis(*image.diagnose(claim, tolerance))


def _breakpoint_cause(answer: ParametricResult, claim: Vector, tolerance: Fraction) -> Cause:
    (value,), radius = claim, tolerance * scale(claim)[0]
    if any(value - radius <= end <= value + radius for end in answer.range):
        return Cause.END_OF_RANGE
    return Cause.NO_CHANGE if answer.range[0] < value < answer.range[1] else Cause.OUT_OF_RANGE
