"""An exact solver for parametric biobjective linear programs."""
