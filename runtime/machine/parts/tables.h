// Small conjuncts as lookup tables. Each has been run alone on its restriction of the merge tree,
// and its summaries sorted into classes that no completion tells apart. So it is pruned as
// early, and merged as often, as it can be, and costs one lookup where its items meet.
#ifndef ZC_PARTS_TABLES_H
#define ZC_PARTS_TABLES_H

#include "runtime/machine/machine.h"

// Classes are numbered below this.
enum { ZC_NO_CLASS = UINT8_MAX };

// One node of a conjunct's restriction.
typedef struct zc_merge_table {
    uint32_t class_count, left_count, right_count;
    // The class of each left class with each right class, row by row; at a leaf, of skipping and
    // of taking the item.
    uint8_t *entries;
    uint32_t *fewest; // by class: how few chosen items can give it
} zc_merge_table;

// Conjunct i is `formulas[i]`, over list i of `items`, with an array of tables at `tables[i]`, in
// its restriction's order. The arrays must outlive the machine.
void zc_add_tables(zc_context *ctx, zc_machine *machine, const zc_formula *formulas,
                   const zc_lists *items, const void *const *tables);

#endif
