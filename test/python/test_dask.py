"""Collections on Dask's local scheduler."""
import subprocess

import dask
import pytest

import xpathc
import xpathc.dask

ROWS = "for $p in //p[y > 1995] return ($p/@id, string($p/t))"


@pytest.fixture(autouse=True)
def threads():
    with dask.config.set(scheduler="threads"):
        yield


def test_rows_are_those_of_the_command(collection, command_rows):
    bag = xpathc.dask.query(ROWS, f"{collection}/**/*.xml", with_file=True,
                            partition_size="100kB").to_bag()
    assert 1 < bag.npartitions < 10
    assert bag.compute(scheduler="processes") == command_rows("-H", ROWS, collection)


def test_an_index_is_split_by_documents(collection, command_rows, tmp_path):
    subprocess.check_call(["xpathc", "index", collection, "-o", tmp_path / "all.xpi"])
    bag = xpathc.dask.query(ROWS, tmp_path / "all.xpi", partition_size="20kB").to_bag()
    assert bag.npartitions > 3
    assert bag.compute() == command_rows(ROWS, collection)


def test_a_dataframe_has_typed_columns(collection):
    query = xpathc.compile("//p", columns={"file": "@id", "year": "number(y)"})
    frame = xpathc.dask.query(query, collection, with_file=True, partition_size=1).to_dataframe()
    assert list(frame.columns) == ["file_2", "file", "year"]
    assert frame["year"].max().compute() == 2019


def test_a_filter_gives_matches_or_counts(collection):
    rules = xpathc.Filter({"one": "//p[@id = '6.3']/t", "late": "//p[y = 2019]"})
    files = [collection / "a/06.xml", collection / "a/08.xml"]
    assert xpathc.dask.filter(rules, files).to_bag().compute() == [
        (str(files[0]), "one", "é3"), (str(files[0]), "late", "2019é29")]
    counts = xpathc.dask.filter(rules, collection, count=True).to_dataframe().compute()
    assert counts.groupby("query")["count"].sum().to_dict() == {"one": 1, "late": 5}


def test_a_bad_file_fails_the_job_or_is_listed(collection, command_rows):
    expected = command_rows(ROWS, collection)
    (collection / "a/11.xml").write_text("<r><p id='x'><y>2000</y></p>")
    with pytest.raises(xpathc.DocumentError, match="a/11.xml:1"):
        xpathc.dask.query(ROWS, collection).to_bag().compute()

    job = xpathc.dask.query(ROWS, [collection, collection / "gone.xml"], on_error="skip")
    rows, skipped = dask.compute(job.to_bag(), job.skipped())
    assert rows == expected
    assert [file for file, _ in skipped] == [f"{collection}/a/11.xml", f"{collection}/gone.xml"]


def test_a_mistake_in_the_query_is_never_skipped(collection):
    with pytest.raises(xpathc.QueryError, match="not bound"):
        xpathc.dask.query("//p[@id = $id]", collection, on_error="skip").to_bag().compute()


def test_a_glob_must_match(collection):
    with pytest.raises(FileNotFoundError, match="none"):
        xpathc.dask.query(ROWS, f"{collection}/none*.xml")
