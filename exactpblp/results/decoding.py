"""Results from JSON: the inverse of `encoding`.

This checks that the data have the right form, and leaves it to the checker whether they are true.
Both read numbers and name places in the same way, so the checker's readers are used.
"""

import math
from collections.abc import Callable
from enum import StrEnum
from functools import partial
from typing import Any, TypeVar

from ..check import (
    Json,
    Rejected,
    by_name,
    each,
    get,
    integers,
    number,
    require,
    show,
    typed,
    vector,
)
from ..errors import InputError
from ..exact.quadratic import ExtendedReal, Quadratic, Real
from ..exact.rationals import Vector
from ..problem import Range, to_range
from .answers import DecompositionResult, LPResult, ParametricResult, Result
from .conflict import Conflict
from .parts import (
    Belongs,
    Breakpoint,
    Component,
    Direction,
    Front,
    Interval,
    NamedVector,
    Names,
    ParametricDirection,
    Progress,
    Reason,
    Solution,
    Status,
)
from .plans import ImpossibleLimit, Limit, PlanResult

T = TypeVar("T")
Choice = TypeVar("Choice", bound=StrEnum)


def from_data(data: Json) -> Result:
    """Rebuild a result, or raise the checker's `Rejected` with the place of the damage."""
    readers = {"solve": _parametric, "decompose": _decomposition, "lp": _lp}
    kind = get(data, "kind", typed, str)
    require(kind in readers, f"the kind {show(kind)} is not known")
    common = {
        "status": get(data, "status", _choice(Status)),
        "objectives": _names(data, "objectives"),
        "senses": _each(data, "senses", _sense),
        "variables": _names(data, "variables"),
        "relaxed": get(data, "relaxed", typed, bool),
        "integers": _names(data, "integers") if "integers" in data else None,
        "oracle": _optional(data, "oracle", lambda value: typed(value, bool)),
        "conflict": _optional(data, "conflict", _conflict),
        "progress": _optional(data, "progress", _progress),
        "certificate": _optional(data, "certificate", lambda value: typed(value, dict)),
    }
    require(len(common["senses"]) == len(common["objectives"]), "senses: one an objective")
    stopped = common["status"] == Status.STOPPED
    require(stopped == bool(common["progress"]), "progress goes with the status stopped")
    result = readers[kind](data, common)
    stated = data.get("fingerprint", result.fingerprint)
    require(stated == result.fingerprint, "the answer does not match its fingerprint")
    return result


def _parametric(data: Json, common: Json) -> Result:
    k = len(common["objectives"])
    require(k in (1, 2), "objectives: there must be one or two")
    point, pair, weight = _named(common["variables"]), _vector(k), _vector(k + 1)

    def moving(item: Json) -> tuple[Vector, Vector, NamedVector]:
        return get(item, "base", pair), get(item, "slope", pair), get(item, "x", point)

    def solution(item: Json) -> Solution:
        intervals, idle = _each(item, "intervals", _interval), _each(item, "idle", _real)
        return Solution(*moving(item), intervals, idle, _each(item, "weights", weight))

    solutions = _each(data, "solutions", solution)

    def index(value: int) -> int:
        require(0 <= typed(value, int) < len(solutions), "there is no such solution")
        return value

    def tie(value: list[Any]) -> tuple[int, int]:
        leaving, entering = _two(value)
        return index(leaving), index(entering)

    def point_of_change(item: Json) -> Breakpoint:
        return Breakpoint(
            get(item, "value", _real),
            get(item, "belongs", _choice(Belongs)),
            _each(item, "leaving", index),
            _each(item, "entering", index),
            _each(item, "ties", tie),
            _each(item, "weights", weight),
        )

    def front(item: Json) -> Front:
        return Front(get(item, "lambda", number), _each(item, "images", pair))

    return ParametricResult(
        **common,
        range=get(data, "range", _range),
        alpha=_optional(data, "alpha", pair),
        solutions=solutions,
        breakpoints=_each(data, "breakpoints", point_of_change),
        directions=_each(data, "directions", lambda item: ParametricDirection(*moving(item))),
        fronts=_each(data, "fronts", front),
        reason=_optional(data, "reason", _choice(Reason)),
    )


