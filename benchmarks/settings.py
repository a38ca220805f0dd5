"""The options of the command line, which apply to every experiment."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from .instances import Instance, seeded
from .measuring import Effort, Measurement, measure
from .ours import Ours
from .report import Table


@dataclass(frozen=True)
class Settings:
    effort: Effort
    seed: int
    quick: bool
    peers: bool
    certificates: bool
    files: Sequence[Instance]
    models: Sequence[Instance] = ()
    """Problems for the part gap alone, which may be too large for an exact answer."""

    def instances(
        self, families: Sequence[tuple[str, tuple[int, ...]]], general: bool = False
    ) -> list[Instance]:
        if self.quick:
            families = [("dense", (6, 12))]
        return [seeded(family, self.seed, *sizes, general=general) for family, sizes in families]

    def by_source(self, own: list[Instance]) -> Iterator[tuple[str, list[Instance]]]:
        """Group by source the `own` instances and the files of the same kind.

        The kind is the number of objectives, and whether there are integer variables.
        """
        kind = own[0].objectives, not own[0].problem.integers
        alike = [f for f in self.files if (f.objectives, not f.problem.integers) == kind]
        for source, group in groupby(own + alike, lambda instance: instance.source):
            yield source, list(group)

    def has_peer(self, table: Table, name: str, is_installed: Callable[[], bool]) -> bool:
        if self.peers and is_installed():
            return True
        table.notes.append(f"{name} is {'not installed' if self.peers else 'left out'}.")
        return False

    def run(self, table: Table, ours: Ours) -> Measurement | None:
        """Measure exactpblp, and record what goes wrong."""
        outcome = measure(ours if self.certificates else replace(ours, certify=False), self.effort)
        if fault := outcome if isinstance(outcome, str) else outcome.answer.get("fault"):
            table.faults.append(f"{ours.instance.name}: {fault}")
        return None if isinstance(outcome, str) else outcome
