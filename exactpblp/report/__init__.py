"""Results for showing: pictures, tables for LaTeX and spreadsheets, and an interactive page.

`views` lays a result out as a `scene`, which `svg`, `tikz` and `mpl` each draw. Exact numbers
become floats only as positions, once they are scaled to the picture.
"""

from .output import plot, table

__all__ = ["plot", "table"]
