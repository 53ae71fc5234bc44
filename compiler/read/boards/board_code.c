// Boards packed into one line. A puzz.link or pzv.jp URL ends in "?KIND/COLUMNS/ROWS/CELLS", and
// a game ID of Simon Tatham's Loopy or Pearl is "COLUMNSxROWS...:CELLS". The cells go row by row,
// with runs of blanks as letters.
#include "compiler/read/boards/board_draft.h"

#include <stdio.h>

typedef struct decoder {
    zc_board_draft *draft;
    const zc_board_line *line;
    zc_span rest;
    zc_board *board;
    size_t cell; // the next one to fill; the last code may run past the end
    uint32_t column;
} decoder;

static _Noreturn void reject_code(const decoder *in) {
    zc_span rest = zc_span_after(in->line->text, in->column - 1);
    zc_fail(in->draft->ctx, ZC_BAD_INPUT, "%s:%u:%u: '%s' is not valid in the code of a %s puzzle",
            in->draft->name, in->line->number, in->column, ZC_SHOW(zc_next_character(&rest)),
            zc_board_kind_name(in->board->kind));
}

static size_t cell_count(const decoder *in) {
    return (size_t)in->board->rows * in->board->cols;
}

// Takes a digit of `base`, at most 36, where a is 10.
static uint32_t take_digit(decoder *in, uint32_t base) {
    char c = (char)(in->rest.length ? in->rest.data[0] : '\0');
    uint32_t digit = zc_is_digit(c)         ? (uint32_t)(c - '0')
                     : c >= 'a' && c <= 'z' ? (uint32_t)(c - 'a' + 10)
                                            : ZC_NONE;
    if (digit >= base)
        reject_code(in);
    in->rest = zc_span_after(in->rest, 1);
    return digit;
}

static bool take(decoder *in, const char *prefix) {
    size_t length = strlen(prefix);
    bool found = length <= in->rest.length && memcmp(in->rest.data, prefix, length) == 0;
    if (found)
        in->rest = zc_span_after(in->rest, length);
    return found;
}

static void put_number(decoder *in, uint32_t value) {
    zc_set_numbered_cell(in->draft, &in->board->cells[in->cell++], value, in->line->number,
                         in->column);
}

static void put_text(decoder *in, const char *text) {
    if (in->cell >= cell_count(in))
        reject_code(in);
    zc_set_board_cell(in->draft, &in->board->cells[in->cell++], zc_span_of(text), in->line->number,
                      in->column);
}

// `pearl` is 0 for none, 1 for white and 2 for black.
static void put_pearl(decoder *in, uint32_t pearl) {
    if (pearl)
        put_text(in, pearl == 1 ? "w" : "b");
    else
        in->cell++;
}

// 0-4 is a clue, 5-9 a clue and a blank, a-e a clue and two blanks, and g-z is 1 to 20 blanks.
static void step_slitherlink(decoder *in) {
    uint32_t code = take(in, ".") ? 16 : take_digit(in, 36); // '.' is a clue that says nothing
    if (code == 15)
        reject_code(in);
    if (code < 15)
        put_number(in, code % 5);
    in->cell += code < 15 ? code / 5 : code - 15;
}

static uint32_t take_digits(decoder *in, int count, uint32_t base) {
    uint32_t value = 0;
    while (count--)
        value = base * value + take_digit(in, base);
    return value;
}

// A number is one hexadecimal digit, or more after a sign; '.' is '?', and g-z is 1 to 20 blanks.
static void step_numbers(decoder *in) {
    static const struct {
        const char *sign;
        int digits;
        uint32_t offset;
    } LONG_NUMBERS[] = {{"-", 2, 0},    {"+", 3, 0},     {"=", 3, 4096}, {"@", 3, 8192},
                        {"%", 3, 8192}, {"*", 4, 12240}, {"$", 5, 77776}};
    for (size_t i = 0; i < ZC_LENGTH(LONG_NUMBERS); i++) {
        if (take(in, LONG_NUMBERS[i].sign)) {
            put_number(in, LONG_NUMBERS[i].offset + take_digits(in, LONG_NUMBERS[i].digits, 16));
            return;
        }
    }
    if (take(in, ".")) {
        put_text(in, "?");
        return;
    }
    uint32_t code = take_digit(in, 36);
    if (code > 15)
        in->cell += code - 15;
    else
        put_number(in, code);
}

// A number is one digit of base 36, or two after '-'; '@' and '%' are '?', and '.' is a blank.
static void step_hitori(decoder *in) {
    if (take(in, "."))
        in->cell++;
    else if (take(in, "@") || take(in, "%"))
        put_text(in, "?");
    else
        put_number(in, take_digits(in, take(in, "-") ? 2 : 1, 36));
}

// Five cells to a digit of base 32.
static void step_blocks(decoder *in) {
    uint32_t code = take_digit(in, 32);
    for (uint32_t bit = 16; bit; bit /= 2) {
        if (code & bit)
            put_text(in, "x");
        else
            in->cell++;
    }
}

