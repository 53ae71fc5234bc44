// Saved diagrams: the .zcd format of docs/zcd.md.
#ifndef ZC_ZCD_SAVED_H
#define ZC_ZCD_SAVED_H

#include "runtime/base/arena.h"
#include "runtime/diagram/diagram.h"
#include "runtime/model/universe.h"

#include <stdio.h>

// All that a query needs. The diagram is over all the universe's items, indicators included.
typedef struct zc_saved {
    zc_diagram *diagram;
    uint32_t width; // of the vtree, as the compilation reported it
    zc_universe universe;
    zc_goal goal;
    zc_weights objective; // unless the goal is ZC_NO_GOAL
    zc_arena arena;       // of a loaded one: holds its names and numbers
    zc_graph *graph;      // of a loaded one: the universe's, which it owns
} zc_saved;

// Writes to an open stream and flushes it. `name` is for messages.
void zc_zcd_write(zc_context *ctx, const zc_saved *saved, FILE *stream, const char *name);

// A file that is cut, corrupt or newer fails with ZC_BAD_INPUT and a message that names it.
zc_saved *zc_zcd_load(zc_context *ctx, const char *path);
zc_saved *zc_zcd_decode(zc_context *ctx, const void *bytes, size_t size, const char *name);

// Whether these first bytes of a file are those of a .zcd.
bool zc_zcd_recognise(const void *bytes, size_t size);

// Frees a loaded one with all its parts. Set `diagram` to NULL first to keep the diagram.
void zc_saved_free(zc_context *ctx, zc_saved *saved);

// If both have the same named items in any order, sets `item_for[i]` to the item of `a` that item i
// of `b` is, and returns NULL. Parallel edges are matched in their order, and indicators keep their
// numbers. Else returns a new string that says how they differ. The names are those of their files.
char *zc_match_items(zc_context *ctx, const zc_universe *a, const char *a_name,
                     const zc_universe *b, const char *b_name, uint32_t *item_for);

#endif
