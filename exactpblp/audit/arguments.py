"""The arguments that `compare`, `score` and `sample` share."""

import os
from collections.abc import Iterable, Sequence
from typing import Any, cast

from ..errors import InputError
from ..exact.rationals import Vector, to_rational
from ..io.files import Source
from ..problem import Problem
from ..results.answers import DecompositionResult, ParametricResult, Result
from ..results.limits import Limit
from ..results.parts import Status
from ..sheets.numerals import Mark
from .claims import frame_as_table, read_claims
from .sheets import Expected


def objective_names(exact: object) -> tuple[str, ...]:
    """Return the objectives of a problem, or of a result that can serve as ground truth."""
    if isinstance(exact, Problem):
        return tuple(f.name for f in exact.objectives)
    if not isinstance(exact, Result) or exact.kind == "lp":
        raise InputError(
            f"a problem, or a result of solve or decompose, is needed, not {type(exact).__name__}; "
            "a result of nondominated will do too"
        )
    if exact.status == Status.STOPPED:
        raise InputError("the result is partial, since its run was stopped: finish the run first")
    if isinstance(exact, ParametricResult | DecompositionResult) and exact.gap:
        raise InputError(
            "the result is only within a gap, so it is no ground truth: "
            "solve without a gap, or give the problem itself"
        )
    return exact.objectives


def limits_of(exact: Problem | Result) -> tuple[Limit, ...] | None:
    """Return the limits under which a result was found. A claim past them is unattainable."""
    return getattr(exact, "limits", None)


def points_of(names: tuple[str, ...]) -> Expected:
    """Expect points with a coordinate for each of these objectives."""
    return Expected([names], [len(names)], f"points with {len(names)} coordinates")


def claims_from(
    claimed: Source | Iterable[Any],
    expected: Expected,
    columns: Sequence[str | int] | None,
    decimal: Mark | None,
) -> list[Vector]:
    """Return the claimed points of a file, a DataFrame, an array or a list."""
    if decimal not in (None, ".", ","):
        raise InputError(f"the decimal mark is '.' or ',', not {decimal!r}")
    if hasattr(claimed, "to_csv") and hasattr(claimed, "columns"):
        claimed, decimal = frame_as_table(claimed), "."
    if isinstance(claimed, str | os.PathLike) or hasattr(claimed, "read"):
        listed = columns.split(",") if isinstance(columns, str) else columns
        chosen = None if listed is None else [*map(str, listed)]
        return read_claims(cast(Source, claimed), expected, chosen, decimal)
    if getattr(claimed, "ndim", None) == 1 and 1 not in expected.widths:
        # pymoo gives a single point as a flat array.
        flat = [*claimed]
        return _converted([flat] if flat and not isinstance(flat[0], Iterable) else flat, expected)
    return _converted(claimed, expected)


def _converted(claimed: object, expected: Expected) -> list[Vector]:
    if not isinstance(claimed, Iterable):
        advice = ": give its array F" * hasattr(claimed, "F")
        raise InputError(f"the claims are a file or a list, not a {type(claimed).__name__}{advice}")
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
