// Evaluates expressions by walking them. Local names live in frames on the value stack, and a list
// is gathered above the frames before it is copied into the arena.
#include "compiler/builtins/builtins.h"

#include <string.h>

void zc_open_frame(zc_expander *ex, uint32_t size) {
    ex->frame = ex->stack.count;
    ZC_RESERVE(ex->ctx, ex->stack, ex->frame + size);
    ex->stack.count += size;
}

void zc_bind(zc_expander *ex, const zc_expression *pattern, zc_value value) {
    if (pattern->kind == ZC_SYNTAX_NAME && pattern->binding) {
        pattern->binding->value = value;
        pattern->binding->is_ready = true;
        return;
    }
    if (pattern->kind == ZC_SYNTAX_NAME) {
        ex->stack.data[ex->frame + pattern->slot] = value;
        return;
    }
    bool is_edge = zc_is_edge(value);
    bool has_parts = is_edge || zc_is_list(value) || value.kind == ZC_VALUE_TUPLE;
    ex->place = pattern->place;
    if (!has_parts || (is_edge ? 2 : zc_walk_length(ex, value)) != pattern->count)
        ZC_FAULT(ex, NULL, "cannot split %s into %u parts", zc_show_value(ex, value),
                 pattern->count);
    for (uint32_t i = 0; i < pattern->count; i++)
        zc_bind(ex, &pattern->parts[i],
                is_edge ? zc_edge_end(value, (int)i) : zc_entry(ex, value, i));
}

static void push_parts(zc_expander *ex, const zc_expression *expression) {
    for (uint32_t i = 0; i < expression->count; i++)
        zc_push_value(ex, zc_evaluate(ex, &expression->parts[i]));
    ex->place = expression->place;
}

static zc_value evaluate_sequence(zc_expander *ex, const zc_expression *expression) {
    size_t base = ex->stack.count;
    push_parts(ex, expression);
    zc_value value = zc_pop_list(ex, base);
    value.kind = expression->kind == ZC_SYNTAX_TUPLE ? ZC_VALUE_TUPLE : ZC_VALUE_LIST;
    return value;
}

static ZC_APART zc_value run_builtin(zc_expander *ex, const zc_expression *expression,
                                     size_t base) {
    const zc_builtin *builtin = expression->binding->builtin;
    zc_call call = {.expression = expression, .count = expression->count};
    if (builtin->form == ZC_GATHERS && call.count != 1) {
        call.arguments[0] = zc_pop_list(ex, base);
        call.count = 1;
    } else if (call.count) {
        memcpy(call.arguments, ex->stack.data + base, call.count * sizeof(zc_value));
    }
    ex->stack.count = base;
    return builtin->run(ex, &call);
}

// A comprehension that goes through components must know what is done with its entries.
static void push_arguments(zc_expander *ex, const zc_expression *call) {
    if (call->count != 1 || call->parts->kind != ZC_SYNTAX_COMPREHENSION) {
        push_parts(ex, call);
        return;
    }
    zc_enter_expression(ex, call->parts->place);
    zc_quantifier quantifier = zc_quantifier_of(call->binding->builtin);
    zc_push_value(ex, zc_evaluate_comprehension(ex, call->parts, quantifier));
    ex->depth--;
    ex->place = call->place;
}

static ZC_APART zc_value evaluate_call(zc_expander *ex, const zc_expression *call) {
    const zc_binding *function = call->binding;
    size_t base = ex->stack.count;
    push_arguments(ex, call);
    if (function->builtin)
        return run_builtin(ex, call, base);
    if (!function->is_ready)
        zc_abandon(ex);
    if (ex->calls.count == ZC_RECURSION_LIMIT)
        zc_past_limit(ex, "'%s' recurses deeper than the limit of %d calls", function->name,
                      ZC_RECURSION_LIMIT);
    size_t outer_frame = ex->frame;
    ZC_PUSH(ex->ctx, ex->calls, call);
    zc_open_frame(ex, function->frame_size);
    for (uint32_t i = 0; i < call->count; i++)
        zc_bind(ex, &function->parameters.parts[i], ex->stack.data[base + i]);
    zc_value result = zc_evaluate(ex, &function->body);
    ex->calls.count--;
    ex->frame = outer_frame;
    ex->stack.count = base;
    return result;
}

static zc_value evaluate_name(zc_expander *ex, const zc_expression *name) {
    const zc_binding *binding = name->binding;
    if (!binding)
        return ex->stack.data[ex->frame + name->slot];
    ex->place = name->place;
    if (!binding->is_ready)
        zc_abandon(ex);
    return binding->builtin ? run_builtin(ex, name, ex->stack.count) : binding->value;
}

