"""The commands and their options."""

from __future__ import annotations

import argparse
from typing import Any, NoReturn

from .. import __version__

_EXAMPLES = """\
examples:
  dynmincut cut network.graph
  dynmincut cut roads.csv --balanced --json
  dynmincut cut roads.csv --up-to 3 --min-side 50
  dynmincut cut grid.csv --up-to 2 --source plant --sizes loads.csv --min-side 100
  dynmincut cut grid.csv --up-to 3 --source plant --sizes loads.csv --worst 10
  dynmincut cut backbone.gml --vertices --up-to 2
  dynmincut flow pipes.csv --source well --sink town --paths
  dynmincut tree network.graph > pairs.csv
  dynmincut subgraphs network.graph -k 10
  dynmincut clusters edges.tsv --clustering leiden.tsv > well-connected.csv
  dynmincut track contacts.txt --window 3600 --active --changes
  dynmincut track contacts.txt --window 3600 --expiries -k 3 --members
  tail -f events.log | dynmincut track -"""

_CUT = """\
Finds the minimum cut of a graph: the lightest set of edges whose loss splits it.
Reads edge lists and the usual graph formats, also packed or in an archive."""

_FLOW = """\
Finds the maximum flow and the minimum cut between sources and sinks in a directed
network. A row is an arc from its first end to its second, and a capacity may be inf.
A DIMACS file brings its own source and sink."""

_TREE = """\
Finds a Gomory-Hu tree: the minimum cut between any two vertices is the lightest edge
on their path in it. Prints CSV with the tree's edges, or with -k each vertex's
k-edge-connected component: the vertices that no cut below k separates from it."""

_SUBGRAPHS = """\
Finds the k-edge-connected subgraphs: the largest sets of vertices that hold together
until a weight of k is cut within them. Prints CSV with each vertex's strength, which
is the greatest k at which it is in a subgraph, or with -k its subgraph."""

_CLUSTERS = """\
Splits each cluster along minimum cuts until every piece is well connected: a piece of
n vertices stands if its minimum cut is above the threshold. Prints CSV with each
vertex's new cluster. Vertices that end up alone are left out."""

_TRACK = """\
Prints the minimum cut's value after each time of a stream, as CSV.
A stream is an edge list with a header, or with the columns 'u v', 'u v time' or
'u v weight time'. A negative weight takes weight off."""


# An abbreviation that meant an option of version 0.1 still does, so these give way.
_LATER_OPTIONS = {
    *("--clustering-columns", "--default-weight", "--expiries", "--members", "--names"),
    *("--sink", "--sizes", "--skip-incomplete", "--source", "--vertices", "--worst"),
}


class _Parser(argparse.ArgumentParser):
    def _get_option_tuples(self, option_string: str) -> list[Any]:
        matches = super()._get_option_tuples(option_string)
        return [match for match in matches if match[1] not in _LATER_OPTIONS] or matches

    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {message} (see {self.prog} --help)\n")


def number(text: str) -> float:
    """An integer stays one, since a float would round a long one."""
    try:
        return int(text)
    except ValueError:
        return float(text)


