"""Hints for the verified checker, as JSON on standard output:  python hints.py RESULT

The theorems hold for any hints, so nothing here has to be trusted: a fault can only make a true
result fail. The hints are a pulling tree for each cell, and indices that spare the checker a
search. They come from the certificate's lists of vertices, with no LP.

The points are numbered as `driver/evidence.ml` reads them: those that the result lists, and then
those of the cells that have an x. Vertices, rays and cells are numbered on through the envelopes.
"""

import json
import sys
from collections import defaultdict
from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import cached_property
from itertools import count
from pathlib import Path
from typing import Any, TypeAlias

Json = dict[str, Any]
Face = frozenset[int]
Tree: TypeAlias = tuple[int, list[tuple[int, "Tree"]]] | None
INFINITE = ("-inf", "inf")
MAX_NODES = 100_000
"""In the tree of one cell. Trees grow exponentially with the number of objectives."""


class TreeTooLarge(Exception):
    pass


class Objectives:
    """The objectives of a certificate's problem, and the lifted objectives if it has λ."""

    def __init__(self, problem: Json) -> None:
        objectives = problem["objectives"]
        self.bases = [f["base"] for f in objectives]
        self.slopes = [f["slope"] for f in objectives if "slope" in f]
        minimised = [
            {
                name: Fraction(a) * (1 if f["sense"] == "min" else -1)
                for name, a in f["slope"]["terms"].items()
                if a != "0"
            }
            for f in objectives
            if "slope" in f
        ]
        self.leader = next((i for i, terms in enumerate(minimised) if terms), 0)
        self.alpha = [Fraction(1)] * len(minimised)
        if any(minimised):
            name, a = next(iter(minimised[self.leader].items()))
            self.alpha = [terms.get(name, 0) / a for terms in minimised]

    def describe(self, x: Json) -> Json:
        """Return the image of x, or its base and slope, with the keys of a result."""

        def value(f: Json) -> str:
            terms = (Fraction(a) * Fraction(x[name]) for name, a in f["terms"].items() if name in x)
            return str(sum(terms, Fraction(f["constant"])))

        base, slope = [*map(value, self.bases)], [*map(value, self.slopes)]
        return {"base": base, "slope": slope} if self.slopes else {"image": base}

    def lifted_image(self, item: Json) -> tuple[str, ...]:
        if "image" in item:
            return tuple(item["image"])
        return (*item["base"], item["slope"][self.leader])

    def walls(self, weights: list[list[str]], ends: Iterable[str]) -> Iterator[list[int]]:
        """Yield the vertices on each side of the allowed weights, in the checker's order."""
        for i in range(len(self.bases)):
            yield [v for v, weight in enumerate(weights) if weight[i] == "0"]
        for end in ends:
            if end not in INFINITE:
                yield [v for v, weight in enumerate(weights) if self._has_lambda(weight, end)]

    def _has_lambda(self, weight: list[str], value: str) -> bool:
        *on_bases, on_slope = map(Fraction, weight)
        share = sum(a * w for a, w in zip(self.alpha, on_bases, strict=True))
        return on_slope == Fraction(value) * share


class Listing:
    """The components or solutions of a result, to be found by their images."""

    def __init__(self, result: Json, objectives: Objectives) -> None:
        self.items = result.get("solutions" if objectives.slopes else "components", [])
        self.objectives = objectives
        self.by_image = {objectives.lifted_image(item): i for i, item in enumerate(self.items)}

    def find(self, cell: Json) -> int | None:
        """Return the index of the item that stands for a cell, if there is one."""
        described = cell if "image" in cell else self.objectives.describe(cell["x"])
        index = self.by_image.get(self.objectives.lifted_image(described))
        if index is not None or "slope" not in described:
            return index
        # A cell that lies among the weights of one λ may have another point with its image there.
        for value, by_image in self._by_image_at_ends.items():
            if (index := by_image.get(image_at(described, value))) is not None:
                return index
        return None

    @cached_property
    def _by_image_at_ends(self) -> dict[str, dict[tuple[Fraction, ...], int]]:
        """Such a λ is the whole of an interval, or else it is 0, where two envelopes meet."""
        found: dict[str, dict[tuple[Fraction, ...], int]] = defaultdict(dict)
        for i, solution in enumerate(self.items):
            for lower, upper in solution["intervals"]:
                for value in {lower} if lower == upper else {lower, upper} & {"0"}:
                    found[value][image_at(solution, value)] = i
        return found


def image_at(solution: Json, value: str) -> tuple[Fraction, ...]:
    pairs = zip(solution["base"], solution["slope"], strict=True)
    return tuple(Fraction(base) + Fraction(value) * Fraction(slope) for base, slope in pairs)


def facets(face: Face, sides: dict[int, Face]) -> dict[int, Face]:
    """Return one side for each facet of a face, with the facet: its largest proper parts."""
    parts = {tight & face: side for side, tight in sides.items() if not face <= tight}
    return {side: part for part, side in parts.items() if not any(part < other for other in parts)}


