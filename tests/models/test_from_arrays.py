from decimal import Decimal
from fractions import Fraction as F

import numpy as np
import pytest
import sympy
from scipy import sparse

from exactpblp import InputError, from_arrays, parse


@pytest.mark.parametrize(
    "kind",
    [
        list,
        np.array,
        lambda rows: np.array(rows, dtype=np.float32),
        lambda rows: sparse.csr_matrix(rows).todense(),
        sparse.csr_matrix,
        sparse.csc_array,
        sympy.Matrix,
    ],
)
def test_kinds_of_matrix(kind):
    problem = from_arrays(
        kind([[0.1, 0], [0, 1]]),
        kind([[1, 0.3]]),
        D=kind([[1, 1], [0, 0]]),
        row_lower=np.array([[2]]),
        lower=[-np.inf, 0],
        upper=[None, "1/3"],
        constants=[0, Decimal("0.7")],
        slope_constants=[F(1, 7), 0],
        sense="max",
    )
    assert problem == parse("""max
        0.1 x1 + lambda (x1 + x2 + 1/7)
        x2 + 0.7
        st x1 + 0.3 x2 >= 2
        bounds x1 free, x2 <= 1/3 end""")


def test_a_vector_is_one_row_and_integers_stay_whole():
    problem = from_arrays(np.array([2**62 + 1, 0]), [0.5, 10**400 + 1], row_upper=1)
    assert problem.objectives[0].base.terms == ((0, 2**62 + 1),)
    assert problem.constraints[0].terms == ((0, F(1, 2)), (1, 10**400 + 1))


def test_repeated_sparse_entries_add_up_exactly():
    matrix = sparse.coo_array(([0.1, 0.2], ([0, 0], [0, 0])), shape=(1, 1))
    assert from_arrays(matrix).objectives[0].base.terms == ((0, F(3, 10)),)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"C": []}, "C has no rows"),
        ({"C": 3}, "C must be a matrix"),
        ({"C": [[1, 2], [3]]}, r"C\[1\] is not a row of 2"),
        ({"C": [[1, np.nan]]}, r"C\[0\]\[1\]: 'nan' is not a number"),
        ({"C": [[1, np.inf]]}, "finite"),
        ({"C": np.ones((1, 2, 2))}, r"C\[0\]\[0\]"),
        ({"C": np.ma.array([1, 2], mask=[0, 1])}, "masked"),
        ({"A": [[1, 2, 3]], "row_upper": 1}, "A has 3 columns, but C has 2"),
        ({"A": [[1, 2]]}, "needs row_lower or row_upper"),
        ({"A": [[1, 2]], "row_upper": [1, 2]}, "row_upper has 2 entries"),
        ({"D": [[1, 2]]}, "D has 1 rows"),
        ({"lower": np.inf}, "lower bound cannot be inf"),
        ({"upper": {0: 1, 1: 2}}, "not a dict"),
        ({"sense": "up"}, "'min', 'max'"),
        ({"variable_names": "ab"}, "list of 2 strings"),
        ({"variable_names": ["a", "a"]}, "used 2 times"),
        ({"case": 1}, "needs the objectives"),
    ],
)
def test_refusals(arguments, cause):
    with pytest.raises(InputError, match=cause):
        from_arrays(**{"C": [[1, 0], [0, 1]]} | arguments)
