"""Plans as spreadsheets, scripts and people write them."""

import gzip
import io
from decimal import Decimal
from fractions import Fraction

import pytest

from exactpblp import InputError, assess, example, from_arrays, solve, solve_lp, table
from exactpblp.plans.reading import read_plan

NAMES = ["coal", "gas", "x[1,2]", "x", "7"]
VARIABLES = {name: j for j, name in enumerate(NAMES)}
PLAN = {"coal": Fraction(2501, 2), "gas": Fraction(-3)}


def read(text, mark=None):
    plan = io.StringIO(text) if isinstance(text, str) else text
    return {NAMES[j]: value for j, value in read_plan(plan, VARIABLES, mark).items()}


@pytest.mark.parametrize(
    "text",
    [
        "coal,1250.5\ngas,-3",
        "variable,value\r\ncoal,1250.5\r\ngas,-3\r\n",
        "Quelle;Menge\ncoal;1.250,5\ngas;−3\n",
        'sep=,\nname,amount\ncoal,"1,250.50"\ngas,-3\n',
        '"coal","1250,5"\n"gas","-3"\n',
        "Our plan, as agreed,\n,,\nsource,MW,\n\ncoal,1250.5,\n,,\ngas,-3,\n",
        "Plan 2026\nsource\tMW\ncoal\t1 250,5\ngas\t-3\n",
        ",name,value\n0,coal,1250.5\n1,gas,-3.0\n",
        ",0\ncoal,1.2505E+03\ngas,-3\n",
        ",,\n,coal,1250.5\n,gas,-3\n",
        "name,cost,value,unit\ncoal,30,1250.5,MW\ngas,50,-3,MW\n",
        "value,name\n1250.5,coal\n-3,gas\n",
        "coal,1250.5,as last year\ngas,-3\n",
        "Saved,2026-01-02\nname,value\ncoal,1250.5,amount\ngas,-3\n",
        "Details,Values\nvariable,value\n,MW\ncoal,1250.5\ngas,-3\n",
        "x,value\ncoal,2501/2\ngas,-3\n",
        "# Objective value = 17\ncoal 1250.5\ngas   -3\n",
        "coal = 1250.5\ngas = -3\n",
        "coal: 1250.5\ngas: -3\n",
        "coal,gas\n1250.5,-3\n",
        "Our plan\n,coal,gas\n0,1250.5,-3\n",
        "coal;gas;\n1250,5;-3;\n",
        '{"coal": 1250.5, "gas": "-6/2"}',
        '{"format": "exactpblp-result", "version": 1, "x": {"coal": "2501/2", "gas": "-3"}}',
    ],
)
def test_one_plan_in_many_spellings(text):
    assert read(text) == PLAN


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_encodings_and_compression(tmp_path, encoding):
    path = tmp_path / "plan.csv.gz"
    path.write_bytes(gzip.compress("coal\t1250.5\r\ngas\t-3\r\n".encode(encoding)))
    assert read(path) == PLAN


def test_mappings_and_series():
    assert read({"coal": Decimal("1250.5"), "gas": -3.0}) == PLAN
    assert read(pytest.importorskip("pandas").Series({"coal": 1250.5, "gas": -3})) == PLAN


@pytest.mark.parametrize(
    ("text", "plan"),
    [
        ('"x[1,2]",4\n', {"x[1,2]": 4}),
        ("x[1,2] 4\n", {"x[1,2]": 4}),
        ("7,1\ngas,7\n", {"7": 1, "gas": 7}),
        ("gas,7\ncoal,7\n", {"gas": 7, "coal": 7}),
        ("gas\n100\n", {"gas": 100}),
        ("gas 0,5\n", {"gas": Fraction(1, 2)}),
        ("{}", {}),
        ('{"gas": 0.10000000000000000001}', {"gas": Fraction(10**19 + 1, 10**20)}),
    ],
)
def test_unusual_names_and_values(text, plan):
    assert read(text) == plan


