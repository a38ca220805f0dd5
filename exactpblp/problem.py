"""The problem as its author stated it: immutable, sparse and exact.

    minimise or maximise   base_k(x) + λ·slope_k(x)      for each objective k
    subject to             lower_i ≤ a_i·x ≤ upper_i     for each constraint i
                           lower_j ≤   x_j ≤ upper_j     for each variable j

Some x_j may have to be integers. In a `RightSideProblem`, λ is in the bounds instead.
A bound of None is no bound. A lower bound above its upper bound makes the problem infeasible.
"""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal, NamedTuple, Self, TypeAlias

from .errors import InputError, quoted
from .exact.rationals import Extended, Vector, format_rational, to_extended

Sense: TypeAlias = Literal["min", "max"]
Case: TypeAlias = Literal[1, 2, "1", "2", "general"]
Terms: TypeAlias = tuple[tuple[int, Fraction], ...]
"""Pairs (column, coefficient), by ascending column and without zeros."""


Range: TypeAlias = tuple[Extended, Extended]
NON_NEGATIVE: Range = (Fraction(0), math.inf)


def to_range(lower: object, upper: object) -> Range:
    """Convert the ends of a range of λ, and require that it is not empty."""
    try:
        lo, hi = to_extended(lower), to_extended(upper)
    except InputError as error:
        raise InputError(f"bad range of λ: {error.cause}") from None
    if lo > hi or lo == math.inf or hi == -math.inf:
        raise InputError(f"no λ lies from {format_rational(lo)} to {format_rational(hi)}")
    return lo, hi


def to_list(values: object, expectation: str) -> list[object]:
    if isinstance(values, str) or not isinstance(values, Iterable):
        raise InputError(f"{expectation}, not a {type(values).__name__}")
    return list(values)


def range_from_pair(pair: object) -> Range:
    """Convert a range as the API takes it."""
    if len(ends := to_list(pair, "the range is a pair")) != 2:
        raise InputError(f"the range has two ends, not {len(ends)}")
    return to_range(*ends)


def sparse(coefficients: Mapping[int, Fraction]) -> Terms:
    """Bring coefficients by column into the form of `Terms`."""
    return tuple(sorted((j, a) for j, a in coefficients.items() if a))


@dataclass(frozen=True, slots=True)
class Affine:
    """The function terms·x + constant."""

    terms: Terms = ()
    constant: Fraction = Fraction(0)


@dataclass(frozen=True)
class Variable:
    name: str
    lower: Fraction | None = Fraction(0)
    upper: Fraction | None = None
    integer: bool = False

    def __setstate__(self, state: dict[str, object] | list[object]) -> None:
        # Version 0.1.0 pickled the list of the first three fields.
        if isinstance(state, list):
            state = dict(zip(("name", "lower", "upper"), state, strict=True))
        vars(self).update(state)


@dataclass(frozen=True, slots=True)
class Constraint:
    name: str
    terms: Terms
    lower: Fraction | None = None
    upper: Fraction | None = None


@dataclass(frozen=True, slots=True)
class Objective:
    """The function base + λ·slope. The slope is None in a problem without λ."""

    name: str
    base: Affine
    slope: Affine | None = None
    sense: Sense = "min"

    @property
    def sign(self) -> int:
        """The factor that turns this objective into one to minimise."""
        return 1 if self.sense == "min" else -1


@dataclass(frozen=True, slots=True)
class Cone:
    """An ordering cone other than the orthant, as a VLP file states it."""

    generators: tuple[Vector, ...]
    dual: bool = False
    """Whether the generators span the dual of the ordering cone."""
    interior: Vector | None = None
    """The duality parameter c, if the file gives one."""


