"""From a plan in floating point to an exactly feasible point beside it.

Each variable may move by the tolerance times max(1, |value|). A bound or row is nearly met if such
moves can reach it. The new point should meet all of those exactly, since a point just inside them
may be dominated. So they are solved as equations. If that fails, an LP decides whether any point
within the tolerance is feasible, and leaves as little slack in them as it can.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from ..backends.linear import Arithmetic
from ..backends.single import solve_single
from ..deadline import Deadline
from ..exact.echelon import eliminated
from ..exact.rationals import power_of_two_below
from ..problem import Affine, Constraint, Objective, Problem, Variable, sparse
from .feasibility import violations

_ZERO, _ONE = Fraction(0), Fraction(1)


class _Room(NamedTuple):
    """The range within which a variable may move, and its value that is nearest to the plan."""

    lower: Fraction
    upper: Fraction
    start: Fraction


class _Near(NamedTuple):
    """A row or bound with only the sides that are nearly met, and its value at the start."""

    row: Constraint
    value: Fraction

    @property
    def side(self) -> Fraction:
        """The side to be met, which is the nearer if there are two."""
        sides = (b for b in (self.row.lower, self.row.upper) if b is not None)
        return min(sides, key=lambda side: abs(side - self.value))


def moved_plan(
    problem: Problem,
    x: Mapping[int, Fraction],
    tolerance: Fraction,
    arithmetic: Arithmetic,
    deadline: Deadline,
) -> dict[int, Fraction] | None:
    """Return the new point, or None if no feasible point is within the tolerance."""
    rooms = [_room(v, x.get(j, _ZERO), tolerance) for j, v in enumerate(problem.variables)]
    if any(room.lower > room.upper for room in rooms):
        return None
    near = [*deadline.over(_nearly_met(problem, rooms))]
    point = _on_all(problem, rooms, near)
    inside = all(room.lower <= point[j] <= room.upper for j, room in enumerate(rooms))
    meets_all = all(sum(a * point[j] for j, a in item.row.terms) == item.side for item in near)
    if inside and meets_all and not any(violations(problem, point)):
        return point
    return _with_least_slack(problem, rooms, near, arithmetic, deadline)


def _room(variable: Variable, value: Fraction, tolerance: Fraction) -> _Room:
    radius = tolerance * max(_ONE, abs(value))
    lower = value - radius if variable.lower is None else max(variable.lower, value - radius)
    upper = value + radius if variable.upper is None else min(variable.upper, value + radius)
    if variable.integer:
        lower, upper, value = map(Fraction, (math.ceil(lower), math.floor(upper), round(value)))
    return _Room(lower, upper, min(max(value, lower), upper))


def _nearly_met(problem: Problem, rooms: Sequence[_Room]) -> Iterator[_Near]:
    """Yield each row and bound that the allowed moves can meet exactly, or violate."""
    bounds = (
        Constraint("", ((j, _ONE),), v.lower, v.upper) for j, v in enumerate(problem.variables)
    )
    for row in (*problem.constraints, *bounds):
        least = sum(a * (rooms[j].lower if a > 0 else rooms[j].upper) for j, a in row.terms)
        most = sum(a * (rooms[j].upper if a > 0 else rooms[j].lower) for j, a in row.terms)
        lower = row.lower if row.lower is not None and least <= row.lower else None
        upper = row.upper if row.upper is not None and most >= row.upper else None
        if (lower, upper) != (None, None):
            value = sum((a * rooms[j].start for j, a in row.terms), _ZERO)
            yield _Near(Constraint(row.name, row.terms, lower, upper), value)


def _on_all(problem: Problem, rooms: Sequence[_Room], near: Sequence[_Near]) -> dict[int, Fraction]:
    """Solve what is nearly met as equations, moving few variables and no integer variable.

    The point returned means nothing if the equations have no solution.
    """
    point = {j: room.start for j, room in enumerate(rooms)}
    pinned = {j for j, v in enumerate(problem.variables) if v.integer}
    for item in near:
        if len(item.row.terms) == 1 and (j := item.row.terms[0][0]) not in pinned:
            point[j] = item.side / item.row.terms[0][1]
            pinned.add(j)
    one = len(rooms)  # This unknown stands for the constant 1.
    equations = []
    for item in near:
        miss = sum(a * point[j] for j, a in item.row.terms) - item.side
        equations.append({j: a for j, a in (*item.row.terms, (one, miss)) if a and j not in pinned})
    steps = eliminated(equations)
    return {j: value + steps.get(j, {}).get(one, 0) for j, value in point.items()}


def _with_least_slack(
    problem: Problem,
    rooms: Sequence[_Room],
    near: Sequence[_Near],
    arithmetic: Arithmetic,
    deadline: Deadline,
) -> dict[int, Fraction] | None:
    """Solve an LP in the steps from the start, measured in units that floating point can see."""
    units = [
        _ONE if v.integer or r.lower == r.upper else power_of_two_below(r.upper - r.lower)
        for v, r in zip(problem.variables, rooms, strict=True)
    ]
    variables = tuple(
        Variable(v.name, (r.lower - r.start) / unit, (r.upper - r.start) / unit, v.integer)
        for v, r, unit in zip(problem.variables, rooms, units, strict=True)
    )
    rows, slack = list[Constraint](), dict[int, Fraction]()
    for i, item in enumerate(near):
        terms = [(j, a * units[j]) for j, a in item.row.terms if rooms[j].lower < rooms[j].upper]
        size = power_of_two_below(max((abs(a) for _, a in terms), default=_ONE))
        sides = (item.row.lower, item.row.upper)
        lower, upper = (None if b is None else (b - item.value) / size for b in sides)
        rows.append(Constraint(str(i), tuple((j, a / size) for j, a in terms), lower, upper))
        sign = 0 if lower == upper else 1 if item.side == item.row.lower else -1
        for j, a in rows[-1].terms:
            slack[j] = slack.get(j, _ZERO) + sign * a
    objective = Objective("slack", Affine(sparse(slack)))
    steps = solve_single(Problem((objective,), tuple(rows), variables), arithmetic, deadline).x
    if steps is None:
        return None
    return {j: rooms[j].start + units[j] * step for j, step in enumerate(steps.values())}
