"""The backend against NetworkX itself, and under NetworkX's own tests."""

import gc
import json
import os
import pickle
import subprocess
import sys
import weakref
from fractions import Fraction
from math import nan
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from _dynmincut_info import FUNCTIONS
from differential import follow
from dynmincut import _backend
from networkx.algorithms.connectivity import local_edge_connectivity


def both(function, *args, **kwargs):
    return [function(*args, **kwargs, backend=name) for name in ("dynmincut", "networkx")]


@pytest.fixture
def priority():
    with nx.config(backend_priority=["dynmincut"]):
        yield


@pytest.mark.parametrize("start", range(0, 200, 50))
def test_answers_and_errors_are_those_of_networkx(start):
    follow(range(start, start + 50))


def test_kinds_of_weights():
    graph = nx.Graph(
        [(0, 1, {"w": np.int32(2)}), (1, 2, {"w": np.float64(1.5)}), (2, 2, {"w": -1})]
    )
    assert both(nx.minimum_cut, graph, 0, 2, "w") == [(1.5, ({0, 1}, {2}))] * 2
    assert [value for value, _ in both(nx.stoer_wagner, graph, "absent")] == [1, 1]
    for weight in (Fraction(1, 3), 2**70, np.uint64(1), np.int8(100)):
        nx.set_edge_attributes(graph, weight, "w")
        with pytest.raises(NotImplementedError):
            nx.minimum_cut_value(graph, 0, 2, "w", backend="dynmincut")


def test_what_is_declined():
    ring, multigraph = nx.cycle_graph(4), nx.MultiGraph([(0, 1), (0, 1), (1, 2)])
    assert both(nx.edge_connectivity, multigraph, 0, 1) == [1, 1]
    assert both(nx.edge_connectivity, ring.to_directed(), flow_func=nx.flow.dinitz) == [2, 2]
    residual = nx.flow.build_residual_network(ring, "capacity")
    for function, arguments, options in [
        (nx.edge_connectivity, [nx.cycle_graph(4, nx.DiGraph)], {}),
        (nx.edge_connectivity, [multigraph], {}),
        (nx.minimum_cut, [multigraph, 0, 1], {}),
        (nx.minimum_cut, [ring, 0, 1], {"flow_func": lambda *_, **__: residual}),
        (nx.minimum_cut_value, [ring, 0, 1], {"cutoff": 1}),
        (local_edge_connectivity, [ring, 0, 1], {"residual": residual}),
        (local_edge_connectivity, [ring, 0, 1], {"flow_func": nx.flow.dinitz, "cutoff": 1}),
    ]:
        with pytest.raises(NotImplementedError):
            function(*arguments, **options, backend="dynmincut")


def test_nan_is_a_node_like_any_other():
    graph = nx.Graph([("a", "b"), ("b", nan), (nan, "a")])
    assert both(nx.edge_connectivity, graph, "a", "b") == [2, 2]


@pytest.mark.usefixtures("priority")
def test_a_loop_sees_the_edges_that_it_has_removed():
    """NetworkX clears its cache only once the loop has ended."""
    graph = nx.complete_graph(9)
    graph.remove_edges_from(e for e in list(graph.edges) if nx.edge_connectivity(graph, *e) > 2)
    assert nx.edge_connectivity(graph) == 2


@pytest.mark.usefixtures("priority")
def test_nothing_stays_with_the_graph():
    graph = nx.petersen_graph()
    assert [nx.edge_connectivity(graph, 0, 1) for _ in range(2)] == [3, 3]
    assert b"dynmincut" not in pickle.dumps(graph)
    gc.disable()
    try:
        alive = weakref.ref(graph)
        del graph
        assert alive() is None
    finally:
        gc.enable()


def test_a_graph_that_was_pickled_with_our_old_cache_opens():
    graph, entry = nx.cycle_graph(4), _backend.graphs.Graph()
    vars(entry).update(source=graph, _unweighted=None)
    graph.__networkx_cache__["backends"] = {"dynmincut": {(False, False): entry}}
    graph = pickle.loads(pickle.dumps(graph))
    assert nx.edge_connectivity(graph, backend="dynmincut") == 2
    assert not graph.__networkx_cache__


def test_older_versions_get_the_refusals_that_they_understand(monkeypatch):
    arguments = "edge_connectivity", (nx.DiGraph([(0, 1)]),), {}
    assert _backend.can_run(*arguments) == "some arc lacks its opposite"
    monkeypatch.setattr(_backend, "VERSION", (3, 2))
    assert _backend.can_run(*arguments) is False


def test_no_other_name_passes_for_a_function():
    """NetworkX takes any attribute of the backend for the algorithm of that name."""
    algorithms = nx.utils.backends._registered_algorithms
    assert sorted(algorithms.keys() & dir(_backend)) == _backend.functions.__all__


def test_importing_networkx_loads_only_the_description():
    code = """if True:
        import sys, networkx
        print("dynmincut" in networkx.stoer_wagner.__doc__, "dynmincut" in sys.modules)
    """
    output = subprocess.check_output([sys.executable, "-W", "error", "-c", code], text=True)
    assert output.split() == ["True", "False"]
    assert sorted(FUNCTIONS) == _backend.functions.__all__


def test_the_tests_of_networkx(tmp_path):
    """They run as a user's program would, with the backend chosen by the environment."""
    package = Path(nx.__file__).parent
    folders = [str(Path(__file__).parent), *filter(None, [os.environ.get("PYTHONPATH")])]
    environment = {
        **os.environ,
        "PYTHONPATH": os.pathsep.join(folders),
        # NetworkX iterates over sets of strings, so a repeatable run needs this.
        "PYTHONHASHSEED": "1",
        "NETWORKX_BACKEND_PRIORITY": "dynmincut",
        "NETWORKX_BACKEND_PRIORITY_GENERATORS": "dynmincut",
    }
    (tmp_path / "pytest.ini").write_text("[pytest]")
    options = ["-c", "pytest.ini", "--confcutdir", package, "-q", "--assert=plain"]
    options += ["-p", "networkx_plugin", "-p", "no:cacheprovider", "--disable-warnings"]
    # A test that hangs ends the run, and shows where.
    options += ["-o", "faulthandler_timeout=120", "-o", "faulthandler_exit_on_timeout=true"]
    tests = [package / "algorithms" / name / "tests" for name in ("connectivity", "flow")]
    command = [sys.executable, "-m", "pytest", *options, *tests]
    result = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout[-5000:] + result.stderr
    assert sorted(json.loads(result.stdout.splitlines()[-1])) == sorted(FUNCTIONS)
