"""A result verifies against a file in which the writer had to rename its variables."""

import pytest

from exactpblp import VerificationError, from_arrays, read, solve, verify, write

pytestmark = pytest.mark.filterwarnings("ignore::exactpblp.InputWarning")

# The first two are respelled alike, and one of them as the third.
NAMES = ["Gen-p[a]", "Gen p[a]", "Gen_p_a_", "end"]


def problem(names):
    costs = [[1, 2, 3, 4], [4, 3, 2, 1], [1, 0, 2, 0]]
    return from_arrays(costs, [[1, 1, 1, 1]], row_lower=1, case=2, variable_names=names)


@pytest.mark.parametrize("format", ["pblp", "lp", "mop", "vlp"])
def test_in_both_directions(tmp_path, format):
    original, path = problem(NAMES), tmp_path / f"model.{format}"
    write(original, path)
    assert "variables renamed" in verify(solve(original, certificate=True), path)
    if format != "vlp":
        written = read(path, case=None if format == "pblp" else 2)
        assert "variables renamed" in verify(solve(written, certificate=True), original)


@pytest.mark.parametrize("names", [[*NAMES[:2], *NAMES[:1:-1]], ["a", "b", "c", "d"]])
def test_other_names_are_another_problem(tmp_path, names):
    write(problem(names), path := tmp_path / "other.pblp")
    with pytest.raises(VerificationError, match="is not about"):
        verify(solve(problem(NAMES), certificate=True), path)
