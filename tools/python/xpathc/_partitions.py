"""Lists the files of a collection, and groups them into partitions by size."""
from __future__ import annotations

import glob
import math
import os
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from xpathc import _native
from xpathc._documents import Path
from xpathc._errors import DocumentError

# Opening a file takes about as long as reading this many bytes of it.
BYTES_PER_FILE = 16_000


class Piece(NamedTuple):
    """A file, or a range of the documents in an index."""

    path: str
    first: int = 0
    last: int | None = None


def list_files(patterns: Path | Iterable[Path]) -> list[str]:
    """Absolute paths, for each pattern in turn and then by name. A folder gives its XML files."""
    files = []
    for pattern in [patterns] if isinstance(patterns, (str, os.PathLike)) else patterns:
        for path in _expand(os.fspath(pattern)):
            files += _files_in(path) if os.path.isdir(path) else [path]
    return [os.path.abspath(file) for file in files]


def _expand(pattern: str) -> list[str]:
    if os.path.lexists(pattern) or glob.escape(pattern) == pattern:
        return [pattern]
    # A folder that `**` matches would repeat its files.
    paths = sorted(path for path in glob.iglob(pattern, recursive=True)
                   if "**" not in pattern or not os.path.isdir(path))
    if not paths:
        raise FileNotFoundError(f"no files match {pattern!r}")
    return paths


def _files_in(folder: str) -> list[str]:
    collection = _native.Collection(os.fsencode(folder))
    return [collection.file_of(number) for number in range(len(collection))]


def _pieces_of(path: str, most_bytes: int) -> list[tuple[Piece, int]]:
    """With their sizes. What is wrong with a file is left for its worker to report."""
    try:
        size = os.path.getsize(path)
        documents = len(_native.Collection(os.fsencode(path))) if size > most_bytes else 1
    except (OSError, DocumentError):
        return [(Piece(path), 0)]
    if documents == 1:
        return [(Piece(path), size)]
    step = math.ceil(documents * most_bytes / size)
    return [(Piece(path, first, first + step), most_bytes) for first in range(0, documents, step)]


def partition(files: Iterable[str], most_bytes: int) -> Iterator[list[Piece]]:
    """Keeps their order. Only a single document makes a partition much larger than asked."""
    pieces: list[Piece] = []
    filled = 0
    for path in files:
        for piece, size in _pieces_of(path, most_bytes):
            if pieces and filled + size > most_bytes:
                yield pieces
                pieces, filled = [], 0
            pieces.append(piece)
            filled += size + BYTES_PER_FILE
    yield pieces
