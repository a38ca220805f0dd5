"""A run: it completes decompositions, here or on workers, and reports, saves and stops in time."""

import contextlib
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, TypeVar

from ..errors import Interrupted
from ..lp.arithmetic import simplex_for
from ..lp.program import Program
from ..lp.scaling import Scaling
from ..lp.simplex import Farkas, Simplex
from ..mapping import Item, Job, Value
from ..problem import Problem
from ..results.answers import Result
from ..results.parts import Progress
from ..weights.components import Outcome, Reader, WeightSet
from ..weights.decomposition import Decomposition, Focus, begin, open_cells, steps
from ..weights.findings import Findings
from ..weights.region import Region
from ..weights.tiles import can_glue, glue
from .clock import Chore, Clock, Stopped
from .ledger import Ledger
from .process import collecting_rarely, on_first_interrupt
from .settings import Settings

if TYPE_CHECKING:
    from concurrent.futures import Executor

Answer = TypeVar("Answer", bound=Result)


class Run:
    """The work on some regions of the weights of one problem without λ."""

    def __init__(
        self,
        settings: Settings,
        problem: Problem,
        regions: Sequence[Region],
        focus: Focus | None,
        identity: Callable[[], object],
    ) -> None:
        """A checkpoint serves only runs with the same identity, which is JSON data."""
        self._settings, self._focus = settings, focus
        self._clock, self._resources = Clock(settings.time_limit), contextlib.ExitStack()
        self.arithmetic = settings.arithmetic
        self._has_workers = settings.executor is not None or settings.jobs > 1
        self._scaling = Scaling(problem)
        self._readers = [Reader(self._scaling, region) for region in regions]
        self._stopped = self._interrupted = False
        self._checkpoint, known = None, None
        if settings.checkpoint is not None:
            from .checkpoint import Checkpoint

            self._checkpoint = Checkpoint(settings.checkpoint, identity(), self._scaling.program)
            if (known := self._checkpoint.load()) is None:
                self._checkpoint.save(Findings())
        self._ledger = Ledger(regions, focus, known or Findings())
        self._reporting = Chore(self._report, lambda: 0.2)
        self._saving = Chore(self._save, lambda: min(60, max(0.5, self._clock.elapsed / 10)))

    def answer(
        self,
        whole: Callable[[list[WeightSet]], Answer],
        partial: Callable[[list[WeightSet], Progress], Answer],
    ) -> Answer:
        """Decompose the regions, and make the whole answer of them if there is time for it."""
        with on_first_interrupt(self._interrupt), collecting_rarely(), self._resources:
            weight_sets = [*map(WeightSet, self._readers, self._outcomes())]
            self._report()
            result = None
            with contextlib.suppress(Stopped):
                result = None if self._stopped else whole(weight_sets)
            if result is None:
                result = partial(weight_sets, self._progress())
        if self._interrupted:
            raise Interrupted(result)
        return result

    def simplex_of(self, program: Program) -> Simplex:
        simplex = simplex_for(program, self.arithmetic)
        simplex.pulse = self._pulse
        return simplex

    def map(self, job: Job[Item, Value], items: Sequence[Item]) -> list[Value]:
        if self._has_workers and len(items) > self._settings.grain.portion:
            from .spreading import spread_items

            return spread_items(self._executor, job, items, self._settings.grain, self._pulse)
        values = []
        for value in job(items):
            self._pulse()
            values.append(value)
        return values

    def _pulse(self) -> None:
        """Do what is due. Raise `Stopped` if the time is up."""
        self._clock.check()
        self._reporting.attend()
        self._saving.attend()

    def _outcomes(self) -> list[Outcome]:
        known, ledger = self._ledger.findings(), self._ledger
        starts = [known.decomposition(reader.region) for reader in self._readers]
        outcomes: list[Outcome] = [*starts]
        try:
            for i, reader in enumerate(self._readers):
                outcomes[i] = self._complete(reader, starts[i])
                ledger.next_region()
        except Stopped:
            self._stopped, tiles = True, ledger.open + ledger.finished
            outcomes[i] = tiles[0] if len(tiles) == 1 else self._rebuilt(reader.region)
        except Exception:
            self._save()
            raise
        self._save()
        self._checkpoint = None  # Nothing more will be found.
        return outcomes

    def _complete(self, reader: Reader, start: Decomposition | None) -> Decomposition | Farkas:
        outcome: Outcome = start
        self._ledger.open = [start] if start else []
        if self._has_workers and (start is None or any(open_cells(start, self._focus, set()))):
            from .spreading import Spread

            context = self._scaling.program, self._focus, self._ledger, self._clock
            workers = Spread(self._executor, self._settings, *context)
            if farkas := workers.complete(start or reader.region, self._pulse, reader.read_ahead):
                return farkas
            if len(tiles := self._ledger.finished) == 1:
                return tiles[0]
            if can_glue(tiles):
                return glue(tiles)
            # With a focus, a cell may matter in one tile and be left unproven in the next.
            outcome, self._ledger.finished = self._rebuilt(reader.region), []
        outcome = outcome or begin(self._simplex, reader.region)
        if isinstance(outcome, Decomposition):
            self._ledger.open = [outcome]
            for _ in steps(self._simplex, outcome, self._focus):
                pass
        return outcome

    def _rebuilt(self, region: Region) -> Decomposition | None:
        return self._ledger.findings().decomposition(region)

    @cached_property
    def _simplex(self) -> Simplex:
        return self.simplex_of(self._scaling.program)

    @cached_property
    def _executor(self) -> "Executor":
        from .workers import Processes

        return self._settings.executor or self._resources.enter_context(
            Processes(self._settings.jobs, self.arithmetic)
        )

    def _progress(self) -> Progress:
        found = len(self._ledger.findings().points)
        return Progress(found, self._ledger.proven(), round(self._clock.elapsed, 3))

    def _report(self) -> None:
        if self._settings.progress is not None:
            self._settings.progress(self._progress())

    def _save(self) -> None:
        if self._checkpoint is not None:
            self._checkpoint.save(self._ledger.findings())

    def _interrupt(self) -> None:
        self._interrupted = True
        self._clock.expire()
