"""Runs the commands in the manual's `console` blocks and compares what they print.

They run in a copy of docs/examples. In the expected output, `...` stands for any text.
"""
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path


def examples(page):
    for block in re.findall(r"^```console\n(.*?)^```", page.read_text(), re.M | re.S):
        for example in re.split(r"^\$ ", block, flags=re.M)[1:]:
            yield re.fullmatch(r"((?:.*\\\n)*.*)\n((?s:.*))", example).groups()


def check(page, folder):
    failures = 0
    for command, expected in examples(page):
        printed = subprocess.run(["bash", "-c", command], cwd=folder, text=True, input="",
                                 stdout=subprocess.PIPE, stderr=subprocess.STDOUT).stdout
        if not re.fullmatch(".*".join(map(re.escape, expected.split("..."))), printed, re.S):
            print(f"{page.name}: $ {command}\nshows:\n{expected}prints:\n{printed}")
            failures += 1
    return failures


root = Path(sys.argv[1])
pages = [root / "README.md", *sorted((root / "docs").glob("*.md"))]
assert any(True for page in pages for _ in examples(page)), "the manual has no examples"
with tempfile.TemporaryDirectory() as scratch:
    copy = shutil.copytree(root / "docs" / "examples", Path(scratch) / "examples")
    sys.exit(1 if sum(check(page, copy) for page in pages) else 0)
