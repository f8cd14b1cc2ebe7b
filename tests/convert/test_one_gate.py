"""The same rows give the same graph by every way in, or an error or warning with the cause."""

import math
import random
import re
import warnings
from collections import Counter
from itertools import combinations
from typing import NamedTuple

import dynmincut as dmc
import pandas as pd
import pytest
from ways import DOCUMENTS, FILES, OBJECTS, ROWS, TABLES, flat, tuples

ENDS = ["source", "target"]
LABELS = {"small": int, "large": lambda v: 2**60 + v, "text": "town {}".format}
# Eighths add up exactly.
WEIGHTS = [None, lambda rng: rng.randint(1, 99), lambda rng: rng.randint(1, 99) / 8]
HABITS = [
    lambda frame, rng: frame.sort_values(rng.choice(ENDS), ascending=rng.random() < 0.5),
    lambda frame, rng: frame[[row % 7 != 3 for row in range(len(frame))]],
    lambda frame, rng: pd.concat([frame[5:], frame[:5].reset_index(drop=True)]),
    lambda frame, rng: frame[rng.choice([1, 2]) :],
    lambda frame, rng: frame.assign(note="x")[[*rng.sample([*frame], frame.shape[1]), "note"]],
]
CAUSES = {
    "gap in an end": "no value|missing|no vertex|NaN",
    "gap in the weights": "no value|missing|NaN|finite|real number",
    "infinite": "finite",
    "rounded": "rounded to one",
}


class Case(NamedTuple):
    frame: pd.DataFrame
    labels: str
    # One of the causes, "mirrored", "partly mirrored" or None.
    flaw: str | None


