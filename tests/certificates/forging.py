"""Certified results as JSON data, and ways to make them claim something false."""

import json
from dataclasses import replace
from fractions import Fraction
from itertools import product
from pathlib import Path

from hypothesis import strategies as st

import exactpblp
from exactpblp import check
from exactpblp.exact.rationals import format_rational, parse_rational
from exactpblp.results.compact import compact_lines
from exactpblp.results.storage import pieces_of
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
NUMERIC = {"base", "slope", "image", "images", "weight", "weights", "value", "intervals", "idle"}
# These have many true values, so that a change need not make them false.
WITNESSES = {"certificate", "x", "duals", "ray", "farkas", "lambda", "interior", "conflict"}


def any_parametric(**options):
    kinds = st.sampled_from([{}, {"case": "general"}, {"case": "general"}, {"objectives": 1}])
    return st.tuples(kinds, st.booleans()).flatmap(
        lambda drawn: parametric_problems(**drawn[0], any_range=drawn[1], **options)
    )


def any_problems(**options):
    plain = st.sampled_from([3, 1, 2, 4, 5]).flatmap(lambda q: problems(q, **options))
    coned = st.sampled_from([3, 1, 2, 4]).flatmap(lambda q: problems(q, cone=True, **options))
    return st.one_of(any_parametric(**options), any_parametric(**options), plain, coned)


def answer(problem, **options):
    if problem.parametric:
        lower, upper = problem.range
        at = [value for value in (-1, 0, 1, Fraction(5, 2)) if lower <= value <= upper]
        return exactpblp.solve(problem, at=at, certificate=True, **options)
    single = len(problem.objectives) == 1 and not problem.cone
    call = exactpblp.solve_lp if single else exactpblp.decompose
    return call(problem, certificate=True, **options)


def compact_text(result):
    return "".join(pieces_of(result, compact=True))


def as_data(result):
    """Without the fingerprint, so that the hash is not what catches a change."""
    data = json.loads(exactpblp.to_json(result))
    del data["fingerprint"]
    return data


def certified(case, **changes):
    return as_data(answer(replace(exactpblp.read(CASES / f"{case}.pblp"), **changes)))


def program_of(data):
    stated = data["certificate"]["problem"]
    return check.Program(check.read_problem(stated, *stated.keys() & {"range", "cone"}))


def self_contained(data):
    """A copy whose certificate has its own x for each cell, so that no solution is missed there."""
    certificate = json.loads(json.dumps(data["certificate"]))
    program = program_of(data)
    listed = [item["x"] for item in data.get("solutions", data.get("components", []))]
    points = {program.image(program.values(check.named(x))): x for x in listed}
    for envelope in certificate.get("envelopes", ()):
        for cell in envelope["cells"]:
            if "image" in cell:
                cell["x"] = points[tuple(map(parse_rational, cell.pop("image")))]
    return data | {"certificate": certificate}


def failure(data, both_forms=True):
    """The claim that is not proven, or None. The compact form of the data must fare the same."""
    message = rejection(data)
    if both_forms:
        head = {"format": check.FORMAT, "version": 1}
        text = "".join(compact_lines(with_fractions(head | data)))
        assert (rejection(check.parse(text)) is None) == (message is None)
    return message


def rejection(data):
    try:
        check.check(data)
    except check.Rejected as error:
        return str(error)
    return None


def with_fractions(value, numeric=False):
    """Turn the numbers of claims and vertices into fractions, which the compact form defines."""
    if isinstance(value, dict):
        return {key: with_fractions(item, key in NUMERIC) for key, item in value.items()}
    if isinstance(value, list):
        return [with_fractions(item, numeric) for item in value]
    is_number = numeric and isinstance(value, str) and check.NUMBER.fullmatch(value)
    return Fraction(value) if is_number and str(Fraction(value)) == value else value


def moved(number, step=TINY):
    far = {"inf": 1 / TINY, "-inf": -1 / TINY}
    return format_rational(far.get(number) or parse_rational(number) + step)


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
        elif key == "root":
            yield path, 1 - value
        elif isinstance(value, int):
            yield from ((path, other) for other in (value + 1, value - len(solutions)))
        elif isinstance(value, str) and path[0] in ("objectives", "variables", "constraints"):
            yield path, value + "'"
        elif isinstance(value, str) and path[0] == "senses":
            yield path, "max" if value == "min" else "min"
        elif isinstance(value, str):
            steps = (1, -1) if "polynomial" in path else (TINY, -TINY)
            yield from ((path, moved(value, step)) for step in steps)
        elif isinstance(value, list) and path not in (("fronts",), ("directions",)):
            yield from ((path, value[:i] + value[i + 1 :]) for i in range(len(value)))
            if value:
                yield path, [*value, value[-1]]
            if key in ("leaving", "entering"):
                yield from ((path, sorted([*value, i])) for i in solutions if i not in value)
            if key == "ties":
                yield path, [*value, [0, len(solutions) - 1]]
    ends = [end for item in data.get("solutions", ()) for pair in item["intervals"] for end in pair]
    finite = [end for i, end in enumerate(ends) if end not in ("inf", "-inf", *ends[:i])]
    for i, end in product(solutions, finite):
        for key, extra in (("idle", end), ("intervals", [end, end])):
            if extra not in (items := data["solutions"][i][key]):
                yield from (
                    (("solutions", i, key), new) for new in ([extra, *items], [*items, extra])
                )
    for key in ("solutions", "components"):
        items = data.get(key, [])
        for i in range(1, len(items)):
            yield (key, i, "x"), items[i - 1]["x"]
            yield (key,), [*items[: i - 1], items[i], items[i - 1], *items[i + 1 :]]
