"""A run leaves the settings of the process as it found them, and keeps those that suit it."""

import gc
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from exactpblp import example, solve


def settings():
    return gc.get_threshold(), gc.isenabled(), sys.getswitchinterval()


@pytest.fixture(autouse=True)
def executor():
    thresholds, _, interval = settings()
    with ThreadPoolExecutor(1) as pool:
        yield pool
    gc.set_threshold(*thresholds)
    sys.setswitchinterval(interval)


def settings_in_a_run(executor):
    seen = []
    solve(example("golden"), executor=executor, progress=lambda _: seen.append(settings()))
    return seen[-1]


def test_the_defaults_are_changed_and_put_back(executor):
    before = settings()
    thresholds, _, interval = settings_in_a_run(executor)
    assert thresholds[1] > before[0][1]
    assert interval < before[2]
    assert settings() == before


def test_they_are_put_back_after_an_error(executor):
    before = settings()
    with pytest.raises(ZeroDivisionError):
        solve(example("golden"), executor=executor, progress=lambda _: 1 / 0)
    assert settings() == before


@pytest.mark.parametrize("thresholds", [(0, 10, 10), (10**6, 10**6, 10)])
def test_rarer_collection_and_quicker_switching_are_kept(executor, thresholds):
    gc.set_threshold(*thresholds)
    sys.setswitchinterval(1e-4)
    before = settings()
    assert settings_in_a_run(executor) == before == settings()


def test_no_threshold_is_lowered(executor):
    gc.set_threshold(10**6, 10, 10)
    assert settings_in_a_run(executor)[0][0] == 10**6
    assert gc.get_threshold() == (10**6, 10, 10)


def test_the_switch_interval_is_not_rounded_down(executor):
    for microseconds in range(7000, 7010):
        sys.setswitchinterval((microseconds + 0.5) / 10**6)
        before = settings()
        settings_in_a_run(executor)
        assert settings() == before
