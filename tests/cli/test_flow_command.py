"""`dynmincut flow`."""

import json
from pathlib import Path

import pytest
from test_command_line import run  # noqa: F401

# The fixture is imported, which looks like a name that each test's argument hides.
# ruff: noqa: F811

PIPES = "from,to,capacity\nwell,pump,inf\npump,town,4\nwell,town,1\ntown,well,9\n"
ENDS = "--source well --sink town"


def test_the_cut_and_its_paths(run):
    status, out, _ = run(f"flow in.txt {ENDS} --paths", PIPES)
    assert status == 0
    assert out.splitlines() == [
        "value: 5",
        "side: 2 of 3 vertices (pump, well)",
        "edges: 2 (well -> town: 1, pump -> town: 4)",
        "paths: 2",
        "4: well -> pump -> town",
        "1: well -> town",
    ]
    assert run(f"flow in.txt {ENDS} --undirected", PIPES)[1].startswith("value: 14\n")
    assert json.loads(run(f"flow in.txt {ENDS} --vertex-capacity 2 --json --paths", PIPES)[1]) == {
        "value": 3,
        "side": ["well"],
        "separator": ["pump"],
        "edges": [["well", "town", 1]],
        "paths": [[2, ["well", "pump", "town"]], [1, ["well", "town"]]],
    }


def test_supplies_and_the_terminals_of_a_file(run):
    Path("supply.csv").write_text("name,supply\npump,0.1\npump,0.2\ntown,-inf\n")
    assert run("flow in.txt --supply supply.csv", PIPES)[1].startswith("value: 0.3\nside: 0 of 3")
    dimacs = "p max 3 3\nn 1 s\nn 3 t\na 1 2 7\na 2 3 6\na 3 1 5\n"
    assert run("flow in.txt", dimacs)[1].startswith("value: 6\n")


@pytest.mark.parametrize(
    ("options", "supply", "cause"),
    [
        ("--source well", "", "at least one source and one sink"),
        ("--source well --sink sea", "", "--sink: the graph has no vertex sea"),
        ("--source well --sink pump", "", "'well' -> 'pump' has infinite capacity"),
        (f"{ENDS} --vertex-capacity -1", "", "must be 0 or more"),
        ("--supply supply.csv", "well,1\ntown,nan\n", "which is no number"),
        ("--supply supply.csv", "well,inf\nwell,-inf\n", "inf and -inf"),
        ("--supply supply.csv", "1,5\n2,-5\n", "names no vertex"),
    ],
)
def test_bad_input(run, options, supply, cause):
    Path("supply.csv").write_text(supply)
    status, out, err = run(f"flow in.txt {options}", PIPES)
    assert (status, out) == (2, "") and cause in err
