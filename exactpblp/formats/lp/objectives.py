"""The objective section of LP and .pblp text."""

from typing import NamedTuple

from ...building.forms import Form
from ...errors import InputError, quoted
from ...problem import Sense
from ..draft import UNUSED_ATTRIBUTES, Notes
from .expressions import Expressions
from .keywords import SECTIONS, Section, section_at
from .lexer import Kind, Tokens

_SENSES: dict[Section | None, Sense] = {Section.MINIMIZE: "min", Section.MAXIMIZE: "max"}
_ATTRIBUTES = ("priority", "weight", "abstol", "reltol")


class Goal(NamedTuple):
    label: str | None
    form: Form
    sense: Sense
    line: int


def read_objectives(tokens: Tokens, expressions: Expressions, notes: Notes) -> list[Goal]:
    """Read from the first `minimize` or `maximize` up to the next kind of section."""
    if SECTIONS.get(tokens.current.text.lower()) not in _SENSES:
        raise tokens.unexpected("'minimize' or 'maximize'")
    goals = _group(tokens, expressions, notes)
    while section_at(tokens) in _SENSES:
        goals += _group(tokens, expressions, notes)
    labels = set()
    for goal in goals:
        if goal.label and goal.label in labels:
            raise InputError(f"two objectives are labelled {quoted(goal.label)}", line=goal.line)
        labels.add(goal.label)
    return goals


def _group(tokens: Tokens, expressions: Expressions, notes: Notes) -> list[Goal]:
    """Read one keyword and the objectives under it."""
    keyword = tokens.take()
    sense = _SENSES[SECTIONS[keyword.text.lower()]]
    tokens.skip(":")
    if tokens.current.text.lower().startswith("multi-objective"):
        tokens.take()
    goals: list[Goal] = []
    while not _at_end(tokens, started=bool(goals)):
        goal = _goal(tokens, expressions, notes, sense)
        if goals and not goal.label and not tokens.pblp:
            raise InputError("a sign or a label is missing", line=goal.line)
        if len(goals) > 1 and bool(goal.label) != bool(goals[-1].label):
            raise InputError("give every objective a label, or none", line=goal.line)
        goals.append(goal)
    return goals or [Goal(None, {}, sense, keyword.line)]


def _at_end(tokens: Tokens, *, started: bool) -> bool:
    section = section_at(tokens)
    if started or tokens.current.opens_line:
        return section is not None
    return section is Section.CONSTRAINTS


def _goal(tokens: Tokens, expressions: Expressions, notes: Notes, sense: Sense) -> Goal:
    start = tokens.current
    label = None
    if tokens.at_label():
        label = tokens.take().text
        tokens.take()
        if SECTIONS.get(label.lower()) in _SENSES and tokens.pblp:
            raise tokens.error_before(
                f"{quoted(label)} is ambiguous before a colon: drop the colon"
            )
        if _has_negative_weight(tokens, expressions, notes):
            sense = "max" if sense == "min" else "min"
    one_line = tokens.pblp and label is None
    form = expressions.sum(one_line=one_line)
    token = tokens.current
    if token.kind is Kind.RELATION:
        raise tokens.error(
            "an objective has no relation: a label ends in a colon, "
            "and constraints follow 'subject to'"
        )
    if token is start:
        raise tokens.unexpected("an objective")
    if one_line and token.text == "+":
        remark = "this line is an objective of its own; label objectives that span several lines"
        notes.add(remark, token.line)
    separated = tokens.pblp and tokens.skip(",", ";")
    if not (separated or token.opens_line or tokens.at_label() or section_at(tokens)):
        raise tokens.unexpected("+ or -")
    return Goal(label, form, sense, start.line)


def _has_negative_weight(tokens: Tokens, expressions: Expressions, notes: Notes) -> bool:
    """Read the attributes that CPLEX and Gurobi put after a label."""
    line = tokens.previous.line
    attributes = {}
    while tokens.current.text.lower() in _ATTRIBUTES and tokens.following.text == "=":
        name = tokens.take().text.lower()
        tokens.take()
        attributes[name] = expressions.value()
    if attributes:
        notes.add_once(UNUSED_ATTRIBUTES, line)
    return attributes.get("weight", 1) < 0
