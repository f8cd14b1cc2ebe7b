"""How the commands name vertices and print cuts."""

from __future__ import annotations

import contextlib
import heapq
from collections.abc import Container, Hashable, Iterable
from typing import TYPE_CHECKING, Any

from .output import counted, printable

if TYPE_CHECKING:
    from .. import Cut

_ITEMS_SHOWN = 10
_LABEL_LENGTH = 40


def find_vertex(text: str, graph: Container[Hashable], where: str) -> Hashable:
    """A file's labels are text or integers, and an argument does not say which."""
    if text in graph:
        return text
    with contextlib.suppress(ValueError):
        if int(text) in graph:
            return int(text)
    raise ValueError(f"{where} has no vertex {show(text)}")


def _order(label: Hashable) -> tuple[bool, Any]:
    """The labels of a file are integers and text, which do not compare."""
    return isinstance(label, str), label


def print_cuts(
    cuts: Iterable[Cut],
    *,
    flush: bool = False,
    has_sizes: bool = False,
    has_separator: bool = False,
) -> None:
    """Prints each cut in full, as JSON on one line."""
    import json

    for cut in cuts:
        print(json.dumps(json_fields(cut, has_sizes, has_separator)), flush=flush)


def json_fields(cut: Cut, has_sizes: bool, has_separator: bool) -> dict[str, object]:
    fields: dict[str, object] = {"value": cut.value}
    if has_sizes:
        fields["size"] = cut.size
    fields["side"] = sorted(cut.side, key=_order)
    if has_separator or cut.separator:
        fields["separator"] = sorted(cut.separator, key=_order)
    return fields | {"edges": cut.edges}


def show(label: Hashable) -> str:
    text = str(label)
    return printable(text if len(text) <= _LABEL_LENGTH else f"{text[:_LABEL_LENGTH]}...")


def _abridged(shown: list[str], count: int) -> str:
    more = f", ... and {count - len(shown)} more" if count > len(shown) else ""
    return f" ({', '.join(shown)}{more})" if shown else ""


def describe(
    cut: Cut, vertex_count: int, is_vertex_cut: bool = False, *, link: str = "--"
) -> list[str]:
    """The side, the separator and the edges in short. `link` stands between the ends of an edge."""
    total = counted(vertex_count, "vertex", "vertices")
    parts = [f"side: {len(cut.side)} of {total}{_first_labels(cut.side)}"]
    if is_vertex_cut or cut.separator:
        parts.append(f"separator: {len(cut.separator)}{_first_labels(cut.separator)}")
    if not is_vertex_cut:
        parts.append(f"edges: {_describe_edges(cut, link)}")
    return parts


def _first_labels(vertices: frozenset[Hashable]) -> str:
    shown = [show(label) for label in heapq.nsmallest(_ITEMS_SHOWN, vertices, key=_order)]
    return _abridged(shown, len(vertices))


def _describe_edges(cut: Cut, link: str) -> str:
    edges = cut.edges
    shown = [f"{show(u)} {link} {show(v)}: {weight}" for u, v, weight in edges[:_ITEMS_SHOWN]]
    return f"{len(edges)}{_abridged(shown, len(edges))}"
