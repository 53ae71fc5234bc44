// The value of --vtree: the name of a kind, or a file that is known by its content.
#include "driver/problem.h"

#include "compiler/read/vtrees/vtree_file.h"
#include "driver/words.h"
#include "runtime/vtree/restriction.h"

#include <string.h>
#include <unistd.h>

static const char *const kind_words[] = {
    [ZC_VTREE_AUTO] = "auto",         [ZC_VTREE_BRANCH] = "branch", [ZC_VTREE_TREE] = "tree",
    [ZC_VTREE_LINEAR] = "linear",     [ZC_VTREE_BFS] = "bfs",       [ZC_VTREE_INPUT] = "input",
    [ZC_VTREE_BALANCED] = "balanced", [ZC_VTREE_GIVEN] = NULL,
};

const char *zc_vtree_kind_word(zc_vtree_kind kind) {
    return kind == ZC_VTREE_GIVEN ? "given" : kind_words[kind];
}

static bool names_file(const char *choice) {
    for (const char *const *word = kind_words; *word; word++)
        if (strcmp(choice, *word) == 0)
            return false;
    return strpbrk(choice, "./") || strcmp(choice, "-") == 0 || access(choice, F_OK) == 0;
}

static zc_vtree *vtree_of_saved(zc_context *ctx, zc_saved *saved, const char *path,
                                const zc_universe *universe) {
    uint32_t *item_for = ZC_NEW(ctx, uint32_t, saved->universe.item_count);
    char *mismatch = zc_match_items(ctx, universe, "the program", &saved->universe, path, item_for);
    if (mismatch)
        zc_fail(ctx, ZC_BAD_INPUT, "%s", mismatch);
    zc_diagram_rename(saved->diagram, item_for);
    zc_free(ctx, item_for);
    zc_vtree *vtree = zc_vtree_onto(ctx, saved->diagram->vtree, NULL, universe->named_count);
    zc_saved_free(ctx, saved);
    return vtree;
}

typedef struct conversion {
    zc_tree_decomposition decomposition;
    const zc_universe *universe;
    zc_vtree *vtree;
} conversion;

static void convert(zc_context *ctx, void *argument) {
    conversion *work = argument;
    work->vtree = zc_vtree_from_decomposition(ctx, &work->decomposition, work->universe);
}

// A .td file's numbers are the vertices' places or their names. Any reading that decomposes the
// graph will do, and the width is the same.
static zc_vtree *vtree_of_decomposition(zc_context *ctx, const zc_text *text,
                                        const zc_universe *universe) {
    conversion work = {.decomposition = zc_parse_decomposition(ctx, text), .universe = universe};
    zc_failure failure = zc_try(ctx, convert, &work);
    if (failure == ZC_BAD_INPUT &&
        zc_match_decomposition_by_name(ctx, &work.decomposition, universe))
        convert(ctx, &work);
    else if (failure)
        zc_fail_again(ctx);
    return work.vtree;
}

static zc_vtree *vtree_of_text(zc_context *ctx, const zc_text *text, const zc_universe *universe) {
    if (zc_is_decomposition(text)) {
        if (!universe->graph)
            zc_fail(ctx, ZC_BAD_INPUT,
                    "%s is a tree decomposition, but the items are not a graph's", text->name);
        return vtree_of_decomposition(ctx, text, universe);
    }
    zc_vtree *vtree = zc_parse_vtree(ctx, text);
    if (vtree->item_count != universe->named_count)
        zc_fail(ctx, ZC_BAD_INPUT, "%s has %u variables, but the program has %u items", text->name,
                vtree->item_count, universe->named_count);
    return vtree;
}

void zc_take_vtree_option(zc_context *ctx, const char *choice, const zc_universe *universe,
                          zc_compile_options *options) {
    if (!names_file(choice)) {
        options->vtree_kind = zc_choose(ctx, "--vtree, unless a file,", choice, kind_words);
        return;
    }
    options->vtree_kind = ZC_VTREE_GIVEN;
    size_t size = 0;
    char *bytes = zc_load_bytes(ctx, choice, &size);
    if (zc_holds_saved(choice, bytes, size)) {
        zc_saved *saved = zc_zcd_decode(ctx, bytes, size, choice);
        options->vtree = vtree_of_saved(ctx, saved, choice, universe);
    } else {
        zc_text text = zc_text_decode(ctx, choice, bytes, size);
        options->vtree = vtree_of_text(ctx, &text, universe);
        zc_text_free(ctx, &text);
    }
    zc_free(ctx, bytes);
}
