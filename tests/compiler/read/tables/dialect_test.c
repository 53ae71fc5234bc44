#include "tests/compiler/read/reading.h"

Test(dialect, valid_csv_is_read_as_that) {
    const reading readings[] = {
        {"from,to,k\na,b,\"S1;S2\"\nb,c,\"S1;S3\"", "a b c | a-b{k=S1;S2} b-c{k=S1;S3}"},
        {"a,b|c\nb|c,d|e", "a b|c d|e | a-b|c b|c-d|e"},
        {"a,b;c;d;e", "warning: t: this table is cut at its commas*"},
        {"from,to,k\na,b,\"x;y\nto;from\nz;w\"", "a b | a-b{k=x;y\nto;from\nz;w}"},
        {"'s-Hertogenbosch,Sant',3", "'s-Hertogenbosch Sant' | 's-Hertogenbosch-Sant':3"},
        {"from,to\n'a','b'\n:(,:)\n{c,d}", "'a' 'b' :( :) {c d} | 'a'-'b' :(-:) {c-d}"},
        {"from,to\n# 1,b\nb,c", "warning: t:2: this row is read as data; a table that is valid CSV "
                                "has no comments\n# 1 b c | # 1-b b-c"},
        {"3,3\n0,1\n1,2\n2,0",
         "warning: t:1: this line may be an edge or the counts; it is read as an edge*"},
    };
    check_readings(describe_graph, "t", readings, ZC_LENGTH(readings));
}

Test(dialect, other_ways_of_writing_need_evidence_in_every_row) {
    const reading readings[] = {
        {"Paris, TX;Rome;2\nParis, TX;Bonn;3",
         "Paris, TX Rome Bonn | Paris, TX-Rome:2 Paris, TX-Bonn:3"},
        {"a,b\tc\t2", "a,b c | a,b-c:2"},
        {"\"a\";\"b,c\";1,5", "a b,c | a-b,c:3/2"},
        {"'a, b','c'\n'c','d'", "a, b c d | a, b-c c-d"},
        {"'New York' Rome 2", "New York Rome | New York-Rome:2"},
        {"'s-Bosch Sant' 2\na b 3", "'s-Bosch Sant' a b | 's-Bosch-Sant':2 a-b:3"},
        {"(0, 0),(0, 1)\n(0, 1),(1, 1)", "(0, 0) (0, 1) (1, 1) | (0, 0)-(0, 1) (0, 1)-(1, 1)"},
        {"a b {'weight': 2, 'k': 1}", "a b | a-b:2{k=1}"},
        {"# roads\na,b\n# b,c", "a b | a-b"},
        {"a,\tb,\t2", "a b | a-b:2"},
    };
    check_readings(describe_graph, "t", readings, ZC_LENGTH(readings));
}

Test(dialect, the_names_of_rows_are_no_ends) {
    const reading readings[] = {
        {"\"V1\" \"V2\"\n\"1\" 5 6\n\"2\" 6 7", "5 6 7 | 5-6{column1=1} 6-7{column1=2}"},
        {"\"\",\"V1\",\"V2\",\"V3\"\n\"1\",\"a\",\"b\",2", "a b | a-b:2{column1=1}{V3=2}"},
        {"\"to\",\"from\",\"weight\"\n\"1\",\"a\",\"b\",NA", "b a | b-a{weight=NA}{column1=1}"},
        {"from to\n1 a b\n2 b c",
         "warning: t:1: this header is one name short, so the first column is read as the rows' "
         "names\na b c | a-b{column1=1} b-c{column1=2}"},
        {",here,there\n0,a,b", "warning: t:1: this is read as a header, with 'here' and 'there'*"},
        {"from to\na b 2\nb c 3", "error: t:2: this row has 3 fields, but the table has 2*"},
        {"\"a\" \"b\"\n\"b\" \"c\" 2",
         "warning: t:1: 1 edge with no weight, read as 1\na b c | a-b b-c:2"},
    };
    check_readings(describe_graph, "t", readings, ZC_LENGTH(readings));
}
