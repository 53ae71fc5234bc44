// A byte-order mark names the encoding. Without one, zero bytes give UTF-16 and UTF-32 away, valid
// UTF-8 is taken for UTF-8, and the rest is what an XML declaration says or else Windows-1252.
#include "compiler/read/text/text.h"

#include "compiler/read/text/unicode.h"
#include "compiler/read/text/unpack.h"

#include <iconv.h>

enum {
    SAMPLE_BYTES = 4096,
    MOST_GROWTH = 4, // bytes of UTF-8 for one byte of any encoding
};

typedef struct signature {
    const char *bytes;
    size_t length;
    const char *meaning;
} signature;

// UTF-32LE comes before UTF-16LE, whose mark starts its own.
static const signature marks[] = {
    {"\xef\xbb\xbf", 3, "UTF-8"}, {"\xff\xfe\0\0", 4, "UTF-32LE"}, {"\0\0\xfe\xff", 4, "UTF-32BE"},
    {"\xff\xfe", 2, "UTF-16LE"},  {"\xfe\xff", 2, "UTF-16BE"},     {0},
};

static const signature binaries[] = {
    {"\x28\xb5\x2f\xfd", 4, "zstd data; unpack it first"},
    {"BZh91AY", 7, "bzip2 data; unpack it first"},
    {"PK\3\4", 4, "a ZIP archive or a workbook; unpack it, or save the sheet as CSV"},
    {"\xd0\xcf\x11\xe0", 4, "an Office document; save the sheet as CSV"},
    {"{\\rtf", 5, "rich text; save it as plain text"},
    {"%PDF-", 5, "a PDF document"},
    {"\x89PNG", 4, "a picture"},
    {"\xff\xd8\xff", 3, "a picture"},
    {0},
};

static const signature *find_signature(const signature *table, zc_span bytes) {
    for (; table->bytes; table++)
        if (table->length <= bytes.length && !memcmp(table->bytes, bytes.data, table->length))
            return table;
    return NULL;
}

// The bytes of the UTF-8 sequence that starts the span, or 0 if it is not valid.
static size_t sequence_bytes(zc_span span) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)span.data;
    if (bytes[0] < 0x80)
        return 1;
    size_t length = bytes[0] >= 0xf0 ? 4 : bytes[0] >= 0xe0 ? 3 : 2;
    if (bytes[0] < 0xc0 || bytes[0] >= 0xf8 || length > span.length)
        return 0;
    uint32_t code = bytes[0] & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xc0) != 0x80)
            return 0;
        code = code << 6 | (bytes[i] & 0x3fU);
    }
    bool is_surrogate = code >= 0xd800 && code <= 0xdfff;
    return code >= least[length] && code <= 0x10ffff && !is_surrogate ? length : 0;
}

bool zc_is_utf8(zc_span span) {
    for (size_t bytes = 1; span.length && bytes; span = zc_span_after(span, bytes))
        bytes = sequence_bytes(span);
    return !span.length;
}

// UTF-16 or UTF-32 without a mark, or NULL. Most of a data file's characters have small codes.
static const char *wide_encoding(zc_span bytes) {
    size_t zeros[4] = {0};
    size_t sample = ZC_MIN(bytes.length, SAMPLE_BYTES);
    for (size_t i = 0; i < sample; i++)
        zeros[i % 4] += bytes.data[i] == 0;
    size_t units = sample / 4;
    if (units && zeros[3] == units && 2 * zeros[2] > units && 2 * zeros[0] < units)
        return "UTF-32LE";
    if (units && zeros[0] == units && 2 * zeros[1] > units && 2 * zeros[3] < units)
        return "UTF-32BE";
    size_t even = zeros[0] + zeros[2];
    size_t odd = zeros[1] + zeros[3];
    if (16 * ZC_MAX(even, odd) < sample || 2 * ZC_MIN(even, odd) >= ZC_MAX(even, odd))
        return NULL;
    return odd > even ? "UTF-16LE" : "UTF-16BE";
}

// The encoding that an XML declaration names; empty if there is none, or if it claims Unicode.
static zc_excerpt declared_encoding(zc_span bytes) {
    zc_span declaration = zc_next_part(&bytes, '>');
    const char *key = memmem(declaration.data, declaration.length, "encoding", strlen("encoding"));
    if (!key || !zc_span_starts(declaration, "<?xml"))
        return (zc_excerpt){{0}};
    zc_span rest = zc_span_between(key, zc_span_end(declaration));
    zc_next_part(&rest, '=');
    rest = zc_trim(rest);
    if (!rest.length)
        return (zc_excerpt){{0}};
    char quote = *zc_next_character(&rest).data;
    zc_span name = zc_next_part(&rest, quote);
    // Files that claim Latin-1 hold Windows-1252, which only adds to it.
    bool is_default = zc_span_starts(name, "utf") || zc_span_is(name, "iso-8859-1 us-ascii");
    return is_default ? (zc_excerpt){{0}} : zc_excerpt_of(name);
}

static void close_converter(void *block, size_t bytes) {
    (void)bytes;
    iconv_close(*(iconv_t *)block);
}

static iconv_t *open_converter(zc_context *ctx, const zc_text *text, const char *encoding) {
    iconv_t *converter = ZC_NEW(ctx, iconv_t, 1);
    *converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)*converter == -1)
        zc_reject(ctx, text->name, 1, "cannot decode '%s'; save the file as UTF-8", encoding);
    zc_on_free(converter, close_converter);
    return converter;
}

static void append(zc_text *text, zc_span bytes) {
    memcpy(text->data + text->length, bytes.data, bytes.length);
    text->length += bytes.length;
}

