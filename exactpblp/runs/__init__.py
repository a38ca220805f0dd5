"""Long runs: time limits, progress, checkpoints, and work on several processes or machines."""
