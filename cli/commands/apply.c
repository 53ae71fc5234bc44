// zc apply: an operation on one or two saved diagrams.
#include "cli/problem.h"

#include "driver/algebra.h"
#include "driver/words.h"

static zc_exit_status apply(zc_context *ctx, const zc_request *request) {
    const char *const *words = request->operands.data;
    zc_operation operation = zc_choose(ctx, "the operation", words[0], zc_operation_words);
    bool is_unary = zc_is_unary(operation);
    if (request->operands.count != (is_unary ? 2 : 3))
        zc_fail(ctx, ZC_BAD_INPUT, "apply %s\nusage: zc apply %s A.zcd%s -o C.zcd",
                is_unary ? zc_format(ctx, "has no use for '%s'", words[2]) : "needs more arguments",
                words[0], is_unary ? "" : " B.zcd");
    zc_saved *a = zc_zcd_load(ctx, words[1]);
    zc_saved *b = is_unary ? NULL : zc_zcd_load(ctx, words[2]);
    zc_output output = zc_open_saved_output(ctx, request->output_path);
    zc_saved result = zc_apply_to_families(ctx, operation, a, words[1], b, b ? words[2] : NULL);
    zc_zcd_write(ctx, &result, output.stream, request->output_path);
    zc_output_commit(ctx, output);
    return ZC_EXIT_DONE;
}

const zc_command zc_apply_command = {
    .name = "apply",
    .usage = "OPERATION A.zcd [B.zcd] -o C.zcd",
    .summary = "make a family from saved diagrams",
    .description = "Saves the result of an operation on one or two saved diagrams. Two need the\n"
                   "same items, in any order and on any vtrees. The result has the order and the\n"
                   "vtree of A, and the objective of A, or else that of B.\n"
                   "\n"
                   "  union A B                 the sets in either\n"
                   "  intersection A B          the sets in both\n"
                   "  difference A B            the sets in A but not in B\n"
                   "  symmetric-difference A B  the sets in exactly one\n"
                   "  join A B                  the union of each set of A with each set of B\n"
                   "  meet A B                  the intersection of each set of A with each of B\n"
                   "  subsets A B               the sets of A that lie within some set of B\n"
                   "  supersets A B             the sets of A that contain some set of B\n"
                   "  minimal A                 the sets of A that contain no other\n"
                   "  maximal A                 the sets of A that lie within no other\n"
                   "  hitting A                 every set that shares an item with each set of A\n",
    .example = "zc compile -o a.zcd -e 'graph grid(3, 4); require acyclic()'\n"
               "zc compile -o b.zcd -e 'graph grid(3, 4); require connected()'\n"
               "zc apply intersection a.zcd b.zcd -o trees.zcd\n"
               "zc apply maximal a.zcd -o spanning.zcd",
    .options = ZC_OPTION(OUTPUT),
    .required = ZC_OPTION(OUTPUT),
    .min_operands = 2,
    .max_operands = 3,
    .saves_diagram = true,
    .run = apply,
};
