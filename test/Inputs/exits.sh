#!/bin/sh
# exits.sh STATUS COMMAND...: succeeds if the command exits with that status.
wanted=$1
shift
"$@"
status=$?
[ "$status" -eq "$wanted" ] || {
  echo "wanted status $wanted, got $status" >&2
  exit 1
}
