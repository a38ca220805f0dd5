"""A verdict and a fingerprint say no more than what the answer determines."""

import io
import json

import pytest

from exactpblp import VerificationError, example, nondominated, parse, solve, verify


def test_at_a_single_lambda_the_fingerprint_ignores_which_solution_gives_an_image():
    texts = (
        "min f: x + lambda y \n g: z st x + y + z = 1 binary x y z end",
        "min f: lambda y + x \n g: z st z + y + x = 1 binary z y x end",
    )
    first, second = (nondominated(parse(t), range=(1, 1), certificate=True) for t in texts)
    assert first.at(1) == second.at(1) == [(0, 1), (1, 0)]
    assert first.fingerprint == second.fingerprint
    assert verify(first).startswith("Verified")
    assert verify(second).startswith("Verified")


def test_a_result_with_a_range_is_not_about_a_problem_without_lambda():
    result = solve(parse("min f: x st a: x >= 1 + lambda end"), range=(0, 0), certificate=True)
    data = json.loads(result.to_json())
    del data["certificate"]["problem"]["constraints"][0]["lower_slope"]
    with pytest.raises(VerificationError, match="only the result has λ"):
        verify(io.StringIO(json.dumps(data)), parse("min f: x st a: x >= 1 end"))


def test_with_lambda_a_gap_is_claimed_only_for_the_weights_of_some_lambda():
    verdict = verify(solve(example("golden"), gap="1/2", certificate=True))
    assert "At each weight w of a lambda in the range, a listed point" in verdict
    assert "nondominated in the lifted objectives" in verdict
