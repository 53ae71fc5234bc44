#include "present/explain/facts.h"

#include <inttypes.h>

const char *zc_fate_text(zc_fate fate) {
    static const char *const TEXTS[] = {
        [ZC_ALIVE] = "",
        [ZC_PRUNED_FORCED] = "the item is forced the other way",
        [ZC_PRUNED_DEGREE] = "a vertex would get too many edges",
        [ZC_PRUNED_DEAD_END] = "a vertex would be left with a degree that it may not have",
        [ZC_PRUNED_CYCLE] = "a cycle would close",
        [ZC_PRUNED_WRONG_PAIR] = "the ends of different paths would meet",
        [ZC_PRUNED_LEFTOVER] = "the path or cycle would be complete, with other edges left over",
        [ZC_PRUNED_INCOMPLETE] = "every item is decided, and there is no path or cycle",
        [ZC_PRUNED_DISCONNECTED] = "what must be connected would be cut apart",
        [ZC_PRUNED_CONNECTED] = "vertices that must stay apart would be joined",
        [ZC_PRUNED_COMPONENTS] = "the number of components would be wrong",
        [ZC_PRUNED_GUESS] = "the two sides disagree on whether a vertex is chosen",
        [ZC_PRUNED_CONSTRAINT] = "a counter or a formula could no longer hold",
        [ZC_PRUNED_NOT_WRAPPED] = "the diagram that guides this pass has no such set",
        [ZC_PRUNED_BUDGET] = "even the cheapest completion would pass the budget",
    };
    return fate < ZC_LENGTH(TEXTS) ? TEXTS[fate] : "it can lead to no solution";
}

// Where everything must be joined, every component is marked.
bool zc_goes_without_saying(const zc_spec *spec, const zc_fact *fact) {
    for (size_t i = 0; fact->kind == ZC_FACT_MARKED && i < spec->primitives.count; i++) {
        const zc_primitive *primitive = &spec->primitives.data[i];
        const zc_partition_rule *rule = &primitive->partition;
        if (primitive->kind == ZC_PARTITION && primitive->atom == fact->formula)
            return !rule->separated_count &&
                   (rule->joins_touched || rule->joined_count == spec->graph->vertex_count);
    }
    return false;
}

// Where the path of a pair comes from: one of the pair's two vertices, which a mate array does not
// tell apart.
static void say_terminal(zc_context *ctx, zc_string *text, const zc_wording *wording,
                         const zc_fact *fact, zc_fact_marks *marks) {
    const zc_formula_node *node = zc_node_of(wording->formulas, fact->formula);
    const bool several = node->kind == ZC_PATHS && node->count > 2;
    zc_append(ctx, text, " is linked to an end of ");
    if (several)
        zc_append_format(ctx, text, "path %" PRId64, fact->value + 1);
    else
        zc_append(ctx, text, "the path");
    snprintf(marks->badge, sizeof marks->badge, several ? "end %" PRId64 : "end", fact->value + 1);
}

static void say_of_vertex(zc_context *ctx, zc_string *text, const zc_wording *wording,
                          const zc_fact *fact, zc_fact_marks *marks) {
    const uint32_t other = (uint32_t)fact->value;
    marks->vertex = fact->vertex;
    zc_say_vertex(ctx, text, wording->captions, fact->vertex);
    switch (fact->kind) {
    case ZC_FACT_UNTOUCHED:
        zc_append(ctx, text, wording->graph ? " has no edge yet" : " is not chosen");
        marks->badge[0] = wording->graph ? '0' : '\0';
        break;
    case ZC_FACT_PASSED:
        zc_append(ctx, text, " takes no more edges");
        snprintf(marks->badge, sizeof marks->badge, "full");
        break;
    case ZC_FACT_MATE:
        zc_append(ctx, text, " has the mate ");
        zc_say_vertex(ctx, text, wording->captions, marks->mate = other);
        break;
    case ZC_FACT_TERMINAL:
        say_terminal(ctx, text, wording, fact, marks);
        break;
    case ZC_FACT_BLOCK:
        marks->block = other;
        zc_append(ctx, text, other == fact->vertex ? " starts a component" : " is connected to ");
        if (other != fact->vertex)
            zc_say_vertex(ctx, text, wording->captions, other);
        break;
    default:
        zc_append(ctx, text, " is connected to a terminal");
        marks->badge[0] = '*';
    }
}

// A counter's sum is of the operands that hold, which is a degree only if they are plain items.
static bool sums_chosen_items(const zc_wording *wording, zc_formula formula) {
    return !zc_is_negated(zc_node_of(wording->formulas, formula)->operands[0]);
}

static void say_of_formula(zc_context *ctx, zc_string *text, const zc_wording *wording,
                           const zc_fact *fact, zc_fact_marks *marks) {
    char amount[sizeof marks->badge - 1];
    const bool range = fact->kind == ZC_FACT_NEEDS && fact->most != fact->value;
    snprintf(amount, sizeof amount, range ? "%" PRId64 "–%" PRId64 : "%" PRId64, fact->value,
             fact->most);
    const uint32_t vertex = zc_bounded_vertex(wording, fact->formula);
    const bool needs = fact->kind == ZC_FACT_NEEDS;
    if (vertex != ZC_NONE &&
        (needs || fact->kind == ZC_FACT_CHOSEN ||
         (fact->kind == ZC_FACT_SUM && sums_chosen_items(wording, fact->formula)))) {
        marks->vertex = vertex;
        snprintf(marks->badge, sizeof marks->badge, "%s%s", needs ? "+" : "", amount);
    }
    zc_say_formula(ctx, text, wording, fact->formula);
    if (fact->kind == ZC_FACT_CLOSED)
        zc_append(ctx, text, ": complete");
    else if (fact->kind == ZC_FACT_HOLDS)
        zc_append(ctx, text, ": holds, whatever follows");
    else if (fact->kind == ZC_FACT_FAILS)
        zc_append(ctx, text, ": fails, or no longer matters");
    else if (fact->kind == ZC_FACT_SUM)
        zc_append_format(ctx, text, ": the sum is %s so far", amount);
    else
        zc_append_format(ctx, text, needs ? ": choose %s here" : ": %s chosen so far", amount);
}

zc_fact_marks zc_say_fact(zc_context *ctx, zc_string *text, const zc_wording *wording,
                          const zc_fact *fact) {
    zc_fact_marks marks = {ZC_NONE, ZC_NONE, ZC_NONE, ""};
    if (fact->vertex != ZC_NONE)
        say_of_vertex(ctx, text, wording, fact, &marks);
    else if (fact->kind == ZC_FACT_FINISHED)
        zc_append_format(ctx, text, "%" PRId64 " finished component%s", fact->value,
                         zc_plural((uint64_t)fact->value));
    else if (fact->kind == ZC_FACT_WRAPPED_NODE)
        zc_append_format(ctx, text, "the guiding diagram is at its node %" PRId64, fact->value);
    else if (fact->kind == ZC_FACT_COST)
        zc_append_format(ctx, text, "at least %" PRId64 " of the budget is spent", fact->value);
    else
        say_of_formula(ctx, text, wording, fact, &marks);
    return marks;
}
