"""Answers as frozen data in the user's terms, with their text and their JSON. No solver here."""
