"""Oracles, and the backends that tie them to a problem as its author stated it."""
