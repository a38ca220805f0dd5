"""Pure and mixed integer models against enumeration, each with its certificate."""

import pytest
from effort import effort
from enumerating import hull, with_integers
from hypothesis import given
from hypothesis import strategies as st
from oracle.feasible import coordinates, is_feasible

from exactpblp import decompose, solve, solve_lp, verify
from exactpblp.testing import hard_numbers, parametric_problems, problems

SMALL = {"max_variables": 4, "max_constraints": 3}
WIDE = st.integers(-30, 30)
KINDS = {
    "lp": (solve_lp, problems(1, **SMALL)),
    "decompose": (decompose, problems(3, **SMALL)),
    "cones": (decompose, problems(2, cone=True, **SMALL)),
    "wide-numbers": (decompose, problems(3, coefficients=WIDE, bounded=True, **SMALL)),
    "hard-numbers": (decompose, problems(2, coefficients=hard_numbers(), **SMALL)),
    "solve": (solve, parametric_problems(any_range=True, **SMALL)),
    "general": (solve, parametric_problems("general", any_range=True, **SMALL)),
}


@pytest.mark.parametrize("kind", KINDS)
@effort(0.4)
@given(data=st.data())
def test_the_answer_is_that_of_the_hull(kind, data):
    call, continuous = KINDS[kind]
    problem = data.draw(with_integers(continuous))
    expected = call(hull(problem), arithmetic="rational").fingerprint
    for arithmetic in "hybrid", "rational":
        result = call(problem, arithmetic=arithmetic, certificate=True)
        assert result.fingerprint == expected
        assert verify(result, problem).startswith("Verified")
        for part in getattr(result, "components", None) or getattr(result, "solutions", ()):
            assert is_feasible(problem, coordinates(problem, part.x))
            assert all(part.x[name].denominator == 1 for name in problem.integers)