@dataclass(frozen=True, slots=True, repr=False)
class Problem:
    """A linear program with one or more objectives. Either they or its sides may depend on λ.

    Get one from `read`, `parse` or a `from_...` function. `print` shows a small one as it would be
    typed.
    """

    objectives: tuple[Objective, ...]
    constraints: tuple[Constraint, ...]
    variables: tuple[Variable, ...]
    relaxed: bool = False
    """Whether this is the relaxation of a model with integer variables."""
    cone: Cone | None = None
    range: Range = NON_NEGATIVE
    """The least and the greatest λ."""

    def __post_init__(self) -> None:
        if not self.objectives:
            raise InputError("a problem needs an objective")
        _require_distinct("objective", (f.name for f in self.objectives))
        _require_distinct("constraint", (row.name for row in self.constraints))
        _require_distinct("variable", (x.name for x in self.variables))
        if len({f.slope is None for f in self.objectives}) > 1:
            raise InputError("either every objective has a slope, which may be zero, or none has")
        if self.parametric and len(self.objectives) > 2:
            raise InputError(
                f"a problem with λ has one or two objectives, not {len(self.objectives)}"
            )
        if self.range != NON_NEGATIVE and not self.parametric:
            raise InputError("λ is given a range, but no objective contains it")

    @property
    def parametric(self) -> bool:
        """Whether the problem is stated with λ."""
        return self.objectives[0].slope is not None

    @property
    def integers(self) -> tuple[str, ...]:
        """The names of the variables that must be integers."""
        return tuple(x.name for x in self.variables if x.integer)

    def as_case(self, case: Case) -> Self:
        """Make a problem without λ parametric.

        Its objectives are (c₁, c₂, d) in cases 1 and 2, and (c₁, c₂, d₁, d₂) in the general one.
        """
        patterns = {"1": (2, None), "2": (2, 2), "general": (2, 3)}
        if str(case) not in patterns:
            raise InputError(f"the case is 1, 2 or 'general', not {case!r}")
        if self.parametric:
            place = "constraints" if self.objectives[0].slope is None else "objectives"
            raise InputError(f"the {place} already contain λ, so no case can be chosen")
        needed = "c1, c2, d1, d2" if case == "general" else "c1, c2, d"
        if len(self.objectives) != len(needed.split()):
            raise InputError(
                f"case {case} needs the objectives ({needed}), "
                f"but the problem has {len(self.objectives)}"
            )
        objectives = tuple(
            replace(f, slope=Affine() if k is None else self.objectives[k].base)
            for f, k in zip(self.objectives[:2], patterns[str(case)], strict=True)
        )
        return replace(self, objectives=objectives)

    def __str__(self) -> str:
        from .formats.printing import as_typed

        return as_typed(self)

    def __repr__(self) -> str:
        return (
            f"<{'parametric ' * self.parametric}Problem: objectives {len(self.objectives)}, "
            f"constraints {len(self.constraints)}, variables {len(self.variables)}"
            + (f", integer {len(self.integers)}>" if self.integers else ">")
        )


@dataclass(frozen=True, repr=False, kw_only=True)
class OracleProblem(Problem):
    """A problem whose feasible set is known only to a function. Its variables are its image."""

    function: Callable[[tuple[int, ...]], object]

    def __repr__(self) -> str:
        kind = f"{'parametric ' * self.parametric}Problem"
        return f"<{kind}: objectives {len(self.objectives)}, from an oracle>"

    __str__ = __repr__


class SideSlopes(NamedTuple):
    """The rates at which the two sides of a constraint, or the two bounds of a variable, move."""

    position: int
    lower: Fraction
    upper: Fraction


BOTH_WITH_PARAMETER = (
    "λ is in both the objectives and the constraints, which would make the front quadratic in λ: "
    "keep it in one of them"
)


@dataclass(frozen=True, repr=False, kw_only=True)
class RightSideProblem(Problem):
    """A problem with λ in its right-hand sides and bounds, and not in its objectives.

    The `lower` and `upper` of its constraints and variables are their values at λ = 0. Code that
    reads them must also read the slopes, or else call `require_fixed_sides`.
    """

    constraint_slopes: tuple[SideSlopes, ...] = ()
    """By ascending position, and only for the constraints that move. An absent side has slope 0."""
    variable_slopes: tuple[SideSlopes, ...] = ()

    def __post_init__(self) -> None:
        if any(f.slope is not None for f in self.objectives):
            raise InputError(BOTH_WITH_PARAMETER)
        if self.cone:
            raise InputError("a problem with an ordering cone cannot be made parametric")
        super().__post_init__()

    @classmethod
    def of(
        cls,
        problem: Problem,
        constraint_slopes: Iterable[SideSlopes],
        variable_slopes: Iterable[SideSlopes] = (),
        range: Range = NON_NEGATIVE,
    ) -> Self:
        """Let the sides of a problem without λ move."""
        return cls(
            problem.objectives,
            problem.constraints,
            problem.variables,
            problem.relaxed,
            problem.cone,
            range,
            constraint_slopes=_moving(problem.constraints, constraint_slopes),
            variable_slopes=_moving(problem.variables, variable_slopes),
        )

    @property
    def parametric(self) -> bool:
        return True


def _moving(
    items: Sequence[Constraint | Variable], slopes: Iterable[SideSlopes]
) -> tuple[SideSlopes, ...]:
    """Keep the slopes that are not zero, and require that their sides exist."""
    moving = sorted(entry for entry in slopes if entry.lower or entry.upper)
    for position, lower, upper in moving:
        item = items[position]
        for word, side, slope in (("lower", item.lower, lower), ("upper", item.upper, upper)):
            if slope and side is None:
                raise InputError(
                    f"{quoted(item.name)} has a slope for its {word} side, but no such side: "
                    "give its value at λ = 0"
                )
    return tuple(moving)


def require_fixed_sides(problem: Problem, purpose: str, advice: str = "") -> None:
    """Refuse a problem with λ in its constraints, for a purpose that would overlook it."""
    if isinstance(problem, RightSideProblem):
        ending = f": {advice}" if advice else ""
        raise InputError(f"{purpose} cannot take λ in the constraints{ending}")


def require_model(problem: Problem, purpose: str) -> None:
    if isinstance(problem, OracleProblem):
        raise InputError(f"{purpose} needs a model, but this problem has only an oracle")


def _require_distinct(kind: str, names: Iterable[str]) -> None:
    for name, count in Counter(names).items():
        if count > 1:
            raise InputError(f"the {kind} name {quoted(name)} is used {count} times")
