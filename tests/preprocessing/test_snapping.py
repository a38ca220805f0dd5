import random
import warnings
from fractions import Fraction as F

import pulp
import pyomo.environ as pyo
import pytest
import sympy
from click.testing import CliRunner
from hypothesis import given
from hypothesis import strategies as st

import exactpblp
from exactpblp import InputWarning, from_arrays, parse
from exactpblp.cli import commands
from exactpblp.preprocessing.snapping import fraction_near

pytestmark = pytest.mark.filterwarnings("error::exactpblp.InputWarning")

THIRDS = """minimize
  f1: x1 + lambda x3
  f2: x2 + lambda x3
subject to
  0.6666666666666666 x1 + x2 + 1.6666666666666667 x3 >= 13.333333333333334
  0.6666666666666666 x1 + 5 x2 - 5 x3 >= 0
  0.6666666666666666 x1 - 0.3333333333333333 x2 + 0.3333333333333333 x3 >= 0
  0.6666666666666666 x1 - 0.3333333333333333 x2 - 5 x3 <= 0
end"""


@given(
    st.integers(-(10**6), 10**6),
    st.integers(1, 10**4),
    st.sampled_from(["{!r}", "{:.17g}", "{:.15g}", "{:.18e}"]),
)
def test_a_printed_fraction_is_found(p, q, style):
    value = F(style.format(p / q))
    assert (fraction_near(value) or value) == F(p, q)


@pytest.mark.parametrize(
    "value",
    [
        *["0.333333", "0.333333333333", "0.33333333333334", "1e-17", "123456789.12345", "1e400"],
        *[1 / 10007, 2**0.5, 2**53 + 1, 1 + F(1, 10**30), F(1, 3) + F(1, 10**17)],
        10**400 + F(1, 10**9),
    ],
    ids=lambda value: str(value)[:20],
)
def test_other_numbers_stay(value):
    assert fraction_near(F(str(value))) is None


def test_a_lost_tie_is_pointed_out_and_restored(tmp_path):
    (path := tmp_path / "thirds.pblp").write_text(THIRDS)
    plain, snapped = (
        CliRunner().invoke(commands, ["solve", str(path), *option]) for option in ([], ["--snap"])
    )
    assert "looks like a rounded" in plain.stderr
    assert "--snap" in plain.stderr
    assert (snapped.exit_code, snapped.stderr) == (0, "")
    with pytest.warns(InputWarning):
        assert len(exactpblp.solve(parse(THIRDS)).breakpoints) == 3
    points = exactpblp.solve(parse(THIRDS, snap=True)).breakpoints
    assert ([b.value for b in points], points[0].belongs) == ([1, 5], "both")


def test_every_part_of_a_problem_is_snapped():
    text = """max
        f: {0} x + {0} + lambda ({0} x + {0})
        st r: -{0} <= {0} x + y <= {0}
        bounds -{0} <= x <= {0}, -{0} <= lambda <= {0} end"""
    assert parse(text.format(1 / 7), snap=True) == parse(text.format("1/7"))
    cone = "p vlp min 0 1 0 2 0 cone 2 3\nk 1 1 1\nk 1 2 {0}\nk 2 2 1\nk 1 0 1\nk 2 0 {0}\ne"
    snapped = parse(cone.format(1 / 7), format="vlp", snap=True).cone
    assert (snapped.generators[1], snapped.interior) == ((F(1, 7), 1), (1, F(1, 7)))


def with_pulp(**options):
    model = pulp.LpProblem()
    return exactpblp.from_pulp(model, model.add_variable("x", 0) / 3, **options)


def with_pyomo(**options):
    model = pyo.ConcreteModel()
    model.x = pyo.Var()
    return exactpblp.from_pyomo(model, model.x / 3, **options)


MPS = f"NAME\nROWS\n N f\nCOLUMNS\n x f {1 / 3}\nENDATA"
WAYS_IN = {
    "arrays": lambda **options: from_arrays([1 / 3], **options),
    "sympy": lambda **options: exactpblp.from_sympy(1 / 3 * sympy.Symbol("x"), **options),
    "pulp": with_pulp,
    "pyomo": with_pyomo,
    "lp": lambda **options: parse(f"min\n f: {1 / 3} x\nst\nend", format="lp", **options),
    "mps": lambda **options: parse(MPS, format="mps", **options),
}


@pytest.mark.parametrize("build", WAYS_IN.values(), ids=WAYS_IN)
def test_every_way_in(build):
    assert build(snap=True).objectives[0].base.terms == ((0, F(1, 3)),)
    with pytest.warns(InputWarning, match=r"0\.3{16} in 'f1?' looks like a rounded 1/3") as caught:
        assert build().objectives[0].base.terms == ((0, F(str(1 / 3))),)
    assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.parametrize("size", [1e-6, 1, 1e4, 1e8, 1e12, 1e15])
@pytest.mark.parametrize("digits", [12, 15, 17])
def test_random_floats_are_quiet(size, digits):
    draw = random.Random(digits).uniform
    with warnings.catch_warnings(record=True) as caught:
        from_arrays([f"{draw(-size, size):.{digits}g}" for _ in range(2000)])
    assert not caught


def test_a_simple_fraction_is_noticed_after_any_amount_of_data():
    draw = random.Random(1).random
    numbers = [*(draw() for _ in range(11_000)), -5 / 12, 1 / 9973]
    with pytest.warns(InputWarning, match="rounded -5/12"):
        from_arrays(numbers)
    assert from_arrays(numbers, snap=True).objectives[0].base.terms[-1][1] == F(1, 9973)


def test_evidence_is_weighed_against_the_amount_of_data():
    draw = random.Random(1).random
    noise = [draw() for _ in range(2000)]
    from_arrays([*noise, 5000 / 9973])
    for fractions in ([1 / 3], [p / 9973 for p in range(5000, 5005)]):
        with pytest.warns(InputWarning, match="rounded"):
            from_arrays(noise + fractions)
