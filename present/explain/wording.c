// A phrase has room for so many operands, which bounds the work and the recursion, however deep
// or widely shared the formula is.
#include "present/explain/wording.h"

#include "present/write/names.h"
#include "runtime/model/cone.h"

#include <inttypes.h>

enum { MOST_LINES = 30 };

typedef struct phrase {
    const zc_wording *wording;
    zc_string *text;
    unsigned room;
} phrase;

void zc_say_item(zc_context *ctx, zc_string *text, const zc_captions *captions, uint32_t item) {
    if (captions->lettered)
        zc_append(ctx, text, captions->marks[item]);
    else
        zc_append_item(ctx, text, captions->universe, item, ZC_AS_SOURCE);
}

void zc_say_vertex(zc_context *ctx, zc_string *text, const zc_captions *captions, uint32_t vertex) {
    zc_append_name(ctx, text, &captions->universe->names[vertex], ZC_AS_SOURCE);
}

void zc_say_vertices(zc_context *ctx, zc_string *text, const zc_captions *captions,
                     const uint32_t *vertices, uint32_t count) {
    if (count > 2 && count == captions->point_count) {
        zc_append(ctx, text, "vertices");
        return;
    }
    const size_t start = text->count;
    zc_append(ctx, text, "[");
    for (uint32_t i = 0; i < ZC_MIN(count, ZC_PHRASE_LENGTH); i++) {
        zc_append(ctx, text, i ? ", " : "");
        zc_say_vertex(ctx, text, captions, vertices[i]);
    }
    zc_shorten(ctx, text, start, ZC_PHRASE_LENGTH / 2);
    zc_append(ctx, text, "]");
}

void zc_say_allowed(zc_context *ctx, zc_string *text, const zc_interval *allowed, size_t count,
                    int64_t most) {
    const zc_interval first = count ? allowed[0] : (zc_interval){0};
    if (count == 1 && first.low == first.high) {
        zc_append_format(ctx, text, " == %" PRId64, first.low);
    } else if (count == 1 && first.low <= 0) {
        zc_append_format(ctx, text, " <= %" PRId64, first.high);
    } else if (count == 1 && first.high >= most) {
        zc_append_format(ctx, text, " >= %" PRId64, first.low);
    } else if (count == 1) {
        zc_append_format(ctx, text, " in %" PRId64 "..%" PRId64, first.low, first.high);
    } else {
        zc_append(ctx, text, " in [");
        for (size_t i = 0; i < ZC_MIN(count, ZC_PHRASE_LENGTH); i++) {
            zc_append_format(ctx, text, "%s%" PRId64, i ? ", " : "", allowed[i].low);
            if (allowed[i].high > allowed[i].low)
                zc_append_format(ctx, text, "%s%" PRId64,
                                 allowed[i].high > allowed[i].low + 1 ? ", …, " : ", ",
                                 allowed[i].high);
        }
        zc_append(ctx, text, "]");
    }
}

// Whether the gate depends only on how many of its items are chosen.
static bool counts_items(const zc_formulas *formulas, const zc_formula_node *node) {
    bool plain = zc_is_gate(node);
    for (uint32_t i = 0; plain && i < node->count; i++)
        plain = zc_node_of(formulas, node->operands[i])->kind == ZC_CHOSEN &&
                zc_is_negated(node->operands[i]) == zc_is_negated(node->operands[0]) &&
                zc_operand_weight(node, i) == 1;
    return plain;
}

static bool is_star(const zc_wording *wording, const zc_formula_node *node, uint32_t vertex) {
    bool star = zc_list_length(&wording->graph->incident, vertex) == node->count;
    for (uint32_t i = 0; star && i < node->count; i++) {
        zc_edge edge =
            wording->graph->edges[zc_node_of(wording->formulas, node->operands[i])->item];
        star = edge.u == vertex || edge.v == vertex;
    }
    return star;
}

uint32_t zc_bounded_vertex(const zc_wording *wording, zc_formula formula) {
    const zc_formula_node *node = zc_node_of(wording->formulas, formula);
    if (!wording->graph || !counts_items(wording->formulas, node))
        return ZC_NONE;
    zc_edge edge = wording->graph->edges[zc_node_of(wording->formulas, node->operands[0])->item];
    return is_star(wording, node, edge.u)   ? edge.u
           : is_star(wording, node, edge.v) ? edge.v
                                            : ZC_NONE;
}

