// Unicode has several spellings for one text. These bring them together, through utf8proc.
#ifndef ZC_READ_UNICODE_H
#define ZC_READ_UNICODE_H

#include "compiler/read/text/scan.h"

// Joins letters and their accents (NFC), which macOS and PDF files often keep apart.
void zc_compose_accents(zc_context *ctx, zc_text *text);

// Room for a result. Start it at zero, and free `data`.
typedef ZC_ARRAY(int32_t) zc_code_points;

// A part of a text as decoding would have left it, had it not been written with escapes: its
// accents are joined, and its no-break spaces are spaces. The result is the span itself, or lies in
// `room`.
zc_span zc_normalize(zc_context *ctx, zc_span span, zc_code_points *room);

// The span without differences of case or width, or invisible characters. It lies in `room`.
zc_span zc_fold(zc_context *ctx, zc_span span, zc_code_points *room);

#endif
