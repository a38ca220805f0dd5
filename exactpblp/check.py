"""Check a result of exactpblp against its certificate:  python check.py RESULT

This file needs Python 3.11 and nothing else, and may be copied anywhere. It exits with 0 if the
result is proven, 1 if it is not, 2 if the file is no result or has no certificate, and 3 on Ctrl-C.
The format is specified in docs/certificates.md.

Why the checks suffice. Let X be the feasible set, and f the objectives as minimised; with λ, their
bases and slopes. Let W be the weights that the ordering cone, or the range of λ, allows. Then

    K = { (w, t) :  w in W,  and t ≤ w·f(x) for every x in X }

is a pointed cone that determines the answer. Its cells, the facets that are not vertical, are the
extreme images. Its vertices, the extreme rays but the one straight down, are their extreme weights.

1. `Program`: duals put a vertex (w, t) into K, by weak duality. A feasible point, or a ray of X,
   gives a half-space that contains K. Duals that put (0, 1) into K show that X is empty.
   With integer variables, a `Tree` of duals does the same.
2. `Envelope`: the vertices and half-spaces close up, so they are all of K.
3. `Axis`: each cell tells at which λ its point is on the front.
4. `Answer`: the rest follows from the definitions.
5. `compare` requires the result to say what was derived.
6. `Plan`: a weighted sum under limits is an LP of its own, and so is the proof of efficiency.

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
from contextlib import suppress
from contextvars import ContextVar
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cache, partial, reduce
from importlib import import_module
from itertools import chain, compress, pairwise, zip_longest
from math import ceil, gcd, inf, isqrt, lcm
from operator import and_, itemgetter, mul
from typing import Any, TypeVar

MAX_BYTES, MAX_DIGITS, MAX_NESTING = 2 * 2**30, 100_000, 100

T = TypeVar("T")
Json = dict[str, Any]
Ratio = tuple[int, int]
Vector = tuple[Fraction, ...]
Integers = tuple[int, ...]
Face = frozenset[int]
Bounds = list[list[int | None]]


@dataclass(frozen=True)
class Root:
    """An irrational root of aλ² + bλ + c, with coprime a > 0, b and c: the smaller or larger."""

    polynomial: Integers
    root: int


Real = Fraction | Root


class Unreadable(Exception):
    """The file is no result, or has no certificate."""


class Rejected(Exception):
    """A claim is not proven."""


class Progress:
    """Says how far a check has come, every few seconds."""

    SECONDS = 5.0

    def __init__(self, say: Callable[[str], object] | None) -> None:
        self.say, self.last = say or (lambda _: None), time.monotonic()

    def over(self, items: Collection[T], task: str) -> Iterator[T]:
        for done, item in enumerate(items):
            if (now := time.monotonic()) - self.last >= self.SECONDS:
                self.last = now
                self.say(f"{task}: {done:,} of {len(items):,}")
            yield item


PROGRESS = ContextVar[Progress]("progress")


def progress() -> Progress:
    """Return that of the check under way."""
    return PROGRESS.get(None) or Progress(None)


# Reading. Nothing is taken to have the type that it should.


def parse(content: str | bytes) -> Json:
    """Read the JSON of a result."""
    repeated: list[str] = []

    def pairs(items: list[tuple[str, Any]]) -> Json:
        if len(item := dict(items)) < len(items):
            repeated.append(Counter(key for key, _ in items).most_common(1)[0][0])
        return item

    too_deep = Unreadable(f"brackets are nested past the limit of {MAX_NESTING}")
    try:
        result = json.loads(content, object_pairs_hook=pairs)
    except RecursionError:
        raise too_deep from None
    except ValueError as error:
        raise Unreadable(f"this is no result, as it is not JSON: {error}") from None
    if type(result) is not dict or result.get("format") != "exactpblp-result":
        raise Unreadable('this is no result: it lacks "format": "exactpblp-result"')
    level: list[Any] = [result]
    for _ in range(MAX_NESTING):
        inner = chain.from_iterable(v.values() if type(v) is dict else v for v in level)
        level = [v for v in inner if type(v) in (dict, list)]
    if level:
        raise too_deep
    if type(version := result.get("version")) is not int or version not in (1, 2):
        raise Unreadable(f"the result has version {show(version)}, and only 1 and 2 are known")
    if repeated:  # Programs disagree on which of the two counts.
        raise Rejected(f"the key {show(repeated[0])} occurs twice in one object")
    return result


def require(condition: object, failure: str) -> None:
    if not condition:
        raise Rejected(failure)


@dataclass(slots=True)
class at:
    """A context that names the place of any failure within."""

    place: str

    def __enter__(self) -> None:
        pass

    def __exit__(self, _: object, failure: object, __: object) -> None:
        if isinstance(failure, Rejected):
            gap = "" if re.match(r"\[\d+][:\[]", str(failure)) else ": "
            raise Rejected(f"{self.place}{gap}{failure}") from None


def typed(value: object, kind: type) -> Any:
    if type(value) is not kind:  # Not isinstance, to which true is an integer.
        name = {dict: "an object", list: "a list", str: "text", int: "an index"}
        raise Rejected(f"{show(value)} is not {name.get(kind, 'true or false')}")
    return value


def get(item: object, key: str, read: Callable[..., T], *arguments: object) -> T:
    """Return read(item[key], *arguments). `each` does so for every entry of item[key]."""
    members = typed(item, dict)
    with at(key):
        require(key in members, "it is missing")
        return read(members[key], *arguments)


def each(item: object, key: str, read: Callable[..., T], *arguments: object) -> list[T]:
    values, entries = [], get(item, key, typed, list)
    if entries and type(entries[0]) is dict:
        entries = progress().over(entries, f"checking {key}")
    for i, entry in enumerate(entries):
        with at(f"{key}[{i}]"):
            values.append(read(entry, *arguments))
    return values


def only(item: object, *keys: str) -> None:
    """Refuse what this version does not know: it might change the meaning of the rest."""
    if unknown := typed(item, dict).keys() - keys:
        raise Rejected(f"the key {show(min(unknown))} has no meaning here")


NUMBER = re.compile(r"(0|-?[1-9][0-9]*)(?:/([1-9][0-9]+|[2-9]))?")


def ratio(value: object) -> Ratio:
    if match := type(value) is str and NUMBER.fullmatch(value):
        p, q = integer(match[1]), integer(match[2] or "1")
        if gcd(p, q) == 1:
            return p, q
    raise Rejected(f'{show(value)} is no number like "3" or "-7/3": lowest terms, no exponent')


def integer(digits: str) -> int:
    if len(digits) < 640:  # Past this, int and str may refuse to convert, but Decimal does not.
        return int(digits)
    require(len(digits.lstrip("-")) <= MAX_DIGITS, f"past the limit of {MAX_DIGITS} digits")
    return int(Decimal(digits))


def number(value: object) -> Fraction:
    return Fraction(*ratio(value))


def vector(value: object, length: int) -> Vector:
    require(len(entries := typed(value, list)) == length, f"it must have {length} numbers")
    return tuple(map(number, entries))


def by_name(value: Any, places: Mapping[str, int]) -> dict[int, Ratio]:
    if unknown := [name for name in typed(value, dict) if name not in places]:
        raise Rejected(f"the problem has no such name as {show(unknown[0])}")
    return {places[name]: ratio(entry) for name, entry in value.items()}


def text(value: Real | float) -> str:
    if isinstance(value, Root):
        return f"root({','.join(str(Decimal(a)) for a in value.polynomial)},{value.root})"
    if isinstance(value, float):
        return str(value)
    return f"{Decimal(value.numerator)}/{Decimal(value.denominator)}".removesuffix("/1")


def show(value: object) -> str:
    written = json.dumps(value, default=text)
    return written if len(written) <= 120 else f"{written[:120]}..."


def integers(ratios: Collection[Ratio]) -> tuple[list[int], int]:
    """Return numerators over the least common denominator, and that."""
    denominator = lcm(*{q for _, q in ratios})
    return [p * (denominator // q) for p, q in ratios], denominator


def primitive(values: Iterable[Fraction | int]) -> Integers:
    """Return the positive multiple that consists of coprime integers."""
    numerators, _ = integers([value.as_integer_ratio() for value in values])
    divisor = gcd(*numerators) or 1
    return tuple(p // divisor for p in numerators)


def dot(first: Iterable[Any], second: Iterable[Any]) -> Any:
    """Multiply as far as the shorter vector goes."""
    return sum(map(mul, first, second))


# 1. Points, rays and duals.


class Program:
    """The problem. Variables, constraints, bases and slopes, in this order, are all rows.

    Row i is stored as integers, times `scales[i]`, and its bounds times `scales[i] * unit`.
    """

    def __init__(self, problem: Json, kind: str, sums: Sequence[Json] = ()) -> None:
        extra = {"solve": ["range"], "decompose": ["cone"], "lp": []}[kind]
        only(problem, "variables", "constraints", "objectives", "relaxed", *extra)
        self.relaxed = get(problem, "relaxed", typed, bool)
        self.names: dict[str, list[str]] = {}
        for key in ("variables", "constraints", "objectives"):
            names = each(problem, key, get, "name", typed, str)
            require(len(set(names)) == len(names), f"two {key} have the same name")
            self.names[key] = names
        n, self.k = len(self.names["variables"]), len(self.names["objectives"])
        most = {"solve": 2, "decompose": inf, "lp": 1}[kind]
        require(0 < self.k <= most, f"{kind} cannot take {self.k} objectives")
        self.variables = {name: j for j, name in enumerate(self.names["variables"])}
        self.constraints = {name: i for i, name in enumerate(self.names["constraints"], n)}

        self.rows: list[dict[int, int]] = [{j: 1} for j in range(n)]
        self.scales = [1] * n
        bounds = each(problem, "variables", self._bounds, "integer")
        self.integers = set(compress(range(n), each(problem, "variables", self._is_integer)))
        bounds += each(problem, "constraints", self._constraint)
        self.whole = {self.names["variables"][j]: j for j in self.integers}
        """The rows whose values are integers, by name."""
        bounds += each({"sums": [*sums]}, "sums", self._sum)
        self.unit = lcm(*(b.denominator for pair in bounds for b in pair if b is not None))
        self.bounds: Bounds = [
            [None if b is None else int(b * scale * self.unit) for b in pair]
            for pair, scale in zip(bounds, self.scales, strict=True)
        ]
        self.first = len(self.rows)  # The row of the first objective.
        parts = ("base", "slope") if kind == "solve" else ("base",)
        self.senses = each(problem, "objectives", self._sense, parts)
        self.signs = [1 if sense == "min" else -1 for sense in self.senses]
        self.constants: list[Fraction] = []
        for part in parts:
            each(problem, "objectives", get, part, self._function)
        self.columns: list[list[tuple[int, int]]] = [[] for _ in range(n)]
        for i, row in enumerate(self.rows):
            for j, a in row.items():
                self.columns[j].append((i, a))
        self.weighted = list(range(self.k))  # Which of the bases and slopes make up f.
        self.shares: list[Integers] = []
        if kind == "solve":
            self.range = get(problem, "range", self._range)
            self._lift()

    def _bounds(self, item: Json, *others: str) -> list[Fraction | None]:
        only(item, "name", "lower", "upper", *others)
        sides = ("lower", "-inf"), ("upper", "inf")
        return [None if item.get(key) == none else get(item, key, number) for key, none in sides]

    def _is_integer(self, item: Json) -> bool:
        require(item.get("integer", True) is True, "integer: it is true, or left out")
        return "integer" in item

    def _constraint(self, item: Json) -> list[Fraction | None]:
        get(item, "terms", self._add_row)
        return self._bounds(item, "terms")

    def _sum(self, item: Json) -> list[Fraction | None]:
        """Add a row that constrains nothing, for a `Tree` to branch on."""
        only(item, "name", "terms")
        name, i = get(item, "name", typed, str), len(self.rows)
        require(name not in self.variables and name not in self.constraints, "its name is taken")
        get(item, "terms", self._add_row)
        require(self.scales[i] == 1 and self.rows[i].keys() <= self.integers, "it is no integer")
        self.whole[name] = self.constraints[name] = i
        return [None, None]

    def _sense(self, item: Json, parts: Sequence[str]) -> Any:
        only(item, "name", "sense", *parts)
        require(item.get("sense") in ("min", "max"), 'the sense must be "min" or "max"')
        return item["sense"]

    def _range(self, ends: list[Any]) -> tuple[Fraction | float, Fraction | float]:
        require(len(typed(ends, list)) == 2, "it must have two ends")
        lower = -inf if ends[0] == "-inf" else number(ends[0])
        require(lower <= (upper := inf if ends[1] == "inf" else number(ends[1])), "it is empty")
        return lower, upper

    def _function(self, item: Json) -> None:
        only(item, "terms", "constant")
        get(item, "terms", self._add_row)
        self.constants.append(get(item, "constant", number))

    def _add_row(self, value: object) -> None:
        terms = by_name(value, self.variables)
        numerators, scale = integers(terms.values())
        self.rows.append({j: a for j, a in zip(terms, numerators, strict=True) if a})
        self.scales.append(scale)

    def _lift(self) -> None:
        """Add slopes to f: one d if they are α·d with α ≥ 0, and otherwise both.

        At λ, the weight u on the objectives is w = (u, λ·share·u / divisor for each share) on f.
        """
        slopes = [
            {j: Fraction(sign * a, self.scales[i]) for j, a in self.rows[i].items()}
            for i, sign in enumerate(self.signs, self.first + self.k)
        ]
        leader = next((i for i, slope in enumerate(slopes) if slope), 0)
        d = slopes[leader]
        alpha = tuple(slope.get(min(d), 0) / d[min(d)] if d else Fraction(1) for slope in slopes)
        fits = slopes == [{j: factor * a for j, a in d.items() if factor > 0} for factor in alpha]
        self.alpha = alpha if fits else None
        self.shares = [primitive(alpha)] if fits else [(1, 0), (0, 1)]
        self.divisor = self.shares[0][leader] if fits else 1
        for i in [leader] if fits else [0, 1]:
            self.weighted.append(self.k + i)
            self.signs.append(self.signs[i])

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
        axes = [tuple(int(i == j) for j in range(q)) for i in range(q)]
        if not self.shares:
            return [set(axes)]

        def beyond(sign: int, end: Fraction | float) -> Iterator[Integers]:
            for gaps in zip(*map(self.gaps, axes), strict=True):
                if isinstance(end, Fraction):
                    yield primitive(-sign * (a * end + b) for a, b in gaps)

        ends = (-inf, Fraction(0), inf) if self.range == (-inf, inf) else self.range
        return [{*axes[: self.k], *beyond(1, lo), *beyond(-1, hi)} for lo, hi in pairwise(ends)]

    def values(self, x: object, ray: bool = False) -> Vector:
        """Require a point of X, or a ray of X, and return the bases and slopes there."""
        entries = by_name(x, self.variables)
        numerators, denominator = integers(entries.values())
        levels = [0] * len(self.rows)
        for j, value in zip(entries, numerators, strict=True):
            for i, a in self.columns[j]:
                levels[i] += a * value
        one = 0 if ray else denominator  # To a ray, every bound is zero.
        for i, (lower, upper) in enumerate(self.bounds):
            level = levels[i] * self.unit
            if (lower is not None and level < lower * one) or (
                upper is not None and level > upper * one
            ):
                raise Rejected(f"it violates {self._describe(i)}")
        if not ray and (broken := [j for j in self.integers if levels[j] % denominator]):
            raise Rejected(f"{show(self.names['variables'][min(broken)])} is not an integer")
        return tuple(
            Fraction(levels[i], self.scales[i] * denominator) + (0 if ray else constant)
            for i, constant in enumerate(self.constants, self.first)
        )

    def direction(self, x: object) -> Vector:
        """Require a ray of X along which f changes, and return that change."""
        require(any(values := self.values(x, ray=True)), "a zero ray is no direction")
        return values

    def image(self, values: Vector) -> Vector:
        """Return f, with the user's signs."""
        return tuple(values[k] for k in self.weighted)

    def costs(self, values: Vector) -> Vector:
        """Return f, as minimised."""
        return tuple(map(mul, self.signs, self.image(values)))

    def bound(self, duals: object, weight: Vector, sign: int = 1) -> Fraction:
        """Return the t ≤ w·f(x) that y = sign·duals proves, from w·f = yᵀA + z and the bounds."""
        return self.price(duals, weight, self.bounds, sign)[0]

    def price(
        self, duals: object, weight: Vector, bounds: Bounds, sign: int = 1
    ) -> tuple[Fraction, list[int], int]:
        """Return that t within other bounds, the numerators of z, and their denominator."""
        ratios = {i: (sign * p, q) for i, (p, q) in by_name(duals, self.constraints).items()}
        costs = dict(zip(self.weighted, map(mul, self.signs, weight), strict=True))
        ratios |= {self.first + k: (-w.numerator, w.denominator) for k, w in costs.items()}
        numerators, denominator = integers(
            [(p, q * self.scales[i]) for i, (p, q) in ratios.items()]
        )
        reduced = [0] * len(self.columns)
        for i, y in zip(ratios, numerators, strict=True):
            for j, a in self.rows[i].items():
                reduced[j] -= y * a
        total = 0
        for i, y in chain(enumerate(reduced), zip(ratios, numerators, strict=True)):
            if y and i < self.first:
                if (side := bounds[i][y < 0]) is None:
                    raise Rejected(f"they need a bound that {self._describe(i)} does not give")
                total += y * side
        constant = sum(w * self.constants[k] for k, w in costs.items())
        return Fraction(total, denominator * self.unit) + constant, reduced, denominator

    def refute(self, farkas: object, bounds: Bounds) -> None:
        """Require a proof that no point meets the bounds. If two cross, it needs no multipliers."""
        crossed = any(lo is not None and hi is not None and lo > hi for lo, hi in bounds)
        proven = self.price(farkas, (Fraction(0),) * len(self.signs), bounds)[0] > 0
        require(proven or (crossed and not farkas), "they do not show that no point is feasible")

    def conflict(self, item: Json) -> Json:
        """Return what a conflict's own multipliers prove. `rounding` is only an estimate."""
        names, farkas = [*self.variables, *self.constraints], get(item, "constraints", typed, dict)
        zero = (Fraction(0),) * len(self.signs)
        gap, reduced, _ = get(item, "constraints", self.price, zero, self.bounds)
        bounds = [*compress(names, reduced)]
        sizes = [abs(number(y)) for y in farkas.values()]
        require(all(sizes) and max(sizes, default=1) == 1, "constraints: the largest must be ±1")
        crossing = None if farkas else item.get("bounds")
        for name, (lower, upper), scale in zip(names, self.bounds, self.scales, strict=False):
            if crossing == [name] and lower is not None and upper is not None:
                bounds, gap = [name], max(gap, Fraction(lower - upper, scale * self.unit))
        require(gap > 0, "it does not show that no point is feasible")
        rounding = get(item, "rounding", typed, bool)
        return {"constraints": farkas, "bounds": bounds, "gap": gap, "rounding": rounding}

    def _describe(self, i: int) -> str:
        kind = "the range of" if i < len(self.variables) else "the constraint"
        return f"{kind} {show([*self.variables, *self.constraints][i])}"


