// A phrase has room for so many operands, which bounds the work and the recursion, however deep
// or widely shared the formula is.
#include "present/explain/wording.h"

#include "present/write/names.h"
#include "runtime/atoms/atoms.h"
#include "runtime/model/cone.h"

#include <assert.h>

#include <inttypes.h>

enum { MOST_LINES = 30 };

typedef struct phrase {
    const zc_wording *wording;
    zc_string *text;
    unsigned room;
    const zc_subgraph *tested; // whose component `c` is, within a test
} phrase;

zc_wording zc_wording_of(zc_context *ctx, const zc_captions *captions, const zc_formulas *formulas,
                         const zc_subgraph *subgraph, const uint32_t *model_items) {
    const uint32_t *edge_of =
        zc_edges_by_item(ctx, formulas, subgraph, (uint32_t)formulas->of_item.count);
    return (zc_wording){captions, formulas, subgraph, edge_of, model_items};
}

void zc_say_item(zc_context *ctx, zc_string *text, const zc_captions *captions, uint32_t item) {
    if (item >= captions->universe->named_count)
        zc_append_format(ctx, text, "#%u", item - captions->universe->named_count + 1);
    else if (captions->lettered)
        zc_append(ctx, text, captions->marks[item]);
    else
        zc_append_item(ctx, text, captions->universe, item, ZC_AS_SOURCE);
}

void zc_say_vertex(zc_context *ctx, zc_string *text, const zc_captions *captions,
                   const zc_subgraph *subgraph, uint32_t vertex) {
    const zc_universe *universe = captions->universe;
    const uint32_t own_count = universe->graph ? universe->graph->vertex_count : 0;
    assert(subgraph || vertex < own_count);
    const zc_name *name = vertex < own_count ? &universe->names[vertex]
                                             : &subgraph->further_names[vertex - own_count];
    zc_append_name(ctx, text, name, ZC_AS_SOURCE);
}

