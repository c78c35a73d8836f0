"""What the package has beyond lxml, and how it fails."""
import ast
import gc
import gzip
import os
import pickle
import subprocess
import sys
import threading
import time
from pathlib import Path

import pandas
import pytest

import xpathc
from xpathc import _native, _query

XML = "<r>\n<p id='1'><t>a</t><t>b</t></p>\n<p><y>2</y></p></r>"


def test_a_node_keeps_its_document_alive():
    node = xpathc.fromstring(XML).xpath("//t")[1]
    gc.collect()
    assert (node.string, node.xml, node.path) == ("b", "<t>b</t>", "/r[1]/p[1]/t[2]")
    assert (node.line, node.parent.attributes) == (2, {"id": "1"})
    assert {node.parent} == set(node.xpath(".."))
    assert node != xpathc.fromstring(XML).xpath("//t")[1]


def test_a_str_is_already_decoded():
    assert xpathc.fromstring("<?xml version='1.0' encoding='ISO-8859-1'?><a>é</a>").text == "é"


def test_a_loop_compiles_once():
    nodes = xpathc.fromstring(XML).xpath("//*")
    before = _query.cache.compilations
    assert [node.xpath("count(*) + $n", n=1) for node in nodes] == [3, 3, 1, 1, 2, 1]
    assert _query.cache.compilations == before + 1


def test_rows_and_columns():
    top = xpathc.fromstring(XML)
    query = xpathc.compile("//p", columns={"id": "@id", "t": "t", "n": "count(*)"})
    assert query.rows(top) == [("1", ["a", "b"], 2.0), (None, [], 1.0)]
    assert list(pandas.DataFrame(query.columns(top))["n"]) == [2, 1]
    rows = top.xpath("for $p in p, $t in $p/t return ($p, string($t))")
    assert [(node.tag, text) for node, text in rows] == [("p", "a"), ("p", "b")]
    assert xpathc.compile("//y").columns(top, format="xml") == {"value": ["<y>2</y>"]}


def test_a_query_pickles_as_its_text():
    query = xpathc.compile("//p[@id = $id]/t/text()", variables={"id": 1})
    stored = pickle.dumps(query)
    assert len(stored) < 400
    assert pickle.loads(stored)(xpathc.fromstring(XML)) == ["a", "b"]


def test_errors_have_their_place(tmp_path):
    with pytest.raises(xpathc.QueryError, match="did you mean count") as caught:
        xpathc.compile("1 + cuont(a)")
    assert (caught.value.line, caught.value.column) == (1, 5)

    (tmp_path / "bad.xml").write_text("<a>\n<b></a>")
    with pytest.raises(xpathc.DocumentError) as caught:
        xpathc.parse(tmp_path / "bad.xml")
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.file, error.line) == (str(tmp_path / "bad.xml"), 2)

    with pytest.warns(xpathc.DocumentWarning, match="recovered"):
        assert xpathc.parse(tmp_path / "bad.xml", recover=True).xpath("count(//b)") == 1


def test_bad_arguments_are_refused():
    top = xpathc.fromstring(XML)
    with pytest.raises(xpathc.QueryError, match=r"\$x is not bound"):
        top.xpath("$x")
    with pytest.raises(xpathc.QueryError, match="another document"):
        top.xpath("$x", x=xpathc.fromstring(XML))
    with pytest.raises(TypeError, match=r"\$x must be"):
        top.xpath("$x", x={})
    with pytest.raises(xpathc.QueryError, match="<query 'bad'>:1"):
        xpathc.Filter({"good": "//a", "bad": "//["})
    with pytest.raises(xpathc.DocumentError, match="recover=True"):
        xpathc.fromstring("<a>&</a>")
    for misuse in (lambda: pickle.dumps(top, 0), lambda: xpathc.Node.__new__(xpathc.Node)):
        with pytest.raises(TypeError, match="neither made directly nor pickled"):
            misuse()
    with pytest.raises(xpathc.DocumentError, match="missing.xpi"):
        xpathc.open_index("missing.xpi")


