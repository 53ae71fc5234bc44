// A small file may unpack to gigabytes, so the first pass only measures it, and the second keeps
// the bytes. Both libraries allocate from the context, so a failure may jump over their frames.
#include "compiler/read/text/unpack.h"

#define ZLIB_CONST
#include <lzma.h>
#include <zlib.h>

enum { CHUNK_BYTES = 1 << 18, GZIP_WINDOW_BITS = MAX_WBITS + 16 };

typedef struct sink {
    zc_context *ctx;
    const char *name;
    uint8_t *chunk;
    char *kept; // NULL while measuring
    size_t length;
} sink;

static bool is_gzip(zc_span bytes) {
    return bytes.length >= 2 && memcmp(bytes.data, "\x1f\x8b", 2) == 0;
}

bool zc_is_packed(zc_span bytes) {
    return is_gzip(bytes) || (bytes.length >= 5 && memcmp(bytes.data, "\xfd\x37zXZ", 5) == 0);
}

static void drain(sink *out, size_t unfilled) {
    size_t bytes = CHUNK_BYTES - unfilled;
    zc_check_text_size(out->ctx, out->name, out->length + bytes);
    if (out->kept)
        memcpy(out->kept + out->length, out->chunk, bytes);
    out->length += bytes;
    zc_poll(out->ctx);
}

static _Noreturn void reject_data(const sink *out, const char *format, bool ends_early) {
    ZC_REJECT(out, 0, "the %s data is %s", format, ends_early ? "cut short" : "damaged");
}

static void *allocate_for_zlib(void *ctx, unsigned count, unsigned size) {
    return zc_resize(ctx, NULL, count, size);
}

static void *allocate_for_lzma(void *ctx, size_t count, size_t size) {
    return zc_resize(ctx, NULL, count, size);
}

static void release(void *ctx, void *block) {
    zc_free(ctx, block);
}

// A file may be several members, one after another, and then be padded with zeros.
static void unpack_gzip(sink *out, zc_span packed) {
    z_stream stream = {.next_in = (const uint8_t *)packed.data,
                       .avail_in = (unsigned)packed.length,
                       .zalloc = allocate_for_zlib,
                       .zfree = release,
                       .opaque = out->ctx};
    int status = inflateInit2(&stream, GZIP_WINDOW_BITS);
    while (status == Z_OK) {
        stream.next_out = out->chunk;
        stream.avail_out = CHUNK_BYTES;
        status = inflate(&stream, Z_NO_FLUSH);
        drain(out, stream.avail_out);
        for (; status == Z_STREAM_END && stream.avail_in && !*stream.next_in; stream.next_in++)
            stream.avail_in--;
        if (status == Z_STREAM_END && stream.avail_in)
            status = inflateReset(&stream);
    }
    inflateEnd(&stream);
    if (status != Z_STREAM_END)
        reject_data(out, "gzip", status == Z_BUF_ERROR);
}

// What the index at the end of the data says that its last stream unpacks to; 0 if it cannot be
// read.
static uint64_t indexed_size(const lzma_allocator *allocator, zc_span packed) {
    const uint8_t *bytes = (const uint8_t *)packed.data;
    lzma_stream_flags flags;
    if (packed.length < LZMA_STREAM_HEADER_SIZE)
        return 0;
    size_t end = packed.length - LZMA_STREAM_HEADER_SIZE;
    if (lzma_stream_footer_decode(&flags, bytes + end) != LZMA_OK || flags.backward_size > end)
        return 0;
    size_t start = end - flags.backward_size;
    uint64_t memory_limit = CHUNK_BYTES;
    lzma_index *index = NULL;
    if (lzma_index_buffer_decode(&index, &memory_limit, allocator, bytes, &start, end) != LZMA_OK)
        return 0;
    uint64_t size = lzma_index_uncompressed_size(index);
    lzma_index_end(index, allocator);
    return size;
}

static void unpack_xz(sink *out, zc_span packed) {
    lzma_allocator allocator = {allocate_for_lzma, release, out->ctx};
    zc_check_text_size(out->ctx, out->name, indexed_size(&allocator, packed));
    lzma_stream stream = {.next_in = (const uint8_t *)packed.data,
                          .avail_in = packed.length,
                          .allocator = &allocator};
    lzma_ret status = lzma_stream_decoder(&stream, UINT64_MAX, LZMA_CONCATENATED);
    while (status == LZMA_OK) {
        stream.next_out = out->chunk;
        stream.avail_out = CHUNK_BYTES;
        status = lzma_code(&stream, LZMA_FINISH);
        drain(out, stream.avail_out);
    }
    lzma_end(&stream);
    if (status != LZMA_STREAM_END)
        reject_data(out, "xz", status == LZMA_BUF_ERROR);
}

zc_span zc_unpack(zc_context *ctx, const char *name, zc_span packed) {
    void (*unpack)(sink *, zc_span) = is_gzip(packed) ? unpack_gzip : unpack_xz;
    sink out = {.ctx = ctx, .name = name, .chunk = ZC_NEW_UNSET(ctx, uint8_t, CHUNK_BYTES)};
    unpack(&out, packed);
    out.kept = ZC_NEW_UNSET(ctx, char, out.length);
    out.length = 0;
    unpack(&out, packed);
    zc_free(ctx, out.chunk);
    return (zc_span){out.kept, out.length};
}
