"""Pairing claimed points with exact points, one to one, within a tolerance.

The error of a claim c against an exact y is the largest |cₖ − yₖ| / max(1, |cₖ|). So a claim
matches the exact points in a box with rational corners, which comparisons alone decide.
"""

from bisect import bisect_left, bisect_right
from collections import deque
from collections.abc import Iterator, Sequence
from fractions import Fraction
from operator import add, sub

from ..errors import InputError
from ..exact.quadratic import Real
from ..exact.rationals import Vector
from ..results.comparison import Point

_MOST_PAIRS = 1_000_000


def scale(claim: Vector) -> Vector:
    return tuple(max(Fraction(1), abs(c)) for c in claim)


def box_around(claim: Vector, tolerance: Fraction) -> tuple[Vector, Vector]:
    """Return the least and the greatest point whose error is within the tolerance."""
    radii = [tolerance * s for s in scale(claim)]
    return tuple(map(sub, claim, radii)), tuple(map(add, claim, radii))


def error(claim: Vector, point: Point) -> Real:
    return max(abs(c - y) / s for c, y, s in zip(claim, point, scale(claim), strict=True))


class Matching:
    """A maximum matching of claims with exact points, which prefers the nearer pairs."""

    def __init__(self, exact: Sequence[Point], claims: Sequence[Vector], tolerance: Fraction):
        self.candidates = list(_in_boxes(exact, claims, tolerance))
        """For each claim, the exact points within the tolerance, the nearest first."""
        self.claim_of: dict[int, int] = {}
        self.exact_of: dict[int, int] = {}
        errors = {
            (c, e): error(claims[c], exact[e])
            for c, found in enumerate(self.candidates)
            for e in found
        }
        for c, found in enumerate(self.candidates):
            found[:] = [e for _, e in sorted((errors[c, e], e) for e in found)]
        for c, e in sorted(errors, key=errors.__getitem__):
            if c not in self.exact_of and e not in self.claim_of:
                self.exact_of[c], self.claim_of[e] = e, c
        dead_ends: set[int] = set()
        for c in range(len(claims)):
            if c not in self.exact_of:
                self._augment(c, dead_ends)
        self._prefer_earlier()
        self.largest_error = max((errors[pair] for pair in self.exact_of.items()), default=None)

    def _augment(self, start: int, dead_ends: set[int]) -> None:
        """Pair one more claim along an augmenting path, if there is one.

        No later path passes through a point that a failed search reached, so those are skipped.
        """
        reached_from: dict[int, int] = {}
        queue = deque([start])
        while queue:
            claim = queue.popleft()
            for e in self.candidates[claim]:
                if e in reached_from or e in dead_ends:
                    continue
                reached_from[e] = claim
                if e not in self.claim_of:
                    self._shift(e, reached_from)
                    return
                queue.append(self.claim_of[e])
        dead_ends.update(reached_from)

    def _prefer_earlier(self) -> None:
        """If two claims match only the same exact point, make the later claim the duplicate."""
        for c, found in enumerate(self.candidates):
            rival = self.claim_of[found[0]] if len(found) == 1 else c
            if rival > c and self.candidates[rival] == found:
                self.exact_of[c], self.claim_of[found[0]] = self.exact_of.pop(rival), c

    def _shift(self, free: int | None, reached_from: dict[int, int]) -> None:
        while free is not None:
            claim = reached_from[free]
            self.claim_of[free] = claim
            self.exact_of[claim], free = free, self.exact_of.get(claim)

    def ambiguous_groups(self) -> Iterator[tuple[list[int], list[int]]]:
        """Yield the groups of exact points that the claims cannot tell apart, with those claims."""
        claims_near: dict[int, list[int]] = {}
        for c, found in enumerate(self.candidates):
            for e in found:
                claims_near.setdefault(e, []).append(c)
        seen: set[int] = set()
        for first in sorted(claims_near):
            if first in seen:
                continue
            seen.add(first)
            points, claims = [first], set[int]()
            for e in points:
                for c in set(claims_near[e]) - claims:
                    claims.add(c)
                    points += [other for other in self.candidates[c] if other not in seen]
                    seen.update(self.candidates[c])
            if len(points) > 1:
                yield sorted(points), sorted(claims)


def _in_boxes(
    exact: Sequence[Point], claims: Sequence[Vector], tolerance: Fraction
) -> Iterator[list[int]]:
    """Yield, for each claim, the exact points within the tolerance.

    They are found by bisection along the coordinate that has the most distinct values.
    """
    width = len(exact[0]) if exact else 1
    k = max(range(width), key=lambda k: len({point[k] for point in exact}))
    order = sorted(range(len(exact)), key=lambda e: exact[e][k])
    keys = [exact[e][k] for e in order]
    pairs = 0
    for claim in claims:
        box = [*zip(*box_around(claim, tolerance), strict=True)]
        window = order[bisect_left(keys, box[k][0]) : bisect_right(keys, box[k][1])]
        found = [
            e for e in window if all(a <= y <= b for y, (a, b) in zip(exact[e], box, strict=True))
        ]
        if (pairs := pairs + len(found)) > _MOST_PAIRS + len(claims):
            raise InputError("the tolerance is too wide: each claim matches very many points")
        yield found
