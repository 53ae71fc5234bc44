#include "runtime/diagram/verify.h"
#include "runtime/diagram/zcd/zcd.h"
#include "tests/runtime/diagram/subsets.h"

#include <criterion/criterion.h>
#include <math.h>
#include <xxhash.h>

typedef struct file {
    uint8_t bytes[1 << 14];
    size_t size;
} file;

// `make check` sets srcdir. Without it, the tests are run from the top of the sources.
static char *fixture_path(zc_context *ctx) {
    const char *folder = getenv("srcdir");
    return zc_format(ctx, "%s/tests/runtime/diagram/version1.zcd", folder ? folder : ".");
}

static file read_fixture(zc_context *ctx) {
    file read = {0};
    FILE *stream = fopen(fixture_path(ctx), "rb");
    cr_assert_not_null(stream);
    read.size = fread(read.bytes, 1, sizeof read.bytes, stream);
    fclose(stream);
    return read;
}

static file encode(zc_context *ctx, const zc_saved *saved) {
    file written = {0};
    FILE *stream = fmemopen(written.bytes, sizeof written.bytes, "w");
    zc_zcd_write(ctx, saved, stream, "a.zcd");
    written.size = (size_t)ftell(stream);
    fclose(stream);
    return written;
}

static void decode(zc_context *ctx, void *argument) {
    const file *given = argument;
    uint8_t *bytes = zc_copy(ctx, given->bytes, given->size, 1);
    zc_saved_free(ctx, zc_zcd_decode(ctx, bytes, given->size, "a.zcd"));
    zc_free(ctx, bytes);
}

static void expect_refusal(zc_context *ctx, file *given, const char *words) {
    cr_assert_eq(zc_try(ctx, decode, given), ZC_BAD_INPUT);
    const char *message = zc_failure_message(ctx);
    cr_assert(strstr(message, "a.zcd") && strstr(message, words), "%s", message);
}

static void seal(file *given) {
    size_t body = given->size - ZC_ZCD_CHECKSUM_BYTES;
    uint64_t checksum = XXH64(given->bytes, body, 0);
    for (size_t i = 0; i < ZC_ZCD_CHECKSUM_BYTES; i++)
        given->bytes[body + i] = (uint8_t)(checksum >> 8 * i);
}

// The fixture was encoded from the text of docs/zcd.md, and not by zc.
Test(saved, a_file_of_version_1_loads) {
    zc_context *ctx = zc_context_new(NULL);
    zc_saved *saved = zc_zcd_load(ctx, fixture_path(ctx));
    subsets_check(ctx, saved->diagram, &(subsets){{[0x3] = 1, [0x2] = 1, [0x6] = 1, [0xc] = 1}});
    cr_assert(zc_vtree_equal(saved->diagram->vtree, zc_vtree_balanced(ctx, 4)));
    cr_assert(saved->diagram->canonical && saved->width == 2);

    const zc_universe *universe = &saved->universe;
    cr_assert(universe->kind == ZC_ITEMS_EDGES && universe->named_count == 4);
    cr_assert(universe->graph->edges[3].u == 3 && universe->graph->edges[3].v == 0);
    cr_assert_str_eq(universe->names[0].text, "Köln");
    cr_assert_eq(universe->names[1].kind, ZC_NAME_NUMBER);
    cr_assert_str_eq(universe->names[2].parts[1].text, "true");
    cr_assert(universe->positions[2].y == -2 && isnan(universe->positions[3].x));
    cr_assert_str_eq(zc_rational_text(ctx, universe->chances), "0.9");
    cr_assert_str_eq(zc_rational_text(ctx, universe->chances + 2), "-1");
    cr_assert_str_eq(zc_rational_text(ctx, universe->weights[0]), "-2.5");
    cr_assert_null(universe->weights[1]);
    cr_assert_str_eq(zc_rational_text(ctx, universe->weights[3]), "300");

    cr_assert_eq(saved->goal, ZC_MAXIMIZE);
    cr_assert_str_eq(zc_integer_text(ctx, saved->objective.of_item + 1), "-200");
    cr_assert_str_eq(zc_integer_text(ctx, saved->objective.of_item + 3), "1180591620717411303424");
    cr_assert_str_eq(zc_integer_text(ctx, saved->objective.constant), "7");
    cr_assert_str_eq(zc_integer_text(ctx, saved->objective.denominator), "4");

    file expected = read_fixture(ctx);
    file written = encode(ctx, saved);
    cr_assert_eq(written.size, expected.size);
    cr_assert_arr_eq(written.bytes, expected.bytes, expected.size);
    zc_context_free(ctx);
}

Test(saved, diagrams_of_each_form_survive_a_save_and_a_load) {
    zc_context *ctx = zc_context_new(NULL);
    zc_name names[SUBSET_ITEMS];
    for (uint32_t item = 0; item < SUBSET_ITEMS; item++)
        names[item] = (zc_name){ZC_NAME_NUMBER, .text = zc_format(ctx, "%u", item)};
    zc_random random = {1};
    for (uint32_t round = 0; round < 200; round++) {
        uint32_t item_count = round % (SUBSET_ITEMS + 1);
        subsets family = subsets_random(&random, item_count);
        zc_saved saved = {
            .universe = {ZC_ITEMS_PLAIN, item_count - item_count / 4, item_count, .names = names}};
        saved.diagram = subsets_diagram(ctx, &random, subsets_vtree(ctx, &random, item_count),
                                        &family, zc_random_below(&random, STYLE_COUNT));
        file written = encode(ctx, &saved);
        size_t used = zc_memory_used(ctx);
        zc_saved *loaded = zc_zcd_decode(ctx, written.bytes, written.size, "a.zcd");
        subsets_check(ctx, loaded->diagram, &family);
        cr_assert(zc_diagram_equal(ctx, loaded->diagram, saved.diagram));
        uint32_t *item_for = ZC_NEW(ctx, uint32_t, saved.universe.item_count);
        cr_assert_null(zc_match_items(ctx, &loaded->universe, "a", &saved.universe, "b", item_for));
        for (uint32_t item = 0; item < saved.universe.item_count; item++)
            cr_assert_eq(item_for[item], item);
        zc_free(ctx, item_for);
        zc_saved_free(ctx, loaded);
        cr_assert_eq(zc_memory_used(ctx), used);
    }
    zc_context_free(ctx);
}

