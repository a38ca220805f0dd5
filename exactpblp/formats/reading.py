"""Reading a problem: find the format, run its reader, apply the caller's options.

Each reader is imported on use, so that a run pays for one format only.
"""

import os
import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from ..errors import InputError, InputWarning, quoted
from ..io.decoding import Decoded, tidy
from ..io.files import Source, blamed_on, read_decoded, source_name
from ..preprocessing.integrality import with_integers
from ..preprocessing.snapping import with_fractions
from ..preprocessing.varying import with_varying_side
from ..problem import BOTH_WITH_PARAMETER, Case, Problem
from . import kinds
from .draft import Draft
from .picking import pick_objectives

EXAMPLES = ("tie-case1", "tie-case2", "four-components-case1", "four-components-case2", "golden")


@dataclass(frozen=True)
class _Options:
    case: Case | None
    objectives: Sequence[str | int] | None
    relax: bool
    multiobjective: bool
    layout: Literal["free", "fixed"] | None
    snap: bool
    parameter: str | None
    vary: str | None


def read(
    source: Source,
    *,
    case: Case | None = None,
    format: str | None = None,
    objectives: Sequence[str | int] | None = None,
    relax: bool = False,
    snap: bool = False,
    multiobjective: bool = False,
    layout: Literal["free", "fixed"] | None = None,
    parameter: str | None = None,
    vary: str | None = None,
) -> Problem:
    """Read a problem from a file, which may be compressed with gzip, bzip2 or xz.

    Args:
        source: A path, an open file, or "-" for standard input.
        case: Makes a file without λ parametric. Its objectives are (c₁, c₂, d) in cases 1
            and 2, and (c₁, c₂, d₁, d₂) in case "general".
        format: "pblp", "lp", "mps", "mop", "vlp" or "moip". By default the extension tells, or
            else the content.
        objectives: The objectives to keep, in this order, by name or by number from 1: a list,
            or text with commas. The name of a constraint makes its left side an objective too;
            the constraint stays. The name of a variable makes its value an objective.
        relax: Drop integrality, which leaves the LP relaxation.
        snap: Read floats that are rounded simple fractions, such as 0.3333333333333333, as those
            fractions. Otherwise they are read as written, with a warning.
        multiobjective: Take every N row of an MPS file as an objective, not only the first.
            `case` and `objectives` imply this.
        layout: "free" or "fixed", for MPS and MOP. By default free is tried, and then fixed.
        parameter: The name that stands for λ in a typed problem, such as "t" or "theta".
        vary: Puts λ in place of one side of a file without λ. It names a constraint or a variable,
            as "cap", "cap:lower" or "x:upper", or an objective that λ is to limit.

    Raises:
        InputError: With the file, the line and the cause. A reading that the file's author may
            not expect gives an `InputWarning`.
    """
    name = source_name(source)
    options = _Options(case, objectives, relax, multiobjective, layout, snap, parameter, vary)
    return _load(read_decoded(source), name, format or kinds.by_extension(name or ""), options)


def parse(
    text: str,
    *,
    case: Case | None = None,
    format: str = "pblp",
    objectives: Sequence[str | int] | None = None,
    relax: bool = False,
    snap: bool = False,
    multiobjective: bool = False,
    layout: Literal["free", "fixed"] | None = None,
    parameter: str | None = None,
    vary: str | None = None,
) -> Problem:
    """Read a problem from text. The options are those of `read`.

    >>> parse('''
    ...     minimize
    ...       x + lambda y
    ...       y
    ...     subject to
    ...       x + 2 y >= 1/3
    ...     end
    ... ''')
    <parametric Problem: objectives 2, constraints 1, variables 2>
    """
    options = _Options(case, objectives, relax, multiobjective, layout, snap, parameter, vary)
    return _load(Decoded(tidy(text)), None, format, options)


def example(name: str) -> Problem:
    """An example that ships with the package.

    The paper's examples are "tie" and "four-components", each followed by "-case1" or "-case2". The
    example "golden" has a general D.

    >>> example("tie-case2")
    <parametric Problem: objectives 2, constraints 4, variables 3>
    """
    if name not in EXAMPLES:
        raise InputError(f"the examples are {', '.join(EXAMPLES)}, not {quoted(name)}")
    package = os.path.dirname(os.path.dirname(__file__))
    return read(os.path.join(package, "examples", f"{name}.pblp"))


def _load(content: Decoded, name: str | None, format: str | None, options: _Options) -> Problem:
    with blamed_on(name):
        if not content.text or content.text.isspace():
            raise InputError("the file is empty")
        if options.layout not in (None, "free", "fixed"):
            raise InputError(f"the layout is 'free' or 'fixed', not {options.layout!r}")
        if format is None:
            draft = _draft_of_any(content.text, options)
        else:
            draft = _draft(content.text, kinds.checked(format, kinds.READABLE), options)
        if content.guessed:
            _note_guessed_names(draft)
        try:
            return _apply(draft, options)
        finally:
            # Give the warnings even after an error: they may explain why the options do not fit.
            for message in draft.notes.messages(name):
                warnings.warn(message, InputWarning, stacklevel=3)


def _draft(text: str, format: str, options: _Options) -> Draft:
    if options.parameter is not None and format != "pblp":
        raise InputError(f"the {format} format has no parameter: only pblp text can name one")
    if format == "vlp":
        from .vlp.reader import read_vlp

        return read_vlp(text)
    if format in ("mps", "mop"):
        from .mps.reader import read_mps

        picking = options.objectives is not None
        every = format == "mop" or options.multiobjective or options.case is not None or picking
        return read_mps(text, layout=options.layout, every_objective=every, announce=not picking)
    from .lp.reader import read_lp

    pblp, moip = format == "pblp", format == "moip"
    return read_lp(text, pblp=pblp, parameter=options.parameter, objectives_last=moip)


def _draft_of_any(text: str, options: _Options) -> Draft:
    """Read a text in every format that it may have. Those that succeed must agree."""
    drafts, errors = [], []
    for format in kinds.by_content(text):
        try:
            drafts.append(_draft(text, format, options))
        except InputError as error:
            errors.append(error)
    if not drafts:
        raise max(errors, key=lambda error: error.line or 0)
    if drafts[0].problem != drafts[-1].problem:
        raise InputError("the text means one problem as pblp and another as lp: pass --format")
    return drafts[0]


def _note_guessed_names(draft: Draft) -> None:
    # The encoding was guessed, and in another code page a non-ASCII letter may be λ.
    for variable in draft.problem.variables:
        if not variable.name.isascii():
            remark = "is a name if the file is in Windows-1252; save it as UTF-8 to be sure"
            draft.notes.add(remark, about=variable.name)


def _apply(draft: Draft, options: _Options) -> Problem:
    problem = with_integers(draft.problem, draft.integers, options.relax)
    if options.objectives is not None:
        problem = pick_objectives(problem, options.objectives, draft.notes)
    problem = with_fractions(problem, options.snap, draft.notes.add)
    if options.vary is not None:
        if options.case is not None:
            raise InputError(BOTH_WITH_PARAMETER)
        return with_varying_side(problem, options.vary)
    if options.case is None:
        return problem
    if problem.cone:
        raise InputError("a problem with an ordering cone cannot be made parametric")
    parametric = problem.as_case(options.case)
    for d, f in zip(problem.objectives[2:], problem.objectives, strict=False):
        if d.sense != f.sense:
            remark = "has the opposite sense, which is not used: λ multiplies it as it is written"
            draft.notes.add(remark, about=d.name)
    return parametric
