from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

# No verdict may depend on how busy the machine is. Choose with --hypothesis-profile=long.
settings.register_profile(
    "quick",
    max_examples=100,
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.register_profile(
    "long", settings.get_profile("quick"), max_examples=1000, derandomize=False, print_blob=True
)
settings.load_profile("quick")


def pytest_addoption(parser):
    parser.addoption(
        "--reference",
        metavar="FOLDER",
        help="a folder of outside problems with known answers: cases/, bench/ and data/",
    )
    parser.addoption(
        "--whole-bench", action="store_true", help="also solve the slow problems of bench/"
    )


@pytest.fixture(scope="session", autouse=True)
def terminal_width():
    """Abbreviated text fits the terminal, and no test may depend on the one that runs it."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("COLUMNS", "100")
        yield


@pytest.fixture(scope="session")
def reference(request):
    """The folder of outside problems. A test that needs it skips without it."""
    folder = request.config.getoption("--reference")
    if folder is None:
        pytest.skip("needs outside problems: pass --reference=FOLDER")
    if not Path(folder).is_dir():
        pytest.fail(f"--reference: {folder} is not a folder")
    return Path(folder)
