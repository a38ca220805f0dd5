"""Text that the grammar accepts, but that its author probably meant otherwise."""

import re
from collections import Counter
from collections.abc import Collection, Container, Iterable, Mapping

from ...errors import InputError, quoted
from ...linear_forms import variables_of
from ..draft import Notes
from .bulk import Row
from .constraints import announced_objectives
from .families import by_stem, generic_stem
from .objectives import Goal

_STAYS_NON_NEGATIVE = "stays non-negative, unless 'free' or the bounds section says otherwise"
_MOST_PAIRS = 5
_SEPARATOR = re.compile(r"(?<![0-9])[_()\[\]{},.]++|[_()\[\]{},.]++(?![0-9])")
_BETWEEN_DIGITS = re.compile(r"[_()\[\]{},.]++")
_LOOKALIKES = str.maketrans("асеорхуχ", "aceopxyx")  # Cyrillic and Greek letters.


def refuse_unknowns(on_the_right: Mapping[str, int], bounded: Container[str]) -> None:
    """Refuse a name that appears only on the right, like M in `x <= M` or kg in `x <= 40 kg`.

    As a variable without bounds, it would make the constraint void.
    """
    for name, line in on_the_right.items():
        if name not in bounded:
            raise InputError(
                f"{quoted(name)} stands only on the right of a constraint: "
                "if it is a variable, move it to the left or give it bounds; "
                f"if it is the only parameter of a typed problem, pass --parameter {name[:60]}",
                line=line,
            )


def refuse_objectives_as_variables(defined: Container[str], variables: Mapping[str, int]) -> None:
    """Refuse a variable z after `min z = ...`: it would be unrelated to that objective."""
    for name, line in variables.items():
        if name.partition("(")[0] in defined:
            raise InputError(
                f"{quoted(name)} names an objective and a variable: write the objective out "
                "here, or put 'subject to' before the constraints",
                line=line,
            )


def note_compound_names(
    variables: Mapping[str, int], rows: list[Row], parameter: str, notes: Notes, *, typeset: bool
) -> None:
    """Point out names that look like a product, a quotient or a sum.

    In LaTeX, a name like `tx` is suspect whenever x is a variable. In plain text it is suspect only
    if it appears in no constraint.
    """
    prefixed = {name for name in variables if name[0].isalpha() and name[1:] in variables}
    if prefixed and not typeset:
        prefixed -= _variables_in(rows)
    factor = rf"(?:(?i:lambda)|[α-ωΛ]|{re.escape(parameter)})"
    compound = re.compile(
        rf"""(?i:lambda|λ) | {factor} \[? ([^\]]+) \]? | (.+) (?: {factor} | /[0-9.]+ )
        | (\w+) \( (\w+) \) | (?P<sum> Σ.+ | sum[(\[].+ )""",
        re.VERBOSE,
    )
    for name, line in variables.items():
        match = compound.fullmatch(name)
        if name in prefixed or (
            match and (match["sum"] or all(part in variables for part in match.groups() if part))
        ):
            notes.add("is read as the name of one variable", line, about=name)


def _variables_in(rows: Iterable[Row]) -> set[str]:
    return set[str]().union(*(row.coefficients for row in rows))


def note_similar_names(
    variables: Mapping[str, int], goals: list[Goal], rows: list[Row], notes: Notes
) -> None:
    """Point out names that differ only in case or punctuation, or by a typing error."""
    first: dict[str, str] = {}
    pairs = [
        (other, name)
        for name in variables
        if (other := first.setdefault(_skeleton(name), name)) is not name
    ]
    constrained = _variables_in(rows)
    words = [name for name in variables if len(name) > 3 and name.isalpha()][:1000]
    for word in [word for word in words if word not in constrained][:_MOST_PAIRS]:
        others = [other for other in words if other in constrained and _one_typo_apart(word, other)]
        pairs += [(other, word) for other in others[:1]]
    for pair in list(dict.fromkeys(frozenset(pair) for pair in pairs))[:_MOST_PAIRS]:
        other, name = sorted(pair, key=lambda name: (variables[name], name))
        if not _used_side_by_side(other, name, goals, rows):
            remark = f"and {quoted(other)} are different variables: is one a slip for the other?"
            notes.add(remark, variables[name], about=name)


def _skeleton(name: str) -> str:
    """What is left of a name without case and punctuation. x_1_12 and x_11_2 stay apart."""
    name = name.lower() if name.isascii() else name.lower().translate(_LOOKALIKES)
    return name if name.isalnum() else _BETWEEN_DIGITS.sub("_", _SEPARATOR.sub("", name))


