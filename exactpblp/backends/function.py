"""A user's function as the oracle. Its replies are checked only against each other.

The witness of a point is the `Reply` that gave it. There are no proofs.
"""

import math
from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from operator import mul
from typing import Any, NamedTuple, NoReturn, TypeVar, cast

from ..deadline import Deadline
from ..errors import InputError, quoted
from ..exact.rationals import Vector, Weight, common_denominator, format_rational, to_rational
from ..oracle import Answer, AnyResult, Optimal, Point, Ray
from ..problem import OracleProblem, to_list
from ..results.answers import DecompositionResult, ParametricResult, Result
from ..results.parts import Component, NamedVector, Names, Solution

Part = TypeVar("Part", Solution, Component)


class Reply(NamedTuple):
    weight: Weight
    image: Vector
    x: dict[str, Fraction]


class FunctionBackend:
    """The objectives of the problem are the coordinates of the function's images, in order."""

    gains_from_kernel = False

    def __init__(self, problem: OracleProblem) -> None:
        self.problem, self.oracle = problem, self
        self._points: dict[Weight, Point] = {}
        self._values: list[tuple[Weight, int, int]] = []
        """Each weight that was asked, with its least weighted sum as a ratio."""
        self._images: dict[Vector, Point] = {}

    def minimise(self, weight: Weight, hint: Point | None, deadline: Deadline) -> Answer:
        deadline.check()
        divisor = math.gcd(*weight) or 1
        weight = tuple(w // divisor for w in weight)
        point = self._points.get(weight) or self._ask(weight)
        return point if hint is None or point.beats(hint, weight) else Optimal(None)

    def x(self, found: Point | Ray) -> NamedVector:
        x = found.witness.x
        return NamedVector.of(Names(tuple(x)), dict(enumerate(x.values())))

    def with_variables(self, result: AnyResult) -> AnyResult:
        if isinstance(result, ParametricResult | DecompositionResult):
            return cast(AnyResult, _with_shared_names(result))
        return result

    def _needs_model(self, *_: Any, **__: Any) -> NoReturn:
        """The calls of the API refuse beforehand whatever would need these methods."""
        raise TypeError("a function gives no proofs, takes no limits, and is not saved")

    limited = duals = farkas = conflict = _needs_model
    optimality = infeasibility = definitions = encode = decode = _needs_model

    def _ask(self, weight: Weight) -> Point:
        """Call the function, and require that each reply stays the best at its own weight."""
        reply = _read(weight, self.problem.function(weight))
        if (point := self._images.get(reply.image)) is None:
            numerators, denominator = common_denominator(reply.image)
            point = self._images[reply.image] = Point(tuple(numerators), denominator, reply)
            for earlier, value, scale in self._values:
                if sum(map(mul, earlier, numerators)) * scale < value * denominator:
                    _contradiction(earlier, self._points[earlier], point)
        value, scale = sum(map(mul, weight, point.costs)), point.denominator
        for other in self._images.values():
            if sum(map(mul, weight, other.costs)) * scale < value * other.denominator:
                _contradiction(weight, point, other)
        self._points[weight] = point
        self._values.append((weight, value, scale))
        return point


def _with_shared_names(result: ParametricResult | DecompositionResult) -> Result:
    """Make the names in all x the variables of a result. An x is 0 at a name that it lacks."""
    parts = result.solutions if isinstance(result, ParametricResult) else result.components
    names = Names(tuple(dict.fromkeys(name for part in parts for name in part.x)))

    def renamed(part: Part) -> Part:
        values = {names.positions[name]: value for name, value in part.x.items()}
        return replace(part, x=NamedVector.of(names, values))

    key = "solutions" if isinstance(result, ParametricResult) else "components"
    changes: dict[str, Any] = {key: tuple(map(renamed, parts)), "variables": names.names}
    return replace(result, **changes)


def _read(weight: Weight, answer: object) -> Reply:
    try:
        if not isinstance(answer, tuple | list) or len(answer) != 2:
            raise InputError("it must be a pair (image, x)")
        values, x = answer
        if isinstance(values, Mapping | set | frozenset | bytes):
            raise InputError(f"the image is a list of numbers, not a {type(values).__name__}")
        image = tuple(map(to_rational, to_list(values, "the image is a list of numbers")))
        if len(image) != len(weight):
            raise InputError(f"the image has {len(image)} numbers, but {len(weight)} are needed")
        if not isinstance(x, Mapping) or not all(isinstance(name, str) and name for name in x):
            raise InputError("x must map names, which are strings, to numbers")
        return Reply(weight, image, {name: to_rational(value) for name, value in x.items()})
    except InputError as error:
        raise InputError(
            f"at the weights {_text(weight)} the oracle returned "
            f"{quoted(repr(answer), 200)}: {error.cause}"
        ) from None


def _contradiction(weight: Weight, worse: Point, better: Point) -> NoReturn:
    sums = [format_rational(sum(map(mul, weight, p.witness.image))) for p in (worse, better)]
    raise InputError(
        f"the oracle contradicts itself: at the weights {_text(weight)} it returned "
        f"{_text(worse.witness.image)}, with the weighted sum {sums[0]}, but "
        f"{_text(better.witness.image)}, which it returned at {_text(better.witness.weight)}, "
        f"has only {sums[1]} there. "
        "It must minimise exactly, and the weights can be too long for floats"
    )


def _text(numbers: Vector | Weight) -> str:
    return f"({', '.join(map(format_rational, numbers))})"
