// The first word that is no option names the command. Options may come anywhere, with their value
// attached (--seed=1, -n5) or in the next word, and "--" ends them.
#include "cli/request.h"

#include "cli/commands/command.h"
#include "cli/options.h"
#include "driver/words.h"
#include "lang/suggest.h"
#include "present/write/escape.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const zc_command *find_command(zc_context *ctx, const char *word) {
    zc_suggestion suggestion = {.wanted = word};
    for (const zc_command *const *command = zc_commands; *command; command++) {
        if (strcmp(word, (*command)->name) == 0)
            return *command;
        zc_suggest(&suggestion, (*command)->name);
    }
    if (suggestion.best)
        zc_fail(ctx, ZC_BAD_INPUT, "unknown command '%s'; did you mean '%s'?", word,
                suggestion.best);
    if (access(word, F_OK) == 0)
        zc_fail(ctx, ZC_BAD_INPUT, "a command comes first, as in 'zc count %s'", word);
    zc_fail(ctx, ZC_BAD_INPUT, "unknown command '%s'; 'zc --help' lists the commands", word);
}

static zc_option_id find_option(zc_context *ctx, const char *spelling, const char *word) {
    zc_suggestion suggestion = {.wanted = word[1] == '-' ? spelling : word};
    for (zc_option_id id = 0; id < ZC_OPTION_COUNT; id++) {
        const char *name = word[1] == '-' ? zc_options[id].name : zc_options[id].short_name;
        if (name && strcmp(spelling, name) == 0)
            return id;
        zc_suggest(&suggestion, zc_options[id].name);
    }
    if (suggestion.best)
        zc_fail(ctx, ZC_BAD_INPUT, "unknown option '%s'; did you mean '%s'?", suggestion.wanted,
                suggestion.best);
    zc_fail(ctx, ZC_BAD_INPUT, "unknown option '%s'; 'zc COMMAND --help' lists the options",
            suggestion.wanted);
}

// Takes the option in `word`, and returns whether its value was the word `next`.
static bool take_option(zc_context *ctx, zc_request *request, const char *word, const char *next) {
    bool is_long = word[1] == '-';
    int length = is_long ? (int)strcspn(word, "=") : 2;
    char *spelling = zc_format(ctx, "%.*s", length, word);
    zc_option_id id = find_option(ctx, spelling, word);
    const char *value = word[length] ? word + length + is_long : NULL;
    bool needs_value = zc_options[id].kind != ZC_TAKES_NOTHING;
    if (value && !needs_value)
        zc_fail(ctx, ZC_BAD_INPUT, "%s takes no value", spelling);
    if (needs_value && !value && !next)
        zc_fail(ctx, ZC_BAD_INPUT, "%s needs a value: %s %s", spelling, spelling,
                zc_options[id].value_name);
    zc_set_option(ctx, request, id, spelling, value ? value : next);
    zc_free(ctx, spelling);
    return needs_value && !value;
}

static void take_word(zc_context *ctx, zc_request *request, const char *word) {
    if (request->command)
        ZC_PUSH(ctx, request->operands, word);
    else if (strcmp(word, "help") == 0)
        request->help = true;
    else
        request->command = find_command(ctx, word);
}

static void check_against_command(zc_context *ctx, const zc_request *request) {
    const zc_command *command = request->command;
    const char *fault = NULL;
    for (zc_option_id id = 0; id < ZC_OPTION_COUNT && !fault; id++) {
        const zc_option *option = &zc_options[id];
        const char *name = option->short_name ? option->short_name : option->name;
        if ((request->given & ~(command->options | ZC_COMMON_OPTIONS)) >> id & 1)
            fault = zc_format(ctx, "has no option %s", name);
        else if ((command->required & ~request->given) >> id & 1)
            fault = zc_format(ctx, "needs %s %s", name, option->value_name);
    }
    if (!fault && request->checkpoint_interval > 0 && !request->checkpoint)
        fault = "has no use for --checkpoint-interval without --checkpoint DIR";
    if (!fault && request->operands.count < command->min_operands)
        fault = "needs more arguments";
    if (!fault && request->operands.count > command->max_operands)
        fault =
            zc_format(ctx, "has no use for '%s'", request->operands.data[command->max_operands]);
    if (fault)
        zc_fail(ctx, ZC_BAD_INPUT, "%s %s\nusage: zc %s %s", command->name, fault, command->name,
                command->usage);
}

// `input` may be NULL, or no file at all.
static void protect_input(zc_context *ctx, const zc_request *request, const char *input) {
    struct stat from, to;
    if (!input || !request->output_path || stat(input, &from) != 0 || !S_ISREG(from.st_mode) ||
        stat(request->output_path, &to) != 0 || from.st_dev != to.st_dev ||
        from.st_ino != to.st_ino)
        return;
    const char *extension = strrchr(input, '.');
    if (!request->command->saves_diagram || !extension || strcmp(extension, ".zcd") != 0)
        zc_fail(ctx, ZC_BAD_INPUT, "-o would overwrite the input %s", input);
}

zc_request zc_parse_request(zc_context *ctx, int count, char *const *words) {
    zc_request request = {0};
    bool options_ended = false;
    for (int i = 0; i < count; i++) {
        if (options_ended || words[i][0] != '-' || !words[i][1])
            take_word(ctx, &request, words[i]);
        else if (strcmp(words[i], "--") == 0)
            options_ended = true;
        else
            i += take_option(ctx, &request, words[i], i + 1 < count ? words[i + 1] : NULL);
    }
    if (!request.command || request.help || request.version)
        return request;
    check_against_command(ctx, &request);
    protect_input(ctx, &request, request.graph_path);
    for (size_t i = 0; i < request.operands.count; i++)
        protect_input(ctx, &request, request.operands.data[i]);
    return request;
}
