#include "cli/options.h"

#include "driver/resources.h"
#include "driver/words.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define FIELD(type, name) .kind = ZC_TAKES_##type, .offset = offsetof(zc_request, name)

const zc_option zc_options[ZC_OPTION_COUNT] = {
    [ZC_OPTION_BY] = {"--by", NULL, "TERM", "count for each value of a linear term",
                      FIELD(TEXT, by)},
    [ZC_OPTION_HOW_MANY] = {"--number", "-n", "K", "how many solutions to print",
                            FIELD(INTEGER, how_many), .most = UINT64_MAX},
    [ZC_OPTION_SEED] = {"--seed", NULL, "S", "draw the same samples on every run",
                        FIELD(INTEGER, seed), .most = UINT64_MAX},
    [ZC_OPTION_CHANCE] = {"--p", NULL, "P", "the chance of each item that has no p attribute",
                          FIELD(TEXT, chance)},
    [ZC_OPTION_EXACT] = {"--exact", NULL, NULL, "print exact fractions", FIELD(NOTHING, exact)},
    [ZC_OPTION_TO] = {"--to", NULL, "FORMAT", "the format", FIELD(CHOICE, export_format),
                      .choices = zc_export_words},
    [ZC_OPTION_WHAT] = {"--what", NULL, "PICTURE", "what to draw", FIELD(CHOICE, picture),
                        .choices = zc_picture_words},
    [ZC_OPTION_FOR] = {"--for", NULL, "COMMAND", "show that command's plan; default: stats",
                       FIELD(CHOICE, purpose), .choices = zc_purpose_words},
    [ZC_OPTION_FIRST] = {"--first", NULL, NULL, "find one solution, and do not count",
                         FIELD(NOTHING, first)},
    [ZC_OPTION_OUTPUT] = {"--output", "-o", "FILE", "write to FILE, which appears only when whole",
                          FIELD(TEXT, output_path)},
    [ZC_OPTION_JSON] = {"--json", NULL, NULL, "print JSON", FIELD(NOTHING, json)},

    [ZC_OPTION_PROGRAM] = {"--expression", "-e", "PROGRAM",
                           "the program's text, in place of a file", FIELD(TEXT, program_text)},
    [ZC_OPTION_GRAPH] = {"--graph", "-g", "FILE", "supply or replace the graph",
                         FIELD(TEXT, graph_path)},
    [ZC_OPTION_FORMAT] = {"--format", NULL, "FORMAT",
                          "graphml, gml, dot, dimacs, json, stp, tsplib, csv, ...",
                          FIELD(TEXT, graph_format)},
    [ZC_OPTION_DIRECTED] = {"--directed", NULL, NULL, "keep the directions of the graph's edges",
                            FIELD(NOTHING, directed)},
    [ZC_OPTION_DEFINE] = {"--define", "-D", "NAME=VALUE", "set a param", FIELD(TEXTS, definitions)},

    [ZC_OPTION_VTREE] = {"--vtree", NULL, "KIND|FILE",
                         "auto, branch, tree, linear, bfs, input, balanced, or a .vtree, .td or "
                         ".zcd file",
                         FIELD(TEXT, vtree)},
    [ZC_OPTION_FORM] = {"--form", NULL, "FORM", "the kind of diagram", FIELD(CHOICE, form),
                        .choices = zc_form_words},
    [ZC_OPTION_CANONICAL] = {"--canonical", NULL, NULL, "compress the ZSDD: unique for its vtree",
                             FIELD(NOTHING, canonical)},
    [ZC_OPTION_NO_LOOKAHEAD] = {"--no-lookahead", NULL, NULL, "build without lookahead",
                                FIELD(NOTHING, no_lookahead)},
    [ZC_OPTION_NO_SUBSETTING] = {"--no-subsetting", NULL, NULL, "build without subsetting",
                                 FIELD(NOTHING, no_subsetting)},

    [ZC_OPTION_THREADS] = {"--threads", NULL, "N", "default: the cores available",
                           FIELD(INTEGER, threads), .least = 1, .most = ZC_MOST_THREADS},
    [ZC_OPTION_MAX_MEMORY] = {"--max-memory", NULL, "SIZE",
                              "such as 500M or 4G; default: most of what is free",
                              FIELD(BYTES, max_memory)},
    [ZC_OPTION_TIMEOUT] = {"--timeout", NULL, "SECONDS", "give up after so long",
                           FIELD(SECONDS, timeout)},
    [ZC_OPTION_CHECKPOINT] =
        {"--checkpoint", NULL, "DIR",
         "save the count in DIR at intervals and on SIGTERM, and resume from it",
         FIELD(TEXT, checkpoint)},
    [ZC_OPTION_CHECKPOINT_INTERVAL] = {"--checkpoint-interval", NULL, "SECONDS",
                                       "default: 30, or more if saving is slow",
                                       FIELD(SECONDS, checkpoint_interval)},
    [ZC_OPTION_HELP] = {"--help", "-h", NULL, "print this help", FIELD(NOTHING, help)},
    [ZC_OPTION_VERSION] = {"--version", NULL, NULL, "print the version", FIELD(NOTHING, version)},
};

