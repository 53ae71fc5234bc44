// x[i] and x.name. A vertex is only its name, so a field of a number, a string or a tuple is an
// attribute of the program's vertex of that name.
#include "compiler/expand/expander.h"

#include "compiler/read/text/scan.h"
#include "lang/suggest.h"

#include <string.h>

// An index from 1 to `length`, less 1.
static zc_value offset_of(zc_expander *ex, const zc_expression *index, zc_value length,
                          const char *what) {
    zc_value value = zc_as_number(ex, zc_evaluate(ex, index));
    if (!zc_is_integer(value))
        zc_expected(ex, "an integer", value, NULL);
    if (zc_sign(value) <= 0 || zc_number_order(value, length) > 0)
        ZC_FAULT(ex, zc_sign(value) <= 0 ? "indexes start at 1" : NULL, "%s %s is not in 1..%s",
                 what, zc_show_value(ex, value), zc_show_value(ex, length));
    return zc_minus(ex, value, zc_integer_value(1));
}

static zc_value cell_value(zc_expander *ex, const zc_board_cell *cell) {
    zc_value number;
    if (cell->text && cell->is_integer && zc_number_parse(ex, cell->text, &number))
        return number;
    return zc_string_value(cell->text ? cell->text : ".");
}

// A cell is asked for as b[r, c], or as b[cell] with a tuple.
static zc_value index_board(zc_expander *ex, const zc_board *board, const zc_expression *index) {
    zc_expression row = index->parts[1];
    zc_expression col = index->parts[index->count - 1];
    if (index->count != 3) {
        zc_value cell = zc_evaluate(ex, &row);
        if (index->count != 2 || cell.kind != ZC_VALUE_TUPLE || cell.count != 2)
            ZC_FAULT(ex, "write b[row, col]", "a board takes a row and a column");
        row.kind = col.kind = ZC_SYNTAX_NUMBER;
        row.literal = cell.sequence->entries[0];
        col.literal = cell.sequence->entries[1];
    }
    int64_t r = offset_of(ex, &row, zc_integer_value(board->rows), "row").integer;
    int64_t c = offset_of(ex, &col, zc_integer_value(board->cols), "column").integer;
    return cell_value(ex, zc_board_at(board, (uint32_t)r, (uint32_t)c));
}

// Several indexes make one key.
static zc_value index_variables(zc_expander *ex, zc_value variables, const zc_expression *index) {
    size_t base = ex->stack.count;
    for (uint32_t i = 1; i < index->count; i++)
        zc_push_value(ex, zc_evaluate(ex, &index->parts[i]));
    zc_value key = index->count == 2 ? ex->stack.data[base]
                                     : zc_sequence_of(ex, ZC_VALUE_TUPLE, ex->stack.data + base,
                                                      index->count - 1);
    ex->stack.count = base;
    ex->place.start = index->parts[1].place.start;
    return zc_variable_at(ex, variables, key);
}

zc_value zc_evaluate_index(zc_expander *ex, const zc_expression *index) {
    zc_value value = zc_evaluate(ex, index->parts);
    if (zc_has_keys(value))
        return index_variables(ex, value, index);
    if (value.kind == ZC_VALUE_BOARD)
        return index_board(ex, value.board->board, index);
    for (uint32_t i = 1; i < index->count; i++) {
        if (zc_is_conditional(value))
            ZC_FAULT(ex, zc_advice_on_conditional(ex, value),
                     "cannot index %s, since its entries have no fixed places",
                     zc_show_value(ex, value));
        if (!zc_is_list(value) && value.kind != ZC_VALUE_TUPLE)
            zc_expected(ex, "a list, a tuple or a board", value,
                        zc_is_edge(value) ? "the ends of an edge are e.u and e.v" : NULL);
        zc_value offset = offset_of(ex, &index->parts[i], zc_exact_length(ex, value), "index");
        value = zc_entry_at(ex, value, offset);
    }
    return value;
}

static bool is(const char *field, const char *name) {
    return strcmp(field, name) == 0;
}

static bool find_attribute(zc_expander *ex, const zc_attributes *attributes, uint32_t owner,
                           const char *field, zc_value *value) {
    const zc_datum *datum = zc_attribute_of(attributes, owner, zc_attribute_key(attributes, field));
    if (datum)
        *value = zc_datum_value(ex, datum);
    return datum;
}

// Whether a program can write the name after a dot.
static bool is_word(const char *name) {
    for (const char *c = name; *c; c++)
        if (!zc_is_letter(*c) && !zc_is_digit(*c) && *c != '_')
            return false;
    return *name && !zc_is_digit(*name);
}

