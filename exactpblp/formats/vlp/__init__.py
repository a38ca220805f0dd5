"""The VLP format of Bensolve."""
