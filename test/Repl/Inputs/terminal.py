"""Types into the REPL through a pseudo-terminal."""
import os
import pty
import select
import termios
import time

PROMPT = "xpathc> "
PATIENCE = 120


class Repl:
    def __init__(self):
        self.pid, self.terminal = pty.fork()
        if self.pid == 0:
            os.execvpe("xpathc", ["xpathc", "repl", "a.xml"],
                       {**os.environ, "TERM": "xterm", "NO_COLOR": "1"})
        termios.tcsetwinsize(self.terminal, (50, 200))
        self.unread = b""
        self.await_prompt()

    def expect(self, text):
        """Returns what came before it."""
        while text.encode() not in self.unread:
            assert select.select([self.terminal], [], [], PATIENCE)[0], (text, self.unread)
            self.unread += os.read(self.terminal, 4096)
        before, _, self.unread = self.unread.partition(text.encode())
        return before.decode()

    def await_prompt(self, prompt=PROMPT):
        """Also waits until it sleeps in reading a key, as a person's next key would find it."""
        before = self.expect(prompt)
        while read_status(self.pid)[0] != "S":
            time.sleep(0.01)
        return before

    def type(self, keys):
        os.write(self.terminal, keys.encode())

    def ask(self, keys):
        """Returns the lines of the answer."""
        self.type(keys + "\n")
        self.expect("\n")
        return self.await_prompt().splitlines()

    def is_running_query(self):
        processes = filter(str.isdigit, os.listdir("/proc"))
        return any(read_status(pid)[1] == str(self.pid) for pid in processes)

    def leave(self):
        self.type("\x04")
        assert os.waitpid(self.pid, 0)[1] == 0


def read_status(pid):
    """A process's state and its parent."""
    try:
        with open(f"/proc/{pid}/stat") as file:
            return file.read().rpartition(")")[2].split()[:2]
    except OSError:
        return "", ""


with open("a.xml", "w") as document:
    document.write("<r><größe colour='red'>9</größe>" + "<item>x</item>" * 100_000 + "</r>")

repl = Repl()
assert repl.ask("//grö\t") == ['<größe colour="red">9</größe>']
assert repl.ask("string-l\t/r/descendant-o\tgr\t/@co\t)") == ["3"]
assert repl.ask(":form\t te\t") == []
repl.type("//following\t")
repl.expect("following-sibling::  following::")
repl.await_prompt()
repl.type("\x03")
repl.await_prompt()

for line in ("count(//item", ") +"):
    repl.type(line + "\n")
    repl.await_prompt("...> ")
assert repl.ask("1") == ["100001"]

assert repl.ask("//item")[19:] == [
    "x", "... cut short: 100000 results in all. :limit 0 shows everything"]
assert len("".join(repl.ask("/"))) < 10_000
assert "error" in repl.ask("//item]")[0]

repl.type("for $a in //item, $b in //item, $c in //item return ($a, $b, $c)\n")
while not repl.is_running_query():
    time.sleep(0.01)
repl.type("\x03")
repl.expect("stopped")
repl.await_prompt()
assert repl.ask("count(//item)") == ["100000"]
repl.leave()

repl = Repl()
assert repl.ask("\x1b[A") == ["100000"]
repl.leave()
