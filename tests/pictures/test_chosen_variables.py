"""Choosing the variables of the text and of tables."""

import json
from importlib.resources import files

import pytest
from commanding import command, refusal

from exactpblp import InputError, decompose, example, parse, save, solve, solve_lp, table, to_frame

FILE = files("exactpblp") / "examples" / "tie-case2.pblp"
TIE = solve(example("tie-case2"))


def words(text):
    return [" ".join(line.split()) for line in text.splitlines()]


def test_the_text_has_a_column_for_each_chosen_variable():
    lines = words(TIE.report(variables=["x3", "x1", "x3"]))
    assert lines[3:7] == [
        "base slope needed on x3 x1",
        "s0 (0, 5) (5, 5) [0, 1] 5 0",
        "s1 (5, 10) (0, 0) [1, ∞) 0 5",
        "s2 (15, 0) (2, 2) [0, 5] 2 15",
    ]


@pytest.mark.parametrize(
    ("arguments", "result"),
    [
        (["solve"], TIE),
        (["decompose"], decompose(example("tie-case2"))),
        (["lp", "--at", "0"], solve_lp(example("tie-case2"), at=0)),
    ],
    ids=["solve", "decompose", "lp"],
)
def test_each_command_shows_only_the_chosen_variable(arguments, result):
    text = command(*arguments, FILE, "--variable", "x1").stdout
    assert text == result.report(variables="x1") + "\n"
    assert ("x1" in text, "x2" in text, "x3" in text) == (True, False, False)
    assert "did you mean 'x1'?" in refusal(*arguments, FILE, "--variable", "X1")


def test_json_keeps_all_variables():
    data = json.loads(command("solve", FILE, "--variable", "x1", "--json").stdout)
    assert data["solutions"][0]["x"] == {"x2": "5", "x3": "5"}


def test_a_ray_follows_the_choice_and_duals_stay():
    unbounded = words(solve_lp(parse("max x st c: x - y <= 1 end")).report(variables="y"))
    assert unbounded[-3:] == ["Ray", "variable value", "y 1"]
    assert "c 1" in words(solve_lp(parse("max x st c: x + y <= 1 end")).report(variables="y"))


def test_tables_have_the_chosen_variables(tmp_path):
    points = "point,variable,value\ns0,x1,0\ns1,x1,5\ns2,x1,15\n"
    assert table(TIE, "points", variables="x1") == points
    assert to_frame(TIE, variables=["x2"])["x2"].tolist() == [5, 10, 0]
    save(TIE, tmp_path / "tie.json")
    run = command("plot", tmp_path / "tie.json", "--variable", "x3", "-o", "-")
    assert [line.rpartition(",")[2] for line in run.stdout.splitlines()] == ["x3", "5", "0", "2"]


def test_a_table_without_variables_refuses_a_choice():
    with pytest.raises(InputError, match="the table breakpoints has no variables"):
        table(TIE, "breakpoints", variables="x1")
