#include "tests/compiler/read/reading.h"

#include <lzma.h>
#include <string.h>
#include <zlib.h>

typedef struct packed {
    uint8_t bytes[512];
    size_t length;
} packed;

static void add_gzip(packed *out, const char *text) {
    z_stream stream = {.next_in = (uint8_t *)text,
                       .avail_in = (unsigned)strlen(text),
                       .next_out = out->bytes + out->length,
                       .avail_out = sizeof out->bytes / 2};
    deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, MAX_WBITS + 16, 8, Z_DEFAULT_STRATEGY);
    cr_assert_eq(deflate(&stream, Z_FINISH), Z_STREAM_END);
    out->length += stream.total_out;
    deflateEnd(&stream);
}

static void add_xz(packed *out, const char *text) {
    cr_assert_eq(lzma_easy_buffer_encode(0, LZMA_CHECK_CRC64, NULL, (const uint8_t *)text,
                                         strlen(text), out->bytes, &out->length, sizeof out->bytes),
                 LZMA_OK);
}

static void check_format(void (*add)(packed *, const char *), const char *cut_short,
                         const char *damaged) {
    packed file = {0};
    add(&file, "K\xf6ln,b\r\n");
    add(&file, "b,c\r\n");
    check_bytes(describe_graph, "t", file.bytes, file.length, "Köln b c | Köln-b b-c");
    check_bytes(describe_graph, "t", file.bytes, file.length + 8, "Köln b c | Köln-b b-c");
    check_bytes(describe_graph, "t", file.bytes, file.length - 3, cut_short);
    file.bytes[file.length - 6] ^= 1;
    check_bytes(describe_graph, "t", file.bytes, file.length, damaged);
}

Test(unpack, gzip_is_read_whole_or_not_at_all) {
    check_format(add_gzip, "error: t: the gzip data is cut short",
                 "error: t: the gzip data is damaged");
}

Test(unpack, xz_is_read_whole_or_not_at_all) {
    check_format(add_xz, "error: t: the xz data is cut short", "error: t: the xz data is damaged");
}

Test(unpack, the_inner_extension_counts) {
    packed file = {0};
    add_gzip(&file, "1 2 3");
    check_bytes(describe_graph, "t.adjlist.gz", file.bytes, file.length,
                "error: t.adjlist.gz: zc does not read '.adjlist' files*");
}
