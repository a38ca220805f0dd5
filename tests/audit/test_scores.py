"""`score` and `sample`, against stored answers, the definitions and moocore."""

import json
import math
import warnings
from fractions import Fraction
from itertools import pairwise, product
from pathlib import Path

import moocore
import numpy as np
import pandas as pd
import pytest
from commanding import command, refusal
from hypothesis import assume, given
from hypothesis import strategies as st

from exactpblp import (
    InputError,
    InputWarning,
    compare,
    decompose,
    example,
    from_arrays,
    load,
    nondominated,
    parse,
    sample,
    save,
    score,
    solve,
    solve_lp,
)
from exactpblp.audit.fronts.finite import FiniteFront
from exactpblp.testing import parametric_problems, problems

CASES = sorted((Path(__file__).parents[1] / "cases" / "score").glob("*.pblp"))
LINE = parse("minimize\n a: x\n b: y\nsubject to\n x + y >= 4\nend")
TRIANGLE = parse("minimize\n a: x\n b: y\n c: z\nsubject to\n x + y + z >= 1\nend")
# Its nondominated points are (9, 0) and (0, 9), and the unsupported (4, 4) and (5, 2).
CHOICE = from_arrays(
    [[9, 4, 0, 5, 3], [0, 4, 9, 2, 3]], [[1] * 5], row_upper=1, integer=True, sense="max"
)


@pytest.mark.parametrize("path", CASES, ids=lambda path: path.stem)
def test_a_stored_case(path, tmp_path):
    expected = json.loads(path.with_suffix(".json").read_text())
    options = "--tolerance", 0, "--json", "--reference", ",".join(expected["reference"])
    saved = tmp_path / "front.json"
    command("nondominated", path, "-o", saved)
    for exact in (path, saved):
        run = command("score", exact, path.with_suffix(".csv"), *options)
        assert run.exit_code == 1
        assert expected.items() <= json.loads(run.stdout).items()


def points(q, least=1):
    coordinate = st.integers(0, 12).map(lambda k: Fraction(k, 2))
    return st.lists(st.tuples(*[coordinate] * q), min_size=least, max_size=25)


@given(st.integers(2, 5).flatmap(lambda q: st.tuples(points(q), points(q))))
def test_the_indicators_of_finite_sets_are_moocore_s(sets):
    front, claims = sets
    q = len(front[0])
    ours, reference = FiniteFront(front, q), (Fraction(5),) * q
    theirs = np.array(front, float)
    # Halves are exact in floating point, and so are these volumes.
    assert ours.hypervolume(reference) == moocore.hypervolume(theirs, ref=[5] * q)
    assert ours.epsilon(claims) == moocore.epsilon_additive(np.array(claims, float), ref=theirs)


def test_epsilon_is_exact_where_floats_see_a_tie():
    tiny, huge = Fraction(1, 10**40), Fraction(10**400)
    front = [(Fraction(k), huge - k) for k in range(4)]
    claims = [(a + 1 + (a == 2) * tiny, b + 1) for a, b in front]
    assert FiniteFront(front, 2).epsilon(claims) == 1 + tiny


def attainable(problem, claim):
    limits = {f.name: value for f, value in zip(problem.objectives, claim, strict=True)}
    return solve_lp(problem, weights=[1] * len(claim), limits=limits)


@given(st.integers(2, 4).flatmap(lambda q: problems(q, max_variables=4)), st.data())
def test_verdicts_on_a_continuous_front_are_those_of_an_lp(problem, data):
    result = decompose(problem)
    assume(result.components)
    images = st.sampled_from([c.image for c in result.components])
    shifts = st.tuples(*[st.sampled_from([0, 0, 0, 1, -1])] * len(result.objectives))
    claims = [
        tuple((a + b) / 2 + s for a, b, s in zip(*data.draw(parts), strict=True))
        for parts in [st.tuples(images, images, shifts)] * 4
    ]
    for claim, verdict in zip(claims, unwarned_score(result, claims).verdicts, strict=True):
        best = attainable(problem, claim)
        expected = "nondominated" if best.image == claim else "dominated"
        assert verdict == ("unattainable" if best.status == "infeasible" else expected)


