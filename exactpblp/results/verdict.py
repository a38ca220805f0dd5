"""What `assess` finds, for people and as JSON."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal, TypeAlias, get_args

from ..check import Json, get, number, require, show, typed
from ..exact.quadratic import ExtendedReal
from ..exact.rationals import Vector
from ..problem import Range
from . import fields
from .base import Answer
from .encoding import encode
from .layout import Cell, Layout
from .parts import NamedVector

Kind: TypeAlias = Literal["constraint", "bound", "integrality"]


@dataclass(frozen=True, slots=True)
class Violation:
    """A constraint that a plan breaks, or a variable whose bound or integrality it breaks."""

    kind: Kind
    name: str
    value: Fraction
    """The value of the constraint's left side, or of the variable."""
    bound: Fraction
    """The bound that the value passes, or the nearest integer."""
    amount: Fraction
    """The distance between the value and the bound."""
    rounding: bool
    """Whether the amount is so small that rounded numbers would explain it."""


@dataclass(frozen=True, slots=True)
class ParameterInterval:
    """An interval of λ, which may be a single value. An infinite end is not included."""

    lower: ExtendedReal
    upper: ExtendedReal
    includes_lower: bool
    includes_upper: bool

    def __contains__(self, value: ExtendedReal) -> bool:
        if value in (self.lower, self.upper):
            return self.includes_lower if value == self.lower else self.includes_upper
        return self.lower < value < self.upper

    def __str__(self) -> str:
        return _interval(Layout(abbreviate=False), self)


@dataclass(frozen=True, kw_only=True, repr=False)
class Verdict(Answer):
    """The findings of `assess`."""

    kind = "assess"

    objectives: tuple[str, ...]
    range: Range | None
    """The range of λ, if the problem has λ."""
    relaxed: bool
    violations: tuple[Violation, ...]
    efficient: tuple[ParameterInterval, ...] | None
    """Where the plan is efficient, in order. Without λ this is all of [0, ∞), or nothing.

    None if that is not known: the verdict is `stopped`, or an integer model is judged at one λ.
    """
    at: Fraction | None = None
    image: Vector | None = None
    """The plan's objective values, if there is no λ or `at` gives it."""
    better: NamedVector | None = None
    """A plan that dominates the user's plan there. It is efficient, unless no plan is."""
    better_image: Vector | None = None
    stopped: bool = False
    """Whether the time limit came before efficiency was decided."""
    parameter_in: str | None = None
    """It is "constraints" if λ is in the constraints, so that feasibility depends on it."""
    feasible_for: Range | None = None
    """With λ in the constraints: the least and the greatest λ at which the plan is feasible.

    The violations are then those at `at`. If no λ will do, this is None, and `at` is always set.
    """
    tolerance: Fraction | None = None
    moved_to: NamedVector | None = None
    """With a tolerance: the feasible point to which the plan was moved, if there is one.

    The rest of the verdict is then about this point.
    """

    @property
    def feasible(self) -> bool:
        """Whether the plan has no violation."""
        return not self.violations

    @property
    def dominated(self) -> bool | None:
        """Whether another plan is better at `at`, or in a problem without λ. None if not judged."""
        return None if self.image is None else self.better is not None

    @property
    def version(self) -> int:
        """A verdict needs version 3 of the result format."""
        return 3

    def _data(self) -> dict[str, Any]:
        data = {"feasible": self.feasible, "efficient": encode(self.efficient)}
        data["objectives"] = self.objectives
        if self.range is not None:
            data["range"] = encode(self.range)
        if self.parameter_in is not None:
            data["parameter_in"] = self.parameter_in
        if self.feasible_for is not None:
            data["feasible_for"] = encode(self.feasible_for)
        if self.violations:
            data["violations"] = encode(self.violations)
        if self.at is not None:
            data["at"] = encode(self.at)
        if self.image is not None:
            data |= {"image": encode(self.image), "dominated": self.dominated}
        if self.better is not None:
            data["better"] = {"x": encode(self.better), "image": encode(self.better_image)}
        if self.tolerance is not None:
            data["tolerance"] = encode(self.tolerance)
        if self.moved_to is not None:
            data["moved_to"] = encode(self.moved_to)
        if (point := self.moved_to if self.better is None else self.better) is not None:
            data["variables"] = [*point]
        flags = {"relaxed": self.relaxed, "stopped": self.stopped}
        return data | {key: True for key, flag in flags.items() if flag}

    def _lines(self, out: Layout) -> list[str]:
        lines = self._efficiency(out) if self.feasible else self._infeasibility(out)
        if self.moved_to is not None:
            lines.append(
                "This is about an exactly feasible point within the tolerance of the plan, "
                "which --json gives as moved_to."
            )
        if self.feasible_for is not None:
            lines.append(f"The plan is feasible for λ in {out.interval(*self.feasible_for)}.")
        if self.relaxed:
            lines.append("This is the relaxation: the model's integrality was dropped.")
        return lines + self._tables(out)

    def _infeasibility(self, out: Layout) -> list[str]:
        count = len(self.violations)
        there = (
            f" at λ = {out.number(self.at)}" if self.parameter_in and self.at is not None else ""
        )
        lines = [f"Infeasible: the plan has {count} violation{'s' * (count != 1)}{there}."]
        if self.parameter_in and self.feasible_for is None:
            lines.append("No λ of the range makes it feasible.")
        if self.tolerance is not None and self.stopped:
            lines.append("Stopped: it is not decided whether a feasible point is near.")
        elif self.tolerance is not None:
            lines.append("No feasible point is within the tolerance of the plan.")
        elif all(violation.rounding for violation in self.violations):
            lines.append("That is at the level of rounding.")
            lines.append("Give exact values such as 100/3, or floats with --snap (snap=True).")
            lines.append("Or have a feasible point nearby judged: --tolerance 1e-6 (tolerance=).")
        return lines

    def _efficiency(self, out: Layout) -> list[str]:
        if self.stopped:
            return ["Stopped: the plan is feasible, but its efficiency is not decided."]
        state = "efficient" if self.better is None else "dominated"
        if self.range is None:
            return [f"Feasible: the plan is {state}."]
        if self.efficient is None:
            summary = "the model has integer variables, so it is judged at one λ only"
        elif self.efficient:
            parts = " and ".join(_interval(out, interval) for interval in self.efficient)
            summary = f"the plan is efficient for λ in {parts}"
        else:
            judged = self.feasible_for or self.range
            summary = f"the plan is dominated at every λ in {out.interval(*judged)}"
        there = [] if self.at is None else [f"At λ = {out.number(self.at)} it is {state}."]
        return [f"Feasible: {summary}.", *there]

    def _tables(self, out: Layout) -> list[str]:
        def broken(v: Violation) -> list[Cell]:
            side = "≥" if v.value < v.bound else "≤"
            need = "an integer" if v.kind == "integrality" else f"{side} {out.number(v.bound)}"
            return [v.name, v.kind, v.value, need, v.amount, "rounding" * v.rounding]

        header = ["name", "kind", "value", "must be", "off by", ""]
        lines = out.table("Violations", header, self.violations, broken)
        images = {"the plan": self.image, "a better plan": self.better_image}
        shown = {heading: image for heading, image in images.items() if image is not None}
        if shown:
            rows = zip(self.objectives, *shown.values(), strict=True)
            lines += out.table("Objectives", ["objective", *shown], rows, list)
        if self.better is not None:
            title, entries = "A better plan (zeros left out)", self.better.nonzero().items()
            table = out.table(title, ["variable", "value"], entries, lambda entry: entry)
            lines += table or ["", "A better plan: all zero"]
        return lines


