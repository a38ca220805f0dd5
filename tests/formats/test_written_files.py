"""What we write is read back, by us and by other solvers, as the same problem."""

import re
import shutil
import subprocess
import warnings
from dataclasses import replace
from fractions import Fraction as F

import highspy
import pytest
from click.testing import CliRunner
from effort import effort
from hypothesis import given
from hypothesis import strategies as st

import exactpblp
from exactpblp import InputError, InputWarning, from_arrays, parse, read, write
from exactpblp.cli import commands
from exactpblp.formats.decimals import format_decimal

pytestmark = pytest.mark.filterwarnings("ignore::exactpblp.errors.InputWarning")
seeded = effort(0.6)

FOREIGN = ["lp", "mps", "mop", "vlp"]
DECIMALS = st.sampled_from([0, 0, 1, -1, 2, -3, "0.1", "-2.5"])
FRACTIONS = DECIMALS | st.sampled_from(["1/3", "-2/7", "1/9999", "1e25", "-1e-30"])
NAMES = st.text(min_size=1, max_size=4) | st.sampled_from(
    ["end", "st", "RHS", "RHS1", "e1", "inflow", "lambda", "λx", "x[1]", "x(1)", "a b", "x\nend"]
)
AWKWARD = """
    {sense} cost: 1/3 inflow + y[1] - 2 e1 + 0 unused + 7/6
    subject to
      1/7 <= inflow + y[1] <= 4
      RHS: inflow - 1/9999 e1 >= -2
      e1 + y[1] <= inf
      0 e1 <= 1
    bounds
      -1 <= inflow <= 1/3
      y[1] free
      -inf <= e1 <= -0.5
    end"""


@st.composite
def problems(draw, numbers, *, names=False, objectives=(1, 2, 3)):
    q, m, n = draw(st.sampled_from(objectives)), draw(st.integers(0, 3)), draw(st.integers(1, 3))

    def several(count, strategy, **options):
        return draw(st.lists(strategy, min_size=count, max_size=count, **options))

    def labels(count):
        return several(count, NAMES, unique=True) if names else None

    return from_arrays(
        [several(n, numbers) for _ in range(q)],
        [several(n, numbers) for _ in range(m)],
        row_lower=several(m, st.none() | numbers),
        row_upper=several(m, st.none() | st.just(3) | numbers),
        lower=several(n, st.just(-4) | st.none() | numbers),
        upper=several(n, st.just(5) | st.none() | numbers),
        constants=several(q, numbers),
        sense=several(q, st.sampled_from(["min", "max"])),
        objective_names=labels(q),
        constraint_names=labels(m),
        variable_names=labels(n),
    )


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("written")


def through(problem, path, **options):
    write(problem, path)
    return read(path, **options)


def fingerprint(problem):
    if len(problem.objectives) == 1:
        return exactpblp.solve_lp(problem, arithmetic="rational").fingerprint
    return exactpblp.decompose(problem, arithmetic="rational").fingerprint


@seeded
@given(st.integers(), st.integers(0, 90), st.integers(0, 90))
def test_decimals_are_exact(numerator, twos, fives):
    value = F(numerator, 2**twos * 5**fives)
    assert F(format_decimal(value)) == value


@seeded
@given(problem=problems(FRACTIONS), case=st.sampled_from([None, 1, 2]))
def test_pblp_holds_any_problem(folder, problem, case):
    if case and len(problem.objectives) == 3:
        problem = problem.as_case(case)
    assert through(problem, folder / "p.pblp.gz") == problem


@pytest.mark.parametrize("format", FOREIGN)
@seeded
@given(problem=problems(DECIMALS))
def test_a_problem_changes_only_with_a_warning(folder, format, problem):
    plain = tuple(replace(f, base=replace(f.base, constant=F(0))) for f in problem.objectives)
    problem = replace(problem, objectives=plain)
    with warnings.catch_warnings(record=True) as said:
        warnings.simplefilter("always")
        write(problem, folder / f"p.{format}")
    assert read(folder / f"p.{format}") == problem or said


@pytest.mark.parametrize("format", ["pblp", *FOREIGN])
@seeded
@given(problem=problems(FRACTIONS, names=True))
def test_every_format_keeps_the_fingerprint(folder, format, problem):
    assert fingerprint(through(problem, folder / f"p.{format}")) == fingerprint(problem)


