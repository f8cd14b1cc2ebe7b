"""`dynmincut cut` beyond the minimum cut of the whole graph."""

import json
import subprocess

import pytest
from test_command_line import COMMAND, PIPES, ring, run  # noqa: F401

# ruff: noqa: F811

# Two triangles joined by two edges, a dead end, and a pair on its own.
NETWORK = "u,v,weight\na,b,3\nb,c,3\nc,a,3\nd,e,3\ne,f,3\nf,d,3\na,d,1\nb,e,1\nf,g,1\nx,y,9\n"


def cuts_of(run, options):
    status, out, _ = run(f"cut in.txt --json {options}", NETWORK)
    assert status == 0
    return [(cut["value"], "".join(cut["side"])) for cut in map(json.loads, out.splitlines())]


def test_the_part_to_cut(run):
    assert cuts_of(run, "--largest") == [(1, "g")]
    assert cuts_of(run, "--within 2") in ([(2, "abc")], [(2, "def")])
    assert "the largest component has 7 vertices, 9 edges" in run("cut - --largest", NETWORK)[2]


def test_between(run):
    assert cuts_of(run, "--between a f") == [(2, "abc")]
    assert cuts_of(run, "--between a x") == [(0, "xy")]
    assert cuts_of(run, "--between c a --up-to 6") == [(6, "c")]
    assert run("cut - --between 0 2", "0 1 5\n1 2 3\n")[1] == (
        "value: 3\nside: 1 of 3 vertices (2)\nedges: 1 (2 -- 1: 3)\n"
    )


def test_up_to(run):
    assert cuts_of(run, "--up-to 2") == [(1, "g"), (2, "abc")]
    assert cuts_of(run, "--up-to 2.5 --min-side 2") == [(2, "abc")]
    assert run("cut - --up-to 2", NETWORK)[1].splitlines() == [
        "value: 1; side: 1 of 9 vertices (g); edges: 1 (g -- f: 1)",
        "cuts of value 1: 1",
        "value: 2; side: 3 of 9 vertices (a, b, c); edges: 2 (a -- d: 1, b -- e: 1)",
        "cuts of value 2: 1",
        "cuts up to 2: 2",
    ]
    assert run("cut - --up-to inf", ring(10))[1].splitlines()[10:] == [
        "cuts of value 2: 45",
        "cuts up to inf: 45; 10 are shown, and --json lists them all",
    ]
    assert run("cut - --up-to 1", ring(10))[1] == "cuts up to 1: 0\n"


def test_an_endless_list_starts_at_once_and_ends_with_its_reader():
    with subprocess.Popen([*COMMAND, "cut", "-", "--up-to", "2", "--json"], **PIPES) as child:
        child.stdin.write(ring(100_000).encode())
        child.stdin.close()
        assert json.loads(child.stdout.readline())["value"] == 2
        child.stdout.close()
        assert child.wait(60) == 0


@pytest.mark.parametrize(
    ("options", "text", "hints"),
    [
        ("", NETWORK, 1),
        ("", "a b 1\nb c 2\nc d 2\n", 1),
        ("", NETWORK.replace("f,g,1\nx,y,9\n", ""), 0),
        ("--largest", NETWORK, 0),
        ("--between a x", NETWORK, 0),
    ],
)
def test_the_hint(run, options, text, hints):
    lines = run(f"cut - {options}", text)[2].splitlines()
    assert sum("--largest" in line and "--within" in line for line in lines) == hints


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--largest --within 2", "not allowed with"),
        ("--within 0", "--within must be a positive number"),
        ("--within 50", "no 50-edge-connected subgraph"),
        ("--between a q", "the graph has no vertex q"),
        ("--between a x --largest", "the part to be cut has no vertex x"),
        ("--between a a", "two different vertices"),
        ("--between a b --balanced", "does not go with --between"),
        ("--up-to 2 --all", "does not go with --up-to"),
        ("--up-to nan", "--up-to must be 0 or more"),
        ("--up-to 2 --min-side -1", "--min-side must be 0 or more"),
        ("--min-side 2", "needs --up-to"),
    ],
)
def test_bad_options(run, options, cause):
    status, out, error = run(f"cut in.txt {options}", NETWORK)
    assert (status, out, error.count("\n")) == (2, "", 1)
    assert cause in error


