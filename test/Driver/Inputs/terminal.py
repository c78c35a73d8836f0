"""Runs xpathc with its output on a pseudo-terminal."""
import contextlib
import os
import pty
import subprocess
import sys

ESCAPE = b"\x1b["


def on_terminal(command, **environment):
    reader, writer = pty.openpty()
    with subprocess.Popen(command, shell=True, stdout=writer, stderr=writer,
                          env={**os.environ, "TERM": "xterm", **environment}):
        os.close(writer)
        shown = b""
        with contextlib.suppress(OSError):
            while part := os.read(reader, 4096):
                shown += part
    return shown


query = f"xpathc //price {sys.argv[1]}"
assert ESCAPE in on_terminal(query)
assert ESCAPE not in on_terminal(query, NO_COLOR="1")
assert ESCAPE not in on_terminal(query + " | cat")

drip = "for i in 1 2 3; do sleep 0.4; echo '<a/>'; done"
slow = f"(echo '<r>        '; {drip}; echo '</r>') | xpathc -c //a"
assert b"reading" in on_terminal(slow)
assert b"reading" not in on_terminal(slow + " 2>&1 | cat")
