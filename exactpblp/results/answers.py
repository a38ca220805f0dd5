"""The results of `solve`, `decompose` and `solve_lp`."""

import hashlib
from abc import abstractmethod
from collections.abc import Iterable, Iterator, Mapping, Sized
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any, TypedDict

from ..errors import InputError
from ..exact.quadratic import ExtendedReal, Quadratic, Real
from ..exact.rationals import Vector, format_rational, to_rational
from ..problem import OracleProblem, Problem, Range, Sense
from . import axis, tables
from .base import Answer
from .certificate import Certificate
from .conflict import Conflict
from .encoding import outline
from .gaps import Gap, gap_sentence
from .incidence import Incidence
from .layout import Layout, label
from .limits import Limit, limits_sentence
from .parts import (
    Breakpoint,
    Component,
    Direction,
    Front,
    NamedVector,
    ParametricDirection,
    Piece,
    Progress,
    Ranges,
    Reason,
    Solution,
    Status,
)
from .ranges import Ranged, ranges_table, uniqueness
from .sharing import by_identity
from .tables import Table


@dataclass(frozen=True, kw_only=True, repr=False)
class Result(Answer):
    """What the answer to every solved problem has."""

    status: Status
    objectives: tuple[str, ...]
    senses: tuple[Sense, ...]
    variables: tuple[str, ...]
    relaxed: bool = False
    """Whether this answers the relaxation of a model with integer variables."""
    integers: tuple[str, ...] | None = None
    """The integer variables, if any. Weighted sums see the feasible points' convex hull."""
    oracle: bool | None = None
    """True if a function stood in for the model. The answer is then as right as that function."""
    conflict: Conflict | None = field(default=None, compare=False)
    """One reason why the problem is infeasible, unless only integrality makes it infeasible."""
    progress: Progress | None = None
    """How far the run came, if it was stopped."""
    ranged: tuple[str, ...] | None = None
    """The variables whose ranges were asked for, if any were."""
    certificate: Mapping[str, Any] | None = field(default=None, hash=False)
    """The problem and the proof as JSON data, if they were asked for. It is made when read."""

    def __post_init__(self) -> None:
        if type(self.certificate) is dict:
            object.__setattr__(self, "certificate", Certificate(self.certificate))

    @property
    def version(self) -> int:
        """The lowest version of the result format that can hold this result."""
        if self.ranged is not None:
            return 3
        return 2 if self.integers or self.oracle else 1

    @cached_property
    def fingerprint(self) -> str:
        """A SHA-256 of the part of the answer that is unique, whatever computed it."""
        digest = hashlib.sha256()
        for line in [f"{self.kind} {self.status}", *sorted(self._unique_facts())]:
            digest.update(f"{line}\n".encode())
        return digest.hexdigest()

    def _data(self) -> dict[str, Any]:
        data: dict[str, Any] = outline(self)
        data["fingerprint"] = self.fingerprint
        if self.certificate is not None:
            data["certificate"] = data.pop("certificate")  # The longest part goes last.
        return data

    def _variable_names(self) -> tuple[str, ...]:
        return self.variables

    def _lines(self, out: Layout) -> list[str]:
        opening = self._opening(out)
        shown = [line for table in self._tables(out) for line in table.text(out)]
        return opening + shown + self._uniqueness(out)

    def _uniqueness(self, out: Layout) -> list[str]:
        """Return the lines that say whether other points have the same images."""
        if self.status != Status.OPTIMAL or not (points := self._ranges()):
            return []
        if self.ranged is None:
            advice = "; --ranges (ranges=True) tells whether others have the same image"
            return ["", f"x is one witness{'' if self.oracle else advice}."]
        sentence = uniqueness(points, len(self.ranged) == len(self.variables))
        return [*ranges_table(points).text(out), "", sentence]

    def _ranges(self) -> Ranged:
        """Return the points that can have ranges."""
        return []

    def _opening(self, out: Layout) -> list[str]:
        """Return the lines that come before the tables."""
        lines = [f"{self.status.capitalize()}: {self._summary(out)}"]
        if self.conflict:
            lines += self.conflict.sentences(out)
        if self.progress and self.kind != "lp":
            after = f"After {self.progress.seconds:.0f} s, {self._extent_of_work(self.progress)}."
            lines.append(f"THIS IS NOT THE WHOLE ANSWER. {after}")
        if self.relaxed:
            lines.append("This is the relaxation: the model's integrality was dropped.")
        of_hull = self.kind in ("solve", "decompose") and (self.integers or self.oracle)
        if of_hull and self.status == Status.OPTIMAL:
            lines.append(self._supported_only())
        if self.oracle:
            lines.append("The answer is as right as the oracle's function, and has no certificate.")
        return lines

    def _supported_only(self) -> str:
        return SUPPORTED_ONLY

    def _extent_of_work(self, progress: Progress) -> str:
        found = count(range(progress.found), "image")
        return f"{float(progress.proven):.2%} of the weight set was proven and {found} found"

    def _repr_html_(self) -> str | None:
        from ..pictures.notebook import html

        return html(self)

    @abstractmethod
    def _unique_facts(self) -> Iterable[str]: ...

    @abstractmethod
    def _summary(self, out: Layout) -> str: ...

    @abstractmethod
    def _tables(self, out: Layout) -> list[Table]: ...


