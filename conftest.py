from pathlib import Path

import pytest


def pytest_addoption(parser):
    parser.addoption(
        "--reference",
        metavar="FOLDER",
        help="a folder of outside problems with known answers: cases/, bench/ and data/",
    )


@pytest.fixture(scope="session")
def reference(request):
    """The folder of outside problems. A test that needs it skips without it."""
    folder = request.config.getoption("--reference")
    if folder is None:
        pytest.skip("needs outside problems: pass --reference=FOLDER")
    if not Path(folder).is_dir():
        pytest.fail(f"--reference: {folder} is not a folder")
    return Path(folder)
