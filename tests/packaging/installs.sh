#!/bin/bash
# installs.sh TARBALL: installs zc in each way that there is: by make from the tarball and from a
# git clone of this checkout, by pip, and as Debian packages. Each copy must then run from another
# folder, with its sources gone.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/../.." && pwd)
tarball=$(realpath "$1")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# Every build has the same flags, and lies in its source folder, so only the first one compiles.
export CC='ccache gcc' CFLAGS=-O0 DEB_CFLAGS_SET=-O0 DEB_CPPFLAGS_SET=''
python=/usr/bin/python3 # the one that has Debian's setuptools and wheel
packages=(zc zc-mpi libzc0 libzc-dev python3-pyzc)

fail() {
    echo "$*" >&2
    exit 1
}

quietly() {
    "$@" >"$scratch/log" 2>&1 || fail "$(cat "$scratch/log")"
}

require_clean_clone() {
    ! git -C source status --porcelain | grep . || fail "the build left files that git does not ignore"
}

make_and_install() (
    cd source
    ./configure --quiet --prefix="$scratch/$1" --disable-dependency-tracking
    make --silent -j"$(nproc)" >/dev/null
    make --silent install >/dev/null
)

# run_examples NAME PREFIX
run_examples() {
    echo -n "installed from the $1: "
    mapfile -t examples < <(find "$2/share/zc/examples" -name '*.zc')
    "$python" -B "$checkout/tests/transcripts.py" "$2/bin/zc" "${examples[@]}"
}

# run_pyzc NAME PYTHON PREFIX. By Cayley's formula, there are 5^3 trees.
run_pyzc() {
    "$2" -B - "$3" <<'END'
import pathlib, sys, pyzc
folder = pathlib.Path(pyzc.__file__).parent
assert folder.is_relative_to(sys.argv[1]) and (folder / "py.typed").exists(), folder
assert pyzc.count("param n; graph complete(n); require spanning_tree()", params={"n": 5}) == 125
END
    echo "pyzc runs when installed from the $1"
}

offline_pip() {
    quietly "$python" -m pip "$@" --no-index --no-build-isolation --no-cache-dir
}

# pip_install NAME WHAT [OPTION OF VENV]
pip_install() {
    "$python" -m venv --without-pip "${@:3}" "venv-$1"
    offline_pip --python "venv-$1/bin/python" install "$2"
}

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

try_debian_packages() (
    lintian --fail-on error debs/*.changes
    if dpkg-query -W -f '${Status}\n' "${packages[@]}" 2>/dev/null | grep -q 'ok installed'; then
        echo "skipped: installing the Debian packages, since this machine has them already"
        return
    fi
    trap 'quietly as_root dpkg --purge "${packages[@]}"' EXIT
    quietly as_root dpkg --install debs/*.deb
    [ "$(/usr/bin/zc --version)" = "zc $(dpkg-query -W -f '${Version}' zc)" ] ||
        fail "debian/changelog and configure.ac differ in the version"
    run_examples "Debian packages" /usr
    run_pyzc "Debian packages" "$python" /usr/lib/python3
    read -ra flags < <(pkg-config --cflags --libs zc)
    gcc /usr/share/zc/examples/client.c "${flags[@]}" -o client
    ./client | grep -x '4 trees' >/dev/null
)

mkdir source debs
tar -xzf "$tarball" -C source --strip-components=1
git -C "$checkout" ls-files ':!.ci' ':!*.gitignore' | while read -r file; do
    [ -e "source/$file" ] || fail "the tarball lacks $file"
done
make_and_install tarball
DEB_BUILD_OPTIONS='nocheck noautodbgsym' quietly make -C source deb
mv source/*.{deb,changes,buildinfo} debs
rm -rf source
run_examples tarball "$scratch/tarball"
try_debian_packages

git clone --quiet "file://$checkout" source
quietly autoreconf --install source
make_and_install clone
pip_install checkout ./source --system-site-packages
require_clean_clone
rm -rf source
run_examples clone "$scratch/clone"
run_pyzc checkout venv-checkout/bin/python "$scratch"

pip_install url "git+file://$checkout" --system-site-packages
run_pyzc "git URL" venv-url/bin/python "$scratch"

offline_pip wheel "$tarball"
pip_install wheel ./pyzc-*-py3-none-linux_*.whl
run_pyzc wheel venv-wheel/bin/python "$scratch"
