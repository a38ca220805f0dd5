"""Ten objectives and more: the answer, its order, and a stop at any moment."""

import csv
from concurrent.futures import ThreadPoolExecutor
from itertools import count
from math import comb
from unittest.mock import Mock

import numpy as np
import pytest

import exactpblp
from exactpblp.backends.linear import LinearBackend
from exactpblp.deadline import Deadline, Stopped
from exactpblp.parallel import sharing
from exactpblp.weights.decomposition import begin, steps
from exactpblp.weights.region import Region
from exactpblp.weights.volume import open_share


def pairs(q):
    """The images are the 0-1 points with two ones."""
    return exactpblp.from_arrays(np.eye(q, dtype=int), [[1] * q], row_lower=2, upper=1)


def cross(q):
    """The images are the −eₖ. Each nonempty set of objectives, weighted equally, gives a facet."""
    return exactpblp.from_arrays(-np.eye(q, dtype=int), [[1] * q], row_upper=1)


def counts(result):
    return len(result.components), len({w for c in result.components for w in c.weights})


@pytest.mark.parametrize("arithmetic", ["hybrid", "rational"])
def test_counts_that_are_known(arithmetic):
    assert counts(exactpblp.decompose(cross(10), arithmetic=arithmetic)) == (10, 2**10 - 1)
    assert counts(exactpblp.decompose(pairs(12), arithmetic=arithmetic)) == (comb(12, 2), 25)


def test_weights_ascend_even_if_no_float_tells_them_apart():
    costs = np.array([[1, 0, 0, 2], [0, 1, 0, 2], [0, 0, 1, 0], [3, 1, 2, 0]], object) * 10**30
    problem = exactpblp.from_arrays(costs + np.arange(16).reshape(4, 4) % 3, [[1] * 4], row_lower=1)
    for component in exactpblp.decompose(problem).components:
        assert list(component.weights) == sorted(component.weights)


@pytest.mark.parametrize(("q", "rows", "divided"), [(5, 12, True), (7, 6, False)])
def test_workers_give_the_same_answer(q, rows, divided, monkeypatch):
    data = np.random.RandomState(1).randint(1, 99, (q + rows, 2 * rows))
    problem = exactpblp.from_arrays(-data[:q], data[q:], row_upper=1000)
    monkeypatch.setattr(sharing, "divide", spy := Mock(wraps=sharing.divide))
    with ThreadPoolExecutor(1) as executor:
        shared = exactpblp.decompose(problem, executor=executor, jobs=1)
    assert (shared.fingerprint, spy.called) == (exactpblp.decompose(problem).fingerprint, divided)


def test_a_stop_at_any_look_at_the_clock_leaves_a_true_result_and_checkpoint(tmp_path, monkeypatch):
    problem = pairs(6)
    whole = exactpblp.decompose(problem)
    true = {(c.image, c.weights) for c in whole.components}
    for looks in count(0, 3):
        clock, path = count(looks, -1), tmp_path / f"{looks}.checkpoint"

        def check(_, clock=clock):
            if next(clock) <= 0:
                raise Stopped

        with monkeypatch.context() as patch:
            patch.setattr(Deadline, "check", check)
            result = exactpblp.decompose(problem, checkpoint=path)
        assert {(c.image, c.weights) for c in result.components} <= true
        assert exactpblp.decompose(problem, checkpoint=path).fingerprint == whole.fingerprint
        if result.status != "stopped":
            break
    assert looks > counts(whole)[1]


@pytest.mark.filterwarnings("ignore::exactpblp.InputWarning")
@pytest.mark.parametrize("name", ["10-12-844-a", "10-12-857-a", "21-22-87-b"])
def test_published_counts(reference, name):
    folder = reference / "bench" / "many"
    table = csv.DictReader((folder / "published.tsv").read_text().splitlines(), delimiter="\t")
    row = next(row for row in table if row["name"] == name)
    result = exactpblp.decompose(exactpblp.read(folder / f"{name}.vlp.gz"), certificate=True)
    assert counts(result) == (int(row["images"]), int(row["facets"]))
    assert exactpblp.verify(result).startswith("Verified: optimal")


@pytest.mark.parametrize("size", [1, 10**400])
def test_the_proven_share_is_estimated_at_any_scale(size):
    problem = exactpblp.from_arrays(np.eye(8, dtype=object) * size, [[1] * 8], row_lower=1)
    oracle, never = LinearBackend(problem, "rational").oracle, Deadline()
    result = begin(oracle, Region.orthant(8), never)
    for _ in steps(oracle, result, never):
        pass
    del result.proofs[next(v for v in result.proofs if sum(v.weight) == 1)]
    assert open_share(result) == pytest.approx(7 / 8, abs=0.04)  # One cell lacks that vertex.
