"""The compact form: it holds what the plain JSON holds, and trusts no more."""

import copy
import gzip
import io
import json
import pickle
import shutil
import subprocess
import sys
import tracemalloc
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest
from commanding import command
from effort import effort
from forging import CASES, SAMPLES, answer, any_problems, changed, compact_text, places
from hypothesis import given
from hypothesis import strategies as st

import exactpblp
from exactpblp import InputError, InputWarning, VerificationError, check
from exactpblp.cli import outputs
from exactpblp.results import bases, compact

STORED = sorted((SAMPLES / "compact").glob("*.jsonl"))
DENSE = exactpblp.generate("dense", seed=1, rows=6, columns=9, case=2)
TEXT = compact_text(answer(DENSE))
LINES = [json.loads(line) for line in TEXT.splitlines()]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def assert_same_as_plain(result):
    text, plain = compact_text(result), exactpblp.to_json(result)
    loaded = exactpblp.load(io.StringIO(text))
    assert loaded == result
    assert exactpblp.to_json(loaded) == plain
    assert exactpblp.load(io.StringIO(compact_text(loaded))) == result
    if getattr(result, "certificate", None):
        verdict = check.check(check.parse(plain))
        assert check.check(check.parse(text)) == verdict  # By the checker's own elimination.
        assert exactpblp.verify(io.StringIO(text), details=True) == verdict


@given(any_problems(), st.sampled_from(["hybrid", "rational"]))
def test_any_result_is_the_same_in_both_forms(problem, arithmetic):
    assert_same_as_plain(answer(problem, arithmetic=arithmetic))


PLAIN_SAMPLES = sorted(SAMPLES.parent.glob("**/samples/*.json"))


@pytest.mark.parametrize("path", PLAIN_SAMPLES, ids=lambda path: path.stem)
def test_every_stored_result_has_the_form(path, monkeypatch):
    if json.loads(path.read_text()).get("format") != check.FORMAT:
        pytest.skip("no result")
    monkeypatch.setattr(compact, "_SHORT", 0)  # Every number is then a reference.
    monkeypatch.setattr(compact, "_LONG_LIST", 0)  # And every list of objects is a stream.
    assert_same_as_plain(exactpblp.load(path))


@pytest.mark.parametrize("path", STORED, ids=lambda path: path.stem)
def test_the_stored_samples(path):
    assert check.main([str(path)]) == 0
    assert_same_as_plain(exactpblp.load(path))


@pytest.mark.filterwarnings("ignore::exactpblp.InputWarning")
@pytest.mark.parametrize("sense", ["min", "max"])
@pytest.mark.parametrize(
    "rows", ["3 z <= 0", "z = 0", "- z >= 0", "z >= 1\n z <= 1", "z >= 2", "2 z <= 0\n 2 z <= 5"]
)
def test_a_variable_that_is_fixed_by_a_constraint(rows, sense):
    """The solver makes such a row a bound, and the basis must still give the row its dual."""
    text = f"{sense}\n x - z\n y + 2 z\nst\n x + y = 1\n {rows}\nbounds\n z <= 2\nend"
    assert_same_as_plain(answer(exactpblp.parse(text)))


def test_long_numbers_and_bases_stand_once():
    result = answer(exactpblp.generate("dense", seed=1, rows=20, columns=40, case=2))
    text = compact_text(result)
    assert len(text) < len(exactpblp.to_json(result)) / 2
    assert text.count(f'"name":"{result.variables[0]}"') == 1
    lines = [json.loads(line) for line in text.splitlines()[1:]]
    numbers = [json.dumps(line[2:]) for line in lines if line[1] == "numbers"]
    assert len(set(numbers)) == len(numbers) > len(result.solutions)
    assert not any(
        type(line[3]) is dict and "duals" in line[3] for line in lines if line[1] == "put"
    )
    assert_same_as_plain(result)


def test_long_lists_are_streams(monkeypatch):
    monkeypatch.setattr(compact, "_LONG_LIST", 3)
    result = answer(DENSE)
    assert '"stream","vertices"' in compact_text(result)
    assert_same_as_plain(result)


def test_a_long_line_of_bases_starts_again(monkeypatch):
    monkeypatch.setattr(compact, "MAX_ANCESTORS", 2)
    monkeypatch.setattr(check, "MAX_ANCESTORS", 2)
    assert_same_as_plain(answer(DENSE))
    with pytest.raises(InputError, match="limit of 2 ancestors"):
        exactpblp.verify(io.StringIO(TEXT))


