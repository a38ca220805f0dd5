"""Small files as people bring them, each run through the command line."""

import json
from pathlib import Path

import pytest
from click.testing import CliRunner

from exactpblp.cli import commands

SAMPLES = Path(__file__).parent / "samples"


def run(command, name, *options):
    return CliRunner().invoke(commands, [command, str(SAMPLES / name), "--json", *options])


@pytest.mark.parametrize(
    "arguments",
    [
        ["latex-align.tex"],
        ["latex-symbols.pblp"],
        ["named-objectives.pblp"],
        ["tuple-of-objectives.pblp"],
        ["theta.pblp", "--parameter", "θ"],
        ["theta.pblp", "--parameter", "theta"],
    ],
    ids=" ".join,
)
def test_spellings_of_the_four_components(arguments):
    result = json.loads(run("solve", *arguments).stdout)
    assert [point["value"] for point in result["breakpoints"]] == ["1", "7/3", "3"]


def test_another_parameter_is_offered():
    outcome = run("solve", "theta.pblp")
    assert outcome.exit_code == 2
    assert "--parameter θ" in outcome.stderr


@pytest.mark.parametrize(
    ("name", "spellings"),
    [
        ("slip-letter-case.pblp", ["Coal", "coal"]),
        ("slip-underscore.pblp", ["x1", "x_1"]),
        ("slip-index.pblp", ["x_i", "x_1"]),
    ],
)
def test_slips(name, spellings):
    outcome = run("solve", name)
    assert outcome.exit_code == 0
    assert all(repr(spelling) in outcome.stderr for spelling in spellings)


@pytest.mark.parametrize(
    ("name", "value", "x", "warning"),
    [
        ("upper-then-free.lp", "-100", {}, "'a' is declared free after a bound"),
        ("names-with-hyphens.lp", "9", {"x-1": "1", "x-2": "3"}, ""),
        ("names-with-leading-digits.lp", "5", {"1st": "1", "2nd": "4"}, ""),
        ("year-names.lp", "5", {"2030_wind": "1", "2040_wind": "4"}, ""),
        ("column-only-in-bounds.mps", "6", {"p": "3"}, "'spare' is not in COLUMNS"),
        ("constant-in-a-comment.lp", "8", {"x": "4"}, "constant 100 is not counted"),
    ],
)
def test_files_of_other_programs(name, value, x, warning):
    outcome = run("lp", name)
    result = json.loads(outcome.stdout)
    assert result["value"] == value
    assert result["x"].items() >= x.items()
    assert warning in outcome.stderr if warning else not outcome.stderr


def test_a_label_with_a_hyphen():
    outcome = CliRunner().invoke(commands, ["decompose", str(SAMPLES / "label-with-hyphen.lp")])
    assert outcome.exit_code == 0
    assert "land-use" in outcome.stdout
