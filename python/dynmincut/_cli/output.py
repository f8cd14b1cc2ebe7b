"""Standard error, and the files that a command writes."""

from __future__ import annotations

import errno
import os
import sys
from collections.abc import Callable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def printable(text: str) -> str:
    """Text that stays on its line and cannot steer the terminal."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)


def tell(line: str) -> None:
    if sys.stderr is not None:
        print(printable(line), file=sys.stderr, flush=True)


def counted(count: int, one: str, many: str | None = None) -> str:
    return f"{count} {one if count == 1 else many or one + 's'}"


def check_output(path: str | None, *inputs: str | None) -> None:
    """Refuses before the work what would fail, or do harm, after it."""
    if path is None:
        return
    if not os.path.isdir(os.path.dirname(path) or "."):
        raise FileNotFoundError(errno.ENOENT, "its folder does not exist", path)
    if os.path.isdir(path):
        raise IsADirectoryError(errno.EISDIR, "is a folder", path)
    existing = [name for name in inputs if name and os.path.exists(name)]
    if os.path.exists(path) and any(os.path.samefile(path, name) for name in existing):
        raise ValueError(f"{path}: writing it would overwrite the input")


def check_plot(path: str | None, *inputs: str | None) -> None:
    if path is None:
        return
    check_output(path, *inputs)
    try:
        from matplotlib.backend_bases import FigureCanvasBase
    except ImportError:
        raise ImportError("--plot needs matplotlib: pip install matplotlib") from None
    # PGF would need LaTeX, which also reads labels as code.
    if _plot_format(path) not in FigureCanvasBase.get_supported_filetypes().keys() - {"pgf"}:
        raise ValueError(f"{path}: unknown kind of picture; use .png, .svg or .pdf")


def save_plot(path: str, draw: Callable[[Axes], object], size: tuple[float, float]) -> None:
    """Draws without pyplot, which would look for a display."""
    from matplotlib.figure import Figure

    figure = Figure(figsize=size, layout="constrained")
    draw(figure.add_subplot())
    figure.savefig(path, dpi=150, format=_plot_format(path))


def _plot_format(path: str) -> str:
    return os.path.splitext(path)[1][1:].lower() or "png"
