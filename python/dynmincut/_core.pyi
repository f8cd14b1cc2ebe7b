from collections.abc import Callable, Hashable, Iterable, Iterator
from contextlib import AbstractContextManager
from typing import Any, ClassVar, Protocol, SupportsFloat, SupportsIndex, TypeAlias, final

import numpy as np
from numpy.typing import ArrayLike, NDArray
from typing_extensions import Self

from ._advice import Columns, Wording
from ._reading.sheets import Sheet
from ._results.cactus import Cactus
from ._results.cut import Cut
from ._results.flow import Flow
from ._results.hierarchy import Hierarchy
from ._results.tree import CutTree
from ._streams.window import Settings

__all__ = [
    "SAMPLE_ROWS",
    "ArrowStream",
    "CactusData",
    "Clustering",
    "CutData",
    "CutTreeData",
    "DynamicMinCut",
    "FlowData",
    "FlowNetwork",
    "FormatError",
    "HierarchyData",
    "Input",
    "NetworkCutData",
    "NoCutError",
    "SubgraphWatch",
    "VertexSets",
    "__version__",
    "apply_marks",
    "certificate_rows",
    "check_threshold",
    "check_weights",
    "choose_columns",
    "cut_columns",
    "date_texts",
    "doubt_array",
    "doubt_labels",
    "foreign_kind",
    "matrix_edges",
    "number_labels",
    "read_dates",
    "read_graph",
    "read_network",
    "read_stream",
    "require_memory",
    "require_vertices",
    "share_enough",
    "split_clusters",
    "time_order",
    "track",
    "track_live",
    "with_expiries",
]
__version__: str
SAMPLE_ROWS: int

class NoCutError(ValueError):
    """There is no such cut, as in a graph with fewer than two vertices.

    Examples:
        >>> import dynmincut as dmc
        >>> try:
        ...     dmc.DynamicMinCut().min_cut()
        ... except dmc.NoCutError as error:
        ...     print(error)
        a cut needs at least two vertices
    """

def certificate_rows(
    vertex_count: int, ends: NDArray[Any], weights: NDArray[Any], k: int
) -> NDArray[Any]: ...

class FormatError(ValueError):
    r"""A file is damaged, or could mean two things.

    Its attributes `path`, `line` and `cause` say where and why.

    Examples:
        >>> import dynmincut as dmc
        >>> from pathlib import Path
        >>> _ = Path("bad.csv").write_text("from,to,weight\na,b,1\nb,c,-2\n")
        >>> try:
        ...     dmc.read_graph("bad.csv")
        ... except dmc.FormatError as error:
        ...     print(error.path, error.line)
        bad.csv 3
    """

    path: str
    line: int
    cause: str

def require_vertices(count: int) -> None: ...

class _Sizes(Protocol):
    def items(self) -> Iterable[tuple[Any, Any]]: ...

