"""What the pictures show, read from the shapes that every format draws."""

import itertools
import re
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest
from matplotlib.path import Path as Outline

from exactpblp import decompose, example, from_arrays, generate, parse, plot, read, solve
from exactpblp.pictures import plane
from exactpblp.pictures.colouring import colours
from exactpblp.pictures.fronts import default_values
from exactpblp.pictures.labels import bounds
from exactpblp.pictures.parameter_axis import ParameterAxis
from exactpblp.pictures.scene import BLUE, FILLS, RED, WHITE, Area, Dot, Line, Text, layered
from exactpblp.pictures.views import Options, Views, available
from exactpblp.results.weighted import bounded_weights

POWER = parse("""
    minimize
      cost: 30 coal + 50 gas + 70 wind + lambda (coal + 0.4 gas)
      imports: 0.2 coal + gas
    subject to
      coal + gas + wind = 100
    bounds
      coal <= 70
      wind <= 60
    end
""")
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


def panels(result, view, at=(), **options):
    return Views(result, Options([*map(Fraction, at)], **options)).scene([view]).panels


def marks(panel, kind):
    return [mark for mark in panel.marks if isinstance(mark, kind)]


def all_text(panel):
    return "\n".join(mark.text for mark in layered(panel) if isinstance(mark, Text))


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
        assert text in all_text(panel)


def test_figure_8_of_the_paper():
    [panel] = panels(solve(example("tie-case2")), "weights")
    assert [set(area.corners) for area in marks(panel, Area)] == [
        points("1/5,3/10 1/4,3/4 1,0 1/2,0"),
        points("1/5,3/10 0,1/6 0,0 1/2,0"),
        points("0,1/6 1/5,3/10 1/4,3/4 0,1"),
    ]
    assert segments(panel, RED) == [points("1/2,0 0,1/2")]
    assert segments(panel, BLUE) == [points("1/6,0 0,1/6")]
    assert {"(1/2, 0, 1/2)", "(1/5, 3/10, 1/2)"} <= set(all_text(panel).split("\n"))


def test_figure_9_of_the_paper():
    fronts = panels(solve(example("tie-case2")), "fronts", at=[0, 1, 2])
    assert [[m.text for m in marks(p, Text) if m.text[0] == "s"] for p in fronts] == [
        ["s0\n(0, 5)", "s2\n(15, 0)", "s1"],
        ["s0 = s1\n(5, 10)", "s2\n(17, 2)"],
        ["s1\n(5, 10)", "s2\n(19, 4)", "s0"],
    ]


def test_the_intervals_mark_ties_and_open_ends():
    result = solve(example("tie-case2"))
    [panel], position = panels(result, "intervals"), ParameterAxis.of(result).position
    bars = [[x for x, _ in line.points] for line in marks(panel, Line) if line.width == 5]
    one, five = position(Fraction(1)), position(Fraction(5))
    assert bars == [[0, one], [0, five], [one, 1]]
    assert [dot.at[0] for dot in marks(panel, Dot) if dot.fill == RED] == [one, one]
    assert [dot.at[0] for dot in marks(panel, Dot) if dot.fill == WHITE] == [five]
    assert {"tie", "after"} <= set(all_text(panel).split("\n"))


@pytest.mark.parametrize(
    "name",
    [
        *(f"general/{name}" for name in ["collision", "opposite-slopes", "random-2", "random-20"]),
        "parametric/random-case1-25",
        "parametric/second-objective-only",
    ],
)
@pytest.mark.parametrize("extent", [None, (-2, 3)])
def test_a_region_of_the_plane_holds_its_best_weights(name, extent):
    result = solve(read(CASES / f"{name}.pblp"), range=extent)
    regions, axis, scale = (
        plane.regions(result, ParameterAxis.of(result)),
        ParameterAxis.of(result),
        plane.weight_scale(result),
    )
    signs = [1 if sense == "min" else -1 for sense in result.senses]
    grid = [Fraction(k, 1009) for k in range(41, 1009, 113)]
    for x, y in itertools.product(grid, grid):
        value, t = axis.value(x), scale.value(y)
        lowest, highest = bounded_weights(result, value)
        sums = {
            i: t * signs[0] * s.image(value)[0] + (1 - t) * signs[1] * s.image(value)[1]
            for i, s in enumerate(result.solutions)
        }
        best = [min(sums, key=sums.get)] if result.at(value) and lowest < t < highest else []
        assert [r.solution for r in regions if Outline(r.corners).contains_point((x, y))] == best


