"""Compiles queries, and runs them on documents, nodes and streams."""
from __future__ import annotations

import numbers
import os
import reprlib
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, Literal, NamedTuple, Optional, TypeVar

from xpathc import _native
from xpathc._cache import CodeCache
from xpathc._documents import Path, ReadOptions
from xpathc._native import Document, Node

Format = Literal["node", "text", "xml", "path"]
Pairs = tuple[tuple[str, str], ...]
Variables = Optional[Mapping[str, object]]
Choice = TypeVar("Choice")

FORMS = _native.Form.__members__
TYPES = _native.Type.__members__


def choose(option: str, name: str, choices: Mapping[str, Choice]) -> Choice:
    if name not in choices:
        raise ValueError(f"{option} is one of {', '.join(choices)}, and not {name!r}")
    return choices[name]


def namespace_pairs(namespaces: Mapping[str, str] | None) -> Pairs:
    if not namespaces:
        return ()
    if not all(namespaces):
        raise ValueError("XPath has no default namespace: give the URI a prefix")
    if not all(isinstance(uri, str) for uri in namespaces.values()):
        raise TypeError("a namespace's URI must be a str")
    return tuple(sorted(namespaces.items()))


class Source(NamedTuple):
    """All that a query is compiled from, but for the types of its variables."""

    text: str
    namespaces: Pairs
    ignore_namespaces: bool = False
    columns: Pairs = ()
    optimize: bool = False


def _compile(key: tuple[Source, Pairs]) -> _native.Code:
    source, types = key
    if not isinstance(source.text, str):
        raise TypeError(f"a query is a str, and not {type(source.text).__name__}")
    return _native.Code(source.text, dict(source.namespaces), source.ignore_namespaces,
                        source.columns, source.optimize,
                        {name: TYPES[kind] for name, kind in types})


cache = CodeCache(_compile, size=1024)


def _convert(name: str, value: object) -> tuple[str, Any]:
    """The type of a variable in XPath, and its value as the native code takes it."""
    if isinstance(value, str):
        return "string", value
    if isinstance(value, bool):
        return "boolean", value
    if isinstance(value, numbers.Real):
        return "number", float(value)
    if isinstance(value, Node):
        return "nodes", [value]
    if isinstance(value, (list, tuple)) and all(isinstance(item, Node) for item in value):
        return "nodes", list(value)
    raise TypeError(f"${name} must be a str, a number, a bool, a Node or a list of Nodes, "
                    f"and not {reprlib.repr(value)}")


def bind(source: Source, variables: Mapping[str, object]) -> tuple[_native.Code, dict[str, Any]]:
    """The code for the types that these variables have, and their values for it."""
    types = []
    values = {}
    for name in sorted(variables):
        kind, values[name] = _convert(name, variables[name])
        if kind != "string":
            types.append((name, kind))
    return cache.get((source, tuple(types))), values


def context_of(target: Document | Node) -> Node:
    if isinstance(target, Document):
        return target.getroot()
    if not isinstance(target, Node):
        raise TypeError(f"a query runs on a Document or a Node, and not {type(target).__name__}")
    return target


def _evaluate(source: Source, target: Document | Node, variables: Mapping[str, object]) -> Any:
    code, values = bind(source, variables)
    items = code.run(context_of(target), values, FORMS["node"])
    return items[0] if code.gives_value else items


def xpath(self: Document | Node, expression: str, /, namespaces: Mapping[str, str] | None = None,
          **variables: object) -> Any:
    """A list of nodes or of tuples, or a float, a str or a bool. A text compiles only once."""
    return _evaluate(Source(expression, namespace_pairs(namespaces)), self, variables)


