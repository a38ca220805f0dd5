"""What `assess` finds, for people and as JSON."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, TypeAlias

from ..exact.quadratic import ExtendedReal
from ..exact.rationals import Vector
from ..problem import Range
from ..results.encoding import encode, json_text
from ..results.layout import Cell, Layout
from ..results.parts import NamedVector

Kind: TypeAlias = Literal["constraint", "bound", "integrality"]


@dataclass(frozen=True, slots=True)
class Violation:
    """A constraint that a plan breaks, or a variable whose bound or integrality it breaks."""

    kind: Kind
    name: str
    value: Fraction
    """That of the constraint's left side, or of the variable."""
    bound: Fraction
    """The bound that it passes, or the nearest integer."""
    amount: Fraction
    """The distance between the two."""
    rounding: bool
    """Whether it is so small that rounded numbers would explain it."""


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
class Verdict:
    """The findings of `assess`. `str` is the whole report, and `repr` abbreviates it."""

    objectives: tuple[str, ...]
    range: Range | None
    """That of λ, if the problem has λ."""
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
    """A plan that dominates it there, if one does. That one is efficient, unless none is."""
    better_image: Vector | None = None
    stopped: bool = False
    """Whether the time limit came before efficiency was decided."""

    @property
    def feasible(self) -> bool:
        """Whether the plan has no violation."""
        return not self.violations

    def to_json(self) -> str:
        """Return what `assess --json` prints."""
        data = {"feasible": self.feasible, "efficient": encode(self.efficient)}
        if self.violations:
            data["violations"] = encode(self.violations)
        if self.at is not None:
            data["at"] = encode(self.at)
        if self.image is not None:
            data |= {"image": encode(self.image), "dominated": self.better is not None}
        if self.better is not None:
            data["better"] = {"x": encode(self.better), "image": encode(self.better_image)}
        flags = {"relaxed": self.relaxed, "stopped": self.stopped}
        return json_text(data | {key: True for key, flag in flags.items() if flag})

    def report(self, hint: str | None = None, *, digits: int | None = None) -> str:
        """Return the text for people. The arguments are those of a result's `report`."""
        out = Layout(abbreviate=hint is not None, digits=digits)
        lines = self._efficiency(out) if self.feasible else self._infeasibility()
        if self.relaxed:
            lines.append("This is the relaxation: the model's integrality was dropped.")
        return out.text(lines + self._tables(out), hint)

    def __str__(self) -> str:
        return self.report()

    def __repr__(self) -> str:
        return self.report("print(verdict) shows everything exactly.")

    def _infeasibility(self) -> list[str]:
        count = len(self.violations)
        lines = [f"Infeasible: the plan has {count} violation{'s' * (count != 1)}."]
        if all(violation.rounding for violation in self.violations):
            lines.append("That is at the level of rounding.")
            lines.append("Give exact values such as 100/3, or floats with --snap (snap=True).")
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
            summary = f"the plan is dominated at every λ in {out.interval(*self.range)}"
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


def _interval(out: Layout, part: ParameterInterval) -> str:
    return out.interval(part.lower, part.upper, (part.includes_lower, part.includes_upper))
