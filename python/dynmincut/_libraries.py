"""Other libraries, which are never imported before they are needed."""

from __future__ import annotations

import importlib
import sys
from typing import Any


def is_instance(thing: object, module: str, *names: str) -> bool:
    """Imports nothing: if one of a library's objects is at hand, the library is loaded already."""
    loaded = sys.modules.get(module)
    return any(isinstance(thing, getattr(loaded, name, ())) for name in names)


def import_reader(module: str, what: str) -> Any:
    """Imports a module of the `formats` extra, which `what` is read by."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        package = module.partition(".")[0]
        raise ImportError(
            f"reading {what} needs {package}: pip install {package}, "
            "or install dynmincut with its 'formats' extra"
        ) from error
