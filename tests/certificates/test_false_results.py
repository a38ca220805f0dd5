"""Every result that is altered to claim something false is rejected."""

import json
import math
from collections import Counter
from dataclasses import replace
from fractions import Fraction

import pytest
from effort import effort
from forging import (
    CASES,
    SAMPLES,
    TINY,
    answer,
    any_parametric,
    any_problems,
    as_data,
    certified,
    changed,
    compact_text,
    failure,
    falsehoods,
    moved,
    places,
    program_of,
    rejection,
    self_contained,
)
from hypothesis import assume, given
from hypothesis import strategies as st

import exactpblp
from exactpblp import check
from exactpblp.parametric.reduction import Reduction
from exactpblp.problem import Affine, Constraint, Objective, Variable, sparse, to_range
from exactpblp.results.statement import describe
from exactpblp.testing import problems

TIE = "parametric/paper-tie-case2"
EXHAUSTED = [
    *["parametric/paper-four-components-case1", "parametric/paper-tie-case1", TIE],
    *["parametric/random-case1-25", "parametric/one-bounded-parameter-case2"],
    *["parametric/only-zero-is-bounded-case1", "parametric/zero-objective-case1"],
    *["decompose/max-with-constants", "decompose/front-is-a-line"],
    *["decompose/random-4-objectives-105", "lp/cycling", "lp/infeasible-by-1e-9"],
    *["general/collision", "general/lone-front", "general/opposite-slopes", "general/random-0"],
]
CONE = "decompose-optimal-with-a-cone"
ENVELOPE = ("certificate", "envelopes", 0)


def sample(name):
    data = json.loads((SAMPLES / f"{name}.json").read_text())
    del data["fingerprint"]
    return data


def rejects_every_falsehood(data):
    data = self_contained(data)
    assert failure(data) is None
    for i, (path, value) in enumerate(falsehoods(data)):
        assert failure(changed(data, path, value), both_forms=i % 16 == 0), (path, value)


@pytest.mark.parametrize("case", EXHAUSTED)
def test_every_false_claim_about_a_case(case):
    rejects_every_falsehood(certified(case))


@pytest.mark.parametrize("case", [TIE, "general/collision", "general/lone-front"])
@pytest.mark.parametrize("ends", [("-inf", "inf"), (1, 2), (1, 1)], ids=str)
def test_every_false_claim_about_a_range(case, ends):
    rejects_every_falsehood(certified(case, range=to_range(*ends)))


@pytest.mark.parametrize("name", sorted(path.stem for path in SAMPLES.glob("*.json")))
def test_every_false_claim_about_a_sample(name):
    rejects_every_falsehood(sample(name))


@given(any_problems(), st.randoms(use_true_random=True))
def test_false_claims_about_generated_problems(problem, random):
    data = self_contained(as_data(answer(problem)))
    lies = list(falsehoods(data))
    for path, value in random.sample(lies, min(len(lies), 12)):
        assert failure(changed(data, path, value), both_forms=False), (path, value)


