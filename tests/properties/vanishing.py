"""Problems with a front point that no neighbouring λ has, beside solutions that last.

That takes several rays whose images vanish at one λ, which the public strategies rarely draw.
"""

from dataclasses import replace

from hypothesis import strategies as st

from exactpblp import from_arrays
from exactpblp.problem import to_range

_PAIRS = st.tuples(st.integers(-2, 2), st.integers(-2, 2))
_FRONT = [(0, 6), (2, 2), (6, 0)]
_OTHERS = st.sampled_from([*_FRONT, (1, 3), (4, 1), (0, 4), (3, 3)])
# Just before its λ, each pair leaves only weights near one end bounded. Just after, near the other.
_WEDGES = st.sampled_from([[(1, -4), (4, -1)], [(-1, 4), (-4, 1)], [(1, -1), (3, -1)]])
_RANGES = [("-inf", "inf"), (0, "inf"), ("-inf", 1), (-1, 2), (1, 2)]


@st.composite
def vanishing_rays(draw):
    """The hull of a few points, plus rays. A column is its image at some λ, and its slope."""
    value = draw(st.sampled_from([0, 1]))
    images = _FRONT + draw(st.lists(_OTHERS, max_size=2))
    columns = [(value, image, draw(_PAIRS)) for image in images]
    columns += [(value, (0, 0), slope) for slope in draw(_WEDGES)]
    if draw(st.booleans()):
        columns.append((draw(st.integers(-1, 2)), (0, 0), draw(_PAIRS)))
    bases = [[image[k] - at * slope[k] for at, image, slope in columns] for k in (0, 1)]
    slopes = [[slope[k] for *_, slope in columns] for k in (0, 1)]
    row = [int(j < len(images)) for j in range(len(columns))]
    problem = from_arrays(bases + slopes, [row], row_lower=1, row_upper=1).as_case("general")
    return replace(problem, range=to_range(*draw(st.sampled_from(_RANGES))))
