"""Auditing another solver's output against the exact answer."""
