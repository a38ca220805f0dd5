"""The commands of docs/errata.md give what the page shows, and its programs are the paper's."""

import re
import shlex
from pathlib import Path

import pytest
from commanding import command
from programs import Data, component, expanded_ell, sum_in_case_2

from exactpblp import read, solve_lp

ROOT = Path(__file__).parent.parent
FOLDER = ROOT / "docs" / "errata"
PAGE = (ROOT / "docs" / "errata.md").read_text("utf-8")
STEPS = re.findall(r"^\$ exactpblp (.*?)\n(.*?)(?=^\$ |^```)", PAGE, re.DOTALL | re.MULTILINE)


@pytest.mark.parametrize(("line", "shown"), STEPS, ids=[line for line, _ in STEPS])
def test_a_command_gives_the_lines_shown(line, shown, monkeypatch):
    monkeypatch.chdir(ROOT)
    run = command(*shlex.split(line))
    assert run.exit_code == 0
    assert shown.strip()
    remaining = iter(run.stdout.splitlines())
    assert [text for text in shown.splitlines() if text not in remaining] == []


def test_each_file_is_run():
    assert set(FOLDER.iterdir()) <= {ROOT / shlex.split(line)[1] for line, _ in STEPS}


@pytest.mark.parametrize("form", ["printed", "corrected"])
def test_the_programs_in_the_files_agree_with_those_of_any_size(form):
    data, image, printed = Data.of(read(FOLDER / "segment.pblp")), (0, 0, 0), form == "printed"
    least, expanded = (
        solve_lp(read(FOLDER / f"{n}-{form}.pblp")) for n in ("component", "expanded")
    )
    assert least.value == 1 - sum_in_case_2(*component(data, image, printed=printed), "max")
    assert expanded_ell(data, image, "lower", printed=printed) == (
        expanded.value or expanded.status
    )
