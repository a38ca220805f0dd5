"""What the pictures show, read from the shapes that every format draws."""

import itertools
from fractions import Fraction
from pathlib import Path

import pytest
from matplotlib.path import Path as Outline

from exactpblp import decompose, example, generate, parse, read, solve
from exactpblp.report import plane
from exactpblp.report.lettering import extent
from exactpblp.report.scales import parameter_scale
from exactpblp.report.scene import BLUE, RED, WHITE, Area, Dot, Line, Text
from exactpblp.report.views import Painter, available

CASES = Path(__file__).parent.parent / "cases"
AWKWARD = [
    "parametric/almost-a-tie-case2",
    "parametric/beyond-float-range-case1",
    "parametric/beyond-float-range-case2",
    "parametric/one-bounded-parameter-case2",
    "parametric/only-zero-is-bounded-case1",
    "parametric/second-objective-only",
    "parametric/single-nondominated-point-case2",
    "general/collision",
    "general/lone-front",
    "general/random-20",
]


def panels(result, view, at=()):
    return Painter(result).scene([view], [*map(Fraction, at)]).panels


def marks(panel, kind):
    return [mark for mark in panel.marks if isinstance(mark, kind)]


def lettering(panel):
    return "\n".join(mark.text for mark in marks(panel, Text))


def points(text):
    return {tuple(float(Fraction(w)) for w in point.split(",")) for point in text.split()}


def segments(panel, colour):
    inside = (m for m in marks(panel, Line) if min(map(min, m.points)) >= 0)
    return [set(line.points) for line in inside if line.colour == colour]


@pytest.mark.parametrize(
    ("case", "chosen"),
    [(1, ["1,0 0,1", "1/2,0 0,1", "1/3,0 0,1"]), (2, ["1,0 0,1", "1/2,0 0,1/2", "1/3,0 0,1/3"])],
)
def test_figures_4_and_5_of_the_paper(case, chosen):
    [panel] = panels(solve(example(f"four-components-case{case}")), "weights", at=[0, 1, 2])
    assert [set(area.corners) for area in marks(panel, Area)] == [
        points("1/2,0 1/4,1/6 1/4,3/4 1,0"),
        points("1/4,0 1/4,1/6 1/2,0"),
        points("0,0 0,1/9 1/4,1/6 1/4,0"),
        points("0,1/9 0,1 1/4,3/4 1/4,1/6"),
    ]
    assert segments(panel, BLUE)[-3:] == [*map(points, chosen)]
    for text in "(-33, 4, 13)", "(-30, 10, 10)", "(-6, 2, 2)", "(-3, -6, 3)", "(1/4, 1/6, 7/12)":
        assert text in lettering(panel)


def test_figure_8_of_the_paper():
    [panel] = panels(solve(example("tie-case2")), "weights")
    assert [set(area.corners) for area in marks(panel, Area)] == [
        points("1/5,3/10 1/4,3/4 1,0 1/2,0"),
        points("1/5,3/10 0,1/6 0,0 1/2,0"),
        points("0,1/6 1/5,3/10 1/4,3/4 0,1"),
    ]
    assert segments(panel, RED) == [points("1/2,0 0,1/2")]
    assert segments(panel, BLUE) == [points("1/6,0 0,1/6")]
    assert {"(1/2, 0, 1/2)", "(1/5, 3/10, 1/2)"} <= set(lettering(panel).split("\n"))


def test_figure_9_of_the_paper():
    fronts = panels(solve(example("tie-case2")), "fronts", at=[0, 1, 2])
    assert [[m.text for m in marks(p, Text) if m.text[0] == "s"] for p in fronts] == [
        ["s0\n(0, 5)", "s2\n(15, 0)", "s1"],
        ["s0 = s1\n(5, 10)", "s2\n(17, 2)"],
        ["s1\n(5, 10)", "s2\n(19, 4)", "s0"],
    ]


def test_the_intervals_mark_ties_and_open_ends():
    result = solve(example("tie-case2"))
    [panel], position = panels(result, "intervals"), parameter_scale(result).position
    bars = [[x for x, _ in line.points] for line in marks(panel, Line) if line.width == 5]
    one, five = position(Fraction(1)), position(Fraction(5))
    assert bars == [[0, one], [0, five], [one, 1]]
    assert [dot.at[0] for dot in marks(panel, Dot) if dot.fill == RED] == [one, one]
    assert [dot.at[0] for dot in marks(panel, Dot) if dot.fill == WHITE] == [five]
    assert {"tie", "after"} <= set(lettering(panel).split("\n"))


