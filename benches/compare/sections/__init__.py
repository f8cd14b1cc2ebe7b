"""The sections of the report, in its order."""

from benches.compare.sections import (
    baseline,
    cliffs,
    cluster,
    counting,
    growth,
    memory,
    parts_growth,
    python_loop,
    small_cuts,
    solving,
    static,
    streams,
    subgraphs,
    threads,
    updates,
    watch,
    watch_memory,
    well_connected,
)

SECTIONS = {
    section.name: section
    for section in (
        updates.UNWEIGHTED,
        updates.WEIGHTED,
        updates.WORST_CASE,
        updates.CYCLE,
        streams.STREAMS,
        streams.COLONIES,
        baseline.SECTION,
        static.SECTION,
        solving.REAL,
        solving.FAMILIES,
        counting.SECTION,
        python_loop.SECTION,
        threads.SECTION,
        memory.SECTION,
        growth.SECTION,
        cliffs.SECTION,
        subgraphs.SUBGRAPHS,
        subgraphs.HIERARCHY,
        watch.WATCH,
        watch.TRACK,
        watch_memory.SECTION,
        well_connected.SECTION,
        parts_growth.SECTION,
        small_cuts.SECTION,
        cluster.SECTION,
    )
}
