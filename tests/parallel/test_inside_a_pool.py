"""A worker of multiprocessing.Pool may not start processes of its own."""

import subprocess
import sys

import exactpblp

SCRIPT = """
import multiprocessing, exactpblp

def fingerprint(name):
    return exactpblp.solve(exactpblp.example(name), jobs=2).fingerprint

if __name__ == "__main__":
    with multiprocessing.Pool(1) as pool:
        print(*pool.map(fingerprint, ["tie-case2"]))
"""


def test_it_solves_alone_and_warns(tmp_path):
    (script := tmp_path / "script.py").write_text(SCRIPT)
    done = subprocess.run([sys.executable, script], capture_output=True, text=True)
    assert done.stdout.strip() == exactpblp.solve(exactpblp.example("tie-case2")).fingerprint
    assert "multiprocessing.Pool, cannot start workers: this one solves alone" in done.stderr
