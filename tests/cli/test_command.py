"""The installed command, in processes of its own."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import exactpblp

ROOT = Path(__file__).parents[2]
TIE = str(Path(exactpblp.__file__).parent / "examples" / "tie-case2.pblp")
COMMAND = [sys.executable, "-m", "exactpblp"]


def run(*arguments, encoding="utf-8", **options):
    environment = os.environ | {"PYTHONIOENCODING": encoding}
    return subprocess.run(
        [*COMMAND, *map(str, arguments)],
        capture_output=True,
        encoding=encoding,
        env=environment,
        **options,
    )


def on_a_terminal(*arguments):
    pty = pytest.importorskip("pty")
    ours, theirs = pty.openpty()
    environment = os.environ | {"PYTHONIOENCODING": "utf-8"}
    with subprocess.Popen([*COMMAND, *map(str, arguments)], stdout=theirs, env=environment):
        os.close(theirs)
        chunks = []
        try:
            while chunk := os.read(ours, 65536):
                chunks.append(chunk)
        except OSError:  # How Linux ends a terminal's output.
            pass
    os.close(ours)
    return b"".join(chunks).decode().replace("\r\n", "\n")


def test_the_readme_shows_the_real_output():
    blocks = re.findall(r"```text\n(.*?)```", (ROOT / "README.md").read_text("utf-8"), re.DOTALL)
    assert run("solve", TIE).stdout == blocks[0]


def test_json_is_the_same_on_standard_output_and_in_a_file(tmp_path):
    shown = run("solve", TIE, "--json", "--at", "1", "--range", "-inf", "inf")
    saved = run("solve", TIE, "-o", tmp_path / "r.json", "--at", "1", "--range", "-inf", "inf")
    assert (saved.returncode, saved.stdout) == (0, "")
    assert (tmp_path / "r.json").read_text() == shown.stdout
    data = json.loads(shown.stdout)
    assert (data["format"], data["version"]) == ("exactpblp-result", 1)
    assert data["fronts"] == [{"lambda": "1", "images": [["5", "10"], ["17", "2"]]}]
    assert [b["value"] for b in data["breakpoints"]] == ["-15/17", "1", "5"]


@pytest.mark.parametrize(
    ("text", "first_line"),
    [
        ("min x st x <= -1 end", "Infeasible: no point satisfies the constraints."),
        ("max x st x >= 1 end", "Unbounded: the problem is feasible, but has no optimum."),
        ("max x st 3 x <= 1 end", "Optimal: the value is 1/3."),
    ],
)
def test_every_proven_answer_exits_with_0(text, first_line):
    done = run("lp", "-", "--format", "pblp", input=text)
    assert (done.returncode, done.stdout.splitlines()[0]) == (0, first_line)


def test_bad_input_gets_one_message_and_leaves_the_old_result(tmp_path):
    model, old = tmp_path / "model.pblp", tmp_path / "old.json"
    model.write_text("min\n x + lambda y\n y\nst\n x + lambda y >= 1\nend\n")
    old.write_text("precious")
    done = run("solve", model, "-o", old)
    assert (done.returncode, done.stdout) == (2, "")
    assert re.fullmatch(rf"error: {re.escape(str(model))}, line 5: .*λ.*\n", done.stderr)
    assert old.read_text() == "precious"


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["solve", "absent.pblp"], "absent.pblp: cannot read"),
        (["solve", TIE, "--at", "one"], "bad value of λ"),
        (["solve", TIE, "--range", "1", "0"], "no λ lies from 1 to 0"),
        (["solve", TIE, "--case", "2"], "already contain λ"),
        (["solve", TIE, "-o", "absent/r.json"], "its folder does not exist"),
        (["solve", TIE, "-o", TIE], "would overwrite the input"),
        (["lp", TIE], "use solve"),
    ],
)
def test_bad_usage(arguments, cause, tmp_path):
    done = run(*arguments, cwd=tmp_path)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert cause in done.stderr


def test_a_stream_without_greek_letters():
    done = run("solve", TIE, encoding="ascii")
    assert "Pieces of the lambda axis" in done.stdout
    assert "[5, inf)" in done.stdout


def test_only_a_terminal_abbreviates():
    path = ROOT / "tests" / "cases" / "parametric" / "beyond-float-range-case2.pblp"
    short, piped = on_a_terminal("solve", path), run("solve", path).stdout
    assert short.splitlines()[-1].endswith("add --full or --json.")
    assert not re.search(r"\d{30}", short)
    assert re.search(r"\d{300}", piped)
    assert "≈" not in piped
    assert on_a_terminal("solve", path, "--full") == piped


def test_help_loads_nothing_heavy():
    command = [sys.executable, "-X", "importtime", "-m", "exactpblp", "solve", "--help"]
    imports = subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stderr
    assert " click\n" in imports
    assert not re.search(r" (numpy|flint|highspy|sympy|matplotlib)\n", imports)


@pytest.mark.parametrize(("options", "floats"), [([], False), (["--arithmetic", "hybrid"], True)])
def test_a_tiny_problem_loads_floating_point_only_on_request(options, floats):
    command = [sys.executable, "-X", "importtime", "-m", "exactpblp", "solve", TIE, *options]
    imports = subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stderr
    assert bool(re.search(r" (numpy|highspy)\n", imports)) == floats
    assert not re.search(r" (rich|loky|distributed)\n", imports)
