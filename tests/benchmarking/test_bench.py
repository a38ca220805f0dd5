"""The counts and digests of the benchmark problems."""

import pytest

import exactpblp
from benchmarks.expected import observed, read_expected

QUICK = ["dense-20x40", "sparse-50x100", "assignment-20", "netlib-share2b", "ex10"]
SLOW = [
    "dense-50x100",
    "dense-100x200",
    "sparse-100x200",
    "assignment-40",
    "netlib-boeing2",
    "netlib-adlittle",
    "netlib-israel",
]


@pytest.mark.parametrize("case", [1, 2])
@pytest.mark.parametrize("name", QUICK + SLOW)
def test_counts_and_digests(request, reference, name, case):
    if name in SLOW and not request.config.getoption("--whole-bench"):
        pytest.skip("a slow problem: pass --whole-bench")
    folder = reference / "bench"
    result = exactpblp.solve(exactpblp.read(folder / f"{name}.vlp.gz", case=case))
    found, expected = observed(result, case), read_expected(folder)[name]
    assert found == {column: expected[column] for column in found}
