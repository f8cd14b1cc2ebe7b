"""Advice in Python's words, and warnings that point at the caller."""

from __future__ import annotations

import sys
import warnings
from collections.abc import Callable, Iterable, Mapping
from types import FrameType
from typing import Any, TypeAlias

from ._core import FormatError

# Puts an option and its value in the words of the interface that the user is at.
Wording: TypeAlias = Callable[[str, str], str]
Columns: TypeAlias = "str | Iterable[str] | Mapping[str, Any] | None"


def as_keyword(option: str, value: str, goal: str = "graph") -> str:
    if option in ("skip_rows", "default_weight", "skip_incomplete"):
        return f"{option}={value or True}"
    if option == "weights":
        option = option if goal == "graph" else "capacities"
        if not value:
            return f"{option}=1"
    return (
        f'{option}="{value}"' if value.isprintable() and '"' not in value else f"{option}={value!r}"
    )


def columns_text(columns: Columns) -> str | None:
    """The option `columns` in the form that the extension parses."""
    if isinstance(columns, Mapping):
        return ",".join(f"{role}={'' if name is None else name}" for role, name in columns.items())
    return columns if columns is None or isinstance(columns, str) else ",".join(columns)


def _is_ours(frame: FrameType) -> bool:
    return str(frame.f_globals.get("__package__")).partition(".")[0] == __package__


def warn(*messages: str) -> None:
    """Warns at the first line outside this package, however deep the call is."""
    if not messages:
        return
    level, frame = 2, sys._getframe(1)
    while frame.f_back and _is_ours(frame):
        level, frame = level + 1, frame.f_back
    for message in messages:
        warnings.warn(message, stacklevel=level)


def refusal(name: str, cause: object) -> FormatError:
    """The error for a file as a whole, which is laid at its first line."""
    line = " ".join(str(cause).split())
    error = FormatError(f"{name}, line 1: {line}")
    error.path, error.line, error.cause = name, 1, line
    return error