def test_an_index_is_a_sequence_of_documents(collection, tmp_path):
    subprocess.check_call(["xpathc", "index", collection, "-o", tmp_path / "all.xpi"])
    index = xpathc.open_index(tmp_path / "all.xpi")
    assert len(index) == 40
    assert index[-1].name.endswith("b/39.xml")
    assert index.xpath("//p[@id = $id]/y/text()", id="39.2") == ["1992"]


def test_a_filter_gives_the_queries_that_match():
    rules = xpathc.Filter({"id": "//p[@id = $k]/@id", "none": "//x", "test": "count(//t) = 2"},
                          variables={"k": "1"})
    rules = pickle.loads(pickle.dumps(rules))
    assert rules(xpathc.fromstring(XML)) == {"id": ["1"], "test": [True]}
    assert xpathc.Filter(["//x", "//t"]).count(XML) == {1: 2}


def test_a_stream_gives_each_record_once(tmp_path):
    records = "".join(f"<p n='{number}'><t>{'x' * 50}</t></p>." for number in range(30_000))
    (tmp_path / "dump.gz").write_bytes(gzip.compress(f"<r v='7'>{records}</r>".encode(), 1))
    nodes = list(xpathc.stream(tmp_path / "dump.gz", "/r/p[@n >= $least]", variables={"least": 5}))
    assert [node.get("n") for node in nodes] == [str(number) for number in range(5, 30_000)]
    assert {node.tail for node in nodes} == {"."}
    assert (nodes[-1].path, nodes[-1].xpath("string(../@v)")) == ("/r[1]/p[30000]", "7")
    with pytest.raises(xpathc.QueryError, match="cannot be streamed"):
        xpathc.stream(tmp_path / "dump.gz", "/r/p[last()]")


def test_loading_releases_the_gil(tmp_path):
    """The load ends only if this thread gets to write its input."""
    os.mkfifo(tmp_path / "pipe")
    loaded = []
    reader = threading.Thread(target=lambda: loaded.append(xpathc.parse(tmp_path / "pipe")))
    reader.start()
    (tmp_path / "pipe").write_text(XML)
    reader.join()
    assert loaded[0].getroot().tag == "r"


def test_running_releases_the_gil():
    """This thread counts while the other is inside one call."""
    top = xpathc.fromstring("<r>" + "<a>x</a>" * 1500 + "</r>")
    query = xpathc.compile("for $a in //a return count(//a[concat(., $a) = 'xx'])", optimize=False)
    ticks = [0]
    seen = []

    def run():
        before = ticks[0]
        query(top)
        seen.append(ticks[0] - before)

    interval = sys.getswitchinterval()
    sys.setswitchinterval(100)
    try:
        runner = threading.Thread(target=run)
        runner.start()
        while runner.is_alive():
            ticks[0] += 1
            time.sleep(0.0001)
    finally:
        sys.setswitchinterval(interval)
    assert seen[0] > 0


def test_a_busy_thread_stops_neither_a_fork_nor_the_exit():
    script = """if True:
        import itertools, os, threading, time, xpathc
        top = xpathc.fromstring("<a/>")
        def work():
            for number in itertools.count():
                top.xpath(f"count(//a) + {number}")
        threading.Thread(target=work, daemon=True).start()
        for number in range(5):
            time.sleep(0.02)
            if os.fork() == 0:
                os._exit(top.xpath(f"count(//a) - {number}") != 1 - number)
            assert os.wait()[1] == 0
    """
    subprocess.run([sys.executable, "-c", script], check=True, timeout=60)


def test_the_stubs_have_every_name():
    def public(names):
        return {name for name in names if not name.startswith("_")}

    stubs = ast.parse(Path(xpathc.__file__).with_name("_native.pyi").read_text())
    for stub in stubs.body:
        if isinstance(stub, ast.ClassDef) and stub.name not in ("Form", "Engine", "Type"):
            declared = [member.name for member in stub.body if isinstance(member, ast.FunctionDef)]
            assert public(declared) == public(dir(getattr(_native, stub.name)))
