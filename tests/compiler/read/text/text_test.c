#include "tests/compiler/read/reading.h"

#include <stdlib.h>
#include <unistd.h>

static void describe_text(zc_context *ctx, const zc_text *text, FILE *out) {
    (void)ctx;
    fputs(text->data, out);
}

#define CHECK_BYTES(literal, outcome)                                                              \
    check_bytes(describe_text, "t", literal, sizeof(literal) - 1, outcome)

Test(text, every_form_of_unicode_is_decoded_with_or_without_a_mark) {
    const uint32_t codes[] = {0xfeff, 'K', 0xf6, 'l', 'n', ',', 0x4e00, '\r', '\n', '1'};
    for (size_t variant = 0; variant < 8; variant++) {
        size_t unit = variant & 1 ? 4 : 2;
        unsigned char bytes[sizeof codes];
        size_t length = 0;
        for (size_t i = variant >> 2; i < ZC_LENGTH(codes); i++)
            for (size_t byte = 0; byte < unit; byte++)
                bytes[length++] = codes[i] >> 8 * (variant & 2 ? unit - 1 - byte : byte) & 0xff;
        check_bytes(describe_text, "t", bytes, length, "Köln,一\n1");
    }
    CHECK_BYTES("\xef\xbb\xbfKöln", "Köln");
    CHECK_BYTES("\xff\xfe\x3d\xd8\x00\xde", "\U0001f600");
    CHECK_BYTES("", "");
}

Test(text, what_is_not_utf8_is_windows_1252_unless_declared) {
    CHECK_BYTES("K\xf6ln \x80", "Köln €");
    CHECK_BYTES("<?xml encoding='KOI8-R'?>\xd1", "<?xml encoding='KOI8-R'?>я");
    CHECK_BYTES("Köln\nK\xf6ln", "warning: t:2: this is not UTF-8, and was read as Windows-1252; "
                                 "if names look wrong, save the file as UTF-8\nKöln\nKöln");
    CHECK_BYTES("\xcc\xee\xf1\xea\xe2\xe0", "warning: t:1: this is not UTF-8*");
}

Test(text, every_line_ends_in_a_line_feed) {
    CHECK_BYTES("a\r\nb\rc\r\r\nd\r\re\n\x1a", "a\nb\nc\nd\n\ne\n");
}

Test(text, a_stray_byte_does_not_spoil_a_line_of_utf8) {
    CHECK_BYTES("Köln,Zürich,\xe9",
                "warning: t:1: this is not UTF-8, and was read as Windows-1252; "
                "if names look wrong, save the file as UTF-8\nKöln,Zürich,é");
}

Test(text, what_pasting_adds_is_removed) {
    CHECK_BYTES("New\u00a0York\u00a0", "New York ");
    CHECK_BYTES("\n```csv\r\na,b\r\n```\r\n", "\n\na,b\n\n");
    CHECK_BYTES("```\na\nb", "```\na\nb");
    CHECK_BYTES("{\\rtf1 a b}", "error: t: this is not plain text but rich text*");
}

Test(text, accents_are_composed) {
    CHECK_BYTES("a\nKo\u0308ln,\u30ab\u3099\n\u1100\u1161", "a\nK\u00f6ln,\u30ac\n\uac00");
    CHECK_BYTES("\ufa19\ne\u0301\n", "\ufa19\n\u00e9\n");
}

Test(text, damaged_and_binary_files_are_refused) {
    CHECK_BYTES("\xef\xbb\xbf\n\xf6", "error: t:2: the file is not valid UTF-8 from here on");
    CHECK_BYTES("\xff\xfe\n\0a", "error: t:2: the file is not valid UTF-16LE from here on");
    CHECK_BYTES("a\n\x81", "error: t:2: this is neither UTF-8 nor Windows-1252*");
    CHECK_BYTES("BZh91AY", "error: t: this is not plain text but bzip2 data*");
    CHECK_BYTES("a long first line\nand then a \0", "error: t:2: a zero byte*");
}

static void load(zc_context *ctx, void *path) {
    cr_assert_str_eq(zc_text_load(ctx, path).data, "a\n");
}

Test(text, a_file_is_loaded_or_named_in_the_message) {
    char path[] = "/tmp/zc-text-XXXXXX";
    int file = mkstemp(path);
    cr_assert_eq(write(file, "a\r\n", 3), 3);
    close(file);
    zc_context *ctx = zc_context_new(NULL);
    cr_assert_eq(zc_try(ctx, load, path), ZC_NO_FAILURE);
    unlink(path);
    cr_assert_eq(zc_try(ctx, load, path), ZC_BAD_INPUT);
    cr_assert_str_eq(zc_failure_message(ctx),
                     zc_format(ctx, "cannot read '%s': No such file or directory", path));
    cr_assert_eq(zc_try(ctx, load, "/"), ZC_BAD_INPUT);
    zc_context_free(ctx);
}