@final
class DynamicMinCut:
    """A weighted undirected graph that keeps its exact minimum cuts under updates.

    An update takes expected constant time and only notes the change. The next query does the work,
    so many updates between two queries cost one repair. A refused call changes nothing. Building
    takes time linear in the input.

    Args:
        graph: An iterable of (u, v) or (u, v, w); a NumPy array of shape (m, 2) or (m, 3); a SciPy
            sparse adjacency matrix; a NetworkX, igraph or rustworkx graph; or an edge table:
            pandas, Polars, anything with an Arrow stream, or rows as dicts. Vertices are any
            hashable labels. Repeated edges add up.
        weights: An array, one number for all edges, or the name of an attribute or column. By
            default the third item, or "weight" where there is one, else 1.
        vertices: A count n (meaning 0..n-1) or an iterable, for vertices that have no edge yet.
        columns: The roles of a table's columns, as {"u": "from_bus", "v": "to_bus"} or "_,u,v".
        duplicates: "sum", "max" or "first", for rows that join the same pair in either direction.
        threads: How many a long call may use; None for all cores.
        relabel_depth: The paper's gamma: how deep push-relabel's first labels reach.
        cache_ratio: The paper's delta: how much replay a cached cactus is worth. Like the two
            before it, it never changes a value.

    Raises:
        TypeError: If `graph` is none of these, a label is not hashable, or a weight is no number.
        ValueError: If the graph is directed, a value is missing, or a weight is negative.
        MemoryError: If the graph would not fit.

    See Also:
        `read_graph` for files; `min_cut` for a graph that will not change.

    Examples:
        >>> import dynmincut as dmc
        >>> g = dmc.DynamicMinCut([("a", "b", 3), ("b", "c", 1), ("a", "c", 1)])
        >>> g.min_cut_value()
        2
        >>> g.insert_edge("b", "c", 4)
        >>> g.min_cut()
        Cut(value=4, side={'a'})
    """

    def __new__(
        cls,
        graph: object = None,
        weights: object = None,
        *,
        vertices: SupportsIndex | Iterable[Hashable] | None = None,
        columns: Columns = None,
        duplicates: str | None = None,
        threads: SupportsIndex | None = None,
        relabel_depth: SupportsIndex = 1,
        cache_ratio: float = 2.0,
    ) -> Self: ...
    def insert_edge(self, u: Hashable, v: Hashable, weight: SupportsFloat = 1) -> None:
        """Adds that much weight to the edge u-v. New vertices are created.

        Takes expected constant time.

        Raises:
            ValueError: If the weight is negative, NaN or infinite.
            OverflowError: If the total weight would pass its limit.

        See Also:
            `set_weight` to replace the weight; `apply` for many updates in one call.

        Examples:
            >>> import dynmincut as dmc
            >>> g = dmc.DynamicMinCut([("a", "b", 3)])
            >>> g.insert_edge("a", "b", 2)
            >>> g.weight("a", "b")
            5
        """
    def delete_edge(self, u: Hashable, v: Hashable, weight: SupportsFloat | None = None) -> None:
        """Takes that much weight off the edge u-v, by default all. The vertices stay.

        Takes expected constant time. The next query may need a flow between u and v.

        Raises:
            KeyError: If there is no such edge.
            ValueError: If the edge weighs less than that.

        See Also:
            `remove_vertex`; `set_weight`, which does not mind a missing edge.

        Examples:
            >>> import dynmincut as dmc
            >>> g = dmc.DynamicMinCut([("a", "b", 3), ("b", "c", 1)])
            >>> g.delete_edge("a", "b", 2)
            >>> g.delete_edge("b", "c")
            >>> g.edges()
            [('a', 'b', 1)]
        """
    def set_weight(self, u: Hashable, v: Hashable, weight: SupportsFloat) -> None:
        """Sets the weight of the edge u-v; 0 removes it. New vertices are created.

        Costs as much as `insert_edge` or `delete_edge`.

        Raises:
            ValueError: If the weight is negative, NaN or infinite.
            OverflowError: If the total weight would pass its limit.

        Examples:
            >>> import dynmincut as dmc
            >>> g = dmc.DynamicMinCut([("a", "b", 3)])
            >>> g.set_weight("a", "b", 0.5)
            >>> g.min_cut_value()
            0.5
        """
    def set_weights(self, edges: object, weights: object) -> None:
        """`set_weight` for each row, all or nothing. Of several rows for one edge, the last counts.

        It asks for no value. A few rows are ordinary updates, which keep what the graph knows of
        its cuts. Many build the graph anew, so it never costs much more than that.

        Args:
            edges: An array of shape (k, 2), a table, or an iterable of (u, v).
            weights: An array, one number for all rows, or the name of a column.

        Raises:
            ValueError: If a weight is negative, NaN or infinite, or the lengths differ.
            OverflowError: If the total weight would pass its limit.

        See Also:
            `apply`, which adds to weights and gives the value after each row.

        Examples:
            >>> import dynmincut as dmc
            >>> g = dmc.DynamicMinCut([("a", "b", 3), ("b", "c", 1)])
            >>> g.set_weights([("a", "b"), ("a", "c")], [0, 2])
            >>> g.edges()
            [('a', 'c', 2), ('b', 'c', 1)]
        """
    def without(
        self, edges: object = (), vertices: Iterable[Hashable] = ()
    ) -> AbstractContextManager[Self, None]:
        """A `with` block in which the graph lacks these edges and vertices.

        Afterwards it has the same vertices, order and exact weights as before, also after an
        exception or Ctrl-C. Blocks nest. Entering and leaving cost about as much as deleting and
        inserting those edges, and queries repair what they knew, as after any update.

        Args:
            edges: Rows as the constructor takes them, such as a cut's `edges`. Each goes with all
                its weight, whatever a third column says.
            vertices: They go with their edges.

        Raises:
            KeyError: On entering, if one of them is not in the graph.
            RuntimeError: From any other update inside the block, on any thread.

        Examples:
            >>> import dynmincut as dmc
            >>> ring = dmc.DynamicMinCut([(0, 1), (1, 2), (2, 3), (3, 0)])
            >>> with ring.without(edges=[(0, 1)], vertices=[2]):
            ...     ring.components()
            [frozenset({0, 3}), frozenset({1})]
            >>> ring.min_cut_value()
            2
        """
    def add_vertex(self, v: Hashable) -> None:
        """Adds a vertex, unless it is there already.

        Takes amortized constant time. Until the vertex has an edge, the minimum cut is 0.

        Raises:
            TypeError: If v is not hashable.
            ValueError: If v is NaN.

        Examples:
            >>> import dynmincut as dmc
            >>> g = dmc.DynamicMinCut([("a", "b")])
            >>> g.add_vertex("c")
            >>> g.min_cut()
            Cut(value=0, side={'c'})
        """
    def remove_vertex(self, v: Hashable) -> None:
        """Removes a vertex and its edges, at the cost of their number.

        Raises:
            KeyError: If v is no vertex.

        Examples:
            >>> import dynmincut as dmc
            >>> g = dmc.DynamicMinCut([("a", "b", 3), ("b", "c", 1), ("a", "c", 1)])
            >>> g.remove_vertex("c")
            >>> g.edges()
            [('a', 'b', 3)]
        """
    def apply(
        self,
        updates: object,
        times: ArrayLike | Iterable[Any] | None = None,
        *,
        weights: object = None,
        columns: Columns = None,
    ) -> NDArray[Any]:
        """Applies rows (u, v, change), and returns an array of the value after each.

        It is all or nothing: a bad row is named by its index, and the graph is left as it was.

        Args:
            updates: An array of shape (k, 3), a table or an iterable. A negative change takes
                weight off, and a new vertex appears at its row. Arrays and tables cost no Python
                call for a row.
            times: With these, there is one value for each run of equal times.
            weights: For a table: the name of the column of changes, an array, or one number. By
                default it is found by its name, with a warning if the constructor was told another.
            columns: The roles of a table's columns, as for the constructor.

        Raises:
            KeyError: If a row takes weight off an edge that is not there.
            ValueError: If a row takes off more than is there, or the rows have the wrong shape.

        See Also:
            `track` for streams with times, windows and subgraphs.

        Examples:
            >>> import dynmincut as dmc
            >>> g = dmc.DynamicMinCut([(0, 1), (1, 2)])
            >>> g.apply([(0, 2, 1), (0, 1, 4), (1, 2, -1)], times=[10, 10, 20]).tolist()
            [2, 1]
        """
    def min_cut_value(self) -> int | float:
        """The value of the minimum cut; 0 for a disconnected graph.

        The first call solves the graph, mostly in about linear time. A later one repairs the
        answer: it is free where no update can have changed it, and mostly takes a local flow
        otherwise. It builds a cactus of all minimum cuts only where that has proved cheaper than
        those flows.

        Returns:
            An `int`, or a `float` once any weight has been one.

        Raises:
            NoCutError: If the graph has fewer than two vertices.

        See Also:
            `min_cut` for the cut itself; `connectivity` for two given vertices.

        Examples:
            >>> import dynmincut as dmc
            >>> dmc.DynamicMinCut([("a", "b", 3), ("b", "c", 2)]).min_cut_value()
            2
        """
    def min_cut(self, *, balanced: bool = False) -> Cut:
        """A minimum cut. With `balanced`, its smaller side is as large as any minimum cut's.

        Costs as much as `min_cut_value`, and the edges of the smaller side. `balanced` also needs
        the cactus.

        Raises:
            NoCutError: If the graph has fewer than two vertices.

        See Also:
            `min_cuts` for all of them; `cuts_up_to` to look past stray vertices.

        Examples:
            >>> import dynmincut as dmc
            >>> ring = dmc.DynamicMinCut([(0, 1), (1, 2), (2, 3), (3, 0)])
            >>> len(ring.min_cut(balanced=True).side)
            2
        """
    def count_min_cuts(self) -> int:
        """The number of distinct minimum cuts, without listing them.

        The first call builds the cactus, and later ones repair it. The count itself takes constant
        time.

        Raises:
            NoCutError: If the graph has fewer than two vertices.

        See Also:
            `min_cuts`, `cactus`.

        Examples:
            >>> import dynmincut as dmc
            >>> dmc.DynamicMinCut((v, (v + 1) % 1000) for v in range(1000)).count_min_cuts()
            499500
        """
    def min_cuts(self) -> Iterator[Cut]:
        """A lazy iterator over the minimum cuts, each once. Later updates do not disturb it.

        The call needs the cactus, and each cut then costs the edges of its smaller side. There may
        be up to n(n - 1) / 2, and exponentially many if the graph is in pieces.

        Raises:
            NoCutError: If the graph has fewer than two vertices.

        See Also:
            `count_min_cuts`; `cuts_up_to` for heavier cuts too.

        Examples:
            >>> import dynmincut as dmc
            >>> g = dmc.DynamicMinCut([("a", "b"), ("b", "c")])
            >>> sorted(min(cut.side) for cut in g.min_cuts())
            ['a', 'c']
        """
    def cactus(self) -> Cactus:
        """A snapshot of all minimum cuts at once, as a tree of cycles of linear size.

        The first call mostly costs a few solves. From then on the cactus is kept under updates, and
        a call repairs and copies it.

        Raises:
            NoCutError: If the graph has fewer than two vertices.

        See Also:
            `min_cuts`, `count_min_cuts`.

        Examples:
            >>> import dynmincut as dmc
            >>> ring = dmc.DynamicMinCut([(0, 1), (1, 2), (2, 3), (3, 0)])
            >>> ring.cactus()
            Cactus(value=2, nodes=4, cycles=1)
        """
    def connectivity(self, u: Hashable, v: Hashable) -> int | float:
        """The value of the minimum cut between two different vertices.

        It costs one maximum flow, as `cut_between` does.

        Raises:
            ValueError: If u and v are the same vertex.
            KeyError: If one of them is no vertex.

        See Also:
            `cut_between` for the cut itself; `cut_tree` for all pairs at once.

        Examples:
            >>> import dynmincut as dmc
            >>> g = dmc.DynamicMinCut([("a", "b", 3), ("b", "c", 1), ("a", "c", 1)])
            >>> g.connectivity("a", "b")
            4
        """
    def cut_between(self, u: Hashable, v: Hashable) -> Cut:
        """A lightest cut that separates u from v. Its `side` is the smaller one.

        It costs one maximum flow, which is kept and repaired as in `cut_between_sets`.

        Raises:
            ValueError: If u and v are the same vertex.
            KeyError: If one of them is no vertex.

        Examples:
            >>> import dynmincut as dmc
            >>> g = dmc.DynamicMinCut([("a", "b", 1), ("b", "c", 5), ("c", "d", 3)])
            >>> g.cut_between("b", "d").edges
            [('d', 'c', 3)]
        """
    def cut_between_sets(self, sources: Iterable[Hashable], sinks: Iterable[Hashable]) -> Cut:
        """A lightest cut with all sources in `side` and all sinks in `other`.

        Of several, it is the one with the fewest vertices in `side`, which need not be the smaller
        side. It costs one maximum flow, and a small flow costs only what it touches. The graph
        keeps the flow of its last large question. Asked again after some edges, vertices, sources
        or sinks have changed, it repairs that flow, which mostly costs little more than reading
        the two sets. Integer arrays are read fastest.

        Returns:
            A `Cut`. Its value is 0 if no path joins a source to a sink.

        Raises:
            ValueError: If a set is empty, or the two overlap.
            KeyError: If one of them is no vertex.

        See Also:
            `cut_between` for two vertices; `cuts_up_to` for all that can be cut off from sources.

        Examples:
            >>> import dynmincut as dmc
            >>> g = dmc.DynamicMinCut([("a", "b", 1), ("b", "c", 5), ("c", "d", 3)])
            >>> g.cut_between_sets(["a", "b"], ["d"]).edges
            [('c', 'd', 3)]
            >>> g.set_weight("b", "c", 2)
            >>> sorted(g.cut_between_sets(["a", "b"], ["d"]).side)
            ['a', 'b']
        """
    def cuts_up_to(
        self,
        max_value: SupportsFloat,
        *,
        min_side: SupportsFloat | SupportsIndex | None = None,
        sources: Iterable[Hashable] | None = None,
        sizes: _Sizes | ArrayLike | None = None,
    ) -> Iterator[Cut]:
        """A lazy iterator over the minimal cuts of at most a value, each once, lightest first.

        A minimal cut splits one component into two connected parts. So two separate outages
        together, such as two bridges, are not listed, and a graph that is already in pieces has no
        cut for that: see `components`. A cut's `side` is the smaller part, or the one without the
        sources, and `other` is all the rest of the graph.

        The call takes about linear time, and each cut a few local flows for each of its edges.
        Later updates do not disturb the iterator, and after Ctrl-C it goes on where it was.

        Args:
            max_value: Inclusive, and it may be infinite. 0.1 + 0.2 is up to 0.3.
            min_side: Cuts with a smaller `size` are passed over, without being built.
            sources: Vertices that count as one. Only cuts of their component are listed.
            sizes: A mapping or pandas Series from vertex to a number of at least 0, such as its
                load. A missing vertex has 0, and keys that are no vertices are passed over.
                Without it, each vertex has the size 1.

        Raises:
            ValueError: If `max_value`, `min_side` or a size is negative, or `sources` is empty.
            KeyError: If a source is no vertex, or no key of `sizes` is one.

        See Also:
            `min_cuts` for the lightest only; `cut_between_sets` for one cut with given sinks.

        Examples:
            >>> import dynmincut as dmc
            >>> g = dmc.DynamicMinCut([(0, 1), (1, 2), (2, 0), (2, 3)])
            >>> [(cut.value, sorted(cut.side)) for cut in g.cuts_up_to(1)]
            [(1, [3])]
            >>> [cut.value for cut in g.cuts_up_to(2, min_side=2)]
            [2]
            >>> cuts = g.cuts_up_to(2, sources=[3], sizes={0: 70, 1: 40}, min_side=100)
            >>> [(cut.value, cut.size, sorted(cut.side)) for cut in cuts]
            [(1, 110, [0, 1, 2]), (2, 110, [0, 1])]
        """
    def worst_outages(
        self,
        max_value: SupportsFloat,
        *,
        sources: Iterable[Hashable],
        sizes: _Sizes | ArrayLike | None = None,
    ) -> Iterator[Cut]:
        """A lazy iterator over all that can be cut off from the sources, greatest `size` first.

        It gives each set once whose edges to the rest weigh at most `max_value` in all. Unlike in
        `cuts_up_to`, `side` may be in several parts. All else in the sources' component still
        reaches them. The arguments and errors are as for `cuts_up_to`.

        The first outage costs about as much as listing all of `cuts_up_to`, and each further one
        little. Later updates do not disturb the iterator, and after Ctrl-C it goes on where it was.

        See Also:
            `cut_table` for a report; `vertex_cuts_up_to` for the failure of vertices.

        Examples:
            >>> import dynmincut as dmc
            >>> g = dmc.DynamicMinCut([("plant", "town"), ("town", "farm"), ("plant", "mill")])
            >>> loads = {"town": 70, "farm": 5, "mill": 40}
            >>> next(g.worst_outages(2, sources=["plant"], sizes=loads))
            Cut(value=2, size=115, side={'town', 'farm', 'mill'})
        """
    def vertex_connectivity(self) -> int:
        """The fewest vertices whose removal disconnects the graph. Weights play no role.

        It is 0 if the graph is in pieces, and n - 1 if it is complete. The first call costs at most
        a local flow for each vertex. From then on the answer is kept: a deleted edge mostly costs
        the next call one local flow, and an inserted one nothing.

        Raises:
            NoCutError: If the graph has fewer than two vertices.

        See Also:
            `min_vertex_cut` for those vertices.

        Examples:
            >>> import dynmincut as dmc
            >>> ring = dmc.DynamicMinCut([(0, 1), (1, 2), (2, 3), (3, 0)])
            >>> ring.vertex_connectivity()
            2
            >>> ring.delete_edge(0, 1)
            >>> ring.vertex_connectivity()
            1
        """
    def min_vertex_cut(
        self, sources: Iterable[Hashable] | None = None, sinks: Iterable[Hashable] | None = None
    ) -> Cut:
        """A cut through the fewest vertices: of the whole graph, or between two sets.

        Its `separator` holds them, its `value` is their number, and it has no `edges`. Weights play
        no role. Without the sets, `other` is a largest component that remains, and the cost is that
        of `vertex_connectivity` and a search of `side`. With them, the separator holds no source or
        sink, `side` is what the sources still reach and is as small as can be, and the cost is one
        maximum flow.

        Raises:
            NoCutError: If the graph is complete, or an edge joins a source to a sink.
            ValueError: If only one set is given, one is empty, or the two overlap.
            KeyError: If a source or a sink is no vertex.

        See Also:
            `vertex_cuts_up_to` for all small separators.

        Examples:
            >>> import dynmincut as dmc
            >>> g = dmc.DynamicMinCut([(0, 1), (1, 2), (2, 0), (2, 3)])
            >>> g.min_vertex_cut()
            Cut(value=1, separator={2}, side={3})
            >>> g.min_vertex_cut([0], [3])
            Cut(value=1, separator={2}, side={0, 1})
        """
    def vertex_cuts_up_to(
        self,
        count: SupportsIndex,
        *,
        min_side: SupportsFloat | SupportsIndex | None = None,
        sources: Iterable[Hashable] | None = None,
        sizes: _Sizes | ArrayLike | None = None,
    ) -> Iterator[Cut]:
        """A lazy iterator over the minimal separators of at most `count` vertices, smallest first.

        A set is one if it leaves at least two components that are each adjacent to all of it. A
        cut's `side` is what remains of its component, less the part of the greatest size. Weights
        play no role, and a graph that is already in pieces has no cut for that.

        A count of 1 gives the articulation points, in linear time. Each larger size costs a local
        flow for each vertex, and a search of the small parts for each separator. Later updates do
        not disturb the iterator, and after Ctrl-C it goes on where it was.

        Args:
            count: The most vertices that may fail.
            min_side: Cuts with a smaller `size` are passed over, without being built.
            sources: Vertices that count as one, and cannot fail. Their part must be one of the two,
                and `side` is all that they no longer reach.
            sizes: As for `cuts_up_to`. Those of the separator are not part of a cut's `size`.

        Raises:
            ValueError: If `count`, `min_side` or a size is negative, or `sources` is empty.
            KeyError: If a source is no vertex, or no key of `sizes` is one.

        Examples:
            >>> import dynmincut as dmc
            >>> g = dmc.DynamicMinCut([(0, 1), (1, 2), (2, 3), (3, 0), (2, 4)])
            >>> list(g.vertex_cuts_up_to(2, sources=[0]))
            [Cut(value=1, separator={2}, side={4}), Cut(value=2, separator={1, 3}, side={2, 4})]
        """
    def neighbors(self, v: Hashable) -> list[tuple[Any, int | float]]:
        """A list of (u, w) for each edge of v, in the order of `vertices()`.

        Takes O(d log d) time for d edges.

        Raises:
            KeyError: If v is no vertex.

        Examples:
            >>> import dynmincut as dmc
            >>> dmc.DynamicMinCut([("a", "b", 2), ("b", "c", 3)]).neighbors("b")
            [('a', 2), ('c', 3)]
        """
    def degree(self, v: Hashable) -> int | float:
        """The total weight of the edges of v.

        Takes constant time for integer weights, and up to that of `neighbors` for floats.

        Raises:
            KeyError: If v is no vertex.

        Examples:
            >>> import dynmincut as dmc
            >>> dmc.DynamicMinCut([("a", "b", 0.1), ("b", "c", 0.2)]).degree("b")
            0.3
        """
    def components(self) -> list[frozenset[Any]]:
        """The connected components, largest first, single vertices included.

        Takes linear time.

        See Also:
            `subgraph` for a graph of one of them; `membership` for an array of labels.

        Examples:
            >>> import dynmincut as dmc
            >>> dmc.DynamicMinCut([(1, 2)], vertices=3).components()
            [frozenset({1, 2}), frozenset({0})]
        """
    def component_of(self, v: Hashable) -> frozenset[Any]:
        """The vertices that a path joins to v, itself included.

        It costs the edges of that component, however large this graph is.

        Raises:
            KeyError: If v is no vertex.

        Examples:
            >>> import dynmincut as dmc
            >>> dmc.DynamicMinCut([(0, 1), (1, 2), (8, 9)]).component_of(2)
            frozenset({0, 1, 2})
        """
    def subgraph(self, vertices: Iterable[Hashable]) -> DynamicMinCut:
        """A new, independent graph of these vertices and the edges among them.

        It costs the degrees of those vertices, however large this graph is.

        Raises:
            KeyError: If one of them is no vertex.

        See Also:
            `components`, `k_edge_subgraphs`.

        Examples:
            >>> import dynmincut as dmc
            >>> g = dmc.DynamicMinCut([(0, 1, 2), (1, 2, 3), (8, 9, 1)])
            >>> g.min_cut_value(), g.subgraph(g.components()[0]).min_cut_value()
            (0, 2)
        """
    def k_edge_subgraphs(self, k: SupportsFloat) -> list[frozenset[Any]]:
        """The k-edge-connected subgraphs, largest first. k is any positive number.

        Each is a maximal set of two or more vertices whose induced graph has a minimum cut of at
        least k, by weight. Paths outside the set do not count. Floats count as the decimals
        that they print as, so 0.1 and 0.2 reach a k of 0.3. A subgraph holds at the value that
        `min_cut_value()` or `hierarchy()` reports for it.

        It mostly takes a few passes over the graph.

        Raises:
            ValueError: If k is not a positive number.

        See Also:
            `hierarchy` for every k; `watch_subgraphs` under updates; `CutTree.components`, where
            paths outside the set count.

        Examples:
            >>> import dynmincut as dmc
            >>> g = dmc.DynamicMinCut([(0, 1), (1, 2), (2, 0), (2, 3)])
            >>> g.k_edge_subgraphs(2)
            [frozenset({0, 1, 2})]
        """
    def _subgraph_lists(self, k: SupportsFloat) -> VertexSets: ...
    def cut_tree(self) -> CutTree:
        """A Gomory-Hu tree: a snapshot of a minimum cut between every two vertices.

        It mostly takes some tens of passes over the graph, and at worst O(n^2) maximum flows.

        Returns:
            A `CutTree` on all vertices, which later updates do not change. The graph may be in
            pieces, or empty.

        Raises:
            MemoryError: If there is no room for the work. The graph stays usable.

        See Also:
            `connectivity` and `cut_between`, which are cheaper for a few pairs.

        Examples:
            >>> import dynmincut as dmc
            >>> tree = dmc.DynamicMinCut([(0, 1), (1, 2), (2, 0), (2, 3)]).cut_tree()
            >>> tree.connectivity(0, 1), tree.connectivity(0, 3)
            (2, 1)
        """
    def _cut_tree(self, progress: Callable[[int], object] | None) -> CutTree: ...
    def hierarchy(self) -> Hierarchy:
        """The k-edge-connected subgraphs for all k at once.

        It mostly costs a few calls of `k_edge_subgraphs`, and more where many weights differ.

        Returns:
            A snapshot, which later updates do not change.

        See Also:
            `k_edge_subgraphs` for one k.

        Examples:
            >>> import dynmincut as dmc
            >>> g = dmc.DynamicMinCut([(0, 1), (1, 2), (2, 0), (2, 3)])
            >>> g.hierarchy().levels
            [1, 2]
        """
    def watch_subgraphs(self, k: SupportsFloat) -> SubgraphWatch:
        """A live view of the k-edge-connected subgraphs, which follows updates while it is kept.

        A graph can have several. Its copies and pickles have none.

        The first question to it costs as much as `k_edge_subgraphs`, and later ones repair locally.
        It takes about as much memory as the graph.

        Raises:
            ValueError: If k is not a positive number.

        See Also:
            `track`, which keeps one along a stream.

        Examples:
            >>> import dynmincut as dmc
            >>> g = dmc.DynamicMinCut([(0, 1), (1, 2)])
            >>> watch = g.watch_subgraphs(2)
            >>> g.insert_edge(0, 2)
            >>> len(watch), watch.largest_size
            (1, 3)
        """
    def stats(self) -> dict[str, int]:
        """Counts of the work done so far: flows, full recomputations, cache hits and so on.

        See Also:
            The rules of the manual list the counters.

        Examples:
            >>> import dynmincut as dmc
            >>> ring = dmc.DynamicMinCut([(0, 1), (1, 2), (2, 3), (3, 0)])
            >>> ring.min_cut_value(), ring.stats()["full_recomputations"]
            (2, 1)
        """
    @property
    def num_vertices(self) -> int:
        """The number of vertices.

        Examples:
            >>> import dynmincut as dmc
            >>> dmc.DynamicMinCut([(5, 10**12)]).num_vertices
            2
        """
    @property
    def num_edges(self) -> int:
        """The number of pairs that have a positive weight.

        Examples:
            >>> import dynmincut as dmc
            >>> dmc.DynamicMinCut([(0, 1), (1, 0), (1, 2)]).num_edges
            2
        """
    def vertices(self) -> list[Any]:
        """A list of the vertices, oldest first.

        Examples:
            >>> import dynmincut as dmc
            >>> dmc.DynamicMinCut([("b", "a"), ("a", "c")]).vertices()
            ['b', 'a', 'c']
        """
    def edges(self) -> list[tuple[Any, Any, int | float]]:
        """A list of the edges (u, v, w), ordered by where u and then v stand in `vertices()`.

        Takes O(m log d) time, where d is the largest degree.

        See Also:
            `neighbors` for those of one vertex.

        Examples:
            >>> import dynmincut as dmc
            >>> dmc.DynamicMinCut([(2, 1), (1, 0), (0, 1)]).edges()
            [(0, 1, 2), (1, 2, 1)]
        """
    def weight(self, u: Hashable, v: Hashable) -> int | float:
        """The weight of the edge u-v.

        Takes expected constant time.

        Raises:
            KeyError: If there is no such edge.

        Examples:
            >>> import dynmincut as dmc
            >>> dmc.DynamicMinCut([("a", "b", 0.1), ("b", "a", 0.2)]).weight("a", "b")
            0.3
        """
    def has_edge(self, u: Hashable, v: Hashable) -> bool:
        """Whether there is an edge u-v. For a vertex, ask `v in g`.

        Examples:
            >>> import dynmincut as dmc
            >>> g = dmc.DynamicMinCut([("a", "b")])
            >>> g.has_edge("b", "a"), "c" in g
            (True, False)
        """
    def copy(self) -> DynamicMinCut:
        """An independent graph with the same labels, which keeps the work done so far.

        Takes linear time.

        Examples:
            >>> import dynmincut as dmc
            >>> g = dmc.DynamicMinCut([("a", "b")])
            >>> g.copy().delete_edge("a", "b")
            >>> g.num_edges
            1
        """
    def __copy__(self) -> DynamicMinCut: ...
    def __contains__(self, v: Hashable, /) -> bool: ...
    def __setstate__(self, state: object) -> None: ...