def test_long_lines_are_wrapped(tmp_path):
    row = [F(-j, 7) for j in range(1, 100)]
    problem = from_arrays([row, row], [row, row], row_lower=-1, row_upper=[2, None], D=[row, row])
    assert through(problem, tmp_path / "p.pblp") == problem
    assert max(map(len, (tmp_path / "p.pblp").read_text().splitlines())) <= 100


@pytest.mark.parametrize("format", FOREIGN)
@pytest.mark.parametrize(("alpha", "case"), [(0, 1), (1, 2), ("1/3", "general")])
def test_a_parametric_problem_says_how_to_read_it_back(tmp_path, format, alpha, case):
    d = "(x/7 + y + 1/3)"
    text = f"min\n x + λ {d}\n 2 y + {alpha} λ {d}\nst\n x + 2 y >= 1\n 3 x + y >= 1\nend"
    problem, path = parse(text), tmp_path / f"p.{format}"
    with pytest.warns(InputWarning, match=f"--case {case}"):
        write(problem, path)
    expected = exactpblp.solve(problem)
    assert expected.breakpoints
    assert exactpblp.solve(read(path, case=case)).fingerprint == expected.fingerprint


def test_only_vlp_holds_a_cone(tmp_path):
    text = "p vlp max 0 1 0 2 0 dualcone 2 3\nk 1 1 2\nk 2 1 -1\nk 2 2 1\nk 2 0 1\nj 1 f\ne"
    problem = parse(text, format="vlp")
    assert through(problem, tmp_path / "p.vlp") == problem
    with pytest.raises(InputError, match="ordering cone"):
        write(problem, tmp_path / "p.mop")
    assert not (tmp_path / "p.mop").exists()


@pytest.mark.parametrize("format", ["lp", "mps", "mop"])
@pytest.mark.parametrize("sense", ["min", "max"])
def test_highs_finds_the_same_optimum(tmp_path, format, sense):
    problem = parse(AWKWARD.format(sense=sense).replace("-inf", "-9"))
    path = tmp_path / ("p.lp" if format == "lp" else "p.mps")
    write(problem, path, format=format)
    highs = highspy.Highs()
    highs.silent()
    assert highs.readModel(str(path)) == highspy.HighsStatus.kOk
    highs.run()
    assert highs.getObjectiveValue() == pytest.approx(float(exactpblp.solve_lp(problem).value))


@pytest.mark.skipif(not shutil.which("glpsol"), reason="needs glpsol")
@pytest.mark.parametrize(("format", "flag"), [("lp", "--lp"), ("mps", "--freemps")])
def test_glpk_finds_the_same_optimum(tmp_path, format, flag):
    problem = parse(AWKWARD.format(sense="min"))
    path, report = tmp_path / f"p.{format}", tmp_path / "report"
    write(problem, path)
    subprocess.run(["glpsol", flag, path, "-o", report], check=True, capture_output=True)
    value = float(re.search(r"cost = (\S+)", report.read_text())[1])
    assert value == pytest.approx(float(exactpblp.solve_lp(problem).value))


def test_the_convert_command(tmp_path):
    source = tmp_path / "in.lp"
    source.write_text("max a[1,2]: x\n b: y\n d: x + y\nst\n x + y <= 1\nbin x\nend")

    def convert(*arguments):
        return CliRunner().invoke(commands, ["convert", str(source), *map(str, arguments)])

    run = convert("-o", "-", "--to", "pblp", "--relax", "--objectives", "b,a[1,2],3", "--case", 1)
    assert "maximize\n  b: y + lambda (x + y)\n  a[1,2]: x\n" in run.stdout
    assert "LP relaxation" in run.stderr
    for arguments, cause in [
        (("-o", tmp_path / "out.vlp"), "--relax"),
        (("-o", tmp_path / "out.txt", "--relax"), "--to"),
        (("-o", source, "--relax"), "overwrite"),
    ]:
        run = convert(*arguments)
        assert (run.exit_code, cause in run.stderr) == (2, True)
    assert list(tmp_path.iterdir()) == [source]
