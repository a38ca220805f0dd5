"""Plain text for LaTeX, and files that compile alone as well as inside a paper."""

import re
import unicodedata
from collections.abc import Iterable

_LETTERS = dict(zip("ßæÆøØłŁœŒ", ["ss", "ae", "AE", "o", "O", "l", "L", "oe", "OE"], strict=True))
_SYMBOLS = {
    **{c: rf"\{c}" for c in "#$%&{}"},
    **{c: rf"{{\ttfamily\char{ord(c)}}}" for c in '\\^~"`'},
    # LaTeX could take these for arguments, ligatures or babel shorthands.
    **{c: f"{{{c}}}" for c in "[]*'!?:;"},
    **{c: f"${c}$" for c in "<>|"},
    **{c: f"$_{k}$" for k, c in enumerate("₀₁₂₃₄₅₆₇₈₉")},
    "_": r"\_",
    "-": "-{}",
    "…": r"\dots{}",
    "∞": r"$\infty$",
    "≈": r"$\approx$",
    "·": r"$\cdot$",
    "√": r"$\surd$",
    **{c: rf"\{word}{{}}" for c, word in _LETTERS.items()},
}
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327",
        "`'^~=u.\"rHvc",
        strict=True,
    )
)
_GREEK_CAPITALS = "ΓΔΘΛΞΠΣΥΦΨΩ"
_MATHEMATICS = re.compile(r"√([0-9]+)|(?<![\w-])-(?=[0-9∞√]| )")


def tex(text: str) -> str:
    r"""Escape text for any LaTeX engine. A character that fonts may lack is shown as its code.

    >>> print(tex("50% of λ_é = -2√5"))
    50\% of $\lambda$\_\'{e} = $-$2$\sqrt{5}$
    """
    parts, done = [], 0
    for match in _MATHEMATICS.finditer(text):
        parts += [*map(_character, text[done : match.start()])]
        parts.append(rf"$\sqrt{{{match[1]}}}$" if match[1] else "$-$")
        done = match.end()
    return "".join([*parts, *map(_character, text[done:])])


def tex_number(text: str) -> str:
    r"""Set a number, written exactly or as a decimal, wholly as mathematics.

    >>> print(tex_number("(1 - 2√5)/3"), tex_number("-1.5e-7"), tex_number("-∞"))
    $(1 - 2\sqrt{5})/3$ $-1.5\times10^{-7}$ $-\infty$
    """
    text = re.sub(r"√([0-9]+)", r"\\sqrt{\1}", text)
    text = re.sub(r"e(-?[0-9]+)$", r"\\times10^{\1}", text)
    return "$" + text.replace("∞", r"\infty") + "$"


def _character(c: str) -> str:
    if c in _SYMBOLS or (c.isascii() and c.isprintable()):
        return _SYMBOLS.get(c, c)
    parts = unicodedata.normalize("NFD", c)
    if parts[0].isascii() and parts[0].isalpha() and parts[1:] in _ACCENTS:
        return rf"\{_ACCENTS[parts[1:]]}{{{parts[0]}}}"
    if c in _GREEK_CAPITALS or ("α" <= c <= "ω" and c not in "ος"):
        word = unicodedata.name(c).split()[-1].replace("LAMDA", "LAMBDA")
        return rf"$\{word.capitalize() if c.isupper() else word.lower()}$"
    return f"{{[}}U+{ord(c):04X}{{]}}"


def document(body: Iterable[str], packages: str, geometry: str) -> str:
    r"""Return a file that compiles alone, and whose preamble is skipped under \input.

    Inside a document, LaTeX has set \@nodocument to \relax, which the file tests for.
    """
    alone = r"\expandafter\ifx\csname @nodocument\endcsname\relax"
    lines = [
        rf"% Written by exactpblp. Compile it, or \input it after \usepackage{{{packages}}}.",
        rf"{alone}\def\exactpblpEnd{{}}\else",
        r"  \documentclass{article}",
        rf"  \usepackage[{geometry}]{{geometry}}",
        rf"  \usepackage{{{packages}}}",
        r"  \pagestyle{empty}",
        r"  \setlength{\parindent}{0pt}",
        r"  \def\exactpblpEnd{\end{document}}",
        r"  \begin{document}",
        r"\fi",
        *body,
        r"\exactpblpEnd",
    ]
    return "".join(f"{line}\n" for line in lines)
