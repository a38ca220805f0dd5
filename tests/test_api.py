import math
import pickle
from fractions import Fraction as F

import pytest
import sympy

import exactpblp
from exactpblp import InputError, Quadratic, example, parse, solve

TIE_IMAGES = [(5, 10, 0), (0, 5, 5), (15, 0, 2)]


def spans(result):
    return [
        (p.lower, p.upper, p.includes_lower, p.includes_upper, p.solutions) for p in result.pieces
    ]


def test_every_public_name_resolves():
    assert all(getattr(exactpblp, name).__name__ == name for name in exactpblp.__all__)
    with pytest.raises(AttributeError):
        _ = exactpblp.slove


def test_the_tie_example():
    result = solve(example("tie-case2"))
    tie, last = result.breakpoints
    assert (tie.value, tie.belongs, tie.ties) == (1, "both", ((0, 1),))
    assert set(tie.weights) == {(F(1, 2), 0, F(1, 2)), (F(1, 5), F(3, 10), F(1, 2))}
    assert (last.value, last.belongs) == (5, "after")
    assert dict(result.solutions[0].x) == {"x1": 0, "x2": 5, "x3": 5}
    assert result.at(1.5) == result.at("3/2") == [(5, 10), (18, 3)]
    assert spans(result) == [
        (0, 1, True, True, (0, 2)),
        (1, 5, False, False, (1, 2)),
        (5, math.inf, True, False, (1,)),
    ]


def test_a_result_can_be_pickled():
    result = solve(example("tie-case2"), at=[1])
    assert pickle.loads(pickle.dumps(result)) == result


def test_a_callers_images():
    problem = example("tie-case2")
    assert solve(problem, images=TIE_IMAGES) == solve(problem)
    intervals = [exactpblp.parameter_interval(problem, y) for y in [*TIE_IMAGES, (10, 10, 1)]]
    assert intervals == [(1, math.inf), (0, 1), (0, 5), None]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"images": TIE_IMAGES[:2]}, r"lacks 1 of the 3 .* \(15, 0, 2\)"),
        ({"images": [*TIE_IMAGES, (10, 5, 1)]}, r"\(10, 5, 1\) is not an extreme"),
        ({"images": [(1, 2)]}, "has 2 numbers"),
        ({"at": [-1]}, r"λ = -1 is outside the range \[0, ∞\)"),
        ({"at": "12"}, "is a list"),
        ({"at": [math.nan]}, "bad value of λ"),
        ({"range": (2, 1)}, "no λ lies from 2 to 1"),
        ({"range": ("inf", "inf")}, "no λ lies"),
        ({"range": (1,)}, "two ends"),
        ({"algorithm": "fast"}, "'weight-set' or 'enumeration'"),
        ({"arithmetic": "float"}, "'hybrid' or 'rational'"),
    ],
)
def test_bad_options(options, cause):
    with pytest.raises(InputError, match=cause):
        solve(example("tie-case2"), **options)


def test_an_image_that_no_point_has():
    with pytest.raises(InputError, match="no feasible point"):
        exactpblp.parameter_interval(example("tie-case2"), (0, 0, 0))


def test_the_wrong_call_names_the_right_one():
    plain = parse("min\n x\n y\n x + y\nst x + y >= 1 end")
    for call, problem, advice in [
        (solve, plain, "--case 1 or --case 2"),
        (exactpblp.solve_lp, plain, "use decompose"),
        (exactpblp.solve_lp, example("tie-case1"), "use solve"),
        (solve, "tie.pblp", "get one from read"),
    ]:
        with pytest.raises(InputError, match=advice):
            call(problem)


def test_constants_in_slopes_need_not_be_proportional():
    result = solve(parse("min\n x + lambda (y + 1)\n y + lambda (2 y - 5)\nst x + y >= 1 end"))
    assert result.alpha == (1, 2)
    assert [s.slope for s in result.solutions] == [(2, -3), (1, -5)]


def test_an_irrational_breakpoint():
    result, golden = solve(example("golden")), Quadratic((1, -1, -1), 1)
    assert [(b.value, b.belongs) for b in result.breakpoints] == [(golden, "before")]
    assert result.solutions[2].intervals == ((golden, math.inf),)
    assert result.at(golden) == [(0, 1 + golden), (golden, 0)]
    assert result.at(2) == [(0, 3), (1, 1), (2, 0)]
    assert spans(result) == [
        (0, 0, True, True, (0,)),
        (0, golden, False, True, (0, 1)),
        (golden, math.inf, False, False, (0, 1, 2)),
    ]
    converted = exactpblp.to_sympy(result)
    assert converted["breakpoints"] == [(1 + sympy.sqrt(5)) / 2]
    assert converted["solutions"][2]["intervals"].inf == (1 + sympy.sqrt(5)) / 2


def test_enumeration_needs_proportional_slopes():
    with pytest.raises(InputError, match="needs D = α·d"):
        solve(example("golden"), algorithm="enumeration")


def test_the_whole_axis_can_break_at_zero():
    result = solve(parse("min lambda x st x <= 1 bounds lambda free end"))
    assert [(s.slope, s.intervals) for s in result.solutions] == [
        ((0,), ((0, math.inf),)),
        ((1,), ((-math.inf, 0),)),
    ]
    assert [(b.value, b.belongs) for b in result.breakpoints] == [(0, "both")]
    assert result.at(-2) == [(-2,)]


def test_ends_of_a_range_are_no_breakpoints_but_can_have_their_own_set():
    result = solve(example("tie-case2"), range=(1, 5))
    assert not result.breakpoints
    assert spans(result) == [(1, 5, True, False, (0, 1)), (5, 5, True, True, (0,))]


def test_a_range_of_one_value():
    result = solve(example("tie-case2"), range=("1/2", 0.5))
    assert result.at("1/2") == [(F(5, 2), F(15, 2)), (16, 1)]
    assert spans(result) == [(F(1, 2), F(1, 2), True, True, (0, 1))]


@pytest.mark.parametrize(
    ("bounds", "extent"),
    [
        ("-1/2 <= λ <= 3", (F(-1, 2), 3)),
        ("lambda <= 3", (0, 3)),
        ("LAMBDA >= -inf\n lambda <= -1", (-math.inf, -1)),
        ("lambda free", (-math.inf, math.inf)),
        ("lambda = 2", (2, 2)),
    ],
)
def test_a_range_in_a_file(bounds, extent, tmp_path):
    problem = parse(f"min\n x + lambda y\n y\nst x + y >= 1\nbounds\n {bounds}\nend")
    assert problem.range == solve(problem).range == extent
    exactpblp.write(problem, tmp_path / "copy.pblp")
    assert exactpblp.read(tmp_path / "copy.pblp") == problem


def test_a_lost_range_is_pointed_out(tmp_path):
    problem = parse("min\n x + lambda y\n y\nst x + y >= 1\nbounds lambda <= 3 end")
    with pytest.warns(exactpblp.InputWarning) as caught:
        exactpblp.write(problem, tmp_path / "copy.vlp")
    assert any("--range 0 3" in str(warning.message) for warning in caught)


@pytest.mark.parametrize(
    ("objective", "bound", "cause"),
    [("lambda x", "lambda <= -1", "no λ lies from 0 to -1"), ("x", "λ free", "in no objective")],
)
def test_a_bad_range_in_a_file(objective, bound, cause):
    with pytest.raises(InputError, match=f"line 4: .*{cause}"):
        parse(f"min {objective}\nst x <= 1\nbounds\n {bound}\nend")
