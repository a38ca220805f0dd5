"""Tables of text, as spreadsheets and scripts save them: their rows, and their numbers."""