def test_names_that_look_like_references():
    problem = exactpblp.example("tie-case2")
    names = ["#3", "##", "#2.constraints"]
    variables = tuple(replace(x, name=n) for x, n in zip(problem.variables, names, strict=True))
    assert_same_as_plain(answer(replace(problem, variables=variables)))


KNAPSACK = exactpblp.generate("knapsack", seed=1, columns=7, case=2)
PLAIN = exactpblp.parse("min\n x\n y\nst\n 2 x + y >= 3\n x + 3 y + z >= 4\nbounds\n z <= 1\nend")
WHOLE = replace(
    PLAIN, variables=tuple(replace(x, upper=Fraction(5), integer=True) for x in PLAIN.variables)
)
SIDES = exactpblp.parse("min\n x\n y\nst\n x + y >= 1 + lambda\nbounds\n y <= 2 + 3 lambda\nend")
KINDS = {
    "gap": lambda: exactpblp.solve(DENSE, gap="1/20", certificate=True),
    "ranges": lambda: exactpblp.decompose(PLAIN, ranges=True, certificate=True),
    "limits": lambda: exactpblp.decompose(PLAIN, limits={"f1": "5/2"}, certificate=True),
    "plan": lambda: exactpblp.solve_lp(DENSE, at=1, weights=[1, 0], certificate=True),
    "impossible": lambda: exactpblp.solve_lp(PLAIN, limits={"f2": -1}, certificate=True),
    "sides": lambda: exactpblp.solve(SIDES, at=[1], certificate=True),
    "faces": lambda: exactpblp.nondominated(PLAIN, certificate=True),
    "points": lambda: exactpblp.nondominated(WHOLE, limits={"f1": 5}, certificate=True),
    "efficient": lambda: exactpblp.nondominated(KNAPSACK, certificate=True),
    "stopped": lambda: exactpblp.solve(DENSE, time_limit=0),
    "assess": lambda: exactpblp.assess(PLAIN, {"x": 3, "y": 3}),
    "compare": lambda: exactpblp.compare(PLAIN, [[0, 3], [1.5, 7]]),
    "score": lambda: exactpblp.score(WHOLE, [[0, 3], [2, 2]], reference=[9, 9]),
}


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("everything_by_reference", [False, True])
def test_every_kind_of_answer(kind, everything_by_reference, monkeypatch):
    if everything_by_reference:
        monkeypatch.setattr(compact, "_SHORT", 0)
        monkeypatch.setattr(compact, "_LONG_LIST", 0)
    assert_same_as_plain(KINDS[kind]())


def test_trees_are_streams():
    result = answer(exactpblp.generate("knapsack", seed=1, columns=9))
    assert '"stream","tree"' in compact_text(result)
    assert_same_as_plain(result)


def test_a_result_without_a_certificate_has_bases_too():
    result = exactpblp.solve(DENSE)
    assert '"basis"' in compact_text(result)
    assert_same_as_plain(result)
    with pytest.raises(InputError, match="no certificate"):
        exactpblp.verify(io.StringIO(compact_text(result)))


@pytest.mark.parametrize("name", ["r.json", "r.jsonl.gz", "r.bz2", "r.xz"])
def test_files(name):
    result = answer(DENSE)
    exactpblp.save(result, name, compact=True)
    assert exactpblp.load(name) == result
    assert exactpblp.verify(name, DENSE).endswith("about the given problem.")
    assert check.main([name]) == 0


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_as_shells_save_it(encoding):
    Path("r").write_bytes(TEXT.replace("\n", "\r\n").encode(encoding))
    assert check.main(["r"]) == 0
    assert exactpblp.load("r") == answer(DENSE)


def test_as_another_program_may_write_it():
    Path("r").write_text("".join(json.dumps(line) + "\n" for line in LINES) + "\n\n")
    assert check.main(["r"]) == 0
    assert exactpblp.load("r") == answer(DENSE)


def test_assess_and_score_read_it():
    plan = exactpblp.solve_lp(PLAIN, weights=[1, 1])
    exactpblp.save(plan, "plan", compact=True)
    assert exactpblp.assess(PLAIN, "plan") == exactpblp.assess(PLAIN, plan.x)
    exactpblp.save(exactpblp.nondominated(WHOLE), "set", compact=True)
    Path("claimed.csv").write_text("0,3\n")
    assert command("score", "set", "claimed.csv").exit_code == 0


