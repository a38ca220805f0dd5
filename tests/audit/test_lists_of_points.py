"""Lists of points with default headers, loose headings, counts and reports."""

import io
from pathlib import Path

import pytest

from exactpblp import InputError, InputWarning, compare, decompose, example, parse

EDGES = Path(__file__).parents[1] / "cases" / "edges"
TIE = example("tie-case2")
IMAGES = ((0, 5, 5), (5, 10, 0), (15, 0, 2))
LINES = "0 5 5\n5 10 0\n15 0 2\n"
CSV = LINES.replace(" ", ",")


def claims(text, remark, exact=TIE):
    source = EDGES / text if "\n" not in text else io.StringIO(text)
    with pytest.warns(InputWarning) as caught:
        found = compare(exact, source)
    assert remark in " | ".join(str(warning.message) for warning in caught)
    return found.claims


@pytest.mark.parametrize(
    "text",
    [
        "pandas-header.csv",
        f"0,1,2\n{CSV}",
        f"0,1,2\n{CSV}".replace("\n", ",\n"),
        ",0,1,2\n0,0,5,5\n1,5,10,0\n2,15,0,2\n",
        "0;1;2\n0,0;5,0;5,0\n5,0;10,0;0,0\n15,0;0,0;2,0\n",
        "    0   1  2\n0   0   5  5\n1   5  10  0\n2  15   0  2\n",
    ],
)
def test_the_default_header_of_pandas(text):
    assert claims(text, "line 1: the row 0, 1, 2 is read as pandas' default header") == IMAGES


def test_a_point_that_looks_like_the_default_header():
    exact = decompose(parse("min x\n y\nst x + y >= 1 end"))
    assert claims("0,1\n1,0\n", "is read as a point", exact) == ((0, 1), (1, 0))
    assert claims("0,1\n0,1\n1,0\n", "default header;", exact) == ((0, 1), (1, 0))
    assert claims("0\n1\n5\n", "is read as a point") == ((0,), (1,), (5,))
    assert claims("0\n1.0\n5.0\n", "default header;") == ((1,), (5,))


@pytest.mark.parametrize(
    "text",
    [
        "headings-in-another-order.csv",
        "d,F2 (t),f1 (EUR)\n5,5,0\n0,10,5\n2,0,15\n",
        "# slope f2 f1\n5 5 0\n0 10 5\n2 0 15\n",
    ],
)
def test_headings_that_name_enough_objectives(text):
    assert claims(text, "are read as the objectives 'f1', 'f2', 'd'") == IMAGES


def test_headings_that_name_too_few():
    with pytest.raises(InputError, match="the headings 'a', 'b', 'f1' name only some"):
        compare(TIE, io.StringIO(f"a,b,f1\n{CSV}"))
    assert claims(f"z2,z1,z3\n{CSV}", "from left to right") == IMAGES


@pytest.mark.parametrize(
    ("text", "remark"),
    [
        ("counts-around-points.txt", "lines 1 to 2, above the points, are passed over"),
        ("counts-around-points.txt", "lines 7 to 9, below the points, are passed over"),
        (f"3\n{CSV}", "line 1: this line, above"),
        (f"3 3\n{LINES}", "line 1: this line, above"),
        (f"0.5\n3\nf1,f2,d\n{CSV}---\n0.25 CPU seconds\n3 found\n", "lines 7 to 9, below"),
        (f"Solutions: 3\n{LINES}0.25 CPU seconds\n", "line 5: this line, below"),
        (f"{LINES}\n---\n3\n", "lines 5 to 6, below"),
        (f"best 1 2 3 found\n{LINES}", "line 1: this line, above"),
    ],
)
def test_counts_and_reports_are_passed_over_with_a_note(text, remark):
    assert claims(text, remark) == IMAGES


def test_a_report_below_breakpoints():
    assert claims("1\n5\n---\n0.25 CPU seconds\n", "lines 3 to 4, below") == ((1,), (5,))


@pytest.mark.parametrize(
    ("text", "line"),
    [
        (f"7 8\n{LINES}", 1),
        (f"a,b,c\n7,,\n{CSV}", 2),
        (f"{LINES}7\n", 4),
        (f"{LINES}7 8 oops\n", 4),
        (f"{LINES}\n7 8 nan\n", 5),
        (f"{LINES}---\n7 8 9\n", 4),
    ],
)
def test_a_damaged_point_is_not_passed_over(text, line):
    with pytest.raises(InputError, match=f"line {line}: "):
        compare(TIE, io.StringIO(text))


def test_a_data_frame_gives_its_rows():
    frame = pytest.importorskip("pandas").DataFrame(IMAGES)
    assert compare(TIE, frame).claims == IMAGES
    named = frame.set_axis(["f1", "f2", "d"], axis=1)
    assert compare(TIE, named[["d", "f1", "f2"]]).claims == IMAGES
