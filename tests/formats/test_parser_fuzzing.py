"""Any input gives a problem or our own error."""

import io
import re

import pytest
from effort import effort
from hypothesis import given
from hypothesis import strategies as st

from exactpblp import read
from exactpblp.errors import InputError
from exactpblp.problem import Problem

pytestmark = pytest.mark.filterwarnings("ignore::exactpblp.errors.InputWarning")

LP_TAIL = """subject to
 c: 1 <= x + 2/3 y <= 4
 x - y >= - 1e2
bounds
 -inf <= x <= 3
 y free
binary
 y
end"""
MPS = """NAME
OBJSENSE
    MAX
ROWS
 N  a
 N  b
 E  r
COLUMNS
    m         'MARKER'                 'INTORG'
    x         a                    1   r                  2.5
    y         b                  1D1
RHS
    s         r                    1   a                    2
RANGES
    s         r                   -1
BOUNDS
 UP s         x                   -4
 FR s         y
ENDATA"""
SAMPLES = {
    "pblp": f"minimize\n f: (1 + 2 λ) x + 3\n g: lambda ( x - y )\n{LP_TAIL}",
    "lp": f"max multi-objectives\n f: Weight = -1\n x + 3\n g:\n y\n{LP_TAIL}",
    "moip": "max 0\nst\n x + y <= 4\n x > 1\n y > 2\nend",
    "mps": MPS,
    "mop": MPS,
    "vlp": "p vlp min 1 2 1 2 2 cone 2 2\na 1 1 1\no 1 1 1\no 2 2 1\nk 1 1 1\nk 2 2 3\n"
    "i 1 d 1 2\nj 1 l 0\nj 2 f\ne",
}
WORDS = sorted(
    {word for sample in SAMPLES.values() for word in sample.split()}
    | {"", "\n", "\n ", "inf", "0", "1e400", "1/0", "9" * 5000, *"()[]^*/,;:$\\=½²"}
)


def read_or_refuse(data, format):
    try:
        outcome = read(io.BytesIO(data), format=format, relax=True)
    except InputError as error:
        outcome = str(error)
    assert isinstance(outcome, Problem) or (len(outcome) < 400 and "\n" not in outcome)


@pytest.mark.parametrize("format", SAMPLES)
@effort(2)
@given(edits=st.lists(st.tuples(st.integers(0, 999), st.sampled_from(WORDS)), max_size=4))
def test_edited_samples(format, edits):
    pieces = re.split(r"(\s+)", SAMPLES[format])
    for position, word in edits:
        pieces[position % len(pieces)] = word
    read_or_refuse("".join(pieces).encode(), format)


@pytest.mark.parametrize("format", SAMPLES)
def test_samples_cut_anywhere(format):
    data = SAMPLES[format].encode()
    assert read(io.BytesIO(data), format=format, relax=True).variables
    for end in range(len(data)):
        read_or_refuse(data[:end], format)


@effort(2)
@given(
    start=st.sampled_from([b"", b"min ", b"ROWS\n", b"p vlp min ", b"\x1f\x8b", b"\xff\xfe"]),
    rest=st.binary() | st.text().map(str.encode),
    format=st.sampled_from([None, *SAMPLES]),
)
def test_arbitrary_bytes(start, rest, format):
    read_or_refuse(start + rest, format)