static void say_formula(zc_context *ctx, phrase *p, zc_formula formula, bool nested);

// Takes the room for one more operand, or else marks the gap.
static bool has_room(zc_context *ctx, phrase *p) {
    if (p->room == 0) {
        zc_append(ctx, p->text, "…");
        return false;
    }
    p->room--;
    return true;
}

static void say_item(zc_context *ctx, phrase *p, zc_formula literal) {
    const zc_wording *wording = p->wording;
    const uint32_t item = zc_node_of(wording->formulas, literal)->item;
    zc_say_item(ctx, p->text, wording->captions,
                wording->model_items ? wording->model_items[item] : item);
}

// The values of the gate's sum for which the formula holds; `mirrored` counts from the other end.
static void say_bounds(zc_context *ctx, phrase *p, zc_formula formula, bool mirrored) {
    const zc_formula_node *node = zc_node_of(p->wording->formulas, formula);
    int64_t total = 0;
    for (uint32_t i = 0; i < node->count; i++)
        total += zc_operand_weight(node, i);
    const zc_interval *own = node->kind == ZC_ALL ? &(zc_interval){total, total} : node->allowed;
    const size_t count = node->kind == ZC_ALL ? 1 : node->allowed_count;
    zc_interval *allowed = ZC_NEW(ctx, zc_interval, count + 1);
    for (size_t i = 0; i <= count; i++) {
        zc_interval gap = {i ? own[i - 1].high + 1 : 0, i < count ? own[i].low - 1 : total};
        zc_interval kept = zc_is_negated(formula) ? gap : i < count ? own[i] : (zc_interval){1, 0};
        allowed[i] = mirrored ? (zc_interval){total - kept.high, total - kept.low} : kept;
    }
    zc_say_allowed(ctx, p->text, allowed, zc_merge_intervals(allowed, count + 1), total);
    zc_free(ctx, allowed);
}

// A long list of terms is cut short by itself, so that the bounds after it still show.
static void say_counter(zc_context *ctx, phrase *p, zc_formula formula) {
    const zc_wording *wording = p->wording;
    const zc_formula_node *node = zc_node_of(wording->formulas, formula);
    const bool plain = counts_items(wording->formulas, node);
    const uint32_t vertex = zc_bounded_vertex(wording, formula);
    const size_t start = p->text->count;
    zc_append(ctx, p->text, vertex != ZC_NONE ? "degree(" : plain ? "count(" : "sum(");
    if (vertex != ZC_NONE) {
        zc_say_vertex(ctx, p->text, wording->captions, vertex);
    } else if (plain && node->count == wording->captions->universe->named_count) {
        zc_append(ctx, p->text, wording->graph ? "edges" : "items");
    } else {
        for (uint32_t i = 0; i < node->count && has_room(ctx, p); i++) {
            zc_append(ctx, p->text, i ? ", " : "");
            if (node->weights[i] != 1)
                zc_append_format(ctx, p->text, "%" PRId64 " * ", node->weights[i]);
            if (plain)
                say_item(ctx, p, node->operands[i]);
            else
                say_formula(ctx, p, node->operands[i], node->weights[i] != 1);
        }
    }
    zc_shorten(ctx, p->text, start, 3 * ZC_PHRASE_LENGTH / 4);
    zc_append(ctx, p->text, ")");
    say_bounds(ctx, p, formula, plain && zc_is_negated(node->operands[0]));
}

// The complement of a conjunction reads as a disjunction, unless that would negate every operand.
static void say_junction(zc_context *ctx, phrase *p, zc_formula formula) {
    const zc_formula_node *node = zc_node_of(p->wording->formulas, formula);
    bool flipped = false;
    for (uint32_t i = 0; zc_is_negated(formula) && i < node->count; i++)
        flipped |= zc_is_negated(node->operands[i]);
    const bool denied = zc_is_negated(formula) && !flipped;
    zc_append(ctx, p->text, denied ? "not (" : "");
    for (uint32_t i = 0; i < node->count && has_room(ctx, p); i++) {
        zc_append(ctx, p->text, i == 0 ? "" : flipped ? " or " : " and ");
        say_formula(ctx, p, node->operands[i] ^ flipped, true);
    }
    zc_append(ctx, p->text, denied ? ")" : "");
}

// A counter of two operands that tells whether they agree.
static bool is_equivalence(const zc_formula_node *node) {
    return node->kind == ZC_COUNTER && node->count == 2 && node->allowed_count == 2 &&
           node->weights[0] == node->weights[1];
}

