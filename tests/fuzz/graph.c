// Graph files. The length of the input picks the file's name, and now and then forces a format.
#include "tests/fuzz/fuzz.h"

void fuzz_one(zc_context *ctx, const uint8_t *bytes, size_t length) {
    static const char *const names[] = {"g", "g.csv", "g.gml", "g.dot", "g.gr"};
    size_t format = length % 31;
    fuzz_graph(ctx, names[length % ZC_LENGTH(names)],
               format <= ZC_FORMAT_EDGE_LIST ? (zc_graph_format)format : ZC_FORMAT_AUTO, bytes,
               length);
}
