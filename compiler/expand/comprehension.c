// Comprehensions. The conditions of the entries that a `for` passes, and each `if` that is unknown,
// together give the condition of an entry of the result.
#include "compiler/expand/expander.h"

#include <string.h>

typedef struct gathering {
    const zc_expression *comprehension;
    zc_quantifier quantifier;
    zc_list_draft list;
    bool is_over_component; // within `for v in c`
} gathering;

// Where the arena stood before an entry was worked out.
typedef struct arena_mark {
    char *next;
    size_t chunks;
    uint64_t keepsakes;
} arena_mark;

// Gives back what was allocated since the mark, unless something may still point to it.
static void rewind_arena(zc_expander *ex, arena_mark mark, size_t first_result) {
    if (ex->arena.next == mark.next || ex->arena.chunks.count != mark.chunks ||
        ex->keepsakes != mark.keepsakes)
        return;
    for (size_t i = first_result; i < ex->stack.count; i++) {
        zc_value_kind kind = ex->stack.data[i].kind;
        if (kind != ZC_VALUE_INTEGER && kind != ZC_VALUE_TRUTH && kind != ZC_VALUE_EDGE)
            return;
    }
    size_t used = (size_t)(ex->arena.next - mark.next);
    ex->arena.next = memset(mark.next, 0, used);
    ex->arena.room += used;
}

static void gather(zc_expander *ex, gathering *job, uint32_t index, zc_formula condition);

static void go_through_list(zc_expander *ex, gathering *job, uint32_t index, zc_formula condition,
                            zc_value list) {
    job->list.is_conditional |= zc_is_conditional(list);
    bool was_over_component = job->is_over_component;
    job->is_over_component |= zc_is_component(ex, list);
    for (uint32_t i = 0, count = zc_possible_length(ex, list); i < count; i++) {
        arena_mark mark = {ex->arena.next, ex->arena.chunks.count, ex->keepsakes};
        size_t first_result = ex->stack.count;
        zc_possible_entry entry = zc_possible_entry_of(ex, list, i);
        zc_bind(ex, &job->comprehension->parts[index].parts[0], entry.value);
        gather(ex, job, index + 1, zc_both(ex, condition, entry.condition));
        rewind_arena(ex, mark, first_result);
    }
    job->is_over_component = was_over_component;
}

// The later clauses run once, for a component that stands for any.
static ZC_APART void go_through_components(zc_expander *ex, gathering *job, uint32_t index,
                                           zc_formula condition, zc_subgraph_view *view) {
    const zc_expression *clauses = job->comprehension->parts;
    zc_bind(ex, &clauses[index].parts[0], zc_enter_component(ex, view, job->quantifier));
    gathering body = {job->comprehension, job->quantifier, zc_start_list(ex), false};
    gather(ex, &body, index + 1, ZC_TRUE);
    zc_value tests = zc_finish_list(ex, &body.list);
    ex->place = clauses[0].place;
    zc_leave_component(ex, job->quantifier, tests, condition, &job->list);
}

static zc_value evaluate_within(zc_expander *ex, const gathering *job, const zc_expression *part) {
    zc_value value = zc_evaluate(ex, part);
    if (job->is_over_component)
        zc_check_known_over_component(ex, value);
    return value;
}

// Adds the entries that the clauses from `index` on give.
static ZC_APART void gather(zc_expander *ex, gathering *job, uint32_t index, zc_formula condition) {
    const zc_expression *comprehension = job->comprehension;
    const zc_expression *clauses = comprehension->parts;
    for (; index < comprehension->count && clauses[index].kind == ZC_SYNTAX_FILTER; index++) {
        zc_value filter = evaluate_within(ex, job, clauses[index].parts);
        if (zc_is_unknown(filter)) {
            job->list.is_conditional = true;
            condition = zc_both(ex, condition, zc_as_constraint(ex, filter));
        } else if (!zc_as_boolean(ex, filter)) {
            return;
        }
    }
    if (index == comprehension->count) {
        zc_value entry = evaluate_within(ex, job, &clauses[0]);
        ex->place = comprehension->place;
        zc_add_entry(ex, &job->list, entry, condition);
        return;
    }
    zc_enter_expression(ex, clauses[index].place);
    zc_value list = zc_evaluate(ex, &clauses[index].parts[1]);
    const zc_counted_components *components = zc_as_component_count(ex, list);
    if (components && components->test == ZC_TRUE)
        go_through_components(ex, job, index, condition, components->view);
    else
        go_through_list(ex, job, index, condition, list);
    ex->depth--;
}

zc_value zc_evaluate_comprehension(zc_expander *ex, const zc_expression *comprehension,
                                   zc_quantifier quantifier) {
    gathering job = {comprehension, quantifier, zc_start_list(ex), false};
    gather(ex, &job, 1, ZC_TRUE);
    return zc_finish_list(ex, &job.list);
}
