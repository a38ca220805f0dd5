"""Numbers, senses and options as callers give them."""

import warnings
from collections.abc import Sequence
from fractions import Fraction

from ..errors import InputError, InputWarning
from ..exact.rationals import to_extended, to_rational
from ..preprocessing.snapping import with_fractions
from ..problem import Case, Problem, Sense

_SENSES: dict[str, Sense] = {
    **dict.fromkeys(("min", "minimize", "minimise"), "min"),
    **dict.fromkeys(("max", "maximize", "maximise"), "max"),
}


def number(value: object, place: str) -> Fraction:
    try:
        return to_rational(value)
    except InputError as error:
        raise InputError(f"{place}: {error.cause}") from None


def bound(value: object, side: int, place: str) -> Fraction | None:
    """Convert a lower (side -1) or an upper (side 1) bound. None and infinity are no bound."""
    if value is None:
        return None
    try:
        limit = to_extended(value)
    except InputError as error:
        raise InputError(f"{place}: {error.cause}") from None
    if isinstance(limit, Fraction):
        return limit
    if limit * side < 0:
        raise InputError(
            f"{place}: {'a lower' if side < 0 else 'an upper'} bound cannot be {limit}"
        )
    return None


def finished(problem: Problem, case: Case | None, snap: bool) -> Problem:
    """Apply the options that all `from_...` functions share. Warnings point at their caller."""
    remarks: list[str] = []
    problem = with_fractions(problem, snap, remarks.append)
    for remark in remarks:
        warnings.warn(remark, InputWarning, stacklevel=3)
    return problem if case is None else problem.as_case(case)


def senses(sense: str | Sequence[str], count: int) -> list[Sense]:
    """One sense for each objective."""
    words = [sense] * count if isinstance(sense, str) else sense
    if not isinstance(words, Sequence) or any(str(word).lower() not in _SENSES for word in words):
        raise InputError(f"sense is 'min', 'max' or a list of these, not {sense!r}")
    if len(words) != count:
        raise InputError(f"sense has {len(words)} entries for {count} objectives")
    return [_SENSES[word.lower()] for word in words]
