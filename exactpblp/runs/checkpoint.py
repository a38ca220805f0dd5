"""Findings in a file. The format is specified in docs/long-runs.md."""

import hashlib
import io
import json
import os
from collections.abc import Iterator
from itertools import islice
from typing import Any

from ..errors import InputError
from ..io.files import FilePath, blamed_on, read_bytes, write_atomically
from ..lp.basis import BasicSolution, Basis
from ..lp.program import Program, Sparse
from ..weights.envelope import below
from ..weights.findings import Findings

FORMAT = "exactpblp-checkpoint"
VERSION = 1
MAX_BYTES = 64 * 2**30


class Checkpoint:
    """The file for one problem, given as JSON data, and for the program that its numbers fit."""

    def __init__(self, path: FilePath, problem: object, program: Program) -> None:
        self._path, self._program = os.fspath(path), program
        if self._path == "-" or (os.path.exists(path) and not os.path.isfile(path)):
            raise InputError("a checkpoint must be an ordinary file", self._path)
        bounds = [[b and _hex(b) for b in side] for side in (program.lower, program.upper)]
        identity = json.dumps([problem, [*map(_sparse, program.rows)], bounds], sort_keys=True)
        self._identity = hashlib.sha256(identity.encode()).hexdigest()
        # Findings only grow, so each is encoded once.
        self._body: list[bytes] = []
        self._checksum, self._counts = hashlib.sha256(), (0, 0, 0)

    def open(self) -> Findings:
        """Return what the file holds. If there is none, write an empty one."""
        if not os.path.exists(self._path):
            self._write()
            return Findings()
        with blamed_on(self._path):
            first, _, body = read_bytes(self._path, MAX_BYTES).partition(b"\n")
            self._append(body)
            self._check(first)
            try:
                findings = self._findings(body)
            except (ValueError, TypeError, LookupError, ArithmeticError, RecursionError):
                raise InputError("the checkpoint is damaged: a line makes no sense") from None
        self._counts = _counts(findings)
        return findings

    def save(self, findings: Findings) -> None:
        """Save what `open` returned, if anything has been added to it."""
        if (counts := _counts(findings)) != self._counts:
            encode = json.JSONEncoder(separators=(",", ":")).encode
            for line in _lines(findings, *self._counts):
                self._append(f"{encode(line)}\n".encode())
            self._counts = counts
            self._write()

    def _append(self, lines: bytes) -> None:
        self._body.append(lines)
        self._checksum.update(lines)

    def _write(self) -> None:
        header = {"format": FORMAT, "version": VERSION, "problem": self._identity}
        first = json.dumps(header | {"sha256": self._checksum.hexdigest()})
        write_atomically(self._path, b"".join([first.encode(), b"\n", *self._body]))

    def _check(self, first: bytes) -> None:
        try:
            header = json.loads(first[:1000])
        except (ValueError, RecursionError):
            header = None
        if not isinstance(header, dict) or header.get("format") != FORMAT:
            raise InputError("this is not a checkpoint, or its first line is damaged")
        if header.get("version") != VERSION:
            raise InputError(
                f"the checkpoint is not of version {VERSION}, which this release reads"
            )
        if header.get("sha256") != self._checksum.hexdigest():
            raise InputError("the checkpoint is damaged: it does not match its checksum")
        if header.get("problem") != self._identity:
            raise InputError("the checkpoint is of another problem, case or range")

    def _findings(self, body: bytes) -> Findings:
        findings, costs_of = Findings(), self._program.costs_of
        for line in io.BytesIO(body):
            match json.loads(line):
                case ["point", basis, numerators, denominator]:
                    x = _read_sparse(numerators)
                    point = BasicSolution(_read_basis(basis), x, int(denominator, 16), costs_of(x))
                    findings.points[below(point.costs, point.denominator)] = point
                case ["ray", numerators]:
                    x = _read_sparse(numerators)
                    findings.rays[below(costs_of(x), 0)] = x
                case ["proof", basis, vertex]:
                    findings.proofs[tuple([int(a, 16) for a in vertex])] = _read_basis(basis)
                case _:
                    raise ValueError
        return findings


def _counts(findings: Findings) -> tuple[int, int, int]:
    return len(findings.points), len(findings.rays), len(findings.proofs)


def _lines(findings: Findings, points: int, rays: int, proofs: int) -> Iterator[list[object]]:
    """Yield the findings beyond these counts."""
    for point in islice(findings.points.values(), points, None):
        yield ["point", _basis(point.basis), _sparse(point.x), _hex(point.denominator)]
    for ray in islice(findings.rays.values(), rays, None):
        yield ["ray", _sparse(ray)]
    for vertex, basis in islice(findings.proofs.items(), proofs, None):
        yield ["proof", _basis(basis), [*map(_hex, vertex)]]


def _hex(value: int) -> str:
    return f"{value:x}"  # Unlike decimals, these are written and read in linear time.


def _sparse(vector: Sparse) -> list[object]:
    return [[*vector], [*map(_hex, vector.values())]]


def _read_sparse(data: Any) -> Sparse:
    indices, values = data
    return {j: int(value, 16) for j, value in zip(indices, values, strict=True)}


def _basis(basis: Basis) -> list[object]:
    return [basis.columns, basis.rows, sorted(basis.raised)]


def _read_basis(data: Any) -> Basis:
    columns, rows, raised = data
    return Basis(tuple(columns), tuple(rows), frozenset(raised))
