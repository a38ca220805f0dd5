"""What `compare` finds, on claims whose faults are known."""

import itertools
import json
import re
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from exactpblp import (
    InputError,
    Status,
    compare,
    decompose,
    example,
    generate,
    load,
    parse,
    solve,
    solve_lp,
)
from exactpblp.audit.matching import Matching, error

TIE = example("tie-case2")
IMAGES = [(0, 5, 5), (5, 10, 0), (15, 0, 2)]
TINY = Fraction(1, 10**9)
CLOSE = parse("minimize\n a: 1e-9 x + 5 z\n b: 1e-9 y - z\n st x + y + z = 1 end")


def causes(exact, claims, **options):
    found = compare(exact, claims, **options)
    assert tuple(found.reasons) == found.spurious
    return [str(reason.cause) for reason in found.reasons.values()]


@pytest.mark.parametrize("exact", [TIE, solve(TIE), decompose(TIE)], ids=type)
def test_missing_spurious_and_duplicated(exact):
    assert compare(exact, IMAGES[::-1]).agrees
    found = compare(exact, [(15, 0, 2.000001), (9, 9, 9), (5, 10, 0), (15, 0, 2)])
    assert not found.agrees
    assert (found.missing, found.spurious, found.duplicates) == (((0, 5, 5),), (1,), (3,))
    assert (found.matched, found.repeats) == (2, {3: 0})
    assert found.largest_error == Fraction(1, 2000001)


@pytest.mark.parametrize(
    ("claim", "tolerance", "matches"),
    [
        (("1e-6", 5, 5), "1e-6", True),
        ((Fraction(1, 10**6) + Fraction(1, 10**60), 5, 5), "1e-6", False),
        ((0, 10, 5), "1/2", True),  # Relative to the claim: |10 − 5| / 10.
        ((0, "10.000000000000000000001", 5), "1/2", False),
        ((0, 5, 5), 0, True),
        (("1e-400", 5, 5), 0, False),
    ],
)
def test_the_tolerance_is_decided_exactly(claim, tolerance, matches):
    assert compare(TIE, [claim], tolerance=tolerance).matched == matches


@pytest.mark.parametrize(
    ("claim", "cause"),
    [
        ((6, 11, 1), "dominated"),
        ((0, 6, 5), "dominated"),  # On the boundary, but only weakly efficient.
        ((0, 10**200, 5), "dominated"),
        ((10, 5, 1), "not-extreme"),  # On an edge.
        (("20/3", 5, "7/3"), "not-extreme"),  # Inside the facet.
        ((10, 5, "0.9999999"), "not-extreme"),
        ((10, 5, "0.9999"), "unattainable"),
        ((0, 0, 0), "unattainable"),
        ((-1, 99, 99), "unattainable"),
    ],
)
def test_why_a_point_is_spurious(claim, cause):
    assert causes(TIE, [claim]) == [cause]


@pytest.mark.parametrize("scale", [1, 10**400], ids=["small", "beyond floats"])
def test_the_reasons_follow_the_sense_at_any_size(scale):
    problem = parse(f"maximize\n a: x\n b: y\n st x + y <= {4 * scale} end")
    claims = [(a * scale, b * scale) for a, b in [(1, 1), (2, 2), (3, 3), (-1, 4)]]
    assert causes(problem, claims) == ["dominated", "not-extreme", "unattainable", "dominated"]


def test_the_reasons_follow_the_ordering_cone():
    # The cone of (1, 0) and (−1, 1) makes (2, 0) better than (0, 2), and (2, 0) + (1, 0) worse.
    text = "p vlp min 1 2 2 2 2 cone 2 3\na 1 1 1\na 1 2 1\no 1 1 1\no 2 2 1\n"
    text += "k 1 1 1\nk 1 2 -1\nk 2 2 1\ni 1 s 2\nj 1 l 0\nj 2 l 0\ne\n"
    problem = parse(text, format="vlp")
    assert compare(problem, [(2, 0)]).agrees
    claims = [(0, 2), (-5, 8), (3, 0), (0, 1)]
    assert causes(problem, claims) == ["dominated"] * 3 + ["unattainable"]


@pytest.mark.parametrize(
    ("rest", "cause"),
    [
        ("st x + y <= -1", "unattainable"),
        ("st x - y <= 1\n bounds\n x free\n y free", "dominated"),
        ("st x + y >= 1\n bounds\n x free\n y free", "no-vertex"),
    ],
)
def test_without_extreme_images_only_no_claim_agrees(rest, cause):
    problem = parse(f"minimize\n a: x\n b: y\n {rest}\n end")
    assert compare(problem, []).agrees
    assert causes(problem, [(0, 1)]) == [cause]


