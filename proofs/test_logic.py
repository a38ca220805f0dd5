"""The checker refuses what is no proof, and a fault planted in a lemma fails that lemma."""

import shutil
import subprocess
import sys
from pathlib import Path

import logic
import pytest
import reals
import z3
from logic import Finite, Real, exists, for_all, lemma


@pytest.fixture(autouse=True)
def no_other_lemmas(monkeypatch):
    monkeypatch.setattr(logic, "LEMMAS", {})


def is_proved(statement):
    return statement.follows_from(statement.given)


@for_all
def below_every_square(a: Real, *, x: Real):
    return a <= x * x


@exists
def is_square(a: Real, *, x: Real):
    return a == x * x


def test_one_case_does_not_prove_all():
    @lemma
    def from_a_case():
        yield [], below_every_square(1)
        below_every_square.at(1, 2)

    @lemma
    def from_any_case(a: Real):
        yield [a <= 0], below_every_square(a)
        below_every_square.pick(a)

    assert not is_proved(from_a_case)
    assert is_proved(from_any_case)


def test_picking_a_value_does_not_make_it_exist():
    @lemma
    def negative_square():
        yield [is_square(4)], is_square(-4)
        is_square.at(-4, is_square.pick(4))
        is_square.pick(-4)

    assert not is_proved(negative_square)


def test_a_lemma_gives_nothing_without_its_hypotheses():
    @lemma
    def inverse(a: Real, *, x: Real):
        yield [a != 0], a * x == 1
        return 1 / a

    @lemma
    def inverse_of_any(a: Real, *, x: Real):
        yield [], a * x == 1
        return inverse(a)

    assert is_proved(inverse)
    assert not is_proved(inverse_of_any)


def test_an_empty_set_has_no_least_member():
    @lemma
    def some_member(*, x: Real):
        yield [], x < x
        best, compare = Finite("none", Real, lambda v: v < v).least(lambda v: v)
        compare(best)
        return best

    assert not is_proved(some_member)


def test_a_lemma_cannot_cite_itself():
    @lemma
    def circular(a: Real):
        yield [], a > a
        circular(a)

    with pytest.raises(AssertionError, match="not earlier"):
        is_proved(circular)


def test_a_hypothesis_cannot_speak_of_what_is_claimed_to_exist():
    def assumes_it(*, x: Real):
        yield [x > 0], x > 0

    with pytest.raises(AssertionError):
        lemma(assumes_it)


def test_unknown_is_a_failure(monkeypatch):
    monkeypatch.setattr(reals, "STEPS", 1)
    x, y = z3.Reals("x y")
    with pytest.raises(AssertionError, match=r"resource|canceled"):
        reals.satisfiable(x * x + y * y == 1, x * y > 1)


FAULTS = [
    ("weak_duality_for_X", "duality", "(A_transposed(v), c)", "(c, A_transposed(v))"),
    ("theorem_7_if", "efficiency", "[positive(w), optimal", "[nonnegative(w), optimal"),
    ("proposition_9_i", "components", "[bounded], cut_out", "[], cut_out"),
    ("same_sum", "segments", "[2] - lam * level", "[2] + lam * level"),
    ("theorem_28", "breakpoints", "[setting, is_breakpoint(lam)], ends", "[setting], ends"),
    (
        "proposition_27",
        "end_programs",
        "side)], linear_value(ell, side)",
        "side)], linear_value(ell, -side)",
    ),
    ("step_4", "general/irrational", ", Not(rational(lam))], claim", "], claim"),
    ("meeting_is_a_root", "general/edges", "c * s - d * r", "c * s + d * r"),
]


@pytest.mark.parametrize(("name", "module", "right", "wrong"), FAULTS, ids=[f[0] for f in FAULTS])
def test_a_planted_fault_fails_its_lemma(name, module, right, wrong, tmp_path):
    shutil.copytree(Path(__file__).parent, tmp_path, dirs_exist_ok=True)
    path = tmp_path / "lemmas" / f"{module}.py"
    source = path.read_text("utf-8")
    assert right in source
    path.write_text(source.replace(right, wrong, 1), "utf-8")
    check = f"""
import logic, lemmas.{module.replace("/", ".")}
lemma = logic.LEMMAS["{name}"]
print(lemma.follows_from(lemma.given))
"""
    run = subprocess.run([sys.executable, "-c", check], cwd=tmp_path, capture_output=True)
    assert (run.stdout.strip(), run.stderr) == (b"False", b"")
