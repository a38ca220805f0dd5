"""An exact solver for parametric biobjective linear programs.

>>> import exactpblp
>>> result = exactpblp.solve(exactpblp.example("tie-case2"))
>>> [b.value for b in result.breakpoints]
[Fraction(1, 1), Fraction(5, 1)]

The names below are the public API. Each is imported on first use, which keeps start-up short.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .api import decompose as decompose
    from .api import parameter_interval as parameter_interval
    from .api import solve as solve
    from .api import solve_lp as solve_lp
    from .audit import Comparison as Comparison
    from .audit import compare as compare
    from .errors import Error as Error
    from .errors import InputError as InputError
    from .errors import InputWarning as InputWarning
    from .errors import Interrupted as Interrupted
    from .errors import VerificationError as VerificationError
    from .errors import WorkerError as WorkerError
    from .families import generate as generate
    from .formats import example as example
    from .formats import parse as parse
    from .formats import read as read
    from .formats import write as write
    from .models import from_arrays as from_arrays
    from .models import from_pulp as from_pulp
    from .models import from_pyomo as from_pyomo
    from .models import from_sympy as from_sympy
    from .models import to_sympy as to_sympy
    from .problem import Problem as Problem
    from .quadratic import Quadratic as Quadratic
    from .report import plot as plot
    from .report import table as table
    from .results.answers import DecompositionResult as DecompositionResult
    from .results.answers import LPResult as LPResult
    from .results.answers import ParametricResult as ParametricResult
    from .results.bensolve import save_primal_image as save_primal_image
    from .results.encoding import to_json as to_json
    from .results.parts import Belongs as Belongs
    from .results.parts import Breakpoint as Breakpoint
    from .results.parts import Component as Component
    from .results.parts import Piece as Piece
    from .results.parts import Progress as Progress
    from .results.parts import Solution as Solution
    from .results.parts import Status as Status
    from .results.storage import load as load
    from .results.storage import save as save
    from .verification import verify as verify

__version__ = "0.1.0"

_EXPORTS = {
    "api": ["decompose", "parameter_interval", "solve", "solve_lp"],
    "audit": ["Comparison", "compare"],
    "errors": [
        "Error",
        "InputError",
        "InputWarning",
        "Interrupted",
        "VerificationError",
        "WorkerError",
    ],
    "families": ["generate"],
    "formats": ["example", "parse", "read", "write"],
    "models": ["from_arrays", "from_pulp", "from_pyomo", "from_sympy", "to_sympy"],
    "problem": ["Problem"],
    "quadratic": ["Quadratic"],
    "report": ["plot", "table"],
    "results.answers": ["DecompositionResult", "LPResult", "ParametricResult"],
    "results.bensolve": ["save_primal_image"],
    "results.encoding": ["to_json"],
    "results.parts": [
        "Belongs",
        "Breakpoint",
        "Component",
        "Piece",
        "Progress",
        "Solution",
        "Status",
    ],
    "results.storage": ["load", "save"],
    "verification": ["verify"],
}

if not TYPE_CHECKING:  # Or a type checker would accept any misspelt name.
    _HOMES = {name: module for module, names in _EXPORTS.items() for name in names}
    __all__ = sorted(_HOMES)

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f".{_HOMES[name]}", __name__), name)

    def __dir__() -> list[str]:
        return __all__
