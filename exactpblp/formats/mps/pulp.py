"""What PuLP's comment `*SENSE:Maximize` says about the costs of an MPS file.

PuLP 3 writes the costs of a maximisation as they are. PuLP 4 writes the same comment, but negates
the costs. Only the spelling of exponents tells the two apart.
"""

import re

from ...errors import InputError

_NUMBER = r"[0-9]\.[0-9]{12}e"
_ANY_VERSION = re.compile(_NUMBER)
_VERSION_3 = re.compile(_NUMBER + r"(?:\+|-0)")
_VERSION_4 = re.compile(_NUMBER + r"(?:[0-9]|-[1-9](?![0-9]))")


def negates_costs(text: str, line: int) -> bool:
    """Tell whether a file with the comment on this line holds the negated costs.

    >>> negates_costs("x OBJ -1.000000000000e0", 1), negates_costs("x OBJ 1.000000000000e+00", 1)
    (True, False)
    """
    if not _ANY_VERSION.search(text):
        return False  # A person wrote the numbers, and means the comment as it reads.
    from_3, from_4 = bool(_VERSION_3.search(text)), bool(_VERSION_4.search(text))
    if from_3 == from_4:
        raise InputError(
            "PuLP's comment has two readings, and the numbers do not show which is meant: "
            "PuLP 3 maximises the costs as written, and PuLP 4 maximises their negatives. "
            "Write the file with with_objsense=True, or give it an OBJSENSE section",
            line=line,
        )
    return from_4
