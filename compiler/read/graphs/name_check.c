// Where vertices are not declared, a slip in a name makes a new vertex. These are the slips that
// can be seen: a mark for a missing value, a word among numbers, a name cut at a space within curly
// quotes, and two names that look alike. Each kind gets one warning.
#include "compiler/read/graphs/graph_draft.h"
#include "compiler/read/text/unicode.h"

// Shorter names, such as "a" and "A", often differ on purpose.
enum { SHORTEST_WORD = 3, NUMBERS_PER_STRAY = 3 };

static void remark(const zc_graph_draft *draft, uint32_t spelling, const char *doubt) {
    ZC_REMARK(draft, draft->mentions.data[spelling].line, "'%s' is read as a vertex, but %s",
              ZC_SHOW(zc_draft_spelling(draft, spelling)), doubt);
}

static bool find_debris(const zc_graph_draft *draft) {
    for (uint32_t i = 0; i < draft->mentions.count; i++) {
        zc_span name = zc_draft_spelling(draft, i);
        bool is_missing = zc_span_is(name, "n/a null <na> \\N") || zc_is_sheet_error(name) ||
                          zc_span_equal(name, zc_span_of("NaN")) ||
                          zc_span_equal(name, zc_span_of("nan"));
        if (is_missing || zc_span_starts(name, "“")) {
            remark(draft, i,
                   is_missing ? "looks like a missing value"
                              : "only straight quotes enclose a name");
            return true;
        }
    }
    return false;
}

static void find_stray_word(const zc_graph_draft *draft) {
    uint32_t stray = ZC_NONE;
    for (uint32_t i = 0; i < draft->mentions.count; i++) {
        if (draft->file->names[draft->mentions.data[i].vertex].kind == ZC_NAME_NUMBER)
            continue;
        if (stray != ZC_NONE)
            return;
        stray = i;
    }
    if (stray == ZC_NONE || draft->mentions.count <= NUMBERS_PER_STRAY)
        return;
    zc_span name = zc_draft_spelling(draft, stray);
    if (!zc_span_is_integer(name) && (name.length > 1 || !zc_is_letter(name.data[0])))
        remark(draft, stray, "every other vertex is an integer");
}

// The folded name, without spaces or the punctuation at its end.
static zc_span likeness(zc_graph_draft *draft, zc_span name, zc_code_points *room) {
    name = zc_fold(draft->ctx, name, room);
    while (name.length && zc_is_among(name.data[name.length - 1], ".,;:"))
        name.length--;
    ZC_RESERVE(draft->ctx, draft->scratch, name.length + 1);
    size_t length = 0;
    for (size_t i = 0; i < name.length; i++)
        if (name.data[i] != ' ')
            draft->scratch.data[length++] = name.data[i];
    return (zc_span){draft->scratch.data, length};
}

static void find_lookalikes(zc_graph_draft *draft) {
    zc_code_points room = {0};
    zc_interner seen = {0};
    zc_indexes spellings = {0}; // by likeness
    for (uint32_t i = 0; i < draft->mentions.count; i++) {
        zc_span name = zc_draft_spelling(draft, i);
        if (name.length < SHORTEST_WORD || zc_span_is_integer(name))
            continue;
        zc_span like = likeness(draft, name, &room);
        uint32_t number = zc_intern(draft->ctx, &seen, like.data, like.length);
        if (number < spellings.count) {
            ZC_REMARK(draft, draft->mentions.data[i].line,
                      "'%s' and '%s' are spelled differently, so they are two vertices",
                      ZC_SHOW(name), ZC_SHOW(zc_draft_spelling(draft, spellings.data[number])));
            break;
        }
        ZC_PUSH(draft->ctx, spellings, i);
    }
    zc_free(draft->ctx, room.data);
    zc_free(draft->ctx, spellings.data);
    zc_interner_free(draft->ctx, &seen);
}

void zc_check_names(zc_graph_draft *draft) {
    if (!find_debris(draft))
        find_stray_word(draft);
    find_lookalikes(draft);
}
