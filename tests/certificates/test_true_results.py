"""Every certificate verifies, and every saved result loads back unchanged."""

import io
import json
from dataclasses import replace
from pathlib import Path

import pytest
from effort import effort
from forging import CASES, SAMPLES, TINY, answer, any_problems, as_data, certified, changed, failure
from hypothesis import given
from hypothesis import strategies as st

import exactpblp
from exactpblp.problem import RightSideProblem, to_range
from exactpblp.testing import hard_numbers


def verifies_and_loads(result, problem):
    assert exactpblp.verify(result, problem).startswith(f"Verified: {result.status}")
    text = exactpblp.to_json(result)
    loaded = exactpblp.load(io.StringIO(text))
    assert (loaded, hash(loaded), exactpblp.to_json(loaded)) == (result, hash(result), text)


def every_command_verifies(problem, **options):
    verifies_and_loads(answer(problem, **options), problem)
    if isinstance(problem, RightSideProblem):
        return
    if problem.parametric or (len(problem.objectives) == 1 and not problem.cone):
        verifies_and_loads(exactpblp.decompose(problem, certificate=True, **options), problem)


SOLVABLE = [path for path in sorted(CASES.glob("*/*.pblp")) if path.parent.name != "edges"]


@pytest.mark.parametrize("path", SOLVABLE, ids=lambda path: path.stem)
def test_cases(path):
    every_command_verifies(exactpblp.read(path))


@pytest.mark.parametrize("path", sorted(CASES.glob("general/*.pblp")), ids=lambda path: path.stem)
@pytest.mark.parametrize("ends", [("-inf", "inf"), ("-inf", 1), ("-1/2", 3), (1, 1)], ids=str)
def test_ranges(path, ends):
    problem = replace(exactpblp.read(path), range=to_range(*ends))
    verifies_and_loads(answer(problem), problem)


@pytest.mark.parametrize("number", [1, 2, 3, 4, 5, 6, 8, 10, 11])
def test_the_examples_of_bensolve(reference, number):
    every_command_verifies(exactpblp.read(reference / "data" / "vlp" / f"ex{number:02}.vlp"))


@pytest.mark.parametrize("folder", ["parametric", "general", "decompose", "lp"])
def test_outside_cases(reference, folder):
    paths = sorted((reference / "cases" / folder).glob("*.pblp"))
    assert paths
    for path in paths:
        every_command_verifies(exactpblp.read(path), arithmetic="rational")


@pytest.mark.parametrize("name", ["dense-20x40", "assignment-20"])
def test_outside_benchmarks(reference, name):
    problem = exactpblp.read(reference / "bench" / f"{name}.vlp.gz", case=1)
    verifies_and_loads(answer(problem), problem)


@effort(2.5)
@given(any_problems(max_variables=6, max_constraints=5), st.sampled_from(["hybrid", "rational"]))
def test_every_certificate_verifies(problem, arithmetic):
    every_command_verifies(problem, arithmetic=arithmetic)


@effort(0.4)
@given(any_problems(coefficients=hard_numbers(), max_variables=4, max_constraints=3))
def test_certificates_of_numbers_that_defeat_floats(problem):
    every_command_verifies(problem)


def test_numbers_longer_than_python_converts():
    problem = exactpblp.parse("min\n x + lambda y\n y\nst\n 1e9000 x + 3e-9000 y >= 7\nend")
    verifies_and_loads(answer(problem), problem)


def test_enumeration_has_the_same_certificate():
    problem = exactpblp.example("four-components-case1")
    assert answer(problem, algorithm="enumeration") == answer(problem)


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("*.json")), ids=lambda path: path.stem)
def test_saved_results_of_version_1(path):
    result = exactpblp.load(path)
    assert path.stem.startswith(f"{result.kind}-{result.status}")
    assert exactpblp.verify(path).startswith(f"Verified: {result.status}")
    assert json.loads(exactpblp.to_json(result)) == json.loads(path.read_text())


