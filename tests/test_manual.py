"""The commands, examples and pictures of the manual's pages, run as a reader would."""

import doctest
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from commanding import command

from exactpblp import compare, read
from exactpblp.cli import commands

ROOT = Path(__file__).parent.parent
DOCS = ROOT / "docs"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(ROOT / "exactpblp" / "examples", "exactpblp/examples")


def text_of(path):
    return Path(path).read_text("utf-8")


def blocks(text, language):
    return re.findall(f"```{language}\n(.*?)```", text, re.DOTALL)


def output_of(line, input=None):
    program, *arguments = shlex.split(line)
    if program == "cat":
        return text_of(*arguments)
    run = command(*arguments, input=input)
    assert run.exit_code == run.stdout.startswith("Differs"), run.stderr
    return run.stdout


@pytest.mark.parametrize(
    "page",
    [
        "tutorial",
        "plans",
        "generating",
        "comparing",
        "scoring",
        "pictures",
        "integer",
        "nondominated",
        "right-side",
    ],
)
def test_a_page_shows_what_its_commands_give(page):
    text = text_of(DOCS / f"{page}.md")
    shutil.copy(ROOT / "tests" / "audit" / "transport_img_p.sol", ".")
    for name, content in re.findall(r"as\s`(\S+)`:\n\n```\w+\n(.*?)```", text, re.DOTALL):
        Path(name).write_text(content, "utf-8")
    _, *steps = re.split(r"^\$ ", "".join(blocks(text, "console")), flags=re.MULTILINE)
    assert steps
    for line, _, shown in (step.partition("\n") for step in steps):
        assert output_of(line) == shown, line
    for picture in re.findall(r"!\[.*\]\((.*)\)", text):
        assert text_of(picture) == text_of(DOCS / picture), f"make {picture} again"
    assert not doctest.testfile(str(DOCS / f"{page}.md"), False, encoding="utf-8").failed


def test_the_examples_of_large_answers():
    assert not doctest.testfile(str(DOCS / "large-answers.md"), False, encoding="utf-8").failed


def test_the_readme_s_picture_comes_from_its_command():
    [line] = [block for block in blocks(text_of(ROOT / "README.md"), "sh") if " plot " in block]
    solving, plotting = line.split("|")
    Path("docs").mkdir()
    output_of(plotting, input=output_of(solving))
    assert text_of("docs/tie.svg") == text_of(DOCS / "tie.svg")


def test_the_script_of_the_audit_runs_bensolve():
    pytest.importorskip("benpy", reason='needs benpy: pip install ".[bench]"')
    output_of("exactpblp generate transportation --seed 2 -o transport.vlp")
    script = blocks(text_of(DOCS / "comparing.md"), "python")[0]
    # Without -P, the folder with the copied examples would hide the package.
    subprocess.run([sys.executable, "-P", "-c", script], check=True, capture_output=True)
    # How many points it repeats depends on the machine's rounding.
    assert compare(read("transport.vlp"), "transport_img_p.sol").matched == 145


def test_the_usage_page_names_every_command_and_option():
    text = text_of(DOCS / "usage.md")
    every = [commands, *commands.commands.values()]
    options = {name for c in every for p in c.params for name in p.opts if name.startswith("--")}
    assert {*re.findall(r"--[a-z][a-z-]*", text)} == options | {"--help"}
    assert [name for name in commands.commands if f"`exactpblp {name} " not in text] == []


def anchors(page):
    headings = re.findall(r"^#+ (.*)", text_of(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_every_link_between_pages_leads_somewhere():
    broken = []
    for page in [*ROOT.glob("*.md"), *DOCS.glob("*.md"), *ROOT.glob("proofs/**/README.md")]:
        prose = re.sub(r"```.*?```|`[^`\n]*`", "", text_of(page), flags=re.DOTALL)
        for path, anchor in re.findall(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", prose):
            target = page.parent / path if path else page
            if not target.exists() or (anchor and anchor not in anchors(target)):
                broken.append(f"{page.name}: {path}#{anchor}")
    assert broken == []
