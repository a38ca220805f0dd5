"""Files that modelling tools write during the test, with names that the LP grammar would split.

The model maximises 3a + 2b + c - d + 100 with a + b + c <= 10, 2 <= a - d <= 9, 0 <= a <= 1,
0 <= b <= 4, c >= 0 and d <= 5. Its one optimum is (1, 4, 5, -8).
"""

import shutil
import subprocess
import sys
import warnings

import highspy
import pytest

import exactpblp
from exactpblp import InputError, InputWarning, parse

NAMES = ["flow-1", "2030_wind", "1st", "net-use"]
COSTS = [3, 2, 1, -1]
BOUNDS = [(0, 1), (0, 4), (0, None), (None, 5)]
OPTIMUM, VALUE, CONSTANT = [1, 4, 5, -8], 24, 100

GUROBI = "\\ LP format - for model browsing. Use MPS format to capture full model detail.\n"
PULP = "\\* plan *\\\n"

# OR-Tools holds a HiGHS of its own, which clashes with highspy in one process.
OR_TOOLS = f"""
import sys
from ortools.linear_solver import pywraplp
model = pywraplp.Solver.CreateSolver("GLOP")
inf = model.infinity()
x = a, b, c, d = [
    model.NumVar(-inf if lo is None else lo, inf if hi is None else hi, name)
    for name, (lo, hi) in zip({NAMES}, {BOUNDS})
]
model.NumVar(0, 4, "spare")
model.Maximize(sum(k * v for k, v in zip({COSTS}, x)) + {CONSTANT})
model.Add(a + b + c <= 10, "cap-1")
gap = model.Constraint(2, 9, "2nd")
gap.SetCoefficient(a, 1)
gap.SetCoefficient(d, -1)
open(sys.argv[1] + "/model.lp", "w").write(model.ExportModelAsLpFormat(False))
open(sys.argv[1] + "/model.mps", "w").write(model.ExportModelAsMpsFormat(False, False))
"""