bool zc_as_boolean(zc_expander *ex, zc_value value) {
    if (zc_is_unknown(value))
        ZC_FAULT(ex, "write 'a implies b' for a constraint that holds only at times",
                 "the condition of 'if' must be known, but depends on which items are chosen");
    if (value.kind != ZC_VALUE_TRUTH)
        zc_expected(ex, "true or false", value, NULL);
    return value.formula == ZC_TRUE;
}

static zc_value evaluate_choice(zc_expander *ex, const zc_expression *choice) {
    uint32_t i = 0;
    while (i + 1 < choice->count && !zc_as_boolean(ex, zc_evaluate(ex, &choice->parts[i])))
        i += 2;
    return zc_evaluate(ex, &choice->parts[ZC_MIN(i + 1, choice->count - 1)]);
}

void zc_enter_expression(zc_expander *ex, zc_place place) {
    if (++ex->depth <= ZC_EVALUATION_LIMIT)
        return;
    ex->place = place;
    zc_past_limit(ex, "this recursion nests expressions deeper than the limit of %d",
                  ZC_EVALUATION_LIMIT);
}

static ZC_APART zc_value evaluate_ends(zc_expander *ex, const zc_expression *expression) {
    bool is_range = expression->kind == ZC_SYNTAX_RANGE;
    zc_value ends[2];
    for (int i = 0; i < 2; i++) {
        ends[i] = zc_evaluate(ex, &expression->parts[i]);
        if (expression->parts[1].joiner == ZC_ARC_TO && ends[i].kind == ZC_VALUE_TRUTH)
            zc_expected(ex, "a vertex", ends[i], "'->' makes an arc; did you mean 'implies'?");
        if (!is_range)
            zc_check_vertex_name(ex, ends[i]);
        else if (!zc_is_integer(ends[i] = zc_as_number(ex, ends[i])))
            zc_expected(ex, "an integer", ends[i], "round it with floor(...) or ceil(...)");
    }
    zc_value value = zc_sequence_of(ex, is_range ? ZC_VALUE_RANGE : ZC_VALUE_PAIR, ends, 2);
    value.is_arc = expression->parts[1].joiner == ZC_ARC_TO;
    return value;
}

static zc_value evaluate_compound(zc_expander *ex, const zc_expression *expression) {
    switch (expression->kind) {
    case ZC_SYNTAX_TUPLE:
    case ZC_SYNTAX_LIST:
        return evaluate_sequence(ex, expression);
    case ZC_SYNTAX_COMPREHENSION:
        return zc_evaluate_comprehension(ex, expression, ZC_NO_QUANTIFIER);
    case ZC_SYNTAX_CALL: {
        const zc_builtin *builtin = expression->binding->builtin;
        if (builtin && builtin->form == ZC_RECALLED)
            return zc_recall(ex, expression, evaluate_call);
        return evaluate_call(ex, expression);
    }
    case ZC_SYNTAX_INDEX:
        return zc_evaluate_index(ex, expression);
    case ZC_SYNTAX_FIELD: {
        zc_value owner = zc_evaluate(ex, expression->parts);
        ex->place = expression->place;
        return zc_access_field(ex, owner, expression->field);
    }
    case ZC_SYNTAX_IF:
        return evaluate_choice(ex, expression);
    case ZC_SYNTAX_NOT:
        return zc_negation(ex, zc_evaluate(ex, expression->parts));
    case ZC_SYNTAX_MINUS:
        return zc_scaled(ex, zc_evaluate(ex, expression->parts), zc_integer_value(-1));
    case ZC_SYNTAX_COMPARISON:
        return zc_evaluate_comparison(ex, expression);
    case ZC_SYNTAX_EDGE:
    case ZC_SYNTAX_RANGE:
        return evaluate_ends(ex, expression);
    case ZC_SYNTAX_SUM:
        return zc_evaluate_sum(ex, expression);
    case ZC_SYNTAX_PRODUCT:
        return zc_evaluate_product(ex, expression);
    default:
        return zc_evaluate_logic(ex, expression);
    }
}

zc_value zc_evaluate(zc_expander *ex, const zc_expression *expression) {
    zc_spend(ex, 1);
    zc_enter_expression(ex, expression->place);
    zc_value value = expression->kind == ZC_SYNTAX_NUMBER ? expression->literal
                     : expression->kind == ZC_SYNTAX_NAME ? evaluate_name(ex, expression)
                                                          : evaluate_compound(ex, expression);
    ex->depth--;
    ex->place = expression->place;
    return value;
}
