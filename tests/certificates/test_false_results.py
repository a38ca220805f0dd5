"""Every result that is altered to claim something false is rejected."""

from dataclasses import replace
from fractions import Fraction

import pytest
from effort import effort
from forging import (
    CASES,
    TINY,
    answer,
    any_problems,
    as_data,
    certified,
    changed,
    failure,
    falsehoods,
    moved,
    places,
)
from hypothesis import assume, given
from hypothesis import strategies as st

import exactpblp
from exactpblp import check
from exactpblp.certificates import describe
from exactpblp.parametric.reduction import Reduction
from exactpblp.problem import Affine, Constraint, Objective, Problem, Variable, sparse
from exactpblp.testing import parametric_problems, problems

TIE = "parametric/paper-tie-case2"
EXHAUSTED = [
    *["parametric/paper-four-components-case1", "parametric/paper-tie-case1", TIE],
    *["parametric/random-case1-25", "parametric/one-bounded-parameter-case2"],
    *["parametric/only-zero-is-bounded-case1", "parametric/zero-objective-case1"],
    *["decompose/max-with-constants", "decompose/front-is-a-line"],
    *["decompose/random-4-objectives-105", "lp/cycling", "lp/infeasible-by-1e-9"],
]


@pytest.mark.parametrize("case", EXHAUSTED)
def test_every_false_claim_about_a_case(case):
    data = certified(case)
    assert failure(data) is None
    for path, value in falsehoods(data):
        assert failure(changed(data, path, value)), (path, value)


@given(any_problems(), st.randoms(use_true_random=True))
def test_false_claims_about_generated_problems(problem, random):
    data = as_data(answer(problem))
    lies = list(falsehoods(data))
    for path, value in random.sample(lies, min(len(lies), 12)):
        assert failure(changed(data, path, value)), (path, value)


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        (("status",), "unbounded", 'status: it is "unbounded", but what is proven is "optimal"'),
        (("breakpoints", 0, "belongs"), "before", 'breakpoints[0]: belongs: it is "before"'),
        (("breakpoints", 1, "value"), moved("5"), "breakpoints[1]: value: it is"),
        (("breakpoints", 0, "leaving", 0), False, "breakpoints[0]: leaving[0]: it is false"),
        (("breakpoints", 0, "ties", 0, 1), 1.0, "breakpoints[0]: ties[0][1]: it is 1.0"),
        (("solutions", 2, "intervals", 0, 1), "inf", "solutions[2]: intervals[0][1]: "),
        (("solutions", 1, "x", "x1"), "4", 'solutions[1]: x: it violates the constraint "r1"'),
        (("solutions", 1, "x", "x3"), "-1", 'solutions[1]: x: it violates the range of "x3"'),
        (("solutions", 1, "x", "z"), "0", 'solutions[1]: x: the problem has no such name as "z"'),
        (("solutions", 0, "optimal"), True, 'solutions[0]: the key "optimal" has no meaning'),
        (("fronts", 1, "lambda"), moved("1"), "fronts[1]: images[1][0]"),
        (("fronts", 1, "lambda"), "-1", "fronts[1]: lambda: it is negative"),
        (("fingerprint",), "0" * 64, "fingerprint: it is"),
        (("reason",), "no-optimum", "reason: it is"),
        (("components",), [], "components: it is []"),
        (("certificate", "problem", "range"), ["1", "2"], 'certificate: problem: the key "range"'),
        (("certificate", "cells", 0, "vertices", 0), -1, "certificate: cells[0]: vertices[0]: "),
        (("certificate", "cells", 0, "vertices", 0), True, "certificate: cells[0]: vertices[0]: "),
    ],
)
def test_the_claim_is_named(path, value, message):
    data = certified(TIE)
    *parents, key = path
    parent = dict(places(data))[tuple(parents)]
    parent[key] = value
    assert failure(data).startswith(message)


@pytest.mark.parametrize(
    ("path", "value", "cause"),
    [
        (("kind",), "lp", "lp cannot take 2 objectives"),
        (("problem", "variables", 1, "name"), "x1", "two variables have the same name"),
        (("problem", "objectives", 1, "slope", "terms"), {"x3": "-1"}, "multiples of one d"),
        (("problem", "objectives", 1, "slope", "terms"), {"x1": "1"}, "multiples of one d"),
        (("vertices", 0, "weight"), ["0", "0", "0"], "must be ≥ 0, and not 0"),
        (("vertices", 0, "weight"), ["2", "-1", "0"], "must be ≥ 0, and not 0"),
        (("vertices", 0, "duals"), {"r4": "1"}, "they need a bound"),
        (("cells",), [], "no feasible point is given"),
    ],
)
def test_a_certificate_outside_the_format(path, value, cause):
    assert cause in failure(changed(certified(TIE), ("certificate", *path), value))


def test_a_cell_needs_a_point_with_its_image():
    data = certified("lp/cycling")
    assert "another image" in failure(changed(data, ("certificate", "cells", 0, "x"), {}))


def test_a_dropped_solution_is_named():
    data = certified(TIE)
    del data["solutions"][1]
    assert failure(data).endswith('the result lacks a point with the image ["5", "10", "0"]')


