"""Chains of lemmas for problems of any size."""

import importlib
import pkgutil

from logic import LEMMAS


def all_lemmas():
    for module in pkgutil.walk_packages(__path__, f"{__name__}."):
        importlib.import_module(module.name)
    return LEMMAS