class Heading(TypedDict):
    objectives: tuple[str, ...]
    senses: tuple[Sense, ...]
    variables: tuple[str, ...]
    relaxed: bool
    integers: tuple[str, ...] | None
    oracle: bool | None


def heading(problem: Problem) -> Heading:
    """Return what every result says of its problem."""
    return Heading(
        objectives=tuple(f.name for f in problem.objectives),
        senses=tuple(f.sense for f in problem.objectives),
        variables=tuple(x.name for x in problem.variables),
        relaxed=problem.relaxed,
        integers=problem.integers or None,
        oracle=isinstance(problem, OracleProblem) or None,
    )


SUPPORTED_ONLY = "These are the extreme supported points. Other efficient points are not listed."
NO_POINT = "no point satisfies the constraints."


@dataclass(frozen=True, kw_only=True, repr=False)
class WeightSetResult(Result):
    """What the answers of `solve` and `decompose` have in common."""

    limits: tuple[Limit, ...] | None = None
    """The limits on objectives. Each is a constraint of the problem, named after its objective."""
    gap: Gap | None = None
    """If the answer is not exact, how near it is. The other fields then describe the listed points
    and their mixtures."""

    @property
    def version(self) -> int:
        """Limits and a gap need version 3 of the result format."""
        return 3 if self.limits or self.gap else super().version

    def _opening(self, out: Layout) -> list[str]:
        return super()._opening(out) + self._conditions(out)

    def _supported_only(self) -> str:
        if self.gap:
            return "These are supported points. A mixture of them need not be feasible."
        return SUPPORTED_ONLY

    def _conditions(self, out: Layout) -> list[str]:
        """Return sentences on limits and a gap, so that no reader overlooks them."""
        sentences = []
        if self.limits:
            sentences.append(limits_sentence(out, self.limits, self.objectives, self.senses))
        if self.gap and self.status == Status.OPTIMAL:
            sentences.append(self._gap_sentence(self.gap))
        elif self.gap and self.status == Status.STOPPED:
            sentences.append(f"The run aims at a gap of {format_rational(self.gap.value)}.")
        return sentences

    @abstractmethod
    def _gap_sentence(self, gap: Gap) -> str: ...


