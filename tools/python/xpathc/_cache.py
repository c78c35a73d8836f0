"""Keeps machine code, so that a process compiles each query once."""
from __future__ import annotations

import os
import threading
from collections.abc import Callable, Hashable
from typing import Generic, TypeVar

Key = TypeVar("Key", bound=Hashable)
Code = TypeVar("Code")


class CodeCache(Generic[Key, Code]):
    """Unlike `functools.lru_cache`, it has threads that miss at once share one compilation."""

    def __init__(self, compile: Callable[[Key], Code], size: int) -> None:
        self.compilations = 0
        self._compile = compile
        self._size = size
        self._entries: dict[Key, Code] = {}
        self._renew_lock()
        os.register_at_fork(after_in_child=self._renew_lock)

    def _renew_lock(self) -> None:
        self._lock = threading.Lock()

    def get(self, key: Key) -> Code:
        code = self._entries.get(key)
        return self._add(key) if code is None else code

    def _add(self, key: Key) -> Code:
        with self._lock:
            if key not in self._entries:
                self._entries[key] = self._compile(key)
                self.compilations += 1
            if len(self._entries) > self._size:
                del self._entries[next(iter(self._entries))]
            return self._entries[key]
