"""Problems, results and errors that the first release pickled."""

import pickle
from dataclasses import replace
from pathlib import Path

from exactpblp import decompose, example, parse, solve, solve_lp, to_json, verify

STORED = pickle.loads((Path(__file__).parent / "samples" / "version-0.1.0.pickle").read_bytes())
TIE, GOLDEN = example("tie-case2"), example("golden")
SINGLE = parse("maximize x + y subject to cap: 3 x + 6 y <= 1 end")


def test_stored_problems_equal_new_ones_and_solve():
    assert STORED["problems"] == [TIE, GOLDEN, SINGLE]
    assert solve(STORED["problems"][1]) == solve(GOLDEN)


def test_stored_results_equal_new_ones_and_can_be_written():
    certified, *others, stopped = STORED["results"]
    new = [solve(TIE, at=[1]), solve(GOLDEN), decompose(TIE), solve_lp(SINGLE)]
    for old, result in zip([replace(certified, certificate=None), *others], new, strict=True):
        assert (old, to_json(old), str(old)) == (result, to_json(result), str(result))
    assert verify(certified, TIE).startswith("Verified")
    assert str(stopped).startswith("Stopped")


def test_a_stored_error():
    assert str(STORED["error"]) == "file, line 3: cause"
