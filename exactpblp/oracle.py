"""All that the method needs of a problem: the best image at a weight, and the proof of it.

Oracles see every objective as one to minimise, and without its constant. A `witness` and a
`proof` are opaque to callers, which only store them and pass them back to the oracle or backend.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from operator import mul
from typing import Any, Protocol, TypeAlias, TypeVar

from .deadline import Deadline
from .derived import Limits
from .exact.rationals import Vector, Weight
from .problem import Problem
from .results.conflict import Conflict
from .results.parts import NamedVector

Json: TypeAlias = dict[str, Any]
AnyResult = TypeVar("AnyResult")


@dataclass(slots=True, eq=False)
class Point:
    """A feasible point, whose image is costs / denominator."""

    costs: tuple[int, ...]
    denominator: int
    witness: Any

    def beats(self, other: "Point", weight: Weight) -> bool:
        """Whether this point has a strictly lower weighted sum than the other point."""
        here, there = sum(map(mul, weight, self.costs)), sum(map(mul, weight, other.costs))
        return here * other.denominator < there * self.denominator

    def value(self, weight: Weight) -> Fraction:
        """Return the weighted sum of the costs."""
        return Fraction(sum(map(mul, weight, self.costs)), self.denominator)

    def image(self, problem: Problem) -> Vector:
        """Return the values of the objectives, with the user's signs and constants."""
        image = []
        for f, cost in zip(problem.objectives, self.costs, strict=True):
            value = Fraction(f.sign * cost, self.denominator)
            image.append(value + f.base.constant if f.base.constant else value)
        return tuple(image)

    def __reduce__(self) -> tuple[type["Point"], tuple[object, ...]]:
        # Workers send thousands of points, and this pickles several times as fast as the default.
        return Point, (self.costs, self.denominator, self.witness)


@dataclass(slots=True, eq=False)
class Ray:
    """A ray of the feasible set, along which the objectives change by these integers."""

    costs: tuple[int, ...]
    witness: Any


@dataclass(slots=True, eq=False)
class Optimal:
    """No feasible point beats the hint."""

    proof: Any


@dataclass(slots=True, eq=False)
class Infeasible:
    proof: Any


Answer: TypeAlias = Point | Ray | Optimal | Infeasible


class Oracle(Protocol):
    def minimise(self, weight: Weight, hint: Point | None, deadline: Deadline) -> Answer:
        """Improve on the hint, a point that some oracle of the same problem has returned.

        The answer is a point that beats the hint, a ray along which the weighted sum falls, or
        `Optimal`. Without a hint the answer is any feasible point, or `Infeasible`. A point
        need not be optimal, but the better it is, the fewer calls follow.
        """


class LazyVertex(Protocol):
    """A weight w with a value t, whose exact coordinates may be costly to compute."""

    @property
    def weight(self) -> Weight: ...

    @property
    def rough_weight(self) -> Weight:
        """Nearly a positive multiple of w. It costs nothing, and may only propose."""

    def is_cut_off_by(self, point: Point) -> bool:
        """Whether the weighted sum at the point is below t. This is exact, and mostly cheap."""


class LazyOracle:
    """An oracle that can often find a better point without reading the exact weight."""

    def minimise_at(self, vertex: LazyVertex, hint: Point, deadline: Deadline) -> Answer:
        """Answer as `Oracle.minimise` does, for a hint whose weighted sum is the vertex's t."""
        raise NotImplementedError


class Backend(Protocol):
    """A problem without λ, its oracle, and the meaning of that oracle's witnesses and proofs.

    A backend pickles, so that workers can have a copy. Callers never test its class.
    """

    @property
    def problem(self) -> Problem: ...

    @property
    def oracle(self) -> Oracle: ...

    @property
    def gains_from_kernel(self) -> bool:
        """Whether the oracle is faster where the compiled kernel is built."""

    def limited(self, limits: Limits) -> "Backend":
        """Return the backend of `derived.limited(problem, limits)`, reusing what is built here.

        This backend stays usable. The points of one backend are no hints for the other.
        """

    # For results.

    def x(self, found: Point | Ray) -> NamedVector:
        """Return the values of the user's variables."""

    def with_variables(self, result: AnyResult) -> AnyResult:
        """Complete a result with the names of variables that are known only after the solve."""

    def duals(
        self, proof: Any, weight: Weight, deadline: Deadline
    ) -> tuple[Mapping[int, int], int] | None:
        """Return the duals in a proof of optimality by constraint, and their denominator.

        They are for the objectives as minimised. None means that this kind of proof has no duals.
        """

    def farkas(self, proof: Any) -> Mapping[int, Fraction] | None:
        """Return the Farkas vector in a proof of infeasibility by constraint, if it is one."""

    def conflict(self, proof: Any) -> Conflict | None:
        """Explain a proof of infeasibility, unless only integrality makes the problem so."""

    # For certificates. Each of these gives what `encode` of results/encoding.py turns into the
    # JSON data of docs/certificates.md. Long parts are made only when they are written.

    def optimality(self, proof: Any, weight: Weight, deadline: Deadline) -> Any:
        """Return a vertex of an envelope: a multiple of the weight, and its duals or tree."""

    def infeasibility(self, proof: Any) -> Json:
        """Return the keys of a certificate that show that no point is feasible."""

    def definitions(self) -> Json:
        """Return the keys of a certificate that the proofs of optimality refer to."""

    # For checkpoints.

    def encode(self, witness: Any) -> object:
        """Turn a witness, or a proof of optimality, into JSON data in the user's own terms."""

    def decode(self, data: Any) -> Any:
        """Undo `encode`. Raise ValueError, TypeError or LookupError if the data make no sense."""


def optimum(
    oracle: Oracle, weight: Weight, deadline: Deadline, start: Point | None = None
) -> tuple[Point, Ray | Optimal] | Infeasible:
    """Solve one weighted sum. Return the last point, with its proof or the ray that leaves it."""
    while isinstance(answer := oracle.minimise(weight, start, deadline), Point):
        start = answer
    if isinstance(answer, Infeasible):
        return answer
    assert start is not None
    return start, answer
