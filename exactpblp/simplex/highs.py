"""HiGHS's simplex: loading a program into it, running it, and the bases that it proposes.

HiGHS's MIP solver is never used. On rows that mix entries of 1 and 1e-16 it can end the process
with a segmentation fault (highspy 1.16.1), and a proposer must not be able to end a run.
"""

import math
import signal
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from types import FrameType

import highspy
import numpy as np
from highspy.highs import HighsCallbackEvent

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
    # Where presolve is used, its search for parallel columns takes quadratic time on a long row.
    "presolve_rule_off": 1 << 13,
    "dual_feasibility_tolerance": 1e-9,
}
_DUAL_SIMPLEX, _PRIMAL_SIMPLEX = 1, 4
_ROWS_FOR_PRESOLVE = 1000
"""Without presolve, a chain of rows takes a pivot for each row, and each pivot visits every row."""
_SIGNALS = [s for s in signal.Signals if s.name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGALRM")]


def load(approximation: Approximation) -> highspy.Highs | None:
    """Return HiGHS with this polyhedron and no costs, or None if HiGHS refuses the numbers."""
    n, m = approximation.n, approximation.m
    lp = highspy.HighsLp()
    lp.num_col_, lp.num_row_ = n, m
    lp.col_cost_ = np.zeros(n)
    lp.col_lower_, lp.row_lower_ = np.split(approximation.lower, [n])
    lp.col_upper_, lp.row_upper_ = np.split(approximation.upper, [n])
    lp.a_matrix_.format_ = highspy.MatrixFormat.kRowwise
    lp.a_matrix_.start_ = np.searchsorted(approximation.rows, np.arange(m + 1)).tolist()
    lp.a_matrix_.index_ = approximation.columns.tolist()
    lp.a_matrix_.value_ = approximation.values.tolist()
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    for option, value in _OPTIONS.items():
        highs.setOptionValue(option, value)
    return None if highs.passModel(lp) == highspy.HighsStatus.kError else highs


def basis_of(program: Program, statuses: Sequence[highspy.HighsBasisStatus]) -> Basis:
    """Return the basis in which the columns, and then the rows, have these statuses."""
    codes = np.array([*map(int, statuses)])
    basic = codes == _Status.kBasic.value
    at_upper = np.flatnonzero(codes == _Status.kUpper.value).tolist()
    return Basis(
        tuple(np.flatnonzero(basic[: program.n]).tolist()),
        tuple(np.flatnonzero(~basic[program.n :]).tolist()),
        program.boxed.intersection(at_upper),
    )


def _run(highs: highspy.Highs, deadline: Deadline) -> None:
    """Run HiGHS until it ends, the deadline passes, or a signal's handler raises, as for Ctrl-C."""

    def look_at_clock(event: HighsCallbackEvent) -> None:
        event.interrupt(bool(raised) or deadline.remaining <= 0)

    highs.cbSimplexInterrupt.subscribe(look_at_clock)
    try:
        with _exceptions_of_signals_deferred() as raised:
            highs.run()
    finally:
        highs.cbSimplexInterrupt.unsubscribe(look_at_clock)
    deadline.check()


@contextmanager
def _exceptions_of_signals_deferred() -> Iterator[list[BaseException]]:
    """Collect what signal handlers raise during the block, and raise it afterwards.

    Python runs those handlers inside the callbacks of HiGHS, which would discard the exceptions.
    """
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
        self._approximation = Approximation(program)
        self._highs = load(self._approximation)
        if self._highs is not None:
            self._highs.setOptionValue("primal_feasibility_tolerance", 1e-9)
            # Far more pivots than a solve takes, as a guard against stalls.
            most_pivots = 10_000 + 100 * (program.n + program.m)
            self._highs.setOptionValue("simplex_iteration_limit", most_pivots)
        self._current: Basis | None = None

    def propose(self, weight: Weight, start: Basis | None, deadline: Deadline) -> Basis | None:
        """Return the basis at which HiGHS stops, for whatever reason, if it has one."""
        highs, n = self._highs, self._program.n
        if highs is None:
            return None
        highs.changeColsCost(n, np.arange(n, dtype=np.int32), self._approximation.costs(weight))
        if start is not None:
            highs.setOptionValue("simplex_strategy", _PRIMAL_SIMPLEX)
            if start != self._current:
                highs.setBasis(self._to_highs(start))
        self._current = None
        if start is None:
            self._run_afresh(highs, deadline)
        else:
            _run(highs, deadline)
        if start is not None and highs.getInfo().simplex_iteration_count == 0:
            self._current = start
        elif (basis := highs.getBasis()).valid:
            self._current = basis_of(self._program, basis.col_status + basis.row_status)
        return self._current

    def _run_afresh(self, highs: highspy.Highs, deadline: Deadline) -> None:
        """Solve from no basis. A large program is presolved, if that leads to an optimum."""
        highs.clearSolver()
        highs.setOptionValue("simplex_strategy", _DUAL_SIMPLEX)
        if self._program.m >= _ROWS_FOR_PRESOLVE:
            # Presolve calls no callback, so it is given a time limit of its own.
            highs.setOptionValue("presolve", "on")
            highs.setOptionValue("time_limit", highs.getRunTime() + max(0, deadline.remaining))
            try:
                _run(highs, deadline)
            finally:
                highs.setOptionValue("presolve", "off")
                highs.setOptionValue("time_limit", math.inf)
            if highs.getModelStatus() == highspy.HighsModelStatus.kOptimal:
                return
            highs.clearSolver()
        _run(highs, deadline)

    def advice(self) -> Advice:
        """If the last run ended with a primal or a dual ray, return its size in each variable."""
        highs, n, m = self._highs, self._program.n, self._program.m
        if highs is None:
            return {}
        scaled = self._approximation
        rows, columns, values = scaled.rows, scaled.columns, scaled.values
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
