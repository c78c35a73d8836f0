"""Runs the RUN lines of each .test and .xir file in bash, with the built tools on the path."""
import os

import lit.formats

here = os.path.dirname(__file__)

config.name = "xpathc"
config.test_format = lit.formats.ShTest(execute_external=True)
config.suffixes = [".test", ".xir"]
config.excludes = ["Inputs", "unit", "differential", "fuzz", "python"]
if config.has_python_package:
    config.available_features.add("python-package")
if config.sanitizer:
    config.available_features.add("sanitizer")
config.test_source_root = here
config.environment["PATH"] = os.pathsep.join([*config.tool_dirs, os.environ["PATH"]])
config.environment["LC_ALL"] = "C.UTF-8"
config.environment["XDG_CACHE_HOME"] = os.path.join(config.test_exec_root, "cache")
config.environment["XDG_STATE_HOME"] = os.path.join(config.test_exec_root, "state")
for name in ("ASAN_OPTIONS", "UBSAN_OPTIONS"):
    config.environment[name] = os.environ.get(name, "")
leaks = os.path.join(here, "Inputs", "leaks.txt")
config.environment["LSAN_OPTIONS"] = f"suppressions={leaks}:print_suppressions=0"
config.substitutions += [
    ("%inputs", os.path.join(here, "Inputs")),
    ("%root", os.path.dirname(here)),
    # What a compiled object links with.
    ("%runtime", f"-L{config.build_dir}/lib -lxpathc-runtime {config.runtime_flags}"),
    ("%build", config.build_dir),
    ("%python", config.python),
    # `%exits 2 command` succeeds if the command exits with that status.
    ("%exits", os.path.join(here, "Inputs", "exits.sh")),
]
