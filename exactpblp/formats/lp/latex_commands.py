"""The LaTeX commands and environments that are read, grouped by how they are translated."""

from .latex_rows import WIDE_SPACE
from .symbols import GREEK


def _words(text: str) -> set[str]:
    return set(text.split())


_OPERATORS = {
    "<=": "le leq leqq leqslant",
    ">=": "ge geq geqq geqslant",
    "<": "lt",
    ">": "gt",
    "≠": "ne neq",
    "*": "cdot times ast",
    "/": "div",
    "...": "dots ldots cdots dotsc dotsb",
    "T": "top intercal T",
    ":=": "coloneqq coloneq",
    ":": "colon",
    "|": "mid vert",
    "{": "{ lbrace",
    "}": "} rbrace",
    "[": "lbrack",
    "]": "rbrack",
    "∈": "in",
    "∀": "forall",
    "inf": "infty",
    "min": "min minimize minimise vmin",
    "max": "max maximize maximise vmax",
    "s.t.": "st subjectto",
    "l": "ell",
    **{letter: letter for letter in "RZN"},
}
SPELLINGS = {
    **{name: text for text, names in _OPERATORS.items() for name in names.split()},
    **GREEK,
    **{f"var{name}": GREEK[name] for name in _words("epsilon theta phi rho")},
    **{name.title(): GREEK[name].upper() for name in _words("gamma delta theta lambda pi phi")},
}

LAYOUT = {
    **dict.fromkeys(",;:!> \n\t()", " "),
    **dict.fromkeys(_words("displaystyle textstyle limits nolimits nonumber notag hline"), " "),
    **dict.fromkeys(_words("enspace thinspace medspace thickspace noindent rm bf it small"), " "),
    **dict.fromkeys(_words("quad qquad hfill"), WIDE_SPACE),
    **dict.fromkeys(_words("[ ] par"), "\n"),
    "_": "_",
}
"""Commands without an argument that only arrange the text."""

SIZES = _words("left right middle") | {
    size + side for size in _words("big Big bigg Bigg") for side in ("", "l", "r", "m")
}
WORDS = _words("text textrm textnormal textup textbf textit textsf emph mbox hbox")
FONTS = _words(
    """mathrm mathbf mathit mathsf mathbb mathcal boldsymbol bm vec operatorname mathop mathclap
    mathrlap mathllap ensuremath"""
)
INVISIBLE = _words("label tag hspace vspace phantom hphantom vphantom")
"""Commands that are dropped with their argument."""

FRACTIONS = _words("frac tfrac dfrac cfrac nicefrac sfrac")
INDEXING = _words("sum prod vdots")

VECTORS = _words("pmatrix bmatrix Bmatrix psmallmatrix bsmallmatrix")
WITH_COLUMNS = _words("alignat alignedat array tabular IEEEeqnarray")
"""Environments whose one argument describes their columns."""

ENVIRONMENTS = (
    VECTORS
    | WITH_COLUMNS
    | _words("align aligned flalign gather gathered equation eqnarray split multline displaymath")
    | _words("math subequations cases dcases matrix smallmatrix")
)