# 1a. Integer variables.


class Tree:
    """A proof by branch and bound that t ≤ w·f(x) for every x in X, from a list of nodes.

    Suppose that some x in X has a lower value. Each node has bounds on the rows, and those of
    the root hold x. An inner node splits a row r into r ≤ k and r ≥ k + 1, and as r and k are
    integers, one child holds x. So some leaf does. But each leaf shows that it holds no such x.
    """

    def __init__(self, program: Program, weight: Vector, t: Fraction) -> None:
        self.program, self.weight, self.unit = program, weight, program.unit
        # Without duals, the reduced costs are the costs, and the bound at x = 0 is the constant.
        constant, costs, denominator = program.price({}, weight, [[0, 0]] * program.first)
        # If only integer variables have costs, the values lie on a grid, and x's is a step lower.
        self.on_grid = program.integers.issuperset(compress(range(len(costs)), costs))
        step = Fraction(gcd(*costs), denominator) or 1
        self.ceiling = constant + (ceil((t - constant) / step) - 1) * step if self.on_grid else t
        """The value of x is at most this on a grid, and otherwise less."""

    def prove(self, nodes: object) -> None:
        """Walk through the nodes. Each is followed by its lower subtree, and then its upper one."""
        root, unit = list(self.program.bounds), self.unit
        for j in self.program.integers:
            lower, upper = root[j]
            root[j] = [lower and lower + -lower % unit, upper and upper - upper % unit]
        waiting = [root]
        for i, node in enumerate(progress().over(typed(nodes, list), "checking a tree")):
            with at(f"[{i}]"):
                require(waiting, "the tree is complete without this node")
                if "branch" in typed(node, dict):
                    waiting += self._split(node, waiting.pop())
                else:
                    self._close(node, waiting.pop())
        require(not waiting, "a leaf is missing, so some integer points are not covered")

    def _split(self, node: Json, bounds: Bounds) -> list[Bounds]:
        only(node, "branch", "at", "duals")
        j = self.program.whole.get(get(node, "branch", typed, str), -1)
        require(j >= 0, "branch: only an integer variable or a sum leaves no gap")
        k, denominator = get(node, "at", ratio)
        require(denominator == 1, "at: only an integer leaves no gap")
        if "duals" in node:
            self._tighten(bounds, *get(node, "duals", self.program.price, self.weight, bounds))
        below, above = list(bounds), list(bounds)
        below[j] = self._within(bounds[j], None, k * self.unit)
        above[j] = self._within(bounds[j], (k + 1) * self.unit, None)
        return [above, below]

    def _tighten(self, bounds: Bounds, bound: Fraction, z: list[int], denominator: int) -> None:
        """Each step of x_j away from the bound that the duals use adds |z_j| to what they prove."""
        room = (self.ceiling - bound) * denominator
        most = room // 1 if self.on_grid else ceil(room) - 1
        for j in self.program.integers:
            if z[j] and (start := bounds[j][z[j] < 0]) is not None:
                reach = most // abs(z[j]) * self.unit
                ends = (None, start + reach) if z[j] > 0 else (start - reach, None)
                bounds[j] = self._within(bounds[j], *ends)

    def _close(self, leaf: Json, bounds: Bounds) -> None:
        only(leaf, "farkas" if "farkas" in leaf else "duals")
        if "farkas" in leaf:
            get(leaf, "farkas", self.program.refute, bounds)
        else:
            bound, _, _ = get(leaf, "duals", self.program.price, self.weight, bounds)
            closed = bound > self.ceiling if self.on_grid else bound >= self.ceiling
            require(closed, "duals: they leave room for a better point")

    @staticmethod
    def _within(old: list[int | None], lower: int | None, upper: int | None) -> list[int | None]:
        return [
            old[0] if lower is None or (old[0] is not None and old[0] > lower) else lower,
            old[1] if upper is None or (old[1] is not None and old[1] < upper) else upper,
        ]


