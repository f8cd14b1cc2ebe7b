"""What the pictures hold: every node or its fold, no crossing lines, and labels as text."""

import io
import random
from itertools import combinations, pairwise
from xml.etree import ElementTree

import dynmincut as dmc
import matplotlib.pyplot as plt
import numpy as np
import pytest
from dynmincut._plots.cactus_layout import lay_out_cactus
from matplotlib.figure import Figure


@pytest.fixture
def ax():
    return Figure().add_subplot()


def random_cactus(seed, vertices):
    rng, edges, count = random.Random(seed), [], 1
    while count < vertices:
        cycle = [rng.randrange(count), *range(count, count + rng.randint(1, 5))]
        edges += pairwise([*cycle, cycle[0]])
        count += len(cycle) - 1
    return dmc.DynamicMinCut(edges).cactus()


def layout_of(cactus):
    sizes = [len(members) for members in cactus.nodes]
    return lay_out_cactus(sizes, [edge[:2] for edge in cactus.edges], cactus.cycles)


def texts(ax):
    return [text.get_text() for text in ax.texts]


def timeline(times):
    ends = np.array([[0, 1], [0, 1], [0, 1], [0, 1], [0, 1]])[: len(times)]
    weights = np.array([2, 0, 0, 3, 0])[: len(times)]
    return dmc.track(dmc.Updates(ends[:, 0], ends[:, 1], weights, times))


def test_a_timeline_is_steps_through_its_changes(ax):
    assert timeline(np.arange(5)).plot(ax) is ax
    (line,) = ax.lines
    assert line.get_drawstyle() == "steps-post"
    assert line.get_xydata().tolist() == [[0, 2], [3, 5], [4, 5]]
    assert ax.get_ylim()[0] <= 0


def test_a_single_moment_is_visible(ax):
    assert timeline(np.arange(1)).plot(ax).lines[0].get_marker() == "o"


def test_dates_stay_dates(ax):
    timeline(np.arange("2024-03-01", "2024-03-06", dtype="datetime64[D]")).plot(ax)
    ax.figure.savefig(io.BytesIO())
    assert "2024" in ax.xaxis.get_offset_text().get_text()


def test_a_figure_is_made_when_no_axes_are_given():
    plt.switch_backend("agg")
    ax = dmc.DynamicMinCut([(0, 1)]).cactus().plot()
    assert plt.fignum_exists(ax.figure.number)
    plt.close(ax.figure)


def test_labels_are_drawn_as_they_are(ax):
    labels = [r"$\nosuch{$", "$x^2$", "<a&b>", "bell\a"]
    dmc.DynamicMinCut(pairwise(labels)).cactus().plot(ax)
    picture = io.StringIO()
    with plt.rc_context({"svg.fonttype": "none"}):
        ax.figure.savefig(picture, format="svg")
    drawn = set(ElementTree.fromstring(picture.getvalue()).itertext())
    assert {*labels[:3], r"bell\x07"} <= drawn


def test_a_node_with_more_vertices_is_larger(ax):
    dmc.DynamicMinCut([*combinations(range(6), 2), (0, "leaf")]).cactus().plot(ax)
    areas = ax.collections[-1].get_sizes()
    assert dict(zip(texts(ax), areas, strict=True))["(6)"] == max(areas) > min(areas)


def test_a_small_cactus_names_every_vertex(ax):
    towns = [f"town{number}" for number in range(14)]
    ring = pairwise([towns[0], *(f"stop{number}" for number in range(30)), towns[1]])
    graph = dmc.DynamicMinCut([*combinations(towns, 2), *ring])
    graph.cactus().plot(ax)
    picture = io.StringIO()
    with plt.rc_context({"svg.fonttype": "none"}):
        ax.figure.savefig(picture, format="svg")
    drawn = " ".join(ElementTree.fromstring(picture.getvalue()).itertext())
    assert set(graph.vertices()) <= set(drawn.replace(",", " ").split())


def test_thousands_of_leaves_are_folded_and_counted(ax):
    dmc.DynamicMinCut([(0, leaf) for leaf in range(1, 5000)]).cactus().plot(ax)
    shown = len(ax.collections[-1].get_offsets())
    assert shown < 100
    assert f"{5000 - shown:,} more" in texts(ax)


def test_components_are_drawn_without_lines(ax):
    dmc.DynamicMinCut([(0, 1)], vertices=1000).cactus().plot(ax)
    assert "999 components" in ax.get_title()
    assert f"{999 - len(ax.collections[-1].get_offsets())} more" in texts(ax)


@pytest.mark.parametrize("vertices", [2, 10, 80, 3000])
@pytest.mark.parametrize("seed", range(3))
def test_every_node_has_a_place_of_its_own_or_is_in_a_fold(seed, vertices):
    cactus = random_cactus(seed, vertices)
    layout = layout_of(cactus)
    assert len(set(layout.places.values())) + sum(f.nodes for f in layout.folds) == len(
        cactus.nodes
    )
    assert bool(layout.folds) == (vertices > 100)


@pytest.mark.parametrize("seed", range(10))
def test_lines_do_not_cross(seed):
    layout = layout_of(random_cactus(seed, 40))
    pieces = np.array([p for line in layout.tree_edges + layout.cycles for p in pairwise(line)])
    start, end = (pieces[:, at, 0] + 1j * pieces[:, at, 1] for at in (0, 1))

    def side_of(points):
        return ((points[None] - start[:, None]) / (end - start)[:, None]).imag

    # A node lies on its cycle's arc and not on the chords drawn for it, hence the margin.
    straddles = side_of(start) * side_of(end) < -1e-2
    assert not (straddles & straddles.T).any()


def test_a_long_path_needs_no_deep_recursion():
    assert len(layout_of(dmc.DynamicMinCut(pairwise(range(5000))).cactus()).places) == 5000
