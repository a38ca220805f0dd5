"""Plain spellings for the characters that come with text pasted from a PDF.

Unicode's compatibility normalisation is unsuitable: it turns x² into x2, and 1½ into 11/2.
"""

import re
import unicodedata
from functools import lru_cache

_SPELLINGS = {
    **dict.fromkeys("−–—‐‑‒﹣", "-"),
    **dict.fromkeys("≤⩽≦", "<="),
    **dict.fromkeys("≥⩾≧", ">="),
    **dict.fromkeys("×·⋅∙∗", "*"),
    **dict.fromkeys("⁄∕÷", "/"),
    **dict.fromkeys("\u200b\u200c\u200d\u200e\u200f\u2060\u2062\ufeff", ""),
    **dict.fromkeys("…⋯", " ... "),
    **dict.fromkeys("∈∊", "∈"),
    **dict.fromkeys("ᵀ⊤", "^T"),
    "⁺": "^+",
    "⁻": "^-",
    "≔": ":=",
    "∣": "|",
    "∞": " inf ",
}
_GREEK_NAMES = """alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron
    pi rho sigma tau upsilon phi chi psi omega"""
GREEK = dict(zip(_GREEK_NAMES.split(), "αβγδεζηθικλμνξοπρστυφχψω", strict=True))
_NOT_ASCII = re.compile(r"[^\x00-\x7f]")


def plain(text: str) -> str:
    """Respell typographic signs and letters.

    >>> plain("−𝑥₁ + 𝜆·y² ≤ ½")
    '-x1 + λ*y^ <=  1/2 '
    """
    if text.isascii():
        return text
    return _NOT_ASCII.sub(lambda match: _spelling(match[0]), unicodedata.normalize("NFC", text))


@lru_cache(maxsize=1024)
def _spelling(character: str) -> str:
    tag = unicodedata.decomposition(character).partition(" ")[0]
    if tag == "<super>" and character not in "ªºᵀ⁺⁻":
        return "^"
    if tag == "<fraction>":
        return f" {plain(unicodedata.normalize('NFKC', character))} "
    if tag in ("<font>", "<sub>", "<wide>") or "ﬀ" <= character <= "ﬆ":
        character = unicodedata.normalize("NFKC", character)
    return _SPELLINGS.get(character, character)
