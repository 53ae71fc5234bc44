// The help, made from the tables of commands and options.
#ifndef ZC_CLI_HELP_H
#define ZC_CLI_HELP_H

#include "cli/commands/command.h"

#include <stdio.h>

void zc_print_overview(FILE *stream);
void zc_print_command_help(zc_context *ctx, const zc_command *command, FILE *stream);

#endif
