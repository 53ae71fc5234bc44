#include "cli/help.h"

#include "cli/options.h"
#include "present/write/escape.h"

#include <string.h>

enum { HELP_COLUMN = 28, PAGE_WIDTH = 80 };

void zc_print_overview(FILE *stream) {
    fputs("Usage: zc COMMAND [FILE.zc | FILE.zcd | -e PROGRAM] [OPTIONS]\n\n"
          "Compiles constraints on a graph to a decision diagram, and answers from it.\n\n"
          "Commands:\n",
          stream);
    for (const zc_command *const *command = zc_commands; *command; command++)
        fprintf(stream, "  %-13s%s\n", (*command)->name, (*command)->summary);
    fputs("\nExample:\n"
          "  zc count -e 'graph grid(8, 8); require path((1, 1), (8, 8))'\n\n"
          "'zc COMMAND --help' describes a command and its options.\n",
          stream);
}

// Fills the column of help, starting in the middle of a line.
static void print_wrapped(const char *text, FILE *stream) {
    while (strlen(text) > PAGE_WIDTH - HELP_COLUMN) {
        int length = PAGE_WIDTH - HELP_COLUMN;
        while (text[length] != ' ')
            length--;
        fprintf(stream, "%.*s\n%*s", length, text, HELP_COLUMN, "");
        text += length + 1;
    }
    fprintf(stream, "%s\n", text);
}

static void print_option(zc_context *ctx, const zc_option *option, FILE *stream) {
    int column = option->short_name ? fprintf(stream, "  %s, %s", option->short_name, option->name)
                                    : fprintf(stream, "      %s", option->name);
    if (option->value_name)
        column += fprintf(stream, " %s", option->value_name);
    if (column + 2 > HELP_COLUMN) {
        fputc('\n', stream);
        column = 0;
    }
    fprintf(stream, "%*s", HELP_COLUMN - column, "");

    zc_string help = {0};
    zc_append(ctx, &help, option->help);
    for (size_t i = 0; option->choices && option->choices[i]; i++) {
        zc_append(ctx, &help, i == 0 ? ": " : option->choices[i + 1] ? ", " : " or ");
        zc_append(ctx, &help, option->choices[i]);
    }
    print_wrapped(help.data, stream);
    zc_free(ctx, help.data);
}

void zc_print_command_help(zc_context *ctx, const zc_command *command, FILE *stream) {
    fprintf(stream, "Usage: zc %s %s\n\n%s\nOptions:\n", command->name, command->usage,
            command->description);
    for (zc_option_id id = 0; id < ZC_OPTION_COUNT; id++)
        if ((command->options | ZC_COMMON_OPTIONS) >> id & 1)
            print_option(ctx, &zc_options[id], stream);
    fputs("\nExample:\n", stream);
    for (const char *line = command->example; *line;) {
        size_t length = strcspn(line, "\n");
        fprintf(stream, "  %.*s\n", (int)length, line);
        line += length + (line[length] == '\n');
    }
}
