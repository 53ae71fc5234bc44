#include "tests/compiler/read/reading.h"

#include "compiler/read/boards/board.h"

#define BOARD "[3 . 1/. 2 .]"

static void describe_boards(zc_context *ctx, const zc_text *text, zc_board_kind kind, FILE *out) {
    zc_boards *boards = zc_parse_boards(ctx, text, kind);
    for (size_t i = 0; i < boards->list.count; i++) {
        const zc_board *board = &boards->list.data[i];
        fprintf(out, "%s[", board->kind == kind ? "" : zc_board_kind_name(board->kind));
        for (uint32_t cell = 0; cell < board->rows * board->cols; cell++) {
            fputs(!cell ? "" : cell % board->cols ? " " : "/", out);
            fputs(board->cells[cell].text ? board->cells[cell].text : ".", out);
        }
        fputc(']', out);
    }
    zc_boards_free(ctx, boards);
}

static void as_any(zc_context *ctx, const zc_text *text, FILE *out) {
    describe_boards(ctx, text, zc_board_kind_named("any"), out);
}

static void as_slitherlink(zc_context *ctx, const zc_text *text, FILE *out) {
    describe_boards(ctx, text, zc_board_kind_named("slitherlink"), out);
}

static void as_numberlink(zc_context *ctx, const zc_text *text, FILE *out) {
    describe_boards(ctx, text, zc_board_kind_named("numberlink"), out);
}

static void as_masyu(zc_context *ctx, const zc_text *text, FILE *out) {
    describe_boards(ctx, text, zc_board_kind_named("masyu"), out);
}

Test(board, grids_come_in_many_notations) {
    const reading readings[] = {
        {"3.1\n.2.\n", BOARD},
        {"  3_1 \n  -2-", BOARD},
        {"3 - 1\n-  2\t- ", BOARD},
        {"03 -- 01\n-- 02 --", BOARD},
        {"3\t.\t1\n.\t2\t.", BOARD},
        {"3\t\t1\n\t2\t", BOARD},
        {"3,,1\n,2,", BOARD},
        {"\"3\";\"\";\"1\"\n\"\";\"2\";\"\"", BOARD},
        {"2 3\n3 . 1\n. 2 .", BOARD},
        {"3 2\n3 . 1\n. 2 .", BOARD},
        {"3x2\n\n3.1\n.2.", BOARD},
        {"2,3,\n3,,1\n,2,", BOARD},
        {"# mine\n3.1 # top\n// middle\n.2.\n% end", BOARD},
        {"3.1\n\n.2.\n", BOARD},
        {"Slitherlink 7\n3·1\n?2·", BOARD},
        {"pzprv3\nslither\n2\n3\n3 . 1 \n. 2 . \n0 0 0 0 \n", BOARD},
        {"3.0,,1.0\n,2E+00,", BOARD},
        {"３．１\n．２．", BOARD},
        {"2\n3\n3 . 1\n. 2 .", BOARD},
        {"Size: 2x3\n3.1\n.2.", BOARD},
        {"+-+-+-+\n|3| |1|\n+-+-+-+\n| |2| |\n+-+-+-+", BOARD},
        {"| 3 |   | 1 |\n|---|---|---|\n|   | 2 |   |", BOARD},
        {"Slitherlink 7,,\n3,,1\n,2,", BOARD},
        {"My puzzle,,\n3,,1\n,2,",
         "warning: t:1: this is read as a title; start it with '#' to say so\n" BOARD},
        {"A fine puzzle\n3.1\n.2.",
         "warning: t:1: this is read as a title; start it with '#' to say so\n[3 . 1/. 2 .]"},
    };
    check_readings(as_slitherlink, "t", readings, ZC_LENGTH(readings));
}

