// Each export is read back here by the meaning that its own tool gives it.
#include "compiler/read/text/text.h"
#include "compiler/read/vtrees/vtree_file.h"
#include "present/export/export.h"
#include "runtime/diagram/apply/apply.h"
#include "runtime/vtree/restriction.h"
#include "tests/runtime/diagram/subsets.h"

#include <criterion/criterion.h>

enum { MOST_IDS = 4096 };

typedef struct example {
    zc_diagram *diagram;
    uint32_t named_count;
    subsets named_sets;
} example;

static example random_example(zc_context *ctx, zc_random *random, uint32_t round) {
    uint32_t item_count = round % (SUBSET_ITEMS + 1);
    subsets family = subsets_random(random, item_count);
    zc_vtree *vtree = subsets_vtree(ctx, random, item_count);
    example made = {.named_count = item_count - (round % 4 == 0 ? item_count / 3 : 0)};
    made.diagram =
        subsets_diagram(ctx, random, vtree, &family, zc_random_below(random, STYLE_COUNT));
    for (uint32_t set = 0; set < SUBSET_COUNT; set++)
        made.named_sets.has[set % (1U << made.named_count)] |= family.has[set];
    return made;
}

static char *exported(zc_context *ctx, const example *given, zc_export_format format) {
    enum { ROOM = 1 << 16 };
    char *text = ZC_NEW(ctx, char, ROOM);
    size_t used = zc_memory_used(ctx);
    FILE *stream = fmemopen(text, ROOM, "w");
    zc_export(ctx, given->diagram, given->named_count, format, stream);
    cr_assert_eq(fclose(stream), 0);
    cr_assert_eq(zc_memory_used(ctx), used);
    return text;
}

static long next_number(char **text) {
    return strtol(*text, text, 10);
}

static char next_letter(char **text) {
    *text += strspn(*text, " \n");
    return *(*text)++;
}

// Adds each union of a set of `a` and a set of `b`.
static void add_join(subsets *sum, const subsets *a, const subsets *b) {
    for (uint32_t first = 0; first < SUBSET_COUNT; first++)
        for (uint32_t second = 0; a->has[first] && second < SUBSET_COUNT; second++)
            sum->has[first | second] |= b->has[second];
}

static void read_zsdd_node(char **text, char kind, subsets *node, const subsets *nodes) {
    node->has[0] = kind == 'E';
    if (kind == 'E' || kind == 'F')
        return;
    next_number(text);
    long value = next_number(text);
    if (kind == 'L') {
        node->has[0] = value < 0;
        node->has[1 << (labs(value) - 1)] = true;
        return;
    }
    for (long i = 0; i < value; i++) {
        const subsets *prime = &nodes[next_number(text)];
        add_join(node, prime, &nodes[next_number(text)]);
    }
}

// Here a family is the models of a function, among all subsets of SUBSET_ITEMS items.
static void read_sdd_node(char **text, char kind, subsets *node, const subsets *nodes) {
    memset(node, kind == 'T', sizeof *node);
    if (kind == 'T' || kind == 'F')
        return;
    next_number(text);
    long value = next_number(text);
    if (kind == 'L') {
        for (uint32_t set = 0; set < SUBSET_COUNT; set++)
            node->has[set] = (set >> (labs(value) - 1) & 1) == (value > 0);
        return;
    }
    unsigned true_primes[SUBSET_COUNT] = {0};
    for (long i = 0; i < value; i++) {
        const subsets *prime = &nodes[next_number(text)];
        const subsets *sub = &nodes[next_number(text)];
        cr_assert(memchr(prime, true, sizeof *prime) && memchr(prime, false, sizeof *prime));
        for (uint32_t set = 0; set < SUBSET_COUNT; set++) {
            true_primes[set] += prime->has[set];
            node->has[set] |= prime->has[set] && sub->has[set];
        }
    }
    bool is_partition = true;
    for (uint32_t set = 0; set < SUBSET_COUNT; set++)
        is_partition &= true_primes[set] == 1;
    cr_assert(is_partition);
}