@pytest.mark.parametrize("case", [TIE, "decompose/max-with-constants", "general/collision"])
def test_every_false_claim_beside_bases(case):
    """The x and the duals come from bases here, as they do in a compact file of ours."""
    result = answer(exactpblp.read(CASES / f"{case}.pblp"))
    data = check.parse(compact_text(result))
    del data["fingerprint"]
    assert rejection(data) is None
    for path, value in falsehoods(as_data(result)):
        assert rejection(changed(data, path, value)), (path, value)


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        (("status",), "unbounded", 'status: it is "unbounded", but what is proven is "optimal"'),
        (("breakpoints", 0, "belongs"), "before", 'breakpoints[0]: belongs: it is "before"'),
        (("breakpoints", 1, "value"), moved("5"), "breakpoints[1]: value: it is"),
        (
            ("breakpoints", 0, "leaving", 0),
            False,
            "breakpoints[0]: leaving[0]: false is not an index",
        ),
        (("breakpoints", 0, "ties", 0, 1), 1.0, "breakpoints[0]: ties[0][1]: 1.0 is not an index"),
        (("solutions", 2, "intervals", 0, 1), "inf", "solutions[2]: intervals[0][1]: "),
        (("solutions", 1, "x", "x1"), "4", 'solutions[1]: x: it violates the constraint "r1"'),
        (("solutions", 1, "x", "x3"), "-1", 'solutions[1]: x: it violates the range of "x3"'),
        (("solutions", 1, "x", "z"), "0", 'solutions[1]: x: the problem has no such name as "z"'),
        (("solutions", 0, "optimal"), True, 'solutions[0]: the key "optimal" has no meaning'),
        (("fronts", 1, "lambda"), moved("1"), "fronts[1]: images[1][0]"),
        (("fronts", 1, "lambda"), "-1", "fronts[1]: lambda: it is out of range"),
        (("fingerprint",), "0" * 64, "fingerprint: it is"),
        (("reason",), "no-optimum", "reason: it is"),
        (("components",), [], "components: it is []"),
        (("range", 1), "9", 'range[1]: it is "9", but what is proven is "inf"'),
        (("solutions", 0, "idle"), ["1"], "solutions[0]: idle: it has 1 items, not 0"),
        (("certificate", "problem", "cone"), {}, 'certificate: problem: the key "cone"'),
        ((*ENVELOPE, "cells", 0, "vertices", 0), -1, "certificate: envelopes[0]: cells[0]: vert"),
        ((*ENVELOPE, "cells", 0, "vertices", 0), True, "certificate: envelopes[0]: cells[0]: vert"),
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
        (("kind",), "lp", 'the key "range" has no meaning'),
        (("problem", "objectives"), [], "solve cannot take 0 objectives"),
        (("problem", "range"), ["2", "1"], "range: it is empty"),
        (("problem", "range"), ["inf", "inf"], "is no number"),
        (("problem", "range"), ["1", "inf"], "outside its cone"),
        (("problem", "range"), ["-1", "inf"], "do not close up"),
        (("problem", "range"), ["-inf", "inf"], "there must be 2"),
        (("envelopes",), [], "there must be 1"),
        (("problem", "variables", 1, "name"), "x1", "two variables have the same name"),
        (("envelopes", 0, "vertices", 0, "weight"), ["1"], "it must have 3 numbers"),
        (("envelopes", 0, "vertices", 0, "duals"), {"r4": "1"}, "they need a bound"),
        (("envelopes", 0, "cells"), [], "no feasible point is given"),
    ],
)
def test_a_certificate_outside_the_format(path, value, cause):
    assert cause in failure(changed(certified(TIE), ("certificate", *path), value))


def test_a_cell_needs_a_point_that_is_optimal():
    data = certified("lp/cycling")
    assert "does not reach" in failure(changed(data, (*ENVELOPE, "cells", 0, "x"), {}))


def test_a_dropped_solution_is_named():
    data = certified(TIE)
    del data["solutions"][1]
    assert failure(data).endswith('the result lacks a point with the image ["5", "10", "0"]')


def test_a_solution_left_out_of_a_whole_certificate():
    data = self_contained(sample("solve-optimal-general")) | {"breakpoints": []}
    del data["solutions"][2]
    assert failure(data) == "solutions: the list lacks 1"


def test_a_cell_that_is_on_no_front_is_no_solution():
    """The image (3, 3) + λ(-1, 1) is extreme among four objectives, but always dominated."""
    text = "min\n 3 z + lambda (- z + 0 x)\n 3 z + lambda z\nst\n x + z = 1\nend"
    data = as_data(answer(replace(exactpblp.parse(text), range=to_range(0, 2))))
    assert failure(data) is None
    extra = {"base": ["3", "3"], "slope": ["-1", "1"], "x": {"z": "1"}, "intervals": [["2", "2"]]}
    data["solutions"].append(extra)
    assert failure(data) == "solutions[1]: it is not needed"


