// Opens the problem that a command line names.
#ifndef ZC_CLI_PROBLEM_H
#define ZC_CLI_PROBLEM_H

#include "cli/commands/command.h"
#include "driver/problem.h"
#include "present/write/output.h"

#define ZC_PROBLEM_USAGE "[FILE.zc | FILE.zcd | -e PROGRAM]"

// From the first operand, -e or -g. Fails, after printing any diagnostics, if it is faulty.
zc_problem *zc_problem_open(zc_context *ctx, const zc_request *request);

// The same for a program that was expanded elsewhere.
zc_problem *zc_problem_of(zc_context *ctx, const zc_request *request, zc_program *program);

// What -D, -g, --format and --directed ask for.
zc_expand_options zc_request_expansion(zc_context *ctx, const zc_request *request);

// What zc-mpi and --checkpoint ask for, or NULL if neither is in use.
const struct zc_cluster *zc_request_cluster(zc_context *ctx, const zc_request *request);

// Opens the file that a diagram is to be saved in.
zc_output zc_open_saved_output(zc_context *ctx, const char *path);

#endif
