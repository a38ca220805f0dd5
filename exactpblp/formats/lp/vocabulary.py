"""What counts as a number, a name, a keyword of several words, or the parameter.

In LP almost any sign may be part of a name. In .pblp, where a problem is typed as mathematics,
brackets belong to a name only as a subscript, and a Greek parameter never does.
"""

import re
from functools import lru_cache

from ...errors import InputError, quoted
from .symbols import GREEK, plain

NUMBER = r"(?: [0-9]++\.?[0-9]*+ | \.[0-9]++ ) (?: [eE][+-]?[0-9]++ )?+"
PHRASE = r"""(?i: subject\s+to | such\s+that | s\.\s*+t\.? | st\. | multi-objectives?
    | semi-continuous | semi-integers? | lazy\s+constraints | user\s+cuts | general\s+constraints
    ) (?: (?![\w.(\[]) | (?<=t\.)(?<!st\.) )""".replace(r"\s", r"[^\S\n]")
LP_NAME = r"""(?: [^\W\d] | [!"\#$%&?@`'{}|~] | \( (?![0-9.]++\)) (?=[\w,.']++\)) )
    (?: [\w!"\#$%&()/.?@`'{}|~]++ | \[ [^\s\[\]]*+ \] | [\[\]] | [,;]++(?=[^\s+\-<>=]) )*+"""

# Before a colon a word can only be a label, so it may hold signs or start with a digit.
_LP_LABEL = r"(?<!\S) [^\s:<>=+-] (?: [^\s:<>=-]++ | ->? )*+ (?=[ \t]*+:)"
_PBLP_LABEL = r"(?<!\S) (?: \w++ (?:-\w++)++ | [0-9]\w*+ ) (?=[ \t]*+:)"
_VARIANTS = {"λ": "Λ", "θ": "ϑ", "μ": "µ", "ε": "ϵ", "φ": "ϕ", "ρ": "ϱ"}


@lru_cache(maxsize=8)
def token_pattern(parameter: str | None) -> re.Pattern[str]:
    """Return the pattern of a token: for .pblp text with this parameter, or for LP text if None.

    The name of the group that matches is the kind of the token.
    """
    label, name, own = _LP_LABEL, LP_NAME, ""
    if parameter:
        symbols, word = _spellings(parameter)
        letter = rf"[^\W{symbols}]"
        symbol = f"[{symbols}]" if symbols else "(?!)"
        indexed = f"(?:{symbol}|{word})" if symbols else symbol
        subscript = rf"(?: (?!{word}\b) (?: {letter} | [,.'] ) )++"
        label = _PBLP_LABEL
        name = rf"""(?!\d) {letter} (?: {letter}++ | [\#'@~&!?$] | \.(?={letter})
            | \( {subscript} \) | \{{ {subscript} \}} | \[ (?: {subscript} | - )++ \] )*+"""
        own = rf"""(?P<INDEXED_PARAMETER> {symbol}[0-9_]\w* | {indexed} \([0-9,]++\) )
            | (?P<PARAMETER> {symbol} | {word} (?![\w\[\#']) ) |"""
    return re.compile(
        rf"""(?P<PHRASE> {PHRASE} )
        | (?P<LABEL> {label} )
        | {own} (?P<COMMA_NUMBER> [0-9]++ (?:\.[0-9]++)? [,_'’] [0-9][0-9.,]* )
        | (?P<NUMBER> {NUMBER} )
        | (?P<NAME> {name} )
        | (?P<SIGN> \+ | -(?!>) )
        | (?P<RELATION> <=? | >=? | =[<>=]? )
        | (?P<SYMBOL> -> | \*\* | \.\.\. | \S )""",
        re.VERBOSE,
    )


def _spellings(parameter: str) -> tuple[str, str]:
    """The letters that stand for a parameter if it is Greek, and a pattern for its name."""
    for word, letter in GREEK.items():
        symbols = letter + _VARIANTS.get(letter, "")
        if parameter in (word, *symbols):
            return symbols, f"(?i:{word})" if letter == "λ" else word
    return "", re.escape(parameter)


def parameter_name(given: str) -> str:
    r"""Check the name that the caller gives to the parameter, and spell it as the text will.

    >>> parameter_name("\\theta"), parameter_name("t_{1}")
    ('theta', 't_1')
    """
    name = re.sub(r"^\\(?:var)?|[{}]", "", plain(str(given)).strip())
    if not re.fullmatch(r"[^\W\d]\w{0,254}", name):
        raise InputError(f"the parameter is a name such as t or theta, not {quoted(str(given))}")
    return re.sub(r"^[a-z]+(?=_)", lambda word: GREEK.get(word[0], word[0]), name)