def test_a_solution_needed_at_one_value_cannot_be_dropped():
    data = certified("parametric/one-bounded-parameter-case2") | {"fronts": []}
    del data["solutions"][0]
    assert failure(data).startswith("solutions: the list lacks 1 of")


@pytest.mark.parametrize(
    ("text", "key", "value"),
    [
        ("min x + y st r: x + y >= 1 end", "x", {"x": "2"}),
        ("min x + y st r: x + y >= 1 end", "duals", {"r": moved("1", -TINY)}),
        ("min x + y st r: x + y >= 1 end", "duals", {"r": moved("1")}),
        ("min x + y st r: x + y >= 1 end", "ray", {"x": "1"}),
        ("max x + y st r: x + y <= 1 end", "duals", {"r": "-1"}),
        ("max x st r: x - y <= 1 end", "ray", {"x": "1"}),
        ("max x st r: x - y <= 1 end", "ray", {"y": "1"}),
        ("max x st r: x - y <= 1 end", "x", {"x": "2"}),
        ("max x st r: x - y <= 1 end", "value", "1"),
        ("min x st r: x + y <= -1 end", "farkas", {}),
        ("min x st r: x + y <= -1 end", "farkas", {"r": "1"}),
        ("min x st r: x + y <= -1 end", "x", {}),
    ],
)
def test_false_witnesses_of_an_lp(text, key, value):
    data = as_data(answer(exactpblp.parse(text)))
    assert failure(data) is None
    assert failure(data | {key: value}).startswith(key)


def test_false_directions():
    problem = exactpblp.parse("min\n x - z\n y + z\nst\n x + y >= 1\nend")
    data = as_data(answer(problem))
    (needed,) = data["directions"]
    redundant = {"image": ["0", "1"], "x": {"x": "1", "z": "1"}}
    assert failure(data | {"directions": []}) == "directions: one is missing"
    assert failure(data | {"directions": [needed, redundant]}) == "directions: one is not needed"
    backwards = {"image": ["1", "-1"], "x": {"z": "-1"}}
    assert "violates" in failure(data | {"directions": [backwards]})


def without_image(problem, result, k):
    """The consistent answer that a solver which overlooks the kth image would give.

    It is the true answer over the hull of the other points, with x in the problem's variables.
    """
    key = "solutions" if problem.parametric else "components"
    points = [item.x for i, item in enumerate(getattr(result, key)) if i != k]
    n, one = len(problem.variables), Fraction(1)
    shares = [Variable(f"share {i}") for i in range(len(points))]
    rows = [Constraint("sum", tuple((n + i, one) for i in range(len(points))), one, one)]
    for j, x in enumerate(problem.variables):
        terms = {j: -one} | {n + i: point[x.name] for i, point in enumerate(points)}
        rows.append(Constraint(x.name, sparse(terms), Fraction(0), Fraction(0)))
    free = [Variable(x.name, None) for x in problem.variables]
    data = as_data(answer(Problem(problem.objectives, tuple(rows), (*free, *shares))))
    for item in data[key]:
        item["x"] = {name: value for name, value in item["x"].items() if name in points[0]}
    assert len(data[key]) == len(points)
    return data | {"variables": list(result.variables)}


def best_vertex(problem, weight):
    """A weight with the duals that prove the most that can be proven there."""
    terms = {}
    for w, f in zip(map(Fraction, weight), problem.objectives, strict=True):
        for j, a in f.base.terms:
            terms[j] = terms.get(j, 0) + w * f.sign * a
    weighted = replace(problem, objectives=(Objective("sum", Affine(sparse(terms))),))
    return {"weight": weight, "duals": as_data(exactpblp.solve_lp(weighted))["duals"]}


def restricted(certificate, vertices):
    """The certificate with only these of its vertices."""
    numbers = {v: new for new, v in enumerate(vertices)}
    return certificate | {
        "vertices": [certificate["vertices"][v] for v in vertices],
        **{
            key: [
                item | {"vertices": [numbers[v] for v in item["vertices"] if v in numbers]}
                for item in certificate[key]
            ]
            for key in ("cells", "rays")
        },
    }


def rejects_grown_neighbours(problem, result, k):
    forged = without_image(problem, result, k)
    assert "lacks a point" in failure(forged | {"certificate": as_data(result)["certificate"]})

    tri = Reduction(problem).triobjective if problem.parametric else problem
    certificate = forged["certificate"] | {"problem": describe(problem)}
    certificate["vertices"] = [best_vertex(tri, v["weight"]) for v in certificate["vertices"]]
    assert "does not reach the bound" in failure(forged | {"certificate": certificate})

    # Leave out the vertices that cannot be proven: those at which the image would be better.
    true = {check.primitive(map(Fraction, v["weight"])) for v in result.certificate["vertices"]}
    weights = [check.primitive(map(Fraction, v["weight"])) for v in certificate["vertices"]]
    rest = restricted(certificate, [v for v, weight in enumerate(weights) if weight in true])
    assert "certificate: " in failure(forged | {"certificate": rest})


