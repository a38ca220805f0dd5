"""An exact solver for parametric biobjective linear programs.

>>> import exactpblp
>>> result = exactpblp.solve(exactpblp.example("tie-case2"))
>>> [b.value for b in result.breakpoints]
[Fraction(1, 1), Fraction(5, 1)]

The public names are listed in `__init__.pyi`. Each is imported on first use, which keeps start-up
short.
"""

import lazy_loader

__version__ = "0.3.0"

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
