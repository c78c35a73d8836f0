"""Loads documents."""
from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import IO, Any, Union, overload

from xpathc import _native
from xpathc._native import Document, Node

Path = Union[str, "os.PathLike[str]"]


def core_count() -> int:
    return len(os.sched_getaffinity(0))


@dataclass(frozen=True)
class ReadOptions:
    """How XML is read. Each function that reads takes these as keyword arguments."""

    recover: bool = False
    strict: bool = False
    encoding: str | None = None
    dtd: Path | None = None
    external_dtd: bool = False
    lines: bool = True
    threads: int | None = None

    def native(self) -> _native.LoadOptions:
        if self.threads is not None and self.threads < 1:
            raise ValueError("threads must be 1 or more")
        return _native.LoadOptions(self.external_dtd, os.fsencode(self.dtd or ""),
                                   self.encoding or "", self.strict, self.recover, self.lines,
                                   self.threads or core_count())


def as_bytes(xml: str | bytes, options: ReadOptions) -> tuple[bytes, _native.LoadOptions]:
    """A str is already decoded, whatever its declaration says."""
    if isinstance(xml, str):
        return xml.encode(), replace(options, encoding="UTF-8").native()
    return xml if isinstance(xml, bytes) else bytes(memoryview(xml)), options.native()


def parse(source: Path | bytes | IO[Any], **options: Any) -> Document:
    """Loads an XML file, compressed or not, an index of one document, or an open file."""
    if isinstance(source, (str, bytes, os.PathLike)):
        return _native.load(os.fsencode(source), ReadOptions(**options).native())
    return _native.parse(*as_bytes(source.read(), ReadOptions(**options)))


def fromstring(xml: str | bytes, **options: Any) -> Node:
    """Loads a document from memory, and returns its top element."""
    return _native.parse(*as_bytes(xml, ReadOptions(**options))).getroot()


class Index(Sequence[Document]):
    """The documents in an index file. Each is opened when it is asked for."""

    __module__ = "xpathc"

    def __init__(self, path: Path, **options: Any) -> None:
        self._collection = _native.Collection(os.fsencode(path))
        self._options = ReadOptions(**options).native()

    def __len__(self) -> int:
        return len(self._collection)

    @overload
    def __getitem__(self, number: int) -> Document:
        ...

    @overload
    def __getitem__(self, number: slice) -> list[Document]:
        ...

    def __getitem__(self, number: int | slice) -> Document | list[Document]:
        if isinstance(number, slice):
            return [self[each] for each in range(len(self))[number]]
        if not -len(self) <= number < len(self):
            raise IndexError(f"there is no document {number}: there are {len(self)}")
        return self._collection.load(number % len(self), self._options)

    def xpath(self, expression: str, /, namespaces: dict[str, str] | None = None,
              **variables: object) -> list[Any]:
        """The results from each document in turn. A single value gives one for each."""
        results: list[Any] = []
        for document in self:
            found = document.xpath(expression, namespaces, **variables)
            results += found if isinstance(found, list) else [found]
        return results


def open_index(path: Path, **options: Any) -> Index:
    """Opens a file from `xpathc index`. It takes a folder of XML files too."""
    return Index(path, **options)
