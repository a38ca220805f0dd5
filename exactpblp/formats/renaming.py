"""Recognising the variables of a problem under the names that a writer has given them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from ..problem import Problem
from .draft import Notes
from .kinds import by_extension
from .lp.writer import is_legal_in_lp
from .mps.writer import is_legal_in_mps
from .rewriting import legal_names


def with_names(problem: Problem, names: Sequence[str], source: str = "") -> Iterator[Problem]:
    """Yield the problem with its variables renamed to `names`, where a writer's rules match them.

    Either the problem was read from a file that was written from variables with these names, or
    the names come from a file that was written from the problem. `source` names the problem's
    file: only in a VLP file are the variables merely numbered.

    >>> from exactpblp import parse
    >>> [x.name for x in next(with_names(parse("min a_b end"), ["a-b"])).variables]
    ['a-b']
    """
    own = [x.name for x in problem.variables]
    if len(own) != len(names) or set(own) == set(names):
        return
    renamings = [dict(zip(written, names, strict=True)) for written in _as_written(names)]
    renamings += [dict(zip(own, written, strict=True)) for written in _as_written(own)]
    if by_extension(source) == "vlp":
        renamings.append(dict(zip(own, names, strict=True)))
    for k, renaming in enumerate(renamings):
        fits = renaming.keys() == set(own) and set(renaming.values()) == set(names)
        if fits and renaming not in renamings[:k]:
            variables = tuple(replace(x, name=renaming[x.name]) for x in problem.variables)
            yield replace(problem, variables=variables)


def _as_written(names: Sequence[str]) -> Iterator[list[str]]:
    """Yield the names that these variables get in pblp, LP and MPS files."""
    rules = (
        partial(is_legal_in_lp, pblp=True),
        partial(is_legal_in_lp, pblp=False),
        is_legal_in_mps,
    )
    for is_legal in rules:
        yield legal_names(names, Notes(), is_legal)
