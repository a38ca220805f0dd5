"""Figures and results in a real Jupyter kernel."""

import base64
import os
from pathlib import Path

from nbclient import NotebookClient
from nbformat.v4 import new_code_cell, new_notebook

import exactpblp

CELLS = [
    "import exactpblp; result = exactpblp.solve(exactpblp.example('tie-case2'))",
    "exactpblp.plot(result)",
    "result",
    "import matplotlib.pyplot as plt; plt.close(plt.figure())",
    "exactpblp.plot(result, view='plane')",
]


def test_a_figure_shows_once_in_a_fresh_notebook_and_after_pyplot(tmp_path, monkeypatch):
    # Settings of the user's own Jupyter, or another "python3" kernel, must not take part.
    for name in "IPYTHONDIR", "JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR":
        monkeypatch.setenv(name, str(tmp_path))
    monkeypatch.setenv("PYTHONPATH", str(Path(exactpblp.__file__).parent.parent), os.pathsep)
    notebook = new_notebook(cells=[*map(new_code_cell, CELLS)])
    NotebookClient(notebook, kernel_name="python3", startup_timeout=300).execute()
    _, [fresh], [result], _, [later] = (
        [output.data for output in cell.outputs if "data" in output] for cell in notebook.cells
    )
    for figure in fresh, later:
        assert base64.b64decode(figure["image/png"]).startswith(b"\x89PNG")
    assert "<svg" in result["text/html"]
