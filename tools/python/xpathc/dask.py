"""Runs a query or a filter over many files, as a Dask bag or DataFrame.

    job = xpathc.dask.query("//article[year > 2000]/title", "pubmed/*.xml.gz")
    titles = job.to_dataframe().compute()

The same code runs on Dask's local scheduler, and on the cluster of a `distributed.Client`.
"""
from __future__ import annotations

import dataclasses
import functools
import operator
from collections.abc import Callable, Iterable, Mapping
from typing import Any, Literal

try:
    import dask
    import dask.bag
except ImportError as missing:
    raise ImportError("xpathc.dask needs Dask, which Debian has as python3-dask") from missing

from xpathc._documents import Index, Path, ReadOptions
from xpathc._errors import DocumentError
from xpathc._filter import Filter
from xpathc._native import Document
from xpathc._partitions import Piece, list_files, partition
from xpathc._query import Query, Variables, as_query, choose, free_name

__all__ = ["Job", "filter", "query"]

Row = tuple[Any, ...]
Skipped = tuple[str, DocumentError]
PlainFormat = Literal["text", "xml", "path"]
OnError = Literal["raise", "skip"]

_PLAIN_FORMATS = dict.fromkeys(("text", "xml", "path"))
_DTYPES = {"number": "float64", "boolean": "bool"}


class _Task:
    """What is done with each document. It is sent to each worker."""

    def __init__(self, rows_of: Callable[[Document], list[Row]], with_file: bool,
                 on_error: OnError, options: dict[str, Any]) -> None:
        self.rows_of = rows_of
        self.with_file = with_file
        self.skips = choose("on_error", on_error, {"raise": False, "skip": True})
        # Dask already has a task on each core.
        self.options = vars(dataclasses.replace(ReadOptions(threads=1, lines=False), **options))

    def run(self, pieces: list[Piece]) -> tuple[list[Row], list[Skipped]]:
        rows: list[Row] = []
        skipped: list[Skipped] = []
        for piece in pieces:
            try:
                documents = Index(piece.path, **self.options)
            except DocumentError as error:
                skipped.append(self._skip(piece.path, error))
                continue
            for number in range(len(documents))[piece.first:piece.last]:
                try:
                    rows += self._run_on(documents[number])
                except DocumentError as error:
                    skipped.append(self._skip(piece.path, error))
        return rows, skipped

    def _run_on(self, document: Document) -> list[Row]:
        rows = self.rows_of(document)
        name = document.name
        return [(name, *row) for row in rows] if self.with_file else rows

    def _skip(self, path: str, error: DocumentError) -> Skipped:
        if not self.skips:
            raise error
        return path, error


class _Partition:
    """Hides its pieces from Dask, which would search a list for tasks."""

    def __init__(self, pieces: list[Piece]) -> None:
        self.pieces = pieces


def _run(task: _Task, share: _Partition) -> tuple[list[Row], list[Skipped]]:
    return task.run(share.pieces)


def _frame_of(rows: list[Row], dtypes: dict[str, str]) -> Any:
    import pandas

    return pandas.DataFrame({name: pandas.Series([row[index] for row in rows], dtype=dtype)
                             for index, (name, dtype) in enumerate(dtypes.items())})


class Job:
    """Rows that are yet to be computed, in the order of the files and then of the documents."""

    def __init__(self, task: _Task, dtypes: dict[str, str], files: Path | Iterable[Path],
                 partition_size: int | str) -> None:
        most_bytes = dask.utils.parse_bytes(partition_size)
        if most_bytes < 1:
            raise ValueError("partition_size must be positive")
        file_column = {free_name("file", list(dtypes)): "object"} if task.with_file else {}
        self._dtypes = {**file_column, **dtypes}
        shared = dask.delayed(task, traverse=False)
        self._outcomes = [dask.delayed(_run)(shared, _Partition(pieces))
                          for pieces in partition(list_files(files), most_bytes)]

    @property
    def column_names(self) -> list[str]:
        return list(self._dtypes)

    def to_bag(self) -> Any:
        """A bag of tuples."""
        return dask.bag.from_delayed(self._parts(0))

    def to_dataframe(self) -> Any:
        import dask.dataframe

        frames = [dask.delayed(_frame_of)(rows, self._dtypes) for rows in self._parts(0)]
        return dask.dataframe.from_delayed(frames, meta=_frame_of([], self._dtypes))

    def skipped(self) -> Any:
        """A bag of `(file, error)`. In one `dask.compute` with the rows, files are read once."""
        return dask.bag.from_delayed(self._parts(1))

    def _parts(self, index: int) -> list[Any]:
        return [dask.delayed(operator.getitem)(outcome, index) for outcome in self._outcomes]


def query(query: str | Query, files: Path | Iterable[Path], *,
          namespaces: Mapping[str, str] | None = None, variables: Variables = None,
          format: PlainFormat = "text", with_file: bool = False, on_error: OnError = "raise",
          partition_size: int | str = "64MB", **options: Any) -> Job:
    """The rows of `Query.rows`, from globs, folders, XML files and indexes."""
    choose("format", format, _PLAIN_FORMATS)
    query = as_query(query, namespaces, variables)
    dtypes = {name: _DTYPES.get(kind, "object")
              for name, kind in zip(query.column_names, query.column_types)}
    task = _Task(functools.partial(query.rows, format=format), with_file, on_error, options)
    return Job(task, dtypes, files, partition_size)


def _matches(filter: Filter, format: PlainFormat, document: Document) -> list[Row]:
    return [(name, item) for name, items in filter(document, format).items() for item in items]


def _counts(filter: Filter, document: Document) -> list[Row]:
    return list(filter.count(document).items())


def filter(filter: Filter, files: Path | Iterable[Path], *, count: bool = False,
           format: PlainFormat = "text", on_error: OnError = "raise",
           partition_size: int | str = "64MB", **options: Any) -> Job:
    """A row `(file, query, value)` for each match, or with `count` one `(file, query, count)`."""
    choose("format", format, _PLAIN_FORMATS)
    if not isinstance(filter, Filter):
        filter = Filter(filter)
    if count:
        rows_of, last = functools.partial(_counts, filter), {"count": "int64"}
    else:
        rows_of, last = functools.partial(_matches, filter, format), {"value": "object"}
    return Job(_Task(rows_of, True, on_error, options), {"query": "object", **last}, files,
               partition_size)
