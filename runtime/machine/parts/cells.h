// Mate arrays and partitions keep one cell for each frontier vertex: a byte, or two bytes where a
// byte has too few values. Cell 0 holds the status. Kernels take `wide` as a constant, and are
// inlined once for each width.
#ifndef ZC_PARTS_CELLS_H
#define ZC_PARTS_CELLS_H

#include "runtime/machine/kernel.h"
#include "runtime/machine/machine.h"

ZC_KERNEL uint32_t zc_cell(const zc_word *cells, size_t index, bool wide) {
    uint16_t value = 0;
    if (!wide)
        return ((const uint8_t *)cells)[index];
    memcpy(&value, (const char *)cells + 2 * index, sizeof value);
    return value;
}

ZC_KERNEL void zc_set_cell(zc_word *cells, size_t index, uint32_t value, bool wide) {
    if (wide)
        memcpy((char *)cells + 2 * index, &(uint16_t){(uint16_t)value}, sizeof(uint16_t));
    else
        ((uint8_t *)cells)[index] = (uint8_t)value;
}

static inline uint32_t zc_cell_words(uint32_t cell_count, bool wide) {
    return (cell_count * (wide ? 2 : 1) + 7) / 8;
}

// The cell of a vertex, where each vertex is a track one bit wide.
static inline uint32_t zc_slot_of(const zc_tracks *tracks, uint32_t vertex) {
    return tracks->offsets[vertex] + 1;
}

static inline zc_field zc_cell_field(const zc_part *part, uint32_t slot, bool wide) {
    uint32_t width = wide ? 16 : 8;
    zc_field field = zc_field_at(64 * part->offset + slot * width, width);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    field.shift = 64 - width - field.shift;
#endif
    return field;
}

// The vertex that is live in a slot at a node.
static inline uint32_t zc_vertex_in_slot(const zc_tracks *tracks, uint32_t node, uint32_t slot) {
    uint32_t count = 0;
    const uint32_t *live = zc_live_tracks(tracks, node, &count);
    for (uint32_t i = 0; i < count; i++)
        if (zc_slot_of(tracks, live[i]) == slot)
            return live[i];
    return ZC_NONE;
}

#endif
