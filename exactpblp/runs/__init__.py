"""What surrounds a solve: its settings, time limit, progress and checkpoint."""
