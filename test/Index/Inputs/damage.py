"""Changes one byte of an index at a time, all through the file."""
import subprocess
import sys

original, copy = sys.argv[1:]
QUERIES = ["//node() | //@*", '//*[@id = "i7"][name]/name']


def ask(query, path):
    return subprocess.run(["xpathc", "-n", query, path], capture_output=True)


content = open(original, "rb").read()
right = [ask(query, original).stdout for query in QUERIES]
refused = 0
for turn, offset in enumerate(range(9, len(content), 47)):
    with open(copy, "wb") as file:
        file.write(content[:offset] + bytes([content[offset] ^ 0x55]) + content[offset + 1:])
    result = ask(QUERIES[turn % 2], copy)
    if result.returncode == 2:
        assert b"this index" in result.stderr, (offset, result.stderr)
        refused += 1
    else:
        assert (result.returncode, result.stdout) == (0, right[turn % 2]), offset
assert refused > len(content) // 47 // 2, refused
