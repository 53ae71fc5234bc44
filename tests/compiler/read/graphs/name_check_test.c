#include "tests/compiler/read/reading.h"

Test(name_check, a_likely_slip_gets_a_warning) {
    const reading readings[] = {
        {"Bonn,Rome\nRome,BONN", "warning: t:2: 'BONN' and 'Bonn' are spelled differently, so they "
                                 "are two vertices\nBonn Rome BONN | Bonn-Rome Rome-BONN"},
        {"Bonn,Rome\nRome.,Bonn", "warning: t:2: 'Rome.' and 'Rome' are spelled differently*"},
        {"Köln,a\na,KÖLN", "warning: t:2: 'KÖLN' and 'Köln' are spelled differently*"},
        {"Bonn,a\na,Ｂｏｎｎ", "warning: t:2: 'Ｂｏｎｎ' and 'Bonn' are spelled differently*"},
        {"New York,a\na,New  York", "warning: t:2: 'New  York' and 'New York' are spelled*"},
        {"a,b\n#N/A,b",
         "warning: t:2: '#N/A' is read as a vertex, but looks like a missing value*"},
        {"1,2\n2,3\n3,NA", "warning: t:3: 'NA' is read as a vertex, but every other vertex is an*"},
        {"2;3\n3;4\n4;1.000", "warning: t:3: '1.000' is read as a vertex, but every other vertex*"},
        {"graph { “a b” -- c }",
         "warning: t:1: '“a' is read as a vertex, but only straight quotes*"},
    };
    check_readings(describe_graph, "t", readings, ZC_LENGTH(readings));
}

Test(name_check, names_that_differ_on_purpose_get_none) {
    const reading readings[] = {
        {"a,A\nA,b", "a A b | a-A A-b"},
        {"s,1\n1,2\n2,3", "s 1 2 3 | s-1 1-2 2-3"},
        {"NA,EU\nEU,Nan", "NA EU Nan | NA-EU EU-Nan"},
    };
    check_readings(describe_graph, "t", readings, ZC_LENGTH(readings));
}
