"""A function in place of a model."""

import math
from fractions import Fraction as F
from operator import mul

import numpy as np
import pytest
from effort import effort
from hypothesis import given
from hypothesis import strategies as st

import exactpblp
from exactpblp import InputError, decompose, from_arrays, from_oracle, solve


def least_of(points):
    def best(weights):
        assert all(type(w) is int and w >= 0 for w in weights)
        i = min(range(len(points)), key=lambda i: sum(map(mul, weights, points[i])))
        return points[i], {f"p{i}": 1}

    return best


TIE = least_of([(0, 5, 5), (5, 10, 0), (15, 0, 2), (9, 9, 9)])


@effort(0.5)
@given(data=st.data(), case=st.sampled_from([None, 1, 2, "general"]))
def test_the_answer_is_that_of_the_hull(data, case):
    q = {None: data.draw(st.integers(1, 4)), "general": 4}.get(case, 3)
    numbers = st.integers(-4, 4) | st.just(F(1, 3))
    points = data.draw(st.lists(st.tuples(*[numbers] * q), min_size=1, max_size=7))
    columns = [*zip(*points, strict=True)]
    hull = from_arrays(columns, [1] * len(points), row_lower=1, row_upper=1, case=case)
    call = solve if case else decompose
    result = call(from_oracle(least_of(points), objectives=q, case=case))
    assert result.fingerprint == call(hull, arithmetic="rational").fingerprint


def test_the_result_says_what_it_is_and_keeps_each_x(tmp_path):
    result = solve(from_oracle(TIE, ["cost", "time", "risk"], case=2), range=(0, 9), at=[1])
    assert (result.objectives, result.variables) == (("cost", "time"), ("p0", "p1", "p2"))
    assert dict(result.solutions[1].x) == {"p0": 0, "p1": 1, "p2": 0}
    assert "as right as the oracle's function, and has no certificate" in str(result)
    exactpblp.save(result, path := tmp_path / "result.json")
    assert exactpblp.load(path) == result
    with pytest.raises(InputError, match="no certificate: an oracle's function proves nothing"):
        exactpblp.verify(path)
    exactpblp.plot(result, tmp_path / "result.svg")


def test_a_problem_is_printed_without_a_model():
    assert str(from_oracle(TIE, 3, case=2)) == "<parametric Problem: objectives 2, from an oracle>"


def test_numbers_may_be_of_any_kind():
    reply = np.array([0.1, 2]), {"a": "1/3", "b": np.int64(2), "c": True}
    (component,) = decompose(from_oracle(lambda _: reply, 2)).components
    assert (component.image, [*component.x.values()]) == ((F(1, 10), 2), [F(1, 3), 2, 1])


@pytest.mark.parametrize(
    ("replies", "weights", "worse", "better"),
    [
        (
            {(1, 1): (5, 5), (1, 0): (6, 0), (0, 1): (9, 9)},
            r"\((1, 0|0, 1)\)",
            r"\((6, 0|9, 9)\)",
            "5, 5",
        ),
        ({(1, 1): (5, 5), (1, 0): (0, 6), (0, 1): (6, 0)}, r"\(1, 1\)", r"\(5, 5\)", "(0, 6|6, 0)"),
    ],
    ids=["worse than an earlier point", "better than an earlier optimum"],
)
def test_a_contradiction_shows_the_weights_and_both_points(replies, weights, worse, better):
    with pytest.raises(InputError, match=rf"contradicts.*{weights} it returned {worse}.*{better}"):
        decompose(from_oracle(lambda w: (replies[w], {}), 2))


@pytest.mark.parametrize(
    ("reply", "cause"),
    [
        (None, "a pair"),
        ((1, 2), "the image is a list"),
        (({1, 2}, {}), "the image is a list"),
        (((1, 2, 3), {}), "has 3 numbers, but 2"),
        (((1, math.nan), {}), "nan"),
        (((1, math.inf), {}), "inf"),
        (((1, 2), [1]), "x must map names"),
        (((1, 2), {(0, 1): 1}), "x must map names"),
        (((1, 2), {"a": "many"}), "many"),
    ],
)
def test_a_malformed_reply_shows_the_weights(reply, cause):
    with pytest.raises(InputError, match=rf"at the weights \(1, 1\).*{cause}"):
        decompose(from_oracle(lambda _: reply, 2))


def test_a_reply_that_only_tied_can_be_contradicted_too():
    def best(weights):
        return replies.pop(0)(weights), {}

    def tie(w):
        return [5 if w[k] else 4 if w[k - 1] else 9 for k in range(3)]

    replies = [lambda _: (5, 5, 5), tie, lambda _: (5, 5, 5), lambda _: (5, 5, 5)]
    with pytest.raises(InputError, match="contradicts"):
        decompose(from_oracle(best, 3))


def test_the_function_s_own_error_comes_through():
    with pytest.raises(ZeroDivisionError):
        decompose(from_oracle(lambda _: 1 / 0, 2))


def test_a_time_limit_stops_between_calls():
    assert solve(from_oracle(TIE, 3, case=2), time_limit=0).status == "stopped"


def test_an_unsupported_point_is_not_extreme():
    found = exactpblp.compare(from_oracle(TIE, 3), [(0, 5, 5), (5, 10, 0), (15, 0, 2), (14, 9, 4)])
    assert (found.agrees, found.not_extreme) == (True, (3,))


@pytest.mark.parametrize(
    "call",
    [
        lambda p, _: solve(p, certificate=True),
        lambda p, path: solve(p, checkpoint=path),
        lambda p, _: decompose(p, jobs=2),
        lambda p, _: solve(p, range=(-1, 1)),
        lambda p, _: solve(p, algorithm="enumeration"),
        lambda p, _: exactpblp.parameter_interval(p, (0, 5, 5)),
        lambda p, _: exactpblp.solve_lp(p, at=1),
        lambda p, _: exactpblp.assess(p, {}),
        lambda p, path: exactpblp.write(p, path),
    ],
)
def test_what_needs_a_model_refuses(call, tmp_path):
    with pytest.raises(InputError, match="needs a model"):
        call(from_oracle(TIE, 3, case=2), tmp_path / "p.pblp")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("arguments", [(3, 3), (TIE, 0), (TIE, 2.5), (TIE, "abc"), (TIE, [])])
def test_bad_arguments(arguments):
    with pytest.raises(InputError, match=r"oracle is a function|objective"):
        from_oracle(*arguments)
