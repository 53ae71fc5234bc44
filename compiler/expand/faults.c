// A fault jumps back to the start of its statement's attempt. Unlike zc_fail it frees nothing, so
// all that was built before it stays usable. Each statement keeps its own messages: they come out
// in the program's order, whichever stage found them.
#include "compiler/expand/expander.h"

#include "lang/diagnostic.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { LONGEST_MESSAGE = 2400, INNER_CALLS_SHOWN = 2, STEPS_BETWEEN_POLLS = 1 << 16 };

zc_statement *zc_add_statement(zc_expander *ex, zc_syntax_kind kind, zc_place place) {
    ex->statement = ZC_MAKE(ex, zc_statement, 1);
    *ex->statement = (zc_statement){.kind = kind, .place = place, .imported_at = ex->imported_at};
    ZC_PUSH(ex->ctx, ex->statements, ex->statement);
    return ex->statement;
}

bool zc_attempt(zc_expander *ex, void (*work)(zc_expander *ex, void *argument), void *argument) {
    zc_statement *statement = ex->statement;
    jmp_buf *outer = ex->on_fault;
    jmp_buf here;
    ex->on_fault = &here;
    ex->place = statement->place;
    if (ex->has_stopped)
        statement->is_faulty = true;
    else if (!setjmp(here))
        work(ex, argument);
    ex->on_fault = outer;
    ex->statement = statement;
    ex->stack.count = ex->addends.count = ex->calls.count = ex->depth = 0;
    ex->subgraphs.entered = NULL;
    return !statement->is_faulty;
}

_Noreturn void zc_abandon(zc_expander *ex) {
    ex->statement->is_faulty = true;
    longjmp(*ex->on_fault, 1);
}

static bool in_library(zc_place place) {
    return place.source && place.source->in_library;
}

static zc_place users_place(const zc_expander *ex, zc_place place) {
    for (size_t i = ex->calls.count; i-- > 0 && in_library(place);)
        place = ex->calls.data[i]->place;
    return place;
}

// Notes the user's calls that led here: the innermost few, and the outermost.
static void add_notes(zc_expander *ex, zc_prose *prose) {
    const zc_expression *last = NULL;
    int shown = 0;
    for (size_t i = ex->calls.count; i-- > 0;) {
        const zc_expression *call = ex->calls.data[i];
        if (call == last || in_library(call->place) || (shown >= INNER_CALLS_SHOWN && i > 0))
            continue;
        const char *note = ZC_WORDS(ex, "in this call of '%s'", call->binding->name);
        zc_diagnose(ex->ctx, prose, "note", call->place, note, NULL);
        last = call;
        shown++;
    }
    if (ex->statement->imported_at.source)
        zc_diagnose(ex->ctx, prose, "note", ex->statement->imported_at, "imported here", NULL);
}

static void record(zc_expander *ex, zc_failure failure, zc_place place, const char *message,
                   const char *hint) {
    zc_statement *statement = ex->statement;
    statement->is_faulty = true;
    if (ex->has_stopped)
        return;
    zc_prose prose = {0};
    zc_prose_add(ex->ctx, &prose, "%s", statement->diagnostics ? statement->diagnostics : "");
    zc_diagnose(ex->ctx, &prose, "error", place, message, hint);
    add_notes(ex, &prose);
    statement->diagnostics = zc_arena_adopt(ex->ctx, &ex->arena, prose.data);
    const zc_fault fault = {users_place(ex, place), ZC_WORDS(ex, "%s", message)};
    ZC_PUSH(ex->ctx, ex->program->faults, fault);
    zc_keep(ex);
    if (!ex->program->failure)
        ex->program->failure = failure;
    ex->has_stopped = ++ex->error_count == ZC_MOST_ERRORS || failure == ZC_OVER_LIMIT;
}

void zc_complain(zc_expander *ex, zc_place place, const char *hint, const char *format, ...) {
    char message[LONGEST_MESSAGE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    record(ex, ZC_BAD_INPUT, place, message, hint);
}

_Noreturn void zc_past_limit(zc_expander *ex, const char *format, ...) {
    char message[LONGEST_MESSAGE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    record(ex, ZC_OVER_LIMIT, ex->place, message, NULL);
    zc_abandon(ex);
}

_Noreturn void zc_expected(zc_expander *ex, const char *wanted, zc_value found, const char *hint) {
    if (!hint && zc_is_conditional(found))
        hint = zc_advice_on_conditional(ex, found);
    if (!hint && found.kind == ZC_VALUE_SUBGRAPH && strstr(wanted, "list"))
        hint = "its lists are g.vertices and g.edges";
    ZC_FAULT(ex, hint, "expected %s, but found %s", wanted, zc_show_value(ex, found));
}

void zc_caution(zc_expander *ex, const char *message) {
    const zc_place place = users_place(ex, ex->place);
    size_t known = ex->warned.keys.count;
    if (known == ZC_MOST_ERRORS || zc_intern(ex->ctx, &ex->warned, &place, sizeof place) < known)
        return;
    zc_prose prose = {0};
    if (place.source)
        zc_prose_add_place(ex->ctx, &prose, place);
    zc_prose_add(ex->ctx, &prose, "%s%s", place.source ? ": " : "", message);
    zc_warn(ex->ctx, "%s", prose.data);
    zc_free(ex->ctx, prose.data);
}

void zc_gather_diagnostics(zc_expander *ex, size_t first) {
    zc_prose prose = {0};
    for (size_t i = first; i < ex->statements.count; i++)
        if (ex->statements.data[i]->diagnostics)
            zc_prose_add(ex->ctx, &prose, "%s", ex->statements.data[i]->diagnostics);
    if (ex->error_count == ZC_MOST_ERRORS)
        zc_prose_add(ex->ctx, &prose, "note: stopped after %d errors\n", ZC_MOST_ERRORS);
    ex->program->diagnostics = prose.data ? zc_arena_adopt(ex->ctx, &ex->arena, prose.data) : "";
}

void zc_check_steps(zc_expander *ex) {
    ex->next_check = ex->steps + STEPS_BETWEEN_POLLS;
    zc_poll(ex->ctx);
    if (ex->steps > ex->step_limit)
        zc_past_limit(ex, "expanding the program takes more than the limit of %llu steps",
                      (unsigned long long)ex->step_limit);
}
