"""Integer models whose answers come from enumeration, or from published nondominated sets."""

import pytest
from test_cases import CASES, check_decompose, check_parametric

from benchmarks.expected import observed, read_expected
from exactpblp import decompose, read, solve, verify

PATHS = sorted((CASES / "integer").glob("*/*.pblp"))
CHECKS = {"parametric": (check_parametric, solve), "decompose": (check_decompose, decompose)}


@pytest.mark.parametrize("path", PATHS, ids=lambda path: path.stem)
def test_the_answer_and_its_certificate(path):
    check, call = CHECKS[path.parent.name]
    check(path)
    result = call(problem := read(path), certificate=True)
    assert "integer variables" in verify(result, problem)
    assert result.version == 2
    if len(problem.variables) < 16:
        rational = call(problem, arithmetic="rational", certificate=True)
        assert verify(rational, problem).startswith("Verified")
        assert rational.fingerprint == result.fingerprint


@pytest.mark.parametrize("case", [1, 2])
def test_published_instances(reference, request, case):
    folder = reference / "bench" / "integer"
    for name, row in read_expected(folder).items():
        if int(row["images"]) < 40 or request.config.getoption("--whole-bench"):
            result = solve(read(folder / f"{name}.pblp", case=case))
            assert observed(result, case).items() <= row.items(), name
