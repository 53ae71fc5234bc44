#!/bin/sh
# run.sh [FOLDER MODULE]: runs pyzc's tests on the library beside $ZC. With a FOLDER, it runs those
# in there, which need the MODULE too.
set -eu
tests=$(cd "$(dirname "$0")" && pwd)
build=$(dirname "$(realpath "$ZC")")
export PYTHONPATH="$tests/../../python" LD_LIBRARY_PATH="$build"

# Debian's modules are for Debian's own Python, which need not be the first on PATH.
finds='import importlib.util, sys; sys.exit(not all(map(importlib.util.find_spec, sys.argv[1:])))'
for python in /usr/bin/python3 python3 ''; do
    [ -n "$python" ] || { echo "skipped: no Python here has networkx ${2-}" && exit 77; }
    "$python" -c "$finds" networkx ${2+"$2"} && break
done

# A sanitized library needs its runtime loaded first. Python itself does not free all that it has.
sanitizer=$(ldd "$build/libzc.so.0" | awk '/libasan/ { print $3 }')
LD_PRELOAD=$sanitizer ASAN_OPTIONS=detect_leaks=0 \
    exec "$python" -B -W ignore::ImportWarning -m unittest discover -s "$tests/${1-}" -p '*_test.py'