@final
class SubgraphWatch:
    """A live view of a graph's k-edge-connected subgraphs, from `DynamicMinCut.watch_subgraphs`.

    `len()` is their number, and iteration gives them as frozensets, largest first. Updates only
    note the change; the next question to the watch repairs it locally.

    Examples:
        >>> import dynmincut as dmc
        >>> g = dmc.DynamicMinCut([(0, 1), (1, 2), (2, 0), (2, 3)])
        >>> watch = g.watch_subgraphs(2)
        >>> list(watch)
        [frozenset({0, 1, 2})]
        >>> g.delete_edge(0, 1)
        >>> len(watch)
        0
    """

    @property
    def k(self) -> int | float:
        """The least minimum cut of a subgraph, as it was given.

        Examples:
            >>> import dynmincut as dmc
            >>> dmc.DynamicMinCut().watch_subgraphs(2.5).k
            2.5
        """
    @property
    def largest_size(self) -> int:
        """The number of vertices of the largest subgraph; 0 if there is none.

        Examples:
            >>> import dynmincut as dmc
            >>> watch = dmc.DynamicMinCut([(0, 1, 2), (1, 2, 1)]).watch_subgraphs(2)
            >>> watch.largest_size
            2
        """
    def together(self, u: Hashable, v: Hashable) -> bool:
        """Whether one subgraph holds both u and v.

        Takes constant time, once the watch has caught up with the updates.

        Raises:
            KeyError: If one of them is no vertex.

        Examples:
            >>> import dynmincut as dmc
            >>> watch = dmc.DynamicMinCut([(0, 1, 2), (1, 2, 1)]).watch_subgraphs(2)
            >>> watch.together(0, 1), watch.together(1, 2)
            (True, False)
        """
    def subgraph_of(self, v: Hashable) -> frozenset[Any] | None:
        """The subgraph that holds v, or None.

        It costs the size of that subgraph.

        Raises:
            KeyError: If v is no vertex.

        Examples:
            >>> import dynmincut as dmc
            >>> watch = dmc.DynamicMinCut([(0, 1, 2), (1, 2, 1)]).watch_subgraphs(2)
            >>> watch.subgraph_of(0), watch.subgraph_of(2)
            (frozenset({0, 1}), None)
        """
    def changes(self) -> dict[Any, int | None]:
        """Each vertex whose subgraph has changed since the last call, with that subgraph's number.

        A vertex that is in none any more, or has been removed, has None. The first call has every
        vertex that is in one. Where subgraphs merge or split, the largest part keeps its number,
        and a number that has gone is not used again. A call costs what has changed, not the size of
        the subgraphs.

        Returns:
            A dict from vertex to number or None, which is empty if nothing has changed.

        Raises:
            MemoryError: If there is no room for the work. After that, or after Ctrl-C, the next
                call still has every change.

        See Also:
            `track`, whose `members=True` gives these changes along a stream.

        Examples:
            >>> import dynmincut as dmc
            >>> g = dmc.DynamicMinCut([("a", "b", 2), ("b", "c", 1)])
            >>> watch = g.watch_subgraphs(2)
            >>> watch.changes()
            {'a': 0, 'b': 0}
            >>> g.insert_edge("a", "c")
            >>> watch.changes()
            {'c': 0}
            >>> g.remove_vertex("c")
            >>> watch.changes()
            {'c': None}
        """
    def __len__(self) -> int: ...
    def __iter__(self) -> Iterator[frozenset[Any]]: ...

