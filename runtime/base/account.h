// The work that a trial has done, against its allowance. A unit is about one state of an engine.
#ifndef ZC_BASE_ACCOUNT_H
#define ZC_BASE_ACCOUNT_H

#include "runtime/base/context.h"

typedef struct zc_account {
    double spent, allowance;
} zc_account;

// Fails with ZC_OUT_OF_STEPS, and spends nothing, if too little is left. `account` may be NULL.
static inline void zc_debit(zc_context *ctx, zc_account *account, double work) {
    if (!account)
        return;
    if (account->spent + work > account->allowance)
        zc_fail(ctx, ZC_OUT_OF_STEPS, "the trial passed its allowance");
    account->spent += work;
}

#endif
