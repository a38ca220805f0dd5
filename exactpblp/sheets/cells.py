"""Text in the cell of a table: how it is written, and how it is read."""

_FORMULA_STARTS = tuple("=+-@＝＋－＠")


def escaped(text: str) -> str:
    """Put an apostrophe before text that a spreadsheet would run as a formula.

    >>> escaped("=cost"), escaped("cost")
    ("'=cost", 'cost')
    """
    return f"'{text}" if text.lstrip().startswith(_FORMULA_STARTS) else text


def cleaned(cell: str) -> str:
    """Return a cell without invisible characters around it, and with plain minus signs."""
    return cell.replace("\u200b", "").strip().replace("−", "-")