@final
class FlowNetwork:
    """A directed network that keeps its maximum flow, and repairs it after changes.

    Its minimum cuts are exact for integers, and within a relative 1e-9 for floats. A refused call
    changes nothing. Building takes time linear in the input.

    Args:
        graph: Whatever `DynamicMinCut` takes, and directed graphs and asymmetric matrices too. A
            row is an arc from its first end to its second. Repeated arcs add up.
        capacities: An array, one number for all arcs, or the name of an attribute or column. By
            default the third item, or "capacity", else "weight", else 1. One may be `inf`. In a
            NetworkX graph in which some edge has a "capacity", the others are infinite.
        directed: False makes each edge an arc in both directions, as an undirected graph does.
        supply: Signed numbers by vertex: an array in the order of `vertices()`, a mapping or a
            Series. A positive one is an arc from the source, and a negative one an arc to the sink.
            `inf` makes the vertex a source, and `-inf` a sink. A key without arcs becomes a vertex.
        vertex_capacities: One number, or numbers by vertex: how much may pass through it, its own
            supply included. A source, a sink and a vertex that is not given have no limit.
        vertices: A count n (meaning 0..n-1) or an iterable, for vertices that have no arc yet.
        columns: The roles of a table's columns, as {"u": "from_bus", "v": "to_bus"} or "_,u,v".
        threads: How many reading the input may use; None for all cores.

    Raises:
        ValueError: If a capacity is negative, a number is NaN, or an array has the wrong length.
        OverflowError: If the finite integers total more than 2**63 - 1, without their signs.

    See Also:
        `read_network` for files; `DynamicMinCut` for the global minimum cut of an undirected graph.

    Examples:
        >>> import dynmincut as dmc
        >>> network = dmc.FlowNetwork([("s", "a", 3), ("a", "t", 2), ("t", "s", 9)])
        >>> network.min_cut(["s"], ["t"])
        Cut(value=2, side={'s', 'a'})
    """

    def __new__(
        cls,
        graph: object = None,
        capacities: object = None,
        *,
        directed: bool = True,
        supply: _Sizes | ArrayLike | None = None,
        vertex_capacities: _Sizes | ArrayLike | None = None,
        vertices: int | Iterable[Hashable] | None = None,
        columns: Columns = None,
        threads: int | None = None,
    ) -> Self: ...
    def min_cut(self, sources: Iterable[Hashable] = (), sinks: Iterable[Hashable] = ()) -> Cut:
        """A lightest cut with the sources in `side` and the sinks in `other`.

        Of several, it is the one with the fewest vertices in `side`. The first question costs one
        maximum flow. A later one repairs that flow, which after a small change is mostly local.

        Returns:
            A `Cut`. Its `edges` are the arcs that are cut, and its `separator` the vertices. Its
            `value` includes the supplies that are cut too.

        Raises:
            NoCutError: If every cut is infinite. The message shows a path that is.
            ValueError: If the sets overlap, or if one is empty and there is no supply.
            KeyError: If one of them is no vertex.

        Examples:
            >>> import dynmincut as dmc
            >>> network = dmc.FlowNetwork([(0, 1), (1, 2)], directed=False, supply=[5, 1, -4])
            >>> network.min_cut().mask(3)
            array([ True,  True, False])
        """

    def max_flow(self, sources: Iterable[Hashable] = (), sinks: Iterable[Hashable] = ()) -> Flow:
        """A maximum flow without cycles. It raises as `min_cut` does, and costs a few passes more.

        Examples:
            >>> import dynmincut as dmc
            >>> network = dmc.FlowNetwork([("s", "a", 3), ("a", "t", 2), ("s", "t", 1)])
            >>> network.max_flow(["s"], ["t"]).paths()
            [(2, ['s', 'a', 't']), (1, ['s', 't'])]
        """

    def set_capacity(self, u: Hashable, v: Hashable, capacity: SupportsFloat) -> None:
        """Replaces the capacity of an arc, in both directions if the network is undirected.

        0 removes the arc, and new vertices are created. It reads the arcs of the lesser end.

        Raises:
            ValueError: If the capacity is negative or NaN.
            OverflowError: If the total would be too large.

        Examples:
            >>> import dynmincut as dmc
            >>> network = dmc.FlowNetwork([("s", "a", 3), ("a", "t", 2)])
            >>> network.set_capacity("a", "t", float("inf"))
            >>> network.min_cut(["s"], ["t"]).value
            3
        """

    def set_capacities(self, edges: object, capacities: object) -> None:
        """`set_capacity` for each row, all or nothing, in linear time. Of repeats the last counts.

        Args:
            edges: A table, an array or an iterable of rows, as for the constructor.
            capacities: As for the constructor. None takes the rows' own.

        Examples:
            >>> import dynmincut as dmc
            >>> network = dmc.FlowNetwork([(0, 1, 3), (1, 2, 2)])
            >>> network.set_capacities([(0, 1), (0, 2)], [0, 7])
            >>> network.edges()
            [(0, 2, 7), (1, 2, 2)]
        """

    def set_supply(self, supply: _Sizes | ArrayLike) -> None:
        """Replaces the supply of the vertices that are given, all or nothing, in linear time.

        Args:
            supply: As for the constructor.

        Examples:
            >>> import dynmincut as dmc
            >>> network = dmc.FlowNetwork([("mine", "port", 5)], supply={"mine": 4, "port": -9})
            >>> network.set_supply({"mine": 6})
            >>> network.min_cut().edges
            [('mine', 'port', 5)]
        """

    @property
    def num_vertices(self) -> int:
        """The number of vertices.

        Examples:
            >>> import dynmincut as dmc
            >>> dmc.FlowNetwork([("a", "b"), ("b", "a")]).num_vertices
            2
        """

    @property
    def num_edges(self) -> int:
        """The number of arcs, or of edges if the network is undirected.

        Examples:
            >>> import dynmincut as dmc
            >>> dmc.FlowNetwork([("a", "b"), ("b", "a")]).num_edges
            2
        """

    def vertices(self) -> list[Any]:
        """A new list of the vertices, in the order that arrays of numbers by vertex follow.

        Examples:
            >>> import dynmincut as dmc
            >>> dmc.FlowNetwork([(7, 2), (2, 5)]).vertices()
            [2, 5, 7]
        """

    def edges(self) -> list[tuple[Any, Any, int | float]]:
        """A new list of the arcs (u, v, capacity). An undirected network has each edge once.

        Examples:
            >>> import dynmincut as dmc
            >>> dmc.FlowNetwork([("a", "b", 2), ("b", "a", 1), ("a", "b", 3)]).edges()
            [('a', 'b', 5), ('b', 'a', 1)]
        """

    def copy(self) -> FlowNetwork:
        """An independent copy, in linear time. It does not have the flow.

        Examples:
            >>> import dynmincut as dmc
            >>> network = dmc.FlowNetwork([("s", "t", 2)])
            >>> network.copy().set_capacity("s", "t", 0)
            >>> network.num_edges
            1
        """

    def stats(self) -> dict[str, int]:
        """Counters of its work: `large_flows`, `flow_repairs`, `flow_work` and `rescales`.

        Examples:
            >>> import dynmincut as dmc
            >>> network = dmc.FlowNetwork([("s", "t", 2)])
            >>> _ = network.min_cut(["s"], ["t"])
            >>> network.stats()["large_flows"]
            1
        """

    def __copy__(self) -> FlowNetwork: ...
    def __contains__(self, v: Hashable, /) -> bool: ...
    def __setstate__(self, state: object) -> None: ...

