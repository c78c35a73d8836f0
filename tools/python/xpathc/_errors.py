"""The exceptions and the warning. The extension module makes them."""
from __future__ import annotations

import re

_KEYWORDS = {
    r"--recover": "recover=True",
    r"--encoding NAME": "encoding=NAME",
    r"--dtd FILE": "dtd=FILE",
    r"--ignore-namespaces": "compile(..., ignore_namespaces=True)",
    r"--ns (\S+)=URI": r"namespaces={'\1': URI}",
    r"--var (\S+)=VALUE": r"variables={'\1': VALUE}",
    r"Document::loadAll": "open_index",
    r"with --limit": "with itertools.islice",
}


def in_python_terms(advice: str) -> str:
    """The library's advice names the command's options."""
    for option, keyword in _KEYWORDS.items():
        advice = re.sub(option, keyword, advice)
    return advice


class _Placed(Exception):
    """Its text is the whole report: the place, the cause, an excerpt and advice."""

    def __init__(self, report: str, cause: str, file: str | None, line: int | None,
                 column: int | None) -> None:
        # All of them are in `args`, so that it pickles.
        super().__init__(report, cause, file, line, column)
        self.cause = cause
        self.file = file
        self.line = line
        self.column = column

    def __str__(self) -> str:
        return str(self.args[0])


class Error(_Placed):
    """Has a `cause`, and a `file`, `line` and `column`, each of which may be None."""

    __module__ = "xpathc"


class QueryError(Error):
    """A mistake in a query, or in what it is given."""

    __module__ = "xpathc"


class DocumentError(Error):
    """A document that cannot be read."""

    __module__ = "xpathc"


class DocumentWarning(_Placed, UserWarning):
    """A slip in a document that was read all the same. It has the attributes of an Error."""

    __module__ = "xpathc"
