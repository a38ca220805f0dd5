"""Tiles are cut so that workers get like loads. Cells are counted here, and nothing is timed."""

import gc
import pickle
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from exactpblp import generate, solve
from exactpblp.lp.arithmetic import simplex_for
from exactpblp.lp.scaling import Scaling
from exactpblp.parametric.reduction import Reduction
from exactpblp.pipeline import solve_parametric
from exactpblp.runs.planning import plan, rounds
from exactpblp.runs.settings import Grain, Settings
from exactpblp.runs.tasks import Task, perform
from exactpblp.weights.decomposition import begin, steps, survey
from exactpblp.weights.envelope import Vertex
from exactpblp.weights.loads import forecast
from exactpblp.weights.seams import shortest_seam
from exactpblp.weights.tiles import copy, split


class Surveyed:
    def __init__(self, problem):
        reduction = Reduction(problem)
        self.simplex = simplex_for(Scaling(reduction.lifted).program, "hybrid")
        self._tile = begin(self.simplex, reduction.region(problem.range))
        for _ in survey(self.simplex, self._tile, None):
            if len(self._tile.envelope.vertices) > 100:
                break
        self.total = self.cells(self.tile())

    def tile(self):
        return copy(self._tile)

    def cells(self, tile):
        list(steps(self.simplex, tile, None))
        return len(tile.points)


@pytest.fixture(scope="module")
def surveyed():
    return Surveyed(generate("dense", seed=1, rows=60, columns=120, case=2))


def test_the_forecast_is_of_the_right_size_and_ends_at_nothing(surveyed):
    tile = surveyed.tile()
    assert len(tile.points) < surveyed.total / 8
    assert surveyed.total / 2 < sum(forecast(tile, None).values()) < surveyed.total * 2
    surveyed.cells(tile)
    assert forecast(tile, None) == {}


def test_cells_out_of_focus_are_no_load(surveyed):
    assert forecast(surveyed.tile(), lambda _: False) == {}


@pytest.mark.parametrize("share", [Fraction(1, 5), Fraction(1, 2), Fraction(4, 5)])
def test_a_seam_cuts_off_the_share_that_is_asked_for(surveyed, share):
    tile = surveyed.tile()
    wall = shortest_seam(tile, share, forecast(tile, None), 4, Fraction(3, 5))
    inside, rest = map(surveyed.cells, split(tile, wall))
    assert abs(Fraction(inside, inside + rest) - share) < Fraction(1, 8)
    assert inside + rest < surveyed.total * Fraction(11, 10)


def test_no_worker_gets_much_more_than_its_share(surveyed):
    loads = [0] * 4
    for tile in plan(surveyed.tile(), None, len(loads), Grain(fewest_cells=20)):
        loads[loads.index(min(loads))] += surveyed.cells(tile)
    assert max(loads) < Fraction(7, 5) * surveyed.total / len(loads)


def test_when_all_workers_are_busy_only_a_bulky_tile_is_cut(surveyed):
    assert len(plan(surveyed.tile(), None, 0, Grain())) == 1
    assert len(plan(surveyed.tile(), None, 0, Grain(most_vertices=100))) == 2


def test_a_tile_that_is_nearly_done_is_not_cut(surveyed):
    tile = surveyed.tile()
    for _ in steps(surveyed.simplex, tile, None):
        if len(tile.points) > surveyed.total - 50:
            break
    assert len(tile.unproven()) > Grain().fewest_unproven
    assert plan(tile, None, 2, Grain(most_vertices=100)) == [tile]


def test_a_tile_that_returns_unfinished_goes_before_those_that_wait():
    class InTurn(Executor):
        def submit(self, function, task):
            future, start = Future(), pickle.loads(task.tile)
            future.set_result(function(task))
            begun.append(bool(start.proofs))
            return future

    begun, problem = [], generate("dense", seed=1, rows=60, columns=120, case=2)
    grain = Grain(most_cells=100, fewest_cells=10, most_vertices=150)
    solve_parametric(Reduction(problem), Settings(executor=InTurn(), jobs=1, grain=grain))
    assert False in begun[begun.index(True) :]


@given(st.integers(1, 10**15), st.integers(1, 500))
def test_the_rounds_deal_the_whole_load_in_few_parts(load, fewest):
    sizes = rounds(load, Grain(fewest_cells=fewest))
    assert sum(sizes) == load
    assert min(sizes) >= min(load, fewest)
    assert len(sizes) < 30


@pytest.mark.parametrize("ends", [(0, "inf"), ("-inf", "inf"), (-1, 2)])
def test_tracks_that_are_found_ahead_give_the_very_same_result(ends):
    problem = generate("dense", seed=2, rows=20, columns=40, case=1)
    expected = solve(problem, range=ends)
    with ThreadPoolExecutor(1) as thread:
        assert solve(problem, range=ends, executor=thread, jobs=2) == expected
        settings = Settings(executor=thread, jobs=3, grain=Grain(seed=5, seconds=0))
        reduction = Reduction(replace(problem, range=expected.range))
        assert solve_parametric(reduction, settings) == expected


def test_a_task_leaves_the_collector_as_it_was_and_nothing_for_it_to_collect(surveyed):
    program, tile = map(pickle.dumps, (surveyed.simplex.program, surveyed.tile()))
    gc.collect()
    before = sum(isinstance(item, Vertex) for item in gc.get_objects())
    assert perform(Task(program, "hybrid", None, tile, 0, 0, None))
    assert sum(isinstance(item, Vertex) for item in gc.get_objects()) == before
    assert gc.isenabled()