@pytest.mark.parametrize("name", ["tie-case2", "four-components-case1"])
def test_a_component_left_out_and_its_neighbours_grown(name):
    problem = exactpblp.example(name)
    result = answer(problem)
    for k in range(len(result.solutions)):
        rejects_grown_neighbours(problem, result, k)


@effort(0.4)
@given(
    st.one_of(parametric_problems(bounded=True), *(problems(q, bounded=True) for q in (2, 3, 4))),
    st.integers(0, 100),
)
def test_grown_neighbours_in_generated_problems(problem, k):
    result = answer(problem)
    count = len(result.solutions if problem.parametric else result.components)
    assume(count > 1)
    rejects_grown_neighbours(problem, result, k % count)


def proven(certificate):
    """What a certificate proves of K when every image is taken to be attained, or None."""
    program = check.Program(certificate["problem"], certificate["kind"])
    images = {tuple(map(Fraction, cell["image"])) for cell in certificate["cells"]}
    try:
        envelope = check.Envelope(certificate, program, images)
    except check.Rejected:
        return None
    cells = {frozenset(envelope.weights[v] for v in cell) for cell in envelope.cells.values()}
    return envelope.rank, set(envelope.weights), cells


@effort(1.5)
@given(any_problems(), st.randoms(use_true_random=True))
def test_no_part_of_a_certificate_proves_another_answer(problem, random):
    """All that is left is true, so only the check of completeness can object."""
    certificate = answer(problem).certificate
    assume("farkas" not in certificate)
    truth = proven(certificate)
    assert truth
    for share in [0.9, 0.7, 0.5, 0.2] * 2:

        def some(items, share=share):
            keep = random.choice([1, share])
            return [item for item in items if random.random() < keep]

        part = restricted(certificate, some(range(len(certificate["vertices"]))))
        for key in ("cells", "rays"):
            part[key] = [item | {"vertices": some(item["vertices"])} for item in some(part[key])]
        assert proven(part) in (truth, None)


@pytest.mark.parametrize(
    "path", sorted((CASES / "decompose").glob("*.pblp")), ids=lambda path: path.stem
)
def test_no_vertex_or_cell_can_be_spared(path):
    certificate = answer(exactpblp.read(path)).certificate
    count = len(certificate.get("vertices", ()))
    for v in range(count):
        assert proven(restricted(certificate, [u for u in range(count) if u != v])) is None
    cells = certificate.get("cells", [])
    for i in (i for i, cell in enumerate(cells) if "x" not in cell):
        assert proven(certificate | {"cells": cells[:i] + cells[i + 1 :]}) is None


def test_a_cell_cannot_be_paired_with_a_copy_of_itself():
    certificate = certified("decompose/paper-tie")["certificate"]
    alone = restricted(certificate, certificate["cells"][0]["vertices"])
    assert proven(alone | {"cells": alone["cells"][:1] * 2}) is None
    count = len(certificate["vertices"])
    copies = [c | {"vertices": [v + count for v in c["vertices"]]} for c in certificate["cells"]]
    twice = {"vertices": certificate["vertices"] * 2, "cells": certificate["cells"] + copies}
    assert proven(certificate | twice) is None


def test_a_weight_inside_a_cell_is_not_extreme():
    problem = exactpblp.read(CASES / "decompose/paper-tie.pblp")
    certificate = as_data(answer(problem))["certificate"]
    certificate["cells"][0]["vertices"].append(len(certificate["vertices"]))
    for weight in (["8", "1", "1"], ["9", "1", "0"]):
        vertices = [*certificate["vertices"], best_vertex(problem, weight)]
        data = as_data(answer(problem)) | {"certificate": certificate | {"vertices": vertices}}
        assert "do not close up" in failure(data)


def test_a_ray_through_all_vertices_does_not_flatten_the_weights():
    """Only the weight on the boundary w·r = 0 is given, to deny that there are components."""
    data = as_data(answer(exactpblp.parse("min\n x - z\n y + z\nst\n x + y >= 1\nend")))
    certificate = restricted(data["certificate"], data["certificate"]["rays"][0]["vertices"])
    for cell, component in zip(certificate["cells"], data["components"], strict=True):
        cell["x"] = component["x"]
    data |= {"status": "unbounded", "components": [], "certificate": certificate}
    assert "do not add up" in failure(data)


@effort(1.5)
@given(any_problems(), st.data())
def test_the_proof_for_a_neighbouring_problem_passes_only_with_the_same_answer(problem, data):
    j = data.draw(st.integers(0, len(problem.variables) - 1))
    bound = st.sampled_from([None, *map(Fraction, (-1, 0, 1, 2)), TINY])
    x = replace(problem.variables[j], lower=data.draw(bound), upper=data.draw(bound))
    other = replace(problem, variables=(*problem.variables[:j], x, *problem.variables[j + 1 :]))
    for claimed, actual in ((problem, other), (other, problem)):
        result = answer(claimed)
        forged = changed(as_data(result), ("certificate", "problem"), describe(actual))
        assert failure(forged) or result.fingerprint == answer(actual).fingerprint
