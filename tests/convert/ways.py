"""Every way in which the rows of a pandas frame can reach the library, by other libraries' writers.

A way takes the frame and a path, and returns an object in memory or the path of a file.
"""

import duckdb
import igraph
import networkx as nx
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.csv
import pyarrow.parquet
import rustworkx


def flat(frame):
    """Without an index, for libraries that have none."""
    return frame.reset_index(drop=frame.index.names == [None])


def arrow(frame):
    table = pa.Table.from_pandas(frame)
    return pa.concat_tables([table.slice(0, 3), table.slice(3, 0), table.slice(3)])


def plain_arrow(frame):
    table = pa.Table.from_pandas(flat(frame), preserve_index=False)
    types = [getattr(field.type, "value_type", field.type) for field in table.schema]
    return table.cast(pa.schema(zip(table.schema.names, types, strict=True)))


def coded(frame):
    """Nulls are entries of the dictionaries."""
    table = plain_arrow(frame)
    ends = {end: table[end].dictionary_encode("encode") for end in ("source", "target")}
    return pa.table({name: ends.get(name, table[name]) for name in table.schema.names})


def tuples(frame):
    names = [name for name in ("source", "target", "weight") if name in flat(frame)]
    return list(zip(*(flat(frame)[name].tolist() for name in names), strict=True))


def networkx(frame, is_directed):
    graph = nx.MultiDiGraph() if is_directed else nx.MultiGraph()
    graph.add_edges_from((u, v, {"weight": w[0]} if w else {}) for u, v, *w in tuples(frame))
    return graph


def to_igraph(frame, is_directed):
    rows = tuples(frame)
    return igraph.Graph.TupleList(rows, directed=is_directed, weights=len(rows[0]) == 3)


def to_rustworkx(frame, is_directed):
    """Its vertices are indices, so this is for small integers only."""
    graph = rustworkx.PyDiGraph() if is_directed else rustworkx.PyGraph()
    graph.extend_from_weighted_edge_list(
        [(u, v, w[0] if w else None) for u, v, *w in tuples(frame)]
    )
    return graph


def named_igraph(frame, is_directed):
    graph = to_igraph(frame, is_directed)
    graph.vs["name"] = graph.vs["id"] = list(map(str, graph.vs["name"]))
    return graph


def without_ids(graph):
    del graph.vs["id"]
    return graph


TABLES = {
    "pandas": lambda frame: frame,
    "pandas on Arrow": lambda frame: plain_arrow(frame).to_pandas(types_mapper=pd.ArrowDtype),
    "Arrow": arrow,
    "Arrow dictionaries": coded,
    "Arrow reader": lambda frame: arrow(frame).to_reader(2),
    "Polars": lambda frame: pl.from_arrow(plain_arrow(frame)),
    "DuckDB": lambda frame: duckdb.from_arrow(plain_arrow(frame)),
    "records": lambda frame: flat(frame).filter(regex="^(?!note)").to_records(index=False),
    "dicts": lambda frame: flat(frame).to_dict("records"),
}
ROWS = {
    "tuples": tuples,
    "generator": lambda frame: iter(tuples(frame)),
    "array": lambda frame: pd.DataFrame(tuples(frame), dtype=object).to_numpy(),
}
OBJECTS = {"NetworkX": networkx, "igraph": to_igraph, "rustworkx": to_rustworkx}
FILES = {
    "pandas CSV": lambda frame, path: frame.to_csv(path),
    "Polars CSV": lambda frame, path: pl.from_arrow(plain_arrow(frame)).write_csv(path),
    "Arrow CSV": lambda frame, path: pyarrow.csv.write_csv(plain_arrow(frame), path),
    "pandas Parquet": lambda frame, path: frame.to_parquet(path),
    "Arrow Parquet": lambda frame, path: pyarrow.parquet.write_table(arrow(frame), path, 4),
    "xlsx": lambda frame, path: flat(frame).to_excel(path, engine="openpyxl", index=False),
}
DOCUMENTS = {
    "NetworkX GraphML": (networkx, nx.write_graphml),
    "NetworkX GEXF": (networkx, nx.write_gexf),
    "NetworkX GML": (networkx, nx.write_gml),
    "NetworkX Pajek": (networkx, nx.write_pajek),
    "igraph GraphML": (named_igraph, lambda graph, path: graph.write_graphml(path)),
    "igraph GML": (named_igraph, lambda graph, path: without_ids(graph).write_gml(path)),
    "igraph Pajek": (named_igraph, lambda graph, path: graph.write_pajek(path)),
}
