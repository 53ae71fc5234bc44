#include "libzc/family.h"
#include "present/write/solutions.h"

struct zc_cursor {
    zc_family *family;
    zc_solutions solutions;
    char *objective;
    zc_status status; // once it is not ZC_OK, it stays
};

typedef struct opening {
    zc_family *family;
    zc_solution_order order;
    uint64_t seed;
    zc_cursor *cursor;
} opening;

static void make_cursor(zc_context *ctx, void *argument) {
    opening *given = argument;
    const zc_saved *content = zc_content_of(given->family);
    if (given->order == ZC_BEST_FIRST && !content->goal)
        zc_fail(ctx, ZC_BAD_INPUT, "the program has no objective: add minimize or maximize");
    zc_cursor cursor = {.family = given->family,
                        .solutions = zc_solutions_of(ctx, content, given->order, given->seed)};
    given->cursor = zc_copy(ctx, &cursor, 1, sizeof cursor);
}

static zc_status open_cursor(opening given, zc_cursor **cursor) {
    zc_status status = zc_run_call(given.family, make_cursor, &given);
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

static void advance(zc_context *ctx, void *argument) {
    zc_cursor *cursor = argument;
    zc_free(ctx, cursor->objective);
    cursor->objective = NULL;
    if (!zc_solutions_next(ctx, &cursor->solutions))
        cursor->status = ZC_END;
    else if (cursor->solutions.objective)
        cursor->objective = zc_rational_text(ctx, cursor->solutions.objective);
}

zc_status zc_cursor_next(zc_cursor *cursor, zc_solution *solution) {
    if (cursor->status == ZC_OK) {
        zc_status status = zc_run_call(cursor->family, advance, cursor);
        if (status != ZC_OK)
            cursor->status = status;
    }
    zc_set set = cursor->status == ZC_OK ? cursor->solutions.set : (zc_set){0};
    *solution = (zc_solution){set.items, set.count, cursor->objective};
    return cursor->status;
}

void zc_cursor_free(zc_cursor *cursor) {
    if (!cursor)
        return;
    zc_context *ctx = cursor->family->ctx;
    zc_solutions_free(ctx, &cursor->solutions);
    zc_free(ctx, cursor->objective);
    zc_free(ctx, cursor);
}
