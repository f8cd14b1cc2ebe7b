"""The envelope of every pickle: a dict of plain fields with a format version and a checksum."""

from __future__ import annotations

import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import chain
from typing import Any

FORMAT = 1

_BYTES_PER_STEP = 1 << 26


def seal(fields: dict[str, Any]) -> dict[str, Any]:
    return {"format": FORMAT, **fields}


@contextmanager
def opened(state: object, kind: str) -> Iterator[dict[str, Any]]:
    """Check the version, and report whatever goes wrong in reading the fields as damage."""
    if not isinstance(state, dict) or type(state.get("format")) is not int or state["format"] < 1:
        raise ValueError(f"damaged pickle of a {kind}: it has no format version")
    if state["format"] > FORMAT:
        raise ValueError(
            f"this pickle of a {kind} has format {state['format']}, from a newer dynmincut; "
            f"this version reads up to format {FORMAT}"
        )
    try:
        yield state
    except KeyError as error:
        raise ValueError(f"damaged pickle of a {kind}: {error} is missing") from error
    except (IndexError, TypeError, ValueError) as error:
        raise ValueError(f"damaged pickle of a {kind}: {error}") from error


def expect(condition: bool, cause: str) -> None:
    if not condition:
        raise ValueError(cause)


def expect_weight(weight: Any) -> None:
    is_number = isinstance(weight, (int, float))
    expect(is_number and 0 <= weight < float("inf"), "a weight is out of range")


def _checksum(facts: Iterable[str], blocks: Iterable[bytes]) -> int:
    """Cover the raw bytes, where damage would otherwise load as another graph."""
    checksum = 0
    for fact in facts:
        checksum = zlib.crc32(fact.encode(), checksum)
    for block in blocks:
        data = memoryview(block)
        for start in range(0, len(data), _BYTES_PER_STEP):
            checksum = zlib.crc32(data[start : start + _BYTES_PER_STEP], checksum)
    return checksum


def _graph_checksum(fields: dict[str, Any]) -> int:
    sums = (f"{edge} {total}" for edge, total, _ in fields["sums"])
    facts = chain([repr((len(fields["vertices"]), fields["floats"]))], sums)
    return _checksum(facts, (fields["ends"], fields["weights"]))


def _network_checksum(fields: dict[str, Any]) -> int:
    blocks = [fields[name] for name in ("ends", "capacities", "supplies", "limits")]
    return _checksum(
        [repr((len(fields["vertices"]), fields["floats"], fields["undirected"]))], blocks
    )


def seal_graph(fields: dict[str, Any]) -> dict[str, Any]:
    return seal({**fields, "checksum": _graph_checksum(fields)})


def open_graph(state: object) -> dict[str, Any]:
    with opened(state, "DynamicMinCut") as fields:
        expect(fields["checksum"] == _graph_checksum(fields), "its checksum does not match")
    return fields


def seal_network(fields: dict[str, Any]) -> dict[str, Any]:
    return seal({**fields, "checksum": _network_checksum(fields)})


def open_network(state: object) -> dict[str, Any]:
    with opened(state, "FlowNetwork") as fields:
        expect(fields["checksum"] == _network_checksum(fields), "its checksum does not match")
    return fields
