"""Weighted sums solved to optimality, each only once, here or on workers."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack
from typing import Self, TypeAlias

from ..deadline import Deadline
from ..exact.rationals import Weight
from ..oracle import Backend, Infeasible, Point, Ray, optimum
from ..parallel.workers import TASKS_PER_WORKER, Tasks, Workers
from ..weights.decomposition import half_space_of
from ..weights.findings import Findings, Optimum
from ..weights.vertex import primitive

Request: TypeAlias = tuple[Weight, Point]
"""A weight, and a feasible point to start from."""

_LONGEST_TASK = 16
"""In weighted sums. A task that is under way when the run stops is lost."""


class Optima:
    """Keeps every optimum in the findings, so that a resumed run solves no sum again.

    `follow` is given the steps of the work, and may report and save between them.
    """

    def __init__(
        self,
        backend: Backend,
        findings: Findings,
        workers: Workers,
        deadline: Deadline,
        follow: Callable[[Iterable[None]], None],
    ) -> None:
        self.backend, self.findings, self.deadline = backend, findings, deadline
        self._workers, self._follow = workers, follow
        self._tasks: Tasks | None = None
        self._resources = ExitStack()

    def __enter__(self) -> Self:
        if (executor := self._workers.executor) is not None:
            tasks = Tasks(executor, self.backend, self.deadline)
            self._tasks = self._resources.enter_context(tasks)
        return self

    def __exit__(self, *_: object) -> None:
        self._resources.close()

    def feasible_point(self, weight: Weight) -> Point | Infeasible:
        """Return any feasible point. The weight only guides the search."""
        if self.findings.points:
            return next(iter(self.findings.points.values()))
        first = self.backend.oracle.minimise(weight, None, self.deadline)
        assert isinstance(first, Point | Infeasible)
        if isinstance(first, Point):
            self.findings.points[half_space_of(first)] = first
        return first

    def solve(self, requests: Sequence[Request]) -> list[Optimum | Ray]:
        """Return the optimum of each sum, or a ray along which the sum falls."""
        weights = [primitive([*weight]) for weight, _ in requests]
        outcomes: dict[Weight, Optimum | Ray] = {}
        missing: dict[Weight, Point] = {}
        for weight, (_, start) in zip(weights, requests, strict=True):
            if (known := self.findings.optima.get(weight)) is None:
                missing[weight] = start
            else:
                outcomes[weight] = known

        def steps() -> Iterator[None]:
            for weight, outcome in self._outcomes([*missing.items()]):
                outcomes[weight] = self._recorded(outcome)
                yield

        self._follow(steps())
        return [outcomes[weight] for weight in weights]

    def solve_bounded(self, requests: Sequence[Request]) -> list[Optimum]:
        """Return the optimum of each sum, where each is known to have one."""
        optima = [outcome for outcome in self.solve(requests) if isinstance(outcome, Optimum)]
        assert len(optima) == len(requests)
        return optima

    def _recorded(self, outcome: Optimum | Ray) -> Optimum | Ray:
        if isinstance(outcome, Ray):
            return self.findings.rays.setdefault(half_space_of(outcome), outcome)
        return self.findings.add_optimum(outcome)

    def _outcomes(self, requests: list[Request]) -> Iterator[tuple[Weight, Optimum | Ray]]:
        """Yield the outcome of each request, in any order."""
        if (tasks := self._tasks) is None or len(requests) == 1:
            for request in requests:
                yield from _solve_each(self.backend, [request], self.deadline)
            return
        width = TASKS_PER_WORKER * self._workers.size
        size = max(1, min(_LONGEST_TASK, len(requests) // width))
        portions = deque(requests[i : i + size] for i in range(0, len(requests), size))
        while portions or tasks:
            while portions and len(tasks) < width:
                tasks.submit(None, _solve_each, portions.popleft())
            for _, outcomes in tasks.collect():
                yield from outcomes


def _solve_each(
    backend: Backend, requests: list[Request], deadline: Deadline
) -> list[tuple[Weight, Optimum | Ray]]:
    outcomes: list[tuple[Weight, Optimum | Ray]] = []
    for weight, start in deadline.over(requests):
        outcome = optimum(backend.oracle, weight, deadline, start)
        assert not isinstance(outcome, Infeasible), "the start is feasible"
        point, end = outcome
        found = end if isinstance(end, Ray) else Optimum(weight, point, end.proof)
        outcomes.append((weight, found))
    return outcomes
