"""Readers for the fields of an answer's JSON.

Each checks that a value has the right form, and otherwise raises the checker's `Rejected` with the
place of the damage. They are built on the checker's readers, so both read numbers in the same way.
"""

import math
from collections.abc import Callable
from enum import StrEnum
from functools import cache
from typing import Any, TypeVar

from .. import check
from ..check import (
    AtBasis,
    Basis,
    Json,
    OnSegment,
    Rejected,
    each,
    get,
    number,
    require,
    require_names,
    show,
    typed,
    vector,
)
from ..errors import InputError
from ..exact.quadratic import ExtendedReal, Quadratic, Real
from ..exact.rationals import Extended, Vector
from ..problem import Range, Sense, to_range
from .bases import model_of
from .combining import SegmentPart
from .lazy import BasicPoint
from .parts import Interval, NamedVector, Names

T = TypeVar("T")
Choice = TypeVar("Choice", bound=StrEnum)


def flag(value: object) -> bool:
    return bool(typed(value, bool))


def items(item: Json, key: str, read: Callable[..., T], *arguments: object) -> tuple[T, ...]:
    """Read each entry of the list item[key]."""
    return tuple(each(item, key, read, *arguments))


def optional(item: Json, key: str, read: Callable[[Any], T]) -> T | None:
    """Read item[key], or return None if the key is left out."""
    return None if item.get(key) is None else get(item, key, read)


def distinct(item: Json, key: str) -> tuple[str, ...]:
    """Read item[key] as a list of distinct names."""
    names = items(item, key, typed, str)
    require(len(set(names)) == len(names), f"two {key} have the same name")
    return names


def choice(choices: type[Choice]) -> Callable[[object], Choice]:
    def read(value: object) -> Choice:
        require(value in list(choices), f"{show(value)} is not one of {', '.join(choices)}")
        return choices(str(value))

    return read


def numbers_of(length: int) -> Callable[[object], Vector]:
    """Return a reader of lists of so many numbers."""
    return lambda value: vector(value, length)


def named(names: tuple[str, ...]) -> Callable[[object], NamedVector]:
    """Return a reader of objects that map some of these names to numbers."""
    shared = Names(names)

    @cache  # Several paths end at each point.
    def end_point(basis: Basis) -> NamedVector:
        model = model_of(AtBasis(basis))
        return BasicPoint(model.names, model, basis)

    def read(value: object) -> NamedVector:
        if type(value) is OnSegment and tuple(value.first.model.variables)[:-1] == names:
            ends = end_point(value.first), end_point(value.last)
            return SegmentPart(shared, ends, value.is_slope)
        if type(value) is AtBasis and value.weight is None and model_of(value).names.names == names:
            return BasicPoint(shared, model_of(value), value.basis)
        entries = check.named(value)
        require_names(entries.numerators, shared.positions)
        numerators = {shared.positions[name]: p for name, p in entries.numerators.items()}
        return NamedVector(shared, numerators, entries.denominator)

    return read


def sense(value: object) -> Sense:
    require(value in ("min", "max"), f"{show(value)} is not min or max")
    return "min" if value == "min" else "max"


def two(value: list[Any]) -> list[Any]:
    require(len(typed(value, list)) == 2, "it must have two items")
    return value


def real(value: object) -> Real:
    if not isinstance(value, dict):
        return number(value)
    try:
        return Quadratic(get(value, "polynomial", vector, 3), get(value, "root", typed, int))
    except InputError as error:
        raise Rejected(error.cause) from None


def extended(value: object) -> Extended:
    return float(str(value)) if value in ("inf", "-inf") else number(value)


def indices(value: object, count: int) -> tuple[int, ...]:
    """Read a list of indices into a list of so many items."""
    entries = tuple(typed(entry, int) for entry in typed(value, list))
    require(all(0 <= entry < count for entry in entries), "an index is out of range")
    return entries


def interval(value: list[Any]) -> Interval:
    lower, upper = two(value)
    first: ExtendedReal = -math.inf if lower == "-inf" else real(lower)
    return first, math.inf if upper == "inf" else real(upper)


def extent(value: list[Any]) -> Range:
    """Read a range of λ."""
    try:
        return to_range(*interval(value))
    except InputError as error:
        raise Rejected(error.cause) from None
