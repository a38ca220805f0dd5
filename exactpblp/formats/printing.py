"""What `print(problem)` shows."""

from dataclasses import replace

from ..exact.rationals import format_rational
from ..problem import Problem
from .draft import Notes
from .writing import text_of

_MOST_ENTRIES = 1000


def as_typed(problem: Problem) -> str:
    """Return a small problem as .pblp text, with comments for what that format cannot express."""
    rows = [row.terms for row in problem.constraints]
    rows += [part.terms for f in problem.objectives for part in (f.base, f.slope) if part]
    if len(problem.variables) + len(rows) + sum(map(len, rows)) > _MOST_ENTRIES:
        return f'{problem!r}\nToo long to show. write(problem, "-", format="pblp") prints it whole.'
    notes = Notes()
    text = text_of(replace(problem, cone=None, relaxed=False), "pblp", notes)
    comments = notes.messages(None)
    if problem.relaxed:
        comments.append("The LP relaxation of a model with integer variables.")
    if cone := problem.cone:
        generators = " ".join(f"({', '.join(map(format_rational, g))})" for g in cone.generators)
        spanned = "dual of the ordering cone" if cone.dual else "ordering cone"
        comments.append(f"The {spanned} is spanned by {generators}.")
    return "".join(f"\\ {comment}\n" for comment in comments) + text.rstrip("\n")
