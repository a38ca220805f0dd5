"""A run that searches an integer model for its nondominated points, and its checkpoint."""

import base64
import json
import math
import zlib
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack
from fractions import Fraction
from typing import Any, Self

from ..deadline import Deadline
from ..dominance.zones import EmptyBox, Search
from ..exact.rationals import format_rational, hexadecimal, parse_rational
from ..oracle import Point
from ..problem import Problem
from ..results.parts import Progress
from ..results.statement import describe
from .journal import Journal
from .run import Run
from .settings import Settings

_RESOLUTION = 10_000
_CLOSING = 1
"""Seconds after a stop in which an answer may be completed, if its searches are finished."""


class SearchRun(Run):
    def __init__(self, settings: Settings, problem: Problem, searches: Sequence[Search]) -> None:
        """A checkpoint serves only runs on the same `problem`, which is as the user stated it."""
        super().__init__(settings, gains_from_kernel=settings.arithmetic == "hybrid")
        self._searches, self._finished, self._share = searches, 0, 0
        self._journal = None
        if settings.checkpoint is not None:
            self._journal = Journal(settings.checkpoint, {"nondominated": describe(problem)})
        self._saved = self._counts()

    def __enter__(self) -> Self:
        super().__enter__()
        solved = all(all(map(search.box_around, search.zones)) for search in self._searches)
        self.closing = self.deadline.extended(_CLOSING, timed=not solved)
        """The deadline for making the answer. It is untimed if the checkpoint has every zone."""
        return self

    def finish(self) -> None:
        """Note that the next search is complete."""
        self._finished += 1
        self._save_or_warn()
        self._report()

    def progress(self) -> Progress:
        unfinished = self._searches[self._finished :]
        done = self._finished + sum(search.share_done() for search in unfinished)
        # An estimate may fall.
        self._share = max(self._share, done * _RESOLUTION // len(self._searches))
        found = sum(len(search.nondominated()) for search in self._searches)
        return Progress(found, Fraction(self._share, _RESOLUTION), round(self._elapsed(), 3))

    def _counts(self) -> list[tuple[int, int]]:
        return [(len(search.found.points), len(search.found.boxes)) for search in self._searches]

    def _resume(self, resources: ExitStack, deadline: Deadline) -> None:
        if self._journal is not None:
            resources.enter_context(self._journal.open(self._restore))
            self._saved = self._counts()

    def _restore(self, lines: Iterable[Any]) -> None:
        for kind, number, *content in lines:
            search = self._searches[number]
            if kind == "point":
                search.add_point(_point(search, *content))
            elif kind != "box":
                raise ValueError
            # A box without its tree is of no use to a certificate, so its zone is examined again.
            elif (box := _box(search, *content)).tree is not None or not search.keep_trees:
                search.add_box(box)

    def _save(self) -> None:
        if self._journal is not None and (counts := self._counts()) != self._saved:
            self._journal.add(self._new_lines())
            self._saved = counts
            self._journal.write()

    def _new_lines(self) -> Iterator[object]:
        for number, search in enumerate(self._searches):
            encode, (points, boxes) = search.backend.encode, self._saved[number]
            for point in search.found.points[points:]:
                numbers = hexadecimal((*point.costs, point.denominator))
                yield "point", number, numbers, encode(point.witness)
            for box in search.found.boxes[boxes:]:
                tree = None if box.tree is None else _packed(encode(box.tree))
                yield "box", number, [*map(format_rational, box.corner)], box.objective, tree


def _point(search: Search, digits: Iterable[str], witness: object) -> Point:
    *costs, denominator = (int(number, 16) for number in digits)
    if len(costs) != search.q or denominator <= 0:
        raise ValueError
    return Point(tuple(costs), denominator, search.backend.decode(witness))


def _box(search: Search, numbers: Iterable[str], objective: int, packed: str | None) -> EmptyBox:
    corner = tuple(math.inf if number == "inf" else parse_rational(number) for number in numbers)
    if len(corner) != search.q or objective not in range(search.q):
        raise ValueError
    if packed is None or not search.keep_trees:
        return EmptyBox(corner, objective)
    tree: Any = search.backend.decode(_unpacked(packed))
    return EmptyBox(corner, objective, tree)


def _packed(data: object) -> str:
    """Compress a proof. The trees of a large search would take gigabytes as plain JSON."""
    text = json.dumps(data, separators=(",", ":"))
    return base64.b64encode(zlib.compress(text.encode(), level=1)).decode()


def _unpacked(text: str) -> object:
    try:
        return json.loads(zlib.decompress(base64.b64decode(text)))
    except zlib.error:
        raise ValueError from None
