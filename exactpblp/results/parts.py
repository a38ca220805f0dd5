"""The parts of which results are made."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, fields
from enum import StrEnum
from fractions import Fraction
from itertools import zip_longest
from typing import Any, NamedTuple, Self, TypeAlias, overload

from ..exact.quadratic import ExtendedReal, Real
from ..exact.rationals import Extended, Vector, common_denominator, format_rational

Interval: TypeAlias = tuple[ExtendedReal, ExtendedReal]
"""The ends of an interval of λ, which may be `-math.inf` and `math.inf`."""


class Status(StrEnum):
    """The kind of answer. Every status but STOPPED means a complete and proven answer."""

    OPTIMAL = "optimal"
    INFEASIBLE = "infeasible"
    UNBOUNDED = "unbounded"
    """Feasible, but without an optimum or an extreme image."""
    STOPPED = "stopped"
    """Stopped by a time limit or Ctrl-C. What the result lists is proven, but incomplete."""


class Reason(StrEnum):
    """Why a feasible problem is unbounded."""

    NO_OPTIMUM = "no-optimum"
    """No weighted sum has an optimum."""
    NO_EXTREME_IMAGE = "no-extreme-image"
    """Some weighted sums have an optimum, but the upper image contains a line."""
    UNBOUNDED_OBJECTIVE = "unbounded-objective"
    """An objective of an integer model has no best value, which `nondominated` needs."""


class Belongs(StrEnum):
    """Which of the sets from just before and just after a breakpoint serve at it."""

    BEFORE = "before"
    AFTER = "after"
    BOTH = "both"
    NEITHER = "neither"


@dataclass(frozen=True, slots=True)
class Progress:
    """How far a run has come."""

    found: int
    """The images found. A few may turn out not to be extreme."""
    proven: Fraction
    """The share of the weight set on which no work is left, to four decimals."""
    seconds: float


class Names:
    """Names by position and positions by name, shared among the vectors of one result."""

    __slots__ = ("names", "positions")

    def __init__(self, names: tuple[str, ...]) -> None:
        self.names = names
        self.positions = {name: j for j, name in enumerate(names)}


class NamedVector(Mapping[str, Fraction]):
    """A read-only mapping from every name to its value, zeros included.

    It holds the nonzero numerators and one denominator, and makes fractions only on request.
    """

    __slots__ = ("_denominator", "_names", "_numerators")

    def __init__(self, names: Names, numerators: Mapping[int, int], denominator: int) -> None:
        self._names = names
        self._numerators = numerators
        self._denominator = denominator

    @classmethod
    def of(cls, names: Names, values: Mapping[int, Fraction]) -> Self:
        numerators, denominator = common_denominator(values.values())
        return cls(names, dict(zip(values, numerators, strict=True)), denominator)

    def __getitem__(self, name: str) -> Fraction:
        return Fraction(self._numerators.get(self._names.positions[name], 0), self._denominator)

    def __iter__(self) -> Iterator[str]:
        return iter(self._names.names)

    def __len__(self) -> int:
        return len(self._names.names)

    def __hash__(self) -> int:
        return hash(frozenset(self.nonzero().items()))

    def nonzero(self) -> dict[str, Fraction]:
        """Return the entries that are not zero, in the order of the problem."""
        return {
            self._names.names[j]: Fraction(value, self._denominator)
            for j, value in sorted(self._numerators.items())
            if value
        }

    def _entries(self) -> tuple[Mapping[int, int], int]:
        """Return the numerators by position, and the denominator."""
        return self._numerators, self._denominator

    def __repr__(self) -> str:
        entries = (f"{name!r}: {format_rational(value)}" for name, value in self.nonzero().items())
        return f"{{{', '.join(entries)}}}"


class DeferredVector(NamedVector):
    """A `NamedVector` whose entries are computed when one is first read."""

    __slots__ = ("_compute", "_computed")

    def __init__(self, names: Names, compute: Callable[[], tuple[Mapping[int, int], int]]) -> None:
        self._names, self._compute = names, compute
        self._computed: list[tuple[Mapping[int, int], int]] = []

    def __getattr__(self, name: str) -> Any:
        """Python calls this only for a slot that is still empty."""
        if name not in ("_numerators", "_denominator"):
            raise AttributeError(name)
        # Two threads may compute the entries with different denominators. Both use the first
        # result, so that numerators and denominator always match.
        self._computed.append(self._compute())
        self._numerators, self._denominator = self._computed[0]
        return getattr(self, name)

    def _entries(self) -> tuple[Mapping[int, int], int]:
        """Compute without keeping, so that writing a result does not hold every x at once."""
        return self._computed[0] if self._computed else self._compute()

    def __reduce__(self) -> tuple[type[NamedVector], tuple[object, ...]]:
        return NamedVector, (self._names, self._numerators, self._denominator)


def numerators_by_name(vector: NamedVector) -> tuple[dict[str, int], int]:
    """Return the nonzero entries over one denominator. A deferred vector does not keep them."""
    numerators, denominator = vector._entries()
    names = vector._names.names
    return {names[j]: value for j, value in numerators.items() if value}, denominator


def spelled(vector: NamedVector) -> dict[str, str]:
    """Return the nonzero entries as text for JSON. FLINT converts long fractions the fastest."""
    from flint import fmpq, fmpz

    numerators, common = vector._entries()
    names, denominator, entries = vector._names.names, fmpz(common), sorted(numerators.items())
    return {names[j]: str(fmpq(value, denominator)) for j, value in entries if value}


class Ranges(Mapping[str, tuple[Extended, Extended]]):
    """A read-only mapping from each variable that can move to its least and greatest value."""

    def __init__(self, ends: Mapping[str, tuple[Extended, Extended]]) -> None:
        self._ends = dict(ends)

    def __getitem__(self, name: str) -> tuple[Extended, Extended]:
        return self._ends[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._ends)

    def __len__(self) -> int:
        return len(self._ends)

    def __hash__(self) -> int:
        return hash(frozenset(self._ends.items()))

    def __repr__(self) -> str:
        entries = (f"{name!r}: ({', '.join(map(format_rational, e))})" for name, e in self.items())
        return f"{{{', '.join(entries)}}}"


@dataclass(frozen=True, slots=True)
class Component:
    """An extreme nondominated image, a point that attains it, and the weights that find it."""

    image: Vector
    x: NamedVector
    weights: tuple[Vector, ...]
    """The extreme weights, with sum 1 or w·c = 1. For three objectives they go round a polygon."""
    ranges: Ranges | None = field(default=None, kw_only=True)
    """On request, how far x can move without changing the image. If empty, it cannot."""


@dataclass(frozen=True, slots=True)
class Direction:
    """A ray x of the feasible set, and the change of the objectives along it."""

    image: Vector
    x: NamedVector


@dataclass(frozen=True, slots=True)
class Solution:
    """A point whose image is base + λ·slope, and the values of λ at which it is needed."""

    base: Vector
    slope: Vector
    x: NamedVector
    intervals: tuple[Interval, ...]
    """Closed and disjoint."""
    idle: tuple[Real, ...]
    """The few values in its intervals, mostly their ends, at which it is no vertex of the front."""
    weights: tuple[Vector, ...]
    """The extreme weights of its component for (c₁, c₂, d), if D = α·d and the range is ≥ 0."""
    ranges: Ranges | None = field(default=None, kw_only=True)
    """On request, how far x can move without changing base or slope. If empty, it cannot."""

    @overload
    def image(self, value: Fraction) -> Vector: ...
    @overload
    def image(self, value: Real) -> tuple[Real, ...]: ...
    def image(self, value: Real) -> tuple[Real, ...]:
        """Return the image at λ = value."""
        return tuple(b + value * s for b, s in zip(self.base, self.slope, strict=True))


def _restore(part: Component | Solution, state: list[object]) -> None:
    """Unpickle a part. A released version did not store the last field, `ranges`."""
    for item, value in zip_longest(fields(part), state):
        object.__setattr__(part, item.name, value)


# Set here, since before Python 3.11.4 `dataclass` replaces a method of this name.
Component.__setstate__ = Solution.__setstate__ = _restore  # type: ignore[attr-defined]


@dataclass(frozen=True, slots=True)
class ParametricDirection:
    """A ray x of the feasible set, along which the image changes by base + λ·slope."""

    base: Vector
    slope: Vector
    x: NamedVector


@dataclass(frozen=True, slots=True)
class Breakpoint:
    """A value of λ around which no single set serves. Solutions are given by their index."""

    value: Real
    belongs: Belongs
    leaving: tuple[int, ...]
    entering: tuple[int, ...]
    ties: tuple[tuple[int, int], ...]
    """The pairs (leaving, entering) that share a point of the front here."""
    weights: tuple[Vector, ...]
    """The extreme weights that have this λ, where the solutions have weights."""


@dataclass(frozen=True, slots=True)
class Piece:
    """A part of the λ axis, and the solutions that serve on all of it."""

    lower: ExtendedReal
    upper: ExtendedReal
    includes_lower: bool
    includes_upper: bool
    solutions: tuple[int, ...]


class Front(NamedTuple):
    """The extreme nondominated images at one value of λ."""

    value: Fraction
    images: tuple[tuple[Real, ...], ...]