static bool append_converted(zc_text *text, iconv_t converter, zc_span bytes) {
    char *in = (char *)bytes.data;
    char *out = text->data + text->length;
    size_t room = MOST_GROWTH * bytes.length;
    bool converted = iconv(converter, &in, &bytes.length, &out, &room) != (size_t)-1;
    text->length = (size_t)(out - text->data);
    return converted;
}

static uint32_t last_line(const zc_text *text) {
    return zc_line_of(text->data, text->data + text->length);
}

static void decode_as(zc_context *ctx, zc_text *text, zc_span bytes, const char *encoding) {
    iconv_t *converter = open_converter(ctx, text, encoding);
    if (!append_converted(text, *converter, bytes) ||
        !zc_is_utf8((zc_span){text->data, text->length}))
        zc_reject(ctx, text->name, last_line(text), "the file is not valid %s from here on",
                  encoding);
    zc_free(ctx, converter);
}

// The most bytes outside ASCII that stand side by side.
static size_t longest_foreign_run(zc_span bytes) {
    size_t longest = 0;
    for (size_t i = 0, run = 0; i < bytes.length; i++) {
        run = (unsigned char)bytes.data[i] >= 0x80 ? run + 1 : 0;
        longest = ZC_MAX(longest, run);
    }
    return longest;
}

// Whether the line is UTF-8 but for a few bytes. In Windows-1252, valid sequences are accidents.
static bool is_mostly_utf8(zc_span line) {
    size_t sequences = 0;
    size_t strays = 0;
    for (size_t bytes = 0; line.length; line = zc_span_after(line, ZC_MAX(bytes, 1))) {
        bytes = sequence_bytes(line);
        sequences += bytes > 1;
        strays += bytes == 0;
    }
    return sequences > strays;
}

static bool append_mixed(zc_text *text, iconv_t converter, zc_span line) {
    for (size_t bytes = 0; line.length; line = zc_span_after(line, ZC_MAX(bytes, 1))) {
        bytes = sequence_bytes(line);
        append(text, (zc_span){line.data, bytes});
        if (!bytes && !append_converted(text, converter, (zc_span){line.data, 1}))
            return false;
    }
    return true;
}

// Line by line, since a file that two programs wrote may be partly UTF-8.
static void decode_windows(zc_context *ctx, zc_text *text, zc_span bytes) {
    iconv_t *converter = open_converter(ctx, text, "WINDOWS-1252");
    uint32_t first_line = 0;
    bool doubtful = false;
    while (bytes.length) {
        zc_span line = zc_next_part(&bytes, '\n');
        line = zc_span_between(line.data, bytes.data);
        bool valid = zc_is_utf8(line);
        bool is_mixed = valid || is_mostly_utf8(line);
        // Western languages have few accented letters in a row; other code pages have long runs.
        doubtful |= longest_foreign_run(line) >= (is_mixed ? 1 : 4);
        if (!valid && !first_line)
            first_line = last_line(text);
        if (!(is_mixed ? append_mixed : append_converted)(text, *converter, line))
            zc_reject(ctx, text->name, last_line(text),
                      "this is neither UTF-8 nor Windows-1252; save the file as UTF-8");
    }
    if (doubtful)
        zc_remark(ctx, text->name, first_line,
                  "this is not UTF-8, and was read as Windows-1252; if names look wrong, save the "
                  "file as UTF-8");
    zc_free(ctx, converter);
}

static void convert(zc_context *ctx, zc_text *text, zc_span bytes) {
    const signature *mark = find_signature(marks, bytes);
    const char *encoding = mark ? mark->meaning : wide_encoding(bytes);
    bytes = zc_span_after(bytes, mark ? mark->length : 0);
    bool is_ready = (!encoding || mark == &marks[0]) && zc_is_utf8(bytes);
    text->data = ZC_NEW_UNSET(ctx, char, bytes.length *(is_ready ? 1 : MOST_GROWTH) + 1);
    if (is_ready) {
        append(text, bytes);
        return;
    }
    zc_excerpt declared = declared_encoding(bytes);
    if (encoding || declared.text[0])
        decode_as(ctx, text, bytes, encoding ? encoding : declared.text);
    else if (memchr(bytes.data, 0, bytes.length))
        zc_reject(ctx, text->name, 0, "this is binary data, not text");
    else
        decode_windows(ctx, text, bytes);
}

static zc_text decode_plain(zc_context *ctx, const char *name, zc_span raw) {
    const signature *binary = find_signature(binaries, raw);
    if (binary)
        zc_reject(ctx, name, 0, "this is not plain text but %s", binary->meaning);

    zc_text text = {.name = zc_format(ctx, "%s", name)};
    convert(ctx, &text, raw);
    zc_tidy_text(&text);
    const char *zero = memchr(text.data, 0, text.length);
    if (zero)
        zc_reject(ctx, name, zc_line_of(text.data, zero),
                  "a zero byte: this is binary data, not text");
    zc_compose_accents(ctx, &text);
    text.data = zc_resize(ctx, text.data, text.length + 1, 1);
    return text;
}

zc_text zc_text_decode(zc_context *ctx, const char *name, const void *bytes, size_t length) {
    zc_span raw = {length ? bytes : "", length};
    zc_check_text_size(ctx, name, length);
    if (!zc_is_packed(raw))
        return decode_plain(ctx, name, raw);
    zc_span unpacked = zc_unpack(ctx, name, raw);
    zc_text text = decode_plain(ctx, name, unpacked);
    zc_free(ctx, unpacked.data);
    return text;
}

void zc_text_free(zc_context *ctx, zc_text *text) {
    zc_free(ctx, text->name);
    zc_free(ctx, text->data);
    *text = (zc_text){0};
}
