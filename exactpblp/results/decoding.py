"""Answers from JSON: the inverse of `to_json`.

This checks that the data have the right form, and leaves it to the checker whether they are true.
"""

from collections.abc import Callable
from functools import partial
from typing import Any

from ..check import (
    Json,
    get,
    number,
    require,
    show,
    typed,
)
from ..exact.quadratic import Quadratic
from ..exact.rationals import Extended, Vector
from . import fields
from .answers import DecompositionResult, LPResult, ParametricResult, Result
from .base import Answer
from .comparison import comparison_from
from .conflict import Conflict
from .gaps import gap_from
from .limits import limits_from
from .nondominated import (
    EfficientSolution,
    NondominatedPoint,
    NondominatedResult,
    ParametricNondominatedResult,
    Support,
)
from .parts import (
    Belongs,
    Breakpoint,
    Component,
    Direction,
    Front,
    NamedVector,
    ParametricDirection,
    Progress,
    Reason,
    Solution,
    Status,
)
from .plans import ImpossibleLimit, PlanResult
from .ranges import ranges_reader
from .right_side import PathSolution, RightSideResult
from .scores import score_from
from .verdict import parameter_interval_from, verdict_from


def from_data(data: Json) -> Answer:
    """Rebuild an answer, or raise the checker's `Rejected` with the place of the damage."""
    readers: dict[str, Callable[[Json], Answer]] = {
        "solve": partial(_result, _parametric),
        "decompose": partial(_result, _decomposition),
        "lp": partial(_result, _lp),
        "nondominated": partial(_result, _nondominated),
        "assess": verdict_from,
        "compare": comparison_from,
        "score": score_from,
    }
    kind = get(data, "kind", typed, str)
    require(kind in readers, f"the kind {show(kind)} is not known")
    return readers[kind](data)


def _result(read_rest: Callable[[Json, Json], Result], data: Json) -> Result:
    """Read the fields that all results have, and pass them to the reader of one kind."""
    common = {
        "status": get(data, "status", fields.choice(Status)),
        "objectives": fields.distinct(data, "objectives"),
        "senses": fields.items(data, "senses", fields.sense),
        "variables": fields.distinct(data, "variables"),
        "relaxed": get(data, "relaxed", typed, bool),
        "integers": fields.distinct(data, "integers") if "integers" in data else None,
        "oracle": fields.optional(data, "oracle", fields.flag),
        "conflict": fields.optional(data, "conflict", _conflict),
        "progress": fields.optional(data, "progress", _progress),
        "certificate": fields.optional(data, "certificate", lambda value: typed(value, dict)),
    }
    has_ranges = data["version"] >= 3 and "ranged" in data
    common["ranged"] = fields.distinct(data, "ranged") if has_ranges else None
    require(len(common["senses"]) == len(common["objectives"]), "senses: one an objective")
    stopped = common["status"] == Status.STOPPED
    require(stopped == bool(common["progress"]), "progress goes with the status stopped")
    result = read_rest(data, common)
    stated = data.get("fingerprint", result.fingerprint)
    require(stated == result.fingerprint, "the answer does not match its fingerprint")
    return result


def _conditions(data: Json, objectives: tuple[str, ...], lifted: int) -> Json:
    """Read the fields of `WeightSetResult`. Before version 3, their keys were free for any use."""
    if data["version"] < 3:
        return {}
    return {
        "limits": limits_from(data, objectives) if "limits" in data else None,
        "gap": fields.optional(data, "gap", lambda item: gap_from(item, lifted)),
    }


