// The values of the language. A value is two words, passed by copy; what it points to lives in
// the expander's arena and never changes.
#ifndef ZC_VALUES_VALUE_H
#define ZC_VALUES_VALUE_H

#include "compiler/read/text/datum.h"
#include "runtime/model/model.h"

typedef struct zc_expander zc_expander;

typedef enum zc_value_kind {
    ZC_VALUE_INTEGER,  // one that fits in `integer`; `count` is its spelling in a file, or 0
    ZC_VALUE_RATIONAL, // any other number; `count` is the same
    ZC_VALUE_TRUTH,    // true or false; or, if `count` is 1, a constraint
    ZC_VALUE_STRING,   // `count` is the number of the module that it was written in, or 0
    ZC_VALUE_TUPLE,
    ZC_VALUE_LIST,
    ZC_VALUE_RANGE, // a sequence of its two ends
    ZC_VALUE_PAIR,  // `u -- v` or `u -> v`, as two names: it is looked up only when it is used
    ZC_VALUE_EDGE,  // edge `count` of a network
    ZC_VALUE_TERM,  // the sum of `count` addends
    ZC_VALUE_GRAPH,
    ZC_VALUE_SUBGRAPH,
    ZC_VALUE_CONDITIONAL, // a list whose entries may be absent; see conditional.h
    ZC_VALUE_BOARD,
    ZC_VALUE_VARIABLE, // variable `count`, whose values are not all numbers or all booleans
} zc_value_kind;

typedef struct zc_value {
    uint8_t kind;
    bool is_arc;    // a pair or an edge that leads from its first end to its second
    uint16_t depth; // of the sequences within it
    uint32_t count; // of a sequence's entries, unless its kind says otherwise
    union {
        int64_t integer;
        mpq_srcptr rational;
        struct {
            zc_formula formula;
            uint32_t truth_spelling; // in a file, or 0
        };
        const char *text;
        struct zc_sequence *sequence;
        const struct zc_term_addend *addends;
        struct zc_network *network;
        struct zc_subgraph_view *subgraph;
        struct zc_board_view *board;
    };
} zc_value;

typedef struct zc_sequence {
    uint32_t searches;         // by `in`; a list that is searched often gets an order
    uint32_t forms : 2;        // of its entries, once it has an order: see zc_forms_within
    uint32_t declaration : 30; // from 1, of the variables that are its entries; or 0
    const uint32_t *order;     // the indexes of the entries, by ascending value; or NULL
    zc_value entries[];
} zc_sequence;

static inline zc_value zc_integer_value(int64_t integer) {
    return (zc_value){.kind = ZC_VALUE_INTEGER, .integer = integer};
}

// It stays a constraint even if its formula has folded to a constant, so that what a program may
// write, and which of its faults are found, does not depend on that folding.
static inline zc_value zc_constraint_value(zc_formula formula) {
    return (zc_value){.kind = ZC_VALUE_TRUTH, .count = 1, .formula = formula};
}

static inline zc_value zc_boolean_value(bool holds) {
    return (zc_value){.kind = ZC_VALUE_TRUTH, .formula = holds ? ZC_TRUE : ZC_FALSE};
}

// As a path, it is relative to the working directory.
static inline zc_value zc_string_value(const char *text) {
    return (zc_value){.kind = ZC_VALUE_STRING, .text = text};
}

static inline bool zc_is_number(zc_value value) {
    return value.kind <= ZC_VALUE_RATIONAL;
}

static inline bool zc_is_list(zc_value value) {
    return value.kind == ZC_VALUE_LIST || value.kind == ZC_VALUE_RANGE;
}

static inline bool zc_is_edge(zc_value value) {
    return value.kind == ZC_VALUE_PAIR || value.kind == ZC_VALUE_EDGE;
}

// Whether it is of a kind that has no order, no equality and no name.
static inline bool zc_is_opaque(zc_value value) {
    return value.kind >= ZC_VALUE_GRAPH && value.kind <= ZC_VALUE_BOARD;
}

// Whether the value depends on which items are chosen.
static inline bool zc_is_unknown(zc_value value) {
    return value.kind == ZC_VALUE_TERM || value.kind == ZC_VALUE_VARIABLE ||
           (value.kind == ZC_VALUE_TRUTH && value.count);
}

