"""An install without the compiled kernel, as a process that cannot import it."""

import subprocess
import sys

from exactpblp import generate, solve

SCRIPT = """
import sys
sys.modules["exactpblp.kernel._native"] = None
import exactpblp
from exactpblp.cli import main
from exactpblp.runs import run

run._LONG_RUN = 0
for family in ("energy", "portfolio"):
    problem = exactpblp.generate(family, seed=1, case=2, **{sizes}[family])
    result = exactpblp.solve(problem, certificate=True)
    exactpblp.verify(result)
    print(result.fingerprint)
main()
"""
SIZES = {"energy": {"size": 5}, "portfolio": {"rows": 30, "columns": 5}}


def test_it_gives_the_same_fingerprints_and_says_once_how_to_get_the_kernel():
    command = [sys.executable, "-c", SCRIPT.format(sizes=SIZES), "--version"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    *fingerprints, _, path = done.stdout.splitlines()
    problems = [generate(family, seed=1, case=2, **sizes) for family, sizes in SIZES.items()]
    assert fingerprints == [solve(problem).fingerprint for problem in problems]
    assert path.startswith("It runs without the compiled kernel")
    assert done.stderr.count("\n") == done.stderr.count("install a C compiler") == 1
