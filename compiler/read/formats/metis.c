// A METIS file is "VERTICES EDGES [FORMAT [WEIGHTS]]", and then a line of neighbours for each
// vertex. It has no keyword, and would pass for an edge list. But an edge list hardly ever has the
// right number of lines and of neighbours, with each edge at both of its ends.
#include "compiler/read/graphs/graph_draft.h"

#include <stdlib.h>

typedef struct metis_header {
    uint32_t vertex_count, edge_count;
    uint32_t leading; // the numbers before a vertex's neighbours: its size and its weights
    bool has_edge_weights;
} metis_header;

// An empty line is a vertex with no neighbours.
static bool next_line(zc_lines *lines) {
    while (zc_next_line(lines))
        if (!zc_span_starts(zc_trim(lines->line), "%"))
            return true;
    return false;
}

static bool read_header(zc_span rest, metis_header *header) {
    header->vertex_count = zc_span_natural(zc_next_word(&rest));
    header->edge_count = zc_span_natural(zc_next_word(&rest));
    zc_span format_word = zc_next_word(&rest);
    zc_span weights_word = zc_next_word(&rest);
    // The format's digits say whether there are sizes, weights of vertices and weights of edges.
    uint32_t format = format_word.length ? zc_span_natural(format_word) : 0;
    uint32_t weights = weights_word.length ? zc_span_natural(weights_word) : 1;
    header->leading = format / 100 + format / 10 % 10 * weights;
    header->has_edge_weights = format % 10;
    return header->vertex_count != ZC_NONE && header->edge_count != ZC_NONE && header->edge_count &&
           format <= 111 && format / 10 % 10 <= 1 && format % 10 <= 1 && weights != ZC_NONE;
}

// Gathers each neighbour as its arc, lesser end first, into the list for the way that it runs.
static bool gather_arcs(zc_lines *lines, const metis_header *header, zc_pairs arcs[2]) {
    for (uint32_t vertex = 1; next_line(lines); vertex++) {
        zc_span rest = zc_trim(lines->line);
        if (rest.length && vertex > header->vertex_count)
            return false;
        for (uint32_t i = 0; i < header->leading && rest.length; i++)
            zc_next_word(&rest);
        while (rest.length) {
            uint32_t other = zc_span_natural(zc_next_word(&rest));
            if (other > header->vertex_count || other == vertex)
                return false;
            ZC_PUSH(lines->ctx, arcs[other < vertex],
                    (zc_pair){ZC_MIN(vertex, other), ZC_MAX(vertex, other)});
            if (header->has_edge_weights)
                zc_next_word(&rest);
        }
    }
    return arcs[0].count == header->edge_count && arcs[1].count == header->edge_count;
}

static int compare_pairs(const void *a, const void *b) {
    return memcmp(a, b, sizeof(zc_pair));
}

bool zc_is_metis(zc_context *ctx, const zc_text *text) {
    zc_lines lines = zc_lines_of(ctx, text);
    metis_header header;
    if (!zc_next_dimacs_line(&lines) || !read_header(lines.line, &header))
        return false;
    // A triangle is the same graph if it is read as counts and edges.
    if (header.vertex_count == 3 && header.edge_count == 3 && !header.leading &&
        !header.has_edge_weights)
        return false;
    zc_pairs arcs[2] = {0};
    bool is_metis = gather_arcs(&lines, &header, arcs) && arcs[0].data && arcs[1].data;
    if (is_metis) {
        qsort(arcs[0].data, header.edge_count, sizeof(zc_pair), compare_pairs);
        qsort(arcs[1].data, header.edge_count, sizeof(zc_pair), compare_pairs);
        is_metis = memcmp(arcs[0].data, arcs[1].data, header.edge_count * sizeof(zc_pair)) == 0;
    }
    zc_free(ctx, arcs[0].data);
    zc_free(ctx, arcs[1].data);
    return is_metis;
}