def test_a_polynomial_has_one_spelling():
    path = ("breakpoints", 0, "value", "polynomial")
    for polynomial in (["2", "-2", "-2"], ["-1", "1", "1"]):
        assert "polynomial" in failure(changed(sample("solve-optimal-general"), path, polynomial))


@pytest.mark.parametrize(
    ("path", "value", "cause"),
    [
        (("interior",), ["-1", "3"], "interior: it is not inside"),
        (("interior",), ["0", "0"], "interior: it is not inside"),
        (("interior",), ["1", "1"], "they are not its extreme weights"),
        (("certificate", "polar"), [["1", "-1"]], "it is not the dual"),
        (("certificate", "polar"), [["1", "-1"], ["0", "1"]], "it is not the dual"),
        (("certificate", "polar"), [["1", "-1"], ["-1", "1"]], "outside its cone"),
        (("certificate", "polar"), [["1", "-1"], ["2", "-2"]], "occurs twice"),
        (("certificate", "problem", "cone", "dual"), False, "interior: it is not inside"),
        (("certificate", "problem", "cone", "generators", 0), ["4", "1"], "outside its cone"),
        (("certificate", "problem", "cone", "generators", 0), ["2", "1"], "it is not the dual"),
    ],
)
def test_a_false_cone(path, value, cause):
    assert cause in failure(changed(sample(CONE), path, value))


def test_a_solution_needed_at_one_value_cannot_be_dropped():
    data = certified("parametric/one-bounded-parameter-case2") | {"fronts": []}
    del data["solutions"][0]
    assert failure(data).startswith("solutions: the list lacks 1 for λ = ")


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
    rays = data["certificate"]["envelopes"][0]["rays"]
    rays.append(rays[0] | {"vertices": []})  # A copy that bounds nothing must not hide the first.
    assert failure(data | {"directions": []}) == "directions: one is missing"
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
    data = as_data(answer(replace(problem, constraints=tuple(rows), variables=(*free, *shares))))
    for item in data[key] + [c for e in data["certificate"]["envelopes"] for c in e["cells"]]:
        if "x" not in item:
            continue
        item["x"] = {name: value for name, value in item["x"].items() if name in points[0]}
    assert len(data[key]) == len(points)
    return data | {"variables": list(result.variables)}


def best_vertex(problem, weight):
    """A weight with the duals that prove the most that can be proven there."""
    terms = {}
    for w, f in zip(map(Fraction, weight), problem.objectives, strict=True):
        for j, a in f.base.terms:
            terms[j] = terms.get(j, 0) + w * f.sign * a
    weighted = replace(problem, objectives=(Objective("sum", Affine(sparse(terms))),), cone=None)
    return {"weight": weight, "duals": as_data(exactpblp.solve_lp(weighted))["duals"]}


def restricted(envelope, vertices):
    """The envelope with only these of its vertices."""
    numbers = {v: new for new, v in enumerate(vertices)}
    return envelope | {
        "vertices": [envelope["vertices"][v] for v in vertices],
        **{
            key: [
                item | {"vertices": [numbers[v] for v in item["vertices"] if v in numbers]}
                for item in envelope[key]
            ]
            for key in ("cells", "rays")
        },
    }


def weight_of(vertex):
    return check.primitive(map(Fraction, vertex["weight"]))


def rejects_grown_neighbours(problem, result, k):
    forged = without_image(problem, result, k)
    assert failure(forged | {"certificate": self_contained(as_data(result))["certificate"]})

    lifted = Reduction(problem).lifted if problem.parametric else problem
    forged["certificate"]["problem"] = describe(problem)
    envelopes = forged["certificate"]["envelopes"]
    for envelope in envelopes:
        envelope["vertices"] = [best_vertex(lifted, v["weight"]) for v in envelope["vertices"]]
    assert "does not reach the bound" in failure(forged)

    # Leave out the vertices that cannot be proven: those at which the image would be better.
    for i, true in enumerate(result.certificate["envelopes"]):
        weights, vertices = set(map(weight_of, true["vertices"])), envelopes[i]["vertices"]
        kept = [v for v, vertex in enumerate(vertices) if weight_of(vertex) in weights]
        envelopes[i] = restricted(envelopes[i], kept)
    assert "certificate: " in failure(forged)


