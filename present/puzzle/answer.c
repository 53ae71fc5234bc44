// A verdict is sought in the cheapest places first. The SAT solver looks for one solution, then for
// another, and if there is none the board is unique. Where the program's hints say so, the family
// of its simplest sets is searched in place of the whole. The full count comes last.
#include "present/puzzle/answer.h"

#include "present/puzzle/marks.h"
#include "runtime/model/rewrite.h"
#include "runtime/query/count.h"
#include "runtime/query/sets/sets.h"
#include "runtime/tuning.h"

#include <string.h>

typedef struct solving {
    zc_puzzle *puzzle;
    zc_findings *findings;
    const zc_model *model;
    zc_formula likely, simplest, conclusive; // ZC_NONE where the program has no such hint
    zc_model spare;                          // a copy that a count does not read
} solving;

static bool is_same(const zc_indexes *set, const uint32_t *items, size_t count) {
    return set->count == count && (count == 0 || !memcmp(set->data, items, count * sizeof *items));
}

static bool wants_more(const solving *s) {
    return s->findings->solution_count < (s->puzzle->first_only ? 1 : 2);
}

// Ignores the first solution if it comes again.
static void take_solution(zc_context *ctx, const solving *s, const uint32_t *items, size_t count) {
    zc_findings *f = s->findings;
    while (count && items[count - 1] >= s->model->universe.named_count)
        count--;
    if (f->solution_count && is_same(&f->solutions[0], items, count))
        return;
    for (size_t i = 0; i < count; i++)
        ZC_PUSH(ctx, f->solutions[f->solution_count], items[i]);
    f->solution_count++;
    if (s->puzzle->on_solution)
        s->puzzle->on_solution(ctx, s->puzzle);
}

static bool take_assignment(zc_context *ctx, void *argument, const bool *chosen) {
    const solving *s = argument;
    zc_indexes items = {0};
    for (uint32_t item = 0; item < s->model->universe.named_count; item++)
        if (chosen[item])
            ZC_PUSH(ctx, items, item);
    take_solution(ctx, s, items.data, items.count);
    zc_free(ctx, items.data);
    return wants_more(s);
}

// Every solution has been found.
static void close_findings(const solving *s) {
    mpz_set_ui(s->findings->count, s->findings->solution_count);
    s->findings->is_counted = true;
}

static zc_model requiring(zc_context *ctx, zc_model model, zc_formula constraint) {
    model.constraint = zc_and(ctx, model.formulas, model.constraint, constraint);
    return model;
}

// That the named items are just these.
static zc_formula being(zc_context *ctx, const zc_model *model, const zc_indexes *set) {
    const uint32_t count = model->universe.named_count;
    zc_formula *literals = ZC_NEW(ctx, zc_formula, count);
    for (uint32_t item = 0; item < count; item++)
        literals[item] = zc_not(zc_chosen(ctx, model->formulas, item));
    for (size_t i = 0; i < set->count && set->data[i] < count; i++)
        literals[set->data[i]] = zc_not(literals[set->data[i]]);
    const zc_formula all = zc_all(ctx, model->formulas, literals, count);
    zc_free(ctx, literals);
    return all;
}

static zc_model without_first(zc_context *ctx, const solving *s, zc_model model) {
    if (!s->findings->solution_count)
        return model;
    return requiring(ctx, model, zc_not(being(ctx, &model, &s->findings->solutions[0])));
}

static uint64_t slight_effort(const solving *s) {
    return (s->model->universe.item_count + (uint64_t)1) * ZC_PUZZLE_EFFORT_PER_ITEM;
}

// A diagram's cost grows so fast with the board that a large one deserves more for each item.
static uint64_t ample_effort(const solving *s) {
    const uint64_t items = ZC_MIN(s->model->universe.item_count, ZC_SAT_MOST_ITEMS);
    return slight_effort(s) + items * items * items / ZC_PUZZLE_PAIRS_PER_EFFORT;
}

// Takes what solutions it finds in the model. Returns whether those are all that it has.
static bool search(zc_context *ctx, solving *s, zc_model model, uint64_t effort) {
    if (!wants_more(s))
        return false;
    model = without_first(ctx, s, model);
    const zc_compile_options options = {
        .sat_effort = effort, .take_sat_solution = take_assignment, .listener = s};
    zc_answer answer = zc_ask(ctx, &model, ZC_ASK_ONE_QUICKLY, &options);
    const bool is_exhausted = answer.outcome == ZC_NO_SOLUTION;
    zc_answer_free(ctx, &answer);
    return is_exhausted;
}

