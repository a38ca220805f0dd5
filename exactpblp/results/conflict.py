"""Why a problem is infeasible: the constraints of a Farkas proof, and by how much they miss."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import count

from ..exact.rationals import is_decimal
from ..problem import Constraint, Problem, Variable
from .layout import Layout, decimal
from .parts import NamedVector, Names

_FEWEST_DIGITS, _MOST_DIGITS = 6, 20
"""A decimal is suspected of being rounded if its number of significant digits is in this range.

Shorter decimals were probably typed, and longer decimals cannot come from a float.
"""
_FLOAT_ERROR = Fraction(1, 10**14)
"""The relative error that some steps of floating-point arithmetic may leave."""


@dataclass(frozen=True, slots=True)
class Conflict:
    """Constraints and bounds that no point satisfies together."""

    constraints: NamedVector
    """Their Farkas multipliers, positive for lower bounds, and scaled to a largest size of 1."""
    bounds: tuple[str, ...]
    """The variables whose bounds the proof uses.

    If `constraints` is empty, this names the variable or constraint whose two bounds cross.
    """
    gap: Fraction
    """At any point within those bounds, the constraints' violations add up to at least this."""
    rounding: bool
    """Whether the last digits of the data could account for the gap. This is an estimate."""

    def sentences(self, out: Layout) -> list[str]:
        rows, bounds = out.names([*self.constraints]), out.names(self.bounds)
        if not rows:
            lines = [f"The bounds of {bounds} cross."]
        elif len(self.constraints) == 1:
            lines = [f"This constraint cannot hold: {rows}."]
        else:
            lines = [f"These {len(self.constraints)} constraints cannot hold together: {rows}."]
        if rows and bounds:
            lines.append(f"The proof also uses the bounds of {bounds}.")
        gap, short = out.number(self.gap), decimal(self.gap, 3)
        about = f" (about {short})" if len(gap) > len(short) + 4 else ""
        lines.append(f"The gap is {gap}{about}.")
        if self.rounding:
            lines.append(
                "Rounding is the likely cause: the gap lies within the last digits of the data."
            )
            lines.append("Give those numbers as fractions, or try --snap (in Python, snap=True).")
        return lines


def conflict_of(problem: Problem, farkas: Mapping[int, Fraction]) -> Conflict:
    """Explain a Farkas vector. It is keyed by constraint index, and empty if two bounds cross."""
    if not (used := sorted(i for i, y in farkas.items() if y)):
        return _crossed_bounds(problem)
    largest = max(map(abs, farkas.values()))
    rows = [(problem.constraints[i], Fraction(farkas[i], largest)) for i in used]
    # With z = −yᵀA, each feasible x has 0 = yᵀAx + zᵀx ≥ the sum of multipliers times bounds.
    reduced = defaultdict[int, Fraction](Fraction)
    for row, y in rows:
        for j, a in row.terms:
            reduced[j] -= y * a
    columns = [(problem.variables[j], z) for j, z in sorted(reduced.items()) if z]
    sides = [(_side(row, y), y) for row, y in rows] + [(_side(x, z), z) for x, z in columns]
    gap = sum((y * side for side, y in sides), Fraction(0))

    # The error of a coefficient is multiplied by x. We have no x, so its size is estimated from the
    # bounds and right-hand sides.
    sizes = [abs(_side(x, z)) for x, z in columns]
    sizes += [abs(_side(r, y)) / max(abs(a) for _, a in r.terms) for r, y in rows if r.terms]
    error = sum((abs(y) * _rounding_error(side) for side, y in sides), Fraction(0))
    error += max(sizes, default=0) * sum(
        abs(y) * max(_rounding_error(a) for _, a in row.terms) for row, y in rows if row.terms
    )
    names = Names(tuple(row.name for row, _ in rows))
    multipliers = NamedVector.of(names, {i: y for i, (_, y) in enumerate(rows)})
    return Conflict(multipliers, tuple(x.name for x, _ in columns), gap, gap <= error)


def _crossed_bounds(problem: Problem) -> Conflict:
    items: list[Variable | Constraint] = [*problem.variables, *problem.constraints]
    gap, name, error = max(
        (b.lower - b.upper, b.name, _rounding_error(b.lower) + _rounding_error(b.upper))
        for b in items
        if b.lower is not None and b.upper is not None and b.lower > b.upper
    )
    return Conflict(NamedVector.of(Names(()), {}), (name,), gap, gap <= error)


def _side(item: Variable | Constraint, multiplier: Fraction) -> Fraction:
    side = item.lower if multiplier > 0 else item.upper
    assert side is not None, "a Farkas proof uses only bounds that exist"
    return side


def _rounding_error(value: Fraction) -> Fraction:
    """Estimate the rounding error of a number from how many decimal digits it has."""
    if value.denominator == 1 or value.denominator > 10**400 or not is_decimal(value):
        return Fraction(0)
    scale = next(10**places for places in count(1) if 10**places % value.denominator == 0)
    if not 10 ** (_FEWEST_DIGITS - 1) <= abs(value) * scale < 10**_MOST_DIGITS:
        return Fraction(0)
    return max(Fraction(1, 2 * scale), _FLOAT_ERROR * abs(value))
