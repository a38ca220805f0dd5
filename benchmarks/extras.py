"""What comes on top of a solve: reading every x, writing a certificate, and checking it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

import exactpblp
from exactpblp import ParametricResult, check

from .instances import FLOAT_FAMILIES, Instance
from .measuring import measure, timed
from .ours import Ours, require_same
from .report import Table, figure
from .settings import Settings


@dataclass(frozen=True)
class Extras:
    instance: Instance

    def prepare(self) -> Callable[..., Any]:
        return Ours(self.instance).prepare()

    def summarise(self, result: ParametricResult) -> dict[str, Any]:
        _, reading = timed(lambda: sum(len(s.x.nonzero()) for s in result.solutions))
        certified, certifying = timed(partial(self.prepare(), certificate=True))
        require_same(certified, result)
        text, writing = timed(partial(exactpblp.to_json, certified))
        del certified
        _, checking = timed(lambda: check.check(check.parse(text)))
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