@final
class VertexSets:
    def sizes(self) -> list[int]: ...
    def lists(self) -> list[list[Any]]: ...
    def sets(self) -> list[frozenset[Any]]: ...
    def integer_csv(self, values: list[int]) -> str | None: ...

@final
class CutTreeData:
    def __new__(
        cls, labels: list[Any], parents: list[int], values: list[float], floats: bool
    ) -> Self: ...
    @property
    def floats(self) -> bool: ...
    def __len__(self) -> int: ...
    def columns(self) -> tuple[list[Any], list[int], list[int | float]]: ...
    def edges(self) -> list[tuple[Any, Any, int | float]]: ...
    def connectivity(self, u: Hashable, v: Hashable) -> int | float: ...
    def connectivities(
        self, us: list[Any] | NDArray[Any], vs: list[Any] | NDArray[Any]
    ) -> NDArray[Any]: ...
    def side(self, u: Hashable, v: Hashable) -> VertexSets: ...
    def components(self, k: SupportsFloat) -> VertexSets: ...

@final
class HierarchyData:
    def __new__(
        cls,
        labels: list[Any],
        homes: list[int],
        cuts: list[float],
        parents: list[int],
        floats: bool,
    ) -> Self: ...
    @property
    def floats(self) -> bool: ...
    def forest(self) -> tuple[list[int | float], list[int], list[int]]: ...
    def homes(self) -> dict[Any, int]: ...
    def ids(self) -> dict[Any, int]: ...
    def strengths(self) -> dict[Any, int | float]: ...
    def strength(self, u: int, v: int) -> int | float: ...
    def levels(self) -> list[int | float]: ...
    def subgraphs(self, k: SupportsFloat) -> VertexSets: ...

