"""What print(problem) shows."""

from dataclasses import replace
from fractions import Fraction

from exactpblp import example, from_arrays, parse
from exactpblp.problem import Cone


def test_a_small_problem_prints_as_it_would_be_typed():
    text = "maximize\n  f: x + lambda (2 y)\nsubject to\n  cap: x + 1/3 y <= 4\nend"
    assert str(parse(text)) == text
    assert parse(str(example("tie-case2"))) == example("tie-case2")


def test_a_large_problem_prints_its_size():
    problem = from_arrays([[1] * 600])
    assert str(problem).startswith(f"{problem!r}\nToo long to show.")


def test_what_cannot_be_typed_becomes_a_comment():
    plain = from_arrays([[1], [2]], variable_names=["a\x1b\nb"])
    cone = Cone(((Fraction(1), Fraction(0)), (Fraction(1), Fraction(1, 2))))
    text = str(replace(plain, cone=cone))
    assert "\\ The ordering cone is spanned by (1, 0) (1, 1/2).\n" in text
    assert "\x1b" not in text
    assert len(parse(text).variables) == 1
