"""Other solvers' files, and tables as people save them."""

import gzip
import io
import json
import re
from fractions import Fraction

import pytest
from commanding import command, refusal

import exactpblp
from exactpblp import InputError, compare, decompose, example, parse, solve

EXACT = decompose(parse("min\n cost: 1250.5 x + 2000 y\n größe: 10 x - 4.25 y\n st x + y = 1 end"))
POINTS = ((Fraction("1250.5"), 10), (2000, Fraction("-4.25")))
TIE = solve(example("tie-case2"))

FILES = {
    "bensolve": "0 1 0\n1 1250.5 10\n0 0 1\n1 2e+03 -4.25\n",
    "inner": "C name=p\nI0.01] V 2 F 3\nV 2501/2 10\nF 1 0 -1250.5\nV 2000 -17/4\n",
    "bare": "1250.5,10\n2000,-4.25",
    "blanks": "# two points\n  1250.5   10\n  2000  −4.25\n",
    "tabs": "a\tb\r\n1250.5\t10\r\n\t\r\n2000\t-4.25\r\n",
    "semicolons": "a;b\n1.250,50;10\n2.000,00;-4,25\n",
    "stated delimiter": "sep=|\na|b\n1250.5|10\n2000|-4.25\n",
    "quoted groups": 'a,b\n"1,250.50",10\n"2,000.00",-4.25\n',
    "title and names": "Run 7 of 2024,,\n\nname,a,b\nfirst,1250.5,10\nsecond,2000,-4.25\n",
    "data frame": ",a,b\n0,1250.5,10\n1,2000,-4.25\n",
    "by heading": "seconds,Größe,COST\n0.1,10,1250.5\n0.2,-4.25,2000\n",
}


@pytest.mark.parametrize("kind", FILES)
def test_every_layout_gives_the_same_points(kind):
    found = compare(EXACT, io.StringIO(FILES[kind]))
    assert found.claims == POINTS
    assert found.agrees


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_encodings(encoding, pack):
    data = pack(FILES["by heading"].encode(encoding))
    assert compare(EXACT, io.BytesIO(data)).claims == POINTS


@pytest.mark.parametrize("columns", [["c", "A"], [3, 1], "3,a"])
def test_columns_can_be_picked(columns):
    text = "a,b,c\n10,7,1250.5\n-4.25,8,2000\n"
    assert compare(EXACT, io.StringIO(text), columns=columns).claims == POINTS


@pytest.mark.parametrize(
    "text",
    ["1\n2.5\n", "λ\n1\n2,5\n", '"1"\n"5/2"\n', "no,Breakpoint,kind\n1,1,both\n2,2.5,after\n"],
)
def test_one_column_holds_breakpoints(text):
    assert compare(TIE, io.StringIO(text)).claims == ((1,), (Fraction(5, 2),))


def test_a_doubtful_mark_must_be_stated():
    text = "1.250;10\n"
    with pytest.raises(InputError, match=r"line 1: '1\.250' may have a decimal mark"):
        compare(EXACT, io.StringIO(text))
    assert compare(EXACT, io.StringIO(text), decimal=",").claims == ((1250, 10),)
    assert compare(EXACT, io.StringIO(text), decimal=".").claims == ((Fraction(5, 4), 10),)


@pytest.mark.parametrize(
    ("exact", "name", "text", "message"),
    [
        (EXACT, "p.csv", "a,b\n1,2\n3,NaN\n", "line 3: 'NaN' is not a number"),
        (EXACT, "p.csv", "a,b\n1,2\n3,\n", "line 3: column 2 is empty"),
        (EXACT, "p.csv", "1,2,3\n", "line 1: there are 3 columns of numbers"),
        (EXACT, "p.csv", "cost,größe\n1,5,2\n", "line 2: the row has more cells"),
        (EXACT, "p.csv", "p,1,2\nTotal,1,2\n", "line 2: the last row is a total"),
        (EXACT, "p.csv", "0.5;1\n0,5;1\n", "line 2: '0,5' is not a number with the decimal mark"),
        (EXACT, "p.csv", "some\nwords\n", "no line holds numbers"),
        (EXACT, "p_img_p.sol", "1 1 2\n2 1 2\n", "line 2: a line starts with 1 (vertex)"),
        (EXACT, "p_img_p.sol", "1 1 2\n1 1\n", "line 2: the point has 1 numbers"),
        (EXACT, "p_img_d.sol", "1 1 2\n", "ends in _img_p.sol"),
        (EXACT, "p.out", "V 1 2\nV 1 1/0\n", "line 2: "),
        (TIE, "b.csv", "lambda\n#DIV/0!\n5\n", "line 2: '#DIV/0!' is not a number"),
        (TIE, "b.csv", "lambda\nn/a\n5\n", "line 2: 'n/a' is not a number"),
        (TIE, "b.csv", "lambda\n１\n5\n", "line 2: '１' is not a number"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_damaged_file_is_refused_with_its_place(exact, name, text, message, tmp_path):
    (tmp_path / name).write_text(text, "utf-8")
    with pytest.raises(InputError, match=f"{re.escape(name)}.*{re.escape(message)}"):
        compare(exact, tmp_path / name)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    exactpblp.write(example("tie-case2"), "tie.pblp")
    exactpblp.save(TIE, "tie.json")
    return tmp_path


def test_our_own_files_agree_with_us(folder):
    command("decompose", "tie.pblp", "--primal-image", "tie_img_p.sol")
    command("plot", "tie.json", "--table", "breakpoints", "-o", "breakpoints.csv")
    for exact in "tie.pblp", "tie.json":
        for claimed in "tie_img_p.sol", "breakpoints.csv":
            run = command("compare", exact, claimed)
            assert (run.exit_code, run.stdout[:7]) == (0, "Agrees:")


def test_a_fault_gives_status_1_and_the_same_json_anywhere(folder):
    claims = "5,10,0\n15,0,2\n1,1,1\n5,10,0\n"
    shown = command("compare", "tie.pblp", "-", "--json", input=claims)
    saved = command("compare", "tie.json", "-", "-o", "found.json", input=claims)
    assert (shown.exit_code, saved.exit_code, saved.stdout) == (1, 1, "")
    assert (folder / "found.json").read_text() == shown.stdout
    expected = {"missing": [["0", "5", "5"]], "spurious": [2], "duplicates": [3]}
    assert json.loads(shown.stdout).items() >= expected.items()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("tie.pblp absent.csv", "absent.csv: cannot read the file"),
        ("- -", "only one of FILE and CLAIMED"),
        ("tie.json b.csv --case 2", "--case applies to a problem"),
        ("tie.json b.csv -o b.csv", "would overwrite the input"),
        ("tie.json b.csv --columns z", "no column has the heading 'z'"),
    ],
)
def test_mistakes_in_the_command(folder, arguments, cause):
    (folder / "b.csv").write_text("1\n5\n")
    assert cause in refusal("compare", *arguments.split())
