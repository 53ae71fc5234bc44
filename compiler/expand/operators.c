// The logical and arithmetic operators. Each takes a whole chain, so a long sum or conjunction is
// built once.
#include "compiler/expand/expander.h"

#include <string.h>

zc_formula zc_as_constraint(zc_expander *ex, zc_value value) {
    if (value.kind == ZC_VALUE_TRUTH)
        return value.formula;
    const char *hint = NULL;
    if (zc_is_unknown(value))
        hint = "compare it with something, as in ... >= 1";
    else if (zc_is_list(value) || zc_is_conditional(value))
        hint = "write all(...) or any(...) around it";
    else if (!zc_is_number(value) && value.kind < ZC_VALUE_GRAPH)
        hint = "write chosen(...) to say that an item is in the set";
    zc_expected(ex, "a constraint", value, hint);
}

zc_value zc_negation(zc_expander *ex, zc_value value) {
    value.formula = zc_not(zc_as_constraint(ex, value));
    value.truth_spelling = 0;
    return value;
}

// Whether a known operand decides a conjunction or a disjunction by itself.
static bool settles(zc_value operand, bool is_conjunction) {
    return !zc_is_unknown(operand) && operand.formula == (is_conjunction ? ZC_FALSE : ZC_TRUE);
}

zc_value zc_pop_junction(zc_expander *ex, size_t base, bool is_conjunction) {
    bool is_settled = false;
    bool has_unknown = false;
    zc_formulas *formulas = ex->program->model.formulas;
    ex->indexes.count = 0;
    for (size_t i = base; i < ex->stack.count; i++) {
        zc_formula operand = zc_as_constraint(ex, ex->stack.data[i]);
        const zc_formula_node *node = zc_node_of(formulas, operand);
        if (node->kind == ZC_ALL && zc_is_negated(operand) != is_conjunction)
            zc_spend(ex, node->count); // it will be flattened
        ZC_PUSH(ex->ctx, ex->indexes, operand);
        is_settled |= settles(ex->stack.data[i], is_conjunction);
        has_unknown |= zc_is_unknown(ex->stack.data[i]);
    }
    ex->stack.count = base;
    if (is_settled || !has_unknown)
        return zc_boolean_value(is_settled != is_conjunction);
    return zc_constraint_value(
        (is_conjunction ? zc_all : zc_any)(ex->ctx, formulas, ex->indexes.data, ex->indexes.count));
}

static zc_value evaluate_iff(zc_expander *ex, const zc_expression *chain) {
    zc_formula result = ZC_TRUE;
    bool has_unknown = false;
    for (uint32_t i = 0; i < chain->count; i++) {
        zc_value next = zc_evaluate(ex, &chain->parts[i]);
        result = zc_iff(ex->ctx, ex->program->model.formulas, result, zc_as_constraint(ex, next));
        has_unknown |= zc_is_unknown(next);
    }
    return has_unknown ? zc_constraint_value(result) : zc_boolean_value(result == ZC_TRUE);
}

// An operand that settles the result guards those after it: they are not evaluated.
zc_value zc_evaluate_logic(zc_expander *ex, const zc_expression *chain) {
    if (chain->kind == ZC_SYNTAX_IFF)
        return evaluate_iff(ex, chain);
    bool is_conjunction = chain->kind == ZC_SYNTAX_AND;
    size_t base = ex->stack.count;
    for (uint32_t i = 0; i < chain->count; i++) {
        zc_value operand = zc_evaluate(ex, &chain->parts[i]);
        zc_as_constraint(ex, operand);
        if (chain->kind == ZC_SYNTAX_IMPLIES && i + 1 < chain->count)
            operand = zc_negation(ex, operand);
        zc_push_value(ex, operand);
        if (settles(operand, is_conjunction))
            break;
    }
    return zc_pop_junction(ex, base, is_conjunction);
}

// As a path, the result is relative to wherever its first part was written.
static zc_value pop_string(zc_expander *ex, size_t base) {
    size_t length = 0;
    for (size_t i = base; i < ex->stack.count; i++)
        length += strlen(ex->stack.data[i].text);
    if (length > ZC_LENGTH_LIMIT)
        zc_past_limit(ex, "this string is longer than the limit of %d bytes", ZC_LENGTH_LIMIT);
    zc_spend(ex, length / sizeof(zc_value));
    zc_value string = ex->stack.data[base];
    char *end = ZC_MAKE(ex, char, length + 1);
    string.text = end;
    for (size_t i = base; i < ex->stack.count; i++)
        end = stpcpy(end, ex->stack.data[i].text);
    ex->stack.count = base;
    return string;
}

