"""Small problems whose answers come from brute force on the definitions."""

import json
from pathlib import Path

import pytest

import exactpblp

CASES = Path(__file__).parent / "cases"
arithmetics = pytest.mark.parametrize("arithmetic", ["hybrid", "rational"])


def cases(folder):
    return pytest.mark.parametrize("path", sorted((CASES / folder).glob("*.pblp")), ids=_stem)


def _stem(path):
    return path.stem


def expected(path):
    return json.loads(path.with_suffix(".json").read_text())


def as_data(result):
    return json.loads(exactpblp.to_json(result))


def only(keys, items):
    return [{key: item[key] for key in keys} for item in items]


def check_parametric(path, **options):
    want = expected(path)
    at = [front["lambda"] for front in want["fronts"]]
    got = as_data(exactpblp.solve(exactpblp.read(path), at=at, **options))
    # A solution needed at one λ has no unique slope, so only the fronts record it.
    lasting = [s for s in got["solutions"] if any(lo != hi for lo, hi in s["intervals"])]
    assert got["status"] == want["status"]
    assert only(["base", "slope", "intervals"], lasting) == want["solutions"]
    keys = ["value", "belongs", "leaving", "entering", "ties"]
    assert only(keys, got["breakpoints"]) == want["breakpoints"]
    assert got["fronts"] == want["fronts"]


def check_decompose(path, **options):
    want, got = expected(path), as_data(exactpblp.decompose(exactpblp.read(path), **options))
    assert got["status"] == want["status"]
    assert [(c["image"], sorted(c["weights"])) for c in got["components"]] == [
        (c["image"], sorted(c["weights"])) for c in want["components"]
    ]


def check_lp(path, **options):
    want, got = expected(path), as_data(exactpblp.solve_lp(exactpblp.read(path), **options))
    assert (got["status"], got.get("value")) == (want["status"], want.get("value"))


@cases("parametric")
@arithmetics
@pytest.mark.parametrize("algorithm", ["weight-set", "enumeration"])
def test_parametric(path, algorithm, arithmetic):
    check_parametric(path, algorithm=algorithm, arithmetic=arithmetic)


@cases("general")
@arithmetics
def test_general(path, arithmetic):
    check_parametric(path, arithmetic=arithmetic)


@cases("decompose")
@arithmetics
def test_decompose(path, arithmetic):
    check_decompose(path, arithmetic=arithmetic)


@cases("lp")
@arithmetics
def test_lp(path, arithmetic):
    check_lp(path, arithmetic=arithmetic)


@pytest.mark.parametrize(
    ("folder", "check"),
    [
        ("parametric", check_parametric),
        ("general", check_parametric),
        ("decompose", check_decompose),
        ("lp", check_lp),
    ],
)
def test_outside_cases(reference, folder, check):
    paths = sorted((reference / "cases" / folder).glob("*.pblp"))
    assert paths
    for path in paths:
        check(path)
