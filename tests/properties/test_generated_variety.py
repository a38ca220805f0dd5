"""The strategies really give the hard cases, as the oracle sees them. Run with -s for counts."""

import math
from collections import Counter

import pytest
from hypothesis import given, settings
from oracle.cones import dot, generators, negated, primitive
from oracle.feasible import half_spaces, points_and_rays, ranges
from oracle.orderings import UpperImage
from oracle.surds import Surd
from oracle.sweep import Sweep
from vanishing import vanishing_rays

from exactpblp.testing import hard_numbers, parametric_problems, problems


def features_of_answer(problem):
    oracle = Sweep(problem)
    kinds = {point.belongs for point in oracle.breakpoints}
    statuses = {oracle.status, oracle.reason}
    return {
        **{kind: kind in kinds for kind in ("before", "after", "both", "neither")},
        **{s: s in statuses for s in ("optimal", "infeasible", "no-optimum", "no-extreme-image")},
        "a tie": any(point.ties for point in oracle.breakpoints),
        "a tie not of kind both": any(p.ties and p.belongs != "both" for p in oracle.breakpoints),
        "a lone front at 0": any(value == 0 for value, _ in oracle.lone),
        "a lone front past 0": any(value > 0 for value, _ in oracle.lone),
        "0 has a set of its own": next(oracle.pieces())[1] == 0,
        "solutions and rays": bool(oracle.intervals and oracle.rays),
        "five solutions or more": len(oracle.intervals) >= 5,
    }


def features_of_general_slopes(problem):
    oracle = Sweep(problem)
    points, (lower, upper) = oracle.breakpoints, problem.range
    kinds = {point.belongs for point in points}
    return {
        **{kind: kind in kinds for kind in ("before", "after", "both", "neither")},
        "an irrational breakpoint": any(isinstance(p.value, Surd) for p in points),
        "several intervals": any(len(spans) > 1 for spans in oracle.intervals.values()),
        "nothing leaves": any(p.entering and not p.leaving for p in points),
        "nothing leaves or enters": any(not p.leaving and not p.entering for p in points),
        "a lone front": bool(oracle.lone),
        "a negative breakpoint": any(p.value < 0 for p in points),
        "the halves join at a breakpoint": (lower, upper) == (-math.inf, math.inf)
        and any(p.value == 0 for p in points),
        "a front in a range of one value": lower == upper and oracle.status == "optimal",
    }


def features_of_isolated_values(problem):
    oracle = Sweep(problem)
    return {
        "a lone point beside lasting ones": bool(oracle.lone and oracle.intervals),
        "a lone point where the halves join": problem.range == (-math.inf, math.inf)
        and any(value == 0 for value, _ in oracle.lone),
    }


def features_of_cone(problem):
    oracle, cone = UpperImage(problem), problem.cone
    ordering = set(map(primitive, oracle.ordering))
    return {
        **{s: s in (oracle.status, oracle.reason) for s in ("no-optimum", "no-extreme-image")},
        "a dual cone": cone.dual,
        "a duality parameter": cone.interior is not None,
        "more facets than objectives": len(generators(3, oracle.ordering)[1]) > 3,
        "a direction from a ray": not ordering.issuperset(oracle.directions),
        "three vertices or more": len(oracle.vertices) >= 3,
    }


def features_of_polyhedron(problem):
    points, rays = points_and_rays(problem)
    n, sides = len(problem.variables), set(half_spaces(problem))
    facing = [h for h in sides if any(h[:n]) and negated(h) not in sides]
    bounds = [(lower, upper) for _, lower, upper in ranges(problem)]
    return {
        "a degenerate vertex": any(sum(dot(h, (*x, 1)) == 0 for h in facing) > n for x in points),
        "a ray": bool(rays),
        "a line": any(negated(ray) in rays for ray in rays),
        "no rows": not problem.constraints,
        "an empty row": any(not row.terms for row in problem.constraints),
        "a singleton row": any(len(row.terms) == 1 for row in problem.constraints),
        "a range": any(None not in pair and pair[0] < pair[1] for pair in bounds[n:]),
        "an equation": any(None not in pair and pair[0] == pair[1] for pair in bounds[n:]),
        "a free variable": (None, None) in bounds[:n],
        "a fixed variable": any(None not in pair and pair[0] == pair[1] for pair in bounds[:n]),
        "crossed bounds": any(None not in pair and pair[0] > pair[1] for pair in bounds),
        "a maximum": any(f.sense == "max" for f in problem.objectives),
    }


def features_of_numbers(problem):
    numbers = {abs(a) for f in problem.objectives for _, a in f.base.terms}
    moderate = [a for a in numbers if 1 <= a <= 10]
    return {
        "too large for a float": any(a > 10**309 for a in numbers),
        "too small for a float": any(a * 10**325 < 1 for a in numbers),
        "equal only as floats": len(set(map(float, moderate))) < len(moderate),
    }


@pytest.mark.parametrize(
    ("strategy", "features", "draws"),
    [
        (parametric_problems(), features_of_answer, 600),
        (
            parametric_problems("general", any_range=True, max_constraints=1),
            features_of_general_slopes,
            600,
        ),
        (vanishing_rays(), features_of_isolated_values, 250),
        (problems(3, cone=True, max_variables=4, max_constraints=2), features_of_cone, 150),
        (problems(1), features_of_polyhedron, 400),
        (problems(3, coefficients=hard_numbers()), features_of_numbers, 100),
    ],
    ids=["answers", "general", "isolated", "cones", "polyhedra", "numbers"],
)
def test_each_feature_occurs(strategy, features, draws):
    sample = set()

    @settings(max_examples=draws, derandomize=True, database=None)
    @given(strategy)
    def collect(problem):
        sample.add(problem)

    collect()
    counts = Counter()
    for problem in sample:
        counts.update({name: int(present) for name, present in features(problem).items()})
    print(f"\n{len(sample)} distinct problems:", dict(counts))
    assert [name for name, count in counts.items() if count == 0] == []
