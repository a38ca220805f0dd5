"""Certificates: writing the proof of an answer, and having the checker judge it."""
