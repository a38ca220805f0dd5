"""What the options `relax` and `snap` do to a problem, whether it comes from a file or a model."""
