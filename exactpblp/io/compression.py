"""gzip, bzip2 and xz. Reading goes by a file's first bytes, and writing by its name."""

import importlib
import io
import re
from collections.abc import Callable, Iterable, Iterator
from typing import IO, Any, NamedTuple

from ..errors import InputError
from .limits import MAX_BYTES, MAX_EXPANSION

_CHUNK = 2**18
_USUAL_EXPANSION = 50
# A brace after blanks and a byte-order mark, in any encoding of Unicode.
_OPENS_AS_JSON = re.compile(rb"[\s\0\xef\xbb\xbf\xfe\xff]*+\{")


class _Compression(NamedTuple):
    name: str
    suffix: str
    signature: bytes
    """A pattern for the first bytes."""
    module: str
    make_compressor: Callable[[Any], Any]
    """Takes the module."""

    def compressor(self) -> Any:
        return self.make_compressor(self.library())

    def library(self) -> Any:
        try:
            return importlib.import_module(self.module)
        except ImportError:
            raise InputError(f"this Python was built without support for {self.name}") from None


def _gzip_compressor() -> Any:
    """zlib's own gzip header has no time stamp, so equal content gives equal files."""
    import zlib

    return zlib.compressobj(level=9, wbits=16 + zlib.MAX_WBITS)


_COMPRESSIONS = (
    _Compression("gzip", ".gz", rb"\x1f\x8b", "gzip", lambda _: _gzip_compressor()),
    _Compression(
        "bzip2", ".bz2", rb"BZh[1-9](1AY&SY|\x17rE8P)", "bz2", lambda bz2: bz2.BZ2Compressor()
    ),
    _Compression("xz", ".xz", rb"\xfd7zXZ", "lzma", lambda lzma: lzma.LZMACompressor()),
)


def without_compression(name: str) -> str:
    """Remove a suffix that stands for a compression.

    >>> without_compression("model.mps.XZ"), without_compression("model.mps")
    ('model.mps', 'model.mps')
    """
    compression = _by_suffix(name)
    return name[: -len(compression.suffix)] if compression else name


def packed(pieces: Iterable[bytes], name: str) -> Iterator[bytes]:
    """Compress data, a piece at a time, if the name of its file asks for that."""
    compression = _by_suffix(name)
    if compression is None:
        yield from pieces
        return
    compressor = compression.compressor()
    yield from map(compressor.compress, pieces)
    yield compressor.flush()


def unpacked(data: bytes, limit: int) -> bytes:
    """Decompress data if it is compressed, to at most `limit` bytes.

    Data that expands unusually far is first decompressed only to measure it. So a small file that
    expands past the limit is refused without filling the memory. Other data is decompressed once.
    Only JSON, which results and checkpoints are, may grow past `MAX_BYTES`.
    """
    compression = next((c for c in _COMPRESSIONS if re.match(c.signature, data)), None)
    if compression is None:
        return data
    limit = min(limit, max(MAX_BYTES, MAX_EXPANSION * len(data)))
    usual = min(_USUAL_EXPANSION * len(data), limit // 2)
    kept, size = [], 0
    for chunk in _decompressed(compression, data, limit):
        if not size and not _OPENS_AS_JSON.match(chunk):
            limit = min(limit, MAX_BYTES)
        size += len(chunk)
        require_within(size, limit)
        if size <= usual:
            kept.append(chunk)
    return b"".join(kept if size <= usual else _decompressed(compression, data, limit))


def chunks(file: IO[Any], limit: int) -> Iterator[Any]:
    """Yield the text or the bytes of a file in pieces, up to a limit on their total size."""
    size = 0
    while chunk := file.read(_CHUNK):
        size += len(chunk)
        require_within(size, limit)
        yield chunk


def require_within(size: int, limit: int) -> None:
    if size > limit:
        raise InputError(f"the file is past the limit of {limit // 2**20} MiB, unpacked")


def _by_suffix(name: str) -> _Compression | None:
    return next((c for c in _COMPRESSIONS if name.lower().endswith(c.suffix)), None)


def _decompressed(compression: _Compression, data: bytes, limit: int) -> Iterator[bytes]:
    import zlib

    library = compression.library()
    try:
        with library.open(io.BytesIO(data)) as file:
            yield from chunks(file, limit)
    except EOFError:
        raise InputError(f"the {compression.name} file is cut short") from None
    except (OSError, getattr(library, "LZMAError", zlib.error)) as error:
        raise InputError(f"the {compression.name} file is damaged: {error}") from None
