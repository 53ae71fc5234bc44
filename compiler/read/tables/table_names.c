// Finds the ends and the weight among the names in a header.
#include "compiler/read/tables/table.h"

// The likeliest names come first.
static const char source_names[] = "source from src origin start tail orig von de origen origem "
                                   "begin parent first u i s 始点 起点";
static const char target_names[] = "target to dst dest destination end head sink tgt nach bis ziel "
                                   "vers destino child second v j t 終点 终点";
static const char weight_names[] = "weight weights edgeweight wt w gewicht poids peso 重み 权重";

// Names that belong together, so that a third column such as "source" cannot part them.
static const char *const end_names[][2] = {
    {"source", "target"}, {"from", "to"},
    {"src", "dst dest"},  {"origin orig", "destination dest"},
    {"start", "end"},     {"tail", "head"},
    {"von", "nach"},      {"u", "v"},
    {"i", "j"},
};

// Names that share a stem, as in node1 and node2, or FromNode and ToNode.
static const char *const end_affixes[][2] = {
    {"source", "target"},
    {"from", "to"},
    {"src", "dst"},
    {"start", "end"},
    {"origin", "destination"},
    {"1", "2"},
    {"a", "b"},
    {"u", "v"},
    {"i", "j"},
    {"0", "1"},
};
static const char other_stems[] = "x y z lat lon lng latitude longitude time date year weight";

// Two columns that could be the ends.
typedef struct ends {
    zc_pair columns;
    zc_naming naming;
} ends;

// A column's name without punctuation, spaces or a unit in brackets.
static zc_excerpt bare_name(zc_span cell) {
    zc_excerpt bare = {{0}};
    for (size_t i = 0, used = 0; i < cell.length && used + 1 < sizeof bare.text; i++) {
        char c = cell.data[i];
        if (zc_is_among(c, "(["))
            break;
        if (zc_is_letter(c) || zc_is_digit(c) || (unsigned char)c >= 0x80)
            bare.text[used++] = c;
    }
    return bare;
}

// The column whose name comes earliest among `names`, or ZC_NONE.
static uint32_t column_named(const zc_text_table *table, const zc_text_row *row,
                             const char *names) {
    uint32_t best = ZC_NONE;
    uint32_t best_rank = ZC_NONE;
    for (uint32_t column = 0; column < row->width; column++) {
        zc_excerpt name = bare_name(zc_table_cell(table, row, column));
        uint32_t rank = zc_span_index(zc_span_of(name.text), names);
        if (rank < best_rank) {
            best = column;
            best_rank = rank;
        }
    }
    return best;
}

// What is left of a name without the affix at either end; empty if it has none.
static zc_span stem_of(const zc_excerpt *bare, const char *affix) {
    zc_span name = zc_span_of(bare->text);
    size_t length = strlen(affix);
    if (name.length > length && zc_span_ends(name, affix))
        return (zc_span){name.data, name.length - length};
    return zc_span_after(name, zc_span_starts(name, affix) ? length : name.length);
}

static ends ends_by_stem(const zc_text_table *table, const zc_text_row *row,
                         const char *const *affixes) {
    for (uint32_t source = 0; source < row->width; source++) {
        zc_excerpt name = bare_name(zc_table_cell(table, row, source));
        zc_span stem = stem_of(&name, affixes[0]);
        if (!stem.length || zc_span_is(stem, other_stems))
            continue;
        for (uint32_t target = 0; target < row->width; target++) {
            zc_excerpt other = bare_name(zc_table_cell(table, row, target));
            if (target != source && zc_span_equal(stem_of(&other, affixes[1]), stem))
                return (ends){{source, target}, ZC_BY_STEM};
        }
    }
    return (ends){.naming = ZC_UNNAMED};
}

static bool is_named(const zc_text_table *table, const zc_text_row *row, uint32_t column,
                     const char *names) {
    zc_excerpt name = bare_name(zc_table_cell(table, row, column));
    return zc_span_is(zc_span_of(name.text), names);
}

static ends ends_by_name(const zc_text_table *table, const zc_text_row *row, const char *sources,
                         const char *targets) {
    zc_pair columns = {column_named(table, row, sources), column_named(table, row, targets)};
    if (columns.first == ZC_NONE || columns.second == ZC_NONE)
        return (ends){.naming = ZC_UNNAMED};
    bool is_usual = is_named(table, row, columns.first, "source from") &&
                    is_named(table, row, columns.second, "target to");
    return (ends){columns, is_usual ? ZC_BY_USUAL_NAME : ZC_BY_NAME};
}

// Ends tend to come before attributes.
static bool stands_before(ends a, ends b) {
    return ZC_MAX(a.columns.first, a.columns.second) < ZC_MAX(b.columns.first, b.columns.second);
}

static bool is_likelier(ends a, ends b) {
    if ((a.naming == ZC_BY_USUAL_NAME) != (b.naming == ZC_BY_USUAL_NAME))
        return a.naming == ZC_BY_USUAL_NAME;
    return stands_before(a, b);
}

// Keeps the two likeliest in `best`.
static void consider(ends best[2], ends found) {
    if (!found.naming || (best[0].naming && found.columns.first == best[0].columns.first &&
                          found.columns.second == best[0].columns.second))
        return;
    if (!best[0].naming || is_likelier(found, best[0])) {
        best[1] = best[0];
        best[0] = found;
    } else if (!best[1].naming || is_likelier(found, best[1])) {
        best[1] = found;
    }
}

// The first column from `column` on that is filled, and is neither the weight nor a row number.
static uint32_t next_plain_column(const zc_text_table *table, const zc_table_layout *layout,
                                  uint32_t column) {
    for (; column < layout->header->width; column++) {
        zc_excerpt name = bare_name(zc_table_cell(table, layout->header, column));
        if (name.text[0] && column != layout->weight &&
            !zc_span_is(zc_span_of(name.text), "id index no nr edge edgeid"))
            return column;
    }
    return ZC_NONE;
}

zc_naming zc_name_columns(const zc_text_table *table, const zc_text_row *row,
                          zc_table_layout *layout) {
    layout->header = row;
    layout->weight = column_named(table, row, weight_names);
    ends best[2] = {0};
    for (size_t i = 0; i < ZC_LENGTH(end_names); i++)
        consider(best, ends_by_name(table, row, end_names[i][0], end_names[i][1]));
    if (!best[0].naming)
        consider(best, ends_by_name(table, row, source_names, target_names));
    for (size_t i = 0; i < ZC_LENGTH(end_affixes); i++)
        consider(best, ends_by_stem(table, row, end_affixes[i]));
    bool is_plain = best[0].naming == ZC_BY_USUAL_NAME && best[1].naming != ZC_BY_USUAL_NAME &&
                    stands_before(best[0], best[1]);
    layout->rival = best[1].naming && !is_plain ? best[1].columns : (zc_pair){ZC_NONE, ZC_NONE};
    if (best[0].naming) {
        layout->source = best[0].columns.first;
        layout->target = best[0].columns.second;
        return best[0].naming;
    }
    layout->source = next_plain_column(table, layout, 0);
    layout->target =
        layout->source == ZC_NONE ? ZC_NONE : next_plain_column(table, layout, layout->source + 1);
    return ZC_UNNAMED;
}
