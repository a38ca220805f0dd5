"""What comes on top of a solve: reading every x, writing a certificate, and checking it."""

import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeVar

import exactpblp
from exactpblp import ParametricResult, check

from .instances import FLOAT_FAMILIES, Instance
from .measuring import measure
from .ours import Ours
from .report import Table, figure
from .settings import Settings

T = TypeVar("T")


@dataclass(frozen=True)
class Extras:
    instance: Instance

    def prepare(self) -> Callable[..., Any]:
        return Ours(self.instance).prepare()

    def summarise(self, result: ParametricResult) -> dict[str, Any]:
        _, reading = _timed(lambda: sum(len(s.x.nonzero()) for s in result.solutions))
        certified, certifying = _timed(partial(self.prepare(), certificate=True))
        if certified.fingerprint != result.fingerprint:
            raise exactpblp.VerificationError("the certified answer is not the one that was timed")
        text, writing = _timed(partial(exactpblp.to_json, certified))
        del certified
        _, checking = _timed(lambda: check.check(check.parse(text)))
        return {
            "solutions": len(result.solutions),
            "every x, s": figure(reading),
            "certified JSON, s": figure(certifying + writing),
            "its size, MB": figure(len(text) / 1e6),
            "check, s": figure(checking),
        }


def extras(settings: Settings) -> Iterator[Table]:
    for source, instances in settings.by_source(settings.instances(FLOAT_FAMILIES)):
        table = Table(f"x, certificates and their check: {source}")
        for instance in instances:
            if isinstance(outcome := measure(Extras(instance), settings.effort), str):
                table.faults.append(f"{instance.name}: {outcome}")
                continue
            row = {"problem": instance.name, "solutions": 0, "solve, s": figure(outcome.seconds)}
            table.rows.append(row | outcome.answer)
        yield table


def _timed(call: Callable[[], T]) -> tuple[T, float]:
    start = time.process_time()
    return call(), time.process_time() - start
