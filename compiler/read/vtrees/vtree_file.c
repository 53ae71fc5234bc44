// A .vtree file is "vtree COUNT", then a line "L ID VARIABLE" or "I ID LEFT RIGHT" for each vnode,
// children before their parent. Each vnode may be a child once, so the vnodes form a forest, and
// with one leaf more than inner vnodes, a tree.
#include "compiler/read/vtrees/vtree_file.h"

#include "compiler/read/text/scan.h"
#include "runtime/base/interner.h"

typedef struct listed_vnode {
    uint32_t id, line;
    uint32_t variable;    // 0 unless a leaf
    uint32_t left, right; // places in the list
    bool has_parent;
} listed_vnode;

typedef struct vtree_file {
    zc_lines lines;
    zc_interner ids; // numbered as the list is
    ZC_ARRAY(listed_vnode) vnodes;
    uint32_t leaf_count;
} vtree_file;

static uint32_t read_child(vtree_file *file, zc_span *rest, const char *what) {
    const zc_lines *lines = &file->lines;
    uint32_t id = zc_expect_natural(lines, rest, what);
    uint32_t child = zc_interner_find(&file->ids, &id, sizeof id);
    if (child >= file->vnodes.count)
        ZC_REJECT(lines, lines->number, "vnode %u is not defined above its parent", id);
    if (file->vnodes.data[child].has_parent)
        ZC_REJECT(lines, lines->number, "vnode %u is a child twice", id);
    file->vnodes.data[child].has_parent = true;
    return child;
}

static void read_vnode(vtree_file *file) {
    const zc_lines *lines = &file->lines;
    zc_span rest = lines->line;
    zc_span tag = zc_next_word(&rest);
    if (!zc_span_is(tag, "L I"))
        ZC_REJECT(lines, lines->number, "expected 'L' or 'I', but found '%s'", ZC_SHOW(tag));
    listed_vnode vnode = {.id = zc_expect_natural(lines, &rest, "a vnode's id"),
                          .line = lines->number};
    uint32_t place = zc_intern(lines->ctx, &file->ids, &vnode.id, sizeof vnode.id);
    if (place < file->vnodes.count)
        ZC_REJECT(lines, lines->number, "vnode %u is already defined on line %u", vnode.id,
                  file->vnodes.data[place].line);
    if (zc_span_is(tag, "L")) {
        vnode.variable = zc_expect_natural(lines, &rest, "a variable");
        if (!vnode.variable)
            ZC_REJECT(lines, lines->number, "there is no variable 0: they are numbered from 1");
        file->leaf_count++;
    } else {
        vnode.left = read_child(file, &rest, "the left child's id");
        vnode.right = read_child(file, &rest, "the right child's id");
    }
    zc_expect_line_end(lines, rest);
    ZC_PUSH(lines->ctx, file->vnodes, vnode);
}

static void read_lines(vtree_file *file) {
    zc_lines *lines = &file->lines;
    zc_span rest = zc_next_dimacs_line(lines) ? lines->line : zc_span_of("");
    if (!zc_span_is(zc_next_word(&rest), "vtree"))
        ZC_REJECT(lines, lines->number, "expected 'vtree' and the number of vnodes, or 's td'");
    uint32_t header_line = lines->number;
    uint32_t announced = zc_expect_natural(lines, &rest, "the number of vnodes");
    zc_expect_line_end(lines, rest);
    while (zc_next_dimacs_line(lines))
        read_vnode(file);
    if (announced != file->vnodes.count)
        ZC_REJECT(lines, header_line, "the header announces %u vnode%s, but the file has %zu",
                  announced, zc_plural(announced), file->vnodes.count);
}

static void check_vnodes(const vtree_file *file) {
    const zc_lines *lines = &file->lines;
    uint32_t *line_of = ZC_NEW(lines->ctx, uint32_t, file->leaf_count + 1); // by variable
    for (size_t i = 0; i < file->vnodes.count; i++) {
        const listed_vnode *vnode = &file->vnodes.data[i];
        if (!vnode->has_parent && i + 1 < file->vnodes.count)
            ZC_REJECT(lines, vnode->line, "vnode %u has no parent, so this is not one tree",
                      vnode->id);
        if (vnode->variable > file->leaf_count)
            ZC_REJECT(lines, vnode->line, "variable %u is out of range: the vtree has only %u",
                      vnode->variable, file->leaf_count);
        if (vnode->variable && line_of[vnode->variable])
            ZC_REJECT(lines, vnode->line, "variable %u is already on line %u", vnode->variable,
                      line_of[vnode->variable]);
        line_of[vnode->variable] = vnode->line;
    }
    zc_free(lines->ctx, line_of);
}

zc_vtree *zc_parse_vtree(zc_context *ctx, const zc_text *text) {
    vtree_file file = {.lines = zc_lines_of(ctx, text)};
    read_lines(&file);
    check_vnodes(&file);

    uint32_t *as_child = ZC_NEW(ctx, uint32_t, file.vnodes.count);
    zc_children *inner = ZC_NEW(ctx, zc_children, file.leaf_count);
    uint32_t inner_count = 0;
    for (size_t i = 0; i < file.vnodes.count; i++) {
        const listed_vnode *vnode = &file.vnodes.data[i];
        as_child[i] = vnode->variable ? vnode->variable - 1 : file.leaf_count + inner_count;
        if (!vnode->variable)
            inner[inner_count++] = (zc_children){as_child[vnode->left], as_child[vnode->right]};
    }
    zc_vtree *vtree = zc_vtree_new(ctx, file.leaf_count, inner);
    zc_free(ctx, inner);
    zc_free(ctx, as_child);
    zc_free(ctx, file.vnodes.data);
    zc_interner_free(ctx, &file.ids);
    return vtree;
}