def _one_typo_apart(word: str, other: str) -> bool:
    """Whether two letters are swapped, or one is missing."""
    short, long = sorted((word, other), key=len)
    if len(long) > 40:
        return False
    places = range(len(long))
    return any(
        short in (long[:k] + long[k + 1 :], long[:k] + long[k : k + 2][::-1] + long[k + 2 :])
        for k in (places if len(long) - len(short) < 2 else ())
    )


def _used_side_by_side(first: str, second: str, goals: list[Goal], rows: list[Row]) -> bool:
    """Whether two similar names look deliberate, as x and X may.

    They do if some constraint has both, and each also appears in another sum.
    """
    sums: list[Collection[str]] = [row.coefficients for row in rows]
    together = any(first in names and second in names for names in sums)
    sums += [variables_of(goal.form) for goal in goals]
    return together and all(sum(name in names for names in sums) > 1 for name in (first, second))


def note_generic_names(
    variables: Mapping[str, int], goals: list[Goal], rows: list[Row], notes: Notes
) -> None:
    """Point out a name like x_i. In `0 <= x_i <= 1` a paper means every x, not a new variable."""
    stems = {name: stem for name in variables if (stem := generic_stem(name))}
    if not stems:
        return
    families = by_stem(name for name in variables if name not in stems)
    costed = {name for goal in goals for name in variables_of(goal.form)}
    linked = _variables_in(row for row in rows if len(row.coefficients) > 1)
    for name, stem in stems.items():
        if name in costed or stem not in families:
            continue
        if name not in linked or any(map(_has_digit, families[stem][:9])):
            example = quoted(families[stem][0])
            remark = f"is a variable of its own, and does not stand for {example} and the others"
            notes.add(remark, variables[name], about=name)


def _has_digit(name: str) -> bool:
    return any(map(str.isdigit, name))


def note_repeated_labels(rows: list[Row], notes: Notes) -> None:
    uses = Counter(row.label for row in rows)
    for row in rows:
        if row.label and uses.pop(row.label, 0) > 1:
            notes.add("labels several constraints", row.line, about=row.label)


def note_hidden_objectives(goals: list[Goal], rows: list[Row], notes: Notes) -> None:
    if (announced_objectives(rows) or 0) > 1 and not any(any(f.form.values()) for f in goals):
        remark = "the objective is 0; if the last constraints are objectives, use --format moip"
        notes.add(remark, goals[0].line)


def note_misplaced_bounds(
    rows: list[Row], variables: Container[str], bounds: Mapping[str, Container[int]], notes: Notes
) -> None:
    """Point out constraints that may be meant as bounds: `x >= -3`, or `x <= 1` for a vector x."""
    for row in rows:
        if not _is_bound(row) or (row.lower == 0 and row.upper is None):
            continue
        [name] = row.coefficients
        if (f"{name}1" in variables or f"{name}_1" in variables) and not name[-1].isdigit():
            notes.add("is a variable of its own, not a vector", row.line, about=name)
        elif _reaches_below_zero(row) and -1 not in bounds.get(name, ()):
            notes.add(_STAYS_NON_NEGATIVE, row.line, about=name)


def note_missing_signs(
    rows: list[Row], variables: Mapping[str, int], bounds: Container[str], notes: Notes
) -> None:
    """Point out variables that a list like `x1, x2 >= 0` omits: a paper means them to be free."""
    if not any(map(_is_sign, rows)):
        return
    below = {
        x for row in rows if _is_bound(row) and row.lower is not None for x in row.coefficients
    }
    if any(map(generic_stem, below)):
        return
    for name, line in variables.items():
        if name not in below and name not in bounds:
            remark = "is non-negative, though only others are said to be; if not, declare it free"
            notes.add(remark, line, about=name)


def note_defined_objectives(
    goals: list[Goal], rows: list[Row], bounds: Mapping[str, Container[int]], notes: Notes
) -> None:
    """Point out a variable that is probably meant to be free: z in `min z st z = x - y`."""
    alone = {name for f in goals if len(f.form) == 1 for name in variables_of(f.form)}
    for row in rows if alone else ():
        name, a = next(iter(row.coefficients.items()), ("", 0))
        if name in alone and a == 1 and row.lower is not None and row.lower == row.upper:
            subtracts = sum(b > 0 for b in row.coefficients.values()) > 1
            if (row.lower < 0 or (row.lower == 0 and subtracts)) and -1 not in bounds.get(name, ()):
                notes.add(_STAYS_NON_NEGATIVE, row.line, about=name)


def _reaches_below_zero(row: Row) -> bool:
    if row.lower is None:
        return row.upper is not None and row.upper <= 0 and not (row.upper == 0 and row.label)
    return (row.lower or row.upper or 0) < 0


def _is_bound(row: Row) -> bool:
    return len(row.coefficients) == 1 and 1 in row.coefficients.values() and not row.slopes


def _is_sign(row: Row) -> bool:
    return _is_bound(row) and row.lower == 0 and row.upper is None and not row.label
