"""QSopt_ex as a contestant.

Its command `esolver` reports hundredths of a second, which is more than most solves take. So we
time the call that it makes, `QSexact_solver`, in the library that comes with it.
"""

import ctypes
import ctypes.util
import tempfile
from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache
from pathlib import Path
from typing import Any

import exactpblp
from exactpblp.exact.rationals import common_denominator, parse_rational
from exactpblp.problem import Affine, Objective, Problem

_ALGORITHMS = {"primal": 1, "dual": 2}
_STATUSES = {1: "optimal", 2: "infeasible", 3: "unbounded"}


def is_installed() -> bool:
    return ctypes.util.find_library("qsopt_ex") is not None


@cache
def _library() -> ctypes.CDLL:
    library = ctypes.CDLL(ctypes.util.find_library("qsopt_ex"))
    library.QSexactStart()
    library.mpq_QSread_prob.restype = ctypes.c_void_p
    return library


@dataclass(frozen=True)
class QSopt:
    problem: Problem
    algorithm: str

    def prepare(self) -> Callable[[], tuple[ctypes.c_void_p, int]]:
        library, path = _library(), Path(tempfile.gettempdir()) / "problem.mps"
        exactpblp.write(replace(self.problem, objectives=(self._objective()[0],)), path)
        lp = ctypes.c_void_p(library.mpq_QSread_prob(bytes(path), b"MPS"))
        if not lp:
            raise ValueError("QSopt_ex cannot read the problem")

        def solve() -> tuple[ctypes.c_void_p, int]:
            status, algorithm = ctypes.c_int(), _ALGORITHMS[self.algorithm]
            library.QSexact_solver(lp, None, None, None, algorithm, ctypes.byref(status))
            return lp, status.value

        return solve

    def summarise(self, result: tuple[ctypes.c_void_p, int]) -> dict[str, Any]:
        lp, status = result
        value = None
        if _STATUSES.get(status) == "optimal":
            value = _value(lp) / self._objective()[1] + self.problem.objectives[0].base.constant
        return {"status": _STATUSES.get(status, "unsolved"), "value": value}

    def _objective(self) -> tuple[Objective, int]:
        """Return a multiple of the objective that all MPS readers agree on, and the factor."""
        (f,) = self.problem.objectives
        factor = f.sign * common_denominator(a for _, a in f.base.terms)[1]
        if all(10**20 % a.denominator == 0 for _, a in f.base.terms):
            factor = f.sign  # Decimals can be written as they are.
        return Objective(f.name, Affine(tuple((j, a * factor) for j, a in f.base.terms))), factor


def _value(lp: ctypes.c_void_p) -> Fraction:
    library, number = _library(), ctypes.create_string_buffer(64)  # Room for GMP's mpq_t.
    library["__gmpq_init"](number)
    library.mpq_QSget_objval(lp, number)
    as_text = library["__gmpq_get_str"]
    as_text.restype = ctypes.c_char_p
    return parse_rational(as_text(None, 10, number).decode())
