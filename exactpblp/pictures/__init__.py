"""Results as figures, and as an interactive page.

Each view has a module that draws it on a panel. `views` puts the panels together as a `scene` of
plain shapes, which `svg`, `tikz` and `mpl` each write out. Exact numbers become floats only as
positions, once they are scaled to the picture.
"""
