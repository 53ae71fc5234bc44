// What a program chooses: edges, vertices, plain items and variables.
//
// Each `choose` adds its items to those before. Once the last `choose` and `hide` have run, the
// hidden items move to the end, and the others become the model's universe.
#ifndef ZC_ITEMS_ITEMS_H
#define ZC_ITEMS_ITEMS_H

#include "compiler/resolve/code.h"
#include "compiler/values/network.h"

typedef enum zc_readiness { ZC_PENDING, ZC_READY, ZC_FAILED } zc_readiness;

// An edge or a vertex of the program's graph, an entry of `items`, or a value of a variable.
typedef struct zc_declared_item {
    enum __attribute__((packed)) { ZC_AN_EDGE, ZC_A_VERTEX, ZC_AN_ENTRY, ZC_A_VALUE } role;
    bool is_hidden;
    uint32_t index; // of that edge, vertex, entry or variable
} zc_declared_item;

typedef struct zc_declared_variable {
    uint32_t declaration;
    uint32_t first;  // the item of its first value; those of the others follow
    zc_value values; // a list, never a range
    zc_value key;    // if its declaration has keys
    zc_value value;  // what the program gets: a term, a constraint or a ZC_VALUE_VARIABLE
} zc_declared_variable;

// The variables of one `choose`.
typedef struct zc_declaration {
    const char *name;
    bool has_keys;
    uint32_t first_variable;
    zc_value keys;       // a list, with an entry for each variable
    zc_value all_values; // of any of them; made when first needed
} zc_declaration;

typedef struct zc_items {
    // The statements that have yet to run.
    uint32_t lists_left;      // `choose LIST`
    uint32_t statements_left; // those, declarations and `hide`
    uint32_t choose_count;    // how many `choose` statements the program has in all

    zc_readiness state; // of the lists
    zc_value list;      // `items`
    ZC_ARRAY(zc_declared_item) all;
    uint32_t *of_edge, *of_vertex; // the item of each, or ZC_NONE; NULL if that kind is not chosen
    zc_indexes of_plain;           // by the number of its name, or its place in a lone range
    zc_interner plain_names;
    ZC_ARRAY(zc_declared_variable) variables;
    ZC_ARRAY(zc_declaration) declarations;

    bool vertices_were_used; // as vertices, and not merely as names
    bool has_universe;
    bool are_saved;
    zc_graph *chosen_graph;
} zc_items;

// ---- items.c ----

// The program's graph. Fails if there is none.
zc_network *zc_need_graph(zc_expander *ex);

// Fails unless all lists of items have been chosen. With no `choose`, it chooses the edges.
void zc_need_items(zc_expander *ex);

void zc_choose_items(zc_expander *ex, zc_value list);

// Fails if so many more items would be too many.
void zc_allow_items(zc_expander *ex, zc_value count);

// Makes the items of a kind, or the one at a place in `items`, known to the functions below.
void zc_start_graph_items(zc_expander *ex, zc_item_kind kind);
void zc_add_item(zc_expander *ex, zc_item_kind kind, uint32_t index, zc_value name);

// The number of the item, or ZC_NONE for an edge or a vertex that `choose` left out.
uint32_t zc_need_item(zc_expander *ex, zc_value item);

// ZC_NONE unless it is one.
uint32_t zc_find_plain_item(zc_expander *ex, zc_value item);

// The constraint that an item is in the set.
zc_formula zc_item_chosen(zc_expander *ex, zc_value item);

// Once the items are known: whether some are the graph's edges, or its vertices; and if so, the
// constraint that one is in the set, which is false if it is no item.
bool zc_edges_are_items(const zc_expander *ex);
bool zc_vertices_are_items(const zc_expander *ex);
zc_formula zc_edge_chosen(zc_expander *ex, uint32_t edge);
zc_formula zc_vertex_chosen(zc_expander *ex, uint32_t vertex);

// The edge of the program's graph that the value is, or ZC_NONE.
uint32_t zc_find_own_edge(zc_expander *ex, zc_value edge);

// For messages, such as "1 -- 2" or "colour[3]".
const char *zc_show_item(zc_expander *ex, uint32_t item);

void zc_items_free(zc_context *ctx, zc_items *items);

// ---- variables.c ----

// A declaration is begun, given its variables, and ended. That gives the value of its name: the
// one variable, or a list of them that is indexed by their keys.
void zc_begin_declaration(zc_expander *ex, const char *name, bool has_keys);
void zc_add_variable(zc_expander *ex, zc_value key, zc_value values);
zc_value zc_end_declaration(zc_expander *ex);

// Runs a statement that declares variables.
zc_value zc_declare_variables(zc_expander *ex, const zc_statement *statement);

static inline bool zc_has_keys(zc_value value) {
    return value.kind == ZC_VALUE_LIST && value.sequence->declaration;
}

zc_value zc_variable_at(zc_expander *ex, zc_value variables, zc_value key);

// The variable that the formula is a value of, or the complement of one; or NULL.
const zc_declared_variable *zc_variable_of_literal(const zc_expander *ex, zc_formula literal);

// NULL unless the value is a variable by itself.
const zc_declared_variable *zc_as_variable(const zc_expander *ex, zc_value value);

const char *zc_show_variable(zc_expander *ex, const zc_declared_variable *variable);

// Requires that each variable has exactly one value, and lists them in the model.
void zc_complete_variables(zc_expander *ex);

// ---- variable_relations.c ----

// If the comparison, or `in`, can be settled value by value, gives its formula and returns true.
bool zc_relate_variables(zc_expander *ex, zc_value a, zc_operator relation, zc_value b,
                         zc_formula *formula);

// If `variable` is one, objects to a value, or an entry of a list, that it can never equal.
void zc_check_domain(zc_expander *ex, zc_value variable, zc_operator relation, zc_value other,
                     const zc_expression *written);

zc_formula zc_all_different(zc_expander *ex, zc_value list);

// ---- hiding.c ----

// Takes an item, a variable or a list of them.
void zc_hide(zc_expander *ex, zc_value value);

// Moves the hidden items to the end, and returns how many there are.
uint32_t zc_put_hidden_last(zc_expander *ex);

// Fails if the term depends on a hidden item. `what` is such as "the objective".
void zc_check_visible(zc_expander *ex, const zc_linear_term *term, const char *what);

// ---- universe.c ----

// The items that are not hidden. Fails if a `choose` or a `hide` has yet to run.
const zc_universe *zc_need_universe(zc_expander *ex);

// Brings the universe up to date with how the program used its items.
void zc_complete_universe(zc_expander *ex);

// ---- item_numbers.c ----

// The fields of these names, for the universe of the expander's items.
mpq_srcptr zc_item_chances(zc_expander *ex, const zc_universe *universe);
const mpq_srcptr *zc_item_weights(zc_expander *ex, const zc_universe *universe);

// It need not be a number, if a file gave it.
zc_value zc_item_weight(zc_expander *ex, zc_value item);

// ---- saved_items.c ----

// Takes the items of a saved diagram as the program's, and defines the names of its variables.
void zc_adopt_items(zc_expander *ex, const zc_universe *universe);

// Of an edge, a vertex or, if plain, an item. Fails unless the saved diagram holds it.
zc_value zc_saved_weight(zc_expander *ex, zc_item_kind kind, uint32_t index);

#endif
