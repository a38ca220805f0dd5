"""The theorem of docs/general.md."""
