"""An episode on a graph of thousands of vertices, where the anchors and kernels are at work.

igraph takes seconds to solve such a graph, but a deletion costs it only a flow. So
the value first climbs unchecked, and igraph follows it on the way back down.
"""

from __future__ import annotations

import dynmincut

from benches.soak.episode import Episode, Update

CLIMB, DECAY = 120, 40


class LargeEpisode(Episode):
    def run(self, retraces: int) -> None:
        climb, answers = self._climb()
        self._oracle.solve()
        self._replace_watch()
        counting = self._random.choice([0, 0.1, 1])
        updates, values = [], [self._oracle.value]
        for step in range(CLIMB + DECAY):
            if step < CLIMB:
                self._expect_weight("value on the way up", answers.pop(), self._oracle.value)
                self._tally["new updates"] += 1
                u, v, weight = climb.pop()
                updates.append((u, v, -weight))
            else:
                updates.append(self._random.choice([self._delete, self._weaken_cut])())
            self._update(*updates[-1])
            values.append(self._oracle.value)
            self._check_value()
            if self._random.random() < counting:
                self._graph.count_min_cuts()
            if step % 20 == 0:
                self._check_all_cuts()
                self._check_between_sets()
                self._check_vertex_cut(by_oracle=False)
                self._check_watches(by_oracle=False)
        self._retrace(updates, values, retraces * len(updates))
        self._check_all_cuts()
        self._visit_other_scales()
        self._tally["large graphs"] += 1

    def _visit_other_scales(self) -> None:
        """An edge of a very different magnitude comes and goes, and must leave no trace."""
        for weight in 1e-25, 1e25:
            u, v = self._random.sample(self._oracle.vertices, 2)
            if not self._graph.has_edge(u, v):
                self._graph.insert_edge(u, v, weight)
                self._graph.min_cut_value()
                self._graph.delete_edge(u, v)
                self._check_value()
                self._check_cut(self._graph.min_cut())

    def _climb(self) -> tuple[list[Update], list[float]]:
        """Ties the graph's own minimum cut to any vertex. Returns the updates and the answers."""
        updates, answers = [], []
        while len(updates) < CLIMB:
            u = self._random.choice(sorted(self._graph.min_cut().side))
            v = self._random.choice(self._oracle.vertices)
            if u != v:
                updates.append((u, v, self._amount()))
                self._update_graph(*updates[-1])
                self._oracle.change_weight(*updates[-1])
                answers.append(self._graph.min_cut_value())
        return updates, answers

    def _check_all_cuts(self) -> None:
        """igraph cannot list them in time, so the repaired cactus is compared with a new one."""
        balanced = self._graph.min_cut(balanced=True)
        self._check_cut(balanced)
        if self._is_exact:
            new = dynmincut.DynamicMinCut(self._graph)
            self._expect("number of cuts", self._graph.count_min_cuts(), new.count_min_cuts())
            self._expect("balanced side", len(balanced.side), len(new.min_cut(balanced=True).side))
            self._tally["counts against a fresh start"] += 1