def test_one_objective_gives_the_value_function():
    result = solve(parse("min f: x + 3 y + lambda (3 x + y) st x + y = 1 end"))
    assert available(result) == ("values", "intervals", "variables")
    [panel] = panels(result, "values")
    left, right = (line.points for line in marks(panel, Line) if line.width == 2.5)
    assert left[1] == right[0] == marks(panel, Dot)[1].at
    assert [mark.text for mark in marks(panel, Text)][-4:] == ["1", "4", "s0", "s1"]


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
    assert "not to scale" in all_text(panel)
    centre = (1 / 3, 1 / 3)
    assert all(centre in area.corners for area in marks(panel, Area))
    [((w1, _), (_, w2))] = (line.points for line in marks(panel, Line) if line.dashed)
    assert centre[0] / w1 + centre[1] / w2 == pytest.approx(1)


def test_neighbours_differ_in_colour():
    result = solve(generate("dense", seed=1, case=2))
    coloured = zip(result.solutions, Views(result).colours, strict=True)
    for (first, colour), (second, other) in itertools.combinations(coloured, 2):
        assert colour != other or len(set(first.weights) & set(second.weights)) < 2


def test_a_region_with_many_neighbours_differs_from_them_all():
    wheel = [(40, k) for k in range(40)] + [(k, (k + 1) % 40) for k in range(40)]
    chosen = colours(41, wheel)
    assert all(chosen[i] != chosen[j] for i, j in wheel)


def test_a_kink_is_not_drawn_as_a_tie():
    result = solve(parse("min f: x + 3 y + lambda (3 x + y) st x + y = 1 end"))
    assert result.breakpoints[0].ties
    for panel in Views(result).scene(available(result)).panels:
        assert "tie" not in all_text(panel)
        assert not any(RED in mark for mark in layered(panel))


def test_fronts_share_their_scales():
    fronts = panels(solve(example("tie-case2")), "fronts", at=[2, 6, 9])
    # The image of s1 is (5, 10) at every λ.
    assert len({dot.at for p in fronts for dot in marks(p, Dot) if dot.fill == FILLS[1]}) == 1


def test_a_front_that_shared_scales_would_flatten_gets_its_own():
    model = "min a: x + lambda (x + y) \n b: y + lambda (x + y) st x + y = 1 end"
    for panel in panels(solve(parse(model)), "fronts", at=[0, 1000]):
        (x0, y0), (x1, y1) = (dot.at for dot in marks(panel, Dot) if dot.fill in FILLS)
        assert min(x1 - x0, y0 - y1) > 0.5
        assert "on its own scales" in all_text(panel)


def test_a_distant_solution_does_not_flatten_the_front():
    model = "min a: x + 900 z + lambda (-z) \n b: y + 900 z + lambda (-z) st x + y + z = 1 end"
    (panel,) = panels(solve(parse(model)), "fronts", at=[0])
    (x0, _), (x1, _) = (dot.at for dot in marks(panel, Dot) if dot.fill in FILLS)
    assert x1 - x0 > 0.5
    assert "left out" in all_text(panel)


def crowded():
    """Breakpoints at 1, 1.001, …, 1.005 and 100."""
    values = [*(1 + Fraction(k, 1000) for k in range(6)), 100]
    costs = [[-value for value in values], [-value for value in values], [1] * 7]
    return solve(from_arrays(costs, [[1] * 7], row_upper=7, upper=1, case=2), range=(0, 200))


@pytest.mark.parametrize("view", ["intervals", "plane", "variables"])
def test_the_axis_is_linear_on_request(view):
    (spread,), (linear,) = (panels(crowded(), view, linear=flag) for flag in (False, True))
    assert "not to scale" in all_text(spread)
    assert "not to scale" not in all_text(linear)
    upright = [line.points[0][0] for line in marks(linear, Line) if line.dashed]
    assert upright == pytest.approx([*((1 + k / 1000) / 200 for k in range(6)), 0.5])


