"""Reads VLP text: a `p` line with the sizes, then one entry or bound a line."""

from collections import defaultdict
from fractions import Fraction
from typing import TypeAlias

from ...errors import InputError, quoted
from ...io.decoding import numbered_lines, words_of
from ...io.limits import MAX_DECLARED, MAX_OBJECTIVES
from ...problem import Affine, Cone, Constraint, Objective, Problem, Sense, Variable, sparse
from ..draft import Draft, Notes, read_number

_Range: TypeAlias = tuple[Fraction | None, Fraction | None]

_HEADER = "p vlp min|max ROWS COLUMNS ENTRIES OBJECTIVES ENTRIES [cone|dualcone GENERATORS ENTRIES]"
_VALUES_OF_BOUND = {"f": 0, "l": 1, "u": 1, "s": 1, "d": 2}
_ZERO = Fraction(0)


def read_vlp(text: str) -> Draft:
    records = (
        (line, fields)
        for line, content in numbered_lines(text)
        if not (fields := words_of(content))[0].startswith(("c", "C"))
    )
    line, fields = next(records, (1, []))
    reader = _Reader(fields, line)
    for line, fields in records:
        if fields[0].lower() in ("e", "end"):
            reader.check_counts(line, ended=True)
            break
        reader.read_record(fields, line)
    else:
        reader.check_counts(line, ended=False)
    if after := next(records, None):
        reader.notes.add("the text after the 'e' line is ignored", after[0])
    return Draft(reader.problem(), reader.notes)


def _whole_number(text: str, line: int) -> int:
    if text.isascii() and text.isdigit() and len(text) < 19:
        return int(text)
    value = read_number(text, line)
    if value.denominator != 1 or value < 0:
        raise InputError(f"expected a count or an index, found {quoted(text)}", line=line)
    return min(int(value), 10**18)


def _size(text: str, kind: str, limit: int, line: int) -> int:
    size = _whole_number(text, line)
    if size > limit:
        cause = f"the number of {kind}, {quoted(text)}, is past the limit of {limit}"
        raise InputError(cause, line=line)
    return size


