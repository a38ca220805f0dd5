"""What the kernel asks of its compiler and of Python, and its use by several threads."""

import shutil
import subprocess
import sys
import sysconfig
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from exactpblp import generate, kernel
from exactpblp.backends.linear import LinearBackend
from exactpblp.deadline import Deadline
from exactpblp.oracle import optimum
from exactpblp.parametric.reduction import Reduction

PROOF = Path(kernel.__file__).with_name("proof.c")


@pytest.mark.skipif(not (shutil.which("cc") and PROOF.exists()), reason="needs cc and the source")
@pytest.mark.parametrize("flag", ["-ffast-math", "-ffinite-math-only", "-D_M_FP_FAST"])
def test_inexact_floating_point_is_refused(flag):
    """MSVC defines _M_FP_FAST for /fp:fast."""
    arguments = ["cc", "-E", flag, "-I", sysconfig.get_path("include"), PROOF]
    done = subprocess.run(arguments, capture_output=True, text=True)
    assert done.returncode
    assert "need IEEE arithmetic" in done.stderr


def test_the_import_warns_of_nothing(needs_kernel):
    """Free-threaded Python warns of a module that does not say whether it needs the GIL."""
    code = "import exactpblp.kernel._native"
    done = subprocess.run([sys.executable, "-W", "error", "-c", code], capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")


def test_threads_may_share_a_kernel(needs_kernel):
    def value(weight):
        point, _ = optimum(backend.oracle, weight, Deadline())
        return sum(w * y for w, y in zip(weight, point.image(problem), strict=True))

    problem = Reduction(generate("dense", seed=1, rows=20, columns=40, case=2)).lifted
    backend = LinearBackend(problem, "hybrid")
    weights = [(1 + i % 7, 1 + i % 5, 1 + i % 11) for i in range(100)]
    expected = [*map(value, weights)]
    with ThreadPoolExecutor(4) as threads:
        assert [*threads.map(value, weights)] == expected