// The last node is the root.
static subsets read_nodes(zc_context *ctx, char *text, bool is_sdd) {
    subsets *nodes = ZC_NEW(ctx, subsets, MOST_IDS);
    text = strstr(text, is_sdd ? "\nsdd " : "\nzsdd ") + strlen("\nsdd ");
    long declared = next_number(&text);
    long line_count = 0;
    long id = 0;
    for (char kind = 0; (kind = next_letter(&text)); line_count++) {
        id = next_number(&text);
        cr_assert(id < (is_sdd ? declared : MOST_IDS));
        (is_sdd ? read_sdd_node : read_zsdd_node)(&text, kind, &nodes[id], nodes);
        // Each function has one node in a canonical SDD.
        for (long other = 0; is_sdd && other < id; other++)
            if (memcmp(&nodes[other], &nodes[id], sizeof *nodes) == 0)
                cr_assert_fail("the nodes %ld and %ld are equal", other, id);
    }
    cr_assert(!is_sdd || line_count == declared);
    subsets root = nodes[id];
    zc_free(ctx, nodes);
    return root;
}

static long next_zdd_child(char **text) {
    char letter = next_letter(text);
    if (letter == 'B' || letter == 'T')
        return letter == 'T';
    --*text;
    return next_number(text);
}

static subsets read_zdd(zc_context *ctx, char *text) {
    subsets *nodes = ZC_NEW(ctx, subsets, MOST_IDS);
    nodes[1].has[0] = true;
    long id = 0;
    while (strcmp(text, "\n.\n") != 0 && (id = next_zdd_child(&text)) > 1) {
        subsets item = {0};
        item.has[1 << (next_number(&text) - 1)] = true;
        nodes[id] = nodes[next_zdd_child(&text)];
        add_join(&nodes[id], &item, &nodes[next_zdd_child(&text)]);
    }
    cr_assert_str_eq(text, "\n.\n");
    subsets root = nodes[id];
    zc_free(ctx, nodes);
    return root;
}

Test(export, every_format_holds_the_family) {
    zc_random random = {1};
    for (uint32_t round = 0; round < 180; round++) {
        zc_context *ctx = zc_context_new(NULL);
        example given = random_example(ctx, &random, round);
        subsets read = read_nodes(ctx, exported(ctx, &given, ZC_EXPORT_ZSDD), false);
        cr_assert_arr_eq(&read, &given.named_sets, sizeof read);
        read = read_nodes(ctx, exported(ctx, &given, ZC_EXPORT_SDD), true);
        cr_assert_arr_eq(&read, &given.named_sets, (size_t)1 << given.named_count);

        zc_vtree *vtree = zc_vtree_onto(ctx, given.diagram->vtree, NULL, given.named_count);
        if (zc_vtree_is_linear(vtree)) {
            read = read_zdd(ctx, exported(ctx, &given, ZC_EXPORT_ZDD));
            cr_assert_arr_eq(&read, &given.named_sets, sizeof read);
        }
        if (given.named_count > 0) {
            char *bytes = exported(ctx, &given, ZC_EXPORT_VTREE);
            zc_text text = zc_text_decode(ctx, "a.vtree", bytes, strlen(bytes));
            cr_assert(zc_vtree_equal(zc_parse_vtree(ctx, &text), vtree));
        }
        zc_context_free(ctx);
    }
}

Test(export, vnodes_are_numbered_from_left_to_right) {
    zc_context *ctx = zc_context_new(NULL);
    example given = {subsets_all(ctx, subsets_left_linear(ctx, 3)), .named_count = 3};
    cr_assert_str_eq(strchr(exported(ctx, &given, ZC_EXPORT_VTREE), '\n') + 1,
                     "vtree 5\nL 0 1\nL 2 2\nI 1 0 2\nL 4 3\nI 3 1 4\n");
    cr_assert_str_eq(strchr(exported(ctx, &given, ZC_EXPORT_ZSDD), '\n') + 1,
                     "zsdd 2\nE 1\nF 0\nL 3 0 -1\nL 5 2 -2\nL 7 4 -3\nD 8 1 1 3 5\nD 9 3 1 8 7\n");
    zc_context_free(ctx);
}

static void export_balanced_as_zdd(zc_context *ctx, void *unused) {
    (void)unused;
    zc_export(ctx, subsets_all(ctx, zc_vtree_balanced(ctx, 4)), 4, ZC_EXPORT_ZDD, stdout);
}

Test(export, a_zdd_needs_a_right_linear_vtree) {
    zc_context *ctx = zc_context_new(NULL);
    cr_assert_eq(zc_try(ctx, export_balanced_as_zdd, NULL), ZC_BAD_INPUT);
    cr_assert_not_null(strstr(zc_failure_message(ctx), "--vtree linear"));
    zc_context_free(ctx);
}