@pytest.mark.parametrize("name", ["tie-case2", "four-components-case1", "golden"])
def test_a_component_left_out_and_its_neighbours_grown(name):
    problem = exactpblp.example(name)
    result = answer(problem)
    for k in range(len(result.solutions)):
        rejects_grown_neighbours(problem, result, k)


@effort(0.6)
@given(
    st.one_of(
        any_parametric(bounded=True),
        any_parametric(bounded=True),
        problems(3, cone=True, bounded=True),
        *(problems(q, bounded=True) for q in (2, 3, 4)),
    ),
    st.integers(0, 100),
)
def test_grown_neighbours_in_generated_problems(problem, k):
    result = answer(problem)
    count = len(result.solutions if problem.parametric else result.components)
    assume(count > 1)
    rejects_grown_neighbours(problem, result, k % count)


def proven(data, envelope):
    """What the first envelope proves of K if it is replaced by this one, or None."""
    data = changed(data, ENVELOPE, envelope)
    program = program_of(data)
    try:
        proof = check.read_proof(data["certificate"], "kind", "problem")
        regions = check.weight_regions(
            program, proof, check.optional(data, "interior", check.vector)
        )
        cone = check.prove_envelopes(program, regions, proof)[0]
    except check.Rejected:
        return None
    cells = {frozenset(cone.vertices[v] for v in cell) for cell in cone.cells.values()}
    return cone.rank, set(cone.vertices), cells


def with_envelope(data):
    data = self_contained(data)
    return data, data["certificate"].get("envelopes", [None])[0]


@effort(1.5)
@given(any_problems(), st.randoms(use_true_random=True))
def test_no_part_of_a_certificate_proves_another_answer(problem, random):
    """All that is left is true, so only the check of completeness can object."""
    data, envelope = with_envelope(as_data(answer(problem)))
    assume(envelope)
    truth = proven(data, envelope)
    assert truth
    for share in [0.9, 0.7, 0.5, 0.2] * 2:

        def some(items, share=share):
            keep = random.choice([1, share])
            return [item for item in items if random.random() < keep]

        part = restricted(envelope, some(range(len(envelope["vertices"]))))
        for key in ("cells", "rays"):
            part[key] = [item | {"vertices": some(item["vertices"])} for item in some(part[key])]
        part["equations"] = some(part["equations"])
        assert proven(data, part) in (truth, None)


@pytest.mark.parametrize(
    "case", [f"{path.parent.name}/{path.stem}" for path in sorted(CASES.glob("[dg]*/*.pblp"))]
)
def test_no_vertex_or_cell_can_be_spared(case):
    data, envelope = with_envelope(certified(case))
    if envelope is None:
        assert data["status"] == "infeasible"
        return
    assert proven(data, envelope)
    count, cells = len(envelope["vertices"]), envelope["cells"]
    for v in range(count):
        assert proven(data, restricted(envelope, [u for u in range(count) if u != v])) is None
    for i in range(0 if envelope["equations"] else len(cells)):
        assert proven(data, envelope | {"cells": cells[:i] + cells[i + 1 :]}) is None


def test_a_cell_cannot_be_paired_with_a_copy_of_itself():
    data, envelope = with_envelope(certified("decompose/paper-tie"))
    alone = restricted(envelope, envelope["cells"][0]["vertices"])
    assert proven(data, alone | {"cells": alone["cells"][:1] * 2}) is None
    count = len(envelope["vertices"])
    copies = [c | {"vertices": [v + count for v in c["vertices"]]} for c in envelope["cells"]]
    twice = {"vertices": envelope["vertices"] * 2, "cells": envelope["cells"] + copies}
    assert proven(data, envelope | twice) is None


