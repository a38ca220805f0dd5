"""The command verify, the checker as a copied file, and damaged files."""

import ast
import gzip
import io
import json
import shutil
import subprocess
import sys
import tracemalloc
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest
from click.testing import CliRunner
from effort import effort
from forging import SAMPLES, answer, changed, places
from hypothesis import given
from hypothesis import strategies as st

import exactpblp
from exactpblp import InputError, VerificationError, check
from exactpblp.cli import commands
from exactpblp.problem import Cone

TIE = (SAMPLES / "solve-optimal.json").read_text()
PLAIN = "min\n x\n y\n z\nst\n a: x + y + z >= 1\n b: x - y <= 3\nbounds\n z <= 2\nend"
HEADLINE = "Verified: optimal; solutions: 3; breakpoints: 2."
VERIFIED = f"""{HEADLINE}
This holds for lambda from 0 to inf.
The problem has 3 variables, 4 constraints and 2 objectives.
The proof has 7 vertices and 3 cells.
The problem's digest is 499a08e4a7f1403922b5930d4d08cbc4bc5855532f554ec73694fcfb2f5f8bf1.
"""


def run(*arguments, **options):
    return CliRunner().invoke(commands, [*map(str, arguments)], catch_exceptions=False, **options)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("plain.pblp").write_text(PLAIN)


@pytest.fixture(params=["command", "checker"])
def verdict(request, capsys):
    """Verify bytes, and return the exit status and all that is printed."""

    def verify(content):
        Path("result").write_bytes(content.encode() if isinstance(content, str) else content)
        if request.param == "checker":
            return check.main(["result"]), "".join(capsys.readouterr())
        outcome = run("verify", "result")
        return outcome.exit_code, outcome.output

    return verify


def test_the_checker_imports_only_the_standard_library():
    nodes = list(ast.walk(ast.parse(Path(check.__file__).read_bytes())))
    names = {a.name for node in nodes if isinstance(node, ast.Import) for a in node.names}
    names |= {"." * n.level + n.module for n in nodes if isinstance(n, ast.ImportFrom)}
    assert {name.partition(".")[0] for name in names} <= sys.stdlib_module_names


@pytest.mark.parametrize(
    ("content", "status"), [(TIE, 0), (TIE.replace('"both"', '"after"'), 1), ("{}", 2)], ids="012"
)
def test_the_checker_runs_as_a_copied_file(content, status):
    shutil.copy(check.__file__, "copy_of_checker.py")
    Path("result.gz").write_bytes(gzip.compress(content.encode()))
    bare = [sys.executable, "-I", "-S", "-O", "copy_of_checker.py", "result.gz"]
    outcome = subprocess.run(bare, capture_output=True, text=True)
    assert (outcome.returncode, outcome.stdout) == (status, "" if status else VERIFIED)
    assert "Traceback" not in outcome.stderr


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be"])
def test_results_as_shells_save_them(verdict, encoding):
    assert verdict(TIE.replace("\n", "\r\n").encode(encoding)) == (0, VERIFIED)


NO_NUMBERS = ["1e999999999", "10/2", "5/1", "05", "+5", "5.0", " 5", "5\n", "\u0665", "5/0", "-0"]
NO_NUMBERS += ["inf", 5, float("nan"), None]
DAMAGED = {
    "empty": ("", 2, "not JSON"),
    "cut short": (TIE[:500], 2, "not JSON"),
    "a problem": (PLAIN, 2, "not JSON"),
    "a list": ("[1]", 2, "no result"),
    "binary": (bytes(range(256)), 2, "error"),
    "gzip cut short": (gzip.compress(TIE.encode())[:99], 2, "error"),
    "version 4": (TIE.replace('"version": 1', '"version": 4'), 2, "version 4"),
    "version true": (TIE.replace('"version": 1', '"version": true'), 2, "version true"),
    "very deep": ("[" * 200_000, 2, "limit of 100"),
    "deep": (TIE.replace('"kind"', f'"a": {"[" * 100}{"]" * 100}, "kind"', 1), 2, "limit of 100"),
    "two keys": (TIE.replace('"kind"', '"status": "infeasible", "kind"', 1), 1, '"status" occurs'),
    "digits": (TIE.replace('"value": "5"', f'"value": "{"9" * 100_001}"'), 2, "limit of 100000"),
    **{
        f"number {number}": (TIE.replace('"value": "5"', f'"value": {number}'), 1, "is no number")
        for number in map(json.dumps, NO_NUMBERS)
    },
}


