"""Ctrl-C, threads and fork on a directed network."""

import os
from concurrent.futures import ThreadPoolExecutor

import dynmincut as dmc
import families
import numpy as np
import pytest
from signals import posix_only, signal_after


@posix_only
def test_an_interrupted_question_leaves_the_network_right():
    edges, rng = families.torus_array(700), np.random.default_rng(1)
    network = dmc.FlowNetwork(edges, rng.integers(1, 100, len(edges)), directed=False)
    ends = range(700), range(350 * 700, 351 * 700)
    expected = network.copy().min_cut(*ends)
    with pytest.raises(KeyboardInterrupt), signal_after(0.005):
        network.min_cut(*ends)
    assert network.stats()["large_flows"] == 0
    cut = network.min_cut(*ends)
    assert (cut.value, cut.edges) == (expected.value, expected.edges)
    solve = network.stats()["flow_work"]
    network.set_capacity(1000, 1001, 100)
    network.min_cut(*ends)
    assert network.stats()["flow_work"] - solve < solve / 100


def test_threads_share_one_network():
    network = dmc.FlowNetwork(families.ring(200), 10, directed=False)

    def work(worker):
        for step in range(1, 200):
            network.set_capacities(
                [(f"in {worker}", worker), (100 + worker, f"out {worker}")], step
            )
            assert network.max_flow([f"in {worker}"], [f"out {worker}"]).value == min(step, 20)

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(work, range(4)))


@posix_only
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_child_repairs_the_flow():
    network = dmc.FlowNetwork(families.ring(200), 10, directed=False)
    network.min_cut([0], [100])
    if not (child := os.fork()):
        network.set_capacity(5, 6, 1)
        os._exit(network.min_cut([0], [100]).value)
    assert os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) == 11
