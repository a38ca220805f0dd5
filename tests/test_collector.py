"""The command tunes the garbage collector of its own process. The library does not."""

import gc
import subprocess
import sys

import exactpblp

REPORTING = """
import gc
from exactpblp.cli import commands, main

@commands.command()
def threshold():
    print(gc.get_threshold()[0])

main()
"""


def test_the_library_leaves_the_collector_alone():
    def note(_):
        seen.add((gc.isenabled(), gc.get_threshold(), gc.get_freeze_count()))

    seen = set()
    note(None)
    exactpblp.solve(exactpblp.example("tie-case2"), progress=note)
    note(None)
    assert len(seen) == 1


def test_the_command_collects_rarely():
    threshold = subprocess.check_output([sys.executable, "-c", REPORTING, "threshold"])
    assert int(threshold) > 100_000
