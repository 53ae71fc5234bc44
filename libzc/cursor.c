#include "libzc/family.h"

#include <string.h>

struct zc_cursor {
    zc_family *family;
    zc_solutions solutions;
    zc_solution_list taken;
    zc_status status; // once it is not ZC_OK, it stays
};

typedef struct opening {
    zc_family *family;
    zc_solution_order order;
    uint64_t seed;
    zc_cursor *cursor;
} opening;

static void empty_list(zc_solution_list *list) {
    list->solutions.count = list->items.count = list->objectives.count = 0;
}

static zc_solution_list new_list(zc_context *ctx) {
    zc_solution_list list = {0};
    ZC_RESERVE(ctx, list.solutions, 1);
    ZC_RESERVE(ctx, list.items, 1);
    ZC_RESERVE(ctx, list.objectives, 1);
    return list;
}

static void add_solution(zc_context *ctx, zc_solution_list *list, const zc_solutions *current) {
    const zc_set set = current->set;
    ZC_PUSH(ctx, list->solutions, (zc_solution){.count = set.count});
    ZC_RESERVE(ctx, list->items, list->items.count + set.count);
    for (uint32_t i = 0; i < set.count; i++)
        list->items.data[list->items.count++] = set.items[i];
    if (!current->objective)
        return;
    char *text = zc_rational_text(ctx, current->objective);
    zc_append(ctx, &list->objectives, text);
    list->objectives.count++;
    zc_free(ctx, text);
}

// Points the solutions at their parts, once the arrays have stopped moving.
static void finish_list(zc_solution_list *list) {
    const uint32_t *items = list->items.data;
    const char *objective = list->objectives.count ? list->objectives.data : NULL;
    for (size_t i = 0; i < list->solutions.count; i++) {
        zc_solution *solution = &list->solutions.data[i];
        *solution = (zc_solution){items, solution->count, objective};
        items += solution->count;
        if (objective)
            objective += strlen(objective) + 1;
    }
}

// Returns false if the solutions end before there are `most`.
static bool fill_list(zc_context *ctx, zc_solution_list *list, zc_solutions *solutions,
                      size_t most) {
    while (list->solutions.count < most && zc_solutions_next(ctx, solutions)) {
        zc_poll_at(ctx, list->solutions.count);
        add_solution(ctx, list, solutions);
    }
    finish_list(list);
    return list->solutions.count == most;
}

static void make_cursor(zc_context *ctx, void *argument) {
    opening *given = argument;
    const zc_saved *content = &given->family->content;
    if (given->order == ZC_BEST_FIRST && !content->goal)
        zc_fail(ctx, ZC_BAD_INPUT, "the program has no objective: add minimize or maximize");
    zc_cursor cursor = {.family = given->family,
                        .solutions = zc_solutions_of(ctx, content, given->order, given->seed),
                        .taken = new_list(ctx)};
    given->cursor = zc_copy(ctx, &cursor, 1, sizeof cursor);
}

static zc_status open_cursor(opening given, zc_cursor **cursor) {
    zc_status status = zc_family_build(given.family);
    if (status == ZC_OK)
        status = zc_run_call(given.family, make_cursor, &given);
    *cursor = given.cursor;
    return status;
}

zc_status zc_family_iterate(zc_family *family, zc_cursor **cursor) {
    return open_cursor((opening){family, .order = ZC_ANY_ORDER}, cursor);
}

zc_status zc_family_optimize(zc_family *family, zc_cursor **cursor) {
    return open_cursor((opening){family, .order = ZC_BEST_FIRST}, cursor);
}

zc_status zc_family_sample(zc_family *family, uint64_t seed, zc_cursor **cursor) {
    return open_cursor((opening){family, .order = ZC_AT_RANDOM, .seed = seed}, cursor);
}

typedef struct taking {
    zc_cursor *cursor;
    zc_family *family;
    size_t most;
} taking;

static void advance(zc_context *ctx, void *argument) {
    const taking *given = argument;
    zc_cursor *cursor = given->cursor;
    if (!fill_list(ctx, &cursor->taken, &cursor->solutions, given->most))
        cursor->status = ZC_END;
}

zc_status zc_cursor_take(zc_cursor *cursor, size_t most, const zc_solution **solutions,
                         size_t *count) {
    empty_list(&cursor->taken);
    if (cursor->status == ZC_OK) {
        const zc_status status =
            zc_run_call(cursor->family, advance, &(taking){cursor, .most = most});
        if (status != ZC_OK) {
            cursor->status = status;
            empty_list(&cursor->taken);
        }
    }
    *solutions = cursor->taken.solutions.data;
    *count = cursor->taken.solutions.count;
    return *count ? ZC_OK : cursor->status;
}

zc_status zc_cursor_next(zc_cursor *cursor, zc_solution *solution) {
    const zc_solution *taken = NULL;
    size_t count = 0;
    const zc_status status = zc_cursor_take(cursor, 1, &taken, &count);
    *solution = count ? *taken : (zc_solution){0};
    return status;
}

void zc_cursor_free(zc_cursor *cursor) {
    if (!cursor)
        return;
    zc_context *ctx = cursor->family->ctx;
    zc_solutions_free(ctx, &cursor->solutions);
    zc_free(ctx, cursor->taken.solutions.data);
    zc_free(ctx, cursor->taken.items.data);
    zc_free(ctx, cursor->taken.objectives.data);
    zc_free(ctx, cursor);
}

static void prepare_best(zc_context *ctx, void *argument) {
    zc_family *family = argument;
    if (!family->best.solutions.data)
        family->best = new_list(ctx);
    empty_list(&family->best);
}

static void find_best(zc_context *ctx, void *argument) {
    const taking *given = argument;
    zc_solution_list *list = &given->family->best;
    zc_problem *problem = zc_problem_of_family(given->family);
    zc_solutions best;
    if (given->most == 1) {
        if (zc_problem_solve(ctx, problem, &best)) {
            while (best.set.count &&
                   best.set.items[best.set.count - 1] >= problem->family.universe.named_count)
                best.set.count--;
            add_solution(ctx, list, &best);
        }
        finish_list(list);
        return;
    }
    best = zc_problem_list(ctx, problem, given->most);
    fill_list(ctx, list, &best, given->most);
}

zc_status zc_family_best(zc_family *family, size_t most, const zc_solution **solutions,
                         size_t *count) {
    zc_status status = zc_run_call(family, prepare_best, family);
    if (status == ZC_OK)
        status = zc_run_query(family, find_best, &(taking){.family = family, .most = most});
    *solutions = family->best.solutions.data;
    *count = status == ZC_OK ? family->best.solutions.count : 0;
    return status;
}
