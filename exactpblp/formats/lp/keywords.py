"""The keywords that open the sections of LP and .pblp text."""

from enum import Enum

from .lexer import Kind, Token, Tokens


class Section(Enum):
    """A section, with its spellings in lower case and without blanks."""

    MINIMIZE = "minimize minimise minimum min"
    MAXIMIZE = "maximize maximise maximum max"
    CONSTRAINTS = "subjectto suchthat st s.t. s.t st. lazyconstraints"
    BOUNDS = "bounds bound"
    INTEGER = "general generals gen integer integers int"
    BINARY = "binary binaries bin"
    SEMI_CONTINUOUS = "semi-continuous semi-integer semi-integers semis semi"
    SOS = "sos"
    NONLINEAR = "generalconstraints gencons pwlobj pwl"
    USER_CUTS = "usercuts"
    END = "end"


SECTIONS = {word: section for section in Section for word in section.value.split()}
INFINITY = ("inf", "infinity")
CONNECTIVES = ("and", "with", "where", "for", "∀")
"""Words that may join two statements of .pblp text, unless they name variables."""

_RESERVED = {*SECTIONS, *INFINITY, "free"}
_MAY_PRECEDE_SIGN = (Section.MINIMIZE, Section.MAXIMIZE, Section.CONSTRAINTS, Section.BOUNDS)


def is_reserved(name: str) -> bool:
    """Whether some reader would take this name for a keyword."""
    return name.lower() in _RESERVED


def section_at(tokens: Tokens) -> Section | None:
    """The section that the current token opens, unless it is plainly used as a name."""
    token, following = tokens.current, tokens.following
    if token.kind is Kind.END:
        return Section.END
    if token.kind is Kind.PHRASE:
        return SECTIONS.get("".join(token.text.lower().split()))
    section = SECTIONS.get(token.text.lower())
    if section is None or following.text == ":":
        return None
    # A list of integers cannot precede the constraints. So a word like `gen` just before
    # `subject to` is a variable, and is the whole objective.
    if section in (Section.INTEGER, Section.BINARY) and _is_subject_to(following):
        return None
    if not following.opens_line and (
        following.kind is Kind.RELATION
        or following.text.lower() in ("free", "*", "/", ",")
        or (following.kind is Kind.SIGN and section not in _MAY_PRECEDE_SIGN)
    ):
        return None
    return section


def _is_subject_to(token: Token) -> bool:
    return token.kind is Kind.PHRASE and token.text.lower().startswith("subject")
