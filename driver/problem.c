#include "driver/problem.h"

#include "runtime/diagram/apply/apply.h"

#include <string.h>

void zc_require_sound(zc_context *ctx, const zc_problem *problem, const zc_program *program) {
    if (!program->failure)
        return;
    problem->show_faults(ctx, program);
    zc_fail(ctx, program->failure, "%s", "");
}

void zc_problem_take_program(zc_context *ctx, zc_problem *problem, zc_program *program,
                             const char *vtree) {
    zc_require_sound(ctx, problem, program);
    problem->program = program;
    problem->family.universe = program->model.universe;
    problem->has_vtree_option = vtree != NULL;
    if (vtree)
        zc_take_vtree_option(ctx, vtree, &program->model.universe, &problem->options);
}

void zc_replace_diagram(zc_context *ctx, zc_saved *family, zc_diagram *diagram) {
    zc_diagram_free(ctx, family->diagram);
    family->diagram = diagram;
}

void zc_drop_indicators(zc_context *ctx, zc_saved *family) {
    uint32_t named_count = family->universe.named_count;
    if (family->universe.item_count == named_count)
        return;
    zc_replace_diagram(ctx, family, zc_project_first(ctx, family->diagram, named_count));
    family->universe.item_count = named_count;
    zc_weights *objective = &family->objective;
    for (; family->goal && objective->count > named_count; objective->count--)
        if (mpz_sgn(objective->of_item + objective->count - 1))
            family->goal = ZC_NO_GOAL;
}

bool zc_holds_saved(const char *path, const void *bytes, size_t size) {
    const char *extension = strrchr(path, '.');
    return zc_zcd_recognise(bytes, size) || (extension && strcmp(extension, ".zcd") == 0);
}