// Joins lists, or strings.
static zc_value concatenate(zc_expander *ex, const zc_expression *chain, zc_value first) {
    bool of_strings = first.kind == ZC_VALUE_STRING;
    zc_list_draft joined = zc_start_list(ex);
    for (uint32_t i = 0; i < chain->count; i++) {
        zc_value part = i ? zc_evaluate(ex, &chain->parts[i]) : first;
        if (of_strings)
            part = zc_as_spelled(ex, part);
        if (i && chain->parts[i].joiner == ZC_MINUS)
            ZC_FAULT(
                ex, of_strings ? "an edge is written u -- v" : "write [x for x in a if x not in b]",
                "cannot subtract from %s", of_strings ? "a string" : "a list");
        if (of_strings ? part.kind != ZC_VALUE_STRING
                       : !zc_is_list(part) && !zc_is_conditional(part))
            zc_expected(ex, of_strings ? "a string" : "a list", part,
                        of_strings ? "str(...) makes one" : "write [...] around one entry");
        if (of_strings)
            zc_push_value(ex, part);
        else
            zc_add_entries(ex, &joined, part);
    }
    return of_strings ? pop_string(ex, joined.base) : zc_finish_list(ex, &joined);
}

zc_value zc_evaluate_sum(zc_expander *ex, const zc_expression *chain) {
    zc_value constant = zc_integer_value(0);
    size_t base = ex->addends.count;
    const zc_value first = zc_evaluate(ex, &chain->parts[0]);
    if (zc_is_list(first) || zc_is_conditional(first) || first.kind == ZC_VALUE_STRING)
        return concatenate(ex, chain, first);
    for (uint32_t i = 0; i < chain->count; i++) {
        zc_value part = i ? zc_evaluate(ex, &chain->parts[i]) : first;
        bool subtracts = i && chain->parts[i].joiner == ZC_MINUS;
        // A truth or a code from a file is text once it meets text.
        if (part.kind == ZC_VALUE_STRING && zc_as_spelled(ex, first).kind == ZC_VALUE_STRING) {
            ex->addends.count = base;
            return concatenate(ex, chain, zc_as_spelled(ex, first));
        }
        if (zc_is_number(part))
            constant = (subtracts ? zc_minus : zc_plus)(ex, constant, part);
        else
            zc_push_scaled(ex, part, zc_integer_value(subtracts ? -1 : 1));
    }
    if (ex->addends.count == base)
        return constant;
    zc_push_addend(ex, ZC_TRUE, constant);
    return zc_pop_sum(ex, base);
}

static zc_value multiply(zc_expander *ex, zc_value a, zc_value b) {
    if (zc_is_unknown(a) && zc_is_unknown(b))
        ZC_FAULT(ex, "a factor must be constant; for two constraints, write 'and'",
                 "a product of two unknowns is not linear");
    if (zc_is_unknown(a) || zc_is_unknown(b))
        return zc_is_unknown(a) ? zc_scaled(ex, a, zc_as_number(ex, b))
                                : zc_scaled(ex, b, zc_as_number(ex, a));
    return zc_times(ex, zc_as_number(ex, a), zc_as_number(ex, b));
}

static zc_value divide(zc_expander *ex, zc_value a, zc_operator joiner, zc_value b) {
    if (zc_is_unknown(b))
        ZC_FAULT(ex, NULL, "division by an unknown is not linear");
    b = zc_as_number(ex, b);
    if (!zc_sign(b))
        ZC_FAULT(ex, NULL, "division by zero");
    if (!zc_is_unknown(a))
        return (joiner == ZC_MODULO ? zc_remainder : zc_quotient)(ex, zc_as_number(ex, a), b);
    return joiner == ZC_MODULO ? zc_term_remainder(ex, a, b)
                               : zc_scaled(ex, a, zc_quotient(ex, zc_integer_value(1), b));
}

zc_value zc_evaluate_product(zc_expander *ex, const zc_expression *chain) {
    zc_value result = zc_evaluate(ex, chain->parts);
    for (uint32_t i = 1; i < chain->count; i++) {
        zc_value part = zc_evaluate(ex, &chain->parts[i]);
        zc_operator joiner = chain->parts[i].joiner;
        ex->place.start = chain->parts[0].place.start;
        result = joiner == ZC_TIMES ? multiply(ex, result, part) : divide(ex, result, joiner, part);
    }
    return result;
}
