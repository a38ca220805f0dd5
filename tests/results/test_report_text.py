import exactpblp
from exactpblp import example, from_arrays, solve


def parabola(count):
    """One objective with `count` solutions."""
    points = range(count)
    return from_arrays(
        [[i * i for i in points]], [[1] * count], D=[[-i for i in points]], row_lower=1, row_upper=1
    )


def test_repr_abbreviates_long_tables_and_says_how_to_see_them():
    result = solve(parabola(100))
    assert "… 80 more rows" in repr(result)
    assert repr(result).endswith("print(result) shows everything exactly.")
    assert "…" not in str(result)
    assert all(f"  s{i} " in str(result) for i in range(100))


def test_a_small_result_is_not_abbreviated():
    result = solve(example("golden"))
    assert repr(result) == str(result)
    assert "(1 + √5)/2 ≈ 1.618034  before" in str(result)


def test_the_optimal_value_function():
    assert str(solve(parabola(3))).endswith(
        "Optimal value function\n  λ in    value\n  [0, 1]  0\n  [1, 3]  1 - λ\n  [3, ∞)  4 - 2·λ"
    )


def test_names_cannot_steer_a_terminal():
    result = exactpblp.solve_lp(from_arrays([[1]], lower=1, variable_names=["\x1b[2J\n"]))
    assert "\x1b" not in str(result)
    assert "\\x1b[2J\\n  1" in str(result)


def test_the_fingerprint_ignores_fronts_but_not_the_answer():
    plain = solve(example("tie-case2")).fingerprint
    assert solve(example("tie-case2"), at=[1]).fingerprint == plain
    assert solve(example("tie-case1")).fingerprint != plain
    assert plain == "7614e1f17b34d91123fa6402ff7792e6c9482796c5543499e27a27f00e4bd575"
