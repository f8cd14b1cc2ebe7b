"""Packed files, archives, and the formats that other packages parse."""

import bz2
import gzip
import io
import lzma
import subprocess
import sys
import tarfile
import zipfile
from datetime import date, datetime, timedelta, timezone
from decimal import Decimal

import dynmincut as dmc
import openpyxl
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from checks import run_python

EDGES = b"1 2 5\n2 3 7\n1 3 9\n"
MATRIX = b"%%MatrixMarket matrix coordinate integer symmetric\n3 3 3\n2 1 5\n3 2 7\n3 1 9\n"
OTHER = b"1 2\n"
GML = b"""graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ]
edge [ source 1 target 2 value 5 ] edge [ source 2 target 3 value 7 ]
edge [ source 1 target 3 value 9 km 2 ] ]"""
GRAPHML = """<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="w" for="edge" attr.name="weight" attr.type="long"><default>4</default></key>
<graph edgedefault="{}"><node id="a"/><node id="b"/><node id="c"/>{}</graph></graphml>"""


def tar(files, mode="w:gz"):
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode=mode) as archive:
        for name, data in files.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(data)
            archive.addfile(entry, io.BytesIO(data))
    return packed.getvalue()


def zipped(files, method=zipfile.ZIP_DEFLATED):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", method) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return packed.getvalue()


def workbook(**sheets):
    book, packed = openpyxl.Workbook(), io.BytesIO()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(packed)
    return packed.getvalue()


def parquet(**columns):
    packed = io.BytesIO()
    pq.write_table(pa.table(columns), packed, row_group_size=2)
    return packed.getvalue()


SHEET = [["Roads"], [], ["from", "to", "weight"], ["#a", "b", 5], ["b", 3, 7.0], ["#a", 3, 9]]
FILES = {
    "bzip2": bz2.compress(EDGES, 1),
    "xz": lzma.compress(MATRIX),
    "gzipped GML": gzip.compress(GML),
    "SuiteSparse": tar({"x/x_coord.mtx": OTHER, "x/x.mtx": MATRIX, "x/x_nodename.txt": OTHER}),
    "KONECT": tar(
        {f"x/{n}.x": OTHER for n in ("README", "meta", "ent")} | {"x/out.x": EDGES}, "w:bz2"
    ),
    "Network Repository": zipped({"readme.html": OTHER, "x.edges": EDGES, "x.node_labels": OTHER}),
    "from a Mac": zipped({"x.csv": EDGES, "__MACOSX/._x.csv": OTHER, ".DS_Store": OTHER}),
    "plain tar": tar({"x.gml": GML, "x.txt": OTHER}, "w"),
    "packed twice": tar({"x.txt.gz": gzip.compress(EDGES)}, "w:xz"),
    "workbook": workbook(roads=SHEET),
    "zipped workbook": zipped({"x.xlsx": workbook(roads=SHEET)}),
    "Parquet": parquet(
        tags=[[1], [], None],
        one=pa.array(["#a", "b", "#a"]).dictionary_encode(),
        two=["b", "c", "c"],
        weight=[Decimal("5.0"), Decimal(7), Decimal(9)],
    ),
}


@pytest.fixture
def save(tmp_path):
    def save(data):
        (tmp_path / "download").write_bytes(data.encode() if isinstance(data, str) else data)
        return tmp_path / "download"

    return save


@pytest.mark.parametrize("kind", FILES)
def test_the_content_decides(save, kind):
    graph = dmc.read_graph(save(FILES[kind]))
    assert sorted(weight for *_, weight in graph.edges()) == [5, 7, 9]
    assert graph.num_vertices == 3


@pytest.mark.parametrize("kind", ["KONECT", "Network Repository", "xz"])
def test_from_a_pipe(kind):
    command = [sys.executable, "-m", "dynmincut", "cut", "-"]
    assert b"value: 12" in subprocess.run(command, input=FILES[kind], capture_output=True).stdout


