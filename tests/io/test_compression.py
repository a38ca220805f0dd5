import bz2
import gzip
import io
import lzma
import tracemalloc
from pathlib import Path

import pytest
from click.testing import CliRunner

import exactpblp
from exactpblp import InputError, check
from exactpblp.cli import commands
from exactpblp.io import compression

LIBRARIES = {".gz": gzip, ".bz2": bz2, ".xz": lzma}
PROBLEM = exactpblp.example("tie-case2")
each_suffix = pytest.mark.parametrize("suffix", LIBRARIES)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@each_suffix
def test_problems_results_and_checkpoints(suffix):
    exactpblp.write(PROBLEM, f"p.pblp{suffix.upper()}")
    assert exactpblp.read(f"p.pblp{suffix.upper()}") == PROBLEM
    result = exactpblp.solve(PROBLEM, certificate=True, checkpoint=f"saved{suffix}")
    assert exactpblp.solve(PROBLEM, checkpoint=f"saved{suffix}").fingerprint == result.fingerprint
    exactpblp.save(result, f"r.json{suffix}")
    assert exactpblp.load(f"r.json{suffix}") == result
    assert check.main([f"r.json{suffix}"]) == 0
    for path in Path().iterdir():
        assert LIBRARIES[suffix].decompress(path.read_bytes())


@each_suffix
def test_a_batch_names_a_result_without_the_suffix(suffix):
    for name in "ab":
        exactpblp.write(PROBLEM, f"{name}.pblp{suffix}")
    CliRunner().invoke(commands, ["solve", f"a.pblp{suffix}", f"b.pblp{suffix}", "--into", "out"])
    assert sorted(path.name for path in Path("out").iterdir()) == ["a.json", "b.json"]


@each_suffix
def test_streams_that_follow_each_other_are_one_text(suffix):
    data = b"".join(map(LIBRARIES[suffix].compress, [b"min x st x >", b"= 1 end"]))
    assert exactpblp.read(io.BytesIO(data)) == exactpblp.parse("min x st x >= 1 end")


@each_suffix
@pytest.mark.parametrize("cause", ["cut short", "damaged"])
def test_damage_is_named(suffix, cause):
    data = LIBRARIES[suffix].compress(bytes(range(256)) * 9)
    Path("bad").write_bytes(data[:-9] if cause == "cut short" else data[:40] + bytes(9) + data[49:])
    with pytest.raises(InputError, match=f"^bad: .* {cause}"):
        exactpblp.read("bad")
    assert check.main(["bad"]) == 2


@each_suffix
def test_a_small_file_past_the_limit_is_never_held(suffix):
    data, limit = LIBRARIES[suffix].compress(b" " * 2**20) * 33, 2**25
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match="limit of 32 MiB"):
            compression.unpacked(data, limit)
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert peak < limit / 2  # xz needs 8 MiB for itself.
    assert compression.unpacked(data, 2 * limit) == b" " * 33 * 2**20


def test_a_large_file_may_grow_only_as_much_as_gzip_can(monkeypatch):
    monkeypatch.setattr(compression, "MAX_BYTES", 2**20)
    text = b"{" + b" " * 2**22
    assert compression.unpacked(gzip.compress(text), 2**31) == text
    with pytest.raises(InputError, match="limit of 1 MiB"):
        compression.unpacked(bz2.compress(text), 2**31)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32-be"])
def test_only_json_may_be_larger_than_a_problem(encoding, monkeypatch):
    monkeypatch.setattr(compression, "MAX_BYTES", 2**20)
    result, other = ((start + " " * 2**21).encode(encoding) for start in ("\n {", "x{"))
    assert compression.unpacked(gzip.compress(result), 2**31) == result
    with pytest.raises(InputError, match="limit of 1 MiB"):
        compression.unpacked(gzip.compress(other), 2**31)


def test_a_result_is_unpacked_once(monkeypatch):
    exactpblp.save(exactpblp.solve(PROBLEM), "r.json.gz")
    opened, gzip_open = [], gzip.open
    monkeypatch.setattr(gzip, "open", lambda file: opened.append(file) or gzip_open(file))
    exactpblp.load("r.json.gz")
    assert len(opened) == 2  # The first look, which tells the form, stops after one piece.
