"""The table of verdicts cites only checks that exist, and leaves none out."""

import re
from pathlib import Path

HERE = Path(__file__).parent
FILES = [*HERE.glob("test_*.py"), HERE.parent / "tests/properties/test_paper_statements.py"]


def test_the_table_and_the_checks_match():
    cited = re.findall(r"`(test_\w+)`", (HERE / "README.md").read_text(encoding="utf-8"))
    checks = [
        name
        for path in FILES
        if path != Path(__file__)
        for name in re.findall(r"^def (test_\w+)", path.read_text(encoding="utf-8"), re.MULTILINE)
    ]
    assert [start for start in cited if not any(c.startswith(start) for c in checks)] == []
    assert [name for name in checks if not name.startswith(tuple(cited))] == []
