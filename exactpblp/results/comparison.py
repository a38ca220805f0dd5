"""What `compare` finds, for people and as JSON."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from fractions import Fraction
from typing import Any, Literal, NamedTuple, TypeAlias

from ..check import Json, get, number, require, show, typed
from ..exact.quadratic import Real, rounded
from ..exact.rationals import Vector, format_rational
from . import fields
from .base import Answer
from .encoding import encode
from .layout import Cell, Layout, printable
from .limits import Limit
from .parts import Status

Point: TypeAlias = tuple[Real, ...]

_DIGITS = 15


class Cause(StrEnum):
    """Why a claim is spurious."""

    DOMINATED = "dominated"
    NOT_EXTREME = "not-extreme"
    UNATTAINABLE = "unattainable"
    NO_VERTEX = "no-vertex"
    NO_CHANGE = "no-change"
    END_OF_RANGE = "end-of-range"
    OUT_OF_RANGE = "out-of-range"


_WORDING = {
    Cause.DOMINATED: "dominated",
    Cause.NOT_EXTREME: "on a face, but not extreme",
    Cause.UNATTAINABLE: "not attainable",
    Cause.NO_VERTEX: "the upper image has no vertex",
    Cause.NO_CHANGE: "one set of solutions serves around it",
    Cause.END_OF_RANGE: "an end of the range is no breakpoint",
    Cause.OUT_OF_RANGE: "outside the range of λ",
}


class Diagnosis(NamedTuple):
    cause: Cause
    depth: Fraction | None = None
    """How far inside the upper image the point is, as a relative error; negative outside."""


class Ambiguity(NamedTuple):
    """Exact points that the tolerance cannot tell apart, and the claims that match them."""

    exact: tuple[Point, ...]
    claimed: tuple[int, ...]


@dataclass(frozen=True, kw_only=True, repr=False)
class Comparison(Answer):
    """The findings of `compare`. Claims count from 0, and a breakpoint is a point of length 1."""

    kind = "compare"

    status: Status
    """The status of the exact answer."""
    subject: Literal["images", "breakpoints"]
    tolerance: Fraction
    claims: tuple[Vector, ...]
    """Empty in a comparison that is loaded from the JSON of version 0.1.0, which lacks them."""
    matched: int
    missing: tuple[Point, ...]
    """The exact points that no claim matches."""
    spurious: tuple[int, ...]
    """The claims that match no exact point."""
    duplicates: tuple[int, ...]
    """The claims that match only exact points that other claims have already matched."""
    reasons: Mapping[int, Diagnosis]
    """For each spurious claim, why it is no exact point."""
    repeats: Mapping[int, int]
    """For each duplicate, the claim that was matched with the same exact point."""
    ambiguous: tuple[Ambiguity, ...]
    """In each such group, the number of missing or duplicated points is certain, but not which."""
    largest_error: Real | None
    """The largest error of a matched claim."""
    not_extreme: tuple[int, ...] | None = None
    """For an integer model or an oracle, the spurious claims that may well be efficient points.

    They are not extreme, but neither outside the convex hull nor dominated by an extreme image.
    """
    not_extreme_checked: bool = False
    """Whether there are such claims, and the model has shown them all to be nondominated."""
    limits: tuple[Limit, ...] | None = None
    """The limits of the exact result. Only the points that meet them count as feasible."""

    @property
    def agrees(self) -> bool:
        """Whether the claims and the exact points match one to one, `not_extreme` aside."""
        return not (self.missing or self._faulty() or self.duplicates)

    def _faulty(self) -> list[int]:
        return sorted(set(self.spurious).difference(self.not_extreme or ()))

    @property
    def version(self) -> int:
        """The lowest version of the result format that can hold this comparison."""
        if self.limits:
            return 3
        return 1 if self.not_extreme is None else 2

    def _data(self) -> dict[str, Any]:
        findings = {
            "status": self.status,
            "subject": self.subject,
            "tolerance": encode(self.tolerance),
            "matched": self.matched,
            "largest_error": _figure(self.largest_error),
            "missing": encode(self.missing),
            "spurious": self.spurious,
            "duplicates": self.duplicates,
            "reasons": [
                {"claim": i, "cause": cause, "depth": _figure(depth)}
                for i, (cause, depth) in self.reasons.items()
            ],
            "repeats": [{"claim": i, "of": first} for i, first in self.repeats.items()],
            "ambiguous": [{"exact": encode(e), "claimed": c} for e, c in self.ambiguous],
            "claims": encode(self.claims),
            "exact_depths": [encode(depth) for _, depth in self.reasons.values()],
            "exact_largest_error": encode(self.largest_error),
        }
        if self.not_extreme is not None:
            findings["not_extreme"] = self.not_extreme
        if self.not_extreme_checked:
            findings["not_extreme_checked"] = True
        if self.limits:
            findings["limits"] = encode(self.limits)
        return findings

    def _lines(self, out: Layout) -> list[str]:
        return [*self._summary(), *self._conditions(out), *self._tables(out)]

    def _conditions(self, out: Layout) -> list[str]:
        if not self.limits:
            return []
        limits = (f"{out.number(one.value)} on {printable(one.objective)}" for one in self.limits)
        return [f"Only points within the limit {' and the limit '.join(limits)} are considered."]

    def _summary(self) -> list[str]:
        claimed = self.matched + len(self.spurious) + len(self.duplicates)
        lines = [
            f"{'Agrees' if self.agrees else 'Differs'}: {claimed} claimed and "
            f"{self.matched + len(self.missing)} exact {self.subject}.",
            f"Matched {self.matched}, missing {len(self.missing)}, "
            f"spurious {len(self._faulty())}, duplicated {len(self.duplicates)}.",
            f"Tolerance {_size(self.tolerance)}, on |claimed - exact| / max(1, |claimed|) "
            "in each coordinate.",
        ]
        if self.not_extreme and self.not_extreme_checked:
            lines.append(f"Claims that are nondominated, but not extreme: {len(self.not_extreme)}.")
        elif self.not_extreme:
            lines.append(
                f"Claims that are not extreme: {len(self.not_extreme)}. They may be efficient "
                "all the same, which is not checked."
            )
        causes = {self.reasons[i].cause for i in self._faulty()}
        if causes == {Cause.NOT_EXTREME}:
            lines.append(
                "Every spurious claim lies on the front. To grade points that need not be "
                "extreme, use score."
            )
        if self.largest_error is not None:
            lines.append(f"The largest error of a match is {_size(self.largest_error)}.")
        if self.status != Status.OPTIMAL:
            lines.append(f"The problem is {self.status}.")
        return lines

    def _tables(self, out: Layout) -> list[str]:
        digits = out.digits
        uncertain = {point for group in self.ambiguous for point in group.exact}

        def exact(point: Point) -> str:
            text = ", ".join(map(out.number if digits else _short, point))
            return f"({text})" if len(point) > 1 else text

        def claim(i: int) -> list[str]:
            if not self.claims:
                return [str(i), "not saved"]
            numbers = (out.number(c) if digits else rounded(c, _DIGITS) for c in self.claims[i])
            return [str(i), ", ".join(numbers)]

        def spurious(i: int) -> list[str]:
            cause, depth = self.reasons[i]
            return [*claim(i), _WORDING[cause] + (f" (depth {_size(depth)})" if depth else "")]

        def duplicate(i: int) -> list[str]:
            return [*claim(i), str(self.repeats[i])]

        def ambiguity(item: Ambiguity) -> list[Cell]:
            short = len(set(item.exact) & missing)
            return [str(short), [*map(str, item.claimed)], [*map(exact, item.exact)]]

        missing = set(self.missing)
        certain = [point for point in self.missing if point not in uncertain]
        return [
            *out.table("Missing", ["exact"], certain, lambda point: [exact(point)]),
            *out.table("Spurious", ["claim", "at", "why"], self._faulty(), spurious),
            *out.table("Not extreme", ["claim", "at"], self.not_extreme or (), claim),
            *out.table("Duplicates", ["claim", "at", "repeats"], self.duplicates, duplicate),
            *out.table(
                f"Exact {self.subject} too close together to tell apart at this tolerance",
                ["missing", "claims", "exact"],
                self.ambiguous,
                ambiguity,
            ),
        ]


def comparison_from(data: Json) -> Comparison:
    """Undo `Comparison.to_json`. Version 0.1.0 saved no claims, and its errors only rounded."""
    claims = fields.items(data, "claims", _claim) if "claims" in data else ()

    def index(value: object) -> int:
        position: int = typed(value, int)
        require(position >= 0 and (position < len(claims) or not claims), "there is no such claim")
        return position

    def reason(item: Json) -> tuple[int, Diagnosis]:
        depth = fields.optional(item, "depth", number)
        return get(item, "claim", index), Diagnosis(get(item, "cause", fields.choice(Cause)), depth)

    def repeat(item: Json) -> tuple[int, int]:
        return get(item, "claim", index), get(item, "of", index)

    def limit(item: Json) -> Limit:
        return Limit(get(item, "objective", typed, str), get(item, "value", number))

    def ambiguity(item: Json) -> Ambiguity:
        return Ambiguity(fields.items(item, "exact", _point), fields.items(item, "claimed", index))

    reasons = dict(fields.items(data, "reasons", reason))
    if "exact_depths" in data:
        depths = fields.items(data, "exact_depths", _depth)
        require(len(depths) == len(reasons), "exact_depths: one for each reason")
        pairs = zip(reasons.items(), depths, strict=True)
        reasons = {i: Diagnosis(cause, depth) for (i, (cause, _)), depth in pairs}
    subject = get(data, "subject", typed, str)
    require(subject in ("images", "breakpoints"), f"the subject {show(subject)} is not known")
    error = "exact_largest_error" if claims else "largest_error"
    found = Comparison(
        status=get(data, "status", fields.choice(Status)),
        subject=subject,
        tolerance=get(data, "tolerance", number),
        claims=claims,
        matched=get(data, "matched", typed, int),
        missing=fields.items(data, "missing", _point),
        spurious=fields.items(data, "spurious", index),
        duplicates=fields.items(data, "duplicates", index),
        reasons=reasons,
        repeats=dict(fields.items(data, "repeats", repeat)),
        ambiguous=fields.items(data, "ambiguous", ambiguity),
        largest_error=fields.optional(data, error, fields.real),
        not_extreme=fields.items(data, "not_extreme", index) if "not_extreme" in data else None,
        not_extreme_checked=bool(fields.optional(data, "not_extreme_checked", fields.flag)),
        limits=fields.items(data, "limits", limit) if "limits" in data else None,
    )
    require(set(found.reasons) == set(found.spurious), "reasons: one for each spurious claim")
    require(set(found.repeats) == set(found.duplicates), "repeats: one for each duplicate")
    return found


def _depth(value: object) -> Fraction | None:
    return None if value is None else number(value)


def _claim(value: object) -> Vector:
    return tuple(map(number, typed(value, list)))


def _point(value: object) -> Point:
    return tuple(map(fields.real, typed(value, list)))


def _short(value: Real) -> str:
    """Round a long number, to be read against the claims. The JSON has it exactly."""
    text = Layout(abbreviate=False).number(value)
    return text if len(text) <= _DIGITS + 2 else f"≈{rounded(value, _DIGITS)}"


def _size(value: Real) -> str:
    number = Decimal(rounded(value, 3)).normalize()
    return f"{number:f}" if abs(number.adjusted()) < 3 else f"{number:e}"


def _figure(value: Real | None) -> str | None:
    """Write an error for JSON. It may be irrational, so it is rounded, to a fraction."""
    return None if value is None else format_rational(Fraction(Decimal(rounded(value, 3))))