def _parametric(data: Json, common: Json) -> Result:
    k = len(common["objectives"])
    require(k in (1, 2), "objectives: there must be one or two")
    has_paths = data["version"] >= 3 and data.get("parameter_in") == "constraints"
    point, pair, weight = (
        fields.named(common["variables"]),
        fields.numbers_of(k),
        fields.numbers_of(k + 1),
    )
    ranges = ranges_reader(common["ranged"])

    def moving(item: Json) -> tuple[Vector, Vector, NamedVector]:
        return get(item, "base", pair), get(item, "slope", pair), get(item, "x", point)

    def solution(item: Json) -> Solution:
        intervals, idle = (
            fields.items(item, "intervals", fields.interval),
            fields.items(item, "idle", fields.real),
        )
        if not has_paths:
            weights = fields.items(item, "weights", weight)
            return Solution(*moving(item), intervals, idle, weights, ranges=ranges(item))
        require(len(intervals) == 1, "intervals: a path has one")
        rational = not any(isinstance(end, Quadratic) for end in intervals[0])
        require(rational, "intervals: the ends of a path are rational")
        slopes = get(item, "x_slope", point), fields.optional(item, "x_slope_negative", point)
        return PathSolution(*moving(item), intervals, idle, (), *slopes)

    solutions = fields.items(data, "solutions", solution)

    def index(value: int) -> int:
        require(0 <= typed(value, int) < len(solutions), "there is no such solution")
        return value

    def tie(value: list[Any]) -> tuple[int, int]:
        leaving, entering = fields.two(value)
        return index(leaving), index(entering)

    def point_of_change(item: Json) -> Breakpoint:
        return Breakpoint(
            get(item, "value", fields.real),
            get(item, "belongs", fields.choice(Belongs)),
            fields.items(item, "leaving", index),
            fields.items(item, "entering", index),
            fields.items(item, "ties", tie),
            fields.items(item, "weights", weight),
        )

    def front(item: Json) -> Front:
        return Front(get(item, "lambda", number), fields.items(item, "images", pair))

    make: Callable[..., Result] = ParametricResult
    if has_paths:
        make = partial(RightSideResult, feasible=fields.optional(data, "feasible", fields.extent))
    return make(
        **common,
        **_conditions(data, common["objectives"], 2 * k if data.get("alpha") is None else k + 1),
        range=get(data, "range", fields.extent),
        alpha=fields.optional(data, "alpha", pair),
        solutions=solutions,
        breakpoints=fields.items(data, "breakpoints", point_of_change),
        directions=fields.items(
            data, "directions", lambda item: ParametricDirection(*moving(item))
        ),
        fronts=fields.items(data, "fronts", front),
        reason=fields.optional(data, "reason", fields.choice(Reason)),
    )


def _decomposition(data: Json, common: Json) -> Result:
    ranges = ranges_reader(common["ranged"])
    point, numbers = fields.named(common["variables"]), fields.numbers_of(len(common["objectives"]))

    def located(item: Json) -> tuple[Vector, NamedVector]:
        return get(item, "image", numbers), get(item, "x", point)

    def component(item: Json) -> Component:
        return Component(
            *located(item), fields.items(item, "weights", numbers), ranges=ranges(item)
        )

    return DecompositionResult(
        **common,
        **_conditions(data, common["objectives"], len(common["objectives"])),
        components=fields.items(data, "components", component),
        directions=fields.items(data, "directions", lambda item: Direction(*located(item))),
        cone_directions=fields.items(data, "cone_directions", numbers),
        interior=fields.optional(data, "interior", numbers),
        reason=fields.optional(data, "reason", fields.choice(Reason)),
    )


def _nondominated(data: Json, common: Json) -> Result:
    objectives = common["objectives"]
    point, numbers = fields.named(common["variables"]), fields.numbers_of(len(objectives))
    common |= {"reason": fields.optional(data, "reason", fields.choice(Reason))}
    if "limits" in data:
        common["limits"] = limits_from(data, objectives)
    read = _efficient_solutions if "range" in data else _nondominated_points
    return read(data, common, point, numbers)


