// The expander's state, and what all its files share.
//
// modules.c and resolve.c turn syntax into code (code.h). statements.c runs it: evaluate.c works
// out values (value.h), among them subgraphs (subgraphs.h), linear terms (term.h) and constraints,
// which are the model's formulas. A fault ends only its own statement, so that one run can report
// several.
#ifndef ZC_EXPAND_EXPANDER_H
#define ZC_EXPAND_EXPANDER_H

#include "compiler/expand/expand.h"
#include "compiler/items/items.h"
#include "compiler/resolve/code.h"
#include "compiler/subgraphs/subgraphs.h"
#include "compiler/terms/term.h"
#include "compiler/values/arithmetic.h"

#include <setjmp.h>

// The limits of docs/language.md. ZC_NESTING_LIMIT also bounds values and imports.
enum {
    ZC_RECURSION_LIMIT = 2500,   // calls within one another
    ZC_EVALUATION_LIMIT = 10000, // expressions within one another, across those calls
    ZC_ITEM_LIMIT = ZC_GRAPH_SIZE_LIMIT,
    ZC_LENGTH_LIMIT = 20000000, // entries of a list, addends of a term, bytes of a string
    ZC_NUMBER_BIT_LIMIT = 1000000,
    ZC_STEP_LIMIT = 100000000,
    ZC_STEPS_PER_ITEM = 200, // allowed on top of that
    ZC_MOST_ERRORS = 20,
};

typedef struct zc_module {
    zc_source source;     // first, so that a place leads to its module
    uint32_t number;      // from 1
    const char *identity; // the same however the module was named; NULL for a bare text
    zc_scope *scope;
    bool is_loading;
} zc_module;

struct zc_expander {
    zc_context *ctx;
    zc_program *program;
    zc_expand_options options; // only while the program is being expanded
    zc_arena arena;
    uint64_t keepsakes; // see zc_keep

    // The code.
    ZC_ARRAY(zc_module *) modules;
    ZC_ARRAY(zc_scope *) scopes;
    zc_scope *prelude, *main, *params;
    ZC_ARRAY(zc_statement *) statements;
    ZC_ARRAY(const char *) locals; // their names, by slot, in the statement being resolved
    zc_place imported_at;
    uint32_t import_depth;

    // The graph and the items.
    zc_readiness graph_state;
    zc_statement *graph_statement, *goal_statement, *keep_statement;
    zc_network *network;
    zc_items items;
    zc_indexes requirements;

    // Subgraphs, and the numbers of their components that terms speak of.
    zc_subgraph_store subgraphs;
    zc_interner component_count_keys;
    ZC_ARRAY(zc_counted_components) component_counts;

    // Evaluation.
    zc_statement *statement;
    zc_place place; // for a fault that is given no better one
    jmp_buf *on_fault;
    ZC_ARRAY(zc_value) stack; // frames of local names, and lists being gathered
    size_t frame;
    ZC_ARRAY(const zc_expression *) calls;
    uint32_t depth;
    uint64_t steps, step_limit, next_check;
    uint32_t error_count;
    bool has_stopped; // at a limit
    zc_interner warned;
    zc_interner spellings;                             // of the numbers and truths that files gave
    zc_interner compared_at;                           // the comparisons that have been evaluated
    ZC_ARRAY(struct zc_comparison_record) comparisons; // by those

    // Room that is reused. `addends` is a stack; the rest is free again after each use.
    mpq_ptr registers;
    ZC_ARRAY(zc_term_addend) addends;
    ZC_ARRAY(zc_bounds) bounds;
    ZC_ARRAY(char) key;
    zc_indexes indexes;
    ZC_ARRAY(int64_t) weights;
    ZC_ARRAY(zc_interval) intervals;

    // What must be freed with the expander.
    ZC_ARRAY(zc_network *) networks;
    zc_interner file_keys;
    ZC_ARRAY(struct zc_loaded_file) files;
};

#define ZC_MAKE(ex, type, count) ZC_ARENA_NEW((ex)->ctx, &(ex)->arena, type, count)
#define ZC_WORDS(ex, ...)                                                                          \
    ((const char *)zc_arena_adopt((ex)->ctx, &(ex)->arena, zc_format((ex)->ctx, __VA_ARGS__)))

// A comprehension gives back the memory that an entry needed only for a while. Call this after
// storing anything from the arena where it outlives the expression at hand.
static inline void zc_keep(zc_expander *ex) {
    ex->keepsakes++;
}

static inline void zc_push_value(zc_expander *ex, zc_value value) {
    ZC_PUSH(ex->ctx, ex->stack, value);
}

// The conjunction of two conditions, of which one is nearly always ZC_TRUE.
static inline zc_formula zc_both(zc_expander *ex, zc_formula a, zc_formula b) {
    if (a == ZC_TRUE || b == ZC_TRUE)
        return a == ZC_TRUE ? b : a;
    return zc_and(ex->ctx, ex->program->model.formulas, a, b);
}

// ---- faults.c ----

// Starts a statement, which becomes the current one.
zc_statement *zc_add_statement(zc_expander *ex, zc_syntax_kind kind, zc_place place);

// Runs `work` for the current statement. Returns false if that turns out faulty.
bool zc_attempt(zc_expander *ex, void (*work)(zc_expander *ex, void *argument), void *argument);

