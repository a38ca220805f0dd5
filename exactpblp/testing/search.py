"""The search for a counter-example, outside any test runner."""

from collections.abc import Callable
from random import Random

from hypothesis import Phase, find, settings
from hypothesis.errors import NoSuchExample
from hypothesis.strategies import SearchStrategy

from ..errors import InputError
from ..problem import Problem


def find_counterexample(
    claim: Callable[[Problem], object],
    problems: SearchStrategy[Problem],
    *,
    attempts: int = 1000,
    seed: int = 0,
) -> Problem | None:
    """Return a problem for which the claim is false, shrunk until no step makes it simpler.

    None means that the claim held on all the attempts, which is no proof. An exception from the
    claim is raised again, with the smallest problem that causes it in its notes.

    >>> from exactpblp import solve_lp, write
    >>> from exactpblp.testing import problems
    >>> found = find_counterexample(lambda p: solve_lp(p).status != "unbounded", problems(1))
    >>> write(found, "-", format="pblp")
    minimize
      f1: - x1
    subject to
    end
    """

    def refutes(problem: Problem) -> bool:
        verdict = claim(problem)
        if verdict is None:
            raise InputError("the claim returned None: it must return True or False")
        return not verdict

    options = settings(
        max_examples=attempts, database=None, deadline=None, phases=[Phase.generate, Phase.shrink]
    )
    try:
        return find(problems, refutes, settings=options, random=Random(seed))
    except NoSuchExample:
        return None
