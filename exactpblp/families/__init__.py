"""Seeded families of problems, and data sets of them with certified answers."""
