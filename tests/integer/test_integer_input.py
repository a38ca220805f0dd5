"""Integrality on its way in from arrays and models, and out to files."""

import pickle
import shutil
import subprocess
from fractions import Fraction as F

import highspy
import numpy as np
import pytest
import sympy

from exactpblp import InputError, from_arrays, from_sympy, parse, read, solve_lp, write

pytestmark = pytest.mark.filterwarnings("ignore::exactpblp.errors.InputWarning")

# Its optimum, at (7, 1, 1/2, -2, 3, -4, 2), changes if any bound or declaration is lost.
MIXED = """
    minimize - plain - flag - real + free_one - halves + below - MARKER
    subject to
      2 plain <= 15
      2 real <= 1
      2 free_one >= -5
      2 below >= -9
      2 MARKER <= 5
    bounds
      free_one free
      1/3 <= halves <= 3.5
      -inf <= below <= 3
      MARKER >= 1
    general plain free_one halves below MARKER
    binary flag
    end"""
OPTIMUM = F(-39, 2)


@pytest.mark.parametrize(
    ("integer", "names"),
    [(True, ("x1", "x2")), ([0, 1], ("x2",)), (np.array([True, False]), ("x1",)), (False, ())],
)
def test_arrays_take_one_flag_or_one_each(integer, names):
    assert from_arrays([1, 2], integer=integer).integers == names


@pytest.mark.parametrize("integer", [[0, 2], [1], "x1", None, [[1, 1], [0, 1]]])
def test_arrays_refuse_anything_else(integer):
    with pytest.raises(InputError, match="integer"):
        from_arrays([1, 2], integer=integer)


def test_a_bounded_symbol_stays_integer():
    n, y = sympy.Symbol("n", integer=True), sympy.Symbol("y")
    assert from_sympy([n + y], [n >= 0, y >= 0]).integers == ("n",)
    assert from_sympy([n + y], relax=True).relaxed


def test_a_positive_integer_is_at_least_1():
    p, n = sympy.Symbol("p", integer=True, positive=True), sympy.Symbol("n", integer=True)
    m = sympy.IndexedBase("m", integer=True, negative=True)[1]
    problem = from_sympy([p + n - m], [p >= 1, n >= 0])  # SymPy makes the first relation `true`.
    assert solve_lp(problem).x.nonzero() == {"p": 1, "m[1]": -1}


@pytest.mark.parametrize("assumption", ["prime", "composite", "odd", "even", "nonzero"])
def test_integers_with_gaps_are_refused(assumption):
    n = sympy.Symbol("n", integer=True, **{assumption: True})
    with pytest.raises(InputError, match=f"'n' is {assumption}"):
        from_sympy([n])
    assert from_sympy([n], relax=True).relaxed


def test_pblp_and_pickles_hold_the_problem_as_it_is(tmp_path):
    write(problem := parse(MIXED), tmp_path / "p.pblp")
    assert read(tmp_path / "p.pblp") == problem == pickle.loads(pickle.dumps(problem))


@pytest.mark.parametrize("format", ["lp", "mps", "mop"])
def test_we_and_highs_read_the_integers_back(tmp_path, format):
    path = tmp_path / ("p.lp" if format == "lp" else "p.mps")
    write(problem := parse(MIXED), path, format=format)
    assert read(path).integers == problem.integers
    assert read(path).variables[0] == problem.variables[0]
    highs = highspy.Highs()
    highs.silent()
    assert highs.readModel(str(path)) == highspy.HighsStatus.kOk
    highs.run()
    assert highs.getObjectiveValue() == pytest.approx(float(OPTIMUM))


@pytest.mark.skipif(not shutil.which("glpsol"), reason="needs glpsol")
@pytest.mark.parametrize(("format", "flag"), [("lp", "--lp"), ("mps", "--freemps")])
def test_glpk_reads_the_integers_back(tmp_path, format, flag):
    write(parse(MIXED), path := tmp_path / f"p.{format}")
    subprocess.run(["glpsol", flag, path, "-o", tmp_path / "out"], check=True, capture_output=True)
    assert f"= {float(OPTIMUM)} " in (tmp_path / "out").read_text()


def test_vlp_refuses_integers(tmp_path):
    with pytest.raises(InputError, match="VLP cannot hold integer variables"):
        write(parse(MIXED), tmp_path / "p.vlp")
    assert not list(tmp_path.iterdir())
