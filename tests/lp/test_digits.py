import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from exactpblp.lp.floating.digits import join, signed, split

widths = st.integers(6, 51)
near_powers = st.builds(
    lambda sign, bits, nudge: sign * (2**bits + nudge),
    st.sampled_from([1, -1]),
    st.integers(0, 600),
    st.integers(-1, 1),
)
largest = st.sampled_from([0, 1, -1, 2**53, -(2**53), 2**53 - 1, 1 - 2**53])
long_digits = st.lists(largest | st.integers(-(2**53), 2**53), min_size=1, max_size=40)


def value_of(digits, width):
    return sum(int(digit) << width * t for t, digit in enumerate(reversed(digits)))


def as_array(digits):
    return np.array(digits, dtype=np.float64).reshape(-1, 1, 1)


@given(st.lists(st.tuples(near_powers | st.integers(), near_powers), min_size=1), widths)
def test_split_gives_short_digits_that_join_again(rows, width):
    digits = split(rows, width)
    assert abs(digits).max() <= 2**width
    assert value_of(digits[:, -1, 1], width) == rows[-1][1]
    assert join(digits, width) == [list(row) for row in rows]


@given(long_digits, widths)
@example([-(2**53)] * 9, 7)
def test_join_carries_digits_of_any_size(digits, width):
    assert join(as_array(digits), width) == [[value_of(digits, width)]]


@given(long_digits, widths)
def test_signed_has_the_sign_even_past_overflow(digits, width):
    value = value_of(digits, width)
    with np.errstate(over="ignore"):
        assert np.sign(signed(as_array(digits), width)) == (value > 0) - (value < 0)


@pytest.mark.parametrize("width", [6, 26, 51])
@pytest.mark.parametrize("last", [-1, 0, 1])
def test_signed_sees_the_last_digit_after_all_others_cancel(width, last):
    top = 2 ** (53 - width)
    digits = [top, -(2**53)] * 20 + [last]
    assert signed(as_array(digits), width) == last
