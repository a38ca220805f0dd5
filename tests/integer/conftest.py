import pytest

from exactpblp import kernel
from exactpblp.backends.integer import oracle


@pytest.fixture(params=["kernel", "highs", "rational"])
def engine(request, monkeypatch):
    """The arithmetic to ask for, with the named source of duals as the first that is tried."""
    if request.param == "kernel" and not kernel.is_built():
        pytest.skip("the kernel is not built")
    if request.param == "highs":
        monkeypatch.setattr(oracle, "MOST_ROWS", 0)
    return "rational" if request.param == "rational" else "hybrid"
