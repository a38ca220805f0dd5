"""An x that is computed when it is read must behave as one that is stored."""

import copy
import pickle
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict
from fractions import Fraction
from threading import Event

import pytest

from exactpblp import example, solve
from exactpblp.results.parts import DeferredVector, Names


@pytest.mark.parametrize(
    "use", [lambda s: s, hash, repr, asdict, copy.deepcopy, lambda s: pickle.loads(pickle.dumps(s))]
)
def test_an_unread_x_is_like_one_that_was_read(use):
    unread, read = (solve(example("tie-case2")).solutions[0] for _ in range(2))
    assert read.x.nonzero()
    assert use(unread) == use(read)


def test_a_slower_thread_does_not_change_the_denominator_under_a_reader():
    started, reading = Event(), Event()

    class Numerators(dict):
        def get(self, *arguments):
            reading.set()
            slower.result()
            return super().get(*arguments)

    def compute():
        if started.is_set():
            return Numerators({0: 1}), 3
        started.set()
        reading.wait()
        return {0: 2}, 6

    x = DeferredVector(Names(("x",)), compute)
    with ThreadPoolExecutor(1) as pool:
        slower = pool.submit(x.nonzero)
        started.wait()
        assert x["x"] == Fraction(1, 3)