@dataclass(frozen=True, kw_only=True, repr=False)
class ParametricResult(WeightSetResult):
    """The answer to a parametric LP with one or two objectives, for all λ of a range."""

    kind = "solve"

    range: Range
    alpha: Vector | None
    """The α of D = α·d, where d is the first slope that is not constant. None for a general D."""
    solutions: tuple[Solution, ...] = ()
    breakpoints: tuple[Breakpoint, ...] = ()
    directions: tuple[ParametricDirection, ...] = ()
    fronts: tuple[Front, ...] = ()
    """The fronts that were asked for when solving. `at` gives any other front."""
    reason: Reason | None = None

    def at(self, value: object) -> list[tuple[Real, ...]]:
        """Return the front at this λ, in ascending order. It is rational if λ is."""
        self._require_whole("fronts")
        point = value if isinstance(value, Quadratic) else rational_parameter(value)
        require_in_range(point, self.range)
        return sorted({s.image(point) for s in self.solutions if axis.on_front(s, point)})

    @cached_property
    def pieces(self) -> tuple[Piece, ...]:
        """The partition of the range into parts on which one set of solutions serves."""
        self._require_whole("pieces")
        return tuple(axis.pieces(self.solutions, self.breakpoints, self.range, not self.alpha))

    def _gap_sentence(self, gap: Gap) -> str:
        return gap_sentence(gap, self.objectives, self.alpha, rays=bool(self.directions))

    def _ranges(self) -> Ranged:
        return [(label(i), solution.ranges) for i, solution in enumerate(self.solutions)]

    def _require_whole(self, what: str) -> None:
        if self.status == Status.STOPPED:
            raise InputError(f"the run was stopped, so its {what} are not known")

    def _unique_facts(self) -> Iterator[str]:
        for solution in self.solutions:
            for lower, upper in solution.intervals:
                if isinstance(lower, Fraction) and lower == upper:
                    yield fact("point", lower, *solution.image(lower))
                else:
                    yield fact("solution", *solution.base, *solution.slope, lower, upper)
        for point in self.breakpoints:
            yield fact(f"breakpoint {point.belongs}", point.value)

    def _summary(self, out: Layout) -> str:
        if self.status == Status.INFEASIBLE:
            return NO_POINT
        if self.status == Status.STOPPED:
            return f"{count(self.solutions, 'solution')} proven so far; the breakpoints are open."
        if self.reason == Reason.NO_OPTIMUM:
            return "the problem is feasible, but no weighted sum has an optimum at any λ."
        if self.reason == Reason.NO_EXTREME_IMAGE:
            return "some weighted sums have an optimum, but no λ has an extreme image."
        return f"{count(self.solutions, 'solution')}, {count(self.breakpoints, 'breakpoint')}."

    def _tables(self, out: Layout) -> list[Table]:
        solutions, names = self.solutions, self.objectives
        if self.status == Status.STOPPED:
            return [tables.solutions(solutions, names)]
        return [
            tables.solutions(solutions, names),
            tables.breakpoints(self.breakpoints),
            tables.pieces(self.pieces if solutions else ()),
            tables.value_function(out, solutions if len(names) == 1 else ()),
            tables.parametric_directions(self.directions, names),
            *(tables.fronts(solutions, names, [front.value]) for front in self.fronts),
        ]


@dataclass(frozen=True, kw_only=True, repr=False)
class DecompositionResult(WeightSetResult):
    """The extreme nondominated images of a multi-objective LP, and their weights."""

    kind = "decompose"

    components: tuple[Component, ...] = ()
    directions: tuple[Direction, ...] = ()
    cone_directions: tuple[Vector, ...] = ()
    """The extreme directions of the upper image that come from the ordering cone alone."""
    interior: Vector | None = None
    """With an ordering cone, the c inside it by which the weights are scaled to w·c = 1."""
    reason: Reason | None = None

    @cached_property
    def neighbours(self) -> tuple[tuple[int, ...], ...]:
        """For each component, the indices of those that share a facet with it, in ascending order.

        Their images are the ones joined to its image by an edge of the upper image.

        >>> from exactpblp import decompose, example
        >>> decompose(example("four-components-case1")).neighbours
        ((1, 3), (0, 2), (1, 3), (0, 2))
        """
        if self.status == Status.STOPPED:
            raise InputError("the run was stopped, so the neighbours are not known")
        directions = [*(d.image for d in self.directions), *self.cone_directions]
        return Incidence(self.components, directions, self.senses).adjacent_components()

    def _gap_sentence(self, gap: Gap) -> str:
        cone = self.interior is not None
        return gap_sentence(gap, self.objectives, rays=bool(self.directions), cone=cone)

    def _ranges(self) -> Ranged:
        return [(f"y{i}", component.ranges) for i, component in enumerate(self.components)]

    def _unique_facts(self) -> Iterator[str]:
        spell = by_identity(_numbers)
        for component in self.components:
            start = fact("weight", *component.image)
            yield from (start + spell(weight) for weight in component.weights)

    def _summary(self, out: Layout) -> str:
        if self.status == Status.INFEASIBLE:
            return NO_POINT
        if self.reason == Reason.NO_OPTIMUM:
            return "the problem is feasible, but no weighted sum has an optimum."
        if self.reason == Reason.NO_EXTREME_IMAGE:
            return "some weighted sums have an optimum, but there is no extreme image."
        so_far = " proven so far" * (self.status == Status.STOPPED)
        noun = "nondominated image" if self.gap else "extreme nondominated image"
        return f"{count(self.components, noun)}{so_far}."

    def _tables(self, out: Layout) -> list[Table]:
        # Without rays or a cone, the directions are the unit vectors, which go without saying.
        of_cone = self.cone_directions if self.directions or self.interior else ()
        return [
            tables.components(self.components, self.objectives),
            tables.weights(self.components, self.objectives, self.interior),
            tables.directions(self.directions, of_cone, self.objectives),
        ]


