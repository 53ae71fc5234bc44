// A name that reads as an integer is one, so "007" is the vertex 7. But names that a file spells
// differently are never merged: where two read as one integer, a longer spelling stays a string.
#include "compiler/read/graph_draft.h"

static zc_span spelling_of(const zc_graph_draft *draft, uint32_t spelling) {
    return (zc_span){zc_interner_key(&draft->spellings, spelling),
                     zc_interner_bytes(&draft->spellings, spelling)};
}

static bool is_shortest(zc_span integer) {
    return integer.length == 1 ||
           (integer.data[0] != '+' && integer.data[integer.data[0] == '-'] != '0');
}

// The integer that a name such as "3.0" or "3.0e+00" stands for, or NULL.
static const char *whole_decimal(zc_context *ctx, zc_arena *arena, zc_span name) {
    mpq_srcptr number =
        zc_span_has(name, ".") ? zc_read_decimal(ctx, arena, name.data, name.length) : NULL;
    if (!number || mpz_cmp_ui(mpq_denref(number), 1) != 0)
        return NULL;
    char *digits = ZC_ARENA_NEW(ctx, arena, char, mpz_sizeinbase(mpq_numref(number), 10) + 2);
    return mpz_get_str(digits, 10, mpq_numref(number));
}

// NumPy and pandas write integers as "3.0". Among names such as "3.1", that is no integer.
static bool all_are_whole(const zc_graph_draft *draft) {
    zc_arena arena = {0};
    bool whole = true;
    for (uint32_t i = 0; whole && i < draft->mentions.count; i++) {
        zc_span name = spelling_of(draft, i);
        whole = zc_span_is_integer(name) || whole_decimal(draft->ctx, &arena, name);
    }
    zc_arena_free(draft->ctx, &arena);
    return whole;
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
        zc_span spelling = spelling_of(draft, i);
        zc_name *name = &names[draft->mentions.data[i].vertex];
        name->text = zc_arena_text(ctx, arena, spelling.data, spelling.length);
        bool is_integer = zc_span_is_integer(spelling);
        name->kind = is_integer && is_shortest(spelling) ? ZC_NAME_NUMBER : ZC_NAME_STRING;
        if (name->kind == ZC_NAME_NUMBER || !(is_integer || decimals_are_integers))
            continue;
        const char *integer = is_integer
                                  ? zc_shortest_integer(ctx, arena, spelling.data, spelling.length)
                                  : whole_decimal(ctx, arena, spelling);
        if (integer && claim(draft, &claimed, integer)) {
            *name = (zc_name){.kind = ZC_NAME_NUMBER, .text = integer};
        } else if (integer && !warned) {
            ZC_REMARK(draft, draft->mentions.data[i].line,
                      "\"%s\" and %s are spelled differently, so they are two vertices",
                      ZC_SHOW(spelling), ZC_SHOW(zc_span_of(integer)));
            warned = true;
        }
    }
    zc_interner_free(ctx, &claimed);
    return names;
}