@pytest.mark.parametrize(("content", "status", "cause"), DAMAGED.values(), ids=DAMAGED)
def test_damaged_files(verdict, content, status, cause):
    code, output = verdict(content)
    assert (code, cause in output) == (status, True)
    with pytest.raises(InputError, match=f"^result.*{cause}" if cause != "error" else "^result"):
        exactpblp.load("result")


def test_the_limit_on_the_unpacked_size(verdict, monkeypatch):
    monkeypatch.setattr(check, "MAX_BYTES", 2**20)
    assert verdict(gzip.compress(TIE.ljust(2**20).encode()))[0] == 0
    code, output = verdict(gzip.compress(TIE.ljust(2**20 + 1).encode()))
    assert (code, "limit of 1 MiB" in output) == (2, True)


def test_a_huge_file_is_refused_by_its_size(capsys):
    with open("result", "wb") as file:
        file.truncate(2 * 2**30 + 1)  # A hole, which takes no space.
    assert check.main(["result"]) == 2
    assert "limit of 2048 MiB" in capsys.readouterr().err
    assert "limit of 2048 MiB" in run("verify", "result").stderr


def test_a_file_that_unpacks_past_the_limit_is_never_held(verdict, monkeypatch):
    monkeypatch.setattr(check, "MAX_BYTES", 2**25)
    packed = gzip.compress(b" " * 2**20) * 33
    verdict(TIE)  # The imports are not to count.
    tracemalloc.start()
    try:
        code, output = verdict(packed)
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert (code, "limit of 32 MiB" in output, peak < 2**22) == (2, True, True)


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("*.json")), ids=lambda path: path.stem)
def test_a_stopped_result_never_verifies(verdict, path):
    data = json.loads(path.read_text()) | {"status": "stopped", "progress": {}}
    del data["fingerprint"]
    code, output = verdict(json.dumps(data))
    assert (code, "status: a result that was stopped early" in output) == (1, True)
    del data["certificate"]
    code, output = verdict(json.dumps(data))
    assert (code, "no certificate: it was stopped early" in output) == (2, True)


def test_a_result_without_a_certificate(verdict):
    result = exactpblp.solve(exactpblp.example("tie-case2"))
    code, output = verdict(exactpblp.to_json(result))
    assert (code, "--certificate" in output) == (2, True)
    assert exactpblp.load("result") == result
    assert verdict(json.dumps(json.loads(TIE) | {"certificate": {}}))[0] == 1


@pytest.mark.parametrize("call", [exactpblp.load, exactpblp.verify])
def test_parsed_json_is_not_taken_for_a_file(call):
    with pytest.raises(InputError, match="not a dict"):
        call(json.loads(TIE))


def test_load_notices_an_altered_answer():
    with pytest.raises(InputError, match="does not match its fingerprint"):
        exactpblp.load(io.StringIO(TIE.replace('"value": "5"', '"value": "6"')))


JUNK = [None, True, -1, 0, 2, 10**9, 0.5, "", "0", "1", "-1", "inf", "-inf", "x1", "lp", [], {}]
JUNK += [[[]], [0], ["1"], ["1", "1"], {"x": "1"}, [{}], "\ud800\x1b"]


@effort(5)
@given(st.sampled_from(sorted(SAMPLES.glob("*.json"))), st.data())
def test_any_damage_gives_an_answer_or_our_own_error(sample, data):
    content = json.loads(sample.read_text())
    del content["fingerprint"]
    path, value = data.draw(st.sampled_from(list(places(content))))
    parts = list(value) if isinstance(value, dict) else []
    lacking = [{key: value[key] for key in parts if key != lost} for lost in parts]
    text = json.dumps(changed(content, path, data.draw(st.sampled_from(lacking + JUNK))))
    for call in (exactpblp.verify, exactpblp.load):
        try:
            report = str(call(io.StringIO(text)))
        except exactpblp.Error as error:
            report = str(error)
        assert report.replace("\n", "").isprintable()


