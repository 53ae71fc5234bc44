// Reads a .zcd file. The checksum catches accidents. A file that passes it is still not trusted:
// each number is checked as it is read, and the diagram then goes through the verifier.
#include "runtime/diagram/reduce.h"
#include "runtime/diagram/verify.h"
#include "runtime/diagram/zcd/zcd.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#define XXH_INLINE_ALL
#include <xxhash.h>

enum { READ_BYTES = 1 << 16 };

static zc_vtree *read_vtree(zc_context *ctx, zc_zcd_input *input, uint32_t item_count) {
    zc_check_node_room(ctx, 2 + 2 * (uint64_t)item_count);
    zc_children *joins = ZC_NEW(ctx, zc_children, item_count);
    uint32_t *subtrees = ZC_NEW(ctx, uint32_t, item_count); // a stack of those with no parent yet
    bool *is_placed = ZC_NEW(ctx, bool, item_count);
    uint32_t join_count = 0;
    uint32_t depth = 0;
    for (uint32_t v = 0; v + 1 < 2 * item_count; v++) {
        uint32_t variable = (uint32_t)zc_zcd_number(ctx, input, item_count + 1);
        if (variable ? is_placed[variable - 1] : depth < 2)
            zc_zcd_reject(ctx, input, "its vtree is not a tree of its items");
        if (variable) {
            is_placed[variable - 1] = true;
            subtrees[depth++] = variable - 1;
        } else {
            depth--;
            joins[join_count] = (zc_children){subtrees[depth - 1], subtrees[depth]};
            subtrees[depth - 1] = item_count + join_count++;
        }
    }
    zc_vtree *vtree = zc_vtree_new(ctx, item_count, joins);
    zc_free(ctx, joins);
    zc_free(ctx, subtrees);
    zc_free(ctx, is_placed);
    return vtree;
}

// One of the nodes read so far.
static zc_node read_node(zc_context *ctx, zc_zcd_input *input, const zc_diagram *diagram) {
    uint64_t code = zc_zcd_number(ctx, input, 2 * (uint64_t)diagram->node_end);
    zc_node node = (zc_node)(code % 2 ? diagram->node_end - 1 - code / 2 : code / 2);
    if (zc_is_decision(diagram, node) != code % 2)
        zc_zcd_reject(ctx, input, "it refers to a node that does not exist");
    return node;
}

static void read_starts(zc_context *ctx, zc_zcd_input *input, zc_layer *layer) {
    layer->starts = ZC_NEW(ctx, uint32_t, (size_t)layer->count + 1);
    for (uint32_t i = 0; i < layer->count; i++)
        layer->starts[i + 1] =
            layer->starts[i] + (uint32_t)zc_zcd_number(ctx, input, ZC_NONE - layer->starts[i]);
    zc_zcd_expect(ctx, input, layer->starts[layer->count]);
    layer->elements = ZC_NEW_UNSET(ctx, zc_element, layer->starts[layer->count]);
}

static void read_layer(zc_context *ctx, zc_zcd_input *input, zc_diagram *diagram) {
    zc_layer layer = {0};
    layer.vnode = (uint32_t)zc_zcd_number(ctx, input, diagram->vtree->vnode_count);
    layer.count = zc_zcd_count(ctx, input);
    if (zc_zcd_number(ctx, input, 2))
        layer.branches = ZC_NEW_UNSET(ctx, zc_branch, layer.count);
    else
        read_starts(ctx, input, &layer);
    size_t count = 0;
    zc_node *children = zc_layer_children(&layer, &count);
    for (size_t i = 0; i < count; i++)
        children[i] = read_node(ctx, input, diagram);
    zc_diagram_add_layer(ctx, diagram, layer);
}

static zc_diagram *read_diagram(zc_context *ctx, zc_zcd_input *input, uint32_t item_count) {
    zc_vtree *vtree = read_vtree(ctx, input, item_count);
    zc_form form = (zc_form)zc_zcd_number(ctx, input, ZC_FORM_DNNF + 1);
    zc_diagram *diagram = zc_diagram_new(ctx, vtree, form);
    zc_vtree_free(ctx, vtree);
    diagram->canonical = zc_zcd_number(ctx, input, 2);
    uint32_t layer_count = zc_zcd_count(ctx, input);
    zc_begin_stage(ctx, "loading the diagram", layer_count);
    for (uint32_t i = 0; i < layer_count; i++) {
        zc_advance(ctx, i, 0);
        read_layer(ctx, input, diagram);
    }
    diagram->root = read_node(ctx, input, diagram);
    return diagram;
}

bool zc_zcd_recognise(const void *bytes, size_t size) {
    // The rest of the magic shows damage from a transfer as text, which deserves its own message.
    return size >= 4 && memcmp(bytes, ZC_ZCD_MAGIC, 4) == 0;
}

