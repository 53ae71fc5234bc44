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
        [ZC_PRUNED_COMPONENTS] = "the components would be wrong, in number or in kind",
        [ZC_PRUNED_GUESS] = "the two sides disagree on whether an item is chosen",
        [ZC_PRUNED_ABSENT] = "a vertex that must be present would be absent",
        [ZC_PRUNED_UNREACHED] = "a vertex could no longer be reached",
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
                   (rule->joins_touched ||
                    rule->joined_count == primitive->subgraph->graph->vertex_count);
    }
    return false;
}

// Where the path of a pair comes from: one of the pair's two vertices, which a mate array does not
// tell apart.
static void say_terminal(zc_context *ctx, zc_string *text, const zc_wording *wording,
                         const zc_fact *fact, zc_fact_marks *marks) {
    const zc_formula_node *node = zc_node_of(wording->formulas, fact->formula);
    const bool several = node->kind == ZC_PATHS && node->count > 2;
    if (node->kind == ZC_WAYPOINTS) {
        zc_append_format(ctx, text, " is linked to waypoint %" PRId64, fact->value + 1);
        snprintf(marks->badge, sizeof marks->badge, "via %" PRId64, fact->value + 1);
        return;
    }
    zc_append(ctx, text, " is linked to an end of ");
    if (several)
        zc_append_format(ctx, text, "path %" PRId64, fact->value + 1);
    else
        zc_append(ctx, text, "the path");
    snprintf(marks->badge, sizeof marks->badge, several ? "end %" PRId64 : "end", fact->value + 1);
}

// Those that end with another vertex.
static const char *words_before_other(zc_fact_kind kind) {
    static const char *const WORDS[] = {[ZC_FACT_MATE] = " has the mate ",
                                        [ZC_FACT_BLOCK] = " is connected to ",
                                        [ZC_FACT_APART] = " must stay apart from ",
                                        [ZC_FACT_TOGETHER] = " must yet be connected to ",
                                        [ZC_FACT_REACHES] = " reaches "};
    return kind < ZC_LENGTH(WORDS) ? WORDS[kind] : NULL;
}

static void say_of_one_vertex(zc_context *ctx, zc_string *text, const zc_wording *wording,
                              const zc_fact *fact, zc_fact_marks *marks) {
    const char *badge = "";
    if (fact->kind == ZC_FACT_UNTOUCHED) {
        zc_append(ctx, text, " has no edge yet");
        badge = "0";
    } else if (fact->kind == ZC_FACT_ABSENT) {
        zc_append(ctx, text, wording->edge_of ? " is absent" : " is not chosen");
    } else if (fact->kind == ZC_FACT_PASSED) {
        zc_append(ctx, text, " takes no more edges");
        badge = "full";
    } else if (fact->kind == ZC_FACT_BLOCK) {
        zc_append(ctx, text, " starts a component");
    } else if (fact->kind == ZC_FACT_WEIGHS) {
        zc_append_format(ctx, text, " is in a component that weighs %" PRId64, fact->value);
    } else if (fact->kind == ZC_FACT_AWAITED) {
        zc_append_format(ctx, text, " leads to waiting target %" PRId64, fact->value);
    } else {
        zc_append(ctx, text,
                  fact->kind == ZC_FACT_REACHED ? " is reached" : " is connected to a terminal");
        badge = "*";
    }
    snprintf(marks->badge, sizeof marks->badge, "%s", badge);
}

// The picture shows only the vertices of the program's graph.
static uint32_t if_shown(const zc_wording *wording, uint32_t vertex) {
    const zc_graph *graph = wording->captions->universe->graph;
    return graph && vertex < graph->vertex_count ? vertex : ZC_NONE;
}

static void say_of_vertex(zc_context *ctx, zc_string *text, const zc_wording *wording,
                          const zc_fact *fact, zc_fact_marks *marks) {
    const zc_subgraph *subgraph = zc_node_of(wording->formulas, fact->formula)->subgraph;
    const uint32_t other = (uint32_t)fact->value;
    marks->vertex = if_shown(wording, fact->vertex);
    marks->mate = fact->kind == ZC_FACT_MATE ? if_shown(wording, other) : ZC_NONE;
    marks->block = fact->kind == ZC_FACT_BLOCK ? if_shown(wording, other) : ZC_NONE;
    if (subgraph != wording->subgraph)
        zc_append_format(ctx, text, "in g%u, ", subgraph->number + 1);
    zc_say_vertex(ctx, text, wording->captions, subgraph, fact->vertex);
    if (fact->kind == ZC_FACT_TERMINAL) {
        say_terminal(ctx, text, wording, fact, marks);
    } else if (words_before_other(fact->kind) && other != fact->vertex) {
        zc_append(ctx, text, words_before_other(fact->kind));
        zc_say_vertex(ctx, text, wording->captions, subgraph, other);
    } else {
        say_of_one_vertex(ctx, text, wording, fact, marks);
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
    else if (fact->kind == ZC_FACT_PASSING)
        zc_append_format(ctx, text, "%" PRId64 " of the finished components passed the test",
                         fact->value);
    else if (fact->kind == ZC_FACT_ITEM)
        zc_say_formula(ctx, text, wording, fact->formula ^ !fact->value);
    else if (fact->kind == ZC_FACT_WRAPPED_NODE)
        zc_append_format(ctx, text, "the guiding diagram is at its node %" PRId64, fact->value);
    else if (fact->kind == ZC_FACT_COST)
        zc_append_format(ctx, text, "at least %" PRId64 " of the budget is spent", fact->value);
    else
        say_of_formula(ctx, text, wording, fact, &marks);
    return marks;
}