@pytest.mark.parametrize("name", ["collision", "opposite-slopes", "random-2", "random-20"])
@pytest.mark.parametrize("extent", [None, (-2, 3)])
def test_a_region_of_the_plane_holds_its_best_weights(name, extent):
    result = solve(read(CASES / "general" / f"{name}.pblp"), range=extent)
    regions, scale = plane.regions(result), parameter_scale(result)
    signs = [1 if sense == "min" else -1 for sense in result.senses]
    grid = [Fraction(k, 1009) for k in range(41, 1009, 113)]
    for x, t in itertools.product(grid, grid):
        value = scale.value(x)
        lowest, highest = plane.bounded_weights(result, value)
        sums = {
            i: t * signs[0] * s.image(value)[0] + (1 - t) * signs[1] * s.image(value)[1]
            for i, s in enumerate(result.solutions)
        }
        best = [min(sums, key=sums.get)] if result.at(value) and lowest < t < highest else []
        assert [r.solution for r in regions if Outline(r.corners).contains_point((x, t))] == best


def test_one_objective_gives_the_value_function():
    result = solve(parse("min f: x + 3 y + lambda (3 x + y) st x + y = 1 end"))
    assert available(result) == ("values", "intervals")
    [panel] = panels(result, "values")
    left, right = (line.points for line in marks(panel, Line) if line.width == 2.5)
    assert left[1] == right[0] == marks(panel, Dot)[1].at
    assert lettering(panel).split("\n")[-4:] == ["1", "4", "s0", "s1"]


@pytest.mark.parametrize(
    ("text", "headings"),
    [
        ("min\n a: x\n b: y\n st x + y >= 1 end", {(0, 1), (1, 0)}),
        ("max\n a: x\n b: y\n st x + y <= 1 end", {(-1, 0), (0, -1)}),
        ("min\n a: x - z\n b: y + 3 z\n st x + y >= 1 end", {(-1, 1), (1, 0)}),
    ],
)
def test_the_rays_of_a_front_bound_the_upper_image(text, headings):
    [panel] = panels(decompose(parse(text)), "fronts")
    rays = [line.points for line in marks(panel, Line) if line.dashed]
    signs = {tuple((q > p) - (q < p) for p, q in zip(a, b, strict=True)) for a, b in rays}
    assert signs == headings


def test_objectives_in_unequal_units_are_stretched_alike_for_cells_and_segments():
    text = "min\n a: 1000 x + lambda z\n b: y + lambda z\n st x + y + z = 1 end"
    [panel] = panels(solve(parse(text)), "weights")
    assert "not to scale" in lettering(panel)
    centre = (1 / 3, 1 / 3)
    assert all(centre in area.corners for area in marks(panel, Area))
    [((w1, _), (_, w2))] = (line.points for line in marks(panel, Line) if line.dashed)
    assert centre[0] / w1 + centre[1] / w2 == pytest.approx(1)


def test_neighbours_differ_in_colour():
    result = solve(generate("dense", seed=1, case=2))
    coloured = zip(result.solutions, Painter(result).colours, strict=True)
    for (first, colour), (second, other) in itertools.combinations(coloured, 2):
        assert colour != other or len(set(first.weights) & set(second.weights)) < 2


def require_legible(scene):
    """No label covers another, or runs off the page."""
    boxes = []
    for panel in scene.panels:
        for mark in marks(panel, Text):
            (x, y), size = panel.on_page(mark.at), extent(mark.text)
            across, up = size[::-1] if mark.upright else size
            x -= across if mark.align == "right" else across / 2
            boxes.append((x + 1, x + across - 1, y - up / 2 + 1, y + up / 2 - 1, mark.text))
    for left, right, bottom, top, text in boxes:
        assert 0 <= left < right <= scene.width, text
        assert 0 <= bottom < top <= scene.height, text
    for a, b in itertools.combinations(boxes, 2):
        assert not (a[0] < b[1] and b[0] < a[1] and a[2] < b[3] and b[2] < a[3]), (a[4], b[4])


@pytest.mark.parametrize("name", AWKWARD)
@pytest.mark.parametrize("extent", [None, ("-inf", "inf"), (0, 2)])
def test_awkward_problems_are_legible(name, extent):
    require_legible(Painter(solve(read(CASES / f"{name}.pblp"), range=extent)).scene())


@pytest.mark.parametrize(
    ("family", "options"),
    [
        ("kinds", {}),
        ("ties", {"ties": 15}),
        ("many-breakpoints", {}),
        ("dense", {"case": "general"}),
    ],
)
def test_crowded_problems_are_legible(family, options):
    require_legible(Painter(solve(generate(family, seed=1, **options))).scene())
