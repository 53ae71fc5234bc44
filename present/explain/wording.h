// Spells ground constraints much as a program would. All text is safe for a terminal.
#ifndef ZC_EXPLAIN_WORDING_H
#define ZC_EXPLAIN_WORDING_H

#include "present/draw/captions.h"
#include "present/write/format.h"
#include "runtime/model/formula.h"
#include "runtime/model/subgraph.h"

// Formulas, and what their numbers refer to.
typedef struct zc_wording {
    const zc_captions *captions;
    const zc_formulas *formulas;
    const zc_subgraph *subgraph; // that goes without saying; may be NULL
    const uint32_t *edge_of;     // see zc_edges_by_item
    const uint32_t *model_items; // by the formulas' item; NULL if the numbers are the model's
} zc_wording;

// It lives as long as the context.
zc_wording zc_wording_of(zc_context *ctx, const zc_captions *captions, const zc_formulas *formulas,
                         const zc_subgraph *subgraph, const uint32_t *model_items);

// A long formula or list is cut short after so many characters.
enum { ZC_PHRASE_LENGTH = 92 };

// The model's item: its letter if it has one, else its name. One that users never see is #1, #2...
void zc_say_item(zc_context *ctx, zc_string *text, const zc_captions *captions, uint32_t item);

void zc_say_vertex(zc_context *ctx, zc_string *text, const zc_captions *captions,
                   const zc_subgraph *subgraph, uint32_t vertex);

// A list in brackets.
void zc_say_vertices(zc_context *ctx, zc_string *text, const zc_captions *captions,
                     const zc_subgraph *subgraph, const uint32_t *vertices, uint32_t count);

// Such as " <= 2" or " in [0, 2]", for a number that lies from 0 to `most`.
void zc_say_allowed(zc_context *ctx, zc_string *text, const zc_interval *allowed, size_t count,
                    int64_t most);

void zc_say_formula(zc_context *ctx, zc_string *text, const zc_wording *wording,
                    zc_formula formula);

// Indented lines, one for each of the first few formulas.
void zc_say_formulas(zc_context *ctx, zc_string *text, const zc_wording *wording,
                     const zc_formula *formulas, size_t count);

// Indented lines that say what g1, g2... stand for in the formulas.
void zc_say_subgraphs(zc_context *ctx, zc_string *text, const zc_wording *wording,
                      const zc_formula *formulas, size_t count);

// The vertex whose degree the formula bounds, or ZC_NONE.
uint32_t zc_bounded_vertex(const zc_wording *wording, zc_formula formula);

#endif
