"""Results for showing: pictures, tables for LaTeX and spreadsheets, and an interactive page.

`views` lays a result out as a `scene`, which `svg`, `tikz` and `mpl` each draw. Exact numbers
become floats only as positions, once they are scaled to the picture.
"""

from .exports import table, to_frame
from .output import plot

__all__ = ["plot", "table", "to_frame"]
