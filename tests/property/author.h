// What the files that write random problems share. Each part gets its text as it is made.
#ifndef ZC_TESTS_PROPERTY_AUTHOR_H
#define ZC_TESTS_PROPERTY_AUTHOR_H

#include "tests/property/problem.h"

enum { MOST_SMALL_ITEMS = 12, FEWEST_MEDIUM_ITEMS = 30, MOST_MEDIUM_ITEMS = 60 };
enum { MOST_SUBGRAPHS = 3 };

typedef struct author {
    zc_context *ctx;
    tape *tape;
    problem *problem;
    const world *world;
    bool gentle; // keeps sums few, where there are too many sets to tell all apart
    bool may_use_members;
    bool names_subgraphs; // even if there is a default one
    mask usable;          // the items that may be mentioned
    mask mentioned;
    uint32_t subgraph_count, unfinished_subgraphs;
    const subgraph *subgraphs[MOST_SUBGRAPHS];
    const subgraph *tested; // whose component a test is being written for, or last was
    uint32_t unknowns_left; // that this test may still use
} author;

// What a theme needs of its world. Each but the first asks for a graph with many cycles.
typedef enum setting { ANY_WORLD, DENSE, ON_EDGES, ON_ARCS } setting;

// `depth` bounds the nesting.
typedef const constraint *constraint_writer(author *a, uint32_t depth);

// worlds.c

const char *decimal(zc_context *ctx, amount hundredths);

// The text of a list of the numbers in `set`, each plus `offset`.
const char *list_of(zc_context *ctx, mask set, uint32_t offset);

void add_edge(graph *g, uint32_t u, uint32_t v);

// These give the world its graph, and the statement for that.
void add_small_graph(zc_context *ctx, tape *t, world *w, setting wanted, uint32_t most_vertices,
                     uint32_t most_edges);
void add_medium_graph(zc_context *ctx, tape *t, world *w, setting wanted, uint32_t vertex_count,
                      bool may_be_dense);

// items.c

const world *random_world(zc_context *ctx, tape *t, setting wanted, bool medium);
const constraint *item_constraint(zc_context *ctx, const world *w, uint32_t item);

// Each variable has one value in it.
point random_point(author *a);

// subgraphs.c

// The default one, an earlier one or a new one; NULL if none keeps to the usable items.
const subgraph *random_subgraph(author *a);

// With '@' and '&' replaced as in a rule, and '$' by `given`.
const char *fill_in(author *a, const char *text, const subgraph *on, const char *given);

// arguments.c

// With random arguments. A single item stands in where there is no subgraph, or too few vertices.
const constraint *use_rule(author *a, const rule *picked, const subgraph *on);
const constraint *random_rule(author *a);

// terms.c

term single_term(addend added, const char *text);
void add_to_term(author *a, term *t, term single, amount factor);

// May add a constant, and take a remainder.
void vary_term(author *a, term *t);

term conditional_sum(author *a, uint32_t count, constraint_writer *write_condition);
term random_term(author *a, uint32_t depth);

// The number, or the weight, of the chosen ones.
term sum_of_items(author *a, mask items, bool weighs);

// The same with random large weights.
term random_cost(author *a);

term component_count(author *a, const subgraph *on);

// constraints.c

constraint *new_constraint(zc_context *ctx, connective kind);
const constraint *constant(author *a, bool value);
const constraint *negation(author *a, const constraint *c);
constraint *binary(author *a, connective kind, const constraint *left, const constraint *right);
constraint *bound_on(author *a, term t, relation sign, amount bound);

// The bounds lie at or next to values that the term takes.
const constraint *random_bound_on(author *a, term t);

const constraint *compare_variables(author *a, uint32_t left, uint32_t right, relation sign);
const constraint *random_item(author *a);
const constraint *random_combination(author *a, uint32_t depth, constraint_writer *write_part);
constraint_writer random_constraint;

// component_tests.c

// Random weights from `least` on, added up over a component of the tested subgraph.
term component_sum(author *a, int64_t least, uint32_t spread);

const constraint *random_component_test(author *a, const subgraph *on, uint32_t depth);
term count_components(author *a, const subgraph *on, const constraint *test);

// These may go through only the components that pass another test.
const constraint *all_components(author *a, const subgraph *on, const constraint *test);
const constraint *any_component(author *a, const subgraph *on, const constraint *test);

#endif
