"""What `score` finds, for people and as JSON."""

import math
from collections import Counter
from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction
from typing import Any, NamedTuple

from ..check import Json, get, number, require, typed
from ..exact.rationals import Extended, Vector
from ..problem import Sense
from . import fields
from .base import Answer
from .encoding import encode
from .layout import Cell, Layout, decimal
from .limits import Limit, limits_from, limits_sentence

_LONGEST_BITS = 50
_DIGITS = 7
_DIGITS_OF_CLAIMS = 15


class ClaimVerdict(StrEnum):
    """Where a claimed point stands."""

    NONDOMINATED = "nondominated"
    """It is within the tolerance of a nondominated point."""
    DOMINATED = "dominated"
    UNATTAINABLE = "unattainable"
    """No feasible point is as good in every objective, even within the tolerance."""


class Hypervolume(NamedTuple):
    """The volumes that the claims and the whole front dominate, up to the reference point."""

    claimed: Fraction
    exact: Fraction


@dataclass(frozen=True, kw_only=True, repr=False)
class Score(Answer):
    """The findings of `score`. Claims count from 0. Unattainable claims count in no indicator."""

    kind = "score"

    objectives: tuple[str, ...]
    senses: tuple[Sense, ...]
    at: Fraction | None
    """The value of λ, if the objectives contain λ."""
    limits: tuple[Limit, ...] | None = None
    """The limits of the exact result. Only the points that meet them count as feasible."""
    tolerance: Fraction
    verdicts: tuple[ClaimVerdict, ...]
    """One for each claim."""
    reference: Vector
    default_reference: bool
    """Whether the reference point was chosen from the front, and not given."""
    hypervolume: Hypervolume
    epsilon: Extended
    """The least t such that the claims, each improved by t, weakly dominate the whole front."""
    found: int
    """How many points of `front` have a claim within the tolerance."""
    continuous: bool
    """Whether the front consists of faces. Then `front` lists only its extreme images."""
    claims: tuple[Vector, ...]
    front: tuple[Vector, ...]
    edges: tuple[tuple[int, int], ...]
    """The bounded edges of a continuous front, by the indices of their ends in `front`."""

    @property
    def share(self) -> Fraction:
        """The share of the points of `front` that were found. It is 1 if there are no points."""
        return Fraction(self.found, len(self.front)) if self.front else Fraction(1)

    @property
    def attainable(self) -> bool:
        """Whether no claim is unattainable."""
        return ClaimVerdict.UNATTAINABLE not in self.verdicts

    @property
    def version(self) -> int:
        """A score needs version 3 of the result format."""
        return 3

    def _data(self) -> dict[str, Any]:
        data: dict[str, Any] = encode(self)
        data["hypervolume"] = dict(zip(Hypervolume._fields, data["hypervolume"], strict=True))
        return data | {"share": encode(self.share)}

    def _lines(self, out: Layout) -> list[str]:
        def row(i: int) -> list[Cell]:
            digits = out.digits or _DIGITS_OF_CLAIMS
            return [str(i), ", ".join(decimal(c, digits) for c in self.claims[i]), self.verdicts[i]]

        header = ["claim", "at", "verdict"]
        return [*self._summary(out), *out.table("Claims", header, range(len(self.claims)), row)]

    def _summary(self, out: Layout) -> list[str]:
        counts = Counter(self.verdicts)
        tally = ", ".join(f"{counts[verdict]} {verdict}" for verdict in ClaimVerdict)
        at = "" if self.at is None else f" at λ = {out.number(self.at)}"
        lines = [f"Scored {len(self.claims)} claim{'s' * (len(self.claims) != 1)}{at}: {tally}."]
        if self.limits:
            lines.append(limits_sentence(out, self.limits, self.objectives, self.senses))
        if not self.front:
            return [*lines, "The problem is infeasible, so its front is empty."]

        claimed, exact = self.hypervolume
        volumes = f"Hypervolume: {_short(out, claimed)} of {_short(out, exact)}"
        if exact:
            volumes += f", which is {_percent(_rounded(claimed) / _rounded(exact))}"
        corner = ", ".join(_short(out, value) for value in self.reference)
        rule = ", by default a tenth of each range past the nadir" * self.default_reference
        points = "extreme images" if self.continuous else "nondominated points"
        lines += [
            f"{volumes}.",
            f"Reference point: ({corner}){rule}.",
            f"Additive ε: {_short(out, self.epsilon)}.",
            f"Found: {self.found} of {len(self.front)} {points}, which is {_percent(self.share)}.",
        ]
        if not self.attainable:
            lines.append("No feasible point is as good as an unattainable claim, so it is a fault.")
        return lines


def score_from(data: Json) -> Score:
    """Undo `Score.to_json`."""
    objectives = fields.distinct(data, "objectives")
    point = fields.numbers_of(len(objectives))
    front = fields.items(data, "front", point)

    def edge(value: list[Any]) -> tuple[int, int]:
        first, second = (typed(end, int) for end in fields.two(value))
        require(0 <= first < second < len(front), "there is no such edge")
        return first, second

    found = Score(
        objectives=objectives,
        senses=fields.items(data, "senses", fields.sense),
        at=fields.optional(data, "at", number),
        limits=limits_from(data, objectives) if "limits" in data else None,
        tolerance=get(data, "tolerance", number),
        verdicts=fields.items(data, "verdicts", fields.choice(ClaimVerdict)),
        reference=get(data, "reference", point),
        default_reference=get(data, "default_reference", fields.flag),
        hypervolume=Hypervolume(
            *(get(data, "hypervolume", get, key, number) for key in Hypervolume._fields)
        ),
        epsilon=math.inf if data.get("epsilon") == "inf" else get(data, "epsilon", number),
        found=get(data, "found", typed, int),
        continuous=get(data, "continuous", fields.flag),
        claims=fields.items(data, "claims", point),
        front=front,
        edges=fields.items(data, "edges", edge),
    )
    require(len(found.senses) == len(objectives), "senses: one for each objective")
    require(len(found.verdicts) == len(found.claims), "verdicts: one for each claim")
    require(0 <= found.found <= len(front), "found: it is not a count of the front's points")
    return found


def _short(out: Layout, value: Extended) -> str:
    """Round a long number, since a volume can have millions of digits. The JSON has it exactly."""
    if isinstance(value, float) or value.denominator.bit_length() <= _LONGEST_BITS // 2:
        return out.number(value)
    return f"≈{decimal(_rounded(value), out.digits or _DIGITS)}"


def _rounded(value: Fraction) -> Fraction:
    """Keep only the leading bits of a long fraction, which are more than any text shows."""
    shortest = min(abs(value.numerator), value.denominator).bit_length()
    shift = max(0, shortest - 4 * _LONGEST_BITS)
    return Fraction(value.numerator >> shift, value.denominator >> shift)


def _percent(share: Fraction) -> str:
    """Round down, so that only a share of exactly 1 is shown as 100%."""
    hundredths = math.floor(share * 10_000)
    return f"{decimal(Fraction(hundredths, 100), len(str(hundredths)))}%"
