#include "runtime/diagram/verify.h"
#include "tests/runtime/diagram/subsets.h"

#include <criterion/criterion.h>

// The vtree is ((a b) (c d)). AB is its one node at vnode 2, and holds {a, b} and {b}.
enum { EPS = ZC_EPSILON, A = 2, MAYBE_A, B, MAYBE_B, C, MAYBE_C, D, MAYBE_D, AB, ROOT };
enum { LEFT_VNODE = 2, TOP_VNODE = 6 };

static zc_diagram *with_root(zc_context *ctx, zc_form form, zc_element first, zc_element second) {
    zc_diagram *diagram = zc_diagram_new(ctx, zc_vtree_balanced(ctx, 4), form);
    zc_branch *branch = zc_copy(ctx, &(zc_branch){B, B}, 1, sizeof *branch);
    zc_diagram_add_layer(ctx, diagram, (zc_layer){LEFT_VNODE, .count = 1, .branches = branch});
    zc_layer top = {TOP_VNODE, .count = 1};
    top.starts = zc_copy(ctx, (uint32_t[]){0, second.prime ? 2 : 1}, 2, sizeof(uint32_t));
    top.elements = zc_copy(ctx, (zc_element[]){first, second}, 2, sizeof(zc_element));
    diagram->root = zc_diagram_add_layer(ctx, diagram, top);
    return diagram;
}

static void expect_fault(zc_context *ctx, const zc_diagram *diagram, const char *expected) {
    const char *fault = zc_verify(ctx, diagram);
    cr_assert(expected ? fault && strstr(fault, expected) : !fault, "expected '%s', got '%s'",
              expected ? expected : "", fault ? fault : "");
}

Test(verify, each_fault_in_a_node_is_named) {
    static const struct {
        zc_form form;
        zc_element first, second;
        const char *fault;
    } cases[] = {
        {ZC_FORM_ZSDD, {A, C}, {AB, D}, NULL},
        {ZC_FORM_ZSDD, {MAYBE_B, C}, {AB, D}, "primes that share a set"},
        {ZC_FORM_DNNF, {MAYBE_B, C}, {AB, MAYBE_D}, NULL},
        {ZC_FORM_DNNF, {MAYBE_B, MAYBE_C}, {AB, MAYBE_D}, "elements that share a set"},
        {ZC_FORM_ZSDD, {AB, EPS}, {0}, "not trimmed"},
        {ZC_FORM_ZSDD, {A, ZC_BOTTOM}, {AB, D}, "empty prime or sub"},
        {ZC_FORM_ZSDD, {C, D}, {AB, D}, "does not respect the vtree"},
        {ZC_FORM_ZSDD, {A, B}, {AB, D}, "does not respect the vtree"},
        {ZC_FORM_ZSDD, {A, ROOT}, {AB, D}, "does not respect the vtree"},
        {ZC_FORM_ZSDD, {A, 1000}, {AB, D}, "does not respect the vtree"},
        {ZC_FORM_ZSDD, {AB, D}, {A, C}, "out of order"},
        {ZC_FORM_DNNF, {AB, D}, {AB, D}, "repeat"},
        {ZC_FORM_ZSDD, {A, C}, {B, D}, "cannot be reached"},
    };
    zc_context *ctx = zc_context_new(NULL);
    for (size_t i = 0; i < ZC_LENGTH(cases); i++)
        expect_fault(ctx, with_root(ctx, cases[i].form, cases[i].first, cases[i].second),
                     cases[i].fault);
    zc_context_free(ctx);
}

Test(verify, each_fault_in_the_layers_is_named) {
    zc_context *ctx = zc_context_new(NULL);
    zc_diagram *sound = with_root(ctx, ZC_FORM_ZSDD, (zc_element){A, D}, (zc_element){AB, D});
    expect_fault(ctx, sound, NULL);
    zc_diagram *broken = zc_diagram_copy(ctx, sound);
    broken->canonical = true;
    expect_fault(ctx, broken, "not compressed");
    broken->root = broken->node_end;
    expect_fault(ctx, broken, "out of range");
    broken->layers.data[1].vnode = LEFT_VNODE;
    expect_fault(ctx, broken, "out of order");
    broken->layers.data[0].vnode = TOP_VNODE;
    expect_fault(ctx, broken, "wrong kind");
    broken->layers.data[0].vnode = 0;
    expect_fault(ctx, broken, "not at an inner vnode");

    zc_layer *top = &sound->layers.data[1];
    top->starts = (uint32_t[]){0, 1, 2};
    top->elements[0] = top->elements[1];
    top->count++;
    sound->node_end++;
    expect_fault(ctx, sound, "repeats an earlier node");
    zc_context_free(ctx);
}

static bool has_overlapping_primes(const zc_diagram *diagram, const zc_layer *layer) {
    for (uint32_t i = 0; i < layer->count; i++) {
        for (uint32_t set = 0; set < 1U << diagram->vtree->item_count; set++) {
            unsigned holders = 0;
            for (uint32_t k = layer->starts[i]; k < layer->starts[i + 1]; k++)
                holders += subsets_ways(diagram, layer->elements[k].prime, set);
            if (holders > 1)
                return true;
        }
    }
    return false;
}

// A d-DNNF is passed off as a ZSDD, which some are.
Test(verify, overlapping_primes_are_found_exactly_when_there_are_any) {
    enum { ITEMS = 6 };
    zc_context *ctx = zc_context_new(NULL);
    zc_random random = {1};
    unsigned outcomes[2] = {0};
    for (uint32_t round = 0; round < 400; round++) {
        subsets family = subsets_random(&random, ITEMS);
        // Without item 0 there is seldom a node at the one vnode where a ZSDD needs branches.
        for (uint32_t set = 1; set < SUBSET_COUNT; set += 2)
            family.has[set] = false;
        zc_vtree *vtree = subsets_left_linear(ctx, ITEMS);
        zc_diagram *diagram = subsets_diagram(ctx, &random, vtree, &family, AS_DNNF);
        diagram->form = ZC_FORM_ZSDD;
        if (zc_verify_shape(ctx, diagram))
            continue;
        bool overlaps = false;
        for (size_t i = 0; i < diagram->layers.count; i++)
            overlaps |= has_overlapping_primes(diagram, &diagram->layers.data[i]);
        expect_fault(ctx, diagram, overlaps ? "primes that share a set" : NULL);
        outcomes[overlaps]++;
    }
    cr_assert(outcomes[false] > 10 && outcomes[true] > 10, "%u, %u", outcomes[0], outcomes[1]);
    zc_context_free(ctx);
}
