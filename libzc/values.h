// Values that cross the library's boundary as JSON. docs/library.md gives their spelling.
#ifndef ZC_LIBZC_VALUES_H
#define ZC_LIBZC_VALUES_H

#include "compiler/read/graphs/graph_file.h"
#include "libzc/zc.h"

#include <stdio.h>

// The value lives in the arena. An array becomes a `sequence`: a list or a tuple. `what` is for
// messages.
zc_name zc_value_from_json(zc_context *ctx, zc_arena *arena, const char *json, const char *what,
                           zc_name_kind sequence);

// The number of a value of that kind, in the arena.
mpq_srcptr zc_number_of_value(zc_context *ctx, zc_arena *arena, const zc_name *value);

void zc_write_json_value(FILE *stream, const zc_name *value);

zc_graph_file *zc_graph_from_arrays(zc_context *ctx, const zc_graph_arrays *arrays);

#endif
