"""Variables that share a stem, such as x1, x2, ... or x_{1,1}, x_{1,2}, ..."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable

_INDEXED = re.compile(r"([^\W\d_]++)(_.+|[0-9(\[{].*)")
_GENERIC = re.compile(r"([^\W\d_]+?)[_(\[{]*+[i-nt](?:,?[i-nt])?[)\]}]?")
_NUMBERED = re.compile(r"([^0-9]+)([0-9]{1,18})")


def stem_and_index(name: str) -> tuple[str, str]:
    """Split a name. The index is empty if it has none.

    >>> stem_and_index("x_{12}"), stem_and_index("cost")
    (('x', '12'), ('cost', ''))
    """
    match = _INDEXED.fullmatch(name)
    return (match[1], match[2].strip("_()[]{}")) if match else (name, "")


def by_stem(names: Iterable[str]) -> dict[str, list[str]]:
    families = defaultdict(list)
    for name in names:
        stem, index = stem_and_index(name)
        if index:
            families[stem].append(name)
    return dict(families)


def generic_stem(name: str) -> str | None:
    """Return the stem of a name whose index is a letter such as i, or None for any other name.

    >>> generic_stem("x_i"), generic_stem("xj"), generic_stem("y[i,j]"), generic_stem("x_1")
    ('x', 'x', 'y', None)
    """
    match = _GENERIC.fullmatch(name)
    return match[1] if match else None


def by_number(names: Collection[str]) -> list[str] | None:
    """The names in the order of their numbers, if they are one family such as x1, x2, ..."""
    stem, numbers = None, {}
    for name in names:
        match = _NUMBERED.fullmatch(name)
        if not match or stem not in (None, match[1]):
            return None
        stem, numbers[name] = match[1], int(match[2])
    return sorted(numbers, key=numbers.__getitem__)