def _nondominated_points(
    data: Json, common: Json, point: Callable[[Any], NamedVector], numbers: Callable[[Any], Vector]
) -> Result:
    def located(item: Json) -> tuple[Vector, NamedVector]:
        return get(item, "image", numbers), get(item, "x", point)

    def nondominated_point(item: Json) -> NondominatedPoint:
        image, x = located(item)
        support = fields.optional(item, "support", fields.choice(Support))
        weights = fields.items(item, "weights", numbers) if "weights" in item else None
        return NondominatedPoint(image, x, support, weights)

    def extremes(key: str) -> tuple[Extended, ...] | None:
        if key not in data:
            return None
        values = fields.items(data, key, fields.extended)
        require(len(values) == len(common["objectives"]), f"{key}: one number an objective")
        return values

    points = fields.items(data, "points", nondominated_point)
    directions = fields.items(data, "directions", lambda item: Direction(*located(item)))
    if "faces" in data:
        common["faces"] = fields.items(data, "faces", fields.indices, len(points))
        rays = fields.items(data, "face_directions", fields.indices, len(directions))
        require(len(rays) == len(common["faces"]), "face_directions: one list a face")
        common["face_directions"] = rays
        common["cone_directions"] = fields.items(data, "cone_directions", numbers)
    return NondominatedResult(
        **common,
        at=fields.optional(data, "at", number),
        points=points,
        ideal=extremes("ideal"),
        nadir=extremes("nadir"),
        directions=directions,
        interior=fields.optional(data, "interior", numbers),
    )


def _efficient_solutions(
    data: Json, common: Json, point: Callable[[Any], NamedVector], numbers: Callable[[Any], Vector]
) -> Result:
    def moving(item: Json) -> tuple[Vector, Vector, NamedVector]:
        return get(item, "base", numbers), get(item, "slope", numbers), get(item, "x", point)

    def solution(item: Json) -> EfficientSolution:
        efficient = fields.items(item, "efficient", parameter_interval_from)
        return EfficientSolution(*moving(item), efficient)

    def front(item: Json) -> Front:
        return Front(get(item, "lambda", number), fields.items(item, "images", numbers))

    return ParametricNondominatedResult(
        **common,
        range=get(data, "range", fields.extent),
        solutions=fields.items(data, "solutions", solution),
        fronts=fields.items(data, "fronts", front),
        directions=fields.items(
            data, "directions", lambda item: ParametricDirection(*moving(item))
        ),
    )


def _lp(data: Json, common: Json) -> Result:
    constraints = fields.distinct(data, "constraints")
    point, multipliers = fields.named(common["variables"]), fields.named(constraints)
    make = (
        partial(PlanResult, **_plan(data, common["objectives"])) if "weights" in data else LPResult
    )
    return make(
        **common,
        constraints=constraints,
        value=fields.optional(data, "value", number),
        x=fields.optional(data, "x", point),
        duals=fields.optional(data, "duals", multipliers),
        ray=fields.optional(data, "ray", point),
        farkas=fields.optional(data, "farkas", multipliers),
        ranges=ranges_reader(common["ranged"])(data),
        best=fields.optional(data, "best", number),
        bound=fields.optional(data, "bound", number),
    )


def _plan(data: Json, objectives: tuple[str, ...]) -> Json:
    limits, numbers = limits_from(data, objectives), fields.numbers_of(len(objectives))

    def impossible(item: Json) -> ImpossibleLimit:
        name = get(item, "objective", typed, str)
        require(any(limit.objective == name for limit in limits), "there is no such limit")
        return ImpossibleLimit(name, get(item, "best", number), fields.distinct(item, "given"))

    return {
        "at": fields.optional(data, "at", number),
        "weights": get(data, "weights", numbers),
        "limits": limits,
        "image": fields.optional(data, "image", numbers),
        "efficient": fields.optional(data, "efficient", fields.flag),
        "impossible": fields.items(data, "impossible", impossible),
    }


def _conflict(item: Json) -> Conflict:
    return Conflict(
        get(item, "constraints", fields.named(tuple(get(item, "constraints", typed, dict)))),
        fields.distinct(item, "bounds"),
        get(item, "gap", number),
        get(item, "rounding", typed, bool),
    )


def _progress(item: Json) -> Progress:
    found, proven, seconds = (get(item, key, number) for key in ("found", "proven", "seconds"))
    plausible = found.denominator == 1 and 0 <= proven <= 1
    require(plausible and 0 <= min(found, seconds) <= max(found, seconds) < 2**60, "out of range")
    return Progress(int(found), proven, float(seconds))
