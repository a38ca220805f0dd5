"""Disks that fail, a lack of memory, redirections and narrow consoles."""

import json
import os
import re
import resource
import subprocess
from functools import partial
from pathlib import Path

import pytest
from commanding import command, refusal
from commands import COMMAND, run

import exactpblp
from exactpblp import pipeline

TIE = exactpblp.example("tie-case2")
FINGERPRINT = exactpblp.solve(TIE).fingerprint
needs_full_device = pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    exactpblp.write(TIE, "tie.pblp")


def files_of_at_most(size):
    return partial(resource.setrlimit, resource.RLIMIT_FSIZE, (size, size))


@pytest.mark.parametrize("arguments", [["solve"], ["decompose"], ["lp"], ["compare", "absent"]])
@pytest.mark.parametrize("output", ["n" * 300, "link", "loop", "/dev/fd/999"], ids=lambda s: s[:9])
def test_the_output_is_tried_before_the_problem_is_read(arguments, output):
    os.symlink("absent/r.json", "link")
    os.symlink("loop", "loop")
    message = refusal(*arguments, "absent", "-o", output)
    assert message.startswith(f"error: {output}: cannot write the file: ")


def test_a_full_disk_is_found_first_and_the_trial_leaves_nothing():
    Path("old.json").write_text("precious")
    done = run("solve", "absent", "-o", "old.json", preexec_fn=files_of_at_most(0))
    assert done.stderr == "error: old.json: cannot write the file: file too large\n"
    assert "cannot read" in refusal("solve", "absent", "-o", "new.json")
    assert sorted(os.listdir()) == ["old.json", "tie.pblp"]
    assert Path("old.json").read_text() == "precious"


def test_an_answer_that_does_not_fit_its_file_is_printed():
    done = run("solve", "tie.pblp", "-o", "r.json", preexec_fn=files_of_at_most(100))
    assert (done.returncode, json.loads(done.stdout)["fingerprint"]) == (2, FINGERPRINT)
    assert done.stderr.endswith("file too large; the answer is on standard output instead\n")
    assert os.listdir() == ["tie.pblp"]


@needs_full_device
@pytest.mark.parametrize("options", [[], ["-o", "/dev/stdout"]])
def test_an_answer_that_cannot_be_printed_is_saved(options):
    with open("/dev/full", "w") as full:
        arguments = [*COMMAND, "solve", "tie.pblp", *options]
        done = subprocess.run(arguments, stdout=full, stderr=subprocess.PIPE, text=True)
    place = re.fullmatch(r"error: .*; the answer is in (.*) instead\n", done.stderr)[1]
    assert (done.returncode, exactpblp.load(place).fingerprint) == (2, FINGERPRINT)


@needs_full_device
def test_a_batch_keeps_an_answer_that_it_cannot_write():
    os.mkdir("out")
    os.symlink("/dev/full", "out/tie.json")
    done = run("solve", "tie.pblp", "--into", "out")
    place = re.search(r"the answer is in (.*) instead", done.stderr)[1]
    assert (done.returncode, exactpblp.load(place).fingerprint) == (2, FINGERPRINT)


def test_the_answer_is_given_though_the_last_checkpoint_fails():
    exactpblp.solve(TIE, checkpoint="saved", time_limit=0)
    before = Path("saved").read_bytes()
    options = ["--json", "--checkpoint", "saved"]
    done = run("solve", "tie.pblp", *options, preexec_fn=files_of_at_most(len(before)))
    assert (done.returncode, json.loads(done.stdout)["fingerprint"]) == (0, FINGERPRINT)
    assert done.stderr.startswith("warning: saved: cannot write the file: file too large; ")
    assert Path("saved").read_bytes() == before


def test_a_lack_of_memory_is_named_and_the_checkpoint_is_kept(monkeypatch):
    steps = pipeline.steps

    def greedy(*arguments):
        yield next(steps(*arguments))
        bytes(2**62)

    with monkeypatch.context() as patch:
        patch.setattr(pipeline, "steps", greedy)
        message = refusal("solve", "tie.pblp", "--checkpoint", "saved")
    assert message.startswith("error: there is not enough memory.")
    assert exactpblp.solve(TIE, checkpoint="saved", time_limit=0).progress.found > 0
    assert exactpblp.solve(TIE, checkpoint="saved").fingerprint == FINGERPRINT


@pytest.mark.parametrize("mode", ["w", "a"])
@pytest.mark.parametrize("name", ["/dev/stdout", "link"])
def test_standard_output_by_name_continues_a_log(mode, name):
    os.symlink("/dev/stdout", "link")
    with open("log", mode) as log:
        print("before", file=log, flush=True)
        subprocess.run([*COMMAND, "solve", "tie.pblp", "-o", name], stdout=log, check=True)
        print("after", file=log)
    expected = command("solve", "tie.pblp", "--json").stdout
    assert Path("log").read_text() == f"before\n{expected}after\n"


def test_a_console_in_cp1252():
    text = "min\n é: ω + λ α\n f: α\nst\n ω + α >= 1\nend"
    Path("greek.pblp").write_text(text, encoding="utf-8")

    def printed(*arguments):
        environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
        return subprocess.check_output([*COMMAND, *arguments], env=environment)

    assert "lambda" in printed("solve", "greek.pblp").decode("cp1252")
    Path("r.json").write_bytes(printed("solve", "greek.pblp", "--json"))
    assert exactpblp.load("r.json").variables == ("ω", "α")
    assert "é" in printed("plot", "r.json", "-o", "-").decode()
    converted = printed("convert", "greek.pblp", "-o", "-", "--to", "pblp")
    assert exactpblp.parse(converted.decode()) == exactpblp.parse(text)