// A direction, 0-4, comes before one hexadecimal digit or a '.'; as 5-9 before two; and after '-'
// before three. '+' is a block, and a-z is 1 to 26 blanks.
static void step_arrows(decoder *in) {
    if (take(in, "+")) {
        put_text(in, "x");
        return;
    }
    bool is_long = take(in, "-");
    uint32_t code = take_digit(in, is_long ? 5 : 36);
    if (code > 9) {
        in->cell += code - 9;
        return;
    }
    char text[sizeof "4294967295n"] = "?n";
    char way = "?nswe"[code % 5];
    if (take(in, "."))
        text[1] = way;
    else
        snprintf(text, sizeof text, "%u%c", take_digits(in, is_long ? 3 : 1 + (code > 4), 16), way);
    put_text(in, way == '?' ? "?" : text); // without an arrow, a number says nothing
}

// Three cells to a digit of base 27.
static void step_pearls(decoder *in) {
    uint32_t code = take_digit(in, 27);
    put_pearl(in, code / 9);
    put_pearl(in, code / 3 % 3);
    put_pearl(in, code % 3);
}

// A digit is a clue, W and B are pearls, and a-z is 1 to 26 blanks.
static void step_game_id(decoder *in) {
    bool has_pearls = in->board->kind == ZC_BOARD_MASYU;
    uint32_t pearl = !has_pearls ? 0 : take(in, "W") ? 1 : take(in, "B") ? 2 : 0;
    if (pearl) {
        put_pearl(in, pearl);
        return;
    }
    uint32_t code = take_digit(in, 36);
    if (code < 10)
        put_number(in, code);
    else
        in->cell += code - 9;
}

// A last step may give so many blanks past the board's end.
static const struct {
    void (*step)(decoder *);
    size_t overrun;
} URL_CODES[ZC_BOARD_KINDS] = {
    [ZC_BOARD_SLITHERLINK] = {step_slitherlink, 2},
    [ZC_BOARD_NUMBERLINK] = {step_numbers, 0},
    [ZC_BOARD_MASYU] = {step_pearls, 2},
    [ZC_BOARD_SIMPLELOOP] = {step_blocks, 4},
    [ZC_BOARD_HASHI] = {step_numbers, 0},
    [ZC_BOARD_HITORI] = {step_hitori, 0},
    [ZC_BOARD_YAJILIN] = {step_arrows, 0},
    [ZC_BOARD_YINYANG] = {step_pearls, 2},
    [ZC_BOARD_NURIKABE] = {step_numbers, 0},
    [ZC_BOARD_FILLOMINO] = {step_numbers, 0},
};

static void decode(decoder *in, void (*step)(decoder *), size_t overrun) {
    while (in->rest.length && in->cell < cell_count(in)) {
        in->column = (uint32_t)(in->rest.data - in->line->text.data) + 1;
        step(in);
    }
    if (in->cell < cell_count(in))
        ZC_REJECT(in->draft, in->line->number, "the code is cut short: it gives %zu of %zu cells",
                  in->cell, cell_count(in));
    if (in->rest.length || in->cell > cell_count(in) + overrun)
        ZC_REJECT(in->draft, in->line->number,
                  "the code is too long for a board %u wide and %u high", in->board->cols,
                  in->board->rows);
}

static zc_span without_suffix(zc_span span, const char *suffix) {
    if (zc_span_ends(span, suffix))
        span.length -= strlen(suffix);
    return span;
}

static zc_board_kind take_url_kind(decoder *in) {
    zc_span name = zc_next_part(&in->rest, '/');
    while (zc_span_has(name, "&")) // parameters such as type=player
        zc_next_part(&name, '&');
    name = without_suffix(without_suffix(name, "_edit"), "_play");
    zc_board_kind kind = zc_board_kind_alias(name);
    if (!kind)
        ZC_REJECT(in->draft, in->line->number,
                  "zc reads URLs of the puzzles in 'zc puzzle --help', not of '%s'", ZC_SHOW(name));
    return kind;
}

// The flag f asks for lines that pass everywhere, and Arukone's flag e lets cells stay empty.
// Yajilin's o and Fillomino's t change the rules.
static zc_board_fill take_url_options(decoder *in) {
    zc_board_fill fill = ZC_FILL_UNSTATED;
    while (in->rest.length && zc_is_letter(in->rest.data[0])) {
        zc_span option = zc_next_part(&in->rest, '/');
        if (zc_span_starts(option, "v:"))
            ZC_REMARK(in->draft, in->line->number,
                      "the URL says that this is a variant; the usual rules are applied");
        else if (zc_span_has(option, "o") || zc_span_has(option, "t"))
            ZC_REJECT(in->draft, in->line->number, "the variant '%s' is not supported",
                      ZC_SHOW(option));
        else if (zc_span_has(option, "f"))
            fill = ZC_FILL_REQUIRED;
        else if (zc_span_has(option, "e"))
            fill = ZC_FILL_OPTIONAL;
    }
    return fill;
}

