#!/bin/bash
# installs.sh TARBALL: installs zc from the tarball, and from a git clone of this checkout. Each
# copy must then run its examples from another folder, with its sources gone.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/../.." && pwd)
tarball=$(realpath "$1")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# Builds in the source folder, which the other steps of CI do not. -O0 is for a quick build.
install_and_run() {
    local prefix=$scratch/$1
    cd "$scratch/source"
    ./configure --quiet --prefix="$prefix" --disable-dependency-tracking CFLAGS=-O0
    make --silent -j"$(nproc)" >/dev/null
    if [ -d .git ] && git status --porcelain | grep .; then
        echo "the build left files that git does not ignore" >&2
        exit 1
    fi
    make --silent install >/dev/null
    cd "$scratch"
    rm -rf source
    echo -n "installed from the $1: "
    mapfile -t examples < <(find "$prefix/share/zc/examples" -name '*.zc')
    python3 -B "$checkout/tests/transcripts.py" "$prefix/bin/zc" "${examples[@]}"
}

mkdir "$scratch/source"
tar -xzf "$tarball" -C "$scratch/source" --strip-components=1
git -C "$checkout" ls-files ':!.ci' ':!*.gitignore' | while read -r file; do
    [ -e "$scratch/source/$file" ] || { echo "the tarball lacks $file" >&2 && exit 1; }
done
install_and_run tarball

git clone --quiet "file://$checkout" "$scratch/source"
autoreconf --install "$scratch/source" >"$scratch/log" 2>&1 || { cat "$scratch/log" && exit 1; }
install_and_run clone
