#include "tests/compiler/read/reading.h"

Test(metis, it_is_not_taken_for_an_edge_list) {
    const reading readings[] = {
        {"4 5\n2 3 4\n1 3\n1 2 4\n1 3", "error: t:1: this looks like a METIS file*"},
        {"4 4\n2 4\n1 3\n2 4\n1 3\n", "error: t:1: this looks like a METIS file*"},
        {"% a path\n4 2\n2\n1 4\n\n2", "error: t:1: this looks like a METIS file*"},
        {"3 2 1\n2 7\n1 7 3 8\n2 8", "error: t:1: this looks like a METIS file*"},
        {"2 1 011 2\n5 6 2 7\n5 6 1 7", "error: t:1: this looks like a METIS file*"},
    };
    check_readings(describe_graph, "t", readings, ZC_LENGTH(readings));
}

Test(metis, an_edge_list_is_not_taken_for_it) {
    const reading readings[] = {
        {"4 4\n1 2\n2 3\n3 4\n4 1", "warning: t:1: this line may be an edge or the counts*"},
        {"3 3\n2 3\n1 3\n1 2", "warning: t:1: this line may be an edge or the counts*"},
        {"2 1\n2 3\n1 3", "2 1 3 | 2-1 2-3 1-3"},
    };
    check_readings(describe_graph, "t", readings, ZC_LENGTH(readings));
}
