"""A run: it completes decompositions, here or on workers, and reports, saves and stops in time."""

import contextlib
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, TypeAlias, TypeVar

from ..errors import Interrupted
from ..lp.arithmetic import simplex_for
from ..lp.program import Program
from ..lp.scaling import Scaling
from ..lp.simplex import Simplex
from ..mapping import Item, Job, Value, values_of
from ..problem import Problem
from ..results.answers import Result
from ..results.parts import Progress
from ..weights.components import Cell, Outcome, Reader, WeightSet
from ..weights.decomposition import Decomposition, Focus, begin, steps
from ..weights.findings import Findings
from ..weights.region import Region
from ..weights.tiles import can_glue, glue
from .clock import Chore, Clock, Stopped
from .ledger import Cover, Ledger
from .process import on_first_interrupt, switching_often
from .settings import Settings

if TYPE_CHECKING:
    from .workers import Crew

Answer = TypeVar("Answer", bound=Result)
Ahead: TypeAlias = Callable[[Region, Cell], object]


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
        self.arithmetic = settings.arithmetic
        self._has_workers = settings.executor is not None or settings.jobs > 1
        self._scaling = Scaling(problem)
        self._readers = [Reader(self._scaling, region) for region in regions]
        self._checkpoint, known = None, Findings()
        if settings.checkpoint is not None:
            from .checkpoint import Checkpoint

            self._checkpoint = Checkpoint(settings.checkpoint, identity(), self._scaling.program)
            known = self._checkpoint.open()
        self._ledger = Ledger(regions, focus, known)
        # The clock starts only now, or a short limit would never get past a large checkpoint.
        self._clock, self._interrupted = Clock(settings.time_limit), False
        self._resources = contextlib.ExitStack()
        self._reporting = Chore(self._report, lambda: 0.2)
        self._saving = Chore(self._save, lambda: min(60, max(0.5, self._clock.elapsed / 10)))

    def answer(
        self,
        whole: Callable[[list[WeightSet]], Answer],
        partial: Callable[[list[list[WeightSet]], Progress], Answer],
        ahead: Ahead = lambda *_: None,
    ) -> Answer:
        """Make the whole answer of each region's weight set, or else a partial one of its tiles.

        The cells of a tile that is finished while workers are still busy are shown to `ahead`.
        """
        work = [*zip(self._readers, self._ledger.covers, strict=True)]
        with on_first_interrupt(self._interrupt), self._resources:
            try:
                with self._saving_after():
                    outcomes = [self._complete(reader, cover, ahead) for reader, cover in work]
                self._report()
                result = whole([*map(Reader.read, self._readers, outcomes)])
            except Stopped:
                progress = self._progress()
                tiles = [[*map(reader.read, c.finished + c.open)] for reader, c in work]
                result = partial(tiles, progress)
        if self._interrupted:
            raise Interrupted(result)
        return result

    def simplex_of(self, program: Program) -> Simplex:
        simplex = simplex_for(program, self.arithmetic)
        simplex.pulse = self._pulse
        return simplex

    def map(self, job: Job[Item, Value], items: Sequence[Item]) -> list[Value]:
        if self._has_workers and len(items) > self._settings.grain.portion:
            from .portions import spread_items

            return spread_items(self._crew, job, items, self._settings.grain.portion, self._pulse)
        return values_of(job, items, self._pulse)

    def _pulse(self) -> None:
        """Do what is due. Raise `Stopped` if the time is up."""
        self._clock.check()
        self._reporting.attend()
        self._saving.attend()

    def _complete(self, reader: Reader, cover: Cover, ahead: Ahead) -> Outcome:
        """Finish a region. Its cover is then one tile, unless the program is infeasible."""
        crew = self._crew if self._has_workers else None  # They start while the first LP is solved.
        outcome = cover.open[0] if cover.open else begin(self._simplex, cover.region)
        if isinstance(outcome, Decomposition):
            cover.open = [outcome]
            if crew:
                outcome = self._spread(crew, reader, cover, ahead)
            else:
                self._complete_here(outcome)
            cover.finished = [outcome]
        cover.open, cover.done = [], True
        return outcome

    def _complete_here(self, tile: Decomposition) -> None:
        for _ in steps(self._simplex, tile, self._focus):
            pass

    def _spread(self, crew: "Crew", reader: Reader, cover: Cover, ahead: Ahead) -> Decomposition:
        from .spreading import Spread

        def read(tile: Decomposition) -> Iterator[object]:
            return (ahead(cover.region, cell) for cell in reader.cells(tile))

        Spread(
            crew, self._settings, self._simplex, self._focus, cover, self._clock, read
        ).complete()
        if len(cover.finished) == 1:
            return cover.finished[0]
        if can_glue(cover.finished):
            return glue(cover.finished)
        # With a focus, a cell may matter in one tile and be left unproven in the next.
        pooled = self._ledger.findings().decomposition(cover.region)
        assert pooled, "a tile has a point"
        cover.open, cover.finished = [pooled], []
        self._complete_here(pooled)
        return pooled

    @cached_property
    def _simplex(self) -> Simplex:
        return self.simplex_of(self._scaling.program)

    @cached_property
    def _crew(self) -> "Crew":
        from .workers import Crew, Partners

        self._resources.enter_context(switching_often())
        executor, jobs = self._settings.executor, self._settings.jobs
        return Crew(
            executor or self._resources.enter_context(Partners(jobs, self.arithmetic)), jobs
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

    @contextlib.contextmanager
    def _saving_after(self) -> Iterator[None]:
        """Save however the block ends, except by a second Ctrl-C, which asks for haste."""
        try:
            yield
        except Exception:
            self._save()
            raise
        self._save()

    def _interrupt(self) -> None:
        self._interrupted = True
        self._clock.expire()
