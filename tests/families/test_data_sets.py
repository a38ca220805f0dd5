import hashlib
import json
from pathlib import Path

import pytest
from commanding import command, refusal

from exactpblp import load

SAMPLE = Path(__file__).parent / "manifest-version-1.json"


def manifest_of(folder, *arguments):
    run = command("generate", *arguments, "--dataset", folder)
    assert (run.exit_code, run.output) == (0, "")
    return json.loads((folder / "manifest.json").read_text())


def test_the_manifest_keeps_its_format(tmp_path):
    formats = ["--to", "pblp", "--to", "vlp"]
    manifest = manifest_of(tmp_path, "near-ties", "--seed", 5, "--count", 2, *formats)
    saved = json.loads(SAMPLE.read_text())
    assert manifest == saved | {"generator": manifest["generator"]}


@pytest.mark.parametrize("case", [None, "1", "general"])
def test_every_answer_is_certified_and_about_its_files(case, tmp_path):
    folder = tmp_path / "new" / "set"
    options = ["--rows", 3, "--columns", 4, *(["--case", case] if case else [])]
    formats = [word for name in ("pblp", "lp", "mps", "mop", "vlp") for word in ("--to", name)]
    manifest = manifest_of(folder, "dense", "--seed", 8, "--count", 2, *options, *formats)
    assert (manifest["case"], [entry["seed"] for entry in manifest["problems"]]) == (case, [8, 9])
    listed = {"manifest.json"}
    for entry in manifest["problems"]:
        answer = folder / entry["answer"]
        assert load(answer).fingerprint == entry["fingerprint"]
        for name, digest in entry["files"].items():
            assert hashlib.sha256((folder / name).read_bytes()).hexdigest() == digest
            assert command("verify", answer, "--problem", folder / name).exit_code == 0
        listed |= {entry["answer"], *entry["files"]}
    assert {path.name for path in folder.iterdir()} == listed
    assert len(listed) == 13


def test_nothing_is_overwritten(tmp_path):
    mine = tmp_path / "dense-1.pblp"
    mine.write_text("mine")
    assert "new or empty folder" in refusal("generate", "dense", "--seed", 1, "--dataset", tmp_path)
    assert "cannot make the folder" in refusal("generate", "dense", "--seed", 1, "--dataset", mine)
    assert mine.read_text() == "mine"


@pytest.mark.parametrize("mistake", [["--to", "xlsx"], ["--size", 3], ["--rows", 0]])
def test_a_mistake_leaves_no_folder(mistake, tmp_path):
    assert refusal("generate", "dense", "--seed", 1, "--dataset", tmp_path / "set", *mistake)
    assert not any(tmp_path.iterdir())
