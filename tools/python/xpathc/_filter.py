"""Many standing queries, which run on a document in one pass."""
from __future__ import annotations

import re
from collections.abc import Hashable, Iterable, Mapping
from typing import Any, Literal, NamedTuple

from xpathc import _native
from xpathc._cache import CodeCache
from xpathc._documents import ReadOptions, as_bytes, core_count
from xpathc._errors import QueryError
from xpathc._native import Document, Node
from xpathc._query import FORMS, Format, Pairs, choose, context_of, namespace_pairs


class Source(NamedTuple):
    queries: tuple[str, ...]
    namespaces: Pairs
    ignore_namespaces: bool
    variables: Pairs
    engine: str
    optimize: bool


def _compile(source: Source) -> _native.Filter:
    return _native.Filter(source.queries, dict(source.namespaces), source.ignore_namespaces,
                          dict(source.variables),
                          choose("engine", source.engine, _native.Engine.__members__),
                          source.optimize, core_count())


cache = CodeCache(_compile, size=4)


class Filter:
    """Any threads may run it at once. It pickles as its texts and options.

    `queries` maps names to texts. Of a plain list, each query's name is its index.
    """

    __module__ = "xpathc"

    def __init__(self, queries: Mapping[Any, str] | Iterable[str],
                 namespaces: Mapping[str, str] | None = None, *, ignore_namespaces: bool = False,
                 variables: Mapping[str, str] | None = None,
                 engine: Literal["auto", "index", "nfa"] = "auto", optimize: bool = True) -> None:
        if isinstance(queries, str):
            raise TypeError("a Filter takes a list or a dict of queries, and not one str")
        named = dict(queries if isinstance(queries, Mapping) else enumerate(queries))
        values = tuple(sorted((variables or {}).items()))
        if not all(isinstance(text, str) for text in (*named.values(), *dict(values).values())):
            raise TypeError("the queries and the variables of a Filter must be str")
        self.__setstate__((list(named), Source(tuple(named.values()), namespace_pairs(namespaces),
                                               ignore_namespaces, values, engine, optimize)))

    def __getstate__(self) -> tuple[list[Hashable], Source]:
        return self._names, self._source

    def __setstate__(self, state: tuple[list[Hashable], Source]) -> None:
        self._names, self._source = state
        try:
            self._code = cache.get(self._source)
        except QueryError as error:
            raise self._named(error) from None

    def _named(self, error: QueryError) -> QueryError:
        """The library knows a query by its index."""
        index = re.fullmatch(r"<query (\d+)>", error.file or "")
        if not index:
            return error
        file = f"<query {self._names[int(index[1])]!r}>"
        return QueryError(str(error).replace(index[0], file, 1), error.cause, file, error.line,
                          error.column)

    def __len__(self) -> int:
        return len(self._names)

    def __call__(self, document: Document | Node, /,
                 format: Format = "node") -> dict[Any, list[Any]]:
        """The results of each query that has any in the whole document. False is no result."""
        matches = self._code.run(context_of(document).document, choose("format", format, FORMS))
        return {self._names[query]: items for query, items in matches}

    def count(self, document: Document | Node | str | bytes, /, **options: Any) -> dict[Any, int]:
        """How many results each of those has. XML in a str or bytes is counted as it is read."""
        if isinstance(document, (Document, Node)):
            counts = self._code.count(context_of(document).document)
        else:
            counts = self._code.count_in_text(*as_bytes(document, ReadOptions(**options)))
        return {self._names[query]: count for query, count in counts}
