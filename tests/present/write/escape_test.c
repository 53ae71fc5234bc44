#include "present/write/escape.h"

#include <criterion/criterion.h>

static void expect_escaped(const char *text, zc_escaping escaping, const char *expected) {
    zc_context *ctx = zc_context_new(NULL);
    zc_string string = {0};
    zc_append_escaped(ctx, &string, text, escaping);
    cr_expect_str_eq(string.data, expected);
    zc_context_free(ctx);
}

Test(escape, plain_text_is_kept) {
    for (zc_escaping escaping = ZC_FOR_TERMINAL; escaping <= ZC_FOR_DOT; escaping++) {
        expect_escaped("", escaping, "");
        expect_escaped("São Paulo 東京 🚂", escaping, "São Paulo 東京 🚂");
    }
}

Test(escape, controls_become_visible) {
    expect_escaped("\033[31m\a\r\x7f", ZC_FOR_TERMINAL, "\\u001b[31m\\u0007\\u000d\\u007f");
    expect_escaped("\xc2\x9b", ZC_FOR_TERMINAL, "\\u009b");
    const char reordering[] = {(char)0xe2, (char)0x80, (char)0xae, 0};
    expect_escaped(reordering, ZC_FOR_XML, "\\u202e");
    expect_escaped("a\nb", ZC_FOR_TERMINAL, "a\\nb");
    expect_escaped("a\nb", ZC_FOR_MESSAGE, "a\nb");
}

Test(escape, stray_bytes_become_visible) {
    expect_escaped("\x9b\xc3", ZC_FOR_TERMINAL, "\\x9b\\xc3");
    expect_escaped("\xc0\x9b", ZC_FOR_TERMINAL, "\\xc0\\x9b");
    expect_escaped("\xed\xa0\x80", ZC_FOR_TERMINAL, "\\xed\\xa0\\x80");
    expect_escaped("\xff", ZC_FOR_JSON, "\\ufffd");
}

Test(escape, markup_stays_text) {
    expect_escaped("</script>\"\\", ZC_FOR_JSON, "\\u003c/script>\\\"\\\\");
    expect_escaped("<a b='&\">", ZC_FOR_XML, "&lt;a b=&#39;&amp;&quot;&gt;");
    expect_escaped("\\N\"&lt;\033", ZC_FOR_DOT, "\\\\N\\\"&amp;lt;\\\\u001b");
    expect_escaped("<\"\\", ZC_FOR_QUOTES, "<\\\"\\\\");
}
