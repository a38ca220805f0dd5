"""Problems from Python objects. No library is imported until one of its models is given."""

from .arrays import from_arrays
from .oracles import from_oracle
from .pulp_models import from_pulp
from .pyomo_models import from_pyomo
from .sympy_models import from_sympy
from .sympy_results import to_sympy

__all__ = ["from_arrays", "from_oracle", "from_pulp", "from_pyomo", "from_sympy", "to_sympy"]
