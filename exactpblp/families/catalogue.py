"""The families by name, with their options and defaults."""

import math
from collections.abc import Callable, Mapping
from fractions import Fraction
from numbers import Integral
from typing import NamedTuple

from ..errors import InputError
from ..exact.rationals import to_rational
from ..problem import Case, Problem
from . import applied, classical, planted
from .stable_random import StableRandom

_MOST_ENTRIES = 4_000_000
_CASES: dict[str, Case] = {"1": 1, "2": 2, "general": "general"}


class Family(NamedTuple):
    build: Callable[..., Problem]
    defaults: Mapping[str, int | Fraction]


FAMILIES = {
    "dense": Family(classical.dense, {"rows": 10, "columns": 20}),
    "sparse": Family(classical.sparse, {"rows": 20, "columns": 40}),
    "assignment": Family(classical.assignment, {"size": 8}),
    "transportation": Family(classical.transportation, {"rows": 5, "columns": 8}),
    "knapsack": Family(classical.knapsack, {"rows": 1, "columns": 20}),
    "integer": Family(classical.general_integer, {"rows": 5, "columns": 10}),
    "energy": Family(applied.energy, {"size": 24}),
    "portfolio": Family(applied.portfolio, {"rows": 100, "columns": 10}),
    "ties": Family(planted.ties, {"size": 3, "ties": 3}),
    "near-ties": Family(planted.near_ties, {"size": 3, "ties": 3, "distance": Fraction(1, 10**12)}),
    "kinds": Family(planted.kinds, {"size": 3}),
    "many-breakpoints": Family(planted.many_breakpoints, {"size": 20}),
}


def generate(
    family: str,
    *,
    seed: int,
    case: Case | None = None,
    rows: int | None = None,
    columns: int | None = None,
    size: int | None = None,
    ties: int | None = None,
    distance: object = None,
) -> Problem:
    """Make a problem that depends on the arguments alone, on every machine.

    Args:
        family: "dense", "sparse", "transportation", "knapsack", "integer" or "portfolio", with
            `rows` and `columns`; "assignment", "energy", "kinds" or "many-breakpoints", with
            `size`; "ties", with `size` and `ties`; or "near-ties", with `distance` as well.
        case: 1, 2 or "general". Without it, "kinds", "many-breakpoints", "ties" and "near-ties"
            are of case 2, and the others are plain triobjective problems.

    >>> generate("dense", seed=1, rows=20, columns=40, case=2)
    <parametric Problem: objectives 2, constraints 20, variables 40>
    """
    given = {"rows": rows, "columns": columns, "size": size, "ties": ties, "distance": distance}
    options = settings(family, given)
    if case is not None and str(case) not in _CASES:
        raise InputError(f"the case is 1, 2 or 'general', not {case!r}")
    rng = StableRandom(f"{family} {whole_number('seed', seed, least=0)}")
    return FAMILIES[family].build(rng, _CASES.get(str(case)), **options)


def settings(family: str, given: Mapping[str, object]) -> dict[str, int | Fraction]:
    """Check the options that are not None, and take the family's defaults for the rest."""
    if not isinstance(family, str) or family not in FAMILIES:
        raise InputError(f"the family is one of {', '.join(FAMILIES)}, not {family!r}")
    options = dict(FAMILIES[family].defaults)
    for name, value in given.items():
        if value is None:
            continue
        if name not in options:
            raise InputError(f"the family {family} takes {', '.join(options)}, but not {name}")
        options[name] = _distance(value) if name == "distance" else whole_number(name, value, 1)
    side = options.get("size", 0) + options.get("ties", 0)
    if (side**2 or math.prod(options.values())) > _MOST_ENTRIES:
        raise InputError(f"these sizes are past the limit of {_MOST_ENTRIES} entries")
    return options


def whole_number(name: str, value: object, least: int) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        raise InputError(f"{name} must be a whole number from {least} up, not {value!r}")
    return int(value)


def _distance(value: object) -> Fraction:
    try:
        distance = to_rational(value)
    except InputError as error:
        raise InputError(f"bad distance: {error.cause}") from None
    if not 0 < distance < Fraction(1, 2):
        raise InputError(f"the distance must lie strictly between 0 and 1/2, not {value}")
    return distance
