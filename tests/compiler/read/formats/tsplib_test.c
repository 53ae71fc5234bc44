#include "tests/compiler/read/reading.h"

#define FOUR "1 2 3 4 | 1-2:12 1-3:13 1-4:14 2-3:23 2-4:24 3-4:34"

static void describe_weight(zc_context *ctx, const zc_text *text, FILE *out) {
    zc_graph_file *file = zc_parse_graph(ctx, text, ZC_FORMAT_AUTO);
    gmp_fprintf(out, "%Qd", file->weights[0]);
    zc_graph_file_free(ctx, file);
}

// The pair for GEO is a degree and a half apart on the equator: 6378.388 * pi / 120 is 166.99.
Test(tsplib, distances_are_rounded_as_the_report_says) {
    const reading readings[] = {
        {"NAME: t\nDIMENSION : 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 1.5 "
         "2\nEOF",
         "3"},
        {"NAME: t\nDIMENSION : 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 1e0 "
         "1\nEOF",
         "1"},
        {"NAME: t\nDIMENSION : 2\nEDGE_WEIGHT_TYPE: CEIL_2D\nNODE_COORD_SECTION\n1 0 0\n2 1 1\nEOF",
         "2"},
        {"NAME: t\nDIMENSION : 2\nEDGE_WEIGHT_TYPE: CEIL_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\nEOF",
         "5"},
        {"NAME: t\nDIMENSION : 2\nEDGE_WEIGHT_TYPE: ATT\nNODE_COORD_SECTION\n1 0 0\n2 10 0\nEOF",
         "4"},
        {"NAME: t\nDIMENSION : 2\nEDGE_WEIGHT_TYPE: ATT\nNODE_COORD_SECTION\n1 0 0\n2 3 1\nEOF",
         "1"},
        {"NAME: t\nDIMENSION : 2\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 0 -0.50\n2 0 "
         "0.40\nEOF",
         "167"},
        {"NAME: t\nDIMENSION : 2\nEDGE_WEIGHT_TYPE: MAN_2D\nNODE_COORD_SECTION\n1 0 0\n2 1.3 "
         "-1.3\nEOF",
         "3"},
        {"NAME: t\nDIMENSION : 2\nEDGE_WEIGHT_TYPE: MAX_2D\nNODE_COORD_SECTION\n1 0 0\n2 1 -2\nEOF",
         "2"},
        {"NAME: t\nDIMENSION : 2\nEDGE_WEIGHT_TYPE: EUC_3D\nNODE_COORD_SECTION\n1 0 0 0\n2 2 3 "
         "6\nEOF",
         "7"},
    };
    check_readings(describe_weight, "t", readings, ZC_LENGTH(readings));
}

Test(tsplib, every_layout_of_a_matrix_gives_the_same_graph) {
    const reading readings[] = {
        {"TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: "
         "FULL_MATRIX\nEDGE_WEIGHT_SECTION\n0 12 13 14\n12 0 23 24 13 23\n0 34 14 24 34 0",
         FOUR},
        {"TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: "
         "UPPER_ROW\nEDGE_WEIGHT_SECTION\n12 13 14 23 24 34",
         FOUR},
        {"TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: "
         "LOWER_COL\nEDGE_WEIGHT_SECTION\n12 13 14 23 24 34",
         FOUR},
        {"TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: "
         "LOWER_ROW\nEDGE_WEIGHT_SECTION\n12 13 23 14 24 34",
         FOUR},
        {"TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: "
         "UPPER_DIAG_ROW\nEDGE_WEIGHT_SECTION\n0 12 13 14 0 23 24 0 34 0",
         FOUR},
        {"TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: "
         "LOWER_DIAG_ROW\nEDGE_WEIGHT_SECTION\n0 12 0 13 23 0 14 24 34 0",
         FOUR},
        {"TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: "
         "UPPER_DIAG_COL\nEDGE_WEIGHT_SECTION\n0 12 0 13 23 0 14 24 34 0\nEOF",
         FOUR},
    };
    check_readings(describe_graph, "t", readings, ZC_LENGTH(readings));
}

Test(tsplib, kindred_problems_are_read) {
    const reading readings[] = {
        {"TYPE: ATSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: "
         "FULL_MATRIX\nEDGE_WEIGHT_SECTION\n99 2\n3 99",
         "1 2 | 1>2:2 2>1:3"},
        {"TYPE : HCP\nDIMENSION : 3\nEDGE_DATA_FORMAT : EDGE_LIST\nEDGE_DATA_SECTION\n1 2\n3 2\n-1",
         "1 2 3 | 1-2 3-2"},
        {"TYPE : HCP\nDIMENSION : 3\nEDGE_DATA_FORMAT : ADJ_LIST\nEDGE_DATA_SECTION\n1 2 3 -1\n2 1 "
         "-1\n-1",
         "1 2 3 | 1-2 1-3"},
        {"TYPE: CVRP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: "
         "UPPER_ROW\nEDGE_WEIGHT_SECTION\n5\nDEMAND_SECTION\n1 0\n2 7\nDEPOT_SECTION\n1\n-1",
         "1{demand=0}{depot=<true>} 2{demand=7}{depot=<false>} | 1-2:5"},
        {"TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: "
         "UPPER_ROW\nEDGE_WEIGHT_SECTION\n5\nFIXED_EDGES_SECTION\n1 2\n-1",
         "warning: t:7: FIXED_EDGES_SECTION is not used*"},
    };
    check_readings(describe_graph, "t", readings, ZC_LENGTH(readings));
}

Test(tsplib, faults_are_reported_with_their_line) {
    const reading readings[] = {
        {"TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: "
         "UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 2 3",
         "error: t:5: this matrix should have 6 entries, but has 3"},
        {"TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: "
         "FULL_MATRIX\nEDGE_WEIGHT_SECTION\n0 2 3 0",
         "error: t:5: the weight from 1 to 2 is 2, but 3 the other way*"},
        {"NAME: t\nDIMENSION : 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 1\nEOF",
         "error: t:6: expected a coordinate*"},
        {"NAME: t\nDIMENSION : 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\nEOF",
         "error: t:4: DIMENSION is 2, but this section has 1 vertices"},
        {"NAME: t\nDIMENSION : 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 1e300 "
         "1\nEOF",
         "error: t: the distance from 1 to 2 is too large*"},
        {"NAME: t\nDIMENSION : 2\nEDGE_WEIGHT_TYPE: XRAY1\nNODE_COORD_SECTION\n1 0 0\n2 1 1\nEOF",
         "error: t:3: the EDGE_WEIGHT_TYPE 'XRAY1' is not supported"},
        {"TYPE: TOUR\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: "
         "UPPER_ROW\nEDGE_WEIGHT_SECTION\n1",
         "error: t:1: zc reads TSP, ATSP, HCP and CVRP files*"},
        {"TYPE: TSP\nDIMENSION: 4473\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: "
         "UPPER_ROW\nEDGE_WEIGHT_SECTION\n1",
         "limit: t:5: the graph has more than the limit of 10000000 edges"},
    };
    check_readings(describe_graph, "t", readings, ZC_LENGTH(readings));
}
