"""Check a result of exactpblp against its certificate:  python check.py RESULT

This file needs Python 3.11 and nothing else, and may be copied anywhere. It exits with 0 if the
result is proven, 1 if it is not, 2 if the file is no result, has no certificate or is past a
limit, and 3 on Ctrl-C. docs/certificates.md specifies the format, and gives the proof in full.

Why the checks suffice. Let X be the feasible set, and f the objectives as minimised; with λ, their
bases and slopes. Let W be the weights that the ordering cone, or the range of λ, allows. Then

    K = { (w, t) :  w in W,  and t ≤ w·f(x) for every x in X }

is a pointed cone that determines the answer. Its cells, the facets that are not vertical, are the
extreme images. Its vertices, the extreme rays but the one straight down, are their extreme weights.

The file has three parts, which can be read in turn.

Part I, the reader, turns a file, plain or compact, into typed records. It decides nothing.

Part II, the core, proves what K is. It knows records only. `prove_envelope` takes the steps:
    1. `generator`: duals, or a `Tree` of duals, put a vertex (w, t) into K.
    2. `add_cell`, `add_ray`: a feasible point, or a ray of X, gives a half-space that contains K.
    3. `dimension`: equations limit the dimension of K.
    4. `close`: the vertices and the half-spaces close up, so they are all of K.

Part III derives the claims from K, and `compare` requires the result to say what was derived.
    5. `prove_lp`, `prove_decompose`, `prove_solve`: the answer follows from the definitions.
    6. `Axis`: each cell tells at which λ its point is on the front.
    7. `prove_plan`: a weighted sum under limits is an LP of its own.
    8. `prove_right_side`: with λ in the constraints, this takes the place of steps 5 and 6.
    9. `prove_nondominated`, `prove_efficient`: trees leave an integer model no further point.
    10. `prove_faces`: the nondominated faces of a continuous problem follow from K.

`KINDS`, near the end, joins the reader and the proof of each kind of result.
All arithmetic is exact. The only floats are infinity, and the time between reports of progress.
"""

import hashlib
import json
import os
import re
import signal
import sys
import time
import zlib
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from contextvars import ContextVar
from dataclasses import dataclass, field, fields, is_dataclass, replace
from decimal import Decimal
from fractions import Fraction
from functools import cache, partial
from heapq import heappop, heappush
from importlib import import_module
from itertools import accumulate, chain, compress, pairwise
from math import ceil, gcd, inf, isqrt, lcm
from operator import itemgetter, le, lt, mul
from typing import Any, Generic, NamedTuple, Protocol, TypeVar

FORMAT = "exactpblp-result"
VERSIONS = (1, 2, 3)
MAX_BYTES = 2 * 2**30
MAX_DIGITS = 100_000
MAX_NESTING = 100
MAX_REPEATED = 2**26

T = TypeVar("T")
T_co = TypeVar("T_co", covariant=True)
Ratio = tuple[int, int]
Vector = tuple[Fraction, ...]
Integers = tuple[int, ...]


# ==================================================================================================
# Common to all parts: failures, numbers and progress
# ==================================================================================================


class Unreadable(Exception):
    """The file is no result, has no certificate, or is past a limit."""


class Rejected(Exception):
    """A claim is not proven."""


def require(condition: object, failure: str) -> None:
    if not condition:
        raise Rejected(failure)


def stated(value: T | None, name: str) -> T:
    """Require an optional part of the result, since this kind of result must have it."""
    if value is None:
        raise Rejected(f"{name}: it is missing")
    return value


@dataclass(slots=True)
class at:
    """A context that names the place of any failure within."""

    place: str

    def __enter__(self) -> None:
        pass

    def __exit__(self, _: object, failure: object, __: object) -> None:
        if isinstance(failure, Rejected):
            starts_with_index = re.match(r"\[\d+][:\[]", str(failure))
            gap = "" if starts_with_index else ": "
            raise Rejected(f"{self.place}{gap}{failure}") from None


@dataclass(frozen=True, slots=True)
class Root:
    """An irrational root of aλ² + bλ + c, with coprime a > 0, b and c: the smaller or larger."""

    polynomial: Integers
    root: int


Real = Fraction | Root
End = Real | float
"""The end of an interval of λ. A float is infinite."""


def text(value: End | int) -> str:
    """Spell a number. Python may refuse to spell a long integer, but not a long Decimal."""
    if isinstance(value, Root):
        return f"root({','.join(map(text, value.polynomial))},{value.root})"
    if isinstance(value, float):
        return str(value)
    if value.denominator == 1:
        return str(Decimal(value.numerator))
    return f"{Decimal(value.numerator)}/{Decimal(value.denominator)}"


def show(value: object) -> str:
    """Quote a value for a message: briefly, and without control characters."""

    def spell(part: object) -> object:
        if isinstance(part, Weight):
            return part.fractions()
        return text(part) if isinstance(part, Fraction | Root) else "..."

    written = json.dumps(text(value) if value in (-inf, inf) else value, default=spell)
    return written if len(written) <= 120 else f"{written[:120]}..."