@pytest.mark.parametrize("weight", [["8", "1", "1"], ["9", "1", "0"], ["0", "0", "0"]])
def test_a_weight_inside_a_cell_is_not_extreme(weight):
    problem = exactpblp.read(CASES / "decompose/paper-tie.pblp")
    data, envelope = with_envelope(as_data(answer(problem)))
    envelope["cells"][0]["vertices"].append(len(envelope["vertices"]))
    envelope["vertices"].append(best_vertex(problem, weight))
    assert "do not close up" in failure(data)


@pytest.mark.parametrize(
    ("equations", "cause"),
    [
        ([], "do not close up"),
        ([["-1", "1"]], "their sum is not 0"),
        ([["-1", "1"], ["1", "-1"]], "from no normal or ray"),
    ],
)
def test_a_ray_through_all_vertices_does_not_flatten_the_weights(equations, cause):
    """Only the weight on the boundary w·r = 0 is given, to deny that there are components."""
    problem = exactpblp.parse("min\n x - z\n y + z\nst\n x + y >= 1\nend")
    data, envelope = with_envelope(as_data(answer(problem)))
    flat = restricted(envelope, envelope["rays"][0]["vertices"]) | {"equations": equations}
    data |= {"status": "unbounded", "components": []}
    assert cause in failure(changed(data, ENVELOPE, flat))


def passes_only_if_true(claimed, actual):
    """Present the whole result of one problem as that of another. Return whether it passes."""
    result = answer(claimed)
    forged = changed(as_data(result), ("certificate", "problem"), stated := describe(actual))
    forged = {key: forged[key] for key in forged.keys() - {"fronts", "alpha", "directions"}}
    if "range" in stated:
        forged["range"] = stated["range"]
    if failure(forged):
        return False
    truth = answer(actual)
    assert result.fingerprint == truth.fingerprint
    assert getattr(result, "reason", None) == getattr(truth, "reason", None)
    return True


def reaches_both_verdicts(pairs, scale=1):
    """Swap the results of pairs of problems. Some must pass, or the truth is never compared."""
    verdicts = Counter()

    @effort(scale)
    @given(pairs)
    def swap(pair):
        first, second = pair
        if first != second:
            verdicts[passes_only_if_true(first, second)] += 1
            verdicts[passes_only_if_true(second, first)] += 1

    swap()
    assert verdicts[True]
    assert verdicts[False]


@st.composite
def with_other_bounds(draw):
    problem = draw(any_problems())
    j = draw(st.integers(0, len(problem.variables) - 1))
    bound = st.sampled_from([None, *map(Fraction, (-1, 0, 1, 2)), TINY])
    x = replace(problem.variables[j], lower=draw(bound), upper=draw(bound))
    variables = (*problem.variables[:j], x, *problem.variables[j + 1 :])
    return problem, replace(problem, variables=variables)


ENDS = ["-inf", -1, 0, TINY, 1, 2, "inf"]
RANGES = [to_range(lo, hi) for i, lo in enumerate(ENDS[:-1]) for hi in ENDS[max(i, 1) :]]


@st.composite
def with_another_range(draw):
    problem = draw(any_parametric(max_constraints=2))
    return problem, replace(problem, range=draw(st.sampled_from(RANGES)))


@st.composite
def with_another_slope(draw):
    """This also moves a problem between D = α·d and a general D, and off a flat envelope."""
    problem = draw(any_parametric(max_constraints=2))
    *rest, f = problem.objectives
    terms, j = dict(f.slope.terms), draw(st.integers(0, len(problem.variables) - 1))
    terms[j] = terms.get(j, 0) + draw(st.sampled_from([TINY, -TINY, Fraction(1)]))
    f = replace(f, slope=replace(f.slope, terms=sparse(terms)))
    return problem, replace(problem, objectives=(*rest, f))