class Query:
    """A compiled query, which any threads may run at once. It pickles as its text and options."""

    __module__ = "xpathc"

    def __init__(self, text: str, namespaces: Mapping[str, str] | None = None, *,
                 columns: Mapping[str, str] | Iterable[str] = (), ignore_namespaces: bool = False,
                 optimize: bool = True, variables: Variables = None) -> None:
        if isinstance(columns, str):
            columns = [columns]
        named = columns.items() if isinstance(columns, Mapping) else ((c, c) for c in columns)
        self._source = Source(text, namespace_pairs(namespaces), ignore_namespaces, tuple(named),
                              optimize)
        self._defaults = dict(variables or {})
        self._bind()

    @property
    def text(self) -> str:
        return self._source.text

    @property
    def column_names(self) -> list[str]:
        """Distinct names for the cells of a row. Nodes, or a single value, are one column."""
        names: list[str] = []
        for wanted in self._bind()[0].column_names or ["value"]:
            names.append(free_name(wanted, names))
        return names

    @property
    def column_types(self) -> list[str]:
        """For each column: "nodes", "string", "number" or "boolean"."""
        code = self._bind()[0]
        return [code.column_type(column).name for column in range(len(self.column_names))]

    def __repr__(self) -> str:
        return f"<xpathc.Query {self.text!r}>"

    def __call__(self, target: Document | Node, /, **variables: object) -> Any:
        """Gives what `xpath` would."""
        return _evaluate(self._source, target, {**self._defaults, **variables})

    def rows(self, target: Document | Node, /, variables: Variables = None, *,
             format: Format = "text") -> list[tuple[Any, ...]]:
        """A tuple for each result, whatever the query gives. `format` says what a node becomes."""
        code, values = self._bind(variables)
        items = code.run(context_of(target), values, choose("format", format, FORMS))
        return items if code.column_names else [(item,) for item in items]

    def columns(self, target: Document | Node, /, variables: Variables = None, *,
                format: Format = "text") -> dict[str, list[Any]]:
        """The same by column, for `pandas.DataFrame`."""
        rows = self.rows(target, variables, format=format)
        return {name: [row[index] for row in rows] for index, name in enumerate(self.column_names)}

    def stream(self, path: Path, /, variables: Variables = None, *, format: Format = "node",
               **options: Any) -> Iterator[Any]:
        """The nodes or tuples from an XML file of any size, as it is read."""
        code, values = self._bind(variables)
        return _drain(code.stream(os.fsencode(path), values, choose("format", format, FORMS),
                                  ReadOptions(**options).native()))

    def _bind(self, variables: Variables = None) -> tuple[_native.Code, dict[str, Any]]:
        return bind(self._source, {**self._defaults, **(variables or {})})


def as_query(query: str | Query, namespaces: Mapping[str, str] | None,
             variables: Variables) -> Query:
    if not isinstance(query, Query):
        return Query(query, namespaces, variables=variables)
    if namespaces or variables:
        raise TypeError("a compiled query gets its namespaces and variables from compile()")
    return query


def free_name(wanted: str, taken: list[str]) -> str:
    """Numbers a name that is taken, as the command's CSV header does."""
    name, number = wanted, 1
    while name in taken:
        number += 1
        name = f"{wanted}_{number}"
    return name


def _drain(batches: _native.Stream) -> Iterator[Any]:
    while (batch := batches.next_batch()) is not None:
        yield from batch


def compile(text: str, namespaces: Mapping[str, str] | None = None, *,
            columns: Mapping[str, str] | Iterable[str] = (), ignore_namespaces: bool = False,
            optimize: bool = True, variables: Variables = None) -> Query:
    """Compiles a query. `columns` give a row for each node, and `variables` are defaults."""
    return Query(text, namespaces, columns=columns, ignore_namespaces=ignore_namespaces,
                 optimize=optimize, variables=variables)


def stream(path: Path, query: str | Query, /, namespaces: Mapping[str, str] | None = None, *,
           variables: Variables = None, format: Format = "node", **options: Any) -> Iterator[Any]:
    """The nodes or tuples from an XML file of any size, as it is read."""
    return as_query(query, namespaces, variables).stream(path, format=format, **options)