@final
class Clustering:
    @staticmethod
    def read(input: Input) -> tuple[Clustering, _Remarks]: ...
    @staticmethod
    def of_pairs(pairs: Iterable[tuple[Hashable, Hashable]]) -> Clustering: ...
    @staticmethod
    def of_sets(sets: Iterable[Iterable[Hashable]]) -> Clustering: ...
    def names(self) -> list[Any]: ...
    @property
    def rows(self) -> int: ...

def cut_columns(
    cuts: Iterable[Cut], kind: type[Cut], edges: object, columns: Columns
) -> dict[str, NDArray[Any]]: ...
def check_threshold(threshold: object) -> None: ...
def split_clusters(
    graph: DynamicMinCut,
    clustering: Clustering | None,
    threshold: object,
    threads: SupportsIndex | None = None,
    progress: Callable[[int], object] | None = None,
) -> tuple[VertexSets, list[int], list[int]]: ...

@final
class CutData:
    is_directed: ClassVar[bool]
    @property
    def size(self) -> int | float: ...
    @property
    def value(self) -> int | float: ...
    def side(self) -> list[Any]: ...
    def other(self) -> list[Any]: ...
    def separator(self) -> list[Any]: ...
    def mask(self, asked: tuple[int, int] | NDArray[np.int64]) -> NDArray[np.bool_] | None: ...
    def edges(self) -> list[tuple[Any, Any, int | float]]: ...

