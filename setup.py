"""The compiled kernel. It is optional: without a C compiler the install goes on without it."""

import sys
from pathlib import Path

from setuptools import Extension, setup

KERNEL = Path("exactpblp/kernel")

setup(
    ext_modules=[
        Extension(
            "exactpblp.kernel._native",
            sources=sorted(path.as_posix() for path in KERNEL.glob("*.c")),
            depends=sorted(path.as_posix() for path in KERNEL.glob("*.h")),
            extra_compile_args=["/std:c11"] if sys.platform == "win32" else ["-fvisibility=hidden"],
            optional=True,
        )
    ]
)