class _Reader:
    def __init__(self, header: list[str], line: int) -> None:
        words = [field.lower() for field in header]
        if (
            words[:3] not in (["p", "vlp", "min"], ["p", "vlp", "max"])
            or len(words) not in (8, 11)
            or words[8:9] not in ([], ["cone"], ["dualcone"])
        ):
            raise InputError(f"a VLP file starts with '{_HEADER}'", line=line)
        self.notes = Notes()
        self.header_line = line
        self.sense: Sense = "min" if words[2] == "min" else "max"
        self.cone_type = words[8] if len(words) > 8 else None
        self.sizes = {
            "row": _size(words[3], "rows", MAX_DECLARED, line),
            "column": _size(words[4], "columns", MAX_DECLARED, line),
            "objective": _size(words[6], "objectives", MAX_OBJECTIVES, line),
        }
        if not self.sizes["objective"]:
            raise InputError("the 'p' line declares no objective", line=line)
        self.declared = {"a": _whole_number(words[5], line), "o": _whole_number(words[7], line)}
        if self.cone_type:
            limit = MAX_DECLARED // self.sizes["objective"]
            self.sizes["generator"] = _size(words[9], "generators", limit, line)
            self.declared["k"] = _whole_number(words[10], line)
        # The rows (a), objectives (o) and generators of the cone (k), each numbered from 0. The
        # duality parameter is stored as generator -1.
        self.vectors: dict[str, dict[int, dict[int, Fraction]]] = {
            letter: defaultdict(dict) for letter in "aok"
        }
        self.bounds: dict[str, dict[int, _Range]] = {"i": {}, "j": {}}

    def read_record(self, fields: list[str], line: int) -> None:
        letter = fields[0].lower()
        if letter in self.vectors:
            self._read_entry(letter, fields, line)
        elif letter in self.bounds:
            self._read_bound(letter, fields, line)
        elif letter == "p":
            raise InputError("there is a second 'p' line", line=line)
        else:
            cause = f"a line starts with a, c, e, i, j, k or o, not with {quoted(fields[0])}"
            raise InputError(cause, line=line)

    def _index(self, kind: str, text: str, line: int, first: int = 1) -> int:
        index = _whole_number(text, line)
        if not first <= index <= self.sizes[kind]:
            cause = f"{kind} {quoted(text)} is out of range: the 'p' line declares 1 to "
            raise InputError(f"{cause}{self.sizes[kind]}", line=line)
        return index - 1

    def _read_entry(self, letter: str, fields: list[str], line: int) -> None:
        if len(fields) != 4:
            raise InputError(f"'{letter}' takes two indices and a value", line=line)
        if letter != "k":
            vector = self._index("row" if letter == "a" else "objective", fields[1], line)
            position = self._index("column", fields[2], line)
        elif self.cone_type:
            position = self._index("objective", fields[1], line)
            vector = self._index("generator", fields[2], line, first=0)
        else:
            raise InputError("a 'k' line needs 'cone' or 'dualcone' on the 'p' line", line=line)
        entries = self.vectors[letter][vector]
        if position in entries:
            raise InputError(f"the entry {quoted(' '.join(fields[:3]))} is given twice", line=line)
        entries[position] = read_number(fields[3], line)

    def _read_bound(self, letter: str, fields: list[str], line: int) -> None:
        kind = "row" if letter == "i" else "column"
        shape = fields[2].lower() if len(fields) > 2 else ""
        if _VALUES_OF_BOUND.get(shape) != len(fields) - 3:
            cause = f"'{letter}' takes a {kind} and one of: f, l LO, u HI, d LO HI, s VALUE"
            raise InputError(cause, line=line)
        index = self._index(kind, fields[1], line)
        if index in self.bounds[letter]:
            raise InputError(f"the bounds of {kind} {index + 1} are given twice", line=line)
        values = [read_number(field, line) for field in fields[3:]]
        lower = values[0] if shape in "lds" else None
        upper = values[-1] if shape in "uds" else None
        self.bounds[letter][index] = lower, upper

    def check_counts(self, line: int, *, ended: bool) -> None:
        for letter, declared in self.declared.items():
            found = sum(len(entries) for i, entries in self.vectors[letter].items() if i >= 0)
            remark = f"the 'p' line declares {declared} '{letter}' lines, but there are {found}"
            if found < declared and not ended:
                raise InputError(f"the file is cut short: {remark}, and no 'e' line", line=line)
            if declared not in (found, 0):
                self.notes.add(remark, self.header_line)
        if not ended:
            self.notes.add("there is no 'e' line: is the file complete?", line)

    def problem(self) -> Problem:
        rows, costs = self.vectors["a"], self.vectors["o"]
        used = {j for entries in (*rows.values(), *costs.values()) for j in entries}
        for j in sorted(used - self.bounds["j"].keys()):
            self.notes.add("has no 'j' line, so it is fixed at 0", about=f"x{j + 1}")
        cone = self._cone()
        signs = cone and _reversals(cone)
        objectives = []
        for k in range(self.sizes["objective"]):
            reverse = bool(signs and signs[k])
            sense: Sense = "min" if (self.sense == "min") != reverse else "max"
            objectives.append(Objective(f"f{k + 1}", Affine(sparse(costs.get(k, {}))), None, sense))
        constraints = tuple(
            Constraint(f"r{i + 1}", sparse(rows.get(i, {})), *self.bounds["i"].get(i, (None, None)))
            for i in range(self.sizes["row"])
        )
        variables = tuple(
            Variable(f"x{j + 1}", *self.bounds["j"].get(j, (_ZERO, _ZERO)))
            for j in range(self.sizes["column"])
        )
        return Problem(tuple(objectives), constraints, variables, cone=None if signs else cone)

    def _cone(self) -> Cone | None:
        if not self.cone_type:
            return None
        given = self.vectors["k"]
        interior, *generators = (
            tuple(given.get(g, {}).get(k, _ZERO) for k in range(self.sizes["objective"]))
            for g in range(-1, self.sizes["generator"])
        )
        return Cone(tuple(generators), self.cone_type != "cone", interior if -1 in given else None)


def _reversals(cone: Cone) -> list[bool] | None:
    """If the cone is an orthant, return for each objective whether it reverses its sense."""
    size = len(cone.generators)
    if cone.interior is None and all(
        list(map(abs, generator)) == [k == g for k in range(size)]
        for g, generator in enumerate(cone.generators)
    ):
        return [generator[g] < 0 for g, generator in enumerate(cone.generators)]
    return None