// Reports an error in the current statement, and goes on. `hint` may be NULL.
void zc_complain(zc_expander *ex, zc_place place, const char *hint, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

// Leaves the attempt without a word, since the cause has been reported.
_Noreturn void zc_abandon(zc_expander *ex);

// Reports an error at `ex->place`, and leaves the attempt.
#define ZC_FAULT(ex, hint, ...) (zc_complain(ex, (ex)->place, hint, __VA_ARGS__), zc_abandon(ex))

// The same, saying that something else was expected than the value.
_Noreturn void zc_expected(zc_expander *ex, const char *wanted, zc_value found, const char *hint);

// The same, and ends the whole expansion.
_Noreturn void zc_past_limit(zc_expander *ex, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

// Warns at `ex->place`, or at the user's call; once for each place.
void zc_caution(zc_expander *ex, const char *message);

// Sets the program's `diagnostics` from those of the statements from `first` on.
void zc_gather_diagnostics(zc_expander *ex, size_t first);

void zc_check_steps(zc_expander *ex);

// Counts work towards the limit on steps, and polls now and then.
static inline void zc_spend(zc_expander *ex, uint64_t steps) {
    ex->steps += steps;
    if (ex->steps > ex->next_check)
        zc_check_steps(ex);
}

// ---- evaluate.c ----

// Keeps a function's locals out of the frame of zc_evaluate, which is on the stack many times over.
#define ZC_APART __attribute__((noinline))

// Enters one more level of expressions, which the caller leaves with `ex->depth--`.
void zc_enter_expression(zc_expander *ex, zc_place place);

// Fails unless the value is true or false.
bool zc_as_boolean(zc_expander *ex, zc_value value);

// Leaves `ex->place` at the expression, so that a fault in using the value points there.
zc_value zc_evaluate(zc_expander *ex, const zc_expression *expression);

// Gives the names in a pattern their values.
void zc_bind(zc_expander *ex, const zc_expression *pattern, zc_value value);

// Makes a new frame on the stack the current one.
void zc_open_frame(zc_expander *ex, uint32_t size);

// ---- comprehension.c ----

zc_value zc_evaluate_comprehension(zc_expander *ex, const zc_expression *comprehension,
                                   zc_quantifier quantifier);

// ---- operators.c, comparison.c and access.c ----

zc_formula zc_as_constraint(zc_expander *ex, zc_value value);

zc_value zc_negation(zc_expander *ex, zc_value value);

// The conjunction or disjunction of the constraints on the stack from `base` on, which it pops.
zc_value zc_pop_junction(zc_expander *ex, size_t base, bool is_conjunction);

zc_value zc_evaluate_logic(zc_expander *ex, const zc_expression *chain);
zc_value zc_evaluate_sum(zc_expander *ex, const zc_expression *chain);
zc_value zc_evaluate_product(zc_expander *ex, const zc_expression *chain);
zc_value zc_evaluate_comparison(zc_expander *ex, const zc_expression *chain);
zc_value zc_evaluate_index(zc_expander *ex, const zc_expression *index);

// `relation` is one of == != < <= > >= in, and not in.
zc_value zc_compare(zc_expander *ex, zc_value a, zc_operator relation, zc_value b);

// As zc_value_order, but fails unless the two are of a kind that has an order.
int zc_compare_known(zc_expander *ex, zc_value a, zc_value b);

bool zc_find_field(zc_expander *ex, zc_value owner, const char *field, zc_value *value);
zc_value zc_access_field(zc_expander *ex, zc_value owner, const char *field);

// A hint at where a file gives the weight of an edge of the program's graph; or NULL.
const char *zc_place_of_weight(zc_expander *ex, zc_value item);

// As zc_access_field, but an edge's attribute named u or v outranks its end.
zc_value zc_access_named_field(zc_expander *ex, zc_value owner, const char *field);

// ---- vain_comparisons.c ----

// Notes that the values were compared at `ex->place`. `link` is the right side, with its operator.
void zc_record_comparison(zc_expander *ex, const zc_expression *link, zc_value a, zc_value b);

// Warns of each comparison that only ever met values of kinds that are never equal.
void zc_warn_of_vain_comparisons(zc_expander *ex);

// ---- files.c ----

typedef struct zc_board_view {
    const zc_board *board;
    zc_value filled, numbers;
} zc_board_view;

zc_value zc_board_value(zc_expander *ex, const zc_board *board);

// The path that a string stands for, from the working directory.
const char *zc_path_of(zc_expander *ex, zc_value string);

// Each turns a reader's failure into a fault. Graphs, boards and diagrams are read only once.
zc_text zc_text_from_file(zc_expander *ex, const char *path);
zc_value zc_graph_from_file(zc_expander *ex, const char *path, zc_graph_format format);
zc_value zc_board_as_kind(zc_expander *ex, const zc_board *board, zc_board_kind kind);
zc_value zc_board_from_file(zc_expander *ex, const char *source, zc_board_kind kind);
zc_value zc_family_from_file(zc_expander *ex, const char *path);
void zc_free_files(zc_expander *ex);

// For each graph file that neither directed(...) nor undirected(...) was applied to.
void zc_warn_of_ignored_directions(zc_expander *ex);

// ---- statements.c ----

// Runs all the statements, and completes the model unless one is faulty.
void zc_run_program(zc_expander *ex);

// Runs the statement that zc_load_term added.
bool zc_run_term(zc_expander *ex, zc_linear_term *term);

#endif
