"""The call `score`: how good some points are, against the whole nondominated set."""

import warnings
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cache
from typing import Any

from ..errors import InputError, InputWarning
from ..exact.rationals import Vector, to_rational
from ..io.files import Source
from ..plans.question import checked_tolerance
from ..problem import Problem, to_list
from ..results.answers import Result
from ..results.scores import ClaimVerdict, Hypervolume, Score
from ..sheets.numerals import Mark
from .arguments import claims_from, limits_of, objective_names, points_of
from .fronts.convex import ConvexFront
from .fronts.finite import FiniteFront
from .fronts.hypervolume import hypervolume
from .fronts.truth import Truth, truth_of


def score(
    exact: Problem | Result,
    claimed: Source | Iterable[Any],
    *,
    reference: Iterable[object] | None = None,
    at: object = None,
    tolerance: object = "1e-6",
    columns: Sequence[str | int] | None = None,
    decimal: Mark | None = None,
) -> Score:
    """Grade the points of a heuristic against the whole nondominated set, exactly.

    Args:
        exact: A problem, which is solved, or a result of `nondominated`. For a continuous problem
            a result of `solve` or `decompose` will do too.
        claimed: The points, with the objectives' own signs: a list, an array such as pymoo's `F`,
            a pandas DataFrame, or a file as for `compare`.
        reference: The corner up to which hypervolumes are measured. By default it is worse than
            the nadir point by a tenth of each objective's range, or by 1 where that range is 0.
        at: The value of λ, if the objectives contain λ.
        tolerance: As in `compare`. It softens the verdicts, but not the indicators.
        columns: The columns of a table that hold the coordinates, by heading or by number from 1.
        decimal: The decimal mark of a table, if its numbers do not tell.

    >>> from exactpblp import parse
    >>> problem = parse("minimize a: x \\n b: y \\n subject to x + y >= 2 end")
    >>> found = score(problem, [(1, 1), (2, 1), (0, 1)], reference=(2, 2))
    >>> [str(verdict) for verdict in found.verdicts]
    ['nondominated', 'dominated', 'unattainable']
    >>> found.hypervolume, found.epsilon
    (Hypervolume(claimed=Fraction(1, 1), exact=Fraction(2, 1)), Fraction(1, 1))
    """
    # Check every argument first, since solving the problem may take long.
    allowed, names = checked_tolerance(tolerance), objective_names(exact)
    given = None if reference is None else _checked_reference(reference, len(names))
    solved = cache(lambda: truth_of(exact, at))

    def is_on_front(claim: Vector) -> bool:
        return solved().front.verdict(solved().flipped(claim), allowed) == ClaimVerdict.NONDOMINATED

    expected = points_of(names)._replace(is_plausible=is_on_front)
    claims = claims_from(claimed, expected, columns, decimal)

    truth = solved()
    front = truth.front
    _warn_if_negated(truth, claims)
    points = [*map(truth.flipped, claims)]
    verdicts = [front.verdict(point, allowed) for point in points]
    counted = [p for p, v in zip(points, verdicts, strict=True) if v != ClaimVerdict.UNATTAINABLE]
    corner = _default_reference(front.points, len(names)) if given is None else truth.flipped(given)
    listed = FiniteFront(front.points, len(names)) if isinstance(front, ConvexFront) else front
    return Score(
        objectives=truth.objectives,
        senses=truth.senses,
        at=truth.at,
        limits=limits_of(exact),
        tolerance=allowed,
        verdicts=tuple(verdicts),
        reference=truth.flipped(corner),
        default_reference=given is None,
        hypervolume=Hypervolume(hypervolume(counted, corner), front.hypervolume(corner)),
        epsilon=front.epsilon(counted),
        found=len({i for point in counted for i in listed.near(point, allowed)}),
        continuous=isinstance(front, ConvexFront),
        claims=tuple(claims),
        front=tuple(map(truth.flipped, front.points)),
        edges=tuple(front.edges()),
    )


def _checked_reference(reference: object, count: int) -> Vector:
    values = to_list(reference, "the reference point is a list of numbers")
    if len(values) != count:
        raise InputError(f"the reference point needs {count} numbers, not {len(values)}")
    try:
        return tuple(map(to_rational, values))
    except InputError as error:
        raise InputError(f"bad reference point: {error.cause}") from None


def _default_reference(points: Sequence[Vector], count: int) -> Vector:
    if not points:
        return (Fraction(0),) * count
    ends = [(min(values), max(values)) for values in zip(*points, strict=True)]
    return tuple(worst + ((worst - best) / 10 or 1) for best, worst in ends)


def _warn_if_negated(truth: Truth, claims: Sequence[Vector]) -> None:
    """pymoo and many other tools only minimise, so they report a maximised objective negated."""
    for k, (name, sense) in enumerate(zip(truth.objectives, truth.senses, strict=True)):
        if sense == "min" or not truth.front.points:
            continue
        values = [claim[k] for claim in claims]
        # The front is in minimised form, so its points have this objective negated.
        front_is_nonnegative = all(point[k] <= 0 for point in truth.front.points)
        claims_look_negated = any(values) and max(values) <= 0
        if front_is_nonnegative and claims_look_negated:
            message = (
                f"{name!r} is maximised and is not negative on the front, but no claim has it "
                "positive: if the claims come from a tool that only minimises, negate this column"
            )
            warnings.warn(message, InputWarning, stacklevel=3)
