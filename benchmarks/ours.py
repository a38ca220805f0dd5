"""exactpblp as a contestant, with the check of its answer."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import exactpblp
from exactpblp import LPResult, ParametricResult, VerificationError
from exactpblp.results.answers import Result

from .expected import observed
from .instances import Instance


@dataclass(frozen=True)
class Ours:
    instance: Instance
    options: dict[str, Any] = field(default_factory=dict)
    certify: bool = True
    """Whether an answer that is not known beforehand is checked by its certificate."""

    def prepare(self) -> Callable[..., LPResult | ParametricResult]:
        exactpblp.solve(exactpblp.example("tie-case2"), **self.options)  # Loads the libraries.
        if self.instance.objectives == 1:
            return partial(exactpblp.solve_lp, self.instance.problem, **self.options)
        return partial(exactpblp.solve, self.instance.parametric, **self.options)

    def summarise(self, result: LPResult | ParametricResult) -> dict[str, Any]:
        answer: dict[str, Any] = {"status": str(result.status), "fingerprint": result.fingerprint}
        if isinstance(result, LPResult):
            answer["value"] = result.value
        else:
            answer["solutions"] = len(result.solutions)
            answer["breakpoints"] = len(result.breakpoints)
            answer["bounded"] = not result.directions
        try:
            answer["check"] = self._check(result)
        except VerificationError as error:
            answer["check"], answer["fault"] = "**wrong**", str(error)
        return answer

    def _check(self, result: LPResult | ParametricResult) -> str:
        expected = self.instance.expected
        if expected is not None and isinstance(result, ParametricResult):
            for column, value in observed(result, 2).items():
                if expected.get(column) != value:
                    raise VerificationError(f"{column} is {value}, not {expected.get(column)}")
            return "digests"
        if not self.certify:
            return "none"
        certified = self.prepare()(certificate=True)
        exactpblp.verify(certified)
        require_same(certified, result)
        return "certificate"


def require_same(certified: Result, result: Result) -> None:
    if certified.fingerprint != result.fingerprint:
        raise VerificationError("the certified answer is not the one that was timed")
