"""Results in files."""

from ..formats.files import FilePath, write_atomically
from .answers import Result
from .encoding import to_json


def save(result: Result, path: FilePath) -> None:
    """Write a result as JSON, gzipped if the name ends in .gz. A failure leaves an old file be."""
    write_atomically(path, to_json(result))