Test(board, the_body_decides_whether_a_line_is_the_size) {
    const reading readings[] = {
        {"2 2\n. 1\n3 .", "[. 1/3 .]"},
        {"2 2\n. 1", "[2 2/. 1]"},
        {"3 3\n3 3", "[3 3/3 3]"},
        {"1 2\n3\n.", "[3/.]"},
        {"2\n. 1\n3 .", "[. 1/3 .]"},
        {"02\n.1\n3.", "[0 2/. 1/3 .]"},
        {"3 3\n3 . 1\n. 2 .",
         "error: t:1: the size line says 3 by 3, but the board has 2 rows of 3"},
        {"1 3\n3 . 1\n. 2 .",
         "error: t:1: the size line says 1 by 3, but the board has 2 rows of 3"},
        {"4 4\n", "error: t:1: the size line says 4 by 4, but the board has 0 rows of 0"},
    };
    check_readings(as_slitherlink, "t", readings, ZC_LENGTH(readings));
}

Test(board, a_file_may_hold_several_boards) {
    const reading readings[] = {
        {"1.\n..\n\n\n2..\n...", "[1 ./. .][2 . ./. . .]"},
        {"1 3\n1 . .\n2 3\n2 . .\n. . .", "[1 . .][2 . ./. . .]"},
        {"2x2\n1 .\n. .\n2x2\n2 .\n. .", "[1 ./. .][2 ./. .]"},
        {"# No. 1\n1..\n...\n# No. 2\n2..\n...", "[1 . ./. . .][2 . ./. . .]"},
        {"1x1:4\n2x1t0:a3\n1.\n..", "[4][. 3][1 ./. .]"},
        {"1...\n....\n\n2...\n....", "[1 . . ./. . . .][2 . . ./. . . .]"},
        {"1.\n\n..\n.2", "warning: t:2: the board is read on past this empty line; to part two "
                         "boards, give each its size\n[1 ./. ./. 2]"},
        {"# none\n", "error: t: the file holds no board"},
    };
    check_readings(as_slitherlink, "t", readings, ZC_LENGTH(readings));
}

Test(board, a_fault_is_reported_with_its_place) {
    const reading readings[] = {
        {"...\n..\n...", "error: t:2: row 2 has 2 cells, but the board is 3 wide"},
        {"3 3\n. . . .\n. . .\n. . .", "error: t:2: row 1 has 4 cells, but the board is 3 wide"},
        {"# x\n· · ·\n· · 5", "error: t:3:5: row 2, column 3: '5' is not a clue*"},
        {"#REF!,,1\n,2,", "error: t:1:1: row 1, column 1: '#REF!' is not a clue*"},
        {"...\n1 2\n...", "error: t:2:2: a space within a row*"},
    };
    check_readings(as_slitherlink, "t", readings, ZC_LENGTH(readings));
}

Test(board, labels_come_in_pairs) {
    const reading readings[] = {
        {"10 . 10\nred red .", "[10 . 10/red red .]"},
        {"red blue\nred blue", "[red blue/red blue]"},
        {"aA\naA", "[a A/a A]"},
        {"1 0 1\n0 0 0", "[1 . 1/. . .]"},
        {"0.0\n...", "[0 . 0/. . .]"},
        {"A.A\n.B.", "error: t:2:2: row 2, column 2: the label 'B' has no partner*"},
        {"A.A\n..A", "error: t:2:3: row 2, column 3: the label 'A' appears a third time*"},
    };
    check_readings(as_numberlink, "t", readings, ZC_LENGTH(readings));
}

Test(board, pearls_have_one_spelling) {
    const reading readings[] = {
        {"w.b\n...", "[w . b/. . .]"},
        {"W - B\n- - -", "[w . b/. . .]"},
        {"○・●\n・・・", "[w . b/. . .]"},
        {"o.*\n...", "[w . b/. . .]"},
        {"O.X\n...", "[w . b/. . .]"},
        {"102\n000", "[w . b/. . .]"},
        {"w.q", "error: t:1:3: row 1, column 3: 'q' is not a pearl*"},
    };
    check_readings(as_masyu, "t", readings, ZC_LENGTH(readings));
}

Test(board, a_board_of_no_known_kind_is_left_as_it_is) {
    const reading readings[] = {
        {"9 x -1\n. W 0", "[9 x -1/. W 0]"},
        {"# a maze\n####\n#..#\n####", "[# # # #/# . . #/# # # #]"},
        {"####\n1.\n..", "[1 ./. .]"},
    };
    check_readings(as_any, "t", readings, ZC_LENGTH(readings));
}

