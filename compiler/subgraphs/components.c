// `for c in components(g)`. The body is worked out once, with `c` as a conditional list of all the
// vertices, and so gives a test for the model to put to each component. A test may speak of nothing
// else, so a body that uses a few other unknowns is split into a case for each of their values.
#include "compiler/expand/expander.h"

#include "runtime/model/rewrite.h"

// Each case is a constraint of its own.
enum { MOST_CASES = 64 };

zc_value zc_enter_component(zc_expander *ex, zc_subgraph_view *view, zc_quantifier quantifier) {
    if (quantifier == ZC_NO_QUANTIFIER)
        ZC_FAULT(ex, "as in count(len(c) > 2 for c in components())",
                 "components can be gone through only inside all, any and count");
    if (ex->subgraphs.entered)
        ZC_FAULT(ex, "a test speaks of one component at a time",
                 "components cannot be gone through within the test of another component");
    if (!view->component.sequence) {
        const zc_subgraph *subgraph = view->subgraph;
        zc_list_draft list = zc_start_list(ex);
        list.is_conditional = true;
        zc_spend(ex, subgraph->graph->vertex_count);
        for (uint32_t v = 0; v < subgraph->graph->vertex_count; v++)
            if (zc_vertex_present(subgraph, v) != ZC_FALSE)
                zc_add_entry(ex, &list, zc_subgraph_vertex_name(ex, view, v),
                             zc_in_component(ex->ctx, ex->program->model.formulas, v));
        view->component = zc_finish_list(ex, &list);
        zc_keep(ex);
    }
    ex->subgraphs.entered = view;
    return view->component;
}

bool zc_is_component(const zc_expander *ex, zc_value value) {
    const zc_subgraph_view *view = ex->subgraphs.entered;
    return view && zc_is_conditional(value) && value.sequence == view->component.sequence;
}

// Finds the formula's cone, and for each place in it whether the node depends on the component.
static const bool *find_dependence(zc_expander *ex, zc_formula formula) {
    const zc_formulas *formulas = ex->program->model.formulas;
    zc_cone *cone = &ex->subgraphs.cone;
    zc_find_cone(ex->ctx, cone, formulas, &formula, 1);
    zc_spend(ex, cone->nodes.count);
    bool *depends = ZC_MAKE(ex, bool, cone->nodes.count);
    for (size_t place = 0; place < cone->nodes.count; place++) {
        const zc_formula_node *node = &formulas->nodes.data[cone->nodes.data[place]];
        depends[place] = node->kind == ZC_IN_COMPONENT;
        for (uint32_t i = 0; zc_is_gate(node) && i < node->count; i++)
            depends[place] |= depends[zc_cone_place(cone, node->operands[i])];
    }
    return depends;
}

void zc_refuse_component(zc_expander *ex, zc_value list) {
    for (uint32_t i = 0; ex->subgraphs.entered && zc_is_conditional(list) && i < list.count; i++) {
        zc_formula condition = zc_possible_entry_of(ex, list, i).condition;
        if (!zc_node_index(condition))
            continue;
        const bool *depends = find_dependence(ex, condition);
        if (depends[zc_cone_place(&ex->subgraphs.cone, condition)])
            ZC_FAULT(ex, zc_advice_on_conditional(ex, ex->subgraphs.entered->component),
                     "a component cannot be used in a subgraph or a graph constraint");
    }
}

static void refuse_other_unknowns(zc_expander *ex, zc_formula formula) {
    zc_cone *cone = &ex->subgraphs.cone;
    if (!zc_counts_components(formula)) {
        zc_find_cone(ex->ctx, cone, ex->program->model.formulas, &formula, 1);
        zc_spend(ex, cone->nodes.count);
    }
    if (zc_counts_components(formula) || cone->items.count || cone->atoms)
        ZC_FAULT(ex, "to test only some vertices, take the components of induced(...)",
                 "only known values can be gathered over a component, but this depends on which "
                 "items are chosen");
}

void zc_check_known_over_component(zc_expander *ex, zc_value value) {
    if (value.kind == ZC_VALUE_TRUTH && zc_is_unknown(value))
        refuse_other_unknowns(ex, value.formula);
    for (uint32_t i = 0; value.kind == ZC_VALUE_TERM && i < value.count; i++)
        refuse_other_unknowns(ex, value.addends[i].operand);
}

// One of the largest parts of a test that do not depend on the component; or all the values of a
// variable, since just one of those holds.
typedef struct other_unknown {
    const zc_declared_variable *variable;
    zc_formula formula; // if there is no variable
} other_unknown;

typedef struct other_unknowns {
    other_unknown list[MOST_CASES];
    uint32_t count, case_count;
} other_unknowns;

static uint32_t case_count_of(other_unknown other) {
    return other.variable ? other.variable->values.count : 2;
}

static void note_other(zc_expander *ex, other_unknowns *others, const bool *depends,
                       zc_formula part) {
    if (depends[zc_cone_place(&ex->subgraphs.cone, part)])
        return;
    other_unknown other = {zc_variable_of_literal(ex, part), ZC_TRUE};
    if (!other.variable)
        other.formula = 2 * zc_node_index(part);
    for (uint32_t i = 0; i < others->count; i++)
        if (others->list[i].variable == other.variable && others->list[i].formula == other.formula)
            return;
    others->case_count *= case_count_of(other);
    if (others->case_count > MOST_CASES || others->count == MOST_CASES)
        ZC_FAULT(ex, "test other unknowns before the 'for' of the components",
                 "this test of a component uses other unknowns, which have more than %d cases",
                 MOST_CASES);
    others->list[others->count++] = other;
}

