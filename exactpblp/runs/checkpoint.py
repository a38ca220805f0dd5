"""Findings in a file. The format is specified in docs/long-runs.md."""

import contextlib
import hashlib
import io
import json
import os
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

from ..certificates.statement import describe
from ..errors import InputError
from ..exact.rationals import hexadecimal
from ..io.files import FilePath, blamed_on, read_bytes, reserved, write_atomically
from ..io.locking import Busy
from ..oracle import Backend, Point, Ray
from ..problem import Problem
from ..weights.decomposition import half_space_of
from ..weights.findings import Findings, Optimum, coordinates_of
from . import migration

FORMAT = "exactpblp-checkpoint"
VERSION = 2
WITH_OPTIMA = 3
"""The version of a file that has lines of the kind "optimum"."""
MAX_BYTES = 64 * 2**30

_encode = json.JSONEncoder(separators=(",", ":")).encode


class Checkpoint:
    """The checkpoint file of a problem.

    `problem` is as the user stated it, and identifies the file. `backend` solves its lifted
    problem.
    """

    def __init__(self, path: FilePath, problem: Problem, backend: Backend) -> None:
        self._path, self._problem, self._backend = os.fspath(path), describe(problem), backend
        if self._path == "-" or (os.path.exists(path) and not os.path.isfile(path)):
            raise InputError("a checkpoint must be an ordinary file", self._path)
        self._identity = _digest(self._problem)
        # Findings only grow, so each is encoded once.
        self._body: list[bytes] = []
        self._checksum, self._counts = hashlib.sha256(), _counts(Findings())

    @contextlib.contextmanager
    def open(self) -> Iterator[Findings]:
        """Yield the findings in the file, and lock out other runs until the block ends."""
        with contextlib.ExitStack() as stack:
            try:
                stack.enter_context(reserved(self._path))
            except Busy:
                cause = "another run is using this checkpoint: wait for it, or name another file"
                raise InputError(cause, self._path) from None
            yield self._read()

    def _read(self) -> Findings:
        """Return what the file holds. If there is no file, write an empty checkpoint."""
        if not os.path.exists(self._path):
            self._write()
            return Findings()
        with blamed_on(self._path):
            first, _, body = read_bytes(self._path, MAX_BYTES).partition(b"\n")
            version = self._check(first, body)
            try:
                lines: Iterable[Any] = map(json.loads, io.BytesIO(body))
                if version == 1:
                    lines = [*migration.lines(lines, self._backend.problem)]
                    body = b"".join(map(_line, lines))
                findings = self._findings(lines)
            except (ValueError, TypeError, LookupError, ArithmeticError, RecursionError):
                raise InputError("the checkpoint is damaged: a line makes no sense") from None
        self._append(body)
        self._counts = _counts(findings)
        return findings

    def save(self, findings: Findings) -> None:
        """Save the findings that `open` gave, if anything has been added to them."""
        if (counts := _counts(findings)) != self._counts:
            self._append(b"".join(map(_line, self._lines(findings, *self._counts))))
            self._counts = counts
            self._write()

    def _append(self, lines: bytes) -> None:
        self._body.append(lines)
        self._checksum.update(lines)

    def _write(self) -> None:
        version = WITH_OPTIMA if self._counts[-1] else VERSION
        header = {"format": FORMAT, "version": version, "problem": self._identity}
        first = json.dumps(header | {"sha256": self._checksum.hexdigest()})
        write_atomically(self._path, b"".join([first.encode(), b"\n", *self._body]))

    def _check(self, first: bytes, body: bytes) -> object:
        """Check the header and the checksum of the file, and return its version."""
        try:
            header = json.loads(first[:1000])
        except (ValueError, RecursionError):
            header = None
        if not isinstance(header, dict) or header.get("format") != FORMAT:
            raise InputError("this is not a checkpoint, or its first line is damaged")
        if (version := header.get("version")) not in (1, VERSION, WITH_OPTIMA):
            raise InputError(f"this release reads checkpoints of versions 1 to {WITH_OPTIMA} only")
        if header.get("sha256") != hashlib.sha256(body).hexdigest():
            raise InputError("the checkpoint is damaged: it does not match its checksum")
        identity = self._identity
        if version == 1:
            identity = _digest(migration.identity(self._problem, self._backend.problem))
        if header.get("problem") != identity:
            raise InputError("the checkpoint is of another problem, case or range")
        return version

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


def _digest(data: object) -> str:
    return hashlib.sha256(json.dumps(data, sort_keys=True).encode()).hexdigest()


def _line(data: object) -> bytes:
    return f"{_encode(data)}\n".encode()
