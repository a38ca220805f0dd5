"""Whatever uses a result that was found under limits must tell of those limits."""

import json

import pytest

from exactpblp import compare, decompose, load, nondominated, parse, plot, save, score, verify

MODEL = "min cost: x \n co2: y \n st x + y >= 2 \n bounds x <= 2 \n y <= 2 \n {} end"
LIMITS = [{"objective": "co2", "value": "1"}]


@pytest.mark.parametrize("integers", ["", "general x y"])
@pytest.mark.parametrize(
    ("judge", "sentence"),
    [
        (score, "Only points with co2 ≤ 1 are considered."),
        (compare, "Only points within the limit 1 on co2 are considered."),
    ],
)
def test_findings_name_the_limits_of_their_ground_truth(judge, sentence, integers, tmp_path):
    problem = parse(MODEL.format(integers))
    found = judge(nondominated(problem, limits={"co2": 1}), [(0, 2)])
    data = json.loads(found.to_json())
    assert (data["version"], data["limits"]) == (3, LIMITS)
    assert sentence in str(found).splitlines()
    save(found, tmp_path / "found.json")
    assert load(tmp_path / "found.json") == found
    assert "limits" not in json.loads(judge(nondominated(problem), [(0, 2)]).to_json())


def test_the_picture_of_a_score_names_the_limits(tmp_path):
    found = score(nondominated(parse(MODEL.format("")), limits={"co2": 1}), [(0, 2)])
    plot(found, tmp_path / "score.tex")
    assert "Only points with co2" in (tmp_path / "score.tex").read_text(encoding="utf-8")


def test_verify_tells_if_a_limit_names_another_objective_in_the_users_problem():
    problem = parse(MODEL.format(""))
    swapped = parse(MODEL.format("").replace("cost: x", "co2: x").replace("co2: y", "cost: y"))
    result = decompose(swapped, limits={"co2": 1}, certificate=True)
    assert verify(result, swapped).endswith("It is about the given problem.")
    assert verify(result, problem).endswith(
        'The limits use the names ["co2", "cost"], but there the objectives are ["cost", "co2"].'
    )
