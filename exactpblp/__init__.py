"""An exact solver for parametric biobjective linear programs.

>>> import exactpblp
>>> result = exactpblp.solve(exactpblp.example("tie-case2"))
>>> [b.value for b in result.breakpoints]
[Fraction(1, 1), Fraction(5, 1)]

The public names are listed in `__init__.pyi`. Each is imported on first use, which keeps start-up
short.
"""

from typing import Any as _Any

import lazy_loader

from .io import display as _display

__version__ = "0.1.0"

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)


def _problem_text(problem: _Any) -> str:
    from .formats.printing import as_typed

    return as_typed(problem)


def _result_html(result: _Any) -> str | None:
    from .report.notebook import html

    return html(result)


_display.problem_text, _display.result_html = _problem_text, _result_html
