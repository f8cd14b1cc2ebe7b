"""Subgraphs and clusters by their definitions. A graph is a `Reference`."""


def rows_of(reference):
    rows = {v: {} for v in reference.vertices}
    for (u, v), weight in reference.weights.items():
        rows[u][v] = rows[v][u] = weight
    return rows


def induced(rows, members):
    return {u: {v: w for v, w in rows[u].items() if v in members} for u in members}


def phase_cuts(rows):
    """Stoer and Wagner's cuts, as weight and side. The lightest is a minimum cut."""
    rows, members = induced(rows, rows), {v: {v} for v in rows}
    while len(rows) > 1:
        attachment, kept, last = dict.fromkeys(rows, 0), None, None
        while attachment:
            kept, last = last, max(attachment, key=attachment.get)
            del attachment[last]
            for v, weight in rows[last].items():
                if v in attachment:
                    attachment[v] += weight
        yield sum(rows[last].values()), members[last]
        members[kept] = members[kept] | members[last]
        for v, weight in rows.pop(last).items():
            del rows[v][last]
            if v != kept:
                rows[v][kept] = rows[kept][v] = rows[v].get(kept, 0) + weight


def min_cut_value(reference, members):
    return min(weight for weight, _ in phase_cuts(induced(rows_of(reference), members)))


def subgraphs(reference, k):
    """No subgraph lies across a cut lighter than k, so split at any such cut until none is left."""
    found, pending = set(), [rows_of(reference)]
    while pending:
        rows = pending.pop()
        if light := {v for v, row in rows.items() if sum(row.values()) < k}:
            pending.append(induced(rows, rows.keys() - light))
        elif side := next((side for weight, side in phase_cuts(rows) if weight < k), None):
            pending += [induced(rows, side), induced(rows, rows.keys() - side)]
        elif rows:
            found.add(frozenset(rows))
    return found


def hierarchy(reference):
    """Every set that is a subgraph for some k, with its minimum cut."""
    found, pending = {}, [(rows_of(reference), 0)]
    while pending:
        rows, around = pending.pop()
        if len(rows) > 1:
            value, side = min(phase_cuts(rows), key=lambda cut: cut[0])
            if value > around:
                found[frozenset(rows)] = value
            parts = side, rows.keys() - side
            pending += [(induced(rows, part), max(value, around)) for part in parts]
    return found


def check_sets(found, expected):
    """A list of vertex sets is as the interface promises it, and holds the expected ones."""
    assert type(found) is list
    assert all(type(members) is frozenset for members in found)
    assert set(found) == expected
    assert list(map(len, found)) == sorted(map(len, expected), reverse=True)


def check_watch(watch, expected, vertices, rng):
    """Any question may be the one that has to repair the watch, so their order is random."""
    home = {v: members for members in expected for v in members}
    questions = ["len", "largest", "all", *["together", "subgraph_of"] * (len(vertices) > 1)]
    for question in rng.sample(questions, len(questions)):
        if question == "len":
            assert len(watch) == len(expected)
        elif question == "largest":
            assert watch.largest_size == max(map(len, expected), default=0)
        elif question == "all":
            check_sets(list(watch), expected)
        elif question == "together":
            u, v = rng.sample(vertices, 2)
            assert watch.together(u, v) is (v in home.get(u, ()))
        else:
            v = rng.choice(vertices)
            assert watch.subgraph_of(v) == home.get(v)
