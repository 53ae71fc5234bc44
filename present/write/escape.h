// Keeps users' text as text, whatever it is written into.
#ifndef ZC_WRITE_ESCAPE_H
#define ZC_WRITE_ESCAPE_H

#include "runtime/base/memory.h"

#include <stdio.h>

// None adds the quotation marks. In all of them a control character, a mark that reorders text or
// a byte that is not UTF-8 becomes a visible escape.
typedef enum zc_escaping {
    ZC_FOR_TERMINAL, // one line
    ZC_FOR_MESSAGE,  // the same, but newlines stay
    ZC_FOR_QUOTES,   // a quoted string on a terminal
    ZC_FOR_JSON,     // a JSON string, which is safe in an HTML script too
    ZC_FOR_XML,      // text or an attribute of SVG or HTML
    ZC_FOR_DOT,      // a quoted label of DOT
} zc_escaping;

// A growable string, empty when zeroed, and terminated once anything is appended.
typedef ZC_ARRAY(char) zc_string;

void zc_append(zc_context *ctx, zc_string *string, const char *text);
void zc_append_escaped(zc_context *ctx, zc_string *string, const char *text, zc_escaping escaping);

// Allocates nothing.
void zc_write_escaped(FILE *stream, const char *text, zc_escaping escaping);

#endif
