"""Results as figures, and as an interactive page.

Each view has a module that draws it on a panel. `views` puts the panels together as a `scene` of
plain shapes, which `svg`, `tikz` and `mpl` each write out. An exact number becomes a float only
after it has been scaled to a position in the picture.
"""
