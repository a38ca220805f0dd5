"""The objective section of LP and .pblp text."""

import re
from fractions import Fraction
from typing import NamedTuple

from ...errors import InputError, quoted
from ...io.limits import MAX_NESTING
from ...linear_forms import CONSTANT, Form, multiply
from ...problem import Sense
from ..draft import UNUSED_ATTRIBUTES, Notes
from .domains import Domains
from .expressions import BRACKETS, Expressions
from .keywords import CONNECTIVES, SECTIONS, Section, section_at
from .lexer import Kind, Tokens

_SENSES: dict[Section | None, Sense] = {Section.MINIMIZE: "min", Section.MAXIMIZE: "max"}
_ATTRIBUTES = ("priority", "weight", "abstol", "reltol")

# The first keyword as papers print it: `(P) min`, `v-min`, `Max.`, `min_x` or `min(`.
_OPENING = re.compile(
    r"(?:\([^()\n]{1,30}\)\s*+:?\s*+)?(?:v-?)?(min|max)(?:imi[sz]e|imum)?(?:\.(?!\d))?(?![^\W_])",
    re.IGNORECASE,
)
_UNKNOWNS = re.compile(r"(?<=[a-zA-Z])_\w++|_\{[\w\s,.]*+\}")
_CONDITION = re.compile(r"_\{")
_FUNCTION = r"([^\W\d]\w*+(?:\{\w++\}|\^\w++)?+) [ ]*+ (?: \( [\w ,;.{}]*+ \) )?+"
_HEADING = re.compile(rf"{_FUNCTION} [^\S\n]*+ :?= (?![=<>])", re.VERBOSE)
_HEADINGS = re.compile(r"\((?:[\w\s,;{}]|\([\w ,;]*+\))++\)(?:\s*+\^\s*+T)?\s*+:?=(?![=<>])")
_FUNCTIONS = re.compile(_FUNCTION, re.VERBOSE)
_TRANSPOSED = re.compile(r"\^\s*+(?:[Tt]\b|\{T\})|'")
_PUNCTUATION = re.compile(r"[(\[{]|[)\]}]|[,;]")


class Goal(NamedTuple):
    label: str | None
    form: Form
    sense: Sense
    line: int