def unwarned_score(exact, claims, **options):
    with warnings.catch_warnings(action="ignore", category=InputWarning):
        return score(exact, claims, tolerance=0, **options)


@given(st.integers(2, 3).flatmap(lambda q: problems(q, bounded=True, max_variables=4)))
def test_a_fine_sample_comes_near_the_continuous_indicators(problem):
    result = decompose(problem)
    assume(result.components)
    claims = sample(result, 40)
    found = unwarned_score(result, claims)
    assert set(found.verdicts) == {"nondominated"}
    # Improved by ε, the claims dominate the whole front, and so a larger volume.
    signs = [1 if sense == "min" else -1 for sense in result.senses]
    improved = [
        [s * float(y) - float(found.epsilon) for s, y in zip(signs, c, strict=True)] for c in claims
    ]
    corner = [s * float(r) for s, r in zip(signs, found.reference, strict=True)]
    most = moocore.hypervolume(improved, ref=corner)
    assert found.hypervolume.claimed <= found.hypervolume.exact <= most * (1 + 1e-9)


@given(parametric_problems(any_range=False, max_variables=4), st.sampled_from([0, "1/2", 3]))
def test_a_parametric_result_scores_as_its_problem_does(problem, at):
    result = solve(problem)
    assume(result.at(at))
    claims = [(a + 1, b - 1) for a, b in result.at(at)] + result.at(at)[:1]
    assert unwarned_score(result, claims, at=at) == unwarned_score(problem, claims, at=at)


def test_the_volume_under_a_front_is_cut_at_the_reference():
    for corner, volume in [
        ((1, 1, 1), "5/6"),
        (("1/2",) * 3, "1/48"),
        ((1, 1, 0), 0),
        ((2, 2, 2), "47/6"),
    ]:
        assert score(TRIANGLE, [], reference=corner).hypervolume == (0, Fraction(volume))


def test_an_unbounded_front_has_a_volume_but_no_epsilon():
    problem = parse("minimize\n a: - x\n b: x\nend")
    found = score(problem, [(0, 0)], reference=(1, 3))
    assert (found.hypervolume, found.epsilon) == ((3, Fraction(15, 2)), math.inf)


def test_the_tolerance_softens_verdicts_but_not_indicators():
    claims = [(1, 3 - 1e-9), (-1e-9, 9), (1, 3.001), (1, 2.999)]
    found = score(LINE, claims, reference=(2, 4))
    assert found.verdicts == ("nondominated", "dominated", "dominated", "unattainable")
    assert found.hypervolume.claimed == 1 + Fraction(1, 10**9)


def test_a_claim_near_a_nondominated_point_counts_though_a_weak_facet_is_nearer():
    near, far = (0, "4.01"), (0, "4.1")
    assert score(LINE, [near, far], tolerance="0.01").verdicts == ("nondominated", "dominated")


def test_the_default_reference_is_stated():
    found = score(CHOICE, [(9, 0), (4, 4), (3, 3)])
    assert (found.reference, found.share) == ((Fraction(-9, 10),) * 2, Fraction(1, 2))
    assert "Reference point: (-9/10, -9/10), by default" in str(found)


def test_arrays_and_frames():
    frame = pd.DataFrame({"b": [3.0], "a": [1.0]})
    for claims in (np.array([[1.0, 3.0]]), np.array([1.0, 3.0]), frame):
        assert score(LINE, claims).claims == ((1, 3),)
    with pytest.warns(InputWarning, match="negate this column"):
        score(CHOICE, -np.array([[9, 0], [0, 9]]))


def test_every_claim_on_an_infeasible_problem_is_unattainable():
    found = score(parse("min\n x\n y\nst\n x + y <= -1\nend"), [(1, 1)])
    assert (found.verdicts, found.hypervolume, found.attainable) == (
        ("unattainable",),
        (0, 0),
        False,
    )


