"""The sections of the report, in its order."""

from benches.compare.sections import (
    baseline,
    cliffs,
    cluster,
    counting,
    growth,
    memory,
    python_loop,
    static,
    streams,
    threads,
    updates,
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
        counting.SECTION,
        python_loop.SECTION,
        threads.SECTION,
        memory.SECTION,
        growth.SECTION,
        cliffs.SECTION,
        cluster.SECTION,
    )
}