def test_the_checker_needs_nothing_but_python():
    shutil.copy(check.__file__, "copy_of_checker.py")
    Path("r.gz").write_bytes(gzip.compress(TEXT.encode()))
    bare = [sys.executable, "-I", "-S", "-O", "copy_of_checker.py", "r.gz"]
    assert subprocess.run(bare, capture_output=True, text=True).stdout.startswith("Verified")


def test_the_commands():
    exactpblp.write(DENSE, "p.pblp")
    assert command("solve", "p.pblp", "--certificate", "--compact", "-o", "c.json").exit_code == 0
    command("solve", "p.pblp", "--certificate", "-o", "plain.json")
    assert check.is_compact(Path("c.json").read_text())
    assert command("verify", "c.json").stdout == command("verify", "plain.json").stdout
    assert command("plot", "c.json", "-o", "p.svg").exit_code == 0
    command("convert", "c.json", "-o", "converted.json")
    assert Path("converted.json").read_bytes() == Path("plain.json").read_bytes()
    command("convert", "plain.json", "--compact", "-o", "again.json")
    assert command("verify", "again.json").exit_code == 0
    piped = command("solve", "p.pblp", "--certificate", "--compact").stdout
    assert command("verify", "-", input=piped).exit_code == 0
    command("solve", "p.pblp", "--compact", "--into", "batch")
    assert check.is_compact(Path("batch/p.json").read_text())

    images = [(*s.base, s.slope[0]) for s in exactpblp.load("c.json").solutions]
    Path("claimed.csv").write_text("".join(",".join(map(str, y)) + "\n" for y in images))
    assert command("compare", "c.json", "claimed.csv", "--compact", "-o", "found").exit_code == 0
    assert check.is_compact(Path("found").read_text())
    assert exactpblp.load("found").agrees


def test_a_large_plain_result_says_once_that_there_is_a_compact_form(monkeypatch):
    exactpblp.write(DENSE, "p.pblp")
    assert "--compact" not in command("solve", "p.pblp", "-o", "r").stderr
    monkeypatch.setattr(outputs, "LARGE", 1000)
    assert command("solve", "p.pblp", "-o", "r").stderr.count("--compact") == 1
    assert command("solve", "p.pblp", "-o", "r", "--compact").stderr == ""


# Memory.


def test_writing_holds_one_x_at_a_time():
    result = answer(exactpblp.generate("dense", seed=1, rows=30, columns=60, case=2))
    assert result.fingerprint
    exactpblp.save(answer(DENSE), "r")  # The imports are not to count.
    tracemalloc.start()
    try:
        exactpblp.save(result, "r")
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert peak < Path("r").stat().st_size / 2


@pytest.mark.parametrize("source", ["solved", "loaded"])
def test_a_lazy_certificate_is_plain_json_data_to_a_program(source):
    def make():
        return answer(DENSE) if source == "solved" else exactpblp.load(io.StringIO(TEXT))

    plain = json.loads(exactpblp.to_json(make()))["certificate"]
    copies = [dict, copy.copy, copy.deepcopy, lambda c: c.copy(), lambda c: c | {}, lambda c: {**c}]
    copies += [lambda c: dict(c.items()), lambda c: pickle.loads(pickle.dumps(c)), lambda c: c]
    for copy_of in copies:
        assert json.dumps(copy_of(make().certificate)) == json.dumps(plain)
    assert make().certificate == plain
    assert plain == make().certificate
    assert make().certificate != plain | {"envelopes": []}

    result = make()
    vertices = result.certificate["envelopes"][0]["vertices"]
    assert '"vertex"' in compact_text(result)
    del vertices[-1]
    with pytest.raises(VerificationError):
        exactpblp.verify(io.StringIO(compact_text(result)))


# Damage and forgeries.


def text_of(lines):
    return "".join(json.dumps(line, separators=(",", ":")) + "\n" for line in lines)


def outcomes(text, capsys):
    """Return the exit status and the message, which the command and the checker must share."""
    Path("r").write_text(text)
    status, run = check.main(["r"]), command("verify", "r")
    message = capsys.readouterr().err
    assert run.exit_code == status
    assert message.partition(": ")[2] in run.stderr
    return status, message


