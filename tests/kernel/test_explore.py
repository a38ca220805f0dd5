"""The kernel's branch and bound. Python's integers check every node of its trees."""

from array import array
from fractions import Fraction
from random import Random

import pytest

native = pytest.importorskip("exactpblp.kernel._native")


def model(random, entry_bits, cost_bits, bound_bits):
    """Return the arguments for rows around a point, with a ceiling just above that point's cost."""
    n, m = random.randint(1, 9), random.randint(1, 4)

    def number(bits):
        return random.randint(-(2**bits), 2**bits) >> random.choice([0, 0, bits // 2])

    x = [number(bound_bits) for _ in range(n)]
    rows = [{j: a for j in range(n) if (a := number(entry_bits))} for _ in range(m)]
    values = x + [sum(a * x[j] for j, a in row.items()) for row in rows]
    widths = [3] * n + [2**entry_bits] * m

    def sides(sign):
        pairs = zip(values, widths, strict=True)
        return [
            None if random.random() < 0.1 else v + sign * random.randint(0, w) for v, w in pairs
        ]

    costs = [number(cost_bits) << entry_bits + 8 for _ in range(n)]
    ceiling = sum(c * a for c, a in zip(costs, x, strict=True)) - (1 << entry_bits + 8)
    return {
        "rows": rows,
        "lower": sides(-1),
        "upper": sides(1),
        "priorities": {j: random.randint(0, 1) for j in range(n) if random.random() < 0.9},
        "costs": costs,
        "scale": 1,
        "ceiling": ceiling - (random.randint(0, 3) << cost_bits + entry_bits + 7),
        "step": 1 << entry_bits + 8,
        "noise": 1 << entry_bits + 5,
        "pseudocosts": array("d", [0] * 4 * n),
        "budget": random.choice([3, 200]),
        "depth": 30,
        "offer": lambda x, basis: 2**109,
        "check": lambda: None,
    }


def priced(given, y, box):
    """Return the lower bound from duals, and the reduced costs."""
    z = given["costs"] + [y.get(i, 0) for i in range(len(given["rows"]))]
    for i, value in y.items():
        for j, a in given["rows"][i].items():
            z[j] -= value * a
    return sum(factor * box[v][factor < 0] for v, factor in enumerate(z) if factor), z


def within(bounds, lower=None, upper=None):
    lowers = [b for b in (bounds[0], lower) if b is not None]
    uppers = [b for b in (bounds[1], upper) if b is not None]
    return max(lowers, default=None), min(uppers, default=None)


def closed_leaves(given):
    """Require that the tree covers the box, and return the number of its leaves."""
    records, open_boxes = native.explore(**given)
    for place, *rest in reversed(open_boxes):
        records.insert(place, rest)
    first = [*zip(given["lower"], given["upper"], strict=True)]
    waiting, leaves = [first], 0
    for record in records:
        box = waiting.pop().copy()
        if isinstance(record, list):
            for v, (lower, upper) in record[0].items():
                assert within(box[v], lower, upper) == box[v]
            continue
        variable, at, y, _ = record
        if y is not None:
            bound, z = priced(given, y, box)
            room = given["ceiling"] - bound
            if variable is None:
                assert room < 0
                leaves += 1
                continue
            for j in (j for j in given["priorities"] if z[j]):
                end = box[j][z[j] < 0] + int(Fraction(room, z[j]))
                box[j] = within(box[j], upper=end) if z[j] > 0 else within(box[j], lower=end)
        assert variable in given["priorities"]
        for part in within(box[variable], lower=at + 1), within(box[variable], upper=at):
            waiting.append([*box[:variable], part, *box[variable + 1 :]])
    assert not waiting
    return leaves


@pytest.mark.parametrize("bits", [(4, 6, 1), (30, 30, 10), (55, 38, 2), (3, 60, 30)])
def test_every_leaf_is_closed_and_no_point_is_cut_off(bits):
    random = Random(1)
    assert sum(closed_leaves(model(random, *bits)) for _ in range(200)) > 200


def one_row(entry=2, bound=3, cost=-1024, **changes):
    given = model(Random(1), 1, 1, 1) | {"pseudocosts": array("d", [0] * 8), "budget": 9}
    given |= {"rows": [{0: entry, 1: entry}], "lower": [0, 0, None], "upper": [1, 1, bound]}
    given |= {"priorities": {0: 0, 1: 0}, "costs": [cost, cost], "ceiling": 0}
    return given | changes


def test_a_bound_beyond_128_bits_closes_nothing():
    huge = 2**62 - 1
    given = one_row(cost=2**108, lower=[huge - 1, huge - 1, None], upper=[huge, huge, None])
    records, open_boxes = native.explore(**given)
    assert (records, len(open_boxes)) == ([], 1)


@pytest.mark.parametrize(
    ("given", "error"),
    [
        (one_row(entry=2**62), OverflowError),
        (one_row(bound=-(2**70)), OverflowError),
        (one_row(cost=2**111), OverflowError),
        (one_row(offer=lambda x, basis: -(2**200)), OverflowError),
        (one_row(offer=lambda x, basis: None), TypeError),
        (one_row(offer=lambda x, basis: 1 // 0), ZeroDivisionError),
        (one_row(rows=[{2: 1}]), ValueError),
        (one_row(rows=[[1, 1]]), TypeError),
        (one_row(lower=[0, 0]), ValueError),
        (one_row(pseudocosts=array("d", [0] * 4)), ValueError),
    ],
)
def test_what_it_cannot_take_raises(given, error):
    with pytest.raises(error):
        native.explore(**given)


def test_the_deadline_ends_a_long_search():
    def check():
        raise TimeoutError

    n = 61  # Twice a number of items is never odd, and no box of depth below 30 shows that.
    given = one_row(
        rows=[dict.fromkeys(range(n), 2)],
        lower=[0] * n + [n],
        upper=[1] * n + [n],
        priorities=dict.fromkeys(range(n), 0),
        costs=[0] * n,
        pseudocosts=array("d", [0] * 4 * n),
        budget=10**6,
        check=check,
    )
    with pytest.raises(TimeoutError):
        native.explore(**given)