@pytest.mark.parametrize(
    "command", [["solve", "--case=1"], ["decompose"], ["lp", "--objectives=3"]]
)
def test_a_certificate_implies_json_and_can_be_piped(command):
    result = run(*command, "plain.pblp", "--certificate").stdout
    outcome = run("verify", "-", "--problem", "plain.pblp", *command[1:], input=result)
    assert (outcome.exit_code, outcome.stdout.splitlines()[-1]) == (0, "It is about plain.pblp.")


@pytest.mark.parametrize(("case", "other"), [(1, 2), (2, 1)])
def test_the_case_is_recognised_unless_it_is_given(case, other):
    run("solve", "plain.pblp", "--case", case, "--certificate", "-o", "result.json.gz")
    outcome = run("verify", "result.json.gz", "--problem", "plain.pblp")
    assert outcome.stdout.endswith(f"It is about plain.pblp, read as case {case}.\n")
    outcome = run("verify", "result.json.gz", "--problem", "plain.pblp", "--case", other)
    assert (outcome.exit_code, outcome.stdout) == (1, "")
    assert outcome.stderr == "not proven: the result is not about plain.pblp: objective 2 differs\n"


def test_a_decomposition_of_a_parametric_problem_is_recognised():
    problem = exactpblp.example("tie-case1")
    assert "with the objectives (c1, c2, d)." in exactpblp.verify(
        exactpblp.decompose(problem, certificate=True), problem
    )


def test_the_general_case_and_another_range_are_recognised():
    Path("four.pblp").write_text(PLAIN.replace(" z\nst", " z\n x - z\nst"))
    run(
        "solve", "four.pblp", "--case=general", "--range", "-inf", "1/2", "--certificate", "-o", "r"
    )
    assert run("verify", "r", "--problem", "four.pblp").stdout.endswith(
        "four.pblp, read as the general case, but for λ from -inf to 1/2, not from 0 to inf.\n"
    )


@pytest.mark.parametrize(
    ("options", "status", "ending"),
    [
        (["--range", "-inf", "0.5"], 0, "It is about four.pblp.\n"),
        (["--range", "0", "inf"], 1, "is for λ from -inf to 1/2, not from 0 to inf\n"),
        (["--range", "1", "0"], 2, "no λ lies from 1 to 0\n"),
        ([], 0, "four.pblp, but for λ from -inf to 1/2, not from 0 to inf.\n"),
    ],
)
def test_a_range_that_is_given_must_be_that_of_the_result(options, status, ending):
    Path("four.pblp").write_text(PLAIN.replace(" z\nst", " z\n x - z\nst"))
    Path("r").write_text(
        exactpblp.to_json(
            exactpblp.solve(
                exactpblp.read("four.pblp", case="general"), range=("-inf", 0.5), certificate=True
            )
        )
    )
    outcome = run("verify", "r", "--problem", "four.pblp", "--case", "general", *options)
    assert (outcome.exit_code, outcome.output.endswith(ending)) == (status, True)


def test_a_range_is_confirmed_without_a_problem():
    assert exactpblp.verify(SAMPLES / "solve-optimal.json", range=(0, "inf")) == HEADLINE
    with pytest.raises(VerificationError, match="has no λ"):
        exactpblp.verify(SAMPLES / "lp-optimal.json", range=(0, 1))
    with pytest.raises(InputError, match="is a pair"):
        exactpblp.verify(SAMPLES / "solve-optimal.json", range="01")


@pytest.mark.parametrize("word", ["cone", "dualcone"])
@pytest.mark.parametrize("sense", ["min", "max"])
def test_a_cone_in_a_vlp_file_is_confirmed(word, sense):
    rest = "a 1 1 1\na 1 2 1\no 1 1 1\no 2 2 1\ni 1 s 1\nj 1 l 0\nj 2 l 0\n"
    text = f"p vlp {sense} 1 2 2 2 2 {word} 2 3\n{rest}k 1 1 1\nk 1 2 -1\nk 2 2 2\ne\n"
    Path("cone.vlp").write_text(text)
    Path("other.vlp").write_text(text.replace("k 2 2 2", "k 2 2 3"))
    run("decompose", "cone.vlp", "--certificate", "-o", "r")
    assert run("verify", "r", "--problem", "cone.vlp").stdout.endswith("It is about cone.vlp.\n")
    assert "cones are stated differently" in run("verify", "r", "--problem", "other.vlp").stderr