def draw(seed):
    rng = random.Random(seed)
    flaws = [None, None, "mirrored", "partly mirrored", *CAUSES]
    flaw = flaws[seed % len(flaws)]
    labels = "large" if flaw == "rounded" else rng.choice([*LABELS])
    weight = rng.choice(WEIGHTS[flaw in ("gap in the weights", "infinite") :])
    count = rng.choice([12, 12, 160])
    pairs = rng.sample(list(combinations(range(count // 4 + 4), 2)), count)
    frame = pd.DataFrame([rng.sample([*map(LABELS[labels], it)], 2) for it in pairs], columns=ENDS)
    if weight:
        frame["weight"] = [weight(rng) for _ in pairs]
    for habit in rng.sample(HABITS, rng.randrange(4)):
        frame = habit(frame, rng)
    frame = with_flaw(frame, flaw, rng)
    if rng.random() < 0.3:
        frame = frame.astype(dict.fromkeys(rng.sample(ENDS, rng.choice([1, 2])), "category"))
    if rng.random() < 0.3:
        frame = frame.set_index(rng.choice([ENDS, "source", "weight" if weight else "target"]))
    return Case(frame, labels, flaw)


def with_flaw(frame, flaw, rng):
    row = rng.choice([0, len(frame) - 1, rng.randrange(len(frame))])
    others = [at != row for at in range(len(frame))]
    if flaw in ("mirrored", "partly mirrored"):
        part = frame if flaw == "mirrored" else frame[: len(frame) * 2 // 3]
        return pd.concat([frame, part.rename(columns={"source": "target", "target": "source"})])
    if flaw == "gap in an end":
        end = rng.choice(ENDS)
        return frame.assign(**{end: frame[end].convert_dtypes().where(others).array})
    if flaw == "rounded":
        return frame.astype({rng.choice(ENDS): float})
    if flaw is not None:
        value = math.inf if flaw == "infinite" else math.nan
        return frame.assign(weight=frame.weight.astype(float).where(others, value).array)
    return frame


def totals(rows, key=frozenset):
    weights = Counter()
    for u, v, *weight in rows:
        weights[key((u, v))] += weight[0] if weight else 1
    return dict(weights)


def outcome(read):
    """The result, or None, and all that was said."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            result, said = read(), []
        except (ValueError, TypeError) as error:
            result, said = None, [str(error)]
    return result, " ".join(said + [str(it.message) for it in caught if it.category is UserWarning])


def send(way, case, path, is_directed=False):
    """What the way makes of the rows. None if it cannot hold them."""
    # These would take a gap for a label, or leave it out, before we see it.
    drops_gaps = way in OBJECTS or way in DOCUMENTS
    if (case.flaw == "gap in an end" and drops_gaps) or (way, case.flaw) in LOSSES:
        return None
    if (way == "rustworkx" and case.labels != "small") or (
        way == "xlsx" and case.labels == "large"
    ):
        return None
    if way in OBJECTS:
        return OBJECTS[way](case.frame, is_directed)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        if way in FILES:
            FILES[way](case.frame, path)
        elif way in DOCUMENTS:
            make, write = DOCUMENTS[way]
            write(make(case.frame, is_directed), path)
        else:
            return (TABLES | ROWS)[way](case.frame)
    return path


LOSSES = {
    ("igraph GraphML", "gap in the weights"),
    ("igraph GML", "gap in the weights"),
}


def expected(way, case):
    """The edges, and whether there is a warning. Only mirrored rows may differ, as documented."""
    rows = tuples(case.frame)
    has_weights, is_file = len(rows[0]) == 3, way in FILES or way in DOCUMENTS
    if case.flaw is None or way in ROWS or way in OBJECTS:
        return totals(rows), False
    if is_file and not has_weights:
        return dict.fromkeys(totals(rows), 1), way in DOCUMENTS
    if way in FILES and case.flaw == "mirrored":
        return {pair: weight / 2 for pair, weight in totals(rows).items()}, False
    return totals(rows), True


@pytest.mark.parametrize("way", [*TABLES, *ROWS, *OBJECTS, *FILES, *DOCUMENTS])
def test_every_way_gives_the_same_graph(way, tmp_path):
    for seed in range(16 if way == "xlsx" else 48):
        case = draw(seed + 48 * len(way))
        if (given := send(way, case, str(tmp_path / "edges.xlsx"))) is None:
            continue
        read = dmc.read_graph if isinstance(given, str) else dmc.DynamicMinCut
        graph, said = outcome(lambda read=read, given=given: read(given))
        if case.flaw in CAUSES:
            assert re.search(CAUSES[case.flaw], said), (seed, case)
            continue
        edges, warns = expected(way, case)
        if way == "NetworkX Pajek" and "weight" not in flat(case.frame) and case.flaw:
            # It writes a weight of 1 for each edge.
            edges = totals(tuples(case.frame))
        assert graph is not None, (seed, said)
        assert totals(graph.edges()) == edges, (seed, case)
        assert 'duplicates="max"' in said if warns else not said, (seed, said)


@pytest.mark.parametrize("way", [*TABLES, *FILES])
def test_every_way_gives_the_same_updates(way, tmp_path):
    """In a stream and in `apply`, every row counts."""
    for seed in range(8 if way == "xlsx" else 24):
        case = draw(seed + 24 * len(way))
        path, count = str(tmp_path / "edges.xlsx"), len(case.frame)
        if send(way, case, path) is None:
            continue

        def by_track(case=case, path=path):
            stream = dmc.read_updates(path) if way in FILES else send(way, case, path)
            return dmc.track(stream, active=True).values[-1]

        def by_apply(case=case, path=path, count=count):
            graph = dmc.DynamicMinCut()
            weights = None if "weight" in flat(case.frame) else 1
            graph.apply(send(way, case, path), [0] * count, weights=weights)
            return totals(graph.edges())

        for read in [by_track] if way in FILES else [by_track, by_apply]:
            found, said = outcome(read)
            if case.flaw in CAUSES:
                assert re.search(CAUSES[case.flaw], said), (seed, case)
            else:
                rows = tuples(case.frame)
                right = totals(rows) if read is by_apply else dmc.min_cut(rows).value
                assert (found, said) == (right, ""), (seed, case)


@pytest.mark.parametrize("way", [*TABLES, *ROWS, *OBJECTS, *FILES, *DOCUMENTS])
def test_every_way_gives_the_same_network(way, tmp_path):
    """Rows are arcs, which add up, and a capacity may be infinite."""
    for seed in range(8 if way == "xlsx" else 16):
        case = draw(seed + 16 * len(way))
        # Only a graph object or a document can say that it is undirected.
        is_directed = seed % 16 > 0 or (way not in OBJECTS and way not in DOCUMENTS)
        if (given := send(way, case, str(tmp_path / "edges.xlsx"), is_directed)) is None:
            continue
        read = dmc.read_network if isinstance(given, str) else dmc.FlowNetwork
        network, said = outcome(lambda read=read, given=given: read(given))
        if case.flaw in CAUSES and case.flaw != "infinite":
            assert re.search(CAUSES[case.flaw], said), (seed, case)
            continue
        key = tuple if is_directed else frozenset
        assert not said, (seed, case)
        assert totals(network.edges(), key) == totals(tuples(case.frame), key), (seed, case)
