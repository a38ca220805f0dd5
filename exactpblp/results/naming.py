"""Finding a variable or an objective by the name that a user gives."""

from collections.abc import Iterable, Mapping, Sequence
from difflib import get_close_matches

from ..errors import InputError, quoted


def position(name: object, positions: Mapping[str, int], kind: str) -> int:
    """Look a name up, or raise an error that suggests the nearest.

    >>> position("Gaz", {"coal": 0, "gas": 1}, "variable")
    Traceback (most recent call last):
    exactpblp.errors.InputError: no variable is called 'Gaz': did you mean 'gas'?
    """
    if not isinstance(name, str):
        raise InputError(f"{kind}s are given by name, not by a value of type {type(name).__name__}")
    if name in positions:
        return positions[name]
    folded = {known.casefold(): known for known in positions}
    if nearest := get_close_matches(name[:200].casefold(), folded, n=1, cutoff=0.5):
        advice = f"did you mean {quoted(folded[nearest[0]])}?"
    else:
        listed = ", ".join(map(quoted, [*positions][:5])) or "none"
        advice = f"the problem has {listed}{', ...' * (len(positions) > 5)}"
    raise InputError(f"no {kind} is called {quoted(name)}: {advice}")


def chosen_variables(given: str | Iterable[str], variables: Sequence[str]) -> list[str]:
    """Check the names that a user chose among the variables, and drop repeated names."""
    if not isinstance(given, Iterable):
        raise InputError(f"the variables are a list of names, not a {type(given).__name__}")
    names = [*dict.fromkeys([given] if isinstance(given, str) else map(str, given))]
    if names and not variables:
        raise InputError("this answer has no variables to choose from")
    positions = {name: j for j, name in enumerate(variables)} if names else {}
    return [variables[position(name, positions, "variable")] for name in names]
