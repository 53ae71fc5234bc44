#include "driver/chances.h"

#include "compiler/read/text/datum.h"
#include "present/write/names.h"
#include "runtime/query/probability.h"

#include <string.h>

mpq_srcptr zc_parse_chance(zc_context *ctx, const char *text, const char *option) {
    zc_arena arena = {0};
    size_t length = strcspn(text, "/");
    const char *divisor = text[length] ? text + length + 1 : "1";
    mpq_srcptr above = zc_read_decimal(ctx, &arena, text, length);
    mpq_srcptr below = zc_read_decimal(ctx, &arena, divisor, strlen(divisor));
    if (!above || !below || mpq_sgn(above) < 0 || mpq_sgn(below) <= 0 || mpq_cmp(above, below) > 0)
        zc_fail(ctx, ZC_BAD_INPUT, "%s takes a number from 0 to 1, such as 0.9 or 1/3, not '%s'",
                option, text);
    mpq_ptr chance = zc_rationals(ctx, 1);
    mpq_div(chance, above, below);
    zc_arena_free(ctx, &arena);
    return chance;
}

static const char *item_name(zc_context *ctx, const zc_universe *universe, uint32_t item) {
    return zc_item_text(ctx, zc_item_writer_new(ctx, universe, ZC_AS_SOURCE), item);
}

// Variables need no chance, but a factor.
static mpq_srcptr chances_of(zc_context *ctx, const zc_universe *universe, mpq_srcptr usual,
                             const char *option, mpq_ptr factor) {
    mpq_ptr chances = zc_rationals(ctx, universe->named_count);
    zc_set_variable_chances(ctx, universe, chances, factor);
    bool usual_used = false;
    for (uint32_t item = 0; item < universe->named_count; item++) {
        if (mpq_sgn(chances + item))
            continue;
        mpq_srcptr own = universe->chances ? universe->chances + item : NULL;
        if (own && mpq_cmp_si(own, -1, 1) == 0)
            own = NULL;
        if (!own && !usual)
            zc_fail(ctx, ZC_BAD_INPUT, "the item %s has no p attribute: give its chance with %s",
                    item_name(ctx, universe, item), option);
        if (own && (mpq_sgn(own) < 0 || mpq_cmp_ui(own, 1, 1) > 0))
            zc_fail(ctx, ZC_BAD_INPUT, "the p attribute of %s is not a number from 0 to 1",
                    item_name(ctx, universe, item));
        mpq_set(chances + item, own ? own : usual);
        usual_used |= !own;
    }
    if (usual && !usual_used && universe->named_count)
        zc_warn(ctx, "%s has no effect, since every item has its own p attribute%s", option,
                universe->variable_count ? " or is the value of a variable" : "");
    return chances;
}

zc_chance zc_problem_probability(zc_context *ctx, zc_problem *problem, mpq_srcptr usual,
                                 const char *option, bool exact) {
    const uint32_t named_count = problem->family.universe.named_count;
    mpq_ptr factor = zc_rationals(ctx, 1);
    mpq_srcptr chances = chances_of(ctx, &problem->family.universe, usual, option, factor);
    problem->options.measure = (zc_measure){exact ? ZC_MEASURE_EXACT_CHANCE : ZC_MEASURE_CHANCE,
                                            .chances = chances, .chance_count = named_count};
    zc_total total = zc_problem_ask(ctx, problem, ZC_FOR_PROBABILITY).total;
    zc_scale_total(ctx, &total, factor);
    return (zc_chance){total.exact_chance, total.chance};
}
