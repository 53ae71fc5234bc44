#include "tests/property/round.h"

#include "tests/runtime/query/brute.h"

#include <string.h>

enum { VARIANTS = 4 };

static void check_threads(trial *t, variant v, const zc_diagram *diagram) {
    outcome twin;
    v.threads = 2;
    if (!compile_variant(t, v, &twin))
        return;
    expect(t, identical(diagram, twin.saved.diagram), "two threads give another diagram than one");
    release(t, &twin);
}

static void check_variant(trial *t, truth *known) {
    variant v = random_variant(t);
    bool reloads = one_in(&t->record->tapes[OPTIONS_TAPE], 3);
    bool tries_threads = one_in(&t->record->tapes[OPTIONS_TAPE], t->record->medium ? 2 : 8);
    outcome result;
    if (compile_variant(t, v, &result)) {
        check_diagram(t, known, v, reloads ? save_and_load(t, &result.saved) : &result.saved);
        check_count(t, known, result.count);
        if (tries_threads)
            check_threads(t, v, result.saved.diagram);
        release(t, &result);
    }
    v.threads += tries_threads;
    if (count_variant(t, v, &result)) {
        check_count(t, known, result.count);
        release(t, &result);
    }
}

// A vtree of random shape over the items in their order, which keeps a medium graph narrow.
static zc_vtree *vtree_in_order(zc_context *ctx, zc_random *random, uint32_t item_count) {
    uint32_t trees[MASK_BITS];
    zc_children inner[MASK_BITS];
    for (uint32_t item = 0; item < item_count; item++)
        trees[item] = item;
    for (uint32_t count = item_count; count > 1; count--) {
        uint32_t place =
            zc_random_below(random, 3) ? count - 2 : zc_random_below(random, count - 1);
        inner[item_count - count] = (zc_children){trees[place], trees[place + 1]};
        trees[place] = 2 * item_count - count;
        memmove(trees + place + 1, trees + place + 2, (count - place - 2) * sizeof *trees);
    }
    return zc_vtree_new(ctx, item_count, inner);
}

static truth find_truth(trial *t, zc_random *random) {
    uint32_t item_count = t->problem.world.item_count;
    truth known = {.count = zc_integers(t->ctx, 1),
                   .chances = brute_chances(t->ctx, random, item_count)};
    for (uint32_t item = 0; t->record->medium && item < item_count; item++)
        mpq_set_ui(known.chances + item, 1 + zc_random_below(random, 1008), 1009);
    known.has_solutions = find_solutions(t->ctx, &t->problem, &known.solutions);
    mpz_set_ui(known.count, known.solutions.count);
    known.has_count = known.has_solutions || count_forests(t->ctx, &t->problem, known.count);
    return known;
}

void play_round(zc_context *ctx, void *argument) {
    record *r = argument;
    trial t = {ctx, r, random_problem(ctx, r->tapes, r->medium), NULL};
    zc_random random = {choose(&r->tapes[OPTIONS_TAPE], UINT32_MAX)};
    t.vtree = (r->medium ? vtree_in_order : brute_vtree)(ctx, &random, t.problem.world.item_count);
    write_files(&t);
    truth known = find_truth(&t, &random);
    for (int i = 0; i < VARIANTS; i++)
        check_variant(&t, &known);
    check_solver(&t, &known);
}