# 2. Completeness.


class Cone:
    """Generators, and half-spaces h·g ≥ 0 that hold them. A face is a set of their numbers."""

    def __init__(self, generators: list[Integers]) -> None:
        require(len(set(generators)) == len(generators), "a vertex or generator occurs twice")
        self.generators, self.whole = generators, Face(range(len(generators)))
        self.sides: list[Integers] = []
        self.listed: list[Face] = []  # The generators that are shown to lie on each side.
        self.tight: list[set[int]] = [set() for _ in generators]
        self.facets = cache(self._facets)

    def add_side(self, side: Integers, tight: list[int]) -> Face:
        """Add a half-space that is known to hold every generator."""
        for v in tight:
            if dot(side, self.generators[v]):
                raise Rejected(f"it does not reach the bound that the duals of vertex {v} prove")
            self.tight[v].add(len(self.sides))
        self.sides.append(side)
        self.listed.append(Face(tight))
        return self.listed[-1]

    def add_checked_side(self, side: Integers) -> Face:
        """Add a half-space, and require that it holds every generator."""
        slacks = [dot(side, g) for g in self.generators]
        require(min(slacks, default=0) >= 0, "a weight or generator lies outside its cone")
        return self.add_side(side, [v for v, slack in enumerate(slacks) if not slack])

    def close(self, rank: int) -> set[Face]:
        """Return all facets, or none if the generators are not shown to span the half-spaces' cone.

        Its dimension must be known to be at most `rank`, and is then shown to be just that.
        """
        if by_enumeration(len(self.sides), rank):
            return self._enumerate(rank)
        return self.facets(self.whole, rank)

    def _enumerate(self, rank: int) -> set[Face]:
        """Compute the extreme rays of the half-spaces' cone, and compare them and its facets."""
        # Any order will do. With the large faces first, the cones on the way stay small.
        order = sorted(range(len(self.sides)), key=lambda h: -len(self.listed[h]))
        sides = [self.sides[h] for h in order]
        rays = extreme_rays(sides)
        if not rays or rays.keys() != set(self.generators):
            return set()
        tight, on = [rays[g] for g in self.generators], defaultdict(list)
        for v, numbers in enumerate(tight):
            for h in numbers:
                on[h].append(v)
        equations = set.intersection(*tight)
        if len(sides[0]) - rank_of([tuple(map(Fraction, sides[h])) for h in equations]) != rank:
            return set()
        facets = set()  # These are the proper faces that lie in no larger one.
        for h in on.keys() - equations:
            above = set.intersection(*(tight[v] for v in on[h])) - equations
            if all(len(on[k]) == len(on[h]) for k in above):
                facets.add(Face(on[h]))
        return facets if facets <= set(self.listed) else set()

    def _facets(self, face: Face, rank: int) -> set[Face]:
        """Return all facets of a face, or none if the set is not shown to be that face.

        The set lies in a face Q of the half-spaces' cone, of dimension at most `rank`. Each step
        down is to a smaller face, so reaching the bottom shows that all dimensions are exact. By
        induction, the parts are facets of Q, with all their ridges. If each ridge lies in two
        parts, no facet is missing, because ridges connect them all. And Q is their hull.
        """
        if len(face) == rank:  # A simplex: the half-spaces keep every coefficient ≥ 0.
            parts = {face - {v} for v in face}
            return parts if all(self.separator(part, face) for part in parts) else set()
        if not len(face) > rank > 2:
            return set()
        # Every facet has two vertices, so skip the one that lies on the most sides.
        hub = max(face, key=lambda v: len(self.tight[v]))
        on = defaultdict(list)
        for v in face - {hub}:
            for h in self.tight[v]:
                on[h].append(v)
        parts = {Face(vs + [hub] * (h in self.tight[hub])) for h, vs in on.items()} - {face}
        tried = progress().over(parts, "closing up") if face is self.whole else parts
        parts = {p for p in tried if self.facets(p, rank - 1) and self.separator(p, face)}
        ridges = Counter(ridge for part in parts for ridge in self.facets(part, rank - 1))
        closed = set(ridges.values()) == {2} and set().union(*parts) == face
        return parts if closed else set()

    def separator(self, part: Face, face: Face) -> Integers:
        """Return a half-space that is tight on the part, but not on the whole face, or ()."""
        other = self.generators[next(v for v in face if v not in part)]
        tight = sorted((self.tight[v] for v in part), key=len) or [set(range(len(self.sides)))]
        common = (self.sides[h] for h in tight[0] if all(h in others for others in tight))
        return next((side for side in common if dot(side, other) > 0), ())


