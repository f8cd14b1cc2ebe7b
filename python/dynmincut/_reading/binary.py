"""Streams of bytes: looking at their start, and holding one in memory where a reader must seek."""

from __future__ import annotations

import io
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import IO, Any

from .._core import require_memory

CHUNK_BYTES = 1 << 20


class _Joined(io.RawIOBase):
    def __init__(self, chunks: Iterable[bytes]) -> None:
        self._chunks, self._rest = filter(None, chunks), memoryview(b"")

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        self._rest = self._rest or memoryview(next(self._chunks, b""))
        count = min(len(buffer), len(self._rest))
        buffer[:count], self._rest = self._rest[:count], self._rest[count:]
        return count


def joined(chunks: Iterable[bytes]) -> IO[bytes]:
    """A stream of the chunks, which are taken as they are needed."""
    return io.BufferedReader(_Joined(chunks))


def chunks_of(stream: IO[bytes]) -> Iterator[bytes]:
    return iter(lambda: stream.read(CHUNK_BYTES), b"")


def peek(stream: IO[bytes], count: int) -> tuple[bytes, IO[bytes]]:
    """The first bytes, and a stream that still has them."""
    start = b""
    while len(start) < count and (more := stream.read(count - len(start))):
        start += more
    if stream.seekable():
        stream.seek(-len(start), io.SEEK_CUR)
        return start, stream
    return start, joined(chain([start], chunks_of(stream)))


def seekable(stream: IO[bytes]) -> IO[bytes]:
    """The stream, or else a copy in memory. A small packed file may unpack to any size."""
    if stream.seekable() and stream.tell() == 0:
        return stream
    copy = io.BytesIO()
    for chunk in chunks_of(stream):
        require_memory(copy.tell() + len(chunk))
        copy.write(chunk)
    copy.seek(0)
    return copy
