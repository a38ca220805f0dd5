"""Exact numbers (a + b·√d) / c, so that the oracle need not trust the solver's `Quadratic`."""

import math
from fractions import Fraction
from functools import total_ordering


def surd(a, b, c, d):
    """The number (a + b·√d) / c of integers, where d > 0 is no square. It may be a Fraction."""
    if not b:
        return Fraction(a, c)
    divisor = math.gcd(a, b, c) * (1 if c > 0 else -1)
    return Surd(a // divisor, b // divisor, c // divisor, d)


def roots(a, b, c):
    """The real roots of aλ² + bλ + c in order, or none if it is constant.

    >>> [(x * x - x, math.floor(x)) for x in roots(1, -1, -1)]
    [(Fraction(1, 1), -1), (Fraction(1, 1), 1)]
    """
    if not a:
        return [Fraction(-c, b)] if b else []
    d = b * b - 4 * a * c
    if d < 0:
        return []
    if math.isqrt(d) ** 2 == d:
        return sorted({Fraction(-b + sign * math.isqrt(d), 2 * a) for sign in (-1, 1)})
    return sorted(surd(-b, sign, 2 * a, d) for sign in (-1, 1))


def inside(low, high):
    """A rational number strictly between two others, which may be infinite."""
    if low == -math.inf:
        return Fraction(0 if high == math.inf else math.floor(high) - 1)
    scale = 1
    while not (value := Fraction(math.floor(low * scale) + 1, scale)) < high:
        scale *= 2 * scale
    return value


@total_ordering
class Surd:
    """Any two can be compared, but arithmetic needs the same d."""

    __slots__ = ("a", "b", "c", "d")

    def __init__(self, a, b, c, d):
        self.a, self.b, self.c, self.d = a, b, c, d

    def __repr__(self):
        return f"({self.a} + {self.b}·√{self.d})/{self.c}"

    def equation(self):
        """The coprime coefficients of its polynomial, and whether it is the greater root."""
        polynomial = self.c**2, -2 * self.a * self.c, self.a**2 - self.b**2 * self.d
        divisor = math.gcd(*polynomial)
        return tuple(k // divisor for k in polynomial), int(self.b > 0)

    def __eq__(self, other):
        return isinstance(other, Surd) and self.equation() == other.equation()

    def __hash__(self):
        return hash(self.equation())

    def __floor__(self):
        root = math.isqrt(self.b**2 * self.d)
        return (self.a + (root if self.b > 0 else -root - 1)) // self.c

    def __lt__(self, other):
        if isinstance(other, float):
            return other > 0  # Only the infinities are floats.
        if not isinstance(other, Surd) or other.d == self.d:
            return math.floor(self - other) < 0
        scale = 1024
        while self != other and math.floor(self * scale) == math.floor(other * scale):
            scale *= scale
        return math.floor(self * scale) < math.floor(other * scale)

    def _parts(self, other):
        if not isinstance(other, Surd):
            return other.numerator, 0, other.denominator
        assert other.d == self.d
        return other.a, other.b, other.c

    def __add__(self, other):
        a, b, c = self._parts(other)
        return surd(self.a * c + a * self.c, self.b * c + b * self.c, self.c * c, self.d)

    def __mul__(self, other):
        a, b, c = self._parts(other)
        return surd(self.a * a + self.b * b * self.d, self.a * b + self.b * a, self.c * c, self.d)

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self):
        return Surd(-self.a, -self.b, self.c, self.d)

    def __sub__(self, other):
        return self + -other

    def __rsub__(self, other):
        return -self + other

    def __truediv__(self, other):
        return self * (Fraction(1) / other)

    def __rtruediv__(self, other):
        norm = self.a**2 - self.b**2 * self.d
        return other * surd(self.a * self.c, -self.b * self.c, norm, self.d)