def test_there_is_a_sample_of_each_kind_and_status():
    results = map(exactpblp.load, SAMPLES.glob("*.json"))
    assert len({(result.kind, result.status) for result in results}) == 9


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("*.json")), ids=lambda path: path.stem)
def test_a_result_with_only_the_required_keys(path):
    data = json.loads(path.read_text())
    keys = ["format", "version", "status", "certificate"]
    if data["status"] == "optimal":
        keys += ["solutions", "breakpoints", "components", "value", "x"]
    keys += ["interior"] + ["range"] * (data.get("range") != ["0", "inf"])
    bare = {key: data[key] for key in keys if key in data}
    for item in bare.get("solutions", []) + bare.get("breakpoints", []):
        del item["weights"]
        item.pop("idle", None)
    assert failure(bare) is None
    for key in bare.keys() - {"format", "version", "certificate"}:
        assert failure({other: bare[other] for other in bare if other != key})


def test_the_example_of_the_specification():
    page = (Path(__file__).parents[2] / "docs" / "certificates.md").read_text(encoding="utf-8")
    certificate = json.loads(page.partition("```json")[2].partition("```")[0])
    claims = {"status": "optimal", "value": "4/3", "x": {"x": "1/3"}}
    assert failure(claims | {"certificate": certificate}) is None


def test_a_polygon_may_start_anywhere_and_go_either_way():
    data = certified("decompose/paper-tie")
    a, b, c, d = data["components"][0]["weights"]
    assert failure(changed(data, ("components", 0, "weights"), [b, a, d, c])) is None
    assert "go round" in failure(changed(data, ("components", 0, "weights"), [a, c, b, d]))


def test_a_solution_needed_at_one_value_may_have_any_slope():
    text = "min\n x + z - lambda z\n y + z - lambda z\nst\n x + y >= 1\nbounds\n z free\nend"
    data = as_data(answer(exactpblp.parse(text)))
    other = {"x": {"x": "1", "z": "5"}, "base": ["6", "5"], "slope": ["-5", "-5"]}
    data["solutions"][1] |= other
    assert failure(data) is None
    same_image = {"x": {"x": "1"}, "base": ["1", "0"], "slope": ["0", "0"]}
    data["solutions"].insert(1, data["solutions"][1] | same_image)
    assert failure(data) == "solutions[1]: it is not needed"


@pytest.mark.parametrize(
    ("lower", "upper", "reason"), [(1, 2, "no-extreme-image"), (2, 3, "no-optimum")]
)
def test_an_optimum_at_an_irrational_value_alone(lower, upper, reason):
    """The costs of the free x and y vanish only if λw₁ = 2w₂ and w₁ = λw₂, so at λ = √2."""
    text = "min\n - y + lambda x\n - 2 x + lambda y\nbounds\n x free\n y free\nend"
    data = as_data(answer(replace(exactpblp.parse(text), range=to_range(lower, upper))))
    assert (failure(data), data["reason"]) == (None, reason)


@pytest.mark.parametrize(
    ("lower", "upper", "reason"), [(0, 2, "no-extreme-image"), ("3/2", 3, "no-optimum")]
)
def test_bounded_weights_on_a_tangent_of_the_surface(lower, upper, reason):
    """They are an edge in either range, on a line that touches the surface at λ = 1 alone."""
    text = "min\n y + lambda x\n - x - 2 y + lambda y\nbounds\n x free\n y free\nend"
    problem = replace(exactpblp.parse(text), range=to_range(lower, upper))
    data = as_data(answer(problem))
    assert len(data["certificate"]["envelopes"][0]["vertices"]) == 2
    assert (failure(data), data["reason"], exactpblp.solve(problem).reason) == (
        None,
        reason,
        reason,
    )


def test_breakpoints_closer_than_any_float():
    """Beside the golden ratio, a block of its own changes at the first 40 digits of that."""
    near = "1.618033988749894848204586834365638117720"
    extra = f"{near} d + lambda e"
    text = f"min\n c + lambda a + {extra}\n b + c + lambda b + {extra}\n"
    problem = exactpblp.parse(text + "st\n a + b + c = 1\n d + e = 1\nend")
    result = answer(problem)
    first, second = (point.value for point in result.breakpoints)
    assert 0 < second - first < TINY * 10
    verifies_and_loads(result, problem)


def test_keys_of_other_programs_are_reported_as_not_checked():
    data = certified("lp/cycling") | {"seconds": 0.5}
    assert exactpblp.verify(io.StringIO(json.dumps(data))).endswith('not checked: ["seconds"].')
