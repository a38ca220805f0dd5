"""Certified answers within a gap, beside Bensolve with the ε that promises the same."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from importlib import import_module
from typing import Any

import exactpblp
from exactpblp import DecompositionResult, ParametricResult
from exactpblp.results.gaps import Gap

from . import bensolve
from .instances import Instance
from .measuring import measure, timed
from .report import Table, figure
from .settings import Settings

_GAP = Fraction(1, 1000)

Answer = ParametricResult | DecompositionResult


@dataclass(frozen=True)
class WithinGap:
    """The solve, its certificate and the JSON text of both. A cone is decomposed."""

    instance: Instance
    check: bool

    def prepare(self) -> Callable[[], tuple[Answer, int]]:
        exactpblp.solve(exactpblp.example("tie-case2"))  # Loads the libraries.
        return self._certified

    def _certified(self) -> tuple[Answer, int]:
        call: Callable[..., Answer] = partial(exactpblp.decompose, self.instance.problem)
        if self.instance.problem.cone is None:
            call = partial(exactpblp.solve, self.instance.parametric)
        result = call(gap=_GAP, certificate=True)
        return result, len(result.to_json())

    def summarise(self, outcome: tuple[Answer, int]) -> dict[str, Any]:
        result, size = outcome
        listed = result.solutions if isinstance(result, ParametricResult) else result.components
        answer: dict[str, Any] = {"solutions": len(listed), "size": size, "gap": result.gap}
        answer["bounded"] = not result.directions
        if self.check:
            _, answer["check"] = timed(partial(exactpblp.verify, result))
        return answer


@dataclass(frozen=True)
class Approximate(bensolve.Bensolve):
    """Bensolve stops within ε·(w·c). Its c ends in ±1, and without a cone c is all ones."""

    gap: Gap

    def vlp(self) -> Any:
        vlp, scale, unit = super().vlp(), [*map(float, self.gap.scale)], 1.0
        vlp.B = import_module("scipy.sparse").csr_array(vlp.B)
        if self.problem.cone:
            vlp.c, unit = scale, abs(scale[-1])
        else:
            vlp.P = vlp.P / [[s] for s in scale]
        vlp.options = vlp.options | {"eps_benson_phase2": float(self.gap.value) * unit}
        return vlp


def gap(settings: Settings) -> Iterator[Table]:
    table = Table(f"Within a gap of {_GAP}, with the certificate")
    has_bensolve = settings.has_peer(table, "Bensolve", bensolve.is_installed)
    own = settings.instances([("energy", (24,)), ("portfolio", (300, 20))])
    listed = [instance for _, group in settings.by_source(own) for instance in group]
    for instance in (*listed, *settings.models):
        ours = measure(WithinGap(instance, settings.certificates), settings.effort)
        if isinstance(ours, str):
            table.faults.append(f"{instance.name}: {ours}")
            continue
        answer = ours.answer
        row = {"problem": instance.name, "solutions": answer["solutions"]}
        row |= {"exactpblp, s": figure(ours.seconds), "JSON, MB": figure(answer["size"] / 1e6)}
        if "check" in answer:
            row["verify, s"] = figure(answer["check"])
        if has_bensolve:
            peer = Approximate(instance.problem, "dual", answer["bounded"], answer["gap"])
            theirs = measure(peer, settings.effort)
            row["Bensolve with ε, s"] = (
                theirs if isinstance(theirs, str) else figure(theirs.seconds)
            )
            row["its images"] = "" if isinstance(theirs, str) else theirs.answer["images"]
        table.rows.append(row)
    yield table
