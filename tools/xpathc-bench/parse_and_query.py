"""Prints how many results a query has, and the milliseconds from the file to their list."""
import os
import sys
import time
from typing import Any

from lxml import etree

import xpathc


def main(engine: str, path: str, query: str) -> None:
    library: Any = xpathc if engine == "xpathc" else etree
    start = time.perf_counter()
    document = library.parse(path)
    results = document.xpath(query)
    elapsed = time.perf_counter() - start
    print(len(results) if isinstance(results, list) else 1, 1000 * elapsed, flush=True)
    # Freeing a large tree takes lxml a while.
    os._exit(0)


if __name__ == "__main__":
    main(*sys.argv[1:])
