"""A timeline's picture shows only what held, and each subgraph as a band of its size."""

import io
import random

import dynmincut as dmc
import numpy as np
import pytest
from dynmincut._cli import main, track
from dynmincut._plots import bands
from dynmincut._streams.ticks import with_expiries
from matplotlib.figure import Figure


def panels(timeline):
    return timeline.plot(Figure().add_subplot()).figure.axes


def shown(panel, time):
    """The value of a panel's steps at a time; None in a gap."""
    times, values = panel.lines[0].get_data()
    value = values[np.searchsorted(times, time, "right") - 1]
    return None if np.isnan(value) else value


def thicknesses(panel, time):
    """How many vertices each band covers at a time, from the bottom up."""
    points = [(time, height + 0.5) for height in range(12)]
    covered = [path.contains_points(points) for it in panel.collections for path in it.get_paths()]
    assert np.max(np.sum(covered, axis=0), initial=0) <= 1
    return [int(it.sum()) for it in covered if it.any()]


@pytest.mark.parametrize(
    ("make", "window"),
    [
        (lambda times: times, 7),
        (lambda times: times, 2.5),
        (lambda times: times / 10, 0.7),
        (lambda times: times.astype("datetime64[D]"), "36h"),
        (lambda times: 20240101 + times % 28 + times // 28 * 100, "7d"),
        (lambda times: times + 1_600_000_000, "1500ms"),
    ],
)
def test_the_plot_has_the_expiries_of_the_tracker(make, window):
    times = make(np.unique(np.random.default_rng(0).integers(0, 80, 25)))
    updates = dmc.Updates([0] * len(times), [1] * len(times), time=times)
    expected = dmc.track(updates, window=window, expiries=True).times
    assert repr(with_expiries(times, window)) == repr(expected)


@pytest.mark.parametrize("expiries", [False, True])
@pytest.mark.parametrize("seed", range(5))
def test_whatever_is_drawn_held_at_that_time(seed, expiries):
    rng = random.Random(seed)
    rows = [(*rng.sample(range(10), 2), 1, rng.randrange(60)) for _ in range(40)]
    updates = dmc.Updates(*zip(*rows, strict=True))
    timeline = dmc.track(updates, window=7, k=1, members=True, expiries=expiries)
    _, counts, sizes, stack = panels(timeline)
    for now in range(updates.time[0], updates.time[-1]):
        edges = [row[:2] for row in rows if now - 7 < row[3] <= now]
        truth = sorted(map(len, dmc.DynamicMinCut(edges).k_edge_subgraphs(1)))
        latest = updates.time[updates.time <= now][-1]
        is_known = expiries or not any(latest < time + 7 <= now for time in updates.time)
        expected = (len(truth), max(truth, default=0), truth) if is_known else (None, None, [])
        middle = now + 0.5
        assert (
            shown(counts, middle),
            shown(sizes, middle),
            sorted(thicknesses(stack, middle)),
        ) == expected


def test_a_band_lies_next_to_the_one_that_it_split_from_and_small_ones_may_share(monkeypatch):
    rows = [(at, at + 1, 1, 0) for at in (0, 1, 2, 3, 4, 5, 10, 11)] + [(4, 5, -1, 5), (0, 1, 1, 9)]
    timeline = dmc.track(dmc.Updates(*zip(*rows, strict=True)), k=1, members=True)
    stack = panels(timeline)[-1]
    assert [thicknesses(stack, time) for time in (2, 7)] == [[7, 3], [5, 2, 3]]
    assert len(np.unique(stack.collections[0].get_facecolors(), axis=0)) == 3
    monkeypatch.setattr(bands, "_MOST_STEPS", 1)
    assert [thicknesses(panels(timeline)[-1], time) for time in (2, 7)] == [[7, 3], [5, 5]]


@pytest.mark.parametrize("live", [False, True])
@pytest.mark.parametrize("flags", [[], ["--members", "--expiries"]])
def test_the_commands_plot_has_the_expiries_whatever_is_printed(
    live, flags, tmp_path, monkeypatch, capsys
):
    text = "u,v,time\n" + "".join(f"a,b,1970-01-0{day}T01:00+01:00\n" for day in (1, 9))
    (tmp_path / "rows.csv").write_text(text)
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(text.encode())))
    figure = Figure()
    monkeypatch.setattr(track, "save_plot", lambda _, draw, size: draw(figure.add_subplot()))
    source = "-" if live else str(tmp_path / "rows.csv")
    assert main(["track", source, "--window", "2d", "-k", "1", "--plot", "out.png", *flags]) == 0
    assert len(capsys.readouterr().out.splitlines()) == (7 if flags else 3)
    assert figure.axes[0].lines[0].get_xydata().tolist() == [[0, 1], [2, 0], [8, 1]]
    assert figure.axes[-1].get_xlabel() == "time (UTC)"
    if flags:
        assert [thicknesses(figure.axes[-1], day) for day in (1, 5)] == [[2], []]
