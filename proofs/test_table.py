"""Each verdict of the table is the one that its evidence supports, and no evidence is left out."""

import re
from pathlib import Path

import pytest
from lemmas import all_lemmas
from lemmas.sources import NOTATION

HERE = Path(__file__).parent
README = (HERE / "README.md").read_text("utf-8")
LEMMAS = all_lemmas()

PROVING = ["test_identities.py", "test_quantified.py", "test_general.py", "test_figures.py"]
REFUTING = ["test_corrections.py"]
TESTING = [
    "test_interval_programs.py",
    "test_enumeration.py",
    "../tests/properties/test_paper_statements.py",
]
MACHINERY = ["test_errata.py", "test_lemmas.py", "test_logic.py", "test_table.py"]
FILE_OF = {
    name: file
    for file in PROVING + REFUTING + TESTING
    for name in re.findall(r"^def (test_\w+)", (HERE / file).read_text("utf-8"), re.MULTILINE)
    if not name.startswith(("test_a_fault", "test_too_few"))
}


def rows_under(heading):
    tables = re.findall(rf"^\| {heading} \|.*\n.*\n((?:\|.*\n)+)", README, re.MULTILINE)
    return [line[2:-2].split(" | ") for table in tables for line in table.splitlines()]


ROWS = rows_under("statement")


def cited(evidence):
    """Return the lemmas and the tests. A test is cited by the start of its name."""
    lemmas, tests = set(), set()
    for name in re.findall(r"`(\w+)`", evidence):
        if name.startswith("test_"):
            matches = {test for test in FILE_OF if test.startswith(name)}
            assert matches, name
            tests |= matches
        else:
            lemmas.add(LEMMAS[name])
    return lemmas, tests


def chain_of(lemmas):
    return set().union(*(lemma.chain for lemma in lemmas))


def results_behind(lemmas):
    return set().union(*(lemma.proof.assumptions for lemma in chain_of(lemmas))) - {NOTATION}


@pytest.mark.parametrize("row", ROWS, ids=[row[0][:40] for row in ROWS])
def test_a_verdict_matches_its_evidence(row):
    _, verdict, evidence = row
    lemmas, tests = cited(evidence)
    files = {FILE_OF[test] for test in tests}
    if results := results_behind(lemmas):
        assert verdict == "proved from " + "; ".join(sorted(results, key=str.lower))
    elif files & set(REFUTING):
        anchor = re.fullmatch(r"\[refuted\]\(\.\./docs/errata\.md#(.+)\)", verdict)[1]
        headings = re.findall("^## (.*)", (HERE.parent / "docs/errata.md").read_text("utf-8"), re.M)
        assert anchor in [heading.lower().replace(" ", "-") for heading in headings]
    elif lemmas or files & set(PROVING):
        assert verdict == "proved"
    else:
        assert tests
        assert re.fullmatch("only tested: .+", verdict)


def test_all_evidence_is_in_the_table():
    lemmas, tests = cited(" ".join(evidence for *_, evidence in ROWS))
    assert {lemma.name for lemma in chain_of(lemmas)} == set(LEMMAS)
    assert tests == set(FILE_OF)
    assert {path.name for path in HERE.glob("test_*.py")} <= {*FILE_OF.values(), *MACHINERY}


def test_the_classical_results_are_all_listed():
    assert {name for name, _ in rows_under("result")} == results_behind(LEMMAS.values())
