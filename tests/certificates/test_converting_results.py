"""What verify says of the problem, and convert on a result."""

import hashlib
import io
from dataclasses import replace
from pathlib import Path

import pytest
from commanding import command, refusal
from forging import SAMPLES, answer, any_problems
from hypothesis import given

import exactpblp
from exactpblp.certificates.reading import certified_problem

PLAIN = "min\n f: x + lambda y\n g: y\nst\n a: x + y >= 1\n b: x - y <= 3\nbounds\n y <= 2\nend"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def digest(text):
    lines = exactpblp.verify(answer(exactpblp.parse(text)), details=True).splitlines()
    return next(line for line in lines if "digest" in line).split()[-1].rstrip(".")


def test_the_digest_is_as_specified():
    lines = [
        'base 0 min 0 "x" 1',
        'base 1 min 0 "y" 1',
        'constraint -inf 3 "x" 1 "y" -1',
        'constraint 1 inf "x" 1 "y" 1',
        "range 0 inf",
        'slope 0 min 0 "y" 1',
        "slope 1 min 0",
        'variable "x" 0 inf',
        'variable "y" 0 2',
    ]
    assert digest(PLAIN) == hashlib.sha256("".join(f"{s}\n" for s in lines).encode()).hexdigest()


def test_the_digest_ignores_the_order_and_the_names_of_rows():
    other = "min\n lambda y + x\n y\nst\n x - y <= 3\n y + x >= 1\nbounds\n y <= 2\nend"
    assert digest(other) == digest(PLAIN) != digest(PLAIN.replace("<= 3", "<= 4"))


def test_the_command_names_the_range():
    Path("p.pblp").write_text(PLAIN)
    command("solve", "p.pblp", "--range", "0", "6", "--certificate", "-o", "r.json")
    assert command("verify", "r.json").stdout.splitlines()[1].endswith("lambda from 0 to 6.")


@given(any_problems())
def test_a_certificate_gives_back_its_problem(problem):
    found = certified_problem(exactpblp.load(io.StringIO(exactpblp.to_json(answer(problem)))))
    if problem.cone:  # The result states the c that was used, even if the problem gave none.
        problem = replace(problem, cone=replace(problem.cone, interior=found.cone.interior))
    assert found == problem


@pytest.mark.parametrize(
    ("text", "arguments"),
    [
        (PLAIN, ["solve", "--range", "-1", "6"]),
        (PLAIN, ["lp", "--at", "2", "--weights", "1,1"]),
        (PLAIN.replace("end", "general\n x\nend"), ["solve"]),
        ("min\n x\n y\nst\n x + y >= 1 + lambda\nbounds\n y <= 2 + 3 lambda\nend", ["solve"]),
    ],
    ids=["range", "plan", "integer", "sides"],
)
@pytest.mark.parametrize("form", [[], ["--compact"]], ids=["plain", "compact"])
def test_convert_writes_the_problem_that_was_proven(text, arguments, form):
    Path("p.pblp").write_text(text)
    command(*arguments, "p.pblp", "--certificate", "-o", "r.json.gz", *form)
    assert command("convert", "r.json.gz", "-o", "back.pblp").exit_code == 0
    verdict = command("verify", "r.json.gz", "--problem", "back.pblp").stdout
    assert verdict.endswith("It is about back.pblp.\n")


def test_convert_keeps_an_ordering_cone():
    result = SAMPLES / "decompose-optimal-with-a-cone.json"
    command("convert", result, "-o", "back.vlp")
    assert command("verify", result, "--problem", "back.vlp").exit_code == 0


def test_what_convert_refuses():
    Path("p.pblp").write_text(PLAIN)
    command("solve", "p.pblp", "-o", "r.json")
    assert "no certificate" in refusal("convert", "r.json", "-o", "back.pblp")
    assert "this is a problem file" in refusal("convert", "r.json", "-o", "b.pblp", "--compact")
    assert "this is a problem" in refusal("convert", "p.pblp", "-o", "b.json", "--compact")
    assert "--relax applies to a problem" in refusal("convert", "r.json", "-o", "b.json", "--relax")
    assert sorted(path.name for path in Path().iterdir()) == ["p.pblp", "r.json"]