static bool admits(zc_context *ctx, zc_model model, const zc_indexes *set) {
    model = requiring(ctx, model, being(ctx, &model, set));
    zc_answer answer = zc_ask(ctx, &model, ZC_ASK_ONE_QUICKLY, &(zc_compile_options){0});
    const bool found = answer.outcome == ZC_FOUND;
    zc_answer_free(ctx, &answer);
    return found;
}

// The hint in place of the requirements. Each variable still takes one value.
static zc_model simplest_family(zc_context *ctx, const solving *s) {
    zc_model model = *s->model;
    zc_formula_list parts = {0};
    zc_formula_list values = {0};
    ZC_PUSH(ctx, parts, s->simplest);
    for (uint32_t v = 0; v < model.variable_count; v++) {
        values.count = 0;
        for (uint32_t i = 0; i < model.variables[v].count; i++)
            ZC_PUSH(ctx, values, zc_chosen(ctx, model.formulas, model.variables[v].first + i));
        ZC_PUSH(ctx, parts,
                zc_counter(ctx, model.formulas, values.data, NULL, values.count,
                           &(zc_interval){1, 1}, 1));
    }
    model.constraint = zc_all(ctx, model.formulas, parts.data, parts.count);
    zc_free(ctx, parts.data);
    zc_free(ctx, values.data);
    return model;
}

// The one or two places on the board that an item marks. One with no mark gets the first.
static zc_pair places_of(const solving *s, uint32_t item) {
    const zc_board *board = s->puzzle->program->board;
    const zc_mark mark = zc_mark_of(board, &s->model->universe, item);
    const zc_grid_place end = mark.kind == ZC_LINE_MARK ? mark.end : mark.at;
    return (zc_pair){mark.at.row * (board->cols + 1) + mark.at.col,
                     end.row * (board->cols + 1) + end.col};
}

// A simplest set that is no solution can often be mended in the places where it parts from the
// first solution. Everywhere else, that one is kept.
static void search_near(zc_context *ctx, solving *s, const zc_indexes *rival) {
    const zc_board *board = s->puzzle->program->board;
    const zc_indexes *first = &s->findings->solutions[0];
    const uint32_t item_count = s->model->universe.named_count;
    bool *differs = ZC_NEW(ctx, bool, item_count);
    for (size_t i = 0; i < first->count; i++)
        differs[first->data[i]] = true;
    for (size_t i = 0; i < rival->count && rival->data[i] < item_count; i++)
        differs[rival->data[i]] ^= true;
    bool *is_open = ZC_NEW(ctx, bool, ((size_t)board->rows + 1) * (board->cols + 1));
    for (uint32_t item = 0; item < item_count; item++) {
        const zc_pair places = places_of(s, item);
        is_open[places.first] |= differs[item];
        is_open[places.second] |= differs[item];
    }
    zc_formula_list kept = {0};
    for (size_t i = 0; i < first->count; i++) {
        const zc_pair places = places_of(s, first->data[i]);
        if (!is_open[places.first] && !is_open[places.second])
            ZC_PUSH(ctx, kept, zc_chosen(ctx, s->model->formulas, first->data[i]));
    }
    const zc_formula keeps = zc_all(ctx, s->model->formulas, kept.data, kept.count);
    zc_free(ctx, kept.data);
    zc_free(ctx, is_open);
    zc_free(ctx, differs);
    search(ctx, s, requiring(ctx, *s->model, keeps), slight_effort(s));
}

// Whether the first solution is conclusive, and the only simplest set. Another may well lead to a
// second solution.
static bool hints_prove_unique(zc_context *ctx, solving *s) {
    if (s->simplest == ZC_NONE || s->conclusive == ZC_NONE || s->findings->solution_count != 1)
        return false;
    const zc_model family = simplest_family(ctx, s);
    if (!admits(ctx, requiring(ctx, family, s->conclusive), &s->findings->solutions[0]))
        return false;
    const zc_model others = without_first(ctx, s, family);
    const zc_compile_options options = {.sat_effort = ample_effort(s), .expects_none = true};
    zc_answer rival = zc_ask(ctx, &others, ZC_ASK_ONE_QUICKLY, &options);
    const zc_outcome outcome = rival.outcome;
    if (outcome == ZC_FOUND && admits(ctx, *s->model, &rival.solution))
        take_solution(ctx, s, rival.solution.data, rival.solution.count);
    else if (outcome == ZC_FOUND)
        search_near(ctx, s, &rival.solution);
    zc_answer_free(ctx, &rival);
    return outcome == ZC_NO_SOLUTION;
}

static uint64_t effort_with_hints(const solving *s) {
    return s->puzzle->first_only ? ample_effort(s) : slight_effort(s);
}