void zc_say_vertices(zc_context *ctx, zc_string *text, const zc_captions *captions,
                     const zc_subgraph *subgraph, const uint32_t *vertices, uint32_t count) {
    if (count > 2 && count == subgraph->graph->vertex_count) {
        zc_append(ctx, text, "vertices");
        return;
    }
    const size_t start = text->count;
    zc_append(ctx, text, "[");
    for (uint32_t i = 0; i < ZC_MIN(count, ZC_PHRASE_LENGTH); i++) {
        zc_append(ctx, text, i ? ", " : "");
        zc_say_vertex(ctx, text, captions, subgraph, vertices[i]);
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

// ZC_NONE unless the operand is an edge of the usual subgraph.
static uint32_t edge_of(const zc_wording *wording, zc_formula operand) {
    return wording->edge_of[zc_item_of(wording->formulas, operand)];
}

static bool is_star(const zc_wording *wording, const zc_formula_node *node, uint32_t vertex) {
    const zc_graph *graph = wording->subgraph->graph;
    bool star = zc_list_length(&graph->incident, vertex) == node->count;
    for (uint32_t i = 0; star && i < node->count; i++) {
        const uint32_t edge = edge_of(wording, node->operands[i]);
        star =
            edge != ZC_NONE && (graph->edges[edge].u == vertex || graph->edges[edge].v == vertex);
    }
    return star;
}

uint32_t zc_bounded_vertex(const zc_wording *wording, zc_formula formula) {
    const zc_formula_node *node = zc_node_of(wording->formulas, formula);
    if (!wording->edge_of || !counts_items(wording->formulas, node) ||
        edge_of(wording, node->operands[0]) == ZC_NONE)
        return ZC_NONE;
    zc_edge edge = wording->subgraph->graph->edges[edge_of(wording, node->operands[0])];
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
        zc_say_vertex(ctx, p->text, wording->captions, wording->subgraph, vertex);
    } else if (plain && node->count == wording->captions->universe->named_count) {
        zc_append(ctx, p->text,
                  wording->edge_of && wording->subgraph->graph->edge_count == node->count
                      ? "edges"
                      : "items");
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

static void say_vertex(zc_context *ctx, phrase *p, const zc_formula_node *atom, uint32_t place) {
    zc_say_vertex(ctx, p->text, p->wording->captions, atom->subgraph, atom->vertices[place]);
}

static void say_vertex_pairs(zc_context *ctx, phrase *p, const zc_formula_node *atom) {
    const bool several = atom->count > 2;
    zc_append(ctx, p->text, several ? "[(" : "");
    for (uint32_t i = 0; i < atom->count && has_room(ctx, p); i++) {
        zc_append(ctx, p->text, i == 0 ? "" : i % 2 ? ", " : "), (");
        say_vertex(ctx, p, atom, i);
    }
    zc_append(ctx, p->text, several ? ")]" : "");
}

static void say_arguments(zc_context *ctx, phrase *p, const zc_formula_node *atom) {
    const zc_captions *captions = p->wording->captions;
    switch (zc_class_of(atom)->arguments) {
    case ZC_NO_ARGUMENTS:
    case ZC_TEST_AND_COUNTS:
        break;
    case ZC_VERTEX_LIST:
        zc_say_vertices(ctx, p->text, captions, atom->subgraph, atom->vertices, atom->count);
        break;
    case ZC_VERTEX_PAIRS:
        say_vertex_pairs(ctx, p, atom);
        break;
    case ZC_SOURCE_AND_TARGETS:
        say_vertex(ctx, p, atom, 0);
        zc_append(ctx, p->text, ", ");
        zc_say_vertices(ctx, p->text, captions, atom->subgraph, atom->vertices + 1,
                        atom->count - 1);
        break;
    case ZC_PAIRS_SUBGRAPH:
        zc_append_format(ctx, p->text, "the ends of each edge of g%u", atom->pairs + 1);
        break;
    }
}

static void say_call(zc_context *ctx, phrase *p, const zc_formula_node *atom) {
    const zc_atom_class *class = zc_class_of(atom);
    const bool is_plural = class->arguments == ZC_VERTEX_PAIRS && atom->count > 2;
    const bool has_more =
        class->arguments != ZC_NO_ARGUMENTS && class->arguments != ZC_TEST_AND_COUNTS;
    zc_append_format(ctx, p->text, "%s%s(", class->name, is_plural ? "s" : "");
    if (atom->subgraph != p->wording->subgraph)
        zc_append_format(ctx, p->text, "g%u%s", atom->subgraph->number + 1, has_more ? ", " : "");
    say_arguments(ctx, p, atom);
    zc_append(ctx, p->text, ")");
}

static void say_component_count(zc_context *ctx, phrase *p, const zc_formula_node *atom) {
    const bool has_test = atom->test != ZC_TRUE;
    if (has_test) {
        p->tested = atom->subgraph;
        zc_append(ctx, p->text, "count(");
        say_formula(ctx, p, atom->test, false);
        zc_append(ctx, p->text, " for c in ");
    }
    say_call(ctx, p, atom);
    zc_append(ctx, p->text, has_test ? ")" : "");
    zc_say_allowed(ctx, p->text, atom->allowed, atom->allowed_count,
                   atom->subgraph->graph->vertex_count);
}

static void say_atom(zc_context *ctx, phrase *p, zc_formula formula) {
    const zc_formula_node *node = zc_node_of(p->wording->formulas, formula);
    zc_append(ctx, p->text, zc_is_negated(formula) ? "not " : "");
    if (node->kind == ZC_CHOSEN) {
        zc_append(ctx, p->text, "chosen(");
        say_item(ctx, p, formula);
        zc_append(ctx, p->text, ")");
    } else if (node->kind == ZC_IN_COMPONENT) {
        zc_say_vertex(ctx, p->text, p->wording->captions, p->tested, node->item);
        zc_append(ctx, p->text, " in c");
    } else if (node->kind == ZC_MEMBER) {
        zc_append(ctx, p->text, "member(…)");
    } else if (zc_class_of(node)->arguments == ZC_TEST_AND_COUNTS) {
        say_component_count(ctx, p, node);
    } else {
        say_call(ctx, p, node);
    }
}

// Whether the counter is the size of the component that is tested.
static bool is_size(const phrase *p, const zc_formula_node *node) {
    bool size = p->tested && node->count == p->tested->graph->vertex_count;
    for (uint32_t i = 0; size && i < node->count; i++)
        size = zc_node_of(p->wording->formulas, node->operands[i])->kind == ZC_IN_COMPONENT &&
               !zc_is_negated(node->operands[i]) && node->weights[i] == 1;
    return size;
}

static void say_size(zc_context *ctx, phrase *p, zc_formula formula) {
    zc_append(ctx, p->text, "len(c)");
    say_bounds(ctx, p, formula, false);
}

static void say_formula(zc_context *ctx, phrase *p, zc_formula formula, bool nested) {
    const zc_formula_node *node = zc_node_of(p->wording->formulas, formula);
    const bool bracketed = nested && (zc_is_gate(node) || node->kind == ZC_COMPONENTS);
    zc_append(ctx, p->text, bracketed ? "(" : "");
    if (node->kind == ZC_CONSTANT)
        zc_append(ctx, p->text, formula == ZC_TRUE ? "true" : "false");
    else if (is_equivalence(node) && zc_bounded_vertex(p->wording, formula) == ZC_NONE)
        say_equivalence(ctx, p, formula);
    else if (node->kind == ZC_COUNTER && is_size(p, node))
        say_size(ctx, p, formula);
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
    say_formula(ctx, &(phrase){wording, text, ZC_PHRASE_LENGTH, NULL}, formula, false);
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

static void say_condition(zc_context *ctx, phrase *p, zc_formula condition) {
    if (condition == ZC_TRUE)
        return;
    zc_append(ctx, p->text, " if ");
    say_formula(ctx, p, condition, true);
}

static void say_present_vertices(zc_context *ctx, phrase *p, const zc_subgraph *subgraph) {
    const size_t start = p->text->count;
    for (uint32_t v = 0; v < subgraph->graph->vertex_count && has_room(ctx, p); v++) {
        if (subgraph->vertices[v] == ZC_FALSE)
            continue;
        zc_append(ctx, p->text, p->text->count > start ? ", " : "");
        zc_say_vertex(ctx, p->text, p->wording->captions, subgraph, v);
        say_condition(ctx, p, subgraph->vertices[v]);
    }
    zc_shorten(ctx, p->text, start, ZC_PHRASE_LENGTH / 3);
}

static void say_present_edges(zc_context *ctx, phrase *p, const zc_subgraph *subgraph) {
    const size_t start = p->text->count;
    for (uint32_t e = 0; e < subgraph->graph->edge_count && has_room(ctx, p); e++) {
        zc_append(ctx, p->text, e ? ", " : "");
        zc_say_vertex(ctx, p->text, p->wording->captions, subgraph, subgraph->graph->edges[e].u);
        zc_append(ctx, p->text, subgraph->directed ? " -> " : " -- ");
        zc_say_vertex(ctx, p->text, p->wording->captions, subgraph, subgraph->graph->edges[e].v);
        say_condition(ctx, p, subgraph->edges[e]);
    }
    zc_shorten(ctx, p->text, start, ZC_PHRASE_LENGTH / (subgraph->vertices ? 3 : 2));
}

static void say_subgraph(zc_context *ctx, zc_string *text, const zc_wording *wording,
                         const zc_subgraph *subgraph) {
    zc_append_format(ctx, text, "    where g%u = subgraph([", subgraph->number + 1);
    if (subgraph->vertices) {
        say_present_vertices(ctx, &(phrase){wording, text, ZC_PHRASE_LENGTH, NULL}, subgraph);
        zc_append(ctx, text, "], [");
    }
    say_present_edges(ctx, &(phrase){wording, text, ZC_PHRASE_LENGTH, NULL}, subgraph);
    zc_append(ctx, text, "])\n");
}

void zc_say_subgraphs(zc_context *ctx, zc_string *text, const zc_wording *wording,
                      const zc_formula *formulas, size_t count) {
    zc_cone cone = {0};
    zc_find_deep_cone(ctx, &cone, wording->formulas, formulas, count);
    for (size_t i = 0; i < ZC_MIN(cone.subgraphs.count, MOST_LINES); i++) {
        const zc_subgraph *subgraph = wording->formulas->subgraphs.data[cone.subgraphs.data[i]];
        if (subgraph != wording->subgraph)
            say_subgraph(ctx, text, wording, subgraph);
    }
    zc_cone_free(ctx, &cone);
}
