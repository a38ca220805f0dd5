"""Problems whose breakpoints are planted: their weight sets are arrangements of lines.

Write the weights of (c₁, c₂, d) as (1, u, λ) in case 1 and as (1 − u, u, λ) in case 2. A variable
0 ≤ z ≤ 1 whose weighted cost is λ − p − (q − p)u switches on the line from (0, p) to (1, q), and
independent variables cut the plane into the cells of their lines. So

    a level line is a tie (`both`),
    the lower end of a line belongs to `before`, and its upper end to `after`,
    a crossing of two other lines belongs to `neither`,

as long as no two of these events share a λ. A change of variables then hides the box.
"""

from fractions import Fraction
from typing import NamedTuple

from ..errors import InputError
from ..exact.rationals import Vector
from ..formats.decimals import decimal_factor
from ..problem import Affine, Case, Constraint, Objective, Problem, Variable, sparse
from .stable_random import StableRandom


class _Line(NamedTuple):
    p: Fraction
    q: Fraction

    def crossing(self, other: "_Line") -> Fraction | None:
        """Return the λ at which the two lines meet, unless they are parallel."""
        closing = (self.q - self.p) - (other.q - other.p)
        return self.p + (self.q - self.p) * (other.p - self.p) / closing if closing else None

    def cost(self, case: Case) -> Vector:
        """Return the costs of the line's variable, scaled to decimals, which every format holds.

        They are not scaled to integers. At a near tie those would be huge, and the problem would
        test a solver's scaling instead of its precision.
        """
        cost = -self.p, self.p - self.q if case == 1 else -self.q, Fraction(1)
        return tuple(decimal_factor(cost) * entry for entry in cost)


def ties(rng: StableRandom, case: Case | None, size: int, ties: int) -> Problem:
    levels = _levels(rng, ties)
    lines = [_Line(p, p) for p in levels] + _slanted(rng, _anywhere(rng, size, ties), levels)
    return _problem(rng, case, lines)


def near_ties(
    rng: StableRandom, case: Case | None, size: int, ties: int, distance: Fraction
) -> Problem:
    """Each tilted line starts at λ = p, and meets the upright line u = 1/2 at p + distance."""
    levels = _levels(rng, ties)
    lines = [_Line(p, p + 2 * distance) for p in levels]
    lines += _slanted(rng, _anywhere(rng, size, ties), levels)
    return _problem(rng, case, lines, upright=True)


def kinds(rng: StableRandom, case: Case | None, size: int) -> Problem:
    if size < 2:
        raise InputError("the four kinds need a size of at least 2")
    level = Fraction(rng.between(1, size))
    return _problem(rng, case, [_Line(level, level), *_slanted(rng, _crossed(size), [level])])


def many_breakpoints(rng: StableRandom, case: Case | None, size: int) -> Problem:
    return _problem(rng, case, _slanted(rng, _crossed(size), []))


def _levels(rng: StableRandom, count: int) -> list[Fraction]:
    return [Fraction(1 + k) for k in rng.sample(count, 2 * count)]


def _anywhere(rng: StableRandom, size: int, ties: int) -> list[tuple[int, int]]:
    return [(rng.between(0, 2 * ties), rng.between(0, 2 * ties)) for _ in range(size)]


def _crossed(size: int) -> list[tuple[int, int]]:
    """Return ends for lines that all cross: their order at u = 0 is reversed at u = 1."""
    return [(k, size - 1 - k) for k in range(size)]


def _slanted(
    rng: StableRandom, floors: list[tuple[int, int]], taken: list[Fraction]
) -> list[_Line]:
    """Draw lines whose ends have these integer parts. No two ends or crossings share a λ."""
    steps = 10 ** len(str(len(floors) ** 2 * 4))
    events, lines = set(taken), list[_Line]()
    for ends in floors:
        while True:
            line = _Line(*(end + Fraction(rng.between(1, steps - 1), steps) for end in ends))
            new = [*line, *(value for other in lines if (value := line.crossing(other)))]
            if len(set(new)) == len(new) and events.isdisjoint(new):
                break
        events.update(new)
        lines.append(line)
    return lines


def _problem(
    rng: StableRandom, case: Case | None, lines: list[_Line], upright: bool = False
) -> Problem:
    """State the box 0 ≤ z ≤ 1 in free variables x, where z = Lx and L is unit lower triangular."""
    if case == "general":
        raise InputError("breakpoints are planted for case 1 or 2, not for the general one")
    case = case or 2
    costs = [line.cost(case) for line in lines]
    if upright:
        costs.append((Fraction(-1), Fraction(2 if case == 1 else 1), Fraction(0)))
    constraints = []
    rows = [dict.fromkeys(range(len(costs)), Fraction(0)) for _ in range(3)]
    for i, drawn in enumerate(rng.sample(len(costs), len(costs))):
        z = {j: Fraction(rng.between(-3, 3)) for j in rng.sample(min(i, 2), i)} | {i: Fraction(1)}
        constraints.append(Constraint(f"r{i + 1}", sparse(z), Fraction(0), Fraction(1)))
        for row, cost in zip(rows, costs[drawn], strict=True):
            for j, a in z.items():
                row[j] += cost * a
    return Problem(
        tuple(Objective(f"f{k}", Affine(sparse(row))) for k, row in enumerate(rows, 1)),
        tuple(constraints),
        tuple(Variable(f"x{j + 1}", None) for j in range(len(costs))),
    ).as_case(case)