def verdict_from(data: Json) -> Verdict:
    """Undo `Verdict.to_json`."""
    objectives = fields.distinct(data, "objectives")
    image = fields.numbers_of(len(objectives))
    efficient = better = better_image = None
    if data.get("efficient") is not None:
        efficient = fields.items(data, "efficient", parameter_interval_from)
    if "better" in data:
        better = get(data, "better", get, "x", fields.named(fields.distinct(data, "variables")))
        better_image = get(data, "better", get, "image", image)
    moved_to = None
    if "moved_to" in data:
        moved_to = get(data, "moved_to", fields.named(fields.distinct(data, "variables")))
    verdict = Verdict(
        tolerance=fields.optional(data, "tolerance", number),
        moved_to=moved_to,
        objectives=objectives,
        range=fields.optional(data, "range", fields.extent),
        relaxed=bool(fields.optional(data, "relaxed", fields.flag)),
        violations=fields.items(data, "violations", _violation) if "violations" in data else (),
        efficient=efficient,
        at=fields.optional(data, "at", number),
        image=fields.optional(data, "image", image),
        better=better,
        better_image=better_image,
        stopped=bool(fields.optional(data, "stopped", fields.flag)),
        parameter_in=fields.optional(data, "parameter_in", lambda value: typed(value, str)),
        feasible_for=fields.optional(data, "feasible_for", fields.extent),
    )
    stated = get(data, "feasible", fields.flag)
    require(stated == verdict.feasible, "feasible: it does not agree with the violations")
    return verdict


def parameter_interval_from(item: Json) -> ParameterInterval:
    ends = [get(item, key, lambda value: value) for key in ("lower", "upper")]
    closed = [get(item, key, fields.flag) for key in ("includes_lower", "includes_upper")]
    return ParameterInterval(*fields.interval(ends), *closed)


def _violation(item: Json) -> Violation:
    kind = get(item, "kind", typed, str)
    require(kind in get_args(Kind), f"the kind {show(kind)} is not known")
    value, bound, amount = (get(item, key, number) for key in ("value", "bound", "amount"))
    rounding = get(item, "rounding", fields.flag)
    return Violation(kind, get(item, "name", typed, str), value, bound, amount, rounding)


def _interval(out: Layout, part: ParameterInterval) -> str:
    return out.interval(part.lower, part.upper, (part.includes_lower, part.includes_upper))
