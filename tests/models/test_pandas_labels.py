from fractions import Fraction as F

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from exactpblp import InputError, InputWarning, from_arrays, parse, solve_lp

pytestmark = pytest.mark.filterwarnings("error::exactpblp.InputWarning")

COLUMNS, ROWS, OBJECTIVES = ["a", "b", "c"], ["r", "s"], ["f", "g"]
C = pd.DataFrame([[1, 2, 3], [4, 5, 6]], OBJECTIVES, COLUMNS)
A = pd.DataFrame([[7, 8, 9], [10, 11, 12]], ROWS, COLUMNS)
OTHERS = {
    "D": C + 20,
    "constants": pd.Series([1, 2], OBJECTIVES),
    "slope_constants": pd.Series([3, 4], OBJECTIVES),
    "sense": pd.Series(["min", "max"], OBJECTIVES),
    "row_lower": pd.Series([5, 6], ROWS),
    "row_upper": pd.DataFrame({"most": [7, 8]}, ROWS),
    "lower": pd.Series([-1, -2, -3], COLUMNS),
    "upper": pd.Series([1, 2, np.inf], COLUMNS),
    "integer": pd.Series([True, False, False], COLUMNS),
}
NAMES = {"variable_names": COLUMNS, "constraint_names": ROWS, "objective_names": OBJECTIVES}


def names(problem):
    parts = problem.variables, problem.constraints, problem.objectives
    return [[item.name for item in items] for items in parts]


@given(st.randoms(use_true_random=True))
def test_the_same_labels_in_any_order_give_one_problem(random):
    def shuffled(value):
        return value.iloc[tuple(random.sample(range(n), n) for n in value.shape)]

    lists = {key: value.to_numpy().tolist() for key, value in OTHERS.items()}
    expected = from_arrays(C.to_numpy(), A.to_numpy(), **lists, **NAMES)
    others = {key: shuffled(value) for key, value in OTHERS.items()}
    assert from_arrays(C, shuffled(A).loc[ROWS], **others, use_labels=True) == expected
    assert from_arrays(shuffled(C), shuffled(A), **others, **NAMES) == expected


def test_columns_are_aligned_without_being_asked():
    costs, row = pd.DataFrame({"a": [1], "b": [10]}), pd.DataFrame({"b": [1], "a": [5]})
    assert from_arrays(costs, row, row_lower=1) == parse("min x1 + 10 x2 st 5 x1 + x2 >= 1 end")


def test_series_are_rows():
    table = pd.DataFrame({"cost": [1, 2], "co2": [3, 4], "need": [5, 6]}, ["gas", "wind"])
    costs = [table["cost"], table["co2"][::-1]]
    problem = from_arrays(costs, table["need"][::-1], row_lower=1, use_labels=True)
    text = "min cost: gas + 2 wind\n co2: 3 gas + 4 wind st need: 5 gas + 6 wind >= 1 end"
    assert problem == parse(text)


def test_the_names_of_series_align_nothing():
    a, b = pd.Series([1, 0], name="a"), pd.Series([0, 1], name="b")
    assert from_arrays([a, b], D=[b, a]) == from_arrays([[1, 0], [0, 1]], D=[[0, 1], [1, 0]])


def test_labels_that_differ_are_listed():
    other = A.rename(columns={"b": "B"})
    with pytest.warns(InputWarning, match="only C has 'b'; only A has 'B'.*by position") as caught:
        problem = from_arrays(C, other, row_lower=0)
    assert problem == from_arrays(C, A, row_lower=0)
    assert [warning.filename for warning in caught] == [__file__]
    with pytest.raises(InputError, match="C and A label the variables differently"):
        from_arrays(C, other, row_lower=0, use_labels=True)


def test_arguments_that_agree_with_each_other_are_aligned_though_the_first_differs():
    with pytest.warns(InputWarning):
        problem = from_arrays(C.add_prefix("x_"), A, row_lower=0, lower=OTHERS["lower"][::-1])
    assert [x.lower for x in problem.variables] == [-1, -2, -3]


def test_repeated_labels_cannot_be_aligned():
    first, second = pd.Series([1, 2, 3], [*"aab"]), pd.Series([1, 2, 3], [*"aba"])
    assert from_arrays(first, upper=first) == from_arrays([1, 2, 3], upper=[1, 2, 3])
    with pytest.warns(InputWarning, match="more than once"):
        from_arrays(first, upper=second)


def test_a_default_index_is_no_label_but_a_sorted_one_is():
    problem = from_arrays(C, pd.DataFrame(A.to_numpy()), row_lower=0, use_labels=True)
    assert names(problem) == [COLUMNS, ["r1", "r2"], OBJECTIVES]
    costs = pd.Series([1, 2, 3])
    problem = from_arrays(costs[::-1], upper=costs.iloc[[1, 0, 2]])
    assert problem == from_arrays([3, 2, 1], upper=[3, 2, 1])


def test_given_names_come_before_labels():
    problem = from_arrays(C, A, row_lower=0, use_labels=True, variable_names=iter("xyz"))
    assert names(problem) == [["x", "y", "z"], ROWS, OBJECTIVES]


def test_labels_need_not_be_text():
    costs = pd.Series([1, 2], pd.MultiIndex.from_tuples([("gas", 2030), ("gas", 2040)]), name=7)
    assert names(from_arrays(costs, use_labels=True)) == [["gas_2030", "gas_2040"], [], ["7"]]


@pytest.mark.parametrize("dtype", ["int64", "uint64", "Int64", object])
def test_each_column_keeps_its_digits(dtype):
    columns = {"a": pd.array([2**53 + 1], dtype), "b": [0.5], "c": np.float32([0.1])}
    terms = from_arrays(pd.DataFrame(columns)).objectives[0].base.terms
    assert terms == ((0, 2**53 + 1), (1, F(1, 2)), (2, F(1, 10)))


def test_a_missing_value_is_refused():
    with pytest.raises(InputError, match=r"C\[0\]\[1\]"):
        from_arrays(pd.DataFrame({"a": [1], "b": pd.array([None], "Int64")}))


def test_a_sorted_column_is_aligned_with_a_default_index():
    frame = pd.DataFrame({"profit": [1, 10, 100], "cap": [5, 3, 1]})
    for profit, cap in [
        (frame.profit, frame.cap.sort_values()),
        (frame.profit.sort_values(ascending=False), frame.cap),
        (frame.profit, frame.cap[::-1]),
    ]:
        assert solve_lp(from_arrays(profit, upper=cap, sense="max")).value == 135


def test_sorted_rows_and_names_are_aligned_with_a_default_index():
    frame = pd.DataFrame({"name": ["a", "b", "c"], "cost": [3, 2, 1]})
    shuffled = frame.sort_values("cost")
    problem = from_arrays(frame.cost, variable_names=shuffled.name, upper=shuffled.cost)
    assert [(x.name, x.upper) for x in problem.variables] == [("a", 3), ("b", 2), ("c", 1)]
    rows = pd.DataFrame([[1, 0], [0, 1]])
    problem = from_arrays([1, 1], rows, row_upper=pd.Series([7, 5]).sort_values())
    assert [row.upper for row in problem.constraints] == [7, 5]


def test_sides_are_aligned_with_the_names_of_a_list_of_series():
    frame = pd.DataFrame({"weight": [1, 2], "volume": [3, 4]})
    limits = pd.Series({"volume": 30, "weight": 10})
    problem = from_arrays([1, 1], [frame.weight, frame.volume], row_upper=limits)
    assert [row.upper for row in problem.constraints] == [10, 30]