def by_enumeration(sides: int, rank: int) -> bool:
    """Choose the quicker proof. For each generator, one visits all sides, the other its faces."""
    return rank > 5 and sides < 2 ** (rank + 3)


def extreme_rays(sides: list[Integers]) -> dict[Integers, set[int]]:
    """Return the extreme rays of a cone, with the sides tight on each, or none if it has a line.

    This is the double description method (Fukuda and Prodon, 1996). At each step, `lines` is a
    basis of the lines in the cone of the sides so far, and `rays` has its extreme rays modulo
    those. Rays have numbers, and on[h] has the bits of those that lie on side h.
    """
    lines = [tuple(int(i == j) for j in range(len(sides[0]))) for i in range(len(sides[0]))]
    rays: dict[int, tuple[Integers, set[int]]] = {}
    on, unused = [0] * len(sides), list[int]()
    for h, side in enumerate(progress().over(sides, "closing up")):
        slacks = {v: dot(side, ray) for v, (ray, _) in rays.items()}
        if line := next((line for line in lines if dot(side, line)), None):
            # Half of it becomes a ray, and all else moves along it onto the hyperplane.
            lines.remove(line)
            line = line if dot(side, line) > 0 else tuple(-a for a in line)
            lines = [meet(side, other, line) for other in lines]
            new = [(meet(side, ray, line), tight | {h}) for ray, tight in rays.values()]
            new.append((line, set(range(h))))
            removed = list(rays)
        else:
            removed = [v for v, slack in slacks.items() if slack < 0]
            inside, new = sum(1 << v for v, slack in slacks.items() if slack > 0), []
            for u in removed:
                ray, tight = rays[u]
                for v in members(
                    in_many(inside, [on[k] for k in tight], len(side) - len(lines) - 2)
                ):
                    # Two rays span an edge exactly if no third is on all sides that both are on.
                    common = tight & rays[v][1]
                    if len(rays) == 2 or reduce(and_, (on[k] for k in common), -1).bit_count() == 2:
                        new.append((meet(side, ray, rays[v][0]), common | {h}))
            for v in (v for v, slack in slacks.items() if not slack):
                rays[v][1].add(h)
                on[h] |= 1 << v
        for u in removed:
            for k in rays.pop(u)[1]:
                on[k] ^= 1 << u
        unused += removed
        for ray, tight in new:
            rays[v := unused.pop() if unused else len(rays)] = ray, tight
            for k in tight:
                on[k] |= 1 << v
    return {} if lines else dict(rays.values())


