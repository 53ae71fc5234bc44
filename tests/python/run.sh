#!/bin/sh
# Runs the tests of pyzc whose files match $1, or else all, on the library beside $ZC.
set -eu
tests=$(cd "$(dirname "$0")" && pwd)
build=$(cd "$(dirname "$(realpath "$ZC")")" && pwd)
export PYTHONPATH="$tests/../../python" LD_LIBRARY_PATH="$build"

# Debian's python3-networkx is for Debian's own Python, which need not be the first on PATH.
for python in python3 /usr/bin/python3 ''; do
    [ -n "$python" ] || { echo 'skipped: no Python here has NetworkX' && exit 77; }
    "$python" -c 'import importlib.util as u; exit(not u.find_spec("networkx"))' && break
done

# A sanitized library needs its runtime loaded first. Python itself does not free all that it has.
sanitizer=$(ldd "$build/libzc.so.0" | awk '/libasan/ { print $3 }')
LD_PRELOAD=$sanitizer ASAN_OPTIONS=detect_leaks=0 \
    exec "$python" -B -m unittest discover -s "$tests" -p "${1-*_test.py}"