def test_a_doubtful_mark_must_be_stated():
    with pytest.raises(InputError, match=r"line 1.*--decimal"):
        read("gas;1.250\n")
    assert read("gas;1.250\n", ",") == {"gas": 1250}
    assert read("gas;1.250\n", ".") == {"gas": Fraction(5, 4)}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("gaz,1\ncoal,2\n", "line 1: no variable is called 'gaz': did you mean 'gas'"),
        ("name,value\ncoal,2\nGAS,1\n", "line 3: .*did you mean 'gas'"),
        ("COAL,GAS\n1,2\n", "did you mean 'coal'"),
        ("0,coal,\n1,gas,\n", "'coal' has no value"),
        ("0,coal,#N/A\n", "bad value of 'coal'"),
        ("coal,gaz\n1,2\n", "did you mean 'gas'"),
        ("cole,gaz\n1,2\n", "no variable is called"),
        (",gaz,1\n,coal,2\n", "line 1: no variable is called 'gaz'"),
        ("1,gaz\n2,coal\n", "line 1: no variable is called 'gaz'"),
        (",name,value\n0,coal,\n", "'coal' has no value"),
        ("gas,1\nTotal,1\n", "line 2: no variable is called 'Total'"),
        ("gas,1\n,5\n", "line 2: no variable is called ''"),
        ("gas,1\ngas,1\n", "line 2: 'gas' is given twice"),
        ('{"gas": 1, "gas": 2}', "'gas' is given twice"),
        ("gas,\ncoal,1\n", "line 1: 'gas' has no value"),
        ("gas,#N/A\ncoal,1\n", "line 1: bad value of 'gas'"),
        ("gaz,$5\ncoal,1\n", "line 1: no variable is called 'gaz'"),
        ("gas,50%\n", "bad value of 'gas'"),
        ('{"gas": NaN}', "bad value of 'gas'"),
        ('{"gas": null}', "'gas' has no value"),
        ("name,value\ngas,33,5\n", "line 2: there are several columns of numbers"),
        ("name,2025,2026\ngas,1,2\n", "several columns of numbers"),
        ("coal,gas\n1,2\n3,4\n", "line 3: a plan has one row of values"),
        ("coal,gas\n1,2,5\n", "no variable is called ''"),
        ("", "no row holds"),
        ("name,value\n", "no row holds"),
        ("[1, 2]", "one object of names and values"),
        ('{"gas": {"a": 1}}', "one object of names and values"),
        ("[" * 100_000, "one object of names and values"),
        ('{"gas": 1', "the JSON is damaged"),
        ('// Our plan\n{"gas": 1, "coal": 2}', "line 1: the JSON is damaged"),
        ('{"format": "exactpblp-result", "solutions": []}', "holds no single x"),
        ([1, 2], "a plan is a mapping"),
        ({0: 1}, "given by name"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_what_cannot_be_read_is_named(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@pytest.mark.parametrize(
    "names",
    [
        ["y", "x"],
        ["=A1", "-x", "+1", "@home", "'quoted"],
        ["tab\there", " padded ", "a−b", "line\nend", 'x[1,"a"]', "# 1", "7", "value"],
    ],
)
def test_our_own_table_is_read_back(names):
    # The last variable is 0, so the table leaves it out.
    lower = [*range(1, len(names)), 0]
    problem = from_arrays([1] * len(names), lower=lower, variable_names=names)
    text = table(solve_lp(problem))
    columns = {name: j for j, name in enumerate(names)}
    assert read_plan(io.StringIO(text), columns) == dict(enumerate(lower[:-1]))


def test_our_own_table_of_no_point_or_of_several():
    assert read("point,variable,value\n") == {}
    problem = example("tie-case2")
    with pytest.raises(InputError, match="a plan is one point, but the table has 's0' and 's1'"):
        assess(problem, io.StringIO(table(solve(problem), "points")))


def test_names_that_a_table_spells_alike_are_refused():
    with pytest.raises(InputError, match="a table cannot tell"):
        read_plan(io.StringIO("'=a,1\n"), {"=a": 0, "'=a": 1})
