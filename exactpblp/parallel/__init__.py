"""Parts of the weights, and whole problems, on the workers of an executor."""