@dataclass(frozen=True, kw_only=True, repr=False)
class LPResult(Result):
    """The answer to a linear program with one objective."""

    kind = "lp"

    constraints: tuple[str, ...]
    value: Fraction | None = None
    x: NamedVector | None = None
    """An optimal point. In an unbounded problem it is where the ray starts, and after a stop it is
    the best point that was found."""
    duals: NamedVector | None = None
    """By constraint: the objective is duals·A + reduced costs."""
    ray: NamedVector | None = None
    farkas: NamedVector | None = None
    """By constraint: multipliers, positive for lower bounds, whose sum no x can satisfy."""
    ranges: Ranges | None = None
    """On request, how far the optimal x can move without changing any objective's value."""

    def _ranges(self) -> Ranged:
        return [("x", self.ranges)]

    best: Fraction | None = None
    """After a stop in an integer model, the value at `x`. `value` is only for a proven optimum."""
    bound: Fraction | None = None
    """After a stop in an integer model, a proven bound: no feasible point has a better value."""

    @property
    def version(self) -> int:
        """The lowest version of the result format that can hold this result."""
        return super().version if self.best is None and self.bound is None else 3

    def _unique_facts(self) -> list[str]:
        return [] if self.value is None else [fact("value", self.value)]

    def _summary(self, out: Layout) -> str:
        if self.value is not None:
            return f"the value is {out.number(self.value)}."
        if self.status == Status.STOPPED:
            if self.best is None and self.bound is None:
                return "the time limit came before any answer was proven."
            return "the time limit came before the answer was complete."
        if self.status == Status.UNBOUNDED:
            return "the problem is feasible, but has no optimum."
        if self.farkas is not None and not self.farkas.nonzero():
            return "a lower bound lies above its upper bound."
        return NO_POINT

    def _opening(self, out: Layout) -> list[str]:
        lines = super()._opening(out)
        if self.best is not None:
            lines.append(f"The best point found has the value {out.number(self.best)}.")
        elif self.bound is not None:
            lines.append("No feasible point was found.")
        if self.bound is not None:
            side = "below" if self.senses[0] == "min" else "above"
            lines.append(f"No feasible point has a value {side} {out.number(self.bound)}.")
        return lines

    def _tables(self, out: Layout) -> list[Table]:
        titles = {Status.UNBOUNDED: "Feasible point", Status.STOPPED: "Best point found"}
        point = titles.get(self.status, "Solution")
        return [
            tables.named_vector(point, "variable", self.x),
            tables.named_vector("Duals", "constraint", self.duals),
            tables.named_vector("Ray", "variable", self.ray),
            tables.named_vector("Farkas multipliers", "constraint", self.farkas),
        ]


def rational_parameter(value: object) -> Fraction:
    try:
        return to_rational(value)
    except InputError as error:
        raise InputError(f"bad value of λ: {error.cause}") from None


def require_in_range(value: Real, extent: Range) -> None:
    if value < extent[0] or value > extent[1]:
        out = Layout(abbreviate=True)
        raise InputError(f"λ = {out.number(value)} is outside the range {out.interval(*extent)}")


def fact(word: str, *numbers: ExtendedReal) -> str:
    return word + _numbers(numbers)


def _numbers(numbers: tuple[ExtendedReal, ...]) -> str:
    return " ".join(["", *map(_canonical, numbers)])


def _canonical(number: ExtendedReal) -> str:
    if isinstance(number, Quadratic):
        return f"root({','.join(map(format_rational, (*number.polynomial, number.root)))})"
    return format_rational(number)


def count(items: Sized, noun: str) -> str:
    return f"{len(items)} {noun}{'s' * (len(items) != 1)}"
