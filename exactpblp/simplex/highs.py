"""Bases proposed by HiGHS."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType

import highspy
import numpy as np
from highspy.highs import HighsCallback, HighsCallbackEvent

from ..deadline import Deadline
from ..exact.rationals import Weight
from .approximation import Approximation
from .basis import Basis
from .primal import Advice
from .program import Program

_Status = highspy.HighsBasisStatus
_OPTIONS: dict[str, bool | int | float | str] = {
    "output_flag": False,
    "solver": "simplex",
    # Presolve leaves no basis when it finds a problem infeasible or unbounded.
    "presolve": "off",
    "primal_feasibility_tolerance": 1e-9,
    "dual_feasibility_tolerance": 1e-9,
}
_PRIMAL_SIMPLEX = 4
_SIGNALS = [s for s in signal.Signals if s.name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGALRM")]


def run(highs: highspy.Highs, callback: HighsCallback, deadline: Deadline) -> None:
    """Run HiGHS until it ends, the deadline passes, or a signal's handler raises, as for Ctrl-C."""

    def look_at_clock(event: HighsCallbackEvent) -> None:
        event.interrupt(bool(raised) or deadline.remaining <= 0)

    callback.subscribe(look_at_clock)
    try:
        with _exceptions_of_signals_deferred() as raised:
            highs.run()
    finally:
        callback.unsubscribe(look_at_clock)
    deadline.check()


@contextmanager
def _exceptions_of_signals_deferred() -> Iterator[list[BaseException]]:
    """Python handles signals in the callbacks of HiGHS, which discards whatever those raise."""
    ours = threading.current_thread() is threading.main_thread()
    handlers = {s: handler for s in _SIGNALS if ours and callable(handler := signal.getsignal(s))}
    raised: list[BaseException] = []

    def handle(number: int, frame: FrameType | None) -> None:
        try:
            handlers[signal.Signals(number)](number, frame)
        except BaseException as error:
            raised.append(error)

    try:
        for number in handlers:
            signal.signal(number, handle)
        yield raised
    finally:
        for number, handler in handlers.items():
            if signal.getsignal(number) is handle:  # A handler may have replaced itself.
                signal.signal(number, handler)
    if raised:
        raise raised[0]


class HighsProposer:
    """Runs HiGHS on one polyhedron, for one weight after another."""

    def __init__(self, program: Program) -> None:
        self._program = program
        approximation = self._approximation = Approximation(program)
        n, m = program.n, program.m
        rows, columns, values = approximation.rows, approximation.columns, approximation.values
        count = int(np.searchsorted(rows, m))
        self._entries = rows[:count], columns[:count], values[:count]
        self._costs = np.zeros((program.q, n))
        self._costs[rows[count:] - m, columns[count:]] = values[count:]

        lp = highspy.HighsLp()
        lp.num_col_, lp.num_row_ = n, m
        lp.col_cost_ = np.zeros(n)
        lp.col_lower_, lp.row_lower_ = np.split(approximation.lower, [n])
        lp.col_upper_, lp.row_upper_ = np.split(approximation.upper, [n])
        lp.a_matrix_.format_ = highspy.MatrixFormat.kRowwise
        lp.a_matrix_.start_ = np.searchsorted(rows, np.arange(m + 1)).tolist()
        lp.a_matrix_.index_ = columns[:count].tolist()
        lp.a_matrix_.value_ = values[:count].tolist()
        self._highs = highspy.Highs()  # type: ignore[no-untyped-call]
        for option, value in _OPTIONS.items():
            self._highs.setOptionValue(option, value)
        # Far more than a solve takes, as a guard against stalls.
        self._highs.setOptionValue("simplex_iteration_limit", 10_000 + 100 * (n + m))
        self._usable = self._highs.passModel(lp) != highspy.HighsStatus.kError
        self._current: Basis | None = None

    def propose(self, weight: Weight, start: Basis | None, deadline: Deadline) -> Basis | None:
        """Return the basis at which HiGHS stops, for whatever reason, if it has one."""
        if not self._usable:
            return None
        highs, n = self._highs, self._program.n
        cost = np.array(self._approximation.weight(weight)) @ self._costs
        highs.changeColsCost(n, np.arange(n, dtype=np.int32), cost)
        if start is not None:
            highs.setOptionValue("simplex_strategy", _PRIMAL_SIMPLEX)
            if start != self._current:
                highs.setBasis(self._to_highs(start))
        self._current = None
        run(highs, highs.cbSimplexInterrupt, deadline)
        if start is not None and highs.getInfo().simplex_iteration_count == 0:
            self._current = start
        else:
            basis = highs.getBasis()
            self._current = self._from_highs(basis) if basis.valid else None
        return self._current

    def advice(self) -> Advice:
        """If the last run ended with a primal or a dual ray, return its size in each variable."""
        highs, n, m = self._highs, self._program.n, self._program.m
        rows, columns, values = self._entries
        status = highs.getModelStatus()
        if status == highspy.HighsModelStatus.kUnbounded:
            x = highs.getPrimalRay()[2]  # type: ignore[attr-defined]
            ray = np.concatenate([x, np.bincount(rows, values * x[columns], m)])
        elif status == highspy.HighsModelStatus.kInfeasible:
            y = highs.getDualRay()[2]  # type: ignore[attr-defined]
            ray = np.concatenate([np.bincount(columns, values * y[rows], n), y])
        else:
            return {}
        return dict(enumerate(abs(ray).tolist()))

    def _to_highs(self, basis: Basis) -> highspy.HighsBasis:
        program, n = self._program, self._program.n
        status = [
            _Status.kLower if lo is not None else _Status.kZero if hi is None else _Status.kUpper
            for lo, hi in zip(program.lower, program.upper, strict=True)
        ]
        for variable in basis.raised:
            status[variable] = _Status.kUpper
        loose = set(range(program.m)).difference(basis.rows)
        for variable in (*basis.columns, *(n + i for i in loose)):
            status[variable] = _Status.kBasic
        result = highspy.HighsBasis()
        result.col_status, result.row_status = status[:n], status[n:]
        result.valid, result.alien = True, False
        return result

    def _from_highs(self, basis: highspy.HighsBasis) -> Basis:
        program, n = self._program, self._program.n
        status = np.array([s.value for s in (*basis.col_status, *basis.row_status)])
        basic = status == _Status.kBasic.value
        at_upper = np.flatnonzero(status == _Status.kUpper.value).tolist()
        return Basis(
            tuple(np.flatnonzero(basic[:n]).tolist()),
            tuple(np.flatnonzero(~basic[n:]).tolist()),
            program.boxed.intersection(at_upper),
        )
