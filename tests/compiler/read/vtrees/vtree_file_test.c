#include "tests/compiler/read/reading.h"

#include "compiler/read/vtrees/vtree_file.h"

static void describe_vnode(const zc_vtree *vtree, uint32_t vnode, FILE *out) {
    if (zc_is_leaf(vtree, vnode)) {
        fprintf(out, "%u", vtree->vnodes[vnode].item);
        return;
    }
    fputc('(', out);
    describe_vnode(vtree, vtree->vnodes[vnode].left, out);
    fputc(' ', out);
    describe_vnode(vtree, vtree->vnodes[vnode].right, out);
    fputc(')', out);
}

static void describe_vtree(zc_context *ctx, const zc_text *text, FILE *out) {
    cr_expect_not(zc_is_decomposition(text));
    zc_vtree *vtree = zc_parse_vtree(ctx, text);
    if (vtree->item_count)
        describe_vnode(vtree, zc_vtree_root(vtree), out);
    zc_vtree_free(ctx, vtree);
}

Test(vtree_file, the_tree_is_kept_as_given) {
    const reading readings[] = {
        {"c ids\nvtree 5\nL 4 2\nL 0 3\nL 2 1\nI 1 0 2\nI 3 1 4\n", "((2 0) 1)"},
        {"vtree 1\nL 70 1", "0"},
        {"vtree 0", ""},
    };
    check_readings(describe_vtree, "t", readings, ZC_LENGTH(readings));
}

Test(vtree_file, faults_are_reported_with_their_line) {
    const reading readings[] = {
        {"L 0 1", "error: t:1: expected 'vtree'*"},
        {"vtree 3\nL 0 1", "error: t:1: the header announces 3 vnodes, but the file has 1"},
        {"vtree 2\nL 0 1\nL 0 2", "error: t:3: vnode 0 is already defined on line 2"},
        {"vtree 2\nL 0 1\nI 1 0 1", "error: t:3: vnode 1 is not defined above its parent"},
        {"vtree 2\nL 0 1\nI 1 0 0", "error: t:3: vnode 0 is a child twice"},
        {"vtree 2\nL 0 1\nL 1 2", "error: t:2: vnode 0 has no parent*"},
        {"vtree 3\nL 0 1\nL 2 1\nI 1 0 2", "error: t:3: variable 1 is already on line 2"},
        {"vtree 1\nL 0 2", "error: t:2: variable 2 is out of range*"},
        {"vtree 1\nL 0 0", "error: t:2: there is no variable 0*"},
        {"vtree 1\nL 0 1 1", "error: t:2: unexpected '1'*"},
        {"vtree 1\nX 0 1", "error: t:2: expected 'L' or 'I'*"},
    };
    check_readings(describe_vtree, "t", readings, ZC_LENGTH(readings));
}