def read(path):
    """Return the optimal value, the optimum by name without constants, and the warnings."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        result = exactpblp.solve_lp(exactpblp.read(path))
    x = {name: value for name, value in result.x.items() if value and "CONST" not in name.upper()}
    return result.value, x, " ".join(str(warning.message) for warning in caught)


def total(x):
    return sum(k * v for k, v in zip(COSTS, x, strict=True)) + CONSTANT


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize("format", ["lp", "mps"])
def test_pulp(format, tmp_path):
    pulp = pytest.importorskip("pulp")
    model = pulp.LpProblem("plan", pulp.LpMaximize)
    x = a, b, c, d = [model.add_variable(n, *ends) for n, ends in zip(NAMES, BOUNDS, strict=True)]
    model += total(x)
    model += a + b + c <= 10, "1st-cap"
    model += a - d >= 2
    model += a - d <= 9
    getattr(model, f"write{format.upper()}")(path := str(tmp_path / f"model.{format}"))
    value, optimum, _ = read(path)
    assert value == VALUE  # PuLP writes no constant.
    assert optimum == {v.name: k for v, k in zip(x, OPTIMUM, strict=True)}


@pytest.mark.parametrize("format", ["lp", "mps"])
def test_pyomo(format, tmp_path):
    pyomo = pytest.importorskip("pyomo.environ")
    model = pyomo.ConcreteModel()
    model.x = pyomo.Var(NAMES, bounds=dict(zip(NAMES, BOUNDS, strict=True)))
    x = a, b, c, d = [model.x[name] for name in NAMES]
    model.profit = pyomo.Objective(expr=total(x), sense=pyomo.maximize)
    model.cap = pyomo.Constraint(expr=a + b + c <= 10)
    model.gap = pyomo.Constraint(expr=(2, a - d, 9))
    path = tmp_path / f"model.{format}"
    model.write(str(path), io_options={"symbolic_solver_labels": True})
    names = [f"x({name.replace('-', '_')})" for name in NAMES]
    assert read(path) == (VALUE + CONSTANT, dict(zip(names, OPTIMUM, strict=True)), "")


def write_with_highs(path, sign=1):
    model = highspy.Highs()
    model.silent()
    names = [name.replace("-", "_") for name in NAMES]
    x = a, b, c, d = [
        model.addVariable(-highspy.kHighsInf if lo is None else lo, hi or highspy.kHighsInf, name=n)
        for n, (lo, hi) in zip(names, BOUNDS, strict=True)
    ]
    model.addConstr(a + b + c <= 10, name="1st_cap")
    model.addConstr(2 <= a - d <= 9, name="gap")
    sense = highspy.ObjSense.kMaximize if sign > 0 else highspy.ObjSense.kMinimize
    model.setObjective(sign * total(x), sense)
    model.writeModel(str(path))
    return dict(zip(names, OPTIMUM, strict=True))


@pytest.mark.parametrize("format", ["lp", "mps"])
def test_highs(format, tmp_path):
    optimum = write_with_highs(path := tmp_path / f"model.{format}")
    assert read(path) == (VALUE + CONSTANT, optimum, "")


@pytest.mark.skipif(not shutil.which("glpsol"), reason="GLPK is not installed")
def test_glpk(tmp_path):
    write_with_highs(tmp_path / "given.mps", sign=-1)
    command = "glpsol --freemps given.mps --check --wlp model.lp --wfreemps model.mps"
    subprocess.run(command.split(), cwd=tmp_path, check=True, capture_output=True)
    value, _, warning = read(tmp_path / "model.lp")
    assert value == -VALUE
    assert "constant 100 is not counted" in warning
    # GLPK took the RHS for the constant itself, as its comment shows, and wrote it back so.
    value, _, warning = read(tmp_path / "model.mps")
    assert value == -VALUE + CONSTANT
    assert "as GLPK writes it" in warning


def test_or_tools(tmp_path):
    pytest.importorskip("ortools")
    subprocess.run([sys.executable, "-c", OR_TOOLS, tmp_path], check=True)
    value, optimum, warning = read(tmp_path / "model.mps")
    assert (value, optimum) == (VALUE + CONSTANT, dict(zip(NAMES, OPTIMUM, strict=True)))
    assert "'spare' is not in COLUMNS" in warning
    value, optimum, _ = read(tmp_path / "model.lp")
    assert (value, list(optimum.values())) == (VALUE + CONSTANT, OPTIMUM)


def names_in(header, objective, rest="c: z <= 1", format="lp"):
    text = f"{header}Maximize\nOBJ: {objective}\nSubject To\n{rest}\nEnd"
    return [x.name for x in parse(text, format=format).variables if x.name != "z"]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("format", ["lp", "pblp"])
@pytest.mark.parametrize("name", ["a+b", "a->b", "2030-01", "x(a-b)", "1e5x", "3x3", "é-1", "a*b"])
def test_gurobi_writes_any_word_as_a_name(name, format):
    label = name if format == "lp" else "cap-1"
    assert names_in(GUROBI, f"{name} + 2 y", f"{label}: 3 {name} + y <= 1", format) == [name, "y"]


@pytest.mark.parametrize(
    ("header", "objective", "rest", "names", "remark"),
    [
        (GUROBI, "x + x-1", "c: x + x-1 <= 1", ["x", "x-1"], "one name, as Gurobi .* 'x - 1'"),
        (PULP, "x + y", "c: 2x + 3y <= 1", ["x", "y"], "'2x' is read as '2 x'"),
        ("", "3 x-1 + 2 x-2", "c: x-1 + x-2 <= 4", ["x"], "'x-1' is read as 'x - 1'"),
        ("", "1st + 2nd", "c: 1st <= 4", ["st", "nd"], "'1st' is read as '1 st'"),
        ("", "2030_wind", "Bounds\n2030_wind <= 4", ["2030_wind"], "is read as one name"),
    ],
)
def test_two_readings_are_never_silent(header, objective, rest, names, remark):
    with pytest.warns(InputWarning, match=remark):
        assert names_in(header, objective, rest) == names


@pytest.mark.parametrize(
    ("header", "objective", "rest", "cause"),
    [
        (GUROBI, "x + y", "c: x-y <= 1", "line 5: 'x-y' may be one name or the expression 'x - y'"),
        ("", "2 1st + 3y", "c: y <= 1", "'1st' may be one name or the expression"),
        (PULP, "x", "c: x + 7 <= 9", "a constant or the name of a variable"),
        (GUROBI, "2 7", "c: 7 <= 9", "if that names a variable"),
    ],
)
def test_two_readings_stop_where_the_writer_does_not_decide(header, objective, rest, cause):
    with pytest.raises(InputError, match=cause):
        names_in(header, objective, rest)


@pytest.mark.filterwarnings("error")
def test_typed_text_needs_no_blanks():
    assert names_in("\\* plan.lp *\\\n\\ typed\n", "3x + 2y", "c: x-y <= 1\nd: 2x+y <= 4") == [
        "x",
        "y",
    ]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("header", [GUROBI, PULP], ids=["Gurobi", "PuLP"])
@pytest.mark.parametrize("name", ["north–south", "a·b", "m²", "t½"])
def test_symbols_in_a_written_name_stay(header, name):
    assert names_in(header, f"{name} + 2 y", f"c: 3 {name} − y ≤ 1") == [name, "y"]


@pytest.mark.parametrize(
    ("objective", "rest", "names", "remark"),
    [
        ("x₁ + x1", "c: x₁ + x1 <= 1", ["x₁", "x1"], "a name of its own, not as 'x1'"),
        ("x1", "c: x₁ <= 1", ["x1"], "no name of its own, but as 'x1'"),
        ("x + y", "c: x−y <= 1", ["x", "y"], "no name of its own, but as 'x - y'"),
    ],
)
@pytest.mark.filterwarnings("ignore:.*is read as 'x - y'")
def test_symbols_that_may_have_been_typed_into_a_written_file(objective, rest, names, remark):
    with pytest.warns(InputWarning, match=remark):
        assert names_in(PULP, objective, rest) == names


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", ["gen", "bin", "semi"])
@pytest.mark.parametrize("integer", [False, True])
def test_highs_with_a_variable_that_spells_a_section(name, integer, tmp_path):
    model = highspy.Highs()
    model.silent()
    x = (model.addIntegral if integer else model.addVariable)(0, 7, name=name)
    model.setObjective(x + model.addBinary(name="on") + model.addIntegral(0, 3, name="units"))
    model.writeModel(str(tmp_path / "model.lp"))
    variables = exactpblp.read(tmp_path / "model.lp").variables
    assert [(v.upper, v.integer) for v in variables] == [(7, integer), (1, True), (3, True)]


def test_an_unindented_word_that_may_be_a_variable_or_a_section():
    text = "Maximize\nOBJ: gen + y + z\nBinaries\ny\ngen\nz\nEnd"
    for header in (PULP, "\\Problem name: plan\n"):
        assert parse(header + text, format="lp").integers == ("gen", "y", "z")
    with pytest.warns(InputWarning, match="line 5: 'gen' is read as one more variable"):
        assert parse(text, format="lp").integers == ("gen", "y", "z")


def test_a_lone_objective_may_spell_a_keyword():
    assert names_in(GUROBI, "\n  gen") == ["gen"]


@pytest.mark.parametrize("record", ["UP B spare 4", "UP spare 4"])
def test_a_column_only_in_bounds(record):
    text = f"ROWS\n N f\nCOLUMNS\n p f 2\nBOUNDS\n {record}\nENDATA"
    with pytest.warns(InputWarning, match="line 6: 'spare' is not in COLUMNS"):
        spare = parse(text, format="mps").variables[1]
    assert (spare.name, spare.lower, spare.upper) == ("spare", 0, 4)