def test_a_line_that_is_missing_repeated_or_cut_short(capsys):
    lines = TEXT.splitlines(keepends=True)
    for i in [*range(1, len(lines), 7), len(lines) - 1]:
        before, line, after = "".join(lines[:i]), lines[i], "".join(lines[i + 1 :])
        for text, causes in (
            (before + after, ("is missing", "cut short")),
            (before + line + line + after, ("is repeated", "has ended")),
            (before + line[:-2] + "\n" + after, ("cut short",)),
            (before + line[:-2], ("cut short",)),
            (before, ("cut short",)),
        ):
            status, message = outcomes(text, capsys)
            assert status == 2
            assert any(cause in message for cause in causes)


def first(word):
    return next(i for i, line in enumerate(LINES) if i and line[1] == word)


def with_line(i, *items):
    return text_of([*LINES[:i], [i + 1, *items], *LINES[i + 1 :]])


def test_each_basis_is_multiplied_out(capsys):
    """Every basis in turn is replaced by the basis of the slacks, whose x and duals are zero."""
    model, count = first("model") + 1, 0
    for i, line in enumerate(LINES[1:], 1):
        if line[1] == "basis" and line[2:] != [model, [], [], []]:
            status, message = outcomes(with_line(i, "basis", model, [], [], []), capsys)
            assert (status, "not proven" in message) == (1, True)
            count += 1
    assert count > 5


def test_a_singular_basis(capsys):
    problem = exactpblp.parse("max x + 0 y st r: x <= 3\n s: x + y <= 5 end")
    lines = [json.loads(line) for line in compact_text(answer(problem)).splitlines()]
    i = next(i for i, line in enumerate(lines) if i and line[1] == "basis")
    for changes, cause in (
        ([[1], [2], []], "the basis is singular"),
        ([[0], [], []], "a B for each constraint"),
        ([[], [], [0]], "upper bound that is infinite"),
    ):
        lines[i][3:] = changes
        status, message = outcomes(text_of(lines), capsys)
        assert (status, cause in message) == (1, True)
        with pytest.raises(InputError, match=cause):
            dict(exactpblp.load("r").x)


@pytest.mark.parametrize("method", ["point", "prices"])
def test_a_wrong_hint_is_caught(method, monkeypatch):
    true = getattr(bases.FileModel, method)

    def wrong(*arguments):
        numerators, denominator = true(*arguments)
        return [p * 10**30 for p in numerators], denominator * 10**30 + 1

    monkeypatch.setattr(bases.FileModel, method, wrong)
    with pytest.raises(VerificationError, match=r"solutions\[\d+\]|envelopes\[0\]"):
        exactpblp.verify(io.StringIO(TEXT))


def test_a_hint_cannot_be_part_of_the_problem():
    data = check.parse(TEXT)
    data["certificate"]["problem"]["constraints"][0]["terms"] = data["solutions"][0]["x"]
    with pytest.raises(check.Rejected, match=r"terms: .* is not an object"):
        check.check(data)


@pytest.mark.parametrize("denominator", [0, -1])
def test_a_hint_needs_a_positive_denominator(denominator, monkeypatch):
    monkeypatch.setattr(bases.FileModel, "point", lambda self, _: ([0] * 9, denominator))
    with pytest.raises(VerificationError, match="denominator"):
        exactpblp.verify(io.StringIO(TEXT))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (TEXT.replace('"version":1}', '"version":2}', 1), "header"),
        (TEXT.replace('"version":1}', '"version":true}', 1), "header"),
        (with_line(3, "numbers", ["f" * 83_050], "1"), "limit of 100000 digits"),
        (with_line(3, "numbers", ["0x1"], "1"), "no hexadecimal number"),
        (with_line(3, "numbers", ["1"], "0"), "must be positive"),
        (with_line(3, "put", "version", 1), "occurs twice"),
        (with_line(3, "put", "a", "#9"), "does not define"),
        (with_line(3, "put", "a", "#a"), "no reference"),
        (with_line(3, "put", "a", json.loads("[" * 101 + "]" * 101)), "limit of 100"),
        (with_line(3, "batch", []), "only a stream"),
        (with_line(3, "jump"), "not known"),
        (with_line(first("basis"), "basis", first("model") + 1, [-1], [], []), "a position"),
        (text_of([LINES[0], *([n, "object", "a"] for n in range(2, 200))]), "limit of 100"),
    ],
    ids=lambda value: value if len(value) < 40 else "",
)
def test_lines_outside_the_format(text, cause, capsys):
    status, message = outcomes(text, capsys)
    assert (status, cause in message) == (2, True)
    with pytest.raises(InputError, match=cause):
        exactpblp.load("r")


