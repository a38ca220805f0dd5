import re

import pytest
from commanding import command, refusal
from rich.cells import cell_len

import exactpblp
from exactpblp import decompose, example, from_arrays, generate, solve

LONG = [solve(generate("dense", seed=1, case=2), at=[1]), decompose(generate("dense", seed=1))]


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


WITNESS = "x is one witness; --ranges (ranges=True) tells whether others have the same image."


def tables_of(text):
    return text.removesuffix(f"\n\n{WITNESS}")


def test_the_optimal_value_function():
    assert tables_of(str(solve(parabola(3)))).endswith(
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


def test_digits_round_every_number_and_say_so():
    text = solve(example("four-components-case1"), at=["1/3"]).report(digits=3)
    assert "/" not in text
    assert "  2.33  neither" in text
    assert "Front at λ = 0.333" in text
    assert text.endswith("Rounded to 3 significant digits.")
    assert "  1.618  before" in solve(example("golden")).report(digits=4)


def test_digits_that_lose_nothing_are_not_called_rounding():
    assert solve(parabola(3)).report(digits=2).endswith(f"[3, ∞)  4 - 2·λ\n\n{WITNESS}")


@pytest.mark.parametrize("digits", [0, 21, 2.0, "3"])
def test_bad_digits_are_refused(digits):
    with pytest.raises(exactpblp.InputError, match="whole number from 1 to 20"):
        solve(parabola(3)).report(digits=digits)


def test_every_command_that_prints_numbers_takes_digits(tmp_path):
    single, double, claims = (tmp_path / name for name in ("a.pblp", "b.pblp", "claims.csv"))
    single.write_text("max x st 3 x <= 1 end")
    double.write_text("max\n f: x + lambda x\n g: y\n st 3 x + 3 y <= 1 end")
    claims.write_text("0,0.333333333,0\n0.1234567,0,0\n")
    for arguments in (
        ["lp", single],
        ["solve", double],
        ["decompose", double],
        ["compare", double, claims],
    ):
        text = command(*arguments, "--digits", 2).stdout
        assert "0.33" in text
        assert not re.search(r"1/3|0\.333|0\.123", text)
        assert '"1/3"' in command(*arguments, "--digits", 2, "--json").stdout
    assert "from 1 to 20" in refusal("solve", "absent.pblp", "--digits", 0)


def test_a_front_names_its_solutions():
    assert tables_of(str(solve(example("tie-case2"), at=[1]))).endswith(
        "Front at λ = 1\n         f1  f2\n  s0 s1  5   10\n  s2     17  2"
    )


@pytest.mark.parametrize("columns", [20, 47, 80, 100, 120])
@pytest.mark.parametrize("digits", [None, 20])
def test_abbreviated_text_fits_the_terminal(columns, digits, monkeypatch):
    monkeypatch.setenv("COLUMNS", str(columns))
    wide = exactpblp.solve_lp(from_arrays([[1]], lower=1, variable_names=["名" * 70]))
    for result in *LONG, wide:
        lines = result.report("See --full.", digits=digits).splitlines()
        assert max(map(cell_len, lines)) <= columns


def test_a_list_is_cut_before_a_row_takes_two_lines(monkeypatch):
    names = [f"long_name_{j}" for j in range(8)]
    result = solve(from_arrays([[1] * 8], D=[[1] * 8], lower=1, variable_names=names))
    monkeypatch.setenv("COLUMNS", "60")
    assert "\n  s0  8     8      [0, ∞)     long_name_0 = 1, … 7 more\n" in repr(result)
    monkeypatch.setenv("COLUMNS", "48")
    assert "[0, ∞)\n    long_name_0 = 1, long_name_1 = 1, … 6 more\n" in repr(result)
    assert "long_name_7 = 1" in str(result)


@pytest.mark.parametrize("name", ["iJO1366-uptake", "netlib-degen2"])
def test_the_text_of_a_real_model_fits_100_columns(reference, name, monkeypatch):
    monkeypatch.setenv("COLUMNS", "100")
    result = solve(exactpblp.read(reference / "bench" / "real" / f"{name}.vlp.gz", case=2), at=[1])
    assert max(map(cell_len, repr(result).splitlines())) <= 100
    assert max(map(len, str(result).splitlines())) > 1000