def meet(side: Integers, vector: Integers, inner: Integers) -> Integers:
    """Add the multiple of `inner`, which has a positive slack, that makes the slack zero."""
    a, b = dot(side, inner), dot(side, vector)
    point = [a * x - b * y for x, y in zip(vector, inner, strict=True)]
    divisor = gcd(*point)
    return tuple(x // divisor for x in point)


def in_many(bits: int, sets: list[int], least: int) -> int:
    """Keep the bits that at least so many of the sets have. There are that many sets."""
    missing = [bits] * (len(sets) - least + 1)  # missing[i]: from at most i of the sets so far.
    for other in sets:
        missing = [missing[0] & other, *(more & other | fewer for fewer, more in pairwise(missing))]
    return missing[-1]


def members(bits: int) -> Iterator[int]:
    while bits:
        yield (v := bits.bit_length() - 1)
        bits ^= 1 << v


class Envelope(Cone):
    """The cone K over the weights with w·g ≥ 0 for each normal g, once proven."""

    def __init__(
        self, item: Json, normals: set[Integers], program: Program, points: Iterable[Vector]
    ) -> None:
        only(item, "vertices", "cells", "rays", "equations")
        self.program, self.q = program, len(program.signs)
        self.attained = {program.image(point): point for point in points}
        self.vertices = each(item, "vertices", self._vertex)
        super().__init__([*self.vertices, (0,) * self.q + (-1,)])
        faces = [(g, self.add_checked_side((*g, 0))) for g in normals]
        faces += each(item, "rays", self._ray)
        require(cells := each(item, "cells", self._cell), "no feasible point is given")

        # Inequalities that add up to 0 ≥ 0 are equations, and limit the dimension of K.
        equations = each(item, "equations", vector, self.q)
        self.equations = list(map(primitive, equations))
        require({*self.equations} <= {*dict(faces)}, "equations: one is from no normal or ray")
        require(not any(map(sum, zip(*equations, strict=True))), "equations: their sum is not 0")
        self.rank = self.q + 1 - rank_of(equations)
        self.flat = self.rank <= self.q

        facets = self.close(self.rank)
        require(facets, "the cells do not close up: an image may be missing")
        self.cells = {point: face for point, face in cells if face and face in facets}
        # The h of the w·h ≥ 0 that bound the weights. If those are flat, no such set is the least.
        needed = {h for h, face in faces if face in facets or self.flat}
        self.directions = needed - normals
        self.normals = set() if self.flat else needed & normals

    def _vertex(self, item: Json) -> Integers:
        branches = self.program.integers and "tree" in typed(item, dict)
        only(item, "weight", *(("bound", "tree") if branches else ("duals",)))
        weight = get(item, "weight", vector, self.q)
        if not branches:
            return primitive((*weight, get(item, "duals", self.program.bound, weight)))
        t = get(item, "bound", number)
        get(item, "tree", Tree(self.program, weight, t).prove)
        return primitive((*weight, t))

    def _cell(self, item: Json) -> tuple[Vector, Face]:
        only(item, "x" if "x" in typed(item, dict) else "image", "vertices")
        if "x" in item:
            point = get(item, "x", self.program.values)
        elif not (point := self.attained.get(get(item, "image", vector, self.q), ())):
            raise Rejected(f"the result lacks a point with the image {show(item['image'])}")
        side = primitive((*self.program.costs(point), -1))
        return point, self.add_side(side, each(item, "vertices", self._index))

    def _ray(self, item: Json) -> tuple[Integers, Face]:
        only(item, "x", "vertices")
        r = primitive(self.program.costs(get(item, "x", self.program.direction)))
        return r, self.add_side((*r, 0), [*each(item, "vertices", self._index), len(self.vertices)])

    def _index(self, value: int) -> int:
        require(0 <= typed(value, int) < len(self.vertices), "there is no such vertex")
        return value

    def faces(self, cell: Face, rank: int) -> set[Face]:
        """Return the vertices of a cell for rank 1, and its edges for rank 2."""
        faces = {cell} if rank < self.rank else set()
        for above in range(self.rank - 1, rank, -1):
            faces = set().union(*(self.facets(face, above) for face in faces))
        return faces

    def inequalities(self, point: Vector) -> list[Integers]:
        """Return the h whose w·h ≥ 0 describe the weights of a point's cell, where t = w·f."""
        cell, (*y, scale) = self.cells[point], primitive((*self.program.costs(point), 1))
        sides = (self.separator(ridge, cell) for ridge in self.facets(cell, self.rank - 1))
        inner = [tuple(scale * h[k] + h[-1] * y[k] for k in range(self.q)) for h in sides]
        return self.equations + inner


def rank_of(rows: list[Vector]) -> int:
    if not (rows := [row for row in rows if any(row)]):
        return 0
    pivot = rows.pop()
    k = next(k for k, a in enumerate(pivot) if a)
    rest = [tuple(a - r[k] / pivot[k] * b for a, b in zip(r, pivot, strict=True)) for r in rows]
    return 1 + rank_of(rest)


def ordering_cone(certificate: Json, q: int) -> tuple[set[Integers], set[Integers]]:
    """Return generators of the ordering cone, which are normals of W, and of its dual."""
    cone = certificate["problem"]["cone"]
    only(cone, "generators", "dual")
    given = set(map(primitive, each(cone, "generators", vector, q)))
    polar = Cone(list(map(primitive, each(certificate, "polar", vector, q))))
    for side in given:
        polar.add_checked_side(side)
    require(polar.close(q), "polar: it is not the dual of the generators' cone")
    derived = set(polar.generators)
    return (derived, given) if get(cone, "dual", typed, bool) else (given, derived)


# 3. The λ axis.


def roots(a: int, b: int, c: int) -> set[Real]:
    """Return the real roots of aλ² + bλ + c, or none if it is constant."""
    if not a or (discriminant := b * b - 4 * a * c) < 0:
        return {Fraction(-c, b)} if b and not a else set()
    if (s := isqrt(discriminant)) ** 2 == discriminant:
        return {Fraction(-b - s, 2 * a), Fraction(-b + s, 2 * a)}
    return {Root(primitive((a, b, c) if a > 0 else (-a, -b, -c)), root) for root in (0, 1)}


def floor(value: Real, scale: int) -> int:
    """Round value·scale down."""
    if isinstance(value, Fraction):
        return value.numerator * scale // value.denominator
    a, b, c = value.polynomial
    below = isqrt((b * b - 4 * a * c) * scale**2)  # The square root is no integer.
    return (-b * scale + (below if value.root else -below - 1)) // (2 * a)


def ordered(values: set[Real], scale: int = 2**32) -> tuple[list[Real], list[Ratio]]:
    """Sort numbers, and return a rational from each gap between, before and after them."""
    marks = sorted(((floor(value, scale), value) for value in values), key=itemgetter(0))
    if any(second - first < 2 for (first, _), (second, _) in pairwise(marks)):
        return ordered(values, scale**2)
    gaps = [mark - 1 for mark, _ in marks[:1]] + [mark + 1 for mark, _ in marks]
    return [value for _, value in marks], [(p, scale) for p in gaps]


class Axis:
    """Which points are on the front, all along λ. They are numbered, the result's own first.

    The weights of one λ form a segment, and a point is on the front exactly when its cell holds
    more than one weight of that segment. One objective counts as two that are equal.

    Take the faces of a cell that most segments miss: vertices if there is one slope d, and edges
    if there are two. Between the critical values at which a segment's line meets one of these,
    the point stays on the front, sharing its image with no other cell, or it stays off.
    """

    def __init__(self, program: Program, envelopes: list[Envelope], points: list[Vector]) -> None:
        self.program, numbers = program, {point: i for i, point in enumerate(points)}
        self.cells: list[tuple[int, list[Integers]]] = []
        self.faces: dict[int, Face] = {}
        # For each critical value, those of its cells that are on the front before, at and after it.
        self.events: dict[Real, tuple[set[int], ...]] = defaultdict(lambda: (set(), set(), set()))
        self.intervals: dict[int, list[Any]] = defaultdict(list)
        self.idle: dict[int, list[Real]] = defaultdict(list)
        self.spare = Counter[int]()  # At how many isolated λ another solution would do as well.
        crossings = cache(self.crossings)
        for envelope in envelopes:
            for point, cell in progress().over(envelope.cells.items(), "following cells along λ"):
                self.faces[i := numbers.setdefault(point, len(numbers))] = cell
                faces = envelope.faces(cell, len(program.shares))
                lines = (crossings(*(envelope.vertices[v] for v in sorted(f))) for f in faces)
                self._follow(i, envelope.inequalities(point), set().union(*lines))
        self.points = list(numbers)

    def crossings(self, *vertices: Integers) -> set[Real]:
        """Return the λ whose line meets this vertex, or the line of this edge, unless all do."""
        gaps = [gap for w in vertices for gap in self.program.gaps(w)]
        if len(vertices) == 1:
            return roots(0, *gaps[0])
        (a, b), (c, d), (e, f), (g, h) = gaps
        # The determinant (aλ + b)(gλ + h) − (cλ + d)(eλ + f).
        return roots(a * g - c * e, a * h + b * g - c * f - d * e, b * h - d * f)

    def _follow(self, i: int, inequalities: list[Integers], critical: set[Real]) -> None:
        self.cells.append((i, sides := list(map(self.program.at_ends, inequalities))))
        values, samples = ordered(critical)
        between = [self._holds(sides, *sample) for sample in samples]
        for value, (before, after) in zip(values, pairwise(between), strict=True):
            # No side vanishes on the segment of an irrational λ, and such a root is simple.
            there = before and after
            if isinstance(value, Fraction):
                there = self._holds(sides, *value.as_integer_ratio())
            if before or there or after:
                for on_front in compress(self.events[value], (before, there, after)):
                    on_front.add(i)

    @staticmethod
    def _holds(sides: list[Integers], p: int, q: int) -> bool:
        """Clip the segment of λ = p/q by each side, and tell whether some length is left."""
        first, last = (1, 0), (0, 1)  # Its ends, as weights on the two objectives.
        for a0, a1, b0, b1 in sides:
            a, b = q * a0 + p * a1, q * b0 + p * b1
            at_first, at_last = a * first[0] + b * first[1], a * last[0] + b * last[1]
            if at_first < 0 < at_last:
                first = abs(b), abs(a)
            elif at_last < 0 < at_first:
                last = abs(b), abs(a)
            elif at_first < 0 or at_last < 0:
                return False
        return True

    def image(self, i: int, value: Any) -> Vector:
        """Return the image at a rational λ. At any other, points differ as their images do."""
        point, k = self.points[i], self.program.k
        if isinstance(value, Root):
            return point
        return tuple(b + value * s for b, s in zip(point[:k], point[k:], strict=True))

    def front(self, value: Fraction) -> set[Vector]:
        p, q = value.as_integer_ratio()
        return {self.image(i, value) for i, sides in self.cells if self._holds(sides, p, q)}

    def sweep(self, claimed: list[list[Any]]) -> list[Json]:
        """Find the intervals and idle values, and return the breakpoints.

        Only who serves at an isolated λ is taken from the claimed intervals, as that is a choice.
        """
        breakpoints = []
        for value in progress().over(ordered(set(self.events))[0], "sweeping λ"):
            before, there, after = self.events[value]
            for i in before:
                self.intervals.setdefault(i, [(-inf, inf)])
            for i in before - after:
                self.intervals[i][-1] = self.intervals[i][-1][0], value
            for i in after - before:
                self.intervals[i].append((value, inf))
            for i in (before | after) - there:
                self.idle[i].append(value)

            images = {i: self.image(i, value) for i in there}
            reached = set(map(images.get, before | after))
            if lone := {y: i for i, y in images.items() if y not in reached}:
                self._serve_alone(value, lone, claimed)
            # Any other cell is on the front all round this λ, or not at all.
            front = Counter(set(images.values()))
            serves = [Counter(map(images.get, side)) == front for side in (before, after)]
            if value not in self.program.range and not (before == after and all(serves)):
                leaving, entering = sorted(before - after), sorted(after - before)
                successors = defaultdict(list)
                for j in entering:
                    successors[images.get(j)].append(j)
                ties = [(i, j) for i in leaving if i in there for j in successors[images[i]]]
                belongs = ("neither", "before", "after", "both")[serves[0] + 2 * serves[1]]
                claims = {"value": value, "belongs": belongs, "leaving": leaving}
                breakpoints.append(claims | {"entering": entering, "ties": ties})
        return breakpoints

    def _serve_alone(self, value: Real, lone: dict[Vector, int], claimed: list[list[Any]]) -> None:
        """Require one solution for each point of the front that no longer interval reaches."""
        images, interval = [self.image(i, value) for i in range(len(claimed))], [text(value)] * 2
        counts = Counter(images)
        for i, y in enumerate(images):
            if y in lone and interval in claimed[i]:
                self.faces[i] = self.faces[lone.pop(y)]
                self.intervals[i].append((value, value))
                self.spare[i] += counts[y] > 1
        require(not lone, f"solutions: the list lacks {len(lone)} for λ = {show(value)}")


def has_optimum(program: Program, envelope: Envelope) -> bool:
    """Tell whether a bounded weight belongs to some λ. If so, one on an edge does."""
    if program.alpha:
        return any(a or not b for w in envelope.vertices for a, b in program.gaps(w))

    def twist(u: Integers, v: Integers) -> int:  # twist(w, w) is 0 on the segments, and at λ = ∞.
        return u[0] * v[3] - u[1] * v[2]

    edges = set().union(*(envelope.faces(cell, 2) for cell in envelope.cells.values()))
    for u, v in ([envelope.vertices[i] for i in edge] for edge in edges):
        steps = roots(twist(v, v), twist(u, v) + twist(v, u), twist(u, u))  # Of u + step·v.
        if any(step != 0 and floor(step, 1) >= 0 for step in steps):
            return True
    return any(any(w[:2]) and not twist(w, w) for w in envelope.vertices)


# 4. The answer. Each kind gives the proven claims, and adds the fingerprint's lines to `facts`.
# A claim with no unique value, such as an x, is checked where it stands and returned as it is.


class Answer:
    """A result, whose points and certificate are checked on construction."""

    def __init__(self, result: Json, program: Program, listing: str | None) -> None:
        self.result, self.program, q = result, program, len(program.signs)
        self.facts: list[str] = []
        self.spelled = cache(lambda v: list(map(text, self._weight(self.envelopes[0].vertices[v]))))
        self.points = each(result, listing, self._witness) if listing else []
        require(all(a < b for a, b in pairwise(self.points)), f"{listing}: they must ascend")
        certificate, regions = result["certificate"], program.regions()
        self.interior: Vector | None = None
        if coned := "cone" in certificate["problem"]:
            with at("certificate"):
                regions[0], weights = ordering_cone(certificate, q)
            c = self.interior = get(result, "interior", vector, q)
            require(all(dot(w, c) > 0 for w in weights if any(w)), "interior: it is not inside")

        self.envelopes: list[Envelope] = []  # There is none if X is empty.
        with at("certificate"):
            proofs = ["farkas", "tree"] if program.integers else ["farkas"]
            proof = next((key for key in proofs if key in certificate), "envelopes")
            others = ["polar"] * coned + ["sums"] * bool(program.integers)
            only(certificate, "kind", "problem", proof, *others)
            if proof == "farkas":
                get(certificate, proof, program.refute, program.bounds)
                return
            if proof == "tree":
                get(certificate, proof, Tree(program, (Fraction(0),) * q, Fraction(1)).prove)
                return
            count = len(get(certificate, proof, typed, list))
            require(count == len(regions), f"envelopes: there must be {len(regions)}")
            self.envelopes = each(
                certificate, proof, lambda e: Envelope(e, regions.pop(0), program, self.points)
            )

    def _witness(self, item: Json, ray: bool = False) -> Vector:
        """Check the x of a solution, component or direction against its image, and return that."""
        values = get(item, "x", self.program.direction if ray else self.program.values)
        k = self.program.k
        image, rest = {"image": values}, ["weights"]
        if self.program.shares:
            image, rest = {"base": values[:k], "slope": values[k:]}, [*rest, "intervals", "idle"]
        only(item, "x", *image, *([] if ray else rest))
        for key, value in image.items():
            get(item, key, compare, value)
        return values

    def _status(self, optimal: object, bounded: Callable[[Envelope], object]) -> Json:
        if optimal or not self.envelopes:
            return {"status": "optimal" if optimal else "infeasible"}
        reason = "no-extreme-image" if any(map(bounded, self.envelopes)) else "no-optimum"
        return {"status": "unbounded", "reason": reason}

    def _fact(self, word: str, *numbers: Real | float) -> None:
        self.facts.append(" ".join([word, *map(text, numbers)]))

    def _weight(self, vertex: Integers) -> Vector:
        size = dot(vertex, self.interior) if self.interior else sum(vertex[:-1])
        return tuple(Fraction(w, size) for w in vertex[:-1])

    def _corners(self, item: Json, cell: Face) -> None:
        """Require that an item lists the extreme weights of a cell. A number has one spelling."""
        numbers, q = {repr(self.spelled(v)): v for v in cell}, len(self.program.signs)
        path = [numbers.get(repr(w), -1) for w in get(item, "weights", typed, list)]
        if sorted(path) != sorted(cell):
            each(item, "weights", vector, q)
            raise Rejected("weights: they are not its extreme weights")
        if q == 3 <= len(cell):
            edges = self.envelopes[0].facets(cell, 3)
            require(edges >= set(map(Face, pairwise(path))), "weights: they must go round the cell")

    def directions(self) -> Any:
        rays = each(self.result, "directions", self._witness, True)
        listed = [primitive(self.program.costs(ray)) for ray in rays]
        needed = set().union(*(envelope.directions for envelope in self.envelopes))
        require(needed <= set(listed), "directions: one is missing")
        if not any(envelope.flat for envelope in self.envelopes):
            require(len(listed) == len(needed), "directions: one is not needed")
        return self.result["directions"]

    def lp(self) -> Json:
        result, program, (sign,) = self.result, self.program, self.program.signs
        optimum = next((point for envelope in self.envelopes for point in envelope.cells), None)
        get(result, "status", compare, status := self._status(optimum, bool)["status"])
        keys = {"optimal": ["x", "duals"], "unbounded": ["x", "ray"], "infeasible": ["farkas"]}
        proven = {key: result[key] for key in keys[status] if key in result}
        if optimum or "x" in proven:
            require(optimum in (get(result, "x", program.values), None), "x: it is not optimal")
        if optimum and "duals" in proven:
            bound = get(result, "duals", program.bound, (Fraction(1),), sign)
            require(bound == sign * optimum[0], "duals: they do not prove the optimal value")
        if "ray" in proven:
            require(sign * get(result, "ray", program.values, True)[0] < 0, "ray: it gains nothing")
        if "farkas" in proven:
            get(result, "farkas", program.refute, program.bounds)
        if optimum:
            self._fact("value", *optimum)
        proven |= {"status": status, "value": optimum and optimum[0]}
        return proven | {"constraints": program.names["constraints"]}

    def decompose(self) -> Json:
        cells = {y: cell for e in self.envelopes if not e.flat for y, cell in e.cells.items()}
        components = progress().over(self.result["components"], "comparing components")
        for i, (item, y) in enumerate(zip(components, self.points, strict=True)):
            with at(f"components[{i}]"):
                require(y in cells, "it is not needed")
                self._corners(item, cells.pop(y))
            self.facts += (" ".join(["weight", *item["image"], *w]) for w in item["weights"])
        require(not cells, f"components: the list lacks {len(cells)}")
        normals = [tuple(map(Fraction, g)) for envelope in self.envelopes for g in envelope.normals]
        proven = {"components": self.result["components"], "interior": self.interior}
        proven["cone_directions"] = sorted(map(self.program.costs, normals))
        return self._status(self.points, lambda envelope: envelope.vertices) | proven

    def solve(self) -> Json:
        program, solutions = self.program, self.result["solutions"]
        axis = Axis(program, self.envelopes, self.points)
        breakpoints = axis.sweep(each(self.result, "solutions", each, "intervals", typed, list))
        lacking = sum(i >= len(solutions) for i in axis.intervals)
        require(not lacking, f"solutions: the list lacks {lacking}")
        # Weights are reported only where they lie in the paper's triangle.
        weighted = program.alpha and program.range[0] >= 0
        for i, item in enumerate(progress().over(solutions, "comparing solutions")):
            with at(f"solutions[{i}]"):
                require(len(intervals := axis.intervals[i]) > axis.spare[i], "it is not needed")
                get(item, "intervals", compare, intervals)
                if "idle" in item:
                    get(item, "idle", compare, axis.idle[i])
                if "weights" in item:
                    self._corners(item, axis.faces[i] if weighted else Face())
            for lower, upper in intervals:
                if lower == upper:
                    self._fact("point", lower, *axis.image(i, lower))
                else:
                    self._fact("solution", *self.points[i], lower, upper)

        weights = defaultdict(list)
        for vertex in self.envelopes[0].vertices if weighted and breakpoints else ():
            for value in axis.crossings(vertex):
                weights[value].append(self._weight(vertex))
        for point in breakpoints:
            point["weights"] = sorted(weights[point["value"]])
            self._fact(f"breakpoint {point['belongs']}", point["value"])

        def front(item: Json) -> Json:
            value = get(item, "lambda", number)
            require(program.range[0] <= value <= program.range[1], "lambda: it is out of range")
            return {"lambda": value, "images": sorted(axis.front(value))}

        proven = {"range": program.range, "alpha": program.alpha, "solutions": solutions}
        proven["breakpoints"] = breakpoints
        proven["fronts"] = each({"fronts": []} | self.result, "fronts", front)
        return self._status(solutions, partial(has_optimum, program)) | proven


# 5. The comparison.

OPTIONAL = {"kind", "objectives", "senses", "variables", "constraints", "relaxed", "reason"}
OPTIONAL |= {"alpha", "weights", "directions", "cone_directions", "fronts", "fingerprint"}
OPTIONAL |= {"duals", "ray", "farkas", "integers", "conflict"}
CLAIMS = OPTIONAL | {"status", "range", "solutions", "breakpoints", "components", "interior"}
CLAIMS |= {"value", "x", "progress"}


def compare(claimed: Any, proven: Any) -> None:
    """Require that what is claimed is what is proven. Only an `OPTIONAL` key may be absent."""
    if claimed is proven:
        return
    if type(proven) is Root:
        proven = {"polynomial": list(map(Fraction, proven.polynomial)), "root": proven.root}
    if type(proven) is dict:
        for key, value in proven.items():
            if key in typed(claimed, dict) or not (key in OPTIONAL or value is None):
                get(claimed, key, compare, value)
        only(claimed, *proven)
    elif type(proven) in (list, tuple):
        for i, pair in enumerate(zip(typed(claimed, list), proven, strict=False)):
            with at(f"[{i}]"):
                compare(*pair)
        require(len(claimed) == len(proven), f"it has {len(claimed)} items, not {len(proven)}")
    else:
        value = number(claimed) if type(proven) is Fraction else claimed
        proven = text(proven) if type(proven) is float else proven
        if type(value) is not type(proven) or value != proven:
            raise Rejected(f"it is {show(claimed)}, but what is proven is {show(proven)}")


LONG_CHECK = 10**9
"""Multiplications that take about a minute."""


def announce(certificate: Json, program: Program) -> None:
    """Say at the start if a check may be long, by a rough count of its multiplications."""
    vertices, cells = (
        sum(map(len, each(certificate, "envelopes", get, key, typed, list)))
        for key in ("vertices", "cells")
    )
    rank = len(program.signs) + 1
    closing = vertices * min(cells, 2 ** (rank + 3)) * rank * 3
    if by_enumeration(cells, rank):  # Each ray is compared with the bits of all others.
        closing += 4 * vertices**2
    if (vertices + cells) * sum(map(len, program.rows)) + closing >= LONG_CHECK:
        sizes = f"{vertices:,} vertices and {cells:,} cells, for {rank - 1} objectives"
        progress().say(f"This check may take minutes or more: the proof has {sizes}.")


def check(result: Json, say: Callable[[str], object] | None = None) -> str:
    """Return a summary of what is proven, or raise `Rejected` or `Unreadable`.

    `say` is given a line of text at the start of a long check, and then one every few seconds.
    """
    token = PROGRESS.set(Progress(say))
    try:
        return _check(result)
    finally:
        PROGRESS.reset(token)


def _check(result: Json) -> str:
    stopped = result.get("status") == "stopped"
    if (certificate := result.get("certificate")) is None:
        if result.get("oracle"):
            raise Unreadable("the result has no certificate: an oracle's function proves nothing")
        advice = "it was stopped early, so finish it" if stopped else "compute it again"
        raise Unreadable(f"the result has no certificate: {advice} with --certificate")
    require(not stopped, "status: a result that was stopped early is partial, and has no proof")
    if type(certificate) is dict and certificate.get("kind") == "plan":
        return Plan(result).check()
    kinds = {"solve": ["solutions", "breakpoints"], "decompose": ["components"], "lp": []}
    with at("certificate"):
        require((kind := get(certificate, "kind", typed, str)) in kinds, "its kind is not known")
        sums = get({"sums": []} | certificate, "sums", typed, list)
        program, lists = get(certificate, "problem", Program, kind, sums), kinds[kind]
        with suppress(Rejected):  # Any fault is named in its turn.
            announce(certificate, program)
    if program.integers:
        require(result["version"] > 1, "version: integer variables need version 2")
        require(not program.relaxed, "relaxed: the problem has integer variables")
    if result.get("status") != "optimal":  # It may leave out the lists, which are empty.
        result = {key: [] for key in lists} | result
    if kind == "solve":
        result = {"range": ["0", "inf"]} | result

    answer = Answer(result, program, lists[0] if lists else None)
    proven = {"solve": answer.solve, "decompose": answer.decompose, "lp": answer.lp}[kind]()
    if lists and "directions" in result:
        proven["directions"] = answer.directions()
    if "conflict" in result:
        proven["conflict"] = get(result, "conflict", program.conflict)
    proven |= {key: program.names[key] for key in ("objectives", "variables")}
    proven |= {"kind": kind, "senses": program.senses, "relaxed": program.relaxed}
    proven["integers"] = [program.names["variables"][j] for j in sorted(program.integers)] or None
    proven |= dict.fromkeys(sorted(CLAIMS - proven.keys() - {"fingerprint"}))
    facts = "".join(f"{fact}\n" for fact in [f"{kind} {proven['status']}", *sorted(answer.facts)])
    proven["fingerprint"] = hashlib.sha256(facts.encode()).hexdigest()
    compare({key: result[key] for key in CLAIMS & result.keys()}, proven)

    counts = [f"{key}: {len(proven[key])}" for key in lists if proven["status"] == "optimal"]
    summary = [f"Verified: {'; '.join([proven['status'], *counts])}."]
    if program.relaxed:
        summary.append("This is the relaxation: the model's integrality was dropped.")
    if program.integers:
        hull = ", and the answer is that of their hull" if lists else ""
        summary.append(f"The model has integer variables{hull}.")
    if (proven["conflict"] or {}).get("rounding"):
        summary.append("That rounding is the likely cause is an estimate, and not checked.")
    if unknown := result.keys() - CLAIMS - {"format", "version", "certificate"}:
        summary.append(f"Not part of the format, and not checked: {show(sorted(unknown))}.")
    return "\n".join(summary)


# 6. One plan. Each claim about it is the answer to an LP with one objective. That LP is derived
# here from the user's problem, and its answer is checked as above.

PLAN_CLAIMS = {"at", "weights", "limits", "image", "efficient", "impossible"}


class Plan:
    """A problem at one λ, and a result that answers a weighted sum under limits on objectives."""

    def __init__(self, result: Json) -> None:
        require(result["version"] == 2, "version: a plan needs version 2")
        self.result, self.certificate, self.at = result, result["certificate"], Fraction(0)
        with at("certificate"):
            self.problem = get(self.certificate, "problem", typed, dict)
            require("cone" not in self.problem, "problem: a plan has no ordering cone")
            kind = "solve" if "range" in self.problem else "decompose"
            self.program = get(self.certificate, "problem", Program, kind)
        self.names = self.program.names["objectives"]
        self.signs = self.program.signs[: self.program.k]
        self.proven: Json = dict.fromkeys(sorted(PLAN_CLAIMS))
        if kind == "solve":
            self.proven["at"] = self.at = get(result, "at", number)
            lower, upper = self.program.range
            require(lower <= self.at <= upper, "at: it is out of range")

    def check(self) -> str:
        result = self.result
        weights, limits = self._question(result)
        self.proven |= {key: result[key] for key in ("weights", "limits")}
        self.proven |= {"objectives": self.names, "senses": self.program.senses}
        self.proven["impossible"] = self._impossible(limits)
        optimal = result.get("status") == "optimal"
        hidden = {*self.proven, *["ray"] * (optimal and result.get("efficient") is False)}
        claims = {key: value for key, value in result.items() if key not in hidden}
        if result.get("status") == "infeasible" and not self.proven["impossible"]:
            limits = {}  # No limit is blamed, so the problem itself must be infeasible.
        proof = get(self.certificate, "optimum", typed, dict)
        summary = self._single(weights, limits, proof, claims)
        summary += f"\nThe question: {self._wording()}."

        needed = ["best"] * bool(self.proven["impossible"])
        if optimal:
            self.proven["image"] = image = self._image(self.program.values(result["x"]))
            self.proven["efficient"] = efficient = get(result, "efficient", typed, bool)
            if not efficient:
                get(result, "ray", self._dominating_ray)
            elif not all(weights):
                get(self.certificate, "efficiency", self._efficiency, image)
                needed.append("efficiency")
            summary += f"\n{'The' if efficient else 'No'} plan is efficient."
        with at("certificate"):
            only(self.certificate, "kind", "problem", "optimum", *needed)
        compare({key: result[key] for key in self.proven if key in result}, self.proven)
        return summary

    def _wording(self) -> str:
        weights, limits = self._question(self.result)
        parts = [f"lambda = {text(self.at)}"] * ("range" in self.problem)
        parts.append(f"weights {', '.join(map(text, weights))}")
        for k, value in limits.items():
            parts.append(
                f"{show(self.names[k])} {'<=' if self.signs[k] > 0 else '>='} {text(value)}"
            )
        return "; ".join(parts)

    def _question(self, item: Json) -> tuple[Vector, dict[int, Fraction]]:
        """Read the weights, and the limits by the position of their objective."""

        def limit(entry: Json) -> tuple[int, Fraction]:
            only(entry, "objective", "value")
            return get(entry, "objective", self._position), get(entry, "value", number)

        weights, limits = get(item, "weights", vector, len(self.names)), each(item, "limits", limit)
        require(min(weights) >= 0 < max(weights), "weights: they must be ≥ 0, and not all 0")
        require(len(dict(limits)) == len(limits), "limits: an objective has two")
        return weights, dict(limits)

    def _position(self, name: object) -> int:
        require(name in self.names, f"the problem has no such objective as {show(name)}")
        return self.names.index(typed(name, str))

    def _unit(self, k: int) -> Vector:
        return tuple(Fraction(i == k) for i in range(len(self.names)))

    def _image(self, values: Vector) -> Vector:
        bases, slopes = values[: len(self.names)], values[len(self.names) :]
        return tuple(b + self.at * s for b, s in zip_longest(bases, slopes, fillvalue=0))

    def _factors(self, weights: Vector) -> Vector:
        """The sum has the sense of the first objective."""
        return tuple(self.signs[0] * sign * w for sign, w in zip(self.signs, weights, strict=True))

    def _combination(self, factors: Vector) -> tuple[Json, Fraction]:
        """Return the terms and the constant of Σ factor·objective. Without λ, `at` is 0."""
        terms, constant = defaultdict[str, Fraction](Fraction), Fraction(0)
        for f, factor in zip(self.problem["objectives"], factors, strict=True):
            for part, multiple in (("base", factor), ("slope", factor * self.at)):
                if multiple:
                    constant += multiple * number(f[part]["constant"])
                    for name, a in f[part]["terms"].items():
                        terms[name] += multiple * number(a)
        return {name: text(a) for name, a in terms.items()}, constant

    def _single(
        self, weights: Vector, limits: Mapping[int, Fraction], proof: Json, claims: Json
    ) -> str:
        """Check claims about the LP of this weighted sum, with a constraint for each limit."""
        rows = [*self.problem["constraints"]]
        for k, value in limits.items():
            name, (terms, constant) = self.names[k], self._combination(self._unit(k))
            while any(row["name"] == name for row in rows):
                name += " limit"
            side = {"upper" if self.signs[k] > 0 else "lower": text(value - constant)}
            rows.append({"name": name, "terms": terms, "lower": "-inf", "upper": "inf"} | side)
        terms, constant = self._combination(self._factors(weights))
        base = {"terms": terms, "constant": text(constant)}
        objective = {"name": "sum", "sense": self.program.senses[0], "base": base}
        problem = {key: value for key, value in self.problem.items() if key != "range"}
        problem |= {"constraints": rows, "objectives": [objective]}
        require(not proof.keys() & {"kind", "problem"}, "certificate: a proof states no problem")
        certificate = proof | {"kind": "lp", "problem": problem}
        return _check(claims | {"version": 2, "certificate": certificate})

    def _efficiency(self, item: Json, image: Vector) -> None:
        """A point that dominated x would meet any limits that x meets, and have a lower sum."""
        only(item, "weights", "limits", "proof")
        weights, limits = self._question(item)
        require(all(weights), "weights: each must be positive")
        value = text(dot(self._factors(weights), image))
        claims = {"status": "optimal", "value": value, "x": self.result["x"]}
        self._single(weights, limits, get(item, "proof", typed, dict), claims)

    def _dominating_ray(self, ray: object) -> None:
        change = [*map(mul, self.signs, self._image(self.program.values(ray, True)))]
        require(max(change) <= 0 > min(change), "it must improve an objective and worsen none")

    def _impossible(self, limits: Mapping[int, Fraction]) -> list[Json]:
        """Each listed limit is better than the optimum of its objective under the `given` ones."""
        listed: list[Json] = get(self.result, "impossible", typed, list)
        proofs = each(self.certificate, "best", typed, dict) if listed else []
        require(len(proofs) == len(listed), "best: each impossible limit needs one proof")
        for i, (item, proof) in enumerate(zip(listed, proofs, strict=True)):
            with at(f"impossible[{i}]"):
                only(item, "objective", "best", "given")
                only(proof, "x", "proof")
                k, best = get(item, "objective", self._position), get(item, "best", number)
                given = each(item, "given", self._position)
                require(limits.keys() >= {k, *given}, "it names an objective without a limit")
                require(self.signs[k] * (best - limits[k]) > 0, "best: it meets the limit")
                value = text(self._factors(self._unit(k))[k] * best)
                claims = {"status": "optimal", "value": value, "x": get(proof, "x", typed, dict)}
                others = {j: limits[j] for j in given}
                self._single(self._unit(k), others, get(proof, "proof", typed, dict), claims)
        return listed


# Files and the command.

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
        module = next(map(import_module, names), None)  # Python may be built without some.
        stream, size = module.open(file) if module else file, 0
        try:
            while chunk := stream.read(2**16):
                if (size := size + len(chunk)) > limit:
                    raise too_large
                yield chunk
        except (EOFError, getattr(module, "LZMAError", zlib.error)) as error:
            raise Unreadable(f"the file is damaged: {error}") from None


def measure(path: str) -> None:
    """Refuse a file that is too large before it fills the memory. A pipe can be read only once."""
    if os.path.isfile(path):
        sum(map(len, chunks(path)))


def main(arguments: Sequence[str]) -> int:
    if len(arguments) != 1 or arguments[0] in ("-h", "--help"):
        print("usage: python check.py RESULT", file=sys.stderr)
        return 2
    try:
        measure(arguments[0])
        print(check(parse(b"".join(chunks(arguments[0]))), partial(print, file=sys.stderr)))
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
