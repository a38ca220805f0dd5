"""Running parts of a decomposition, or whole problems, on the workers of an executor."""
