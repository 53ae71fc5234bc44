// A .td file is "s td BAGS LARGEST VERTICES", a line "b ID VERTEX..." for each bag, and a line
// "ID ID" for each link. Whether the bags cover a graph's edges is for the caller to check.
#include "compiler/read/vtrees/vtree_file.h"

#include "compiler/read/text/scan.h"
#include "runtime/graph/union_find.h"

typedef struct td_file {
    zc_lines lines;
    uint32_t header_line, bag_count, largest, vertex_count;
    uint32_t *bag_lines; // 0 until the bag is read
    uint32_t *leaders;   // a union-find forest over the bags
    zc_indexes bag;      // the one being read
    zc_pairs members;    // of a bag and a vertex
    zc_pairs links;
    uint32_t largest_seen;
} td_file;

bool zc_is_decomposition(const zc_text *text) {
    for (zc_span rest = {text->data, text->length}; rest.length;) {
        zc_span line = zc_next_part(&rest, '\n');
        zc_span tag = zc_next_word(&line);
        if (tag.length && !zc_is_among(tag.data[0], "cC#%"))
            return zc_span_is(tag, "s b");
    }
    return false;
}

static void read_header(td_file *file) {
    zc_lines *lines = &file->lines;
    zc_span rest = zc_next_dimacs_line(lines) ? lines->line : zc_span_of("");
    if (!zc_span_is(zc_next_word(&rest), "s") || !zc_span_is(zc_next_word(&rest), "td"))
        ZC_REJECT(lines, lines->number, "expected 's td BAGS LARGEST VERTICES'");
    file->header_line = lines->number;
    file->bag_count = zc_expect_natural(lines, &rest, "the number of bags");
    file->largest = zc_expect_natural(lines, &rest, "the size of the largest bag");
    file->vertex_count = zc_expect_natural(lines, &rest, "the number of vertices");
    zc_expect_line_end(lines, rest);
    if (ZC_MAX(file->bag_count, file->vertex_count) > lines->rest.length)
        ZC_REJECT(lines, lines->number, "the file is too short for %u bags and %u vertices",
                  file->bag_count, file->vertex_count);
}

// Returns the index, from 0, of one of `count` things.
static uint32_t read_index(const zc_lines *lines, zc_span *rest, const char *what, uint32_t count) {
    uint32_t number = zc_expect_natural(lines, rest, what);
    if (number < 1 || number > count)
        ZC_REJECT(lines, lines->number, "expected %s from 1 to %u, but found %u", what, count,
                  number);
    return number - 1;
}

static void read_bag(td_file *file, zc_span rest) {
    const zc_lines *lines = &file->lines;
    uint32_t bag = read_index(lines, &rest, "a bag", file->bag_count);
    if (file->bag_lines[bag])
        ZC_REJECT(lines, lines->number, "bag %u is already on line %u", bag + 1,
                  file->bag_lines[bag]);
    file->bag_lines[bag] = lines->number;
    file->bag.count = 0;
    for (rest = zc_trim(rest); rest.length;) {
        uint32_t vertex = read_index(lines, &rest, "a vertex", file->vertex_count);
        ZC_PUSH(lines->ctx, file->bag, vertex);
    }
    if (file->bag.count && zc_sort_distinct(file->bag.data, file->bag.count) < file->bag.count)
        ZC_REJECT(lines, lines->number, "bag %u holds a vertex twice", bag + 1);
    for (size_t i = 0; i < file->bag.count; i++)
        ZC_PUSH(lines->ctx, file->members, (zc_pair){bag, file->bag.data[i]});
    file->largest_seen = ZC_MAX(file->largest_seen, (uint32_t)file->bag.count);
}

static void read_link(td_file *file, zc_span rest) {
    const zc_lines *lines = &file->lines;
    uint32_t a = read_index(lines, &rest, "a bag", file->bag_count);
    uint32_t b = read_index(lines, &rest, "a second bag", file->bag_count);
    zc_expect_line_end(lines, rest);
    if (!zc_join_sets(file->leaders, a, b))
        ZC_REJECT(lines, lines->number, "the link between bags %u and %u closes a cycle", a + 1,
                  b + 1);
    ZC_PUSH(lines->ctx, file->links, (zc_pair){a, b});
}

static void check_counts(const td_file *file) {
    const zc_lines *lines = &file->lines;
    for (uint32_t bag = 0; bag < file->bag_count; bag++)
        if (!file->bag_lines[bag])
            ZC_REJECT(lines, file->header_line,
                      "the header announces %u bags, but bag %u is missing", file->bag_count,
                      bag + 1);
    if (file->links.count + 1 < file->bag_count)
        ZC_REJECT(lines, file->header_line,
                  "a tree of %u bags has %u links, but the file has only %zu", file->bag_count,
                  file->bag_count - 1, file->links.count);
    if (file->largest != file->largest_seen)
        ZC_REJECT(lines, file->header_line,
                  "the header says that the largest bag holds %u vertices, but it holds %u",
                  file->largest, file->largest_seen);
}

