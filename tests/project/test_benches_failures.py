"""The sections on vertex cuts and outages run, and notice a wrong answer."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

if sys.platform != "linux":
    pytest.skip("the comparison runs on Linux only", allow_module_level=True)


def test_the_sections_run_and_compare_answers(tmp_path):
    peer = tmp_path / "peer"
    peer.write_text('#!/bin/sh\necho "k seconds 99 1.5"\n')
    peer.chmod(0o755)
    sections = ["vertex-connectivity", "separators", "outages", "set-weights", "cut-table"]
    options = ["--quick", "--out", tmp_path, "--cache", tmp_path, "--local-vc", peer]
    command = [sys.executable, "-m", "benches.compare", *sections, *options, "-g", "torus", "roads"]
    root = Path(__file__).parents[2]
    result = subprocess.run(command, cwd=root, capture_output=True, encoding="utf-8")
    assert "**differ** in: vertex-connectivity: torus, from scratch." in result.stdout, (
        result.stderr
    )
    found = json.loads((tmp_path / "results.json").read_text())["rows"]
    assert list(found) == sections
    assert all("agree" in row for rows in found.values() for row in rows)