def test_the_reasons_on_a_larger_problem():
    result = decompose(generate("dense", seed=1))
    images = [component.image for component in result.components]
    middles = [
        [(a + b) / 2 for a, b in zip(first.image, second.image, strict=True)]
        for first, second in itertools.combinations(result.components, 2)
        if sum(all(w) for w in set(first.weights) & set(second.weights)) == 2
    ]
    assert set(causes(result, middles, tolerance=0)) == {"not-extreme"}
    for shift, cause in (Fraction(1, 10**40), "dominated"), (Fraction(-1, 10**40), "unattainable"):
        moved = [[y + shift for y in point] for point in images + middles]
        assert causes(result, moved, tolerance=0) == [cause] * len(moved)


def test_why_a_breakpoint_is_spurious():
    found = compare(TIE, [0, 1, 2, -1])
    assert (found.subject, found.missing) == ("breakpoints", ((5,),))
    assert causes(TIE, [0, 1, 2, -1]) == ["end-of-range", "no-change", "out-of-range"]


def test_an_irrational_breakpoint_is_matched_exactly():
    golden = solve(example("golden"))
    assert compare(golden, ["1.6180339887498948482045868"], tolerance="1e-25").agrees
    found = compare(golden, ["1.6180339887498948482045868"], tolerance="1e-26")
    assert '{"polynomial": ["1", "-1", "-1"], "root": 1}' in found.to_json()
    assert "(1 + √5)/2" in str(found)


def test_points_closer_than_the_tolerance_are_not_guessed_at():
    found = compare(CLOSE, [(0, 0), (5, -1)])
    assert (found.matched, len(found.missing), found.spurious) == (2, 1, ())
    assert found.ambiguous == ((((0, TINY), (TINY, 0)), (0,)),)
    assert "too close together" in str(found)
    assert "Missing" not in str(found)
    sharp = compare(CLOSE, [(0, TINY), (5, -1)], tolerance="1e-12")
    assert (sharp.missing, sharp.ambiguous) == (((TINY, 0),), ())


def test_the_json_keeps_its_format():
    found = compare(CLOSE, [(0, 0), (5, -1), (9, 9), ("5.000001", -1)])
    stored = Path(__file__).parent / "comparison-version-1.json"
    assert json.loads(stored.read_text()).items() <= json.loads(found.to_json()).items()
    # The first release did not save the claims themselves.
    loaded = load(stored)
    assert (loaded.spurious, loaded.missing, loaded.claims) == (found.spurious, found.missing, ())
    assert str(loaded).splitlines()[:2] == str(found).splitlines()[:2]


points = st.lists(st.tuples(*[st.integers(0, 4).map(lambda k: Fraction(k, 4))] * 2), max_size=5)


@given(points.map(set).map(sorted), points)
def test_no_matching_has_more_pairs(exact, claims):
    tolerance = Fraction(1, 4)
    matching = Matching(exact, claims, tolerance)

    def most(c, free):
        if c == len(claims):
            return 0
        near = [e for e in free if error(claims[c], exact[e]) <= tolerance]
        return max([most(c + 1, free), *(1 + most(c + 1, free - {e}) for e in near)])

    assert len(matching.exact_of) == most(0, set(range(len(exact))))
    assert matching.claim_of == {e: c for c, e in matching.exact_of.items()}
    assert all(error(claims[c], exact[e]) <= tolerance for c, e in matching.exact_of.items())


@pytest.mark.parametrize(
    ("exact", "claims", "options", "cause"),
    [
        (TIE, [], {"tolerance": -1}, "at least 0 and below 1"),
        (TIE, [], {"tolerance": "nan"}, "bad tolerance"),
        (TIE, [], {"decimal": ";"}, "the decimal mark is"),
        (TIE, 5, {}, "a file or a list"),
        (TIE, [(1, 2)], {}, "claim 0 has 2 numbers"),
        (TIE, [(1, 2, 3), 4], {}, "claim 1 has 1 numbers"),
        (TIE, [(1, 2, 3, 4)], {}, "have 4 coordinates, but the images 3"),
        (TIE, [(1, 2, float("nan"))], {}, "claim 0: "),
        ("tie.pblp", [], {}, "a problem, or a result"),
        (solve_lp(parse("min x st x >= 1 end")), [], {}, "not LPResult"),
        (solve(TIE, range=(0, "1/2")), IMAGES, {}, "does not hold all the images"),
        (replace(solve(TIE), status=Status.STOPPED), [1], {}, "partial"),
        (replace(decompose(TIE), status=Status.STOPPED), IMAGES, {}, "partial"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_arguments_are_named(exact, claims, options, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        compare(exact, claims, **options)