// Checks the magic, the version and the checksum, and returns what lies between them.
static zc_zcd_input unwrap(zc_context *ctx, const uint8_t *bytes, size_t size, const char *name) {
    if (size == 0)
        zc_fail(ctx, ZC_BAD_INPUT, "%s is empty; compile it again", name);
    if (memcmp(bytes, ZC_ZCD_MAGIC, ZC_MIN(size, 4)) != 0)
        zc_fail(ctx, ZC_BAD_INPUT, "%s is not a saved diagram; 'zc compile' makes one", name);
    zc_zcd_input input = {bytes, bytes + size, name, 0};
    if (memcmp(zc_zcd_bytes(ctx, &input, ZC_ZCD_MAGIC_BYTES), ZC_ZCD_MAGIC, ZC_ZCD_MAGIC_BYTES) !=
        0)
        zc_zcd_reject(ctx, &input, "it may have been copied as text");
    uint32_t version = (uint32_t)zc_zcd_fixed(ctx, &input, ZC_ZCD_VERSION_BYTES);
    zc_zcd_expect(ctx, &input, ZC_ZCD_CHECKSUM_BYTES);
    if (version > ZC_ZCD_VERSION)
        zc_fail(ctx, ZC_BAD_INPUT,
                "%s has format version %u, newer than the version %d that this zc reads; "
                "upgrade zc or compile it again",
                name, version, ZC_ZCD_VERSION);
    zc_zcd_input trailer = {input.end - ZC_ZCD_CHECKSUM_BYTES, input.end, name, version};
    input.end = trailer.next;
    if (zc_zcd_fixed(ctx, &trailer, ZC_ZCD_CHECKSUM_BYTES) !=
        XXH64(bytes, size - ZC_ZCD_CHECKSUM_BYTES, 0))
        zc_zcd_reject(ctx, &input, "its checksum is wrong, so it was cut short or corrupted");
    if (version == 0)
        zc_zcd_reject(ctx, &input, "its format version does not exist");
    input.version = version;
    return input;
}

zc_saved *zc_zcd_decode(zc_context *ctx, const void *bytes, size_t size, const char *name) {
    zc_zcd_input input = unwrap(ctx, bytes, size, name);
    zc_saved *saved = ZC_NEW(ctx, zc_saved, 1);
    zc_zcd_read_items(ctx, &input, saved);
    saved->width = (uint32_t)zc_zcd_number(ctx, &input, (uint64_t)UINT32_MAX + 1);
    saved->diagram = read_diagram(ctx, &input, saved->universe.item_count);
    if (input.next != input.end)
        zc_zcd_reject(ctx, &input, "it goes on after the diagram");
    const char *fault = zc_verify_shape(ctx, saved->diagram);
    if (fault)
        zc_zcd_reject(ctx, &input, fault);
    return saved;
}

static void close_stream(void *block, size_t bytes) {
    (void)bytes;
    fclose(*(FILE **)block);
}

zc_saved *zc_zcd_load(zc_context *ctx, const char *path) {
    FILE **stream = ZC_NEW(ctx, FILE *, 1);
    *stream = fopen(path, "rbe");
    if (!*stream)
        zc_fail(ctx, ZC_BAD_INPUT, "cannot open %s: %s", path, strerror(errno));
    zc_on_free(stream, close_stream);
    struct stat status;
    ZC_ARRAY(uint8_t) bytes = {0};
    if (fstat(fileno(*stream), &status) == 0 && S_ISREG(status.st_mode)) {
        bytes.capacity = (size_t)status.st_size + READ_BYTES;
        bytes.data = ZC_NEW_UNSET(ctx, uint8_t, bytes.capacity);
    }
    do {
        zc_poll(ctx);
        ZC_RESERVE(ctx, bytes, bytes.count + READ_BYTES);
        bytes.count += fread(bytes.data + bytes.count, 1, READ_BYTES, *stream);
        if (ferror(*stream))
            zc_fail(ctx, ZC_BAD_INPUT, "cannot read %s: %s", path, strerror(errno));
    } while (!feof(*stream) && zc_zcd_recognise(bytes.data, bytes.count));
    zc_free(ctx, stream);
    zc_saved *saved = zc_zcd_decode(ctx, bytes.data, bytes.count, path);
    zc_free(ctx, bytes.data);
    return saved;
}

void zc_saved_free(zc_context *ctx, zc_saved *saved) {
    if (!saved)
        return;
    zc_diagram_free(ctx, saved->diagram);
    zc_graph_free(ctx, saved->graph);
    zc_arena_free(ctx, &saved->arena);
    zc_free(ctx, saved);
}
