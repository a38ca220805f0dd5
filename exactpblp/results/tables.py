"""The tables of a report, one function each."""

from collections.abc import Iterable, Sequence

from ..exact.rationals import Vector
from .layout import Layout, label, printable
from .parts import (
    Belongs,
    Breakpoint,
    Component,
    Direction,
    Front,
    NamedVector,
    ParametricDirection,
    Piece,
    Solution,
)


def solutions(out: Layout, items: Sequence[Solution]) -> list[str]:
    def cells(i: int) -> list[str]:
        s = items[i]
        intervals = " ".join(out.interval(*interval) for interval in s.intervals)
        return [label(i), out.vector(s.base), out.vector(s.slope), intervals, out.point(s.x)]

    title = "Solutions (image = base + λ·slope)"
    return out.table(title, ["", "base", "slope", "needed on", "x"], range(len(items)), cells)


def breakpoints(out: Layout, items: Sequence[Breakpoint]) -> list[str]:
    def cells(b: Breakpoint) -> list[str]:
        belongs = "both (tie)" if b.belongs == Belongs.BOTH else str(b.belongs)
        ties = " ".join(f"{label(i)}={label(j)}" for i, j in b.ties)
        changes = [out.labels(b.leaving), out.labels(b.entering), ties]
        weights = [out.vectors(b.weights)] if b.weights else []
        return [out.number_and_decimal(b.value), belongs, *(c or "-" for c in changes), *weights]

    header = ["λ", "belongs to", "leaving", "entering", "tied"]
    header += ["extreme weights"] if items and items[0].weights else []
    return out.table("Breakpoints", header, items, cells)


def value_function(out: Layout, items: Sequence[Solution]) -> list[str]:
    def cells(s: Solution) -> list[str]:
        (base,), (slope,) = s.base, s.slope
        factor = "" if abs(slope) == 1 else f"{out.number(abs(slope))}·"
        term = f"{'-' if slope < 0 else '+'} {factor}λ"
        return [out.interval(*s.intervals[0]), f"{out.number(base)} {term if slope else ''}"]

    ordered = sorted(items, key=lambda s: s.intervals[0])
    return out.table("Optimal value function", ["λ in", "value"], ordered, cells)


def pieces(out: Layout, items: Iterable[Piece]) -> list[str]:
    def cells(p: Piece) -> list[str]:
        extent = out.interval(p.lower, p.upper, (p.includes_lower, p.includes_upper))
        return [extent, out.labels(p.solutions) or "none: the front is empty"]

    return out.table("Pieces of the λ axis", ["λ in", "served by"], items, cells)


def front(out: Layout, item: Front, objectives: Sequence[str]) -> list[str]:
    title = f"Front at λ = {out.number(item.value)}"
    header = [printable(name) for name in objectives]
    table = out.table(title, header, item.images, lambda image: [*map(out.number, image)])
    return table or ["", f"{title}: empty"]


def parametric_directions(out: Layout, items: Sequence[ParametricDirection]) -> list[str]:
    def cells(d: ParametricDirection) -> list[str]:
        return [out.vector(d.base), out.vector(d.slope), out.point(d.x)]

    return out.table("Directions", ["base", "slope", "ray"], items, cells)


def components(
    out: Layout, items: Sequence[Component], objectives: Sequence[str], interior: Vector | None
) -> list[str]:
    names = f"({', '.join(map(printable, objectives))})"
    numbered = list(enumerate(items))
    return out.table(
        "Extreme nondominated images",
        ["", names, "x"],
        numbered,
        lambda row: [f"y{row[0]}", out.vector(row[1].image), out.point(row[1].x)],
    ) + out.table(
        "Weight set components" + (f" (w·{out.vector(interior)} = 1)" if interior else ""),
        ["", "extreme weights"],
        numbered,
        lambda row: [f"y{row[0]}", out.vectors(row[1].weights)],
    )


def directions(out: Layout, rays: Sequence[Direction], of_cone: Sequence[Vector]) -> list[str]:
    def cells(d: Direction | Vector) -> list[str]:
        if isinstance(d, Direction):
            return [out.vector(d.image), out.point(d.x)]
        return [out.vector(d), "none: from the ordering cone"]

    rows: list[Direction | Vector] = [*rays, *of_cone]
    return out.table("Directions", ["image", "ray"], rows, cells)


def named_vector(out: Layout, title: str, kind: str, vector: NamedVector | None) -> list[str]:
    if vector is None:
        return []
    table = out.table(
        f"{title} (zeros left out)",
        [kind, "value"],
        vector.nonzero().items(),
        lambda entry: [printable(entry[0]), out.number(entry[1])],
    )
    return table or (["", f"{title}: all zero"] if vector else [])
