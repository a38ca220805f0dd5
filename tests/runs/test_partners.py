"""With local processes the caller is one of them. Tasks are counted here, and nothing is timed."""

import os
import pickle
import signal
import threading
import time
from dataclasses import replace
from functools import partial
from itertools import cycle
from multiprocessing import active_children
from multiprocessing.connection import Connection
from operator import call

import pytest
from commands import until

from exactpblp import WorkerError, generate, read, solve, verify
from exactpblp.lp.arithmetic import simplex_for
from exactpblp.lp.scaling import Scaling
from exactpblp.parametric.reduction import Reduction
from exactpblp.pipeline import solve_parametric
from exactpblp.runs.portions import spread_items
from exactpblp.runs.settings import Grain, Settings
from exactpblp.runs.tasks import Task, perform
from exactpblp.runs.workers import Crew, Partners, Processes, failures_named, recalled
from exactpblp.weights.cones import weights_of
from exactpblp.weights.decomposition import begin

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


class Tardy(Partners):
    """A real worker that takes one step on a tile, and only once it hears a recall."""

    def __init__(self, heard):
        self.answers, self._heard = [], cycle(heard)
        super().__init__(2, "hybrid")

    def recall(self):
        if next(self._heard):
            super().recall()

    def submit(self, function, *arguments):
        if function is not perform:
            return super().submit(function, *arguments)
        self.answers.append(super().submit(step_on_recall, *arguments))
        return self.answers[-1]


def step_on_recall(task):
    assert recalled.wait(60)
    return perform(replace(task, seconds=0))


def is_recalled():
    return recalled.is_set()


def whole_task(problem):
    """All the work on a problem, as one task without a limit."""
    scaling = Scaling(Reduction(problem).lifted)
    tile = begin(simplex_for(scaling.program, "hybrid"), weights_of(None, 3))
    return Task(
        pickle.dumps(scaling.program), "hybrid", None, pickle.dumps(tile), 3600, 10**9, None
    )


def test_the_callers_tile_is_cut_whenever_the_worker_is_idle():
    """A plan has one tile for each here, so any further tile comes from the caller's."""
    with Prompt() as worker:
        settings = Settings(executor=worker, jobs=2, grain=Grain(fewest_cells=10**6))
        result = solve_parametric(Reduction(PROBLEM), settings, certificate=True)
    assert len(worker.tiles) >= 2
    assert replace(result, certificate=None) == solve(PROBLEM)
    verify(result)


@pytest.mark.parametrize("heard", [[True], [False, True]])
def test_a_caller_without_work_recalls_a_tile_and_goes_on_with_it(heard):
    with Tardy(heard) as worker:
        worker.started.result()
        result = solve(PROBLEM, executor=worker, jobs=2, certificate=True)
    assert not all(pickle.loads(answer.result())[1] for answer in worker.answers)
    assert replace(result, certificate=None) == solve(PROBLEM)
    verify(result)


def test_a_recall_ends_the_task_under_way(endless):
    with Partners(2, "hybrid") as worker:
        answer = worker.submit(perform, whole_task(read(endless)))
        until(lambda: worker.recall() or answer.done())
        tile, finished = pickle.loads(answer.result())
    assert not finished
    assert len(tile.points) > 1


def test_a_recall_does_not_end_a_later_task():
    with Partners(2, "hybrid") as worker:
        worker.recall()
        until(lambda: worker.submit(is_recalled).result())
        tile, finished = pickle.loads(worker.submit(perform, whole_task(PROBLEM)).result())
    assert finished
    assert not tile.unproven()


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


@pytest.mark.parametrize("workers", [1, 3])
def test_a_worker_that_is_killed_with_its_answer_half_sent_is_noticed(workers):
    def die_in_sending():
        def send_half(connection, data):
            os.write(connection.fileno(), data[: len(data) // 2])
            os.kill(os.getpid(), signal.SIGKILL)

        Connection._send = send_half

    with Partners(workers + 1, "rational") as crew:
        with pytest.raises(WorkerError, match="was killed"), failures_named():
            crew.submit(die_in_sending).result(timeout=60)
        crew.recall()
    assert not active_children()
