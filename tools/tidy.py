"""Runs clang-tidy on the given files, but skips those that have passed with the same inputs.

A pass leaves a stamp in the user's cache folder, named by a hash of all that clang-tidy read. The
checkout's own path is left out of the hash, so the stamps also serve a clone in another folder.
"""

import argparse
import functools
import hashlib
import json
import os
import subprocess
import sys
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

CLANG_TIDY = ["clang-tidy-19", "--quiet"]
ROOT = Path(__file__).resolve().parent.parent
STAMPS = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "xpathc" / "tidy"
JOBS = len(os.sched_getaffinity(0))


@dataclass
class Unit:
    """How a source file is compiled, and which files that reads. Either may be unknown."""

    commands: list[str] = field(default_factory=list)
    inputs: set[Path] = field(default_factory=set)


@functools.cache
def real_path(name: str) -> Path:
    return Path(name).resolve()


@functools.cache
def content_hash(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()


@functools.cache
def tool_version() -> str:
    """The first line only: the rest names the machine's processor."""
    return subprocess.check_output([*CLANG_TIDY, "--version"], text=True).splitlines()[0]


def find_units(build: Path) -> dict[Path, Unit]:
    database = build / "compile_commands.json"
    units: dict[Path, Unit] = defaultdict(Unit)
    for entry in json.loads(database.read_text()):
        units[real_path(entry["file"])].commands.append(entry["command"])

    # A file that fails to scan gets no inputs, and clang-tidy then reports what is wrong with it.
    scan = subprocess.run(
        ["clang-scan-deps-19", f"-compilation-database={database}", "-format=experimental-full"],
        capture_output=True,
        check=False,
    )
    for unit in json.loads(scan.stdout or "{}").get("translation-units", []):
        for command in unit["commands"]:
            inputs = units[real_path(command["input-file"])].inputs
            inputs.update(map(real_path, command["file-deps"]))
    return dict(units)


def find_configs(inputs: set[Path]) -> set[Path]:
    folders = {folder for path in inputs for folder in path.parents if folder.is_relative_to(ROOT)}
    return {folder / ".clang-tidy" for folder in folders if (folder / ".clang-tidy").exists()}


def find_stamp(unit: Unit | None) -> Path | None:
    """Hashes whole files, as preprocessed text would lose NOLINT comments and macros."""
    if unit is None or not unit.inputs:
        return None
    files = unit.inputs | find_configs(unit.inputs)
    facts = [tool_version(), *CLANG_TIDY, *unit.commands]
    facts += [f"{path} {content_hash(path)}" for path in files]
    portable_facts = sorted(fact.replace(str(ROOT), "") for fact in facts)
    return STAMPS / hashlib.sha256("\n".join(portable_facts).encode()).hexdigest()


def check(build: Path, file: Path, stamp: Path | None) -> bool:
    result = subprocess.run(
        [*CLANG_TIDY, "-p", build, file], capture_output=True, text=True, check=False
    )
    # clang-tidy only warns of a configuration that it cannot read, and goes on with its defaults.
    if result.returncode != 0 or "Error parsing" in result.stderr:
        print(result.stdout + result.stderr, end="", flush=True)
        return False
    if stamp:
        stamp.touch()
    return True


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=real_path, help="the folder of compile_commands.json")
    parser.add_argument("files", type=real_path, nargs="+", help="sources and headers")
    options = parser.parse_args()

    # A header is checked with the sources that include it, and alone only if there are none.
    units = find_units(options.build)
    given = set(options.files)
    included = {path for file in given & units.keys() for path in units[file].inputs - {file}}
    stamps = {file: find_stamp(units.get(file)) for file in sorted(given - included)}
    pending = [file for file, stamp in stamps.items() if not (stamp and stamp.exists())]
    print(f"clang-tidy: {len(pending)} of {len(stamps)} files need checking", flush=True)

    STAMPS.mkdir(parents=True, exist_ok=True)
    with ThreadPoolExecutor(JOBS) as pool:
        passes = list(pool.map(lambda file: check(options.build, file, stamps[file]), pending))
    return 0 if all(passes) else 1


if __name__ == "__main__":
    sys.exit(main())