Test(saved, every_cut_and_every_flipped_bit_is_refused) {
    zc_context *ctx = zc_context_new(NULL);
    file sound = read_fixture(ctx);
    file broken = sound;
    for (broken.size = 0; broken.size < sound.size; broken.size++)
        expect_refusal(ctx, &broken, "compile it again");
    for (size_t bit = 0; bit < 8 * sound.size; bit++) {
        broken.bytes[bit / 8] ^= 1 << bit % 8;
        expect_refusal(ctx, &broken, "compile");
        broken.bytes[bit / 8] ^= 1 << bit % 8;
    }
    broken.size++;
    expect_refusal(ctx, &broken, "checksum");
    zc_context_free(ctx);
}

Test(saved, the_message_tells_what_kind_of_file_it_is) {
    zc_context *ctx = zc_context_new(NULL);
    expect_refusal(ctx, &(file){"graph grid(3, 3)", 16}, "is not a saved diagram");
    expect_refusal(ctx, &(file){"\x89ZCD\n\x1a\n\1\0\0\0", 11}, "copied as text");
    file newer = read_fixture(ctx);
    newer.bytes[ZC_ZCD_MAGIC_BYTES] = ZC_ZCD_VERSION + 1;
    expect_refusal(ctx, &newer, "upgrade zc");
    zc_context_free(ctx);
}

Test(saved, a_right_checksum_does_not_make_a_file_trusted) {
    zc_context *ctx = zc_context_new(&(zc_settings){.max_memory = 1 << 20});
    file sound = read_fixture(ctx);
    for (size_t place = 0; place < sound.size - ZC_ZCD_CHECKSUM_BYTES; place++) {
        for (unsigned byte = 0; byte <= UINT8_MAX; byte += byte < 24 ? 1 : 33) {
            file changed = sound;
            changed.bytes[place] = (uint8_t)byte;
            seal(&changed);
            zc_failure failure = zc_try(ctx, decode, &changed);
            cr_assert(failure == ZC_NO_FAILURE || failure == ZC_BAD_INPUT);
        }
    }
    // The last byte before the checksum is the root.
    sound.bytes[sound.size - ZC_ZCD_CHECKSUM_BYTES - 1] = 0;
    seal(&sound);
    expect_refusal(ctx, &sound, "cannot be reached");
    zc_context_free(ctx);
}

static void write_to_full_stream(zc_context *ctx, void *stream) {
    zc_zcd_write(ctx, zc_zcd_load(ctx, fixture_path(ctx)), stream, "a.zcd");
}

static void load(zc_context *ctx, void *path) {
    zc_zcd_load(ctx, path);
}

Test(saved, failed_reads_and_writes_are_errors) {
    zc_context *ctx = zc_context_new(NULL);
    char room[32];
    FILE *stream = fmemopen(room, sizeof room, "w");
    cr_assert_eq(zc_try(ctx, write_to_full_stream, stream), ZC_BAD_INPUT);
    cr_assert_not_null(strstr(zc_failure_message(ctx), "cannot write a.zcd"));
    fclose(stream);
    cr_assert_eq(zc_try(ctx, load, "absent.zcd"), ZC_BAD_INPUT);
    cr_assert_not_null(strstr(zc_failure_message(ctx), "cannot open absent.zcd"));
    cr_assert_eq(zc_try(ctx, load, "."), ZC_BAD_INPUT);
    cr_assert_not_null(strstr(zc_failure_message(ctx), "cannot read ."));
    zc_context_free(ctx);
}

Test(saved, items_match_in_any_order) {
    zc_context *ctx = zc_context_new(NULL);
    zc_name names[] = {{ZC_NAME_NUMBER, .text = "1"},
                       {ZC_NAME_NUMBER, .text = "2"},
                       {ZC_NAME_STRING, .text = "2"}};
    zc_universe a = {ZC_ITEMS_EDGES, 2, 2, .names = names};
    zc_universe b = a;
    a.graph = zc_graph_new(ctx, 3, (zc_edge[]){{0, 1}, {0, 2}}, 2);
    b.graph = zc_graph_new(ctx, 3, (zc_edge[]){{2, 0}, {1, 0}}, 2);
    uint32_t item_for[2];
    cr_assert_null(zc_match_items(ctx, &a, "a", &b, "b", item_for));
    cr_assert(item_for[0] == 1 && item_for[1] == 0);
    b.graph = zc_graph_new(ctx, 3, (zc_edge[]){{0, 1}, {0, 1}}, 2);
    cr_assert_not_null(
        strstr(zc_match_items(ctx, &a, "a", &b, "b", item_for), "item 2 of b has no"));
    b = (zc_universe){ZC_ITEMS_PLAIN, 1, 1, .names = names};
    cr_assert_not_null(
        strstr(zc_match_items(ctx, &a, "a", &b, "b", item_for), "2 edges and b among 1"));
    zc_context_free(ctx);
}