static void say_equivalence(zc_context *ctx, phrase *p, zc_formula formula) {
    const zc_formula_node *node = zc_node_of(p->wording->formulas, formula);
    for (uint32_t i = 0; i < 2 && has_room(ctx, p); i++) {
        zc_append(ctx, p->text, i ? " iff " : "");
        say_formula(ctx, p, node->operands[i] ^ (i && zc_is_negated(formula)), true);
    }
}

static void say_paths(zc_context *ctx, phrase *p, const zc_formula_node *node) {
    zc_append(ctx, p->text, node->count == 2 ? "path" : "paths([");
    for (uint32_t i = 0; i < node->count && has_room(ctx, p); i++) {
        zc_append(ctx, p->text, i == 0 ? "(" : i % 2 ? ", " : "), (");
        zc_say_vertex(ctx, p->text, p->wording->captions, node->vertices[i]);
    }
    zc_append(ctx, p->text, node->count == 2 ? ")" : ")])");
}

static void say_atom(zc_context *ctx, phrase *p, zc_formula formula) {
    static const char *const OPENINGS[] = {
        [ZC_CHOSEN] = "chosen(",
        [ZC_CONNECTED] = "connected()",
        [ZC_JOINED] = "connected(",
        [ZC_SEPARATED] = "separated(",
        [ZC_ACYCLIC] = "acyclic()",
        [ZC_COMPONENTS] = "components()",
        [ZC_PATHS] = "",
        [ZC_ANY_PATH] = "path()",
        [ZC_CYCLE] = "cycle()",
        [ZC_MEMBER] = "member(…)",
    };
    const zc_formula_node *node = zc_node_of(p->wording->formulas, formula);
    const zc_captions *captions = p->wording->captions;
    zc_append_format(ctx, p->text, "%s%s", zc_is_negated(formula) ? "not " : "",
                     OPENINGS[node->kind]);
    if (node->kind == ZC_CHOSEN) {
        say_item(ctx, p, formula);
        zc_append(ctx, p->text, ")");
    } else if (node->kind == ZC_JOINED || node->kind == ZC_SEPARATED) {
        zc_say_vertices(ctx, p->text, captions, node->vertices, node->count);
        zc_append(ctx, p->text, ")");
    } else if (node->kind == ZC_COMPONENTS) {
        zc_say_allowed(ctx, p->text, node->allowed, node->allowed_count, captions->point_count);
    } else if (node->kind == ZC_PATHS) {
        say_paths(ctx, p, node);
    }
}

static void say_formula(zc_context *ctx, phrase *p, zc_formula formula, bool nested) {
    const zc_formula_node *node = zc_node_of(p->wording->formulas, formula);
    const bool bracketed = nested && (zc_is_gate(node) || node->kind == ZC_COMPONENTS);
    zc_append(ctx, p->text, bracketed ? "(" : "");
    if (node->kind == ZC_CONSTANT)
        zc_append(ctx, p->text, formula == ZC_TRUE ? "true" : "false");
    else if (is_equivalence(node) && zc_bounded_vertex(p->wording, formula) == ZC_NONE)
        say_equivalence(ctx, p, formula);
    else if (node->kind == ZC_COUNTER || zc_bounded_vertex(p->wording, formula) != ZC_NONE)
        say_counter(ctx, p, formula);
    else if (node->kind == ZC_ALL)
        say_junction(ctx, p, formula);
    else
        say_atom(ctx, p, formula);
    zc_append(ctx, p->text, bracketed ? ")" : "");
}

void zc_say_formula(zc_context *ctx, zc_string *text, const zc_wording *wording,
                    zc_formula formula) {
    const size_t start = text->count;
    say_formula(ctx, &(phrase){wording, text, ZC_PHRASE_LENGTH}, formula, false);
    zc_shorten(ctx, text, start, ZC_PHRASE_LENGTH);
}

void zc_say_formulas(zc_context *ctx, zc_string *text, const zc_wording *wording,
                     const zc_formula *formulas, size_t count) {
    for (size_t i = 0; i < ZC_MIN(count, MOST_LINES); i++) {
        zc_append(ctx, text, "    ");
        zc_say_formula(ctx, text, wording, formulas[i]);
        zc_append(ctx, text, "\n");
    }
    if (count > MOST_LINES)
        zc_append_format(ctx, text, "    and %zu more\n", count - MOST_LINES);
}