def with_cone(*generators, **options):
    cone = Cone(tuple(tuple(map(Fraction, g)) for g in generators), **options)
    return replace(
        exactpblp.parse(PLAIN.replace(" z\nst", "st")), cone=cone if generators else None
    )


def test_generators_may_be_in_any_order_and_at_any_scale():
    result = answer(with_cone((1, 0), (-1, 2)))
    assert exactpblp.verify(result, with_cone((-2, 4), (3, 0))).endswith("the given problem.")


@pytest.mark.parametrize(
    ("solved", "given", "difference"),
    [
        (with_cone(), with_cone((1, 0), (1, 2)), "only the problem has a cone"),
        (with_cone((1, 0), (1, 2)), with_cone(), "only the result has a cone"),
        (with_cone((1, 0), (1, 2)), with_cone((1, 0), (1, 3)), "stated differently"),
        (with_cone((1, 0), (1, 2)), with_cone((1, 0), (1, 2), dual=True), "stated differently"),
        (with_cone((1, 0), (1, 2)), with_cone((1, 0), (1, 2), interior=(3, 1)), "c differs"),
    ],
)
def test_another_cone_is_told_apart(solved, given, difference):
    with pytest.raises(VerificationError, match=difference):
        exactpblp.verify(answer(solved), given)


def test_a_relaxation_is_confirmed_only_on_request():
    Path("mip.pblp").write_text(PLAIN.replace("end", "general\n x\nend"))
    run("decompose", "mip.pblp", "--relax", "--certificate", "-o", "result")
    refused = run("verify", "result", "--problem", "mip.pblp")
    assert (refused.exit_code, "--relax" in refused.stderr) == (1, True)
    confirmed = run("verify", "result", "--problem", "mip.pblp", "--relax")
    assert confirmed.stdout.endswith("dropped.\nIt is about the relaxation of mip.pblp.\n")


def test_every_free_row_of_an_mps_file_is_an_objective_except_for_lp():
    rows = "ROWS\n N f\n N g\n G r\nCOLUMNS\n x f 1 r 1\n y g 1 r 1\nRHS\n b r 1\nENDATA\n"
    Path("two.mps").write_text(f"NAME two\n{rows}")
    for command in ("decompose", "lp"):
        run(command, "two.mps", "--certificate", "-o", "result")
        assert run("verify", "result", "--problem", "two.mps").exit_code == 0


def test_reader_options_need_a_problem_file():
    assert run("verify", SAMPLES / "solve-optimal.json", "--case", "2").exit_code == 2
    with pytest.raises(InputError, match="case applies only"):
        exactpblp.verify(SAMPLES / "solve-optimal.json", case=2)


def test_rows_and_columns_may_be_in_any_order():
    problem = exactpblp.parse(PLAIN)
    text = "min\n 0 z + 0 y + x\n y\n z\nst\n x - y <= 3\n z + y + x >= 1\nbounds\n z <= 2\nend"
    other = exactpblp.parse(text)
    assert other.variables == problem.variables[::-1]
    assert exactpblp.verify(answer(problem), other).endswith("about the given problem.")
    first, second = (replace(p, objectives=p.objectives[:1]) for p in (problem, other))
    assert exactpblp.verify(answer(first), second).endswith("have other names there.")


@pytest.mark.parametrize(
    ("old", "new", "difference"),
    [
        ("<= 3", f"<= 3.{'0' * 39}1", 'the result\'s constraint "b"'),
        ("bounds", " c: x <= 99\nbounds", 'the problem\'s constraint "c"'),
        ("z <= 2", "z <= 3", 'the result\'s variable "z"'),
        ("z", "w", 'the result\'s variable "z"'),
        ("min", "max", "objective 1 differs"),
        ("\n y\n", "\n y + 1\n", "objective 2 differs"),
        ("\n y\n z\n", "\n z\n y\n", "objective 2 differs"),
        ("\n z\n", "\n", "that has 2 objectives"),
    ],
)
def test_another_problem_is_told_apart(old, new, difference):
    with pytest.raises(VerificationError, match=difference):
        exactpblp.verify(answer(exactpblp.parse(PLAIN)), exactpblp.parse(PLAIN.replace(old, new)))