Test(board, urls_and_game_ids_are_decoded) {
    const reading readings[] = {
        {"https://puzz.link/p?slither/4/2/37bg.", "slitherlink[3 2 . 1/. . . .]"},
        {"<http://pzv.jp/p.html?slither_edit/3/2/1jd/>", "slitherlink[1 . ./. . 3]"},
        {"puzz.link/p?numlin/4/2/a-10ha+100-10+100", "numberlink[10 16 . ./10 256 16 256]"},
        {"https://puzz.link/p?type=player&mashu/2/2/bi", "masyu[w ./b b]"},
        {"https://puzz.link/p?masyu/2/1", "masyu[. .]"},
        {"3x2t0de:3b0a2", "slitherlink[3 . ./0 . 2]"},
        {"https://example.org/loopy.html#2x1t0%3Aa3", "slitherlink[. 3]"},
        {"2x2:WbB", "masyu[w ./. b]"},
    };
    check_readings(as_any, "t", readings, ZC_LENGTH(readings));
}

// The codes are what the encoders of pzprjs gave for these boards.
Test(board, urls_of_the_further_kinds) {
    const reading readings[] = {
        {"https://puzz.link/p?hashi/3/2/3g.h8", "hashi[3 . ?/. . 8]"},
        {"https://puzz.link/p?nurikabe/12/2/-10.5zg",
         "nurikabe[16 ? 5 . . . . . . . . ./. . . . . . . . . . . .]"},
        {"https://puzz.link/p?fillomino/12/2/-10.5zg",
         "fillomino[16 ? 5 . . . . . . . . ./. . . . . . . . . . . .]"},
        {"https://puzz.link/p?hitori/3/2/1z-10@.a", "hitori[1 35 36/? . 10]"},
        {"https://puzz.link/p?yajilin/b/4/2/11a2.+300.43a", "yajilin[1n . ?s x/0w ? 3e .]"},
        {"https://puzz.link/p?yajilin/30/1/911zb22",
         "yajilin[17e . . . . . . . . . . . . . . . . . . . . . . . . . . . . 2s]"},
        {"https://puzz.link/p?yinyang/4/2/b29", "yinyang[w . b ./. b w .]"},
        {"https://puzz.link/p?simpleloop/4/2/ik", "simpleloop[x . . x/. x . x]"},
        {"https://puzz.link/p?simpleloop/4/2/il", "error: t:1:37: 'l' is not valid*"},
        {"https://puzz.link/p?yajilin/o/2/1/b", "error: t:1: the variant 'o' is not supported"},
    };
    check_readings(as_any, "t", readings, ZC_LENGTH(readings));
}

Test(board, a_faulty_code_is_refused) {
    const reading readings[] = {
        {"https://puzz.link/p?mashu/1/1/0", "error: t:1: this is a masyu puzzle, not slitherlink"},
        {"https://puzz.link/p?akari/1/1/0", "error: t:1: zc reads URLs of*"},
        {"https://puzz.link/p?slither/3/3/1j",
         "error: t:1: the code is cut short: it gives 5 of 9 cells"},
        {"https://puzz.link/p?slither/1/1/11", "error: t:1: the code is too long*"},
        {"https://puzz.link/p?slither/2/1/1!", "error: t:1:34: '!' is not valid*"},
        {"https://puzz.link/p?slither/0/1/", "error: t:1: a board needs*"},
        {"https://puzz.link/p?slither/99999/99999/", "limit: t:1: a board of 99999 by 99999*"},
        {"https://example.org/board.txt", "error: t:1: this URL holds no puzzle*"},
        {"2x1t2:b", "error: t:1: only Loopy's square grid*"},
        {"7x7t0de#1234", "error: t:1: this is a random seed*"},
        {"2x1t0:a7", "error: t:1:8: row 1, column 2: '7' is not a clue*"},
    };
    check_readings(as_slitherlink, "t", readings, ZC_LENGTH(readings));
}

