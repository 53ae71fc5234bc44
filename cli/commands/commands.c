#include "cli/commands/command.h"

extern const zc_command zc_count_command;
extern const zc_command zc_stats_command;
extern const zc_command zc_solve_command;
extern const zc_command zc_list_command;
extern const zc_command zc_sample_command;
extern const zc_command zc_probability_command;
extern const zc_command zc_marginals_command;
extern const zc_command zc_compile_command;
extern const zc_command zc_apply_command;
extern const zc_command zc_export_command;
extern const zc_command zc_draw_command;
extern const zc_command zc_explain_command;
extern const zc_command zc_puzzle_command;
extern const zc_command zc_check_command;

const zc_command *const zc_commands[] = {
    &zc_count_command,     &zc_stats_command,   &zc_solve_command,
    &zc_list_command,      &zc_sample_command,  &zc_probability_command,
    &zc_marginals_command, &zc_compile_command, &zc_apply_command,
    &zc_export_command,    &zc_draw_command,    &zc_explain_command,
    &zc_puzzle_command,    &zc_check_command,   NULL,
};
