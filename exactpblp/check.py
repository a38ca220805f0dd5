"""Check a result of exactpblp against its certificate:  python check.py RESULT

This file needs Python 3.11 and nothing else, and may be copied anywhere. It exits with 0 if the
result is proven, 1 if it is not, and 2 if the file is no result or has no certificate.
The format is specified in docs/certificates.md.

Why the checks suffice. With all objectives minimised, and X not empty, the pointed cone

    K = { (w, t) :  w ≥ 0,  and t ≤ w·f(x) for every x in X }

determines the answer. Its facets that are not vertical are the extreme images, and its extreme
rays, other than the one straight down, are their extreme weights.

1. `Program`: duals put a vertex (w, t) into K, by weak duality. A feasible point, or a ray of X,
   gives a half-space that contains K. Duals that put (0, 1) into K show that X is empty.
2. `Envelope`: the vertices and half-spaces close up, so they are all of K.
3. `lp`, `decompose` and `solve` derive the answer from K by arithmetic.
4. `compare` requires the result to say what was derived.

All arithmetic is exact. The only float is infinity.
"""

import gzip
import hashlib
import json
import re
import sys
import zlib
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from decimal import Decimal
from fractions import Fraction
from functools import cache
from itertools import chain, pairwise
from math import gcd, inf, lcm
from operator import mul
from typing import Any, TypeVar

MAX_BYTES, MAX_DIGITS, MAX_NESTING = 512 * 2**20, 100_000, 100

T = TypeVar("T")
Json = dict[str, Any]
Ratio = tuple[int, int]
Vector = tuple[Fraction, ...]
Face = frozenset[int]


class Unreadable(Exception):
    """The file is no result, or has no certificate."""


class Rejected(Exception):
    """A claim is not proven."""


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
    if type(version := result.get("version")) is not int or version != 1:
        raise Unreadable(f"the result has version {show(version)}, and only version 1 is known")
    if repeated:  # Programs disagree on which of the two counts.
        raise Rejected(f"the key {show(repeated[0])} occurs twice in one object")
    return result


def require(condition: object, failure: str) -> None:
    if not condition:
        raise Rejected(failure)


@contextmanager
def at(place: str) -> Iterator[None]:
    """Name the place of any failure within."""
    try:
        yield
    except Rejected as failure:
        gap = "" if re.match(r"\[\d+][:\[]", str(failure)) else ": "
        raise Rejected(f"{place}{gap}{failure}") from None


def typed(value: object, kind: type) -> Any:
    if type(value) is not kind:  # Not isinstance, to which true is an integer.
        name = {dict: "an object", list: "a list", str: "text", int: "an index"}
        raise Rejected(f"{show(value)} is not {name.get(kind, 'true or false')}")
    return value


def get(item: object, key: str, read: Callable[..., T], *arguments: object) -> T:
    members = typed(item, dict)
    with at(key):
        require(key in members, "it is missing")
        return read(members[key], *arguments)


def each(item: object, key: str, read: Callable[..., T], *arguments: object) -> list[T]:
    values = []
    for i, entry in enumerate(get(item, key, typed, list)):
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


def text(value: Fraction | float) -> str:
    if isinstance(value, float):
        return "inf"
    return f"{Decimal(value.numerator)}/{Decimal(value.denominator)}".removesuffix("/1")


def show(value: object) -> str:
    written = json.dumps(value, default=text)
    return written if len(written) <= 120 else f"{written[:120]}..."