static void search_likely(zc_context *ctx, void *argument) {
    solving *s = argument;
    if (s->likely != ZC_NONE && !s->puzzle->options.no_lookahead)
        search(ctx, s, requiring(ctx, *s->model, s->likely), effort_with_hints(s));
}

// Returns whether it has found all the solutions.
static bool search_by_sat(zc_context *ctx, solving *s) {
    if (s->likely == ZC_NONE && s->simplest == ZC_NONE)
        return search(ctx, s, *s->model, ZC_FITTING_EFFORT);
    const uint64_t effort = effort_with_hints(s);
    if (s->simplest != ZC_NONE && !s->findings->solution_count)
        search(ctx, s, requiring(ctx, *s->model, s->simplest), effort);
    if (!s->findings->solution_count && search(ctx, s, *s->model, effort))
        return true;
    return wants_more(s) && hints_prove_unique(ctx, s);
}

static void read_diagram(zc_context *ctx, const solving *s) {
    zc_diagram *diagram = zc_compile_model(ctx, s->model, &s->puzzle->options, NULL);
    zc_iterator *iterator = zc_iterator_new(ctx, diagram, diagram->root);
    for (zc_set set; wants_more(s) && zc_iterator_next(ctx, iterator, &set);)
        take_solution(ctx, s, set.items, set.count);
    zc_iterator_free(ctx, iterator);
    if (!s->puzzle->first_only || !s->findings->solution_count) {
        zc_diagram_count(ctx, diagram, s->findings->count);
        s->findings->is_counted = true;
    }
    zc_diagram_free(ctx, diagram);
}

// A setter should not have to wait for the count to learn that a draft is ambiguous.
static void search_before_count(zc_context *ctx, void *argument) {
    solving *s = argument;
    if (s->spare.formulas)
        search(ctx, s, s->spare, slight_effort(s));
    if (s->puzzle->before_long_count)
        s->puzzle->before_long_count(ctx, s->puzzle);
}

static void count(zc_context *ctx, solving *s) {
    if (wants_more(s)) {
        s->spare = *s->model;
        s->spare.formulas = zc_formulas_new(ctx);
        s->spare.subgraph = NULL;
        const zc_rewriter copier = {.to = s->spare.formulas, .from = s->model->formulas};
        s->spare.constraint = zc_rewrite(ctx, &copier, s->model->constraint);
        s->spare.definitions = zc_rewrite(ctx, &copier, s->model->definitions);
    }
    zc_compile_options options = s->puzzle->options;
    options.before_long_count = search_before_count;
    options.listener = s;
    zc_count_model(ctx, s->model, &options, NULL, s->findings->count);
    s->findings->is_counted = true;
    if (s->spare.formulas)
        zc_formulas_free(ctx, s->spare.formulas);
}

static void solve(zc_context *ctx, void *argument) {
    solving *s = argument;
    zc_findings *f = s->findings;
    if (!s->puzzle->options.no_lookahead && search_by_sat(ctx, s)) {
        close_findings(s);
        return;
    }
    if (f->solution_count && !s->puzzle->first_only)
        count(ctx, s);
    if (f->is_counted && mpz_cmp_ui(f->count, 1) == 0)
        return;
    if (f->is_counted)
        search(ctx, s, *s->model, slight_effort(s));
    if (wants_more(s))
        read_diagram(ctx, s);
}

zc_failure zc_solve_puzzle(zc_context *ctx, zc_puzzle *puzzle) {
    zc_program *program = puzzle->program;
    zc_findings *f = &puzzle->findings;
    f->count = zc_integers(ctx, 1);
    for (size_t i = 0; i < ZC_LENGTH(f->solutions); i++)
        ZC_RESERVE(ctx, f->solutions[i], (size_t)program->model.universe.named_count + 1);
    solving s = {.puzzle = puzzle, .findings = f, .model = &program->model};
    s.likely = zc_program_constraint(ctx, program, "likely");
    const zc_failure failure = program->failure ? program->failure : zc_try(ctx, search_likely, &s);
    if (failure || (puzzle->first_only && f->solution_count))
        return failure; // expanding the other hints can take longer than that search
    s.simplest = zc_program_constraint(ctx, program, "simplest");
    s.conclusive = zc_program_constraint(ctx, program, "conclusive");
    return program->failure ? program->failure : zc_try(ctx, solve, &s);
}

void zc_puzzle_free(zc_context *ctx, zc_puzzle *puzzle) {
    for (size_t i = 0; i < ZC_LENGTH(puzzle->findings.solutions); i++)
        zc_free(ctx, puzzle->findings.solutions[i].data);
    zc_free(ctx, puzzle->findings.count);
    zc_program_free(ctx, puzzle->program);
}
