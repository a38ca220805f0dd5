"""Results as files for other programs: tables for spreadsheets and LaTeX, and those of Bensolve."""
