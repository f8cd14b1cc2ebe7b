"""Handing a call back to NetworkX, once the graph has been looked at."""

from __future__ import annotations

import functools
import inspect
import re
from collections.abc import Callable, Iterator
from typing import Any, TypeVar, cast

import networkx as nx

Function = TypeVar("Function", bound=Callable[..., Any])

VERSION = tuple(map(int, re.findall(r"\d+", nx.__version__)[:2]))


class Degenerate(Exception):
    """NetworkX's answer is an error or a convention, which may differ between its versions."""


@functools.cache
def original(name: str) -> Callable[..., Any]:
    """NetworkX's own code for a function, without the dispatch."""
    function = getattr(nx.connectivity, name, None) or getattr(nx.flow, name)
    return cast("Callable[..., Any]", inspect.unwrap(function))


def falls_back(function: Function) -> Function:
    """Runs NetworkX's own code where the function raises `Degenerate`.

    It does so for `NotImplementedError` too, unless NetworkX can take that as a refusal: before
    version 3.4 it passes the error on, and from a generator the error comes too late.
    """
    name = function.__name__
    handed_back = (Degenerate,) if VERSION >= (3, 4) else (Degenerate, NotImplementedError)

    def call(*args: Any, **kwargs: Any) -> Any:
        try:
            return function(*args, **kwargs)
        except handed_back:
            pass
        return original(name)(*args, **kwargs)

    def generate(*args: Any, **kwargs: Any) -> Iterator[Any]:
        try:
            yield from function(*args, **kwargs)
            return
        except (Degenerate, NotImplementedError):
            pass
        yield from original(name)(*args, **kwargs)

    wrapper = generate if inspect.isgeneratorfunction(function) else call
    return cast("Function", functools.wraps(function)(wrapper))