def _decomposition(data: Json, common: Json) -> Result:
    point, numbers = _named(common["variables"]), _vector(len(common["objectives"]))

    def located(item: Json) -> tuple[Vector, NamedVector]:
        return get(item, "image", numbers), get(item, "x", point)

    def component(item: Json) -> Component:
        return Component(*located(item), _each(item, "weights", numbers))

    return DecompositionResult(
        **common,
        components=_each(data, "components", component),
        directions=_each(data, "directions", lambda item: Direction(*located(item))),
        cone_directions=_each(data, "cone_directions", numbers),
        interior=_optional(data, "interior", numbers),
        reason=_optional(data, "reason", _choice(Reason)),
    )


def _lp(data: Json, common: Json) -> Result:
    constraints = _names(data, "constraints")
    point, multipliers = _named(common["variables"]), _named(constraints)
    make = (
        partial(PlanResult, **_plan(data, common["objectives"])) if "weights" in data else LPResult
    )
    return make(
        **common,
        constraints=constraints,
        value=_optional(data, "value", number),
        x=_optional(data, "x", point),
        duals=_optional(data, "duals", multipliers),
        ray=_optional(data, "ray", point),
        farkas=_optional(data, "farkas", multipliers),
    )


def _plan(data: Json, objectives: tuple[str, ...]) -> Json:
    def limit(item: Json) -> Limit:
        require(get(item, "objective", typed, str) in objectives, "there is no such objective")
        return Limit(item["objective"], get(item, "value", number))

    limits, numbers = _each(data, "limits", limit), _vector(len(objectives))

    def impossible(item: Json) -> ImpossibleLimit:
        name = get(item, "objective", typed, str)
        require(any(limit.objective == name for limit in limits), "there is no such limit")
        return ImpossibleLimit(name, get(item, "best", number), _names(item, "given"))

    return {
        "at": _optional(data, "at", number),
        "weights": get(data, "weights", numbers),
        "limits": limits,
        "image": _optional(data, "image", numbers),
        "efficient": _optional(data, "efficient", lambda value: typed(value, bool)),
        "impossible": _each(data, "impossible", impossible),
    }


def _conflict(item: Json) -> Conflict:
    return Conflict(
        get(item, "constraints", _named(tuple(get(item, "constraints", typed, dict)))),
        _names(item, "bounds"),
        get(item, "gap", number),
        get(item, "rounding", typed, bool),
    )


def _progress(item: Json) -> Progress:
    found, proven, seconds = (get(item, key, number) for key in ("found", "proven", "seconds"))
    plausible = found.denominator == 1 and 0 <= proven <= 1
    require(plausible and 0 <= min(found, seconds) <= max(found, seconds) < 2**60, "out of range")
    return Progress(int(found), proven, float(seconds))


def _each(item: Json, key: str, read: Callable[..., T], *arguments: object) -> tuple[T, ...]:
    return tuple(each(item, key, read, *arguments))


def _optional(item: Json, key: str, read: Callable[[Any], T]) -> T | None:
    return None if item.get(key) is None else get(item, key, read)


def _names(item: Json, key: str) -> tuple[str, ...]:
    names = _each(item, key, typed, str)
    require(len(set(names)) == len(names), f"two {key} have the same name")
    return names


def _choice(choices: type[Choice]) -> Callable[[object], Choice]:
    def read(value: object) -> Choice:
        require(value in list(choices), f"{show(value)} is not one of {', '.join(choices)}")
        return choices(str(value))

    return read


def _vector(length: int) -> Callable[[object], Vector]:
    return lambda value: vector(value, length)


def _named(names: tuple[str, ...]) -> Callable[[object], NamedVector]:
    shared = Names(names)

    def read(value: object) -> NamedVector:
        entries = by_name(value, shared.positions)
        numerators, denominator = integers(entries.values())
        return NamedVector(shared, dict(zip(entries, numerators, strict=True)), denominator)

    return read


def _two(value: list[Any]) -> list[Any]:
    require(len(typed(value, list)) == 2, "it must have two items")
    return value


def _sense(value: object) -> object:
    require(value in ("min", "max"), f"{show(value)} is not min or max")
    return value


def _real(value: object) -> Real:
    if not isinstance(value, dict):
        return number(value)
    try:
        return Quadratic(get(value, "polynomial", vector, 3), get(value, "root", typed, int))
    except InputError as error:
        raise Rejected(error.cause) from None


def _interval(value: list[Any]) -> Interval:
    lower, upper = _two(value)
    first: ExtendedReal = -math.inf if lower == "-inf" else _real(lower)
    return first, math.inf if upper == "inf" else _real(upper)


def _range(value: list[Any]) -> Range:
    try:
        return to_range(*_interval(value))
    except InputError as error:
        raise Rejected(error.cause) from None