def pulling_tree(
    face: Face, sides: dict[int, Face], positions: dict[int, int], nodes: Iterator[int]
) -> Tree:
    """Pull the vertex that lies on the most facets, and go on in the other facets."""
    if next(nodes) > MAX_NODES:
        raise TreeTooLarge
    if not face:
        return None
    parts = facets(face, sides)
    pulled = max(face, key=lambda v: sum(v in part for part in parts.values()))
    branches = [
        (side, pulling_tree(part, parts, positions, nodes))
        for side, part in parts.items()
        if pulled not in part
    ]
    return positions[pulled], branches


def incidence(faces: Iterable[Face]) -> dict[int, list[int]]:
    """Return for each vertex the indices of the faces that have it."""
    on = defaultdict(list)
    for i, face in enumerate(faces):
        for v in face:
            on[v].append(i)
    return on


def largest_cells(cells: list[Json]) -> list[int]:
    """Leave out the cells that are a proper face of another. The rest answer every weight."""
    faces = [Face(cell["vertices"]) for cell in cells]
    on = incidence(faces)

    def is_largest(face: Face) -> bool:
        others = min((on[v] for v in face), key=len, default=range(len(faces)))
        return not any(face < faces[i] for i in others)

    return [i for i, face in enumerate(faces) if is_largest(face)]


def cell_hints(
    faces: list[Face], walls: list[Face], rays: list[Face], first_vertex: int
) -> Iterator[Json]:
    """Yield the vertices, the sides and the tree of each cell of an envelope."""
    tight = [*walls, *rays, *faces]
    on = incidence(tight)
    for face in faces:
        # A cell of one vertex needs a side that does not touch it, and some wall is one.
        near = {side for v in face for side in on[v]}.union(range(len(walls)))
        sides = facets(face, {side: tight[side] for side in sorted(near)})
        positions = {v: position for position, v in enumerate(face)}
        yield {
            "vertices": [first_vertex + v for v in positions],
            "sides": [*sides],
            "tree": pulling_tree(face, sides, positions, count(1)),
        }


def make_hints(result: Json) -> Json:
    problem, envelopes = (
        result["certificate"]["problem"],
        result["certificate"].get("envelopes", []),
    )
    objectives = Objectives(problem)
    listing = Listing(result, objectives)
    ends = tuple(problem.get("range", ()))
    ranges = [("-inf", "0"), ("0", "inf")] if ends == INFINITE else [ends]

    hinted, listed_of_cell = [], []
    own_points, first_vertex = count(len(listing.items)), 0
    for envelope, ends in zip(envelopes, ranges, strict=False):
        cells = envelope["cells"]
        listed = [listing.find(cell) for cell in cells]
        points = [next(own_points) if "x" in c else i for c, i in zip(cells, listed, strict=True)]
        if None in points:
            return {
                "fault": f"the result lacks a point with the image of cell {points.index(None)}"
            }
        weights = [vertex["weight"] for vertex in envelope["vertices"]]
        walls = [*map(Face, objectives.walls(weights, ends))]
        rays = [
            Face(ray["vertices"] if other is envelope else ())
            for other in envelopes
            for ray in other["rays"]
        ]
        kept = largest_cells(cells)
        shapes = cell_hints([Face(cells[i]["vertices"]) for i in kept], walls, rays, first_vertex)
        hints = [{"point": points[i]} | shape for i, shape in zip(kept, shapes, strict=True)]
        hinted.append({"equations": envelope["equations"], "cells": hints})
        listed_of_cell += [listed[i] for i in kept]
        first_vertex += len(weights)

    cells_of_listed = incidence(Face() if i is None else Face([i]) for i in listed_of_cell)
    breakpoints = {point["value"]: i for i, point in enumerate(result.get("breakpoints", []))}
    return {
        "envelopes": hinted,
        "listed_of_cell": [i or 0 for i in listed_of_cell],
        "cells_of_listed": [cells_of_listed[i] for i in range(len(listing.items))],
        "breakpoints_of_listed": [
            [breakpoints[e] for ends in item.get("intervals", ()) for e in ends if e in breakpoints]
            for item in listing.items
        ],
    }


def hints_or_fault(content: bytes) -> Json:
    """The checker decides what is wrong with a file, and shows a fault only if it needs hints."""
    try:
        return make_hints(json.loads(content))
    except TreeTooLarge:
        return {"outside": f"so many objectives that a cell needs over {MAX_NODES:,} nodes"}
    except (ArithmeticError, AttributeError, LookupError, RuntimeError, TypeError, ValueError) as e:
        return {"fault": f"the certificate is malformed ({type(e).__name__}: {str(e)[:100]!a})"}


if __name__ == "__main__":
    sys.set_int_max_str_digits(100_000)
    print(json.dumps(hints_or_fault(Path(sys.argv[1]).read_bytes())))
