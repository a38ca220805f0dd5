"""Certified results as JSON data, and ways to make them claim something false."""

import json
from fractions import Fraction
from pathlib import Path

from hypothesis import strategies as st

import exactpblp
from exactpblp import check
from exactpblp.rationals import format_rational, parse_rational
from exactpblp.testing import parametric_problems, problems

CASES = Path(__file__).parents[1] / "cases"
SAMPLES = Path(__file__).parents[1] / "samples"
TINY = Fraction(1, 10**40)
WORDS = {
    "kind": ["solve", "decompose", "lp"],
    "status": ["optimal", "infeasible", "unbounded", "stopped"],
    "reason": ["no-optimum", "no-extreme-image"],
    "belongs": ["before", "after", "both", "neither"],
}
# These have many true values, so that a change need not make them false.
WITNESSES = {"certificate", "x", "duals", "ray", "farkas", "lambda"}


def any_problems(**options):
    plain = st.sampled_from([3, 1, 2, 4, 5]).flatmap(lambda q: problems(q, **options))
    return st.one_of(parametric_problems(**options), plain)


def answer(problem, **options):
    if problem.parametric:
        return exactpblp.solve(problem, at=[0, 1, "5/2"], certificate=True, **options)
    call = exactpblp.solve_lp if len(problem.objectives) == 1 else exactpblp.decompose
    return call(problem, certificate=True, **options)


def as_data(result):
    """Without the fingerprint, so that the hash is not what catches a change."""
    data = json.loads(exactpblp.to_json(result))
    del data["fingerprint"]
    return data


def certified(case):
    return as_data(answer(exactpblp.read(CASES / f"{case}.pblp")))


def failure(data):
    """The claim that is not proven, or None."""
    try:
        check.check(data)
    except check.Rejected as rejection:
        return str(rejection)
    return None


def moved(number, step=TINY):
    return format_rational(1 / TINY if number == "inf" else parse_rational(number) + step)


def places(value, skipped=(), path=()):
    """Yield the path to every part of JSON data, and that part."""
    yield path, value
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            if key not in skipped:
                yield from places(value[key], skipped, (*path, key))


def changed(data, path, value):
    """A copy with another value at the end of the path."""
    if not path:
        return value
    copy = data.copy()
    copy[path[0]] = changed(data[path[0]], path[1:], value)
    return copy


def falsehoods(data):
    """Yield a path and a false value for it, for every claim that has only one true value."""
    solutions = range(len(data.get("solutions", ())))
    skipped = WITNESSES | {"format", "version"}
    for path, value in places(data, skipped):
        key = path[-1] if path else None
        if key in WORDS:
            yield from ((path, word) for word in WORDS[key] if word != value)
        elif isinstance(value, bool):
            yield path, not value
        elif isinstance(value, int):
            yield from ((path, other) for other in (value + 1, value - len(solutions)))
        elif isinstance(value, str) and path[0] in ("objectives", "variables", "constraints"):
            yield path, value + "'"
        elif isinstance(value, str):
            yield from ((path, moved(value, step)) for step in (TINY, -TINY))
        elif isinstance(value, list) and path not in (("fronts",), ("directions",)):
            yield from ((path, value[:i] + value[i + 1 :]) for i in range(len(value)))
            if value:
                yield path, [*value, value[-1]]
            if key in ("leaving", "entering"):
                yield from ((path, sorted([*value, i])) for i in solutions if i not in value)
            if key == "ties":
                yield path, [*value, [0, len(solutions) - 1]]
    for key in ("solutions", "components"):
        items = data.get(key, [])
        for i in range(1, len(items)):
            yield (key, i, "x"), items[i - 1]["x"]
            yield (key,), [*items[: i - 1], items[i], items[i - 1], *items[i + 1 :]]
