"""XPath, compiled to machine code. It reads like lxml:

    document = xpathc.parse("library.xml")
    for book in document.xpath("//book[pages > $least]", least=500):
        print(book.get("id"), book.xpath("string(title)"))
"""
from xpathc._documents import Index, fromstring, open_index, parse
from xpathc._errors import DocumentError, DocumentWarning, Error, QueryError
from xpathc._filter import Filter
from xpathc._native import Document, Node
from xpathc._native import version as __version__
from xpathc._query import Format, Query, compile, stream, xpath

__all__ = [
    "Document",
    "DocumentError",
    "DocumentWarning",
    "Error",
    "Filter",
    "Format",
    "Index",
    "Node",
    "Query",
    "QueryError",
    "__version__",
    "compile",
    "fromstring",
    "open_index",
    "parse",
    "stream",
]

# The two classes are native, and the cache behind this method is not.
for _class in (Document, Node):
    setattr(_class, "xpath", xpath)
