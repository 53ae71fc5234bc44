// Puts into words what a label remembers, and why a state was pruned.
#ifndef ZC_EXPLAIN_FACTS_H
#define ZC_EXPLAIN_FACTS_H

#include "present/explain/wording.h"
#include "runtime/ir/spec.h"
#include "runtime/machine/facts.h"

// How a fact shows on the graph. A vertex that does not apply is ZC_NONE.
typedef struct zc_fact_marks {
    uint32_t vertex;
    uint32_t mate;  // the other end of the vertex's fragment
    uint32_t block; // the vertex that stands for its component
    char badge[48]; // to write beside the vertex
} zc_fact_marks;

// Appends the fact's words. `wording` is that of the spec.
zc_fact_marks zc_say_fact(zc_context *ctx, zc_string *text, const zc_wording *wording,
                          const zc_fact *fact);

// Whether the fact is true of every state, and so would only be clutter.
bool zc_goes_without_saying(const zc_spec *spec, const zc_fact *fact);

// A static string; empty for ZC_ALIVE.
const char *zc_fate_text(zc_fate fate);

#endif