def test_the_key_says_which_labels_are_missing():
    (panel,) = panels(crowded(), "intervals", linear=True)
    remarks = [text for _, text in panel.key]
    written = {mark.text for mark in marks(panel, Text)}
    absent = [text for text in ("1", *(f"1.00{k}" for k in range(1, 6))) if text not in written]
    assert len(absent) >= 3
    assert f"No room on the axis for λ = {', '.join(absent)}." in remarks
    (panel,) = panels(crowded(), "variables", linear=True)
    named = sum(bool(re.fullmatch(r"s\d", mark.text)) for mark in marks(panel, Text))
    assert f"No room to label {8 - named} solutions." in [text for _, text in panel.key]


def test_the_key_does_not_deny_that_an_idle_solution_is_efficient():
    # At its breakpoint, the third image lies on the front, between the other two.
    (panel,) = panels(solve(example("golden")), "intervals")
    assert "no vertex of the front at this λ" in all_text(panel)
    assert "not on the front" not in all_text(panel)


@pytest.mark.parametrize(("view", "part"), [("fronts", "front"), ("images", "nondominated face")])
def test_what_joins_integer_points_is_called_their_hull(view, part):
    def key(problem):
        return {text for panel in panels(solve(problem), view) for _, text in panel.key}

    knapsack = generate("knapsack", seed=1, columns=15, case=2)
    assert f"{part} of the convex hull" in key(knapsack)
    assert part in key(example("tie-case2"))


def test_the_default_fronts_show_the_changes():
    assert default_values(solve(example("tie-case2"))) == [0, 1, 6]
    assert default_values(solve(POWER)) == [0, 40, 60]
    result = solve(generate("dense", seed=1, case=2))
    serving = {
        tuple(s.base for s in result.solutions if s.image(value) in result.at(value))
        for value in default_values(result)
    }
    assert len(serving) == 3


def test_every_solution_of_a_small_problem_is_named_in_its_region_or_by_a_leader():
    for view in "weights", "plane", "intervals":
        [panel] = panels(solve(POWER), view)
        names = {mark.text.partition("\n")[0] for mark in marks(panel, Text)}
        assert {"s0", "s1", "s2", "s3", "s4"} <= names


def test_the_key_explains_lines_and_counts_what_is_not_named():
    [panel] = panels(solve(example("tie-case2")), "weights", at=[2])
    lines = {(s.colour, s.dashed): text for s, text in panel.key if isinstance(s, Line)}
    assert lines == {
        (BLUE, True): "weights of a breakpoint",
        (BLUE, False): "chosen λ",
        (RED, False): "tie",
    }
    [panel] = panels(solve(generate("dense", seed=1, case=2)), "weights")
    named = sum(mark.text[0] == "s" for mark in marks(panel, Text))
    assert (None, f"Too small to name: {45 - named} of 45 regions.") in panel.key


def test_ticks_that_are_not_to_scale_give_true_weights():
    [panel] = panels(solve(POWER), "weights")
    ticks = [(m.at[0], Fraction(m.text)) for m in marks(panel, Text) if -0.04 < m.at[1] < 0]
    assert len(ticks) == 5
    # On the axis of w₁, s4 ends at w₁ = 1/51 and s0 starts at 3/103.
    s0, *_, s4 = ([x for x, y in area.corners if y == 0] for area in marks(panel, Area))
    known = sorted([*ticks, (max(s4), Fraction(1, 51)), (min(s0), Fraction(3, 103))])
    assert [weight for _, weight in known] == sorted(weight for _, weight in known)


def test_crowded_breakpoints_are_spread_out_and_told_apart():
    result = solve(parse("min 1000000 y + 2000001 z - lambda (y + 2 z) st x + y + z = 1 end"))
    [panel] = panels(result, "intervals")
    ticks = {m.text: m.at[0] for m in marks(panel, Text) if m.at[1] < 0}
    assert [ticks["1000000"], ticks["1000001"]] == pytest.approx([1 / 3, 2 / 3])
    assert "λ (not to scale: linear between ticks)" in ticks