@final
class NetworkCutData:
    @property
    def is_directed(self) -> bool: ...
    @property
    def size(self) -> int: ...
    @property
    def value(self) -> int | float: ...
    def side(self) -> list[Any]: ...
    def other(self) -> list[Any]: ...
    def separator(self) -> list[Any]: ...
    def mask(self, asked: tuple[int, int] | NDArray[np.int64]) -> NDArray[np.bool_] | None: ...
    def edges(self) -> list[tuple[Any, Any, int | float]]: ...

@final
class FlowData:
    def columns(self) -> list[NDArray[Any]]: ...
    def paths(self) -> list[tuple[int | float, list[Any]]]: ...

@final
class CactusData:
    @property
    def value(self) -> int | float: ...
    @property
    def node_count(self) -> int: ...
    def labels(self) -> list[Any]: ...
    def homes(self) -> list[int]: ...
    def tree_edges(self) -> list[tuple[int, int]]: ...
    def cycles(self) -> list[list[int]]: ...

# Notes on how a file was read, and warnings.
_Remarks: TypeAlias = tuple[list[str], list[str]]

@final
class ArrowStream:
    def __new__(cls, table: object) -> Self: ...
    @property
    def names(self) -> list[str]: ...
    def cells(self, place: int, count: int | None) -> list[Any]: ...

