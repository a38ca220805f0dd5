"""Solving with a certificate, saving it compactly and verifying it: time, size and memory."""

import gc
import json
import os
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import exactpblp
from exactpblp import Problem

from . import bensolve
from .instances import FLOAT_FAMILIES, Instance
from .measuring import Measurement, measure, timed
from .ours import Ours
from .product import product
from .report import Table, figure
from .settings import Settings

_SIDE = 317
"""The product problem of this size has 100,489 solutions."""


@dataclass(frozen=True)
class Proof:
    """The three steps in one process, which drops the result before it verifies the file."""

    problem: Problem

    def prepare(self) -> Callable[[], dict[str, Any]]:
        path = os.path.join(tempfile.gettempdir(), "result")
        # A first round on a tiny problem loads the libraries.
        tiny = exactpblp.solve(exactpblp.example("tie-case2"), certificate=True)
        exactpblp.save(tiny, path, compact=True)
        exactpblp.verify(path)

        def run() -> dict[str, Any]:
            result, solving = timed(lambda: exactpblp.solve(self.problem, certificate=True))
            _, saving = timed(partial(exactpblp.save, result, path, compact=True))
            answer = {"solutions": len(result.solutions), "bounded": not result.directions}
            del result
            gc.collect()
            _, verifying = timed(lambda: exactpblp.verify(path))
            return answer | {"path": path, "times": (solving, saving, verifying)}

        return run

    def summarise(self, result: dict[str, Any]) -> dict[str, Any]:
        size = os.path.getsize(result["path"])
        return result | {"size": size, "beside the model": size - _size_of_model(result["path"])}


def _size_of_model(path: str) -> int:
    """Count the bytes from the first line `model` of a compact file to the end of that model."""
    size = depth = 0
    with open(path, "rb") as file:
        next(file)
        for line in file:
            word = json.loads(line)[1]
            if depth or word == "model":
                size += len(line)
                depth += {"model": 1, "object": 1, "list": 1, "end": -1}.get(word, 0)
                if not depth:
                    break
    return size


@dataclass(frozen=True)
class PlainFile:
    """A solve with a certificate, and writing it as plain JSON."""

    instance: Instance

    def prepare(self) -> Callable[[], int]:
        solve, path = Ours(self.instance).prepare(), os.path.join(tempfile.gettempdir(), "result")

        def run() -> int:
            exactpblp.save(solve(certificate=True), path)
            return os.path.getsize(path)

        return run

    def summarise(self, result: int) -> dict[str, Any]:
        return {"size": result}


def proofs(settings: Settings) -> Iterator[Table]:
    for source, instances in settings.by_source(settings.instances(FLOAT_FAMILIES)):
        table = Table(f"Compact proofs: {source}")
        with_peer, ratios = settings.has_peer(table, "Bensolve", bensolve.is_installed), {}
        for instance in instances:
            ours = _measure_proof(settings, table, instance.name, instance.parametric)
            if ours is None or not with_peer:
                continue
            rival = bensolve.Bensolve(instance.problem, "dual", ours.answer["bounded"])
            if not isinstance(peer := measure(rival, settings.effort), str):
                ratios[instance.name] = ours.seconds / peer.seconds
                table.rows[-1]["Bensolve, s"] = figure(peer.seconds)
                table.rows[-1]["ratio"] = figure(ratios[instance.name])
        table.note_ratios("the solve of Bensolve's dual algorithm", ratios)
        yield table


def proof_at_scale(settings: Settings) -> Iterator[Table]:
    table = Table("A compact proof of many solutions")
    side = 5 if settings.quick else _SIDE
    _measure_proof(settings, table, f"product-{side}", product(side))
    yield table


def _measure_proof(
    settings: Settings, table: Table, name: str, problem: Problem
) -> Measurement | None:
    """Add a row to the table, or a fault."""
    if isinstance(outcome := measure(Proof(problem), settings.effort), str):
        table.faults.append(f"{name}: {outcome}")
        return None
    answer = outcome.answer
    steps = zip(("solve, s", "save, s", "verify, s"), map(figure, answer["times"]), strict=True)
    table.rows.append(
        {
            "problem": name,
            "solutions": answer["solutions"],
            **dict(steps),
            "file, MB": figure(answer["size"] / 1e6),
            "kB a solution": figure(answer["beside the model"] / 1e3 / (answer["solutions"] or 1)),
            "peak, MB": round(outcome.peak),
        }
    )
    return outcome


def plain_files(settings: Settings) -> Iterator[Table]:
    for source, instances in settings.by_source(settings.instances(FLOAT_FAMILIES)):
        table = Table(f"Memory for writing plain JSON: {source}")
        for instance in instances:
            solving = measure(
                Ours(replace(instance, expected=None), certify=False), settings.effort
            )
            writing = measure(PlainFile(instance), settings.effort)
            if isinstance(solving, str) or isinstance(writing, str):
                fault = solving if isinstance(solving, str) else writing
                table.faults.append(f"{instance.name}: {fault}")
                continue
            table.rows.append(
                {
                    "problem": instance.name,
                    "file, MB": figure(writing.answer["size"] / 1e6),
                    "peak of the solve, MB": round(solving.peak),
                    "with the file, MB": round(writing.peak),
                    "ratio": figure(writing.peak / solving.peak),
                }
            )
        yield table
