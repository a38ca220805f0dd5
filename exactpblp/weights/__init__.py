"""Weight set decomposition: the geometry of the envelope, and the loop that proves it."""