@final
class Input:
    def __new__(
        cls,
        source: Callable[[int], bytes] | Sheet,
        name: str,
        *,
        wording: Wording,
        format: str | None = None,
        columns: str | None = None,
        duplicates: str | None = None,
        encoding: str | None = None,
        decimal: str | None = None,
        separator: str | None = None,
        skip_rows: int | None = None,
        date_order: str | None = None,
        skip_incomplete: bool = False,
        default_weight: float | None = None,
        names: str | None = None,
        goal: str = "graph",
        threads: SupportsIndex | None = None,
    ) -> Self: ...

def read_graph(input: Input) -> tuple[tuple[DynamicMinCut, int], _Remarks]: ...
def read_network(
    input: Input, vertex_capacities: object = None
) -> tuple[tuple[FlowNetwork, int], _Remarks]: ...
def choose_columns(
    names: list[str],
    levels: int,
    rows: list[list[str]],
    kind: str,
    goal: str,
    columns: str | None,
    wording: Wording,
) -> dict[str, Any]: ...
def doubt_labels(labels: Iterable[object], float_digits: int | None = None) -> list[str]: ...
def doubt_array(rows: list[list[float]]) -> list[str]: ...
def share_enough(source: object) -> bool: ...
def check_weights(weights: NDArray[Any], place: str, goal: str) -> None: ...
def number_labels(
    columns: list[Any], rows: int
) -> tuple[list[int | str], NDArray[Any], bool] | None: ...
def matrix_edges(
    indexes: tuple[NDArray[Any], NDArray[Any]], entries: NDArray[Any], goal: str
) -> tuple[NDArray[Any], NDArray[Any]] | None: ...
def foreign_kind(start: bytes) -> str | None: ...
def read_dates(texts: list[str], clocks: list[str] | None = None) -> tuple[NDArray[Any], bool]: ...
def apply_marks(weights: NDArray[Any], marks: list[str], places: NDArray[Any]) -> NDArray[Any]: ...
def require_memory(bytes: int) -> None: ...
def read_stream(
    input: Input,
) -> tuple[
    tuple[NDArray[Any] | list[int | str], NDArray[Any], NDArray[Any] | None, NDArray[Any], bool],
    _Remarks,
]: ...
def time_order(times: NDArray[Any]) -> NDArray[Any]: ...
def with_expiries(
    times: NDArray[Any], tick: int | None, window: object
) -> tuple[NDArray[Any], int | None]: ...
def date_texts(ticks: list[int], tick: int, has_clock: bool) -> list[str]: ...
def track(
    columns: tuple[object, NDArray[Any], NDArray[Any], int | None],
    settings: Settings,
    progress: Callable[[int], object] | None,
) -> dict[str, Any]: ...
def track_live(
    input: Input,
    settings: Settings,
    on_open: Callable[[_Remarks], object],
    on_answers: Callable[[list[Any], Any], object],
) -> _Remarks: ...
