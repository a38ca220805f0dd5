"""Nondominated sets against their definitions, by brute force, each with its certificate."""

import math
import random
from dataclasses import replace
from fractions import Fraction as F
from itertools import combinations, pairwise, product

from effort import effort
from hypothesis import assume, given
from hypothesis import strategies as st
from oracle.cones import minus, rank, undominated
from oracle.dominance import changes, is_dominated
from oracle.feasible import coordinates, is_feasible, points_and_rays, value_at
from oracle.weight_sets import extreme_weights, signed

from exactpblp import nondominated, solve_lp, verify
from exactpblp.problem import Affine, Constraint, Objective, Problem, Variable, sparse
from exactpblp.testing import problems

RANGES = [
    (0, math.inf),
    (-math.inf, math.inf),
    (-math.inf, 1),
    (F(-1, 2), 2),
    (1, 3),
    (1, math.inf),
]
seeds = st.integers(0, 2**32).map(random.Random)
arithmetics = st.sampled_from(["hybrid", "rational"])


def function(rng, columns):
    unit = rng.choice([1, 1, F(1, 2), F(2, 3), 10**12 + 1])
    terms = {j: F(unit * rng.randint(-3, 3)) for j in columns}
    return Affine(sparse(terms), F(rng.randint(-2, 2), 3))


def model(rng, q, *, mixed, parametric=False):
    """A small model. If it is mixed, its last variable is continuous, and in one base or slope."""
    n = rng.randint(2, 3 if mixed else 5)
    variables = [Variable(f"x{j}", F(rng.choice([-1, 0])), F(1), integer=True) for j in range(n)]
    variables += [Variable("u", F(0), F(5, 2))] * mixed
    rows = [
        Constraint(f"r{i}", function(rng, range(len(variables))).terms, None, F(rng.randint(-1, 5)))
        for i in range(rng.randint(0, 2))
    ]
    continuous = rng.randrange(q * (1 + parametric))
    parts = [function(rng, range(n + (mixed and k == continuous))) for k in range(2 * q)]
    if parametric and q == 2 and not (mixed and continuous >= 2):
        parts[3] = rng.choice([parts[3], parts[2], Affine()])
    objectives = [
        Objective(
            f"f{k}", parts[k], parts[q + k] if parametric else None, rng.choice(["min", "max"])
        )
        for k in range(q)
    ]
    return Problem(tuple(objectives), tuple(rows), tuple(variables))


def candidates(problem):
    """The vertices of the slice of each choice of integers."""
    if len(problem.integers) == len(problem.variables):
        grid = product(*(range(int(x.lower), int(x.upper) + 1) for x in problem.variables))
        return [x for x in grid if is_feasible(problem, x)]
    choices = [
        [replace(x, lower=F(k), upper=F(k)) for k in range(int(x.lower), int(x.upper) + 1)]
        if x.integer
        else [x]
        for x in problem.variables
    ]
    slices = (replace(problem, variables=fixed) for fixed in product(*choices))
    return [x for part in slices for x in points_and_rays(part)[0]]


def front(problem, images):
    return sorted(signed(problem, y) for y in undominated({signed(problem, y) for y in images}))


def certified(problem, **options):
    result = nondominated(problem, certificate=True, **options)
    assert verify(result, problem).startswith("Verified")
    return result


@effort(0.8)
@given(seeds, st.integers(1, 4), st.booleans(), arithmetics)
def test_points(rng, q, mixed, arithmetic):
    problem = model(rng, q, mixed=mixed)
    images = [tuple(value_at(f.base, x) for f in problem.objectives) for x in candidates(problem)]
    expected, result = front(problem, images), certified(problem, arithmetic=arithmetic)
    assert [point.image for point in result.points] == expected
    assert result.status == ("optimal" if expected else "infeasible")
    costs = [signed(problem, y) for y in expected]
    for point, cost in zip(result.points, costs, strict=True):
        x = coordinates(problem, point.x)
        assert is_feasible(problem, x)
        assert tuple(value_at(f.base, x) for f in problem.objectives) == point.image
        weights = extreme_weights(q, [minus(other, cost) for other in costs])
        positive = bool(weights) and all(map(any, zip(*weights, strict=True)))
        kind = "extreme" if rank(weights, q) == q else "supported" if positive else "unsupported"
        assert point.support == kind
    if expected:
        assert signed(problem, result.ideal) == tuple(map(min, zip(*costs, strict=True)))
        assert signed(problem, result.nadir) == tuple(map(max, zip(*costs, strict=True)))