static bool bag_holds(const zc_lists *bags, uint32_t bag, uint32_t vertex) {
    const uint32_t *vertices = zc_list(bags, bag);
    uint32_t low = 0;
    for (uint32_t high = zc_list_length(bags, bag); low < high;) {
        uint32_t middle = low + (high - low) / 2;
        if (vertices[middle] < vertex)
            low = middle + 1;
        else
            high = middle;
    }
    return low < zc_list_length(bags, bag) && vertices[low] == vertex;
}

// The bags of a vertex form a forest, which has as many trees as it has bags more than links.
static void check_subtrees(const td_file *file, const zc_lists *bags) {
    uint32_t *trees = ZC_NEW(file->lines.ctx, uint32_t, file->vertex_count);
    for (size_t i = 0; i < file->members.count; i++)
        trees[file->members.data[i].second]++;
    for (size_t i = 0; i < file->links.count; i++) {
        zc_pair link = file->links.data[i];
        if (zc_list_length(bags, link.first) > zc_list_length(bags, link.second))
            link = (zc_pair){link.second, link.first};
        for (uint32_t j = 0; j < zc_list_length(bags, link.first); j++) {
            uint32_t vertex = zc_list(bags, link.first)[j];
            trees[vertex] -= bag_holds(bags, link.second, vertex);
        }
    }
    for (size_t i = 0; i < file->members.count; i++) {
        zc_pair member = file->members.data[i];
        if (trees[member.second] > 1)
            ZC_REJECT(&file->lines, file->bag_lines[member.first],
                      "the bags that hold vertex %u are not connected", member.second + 1);
    }
    for (uint32_t vertex = 0; vertex < file->vertex_count; vertex++)
        if (!trees[vertex])
            ZC_REJECT(&file->lines, file->header_line, "no bag holds vertex %u", vertex + 1);
    zc_free(file->lines.ctx, trees);
}

zc_tree_decomposition zc_parse_decomposition(zc_context *ctx, const zc_text *text) {
    td_file file = {.lines = zc_lines_of(ctx, text)};
    read_header(&file);
    file.bag_lines = ZC_NEW(ctx, uint32_t, file.bag_count);
    file.leaders = zc_singletons(ctx, file.bag_count);
    while (zc_next_dimacs_line(&file.lines)) {
        zc_span rest = file.lines.line;
        if (zc_span_is(zc_next_word(&rest), "b"))
            read_bag(&file, rest);
        else
            read_link(&file, file.lines.line);
    }
    check_counts(&file);
    zc_lists bags = zc_lists_group(ctx, file.bag_count, file.members.data, file.members.count);
    check_subtrees(&file, &bags);
    zc_free(ctx, file.bag_lines);
    zc_free(ctx, file.leaders);
    zc_free(ctx, file.bag.data);
    zc_free(ctx, file.members.data);
    return (zc_tree_decomposition){file.vertex_count, bags, file.links};
}

static uint32_t natural_name(const zc_name *name) {
    return name->kind == ZC_NAME_NUMBER ? zc_span_natural(zc_span_of(name->text)) : ZC_NONE;
}

bool zc_match_decomposition_by_name(zc_context *ctx, zc_tree_decomposition *decomposition,
                                    const zc_universe *universe) {
    uint32_t count = universe->graph->vertex_count;
    uint32_t first = 1;
    uint32_t last = 0;
    for (uint32_t vertex = 0; vertex < count; vertex++) {
        first = ZC_MIN(first, natural_name(&universe->names[vertex]));
        last = ZC_MAX(last, natural_name(&universe->names[vertex]));
    }
    if (last - first >= decomposition->vertex_count)
        return false;
    uint32_t *vertex_of = ZC_NEW_UNSET(ctx, uint32_t, decomposition->vertex_count);
    memset(vertex_of, 0xff, decomposition->vertex_count * sizeof *vertex_of);
    for (uint32_t vertex = 0; vertex < count; vertex++)
        vertex_of[natural_name(&universe->names[vertex]) - first] = vertex;
    zc_lists bags = decomposition->bags;
    zc_pairs members = {0};
    for (uint32_t bag = 0; bag < bags.count; bag++)
        for (uint32_t i = 0; i < zc_list_length(&bags, bag); i++)
            if (vertex_of[zc_list(&bags, bag)[i]] != ZC_NONE)
                ZC_PUSH(ctx, members, (zc_pair){bag, vertex_of[zc_list(&bags, bag)[i]]});
    decomposition->bags = zc_lists_group(ctx, bags.count, members.data, members.count);
    decomposition->vertex_count = count;
    zc_lists_free(ctx, &bags);
    zc_free(ctx, members.data);
    zc_free(ctx, vertex_of);
    return true;
}