@pytest.mark.parametrize("kind", FILES)
def test_a_download_that_broke_off_is_refused(save, kind):
    with pytest.raises(dmc.FormatError):
        dmc.read_graph(save(FILES[kind][: min(len(FILES[kind]) * 2 // 3, 600)]))


@pytest.mark.parametrize("pack", [tar, zipped])
def test_several_graphs_need_a_member(save, pack):
    path = save(pack({"d/a.edges": OTHER, "d/a_2.edges": EDGES, "d/README": b"two graphs"}))
    with pytest.raises(dmc.FormatError, match=r'member="d/a.edges" or member="d/a_2.edges"$'):
        dmc.read_graph(path)
    for member in ("d/a_2.edges", "a_2.edges"):
        assert dmc.read_graph(path, member=member).min_cut_value() == 12
    assert dmc.read_updates(path, member="a_2.edges").time.tolist() == [5, 7, 9]
    with pytest.raises(dmc.FormatError, match="no member 'b'"):
        dmc.read_graph(path, member="b")
    with pytest.raises(dmc.FormatError, match=r"download/x\.txt, line 4"):
        dmc.read_graph(save(pack({"x.txt": EDGES + b"7\n"})))


def test_several_sheets_need_a_member(save):
    path = save(workbook(roads=SHEET, rails=[[1, 2], [2, None, 3]]))
    with pytest.raises(dmc.FormatError, match='member="roads" or member="rails"'):
        dmc.read_graph(path)
    assert dmc.read_graph(path, member="roads").min_cut_value() == 12
    with pytest.raises(dmc.FormatError, match="line 2"):
        dmc.read_graph(path, member="rails")


def test_sheets_as_streams(save):
    days = [date(2024, 3, 2), date(2024, 3, 1)]
    sheet = workbook(log=[("u", "v", "date"), *zip("ab", "bc", days, strict=True)])
    for data in (sheet, parquet(u=["a", "b"], v=["b", "c"], date=days)):
        updates = dmc.read_updates(save(data))
        assert (updates.u.tolist(), updates.time.tolist()) == (["b", "a"], days[::-1])
    zoned = datetime(2024, 3, 1, 1, 0, 0, 500, timezone(timedelta(hours=1)))
    updates = dmc.read_updates(save(parquet(u=[1], v=[2], op=["-"], time=[zoned])))
    assert (str(updates.time[0]), updates.weight[0]) == ("2024-03-01T00:00:00.000500", -1)
    with pytest.raises(dmc.FormatError, match="line 3: a vertex is missing"):
        dmc.read_updates(save(parquet(u=[1, None], v=[2, 3])))
    with pytest.raises(dmc.FormatError, match="GML"):
        dmc.read_updates(save(GML))


def test_attributes_follow_the_rule_for_columns(save):
    assert dmc.read_graph(save(GML), columns="u,v").min_cut_value() == 2
    assert dmc.read_graph(save(GML), columns={"weight": "km"}).weight(1, 3) == 2
    with pytest.raises(dmc.FormatError, match="'value', 'cost' could be the weight"):
        dmc.read_graph(save(GML.replace(b"km", b"cost")))
    with pytest.raises(dmc.FormatError, match=r'negative weight -5; .*columns="u,v"'):
        dmc.read_graph(save(GML.replace(b"5", b"-5")))


def test_graphml(save):
    both_ways = '<edge source="a" target="b"/><edge source="b" target="a"/>'
    graph = dmc.read_graph(save(GRAPHML.format("directed", both_ways)))
    assert (graph.vertices(), graph.edges()) == (["a", "b", "c"], [("a", "b", 4)])
    nested = f'<node id="d"><graph edgedefault="undirected">{both_ways}</graph></node>'
    for text in (GRAPHML.format("undirected", both_ways), GRAPHML.format("directed", nested)):
        with pytest.warns(UserWarning, match='duplicates="max"'):
            assert dmc.read_graph(save(text)).weight("a", "b") == 8
    with pytest.raises(dmc.FormatError, match="read alike"):
        dmc.read_graph(save(GRAPHML.format("undirected", '<edge source="1" target="1.0"/>')))


def test_pajek(save):
    text = '% by hand\n*Vertices 4\n1 "José"\n2 "b"\n3 "c"\n4 "d"\n*Edgeslist\n1 2 3\n2 1 3\n'
    graph = dmc.read_graph(save(text.encode("latin-1")))
    assert (graph.vertices(), graph.num_edges) == (["José", "b", "c", "d"], 3)
    assert dmc.read_graph(save("*Vertices 2\n*Arcs\n1 2 3\n2 1 3\n")).edges() == [(1, 2, 3)]


@pytest.mark.parametrize(
    ("kind", "module"),
    [("workbook", "openpyxl"), ("Parquet", "pyarrow")],
)
def test_without_the_extra_the_error_says_what_to_install(save, monkeypatch, kind, module):
    monkeypatch.setitem(sys.modules, module, None)
    with pytest.raises(ImportError, match=f"pip install {module}.*'formats' extra"):
        dmc.read_graph(save(FILES[kind]))


@pytest.mark.skipif(sys.platform != "linux", reason="needs a cap on address space")
@pytest.mark.parametrize("start", [b"1 2\n", GML, b"<graphml>"])
def test_a_small_file_that_unpacks_without_end_is_refused(save, start):
    path = save(bz2.compress(start) + bz2.compress(b" " * (1 << 20)) * 20_000)
    output = run_python(f"""
        import resource, dynmincut as dmc

        with open("/proc/self/statm") as pages:
            cap = int(pages.read().split()[0]) * resource.getpagesize() + (300 << 20)
        resource.setrlimit(resource.RLIMIT_AS, (cap, cap))
        try:
            dmc.read_graph({str(path)!r})
        except Exception as error:
            print(type(error).__name__)
    """)
    assert output == "FormatError"


@pytest.mark.parametrize("pack", [gzip.compress, bz2.compress, lzma.compress])
def test_every_stream_of_a_packed_file_counts(save, pack):
    first, second = pack(b"1 2\n2 3\n"), pack(b"".join(b"3 %d\n" % v for v in range(4, 60)))
    for data in (first + second, first + bytes(4) + second + bytes(512)):
        assert dmc.read_graph(save(data)).num_edges == 58
    for at in (0, 2, len(second) // 2, len(second) - 6):
        damaged = second[:at] + bytes([second[at] ^ 0x55]) + second[at + 1 :]
        for rest in (damaged, second[: max(at, 1)]):
            with pytest.raises(dmc.FormatError, match=r"damaged|cut off"):
                dmc.read_graph(save(first + rest))


@pytest.mark.parametrize("length", [1024, 1100, 1536, 2048])
def test_a_tar_that_is_cut_off_anywhere_is_refused(save, length):
    whole = tar({"nodes.txt": OTHER, "edges.txt": EDGES}, "w")
    for data in (whole[:length], gzip.compress(whole[:length])):
        with pytest.raises(dmc.FormatError, match=r"damaged|cut off"):
            dmc.read_graph(save(data), member="nodes.txt")


@pytest.mark.parametrize("name", ["citations.csv", "license_plates.csv", "rel.csv"])
def test_a_table_is_not_taken_for_a_note(save, name):
    with pytest.raises(dmc.FormatError, match=f'member="{name}"'):
        dmc.read_graph(save(zipped({name: EDGES, "papers.csv": OTHER})))
    notes = dict.fromkeys(("CITATION.txt", "citation.cff", "LICENSE-MIT"), OTHER)
    assert dmc.read_graph(save(zipped({name: EDGES, **notes}))).min_cut_value() == 12
