"""A pytest plugin for a run of NetworkX's own tests: it counts the calls that reach the backend."""

import json
import random
from collections import Counter

from dynmincut import _backend

CALLS = Counter()


def counted(name, function):
    def call(*args, **kwargs):
        CALLS[name] += 1
        return function(*args, **kwargs)

    return call


def pytest_configure():
    for name in _backend.functions.__all__:
        setattr(_backend, name, counted(name, getattr(_backend, name)))
    # Most of the tests' graphs are too small for the backend to be worth its while.
    _backend.should_run = lambda *_: True


def pytest_runtest_setup():
    """Some tests draw a graph without a seed, and some draws take NetworkX minutes."""
    random.seed(1)


def pytest_unconfigure():
    print(json.dumps(CALLS))
