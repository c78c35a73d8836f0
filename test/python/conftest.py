"""What the Python tests share. CTest puts the built package and tools on the paths."""
import csv
import io
import subprocess

import pytest


@pytest.fixture
def collection(tmp_path):
    """Forty files of different sizes, in two folders."""
    for number in range(40):
        records = "".join(f"<p id='{number}.{index}'><y>{1990 + index}</y><t>é{index}</t></p>"
                          for index in range(number % 7 * 5))
        path = tmp_path / "all" / "ab"[number % 2] / f"{number:02}.xml"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(f"<r>{records}</r>")
    return tmp_path / "all"


@pytest.fixture
def command_rows():
    def run(*arguments):
        printed = subprocess.check_output(["xpathc", "--format", "csv", "--no-header", *arguments])
        return [tuple(row) for row in csv.reader(io.StringIO(printed.decode()))]
    return run