@effort(0.5)
@given(seeds, st.integers(3, 5))
def test_one_of_many_tied_images(rng, q):
    images = [tuple(rng.randint(0, 3) for _ in range(q)) for _ in range(40)]
    images = [y for y in images if sum(y) >= 3 * q // 2]
    objectives = (
        Objective(f"f{k}", Affine(sparse(dict(enumerate(map(F, values))))))
        for k, values in enumerate(zip(*images, strict=True))
    )
    one = Constraint("one", tuple((j, F(1)) for j in range(len(images))), F(1), F(1))
    variables = (Variable(f"x{j}", F(0), F(1), integer=True) for j in range(len(images)))
    problem = Problem(tuple(objectives), (one,), tuple(variables))
    assert [point.image for point in nondominated(problem).points] == front(problem, images)


@effort(0.6)
@given(seeds, st.sampled_from([2, 2, 2, 1]), st.booleans(), st.sampled_from(RANGES))
def test_efficient_sets(rng, q, mixed, extent):
    lower, upper = (end if isinstance(end, float) else F(end) for end in extent)
    problem = replace(model(rng, q, mixed=mixed, parametric=True), range=(lower, upper))
    lines = {
        tuple((value_at(f.base, x), value_at(f.slope, x)) for f in problem.objectives)
        for x in candidates(problem)
    }
    assume(len(lines) <= 18)
    result = certified(problem)

    # Dominance can change only where two points cross in an objective.
    pairs = (pair for two in combinations(lines, 2) for pair in zip(*two, strict=True))
    crossings = {(b - a) / (s - t) for (a, s), (b, t) in pairs if s != t} | {F(0), lower, upper}
    finite = sorted(v for v in crossings if not isinstance(v, float))
    gaps = [finite[0] - 1, *((a + b) / 2 for a, b in pairwise(finite)), finite[-1] + 1]
    listed = {tuple(zip(s.base, s.slope, strict=True)): s.efficient for s in result.solutions}
    lasting = set()
    for value in (v for v in finite + gaps if lower <= v <= upper):
        images = {line: tuple(base + value * slope for base, slope in line) for line in lines}
        expected = front(problem, images.values())
        assert result.at(value) == expected
        efficient = {line for line in lines if images[line] in expected}
        claimed = {line for line, parts in listed.items() if any(value in part for part in parts)}
        assert claimed == efficient & listed.keys()
        lasting |= efficient if value in gaps else set()
    assert lasting == listed.keys()


@effort(0.3)
@given(seeds, st.sampled_from([(0, math.inf), (-math.inf, 0), (-math.inf, math.inf)]))
def test_a_ray_is_reported_exactly_if_an_objective_is_unbounded(rng, extent):
    lower, upper = (end if isinstance(end, float) else F(end) for end in extent)
    problem = model(rng, 2, mixed=True, parametric=True)
    free = replace(problem.variables[-1], upper=None)
    problem = replace(problem, variables=(*problem.variables[:-1], free), range=(lower, upper))
    values = [value for value in (-(10**30), 0, 10**30) if lower <= value <= upper]
    unbounded = any(
        solve_lp(problem, at=value, weights=weights).status == "unbounded"
        for value, weights in product(values, [(1, 0), (0, 1)])
    )
    assert (certified(problem).status == "unbounded") == unbounded


def subsets(count):
    return (set(c) for size in range(count + 1) for c in combinations(range(count), size))


@effort(0.6)
@given(st.sampled_from([3, 2, 4]).flatmap(lambda q: problems(q, max_variables=4)))
def test_a_mixture_is_efficient_exactly_if_one_face_has_its_parts(problem):
    result = certified(problem, arithmetic="rational")
    assume(len(result.points) + len(result.directions) <= 6)
    faces = [(set(a), set(b)) for a, b in zip(result.faces, result.face_directions, strict=True)]
    assert not any(
        a <= c and b <= d for (a, b), (c, d) in product(faces, faces) if (a, b) != (c, d)
    )
    for points, rays in product(subsets(len(result.points)), subsets(len(result.directions))):
        if points:
            x = [
                sum(result.points[i].x[name] for i in points) / len(points)
                + sum(result.directions[j].x[name] for j in rays)
                for name in result.variables
            ]
            on_a_face = any(points <= a and rays <= b for a, b in faces)
            assert on_a_face != is_dominated(changes(problem, x))


@effort(0.3)
@given(st.sampled_from([3, 2]).flatmap(lambda q: problems(q, cone=True)))
def test_with_an_ordering_cone_every_point_lies_on_a_face(problem):
    result = certified(problem, arithmetic="rational")
    assert set().union(*result.faces) == set(range(len(result.points)))