static void read_url(decoder *in) {
    if (zc_span_has(in->rest, "?"))
        zc_next_part(&in->rest, '?');
    else if (!zc_board_kind_alias(zc_next_part(&(zc_span){in->rest.data, in->rest.length}, '/')))
        ZC_REJECT(in->draft, in->line->number,
                  "this URL holds no puzzle, and zc fetches nothing; expected one such as "
                  "https://puzz.link/p?slither/COLUMNS/ROWS/CELLS");
    zc_board_kind kind = take_url_kind(in);
    zc_board_fill fill = take_url_options(in);
    uint32_t cols = zc_span_natural(zc_next_part(&in->rest, '/'));
    uint32_t rows = zc_span_natural(zc_next_part(&in->rest, '/'));
    if (cols == ZC_NONE || rows == ZC_NONE)
        ZC_REJECT(in->draft, in->line->number,
                  "expected the numbers of columns and rows after the puzzle's kind in the URL");
    in->board = zc_add_board(in->draft, kind, in->line->number, rows, cols);
    in->board->fill = fill;
    in->rest = zc_next_part(&in->rest, '&');
    in->rest = without_suffix(zc_next_part(&in->rest, '#'), "/");
    if (in->rest.length)
        decode(in, URL_CODES[kind].step, URL_CODES[kind].overrun);
}

static uint32_t take_natural(decoder *in) {
    zc_span digits = {in->rest.data, 0};
    while (digits.length < in->rest.length && zc_is_digit(digits.data[digits.length]))
        digits.length++;
    in->rest = zc_span_after(in->rest, digits.length);
    return zc_span_natural(digits);
}

typedef struct game_settings {
    uint32_t cols, rows, grid_type;
} game_settings;

// Takes "7x7t0de", where all after the size is optional. Returns false if there is no size.
static bool take_settings(decoder *in, game_settings *settings) {
    settings->cols = take_natural(in);
    settings->rows = take(in, "x") ? take_natural(in) : ZC_NONE;
    settings->grid_type = take(in, "t") ? take_natural(in) : 0;
    while (in->rest.length && (zc_is_letter(in->rest.data[0]) || zc_is_digit(in->rest.data[0])))
        in->rest = zc_span_after(in->rest, 1);
    return settings->cols != ZC_NONE && settings->rows != ZC_NONE;
}

static bool is_game_id(zc_span text) {
    decoder in = {.rest = text};
    game_settings settings;
    return take_settings(&in, &settings) && !zc_span_has(in.rest, ".") &&
           !zc_span_has(in.rest, " ") &&
           (take(&in, ":") || take(&in, "%3A") || take(&in, "#") || take(&in, "%23"));
}

static void read_game_id(decoder *in) {
    game_settings settings;
    take_settings(in, &settings);
    uint32_t line = in->line->number;
    if (!take(in, ":") && !take(in, "%3A"))
        ZC_REJECT(in->draft, line,
                  "this is a random seed, not a board; copy the game ID, which has a ':'");
    if (settings.grid_type != 0)
        ZC_REJECT(in->draft, line, "only Loopy's square grid, t0, is supported");
    bool has_pearls = zc_span_has(in->rest, "W") || zc_span_has(in->rest, "B");
    in->board = zc_add_board(in->draft, has_pearls ? ZC_BOARD_MASYU : ZC_BOARD_SLITHERLINK, line,
                             settings.rows, settings.cols);
    decode(in, step_game_id, 0);
}

// Mail and chat programs wrap a URL in angle brackets; spreadsheets, in quotes.
static zc_span unwrapped(zc_span text) {
    text = zc_trim(text);
    if (text.length > 2 && zc_is_among(text.data[0], "<\"'") &&
        zc_is_among(text.data[text.length - 1], ">\"'"))
        return (zc_span){text.data + 1, text.length - 2};
    return text;
}

// As in "slither/5/5/cbcbcddad".
static bool is_bare_query(zc_span text) {
    return zc_board_kind_alias(zc_next_part(&text, '/')) &&
           zc_span_is_integer(zc_next_part(&text, '/')) &&
           zc_span_is_integer(zc_next_part(&text, '/')) && !zc_span_has(text, ".txt");
}

bool zc_is_board_code(zc_span text) {
    text = unwrapped(text);
    bool names_site = zc_span_has(text, "puzz.link/") || zc_span_has(text, "pzv.jp/");
    return zc_span_starts(text, "http://") || zc_span_starts(text, "https://") ||
           (names_site && zc_span_has(text, "?")) || is_bare_query(text) || is_game_id(text);
}

void zc_read_board_code(zc_board_draft *draft) {
    const zc_board_line *line = &draft->lines.data[draft->next++];
    decoder in = {.draft = draft, .line = line, .rest = unwrapped(line->text)};
    zc_span fragment = in.rest;
    zc_next_part(&fragment, '#');
    if (!is_game_id(in.rest) && is_game_id(fragment))
        in.rest = fragment;
    if (is_game_id(in.rest))
        read_game_id(&in);
    else
        read_url(&in);
}
