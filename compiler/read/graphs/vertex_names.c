// A name that reads as an integer is one, so "007" is the vertex 7. But names that a file spells
// differently are never merged: where two read as one integer, a longer spelling stays a string.
#include "compiler/read/graphs/graph_draft.h"

static bool is_shortest(zc_span integer) {
    return integer.length == 1 ||
           (integer.data[0] != '+' && integer.data[integer.data[0] == '-'] != '0');
}

// NumPy and pandas write integers as "3.0". Among names such as "3.1", that is no integer; and
// beside "999", the name "1.000" may be a thousand.
static bool all_are_whole(const zc_graph_draft *draft) {
    zc_arena arena = {0};
    bool whole = true;
    bool has_plain = false;
    bool has_thousands = false;
    for (uint32_t i = 0; whole && i < draft->mentions.count; i++) {
        zc_span name = zc_draft_spelling(draft, i);
        bool is_plain = zc_span_is_integer(name);
        has_plain |= is_plain;
        has_thousands |= zc_span_ends(name, ".000");
        whole = is_plain || zc_whole_decimal(draft->ctx, &arena, name.data, name.length);
    }
    zc_arena_free(draft->ctx, &arena);
    return whole && !(has_plain && has_thousands);
}

// Whether no other vertex is named `integer`, which it then claims.
static bool claim(const zc_graph_draft *draft, zc_interner *claimed, const char *integer) {
    size_t earlier = claimed->keys.count;
    return zc_interner_find(&draft->spellings, integer, strlen(integer)) == ZC_NONE &&
           zc_intern(draft->ctx, claimed, integer, strlen(integer)) == earlier;
}

zc_name *zc_draft_names(zc_graph_draft *draft) {
    zc_context *ctx = draft->ctx;
    zc_arena *arena = &draft->file->arena;
    zc_name *names = ZC_NEW(ctx, zc_name, draft->vertex_count);
    zc_interner claimed = {0};
    bool decimals_are_integers = all_are_whole(draft);
    bool warned = false;
    for (uint32_t i = 0; i < draft->mentions.count; i++) {
        zc_span spelling = zc_draft_spelling(draft, i);
        zc_name *name = &names[draft->mentions.data[i].vertex];
        name->text = zc_arena_text(ctx, arena, spelling.data, spelling.length);
        bool is_integer = zc_span_is_integer(spelling);
        name->kind = is_integer && is_shortest(spelling) ? ZC_NAME_NUMBER : ZC_NAME_STRING;
        if (name->kind == ZC_NAME_NUMBER || !(is_integer || decimals_are_integers))
            continue;
        const char *integer = is_integer
                                  ? zc_shortest_integer(ctx, arena, spelling.data, spelling.length)
                                  : zc_whole_decimal(ctx, arena, spelling.data, spelling.length);
        if (integer && claim(draft, &claimed, integer)) {
            *name = (zc_name){.kind = ZC_NAME_NUMBER, .text = integer};
        } else if (integer && !warned) {
            ZC_REMARK(draft, draft->mentions.data[i].line,
                      "\"%s\" and %s are spelled differently, so they are two vertices",
                      ZC_SHOW(spelling), ZC_SHOW(zc_span_of(integer)));
            warned = true;
        }
    }
    for (size_t i = 0; i < draft->tuple_names.count; i++)
        names[draft->tuple_names.data[i].vertex] = draft->tuple_names.data[i].name;
    zc_interner_free(ctx, &claimed);
    return names;
}
