"""What the answers of all commands have in common: a text for people, and versioned JSON."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from typing import Any, ClassVar

from .encoding import FORMAT
from .layout import Layout
from .naming import chosen_variables
from .writing import pieces


class Answer(ABC):
    """The answer of a command. Any answer can be printed, and goes through `save` and `load`.

    `str` gives the whole report, and `repr` abbreviates it.
    """

    kind: ClassVar[str]
    """The command that gives this kind of answer."""

    @property
    @abstractmethod
    def version(self) -> int:
        """The lowest version of the result format that can hold this answer."""

    def to_json(self) -> str:
        """Return what the command prints with `--json`."""
        return "".join(pieces(self._document(), compact=False))

    def _document(self) -> dict[str, Any]:
        """Return the whole JSON object, with its long parts not yet encoded."""
        return {"format": FORMAT, "version": self.version, "kind": self.kind} | self._data()

    def report(
        self,
        hint: str | None = None,
        *,
        digits: int | None = None,
        variables: str | Iterable[str] = (),
    ) -> str:
        """Return the text for people.

        Args:
            hint: If a hint is given, long numbers and tables are abbreviated to fit the terminal.
                The text then ends with the hint, which should say how to get them whole.
            digits: Round to so many significant digits. By default numbers are exact.
            variables: Show only the variables with these names, even where they are 0. By default
                every variable is shown where it is not 0.

        >>> from exactpblp import parse, solve_lp
        >>> solve_lp(parse("max x st 3 x <= 1 end")).report(digits=3).splitlines()[0]
        'Optimal: the value is 0.333.'
        """
        chosen = chosen_variables(variables, self._variable_names())
        out = Layout(abbreviate=hint is not None, digits=digits, variables=chosen)
        return out.text(self._lines(out), hint)

    def _variable_names(self) -> Sequence[str]:
        """Return the variables that `report` can choose from."""
        return ()

    def __str__(self) -> str:
        return self.report()

    def __repr__(self) -> str:
        return self.report("print(result) shows everything exactly.")

    @abstractmethod
    def _data(self) -> dict[str, Any]:
        """Return the keys of the JSON object that follow `format`, `version` and `kind`.

        The values may be anything that `encoding.encode` takes. A long part is best left unencoded.
        """

    @abstractmethod
    def _lines(self, out: Layout) -> list[str]:
        """Return the lines of the report."""
