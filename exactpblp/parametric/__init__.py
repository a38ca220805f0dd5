"""Parametric biobjective LPs with D = α·d: the two algorithms of Yuden, Nemesch and Ruzika."""