def test_references_cannot_make_a_short_file_vast(capsys):
    lines = [LINES[0], [2, "numbers", ["1"] * 10_000, "1"], [3, "put", "a", ["#2"] * 10_000]]
    status, message = outcomes(text_of(lines), capsys)
    assert (status, "past the limit" in message) == (2, True)


def test_the_limit_on_the_size(capsys, monkeypatch):
    monkeypatch.setattr(check, "MAX_BYTES", 2**20)
    status, message = outcomes(TEXT.ljust(2**20 + 1), capsys)
    assert (status, "limit of 1 MiB" in message) == (2, True)


JUNK = [
    None,
    True,
    -1,
    0,
    2,
    10**9,
    0.5,
    "",
    "0",
    "#",
    "#2",
    "#7.0",
    "end",
    "model",
    "stream",
    [],
    {},
]


@effort(3)
@given(st.sampled_from(STORED), st.data())
def test_any_damage_gives_the_true_answer_or_our_own_error(path, data):
    lines = [json.loads(line) for line in path.read_text().splitlines()]
    place, _ = data.draw(st.sampled_from([*places(lines)][1:]))
    line = data.draw(st.integers(1, len(lines)))
    value = data.draw(
        st.sampled_from([*JUNK, line, f"#{line}", f"#{line}.0", f"#{line}.variables"])
    )
    text = text_of(changed(lines, place, value))
    for call in (exactpblp.verify, lambda file: exactpblp.to_json(exactpblp.load(file))):
        try:
            report = call(io.StringIO(text))
        except exactpblp.Error as error:
            report = str(error)
        assert report.replace("\n", "").isprintable()


# Limits, when writing.


@pytest.mark.parametrize("form", [[], ["--compact"]], ids=["plain", "compact"])
def test_a_result_that_no_reader_takes_is_written_with_a_warning(form):
    Path("p.pblp").write_text(f"min\n x + lambda x + 1{'0' * 91_000}e9999\n x\nst\n x >= 1\nend")
    run = command("solve", "p.pblp", "--certificate", "-o", "r.json", *form)
    assert (run.exit_code, run.stderr.count("limit of 100000 digits")) == (0, 1)
    for reader in (["verify", "r.json"], ["plot", "r.json", "-o", "p.svg"]):
        run = command(*reader)
        assert (run.exit_code, "limit of 100000 digits" in run.stderr) == (2, True)
    assert check.main(["r.json"]) == 2


@pytest.mark.parametrize("form", [False, True], ids=["plain", "compact"])
def test_the_longest_number_is_written_without_a_warning(form, recwarn):
    result = exactpblp.solve_lp(exactpblp.parse("max x st x <= 1 end"))
    exactpblp.save(longest := replace(result, value=Fraction(1 - 10**100_000)), "r", compact=form)
    assert not recwarn
    assert exactpblp.load("r") == longest


def test_a_result_past_the_limit_on_the_size_is_written_with_a_warning(monkeypatch):
    monkeypatch.setattr("exactpblp.results.writing.MAX_RESULT_BYTES", 100)
    with pytest.warns(InputWarning, match=r"past the limit .*\(--compact\)"):
        exactpblp.save(answer(exactpblp.read(CASES / "lp/cycling.pblp")), "r")


def test_a_stopped_or_quiet_run_has_no_note_on_size(monkeypatch, tmp_path):
    monkeypatch.setattr(outputs, "LARGE", 10)
    exactpblp.write(exactpblp.example("tie-case2"), path := tmp_path / "tie.pblp")
    assert "--compact" in command("solve", path, "--json").stderr
    assert "--compact" not in command("solve", path, "--json", "--quiet").stderr
    assert "--compact" not in command("solve", path, "--json", "--time-limit", 0).stderr


def test_the_names_of_a_large_model_are_written_once(tmp_path):
    count = 150
    rows = [[1 + (j * k) % 7 for j in range(count)] for k in (1, 2, 3)]
    problem = exactpblp.from_arrays(rows, [[1] * count], row_lower=1, case=2)
    result = exactpblp.solve(problem, certificate=True)
    exactpblp.save(result, path := tmp_path / "result", compact=True)
    assert '"put","variables","#2.names"]' in path.read_text()
    assert exactpblp.to_json(exactpblp.load(path)) == exactpblp.to_json(result)
    assert exactpblp.verify(path, problem).startswith("Verified: optimal")
