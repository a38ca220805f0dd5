"""Whole nondominated sets, finite or continuous, as something to measure claims against.

In this package every objective is minimised, and the usual order holds.
"""
