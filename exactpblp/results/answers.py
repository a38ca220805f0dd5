"""The results of `solve`, `decompose` and `solve_lp`."""

import hashlib
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any, ClassVar

from ..errors import InputError
from ..rationals import Extended, Vector, format_rational, to_rational
from . import axis, tables
from .layout import Layout
from .parts import (
    Breakpoint,
    Component,
    Direction,
    Front,
    NamedVector,
    ParametricDirection,
    Piece,
    Reason,
    Solution,
    Status,
)


@dataclass(frozen=True, kw_only=True, repr=False)
class Result(ABC):
    """What every result has. `str` is the whole report, and `repr` abbreviates it."""

    kind: ClassVar[str]
    """The command that gives this kind of result."""

    status: Status
    objectives: tuple[str, ...]
    variables: tuple[str, ...]
    relaxed: bool = False
    """Whether this answers the relaxation of a model with integer variables."""
    certificate: Mapping[str, Any] | None = field(default=None, hash=False)
    """The problem and the proof, as JSON data, if they were asked for."""

    @cached_property
    def fingerprint(self) -> str:
        """A SHA-256 of the part of the answer that is unique, whatever computed it."""
        lines = [f"{self.kind} {self.status}", *sorted(self._unique_facts())]
        return hashlib.sha256("".join(f"{line}\n" for line in lines).encode()).hexdigest()

    def report(self, hint: str | None = None) -> str:
        """Return the text for people.

        With a hint, long numbers and tables are abbreviated, and if any was, the hint on how to
        get them whole ends the text.
        """
        out = Layout(abbreviate=hint is not None)
        lines = [f"{self.status.capitalize()}: {self._summary(out)}"]
        if self.relaxed:
            lines.append("This is the relaxation: the model's integrality was dropped.")
        lines += self._tables(out)
        if out.abbreviated:
            lines += ["", f"Abbreviated (≈ is rounded, … leaves out). {hint}"]
        return "\n".join(lines)

    def __str__(self) -> str:
        return self.report()

    def __repr__(self) -> str:
        return self.report("print(result) shows everything exactly.")

    @abstractmethod
    def _unique_facts(self) -> Iterable[str]: ...

    @abstractmethod
    def _summary(self, out: Layout) -> str: ...

    @abstractmethod
    def _tables(self, out: Layout) -> list[str]: ...


_NO_POINT = "no point satisfies the constraints."


@dataclass(frozen=True, kw_only=True, repr=False)
class ParametricResult(Result):
    """The answer to a parametric biobjective LP for all λ ≥ 0."""

    kind = "solve"

    alpha: Vector
    """The α of D = α·d, where d is the first slope that is not constant."""
    solutions: tuple[Solution, ...] = ()
    breakpoints: tuple[Breakpoint, ...] = ()
    directions: tuple[ParametricDirection, ...] = ()
    fronts: tuple[Front, ...] = ()
    """The fronts that were asked for when solving. `at` gives any other."""
    reason: Reason | None = None

    def at(self, value: object) -> list[Vector]:
        """Return the front at this λ, in ascending order."""
        point = parameter_value(value)
        indices = axis.serving(self.solutions, range(len(self.solutions)), self.alpha, point)
        return sorted({self.solutions[i].image(point) for i in indices})

    @cached_property
    def pieces(self) -> tuple[Piece, ...]:
        """The partition of λ ≥ 0 into parts on which one set of solutions serves."""
        return tuple(axis.pieces(self.solutions, self.breakpoints, self.alpha))

    def _unique_facts(self) -> Iterator[str]:
        for solution in self.solutions:
            for lower, upper in solution.intervals:
                if lower == upper:
                    yield _fact("point", lower, *solution.image(lower))
                else:
                    yield _fact("solution", *solution.base, *solution.slope, lower, upper)
        for point in self.breakpoints:
            yield _fact(f"breakpoint {point.belongs}", point.value)

    def _summary(self, out: Layout) -> str:
        if self.status == Status.INFEASIBLE:
            return _NO_POINT
        if self.reason == Reason.NO_OPTIMUM:
            return "the problem is feasible, but no weighted sum has an optimum at any λ."
        if self.reason == Reason.NO_EXTREME_IMAGE:
            return "some weighted sums have an optimum, but no λ has an extreme image."
        return f"{_count(self.solutions, 'solution')}, {_count(self.breakpoints, 'breakpoint')}."

    def _tables(self, out: Layout) -> list[str]:
        return [
            *tables.solutions(out, self.solutions),
            *tables.breakpoints(out, self.breakpoints),
            *tables.pieces(out, self.pieces if self.solutions else ()),
            *tables.parametric_directions(out, self.directions),
            *(line for front in self.fronts for line in tables.front(out, front, self.objectives)),
        ]


