"""The solver uses one thread of the BLAS, and leaves the user's setting as it was."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from threadpoolctl import threadpool_info

from exactpblp import generate, solve
from exactpblp.lp.floating.stack import Stacker

PROBLEM = generate("dense", seed=1, rows=20, columns=40, case=2)


def threads():
    """The least number: other tests load further libraries, which the solver does not use."""
    found = [pool["num_threads"] for pool in threadpool_info() if pool["user_api"] == "blas"]
    return min(found, default=1)


USUAL = threads()
pytestmark = pytest.mark.skipif(USUAL == 1, reason="the BLAS has one thread anyway")


def test_one_within_and_the_usual_after(monkeypatch):
    def watched(*arguments):
        within.add(threads())
        return stack(*arguments)

    stack, within = Stacker.stack, set()
    monkeypatch.setattr(Stacker, "stack", watched)
    solve(PROBLEM)
    assert (within, threads()) == ({1}, USUAL)


def test_the_usual_after_solves_that_overlap():
    with ThreadPoolExecutor(4) as pool:
        assert [*pool.map(solve, [PROBLEM] * 8)] == [solve(PROBLEM)] * 8
    assert threads() == USUAL
