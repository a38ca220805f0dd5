"""Feasible sets, drawn around an anchor point so that most are feasible and many degenerate.

Each variable and constraint has a flag that drops it, and Hypothesis shrinks towards dropping.
Changing a flag leaves the meaning of all other draws intact, whereas shrinking a drawn size would
shift them.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import compress
from typing import NamedTuple, TypeVar

from hypothesis import strategies as st

from ..problem import Constraint, Terms, Variable, sparse

T = TypeVar("T")

# Hypothesis shrinks towards the first entry of a table, and repeats make an entry likelier.
_KEPT = st.sampled_from([False] + [True] * 15)

# A variable is drawn as (lower bound, its value at the anchor, upper bound).
_PLAIN = [(0, 0, None)] * 7 + [(0, 1, None)] * 4 + [(0, 2, None)]
_BELOW = [*_PLAIN, (0, 0, 1), (0, 1, 2), (-1, 1, 1), (1, 1, None), (-2, -1, None), (1, 1, 1)]
_ANY = [*_BELOW, (None, 0, None), (None, 1, None), (None, 0, 0), (None, -1, 2)]
_CROSSED = [*_BELOW, (None, 0, None), (None, 0, 0), (1, 0, 0), (2, 0, -1)]

# A constraint is drawn as the distances of its two bounds below and above its value at the anchor.
_GREATER = [(0, None), (1, None), (2, None), (1, None), (3, None)]
_SIDES = [*_GREATER, (None, 0), (None, 1), (None, 2), (None, 3), (0, 0), (0, 2), (1, 1), (2, 1)]
_CUTTING = [*_GREATER, (-1, None), (-2, None), (-3, None), (-6, None)]
_WAYWARD = [*_CUTTING, (None, 0), (None, -1), (None, -3), (-2, 2), (1, -1), (-1, 0), (None, None)]


@dataclass(frozen=True, slots=True)
class Shape:
    """The options that the caller gave to a strategy."""

    max_variables: int
    max_constraints: int
    bounded: bool
    standard: bool
    coefficients: st.SearchStrategy[Fraction]


class Polyhedron(NamedTuple):
    variables: tuple[Variable, ...]
    constraints: tuple[Constraint, ...]
    kept: list[bool]
    """For each variable that was drawn, whether the problem keeps it."""
    line: bool
    """Whether the last variable was made free, and left out of every constraint."""


class _Family(NamedTuple):
    """A kind of feasible set.

    A cap is a row that limits a sum of variables. If it is the only row, each column of the
    objectives gives a vertex's image, so few variables can have many components.
    """

    variables: st.SearchStrategy[tuple[int | None, int, int | None]]
    sides: st.SearchStrategy[tuple[int | None, int | None]]
    in_cap: st.SearchStrategy[bool] | None
    line: bool = False


def _families(*, standard: bool, bounded: bool) -> st.SearchStrategy[_Family]:
    below, anywhere, crossed = (
        st.sampled_from(_PLAIN if standard else table) for table in (_BELOW, _ANY, _CROSSED)
    )
    sides = st.sampled_from(_GREATER if standard else _SIDES)
    wayward = st.sampled_from(_CUTTING if standard else _WAYWARD)
    polytope = _Family(below, sides, st.just(True))
    uncapped = _Family(anywhere, sides, None)
    with_rays = _Family(anywhere, sides, st.sampled_from([False, True, True, True]))
    perhaps_empty = _Family(crossed, wayward, None)
    if bounded:
        return st.just(polytope)
    with_line = polytope._replace(line=not standard)
    return st.sampled_from(
        [uncapped] * 2 + [polytope] * 3 + [with_rays] * 3 + [perhaps_empty] * 2 + [with_line]
    )


_FAMILIES = {
    (standard, bounded): _families(standard=standard, bounded=bounded)
    for standard in (False, True)
    for bounded in (False, True)
}


def draw_each(draw: st.DrawFn, strategy: st.SearchStrategy[T], kept: list[bool]) -> list[T]:
    """Draw a value for each variable."""
    return list(compress([draw(strategy) for _ in kept], kept))


def terms(row: Sequence[Fraction]) -> Terms:
    return sparse(dict(enumerate(row)))


def draw_polyhedron(draw: st.DrawFn, shape: Shape) -> Polyhedron:
    family = draw(_FAMILIES[shape.standard, shape.bounded])
    in_cap = family.in_cap if shape.max_constraints else None
    # Take the greater of two draws, since problems with very few variables test little.
    width = max(draw(st.integers(1, shape.max_variables)) for _ in range(2))
    height = draw(st.integers(0, shape.max_constraints - (in_cap is not None)))
    kept = [draw(_KEPT) for _ in range(width)]
    kept[0] |= not any(kept)
    present = [draw(_KEPT) for _ in range(height)]

    columns = draw_each(draw, family.variables, kept)
    if family.line:
        columns[-1] = (None, 0, None)
    variables = tuple(
        Variable(f"x{j}", _shifted(0, 1, lower), _shifted(0, 1, upper))
        for j, (lower, _, upper) in enumerate(columns, 1)
    )
    rows = [(draw_each(draw, shape.coefficients, kept), draw(family.sides)) for _ in range(height)]
    rows = list(compress(rows, present))
    if in_cap is not None:
        cap = [Fraction(-inside) for inside in draw_each(draw, in_cap, kept)]
        rows.append((cap, (draw(st.integers(1, 3)), None)))

    constraints = []
    for i, (row, (below, above)) in enumerate(rows, 1):
        if family.line:
            row[-1] = Fraction(0)
        level = sum(a * anchor for a, (_, anchor, _) in zip(row, columns, strict=True))
        constraints.append(
            Constraint(f"r{i}", terms(row), _shifted(level, -1, below), _shifted(level, 1, above))
        )
    return Polyhedron(variables, tuple(constraints), kept, family.line)


def _shifted(level: Fraction | int, sign: int, distance: int | None) -> Fraction | None:
    return None if distance is None else Fraction(level + sign * distance)