def test_sources_and_sinks(run):
    assert cuts_of(run, "--source a --source d --sink g") == [(1, "abcdef")]
    assert cuts_of(run, "--source g --up-to 2") == [(1, "abcdef"), (2, "abc")]


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("bus,load\ng,0.1\ng,0.2\ne,4\nz,1\n", ""),
        ("g 0.3\ne 4\nz 1\n", ""),
        ("Knoten;Last\ng;0,3\ne;4\nz;1\n", "--decimal ,"),
    ],
)
def test_sizes(run, tmp_path, text, options):
    (tmp_path / "sizes.csv").write_text(text)
    command = f"cut in.txt --up-to 2 --source a --sizes {tmp_path / 'sizes.csv'} {options}"
    _, out, err = run(f"{command} --json", NETWORK.replace(",", " "))
    assert [json.loads(line)["size"] for line in out.splitlines()] == [0.3, 4.3]
    assert "left out 1 size" in err
    out = run(f"{command} --min-side 0.5", NETWORK.replace(",", " "))[1]
    assert out.startswith("value: 2; size: 4.3; side: 4 of 9") and "cuts up to 2: 1" in out


@pytest.mark.parametrize(
    ("options", "sizes", "words"),
    [
        ("--source a", "", "needs --sink or --up-to"),
        ("--sink a", "", "needs --source"),
        ("--source a --sink a", "", "both a source and a sink"),
        ("--source a --sink q", "", "--sink: the graph has no vertex q"),
        ("--source a --sink b --up-to 1", "", "does not go with --up-to"),
        ("--source a --sink b --all", "", "does not go with --sink"),
        ("--up-to 1 --min-side 1.5", "", "counts vertices"),
        ("--sizes", "a,1\n", "needs --up-to"),
        ("--up-to 1 --sizes", "a,1\nb,-2\n", "b has the size -2"),
        ("--up-to 1 --sizes", "a,1\nb,much\n", "b has the size much"),
        ("--up-to 1 --sizes", "q,1\n", "names no vertex"),
    ],
)
def test_options_of_sources_that_do_not_fit(run, tmp_path, options, sizes, words):
    (tmp_path / "sizes.csv").write_text(sizes)
    status, _, err = run(f"cut in.txt {options} {tmp_path / 'sizes.csv' if sizes else ''}", NETWORK)
    assert status != 0 and words in err


def test_vertices(run):
    def separators(options):
        out = run(f"cut in.txt --json --vertices {options}", NETWORK)[1]
        cuts = map(json.loads, out.splitlines())
        return sorted(("".join(cut["separator"]), "".join(cut["side"])) for cut in cuts)

    assert separators("") == [("", "xy")]
    assert separators("--largest") == [("f", "g")]
    assert separators("--source c --sink f") == separators("--between c f") == [("ab", "c")]
    assert separators("--up-to inf --source g --min-side 3") == [("de", "abc"), ("f", "abcde")]
    assert run("cut - --vertices --largest", NETWORK)[1] == (
        "value: 1\nside: 1 of 7 vertices (g)\nseparator: 1 (f)\n"
    )


def test_worst(run):
    assert cuts_of(run, "--up-to 3 --source d --worst 2") == [(3, "abcg"), (2, "abc")]
    assert cuts_of(run, "--up-to 3 --source d --worst 9 --min-side 4") == [(3, "abcg")]
    assert run("cut - --up-to 1 --source d --worst 5", NETWORK)[1].splitlines() == [
        "value: 1; size: 1; side: 1 of 9 vertices (g); edges: 1 (g -- f: 1)",
        "outages up to 1: 1",
    ]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--vertices --up-to 1.5", "counts them"),
        ("--vertices --all", "does not go with --vertices"),
        ("--vertices --source a --sink b", "an edge joins a source to a sink"),
        ("--vertices --within 4", "complete"),
        ("--vertices --up-to 2 --between a f", "--between does not go"),
        ("--worst 3 --up-to 2", "needs --up-to and --source"),
        ("--worst 0 --up-to 2 --source a", "1 or more"),
        ("--worst 3 --up-to 2 --source a --vertices", "does not go with --vertices"),
    ],
)
def test_refusals_of_vertices_and_worst(run, options, message):
    status, out, err = run(f"cut in.txt {options}", NETWORK)
    assert (status, out) == (2, "")
    assert message in err
