// Turns what a command wants of a problem into a question for the planner. `explain` comes this way
// too, so it shows the plan that the command would run.
#include "driver/problem.h"

static zc_weights weigh_term(zc_context *ctx, const zc_problem *problem, zc_program *program) {
    zc_linear_term term;
    zc_expand_term(ctx, program, problem->term_name, problem->term, &term);
    zc_require_sound(ctx, problem, program);
    return zc_model_weigh(ctx, &program->model, &term);
}

// A term that needs indicator items cannot be read off a saved diagram as it is. The family is
// then compiled again, as the constraint of a program.
static zc_weights weigh_term_over_saved(zc_context *ctx, zc_problem *problem) {
    zc_saved *saved = zc_copy(ctx, &problem->family, 1, sizeof *saved);
    saved->universe.item_count = saved->universe.named_count;
    zc_program *program = zc_program_over(ctx, &saved->universe);
    zc_weights weights = weigh_term(ctx, problem, program);
    zc_model *model = &program->model;
    if (model->universe.item_count == model->universe.named_count)
        return weights;

    zc_drop_indicators(ctx, &problem->family);
    zc_formula_node member = {.kind = ZC_MEMBER, .diagram = problem->family.diagram};
    model->constraint =
        zc_and(ctx, model->formulas, model->constraint, zc_atom(ctx, model->formulas, &member));
    problem->program = program;
    problem->family.diagram = NULL;
    return weights;
}

static void weigh_objective(zc_context *ctx, zc_problem *problem) {
    if (!problem->program || !problem->program->model.goal || problem->family.goal)
        return;
    zc_model *model = &problem->program->model;
    problem->family.goal = model->goal;
    problem->family.objective = zc_model_weigh(ctx, model, &model->objective);
}

// Any one solution will do, unless there is an objective or the options ask for a certain diagram.
static bool any_solution_will_do(const zc_problem *problem) {
    return problem->program && !problem->program->model.goal && !problem->has_build_options;
}

static zc_question pose_list(zc_context *ctx, zc_problem *problem) {
    weigh_objective(ctx, problem);
    problem->options.objective = problem->family.goal ? &problem->family.objective : NULL;
    return ZC_ASK_LIST;
}

// For `explain`, whose plan is the same for any chances.
static zc_measure even_chances(zc_context *ctx, uint32_t count) {
    mpq_ptr chances = zc_rationals(ctx, count);
    for (uint32_t item = 0; item < count; item++)
        mpq_set_ui(chances + item, 1, 2);
    return (zc_measure){ZC_MEASURE_CHANCE, .chances = chances, .chance_count = count};
}

zc_question zc_problem_pose(zc_context *ctx, zc_problem *problem, zc_purpose purpose) {
    switch (purpose) {
    case ZC_FOR_STATS:
        return ZC_ASK_DIAGRAM;
    case ZC_FOR_COMPILE:
        weigh_objective(ctx, problem);
        return ZC_ASK_DIAGRAM;
    case ZC_FOR_COUNT:
        if (problem->term)
            problem->by = problem->program ? weigh_term(ctx, problem, problem->program)
                                           : weigh_term_over_saved(ctx, problem);
        problem->options.measure = (zc_measure){
            problem->term ? ZC_MEASURE_HISTOGRAM : ZC_MEASURE_COUNT, .by = problem->by};
        return ZC_ASK_COUNT;
    case ZC_FOR_SOLVE:
        problem->options.wanted = 1;
        return any_solution_will_do(problem) ? ZC_ASK_ONE : pose_list(ctx, problem);
    case ZC_FOR_LIST:
        return pose_list(ctx, problem);
    case ZC_FOR_SAMPLE:
        weigh_objective(ctx, problem);
        return ZC_ASK_FAMILY;
    case ZC_FOR_PROBABILITY:
        if (!problem->options.measure.chances)
            problem->options.measure = even_chances(ctx, problem->family.universe.named_count);
        return ZC_ASK_COUNT;
    case ZC_FOR_MARGINALS:
        return ZC_ASK_FAMILY;
    }
    __builtin_unreachable();
}

static zc_answer ask_program(zc_context *ctx, zc_problem *problem, zc_question question) {
    const zc_model *model = &problem->program->model;
    const zc_answer answer = zc_ask(ctx, model, question, &problem->options);
    problem->report = answer.report;
    problem->family.diagram = answer.diagram;
    problem->family.width = answer.report.width;
    problem->family.universe = model->universe;
    if (answer.diagram)
        problem->family.universe.item_count = answer.diagram->vtree->item_count;
    return answer;
}

static zc_answer ask(zc_context *ctx, zc_problem *problem, zc_question question) {
    zc_answer answer = {.diagram = problem->family.diagram};
    if (!answer.diagram)
        answer = ask_program(ctx, problem, question);
    if (answer.diagram)
        zc_begin_stage(ctx, "answering from the diagram", 0);
    if (answer.diagram && question == ZC_ASK_COUNT)
        answer.total = zc_measure_diagram(ctx, answer.diagram, &problem->options.measure);
    return answer;
}

zc_answer zc_problem_ask(zc_context *ctx, zc_problem *problem, zc_purpose purpose) {
    return ask(ctx, problem, zc_problem_pose(ctx, problem, purpose));
}

zc_diagram *zc_problem_diagram(zc_context *ctx, zc_problem *problem, zc_purpose purpose) {
    const zc_question question = zc_problem_pose(ctx, problem, purpose);
    return ask(ctx, problem, question == ZC_ASK_COUNT ? ZC_ASK_FAMILY : question).diagram;
}

static zc_solutions solutions_in(zc_context *ctx, const zc_problem *problem, zc_answer answer) {
    return answer.listing ? zc_solutions_listed(ctx, &problem->family, answer.listing)
                          : zc_solutions_of(ctx, &problem->family, ZC_BEST_FIRST, 0);
}

zc_solutions zc_problem_list(zc_context *ctx, zc_problem *problem, uint64_t wanted) {
    problem->options.wanted = wanted;
    return solutions_in(ctx, problem, zc_problem_ask(ctx, problem, ZC_FOR_LIST));
}

bool zc_problem_solve(zc_context *ctx, zc_problem *problem, zc_solutions *best) {
    const zc_answer answer = zc_problem_ask(ctx, problem, ZC_FOR_SOLVE);
    if (!answer.diagram && !answer.listing) {
        *best = (zc_solutions){.set = {answer.solution.data, (uint32_t)answer.solution.count}};
        return answer.outcome == ZC_FOUND;
    }
    *best = solutions_in(ctx, problem, answer);
    return zc_solutions_next(ctx, best);
}
