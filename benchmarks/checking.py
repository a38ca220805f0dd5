"""Run the benchmark part `extras` on some folders: python benchmarks/checking.py FOLDER..."""

import subprocess
import sys
from pathlib import Path

if __name__ == "__main__":
    folders = [f"--folder={Path(folder).resolve()}" for folder in sys.argv[1:]]
    command = [sys.executable, "-m", "benchmarks", "extras", "--repeats=1", *folders]
    sys.exit(subprocess.call(command, cwd=Path(__file__).parents[1]))
