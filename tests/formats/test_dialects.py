"""Files that mean different models to different programs."""

import math
from pathlib import Path

import pytest

from exactpblp import InputError, InputWarning, decompose, parse, read, solve, solve_lp

EDGES = Path(__file__).parents[1] / "cases" / "edges"


@pytest.mark.parametrize("version", [3, 4])
def test_a_maximisation_from_pulp(version):
    with pytest.warns(InputWarning, match="PuLP's comment"):
        problem = read(EDGES / f"maximum-pulp-{version}.mps")
    assert solve_lp(problem).value == 22


def test_exponents_that_both_versions_of_pulp_write_are_refused():
    text = "*SENSE:Maximize\nNAME a\nROWS\n N OBJ\nCOLUMNS\n x OBJ -1.000000000000e-15\nENDATA\n"
    with pytest.raises(InputError, match=r"PuLP 3 maximises .* PuLP 4 maximises"):
        parse(text, format="mps")


def test_an_integers_section_without_bounds_names_the_variable():
    with pytest.warns(InputWarning, match="'x' .* CPLEX would make it binary"):
        problem = read(EDGES / "integers-section.lp")
    assert solve_lp(problem).value == 21


def test_the_moip_format_makes_unbounded_integers_binary():
    text = "max 0 x\nst\n x + y <= 9\n x > 1\n y > 2\nbounds\n y <= 5\nintegers\n x y\nend"
    assert [x.upper for x in parse(text, format="moip").variables] == [1, 5]


def test_a_published_knapsack_in_the_moip_format(reference):
    problem = read(reference / "data" / "lp" / "4KP10.lp", format="moip")
    assert len(decompose(problem).components) == 7


def test_a_free_parameter_before_a_list_of_integers():
    result = solve(read(EDGES / "lambda-free.pblp"))
    assert result.range == (-math.inf, math.inf)
    assert [point.value for point in result.breakpoints] == [5]


@pytest.mark.parametrize(
    ("statements", "lowers", "integers"),
    [
        ("x free\n y free", [None, None], ()),
        ("x free\ngeneral\n y", [None, 0], ("y",)),
        ("x urs\nbinary y", [None, 0], ("y",)),
        ("x integer\nbinary\n y", [0, 0], ("x", "y")),
        ("x integer\n y free", [0, None], ("x",)),
        ("x >= 0 integer\n y", [0, 0], ("y",)),
    ],
)
@pytest.mark.filterwarnings("ignore::exactpblp.InputWarning")
def test_a_word_that_ends_a_line_before_other_words(statements, lowers, integers):
    problem = parse(f"min x + y\nst x + y >= 1\n {statements}\nend")
    assert ([x.lower for x in problem.variables], problem.integers) == (lowers, integers)


@pytest.mark.parametrize("parameter", [None, "mu"])
def test_two_parameters_are_refused_as_such(parameter):
    with pytest.raises(InputError, match="there are two parameters") as refusal:
        read(EDGES / "two-parameters.pblp", parameter=parameter)
    assert "--parameter" not in str(refusal.value)


def test_names_with_signs_as_pulp_4_writes_them():
    text = "\\* plan *\\\nMaximize\nOBJ: 3 flow-1 - net-use\nSubject To\n_C1: flow-1 <= 2\nEnd\n"
    assert [x.name for x in parse(text, format="lp").variables] == ["flow-1", "net-use"]
    with pytest.warns(InputWarning, match="'-a' is read as '- a'"):
        parse(text.replace("net-use", "2 b + -a"), format="lp")
