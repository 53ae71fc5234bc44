#include "tests/property/round.h"

#include "tests/runtime/query/brute.h"

#include <string.h>

enum { VARIANTS = 4 };

// A variant that differs only in what must not matter.
static void check_twin(trial *t, variant twin, const zc_diagram *diagram, const char *fault) {
    outcome result;
    if (!compile_variant(t, twin, &result))
        return;
    expect(t, identical(diagram, result.saved.diagram), fault);
    release(t, &result);
}

static void check_counting(trial *t, truth *known, variant v) {
    outcome result;
    if (count_variant(t, v, &result)) {
        check_count(t, known, result.count);
        release(t, &result);
    }
    if (!t->record->medium)
        check_measures(t, known, v);
}

static void check_variant(trial *t, truth *known, variant v, bool is_explained) {
    tape *choices = &t->record->tapes[OPTIONS_TAPE];
    const bool reloads = one_in(choices, 3) && v.question == ZC_ASK_DIAGRAM;
    variant threaded = v;
    variant watched = v;
    threaded.threads += one_in(choices, t->record->medium ? 2 : 8);
    watched.watched = one_in(choices, 4) && !t->record->medium;
    outcome result;
    if (compile_variant(t, v, &result)) {
        const zc_diagram *diagram = result.saved.diagram;
        check_diagram(t, known, v, reloads ? save_and_load(t, &result.saved) : &result.saved);
        check_count(t, known, result.count);
        if (threaded.threads > 1)
            check_twin(t, threaded, diagram, "two threads give another diagram than one");
        if (watched.watched)
            check_twin(t, watched, diagram, "watching changes the diagram");
        if (is_explained)
            expect(t, explained_size(t, v) == zc_diagram_size(diagram),
                   "`explain` shows another size than `stats`");
        release(t, &result);
    }
    check_counting(t, known, threaded);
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
    uint32_t item_count = t->visible_count;
    truth known = {.count = zc_integers(t->ctx, 1),
                   .chances = brute_chances(t->ctx, random, item_count)};
    for (uint32_t item = 0; t->record->medium && item < item_count; item++)
        mpq_set_ui(known.chances + item, 1 + zc_random_below(random, 1008), 1009);
    known.has_solutions = find_solutions(t->ctx, &t->problem, &known.complete);
    known.solutions = visible_family(t->ctx, &t->problem, known.complete);
    if (!t->record->medium) {
        bool *holds = ZC_NEW(t->ctx, bool, bit(item_count));
        for (size_t i = 0; i < known.solutions.count; i++)
            holds[known.solutions.data[i]] = true;
        known.holds = holds;
    }
    mpz_set_ui(known.count, known.solutions.count);
    known.has_count = known.has_solutions || count_forests(t->ctx, &t->problem, known.count);
    return known;
}

void play_round(zc_context *ctx, void *argument) {
    record *r = argument;
    trial t = {ctx, r, random_problem(ctx, r->tapes, r->medium), 0, NULL};
    t.visible_count = t.problem.world->item_count - size_of(t.problem.world->hidden);
    zc_random random = {choose(&r->tapes[OPTIONS_TAPE], UINT32_MAX)};
    t.vtree = (r->medium ? vtree_in_order : brute_vtree)(ctx, &random, t.visible_count);
    write_files(&t);
    truth known = find_truth(&t, &random);
    variant explained = random_variant(&t);
    explained.question = ZC_ASK_DIAGRAM;
    explained.goal = ZC_NO_GOAL;
    check_variant(&t, &known, explained, true);
    for (int i = 1; i < VARIANTS; i++)
        check_variant(&t, &known, random_variant(&t), false);
    // Some ways to count are taken only with the default options.
    check_counting(&t, &known, (variant){.threads = 1});
    check_solver(&t, &known);
}