def test_the_proof_for_a_neighbouring_problem_passes_only_with_the_same_answer():
    reaches_both_verdicts(with_other_bounds(), 1.5)


def test_the_proof_for_another_range():
    reaches_both_verdicts(with_another_range())


def test_the_proof_for_another_slope():
    reaches_both_verdicts(with_another_slope())


def test_the_proof_for_another_cone():
    """The other cone's own polar is given, so that only the envelope can be at fault."""
    verdicts = Counter()

    @effort(0.6)
    @given(st.sampled_from([2, 3]).flatmap(lambda q: problems(q, cone=True)), st.booleans())
    def swap(problem, dual):
        first, *rest = problem.cone.generators
        tilted = tuple(a + TINY * sum(others) for a, *others in zip(first, *rest, strict=True))
        cone = replace(problem.cone, interior=None)
        problem = replace(problem, cone=cone)
        cone = (
            replace(cone, dual=not cone.dual) if dual else replace(cone, generators=(tilted, *rest))
        )
        result, truth = answer(problem), answer(replace(problem, cone=cone))
        forged, proof = self_contained(as_data(result)), as_data(truth)["certificate"]
        forged["certificate"] |= {"problem": proof["problem"], "polar": proof["polar"]}
        passes = failure(forged) is None
        verdicts[passes] += 1
        if passes:
            assert result.status == truth.status
            assert [c.image for c in result.components] == [c.image for c in truth.components]
            assert result.cone_directions == truth.cone_directions

    swap()
    assert verdicts[True]
    assert verdicts[False]


@pytest.mark.parametrize("halves", [(1, 0), (0, 0), (1, 1)])
def test_each_half_of_the_axis_needs_its_own_envelope(halves):
    data = certified("general/collision", range=to_range("-inf", "inf"))
    envelopes = [data["certificate"]["envelopes"][i] for i in halves]
    assert "outside its cone" in failure(changed(data, ("certificate", "envelopes"), envelopes))


def test_an_irrational_breakpoint_is_no_nearby_number():
    """Every mention of the golden ratio is changed, so that the result stays consistent."""
    data = as_data(answer(exactpblp.example("golden")))
    golden = json.dumps(data["breakpoints"][0]["value"])
    n = 10**40
    nearby = [
        moved("1", Fraction(math.isqrt(5 * n * n) - n, 2 * n)),
        {"polynomial": [str(n), str(-n), str(-n - 1)], "root": 1},
        {"polynomial": ["1", "-1", "-1"], "root": 0},
        {"polynomial": ["1", "-1", "-1"], "root": True},
        {"polynomial": ["1", "-1", "-1"]},
    ]
    for other in nearby:
        forged = json.loads(json.dumps(data).replace(golden, json.dumps(other)))
        assert failure(forged).startswith("solutions[2]: intervals[0][0]: ")


def test_a_rational_value_is_not_written_as_a_root():
    data = certified("general/collision")
    one = {"polynomial": ["1", "0", "-1"], "root": 1}
    assert 'what is proven is "1"' in failure(changed(data, ("breakpoints", 0, "value"), one))


@pytest.mark.parametrize("lower", ["-inf", -1, 0])
def test_a_point_on_one_front_alone_beside_solutions_that_last(lower):
    """Two rays vanish at λ = 0. Only there are the middle weights bounded, which find (2, 2)."""
    objectives = "2 b + 6 c + lambda (u + 4 v)\n 6 a + 2 b - lambda (4 u + v)"
    text = f"min\n {objectives}\nst\n a + b + c = 1\nend"
    data = as_data(answer(replace(exactpblp.parse(text), range=to_range(lower, "inf"))))
    assert data["solutions"][1]["intervals"] == [["0", "0"]]
    rejects_every_falsehood(data)
    data = self_contained(data) | {"fronts": []}
    del data["solutions"][1]
    assert failure(data).startswith("solutions: the list lacks 1 for λ = ")