def test_the_variables_follow_the_optimal_solution():
    [panel] = panels(solve(POWER), "variables", weights=(1, 0), variables=["gas"])
    bars = marks(panel, Area)
    assert [bar.fill for bar in bars] == [FILLS[0], FILLS[2], FILLS[4]]
    heights = [bar.corners[2][1] for bar in bars]
    assert [100 * h / heights[1] for h in heights] == pytest.approx([30, 100, 40])
    assert {"gas", "100/3", "50", "30", "100", "40"} <= set(all_text(panel).split("\n"))
    assert "coal" not in all_text(panel)


def test_by_default_the_variables_that_change_most_are_drawn():
    result = solve(from_arrays([[-1] * 8], D=[[1] * 8], upper=[1, 8, 2, 7, 3, 6, 4, 5]))
    [panel] = panels(result, "variables")
    names = [mark.text for mark in marks(panel, Text) if mark.text[0] == "x"]
    assert names == ["x2", "x4", "x6", "x7", "x8"]


def test_images_are_drawn_in_space_and_in_three_projections():
    space, *projections = panels(decompose(example("tie-case2")), "images")
    y0, y1, y2 = dots = [dot.at for dot in marks(space, Dot) if dot.fill in FILLS]
    [face] = marks(space, Area)
    assert set(face.corners) == set(dots)
    assert len(segments(space, BLUE)) == 3
    assert y1[1] > y2[1] > y0[1]  # The third objective is 5, 0 and 2, and better is higher.
    images = [(0, 5, 5), (5, 10, 0), (15, 0, 2)]
    for panel, pair in zip(projections, [(0, 1), (0, 2), (1, 2)], strict=True):
        places = [dot.at for dot in marks(panel, Dot) if dot.fill in FILLS]
        for side, k in enumerate(pair):
            drawn = sorted(range(3), key=lambda i: places[i][side])
            assert drawn == sorted(range(3), key=lambda i: images[i][k])


def test_digits_round_the_labels():
    result = solve(POWER)
    scene = Views(result, Options([Fraction(100, 3)], digits=3)).scene(available(result))
    text = "\n".join(map(all_text, scene.panels))
    assert {"≈33.3", "≈39.1", "Front at λ ≈ 33.3"} <= set(text.split("\n"))
    assert not re.search(r"\d\d/\d|/\d\d", text)


def require_legible(result):
    """In no view does a label cover another, or run off the page."""
    scene, boxes = Views(result).scene(available(result)), []
    for panel in scene.panels:
        for mark in layered(panel):
            if isinstance(mark, Text):
                left, bottom, right, top = bounds(panel, mark)
                x, y = panel.left, panel.bottom
                boxes.append((x + left + 1, x + right - 1, y + bottom + 1, y + top - 1, mark.text))
    for left, right, bottom, top, text in boxes:
        assert 0 <= left < right <= scene.width, text
        assert 0 <= bottom < top <= scene.height, text
    for a, b in itertools.combinations(boxes, 2):
        assert not (a[0] < b[1] and b[0] < a[1] and a[2] < b[3] and b[2] < a[3]), (a[4], b[4])


@pytest.mark.parametrize("name", AWKWARD)
@pytest.mark.parametrize("extent", [None, ("-inf", "inf"), (0, 2)])
def test_awkward_problems_are_legible(name, extent):
    require_legible(solve(read(CASES / f"{name}.pblp"), range=extent))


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
    require_legible(solve(generate(family, seed=1, **options)))


def test_matplotlib_draws_no_text_off_the_page():
    objectives = tuple(replace(f, name="W" * 40 + f.name) for f in POWER.objectives)
    result = solve(replace(POWER, objectives=objectives))
    for view in available(result):
        figure = plot(result, view=view)
        figure.draw_without_rendering()
        for text in (text for axes in figure.axes for text in axes.texts):
            box = text.get_window_extent()
            assert figure.bbox.contains(*box.min), text
            assert figure.bbox.contains(*box.max), text
