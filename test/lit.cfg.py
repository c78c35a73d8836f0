"""Runs the RUN lines of each .test and .xir file in bash, with the built tools on the path."""
import os

import lit.formats

here = os.path.dirname(__file__)

config.name = "xpathc"
config.test_format = lit.formats.ShTest(execute_external=True)
config.suffixes = [".test", ".xir"]
config.excludes = ["Inputs", "unit", "differential"]
config.test_source_root = here
config.environment["PATH"] = os.pathsep.join([*config.tool_dirs, os.environ["PATH"]])
config.environment["LC_ALL"] = "C.UTF-8"
config.substitutions += [
    ("%inputs", os.path.join(here, "Inputs")),
    ("%root", os.path.dirname(here)),
    ("%python", config.python),
    # `%exits 2 command` succeeds if the command exits with that status.
    ("%exits", os.path.join(here, "Inputs", "exits.sh")),
]
