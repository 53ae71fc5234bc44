// One path read from end to end, instead of edge by edge. The summary of a prefix is its last
// vertex, and the vertices that the rest could still use within the length that is left.
//
// Twins are interchangeable, so a path always takes the first unused one of a class, and stands for
// as many paths as it had twins to choose from.
#ifndef ZC_BY_LENGTH_PATH_PREFIX_H
#define ZC_BY_LENGTH_PATH_PREFIX_H

#include "runtime/graph/graph.h"
#include "runtime/machine/tracks.h"
#include "runtime/model/formula.h"

// The source is vertex and class 0, and the goal 1.
enum { ZC_PREFIX_GOAL = 1, ZC_PREFIX_VERTICES = 4096 };

// Vertices are renumbered class by class, and sets of them are `words` long. A state is the set
// of usable vertices, then a word for the last one's class.
typedef struct zc_path_prefixes {
    size_t words;
    zc_interval lengths;
    uint32_t class_count;
    zc_word *neighbours; // a set for each class
    zc_word *members;    // likewise
    zc_word *lasts;      // the last of each class, which is usable as long as any of them is
    uint32_t *class_of;  // by vertex
    zc_word *start;      // the state of the path with no edges
    zc_arena arena;
} zc_path_prefixes;

// NULL if the graph has parallel edges or more than ZC_PREFIX_VERTICES vertices with edges, or if
// the path may be very long.
zc_path_prefixes *zc_path_prefixes_new(zc_context *ctx, const zc_graph *graph,
                                       const uint32_t ends[2], zc_interval lengths);
void zc_path_prefixes_free(zc_context *ctx, zc_path_prefixes *prefixes);

// Receives a state that is one edge longer, and how many ways lead to it.
typedef void zc_prefix_sink(zc_context *ctx, void *argument, const zc_word *state, uint32_t ways);

// Extends a state of `length` edges. Returns the number of whole paths that it completes by itself.
// `scratch` has room for as many sets as a set has bits.
uint64_t zc_extend_prefix(zc_context *ctx, const zc_path_prefixes *prefixes, const zc_word *state,
                          int64_t length, zc_word *scratch, zc_prefix_sink *sink, void *argument);

#endif
