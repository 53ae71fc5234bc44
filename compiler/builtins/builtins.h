// The names that are written in C. To add one, add a function and a row to one of the tables.
#ifndef ZC_BUILTINS_BUILTINS_H
#define ZC_BUILTINS_BUILTINS_H

#include "compiler/expand/expander.h"

typedef struct zc_call {
    const zc_expression *expression;
    uint32_t count;
    zc_value arguments[3];
} zc_call;

typedef enum zc_builtin_form {
    ZC_PLAIN_CALL,
    ZC_GATHERS,   // takes one list; any other number of arguments is made into one
    ZC_RECALLED,  // is costly, so a call is worked out once for the same local values
    ZC_BARE_NAME, // is used without parentheses
} zc_builtin_form;

typedef struct zc_builtin {
    const char *name;
    zc_value (*run)(zc_expander *ex, const zc_call *call);
    zc_builtin_form form;
    uint32_t least_arguments, most_arguments;
} zc_builtin;

// The last row of each has no name.
extern const zc_builtin zc_value_builtins[], zc_graph_builtins[], zc_constraint_builtins[],
    zc_subgraph_builtins[];

// `builtin` may be NULL.
zc_quantifier zc_quantifier_of(const zc_builtin *builtin);

// Warns that the function, which is meant for arcs, is given undirected edges.
void zc_warn_of_undirected(zc_expander *ex, const zc_call *call);

// An argument. Faults from here on point at it.
static inline zc_value zc_argument(zc_expander *ex, const zc_call *call, uint32_t index) {
    if (call->count == call->expression->count)
        ex->place = call->expression->parts[index].place;
    return call->arguments[index];
}

#endif
