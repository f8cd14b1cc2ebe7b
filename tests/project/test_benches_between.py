"""The sections on flows run, and their programs agree."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

if sys.platform != "linux":
    pytest.skip("the comparison runs on Linux only", allow_module_level=True)


def rows_of(section, folder, *options):
    command = [sys.executable, "-m", "benches.compare", section, "--quick", *options]
    command += ["--out", str(folder), "--cache", str(folder)]
    subprocess.run(command, cwd=Path(__file__).parents[2], check=True, capture_output=True)
    return json.loads((folder / "results.json").read_text())["rows"][section]


def test_directed_networks(tmp_path):
    rows = rows_of("directed", tmp_path)
    assert len(rows) > 10 and all(row["agree"] for row in rows)


def test_cuts_between_sets(tmp_path):
    rows = rows_of("between-sets", tmp_path, "-w", "floats")
    assert len(rows) > 2 and all(row["agree"] for row in rows[:-1]) and "growth" in rows[-1]
