"""The functions with which problems and results show themselves.

The code that writes them lies in layers above `Problem` and `Result`, which may not import it. So
they call these names, and `exactpblp/__init__.py` supplies the functions.
"""

from collections.abc import Callable
from typing import Any

problem_text: Callable[[Any], str]
"""For `print(problem)`."""

result_html: Callable[[Any], str | None]
"""For Jupyter. None makes it show the text."""
