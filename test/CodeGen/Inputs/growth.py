"""Fails if the generated code grows faster than the query."""
import subprocess

SHAPES = {
    "path": lambda n: "//a" + "/b//c" * n,
    "branches": lambda n: "//a" + "".join(f"[b{i}/c]" for i in range(n)),
    "nested": lambda n: "//a" + "[b or not(c" * n + ")]" * n,
    "union": lambda n: " | ".join(f"//a[@x = {i}]" for i in range(n)),
    "counts": lambda n: "//a" + "[count(../b" * n + ") > 1]" * n,
    "positions": lambda n: "//a" + "[following::b[last()]" * n + "]" * n,
}


def lines(query):
    command = ["xpathc", "explain", "-O0", "--emit", "llvm", query]
    return subprocess.run(command, capture_output=True, check=True).stdout.count(b"\n")


for name, make in SHAPES.items():
    small, large = lines(make(30)), lines(make(60))
    assert small < large < 2.2 * small, (name, small, large)
