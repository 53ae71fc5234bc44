#!/bin/sh
# Usage: embed.sh SOURCE_TOP stdlib/NAME.zc...
# Writes the C source of the table that modules.h declares.
set -eu
cd "$1"
shift

echo '#include "stdlib/modules.h"'
echo 'const zc_library_module zc_library_modules[] = {'
for file in "$@"; do
    test -r "$file"
    echo "{\"$(basename "$file" .zc)\", (const unsigned char[]){"
    od -An -v -tu1 "$file" | sed 's/[0-9][0-9]*/&,/g'
    echo '0}},'
done
echo '{0, 0}};'