// ---- value.c ----

// These fail if a list may not be so long, or nested so deep.
void zc_check_length(zc_expander *ex, size_t length);
void zc_check_depth(zc_expander *ex, zc_value list);

// A tuple, list, range or pair of copies of the entries.
zc_value zc_sequence_of(zc_expander *ex, zc_value_kind kind, const zc_value *entries, size_t count);
zc_value zc_couple(zc_expander *ex, zc_value_kind kind, zc_value first, zc_value second);
zc_value zc_pair_value(zc_expander *ex, zc_value u, zc_value v, bool is_arc);

// A list of the values on the stack from `base` on, which are taken off it.
zc_value zc_pop_list(zc_expander *ex, size_t base);

// Of a tuple, list or range. A range may be longer than any list.
zc_value zc_exact_length(zc_expander *ex, zc_value list);
zc_value zc_entry_at(zc_expander *ex, zc_value list, zc_value index); // from 0

// The same for going through all the entries, which it charges for.
uint32_t zc_walk_length(zc_expander *ex, zc_value list);
zc_value zc_entry(zc_expander *ex, zc_value list, uint32_t index);

// The name of end 0 or 1 of an edge or a pair.
zc_value zc_edge_end(zc_value edge, int end);

// ---- order.c ----

// A total order on known values, in which parallel edges tie.
int zc_value_order(zc_expander *ex, zc_value a, zc_value b);
bool zc_value_equal(zc_expander *ex, zc_value a, zc_value b);

// The end, 0 or 1, that an edge is ordered by: the tail of an arc, and otherwise the lesser.
int zc_leading_end(zc_expander *ex, zc_value edge);

// The indexes of a list's entries by ascending value; equal ones keep their order.
const uint32_t *zc_list_order(zc_expander *ex, zc_value list);

// The index of the first entry that equals `wanted`, or ZC_NONE. Not for ranges.
uint32_t zc_list_find(zc_expander *ex, zc_value list, zc_value wanted);
uint32_t zc_list_find_from(zc_expander *ex, zc_value list, zc_value wanted, uint32_t from);

// ---- spelling.c ----

// A number or a truth from a file keeps its spelling, and also equals the string so spelled.
zc_value zc_datum_value(zc_expander *ex, const zc_datum *datum);

// The string that a truth or a code such as 01234 was in its file. Any other value is returned.
zc_value zc_as_spelled(zc_expander *ex, zc_value value);

// Returns whether the spellings of two values decide if they are equal, and then sets `are_equal`.
bool zc_compare_spellings(zc_expander *ex, zc_value a, zc_value b, bool *are_equal);

// A set of bits: whether a value is or holds one with a spelling, and a string that could be one.
enum { ZC_SPELLED = 1, ZC_NUMERAL = 2 };
uint32_t zc_forms_within(zc_expander *ex, zc_value value);

// Whether a value with the one set of forms may equal one with the other, though they do not tie.
static inline bool zc_forms_may_match(uint32_t a, uint32_t b) {
    return (a & ZC_SPELLED && b & ZC_NUMERAL) || (a & ZC_NUMERAL && b & ZC_SPELLED);
}

// ---- naming.c ----

// The number of a name among `names`; zc_add_name adds it if need be, zc_find_name gives ZC_NONE.
uint32_t zc_add_name(zc_expander *ex, zc_interner *names, zc_value name);
uint32_t zc_find_name(zc_expander *ex, const zc_interner *names, zc_value name);

// Returns false unless the value is made of numbers, strings, booleans, edges and sequences.
bool zc_value_to_name(zc_expander *ex, zc_value value, zc_name *name);
zc_value zc_value_of_name(zc_expander *ex, const zc_name *name);

// For messages: the value as it would be written, cut short; or words such as "a constraint".
const char *zc_show_value(zc_expander *ex, zc_value value);

// "did you mean ...?" for the entry of the list that is spelt most like `wanted`, or NULL.
const char *zc_hint_among(zc_expander *ex, zc_value list, zc_value wanted);

#endif