// How a program reads the attribute of `owner`.
static const char *spell_field(zc_expander *ex, const char *owner, const char *name) {
    return is_word(name) ? ZC_WORDS(ex, "%s.%s", owner, name)
                         : ZC_WORDS(ex, "field(%s, \"%s\")", owner, name);
}

// A file's lengths often go by another name, and then every weight is 1.
static void warn_if_unweighted(zc_expander *ex, zc_network *network) {
    if (!network->file || network->weights_were_used)
        return;
    network->weights_were_used = true;
    const zc_attributes *attributes = &network->file->edge_attributes;
    uint32_t weight = zc_attribute_key(attributes, "weight");
    const char *other = NULL;
    for (size_t i = 0; i < attributes->given.count; i++) {
        const zc_attribute *given = &attributes->given.data[i];
        if (zc_attribute_of(attributes, given->owner, weight))
            return;
        const char *name = zc_attribute_name(attributes, given->key);
        if (!other && given->value.number &&
            !zc_span_is(zc_span_of(name), "p id key index column1"))
            other = name;
    }
    if (other)
        zc_caution(ex, ZC_WORDS(ex,
                                "the file gives no weights, so each is 1; to weigh by an "
                                "attribute, write sum(%s * chosen(e) for e in edges)",
                                spell_field(ex, "e", other)));
}

static bool find_edge_field(zc_expander *ex, zc_value edge, const char *field, zc_value *value) {
    if (is(field, "u") || is(field, "v")) {
        *value = zc_edge_end(edge, is(field, "v"));
        return true;
    }
    zc_network *network = edge.kind == ZC_VALUE_EDGE ? edge.network : ex->network;
    if (!network) {
        *value = zc_integer_value(1);
        return is(field, "weight");
    }
    uint32_t number = zc_need_edge(ex, network, edge);
    if (is(field, "weight")) {
        warn_if_unweighted(ex, network);
        *value = zc_edge_weight(ex, network, number);
        return true;
    }
    return network->file &&
           find_attribute(ex, &network->file->edge_attributes, number, field, value);
}

static bool find_vertex_field(zc_expander *ex, zc_value name, const char *field, zc_value *value) {
    zc_network *network = ex->network;
    uint32_t vertex = zc_need_vertex(ex, network, name);
    const zc_graph_file *file = network->file;
    if (file && is(field, "label") && file->labels && file->labels[vertex]) {
        *value = zc_string_value(file->labels[vertex]);
        return true;
    }
    if (file && find_attribute(ex, &file->vertex_attributes, vertex, field, value))
        return true;
    if (!is(field, "weight"))
        return false;
    *value =
        network->is_saved ? zc_saved_weight(ex, ZC_ITEMS_VERTICES, vertex) : zc_integer_value(1);
    return true;
}

static bool may_be_vertex(zc_value value) {
    return zc_is_number(value) || value.kind == ZC_VALUE_STRING || value.kind == ZC_VALUE_TUPLE;
}

bool zc_find_field(zc_expander *ex, zc_value owner, const char *field, zc_value *value) {
    bool is_kept = is(field, "weight") || (zc_is_edge(owner) && (is(field, "u") || is(field, "v")));
    if (ex->items.are_saved && !is_kept && (zc_is_edge(owner) || may_be_vertex(owner)))
        ZC_FAULT(ex, "use the program in its place", "a saved diagram holds no attributes");
    if (zc_is_edge(owner))
        return find_edge_field(ex, owner, field, value);
    if (may_be_vertex(owner) && (ex->graph_statement || ex->graph_state != ZC_PENDING))
        return zc_need_graph(ex) && find_vertex_field(ex, owner, field, value);
    if (owner.kind == ZC_VALUE_SUBGRAPH)
        return zc_find_subgraph_field(ex, owner.subgraph, field, value);
    if (owner.kind == ZC_VALUE_GRAPH && is(field, "directed"))
        *value = zc_boolean_value(owner.network->directed);
    else if (owner.kind == ZC_VALUE_GRAPH && is(field, "vertices"))
        *value = owner.network->vertices;
    else if (owner.kind == ZC_VALUE_GRAPH && is(field, "edges"))
        *value = zc_edge_list(ex, owner.network);
    else if (owner.kind == ZC_VALUE_BOARD && is(field, "rows"))
        *value = zc_integer_value(owner.board->board->rows);
    else if (owner.kind == ZC_VALUE_BOARD && is(field, "cols"))
        *value = zc_integer_value(owner.board->board->cols);
    else if (owner.kind == ZC_VALUE_BOARD && is(field, "filled"))
        *value = owner.board->filled;
    else if (owner.kind == ZC_VALUE_BOARD && is(field, "numbers"))
        *value = owner.board->numbers;
    else if (owner.kind == ZC_VALUE_BOARD && is(field, "fill") && owner.board->board->fill)
        *value = zc_boolean_value(owner.board->board->fill == ZC_FILL_REQUIRED);
    else
        return false;
    return true;
}

