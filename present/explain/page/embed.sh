#!/bin/sh
# Usage: embed.sh FOLDER SCRIPT...
# Puts the style and the scripts into page.html, and writes the C arrays that page.h declares.
set -eu
cd "$1"
shift
scripts=$(cat "$@")
style=$(cat page.css)

# Usage: array NAME SED_COMMAND, where the command drops the other half of page.html.
array() {
    echo "const unsigned char $1[] = {"
    sed "$2" page.html | while IFS= read -r line; do
        case $line in
        @STYLE@) line=$style ;;
        @SCRIPT@) line=$scripts ;;
        esac
        printf '%s\n' "$line"
    done | od -An -v -tu1 | sed 's/[0-9][0-9]*/&,/g'
    echo '0};'
}

echo '#include "present/explain/page/page.h"'
array zc_page_head '/^@DATA@$/,$ d'
array zc_page_tail '1,/^@DATA@$/d'