static other_unknowns find_others(zc_expander *ex, zc_formula test, const bool *depends) {
    const zc_cone *cone = &ex->subgraphs.cone;
    other_unknowns others = {.case_count = 1};
    note_other(ex, &others, depends, test);
    for (size_t place = 0; place < cone->nodes.count; place++) {
        const zc_formula_node *node =
            &ex->program->model.formulas->nodes.data[cone->nodes.data[place]];
        for (uint32_t i = 0; depends[place] && zc_is_gate(node) && i < node->count; i++)
            note_other(ex, &others, depends, node->operands[i]);
    }
    return others;
}

// Where the entries for one `for` go.
typedef struct destination {
    zc_subgraph_view *view;
    zc_quantifier quantifier;
    zc_list_draft *entries;
} destination;

// For all(), the test is that of a component that fails.
static void add_entry(zc_expander *ex, destination to, zc_formula test, zc_formula condition) {
    zc_value entry = zc_component_term(ex, to.view, test);
    if (to.quantifier != ZC_INSIDE_COUNT) {
        zc_formula none = zc_relate(ex, entry, ZC_EQUAL, zc_integer_value(0));
        entry = zc_constraint_value(to.quantifier == ZC_INSIDE_ALL ? none : zc_not(none));
    }
    to.entries->is_conditional |= condition != ZC_TRUE;
    zc_add_entry(ex, to.entries, entry, condition);
}

// Sets the images of the unknown's nodes to one of its cases, and returns when that case holds.
static zc_formula assume(zc_expander *ex, other_unknown other, uint32_t which, zc_formula *images) {
    const zc_cone *cone = &ex->subgraphs.cone;
    zc_formulas *formulas = ex->program->model.formulas;
    if (!other.variable) {
        images[zc_cone_place(cone, other.formula)] = which ? ZC_FALSE : ZC_TRUE;
        return which ? zc_not(other.formula) : other.formula;
    }
    zc_formula taken = zc_chosen(ex->ctx, formulas, other.variable->first + which);
    for (size_t place = 0; place < cone->nodes.count; place++) {
        zc_formula node = 2 * cone->nodes.data[place];
        if (zc_variable_of_literal(ex, node) == other.variable)
            images[place] = node == taken ? ZC_TRUE : ZC_FALSE;
    }
    return taken;
}

static void add_cases(zc_expander *ex, destination to, zc_formula test, zc_formula condition) {
    if (!zc_node_index(test)) {
        add_entry(ex, to, test, condition);
        return;
    }
    zc_formulas *formulas = ex->program->model.formulas;
    const zc_cone *cone = &ex->subgraphs.cone;
    const bool *depends = find_dependence(ex, test);
    other_unknowns others = find_others(ex, test, depends);
    zc_formula *images = ZC_MAKE(ex, zc_formula, cone->nodes.count);
    zc_spend(ex, others.case_count * cone->nodes.count);
    for (uint32_t number = 0; number < others.case_count; number++) {
        for (size_t place = 0; place < cone->nodes.count; place++) {
            uint32_t node = cone->nodes.data[place];
            bool is_rebuilt = depends[place] && zc_is_gate(&formulas->nodes.data[node]);
            images[place] = is_rebuilt ? ZC_NONE : 2 * node;
        }
        zc_formula in_case = condition;
        for (uint32_t i = 0, rest = number; i < others.count; i++) {
            uint32_t cases = case_count_of(others.list[i]);
            in_case = zc_both(ex, in_case, assume(ex, others.list[i], rest % cases, images));
            rest /= cases;
        }
        add_entry(ex, to, zc_rewrite_by_places(ex->ctx, formulas, test, cone, images), in_case);
    }
}

void zc_leave_component(zc_expander *ex, zc_quantifier quantifier, zc_value tests,
                        zc_formula condition, zc_list_draft *entries) {
    const destination to = {ex->subgraphs.entered, quantifier, entries};
    uint32_t count = zc_possible_length(ex, tests);
    zc_formula *sought = ZC_MAKE(ex, zc_formula, count);
    for (uint32_t i = 0; i < count; i++) {
        zc_possible_entry test = zc_possible_entry_of(ex, tests, i);
        if (zc_is_component(ex, test.value))
            ZC_FAULT(ex, "as in count(len(c) > 2 for c in components())",
                     "expected a test of the component, but found the component itself");
        zc_formula passes = zc_as_constraint(ex, test.value);
        sought[i] =
            zc_both(ex, test.condition, quantifier == ZC_INSIDE_ALL ? zc_not(passes) : passes);
    }
    ex->subgraphs.entered = NULL;
    if (quantifier != ZC_INSIDE_COUNT)
        add_cases(ex, to, zc_any(ex->ctx, ex->program->model.formulas, sought, count), condition);
    for (uint32_t i = 0; quantifier == ZC_INSIDE_COUNT && i < count; i++)
        add_cases(ex, to, sought[i], condition);
}
