"""Checks the papers' claims on the counters of `xpathc explain --analyze`."""
import math
import random
import re
import subprocess
import sys

claim, document = sys.argv[1:]


def write(xml):
    with open(document, "w") as file:
        file.write(xml)


def write_random_tree(depth):
    draw = random.Random(1)

    def element(left):
        name = draw.choice("abcd")
        children = "".join(element(left - 1) for _ in range(draw.randint(0, 4) if left else 0))
        return f"<{name}>{children}</{name}>"

    write("<r>" + "".join(element(depth - 2) for _ in range(30)) + "</r>")


def counters(query, *flags):
    """Each counter, summed over the operators. No path summary may answer for the join."""
    command = ["xpathc", "explain", "--analyze", "--no-statistics", *flags, query, document]
    plan = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    values = {}
    for name, value in re.findall(r"(\w+)=(\d+)", plan):
        values.setdefault(name, []).append(int(value))
    return values


def useless_paths():
    write_random_tree(8)
    for query in ["//a[b]//c[d]", "//a[.//b[c][d]]/c", "for $a in //a[b], $d in $a/d return $d"]:
        primed = counters(query, "--strategy", "twig-stack")
        plain = counters(query, "--strategy", "twig-stack", "--no-cpl")
        assert primed["paths"][0] > 0 and primed["useless"] == [0], (query, primed)
        assert plain["useless"][0] > 0, (query, plain)
    # The claim ends where a child edge leads to an inner node.
    assert counters("//a[b/c]//d", "--strategy", "twig-stack")["useless"][0] > 0


def order_filters():
    write("<r>" + "<a><y/><y/><y/><x/></a><a><x><y/></x></a>" * 50 + "<a><x/><y/></a></r>")
    ordered = counters("//a//x/following-sibling::y", "--strategy", "twig-stack")
    unordered = counters("//a[.//x]//y", "--strategy", "twig-stack")
    assert ordered["paths"] == [2] and unordered["paths"] == [302], (ordered, unordered)


def stored_entries():
    write_random_tree(8)
    query = "//a[.//b//c][.//d]"
    prime = counters(query, "--strategy", "twig-prime")
    stack = counters(query, "--strategy", "twig-stack")
    assert prime["entries"] == prime["rows"] == stack["rows"], (prime, stack)
    assert stack["entries"][0] > 3 * prime["entries"][0], (prime, stack)


def logarithmic_search():
    for count in [1000, 100_000]:
        filler = "<s><s><f/></s><f/></s>" * count
        write(f"<r>{filler}<s><s><h><f/></h></s></s>{filler}</r>")
        search = counters("//s//h//f", "--strategy", "index-tree")
        assert search["rows"] == [1], search
        assert sum(search["labels"]) <= 12 * math.log2(count), (count, search)


def bounded_by_depth():
    depth = 9
    write_random_tree(depth)
    # Lukáš et al.'s theorem 1: child edges stand only on the way to the output node.
    optimal = counters("//a[.//b//c]/b[.//d]/c", "--strategy", "binary", "--no-cpl")
    assert 1 < max(optimal["entries"]) <= depth, optimal
    other = counters("//a[b//c]", "--strategy", "binary", "--no-cpl")
    assert max(other["entries"]) > depth, other


globals()[claim]()