class Objectives:
    """Reads the objectives. With `typeset`, their lines are the rows of a LaTeX formula."""

    def __init__(
        self,
        tokens: Tokens,
        expressions: Expressions,
        domains: Domains,
        notes: Notes,
        *,
        typeset: bool,
    ) -> None:
        self._tokens = tokens
        self._expressions = expressions
        self._domains = domains
        self._notes = notes
        self._typeset = typeset
        self.defined: dict[str, int] = {}
        """The names given as in `z = ...`, with their lines."""

    def read(self) -> list[Goal]:
        """Read from the first `minimize` or `maximize` up to the next kind of section."""
        tokens = self._tokens
        if tokens.pblp and (opening := tokens.skip_match(_OPENING)):
            section = SECTIONS[opening[1].lower()]
            self._expressions.heading = _HEADING
        elif SECTIONS.get(tokens.current.text.lower()) in _SENSES:
            section = SECTIONS[tokens.take().text.lower()]
        else:
            raise tokens.unexpected("'minimize' or 'maximize'")
        goals = self._group(_SENSES[section])
        while sense := _SENSES.get(section_at(tokens)):
            tokens.take()
            goals += self._group(sense)
        self._expressions.heading = None
        labels = set()
        for goal in goals:
            if goal.label and goal.label in labels:
                cause = f"two objectives are labelled {quoted(goal.label)}"
                raise InputError(cause, line=goal.line)
            labels.add(goal.label)
        return goals

    def _group(self, sense: Sense) -> list[Goal]:
        """Read the objectives that follow one `minimize` or `maximize`."""
        tokens = self._tokens
        line = tokens.previous.line
        if tokens.pblp:
            self._subscript()
        tokens.skip(":")
        if tokens.current.text.lower().startswith("multi-objective"):
            tokens.take()
        goals: list[Goal] = []
        while not self._at_end(started=bool(goals)):
            if goals and self._domains.read_range():
                tokens.skip(",", ";", ".")
                continue
            for goal in self._statement(sense):
                if goals and not goal.label and not tokens.pblp:
                    raise InputError("a sign or a label is missing", line=goal.line)
                if len(goals) > 1 and bool(goal.label) != bool(goals[-1].label):
                    raise InputError("give every objective a label, or none", line=goal.line)
                goals.append(goal)
        return goals or [Goal(None, {}, sense, line)]

    def _subscript(self) -> None:
        """Read the subscript of `min` or `max`: the unknowns, or conditions on them."""
        tokens = self._tokens
        if not tokens.skip_match(_UNKNOWNS) and tokens.skip_match(_CONDITION):
            while not tokens.skip("}"):
                if not self._domains.read_any():
                    raise tokens.error("move the condition under 'min' or 'max' to the constraints")
                tokens.skip(",", ";")

    def _at_end(self, *, started: bool) -> bool:
        section = section_at(self._tokens)
        if started or self._tokens.current.opens_line:
            return section is not None
        return section is Section.CONSTRAINTS

    def _statement(self, sense: Sense) -> list[Goal]:
        """Read one objective, or a tuple of them."""
        tokens = self._tokens
        start = tokens.current
        names = tokens.skip_match(_HEADINGS) if tokens.pblp else None
        label = self._label()
        if label and self._has_negative_weight():
            sense = "max" if sense == "min" else "min"
        if names or self._at_tuple():
            goals = self._tuple(sense)
            while tokens.current.kind is Kind.SIGN and self._carries_on():
                self._add_tuple(goals, sense)
            if names:
                labels = [name for name in _FUNCTIONS.findall(names[0]) if name != "T"]
                if len(labels) != len(goals):
                    cause = f"there are {len(labels)} names for {len(goals)} objectives"
                    raise InputError(cause, line=start.line)
                self.defined |= dict.fromkeys(labels, start.line)
                goals = [f._replace(label=name) for f, name in zip(goals, labels, strict=True)]
        else:
            goals = [Goal(label, self._sum(labelled=label is not None), sense, start.line)]
        token = tokens.current
        if token.kind is Kind.RELATION:
            raise tokens.error("an objective has no relation: constraints follow 'subject to'")
        if token is start:
            raise tokens.unexpected("an objective")
        separated = tokens.pblp and tokens.skip(",", ";", ".")
        separated = separated or token.text in CONNECTIVES
        if not (separated or token.opens_line or tokens.at_label() or section_at(tokens)):
            raise tokens.unexpected("+ or -")
        return goals

    def _label(self) -> str | None:
        """Read `name:`, or in .pblp also `name =` or `name(x) =`."""
        tokens = self._tokens
        line = tokens.current.line
        at_name = tokens.pblp and tokens.current.kind is Kind.NAME
        if at_name and (heading := tokens.skip_match(_HEADING)):
            name = heading[1].replace("^", "")
            self.defined[name] = line
            return name
        if not tokens.at_label():
            return None
        label = tokens.take().text
        tokens.take()
        if SECTIONS.get(label.lower()) in _SENSES and tokens.pblp:
            cause = f"{quoted(label)} is ambiguous before a colon: drop the colon"
            raise tokens.error_before(cause)
        return label

    def _sum(self, *, labelled: bool) -> Form:
        tokens, expressions = self._tokens, self._expressions
        one_line = tokens.pblp and not labelled
        form = expressions.sum(one_line=one_line)
        while self._typeset and tokens.current.text == "+":
            expressions.add(form, expressions.sum(one_line=True))
        if one_line and tokens.current.text == ("-" if self._typeset else "+"):
            remark = (
                "this line is an objective of its own; label objectives that span several lines"
            )
            self._notes.add(remark, tokens.current.line)
        return form

    def _at_tuple(self) -> bool:
        """Whether a tuple starts here: a bracket that has a comma outside all inner brackets."""
        tokens, depth = self._tokens, 0
        if not tokens.pblp or tokens.current.text not in BRACKETS:
            return False
        for mark in _PUNCTUATION.finditer(tokens.text, tokens.current.start):
            depth += (mark[0] in BRACKETS) - (mark[0] in BRACKETS.values())
            if depth == 0 or depth > MAX_NESTING or (depth == 1 and mark[0] in ",;"):
                return depth == 1
        return False

    def _tuple(self, sense: Sense) -> list[Goal]:
        tokens = self._tokens
        goals: list[Goal] = []
        if tokens.current.text not in BRACKETS:
            raise tokens.unexpected("the objectives in brackets")
        closing = BRACKETS[tokens.take().text]
        while not goals or tokens.skip(",", ";"):
            line, label = tokens.current.line, self._label()
            if not (form := self._expressions.sum()):
                raise tokens.unexpected("an objective")
            goals.append(Goal(label, form, sense, line))
        if not tokens.skip(closing):
            raise tokens.unexpected(f"',' or '{closing}'")
        tokens.skip_match(_TRANSPOSED)
        return goals

    def _carries_on(self) -> bool:
        token = self._tokens.current
        return not token.opens_line or (self._typeset and token.text == "+")

    def _add_tuple(self, goals: list[Goal], sense: Sense) -> None:
        """Read `+ (d₁, d₂)` or `+ λ(d₁, d₂)`, and add it to the objectives."""
        tokens = self._tokens
        sign = -1 if tokens.take().text == "-" else 1
        if power := int(tokens.current.kind is Kind.PARAMETER):
            tokens.take()
            tokens.skip("*")
        entries = self._tuple(sense) if self._at_tuple() else []
        if len(entries) != len(goals) or any(entry.label for entry in entries):
            raise tokens.error_before(
                f"only a vector of {len(goals)} entries, or λ times one, can be added to this one"
            )
        for goal, entry in zip(goals, entries, strict=True):
            try:
                term = multiply({(CONSTANT, power): Fraction(sign)}, entry.form)
            except InputError as error:
                raise InputError(error.cause, line=entry.line) from None
            self._expressions.add(goal.form, term)

    def _has_negative_weight(self) -> bool:
        """Read the attributes that CPLEX and Gurobi put after a label."""
        tokens = self._tokens
        line = tokens.previous.line
        attributes = {}
        while tokens.current.text.lower() in _ATTRIBUTES and tokens.following.text == "=":
            name = tokens.take().text.lower()
            tokens.take()
            attributes[name] = self._expressions.value()
        if attributes:
            self._notes.add_once(UNUSED_ATTRIBUTES, line)
        return attributes.get("weight", 1) < 0