@pytest.mark.parametrize(
    ("exact", "options", "message"),
    [
        (lambda: example("tie-case2"), {}, "give a value with --at"),
        (lambda: LINE, {"at": 1}, "contain no λ"),
        (lambda: LINE, {"reference": (1, 2, 3)}, "needs 2 numbers"),
        (lambda: decompose(CHOICE), {}, "only the extreme supported points"),
        (lambda: decompose(LINE, time_limit=0), {}, "stopped"),
        (lambda: parse("max\n x\n y\nend"), {}, "unbounded"),
        (lambda: solve_lp(LINE, weights=(1, 1)), {}, "not PlanResult"),
    ],
)
def test_refusals(exact, options, message):
    with pytest.raises(InputError, match=message):
        score(exact(), [(1, 1)], **options)


def test_a_score_is_saved_loaded_and_drawn(tmp_path):
    found = score(TRIANGLE, [(1, 0, 0), (1, 1, 1), (0, 0, 0)])
    save(found, path := tmp_path / "score.json")
    assert load(path) == found
    assert found.edges == ((0, 1), (0, 2), (1, 2))
    assert command("plot", path, "-o", tmp_path / "score.svg").exit_code == 0
    assert "unattainable claim" in (tmp_path / "score.svg").read_text()
    assert "no page" in refusal("plot", path, "-o", tmp_path / "score.html")


def test_a_sample_is_spread_evenly():
    places = np.array(sample(TRIANGLE, 100), float)
    distances = np.linalg.norm(places[:, None] - places[None], axis=2) + 9 * np.eye(100)
    grid = (
        np.array([(a, b, 20 - a - b) for a, b in product(range(21), repeat=2) if a + b <= 20]) / 20
    )
    largest_hole = np.linalg.norm(grid[:, None] - places[None], axis=2).min(axis=1).max()
    assert largest_hole <= 1.5 * distances.min()
    assert {b[0] - a[0] for a, b in pairwise(sample(LINE, 9))} == {Fraction(1, 2)}
    assert sample(CHOICE, 9) == [(0, 9), (4, 4), (5, 2), (9, 0)]


def test_the_model_decides_claims_inside_the_hull():
    claims = [(9, 0), (0, 9), (4, 4), (5, 2.0000000001), (3, 3), (4, "4.5")]
    found = compare(CHOICE, claims)
    assert (found.not_extreme, found.not_extreme_checked, found.agrees) == ((2, 3), True, False)
    assert [found.reasons[i].cause for i in (4, 5)] == ["dominated", "unattainable"]
    assert compare(CHOICE, claims[:4]).agrees


def test_without_the_model_another_claim_shows_a_dominated_claim():
    found = compare(decompose(CHOICE), [(9, 0), (0, 9), (4, 4), (3, 3)])
    assert (found.not_extreme, found.reasons[3].cause, found.agrees) == ((2,), "dominated", False)
    assert "not checked" in str(found)


def test_a_whole_set_is_compared_point_by_point():
    found = compare(nondominated(CHOICE), [(9, 0), (0, 9), (4, 4), (3, 3)])
    assert (found.missing, found.reasons[3].cause) == (((5, 2),), "dominated")
    assert compare(nondominated(LINE), [(0, 4), (4, 0)]).agrees


def test_spurious_claims_on_the_front_of_an_lp_lead_to_score():
    assert "use score" in str(compare(LINE, [(0, 4), (1, 3), (4, 0)]))
    assert "use score" not in str(compare(LINE, [(0, 4), (1, 3), (3, 3), (4, 0)]))


@pytest.mark.parametrize("at", [0, 1, 3, 5])
def test_a_result_with_lambda_in_the_constraints_scores_as_its_problem_does(at):
    problem = parse("min\n a: x - z\n b: y + 3 z\nst\n x + 2 y >= 2 + lambda\n x + y <= 3\nend")
    claims = [(1, 2), (0, 3), (-1, 5)]
    assert score(solve(problem), claims, at=at) == score(problem, claims, at=at)


def test_an_answer_within_a_gap_is_no_ground_truth():
    with pytest.raises(InputError, match="within a gap"):
        score(decompose(LINE, gap="1/10"), [(1, 3)])
