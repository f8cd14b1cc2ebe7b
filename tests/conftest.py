import os
import signal
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

pytest.register_assert_rewrite("checks")

# A shell's background job ignores Ctrl-C, and the programs that the tests start would inherit that.
signal.signal(signal.SIGINT, signal.default_int_handler)

settings.register_profile(
    "repeatable",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("repeatable")


@pytest.fixture(scope="session")
def data_dir():
    """The folder of real graphs and streams, which are not part of the repository."""
    if not os.environ.get("DYNMINCUT_DATA"):
        pytest.skip("DYNMINCUT_DATA is not set")
    return Path(os.environ["DYNMINCUT_DATA"])
