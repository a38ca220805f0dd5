"""The gap of an answer that is not exact, and what it means in the objectives' own units."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import ROUND_UP, Context
from fractions import Fraction

from ..check import Json, get, number, require, vector
from ..exact.rationals import Vector, format_rational
from .layout import decimal, printable

OPENING = "Within a gap of"
_DIGITS = 3


@dataclass(frozen=True, slots=True)
class Gap:
    """At each weight w that has an optimum, a listed point is within value·(w·scale) of it."""

    value: Fraction
    scale: Vector
    """One entry for each lifted objective: (c₁, c₂, d) or (c₁, c₂, d₁, d₂) if there is λ."""


def gap_from(item: Json, length: int) -> Gap:
    value = get(item, "value", number)
    require(value > 0, "value: it must be positive")
    return Gap(value, get(item, "scale", vector, length))


def gap_sentence(
    gap: Gap,
    objectives: Sequence[str],
    alpha: Vector | None = None,
    *,
    rays: bool,
    cone: bool = False,
) -> str:
    """Say by how much each objective may be off. With λ, `alpha` is the result's."""
    k = len(objectives)
    bases = [gap.value * s for s in gap.scale[:k]]
    slopes = [gap.value * s for s in gap.scale[k:]] or [Fraction(0)] * k
    if alpha is not None:
        slopes = [a * slopes[0] for a in alpha]

    def bound(name: str, base: Fraction, slope: Fraction) -> str:
        growth = f" + {_rounded_up(slope)}·λ" if slope else ""
        return f"{_rounded_up(base)}{growth} in {printable(name)}"

    bounds = [*map(bound, objectives, bases, slopes)]
    listing = " and ".join(filter(None, [", ".join(bounds[:-1]), bounds[-1]]))
    return (
        f"{OPENING} {format_rational(gap.value)}, not exact: for any feasible point, some "
        f"mixture of the listed points{' and directions' * rays} is worse"
        f"{', in the order of the cone,' * cone} by at most {listing}."
    )


def _rounded_up(value: Fraction) -> str:
    """Round to a few digits, away from 0, so that a bound stays true."""
    rounded = Context(_DIGITS, ROUND_UP).divide(value.numerator, value.denominator)
    return decimal(Fraction(rounded), _DIGITS)
