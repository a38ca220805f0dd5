"""Limits on objectives, as a result records them."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from ..check import Json, get, number, require, typed
from ..derived import Limits
from ..problem import Problem, Sense
from . import fields
from .layout import Layout, printable


@dataclass(frozen=True, slots=True)
class Limit:
    """The worst value allowed for an objective."""

    objective: str
    value: Fraction


def named_limits(problem: Problem, limits: Limits) -> tuple[Limit, ...]:
    return tuple(Limit(problem.objectives[k].name, value) for k, value in limits.items())


def limits_from(data: Json, objectives: Sequence[str]) -> tuple[Limit, ...]:
    """Read the key `limits` of a result."""

    def limit(item: Json) -> Limit:
        require(get(item, "objective", typed, str) in objectives, "there is no such objective")
        return Limit(item["objective"], get(item, "value", number))

    return fields.items(data, "limits", limit)


def limits_sentence(
    out: Layout, limits: Sequence[Limit], objectives: Sequence[str], senses: Sequence[Sense]
) -> str:
    def inequality(limit: Limit) -> str:
        sign = "≤" if senses[objectives.index(limit.objective)] == "min" else "≥"
        return f"{printable(limit.objective)} {sign} {out.number(limit.value)}"

    return f"Only points with {' and '.join(map(inequality, limits))} are considered."
