"""What the commands and the tables say about ranges."""

import json

import pytest
from commanding import command, refusal

import exactpblp
from exactpblp import InputError, check, decompose, parse, solve, solve_lp

MODEL = """
minimize
  f: a + b + 3 c
  g: 2 a + 2 b + c + lambda c
subject to
  need: a + b + c >= 10
  loop: u - v = 0
bounds
  b <= 4
end
"""
WITNESS = "x is one witness; --ranges (ranges=True) tells whether others have the same image."


@pytest.fixture
def path(tmp_path):
    (path := tmp_path / "model.pblp").write_text(MODEL)
    return path


@pytest.mark.parametrize("arguments", [["solve"], ["decompose"], ["lp", "--at", "0"]])
def test_without_the_option_one_line_calls_x_a_witness(path, arguments):
    assert command(*arguments, path).stdout.splitlines()[-1] == WITNESS
    assert "range" not in command(*arguments, path, "--json").stdout.replace('"range"', "")
    assert "witness" not in command(*arguments, path, "--ranges").stdout


def test_the_json_has_each_variable_that_can_move(path):
    data = json.loads(command("solve", path, "--ranges", "--json").stdout)
    loop = {"u": ["0", "inf"], "v": ["0", "inf"]}
    assert [s["ranges"] for s in data["solutions"]] == [
        {"a": ["6", "10"], "b": ["0", "4"]} | loop,
        loop,
    ]


def test_chosen_variables_are_the_only_ones_examined(path):
    data = json.loads(command("decompose", path, "--ranges", "--variable", "a", "--json").stdout)
    assert data["ranged"] == ["a"]
    assert [c["ranges"] for c in data["components"]] == [{"a": ["6", "10"]}, {}]
    text = command("decompose", path, "--ranges", "--variable", "a").stdout
    assert text.endswith("The chosen variables cannot move for 1 of the 2 images.\n")
    assert "did you mean" in refusal("lp", path, "--at", "0", "--ranges", "--variable", "A")


def test_the_text_says_whether_x_is_unique():
    assert str(solve_lp(parse("max x + 2 y st x + y <= 1 end"), ranges=True)).endswith(
        "x is unique."
    )
    tied = solve_lp(parse("max x + y st x + y <= 1 end"), ranges=True)
    assert str(tied).endswith("x is not unique.")
    assert exactpblp.table(tied, "ranges") == "point,variable,least,greatest\nx,x,0,1\nx,y,0,1\n"


def test_ranges_combine_with_a_gap_and_limits():
    result = decompose(
        parse(MODEL.replace("+ lambda c", "")), ranges=["a"], gap="1%", limits={"f": 20}
    )
    assert [dict(c.ranges) for c in result.components] == [{"a": (6, 10)}, {"a": (1, 5)}]


def test_the_checker_never_passes_ranges_in_silence():
    data = json.loads(solve(parse(MODEL), ranges=True, certificate=True).to_json())
    del data["ranged"]
    assert "The ranges of x are not checked." in check.check(data)
    with pytest.raises(check.Rejected, match="ranges need version 3"):
        check.check(data | {"version": 1})


def test_what_cannot_have_ranges_is_refused_by_name():
    with pytest.raises(InputError, match="ranges needs a model"):
        decompose(exactpblp.from_oracle(lambda _: ((0, 0), {}), objectives=2), ranges=True)
    with pytest.raises(InputError, match="ranges cannot take λ in the constraints"):
        solve(parse("max x st x <= 1 + lambda end"), ranges=True)
    for wrong in ([], 3):
        with pytest.raises(InputError, match="names"):
            solve(parse(MODEL), ranges=wrong)
