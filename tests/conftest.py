"""The kernel, and problems that take a while, for tests that act in the middle of a run."""

import signal

import pytest

import exactpblp
from exactpblp import kernel


@pytest.fixture(scope="session")
def needs_kernel():
    if not kernel.is_built():
        pytest.skip("needs the compiled kernel: install with a C compiler")


@pytest.fixture(scope="module", autouse=True)
def interruptible():
    """A test run that was started in the background ignores Ctrl-C, and so would its commands."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@pytest.fixture(scope="session")
def endless(tmp_path_factory):
    """A file whose solve takes far longer than any test waits."""
    path = tmp_path_factory.mktemp("endless") / "endless.pblp"
    exactpblp.write(exactpblp.generate("sparse", seed=1, rows=150, columns=300, case=2), path)
    return path


@pytest.fixture(scope="session")
def lengthy(tmp_path_factory):
    """A file that takes some seconds in rational arithmetic, and its result."""
    path = tmp_path_factory.mktemp("lengthy") / "lengthy.pblp"
    problem = exactpblp.generate("dense", seed=1, rows=50, columns=100, case=2)
    exactpblp.write(problem, path)
    return path, exactpblp.solve(problem)