Test(board, adc_files_give_the_column_first) {
    const reading readings[] = {
        {"SIZE 3X2\nLINE_NUM 2\n\nLINE#1 (0,0)-(2,0)\nLINE#2 (0,1)-(1,1)",
         "numberlink[1 . 1/2 2 .]"},
        {"size 2x1x1\nline_num 1\nline#1 (0,0,1) (1,0,1)", "numberlink[1 1]"},
        {"SIZE 2X1X2", "error: t:1: this board has 2 layers*"},
        {"SIZE 2X1\nLINE_NUM 2\nLINE#1 (0,0)-(1,0)",
         "error: t:2: LINE_NUM is 2, but the board has 1"},
        {"SIZE 2X1\nLINE_NUM 1\nLINE#1 (0,0)-(0,1)", "error: t:3: (0,1) is off the board*"},
        {"SIZE 2X1\nLINE_NUM 1\nLINE#1 (0,0)-(-1,0)", "error: t:3: expected a pair*"},
        {"SIZE 2X1\nLINE_NUM 1\nLINE#1 (0,0)-(0,0)", "error: t:3: (0,0) already holds*"},
    };
    check_readings(as_any, "t", readings, ZC_LENGTH(readings));
}

Test(board, a_source_is_a_code_or_a_path) {
    cr_assert(zc_is_inline_board("7x7t0:z"));
    cr_assert(zc_is_inline_board("pzv.jp/p.html?slither/1/1/0"));
    cr_assert_not(zc_is_inline_board("7x7.txt"));
    cr_assert_not(zc_is_inline_board("masyu/10/3.txt"));
    zc_context *ctx = zc_context_new(NULL);
    const zc_board *board = zc_read_boards(ctx, "2x1t0:a3", ZC_BOARD_ANY)->list.data;
    cr_assert_str_eq(board->source, "<game ID>");
    cr_assert(zc_board_at(board, 0, 1)->is_integer);
    zc_context_free(ctx);
}

Test(board, a_spreadsheet_keeps_its_empty_rows) {
    const reading readings[] = {
        {"# from puzzle-loop.com\n3\t\t1\n\t2\t\n\t\t\n", "[3 . 1/. 2 ./. . .]"},
        {"3.0\t\t1.0\n\t\t\n\t2.0\t\n", "[3 . 1/. . ./. 2 .]"},
        {"3.1\n.2.\n\t\t\n", BOARD},
    };
    check_readings(as_slitherlink, "t", readings, ZC_LENGTH(readings));
}

Test(board, a_wall_that_is_read_as_a_comment_is_reported) {
    const reading readings[] = {
        {"A . A\n# . #\nB . B", "warning: t:2: '#' starts a comment here; it cannot be a cell*"},
        {"A . A\n% . %\nB . B", "warning: t:2: '%' starts a comment here; it cannot be a cell*"},
    };
    check_readings(as_numberlink, "t", readings, ZC_LENGTH(readings));
}

Test(board, punctuation_may_be_a_label) {
    const reading readings[] = {
        {"A..A\n_.._", "warning: t:1: '_' stands twice among '.' blanks, so it is read as a "
                       "label\n[A . . A/_ . . _]"},
        {"A__A", "[A . . A]"},
        {"A._A\n_.._", "[A . . A/. . . .]"},
        {"# two pairs\n#..#\n%..%", "[# . . #/% . . %]"},
    };
    check_readings(as_numberlink, "t", readings, ZC_LENGTH(readings));
}

Test(board, puzz_link_keeps_its_question_marks) {
    const reading readings[] = {
        {"pzprv3\nmashu\n1\n3\n2 . -\n0 0", "masyu[b . ?]"},
        {"pzprv3.1\nslither\n1\n2\nf\n3 -", "slitherlink[3 .]"},
        {"pzprv3\narukone\n1\n3\npassallcell\nA . A", "numberlink[A . A]"},
        {"https://puzz.link/p?numlin/3/1/.g.", "numberlink[? . ?]"},
    };
    check_readings(as_any, "t", readings, ZC_LENGTH(readings));
}
