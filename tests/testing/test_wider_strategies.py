"""The options of `exactpblp.testing` for ranges, one objective and ordering cones."""

import pytest
from effort import effort
from hypothesis import given
from hypothesis import strategies as st

from exactpblp import InputError, decompose, parse, read, write
from exactpblp.testing import find_counterexample, parametric_problems, problems

pytestmark = pytest.mark.filterwarnings("ignore::exactpblp.InputWarning")


@effort(0.5)
@given(
    parametric_problems("general", any_range=True)
    | parametric_problems(objectives=1, any_range=True)
)
def test_a_range_reads_back(tmp_path_factory, problem):
    path = tmp_path_factory.getbasetemp() / "range.pblp"
    write(problem, path)
    assert read(path) == problem


@effort(0.5)
@given(st.integers(1, 4).flatmap(lambda q: problems(q, cone=True, max_variables=3)))
def test_a_cone_reads_back_with_the_same_answer(tmp_path_factory, problem):
    path = tmp_path_factory.getbasetemp() / "cone.vlp"
    write(problem, path)
    assert read(path).cone == problem.cone
    assert decompose(read(path)).fingerprint == decompose(problem).fingerprint


def test_a_failure_with_a_cone_shows_vlp_text():
    with pytest.raises(ZeroDivisionError) as failure:
        find_counterexample(lambda p: 1 / (not p.cone.dual), problems(2, cone=True))
    (text,) = (note for note in failure.value.__notes__ if "p vlp" in note)
    assert parse(text, format="vlp").cone.dual


@pytest.mark.parametrize(
    ("options", "message"),
    [({"objectives": 3}, "one or two objectives"), ({"objectives": 1, "case": 2}, "needs two")],
)
def test_counts_of_objectives_that_are_refused(options, message):
    with pytest.raises(InputError, match=message):
        parametric_problems(**options)
