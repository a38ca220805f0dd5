import signal
import sys
from random import Random

import pytest
from highspy.highs import HighsCallbackEvent
from substitution import NEVER, random_program

from exactpblp.simplex.highs import HighsProposer


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_what_the_callers_own_signal_handler_raises_is_not_lost(number, monkeypatch):
    def leave(*_):
        sys.exit(7)

    monkeypatch.setattr(HighsCallbackEvent, "interrupt", lambda *_: signal.raise_signal(number))
    proposer = HighsProposer(random_program(Random(1), 10, 20, feasible=True))
    before = signal.signal(number, leave)
    try:
        with pytest.raises(SystemExit, match="7"):
            proposer.propose((1, 1, 1), None, NEVER)
        assert signal.getsignal(number) is leave
    finally:
        signal.signal(number, before)
