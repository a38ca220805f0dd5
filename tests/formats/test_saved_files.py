"""Files as people save them, damaged files, the limits, and writing without loss."""

import gzip
import io
import os
import stat
import subprocess
import sys

import pytest

from exactpblp import parse, read
from exactpblp.errors import InputError, InputWarning
from exactpblp.io import files
from exactpblp.io.files import read_text, write_atomically

pytestmark = pytest.mark.filterwarnings("error")
posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX files")

TEXT = "\\ Größe…\nminimize\n  f1: x + lambda y\n  f2: y\nsubject to\n  x + y >= 1\nend\n"
VLP = "c note\np vlp min 0 1 0 1 1\no 1 1 1\nj 1 l 0\ne\n"
MPS = "* note\nROWS\n N f1\nCOLUMNS\n x1 f1 1\nENDATA\n"


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(tmp_path, encoding, line_end):
    path = tmp_path / "MODEL.PBLP.GZ"
    path.write_bytes(gzip.compress(TEXT.replace("\n", line_end).encode(encoding), mtime=0))
    assert read(path) == parse(TEXT)


def test_lambda_in_a_greek_code_page_does_not_pass_in_silence():
    with pytest.warns(InputWarning, match="save it as UTF-8"):
        read(io.BytesIO("min x + λy\nend".encode("cp1253")), format="pblp")


@pytest.mark.parametrize("text", [VLP, MPS, "\\ note\nmin x1\nend", "min x1\nst\nend"])
def test_the_content_tells_the_format_when_the_name_does_not(text):
    assert read(io.StringIO(text)) == parse("min x1\nend")


@pytest.mark.parametrize("text", ["min x\n - y\nend", "hello"])
def test_an_unclear_format_is_not_guessed(text):
    with pytest.raises(InputError, match="--format"):
        read(io.StringIO(text))


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf \r\n", "empty"),
        (bytes(range(256)), "binary"),
        (b"PK\x03\x04", "zip"),
        (gzip.compress(TEXT.encode(), mtime=0)[:-9], "cut short"),
        (b"\x1f\x8b" + b"nonsense" * 3, "damaged"),
        (TEXT.encode("utf-16")[:-1], "damaged UTF-16"),
    ],
)
def test_damaged_files(tmp_path, data, cause):
    path = tmp_path / "model.pblp"
    path.write_bytes(data)
    with pytest.raises(InputError, match=cause) as caught:
        read(path)
    assert caught.value.source == str(path)


def test_a_missing_file_or_a_folder(tmp_path):
    for path in (tmp_path / "missing.lp", tmp_path):
        with pytest.raises(InputError, match="cannot read the file"):
            read(path)


@pytest.mark.parametrize(
    ("format", "text"),
    [
        ("pblp", "min\n1e999999999 x"),
        ("lp", "min\n1e-999999999 x"),
        ("pblp", "min\n" + "9" * 100_001 + " x"),
        ("pblp", "min\n" + "1e9999 * " * 1000 + "x"),
        ("pblp", "min\n" + "(" * 200_000 + "x" + ")" * 200_000),
        ("vlp", "c\np vlp min 9000000000 1 0 1 0\ne"),
        ("vlp", "c\np vlp min 1 1 0 1000 0 cone 1000000 0\ne"),
        ("mps", "ROWS\n N c 1d999999999 1 0 0"),
    ],
    ids=range(8),
)
def test_a_refusal_names_the_limit_and_the_line(format, text):
    with pytest.raises(InputError, match=r"line 2: .* past the limit of \d+"):
        parse(text, format=format)


def test_the_unpacked_size_is_limited(monkeypatch):
    monkeypatch.setattr(files, "MAX_BYTES", 1000)
    assert len(read_text(io.BytesIO(gzip.compress(b" " * 1000, mtime=0)))) == 1000
    with pytest.raises(InputError, match="past the limit"):
        read_text(io.BytesIO(gzip.compress(b" " * 1001, mtime=0)))


def test_reading_imports_no_more_than_it_needs():
    code = (
        "import sys, exactpblp; exactpblp.write, exactpblp.from_arrays, exactpblp.from_sympy;"
        "exactpblp.read('-', format='pblp');"
        "print(*sys.modules)"
    )
    run = subprocess.run(
        [sys.executable, "-c", code], input=TEXT.encode(), capture_output=True, check=True
    )
    heavy = {"numpy", "scipy", "sympy", "pulp", "pyomo", "exactpblp.formats.mps", "gzip"}
    assert not heavy & set(run.stdout.decode().split())


@posix
def test_writing_follows_a_link_and_keeps_the_mode(tmp_path):
    target, link = tmp_path / "target", tmp_path / "link"
    target.write_text("old")
    target.chmod(0o640)
    link.symlink_to(target)
    write_atomically(link, "new λ")
    assert (link.is_symlink(), read_text(target)) == (True, "new λ")
    assert stat.S_IMODE(target.stat().st_mode) == 0o640


@posix
def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path):
    path = tmp_path / "result"
    path.write_text("old")
    code = (
        "import resource, sys; from exactpblp.io.files import write_atomically;"
        "resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100));"
        "write_atomically(sys.argv[1], 'x' * 1000)"
    )
    run = subprocess.run([sys.executable, "-c", code, path], capture_output=True, text=True)
    assert "cannot write the file: file too large" in run.stderr
    assert (list(tmp_path.iterdir()), path.read_text()) == ([path], "old")


@posix
def test_writing_to_a_pipe():
    output, intake = os.pipe()
    write_atomically(f"/dev/fd/{intake}", "text")
    os.close(intake)
    with open(output) as pipe:
        assert pipe.read() == "text"


def test_writing_gzips_and_reports_a_missing_folder(tmp_path):
    write_atomically(tmp_path / "a.gz", "text")
    assert gzip.decompress((tmp_path / "a.gz").read_bytes()) == b"text"
    with pytest.raises(InputError, match="cannot write the file"):
        write_atomically(tmp_path / "missing" / "a", "text")