// Pushes the names of the fields that values like this one have.
static void push_fields(zc_expander *ex, zc_value owner) {
    static const char *const own_fields[][4] = {
        [ZC_VALUE_PAIR] = {"u", "v", "weight"},
        [ZC_VALUE_EDGE] = {"u", "v", "weight"},
        [ZC_VALUE_GRAPH] = {"vertices", "edges", "directed"},
        [ZC_VALUE_SUBGRAPH] = {"vertices", "edges", "left_out", "directed"},
        [ZC_VALUE_BOARD] = {"rows", "cols", "filled", "numbers"}};
    for (int i = 0; i < 4 && own_fields[owner.kind][i]; i++)
        zc_push_value(ex, zc_string_value(own_fields[owner.kind][i]));
    const zc_network *network = owner.kind == ZC_VALUE_EDGE ? owner.network : ex->network;
    if (!network || !network->file || !(zc_is_edge(owner) || may_be_vertex(owner)))
        return;
    const zc_attributes *attributes =
        zc_is_edge(owner) ? &network->file->edge_attributes : &network->file->vertex_attributes;
    for (uint32_t key = 0; key < attributes->keys.keys.count; key++)
        if (!zc_is_edge(owner) || !is(zc_attribute_name(attributes, key), "weight"))
            zc_push_value(ex, zc_string_value(zc_attribute_name(attributes, key)));
}

static const char *advice_on_field(zc_expander *ex, zc_value owner, const char *field) {
    enum { MOST_LISTED = 10 };
    if (zc_is_component(ex, owner))
        return zc_advice_on_conditional(ex, owner);
    if ((zc_is_list(owner) || zc_is_conditional(owner)) && is(field, "vertices"))
        return "write subgraph(...) around edges, or induced(...) around vertices";
    size_t base = ex->stack.count;
    push_fields(ex, owner);
    zc_suggestion suggestion = {.wanted = field};
    const char *list = NULL;
    for (size_t i = base; i < ex->stack.count; i++) {
        const char *name = ex->stack.data[i].text;
        zc_suggest(&suggestion, name);
        if (i - base < MOST_LISTED)
            list =
                ZC_WORDS(ex, "%s%s", list ? ZC_WORDS(ex, "%s, ", list) : "its fields are ", name);
    }
    if (suggestion.best && suggestion.distance == 0)
        return ZC_WORDS(ex, "others do: test with has(x, \"%s\")", field);
    if (suggestion.best && !is_word(suggestion.best))
        return ZC_WORDS(ex, "did you mean %s?", spell_field(ex, "x", suggestion.best));
    if (suggestion.best)
        return ZC_WORDS(ex, "did you mean '%s'?", suggestion.best);
    return list || owner.kind != ZC_VALUE_TUPLE ? list : "the parts of a tuple are x[1], x[2]";
}

zc_value zc_access_field(zc_expander *ex, zc_value owner, const char *field) {
    zc_value value;
    if (!zc_find_field(ex, owner, field, &value))
        ZC_FAULT(ex, advice_on_field(ex, owner, field), "%s has no field '%s'",
                 zc_show_value(ex, owner), field);
    return value;
}

zc_value zc_access_named_field(zc_expander *ex, zc_value owner, const char *field) {
    zc_network *network = owner.kind == ZC_VALUE_EDGE ? owner.network : ex->network;
    if (!zc_is_edge(owner) || !network || !network->file || !(is(field, "u") || is(field, "v")))
        return zc_access_field(ex, owner, field);
    const zc_attributes *attributes = &network->file->edge_attributes;
    uint32_t key = zc_interner_find(&attributes->keys, field, strlen(field) + 1);
    const zc_datum *datum =
        key == ZC_NONE ? NULL : zc_attribute_of(attributes, zc_need_edge(ex, network, owner), key);
    return datum ? zc_datum_value(ex, datum) : zc_access_field(ex, owner, field);
}

const char *zc_place_of_weight(zc_expander *ex, zc_value item) {
    const zc_graph_file *file = ex->network ? ex->network->file : NULL;
    if (!file || !zc_is_edge(item))
        return NULL;
    const zc_attributes *attributes = &file->edge_attributes;
    const zc_datum *weight = zc_attribute_of(attributes, zc_need_edge(ex, ex->network, item),
                                             zc_attribute_key(attributes, "weight"));
    return weight ? ZC_WORDS(ex, "see %s:%u", file->name, weight->line) : NULL;
}
