// What is known of a board, as one line of JSON.
#ifndef ZC_PUZZLE_JSON_H
#define ZC_PUZZLE_JSON_H

#include "present/puzzle/answer.h"

#include <stdio.h>

void zc_write_findings(zc_context *ctx, const zc_board *board, const zc_universe *universe,
                       const zc_findings *findings, FILE *stream);

#endif