def build_parser() -> argparse.ArgumentParser:
    layout = argparse.RawDescriptionHelpFormatter
    parser = _Parser(
        prog="dynmincut",
        description="The exact global minimum cut of a graph, once or along a stream of updates.",
        epilog=_EXAMPLES,
        formatter_class=layout,
    )
    parser.add_argument("--version", action="version", version=f"dynmincut {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, title="commands")

    cut = commands.add_parser(
        "cut", help="find a graph's minimum cut", description=_CUT, formatter_class=layout
    )
    add = cut.add_argument
    add("graph", metavar="GRAPH", help="a graph file, or - for standard input")
    part = cut.add_mutually_exclusive_group().add_argument
    part("--largest", action="store_true", help="cut the largest component")
    part("--within", metavar="K", type=number, help="cut the largest K-edge-connected subgraph")
    add("--between", nargs=2, metavar=("U", "V"), help="separate these two vertices")
    add("--source", metavar="V", action="append", help="a vertex that supplies; may be repeated")
    add(
        "--sink",
        metavar="V",
        action="append",
        help="a vertex to cut off from the sources; likewise",
    )
    add("--up-to", metavar="VALUE", type=number, help="list all minimal cuts up to this value")
    add("--min-side", metavar="SIZE", type=number, help="of those, only cuts that take off so much")
    add("--sizes", metavar="FILE", help="each vertex's size, such as its load (default: 1)")
    add("--worst", metavar="COUNT", type=int, help="list the greatest outages, combined ones too")
    add("--vertices", action="store_true", help="cut through vertices instead of edges")
    add("--balanced", action="store_true", help="take the minimum cut that splits most evenly")
    add("--all", action="store_true", help="count and list all minimum cuts")
    add("--cactus", metavar="OUT.graphml", help="write the cactus of all minimum cuts")
    add("--plot", metavar="OUT.png", help="draw the cactus (needs matplotlib)")
    add("--json", action="store_true", help="print value, side and edges in full, a cut a line")
    add_graph_options(cut)

    flow = commands.add_parser(
        "flow", help="find a directed cut and its flow", description=_FLOW, formatter_class=layout
    )
    add = flow.add_argument
    add("graph", metavar="GRAPH", help="a graph file, or - for standard input")
    add("--source", metavar="V", action="append", help="a vertex that supplies; may be repeated")
    add("--sink", metavar="V", action="append", help="a vertex that takes; likewise")
    add("--supply", metavar="FILE", help="each vertex's supply, or if negative its demand")
    add("--undirected", action="store_true", help="make each edge an arc in both directions")
    add("--vertex-capacity", metavar="C", type=number, help="how much may pass through a vertex")
    add("--paths", action="store_true", help="also print paths that add up to the flow")
    add("--json", action="store_true", help="print value, side, edges and paths in full")
    add_graph_options(flow)

    tree = commands.add_parser(
        "tree", help="find the minimum cuts of all pairs", description=_TREE, formatter_class=layout
    )
    add = tree.add_argument
    add("graph", metavar="GRAPH", help="a graph file, or - for standard input")
    add("-k", type=number, help="print the components for this K, numbered from the largest")
    add("--json", action="store_true", help="print one JSON object instead of CSV")
    add_graph_options(tree)

    subgraphs = commands.add_parser(
        "subgraphs",
        help="find the parts that hold together",
        description=_SUBGRAPHS,
        formatter_class=layout,
    )
    add = subgraphs.add_argument
    add("graph", metavar="GRAPH", help="a graph file, or - for standard input")
    add("-k", type=number, help="print the subgraphs for this K, numbered from the largest")
    add("--plot", metavar="OUT.png", help="draw how they nest as k grows (needs matplotlib)")
    add("--json", action="store_true", help="print one JSON object instead of CSV")
    add_graph_options(subgraphs)

    clusters = commands.add_parser(
        "clusters",
        help="split clusters until they are well connected",
        description=_CLUSTERS,
        formatter_class=layout,
    )
    add = clusters.add_argument
    add("graph", metavar="GRAPH", help="a graph file, or - for standard input")
    add("--clustering", metavar="FILE", help="rows of vertex and cluster (default: all is one)")
    orders = "as in vertex=Id,cluster=Class, or in order, as in cluster,vertex"
    add("--clustering-columns", metavar="C", help=f"the columns of that file, {orders}")
    forms = "a number, log10 (the default), log2, or the like of 0.2n^0.5 and '1log_10(n)'"
    add("--threshold", metavar="T", default="log10", help=forms)
    add("--json", action="store_true", help="print one JSON object instead of CSV")
    add_graph_options(clusters)

    track = commands.add_parser(
        "track", help="follow the value along a stream", description=_TRACK, formatter_class=layout
    )
    add = track.add_argument
    add("stream", metavar="STREAM", help="a stream file, or - to follow standard input live")
    add("--graph", metavar="GRAPH", help="start from this graph")
    add("--window", metavar="W", help="keep only the rows of (t - W, t]; for dates, 2h or the like")
    add("--active", action="store_true", help="count only vertices that have an edge at the time")
    add("-k", type=number, help="also count the K-edge-connected subgraphs, and size the largest")
    add("--members", action="store_true", help="with -k, print who changes subgraph instead")
    add("--expiries", action="store_true", help="also answer at the times when rows leave")
    add("--changes", action="store_true", help="print a row only where something moves")
    add("--plot", metavar="OUT.png", help="draw the value over time (needs matplotlib)")
    add = _add_reading_options(track).add_argument
    add("--date-order", metavar="O", help="dmy or mdy, where no date in the file settles it")
    return parser


def add_graph_options(command: argparse.ArgumentParser) -> None:
    add = _add_reading_options(command).add_argument
    formats = "metis, mtx, dimacs, edgelist, adjlist, matrix, graphml, gml, gexf, pajek, parquet"
    add("--format", metavar="F", help=f"{formats} or xlsx")
    add("--duplicates", metavar="D", help="sum, max or first, for rows that join the same pair")
    add("--names", metavar="A", help="in GraphML, GEXF or GML, the attribute that names vertices")


def _add_reading_options(command: argparse.ArgumentParser) -> argparse._ArgumentGroup:
    group = command.add_argument_group("reading (by default worked out from the file)")
    add = group.add_argument
    roles = "u, v, weight, time, op or _ (skip)"
    add("--columns", metavar="C", help=f"{roles} in order, as in time,u,v; or as u=NAME,v=NAME")
    add("--separator", metavar="S", help="the character between cells, or tab, or space")
    add("--skip-rows", metavar="N", type=int, help="pass over the first N lines")
    add("--member", metavar="NAME", help="the file of an archive, or the sheet of a workbook")
    add("--encoding", metavar="E", help="a code page such as cp1251 or gbk")
    add("--decimal", metavar="M", help="the decimal mark: . or ,")
    add("--skip-incomplete", action="store_true", help="leave out rows that lack a value")
    add("--default-weight", metavar="W", type=number, help="the weight of a row that has none")
    return group
