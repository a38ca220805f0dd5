"""The findings of a decomposition in a file. The format is specified in docs/long-runs.md."""

import contextlib
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import islice
from typing import Any

from ..exact.rationals import hexadecimal
from ..io.files import FilePath
from ..oracle import Backend, Point, Ray
from ..problem import Problem
from ..results.statement import describe
from ..weights.decomposition import half_space_of
from ..weights.findings import Findings, Optimum, coordinates_of
from . import migration
from .journal import VERSION, WITH_OPTIMA, FirstVersion, Journal


class Checkpoint:
    """The checkpoint file of a problem.

    `problem` is as the user stated it, and identifies the file. `backend` solves its lifted
    problem.
    """

    def __init__(self, path: FilePath, problem: Problem, backend: Backend) -> None:
        statement, lifted = describe(problem), backend.problem
        first = FirstVersion(
            partial(migration.identity, statement, lifted),
            lambda lines: migration.lines(lines, lifted),
        )
        self._journal, self._backend = Journal(path, statement, first), backend
        # Findings only grow, so each is encoded once.
        self._counts = _counts(Findings())

    @contextlib.contextmanager
    def open(self) -> Iterator[Findings]:
        """Yield the findings in the file, and lock out other runs until the block ends."""
        with self._journal.open(self._findings) as findings:
            self._counts = _counts(findings)
            yield findings

    def save(self, findings: Findings) -> None:
        """Save the findings that `open` gave, if anything has been added to them."""
        if (counts := _counts(findings)) != self._counts:
            self._journal.add(self._lines(findings, *self._counts))
            self._counts = counts
            self._journal.write(WITH_OPTIMA if findings.optima else VERSION)

    def _findings(self, lines: Iterable[Any]) -> Findings:
        findings, decode, q = (
            Findings(),
            self._backend.decode,
            len(self._backend.problem.objectives),
        )
        for kind, digits, witness in lines:
            numbers = tuple([int(number, 16) for number in digits])
            if kind == "point" and len(numbers) == q + 1 and numbers[-1] > 0:
                point = Point(numbers[:-1], numbers[-1], decode(witness))
                findings.points[half_space_of(point)] = point
            elif kind == "ray" and len(numbers) == q:
                ray = Ray(numbers, decode(witness))
                findings.rays[half_space_of(ray)] = ray
            elif kind == "proof" and len(numbers) == q + 1:
                findings.proofs[numbers] = decode(witness)
            elif kind == "optimum" and len(numbers) == q:
                point = findings.points[tuple(int(number, 16) for number in witness)]
                proof = findings.proofs[coordinates_of(numbers, point)]
                findings.optima[numbers] = Optimum(numbers, point, proof)
            else:
                raise ValueError
        return findings

    def _lines(
        self, findings: Findings, points: int, rays: int, proofs: int, optima: int
    ) -> Iterator[object]:
        """Yield the findings that are new since these counts of each kind."""
        encode = self._backend.encode
        for point in islice(findings.points.values(), points, None):
            yield "point", hexadecimal((*point.costs, point.denominator)), encode(point.witness)
        for ray in islice(findings.rays.values(), rays, None):
            yield "ray", hexadecimal(ray.costs), encode(ray.witness)
        for vertex, proof in islice(findings.proofs.items(), proofs, None):
            yield "proof", hexadecimal(vertex), encode(proof)
        for weight, point, _ in islice(findings.optima.values(), optima, None):
            yield "optimum", hexadecimal(weight), hexadecimal(half_space_of(point))


def _counts(findings: Findings) -> tuple[int, int, int, int]:
    return len(findings.points), len(findings.rays), len(findings.proofs), len(findings.optima)