def integers(ratios: Collection[Ratio]) -> tuple[list[int], int]:
    """Return numerators over the least common denominator, and that."""
    denominator = lcm(*{q for _, q in ratios})
    return [p * (denominator // q) for p, q in ratios], denominator


def primitive(values: Iterable[Fraction | int]) -> tuple[int, ...]:
    """Return the positive multiple that consists of coprime integers."""
    numerators, _ = integers([value.as_integer_ratio() for value in values])
    divisor = gcd(*numerators) or 1
    return tuple(p // divisor for p in numerators)


# 1. Points, rays and duals.


class Program:
    """The problem. Variables, constraints, bases and slopes, in this order, are all rows.

    Row i is stored as integers, times `scales[i]`, and its bounds times `scales[i] * unit`.
    """

    def __init__(self, problem: Json, kind: str) -> None:
        only(problem, "variables", "constraints", "objectives", "relaxed")
        self.relaxed = get(problem, "relaxed", typed, bool)
        self.names: dict[str, list[str]] = {}
        for key in ("variables", "constraints", "objectives"):
            names = each(problem, key, get, "name", typed, str)
            require(len(set(names)) == len(names), f"two {key} have the same name")
            self.names[key] = names
        n, q = len(self.names["variables"]), len(self.names["objectives"])
        require(q == {"solve": 2, "lp": 1}.get(kind, q) > 0, f"{kind} cannot take {q} objectives")
        self.variables = {name: j for j, name in enumerate(self.names["variables"])}
        self.constraints = {name: i for i, name in enumerate(self.names["constraints"], n)}

        self.rows: list[dict[int, int]] = [{j: 1} for j in range(n)]
        self.scales = [1] * n
        bounds = each(problem, "variables", self._bounds)
        bounds += each(problem, "constraints", self._constraint)
        self.unit = lcm(*(b.denominator for pair in bounds for b in pair if b is not None))
        self.bounds = [
            [None if b is None else int(b * scale * self.unit) for b in pair]
            for pair, scale in zip(bounds, self.scales, strict=True)
        ]
        self.first = len(self.rows)  # The row of the first objective.
        parts = ("base", "slope") if kind == "solve" else ("base",)
        self.signs = each(problem, "objectives", self._sign, parts)
        self.constants: list[Fraction] = []
        for part in parts:
            each(problem, "objectives", get, part, self._function)
        self.columns: list[list[tuple[int, int]]] = [[] for _ in range(n)]
        for i, row in enumerate(self.rows):
            for j, a in row.items():
                self.columns[j].append((i, a))
        self.weighted = list(range(q))  # Which of the bases and slopes make up f.
        self.alpha = self._reduce() if kind == "solve" else ()

    def _bounds(self, item: Json, *others: str) -> list[Fraction | None]:
        only(item, "name", "lower", "upper", *others)
        sides = ("lower", "-inf"), ("upper", "inf")
        return [None if item.get(key) == none else get(item, key, number) for key, none in sides]

    def _constraint(self, item: Json) -> list[Fraction | None]:
        get(item, "terms", self._add_row)
        return self._bounds(item, "terms")

    def _sign(self, item: Json, parts: Sequence[str]) -> int:
        only(item, "name", "sense", *parts)
        require(item.get("sense") in ("min", "max"), 'the sense must be "min" or "max"')
        return 1 if item["sense"] == "min" else -1

    def _function(self, item: Json) -> None:
        only(item, "terms", "constant")
        get(item, "terms", self._add_row)
        self.constants.append(get(item, "constant", number))

    def _add_row(self, value: object) -> None:
        terms = by_name(value, self.variables)
        numerators, scale = integers(terms.values())
        self.rows.append({j: a for j, a in zip(terms, numerators, strict=True) if a})
        self.scales.append(scale)

    def _reduce(self) -> Vector:
        """Make f = (c₁, c₂, d), and return the α ≥ 0 with which the slopes are α·d."""
        slopes = [
            {j: Fraction(sign * a, scale) for j, a in row.items()}
            for sign, row, scale in zip(self.signs, self.rows[-2:], self.scales[-2:], strict=True)
        ]
        leader = 1 if slopes[1] and not slopes[0] else 0
        self.weighted.append(2 + leader)
        self.signs.append(self.signs[leader])
        if not (d := slopes[leader]):
            return Fraction(1), Fraction(1)
        alpha = tuple(slope.get(min(d), 0) / d[min(d)] for slope in slopes)
        multiples = [{j: factor * a for j, a in d.items() if factor > 0} for factor in alpha]
        require(slopes == multiples, "the slopes are not non-negative multiples of one d")
        return alpha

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
        return tuple(
            Fraction(levels[i], self.scales[i] * denominator) + (0 if ray else constant)
            for i, constant in enumerate(self.constants, self.first)
        )

    def image(self, values: Vector) -> Vector:
        """Return f, with the user's signs."""
        return tuple(values[k] for k in self.weighted)

    def minimised(self, image: Vector) -> Vector:
        return tuple(y if sign > 0 else -y for sign, y in zip(self.signs, image, strict=True))

    def bound(self, duals: object, weight: Vector, sign: int = 1) -> Fraction:
        """Return the t ≤ w·f(x) that y = sign·duals proves, from w·f = yᵀA + z and the bounds."""
        ratios = {i: (sign * p, q) for i, (p, q) in by_name(duals, self.constraints).items()}
        costs = dict(zip(self.weighted, self.minimised(weight), strict=True))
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
                if (side := self.bounds[i][y < 0]) is None:
                    raise Rejected(f"they need a bound that {self._describe(i)} does not give")
                total += y * side
        constant = sum(w * self.constants[k] for k, w in costs.items())
        return Fraction(total, denominator * self.unit) + constant

    def refute(self, farkas: object) -> None:
        """Require a proof that X is empty. Crossed bounds need no multipliers."""
        crossed = any(lo is not None and hi is not None and lo > hi for lo, hi in self.bounds)
        proven = self.bound(farkas, (Fraction(0),) * len(self.signs)) > 0
        require(proven or (crossed and not farkas), "they do not show that no point is feasible")

    def _describe(self, i: int) -> str:
        kind = "the range of" if i < len(self.variables) else "the constraint"
        return f"{kind} {show([*self.variables, *self.constraints][i])}"


# 2. Completeness.


class Envelope:
    """The cone K, once proven. A face is the set of the numbers of its extreme rays."""

    def __init__(self, certificate: Json, program: Program, attained: Collection[Vector]) -> None:
        self.program, self.attained, self.q = program, attained, len(program.signs)
        self.weights: list[Vector] = []  # The extreme weights, with sum 1.
        self.cells: dict[Vector, Face] = {}  # The facets that are not vertical, by image.
        self.directions: set[tuple[int, ...]] = set()  # The w·r ≥ 0 that bound the weights.
        self.walls: list[Vector] = []  # The w·g ≥ 0 of the orthant that still bound them.
        self.rank = 0  # The dimension of K. It stays 0 if X is empty.
        self.facets = cache(self._facets)
        if "farkas" in certificate:
            only(certificate, "kind", "problem", "farkas")
            get(certificate, "farkas", program.refute)
            return

        only(certificate, "kind", "problem", "vertices", "cells", "rays")
        self.generators = [*each(certificate, "vertices", self._vertex), (0,) * self.q + (-1,)]
        self.numbers = {weight: v for v, weight in enumerate(self.weights)}
        require(len(self.numbers) == len(self.weights), "two vertices have the same weight")
        self.tight: list[set[int]] = [set() for _ in self.generators]
        self.sides: list[tuple[int, ...]] = []  # Each h has h·(w, t) ≥ 0 on K.
        axes = [tuple(Fraction(i == k) for i in range(self.q)) for k in range(self.q)]
        walls = [
            self._add_side((*axis, 0), [v for v, g in enumerate(self.generators) if not g[k]])
            for k, axis in enumerate(axes)
        ]
        cells, rays = each(certificate, "cells", self._cell), each(certificate, "rays", self._ray)
        require(cells, "no feasible point is given")

        # If some w·r ≥ 0 add up to w·s ≥ 0 with s ≤ 0, all are equations, as is wₖ = 0 for sₖ < 0.
        whole = frozenset(range(len(self.generators)))
        flat = [r for r, face in rays if face == whole]
        sums = [sum(r[k] for r in flat) for k in range(self.q)]
        require(max(sums) <= 0, "the rays through all vertices do not add up to a change ≤ 0")
        self.rank = self.q + 1 - rank_of([*flat, *(e for k, e in enumerate(axes) if sums[k])])

        facets = self.facets(whole, self.rank)
        require(facets or self.rank == 1, "the cells do not close up: an image may be missing")
        self.cells = {image: face for image, face in cells if face in facets}
        if self.rank > self.q:
            self.walls = [g for g, face in zip(axes, walls, strict=True) if face in facets]
        needed = (r for r, face in rays if face in facets or self.rank <= self.q)
        self.directions = {primitive(r) for r in needed if min(r) < 0}

    def _vertex(self, item: Json) -> tuple[int, ...]:
        only(item, "weight", "duals")
        weight = get(item, "weight", vector, self.q)
        require(min(weight) >= 0 < (total := sum(weight)), "the weight must be ≥ 0, and not 0")
        self.weights.append(tuple(w / total for w in weight))
        return primitive((*weight, get(item, "duals", self.program.bound, weight)))

    def _cell(self, item: Json) -> tuple[Vector, Face]:
        only(item, "image", "x", "vertices")
        image = get(item, "image", vector, self.q)
        if "x" in item:
            found = self.program.image(get(item, "x", self.program.values))
            require(found == image, "x has another image")
        elif image not in self.attained:
            raise Rejected(f"the result lacks a point with the image {show(image)}")
        side = (*self.program.minimised(image), Fraction(-1))
        return image, self._add_side(side, each(item, "vertices", self._index))

    def _ray(self, item: Json) -> tuple[Vector, Face]:
        only(item, "x", "vertices")
        r = self.program.minimised(self.program.image(get(item, "x", self.program.values, True)))
        return r, self._add_side((*r, 0), [*each(item, "vertices", self._index), len(self.weights)])

    def _index(self, value: int) -> int:
        require(0 <= typed(value, int) < len(self.weights), "there is no such vertex")
        return value

    def _add_side(self, coefficients: Iterable[Fraction | int], vertices: list[int]) -> Face:
        side = primitive(coefficients)
        for v in vertices:
            if sum(map(mul, side, self.generators[v])):
                raise Rejected(f"it does not reach the bound that the duals of vertex {v} prove")
            self.tight[v].add(len(self.sides))
        self.sides.append(side)
        return frozenset(vertices)

    def _facets(self, face: Face, rank: int) -> set[Face]:
        """Return all facets of a face of K, or none if the set is not shown to be that face.

        The set lies in a face Q of K whose dimension is at most `rank`. Each step down is to a
        smaller face, so reaching the bottom shows that all dimensions are exact. By induction,
        the parts are facets of Q, with all their ridges. If each ridge lies in two parts, no
        facet of Q is missing, because ridges connect them all. And Q is the hull of its facets.
        """
        if len(face) == rank > 1:  # A simplex: the half-spaces keep every coefficient ≥ 0.
            parts = {face - {v} for v in face}
            return parts if all(self._separates(part, face) for part in parts) else set()
        if not len(face) > rank > 2:
            return set()
        # Every facet has two vertices, so one may be skipped. The hub of a fan would be slow.
        hub = max(face, key=lambda v: len(self.tight[v]))
        on = defaultdict(list)
        for v in face - {hub}:
            for h in self.tight[v]:
                on[h].append(v)
        parts = {frozenset(vs + [hub] * (h in self.tight[hub])) for h, vs in on.items()} - {face}
        parts = {p for p in parts if self.facets(p, rank - 1) and self._separates(p, face)}
        ridges = Counter(ridge for part in parts for ridge in self.facets(part, rank - 1))
        closed = set(ridges.values()) == {2} and set().union(*parts) == face
        return parts if closed else set()

    def _separates(self, part: Face, face: Face) -> bool:
        """Tell whether a half-space is tight on the part, but not on the whole face."""
        other = self.generators[next(v for v in face if v not in part)]
        tight = sorted((self.tight[v] for v in part), key=len)
        common = (h for h in tight[0] if all(h in others for others in tight))
        return any(sum(map(mul, self.sides[h], other)) > 0 for h in common)


def rank_of(rows: list[Vector]) -> int:
    if not (rows := [row for row in rows if any(row)]):
        return 0
    pivot = rows.pop()
    k = next(k for k, a in enumerate(pivot) if a)
    rest = [tuple(a - r[k] / pivot[k] * b for a, b in zip(r, pivot, strict=True)) for r in rows]
    return 1 + rank_of(rest)


# 3. The answer. `lp`, `decompose` and `solve` return the proven claims and the fingerprint's lines.
# A claim with no unique value, such as an x, is checked where it stands and returned as it is.


def witness(item: Json, program: Program, ray: bool = False) -> Vector:
    """Check the x of a solution, component or direction against its image, and return that."""
    values = get(item, "x", program.values, ray)
    image = {"base": values[:2], "slope": values[2:]} if program.alpha else {"image": values}
    only(
        item, "x", *image, *([] if ray else ["weights", "intervals", "idle"][: 2 * len(image) - 1])
    )
    for key, value in image.items():
        get(item, key, compare, value)
    return values


def verdict(envelope: Envelope, optimal: object, bounded: object) -> Json:
    if optimal or not envelope.rank:
        return {"status": "optimal" if optimal else "infeasible"}
    return {"status": "unbounded", "reason": "no-extreme-image" if bounded else "no-optimum"}


def lp(result: Json, envelope: Envelope) -> tuple[Json, list[str]]:
    program, optimum = envelope.program, next(iter(envelope.cells), None)
    (sign,), status = program.signs, verdict(envelope, optimum, False)["status"]
    get(result, "status", compare, status)
    witnesses = {"optimal": ["x", "duals"], "unbounded": ["x", "ray"], "infeasible": ["farkas"]}
    proven = {key: result[key] for key in witnesses[status] if key in result}
    if optimum or "x" in proven:
        require(optimum in (get(result, "x", program.values), None), "x: it is not optimal")
    if optimum and "duals" in proven:
        bound = get(result, "duals", program.bound, (Fraction(1),), sign)
        require(bound == sign * optimum[0], "duals: they do not prove the optimal value")
    if "ray" in proven:
        require(sign * get(result, "ray", program.values, True)[0] < 0, "ray: it does not improve")
    if "farkas" in proven:
        get(result, "farkas", program.refute)
    proven |= {"status": status, "value": optimum and optimum[0]}
    lines = [line("value", *optimum)] if optimum else []
    return proven | {"constraints": program.names["constraints"]}, lines


def decompose(result: Json, envelope: Envelope, images: list[Vector]) -> tuple[Json, list[str]]:
    cells = envelope.cells if envelope.rank > envelope.q else {}
    match(result, "components", envelope, images, cells)
    lines = [line("weight", *y, *envelope.weights[v]) for y, cell in cells.items() for v in cell]
    walls = sorted(map(envelope.program.minimised, envelope.walls))
    proven = {"components": result["components"], "cone_directions": walls}
    return verdict(envelope, cells, envelope.weights) | proven, lines


def match(
    result: Json, key: str, envelope: Envelope, images: list[Vector], cells: dict[Vector, Face]
) -> list[Face]:
    """Pair the listed items with the cells, one to one, and check their extreme weights."""
    remaining, listed = dict(cells), iter(images)

    def take(item: Json) -> Face:
        require(cell := remaining.pop(next(listed), Face()), "it is not needed")
        if "weights" in item or key == "components":
            path = each(item, "weights", lambda w: envelope.numbers.get(vector(w, envelope.q), -1))
            require(sorted(path) == sorted(cell), "weights: they are not its extreme weights")
            if envelope.q == 3 <= len(cell):
                edges = set(map(Face, pairwise(path)))
                require(edges <= envelope.facets(cell, 3), "weights: they must go round the cell")
        return cell

    faces = each(result, key, take)
    require(not remaining, f"{key}: the list lacks {len(remaining)} of the {len(cells)}")
    return faces


def solve(result: Json, envelope: Envelope, points: list[Vector]) -> tuple[Json, list[str]]:
    axis, lines = Axis(result, envelope, points), []
    changing = defaultdict(list)
    for i, (lower, upper) in enumerate(axis.intervals):
        with at(f"solutions[{i}]"):
            get(result["solutions"][i], "intervals", compare, [(lower, upper)])
            idle = [end for end in sorted({lower, upper} - {inf}) if not axis.front([i], end)]
            get({"idle": idle} | result["solutions"][i], "idle", compare, idle)
        for end in {lower, upper} - {0, inf}:
            changing[end].append(i)
        point = lower == upper and line("point", lower, *axis.image(i, lower))
        lines.append(point or line("solution", *points[i], lower, upper))
    breakpoints = [axis.breakpoint(*event) for event in sorted(changing.items())]
    lines += [line(f"breakpoint {b['belongs']}", b["value"]) for b in breakpoints]

    def front(item: Json) -> Json:
        require((value := get(item, "lambda", number)) >= 0, "lambda: it is negative")
        images = axis.front(range(len(points)), value).values()
        return {"lambda": value, "images": sorted(set(images))}

    proven = {"solutions": result["solutions"], "breakpoints": breakpoints}
    proven["range"] = (Fraction(0), inf)
    proven |= {"alpha": axis.alpha, "fronts": each({"fronts": []} | result, "fronts", front)}
    return verdict(envelope, points, axis.weights.keys() - {inf}) | proven, lines


class Axis:
    """The solutions along λ. The weights of one λ are the segment w₃ = λ·(α₁w₁ + α₂w₂).

    A point is on the front at λ exactly when its cell holds more than one weight of that segment.
    """

    def __init__(self, result: Json, envelope: Envelope, points: list[Vector]) -> None:
        program, self.points = envelope.program, points
        a1, a2 = self.alpha = program.alpha
        self.parameters: list[Any] = []  # The λ of each vertex. None is the apex, with every λ.
        self.weights = defaultdict(list)  # By their λ.
        for w in envelope.weights:
            share = a1 * w[0] + a2 * w[1]
            self.parameters.append(w[2] / share if share else inf if w[2] else None)
            self.weights[self.parameters[-1]].append(w)

        # Weights with no interior give a front only if they are a segment with one finite λ.
        # A point then counts by its image at that λ.
        cells, images = envelope.cells, list(map(program.image, points))
        lone, *others = self.weights.keys() - {None} or [inf]
        if envelope.rank == 3 and lone != inf and not others:

            def seen(image: Vector) -> Any:
                y1, y2, y3 = program.minimised(image)
                return y1 + lone * a1 * y3, y2 + lone * a2 * y3

            cells, images = {seen(y): cell for y, cell in cells.items()}, list(map(seen, images))
        elif envelope.rank < 4:
            cells = {}
        self.cells = match(result, "solutions", envelope, images, cells)
        spans = ([self.parameters[v] for v in cell] for cell in self.cells)
        spans = ([value for value in span if value is not None] for span in spans)
        self.intervals = [(min(span), max(span)) for span in spans]

    def image(self, i: int, value: Fraction) -> Vector:
        b1, b2, s1, s2 = self.points[i]
        return b1 + value * s1, b2 + value * s2

    def front(self, candidates: Iterable[int], value: Fraction) -> dict[int, Vector]:
        """Return the images of those candidates that are on the front at λ = value."""
        return {
            i: self.image(i, value)
            for i in candidates
            if self.intervals[i][0] < value < self.intervals[i][1]
            or sum(self.parameters[v] in (None, value) for v in self.cells[i]) > 1
        }

    def breakpoint(self, value: Fraction, changing: list[int]) -> Json:
        """Only solutions with an end here matter: any other serves throughout, or not at all."""
        leaving = [i for i in changing if self.intervals[i][0] < value]
        entering = [i for i in changing if self.intervals[i][1] > value]
        here = self.front(changing, value)
        front = Counter(set(here.values()))
        before, after = (Counter(map(here.get, side)) == front for side in (leaving, entering))
        belongs = ("neither", "before", "after", "both")[before + 2 * after]
        successor = {here[j]: j for j in entering if j in here}
        ties = [(i, successor[here[i]]) for i in leaving if here.get(i) in successor]
        claims = {"value": value, "belongs": belongs, "leaving": leaving, "entering": entering}
        return claims | {"ties": ties, "weights": sorted(self.weights[value])}


def directions(result: Json, envelope: Envelope) -> Any:
    program = envelope.program
    rays = each(result, "directions", witness, program, True)
    listed = [primitive(program.minimised(program.image(values))) for values in rays]
    require(envelope.directions <= set(listed), "directions: one is missing")
    if not 0 < envelope.rank <= envelope.q:  # Otherwise no set of directions is the least.
        require(len(listed) == len(envelope.directions), "directions: one is not needed")
    return result["directions"]


def line(word: str, *numbers: Fraction | float) -> str:
    return " ".join([word, *map(text, numbers)])


# 4. The comparison.

OPTIONAL = {"kind", "objectives", "variables", "constraints", "relaxed", "reason", "alpha"}
OPTIONAL |= {"weights", "directions", "fronts", "duals", "ray", "farkas", "fingerprint"}
OPTIONAL |= {"senses", "range", "cone_directions"}
CLAIMS = OPTIONAL | {"status", "solutions", "breakpoints", "components", "value", "x"}


def compare(claimed: Any, proven: Any) -> None:
    """Require that what is claimed is what is proven. Only an `OPTIONAL` key may be absent."""
    if claimed is proven:
        return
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
        proven = "inf" if type(proven) is float else proven
        if type(value) is not type(proven) or value != proven:
            raise Rejected(f"it is {show(claimed)}, but what is proven is {show(proven)}")


def check(result: Json) -> str:
    """Return a summary of what is proven, or raise `Rejected` or `Unreadable`."""
    if (certificate := result.get("certificate")) is None:
        raise Unreadable("the result has no certificate: compute it again with --certificate")
    kinds = {"solve": ["solutions", "breakpoints"], "decompose": ["components"], "lp": []}
    with at("certificate"):
        require((kind := get(certificate, "kind", typed, str)) in kinds, "its kind is not known")
        program, lists = get(certificate, "problem", Program, kind), kinds[kind]
    if result.get("status") != "optimal":  # It may leave out the lists, which are empty.
        result = {key: [] for key in lists} | result
    points = each(result, lists[0], witness, program) if lists else []
    if any(first >= second for first, second in pairwise(points)):
        raise Rejected(f"{lists[0]}: they must ascend, and differ")
    with at("certificate"):
        envelope = Envelope(certificate, program, set(map(program.image, points)))

    derive = solve if kind == "solve" else decompose
    proven, lines = derive(result, envelope, points) if lists else lp(result, envelope)
    if lists and "directions" in result:
        proven["directions"] = directions(result, envelope)
    proven |= {key: program.names[key] for key in ("objectives", "variables")}
    proven["senses"] = [f["sense"] for f in certificate["problem"]["objectives"]]
    proven |= {"kind": kind, "relaxed": program.relaxed}
    proven |= dict.fromkeys(sorted(CLAIMS - proven.keys() - {"fingerprint"}))
    facts = "".join(f"{fact}\n" for fact in [f"{kind} {proven['status']}", *sorted(lines)])
    proven["fingerprint"] = hashlib.sha256(facts.encode()).hexdigest()
    compare({key: result[key] for key in CLAIMS & result.keys()}, proven)

    counts = [f"{key}: {len(proven[key])}" for key in lists if proven["status"] == "optimal"]
    summary = [f"Verified: {'; '.join([proven['status'], *counts])}."]
    if program.relaxed:
        summary.append("This is the relaxation: the model's integrality was dropped.")
    if unknown := result.keys() - CLAIMS - {"format", "version", "certificate"}:
        summary.append(f"Not part of the format, and not checked: {show(sorted(unknown))}.")
    return "\n".join(summary)


def main(arguments: Sequence[str]) -> int:
    if len(arguments) != 1 or arguments[0] in ("-h", "--help"):
        print("usage: python check.py RESULT", file=sys.stderr)
        return 2
    try:
        with open(arguments[0], "rb") as file:
            packed = file.peek(2).startswith(b"\x1f\x8b")
            content = (gzip.GzipFile(fileobj=file) if packed else file).read(MAX_BYTES + 1)
        if len(content) > MAX_BYTES:
            raise Unreadable(f"the file is past the limit of {MAX_BYTES >> 20} MiB, unpacked")
        print(check(parse(content)))
    except Rejected as failure:
        print(f"not proven: {failure}", file=sys.stderr)
        return 1
    except (Unreadable, OSError, EOFError, zlib.error) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
