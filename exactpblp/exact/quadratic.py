"""Quadratic irrationals, the breakpoints of problems with a general D.

A number is held as centre ± √radicand, with a rational radicand that is not a square. That form
is unique, and needs no factoring: radicands can have hundreds of digits.
"""

import math
from collections.abc import Sequence
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from fractions import Fraction
from functools import total_ordering
from numbers import Rational
from typing import Any, TypeAlias

from ..errors import InputError
from .rationals import common_denominator, format_rational, to_rational

_SMALL_PRIMES = [p for p in range(2, 200) if all(p % q for q in range(2, p))]


@total_ordering
class Quadratic:
    """An irrational root of aλ² + bλ + c: the smaller for `root` 0, the larger for 1.

    It compares exactly with other quadratic irrationals, fractions and floats. It has arithmetic
    with rationals, and with numbers of the same field. `float` and `sympy.sympify` convert it.

    >>> golden = Quadratic((1, -1, -1), root=1)
    >>> golden
    (1 + √5)/2 ≈ 1.618034
    >>> Fraction(8, 5) < golden < Fraction(13, 8), golden * golden - golden
    (True, Fraction(1, 1))
    """

    __slots__ = ("_centre", "_radicand", "_sign")

    def __init__(self, polynomial: Sequence[object], root: int) -> None:
        coefficients = [to_rational(value) for value in polynomial]
        if len(coefficients) != 3 or not coefficients[0] or root not in (0, 1):
            raise InputError("a quadratic irrational needs (a, b, c) with a ≠ 0, and root 0 or 1")
        a, b, c = coefficients
        self._centre = -b / (2 * a)
        self._radicand = self._centre**2 - c / a
        self._sign = 1 if root else -1
        if self._radicand < 0 or _rational_root(self._radicand) is not None:
            raise InputError("the polynomial has no real irrational root")

    @property
    def polynomial(self) -> tuple[int, int, int]:
        """The coprime integers a > 0, b and c."""
        monic = Fraction(1), -2 * self._centre, self._centre**2 - self._radicand
        (a, b, c), _ = common_denominator(monic)
        return a, b, c

    @property
    def root(self) -> int:
        """0 for the smaller root of the polynomial, and 1 for the larger."""
        return int(self._sign > 0)

    # Order.

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Quadratic):
            return self._parts() == other._parts()
        return NotImplemented

    def __hash__(self) -> int:
        return hash(self._parts())

    def _parts(self) -> tuple[int, ...]:
        return *self._centre.as_integer_ratio(), *self._radicand.as_integer_ratio(), self._sign

    def __lt__(self, other: "Quadratic | Fraction | float") -> bool:
        if isinstance(other, float) and math.isinf(other):
            return other > 0
        if isinstance(other, Rational | float):
            return _sign_of(self._centre - _exactly(other), self._sign, self._radicand) < 0
        if not isinstance(other, Quadratic):
            return NotImplemented
        # Compare gap ± √r with ±√r′ by their signs, and if the signs agree, by their squares.
        gap = self._centre - other._centre
        left = _sign_of(gap, self._sign, self._radicand)
        if left != other._sign:
            return left < other._sign
        rational = gap**2 + self._radicand - other._radicand
        return left * _sign_of(rational, 2 * gap * self._sign, self._radicand) < 0

    def __floor__(self) -> int:
        p, q = self._centre.as_integer_ratio()
        root = math.isqrt(math.floor(self._radicand * q * q))  # Strictly below q·√radicand.
        return (p + root if self._sign > 0 else p - root - 1) // q

    # Arithmetic.

    def _split(self, other: object) -> tuple[Fraction, Fraction] | None:
        """Return u and v with other = u + v·(self − centre)."""
        if isinstance(other, Rational):
            return to_rational(other), Fraction(0)
        if not isinstance(other, Quadratic):
            return None
        factor = _rational_root(other._radicand / self._radicand)
        if factor is None:
            raise InputError("the result would not be quadratic: convert with sympy.sympify")
        return other._centre, factor * self._sign * other._sign

    def _joined(self, u: Fraction, v: Fraction) -> "Real":
        """Return u + v·(self − centre). This is the inverse of `_split`."""
        if not v:
            return u
        number = object.__new__(Quadratic)
        number._centre, number._radicand = u, v * v * self._radicand
        number._sign = self._sign if v > 0 else -self._sign
        return number

    def __add__(self, other: "Real | int") -> "Real":
        if (parts := self._split(other)) is None:
            return NotImplemented
        return self._joined(self._centre + parts[0], 1 + parts[1])

    def __mul__(self, other: "Real | int") -> "Real":
        if (parts := self._split(other)) is None:
            return NotImplemented
        u, v = parts
        return self._joined(self._centre * u + v * self._radicand, self._centre * v + u)

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> "Real":
        return self * -1

    def __abs__(self) -> "Real":
        return -self if self < 0 else self

    def __sub__(self, other: "Real | int") -> "Real":
        return self + -other

    def __rsub__(self, other: Fraction | int) -> "Real":
        return -self + other

    def __truediv__(self, other: "Real | int") -> "Real":
        return self * (Fraction(1) / other)

    def __rtruediv__(self, other: Fraction | int) -> "Real":
        norm = self._centre**2 - self._radicand
        return self._joined(self._centre / norm, -1 / norm) * other

    # Conversion.

    def _close_fraction(self) -> Fraction:
        """Return the middle of a dyadic interval round the number, of relative width 2⁻⁸⁰."""
        shift = 100
        while (scaled := math.floor(self * (1 << shift))).bit_length() <= 80:
            shift *= 2
        return Fraction(2 * scaled + 1, 2 << shift)

    def __float__(self) -> float:
        return float(self._close_fraction())

    def _sympy_(self) -> Any:
        import sympy

        return sympy.Rational(self._centre) + self._sign * sympy.sqrt(self._radicand)

    @property
    def formula(self) -> str:
        """The number as people write it."""
        a, b, d, c = surd(self)
        text = f"{'' if abs(b) == 1 else format_rational(abs(b))}√{format_rational(d)}"
        if a:
            text = f"{format_rational(a)} {'+' if b > 0 else '-'} {text}"
        elif b < 0:
            text = f"-{text}"
        under = format_rational(c)
        return text if c == 1 else f"({text})/{under}" if a else f"{text}/{under}"

    def __repr__(self) -> str:
        return f"{self.formula} ≈ {rounded(self, 7)}"