def integers(ratios: Collection[Ratio]) -> tuple[list[int], int]:
    """Return the numerators over the least common denominator, and the denominator."""
    denominator = lcm(*{q for _, q in ratios})
    return [p * (denominator // q) for p, q in ratios], denominator


def primitive(values: Iterable[Fraction | int]) -> Integers:
    """Return the positive multiple that consists of coprime integers."""
    numerators, _ = integers([value.as_integer_ratio() for value in values])
    divisor = gcd(*numerators) or 1
    return tuple(p // divisor for p in numerators)


def dot(first: Iterable[Any], second: Iterable[Any]) -> Any:
    """Return the scalar product. Entries beyond the end of the shorter vector are ignored."""
    return sum(map(mul, first, second))


def unit_vector(k: int, length: int) -> Integers:
    return tuple(int(i == k) for i in range(length))


class Counted(Protocol[T_co]):
    """Items whose number is known, though each may be read only when its turn comes."""

    def __len__(self) -> int: ...

    def __iter__(self) -> Iterator[T_co]: ...


class Progress:
    """Says how far a check has come, every few seconds."""

    SECONDS = 5.0

    def __init__(self, say: Callable[[str], object]) -> None:
        self.say = say
        self.last = time.monotonic()

    def over(self, items: Counted[T], task: str) -> Iterator[T]:
        for done, item in enumerate(items):
            now = time.monotonic()
            if now - self.last >= self.SECONDS:
                self.last = now
                self.say(f"{task}: {done:,} of {len(items):,}")
            yield item


PROGRESS = ContextVar[Progress | None]("progress", default=None)


def watched(items: Counted[T], task: str) -> Iterator[T]:
    """Yield the items, and tell the progress reporter of the running check, if there is one."""
    progress = PROGRESS.get()
    return progress.over(items, task) if progress else iter(items)


# ==================================================================================================
# Part I. The reader
# ==================================================================================================

# The records of a problem. A bound of None is infinite.

Terms = Mapping[str, Fraction]
Slopes = tuple[Fraction, Fraction]
"""The factors of λ in a lower and an upper bound."""
FIXED = (Fraction(0), Fraction(0))


@dataclass(frozen=True, slots=True)
class Variable:
    name: str
    lower: Fraction | None
    upper: Fraction | None
    integer: bool = False
    slopes: Slopes = FIXED


@dataclass(frozen=True, slots=True)
class Constraint:
    name: str
    terms: Terms
    lower: Fraction | None = None
    upper: Fraction | None = None
    slopes: Slopes = FIXED


@dataclass(frozen=True, slots=True)
class Affine:
    terms: Terms
    constant: Fraction


@dataclass(frozen=True, slots=True)
class Objective:
    name: str
    sense: str
    base: Affine
    slope: Affine | None = None

    @property
    def sign(self) -> int:
        """The factor that makes this an objective to minimise."""
        return 1 if self.sense == "min" else -1


@dataclass(frozen=True, slots=True)
class OrderingCone:
    generators: Sequence[Vector]
    dual: bool


@dataclass(frozen=True, slots=True)
class Problem:
    """A problem with a range has λ: in its objectives if they have slopes, and else in bounds."""

    variables: Sequence[Variable]
    constraints: Sequence[Constraint]
    objectives: Sequence[Objective]
    relaxed: bool = False
    range: tuple[Fraction | float, Fraction | float] | None = None
    cone: OrderingCone | None = None

    @property
    def has_moving_bounds(self) -> bool:
        return self.range is not None and all(f.slope is None for f in self.objectives)


# The records of a proof.


@dataclass(frozen=True, slots=True)
class Named:
    """A point or ray by variable, or multipliers by constraint. The denominator is positive."""

    numerators: Mapping[str, int]
    denominator: int = 1

    def times(self, factor: int) -> "Named":
        return Named({name: factor * p for name, p in self.numerators.items()}, self.denominator)


@dataclass(frozen=True, slots=True)
class Branch:
    """An inner node of a tree, which splits a row into row ≤ at and row ≥ at + 1."""

    row: str
    at: int
    duals: Named | None


@dataclass(frozen=True, slots=True)
class Leaf:
    """A leaf of a tree. Its multipliers are duals, or a Farkas vector if it is `empty`."""

    multipliers: Named
    empty: bool


Node = Branch | Leaf


@dataclass(frozen=True, slots=True)
class Vertex:
    """A weight with duals, or with a bound and the tree that proves the bound."""

    weight: Vector
    duals: Named | None = None
    bound: Fraction | None = None
    tree: Iterable[Node] | None = None


@dataclass(frozen=True, slots=True)
class Side:
    """A cell or a ray, with its vertices. A cell may name a listed point by its image."""

    vertices: Sequence[int]
    x: Named | None = None
    image: Vector | None = None


@dataclass(frozen=True, slots=True)
class EnvelopeProof:
    vertices: Counted[Vertex]
    cells: Counted[Side]
    rays: Counted[Side]
    equations: Sequence[Vector]


@dataclass(frozen=True, slots=True)
class Proof:
    """Envelopes, or else a Farkas vector or a tree that shows X to be empty."""

    envelopes: Sequence[EnvelopeProof] = ()
    farkas: Named | None = None
    tree: Iterable[Node] | None = None
    polar: Sequence[Vector] | None = None
    sums: Sequence[Constraint] | None = None


# The records of claims. The fields are the keys of the result, and None is a key left out.


@dataclass(frozen=True, slots=True)
class Weight:
    """A weight as a result lists it: numerators over their least common denominator."""

    numerators: Integers
    denominator: int

    def fractions(self) -> Vector:
        return tuple(Fraction(p, self.denominator) for p in self.numerators)


@dataclass(frozen=True, slots=True)
class Witness:
    """A point or ray, with the image, or the base and slope, that is claimed for it.

    Its x is read when it is asked for, so that no more than one x is in memory.
    """

    x: Callable[[], Named]
    image: Vector | None = None
    base: Vector | None = None
    slope: Vector | None = None


@dataclass(frozen=True, slots=True)
class Solution:
    point: Witness
    intervals: Sequence[tuple[End, End]]
    idle: Sequence[Real] | None
    weights: Sequence[Weight] | None
    has_ranges: bool = False


@dataclass(frozen=True, slots=True)
class Component:
    point: Witness
    weights: Sequence[Weight]
    has_ranges: bool = False


@dataclass(frozen=True, slots=True)
class Breakpoint:
    value: Real
    belongs: str
    leaving: Sequence[int]
    entering: Sequence[int]
    ties: Sequence[tuple[int, int]]
    weights: Sequence[Weight] | None = None


@dataclass(frozen=True, slots=True)
class Front:
    value: Fraction
    images: Sequence[Vector]


@dataclass(frozen=True, slots=True)
class Conflict:
    constraints: Named
    bounds: Sequence[str]
    gap: Fraction
    rounding: bool


@dataclass(frozen=True, kw_only=True)
class Claims:
    """What every kind of result may say."""

    status: str
    kind: str | None = None
    objectives: Sequence[str] | None = None
    senses: Sequence[str] | None = None
    variables: Sequence[str] | None = None
    integers: Sequence[str] | None = None
    relaxed: bool | None = None
    conflict: Conflict | None = None
    fingerprint: str | None = None


@dataclass(frozen=True, kw_only=True)
class LPClaims(Claims):
    constraints: Sequence[str] | None = None
    value: Fraction | None = None
    x: Named | None = None
    duals: Named | None = None
    ray: Named | None = None
    farkas: Named | None = None


@dataclass(frozen=True, kw_only=True)
class DecomposeClaims(Claims):
    reason: str | None
    interior: Vector | None
    components: Sequence[Component]
    directions: Sequence[Witness] | None
    cone_directions: Sequence[Vector] | None


@dataclass(frozen=True, kw_only=True)
class SolveClaims(Claims):
    reason: str | None
    range: tuple[Fraction | float, Fraction | float]
    alpha: Vector | None
    solutions: Sequence[Solution]
    breakpoints: Sequence[Breakpoint]
    directions: Sequence[Witness] | None
    fronts: Sequence[Front] | None


# The records of an answer with λ in the constraints.


@dataclass(frozen=True, slots=True)
class Path:
    """A solution whose point is x + λ·x_slope, or for λ < 0 perhaps x + λ·x_slope_negative."""

    start: Witness
    x_slope: Callable[[], Named]
    x_slope_negative: Callable[[], Named | None]
    intervals: Sequence[tuple[End, End]]


@dataclass(frozen=True, kw_only=True)
class RightSideClaims(Claims):
    parameter_in: str | None
    reason: str | None
    range: tuple[Fraction | float, Fraction | float]
    feasible: tuple[Fraction | float, Fraction | float] | None
    solutions: Sequence[Path]
    breakpoints: Sequence[Breakpoint]
    directions: Sequence[Witness] | None
    fronts: Sequence[Front] | None


# The records of a plan.


@dataclass(frozen=True, slots=True)
class Limit:
    objective: str
    value: Fraction


@dataclass(frozen=True, slots=True)
class Question:
    """The best weighted sum of the objectives, among the points that meet the limits."""

    weights: Vector
    limits: Sequence[Limit]


@dataclass(frozen=True, slots=True)
class ImpossibleLimit:
    objective: str
    best: Fraction
    given: Sequence[str]


@dataclass(frozen=True, kw_only=True)
class PlanClaims:
    answer: LPClaims
    at: Fraction | None
    question: Question
    image: Vector | None
    efficient: bool | None
    impossible: Sequence[ImpossibleLimit]


@dataclass(frozen=True, slots=True)
class PlanProof:
    optimum: Proof
    efficiency: tuple[Question, Proof] | None
    best: Sequence[tuple[Named, Proof]] | None


# The records of an answer under conditions.


@dataclass(frozen=True, slots=True)
class Gap:
    value: Fraction
    scale: Vector
    supports: Counted[Vertex]
    """From the certificate: for each listed point, a weight at which it is optimal."""


@dataclass(frozen=True, slots=True)
class Conditions:
    """What version 3 adds to the claims of `solve` and `decompose`."""

    limits: Sequence[Limit] = ()
    gap: Gap | None = None


# Reading values. Nothing is taken to have the type that it should.

Json = dict[str, Any]
Reader = Callable[[Any], T]


def typed(value: object, kind: type) -> Any:
    if type(value) is kind:  # isinstance would take true for an integer.
        return value
    if kind is list and isinstance(value, Stream):
        return list(value)
    name = {dict: "an object", list: "a list", str: "text", int: "an index"}
    raise Rejected(f"{show(value)} is not {name.get(kind, 'true or false')}")


def get(item: object, key: str, read: Callable[..., T], *arguments: object) -> T:
    """Return read(item[key], *arguments)."""
    members = typed(item, dict)
    with at(key):
        require(key in members, "it is missing")
        return read(members[key], *arguments)


def optional(item: object, key: str, read: Callable[..., T], *arguments: object) -> T | None:
    """Return read(item[key], *arguments), or None if there is no such key."""
    return get(item, key, read, *arguments) if key in typed(item, dict) else None


def listed(value: object, read: Callable[..., T], *arguments: object) -> list[T]:
    """Return read(entry, *arguments) for each entry of a list."""
    records = []
    for i, entry in enumerate(value if isinstance(value, Stream) else typed(value, list)):
        with at(f"[{i}]"):
            records.append(read(entry, *arguments))
    return records


def each(item: object, key: str, read: Callable[..., T], *arguments: object) -> list[T]:
    """Return read(entry, *arguments) for each entry of the list item[key]."""
    return get(item, key, listed, read, *arguments)


class Lazy(Generic[T]):
    """The list item[key]. Each record is read when its turn comes, and is not kept."""

    def __init__(self, item: object, key: str, read: Reader[T]) -> None:
        entries = typed(item, dict).get(key)
        self.entries = entries if isinstance(entries, Stream) else get(item, key, typed, list)
        self.key = key
        self.read = read

    def __len__(self) -> int:
        return len(self.entries)

    def __iter__(self) -> Iterator[T]:
        for i, entry in enumerate(watched(self.entries, f"checking {self.key}")):
            with at(f"{self.key}[{i}]"):
                record = self.read(entry)
            yield record


def only(item: object, *keys: str) -> None:
    """Refuse a key that this version does not know: it might change the meaning of the rest."""
    if unknown := typed(item, dict).keys() - keys:
        raise Rejected(f"the key {show(min(unknown))} has no meaning here")


def word(value: object) -> str:
    return str(typed(value, str))


def flag(value: object) -> bool:
    return bool(typed(value, bool))


def index(value: object) -> int:
    return int(typed(value, int))


def pair(value: object, read: Reader[T]) -> tuple[T, T]:
    require(len(typed(value, list)) == 2, "it must have two items")
    first, second = listed(value, read)
    return first, second


NUMBER = re.compile(r"(0|-?[1-9][0-9]*)(?:/([1-9][0-9]+|[2-9]))?")


def ratio(value: object) -> Ratio:
    if type(value) is Fraction:
        return value.as_integer_ratio()
    if match := type(value) is str and NUMBER.fullmatch(value):
        p, q = integer(match[1]), integer(match[2] or "1")
        if gcd(p, q) == 1:
            return p, q
    raise Rejected(f'{show(value)} is no number like "3" or "-7/3": lowest terms, no exponent')


def integer(digits: str) -> int:
    """Convert decimal digits. A long number goes by halves, in less than quadratic time."""
    if len(digits) < 640:  # Python may refuse longer text.
        return int(digits)
    if digits.startswith("-"):
        return -integer(digits[1:])
    if len(digits) > MAX_DIGITS:
        raise too_long()
    half = 1 << (len(digits) // 2).bit_length() >> 1
    return integer(digits[:-half]) * power_of_ten(half) + integer(digits[-half:])


def too_long() -> Unreadable:
    return Unreadable(f"a number of the result is past the limit of {MAX_DIGITS} digits")


@cache
def power_of_ten(exponent: int) -> int:
    return int(10**exponent)


def number(value: object) -> Fraction:
    return value if type(value) is Fraction else Fraction(*ratio(value))


def whole_number(value: object) -> int:
    p, q = ratio(value)
    require(q == 1, "it must be an integer")
    return p


def vector(value: object, length: int | None = None) -> Vector:
    entries = typed(value, list)
    require(length in (None, len(entries)), f"it must have {length} numbers")
    return tuple(map(number, entries))


def real(value: object) -> Real:
    if type(value) is not dict:
        return number(value)
    only(value, "polynomial", "root")
    return Root(tuple(each(value, "polynomial", whole_number)), get(value, "root", index))


def end(value: object) -> End:
    return float(word(value)) if value in ("-inf", "inf") else real(value)


def named(value: object) -> Named:
    """Read a point or multipliers. Only these may come from a basis, as the core tests them."""
    if isinstance(value, Deferred):
        return value.named()
    entries = typed(value, dict)
    numerators, denominator = integers([ratio(entry) for entry in entries.values()])
    return Named(dict(zip(entries, numerators, strict=True)), denominator)


def require_names(used: Mapping[str, object], known: Mapping[str, object]) -> None:
    if not used.keys() <= known.keys():
        unknown = next(name for name in used if name not in known)
        raise Rejected(f"the problem has no such name as {show(unknown)}")


# Reading a problem.


def read_problem(item: Json, *allowed: str) -> Problem:
    """Read a problem. It has λ if "range" is allowed, and may have a cone if "cone" is."""
    only(item, "variables", "constraints", "objectives", "relaxed", *allowed)
    parametric = "range" in allowed
    objectives = each(item, "objectives", typed, dict)
    sloped = parametric and any("slope" in f for f in objectives)
    slope_keys = ("lower_slope", "upper_slope") if parametric and not sloped else ()
    problem = Problem(
        variables=each(item, "variables", read_variable, *slope_keys),
        constraints=each(item, "constraints", read_constraint, *slope_keys),
        objectives=each(item, "objectives", read_objective, sloped),
        relaxed=get(item, "relaxed", flag),
        range=get(item, "range", read_range) if parametric else None,
        cone=optional(item, "cone", read_cone),
    )
    for key in ("variables", "constraints", "objectives"):
        names = [part.name for part in getattr(problem, key)]
        require(len(set(names)) == len(names), f"two {key} have the same name")
    return problem


def read_bounds(item: Json) -> tuple[Fraction | None, Fraction | None]:
    lower = None if item.get("lower") == "-inf" else get(item, "lower", number)
    upper = None if item.get("upper") == "inf" else get(item, "upper", number)
    return lower, upper


def read_slopes(item: Json) -> Slopes:
    lower = optional(item, "lower_slope", number) or Fraction(0)
    upper = optional(item, "upper_slope", number) or Fraction(0)
    require(not lower or item.get("lower") != "-inf", "lower_slope: there is no lower bound")
    require(not upper or item.get("upper") != "inf", "upper_slope: there is no upper bound")
    return (lower, upper) if lower or upper else FIXED


def read_terms(value: object) -> Terms:
    return {name: number(entry) for name, entry in typed(value, dict).items()}


def read_variable(item: Json, *slope_keys: str) -> Variable:
    only(item, "name", "lower", "upper", "integer", *slope_keys)
    require(item.get("integer", True) is True, "integer: it is true, or left out")
    return Variable(
        get(item, "name", word), *read_bounds(item), "integer" in item, read_slopes(item)
    )


def read_constraint(item: Json, *slope_keys: str) -> Constraint:
    only(item, "name", "terms", "lower", "upper", *slope_keys)
    name, terms = get(item, "name", word), get(item, "terms", read_terms)
    return Constraint(name, terms, *read_bounds(item), read_slopes(item))


def read_affine(item: Json) -> Affine:
    only(item, "terms", "constant")
    return Affine(get(item, "terms", read_terms), get(item, "constant", number))


def read_objective(item: Json, parametric: bool) -> Objective:
    parts = ("base", "slope") if parametric else ("base",)
    only(item, "name", "sense", *parts)
    require(item.get("sense") in ("min", "max"), 'the sense must be "min" or "max"')
    functions = [get(item, part, read_affine) for part in parts]
    return Objective(get(item, "name", word), item["sense"], *functions)


def read_range(ends: list[Any]) -> tuple[Fraction | float, Fraction | float]:
    require(len(typed(ends, list)) == 2, "it must have two ends")
    lower = -inf if ends[0] == "-inf" else number(ends[0])
    upper = inf if ends[1] == "inf" else number(ends[1])
    require(lower <= upper, "it is empty")
    return lower, upper


def read_cone(item: Json) -> OrderingCone:
    only(item, "generators", "dual")
    return OrderingCone(each(item, "generators", vector), get(item, "dual", flag))


# Reading a proof.


def read_node(item: Json) -> Node:
    if "branch" in typed(item, dict):
        only(item, "branch", "at", "duals")
        k, denominator = get(item, "at", ratio)
        require(denominator == 1, "at: only an integer leaves no gap")
        return Branch(get(item, "branch", word), k, optional(item, "duals", named))
    key = "farkas" if "farkas" in item else "duals"
    only(item, key)
    return Leaf(get(item, key, named), empty=key == "farkas")


def read_vertex(item: Json) -> Vertex:
    weight = get(item, "weight", vector)
    if "tree" in item:
        only(item, "weight", "bound", "tree")
        return Vertex(weight, bound=get(item, "bound", number), tree=Lazy(item, "tree", read_node))
    only(item, "weight", "duals")
    return Vertex(weight, duals=get(item, "duals", named))


def read_ray(item: Json) -> Side:
    only(item, "x", "vertices")
    return Side(each(item, "vertices", index), x=get(item, "x", named))


def read_cell(item: Json) -> Side:
    if "x" in typed(item, dict):
        return read_ray(item)
    only(item, "image", "vertices")
    return Side(each(item, "vertices", index), image=get(item, "image", vector))


def read_envelope(item: Json, vertex: Reader[Vertex]) -> EnvelopeProof:
    only(item, "vertices", "cells", "rays", "equations")
    return EnvelopeProof(
        vertices=Lazy(item, "vertices", vertex),
        cells=Lazy(item, "cells", read_cell),
        rays=Lazy(item, "rays", read_ray),
        equations=each(item, "equations", vector),
    )


def read_sum(item: Json) -> Constraint:
    only(item, "name", "terms")
    return Constraint(get(item, "name", word), get(item, "terms", read_terms))


def read_proof(item: Json, *others: str, vertex: Reader[Vertex] = read_vertex) -> Proof:
    """Read a proof from an object, whose `others` keys the caller reads."""
    keys = typed(item, dict)
    body = next((key for key in ("farkas", "tree") if key in keys), "envelopes")
    only(item, body, "polar", "sums", *others)
    return Proof(
        envelopes=each(item, body, read_envelope, vertex) if body == "envelopes" else (),
        farkas=optional(item, "farkas", named),
        tree=Lazy(item, "tree", read_node) if body == "tree" else None,
        polar=optional(item, "polar", listed, vector),
        sums=optional(item, "sums", listed, read_sum),
    )


def read_certificate(result: Json, *allowed: str) -> tuple[Problem, Proof]:
    """Read a certificate that is one problem and one proof. `allowed` is for `read_problem`."""
    certificate = result["certificate"]
    with at("certificate"):
        problem = get(certificate, "problem", read_problem, *allowed)
        return problem, read_proof(certificate, "kind", "problem")


# Reading claims. Each reader of a whole result removes the keys that it reads, so that `check`
# can name the keys that no reader knows.


def take(result: Json, key: str, read: Callable[..., T], *arguments: object) -> T:
    record = get(result, key, read, *arguments)
    del result[key]
    return record


def take_optional(result: Json, key: str, read: Callable[..., T], *arguments: object) -> T | None:
    return take(result, key, read, *arguments) if key in result else None


def take_list(
    result: Json, key: str, status: str, read: Callable[..., T], *more: object
) -> list[T]:
    """Take a list that only an optimal result must have."""
    if status != "optimal" and key not in result:
        return []
    return take(result, key, listed, read, *more)


def read_shared(result: Json) -> Json:
    """Return the fields of `Claims`."""
    return {
        "status": take(result, "status", word),
        "kind": take_optional(result, "kind", word),
        "objectives": take_optional(result, "objectives", listed, word),
        "senses": take_optional(result, "senses", listed, word),
        "variables": take_optional(result, "variables", listed, word),
        "integers": take_optional(result, "integers", listed, word),
        "relaxed": take_optional(result, "relaxed", flag),
        "conflict": take_optional(result, "conflict", read_conflict),
        "fingerprint": take_optional(result, "fingerprint", word),
    }


def read_conflict(item: Json) -> Conflict:
    only(item, "constraints", "bounds", "gap", "rounding")
    return Conflict(
        constraints=get(item, "constraints", named),
        bounds=each(item, "bounds", word),
        gap=get(item, "gap", number),
        rounding=get(item, "rounding", flag),
    )


def weight_reader() -> Reader[Weight]:
    """Return a reader that converts each weight once, as neighbouring cells repeat it."""
    known: dict[tuple[object, ...], Weight] = {}

    def read(value: object) -> Weight:
        entries = typed(value, list)
        key = tuple(entry if type(entry) is str else ratio(entry) for entry in entries)
        if key not in known:
            numerators, denominator = integers([ratio(entry) for entry in entries])
            known[key] = Weight(tuple(numerators), denominator)
        return known[key]

    return read


def read_witness(item: Json, parts: Sequence[str], *others: str) -> Witness:
    """Read `parts`, which are "image" or "base" and "slope". The caller reads the `others`."""
    only(item, "x", *parts, *others)
    images = {part: get(item, part, vector) for part in parts}
    require("x" in item, "x: it is missing")
    return Witness(partial(read_point, item["x"]), **images)


def read_point(value: object) -> Named:
    with at("x"):
        return named(value)


def read_solution(item: Json, weight: Reader[Weight]) -> Solution:
    return Solution(
        point=read_witness(item, ("base", "slope"), "intervals", "idle", "weights", "ranges"),
        has_ranges="ranges" in item,
        intervals=each(item, "intervals", pair, end),
        idle=optional(item, "idle", listed, real),
        weights=optional(item, "weights", listed, weight),
    )


def read_component(item: Json, weight: Reader[Weight]) -> Component:
    point = read_witness(item, ("image",), "weights", "ranges")
    return Component(point, each(item, "weights", weight), "ranges" in item)


def read_breakpoint(item: Json, weight: Reader[Weight]) -> Breakpoint:
    only(item, "value", "belongs", "leaving", "entering", "ties", "weights")
    return Breakpoint(
        value=get(item, "value", real),
        belongs=get(item, "belongs", word),
        leaving=each(item, "leaving", index),
        entering=each(item, "entering", index),
        ties=each(item, "ties", pair, index),
        weights=optional(item, "weights", listed, weight),
    )


def read_front(item: Json) -> Front:
    only(item, "lambda", "images")
    return Front(get(item, "lambda", number), each(item, "images", vector))


def read_lp_claims(result: Json) -> LPClaims:
    return LPClaims(
        **read_shared(result),
        constraints=take_optional(result, "constraints", listed, word),
        value=take_optional(result, "value", number),
        x=take_optional(result, "x", named),
        duals=take_optional(result, "duals", named),
        ray=take_optional(result, "ray", named),
        farkas=take_optional(result, "farkas", named),
    )


def read_lp(result: Json) -> tuple[Problem, Proof, LPClaims]:
    return *read_certificate(result), read_lp_claims(result)


def read_decompose(result: Json) -> tuple[Problem, Proof, DecomposeClaims]:
    problem, proof = read_certificate(result, "cone")
    shared = read_shared(result)
    status = shared["status"]
    claims = DecomposeClaims(
        **shared,
        reason=take_optional(result, "reason", word),
        interior=take_optional(result, "interior", vector),
        components=take_list(result, "components", status, read_component, weight_reader()),
        directions=take_optional(result, "directions", listed, read_witness, ("image",)),
        cone_directions=take_optional(result, "cone_directions", listed, vector),
    )
    return problem, proof, claims


def read_solve(result: Json) -> tuple[Problem, Proof, SolveClaims]:
    problem, proof = read_certificate(result, "range")
    shared = read_shared(result)
    status = shared["status"]
    weight = weight_reader()
    claims = SolveClaims(
        **shared,
        reason=take_optional(result, "reason", word),
        range=take_optional(result, "range", read_range) or (Fraction(0), inf),
        alpha=take_optional(result, "alpha", vector),
        solutions=take_list(result, "solutions", status, read_solution, weight),
        breakpoints=take_list(result, "breakpoints", status, read_breakpoint, weight),
        directions=take_optional(result, "directions", listed, read_witness, ("base", "slope")),
        fronts=take_optional(result, "fronts", listed, read_front),
    )
    return problem, proof, claims


# Reading an answer with λ in the constraints.


def read_path(item: Json) -> Path:
    others = ("x_slope", "x_slope_negative", "intervals", "idle", "weights")
    start = read_witness(item, ("base", "slope"), *others)
    for key in ("idle", "weights"):
        require(item.get(key, []) == [], f"{key}: a path has none")
    return Path(
        start=start,
        x_slope=partial(get, item, "x_slope", named),
        x_slope_negative=partial(optional, item, "x_slope_negative", named),
        intervals=each(item, "intervals", pair, end),
    )


def read_right_side(result: Json) -> tuple[Problem, Proof, RightSideClaims]:
    problem, proof = read_certificate(result, "range")
    shared = read_shared(result)
    status = shared["status"]
    claims = RightSideClaims(
        **shared,
        parameter_in=take_optional(result, "parameter_in", word),
        reason=take_optional(result, "reason", word),
        range=take_optional(result, "range", read_range) or (Fraction(0), inf),
        feasible=take_optional(result, "feasible", read_range),
        solutions=take_list(result, "solutions", status, read_path),
        breakpoints=take_list(result, "breakpoints", status, read_breakpoint, weight_reader()),
        directions=take_optional(result, "directions", listed, read_witness, ("base", "slope")),
        fronts=take_optional(result, "fronts", listed, read_front),
    )
    return problem, proof, claims


# Reading a plan.


def read_limit(item: Json) -> Limit:
    only(item, "objective", "value")
    return Limit(get(item, "objective", word), get(item, "value", number))


def read_impossible(item: Json) -> ImpossibleLimit:
    only(item, "objective", "best", "given")
    objective = get(item, "objective", word)
    return ImpossibleLimit(objective, get(item, "best", number), each(item, "given", word))


def read_efficiency(item: Json) -> tuple[Question, Proof]:
    only(item, "weights", "limits", "proof")
    question = Question(get(item, "weights", vector), each(item, "limits", read_limit))
    return question, get(item, "proof", read_proof)


def read_best(item: Json) -> tuple[Named, Proof]:
    only(item, "x", "proof")
    return get(item, "x", named), get(item, "proof", read_proof)


def read_plan(result: Json) -> tuple[Problem, PlanProof, PlanClaims]:
    certificate = result["certificate"]
    with at("certificate"):
        only(certificate, "kind", "problem", "optimum", "efficiency", "best")
        allowed = get(certificate, "problem", typed, dict).keys() & {"range"}
        problem = get(certificate, "problem", read_problem, *allowed)
        proof = PlanProof(
            optimum=get(certificate, "optimum", read_proof),
            efficiency=optional(certificate, "efficiency", read_efficiency),
            best=optional(certificate, "best", listed, read_best),
        )
    weights = take(result, "weights", vector)
    claims = PlanClaims(
        answer=read_lp_claims(result),
        at=take_optional(result, "at", number),
        question=Question(weights, take(result, "limits", listed, read_limit)),
        image=take_optional(result, "image", vector),
        efficient=take_optional(result, "efficient", flag),
        impossible=take(result, "impossible", listed, read_impossible),
    )
    return problem, proof, claims


# Reading conditions.


def read_conditional(read: Callable[[Json], tuple[Any, ...]], result: Json) -> tuple[Any, ...]:
    """Read the conditions of a result, and then the rest as `read` does."""
    if result.get("version", 1) < 3:
        return Conditions(), *read(result)
    limits = take_optional(result, "limits", listed, read_limit) or ()
    gap = read_gap(result) if "gap" in result else None
    return Conditions(limits, gap), *read(result)


def read_limited(read: Callable[[Json], tuple[Any, ...]], result: Json) -> tuple[Any, ...]:
    """Read a result whose only conditions are limits."""
    require("gap" not in result, "gap: a whole nondominated set has none")
    return read_conditional(read, result)


def read_gap(result: Json) -> Gap:
    """Take the gap from a result, and its supports from the certificate."""
    item = take(result, "gap", typed, dict)
    with at("gap"):
        only(item, "value", "scale")
        value, scale = get(item, "value", number), get(item, "scale", vector)
    certificate = result["certificate"]
    with at("certificate"):
        supports = Lazy(certificate, "supports", read_vertex)
    result["certificate"] = {key: part for key, part in certificate.items() if key != "supports"}
    return Gap(value, scale, supports)


# Reading a nondominated set.


@dataclass(frozen=True, slots=True)
class NondominatedPoint:
    point: Witness
    support: str | None
    weights: Sequence[Weight] | None


@dataclass(frozen=True, kw_only=True)
class PointsClaims(Claims):
    reason: str | None
    points: Sequence[NondominatedPoint]
    ideal: Sequence[End] | None
    nadir: Sequence[End] | None
    directions: Sequence[Witness]


@dataclass(frozen=True, kw_only=True)
class FacesClaims(PointsClaims):
    at: Fraction | None
    faces: Sequence[Sequence[int]]
    face_directions: Sequence[Sequence[int]]
    cone_directions: Sequence[Vector] | None
    interior: Vector | None


@dataclass(frozen=True, slots=True)
class Interval:
    lower: End
    upper: End
    includes_lower: bool
    includes_upper: bool


@dataclass(frozen=True, slots=True)
class EfficientSolution:
    point: Witness
    efficient: Sequence[Interval]


@dataclass(frozen=True, kw_only=True)
class EfficientClaims(Claims):
    reason: str | None
    range: tuple[Fraction | float, Fraction | float]
    solutions: Sequence[EfficientSolution]
    fronts: Sequence[Front] | None
    directions: Sequence[Witness]


@dataclass(frozen=True, slots=True)
class Box:
    """Limits on some objectives, and a tree that bounds a weighted sum within those limits."""

    limits: Sequence[Limit]
    vertex: Vertex


@dataclass(frozen=True, slots=True)
class Cover:
    """Boxes without images. Each zone of the known points must lie in one of the boxes."""

    boxes: Counted[Box]
    sums: Sequence[Constraint] | None


@dataclass(frozen=True, slots=True)
class EfficientProof:
    others: Sequence[Named]
    """Feasible points beyond the solutions."""
    liftings: Sequence[tuple[tuple[Fraction | float, Fraction | float], Cover]]


def read_box(item: Json) -> Box:
    only(item, "limits", "weight", "bound", "tree")
    weight, bound = get(item, "weight", vector), get(item, "bound", number)
    vertex = Vertex(weight, bound=bound, tree=Lazy(item, "tree", read_node))
    return Box(each(item, "limits", read_limit), vertex)


def read_cover(item: Json, *others: str) -> Cover:
    only(item, "boxes", "sums", *others)
    return Cover(Lazy(item, "boxes", read_box), optional(item, "sums", listed, read_sum))


def read_x(item: Json, *others: str) -> Named:
    only(item, "x", *others)
    return get(item, "x", named)


def read_lifting(item: Json) -> tuple[tuple[Fraction | float, Fraction | float], Cover]:
    return get(item, "ends", read_range), read_cover(item, "ends")


def read_nondominated_point(item: Json, weight: Reader[Weight]) -> NondominatedPoint:
    return NondominatedPoint(
        point=read_witness(item, ("image",), "support", "weights"),
        support=get(item, "support", word),
        weights=optional(item, "weights", listed, weight),
    )


def read_interval(item: Json) -> Interval:
    only(item, "lower", "upper", "includes_lower", "includes_upper")
    ends = [get(item, key, end) for key in ("lower", "upper")]
    closed = [get(item, key, flag) for key in ("includes_lower", "includes_upper")]
    return Interval(ends[0], ends[1], closed[0], closed[1])


def read_efficient_solution(item: Json) -> EfficientSolution:
    point = read_witness(item, ("base", "slope"), "efficient")
    return EfficientSolution(point, each(item, "efficient", read_interval))


def read_points_claims(result: Json) -> Json:
    """Return the fields of `PointsClaims`."""
    shared = read_shared(result)
    point = partial(read_nondominated_point, weight=weight_reader())
    return shared | {
        "reason": take_optional(result, "reason", word),
        "points": take_list(result, "points", shared["status"], point),
        "ideal": take_optional(result, "ideal", listed, end),
        "nadir": take_optional(result, "nadir", listed, end),
        "directions": take_optional(result, "directions", listed, read_witness, ("image",)) or [],
    }


def read_points(result: Json) -> tuple[Problem, Cover | Named, PointsClaims]:
    """The proof is a feasible point if an objective is unbounded."""
    certificate = result["certificate"]
    with at("certificate"):
        problem = get(certificate, "problem", read_problem)
        read = read_x if "x" in certificate else read_cover
        proof = read(certificate, "kind", "problem")
    return problem, proof, PointsClaims(**read_points_claims(result))


def read_faces(result: Json) -> tuple[Problem, Proof, FacesClaims]:
    problem, proof = read_certificate(result, "range" if "at" in result else "cone")
    shared = read_points_claims(result)
    claims = FacesClaims(
        **shared,
        at=take_optional(result, "at", number),
        faces=take_list(result, "faces", shared["status"], listed, index),
        face_directions=take_list(result, "face_directions", shared["status"], listed, index),
        cone_directions=take_optional(result, "cone_directions", listed, vector),
        interior=take_optional(result, "interior", vector),
    )
    return problem, proof, claims


def read_efficient(result: Json) -> tuple[Problem, EfficientProof | Named, EfficientClaims]:
    """The proof is a feasible point if an objective is unbounded."""
    certificate = result["certificate"]
    proof: EfficientProof | Named
    with at("certificate"):
        problem = get(certificate, "problem", read_problem, "range")
        if "x" in certificate:
            proof = read_x(certificate, "kind", "problem")
        else:
            only(certificate, "kind", "problem", "others", "liftings")
            others = each(certificate, "others", read_x)
            proof = EfficientProof(others, each(certificate, "liftings", read_lifting))
    shared = read_shared(result)
    rays = take_optional(result, "directions", listed, read_witness, ("base", "slope"))
    claims = EfficientClaims(
        **shared,
        reason=take_optional(result, "reason", word),
        range=take_optional(result, "range", read_range) or (Fraction(0), inf),
        solutions=take_list(result, "solutions", shared["status"], read_efficient_solution),
        fronts=take_optional(result, "fronts", listed, read_front),
        directions=rays or [],
    )
    return problem, proof, claims


# Reading a file.


def decode(content: str | bytes, repeated: list[str]) -> Any:
    """Decode JSON within the limit on nesting, and note each key that an object has twice."""

    def pairs(items: list[tuple[str, Any]]) -> Json:
        item = dict(items)
        if len(item) < len(items):
            repeated.append(Counter(key for key, _ in items).most_common(1)[0][0])
        return item

    try:
        value = json.loads(content, object_pairs_hook=pairs)
    except RecursionError:
        raise too_deep() from None
    except ValueError as error:
        raise Unreadable(f"this is no result, as it is not JSON: {error}") from None
    require_shallow(value)
    return value


def too_deep() -> Unreadable:
    return Unreadable(f"brackets are nested past the limit of {MAX_NESTING}")


def require_shallow(value: object) -> None:
    level: list[Any] = [value] if type(value) in (dict, list) else []
    depth = 0
    while level:
        depth += 1
        if depth > MAX_NESTING:
            raise too_deep()
        inner = chain.from_iterable(v.values() if type(v) is dict else v for v in level)
        level = [v for v in inner if type(v) in (dict, list)]


def parse(content: str | bytes, make_model: "Callable[[Json], Model] | None" = None) -> Json:
    """Read the content of a file, in either form. `make_model` is for the compact form."""
    if isinstance(content, bytes):
        try:
            content = content.decode(json.detect_encoding(content))
        except UnicodeError as error:
            raise Unreadable(f"this is no result, as it is not JSON: {error}") from None
    if is_compact(content):
        lines = lines_of([content.encode(errors="surrogatepass")])
        return parse_compact(lines, make_model or Model)
    repeated: list[str] = []
    result = require_result(decode(content, repeated))
    if repeated:  # Programs disagree on which of the two values counts.
        raise Rejected(f"the key {show(repeated[0])} occurs twice in one object")
    return result


def require_result(result: Any) -> Json:
    if type(result) is not dict or result.get("format") != FORMAT:
        raise Unreadable(f'this is no result: it lacks "format": "{FORMAT}"')
    version = result.get("version")
    if type(version) is not int or version not in VERSIONS:
        known = f"only {VERSIONS[0]} to {VERSIONS[-1]} are known"
        raise Unreadable(f"the result has version {show(version)}, and {known}")
    return result


COMPRESSIONS = {b"\x1f\x8b": "gzip", b"BZh": "bz2", b"\xfd7zXZ": "lzma"}


def chunks(path: str) -> Iterator[bytes]:
    """Yield the bytes of a file, unpacked. Past 256 MiB, it may grow only as much as gzip can."""
    packed = os.path.getsize(path) if os.path.isfile(path) else 0
    limit = min(MAX_BYTES, max(2**28, 1032 * packed)) if packed else MAX_BYTES
    too_large = Unreadable(f"the file is past the limit of {limit >> 20} MiB, unpacked")
    if packed > limit:
        raise too_large
    with open(path, "rb") as file:
        names = (name for mark, name in COMPRESSIONS.items() if file.peek(5).startswith(mark))
        # Import on use: Python may be built without some of these modules.
        module = next(map(import_module, names), None)
        stream = module.open(file) if module else file
        size = 0
        try:
            while chunk := stream.read(2**16):
                size += len(chunk)
                if size > limit:
                    raise too_large
                yield chunk
        except (EOFError, getattr(module, "LZMAError", zlib.error)) as error:
            raise Unreadable(f"the file is damaged: {error}") from None


def measure(path: str) -> None:
    """Refuse a file that is too large before it fills the memory. A pipe can be read only once."""
    if os.path.isfile(path):
        sum(map(len, chunks(path)))


# Reading the compact form. Its lines build the same objects and lists as plain JSON does, with
# three further kinds of value: a Fraction, a `Deferred` vector, and a `Stream`.

COMPACT = {"format": "exactpblp-compact", "version": 1}
COMPACT_HEADER = re.compile(r'\{[^{}\n]{0,40}"format" *: *"exactpblp-compact"')
MAX_HEX_DIGITS = 83_049  # As many as the largest number of MAX_DIGITS decimal digits has.
MAX_ANCESTORS = 64
HEXADECIMAL = re.compile(r"-?[0-9a-f]+")
SEGMENT = re.compile(r"#([0-9]{1,18})-([0-9]{1,18})(\.slope)?")
REFERENCE = re.compile(r"#([0-9]{1,18})(?:\.([0-9]{1,18}|constraints|variables|names))?")


class Model:
    """Computes the x and the duals of a basis. Nothing here is trusted.

    The core multiplies out whatever this class returns, just as if it stood in the file. So a
    subclass may replace `point` and `prices` by any faster method. A basis has a letter for each
    variable and constraint: B if it is basic, U at its upper bound, and N at its first finite
    bound or else at zero.
    """

    def __init__(self, item: Json) -> None:
        self.item = item
        self.program = Program(read_problem(item, "cone"))
        self.variables = list(self.program.variables)
        self.constraints = list(self.program.constraints)
        self.without_upper = int.from_bytes(upper is None for _, upper in self.program.bounds)
        """A byte for each letter of a basis, which is 1 where the letter cannot be U."""

    def x(self, letters: bytes) -> Named:
        self._require_basis(letters)
        values, denominator = self.point(letters)
        entries = {name: p for name, p in zip(self.variables, values, strict=True) if p}
        return Named(entries, denominator * self.program.unit)

    def duals(self, letters: bytes, weight: Vector) -> Named:
        self._require_basis(letters)
        program = self.program
        sized(weight, program.q, "weight")
        parts = zip(weight, program.lifting.signs, program.scales[program.first :], strict=True)
        on_costs, multiple = integers([(s * w.numerator, w.denominator * c) for w, s, c in parts])
        prices, denominator = self.prices(letters, tuple(on_costs))
        rows = zip(self.constraints, prices, program.scales[len(self.variables) :], strict=False)
        return Named({name: -p * scale for name, p, scale in rows if p}, denominator * multiple)

    def _require_basis(self, letters: bytes) -> None:
        require(letters.count(b"B") == len(self.constraints), "a basis has a B for each constraint")
        raised = int.from_bytes(letters.translate(bytes.maketrans(b"BNU", b"\0\0\1")))
        require(not raised & self.without_upper, "the basis uses an upper bound that is infinite")

    def point(self, letters: bytes) -> tuple[Sequence[int], int]:
        """Return the values of the program's variables, over one denominator."""
        n = len(self.variables)
        nonbasic = {}
        for v, (lower, upper) in enumerate(self.program.bounds):
            if letters[v] != ord("B"):
                at_upper = letters[v] == ord("U") or lower is None
                nonbasic[v] = (upper if at_upper else lower) or 0
        equations = []
        for i in (v for v in nonbasic if v >= n):
            row = self.program.rows[i]
            known = sum(a * nonbasic[j] for j, a in row.items() if j in nonbasic)
            unknown = {j: a for j, a in row.items() if j not in nonbasic}
            equations.append((unknown, nonbasic[i] - known))
        values = solve_system(equations) | nonbasic
        return integers([values[j].as_integer_ratio() for j in range(n)])

    def prices(self, letters: bytes, on_costs: Integers) -> tuple[Sequence[int], int]:
        """Return prices of the constraints that cancel the priced costs on each basic column."""
        n, first = len(self.variables), self.program.first
        equations = []
        for j, column in enumerate(self.program.columns):
            if letters[j] == ord("B"):
                cost = sum(a * on_costs[i - first] for i, a in column if i >= first)
                tight = {i: a for i, a in column if n <= i < first and letters[i] != ord("B")}
                equations.append((tight, -cost))
        prices = solve_system(equations)
        return integers([prices.get(i, 0).as_integer_ratio() for i in range(n, first)])


def solve_system(equations: list[tuple[dict[int, int], int]]) -> dict[int, Fraction]:
    """Solve a square sparse system by elimination, each time from its shortest equation."""
    waiting = dict(enumerate(equations))
    users = defaultdict(set)  # For each unknown, the waiting equations in which it occurs.
    for e, (terms, _) in waiting.items():
        for j in terms:
            users[j].add(e)
    queue = sorted((len(terms), e) for e, (terms, _) in waiting.items())
    pivots = []
    while waiting:
        length, e = heappop(queue)
        if e not in waiting or length != len(waiting[e][0]):
            continue
        terms, right = waiting.pop(e)
        require(terms, "the basis is singular")
        for j in terms:
            users[j].remove(e)
        pivot = min(terms, key=lambda j: len(users[j]))
        pivots.append((pivot, terms, right))
        for other in list(users[pivot]):
            old, old_right = waiting[other]
            a, b = terms[pivot], old[pivot]
            new = {j: a * old.get(j, 0) - b * terms.get(j, 0) for j in old.keys() | terms.keys()}
            new_right = a * old_right - b * right
            divisor = gcd(new_right, *new.values()) or 1
            new = {j: value // divisor for j, value in new.items() if value}
            for j in terms:
                (users[j].add if j in new else users[j].discard)(other)
            waiting[other] = (new, new_right // divisor)
            heappush(queue, (len(new), other))
    solution: dict[int, Fraction] = {}
    for pivot, terms, right in reversed(pivots):
        rest = sum(a * solution[j] for j, a in terms.items() if j != pivot)
        solution[pivot] = (right - rest) / Fraction(terms[pivot])
    return solution


@dataclass(frozen=True, slots=True, eq=False)
class Basis:
    """A basis as the positions at which it differs from its parent, by their letter: B, N, U.

    Each position is kept as the step from the position before it, as small integers take no memory.
    """

    model: Model
    parent: "Basis | None"
    changes: Sequence[Sequence[int]]
    ancestors: int

    def letters(self) -> bytes:
        line = []
        basis: Basis | None = self
        while basis is not None:
            line.append(basis)
            basis = basis.parent
        letters = bytearray(b"N" * len(self.model.variables) + b"B" * len(self.model.constraints))
        for basis in reversed(line):
            for letter, steps in zip(b"BNU", basis.changes, strict=True):
                for v in accumulate(steps):
                    letters[v] = letter
        return bytes(letters)


class Deferred:
    """A named vector that is computed when it is read."""

    __slots__ = ()

    def named(self) -> Named:
        raise NotImplementedError


@dataclass(frozen=True, slots=True)
class AtBasis(Deferred):
    """The x of a basis, or its duals for a weight."""

    basis: Basis
    weight: Vector | None = None

    def named(self) -> Named:
        model, letters = self.basis.model, self.basis.letters()
        return model.x(letters) if self.weight is None else model.duals(letters, self.weight)


@dataclass(frozen=True, slots=True)
class OnSegment(Deferred):
    """The x or x_slope of the path through the points of two bases. Their last variable is λ."""

    first: Basis
    last: Basis
    is_slope: bool

    def named(self) -> Named:
        *names, parameter = self.first.model.variables
        u, v = AtBasis(self.first).named(), AtBasis(self.last).named()
        # The values of λ at the two points are a/p and b/q.
        a, p = u.numerators.get(parameter, 0), u.denominator
        b, q = v.numerators.get(parameter, 0), v.denominator
        length = b * p - a * q
        require(length > 0, "the ends of a path must have ascending λ")
        on_u, on_v = (-q, p) if self.is_slope else (b, -a)
        entries = {
            name: on_u * u.numerators.get(name, 0) + on_v * v.numerators.get(name, 0)
            for name in names
        }
        return Named({name: entry for name, entry in entries.items() if entry}, length)


class Stream:
    """A long list, such as a tree. It is kept as its lines, which are decoded one at a time."""

    def __init__(self, items_of: Callable[[bytes], list[Any]]) -> None:
        self.items_of = items_of
        self.lines: list[bytes] = []
        self.length = 0
        self.plain = True
        """Whether all lines are batches, which have no references."""

    def __len__(self) -> int:
        return self.length

    def __iter__(self) -> Iterator[Any]:
        for line in self.lines:
            yield from self.items_of(line)


class CompactReader:
    """Builds a result from the lines that follow the header. Each method reads one kind of line."""

    def __init__(self, make_model: Callable[[Json], Model]) -> None:
        self.make_model = make_model
        self.result: Json = {}
        self.open: list[Any] = [self.result]
        """The objects and lists that have begun and not ended, the innermost last."""
        self.defined: dict[int, Any] = {}
        """By line number: lists of numbers, bases and models."""
        self.models: dict[int, tuple[int, int]] = {}
        """By the id of each open model: its line number, and `size` at that line."""
        self.model_sizes: dict[int, int] = {}
        self.size = 0
        self.repeated = 0
        """How much the references have repeated. It is limited, or a short file could be vast."""
        self.number = 1
        self.line = b""
        self.decode = json.JSONDecoder(object_pairs_hook=self._distinct).decode
        self.actions: dict[str, tuple[Callable[..., None], int]] = {
            "object": (lambda key: self._begin(key, {}), 1),
            "list": (lambda key: self._begin(key, []), 1),
            "stream": (lambda key: self._begin(key, Stream(self._items_of)), 1),
            "model": (self._model, 0),
            "end": (self._end, 0),
            "put": (lambda key, value: self._put(key, self._resolved(value)), 2),
            "vertex": (lambda weight, basis: self._put(None, self._vertex(weight, basis)), 2),
            "batch": (self._batch, 1),
            "numbers": (self._numbers, 2),
            "basis": (self._basis, 4),
        }

    @staticmethod
    def _distinct(items: list[tuple[str, Any]]) -> Json:
        item = dict(items)
        require(len(item) == len(items), "a key occurs twice in one object")
        return item

    def read(self, line: bytes) -> None:
        self.number += 1
        self.size += len(line)
        self.line = line
        require(self.open, "the result has ended before it")
        try:
            value = self.decode(line.decode())
        except RecursionError:
            raise too_deep() from None
        except ValueError:
            raise Rejected("it is cut short, or is not JSON") from None
        if line.count(b"[") + line.count(b"{") > MAX_NESTING:
            require_shallow(value)
        require(len(typed(value, list)) >= 2, "it must have a number and a word")
        number, name, *arguments = value
        if index(number) != self.number:
            fault = "missing" if number > self.number else "repeated"
            raise Rejected(f"it has the number {number}, so a line is {fault}")
        require(word(name) in self.actions, "its word is not known")
        action, count = self.actions[name]
        require(len(arguments) == count, "it has too many or too few items")
        action(*arguments)

    def _put(self, key: object, value: object) -> None:
        container = self.open[-1]
        if type(container) is dict:
            require(word(key) not in container, "a key occurs twice in one object")
            container[word(key)] = value
            return
        require(key is None, "an item of a list has no key")
        if type(container) is list:
            container.append(value)
        else:
            container.plain = False
            container.length += 1
            container.lines.append(self.line.strip())

    def _items_of(self, line: bytes) -> list[Any]:
        """Return the items of a line that a stream has kept. A batch is kept compressed."""
        if not line.startswith(b"["):
            _, _, items = json.loads(zlib.decompress(line))
            return list(items)
        _, name, first, second = self.decode(line.decode())
        return [self._vertex(first, second) if name == "vertex" else self._resolved(second)]

    def _begin(self, key: object, container: object) -> None:
        require(type(self.open[-1]) is not Stream, "an item of a stream takes only one line")
        self._put(key, container)
        self._enter(container)

    def _enter(self, container: object) -> None:
        self.open.append(container)
        if len(self.open) > MAX_NESTING:
            raise too_deep()

    def _model(self) -> None:
        self._enter({})
        self.models[id(self.open[-1])] = (self.number, self.size)

    def _end(self) -> None:
        container = self.open.pop()
        if id(container) in self.models:
            number, size = self.models.pop(id(container))
            with at("the model"):
                self.defined[number] = self.make_model(container)
            self.model_sizes[number] = self.size - size

    def _vertex(self, weight: object, basis: object) -> Json:
        entries = self._resolved(weight)
        duals = AtBasis(self._earlier(basis, Basis), vector(entries))
        return {"weight": entries, "duals": duals}

    def _batch(self, items: object) -> None:
        stream = self.open[-1]
        require(type(stream) is Stream, "only a stream takes batches")
        stream.length += len(typed(items, list))
        stream.lines.append(zlib.compress(self.line, 1))

    def _numbers(self, numerators: object, denominator: object) -> None:
        q = hexadecimal(denominator)
        require(q > 0, "the denominator must be positive")
        self.defined[self.number] = [Fraction(hexadecimal(p), q) for p in typed(numerators, list)]

    def _basis(self, origin: object, *gaps: list[int]) -> None:
        parent = self._earlier(origin, (Model, Basis))
        valid = all(type(gap) is int and gap >= 0 for part in gaps for gap in typed(part, list))
        require(valid, "a position must be an index")
        changes = tuple(map(tuple, gaps))
        if isinstance(parent, Model):
            basis = Basis(parent, None, changes, 0)
        else:
            basis = Basis(parent.model, parent, changes, parent.ancestors + 1)
        if basis.ancestors > MAX_ANCESTORS:
            raise Unreadable(f"a basis is past the limit of {MAX_ANCESTORS} ancestors")
        last = max((sum(part) for part in changes if part), default=-1)
        require(last < basis.model.program.first, "a position is no variable or constraint")
        self.defined[self.number] = basis

    def _earlier(self, number: object, kinds: type | tuple[type, ...]) -> Any:
        value = self.defined.get(index(number))
        if not isinstance(value, kinds):
            raise Rejected(f"line {number} does not define what is needed here")
        return value

    def _resolved(self, value: Any) -> Any:
        """Replace each reference by what it stands for."""
        if type(value) is str:
            return self._referent(value) if value.startswith("#") else value
        if type(value) is list:
            return [self._resolved(item) for item in value]
        if type(value) is dict:
            return {key: self._resolved(item) for key, item in value.items()}
        return value

    def _referent(self, reference: str) -> object:
        if reference.startswith("##"):
            return reference[1:]
        if segment := SEGMENT.fullmatch(reference):
            first, last = (self._earlier(int(segment[k]), Basis) for k in (1, 2))
            require(first.model is last.model, "the ends of a path must be of one model")
            require(first.model.variables, "the model of a path needs a variable for λ")
            return OnSegment(first, last, is_slope=segment[3] is not None)
        match = REFERENCE.fullmatch(reference)
        if match is None:
            raise Rejected(f"{show(reference)} is no reference")
        number, part = int(match[1]), match[2]
        if part is None:
            value = self._earlier(number, (list, Basis))
            if type(value) is Basis:
                return AtBasis(value)
            self._repeat(len(value))
            return value
        if part.isdigit():
            numbers = self._earlier(number, list)
            require(int(part) < len(numbers), "a reference names no number")
            return numbers[int(part)]
        model = self._earlier(number, Model)
        self._repeat(self.model_sizes[number])
        return list(model.variables) if part == "names" else model.item[part]

    def _repeat(self, amount: int) -> None:
        if self.open:  # A line of a stream is resolved again later, but counts only once.
            self.repeated += amount
        if self.repeated > 4 * self.size + MAX_REPEATED:
            raise Unreadable("the references are past the limit of what they may repeat")


def hexadecimal(value: object) -> int:
    if type(value) is not str or not HEXADECIMAL.fullmatch(value):
        raise Rejected(f"{show(value)} is no hexadecimal number")
    if len(value.lstrip("-")) > MAX_HEX_DIGITS:
        raise too_long()
    return int(value, 16)


def is_compact(start: str | bytes) -> bool:
    """Tell by the start of a file whether it has the compact form."""
    header = start[:100] if isinstance(start, str) else start[:100].decode("latin-1")
    return bool(COMPACT_HEADER.match(header))


def parse_compact(lines: Iterable[bytes], make_model: Callable[[Json], Model] = Model) -> Json:
    """Read a result in the compact form."""
    remaining = iter(lines)
    header = decode(next(remaining), [])
    if header != COMPACT or type(header["version"]) is not int:
        raise Unreadable(f"the compact form has the header {show(header)}, which is not known")
    reader = CompactReader(make_model)
    try:
        for line in remaining:
            if reader.open or line.strip():  # Blank lines may follow the end.
                reader.read(line)
    except Rejected as damage:
        raise Unreadable(f"the file is damaged: line {reader.number}: {damage}") from None
    if reader.open:
        raise Unreadable(f"the file is cut short after line {reader.number}")
    return require_result(reader.result)


def lines_of(pieces: Iterable[bytes]) -> Iterator[bytes]:
    """Yield the lines of a file that comes in pieces."""
    unfinished: list[bytes] = []
    for piece in pieces:
        *ends, rest = piece.split(b"\n")
        for line_end in ends:
            yield b"".join([*unfinished, line_end])
            unfinished = []
        unfinished.append(rest)
    if last := b"".join(unfinished):
        yield last


def read_file(path: str, make_model: Callable[[Json], Model] = Model) -> Json:
    """Read a result in either form. The compact form is never in memory as a whole."""
    measure(path)
    pieces = chunks(path)
    first = next(pieces, b"")
    if is_compact(first):
        return parse_compact(lines_of(chain([first], pieces)), make_model)
    return parse(b"".join([first, *pieces]), make_model)


# ==================================================================================================
# Part II. The core
# ==================================================================================================

# The objectives f and the weights W.


class Lifting:
    """Which of the bases and slopes make up f, and how a weight of λ applies to them.

    f has the k bases. If the slopes are α·d with α ≥ 0, f also has d, and otherwise both slopes.
    At λ, the weight u on the objectives is w = (u, λ·share·u / divisor for each share) on f.
    """

    def __init__(self, problem: Problem) -> None:
        self.range = problem.range
        self.k = len(problem.objectives)
        self.alpha: Vector | None = None
        self.shares: list[Integers] = []
        self.divisor = 1
        sloped: list[int] = []  # The objectives whose slopes are in f.
        if problem.range:
            slopes = [self._slope(objective) for objective in problem.objectives]
            leader = next((i for i, slope in enumerate(slopes) if slope), 0)
            self.alpha = self._factors(slopes, slopes[leader])
            if self.alpha is None:
                self.shares = [(1, 0), (0, 1)]
                sloped = [0, 1]
            else:
                self.shares = [primitive(self.alpha)]
                self.divisor = self.shares[0][leader]
                sloped = [leader]
        self.positions = [*range(self.k), *(self.k + i for i in sloped)]
        """Where each part of f is, in the list of all bases and then all slopes."""
        self.signs = [problem.objectives[i].sign for i in [*range(self.k), *sloped]]

    @staticmethod
    def _slope(objective: Objective) -> Terms:
        """Return the terms of a slope as minimised, without zeros."""
        terms = stated(objective.slope, "slope").terms
        return {name: objective.sign * a for name, a in terms.items() if a}

    @staticmethod
    def _factors(slopes: list[Terms], d: Terms) -> Vector | None:
        """Return the α ≥ 0 for which the slopes are α·d, or None."""
        if not d:
            return (Fraction(1),) * len(slopes)
        first = next(iter(d))
        alpha = tuple(slope.get(first, 0) / d[first] for slope in slopes)
        for factor, slope in zip(alpha, slopes, strict=True):
            multiple = {name: factor * a for name, a in d.items()} if factor else {}
            if factor < 0 or slope != multiple:
                return None
        return alpha

    def gaps(self, w: Integers) -> list[tuple[int, int]]:
        """Return (a, b) for each share, so that w is a weight of λ when each aλ + b is 0."""
        return [
            (dot(share, w), -self.divisor * w[i]) for i, share in enumerate(self.shares, self.k)
        ]

    def at_ends(self, h: Integers) -> Integers:
        """Return w·h at the two ends of the segment of λ, as a + bλ and c + dλ."""
        slopes = [dot(column, h[self.k :]) for column in zip(*self.shares, strict=True)]
        return self.divisor * h[0], slopes[0], self.divisor * h[self.k - 1], slopes[-1]

    def regions(self) -> list[set[Integers]]:
        """Return the normals g of W, where w·g ≥ 0. The whole axis of λ takes two cones."""
        q = len(self.signs)
        axes = [unit_vector(i, q) for i in range(q)]
        if self.range is None:
            return [set(axes)]
        ends = (-inf, Fraction(0), inf) if self.range == (-inf, inf) else self.range
        regions = []
        for lower, upper in pairwise(ends):
            normals = set(axes[: self.k])
            # The gap aλ + b of a share is linear in w. It is ≤ 0 at `lower`, and ≥ 0 at `upper`.
            for gaps in zip(*map(self.gaps, axes), strict=True):
                if isinstance(lower, Fraction):
                    normals.add(primitive(-(a * lower + b) for a, b in gaps))
                if isinstance(upper, Fraction):
                    normals.add(primitive(a * upper + b for a, b in gaps))
            regions.append(normals)
        return regions


# Points, rays and duals.

Bounds = list[tuple[int | None, int | None]]


class Price(NamedTuple):
    """What duals prove: a bound on w·f, and the reduced costs z over their denominator."""

    bound: Fraction
    reduced: list[int]
    denominator: int


class Program:
    """A problem in integers. Variables, constraints, sums, bases and slopes, in order, are rows.

    Row i is stored times `scales[i]`, and its bounds times `scales[i] * unit`.
    A sum is a row without bounds, which takes integer values, so that a `Tree` may branch on it.
    """

    def __init__(self, problem: Problem, sums: Sequence[Constraint] | None = None) -> None:
        self.problem = problem
        self.lifting = Lifting(problem)
        self.q = len(self.lifting.signs)
        n = len(problem.variables)
        self.variables = {x.name: j for j, x in enumerate(problem.variables)}
        self.constraints = {row.name: i for i, row in enumerate(problem.constraints, n)}
        self.integers = {j for j, x in enumerate(problem.variables) if x.integer}
        self.whole = {problem.variables[j].name: j for j in self.integers}
        """The rows whose values are integers, by name."""
        require(
            not (self.integers and problem.relaxed), "relaxed: the problem has integer variables"
        )

        self.rows: list[dict[int, int]] = [{j: 1} for j in range(n)]
        self.scales = [1] * n
        for i, row in enumerate(problem.constraints):
            with at(f"problem: constraints[{i}]"):
                self._add_row(row.terms)
        require(self.integers or sums is None, "sums: they have no meaning without integers")
        for i, row in enumerate(sums or ()):
            with at(f"sums[{i}]"):
                self._add_sum(row)
        self._set_bounds([*problem.variables, *problem.constraints, *(sums or ())])

        self.first = len(self.rows)
        """The row of the first base."""
        functions = [f.base for f in problem.objectives]
        functions += [f.slope for f in problem.objectives if f.slope]
        self.constants = [function.constant for function in functions]
        with at("problem: objectives"):
            for function in functions:
                self._add_row(function.terms)

        self.columns: list[list[tuple[int, int]]] = [[] for _ in range(n)]
        for i, terms in enumerate(self.rows):
            for j, a in terms.items():
                self.columns[j].append((i, a))

    def _add_row(self, terms: Terms) -> None:
        require_names(terms, self.variables)
        numerators, scale = integers([a.as_integer_ratio() for a in terms.values()])
        entries = zip(terms, numerators, strict=True)
        self.rows.append({self.variables[name]: a for name, a in entries if a})
        self.scales.append(scale)

    def _add_sum(self, row: Constraint) -> None:
        taken = row.name in self.variables or row.name in self.constraints
        require(not taken, "its name is taken")
        require(row.lower is None and row.upper is None, "a sum has no bounds")
        i = len(self.rows)
        self._add_row(row.terms)
        require(self.scales[i] == 1 and self.rows[i].keys() <= self.integers, "it is no integer")
        self.constraints[row.name] = i
        self.whole[row.name] = i

    def _set_bounds(self, items: Sequence[Variable | Constraint]) -> None:
        finite = [b for item in items for b in (item.lower, item.upper) if b is not None]
        self.unit = lcm(*{b.denominator for b in finite})

        def scaled(bound: Fraction | None, scale: int) -> int | None:
            if bound is None:
                return None
            return bound.numerator * (self.unit // bound.denominator) * scale

        self.bounds: Bounds = [
            (scaled(item.lower, scale), scaled(item.upper, scale))
            for item, scale in zip(items, self.scales, strict=True)
        ]
        self.excluding_zero = [
            i
            for i, (lower, upper) in enumerate(self.bounds)
            if (lower is not None and lower > 0) or (upper is not None and upper < 0)
        ]

    def values(self, x: Named) -> Vector:
        """Require a point of X, and return the bases and slopes there."""
        levels = self._levels(x)
        self._require_bounds(levels, x.denominator)
        for j in sorted(self.integers):
            if levels[j] % x.denominator:
                raise Rejected(f"{show(self.problem.variables[j].name)} is not an integer")
        linear = self._linear_parts(levels, x.denominator)
        return tuple(a + c if c else a for a, c in zip(linear, self.constants, strict=True))

    def changes(self, ray: Named) -> Vector:
        """Require a ray of X, and return the change of the bases and slopes along it."""
        levels = self._levels(ray)
        self._require_bounds(levels, 0)  # To a ray, every finite bound is zero.
        return self._linear_parts(levels, ray.denominator)

    def direction(self, ray: Named) -> Vector:
        """Require a ray of X along which f changes, and return the change."""
        changes = self.changes(ray)
        require(any(changes), "a zero ray is no direction")
        return changes

    def _levels(self, x: Named) -> list[int]:
        """Return the value of each stored row at x, times the denominator of x."""
        require_names(x.numerators, self.variables)
        require(x.denominator > 0, "its denominator is not positive")
        levels = [0] * len(self.rows)
        for name, value in x.numerators.items():
            for i, a in self.columns[self.variables[name]]:
                levels[i] += a * value
        return levels

    def _require_bounds(self, levels: list[int], factor: int) -> None:
        """Require that each level lies within its bounds times the factor."""
        # A row at the level 0 needs no look, unless its bounds exclude 0.
        for i in sorted({*compress(range(self.first), levels), *self.excluding_zero}):
            lower, upper = self.bounds[i]
            level = levels[i] * self.unit
            too_low = lower is not None and level < lower * factor
            too_high = upper is not None and level > upper * factor
            if too_low or too_high:
                raise Rejected(f"it violates {self._describe(i)}")

    def _linear_parts(self, levels: list[int], denominator: int) -> Vector:
        functions = range(self.first, len(self.rows))
        return tuple(Fraction(levels[i], self.scales[i] * denominator) for i in functions)

    def image(self, values: Vector) -> Vector:
        """Return f, with the user's signs, from the bases and slopes."""
        return tuple(values[k] for k in self.lifting.positions)

    def costs(self, values: Vector) -> Vector:
        """Return f, as minimised, from the bases and slopes."""
        parts = zip(self.lifting.signs, self.image(values), strict=True)
        return tuple(value if sign > 0 else -value for sign, value in parts)

    def price(self, duals: Named, weight: Vector, bounds: Bounds) -> Price:
        """Return the t ≤ w·f(x) that duals y prove for each x within the bounds: weak duality.

        With the reduced costs z = wᵀC − yᵀA, the value w·f(x) is z·x + y·Ax + w·f(0). Each term is
        least at the lower bound of its row if its multiplier is positive, and else at the upper.
        """
        require_names(duals.numerators, self.constraints)
        require(duals.denominator > 0, "their denominator is not positive")
        y = {self.constraints[name]: p for name, p in duals.numerators.items()}
        w = {}
        constant = Fraction(0)
        for k, sign, share in zip(self.lifting.positions, self.lifting.signs, weight, strict=True):
            w[self.first + k] = (sign * share.numerator, share.denominator)
            if self.constants[k]:
                constant += sign * share * self.constants[k]

        # From here on, y and w are multipliers of the stored rows, over one denominator.
        of_y = duals.denominator * lcm(*{self.scales[i] for i in y})
        denominator = lcm(of_y, *(q * self.scales[i] for i, (_, q) in w.items()))
        factor = denominator // duals.denominator
        y = {i: p * (factor // self.scales[i]) for i, p in y.items()}

        z = [0] * len(self.columns)
        for i, (p, q) in w.items():
            multiplier = p * (denominator // (q * self.scales[i]))
            for j, a in self.rows[i].items():
                z[j] += multiplier * a
        for i, multiplier in y.items():
            for j, a in self.rows[i].items():
                z[j] -= multiplier * a

        total = 0
        for i, multiplier in chain(enumerate(z), y.items()):
            if multiplier:
                lower, upper = bounds[i]
                bound = lower if multiplier > 0 else upper
                if bound is None:
                    raise Rejected(f"they need a bound that {self._describe(i)} does not give")
                if bound:
                    total += multiplier * bound
        t = Fraction(total, denominator * self.unit)
        return Price(t + constant if constant else t, z, denominator)

    def refute(self, farkas: Named, bounds: Bounds) -> None:
        """Require a proof that no point meets the bounds. If two cross, it needs no multipliers."""
        if farkas.numerators:
            proven = self.price(farkas, (Fraction(0),) * self.q, bounds).bound > 0
        else:
            proven = any(lo is not None and hi is not None and lo > hi for lo, hi in bounds)
        require(proven, "they do not show that no point is feasible")

    def _describe(self, i: int) -> str:
        kind = "the range of" if i < len(self.variables) else "the constraint"
        return f"{kind} {show([*self.variables, *self.constraints][i])}"


# Integer variables.


class Tree:
    """A proof by branch and bound that t ≤ w·f(x) for every x in X, from a list of nodes.

    Suppose that some x in X has a lower value. Each node has bounds on the rows, and the bounds of
    the root hold x. An inner node splits a row r into r ≤ k and r ≥ k + 1, and as r and k are
    integers, one child holds x. So some leaf does. But each leaf shows that it holds no such x.
    """

    def __init__(self, program: Program, weight: Vector, t: Fraction) -> None:
        require(program.integers, "a tree has no meaning here, as no variable is an integer")
        self.program = program
        self.weight = weight
        self.unit = program.unit
        # Without duals, the reduced costs are the costs, and the bound at x = 0 is the constant.
        at_zero: Bounds = [(0, 0)] * program.first
        constant, costs, denominator = program.price(Named({}), weight, at_zero)
        # If only integer variables have costs, the values lie on a grid, and x's is a step lower.
        self.on_grid = all(j in program.integers for j, cost in enumerate(costs) if cost)
        self.ceiling = t
        """The value of x is at most this on a grid, and otherwise less."""
        if self.on_grid:
            step = Fraction(gcd(*costs), denominator) or Fraction(1)
            steps_below_t = ceil((t - constant) / step) - 1
            self.ceiling = constant + steps_below_t * step

    def prove(self, nodes: Iterable[Node]) -> None:
        """Walk through the nodes. Each is followed by its lower subtree, and then its upper one."""
        waiting = [self._root()]
        for i, node in enumerate(nodes):
            with at(f"tree[{i}]"):
                require(waiting, "the tree is complete without this node")
                bounds = waiting.pop()
                if isinstance(node, Branch):
                    below, above = self._split(node, bounds)
                    waiting += [above, below]
                else:
                    self._close(node, bounds)
        require(not waiting, "tree: a leaf is missing, so some integer points are not covered")

    def _root(self) -> Bounds:
        """Return the problem's bounds, with the bounds of integer variables rounded inwards."""
        bounds = list(self.program.bounds)
        for j in self.program.integers:
            lower, upper = bounds[j]
            if lower is not None:
                lower = -(-lower // self.unit) * self.unit
            if upper is not None:
                upper = (upper // self.unit) * self.unit
            bounds[j] = (lower, upper)
        return bounds

    def _split(self, node: Branch, bounds: Bounds) -> tuple[Bounds, Bounds]:
        is_integer = node.row in self.program.whole
        require(is_integer, "branch: only an integer variable or a sum leaves no gap")
        if node.duals is not None:
            with at("duals"):
                self._tighten(bounds, self.program.price(node.duals, self.weight, bounds))
        i = self.program.whole[node.row]
        below, above = list(bounds), list(bounds)
        self._at_most(below, i, node.at * self.unit)
        self._at_least(above, i, (node.at + 1) * self.unit)
        return below, above

    def _tighten(self, bounds: Bounds, price: Price) -> None:
        """Each step of x_j away from the bound that the duals use adds |z_j| to what they prove."""
        room = (self.ceiling - price.bound) * price.denominator
        most = room // 1 if self.on_grid else ceil(room) - 1  # The steps add at most this integer.
        for j in self.program.integers:
            z = price.reduced[j]
            lower, upper = bounds[j]
            if z > 0 and lower is not None:
                self._at_most(bounds, j, lower + (most // z) * self.unit)
            elif z < 0 and upper is not None:
                self._at_least(bounds, j, upper - (most // -z) * self.unit)

    def _close(self, leaf: Leaf, bounds: Bounds) -> None:
        if leaf.empty:
            with at("farkas"):
                self.program.refute(leaf.multipliers, bounds)
            return
        with at("duals"):
            bound = self.program.price(leaf.multipliers, self.weight, bounds).bound
            too_high = bound > self.ceiling if self.on_grid else bound >= self.ceiling
            require(too_high, "they leave room for a better point")

    @staticmethod
    def _at_most(bounds: Bounds, i: int, limit: int) -> None:
        lower, upper = bounds[i]
        if upper is None or limit < upper:
            bounds[i] = (lower, limit)

    @staticmethod
    def _at_least(bounds: Bounds, i: int, limit: int) -> None:
        lower, upper = bounds[i]
        if lower is None or limit > lower:
            bounds[i] = (limit, upper)


# Closure.

Face = frozenset[int]


class Cone:
    """Generators, and half-spaces h·g ≥ 0 that hold them. A face is a set of their numbers."""

    def __init__(self, generators: list[Integers]) -> None:
        require(len(set(generators)) == len(generators), "a vertex or generator occurs twice")
        self.generators = generators
        self.whole = Face(range(len(generators)))
        self.sides: list[Integers] = []
        self.listed: list[Face] = []
        """For each side, the generators that are shown to lie on it."""
        self.tight: list[set[int]] = [set() for _ in generators]
        """For each generator, the sides on which it is shown to lie."""
        self._is_simplex = cache(self._test_simplex)
        self._known_facets = cache(self._find_facets)
        self.faces: dict[Face, Face] = {}

    def add_side(self, side: Integers, tight: Sequence[int]) -> Face:
        """Add a half-space that is known to hold every generator."""
        for v in tight:
            if dot(side, self.generators[v]):
                raise Rejected(f"it does not reach the bound that the duals of vertex {v} prove")
            self.tight[v].add(len(self.sides))
        self.sides.append(side)
        self.listed.append(self.face(tight))
        return self.listed[-1]

    def face(self, generators: Iterable[int]) -> Face:
        """Return the shared copy of this set. Sharing saves memory, as a face is met often."""
        face = Face(generators)
        return self.faces.setdefault(face, face)

    def add_checked_side(self, side: Integers) -> Face:
        """Add a half-space, and require that it holds every generator."""
        slacks = [dot(side, g) for g in self.generators]
        require(min(slacks, default=0) >= 0, "a weight or generator lies outside its cone")
        return self.add_side(side, [v for v, slack in enumerate(slacks) if not slack])

    def facets(self, face: Face, rank: int) -> set[Face]:
        """Return all facets of a face, or none if the set is not shown to be that face.

        The set lies in a face Q of the half-spaces' cone, of dimension at most `rank`. Each step
        down is to a smaller face, so reaching the bottom shows that all dimensions are exact. By
        induction, the parts are facets of Q, with all their ridges. If each ridge lies in two
        parts, no facet is missing, because ridges connect them all. And Q is their hull.
        """
        if len(face) == rank:
            return {face - {v} for v in face} if self._is_simplex(face) else set()
        if len(face) < rank or rank <= 2:
            return set()
        return self._known_facets(face, rank)

    def _test_simplex(self, face: Face) -> bool:
        """Tell whether the half-spaces keep the coefficient of each generator ≥ 0."""
        return all(self.separator(face - {v}, face) for v in face)

    def _find_facets(self, face: Face, rank: int) -> set[Face]:
        parts = {
            part
            for part in self.candidates(face)
            if self.facets(part, rank - 1) and self.separator(part, face)
        }
        ridges = Counter(ridge for part in parts for ridge in self.facets(part, rank - 1))
        each_ridge_twice = set(ridges.values()) == {2}
        each_generator_used = set().union(*parts) == face
        return parts if each_ridge_twice and each_generator_used else set()

    def candidates(self, face: Face) -> set[Face]:
        """Return the proper subsets of a face on which one half-space is tight."""
        # Every facet has two generators, so the search may skip the generator with the most sides.
        hub = max(face, key=lambda v: len(self.tight[v]))
        on = defaultdict(list)
        for v in face - {hub}:
            for h in self.tight[v]:
                on[h].append(v)
        for h, generators in on.items():
            if h in self.tight[hub]:
                generators.append(hub)
        return set(map(self.face, on.values())) - {face}

    def separator(self, part: Face, face: Face) -> Integers:
        """Return a half-space that is tight on the part, but not on the whole face, or ()."""
        other = self.generators[next(v for v in face if v not in part)]
        tight = sorted((self.tight[v] for v in part), key=len)
        common = set.intersection(*tight) if tight else range(len(self.sides))
        for h in common:
            if dot(self.sides[h], other) > 0:
                return self.sides[h]
        return ()

    def facets_from_rays(
        self, sides: list[Integers], rays: Mapping[Integers, set[int]], rank: int
    ) -> set[Face]:
        """Return all facets if the generators are the `extreme_rays` of the sides, else none."""
        if not rays or rays.keys() != set(self.generators):
            return set()
        tight = [rays[g] for g in self.generators]
        equations = set.intersection(*tight)
        if len(sides[0]) - rank_of([sides[h] for h in equations]) != rank:
            return set()
        on = defaultdict(list)
        for v, numbers in enumerate(tight):
            for h in numbers - equations:
                on[h].append(v)
        facets = set()  # These are the proper faces that lie in no larger proper face.
        for face in on.values():
            containing = set.intersection(*(tight[v] for v in face)) - equations
            if all(len(on[h]) == len(face) for h in containing):
                facets.add(Face(face))
        return facets if facets <= set(self.listed) else set()


def close(cone: Cone, rank: int) -> set[Face]:
    """Step 4. Return all facets, or none if the generators do not span the half-spaces' cone.

    The dimension of the half-spaces' cone must be known to be at most `rank`, and is then shown
    to be `rank`.
    """
    if by_enumeration(len(cone.sides), rank):
        # Any order will do. With the large faces first, the cones on the way stay small.
        order = sorted(range(len(cone.sides)), key=lambda h: -len(cone.listed[h]))
        sides = [cone.sides[h] for h in order]
        return cone.facets_from_rays(sides, extreme_rays(watched(sides, "closing up")), rank)
    if len(cone.whole) > rank > 2:
        # The cone remembers these facets, so the last line has little left to do.
        for part in watched(cone.candidates(cone.whole), "closing up"):
            cone.facets(part, rank - 1)
    return cone.facets(cone.whole, rank)


def by_enumeration(sides: int, rank: int) -> bool:
    """Whether enumerating rays is the quicker proof.

    For each generator, the enumeration visits all sides, and the other proof visits its faces.
    """
    return rank > 5 and sides < 2 ** (rank + 3)


def extreme_rays(sides: Iterable[Integers]) -> dict[Integers, set[int]]:
    """Return the extreme rays of a cone, with the sides tight on each, or none if it has a line."""
    cone = None
    for side in sides:
        cone = cone or DoubleDescription(len(side))
        cone.cut(side)
    return dict(cone.rays.values()) if cone and not cone.lines else {}


class DoubleDescription:
    """The cone of the half-spaces so far, by the method of Fukuda and Prodon (1996)."""

    def __init__(self, length: int) -> None:
        self.lines = [unit_vector(i, length) for i in range(length)]
        """A basis of the lines in the cone."""
        self.rays: dict[int, tuple[Integers, set[int]]] = {}
        """The extreme rays modulo the lines, by number, each with all sides on which it lies."""
        self.on: list[int] = []
        """For each side, the numbers of the rays on it, as bits."""
        self.unused: list[int] = []
        """The numbers of removed rays. They are used again, to keep the sets of bits short."""

    def cut(self, side: Integers) -> None:
        h = len(self.on)
        self.on.append(0)
        line = next((line for line in self.lines if dot(side, line)), None)
        if line:
            self._cut_line(h, side, line)
        else:
            self._cut_rays(h, side)

    def _cut_line(self, h: int, side: Integers, line: Integers) -> None:
        """Half of the line becomes a ray, and all else moves along it onto the hyperplane."""
        self.lines.remove(line)
        if dot(side, line) < 0:
            line = tuple(-a for a in line)
        self.lines = [meet(side, other, line) for other in self.lines]
        moved = [(meet(side, ray, line), tight | {h}) for ray, tight in self.rays.values()]
        self._exchange(list(self.rays), [*moved, (line, set(range(h)))])

    def _cut_rays(self, h: int, side: Integers) -> None:
        """Each edge from a ray outside to a ray strictly inside gives a ray on the hyperplane."""
        slacks = {v: dot(side, ray) for v, (ray, _) in self.rays.items()}
        outside = [v for v, slack in slacks.items() if slack < 0]
        inside = sum(1 << v for v, slack in slacks.items() if slack > 0)
        sides_of_an_edge = len(side) - len(self.lines) - 2  # An edge lies on this many, or more.
        new = []
        for u in outside:
            ray, tight = self.rays[u]
            for v in members(in_many(inside, [self.on[k] for k in tight], sides_of_an_edge)):
                inner, its_sides = self.rays[v]
                common = tight & its_sides
                if self._is_edge(common):
                    new.append((meet(side, ray, inner), common | {h}))
        for v, slack in slacks.items():
            if slack == 0:
                self.rays[v][1].add(h)
                self.on[h] |= 1 << v
        self._exchange(outside, new)

    def _is_edge(self, common: set[int]) -> bool:
        """Two rays span an edge exactly if no third lies on all the sides common to both."""
        if not common:
            return len(self.rays) == 2
        on_all = -1
        for k in common:
            on_all &= self.on[k]
        return on_all.bit_count() == 2

    def _exchange(self, old: list[int], new: list[tuple[Integers, set[int]]]) -> None:
        for v in old:
            _, tight = self.rays.pop(v)
            for k in tight:
                self.on[k] ^= 1 << v
        self.unused += old
        for ray, tight in new:
            v = self.unused.pop() if self.unused else len(self.rays)
            self.rays[v] = (ray, tight)
            for k in tight:
                self.on[k] |= 1 << v


def meet(side: Integers, vector: Integers, inner: Integers) -> Integers:
    """Add the multiple of `inner`, which has a positive slack, that makes the slack zero."""
    a, b = dot(side, inner), dot(side, vector)
    point = [a * x - b * y for x, y in zip(vector, inner, strict=True)]
    divisor = gcd(*point)
    return tuple(x // divisor for x in point)


def in_many(bits: int, sets: list[int], least: int) -> int:
    """Keep the bits that at least `least` of the sets have. Requires `least` sets or more."""
    missing = [bits] * (len(sets) - least + 1)  # missing[i]: from at most i of the sets so far.
    for other in sets:
        missing = [missing[0] & other, *(more & other | fewer for fewer, more in pairwise(missing))]
    return missing[-1]


def members(bits: int) -> Iterator[int]:
    while bits:
        v = bits.bit_length() - 1
        yield v
        bits ^= 1 << v


def rank_of(matrix: Iterable[Sequence[Fraction | int]]) -> int:
    """Return the rank, by Gaussian elimination."""
    rank = 0
    rows = [primitive(row) for row in matrix if any(row)]
    while rows:
        pivot = rows.pop()
        k = next(k for k, a in enumerate(pivot) if a)
        rest = ([pivot[k] * a - r[k] * b for a, b in zip(r, pivot, strict=True)] for r in rows)
        rows = [primitive(row) for row in rest if any(row)]
        rank += 1
    return rank


# The cone K.


def sized(entries: Vector, length: int, name: str) -> Vector:
    require(len(entries) == length, f"{name}: it must have {length} numbers")
    return entries


def generator(program: Program, vertex: Vertex) -> Integers:
    """Step 1. Return (w, t), where the duals or the tree of the vertex prove t ≤ w·f on X."""
    weight = sized(vertex.weight, program.q, "weight")
    if vertex.tree is not None:
        t = stated(vertex.bound, "bound")
        Tree(program, weight, t).prove(vertex.tree)
    else:
        duals = stated(vertex.duals, "duals")
        with at("duals"):
            t = program.price(duals, weight, program.bounds).bound
    return primitive((*weight, t))


def add_cell(
    cone: Cone, program: Program, cell: Side, attained: Mapping[Vector, Vector]
) -> tuple[Vector, Face]:
    """Step 2. Add t ≤ w·f(x) for a feasible x. Return the bases and slopes at x, and the face."""
    if cell.x is not None:
        with at("x"):
            point = program.values(cell.x)
    else:
        known = attained.get(stated(cell.image, "image"))
        if known is None:
            raise Rejected(f"the result lacks a point with the image {show(cell.image)}")
        point = known
    side = primitive((*program.costs(point), -1))
    return point, cone.add_side(side, vertex_numbers(cone, cell))


def add_ray(cone: Cone, program: Program, ray: Side) -> tuple[Integers, Face]:
    """Step 2. Add w·r ≥ 0, where r is the change of f along a ray of X. Return r and the face."""
    x = stated(ray.x, "x")
    with at("x"):
        r = primitive(program.costs(program.direction(x)))
    down = len(cone.generators) - 1
    return r, cone.add_side((*r, 0), [*vertex_numbers(cone, ray), down])


def vertex_numbers(cone: Cone, side: Side) -> Sequence[int]:
    count = len(cone.generators) - 1  # The last generator, down, is no vertex.
    require(all(0 <= v < count for v in side.vertices), "vertices: there is no such vertex")
    return side.vertices


def dimension(equations: Sequence[Vector], inequalities: Collection[Integers], q: int) -> int:
    """Step 3. Return a bound on the dimension of K.

    Inequalities w·h ≥ 0 that add up to 0 ≥ 0 all hold as equations.
    """
    for h in equations:
        require(primitive(h) in inequalities, "equations: one is from no normal or ray")
    total = map(sum, zip(*equations, strict=True))
    require(not any(total), "equations: their sum is not 0")
    return q + 1 - rank_of(equations)


@dataclass(frozen=True)
class Envelope:
    """The cone K over one region of weights, once proven."""

    program: Program
    cone: Cone
    rank: int
    vertices: list[Integers]
    equations: list[Integers]
    cells: dict[Vector, Face]
    """The facets that are not vertical, by the bases and slopes of their points."""
    directions: set[Integers]
    """The r of the rays that bound the weights. If the weights are flat, these are all rays."""
    normals: set[Integers]
    """The normals of W that give facets. There are none if the weights are flat."""

    @property
    def flat(self) -> bool:
        return self.rank <= self.program.q

    def faces(self, cell: Face, rank: int) -> set[Face]:
        """Return the vertices of a cell for rank 1, and its edges for rank 2."""
        faces = {cell} if rank < self.rank else set()
        for above in range(self.rank - 1, rank, -1):
            faces = set().union(*(self.cone.facets(face, above) for face in faces))
        return faces

    def inequalities(self, point: Vector, cell: Face) -> list[Integers]:
        """Return the h whose w·h ≥ 0 describe the weights of a point's cell, where t = w·f."""
        *y, scale = primitive((*self.program.costs(point), 1))
        inequalities = list(self.equations)
        for ridge in self.cone.facets(cell, self.rank - 1):
            *on_w, on_t = self.cone.separator(ridge, cell)
            inequalities.append(tuple(scale * a + on_t * b for a, b in zip(on_w, y, strict=True)))
        return inequalities


Lifter = Callable[[Program, Vertex], Integers]
"""Step 1: what makes a generator of K from a vertex."""


def prove_envelope(
    program: Program,
    normals: set[Integers],
    proof: EnvelopeProof,
    points: Iterable[Vector],
    step_1: Lifter = generator,
) -> Envelope:
    """Prove K over the weights with w·g ≥ 0 for each normal g. Points of X attain `points`."""
    vertices = []
    for i, vertex in enumerate(proof.vertices):
        with at(f"vertices[{i}]"):
            vertices.append(step_1(program, vertex))
    down = (0,) * program.q + (-1,)
    cone = Cone([*vertices, down])

    vertical = [(g, cone.add_checked_side((*g, 0))) for g in normals]
    for i, ray in enumerate(proof.rays):
        with at(f"rays[{i}]"):
            vertical.append(add_ray(cone, program, ray))
    attained = {program.image(point): point for point in points}
    cells = []
    for i, cell in enumerate(proof.cells):
        with at(f"cells[{i}]"):
            cells.append(add_cell(cone, program, cell, attained))
    require(cells, "no feasible point is given")

    rank = dimension(proof.equations, {h for h, _ in vertical}, program.q)

    facets = close(cone, rank)
    require(facets, "the cells do not close up: an image may be missing")

    # If the weights are flat, no set of vertical half-spaces is the least, so all are kept.
    flat = rank <= program.q
    needed = {h for h, face in vertical if flat or face in facets}
    return Envelope(
        program=program,
        cone=cone,
        rank=rank,
        vertices=vertices,
        equations=[primitive(h) for h in proof.equations],
        cells={point: face for point, face in cells if face and face in facets},
        directions=needed - normals,
        normals=set() if flat else needed & normals,
    )


def ordering_cone(
    cone: OrderingCone, polar: Sequence[Vector], q: int
) -> tuple[set[Integers], set[Integers]]:
    """Return generators of the ordering cone, which are normals of W, and generators of W."""
    given = {primitive(sized(g, q, "generators")) for g in cone.generators}
    dual = Cone([primitive(sized(g, q, "polar")) for g in polar])
    for side in given:
        dual.add_checked_side(side)
    require(close(dual, q), "polar: it is not the dual of the generators' cone")
    derived = set(dual.generators)
    return (derived, given) if cone.dual else (given, derived)


def prove_envelopes(
    program: Program,
    regions: Sequence[set[Integers]],
    proof: Proof,
    points: Collection[Vector] = (),
    step_1: Lifter = generator,
) -> list[Envelope]:
    """Prove K over each region of weights. Return no envelope if X is proven to be empty."""
    require(program.problem.cone or proof.polar is None, "polar: the problem has no cone")
    if proof.farkas is not None:
        with at("farkas"):
            program.refute(proof.farkas, program.bounds)
        return []
    if proof.tree is not None:  # No x has 1 ≤ 0·f(x).
        Tree(program, (Fraction(0),) * program.q, Fraction(1)).prove(proof.tree)
        return []
    require(len(proof.envelopes) == len(regions), f"envelopes: there must be {len(regions)}")
    envelopes = []
    for i, (normals, part) in enumerate(zip(regions, proof.envelopes, strict=True)):
        with at(f"envelopes[{i}]"):
            envelopes.append(prove_envelope(program, normals, part, points, step_1))
    return envelopes


# ==================================================================================================
# Part III. The derived claims
# ==================================================================================================

# Each kind of result is proven in the same way: a second record of claims is derived from K, and
# `compare` requires the two to agree. A claim that has no unique value, such as an x, is checked
# where it stands, and then passed on to the derived record as it is.

OPTIONAL = {
    *("kind", "objectives", "senses", "variables", "integers", "relaxed", "constraints"),
    *("parameter_in", "reason", "alpha", "weights", "directions", "cone_directions", "fingerprint"),
}
"""The claims that a result may leave out although they can be derived."""


def compare(claimed: Any, proven: Any) -> None:
    """Require that what is claimed is what is proven, and name the first difference."""
    if claimed is proven or claimed == proven:
        return
    if is_dataclass(proven) and type(claimed) is type(proven) and type(proven) is not Weight:
        for name in (part.name for part in fields(proven)):
            if getattr(claimed, name) is not None or name not in OPTIONAL:
                with at(name):
                    compare(getattr(claimed, name), getattr(proven, name))
    elif isinstance(claimed, list | tuple) and isinstance(proven, list | tuple):
        for i, (first, second) in enumerate(zip(claimed, proven, strict=False)):
            with at(f"[{i}]"):
                compare(first, second)
        require(len(claimed) == len(proven), f"it has {len(claimed)} items, not {len(proven)}")
    elif claimed is None:
        raise Rejected("it is missing")
    else:
        raise Rejected(f"it is {show(claimed)}, but what is proven is {show(proven)}")


@dataclass(frozen=True)
class Verdict:
    """What a check has proven, for `check` to put into words."""

    problem: Problem
    claims: Claims
    envelopes: Sequence[Envelope] = ()
    counts: Mapping[str, int] = field(default_factory=dict)
    """The lengths of the lists that an optimal answer has."""
    scope: Sequence[str] = ()
    """Sentences on the question that was answered, such as its range of λ."""
    notes: Sequence[str] = ()
    """Sentences without which the answer could be misread."""
    hull: bool = False
    """Whether integer points count only through their convex hull."""


def fact(*parts: str | End) -> str:
    """Return a line of a fingerprint."""
    return " ".join(part if isinstance(part, str) else text(part) for part in parts)


def sha256(lines: Iterable[str]) -> str:
    digest = hashlib.sha256()
    for line in lines:
        digest.update(f"{line}\n".encode())
    return digest.hexdigest()


def shared_claims(
    program: Program, claims: Claims, kind: str, status: str, facts: Iterable[str]
) -> dict[str, Any]:
    """Derive the fields of `Claims`. The facts are the lines of the fingerprint but the first."""
    problem = program.problem
    conflict = None
    if claims.conflict is not None:
        with at("conflict"):
            conflict = prove_conflict(program, claims.conflict)
    fingerprint = None
    if claims.fingerprint is not None:
        fingerprint = sha256([f"{kind} {status}", *sorted(facts)])
    return {
        "status": status,
        "kind": kind,
        "objectives": [f.name for f in problem.objectives],
        "senses": [f.sense for f in problem.objectives],
        "variables": [x.name for x in problem.variables],
        "integers": [x.name for x in problem.variables if x.integer] or None,
        "relaxed": problem.relaxed,
        "conflict": conflict,
        "fingerprint": fingerprint,
    }


def prove_conflict(program: Program, claimed: Conflict) -> Conflict:
    """Return what a conflict's own multipliers prove. `rounding` is only an estimate."""
    farkas = claimed.constraints
    names = [*program.variables, *program.constraints]
    with at("constraints"):
        gap, reduced, _ = program.price(farkas, (Fraction(0),) * program.q, program.bounds)
    bounds = [names[j] for j, z in enumerate(reduced) if z]
    if farkas.numerators:
        sizes = [abs(p) for p in farkas.numerators.values()]
        scaled = min(sizes) > 0 and max(sizes) == farkas.denominator
        require(scaled, "constraints: the largest must be ±1")
    else:  # The bounds of one variable or constraint cross.
        for i, (lower, upper) in enumerate(program.bounds):
            if [names[i]] == claimed.bounds and lower is not None and upper is not None:
                bounds = [names[i]]
                gap = max(gap, Fraction(lower - upper, program.scales[i] * program.unit))
    require(gap > 0, "it does not show that no point is feasible")
    return Conflict(farkas, bounds, gap, claimed.rounding)


def prove_witness(program: Program, witness: Witness, ray: bool = False) -> Vector:
    """Require a point of X, or a ray, with the claimed image. Return its bases and slopes."""
    x = witness.x()
    with at("x"):
        values = program.direction(x) if ray else program.values(x)
    k = program.lifting.k
    if program.problem.range:
        compare(witness, Witness(witness.x, base=values[:k], slope=values[k:]))
    else:
        compare(witness, Witness(witness.x, image=values))
    return values


def prove_points(program: Program, witnesses: Sequence[Witness], name: str) -> list[Vector]:
    """Require points of X in ascending order, and return their bases and slopes."""
    points = []
    for i, witness in enumerate(watched(witnesses, f"checking {name}")):
        with at(f"{name}[{i}]"):
            points.append(prove_witness(program, witness))
    require(all(a < b for a, b in pairwise(points)), f"{name}: they must ascend")
    return points


def prove_directions(
    program: Program, envelopes: Sequence[Envelope], witnesses: Sequence[Witness]
) -> None:
    """Require the rays that bound the weights, and no others unless the weights are flat."""
    given = []
    for i, witness in enumerate(witnesses):
        with at(f"directions[{i}]"):
            given.append(primitive(program.costs(prove_witness(program, witness, ray=True))))
    needed = set().union(*(envelope.directions for envelope in envelopes))
    require(needed <= set(given), "directions: one is missing")
    if not any(envelope.flat for envelope in envelopes):
        require(len(given) == len(needed), "directions: one is not needed")


def status_of(envelopes: Sequence[Envelope], answered: bool) -> str:
    if answered:
        return "optimal"
    return "unbounded" if envelopes else "infeasible"


def normalised(vertex: Integers, interior: Vector | None = None) -> Weight:
    """Scale the weight of a vertex to the sum 1, or with an ordering cone to w·c = 1."""
    w = vertex[:-1]
    *numerators, denominator = primitive((*w, dot(w, interior) if interior else sum(w)))
    return Weight(tuple(numerators), denominator)


def prove_corners(
    envelope: Envelope, weights: Sequence[Weight], cell: Face, claimed: Sequence[Weight]
) -> None:
    """Require the extreme weights of a cell. `weights` has the weight of each vertex."""
    numbers = {weights[v]: v for v in cell}
    path = [numbers.get(weight, -1) for weight in claimed]
    require(sorted(path) == sorted(cell), "weights: they are not its extreme weights")
    is_polygon = envelope.program.q == 3 and len(cell) >= 3
    if is_polygon:
        steps = {Face(step) for step in pairwise(path)}
        require(steps <= envelope.cone.facets(cell, 3), "weights: they must go round the cell")


def require_objectives(problem: Problem, kind: str, most: float) -> None:
    count = len(problem.objectives)
    require(0 < count <= most, f"certificate: problem: {kind} cannot take {count} objectives")


LONG_CHECK = 10**9
"""Multiplications that take about a minute."""


def prepare(problem: Problem, proof: Proof) -> Program:
    """Return the program. Say if its check may be long, by a rough count of multiplications."""
    with at("certificate"):
        program = Program(problem, proof.sums)
    vertices = sum(len(envelope.vertices) for envelope in proof.envelopes)
    cells = sum(len(envelope.cells) for envelope in proof.envelopes)
    rank = program.q + 1
    work = (vertices + cells) * sum(map(len, program.rows))
    work += vertices * min(cells, 2 ** (rank + 3)) * rank * 3
    if by_enumeration(cells, rank):  # Each ray is compared with the bits of all others.
        work += 4 * vertices**2
    if work >= LONG_CHECK and (progress := PROGRESS.get()):
        sizes = f"{vertices:,} vertices and {cells:,} cells, for {program.q} objectives"
        progress.say(f"This check may take minutes or more: the proof has {sizes}.")
    return program


# One objective.


def prove_lp(problem: Problem, proof: Proof, claims: LPClaims) -> Verdict:
    """Step 5 for `lp`. K has at most one cell, and the point of the cell is optimal."""
    require_objectives(problem, "lp", 1)
    program = prepare(problem, proof)
    with at("certificate"):
        envelopes = prove_envelopes(program, program.lifting.regions(), proof)
    value = next((point[0] for envelope in envelopes for point in envelope.cells), None)
    status = status_of(envelopes, answered=value is not None)
    with at("status"):
        compare(claims.status, status)

    sign = problem.objectives[0].sign
    facts = [] if value is None else [fact("value", value)]
    proven = LPClaims(
        **shared_claims(program, claims, "lp", status, facts),
        constraints=[row.name for row in problem.constraints],
        value=value,
    )
    if value is not None:
        x = stated(claims.x, "x")
        with at("x"):
            require(program.values(x) == (value,), "it is not optimal")
        if claims.duals is not None:
            with at("duals"):
                price = program.price(claims.duals.times(sign), (Fraction(1),), program.bounds)
                require(price.bound == sign * value, "they do not prove the optimal value")
        proven = replace(proven, x=x, duals=claims.duals)
    elif status == "unbounded":
        if claims.x is not None:
            with at("x"):
                program.values(claims.x)
        if claims.ray is not None:
            with at("ray"):
                (change,) = program.changes(claims.ray)
                require(sign * change < 0, "it gains nothing")
        proven = replace(proven, x=claims.x, ray=claims.ray)
    elif claims.farkas is not None:
        with at("farkas"):
            program.refute(claims.farkas, program.bounds)
        proven = replace(proven, farkas=claims.farkas)
    compare(claims, proven)
    return Verdict(problem, proven, envelopes)


# Several objectives.


def weight_regions(program: Program, proof: Proof, interior: Vector | None) -> list[set[Integers]]:
    """Return the normals of W. With an ordering cone, require a point of its interior."""
    cone = program.problem.cone
    if cone is None:
        require(interior is None, "interior: the problem has no cone")
        return program.lifting.regions()
    with at("certificate"):
        normals, weights = ordering_cone(cone, stated(proof.polar, "polar"), program.q)
    c = sized(stated(interior, "interior"), program.q, "interior")
    require(all(dot(w, c) > 0 for w in weights if any(w)), "interior: it is not inside")
    return [normals]


def prove_decompose(
    problem: Problem, proof: Proof, claims: DecomposeClaims, step_1: Lifter = generator
) -> Verdict:
    """Step 5 for `decompose`. The components are the cells of K, unless the weights are flat."""
    require_objectives(problem, "decompose", inf)
    program = prepare(problem, proof)
    points = prove_points(program, [item.point for item in claims.components], "components")
    regions = weight_regions(program, proof, claims.interior)
    with at("certificate"):
        envelopes = prove_envelopes(program, regions, proof, points, step_1)

    cells: dict[Vector, Face] = {}
    weights: list[Weight] = []
    if envelopes and not envelopes[0].flat:
        cells = dict(envelopes[0].cells)
        weights = [normalised(vertex, claims.interior) for vertex in envelopes[0].vertices]
    for i, component in enumerate(watched(claims.components, "comparing components")):
        with at(f"components[{i}]"):
            require(points[i] in cells, "it is not needed")
            prove_corners(envelopes[0], weights, cells.pop(points[i]), component.weights)
    require(not cells, f"components: the list lacks {len(cells)}")
    if claims.directions is not None:
        prove_directions(program, envelopes, claims.directions)

    status = status_of(envelopes, answered=bool(points))
    reason = None
    if status == "unbounded":
        reason = "no-extreme-image" if envelopes[0].vertices else "no-optimum"
    normals = [tuple(map(Fraction, g)) for envelope in envelopes for g in envelope.normals]
    facts = component_facts(points, claims.components)
    proven = DecomposeClaims(
        **shared_claims(program, claims, "decompose", status, facts),
        reason=reason,
        interior=claims.interior,
        components=claims.components,
        directions=claims.directions,
        cone_directions=sorted(map(program.costs, normals)),
    )
    compare(claims, proven)
    return Verdict(problem, proven, envelopes, {"components": len(points)}, hull=True)


def component_facts(points: Sequence[Vector], components: Sequence[Component]) -> Iterator[str]:
    @cache
    def spelled(weight: Weight) -> str:
        return fact(*weight.fractions())

    for point, component in zip(points, components, strict=True):
        image = fact(*point)
        for weight in component.weights:
            yield fact("weight", image, spelled(weight))


# The λ axis.


def roots(a: int, b: int, c: int) -> set[Real]:
    """Return the real roots of aλ² + bλ + c, or none if it is constant."""
    if a == 0:
        return {Fraction(-c, b)} if b else set()
    discriminant = b * b - 4 * a * c
    if discriminant < 0:
        return set()
    s = isqrt(discriminant)
    if s * s == discriminant:
        return {Fraction(-b - s, 2 * a), Fraction(-b + s, 2 * a)}
    polynomial = primitive((a, b, c) if a > 0 else (-a, -b, -c))
    return {Root(polynomial, 0), Root(polynomial, 1)}


def floor(value: Real, scale: int) -> int:
    """Round value·scale down."""
    if isinstance(value, Fraction):
        return value.numerator * scale // value.denominator
    a, b, c = value.polynomial
    below = isqrt((b * b - 4 * a * c) * scale**2)  # The square root is no integer.
    return (-b * scale + (below if value.root else -below - 1)) // (2 * a)


def ordered(values: Collection[Real], scale: int = 2**32) -> tuple[list[Real], list[Ratio]]:
    """Sort distinct numbers, and return a rational from each gap between, before and after them."""
    marked = sorted(((floor(value, scale), value) for value in values), key=itemgetter(0))
    marks = [mark for mark, _ in marked]
    if any(second - first < 2 for first, second in pairwise(marks)):
        return ordered(values, scale**2)
    gaps = [mark - 1 for mark in marks[:1]] + [mark + 1 for mark in marks]
    return [value for _, value in marked], [(p, scale) for p in gaps]


def holds_a_length(sides: list[Integers], p: int, q: int) -> bool:
    """Clip the segment of λ = p/q by each side, and tell whether some length is left.

    For the weights (u, v) on the two objectives a side reads a·u + b·v ≥ 0, which bounds v/u.
    """
    least, most = (0, 1), (1, 0)  # The bounds on v/u, as ratios: at first 0 and infinity.
    for a0, a1, b0, b1 in sides:
        a = q * a0 + p * a1
        b = q * b0 + p * b1
        if a < 0 < b:
            if is_less(least, (-a, b)):
                least = (-a, b)
        elif b < 0 < a:
            if is_less((a, -b), most):
                most = (a, -b)
        elif a < 0 or b < 0:  # At most one end of the segment is left.
            return False
    return is_less(least, most)


def is_less(first: Ratio, second: Ratio) -> bool:
    return first[0] * second[1] < second[0] * first[1]


@dataclass(slots=True)
class Event:
    """Of the cells for which a value of λ is critical, the cells that are on the front."""

    before: list[int] = field(default_factory=list)
    there: list[int] = field(default_factory=list)
    after: list[int] = field(default_factory=list)


BELONGS = {
    (False, False): "neither",
    (True, False): "before",
    (False, True): "after",
    (True, True): "both",
}
"""What a breakpoint belongs to, by whether the sets from just before and just after serve at it."""


class Axis:
    """Step 6. Which points are on the front, all along λ. The result's own are numbered first.

    The weights of one λ form a segment, and a point is on the front exactly when its cell holds
    more than one weight of that segment. One objective counts as two that are equal.

    Take the faces of a cell that most segments miss: vertices if there is one slope d, and edges
    if there are two. Between the critical values at which a segment's line meets one of these,
    the point stays on the front, sharing its image with no other cell, or it stays off.

    First `follow` each cell, and then `cross` each of the `critical_values`.
    """

    def __init__(
        self, lifting: Lifting, points: Sequence[Vector], asked: Iterable[Fraction]
    ) -> None:
        self.lifting = lifting
        self.points = list(points)
        self.numbers = {point: i for i, point in enumerate(points)}
        self.fronts: dict[Fraction, set[Vector]] = {value: set() for value in asked}
        """The images on the front at each λ that is asked for."""
        self.faces: dict[int, Face] = {}
        self.events: dict[Real, Event] = defaultdict(Event)
        self.intervals: dict[int, list[tuple[End, End]]] = defaultdict(list)
        self.idle: dict[int, list[Real]] = defaultdict(list)
        self.spare = Counter[int]()
        """For each point, at how many isolated λ another solution would do as well."""
        self.breakpoints: list[Breakpoint] = []
        self.crossings = cache(self._crossings)

    def _crossings(self, *vertices: Integers) -> set[Real]:
        """Return the λ whose line meets this vertex, or the line of this edge, unless all do."""
        gaps = [gap for w in vertices for gap in self.lifting.gaps(w)]
        if len(vertices) == 1:
            return roots(0, *gaps[0])
        (a, b), (c, d), (e, f), (g, h) = gaps
        # The determinant (aλ + b)(gλ + h) − (cλ + d)(eλ + f).
        return roots(a * g - c * e, a * h + b * g - c * f - d * e, b * h - d * f)

    def follow(self, envelope: Envelope, point: Vector, cell: Face) -> None:
        """Note at which of its critical values a cell is on the front, and on which sides."""
        i = self.numbers.setdefault(point, len(self.points))
        if i == len(self.points):
            self.points.append(point)
        sides = [self.lifting.at_ends(h) for h in envelope.inequalities(point, cell)]
        self.faces[i] = cell
        for asked, images in self.fronts.items():
            if holds_a_length(sides, *asked.as_integer_ratio()):
                images.add(self.image(i, asked))

        critical: set[Real] = set()
        for face in envelope.faces(cell, len(self.lifting.shares)):
            critical |= self.crossings(*(envelope.vertices[v] for v in sorted(face)))
        values, samples = ordered(critical)
        between = [holds_a_length(sides, *sample) for sample in samples]
        for value, (before, after) in zip(values, pairwise(between), strict=True):
            if isinstance(value, Fraction):
                there = holds_a_length(sides, *value.as_integer_ratio())
            else:  # No side vanishes on the segment of an irrational λ, and such a root is simple.
                there = before and after
            if not (before or there or after):
                continue
            event = self.events[value]
            if before:
                event.before.append(i)
            if there:
                event.there.append(i)
            if after:
                event.after.append(i)

    def critical_values(self) -> list[Real]:
        return ordered(self.events)[0]

    def image(self, i: int, value: End) -> Vector:
        """Return the image at a rational λ, and at any other λ the point itself.

        At an irrational λ, two rational points have the same image only if they are equal.
        """
        point, k = self.points[i], self.lifting.k
        if not isinstance(value, Fraction):
            return point
        return tuple(base + value * slope for base, slope in zip(point[:k], point[k:], strict=True))

    def cross(self, value: Real, solutions: Sequence[Solution]) -> None:
        """Pass the next critical value: end and start intervals, and note a breakpoint."""
        event = self.events.pop(value)
        before, there, after = set(event.before), set(event.there), set(event.after)
        leaving, entering = sorted(before - after), sorted(after - before)
        for i in before:  # A point that has no interval yet has been on the front from the start.
            self.intervals.setdefault(i, [(-inf, inf)])
        for i in leaving:
            start, _ = self.intervals[i].pop()
            self.intervals[i].append((start, value))
        for i in entering:
            self.intervals[i].append((value, inf))
        for i in (before | after) - there:
            self.idle[i].append(value)

        sharing = defaultdict(list)
        for i in there:
            sharing[self.image(i, value)].append(i)
        lasting = before | after
        lone = {y: group[-1] for y, group in sharing.items() if lasting.isdisjoint(group)}
        if lone:
            self._serve_alone(value, lone, solutions)

        # Any cell that is not in this event is on the front all round this λ, or not at all.
        def serves(side: set[int]) -> bool:
            one_each = all(len(side.intersection(group)) == 1 for group in sharing.values())
            return one_each and side <= there

        belongs = BELONGS[serves(before), serves(after)]
        unchanged = before == after and belongs == "both"
        if unchanged or value in stated(self.lifting.range, "range"):
            return
        ties = [
            (i, j)
            for group in sharing.values()
            for i in group
            if i in before and i not in after
            for j in group
            if j in after and j not in before
        ]
        self.breakpoints.append(Breakpoint(value, belongs, leaving, entering, sorted(ties)))

    def _serve_alone(
        self, value: Real, lone: dict[Vector, int], solutions: Sequence[Solution]
    ) -> None:
        """Require one solution for each point of the front that no proper interval reaches.

        Which solution serves is a choice, so this alone is taken from the claimed intervals.
        """
        images = [self.image(i, value) for i in range(len(solutions))]
        counts = Counter(images)
        for i, y in enumerate(images):
            if y in lone and (value, value) in solutions[i].intervals:
                self.faces[i] = self.faces[lone.pop(y)]
                self.intervals[i].append((value, value))
                if counts[y] > 1:
                    self.spare[i] += 1
        require(not lone, f"solutions: the list lacks {len(lone)} for λ = {show(value)}")

    def facts(self) -> Iterator[str]:
        """Yield the lines of the fingerprint."""
        for i, intervals in self.intervals.items():
            for lower, upper in intervals:
                if lower == upper:
                    yield fact("point", lower, *self.image(i, lower))
                else:
                    yield fact("solution", *self.points[i], lower, upper)
        for point in self.breakpoints:
            yield fact("breakpoint", point.belongs, point.value)


def has_optimum(envelope: Envelope) -> bool:
    """Tell whether a bounded weight belongs to some λ. If so, a weight on an edge does."""
    lifting = envelope.program.lifting
    if lifting.alpha is not None:
        return any(a != 0 or b == 0 for w in envelope.vertices for a, b in lifting.gaps(w))

    def twist(u: Integers, v: Integers) -> int:  # twist(w, w) is 0 on the segments, and at λ = ∞.
        return u[0] * v[3] - u[1] * v[2]

    edges = set().union(*(envelope.faces(cell, 2) for cell in envelope.cells.values()))
    for edge in edges:
        u, v = (envelope.vertices[i] for i in edge)
        steps = roots(twist(v, v), twist(u, v) + twist(v, u), twist(u, u))  # Of u + step·v.
        if any(step != 0 and floor(step, 1) >= 0 for step in steps):
            return True
    return any(any(w[:2]) and twist(w, w) == 0 for w in envelope.vertices)


def prove_solve(
    problem: Problem, proof: Proof, claims: SolveClaims, step_1: Lifter = generator
) -> Verdict:
    """Step 5 for `solve`. The solutions are the cells of K that the `Axis` finds on a front."""
    require_objectives(problem, "solve", 2)
    program = prepare(problem, proof)
    lifting = program.lifting
    lower, upper = stated(problem.range, "range")
    points = prove_points(program, [item.point for item in claims.solutions], "solutions")
    with at("certificate"):
        envelopes = prove_envelopes(program, lifting.regions(), proof, points, step_1)

    axis = Axis(lifting, points, [front.value for front in claims.fronts or ()])
    for envelope in envelopes:
        for point, cell in watched(envelope.cells.items(), "following cells along λ"):
            axis.follow(envelope, point, cell)
    for value in watched(axis.critical_values(), "sweeping λ"):
        axis.cross(value, claims.solutions)
    lacking = sum(i >= len(points) for i in axis.intervals)
    require(not lacking, f"solutions: the list lacks {lacking}")

    # Weights are reported only where they lie in the paper's triangle.
    weighted = bool(envelopes) and lifting.alpha is not None and lower >= 0
    vertices = envelopes[0].vertices if weighted else []
    weights = [normalised(vertex) for vertex in vertices]
    for i, solution in enumerate(watched(claims.solutions, "comparing solutions")):
        with at(f"solutions[{i}]"):
            prove_solution(axis, i, solution)
            if solution.weights is not None:
                cell = axis.faces[i] if weighted else Face()
                prove_corners(envelopes[0], weights, cell, solution.weights)
    if claims.directions is not None:
        prove_directions(program, envelopes, claims.directions)

    status = status_of(envelopes, answered=bool(points))
    reason = None
    if status == "unbounded":
        reason = "no-extreme-image" if any(map(has_optimum, envelopes)) else "no-optimum"
    proven = SolveClaims(
        **shared_claims(program, claims, "solve", status, axis.facts()),
        reason=reason,
        range=(lower, upper),
        alpha=lifting.alpha,
        solutions=claims.solutions,
        breakpoints=weighted_breakpoints(axis, vertices, weights),
        directions=claims.directions,
        fronts=None if claims.fronts is None else fronts_at(axis, claims.fronts),
    )
    compare(claims, proven)
    counts = {"solutions": len(points), "breakpoints": len(axis.breakpoints)}
    scope = [f"This holds for lambda from {text(lower)} to {text(upper)}."]
    return Verdict(problem, proven, envelopes, counts, scope, hull=True)


def prove_solution(axis: Axis, i: int, solution: Solution) -> None:
    intervals = axis.intervals.get(i, [])
    require(len(intervals) > axis.spare[i], "it is not needed")
    with at("intervals"):
        compare(solution.intervals, intervals)
    if solution.idle is not None:
        with at("idle"):
            compare(solution.idle, axis.idle.get(i, []))


def weighted_breakpoints(
    axis: Axis, vertices: Sequence[Integers], weights: Sequence[Weight]
) -> list[Breakpoint]:
    """Give each breakpoint the weights of the vertices that have it as their critical value."""
    at_value = defaultdict(list)
    for vertex, weight in zip(vertices, weights, strict=True):
        for value in axis.crossings(vertex):
            at_value[value].append(weight)
    for group in at_value.values():
        if len(group) > 1:
            group.sort(key=Weight.fractions)
    return [replace(point, weights=at_value[point.value]) for point in axis.breakpoints]


def fronts_at(axis: Axis, claimed: Sequence[Front]) -> list[Front]:
    lower, upper = stated(axis.lifting.range, "range")
    for i, front in enumerate(claimed):
        require(lower <= front.value <= upper, f"fronts[{i}]: lambda: it is out of range")
    return [Front(front.value, sorted(axis.fronts[front.value])) for front in claimed]


# λ in the constraints. Make λ the last variable and the last objective, and let
#
#     P = { (f(x), λ) :  x is feasible at λ }  +  the orthant of f.
#
# The slice of P at λ is the upper image there. The weights (w, μ) of P have w ≥ 0 and μ of either
# sign, so two cones K, one for μ ≥ 0 and one for μ ≤ 0, determine P. A vertex of a slice lies on an
# edge of P that crosses the slice, unless all of P lies in one slice. So these edges are the
# solutions.

Span = tuple[Fraction | float, Fraction | float]
Bounded = TypeVar("Bounded", Variable, Constraint)


def unused_name(name: str, taken: Collection[str]) -> str:
    while name in taken:
        name += "'"
    return name


def with_parameter_as_variable(problem: Problem) -> Problem:
    """Return the problem in (x, λ), with λ as one more objective to minimise."""
    parameter = unused_name("lambda", {x.name for x in problem.variables})
    taken = {row.name for row in problem.constraints}
    new_rows: list[Constraint] = []

    def new_name(wanted: str) -> str:
        name = unused_name(wanted, taken)
        taken.add(name)
        return name

    def detached(item: Bounded, terms: Terms) -> Bounded:
        """Give each moving bound a new constraint, and return the item without those bounds."""
        lower_slope, upper_slope = item.slopes
        if lower_slope:
            moved = {**terms, parameter: -lower_slope}
            new_rows.append(Constraint(new_name(f"{item.name} lower"), moved, lower=item.lower))
            item = replace(item, lower=None)
        if upper_slope:
            moved = {**terms, parameter: -upper_slope}
            new_rows.append(Constraint(new_name(f"{item.name} upper"), moved, upper=item.upper))
            item = replace(item, upper=None)
        return replace(item, slopes=FIXED)

    # No term of the user's may pass for λ.
    names = {x.name: x for x in problem.variables}
    for row in problem.constraints:
        require_names(row.terms, names)
    for f in problem.objectives:
        require_names(f.base.terms, names)

    rows = []
    for row in problem.constraints:
        lower_slope, upper_slope = row.slopes
        if row.lower is None or row.upper is None or lower_slope == upper_slope:
            slope = upper_slope if row.lower is None else lower_slope
            rows.append(
                Constraint(row.name, {**row.terms, parameter: -slope}, row.lower, row.upper)
            )
        else:
            rows.append(detached(row, row.terms))
    variables = [detached(x, {x.name: Fraction(1)}) for x in problem.variables]
    lower, upper = (e if isinstance(e, Fraction) else None for e in stated(problem.range, "range"))
    last = Objective(parameter, "min", Affine({parameter: Fraction(1)}, Fraction(0)))
    return Problem(
        variables=[*variables, Variable(parameter, lower, upper)],
        constraints=[*rows, *new_rows],
        objectives=[*problem.objectives, last],
        relaxed=problem.relaxed,
    )


def line_through(vertices: Sequence[Integers], signs: Sequence[int]) -> Vector | None:
    """Return the base and slope of the line on which w·y + μλ = t for each vertex (w, μ, t).

    There is one vertex for each objective. If their w are dependent, the line lies in a slice.
    """
    if len(vertices) == 1:
        determinant, mu, t = vertices[0]
        numerators = [t, -mu]
    else:
        (a, b, mu, t), (c, d, nu, u) = vertices
        determinant = a * d - b * c
        numerators = [t * d - b * u, a * u - c * t, b * nu - d * mu, c * mu - a * nu]
    if determinant == 0:
        return None
    return tuple(
        Fraction(s * p, determinant) for s, p in zip([*signs] * 2, numerators, strict=True)
    )


def edges_of(envelopes: Sequence[Envelope], k: int) -> dict[Vector, Span]:
    """Return the interval of λ of each edge of P that lies in no slice, by its base and slope.

    Such an edge belongs to a face of K with k vertices, and is spanned by the points and rays whose
    half-spaces are tight on that face. A face with μ = 0 is in both cones, and each gives one end.
    """
    reached = defaultdict[Vector, list[Fraction | float]](list)
    for envelope in envelopes:
        values = defaultdict[Face, list[Fraction | float]](list)
        for point, cell in watched(envelope.cells.items(), "following edges along λ"):
            for face in envelope.faces(cell, k):
                values[face].append(point[-1])
        rays_at = [{r for r in envelope.directions if not dot(r, v)} for v in envelope.vertices]
        for face, ends in values.items():
            vertices = [envelope.vertices[v] for v in face]
            line = line_through(vertices, envelope.program.lifting.signs[:k])
            if line is not None:
                rays = set.intersection(*(rays_at[v] for v in face))
                reached[line] += ends
                reached[line] += [inf if r[-1] > 0 else -inf for r in rays]
    spans = {line: (min(ends), max(ends)) for line, ends in reached.items()}
    long = {line: (lower, upper) for line, (lower, upper) in spans.items() if lower < upper}
    if long:
        return long
    # P lies in one slice, or has no edge. A solution of a single λ has the slope 0.
    still = (Fraction(0),) * k
    return {(*on_line(line, Fraction(span[0])), *still): span for line, span in spans.items()}


def on_line(line: Vector, value: Fraction) -> Vector:
    """Return base + value·slope."""
    k = len(line) // 2
    return tuple(base + value * slope for base, slope in zip(line[:k], line[k:], strict=True))


def feasible_range(envelopes: Sequence[Envelope]) -> Span:
    """The vertices (0, 1, t) and (0, −1, t) bound λ. Where one is lacking, λ has no bound."""
    lower: Fraction | float = -inf
    upper: Fraction | float = inf
    for *w, mu, t in (vertex for envelope in envelopes for vertex in envelope.vertices):
        if not any(w) and mu > 0:
            lower = Fraction(t, mu)
        if not any(w) and mu < 0:
            upper = Fraction(t, mu)
    return lower, upper


def extended(program: Program, x: Named, value: Fraction, along: Named, step: Fraction) -> Named:
    """Return x + step·along, with `value` for the last variable, which is λ."""
    parameter = program.problem.variables[-1].name
    denominator = lcm(x.denominator, along.denominator * step.denominator, value.denominator)
    numerators = Counter(x.times(denominator // x.denominator).numerators)
    factor = step.numerator * (denominator // (along.denominator * step.denominator))
    numerators.update(along.times(factor).numerators)
    require(parameter not in numerators, f"the problem has no such name as {show(parameter)}")
    numerators[parameter] = value.numerator * (denominator // value.denominator)
    return Named(numerators, denominator)


def prove_path(program: Program, path: Path, line: Vector, span: Span) -> None:
    """Require a feasible point with the right image at each end, or a ray at an infinite end.

    The points between are mixtures of these, so they are feasible too and have the right images.
    """
    with at("intervals"):
        compare(path.intervals, [span])
    x, x_slope, x_slope_negative = path.start.x(), path.x_slope(), path.x_slope_negative()
    whole_axis = span == (-inf, inf)
    require(whole_axis or x_slope_negative is None, "x_slope_negative: it has no meaning here")
    finite = [Fraction(0)] if whole_axis else [e for e in span if isinstance(e, Fraction)]
    for value in finite:
        with at(f"its point at λ = {show(value)}"):
            values = program.values(extended(program, x, value, x_slope, value))
            require(values == (*on_line(line, value), value), "it has another image")
    slope = line[len(line) // 2 :]
    falling = x_slope if x_slope_negative is None else x_slope_negative
    for limit, sign, along in ((-inf, Fraction(-1), falling), (inf, Fraction(1), x_slope)):
        if limit in span:
            with at(f"its ray to λ = {show(limit)}"):
                changes = program.changes(extended(program, Named({}), sign, along, sign))
                require(changes == (*(sign * a for a in slope), sign), "it has another slope")


def path_breakpoints(
    lines: Sequence[Vector], spans: Sequence[Span], extent: Span
) -> list[Breakpoint]:
    """Return a breakpoint for each λ inside the range at which some solution ends.

    A solution is on the front at both its ends. A solution that continues through this λ shares
    its point with no other.
    """
    starting, ending = defaultdict(list), defaultdict(list)
    for i, (lower, upper) in enumerate(spans):
        starting[lower].append(i)
        ending[upper].append(i)
    inner = [v for v in {*starting, *ending} if isinstance(v, Fraction) and v not in extent]
    breakpoints = []
    for value in watched(sorted(inner), "sweeping λ"):
        images = {i: on_line(lines[i], value) for i in (*ending[value], *starting[value])}
        leaving = [i for i in ending[value] if spans[i][0] < value]
        entering = [i for i in starting[value] if spans[i][1] > value]
        front = sorted(set(images.values()))
        before_serves = sorted(images[i] for i in leaving) == front
        after_serves = sorted(images[i] for i in entering) == front
        belongs = BELONGS[before_serves, after_serves]
        successors = defaultdict(list)
        for j in entering:
            successors[images[j]].append(j)
        ties = [(i, j) for i in leaving for j in successors[images[i]]]
        breakpoints.append(Breakpoint(value, belongs, leaving, entering, ties, weights=[]))
    return breakpoints


def prove_slice_directions(
    program: Program, envelopes: Sequence[Envelope], witnesses: Sequence[Witness]
) -> None:
    """Require rays that leave λ alone, and that exclude each weight w without an optimum.

    Write w as (s, 1 − s), and count one objective as two that are equal.
    """
    k, zero = program.q - 1, Fraction(0)
    least, greatest = zero, Fraction(1)
    for i, witness in enumerate(witnesses):
        with at(f"directions[{i}]"):
            require(envelopes, "an infeasible problem has none")
            changes = program.direction(extended(program, witness.x(), zero, Named({}), zero))
            compare(witness, Witness(witness.x, base=changes[:k], slope=(zero,) * k))
        costs = program.costs(changes)
        first, second = costs[0], costs[k - 1]
        if first < 0 and second < 0:
            least = Fraction(2)  # No weight is left.
        elif second < 0:
            least = max(least, second / (second - first))
        elif first < 0:
            greatest = min(greatest, second / (second - first))
    bounded = [v[:k] for envelope in envelopes for v in envelope.vertices if any(v[:k])]
    shares = (
        [zero, Fraction(1)] if k == 1 and bounded else [Fraction(w[0], sum(w)) for w in bounded]
    )
    if envelopes and least <= greatest:
        covered = bool(shares) and min(shares) <= least and greatest <= max(shares)
        require(covered, "directions: one is missing")


def prove_right_side(problem: Problem, proof: Proof, claims: RightSideClaims) -> Verdict:
    """Steps 5 and 6 for λ in the constraints. The solutions are the edges of P."""
    require_objectives(problem, "solve", 2)
    extent, k = stated(problem.range, "range"), len(problem.objectives)
    with at("certificate: problem"):
        require(problem.has_moving_bounds, "its objectives must have no slopes")
        require(not any(x.integer for x in problem.variables), "it must have no integer variable")
        lifted = with_parameter_as_variable(problem)
    program = prepare(lifted, proof)
    axes = {unit_vector(i, k + 1) for i in range(k)}
    regions = [axes | {(0,) * k + (sign,)} for sign in (1, -1)]
    with at("certificate"):
        envelopes = prove_envelopes(program, regions, proof)

    edges = edges_of(envelopes, k)
    lines, spans = [], []
    for i, path in enumerate(watched(claims.solutions, "checking solutions")):
        with at(f"solutions[{i}]"):
            base = sized(stated(path.start.base, "base"), k, "base")
            lines.append((*base, *stated(path.start.slope, "slope")))
            require(lines[i] in edges, "it is not needed")
            spans.append(edges.pop(lines[i]))
            prove_path(program, path, lines[i], spans[i])
    require(not edges, f"solutions: the list lacks {len(edges)}")
    require(all(a < b for a, b in pairwise(lines)), "solutions: they must ascend")
    if claims.directions is not None:
        prove_slice_directions(program, envelopes, claims.directions)

    status = status_of(envelopes, answered=bool(lines))
    reason = None
    if status == "unbounded":
        bounded = any(any(v[:k]) for envelope in envelopes for v in envelope.vertices)
        reason = "no-extreme-image" if bounded else "no-optimum"
    feasible = feasible_range(envelopes) if envelopes else None
    breakpoints = path_breakpoints(lines, spans, extent)
    facts = path_facts(lines, spans, breakpoints, feasible)
    names: dict[str, Any] = {
        "objectives": [f.name for f in problem.objectives],
        "senses": [f.sense for f in problem.objectives],
        "variables": [x.name for x in problem.variables],
    }
    proven = RightSideClaims(
        **shared_claims(program, claims, "solve", status, facts) | names,
        parameter_in="constraints",
        reason=reason,
        range=extent,
        feasible=feasible,
        solutions=claims.solutions,
        breakpoints=breakpoints,
        directions=claims.directions,
        fronts=claims.fronts and path_fronts(lines, spans, claims.fronts, extent),
    )
    compare(claims, proven)
    counts = {"solutions": len(lines), "breakpoints": len(breakpoints)}
    scope = [f"This holds for lambda from {text(extent[0])} to {text(extent[1])}."]
    if feasible:
        ends = f"from {text(feasible[0])} to {text(feasible[1])}"
        scope.append(f"In that range, the problem is feasible exactly for lambda {ends}.")
    return Verdict(problem, proven, envelopes, counts, scope)


def path_fronts(
    lines: Sequence[Vector], spans: Sequence[Span], claimed: Sequence[Front], extent: Span
) -> list[Front]:
    fronts = []
    for i, value in enumerate(front.value for front in claimed):
        require(extent[0] <= value <= extent[1], f"fronts[{i}]: lambda: it is out of range")
        crossing = [line for line, (a, b) in zip(lines, spans, strict=True) if a <= value <= b]
        fronts.append(Front(value, sorted({on_line(line, value) for line in crossing})))
    return fronts


def path_facts(
    lines: Sequence[Vector],
    spans: Sequence[Span],
    breakpoints: Sequence[Breakpoint],
    feasible: Span | None,
) -> Iterator[str]:
    """Yield the lines of the fingerprint."""
    for line, (lower, upper) in zip(lines, spans, strict=True):
        if lower == upper:
            yield fact("point", lower, *on_line(line, Fraction(lower)))
        else:
            yield fact("solution", *line, lower, upper)
    for point in breakpoints:
        yield fact("breakpoint", point.belongs, point.value)
    if feasible:
        yield fact("feasible", *feasible)


# Plans. Each claim about a plan is the answer to an LP with one objective. The LP is derived here
# from the user's problem, and its answer is checked as above.


def combination(parts: Iterable[tuple[Fraction, Affine]]) -> Affine:
    """Return the sum of factor·function over the parts."""
    terms = defaultdict[str, Fraction](Fraction)
    constant = Fraction(0)
    for factor, function in parts:
        if factor:
            constant += factor * function.constant
            for name, a in function.terms.items():
                terms[name] += factor * a
    return Affine(dict(terms), constant)


def moved_to(item: Bounded, value: Fraction) -> Bounded:
    """Return a variable or a constraint with the bounds that it has at λ = value."""
    lower = None if item.lower is None else item.lower + value * item.slopes[0]
    upper = None if item.upper is None else item.upper + value * item.slopes[1]
    return replace(item, lower=lower, upper=upper, slopes=FIXED)


def fixed_at(problem: Problem, value: Fraction | None) -> Problem:
    """Return the problem at one λ of its range. A problem without λ takes None."""
    if problem.range is None:
        require(value is None, "at: the problem has no λ")
        return problem
    value = stated(value, "at")
    require(problem.range[0] <= value <= problem.range[1], "at: it is out of range")
    if problem.has_moving_bounds:
        variables = [moved_to(x, value) for x in problem.variables]
        constraints = [moved_to(row, value) for row in problem.constraints]
        return replace(problem, variables=variables, constraints=constraints, range=None)
    objectives = []
    for f in problem.objectives:
        function = combination([(Fraction(1), f.base), (value, stated(f.slope, "slope"))])
        objectives.append(Objective(f.name, f.sense, function))
    return replace(problem, objectives=objectives, range=None)


def position(problem: Problem, name: str) -> int:
    names = [f.name for f in problem.objectives]
    require(name in names, f"the problem has no such objective as {show(name)}")
    return names.index(name)


def limited(problem: Problem, limits: Sequence[Limit]) -> Problem:
    """Add a constraint for each limit: the objective's base is at least as good as the value."""
    names = [limit.objective for limit in limits]
    require(len(set(names)) == len(names), "limits: an objective has two")
    rows = list(problem.constraints)
    for limit in limits:
        f = problem.objectives[position(problem, limit.objective)]
        name = f.name
        while any(row.name == name for row in rows):
            name += " limit"
        bound = limit.value - f.base.constant
        if f.sense == "min":
            rows.append(Constraint(name, f.base.terms, upper=bound))
        else:
            rows.append(Constraint(name, f.base.terms, lower=bound))
    return replace(problem, constraints=rows)


def factors(problem: Problem, weights: Vector) -> Vector:
    """Return the factor of each objective in a weighted sum, which has the sense of the first."""
    sized(weights, len(problem.objectives), "weights")
    require(min(weights) >= 0 and any(weights), "weights: they must be ≥ 0, and not all 0")
    first = problem.objectives[0]
    return tuple(first.sign * f.sign * w for f, w in zip(problem.objectives, weights, strict=True))


def single_lp(problem: Problem, question: Question) -> Problem:
    """Return the LP that asks the question of a problem without λ."""
    bases = [f.base for f in problem.objectives]
    total = combination(zip(factors(problem, question.weights), bases, strict=True))
    objective = Objective("sum", problem.objectives[0].sense, total)
    return replace(limited(problem, question.limits), objectives=[objective])


def prove_optimum(
    problem: Problem, question: Question, proof: Proof, x: Named, value: Fraction
) -> None:
    prove_lp(single_lp(problem, question), proof, LPClaims(status="optimal", value=value, x=x))


def prove_plan(problem: Problem, proof: PlanProof, claims: PlanClaims) -> Verdict:
    """Step 7. The plan answers its question, and is efficient or not, as it says."""
    require_objectives(problem, "a plan", 2 if problem.range else inf)
    with at("certificate"):
        # The whole problem must be well formed, and not only its part at this λ.
        Program(with_parameter_as_variable(problem) if problem.has_moving_bounds else problem)
    fixed = fixed_at(problem, claims.at)
    question, answer = claims.question, claims.answer
    names: dict[str, Any] = {
        "objectives": [f.name for f in problem.objectives],
        "senses": [f.sense for f in problem.objectives],
    }
    for key, proven in names.items():
        if getattr(answer, key) is not None:
            with at(key):
                compare(getattr(answer, key), proven)

    lp = single_lp(fixed, question)
    prove_impossible(fixed, question.limits, claims.impossible, proof.best)
    if answer.status == "infeasible" and not claims.impossible:
        # No limit is blamed, so the problem itself must be infeasible.
        lp = single_lp(fixed, replace(question, limits=[]))
    optimal = answer.status == "optimal"
    about_lp = replace(answer, objectives=None, senses=None)
    if optimal and claims.efficient is False:
        about_lp = replace(about_lp, ray=None)  # This ray dominates, and is checked below.
    verdict = prove_lp(lp, proof.optimum, about_lp)

    notes = [f"The question: {wording(problem, claims)}."]
    if optimal:
        prove_efficiency(fixed, proof, claims)
        notes.append("The plan is efficient." if claims.efficient else "No plan is efficient.")
    else:
        require(claims.image is None, "image: only an optimal plan has one")
        require(claims.efficient is None, "efficient: only an optimal plan says so")
        require(proof.efficiency is None, "certificate: efficiency: it has no meaning here")
    return replace(verdict, problem=problem, notes=notes)


def prove_efficiency(problem: Problem, proof: PlanProof, claims: PlanClaims) -> None:
    """Prove the `image` and `efficient` of an optimal plan.

    A point that dominated x would meet any limits that x meets, and have a lower sum for any
    positive weights. So x is efficient if it answers some question with positive weights.
    """
    program = Program(problem)
    x = stated(claims.answer.x, "x")
    image = program.values(x)
    with at("image"):
        compare(claims.image, image)
    efficient = stated(claims.efficient, "efficient")
    if efficient and not all(claims.question.weights):
        question, its_proof = stated(proof.efficiency, "efficiency")
        with at("efficiency"):
            require(all(question.weights), "weights: each must be positive")
            value = dot(factors(problem, question.weights), image)
            prove_optimum(problem, question, its_proof, x, value)
    else:
        require(proof.efficiency is None, "certificate: efficiency: it has no meaning here")
    if not efficient:
        ray = stated(claims.answer.ray, "ray")
        with at("ray"):
            change = program.costs(program.changes(ray))
            dominates = max(change) <= 0 and min(change) < 0
            require(dominates, "it must improve an objective and worsen none")


def prove_impossible(
    problem: Problem,
    limits: Sequence[Limit],
    impossible: Sequence[ImpossibleLimit],
    proofs: Sequence[tuple[Named, Proof]] | None,
) -> None:
    """Each listed limit is better than the optimum of its objective under the `given` limits."""
    if not impossible:
        require(proofs is None, "certificate: best: it has no meaning here")
        return
    proofs = stated(proofs, "best")
    require(len(proofs) == len(impossible), "best: each impossible limit needs one proof")
    by_objective = {limit.objective: limit for limit in limits}
    for i, (item, (x, proof)) in enumerate(zip(impossible, proofs, strict=True)):
        with at(f"impossible[{i}]"):
            k = position(problem, item.objective)
            has_limits = by_objective.keys() >= {item.objective, *item.given}
            require(has_limits, "it names an objective without a limit")
            shortfall = problem.objectives[k].sign * (
                item.best - by_objective[item.objective].value
            )
            require(shortfall > 0, "best: it meets the limit")
            weights = tuple(map(Fraction, unit_vector(k, len(problem.objectives))))
            given = [by_objective[name] for name in dict.fromkeys(item.given)]
            value = factors(problem, weights)[k] * item.best
            prove_optimum(problem, Question(weights, given), proof, x, value)


def wording(problem: Problem, claims: PlanClaims) -> str:
    parts = [] if claims.at is None else [f"lambda = {text(claims.at)}"]
    parts.append(f"weights {', '.join(map(text, claims.question.weights))}")
    parts += [limit_wording(problem, limit) for limit in claims.question.limits]
    return "; ".join(parts)


def limit_wording(problem: Problem, limit: Limit) -> str:
    sense = problem.objectives[position(problem, limit.objective)].sense
    return f"{show(limit.objective)} {'<=' if sense == 'min' else '>='} {text(limit.value)}"


# Conditions. An answer under limits is the answer to the problem with a constraint for each limit.


def prove_conditional(
    prove: Callable[..., Verdict],
    conditions: Conditions,
    problem: Problem,
    proof: Proof,
    claims: SolveClaims | DecomposeClaims,
) -> Verdict:
    """Prove an answer of `solve` or `decompose` under its conditions. `prove` is for the kind."""
    notes = []
    for limit in conditions.limits:
        slope = problem.objectives[position(problem, limit.objective)].slope
        varies = slope is not None and (slope.constant or any(slope.terms.values()))
        require(not varies, f"limits: {show(limit.objective)} contains lambda")
        notes.append(f"The answer is under the limit {limit_wording(problem, limit)}.")
    derived = limited(problem, conditions.limits)
    if conditions.gap is None:
        verdict = prove(derived, proof, claims)
    else:
        verdict = prove_within_gap(prove, conditions.gap, derived, proof, claims)
    return replace(verdict, problem=problem, notes=[*verdict.notes, *notes])


# A gap. Let M be the points that the result lists or the certificate gives. The answer is the exact
# one for the mixtures of M, plus the rays of X. Its cone is proven like K, with another step 1.


def prove_within_gap(
    prove: Callable[..., Verdict],
    gap: Gap,
    problem: Problem,
    proof: Proof,
    claims: SolveClaims | DecomposeClaims,
) -> Verdict:
    """Prove the answer for the mixtures of M, the gap between M and X, and the supports."""
    with at("gap"):
        require(gap.value > 0, "value: it must be positive")
        require(not problem.has_moving_bounds, "it has no meaning with lambda in the constraints")
    items = claims.solutions if isinstance(claims, SolveClaims) else claims.components
    # `prove` checks these images, before it first calls step 1.
    listed = [p.image or (*(p.base or ()), *(p.slope or ())) for p in (i.point for i in items)]

    @cache
    def mixtures(program: Program) -> Mixtures:
        cells = (cell for envelope in proof.envelopes for cell in envelope.cells)
        with at("a cell's x"):
            others = [program.values(cell.x) for cell in cells if cell.x is not None]
        return Mixtures([program.costs(point) for point in (*listed, *others)])

    def step_1(program: Program, vertex: Vertex) -> Integers:
        """Return (w, t) for the least t = w·f on M. The vertex must prove t − G·(w·scale)."""
        *w, bound = generator(program, vertex)
        t = mixtures(program).least(w)
        allowed = gap.value * dot(w, gap.scale)
        require(t - bound <= allowed, "the gap that it proves is larger than the gap claimed")
        return primitive((*w, t))

    verdict = prove(problem, proof, claims, step_1)
    with at("gap"):
        sized(gap.scale, len(Lifting(problem).signs), "scale")
    with at("certificate"):
        require(len(gap.supports) == len(listed), "supports: each listed point needs one")
        if listed:
            interior = claims.interior if isinstance(claims, DecomposeClaims) else None
            regions = weight_regions(verdict.envelopes[0].program, proof, interior)
            prove_supports(gap.supports, listed, verdict.envelopes, set.intersection(*regions))
    return replace(verdict, notes=[*verdict.notes, *(gap_wording(gap, problem) if listed else ())])


class Mixtures:
    """The values of f on M, for finding the least weighted sum quickly."""

    def __init__(self, images: Sequence[Vector]) -> None:
        require(images, "no feasible point is given")
        self.images = images
        self.floors = [[(a.numerator << 64) // a.denominator for a in y] for y in images]

    def least(self, w: Sequence[int]) -> Fraction:
        """Each floor is off by less than 1, so each estimate is off by at most the sum of |w|."""
        estimates = [dot(w, floors) for floors in self.floors]
        threshold = min(estimates) + 2 * sum(map(abs, w))
        near = (y for y, value in zip(self.images, estimates, strict=True) if value <= threshold)
        return min(Fraction(dot(w, y)) for y in near)


def prove_supports(
    supports: Iterable[Vertex],
    listed: Sequence[Vector],
    envelopes: Sequence[Envelope],
    normals: set[Integers],
) -> None:
    """Require each listed point to be optimal at a weight that is strictly inside W.

    A side of W on which all bounded weights lie is excepted: there the weight must lie on it too.
    """
    program = envelopes[0].program
    vertices = [vertex for envelope in envelopes for vertex in envelope.vertices]
    strict = {g: any(dot(g, vertex) for vertex in vertices) for g in normals}
    for i, (support, point) in enumerate(zip(supports, listed, strict=True)):
        with at(f"supports[{i}]"):
            *w, bound = generator(program, support)
            require(bound == dot(w, program.costs(point)), "it does not prove the point optimal")
            inside = all(dot(g, w) > 0 if strict[g] else dot(g, w) == 0 for g in normals)
            require(inside, "its weight is not inside, so the point may be dominated")


def gap_wording(gap: Gap, problem: Problem) -> list[str]:
    amounts = (gap.value * s for s in gap.scale)
    rounded = ", ".join(f"{Decimal(a.numerator) / a.denominator:.3g}" for a in amounts)
    weight = "weight w of a lambda in the range" if problem.range else "weight w"
    order = " in the lifted objectives" if problem.range else ""
    return [
        f"The answer is not exact, but within the gap {text(gap.value)} of its stated scale.",
        f"At each {weight}, a listed point is within about w.({rounded}) of the optimum.",
        f"Each listed point is nondominated{order}, if any feasible point is.",
    ]


# The nondominated set of an integer model. What the known points do not weakly dominate is a union
# of zones {y < u}. Trees show that boxes {y < c} hold no image, and each zone must lie in a box.

Corner = tuple[Fraction | float, ...]
"""The corner of a zone or box, for the objectives as minimised. A float is infinite."""


def zones_of(points: Iterable[Vector], q: int) -> tuple[list[Corner], set[Vector]]:
    """Return the zones of some points, and the points that no other point dominates.

    A vector of a zone that a new point y does not weakly dominate is less than y in some
    coordinate k. So a zone that holds y gives way to its q parts, with y_k in the place of u_k.
    """
    zones: list[Corner] = [(inf,) * q]
    passed: list[Corner] = []
    minimal = set()
    for y in watched(sorted(points), "deriving zones"):
        passed += [u for u in zones if u[0] < y[0]]  # No later point lies in these zones.
        zones = [u for u in zones if u[0] >= y[0]]
        above = [u for u in zones if all(map(le, y, u))]
        holding = {u for u in above if all(map(lt, y, u))}
        if holding:  # No earlier point dominates y, and no later point can.
            minimal.add(y)
        zones = [u for u in zones if u not in holding]
        for k in range(q):
            level = [u for u in above if u[k] == y[k]]
            for part in sorted([(*u[:k], y[k], *u[k + 1 :]) for u in holding], reverse=True):
                if not any(all(map(le, part, u)) for u in level):  # Else another zone holds it.
                    level.append(part)
                    zones.append(part)
    return passed + zones, minimal


def value_after(problem: Problem, f: Objective, limit: Fraction) -> Fraction:
    """Return a c such that, as minimised, f(x) < c implies that f(x) meets the limit."""
    whole = {x.name for x in problem.variables if x.integer}
    terms = {name: a for name, a in f.base.terms.items() if a}
    if not terms.keys() <= whole:
        return f.sign * limit
    numerators, denominator = integers([a.as_integer_ratio() for a in terms.values()])
    step = Fraction(gcd(*numerators) or 1, denominator)
    steps = f.sign * (limit - f.base.constant) // step
    return f.sign * f.base.constant + (steps + 1) * step


def within_box(problem: Problem, limits: Sequence[Limit]) -> Problem:
    """Add the rows of a box's limits, named as they would be if every objective had a limit."""
    values = {position(problem, limit.objective): limit.value for limit in limits}
    require(len(values) == len(limits), "limits: an objective has two")
    every = [Limit(f.name, values.get(k, Fraction(0))) for k, f in enumerate(problem.objectives)]
    rows = limited(problem, every).constraints[len(problem.constraints) :]
    return replace(problem, constraints=[*problem.constraints, *(rows[k] for k in values)])


def prove_box(problem: Problem, box: Box, sums: Sequence[Constraint] | None) -> Corner:
    """Return a corner c such that no feasible point has f(x) < c in every objective."""
    *weight, t = generator(Program(within_box(problem, box.limits), sums), box.vertex)
    weighted = [k for k, w in enumerate(weight) if w]
    require(len(weighted) <= 1 and min(weight) >= 0, "weight: it must be on one objective, and ≥ 0")
    require(weighted or t > 0, "bound: with a weight of 0 it must be positive")
    corner: list[Fraction | float] = [Fraction(t, w) if w else inf for w in weight]
    for limit in box.limits:
        k = position(problem, limit.objective)
        corner[k] = min(corner[k], value_after(problem, problem.objectives[k], limit.value))
    return tuple(corner)


def prove_cover(problem: Problem, cover: Cover, zones: Sequence[Corner]) -> None:
    """Require that no feasible point has its image in one of the zones."""
    corners = []
    for i, box in enumerate(cover.boxes):
        with at(f"boxes[{i}]"):
            corners.append(prove_box(problem, box, cover.sums))
    by_side = defaultdict(list)
    for corner in corners:
        for side in enumerate(corner):
            by_side[side].append(corner)
    for zone in watched(zones, "covering zones"):
        # The box of a zone usually shares a side with it, so those boxes are tried first.
        near = sorted((by_side[side] for side in enumerate(zone)), key=len)
        if not any(all(map(le, zone, corner)) for corner in chain(*near, corners)):
            bounds = [f.sign * u for f, u in zip(problem.objectives, zone, strict=True)]
            where = f"({', '.join(map(text, bounds))})"
            raise Rejected(f"a point may be missing: no tree rules out images better than {where}")


def supports(points: Sequence[Vector]) -> list[str]:
    """Classify the points of a whole nondominated set, as minimised, by the K of their hull."""
    if not points:
        return []
    q = len(points[0])
    sides = [unit_vector(k, q + 1) for k in range(q)] + [primitive((*y, -1)) for y in points]
    optimal_at = defaultdict(list)
    for vertex, tight in extreme_rays(sides).items():
        for h in tight:
            optimal_at[h - q].append(vertex[:-1])

    def support(weights: Sequence[Integers]) -> str:
        if rank_of(weights) == q:
            return "extreme"
        has_positive_sum = all(any(w[k] for w in weights) for k in range(q))
        return "supported" if has_positive_sum else "unsupported"

    return [support(optimal_at[i]) for i in range(len(points))]


def ideal_and_nadir(
    problem: Problem, points: Sequence[Vector], rays: Sequence[Vector] = ()
) -> dict[str, Any]:
    """Return the best and worst values of the points, and along the rays that leave them."""
    ideal, nadir = [], []
    for k, f in enumerate(problem.objectives if points else ()):
        values: list[Fraction | float] = [point[k] for point in points]
        values += [inf if ray[k] > 0 else -inf for ray in rays if ray[k]]
        ideal.append(min(values) if f.sense == "min" else max(values))
        nadir.append(max(values) if f.sense == "min" else min(values))
    return {"ideal": ideal or None, "nadir": nadir or None}


def prove_ray(program: Program, x: Named, directions: Sequence[Witness]) -> Vector:
    """Require a feasible point and one ray. Return the change of the bases and slopes."""
    with at("certificate: x"):
        program.values(x)
    require(len(directions) == 1, "directions: there must be one")
    with at("directions[0]"):
        return prove_witness(program, directions[0], ray=True)


def integer_program(problem: Problem, most: float) -> Program:
    require_objectives(problem, "nondominated", most)
    with at("certificate"):
        require(not problem.has_moving_bounds, "problem: its objectives must have slopes")
        program = Program(problem)
        require(program.integers, "problem: it has no integer variable")
    return program


def prove_nondominated(problem: Problem, proof: Cover | Named, claims: PointsClaims) -> Verdict:
    """Step 9. The points are feasible, none dominates another, and no other is nondominated."""
    program = integer_program(problem, inf)
    points: list[Vector] = []
    if isinstance(proof, Named):
        change = program.costs(prove_ray(program, proof, claims.directions))
        require(min(change) < 0, "directions[0]: it improves no objective")
        status = "unbounded"
    else:
        points = prove_points(program, [item.point for item in claims.points], "points")
        zones, minimal = zones_of(map(program.costs, points), program.q)
        for i, point in enumerate(points):
            require(program.costs(point) in minimal, f"points[{i}]: another point dominates it")
        with at("certificate"):
            prove_cover(problem, proof, zones)
        status = "optimal" if points else "infeasible"

    kinds = supports([*map(program.costs, points)])
    facts = [fact("point", *point) for point in points]
    proven = PointsClaims(
        **shared_claims(program, claims, "nondominated", status, facts),
        **ideal_and_nadir(problem, points),
        reason="unbounded-objective" if status == "unbounded" else None,
        points=[
            NondominatedPoint(item.point, kind, None)
            for item, kind in zip(claims.points, kinds, strict=False)
        ],
        directions=claims.directions if status == "unbounded" else [],
    )
    compare(claims, proven)
    return Verdict(problem, proven, counts={"nondominated points": len(points)})


# The nondominated set of an integer model with λ.

Cut = tuple[Fraction | float, bool]
"""The place just before a value of λ, or with True just after it."""


def objectives_at(problem: Problem, value: Fraction | float) -> list[Objective]:
    """Return the objectives at one λ, minimised and without constants. At ±∞ they are ±slopes."""
    if isinstance(value, Fraction):
        of_base, of_slope = Fraction(1), value
    else:
        of_base, of_slope = Fraction(0), Fraction(1 if value > 0 else -1)
    objectives = []
    for f in problem.objectives:
        parts = [(f.sign * of_base, f.base), (f.sign * of_slope, stated(f.slope, "slope"))]
        terms = {name: a for name, a in combination(parts).terms.items() if a}
        objectives.append(Objective(f"{f.name} at {text(value)}", "min", Affine(terms, Fraction())))
    return objectives


def lifted(problem: Problem, ends: tuple[Fraction | float, Fraction | float]) -> Problem:
    """Return the problem of the objectives at both ends of an interval of λ.

    A point that is as good as another in these objectives is so at every λ of the interval. An
    objective that is constant, or a positive multiple of an earlier one, adds nothing to that.
    """
    require(ends != (-inf, inf), "ends: one must be finite")
    distinct: dict[object, Objective] = {}
    for f in objectives_at(problem, ends[0]) + objectives_at(problem, ends[1]):
        direction = zip(f.base.terms, primitive(f.base.terms.values()), strict=True)
        distinct.setdefault(frozenset(direction), f)
    kept = [f for f in distinct.values() if f.base.terms] or list(distinct.values())
    return replace(problem, objectives=kept, range=None)


def prove_liftings(problem: Problem, proof: EfficientProof, known: Sequence[Named]) -> None:
    """Require that at each λ of the range, every image is weakly dominated by a known point."""
    lower, upper = stated(problem.range, "range")
    ends = [ends for ends, _ in proof.liftings]
    reaches = bool(ends) and ends[0][0] <= lower and upper <= ends[-1][1]
    no_gap = all(first[1] == second[0] for first, second in pairwise(ends))
    require(reaches and no_gap, "liftings: they do not cover the range")
    for i, (interval, cover) in enumerate(proof.liftings):
        with at(f"liftings[{i}]"):
            program = Program(lifted(problem, interval))
            zones, _ = zones_of(map(program.values, known), program.q)
            prove_cover(program.problem, cover, zones)


def dominated_between(gaps: Sequence[Ratio], first: Cut, last: Cut) -> tuple[Cut, Cut]:
    """Narrow two cuts to where a rival dominates. Each a + bλ is its excess in one objective."""
    for a, b in gaps:
        if b == 0 and a > 0:
            return first, first
        if b != 0:
            root = Fraction(-a, b)
            images_equal = all(c * b == a * d for c, d in gaps)
            if b > 0:
                last = min(last, (root, not images_equal))
            else:
                first = max(first, (root, images_equal))
    return first, last


def efficient_set(
    point: Integers, rivals: Iterable[Integers], whole: tuple[Cut, Cut]
) -> list[Interval]:
    """Return where no rival dominates a point. A point lists its minimised bases, then slopes."""
    k = len(point) // 2
    left = [whole]
    for rival in rivals:
        if left and rival != point:
            gaps = [(rival[i] - point[i], rival[k + i] - point[k + i]) for i in range(k)]
            first, last = dominated_between(gaps, left[0][0], left[-1][1])
            if first < last:
                parts = [p for a, b in left for p in ((a, min(b, first)), (max(a, last), b))]
                left = [(a, b) for a, b in parts if a < b]
    return [Interval(a[0], b[0], not a[1], b[1]) for a, b in left]


def efficient_sets(problem: Problem, points: Collection[Vector]) -> dict[Vector, list[Interval]]:
    """Return where no other point dominates each point, unless that is only at isolated values."""
    lower, upper = stated(problem.range, "range")
    whole = (lower, lower == -inf), (upper, upper != inf)
    signs = [f.sign for f in problem.objectives] * 2
    scale = lcm(*{a.denominator for point in points for a in point})
    costs = {point: tuple(int(a * scale) for a in map(mul, signs, point)) for point in points}
    sets = {}
    for point in watched(costs, "comparing points along λ"):
        parts = efficient_set(costs[point], costs.values(), whole)
        if any(part.lower != part.upper or lower == upper for part in parts):
            sets[point] = parts
    return sets


def whole_front(problem: Problem, points: Iterable[Vector], value: Fraction) -> Front:
    lower, upper = stated(problem.range, "range")
    require(lower <= value <= upper, "fronts: a lambda is out of range")
    signs = [f.sign for f in problem.objectives]
    k = len(signs)
    costs = [tuple(signs[i] * (p[i] + value * p[k + i]) for i in range(k)) for p in points]
    _, minimal = zones_of(costs, k)
    return Front(value, sorted(tuple(map(mul, signs, y)) for y in minimal))


def require_unbounded(problem: Problem, change: Vector) -> None:
    """Require that along a ray, some objective falls at some λ of the range."""
    lower, upper = stated(problem.range, "range")
    k = len(problem.objectives)
    for i, f in enumerate(problem.objectives):
        base, slope = f.sign * change[i], f.sign * change[k + i]
        best = lower if slope > 0 else upper
        if base < 0 if slope == 0 else isinstance(best, float) or base + best * slope < 0:
            return
    raise Rejected("directions[0]: it improves no objective at any λ of the range")


def prove_efficient(
    problem: Problem, proof: EfficientProof | Named, claims: EfficientClaims
) -> Verdict:
    """Step 9 with λ. Whatever dominates a point at some λ, a known point dominates it there too."""
    program = integer_program(problem, 2)
    lower, upper = stated(problem.range, "range")
    points: list[Vector] = []
    known: set[Vector] = set()
    if isinstance(proof, Named):
        require_unbounded(problem, prove_ray(program, proof, claims.directions))
        require(not claims.fronts, "fronts: none is known, as an objective is unbounded")
        status = "unbounded"
    else:
        witnesses = [item.point for item in claims.solutions]
        points = prove_points(program, witnesses, "solutions")
        with at("certificate: others"):
            known = {*points, *map(program.values, proof.others)}
        with at("certificate"):
            prove_liftings(problem, proof, [*(w.x() for w in witnesses), *proof.others])
        status = "optimal" if known else "infeasible"

    sets = efficient_sets(problem, known)
    for i, point in enumerate(points):
        require(point in sets, f"solutions[{i}]: it is efficient on no interval")
    require(len(sets) == len(points), f"solutions: the list lacks {len(sets) - len(points)}")
    facts = [
        fact("efficient", brackets(part), *point, part.lower, part.upper)
        for point in points
        for part in sets[point]
    ]
    if lower == upper:  # Any solution with the same image would do as well.
        facts = [*{fact("point", lower, *on_line(point, Fraction(lower))) for point in points}]
    proven = EfficientClaims(
        **shared_claims(program, claims, "nondominated", status, facts),
        reason="unbounded-objective" if status == "unbounded" else None,
        range=(lower, upper),
        solutions=[
            EfficientSolution(item.point, sets[point])
            for item, point in zip(claims.solutions, points, strict=False)
        ],
        fronts=claims.fronts and [whole_front(problem, known, f.value) for f in claims.fronts],
        directions=claims.directions if status == "unbounded" else [],
    )
    compare(claims, proven)
    scope = [f"This holds for lambda from {text(lower)} to {text(upper)}."]
    return Verdict(problem, proven, counts={"efficient solutions": len(points)}, scope=scope)


def brackets(part: Interval) -> str:
    return ("[" if part.includes_lower else "(") + ("]" if part.includes_upper else ")")


# The nondominated set of a continuous problem.


def nondominated_faces(
    weights: Sequence[Integers], on: Sequence[Face], count: int, normals: Collection[Integers]
) -> list[Face]:
    """Return the maximal faces of the upper image whose weights have a sum in the interior of W.

    `on` has the points and rays on the facet of each weight. Indices below `count` are points.
    If all weights of a face lie on a normal g of W, then each nondominated part of that face lies
    on a facet whose weight has w·g > 0. So going down to those facets misses no maximal face.
    """
    through = defaultdict(list)
    for v, facet in enumerate(on):
        for i in facet:
            through[i].append(v)
    seen = {facet for facet in on if min(facet, default=count) < count}
    waiting = list(seen)
    found = defaultdict(list)
    while waiting:
        face = waiting.pop()
        shared = [weights[v] for v in through[min(face)] if face <= on[v]]
        g = next((g for g in normals if any(g) and not any(dot(w, g) for w in shared)), None)
        if g is None:
            for i in face:
                found[i].append(face)
        else:
            near = {v for i in face if i < count for v in through[i] if dot(weights[v], g)}
            parts = {face & on[v] for v in near} - seen
            seen |= parts
            waiting += parts
    faces = set().union(*found.values())
    return [face for face in faces if not any(face < other for other in found[min(face)])]


def prove_faces(problem: Problem, proof: Proof, claims: FacesClaims) -> Verdict:
    """Step 10. The points are the components of `decompose`, and K tells which share a facet."""
    require(not any(x.integer for x in problem.variables), "certificate: a variable is an integer")
    fixed = fixed_at(problem, claims.at)
    decomposition = DecomposeClaims(
        status=claims.status,
        reason=claims.reason,
        interior=claims.interior,
        components=[Component(item.point, item.weights or []) for item in claims.points],
        directions=claims.directions,
        cone_directions=claims.cone_directions,
    )
    verdict = prove_decompose(fixed, proof, decomposition)
    program = verdict.envelopes[0].program if verdict.envelopes else Program(fixed)
    points = [stated(item.point.image, "image") for item in claims.points]
    rays = [stated(ray.image, "image") for ray in claims.directions]

    faces = []
    if points:
        (envelope,), count = verdict.envelopes, len(points)
        weights = [vertex[:-1] for vertex in envelope.vertices]
        changes = list(enumerate(map(program.costs, rays), count))
        on = [{j for j, change in changes if not dot(w, change)} for w in weights]
        for i, point in enumerate(points):
            for v in envelope.cells[point]:
                on[v].add(i)
        (normals,) = weight_regions(program, proof, claims.interior)
        faces = sorted(
            (sorted(i for i in face if i < count), sorted(i - count for i in face if i >= count))
            for face in nondominated_faces(weights, [*map(Face, on)], count, normals)
        )

    facts = [fact("point", *point) for point in points]
    facts += [fact("face", *map(str, corners)) for corners, _ in faces]
    proven = replace(
        claims,
        **shared_claims(program, claims, "nondominated", claims.status, facts),
        **ideal_and_nadir(fixed, points, [rays[j] for _, along in faces for j in along]),
        points=[replace(item, support="extreme") for item in claims.points],
        faces=[corners for corners, _ in faces],
        face_directions=[along for _, along in faces],
    )
    compare(claims, proven)
    counts = {"extreme points": len(points), "nondominated faces": len(faces)}
    scope = [] if claims.at is None else [f"This holds at lambda = {text(claims.at)}."]
    return Verdict(problem, proven, verdict.envelopes, counts, scope)


# ==================================================================================================
# The whole check, and the command
# ==================================================================================================


class Kind(NamedTuple):
    """A kind of certificate. `prove` takes the records that `read` makes of the result."""

    read: Callable[[Json], tuple[Any, ...]]
    prove: Callable[..., Verdict]
    version: int
    """The first version of the format that has this kind."""


def conditional(kind: Kind) -> Kind:
    """Return the same kind, extended to results with limits, a gap or ranges."""
    read, prove = partial(read_conditional, kind.read), partial(prove_conditional, kind.prove)
    return Kind(read, prove, kind.version)


def under_limits(read: Callable[[Json], tuple[Any, ...]], prove: Callable[..., Verdict]) -> Kind:
    """Return a kind of nondominated set, which may have limits."""
    return conditional(Kind(read, prove, version=3))._replace(read=partial(read_limited, read))


KINDS = {
    "lp": Kind(read_lp, prove_lp, version=1),
    "decompose": conditional(Kind(read_decompose, prove_decompose, version=1)),
    "solve": conditional(Kind(read_solve, prove_solve, version=1)),
    "right-side": conditional(Kind(read_right_side, prove_right_side, version=3)),
    "plan": Kind(read_plan, prove_plan, version=2),
    "points": under_limits(read_points, prove_nondominated),
    "efficient": under_limits(read_efficient, prove_efficient),
    "faces": under_limits(read_faces, prove_faces),
}

RESERVED = {"progress"} | {
    part.name for record in (LPClaims, DecomposeClaims, SolveClaims) for part in fields(record)
}
"""The keys that a result may have only if its kind proves them. Other keys are only reported."""


def check(result: Json, say: Callable[[str], object] | None = None, details: bool = True) -> str:
    """Return a summary of what is proven, or raise `Rejected` or `Unreadable`.

    `say` is given a line of text at the start of a long check, and then one every few seconds.
    """
    kind = kind_of(result)
    rest = {key: value for key, value in result.items() if value is not None}
    token = PROGRESS.set(Progress(say) if say else None)
    try:
        verdict = kind.prove(*kind.read(rest))
    finally:
        PROGRESS.reset(token)
    if verdict.claims.integers:
        require_version(result, 2, "integer variables need")
    if verdict.problem.has_moving_bounds:
        require_version(result, 3, "λ in the constraints needs")
    if take_ranges(rest, verdict.claims):
        require_version(result, 3, "ranges need")
        verdict = replace(verdict, notes=[*verdict.notes, "The ranges of x are not checked."])
    for key, value in result.items():
        if value is None:
            require(getattr(verdict.claims, key, None) is None, f"{key}: it is null")
    unread = sorted(rest.keys() - {"format", "version", "certificate"})
    for key in unread:
        if key in RESERVED:
            raise Rejected(f"{key}: it is {show(rest[key])}, but nothing of the kind is proven")
    return "\n".join(summary(verdict, unread, details))


def take_ranges(rest: Json, claims: Claims) -> bool:
    """Remove the keys of ranges from what is left of a result, and tell whether it has any."""
    keys = rest.keys() & {"ranged", "ranges"} if rest.get("version", 1) >= 3 else set()
    for key in keys:
        del rest[key]
    points = [*getattr(claims, "solutions", ()), *getattr(claims, "components", ())]
    return bool(keys) or any(isinstance(p, Solution | Component) and p.has_ranges for p in points)


def kind_of(result: Json) -> Kind:
    """Require a finished result with a certificate, and return the kind of the certificate."""
    stopped = result.get("status") == "stopped"
    if result.get("certificate") is None:
        if result.get("oracle"):
            raise Unreadable("the result has no certificate: an oracle's function proves nothing")
        advice = "it was stopped early, so finish it" if stopped else "compute it again"
        raise Unreadable(f"the result has no certificate: {advice} with --certificate")
    require(not stopped, "status: a result that was stopped early is partial, and has no proof")
    with at("certificate"):
        name = get(result["certificate"], "kind", word)
        require(name in KINDS, "its kind is not known")
    kind = KINDS[name]
    require_version(result, kind.version, f"a {name} needs")
    return kind


def require_version(result: Json, least: int, subject: str) -> None:
    require(result.get("version", 1) >= least, f"version: {subject} version {least}")


def summary(verdict: Verdict, unread: Sequence[str], details: bool) -> Iterator[str]:
    claims = verdict.claims
    counts = verdict.counts.items() if claims.status == "optimal" else ()
    yield f"Verified: {'; '.join([claims.status, *(f'{key}: {n}' for key, n in counts)])}."
    if details:
        yield from verdict.scope
        yield from sizes(verdict)
        yield f"The problem's digest is {digest(verdict.problem)}."
    if claims.relaxed:
        yield "This is the relaxation: the model's integrality was dropped."
    if claims.integers:
        hull = ", and the answer is that of their hull" if verdict.hull else ""
        yield f"The model has integer variables{hull}."
    if claims.conflict and claims.conflict.rounding:
        yield "That rounding is the likely cause is an estimate, and not checked."
    if unread:
        yield f"Not part of the format, and not checked: {show(unread)}."
    yield from verdict.notes


def sizes(verdict: Verdict) -> Iterator[str]:
    def count(n: int, noun: str, plural: str = "") -> str:
        return f"{n:,} {noun if n == 1 else plural or noun + 's'}"

    problem = verdict.problem
    variables = count(len(problem.variables), "variable")
    constraints = count(len(problem.constraints), "constraint")
    objectives = count(len(problem.objectives), "objective")
    cone = ", with an ordering cone" if problem.cone else ""
    yield f"The problem has {variables}, {constraints} and {objectives}{cone}."
    if verdict.envelopes:
        vertices = count(sum(len(e.vertices) for e in verdict.envelopes), "vertex", "vertices")
        cells = count(sum(len(e.cells) for e in verdict.envelopes), "cell")
        yield f"The proof has {vertices} and {cells}."


def digest(problem: Problem) -> str:
    """Return a hash of what a problem means. docs/certificates.md lists its lines."""

    def bounds(item: Variable | Constraint) -> str:
        lower = -inf if item.lower is None else item.lower
        slopes = () if item.slopes == FIXED else item.slopes
        return fact(lower, inf if item.upper is None else item.upper, *slopes)

    def entries(terms: Terms) -> list[str]:
        return sorted(fact(json.dumps(name), a) for name, a in terms.items() if a)

    lines = [
        fact("integer" if x.integer else "variable", json.dumps(x.name), bounds(x))
        for x in problem.variables
    ]
    lines += [fact("constraint", bounds(row), *entries(row.terms)) for row in problem.constraints]
    for k, f in enumerate(problem.objectives):
        for part, function in (("base", f.base), ("slope", f.slope)):
            if function is not None:
                lines.append(
                    fact(part, str(k), f.sense, function.constant, *entries(function.terms))
                )
    if problem.range:
        lines.append(fact("range", *problem.range))
    if problem.cone:
        label = "dual" if problem.cone.dual else "cone"
        lines += {fact(label, *map(text, primitive(g))) for g in problem.cone.generators}
    return sha256(sorted(lines))


def main(arguments: Sequence[str]) -> int:
    if len(arguments) != 1 or arguments[0] in ("-h", "--help"):
        print("usage: python check.py RESULT", file=sys.stderr)
        return 2
    try:
        print(check(read_file(arguments[0]), partial(print, file=sys.stderr)))
    except Rejected as failure:
        print(f"not proven: {failure}", file=sys.stderr)
        return 1
    except (Unreadable, OSError, ImportError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("interrupted", file=sys.stderr)
        return 3
    return 0


if __name__ == "__main__":
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    sys.exit(main(sys.argv[1:]))