static uint64_t parse_integer(zc_context *ctx, const zc_option *option, const char *spelling,
                              const char *value) {
    char *end = NULL;
    errno = 0;
    uint64_t number = strtoull(value, &end, 10);
    if (!isdigit((unsigned char)value[0]) || *end || errno || number < option->least ||
        number > option->most)
        zc_fail(ctx, ZC_BAD_INPUT,
                "%s takes a whole number from %" PRIu64 " to %" PRIu64 ", not '%s'", spelling,
                option->least, option->most, value);
    return number;
}

// The plain decimal that starts `text`, or 0 if there is none.
static double leading_decimal(const char *text, const char **rest) {
    char *end = NULL;
    double number = strtod(text, &end);
    *rest = end;
    return (size_t)(end - text) <= strspn(text, "0123456789.eE+-") ? number : 0;
}

static uint64_t parse_bytes(zc_context *ctx, const char *spelling, const char *value) {
    static const char units[] = "KMGT";
    const char *rest = NULL;
    double bytes = leading_decimal(value, &rest);
    rest += *rest == ' ';
    const char *unit = *rest ? strchr(units, toupper((unsigned char)*rest)) : NULL;
    if (unit) {
        bytes *= (double)((uint64_t)1 << (10 * (unit - units + 1)));
        rest += 1 + (strcasecmp(rest + 1, "iB") == 0);
    }
    if ((*rest && strcasecmp(rest, "B") != 0) || bytes < 0x1p20 || bytes > 0x1p60)
        zc_fail(ctx, ZC_BAD_INPUT, "%s takes a size of 1M or more, such as 500M or 4G, not '%s'",
                spelling, value);
    return (uint64_t)bytes;
}

static double parse_seconds(zc_context *ctx, const char *spelling, const char *value) {
    const char *rest = NULL;
    double seconds = leading_decimal(value, &rest);
    if ((*rest && strcmp(rest, "s") != 0) || seconds <= 0 || seconds > 1e9)
        zc_fail(ctx, ZC_BAD_INPUT, "%s takes a number of seconds above 0 and up to 1e9, not '%s'",
                spelling, value);
    return seconds;
}

void zc_set_option(zc_context *ctx, zc_request *request, zc_option_id id, const char *spelling,
                   const char *value) {
    const zc_option *option = &zc_options[id];
    void *field = (char *)request + option->offset;
    switch (option->kind) {
    case ZC_TAKES_NOTHING:
        *(bool *)field = true;
        break;
    case ZC_TAKES_TEXT:
        // Taking the last would silently drop a program or a file.
        if (*(const char **)field)
            zc_fail(ctx, ZC_BAD_INPUT, "%s is given twice", spelling);
        *(const char **)field = value;
        break;
    case ZC_TAKES_TEXTS:
        ZC_PUSH(ctx, *(zc_strings *)field, value);
        break;
    case ZC_TAKES_CHOICE:
        *(unsigned *)field = zc_choose(ctx, spelling, value, option->choices);
        break;
    case ZC_TAKES_INTEGER:
        *(uint64_t *)field = parse_integer(ctx, option, spelling, value);
        break;
    case ZC_TAKES_BYTES:
        *(uint64_t *)field = parse_bytes(ctx, spelling, value);
        break;
    case ZC_TAKES_SECONDS:
        *(double *)field = parse_seconds(ctx, spelling, value);
        break;
    }
    request->given |= (uint64_t)1 << id;
}