Real: TypeAlias = Fraction | Quadratic
ExtendedReal: TypeAlias = Fraction | Quadratic | float
"""An exact number, or an infinity. The only floats allowed are ±inf."""


def _exactly(value: Rational | float) -> Fraction:
    # Like a Fraction, we compare with the binary value of a float, not with its shortest decimal.
    return Fraction(value) if isinstance(value, float) else to_rational(value)


def surd(value: Real) -> tuple[int, int, int, int]:
    """Return a, b, d and c of (a + b√d)/c. Only squares of small primes are taken out of d."""
    if isinstance(value, Fraction):
        return value.numerator, 0, 0, value.denominator
    a, b, c = value.polynomial
    factor, radicand = 1 if value.root else -1, b * b - 4 * a * c
    for p in _SMALL_PRIMES:
        while radicand % (p * p) == 0:
            factor, radicand = factor * p, radicand // (p * p)
    g = math.gcd(b, factor, 2 * a)
    return -b // g, factor // g, radicand, 2 * a // g


def real_roots(a: int, b: int, c: int) -> list[Real]:
    """Return the distinct real roots of aλ² + bλ + c, or none if it is constant.

    >>> real_roots(2, -3, 1), real_roots(0, 2, 1), real_roots(1, 0, -8)
    ([Fraction(1, 2), Fraction(1, 1)], [Fraction(-1, 2)], [-2√2 ≈ -2.828427, 2√2 ≈ 2.828427])
    """
    if a == 0:
        return [Fraction(-c, b)] if b else []
    discriminant = b * b - 4 * a * c
    if discriminant < 0:
        return []
    root = math.isqrt(discriminant)
    if root * root == discriminant:
        return [*sorted({Fraction(-b - root, 2 * a), Fraction(-b + root, 2 * a)})]
    return [Quadratic((a, b, c), 0), Quadratic((a, b, c), 1)]


def sort_key(value: Real) -> tuple[int, Real]:
    """A key for the exact order. It starts with an integer, since exact comparisons are slow."""
    if isinstance(value, Quadratic):
        return math.floor(value * (1 << 64)), value
    return (value.numerator << 64) // value.denominator, value


def between(lower: ExtendedReal, upper: ExtendedReal) -> Fraction:
    """Return a short rational strictly between `lower` and `upper`. Requires lower < upper.

    >>> between(Fraction(3, 2), Quadratic((1, -1, -1), 1))
    Fraction(193, 128)
    """
    if isinstance(lower, float):
        return Fraction(0 if isinstance(upper, float) else math.floor(upper) - 1)
    if isinstance(upper, float):
        return Fraction(math.floor(lower) + 1)
    scale = 128
    while (candidate := math.floor(lower * scale) + 1) >= math.floor(upper * scale):
        scale *= scale
    return Fraction(candidate, scale)


def rounded(value: Real, digits: int) -> str:
    """Write a number of any magnitude as a decimal with this many significant digits."""
    near = value._close_fraction() if isinstance(value, Quadratic) else value
    context = Context(prec=digits, Emin=MIN_EMIN, Emax=MAX_EMAX)
    return f"{context.divide(Decimal(near.numerator), Decimal(near.denominator)):g}"


def _rational_root(value: Fraction) -> Fraction | None:
    p, q = value.as_integer_ratio()
    top, bottom = math.isqrt(p), math.isqrt(q)
    return Fraction(top, bottom) if (top * top, bottom * bottom) == (p, q) else None


def _sign_of(u: Fraction, v: Fraction | int, radicand: Fraction) -> int:
    """Return the sign of u + v·√radicand: the sign of the term with the larger square."""
    larger = u if u * u > v * v * radicand else v
    return (larger > 0) - (larger < 0)
