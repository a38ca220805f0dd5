"""With local processes the caller is one of them. Tasks are counted here, and nothing is timed."""

import os
import pickle
import threading
import time
from dataclasses import replace
from functools import partial
from operator import call

import pytest
from commands import until

from exactpblp import generate, solve, verify
from exactpblp.parametric.reduction import Reduction
from exactpblp.runs.portions import spread_items
from exactpblp.runs.settings import Grain, Settings
from exactpblp.runs.tasks import perform
from exactpblp.runs.workers import Crew, Partners, Processes
from exactpblp.solving import solve_parametric

PROBLEM = generate("dense", seed=1, rows=60, columns=120, case=2)


class Prompt(Partners):
    """A real worker that seems to need no time, so that every run takes the same course."""

    def __init__(self):
        self.tiles = []
        super().__init__(2, "hybrid")

    def submit(self, function, *arguments):
        future = super().submit(function, *arguments)
        answer = future.result()
        if function is perform:
            self.tiles.append(pickle.loads(answer)[0])
        return future


def test_the_callers_tile_is_cut_whenever_the_worker_is_idle():
    """A plan has one tile for each here, so any further tile comes from the caller's."""
    with Prompt() as worker:
        settings = Settings(executor=worker, jobs=2, grain=Grain(fewest_cells=10**6))
        result = solve_parametric(Reduction(PROBLEM), settings, certificate=True)
    assert len(worker.tiles) >= 2
    assert replace(result, certificate=None) == solve(PROBLEM)
    verify(result)


@pytest.mark.parametrize("options", [{}, {"certificate": True}, {"algorithm": "enumeration"}])
def test_a_worker_that_is_still_starting_is_not_waited_for(options):
    problem = generate("dense", seed=1, rows=20, columns=40, case=2)
    with Partners(2, "hybrid") as worker:
        worker.started = worker.submit(time.sleep, 3600)
        settings = Settings(executor=worker, jobs=2, grain=Grain(seconds=3600, portion=10))
        assert solve_parametric(Reduction(problem), settings, **options) == solve(
            problem, **options
        )


def test_a_task_that_is_half_sent_at_the_end_leaves_no_thread():
    before = set(threading.enumerate())
    with Partners(2, "rational") as worker:
        worker.submit(time.sleep, 3600)
        bulky = worker.submit(len, bytes(10**7))
        until(bulky.running)
    assert until(lambda: set(threading.enumerate()) <= before)


@pytest.mark.parametrize(("kind", "takes_part"), [(Partners, True), (Processes, False)])
def test_portions_come_back_in_order(kind, takes_part):
    items = [ask for i in range(11) for ask in (partial(int, i), os.getpid)]
    with kind(2, "rational") as executor:
        executor.started.result()
        values = spread_items(Crew(executor, 2), partial(map, call), items, 2, lambda: None)
    numbers, processes = values[::2], values[1::2]
    assert numbers == [*range(11)]
    assert (os.getpid() in processes) == takes_part
    assert set(processes) - {os.getpid()}
