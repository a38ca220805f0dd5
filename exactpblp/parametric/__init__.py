"""Parametric LPs: the two algorithms of Yuden, Nemesch and Ruzika for D = α·d, and general D.

Each method turns a weight set into candidates, and `sweep` turns those into the answer.
"""
