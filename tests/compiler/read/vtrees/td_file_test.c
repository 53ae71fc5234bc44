#include "tests/compiler/read/reading.h"

#include "compiler/read/vtrees/vtree_file.h"

static void describe_bags(zc_context *ctx, const zc_text *text, FILE *out) {
    cr_expect(zc_is_decomposition(text));
    zc_tree_decomposition found = zc_parse_decomposition(ctx, text);
    for (uint32_t bag = 0; bag < found.bags.count; bag++) {
        for (uint32_t i = 0; i < zc_list_length(&found.bags, bag); i++)
            fprintf(out, "%u", zc_list(&found.bags, bag)[i]);
        fputc(';', out);
    }
    for (size_t i = 0; i < found.links.count; i++)
        fprintf(out, " %u-%u", found.links.data[i].first, found.links.data[i].second);
    zc_lists_free(ctx, &found.bags);
    zc_free(ctx, found.links.data);
}

Test(td_file, bags_are_sorted_and_counted_from_0) {
    const reading readings[] = {
        {"c x\ns td 3 2 3\nb 2 3 2\nb 1 1 2\nb 3\n2 1\n3 2", "01;12;; 1-0 2-1"},
    };
    check_readings(describe_bags, "t", readings, ZC_LENGTH(readings));
}

Test(td_file, faults_are_reported_with_their_line) {
    const reading readings[] = {
        {"b 1 1", "error: t:1: expected 's td*"},
        {"s td 1 1 1\nb 1 2", "error: t:2: expected a vertex from 1 to 1, but found 2"},
        {"s td 1 1 1\nb 1 1\nb 1 1", "error: t:3: bag 1 is already on line 2"},
        {"s td 1 2 1\nb 1 1 1", "error: t:2: bag 1 holds a vertex twice"},
        {"s td 2 1 1\nb 1 1", "error: t:1: the header announces 2 bags, but bag 2 is missing"},
        {"s td 2 1 1\nb 1 1\nb 2 1", "error: t:1: a tree of 2 bags has 1 links*"},
        {"s td 2 1 1\nb 1 1\nb 2 1\n1 2\n2 1",
         "error: t:5: the link between bags 2 and 1 closes a cycle"},
        {"s td 1 2 1\nb 1 1", "error: t:1: the header says that the largest bag holds 2*"},
        {"s td 1 1 2\nb 1 1", "error: t:1: no bag holds vertex 2"},
        {"s td 3 1 2\nb 1 1\nb 2 2\nb 3 1\n1 2\n2 3",
         "error: t:2: the bags that hold vertex 1 are not connected"},
        {"s td 4000000000 1 1\n", "error: t:1: the file is too short*"},
    };
    check_readings(describe_bags, "t", readings, ZC_LENGTH(readings));
}