@dataclass(frozen=True, kw_only=True, repr=False)
class DecompositionResult(Result):
    """The extreme nondominated images of a multi-objective LP, and their weights."""

    kind = "decompose"

    components: tuple[Component, ...] = ()
    directions: tuple[Direction, ...] = ()
    reason: Reason | None = None

    def _unique_facts(self) -> Iterator[str]:
        for component in self.components:
            for weight in component.weights:
                yield _fact("weight", *component.image, *weight)

    def _summary(self, out: Layout) -> str:
        if self.status == Status.INFEASIBLE:
            return _NO_POINT
        if self.reason == Reason.NO_OPTIMUM:
            return "the problem is feasible, but no weighted sum has an optimum."
        if self.reason == Reason.NO_EXTREME_IMAGE:
            return "some weighted sums have an optimum, but there is no extreme image."
        return f"{_count(self.components, 'extreme nondominated image')}."

    def _tables(self, out: Layout) -> list[str]:
        return [
            *tables.components(out, self.components, self.objectives),
            *tables.directions(out, self.directions),
        ]


@dataclass(frozen=True, kw_only=True, repr=False)
class LPResult(Result):
    """The answer to a linear program with one objective."""

    kind = "lp"

    constraints: tuple[str, ...]
    value: Fraction | None = None
    x: NamedVector | None = None
    """An optimal point, or in an unbounded problem the feasible point where the ray starts."""
    duals: NamedVector | None = None
    """By constraint: the objective is duals·A + reduced costs."""
    ray: NamedVector | None = None
    farkas: NamedVector | None = None
    """By constraint: multipliers, positive for lower bounds, whose sum no x can satisfy."""

    def _unique_facts(self) -> list[str]:
        return [] if self.value is None else [_fact("value", self.value)]

    def _summary(self, out: Layout) -> str:
        if self.value is not None:
            return f"the value is {out.number(self.value)}."
        if self.status == Status.UNBOUNDED:
            return "the problem is feasible, but has no optimum."
        if self.farkas is not None and not self.farkas.nonzero():
            return "a lower bound lies above its upper bound."
        return _NO_POINT

    def _tables(self, out: Layout) -> list[str]:
        point = "Solution" if self.ray is None else "Feasible point"
        return [
            *tables.named_vector(out, point, "variable", self.x),
            *tables.named_vector(out, "Duals", "constraint", self.duals),
            *tables.named_vector(out, "Ray", "variable", self.ray),
            *tables.named_vector(out, "Farkas multipliers", "constraint", self.farkas),
        ]


def parameter_value(value: object) -> Fraction:
    """Convert a value of λ, and require that it is in the range."""
    try:
        rational = to_rational(value)
    except InputError as error:
        raise InputError(f"bad value of λ: {error.cause}") from None
    if rational < 0:
        raise InputError(f"λ = {format_rational(rational)} is outside the range λ ≥ 0")
    return rational


def _fact(word: str, *numbers: Extended) -> str:
    return " ".join([word, *map(format_rational, numbers)])


def _count(items: tuple[object, ...], noun: str) -> str:
    return f"{len(items)} {noun}{'s' * (len(items) != 1)}"
