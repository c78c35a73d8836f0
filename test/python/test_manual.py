"""The examples in docs/python.md."""
import doctest
import re
from pathlib import Path

import dask

DOCS = Path(__file__).parents[2] / "docs"


def test_the_examples_give_what_they_show(monkeypatch):
    monkeypatch.chdir(DOCS / "examples")
    blocks = re.findall(r"^```pycon\n(.*?)^```", (DOCS / "python.md").read_text(), re.M | re.S)
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks), {}, "python.md", None, 0)
    with dask.config.set(scheduler="threads"):
        outcome = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert outcome.attempted > 0 and outcome.failed == 0
