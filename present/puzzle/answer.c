// A solution is sought in the cheapest places first: by SAT in the tighter families that the
// program offers, then by SAT in the whole family, and last in its diagram. A program offers them
// as `tighter`, a list of values for its param `tighten`, each of which only adds constraints.
#include "present/puzzle/answer.h"

#include "runtime/presolve/backbone.h"
#include "runtime/query/count.h"
#include "runtime/query/sets/sets.h"
#include "runtime/tuning.h"

#include <string.h>

zc_program *zc_puzzle_expand(zc_context *ctx, const zc_expand_options *expansion) {
    return zc_expand_module(ctx, zc_board_kind_name(expansion->board->kind), expansion);
}

static zc_program *expand_tighter(zc_context *ctx, const zc_puzzle *puzzle, const char *level) {
    zc_expand_options expansion = puzzle->expansion;
    const char **definitions = ZC_NEW(ctx, const char *, expansion.definition_count + 1);
    for (size_t i = 0; i < expansion.definition_count; i++)
        definitions[i] = expansion.definitions[i];
    char *tighten = zc_format(ctx, "tighten=%s", level);
    definitions[expansion.definition_count++] = tighten;
    expansion.definitions = definitions;
    zc_program *program = zc_puzzle_expand(ctx, &expansion);
    zc_free(ctx, tighten);
    zc_free(ctx, definitions);
    return program;
}

// The model without one set.
static zc_model excluding(zc_context *ctx, zc_model model, const zc_indexes *set) {
    uint32_t count = model.universe.item_count;
    zc_formula *differences = ZC_NEW(ctx, zc_formula, count);
    for (uint32_t item = 0; item < count; item++)
        differences[item] = zc_chosen(ctx, model.formulas, item);
    for (size_t i = 0; i < set->count; i++)
        differences[set->data[i]] = zc_not(differences[set->data[i]]);
    zc_formula parts[] = {model.constraint, zc_any(ctx, model.formulas, differences, count)};
    model.constraint = zc_all(ctx, model.formulas, parts, ZC_LENGTH(parts));
    zc_free(ctx, differences);
    return model;
}

// A diagram's cost grows so fast with the board that a large one deserves more for each item.
static zc_outcome search(zc_context *ctx, const zc_puzzle *puzzle, const zc_program *program,
                         const zc_indexes *unlike, zc_indexes *solution) {
    if (program->failure)
        return ZC_GAVE_UP;
    zc_model model = unlike ? excluding(ctx, program->model, unlike) : program->model;
    uint64_t items = model.universe.item_count;
    uint64_t per_item = ZC_PUZZLE_EFFORT_PER_ITEM;
    if (puzzle->first_only)
        per_item += items * items / ZC_PUZZLE_PAIRS_PER_EFFORT;
    uint64_t effort = 0;
    if (__builtin_mul_overflow(items + 1, per_item, &effort))
        effort = UINT64_MAX;
    zc_answer answer =
        zc_ask(ctx, &model, ZC_ASK_ONE_QUICKLY, &(zc_compile_options){.sat_effort = effort});
    for (size_t i = 0; i < answer.solution.count; i++)
        if (answer.solution.data[i] < model.universe.item_count)
            ZC_PUSH(ctx, *solution, answer.solution.data[i]);
    const zc_outcome outcome = answer.outcome;
    zc_answer_free(ctx, &answer);
    return outcome;
}

static zc_outcome search_tightest_first(zc_context *ctx, const zc_puzzle *puzzle,
                                        const zc_indexes *unlike, zc_indexes *solution) {
    zc_name levels;
    if (!zc_program_value(ctx, puzzle->program, "tighter", &levels))
        levels.part_count = 0;
    for (uint32_t i = 0; i < levels.part_count; i++) {
        zc_program *tighter = expand_tighter(ctx, puzzle, levels.parts[i].text);
        zc_outcome outcome = search(ctx, puzzle, tighter, unlike, solution);
        zc_program_free(ctx, tighter);
        if (outcome == ZC_FOUND)
            return outcome;
    }
    return search(ctx, puzzle, puzzle->program, unlike, solution);
}

static bool is_same(zc_set set, const zc_indexes *other) {
    return other && other->count == set.count &&
           (set.count == 0 || memcmp(set.items, other->data, set.count * sizeof *set.items) == 0);
}

static bool pick_from_diagram(zc_context *ctx, const zc_diagram *diagram, const zc_indexes *unlike,
                              zc_indexes *solution) {
    zc_iterator *iterator = zc_iterator_new(ctx, diagram, diagram->root);
    zc_set set;
    bool found = zc_iterator_next(ctx, iterator, &set);
    if (found && is_same(set, unlike))
        found = zc_iterator_next(ctx, iterator, &set);
    for (uint32_t i = 0; found && i < set.count; i++)
        ZC_PUSH(ctx, *solution, set.items[i]);
    zc_iterator_free(ctx, iterator);
    return found;
}

bool zc_puzzle_solve(zc_context *ctx, zc_puzzle *puzzle, const zc_indexes *unlike,
                     zc_indexes *solution) {
    solution->count = 0;
    if (!puzzle->diagram && !puzzle->options.no_lookahead) {
        zc_outcome outcome = search_tightest_first(ctx, puzzle, unlike, solution);
        if (outcome != ZC_GAVE_UP)
            return outcome == ZC_FOUND;
    }
    if (!puzzle->diagram)
        puzzle->diagram = zc_compile_model(ctx, &puzzle->program->model, &puzzle->options, NULL);
    return pick_from_diagram(ctx, puzzle->diagram, unlike, solution);
}

bool zc_puzzle_find_other(zc_context *ctx, const zc_puzzle *puzzle, const zc_indexes *unlike,
                          zc_indexes *solution) {
    // A search adds to the program's formulas, which the count is reading.
    zc_puzzle own = *puzzle;
    own.program = zc_puzzle_expand(ctx, &puzzle->expansion);
    zc_outcome outcome = search_tightest_first(ctx, &own, unlike, solution);
    zc_program_free(ctx, own.program);
    return outcome == ZC_FOUND;
}

void zc_puzzle_count(zc_context *ctx, const zc_puzzle *puzzle, mpz_ptr count) {
    if (puzzle->diagram) {
        zc_diagram_count(ctx, puzzle->diagram, count);
        return;
    }
    zc_count_model(ctx, &puzzle->program->model, &puzzle->options, NULL, count);
}

void zc_puzzle_free(zc_context *ctx, zc_puzzle *puzzle) {
    if (puzzle->diagram)
        zc_diagram_free(ctx, puzzle->diagram);
    zc_program_free(ctx, puzzle->program);
}
