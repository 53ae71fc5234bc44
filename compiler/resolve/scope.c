// A scope keeps every binding that was ever added to it, newest first under each name, since a
// function is hidden only by a newer one that takes as many arguments.
#include "compiler/expand/expander.h"

#include <string.h>

zc_scope *zc_scope_new(zc_expander *ex, zc_scope *outer) {
    zc_scope *scope = ZC_MAKE(ex, zc_scope, 1);
    scope->outer = outer;
    ZC_PUSH(ex->ctx, ex->scopes, scope);
    return scope;
}

void zc_scope_free(zc_context *ctx, zc_scope *scope) {
    zc_interner_free(ctx, &scope->names);
    zc_free(ctx, scope->newest.data);
    zc_free(ctx, scope->entries.data);
}

void zc_scope_add(zc_expander *ex, zc_scope *scope, zc_binding *binding) {
    uint32_t name = zc_intern(ex->ctx, &scope->names, binding->name, strlen(binding->name));
    if (name == scope->newest.count)
        ZC_PUSH(ex->ctx, scope->newest, ZC_NONE);
    // A module that is imported along many routes adds its names once.
    uint32_t newest = scope->newest.data[name];
    for (uint32_t i = newest; i != ZC_NONE; i = scope->entries.data[i].older) {
        zc_spend(ex, 1);
        if (scope->entries.data[i].binding == binding)
            return;
    }
    scope->newest.data[name] = (uint32_t)scope->entries.count;
    ZC_PUSH(ex->ctx, scope->entries, (zc_scope_entry){binding, newest});
}

zc_binding *zc_scope_define(zc_expander *ex, zc_scope *scope, const char *name) {
    zc_binding *binding = ZC_MAKE(ex, zc_binding, 1);
    binding->name = name;
    zc_scope_add(ex, scope, binding);
    return binding;
}

static zc_binding *find(const zc_scope *scope, const char *name, bool is_function,
                        uint32_t arguments) {
    for (; scope; scope = scope->outer) {
        uint32_t number = zc_interner_find(&scope->names, name, strlen(name));
        uint32_t i = number == ZC_NONE ? ZC_NONE : scope->newest.data[number];
        for (; i != ZC_NONE; i = scope->entries.data[i].older) {
            zc_binding *binding = scope->entries.data[i].binding;
            bool fits = arguments == ZC_NONE || (arguments >= binding->least_arguments &&
                                                 arguments <= binding->most_arguments);
            if (binding->is_function == is_function && fits)
                return binding;
        }
    }
    return NULL;
}

zc_binding *zc_scope_value(const zc_scope *scope, const char *name) {
    return find(scope, name, false, ZC_NONE);
}

zc_binding *zc_scope_function(const zc_scope *scope, const char *name, uint32_t arguments) {
    return find(scope, name, true, arguments);
}
