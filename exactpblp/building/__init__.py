"""What the readers of files and of models share in building a `Problem`."""
