import json
import shutil
import subprocess
from pathlib import Path

import pytest
from hints import hints_or_fault

HERE = Path(__file__).parent


@pytest.fixture(scope="session")
def verify():
    """Run the command on a file. The first run builds the checker."""
    if shutil.which("coqc") is None:
        pytest.skip("needs Coq: see proofs/coq/README.md")

    def run(path):
        return subprocess.run([HERE / "verify", path], capture_output=True, encoding="utf-8")

    first = run(HERE.parents[1] / "tests/samples/solve-optimal.json")
    assert first.returncode == 0, first.stderr
    return run


@pytest.fixture(scope="session")
def run_checker(verify, tmp_path_factory):
    """Check JSON data as the command does, but without starting Python again for the hints."""
    path = tmp_path_factory.mktemp("coq") / "result.json"

    def run(data, hints=None):
        path.write_text(content := json.dumps(data))
        hints = json.dumps(hints_or_fault(content) if hints is None else hints)
        command = [HERE / "build/checker", path]
        return subprocess.run(command, input=hints, capture_output=True, encoding="utf-8")

    return run
