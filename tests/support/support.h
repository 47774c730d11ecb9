/* What the cmocka tests share. */
#ifndef TESTS_SUPPORT_H
#define TESTS_SUPPORT_H

#include "base/memory.h"
#include "support/draw.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include <cmocka.h>

/* `full`, or `quick` if PFACTOR_TEST_QUICK is set, as it is under sanitizers and emulation. */
uint64_t scaled(uint64_t full, uint64_t quick);

/* A setup and a teardown that keep a fresh context in *state. */
int context_setup(void **state);
int context_teardown(void **state);
#define CONTEXT_TEST(test) cmocka_unit_test_setup_teardown(test, context_setup, context_teardown)

/* A decimal number; the last eight stay valid. */
mpz_srcptr number(const char *decimal);

/* A path in a private folder that goes away at exit; the last eight stay valid. */
const char *scratch_path(const char *name);

/* Calls `check` with the fields of each row of a file in tests/data; returns how many rows. */
size_t each_row(const char *file, void (*check)(char **fields, void *user), void *user);

void assert_mpz_equal(mpz_srcptr actual, mpz_srcptr expected);
/* The context's divisor is a proper divisor of n. */
void assert_proper_divisor(const pfactor_ctx *ctx, mpz_srcptr n);
/* The list ascends, multiplies to n, and no kind is false. `complete`: all its entries are prime.
 */
void assert_true_factors(const pfactor_ctx *ctx, mpz_srcptr n, bool complete);
/* pfactor_error() contains `words`. */
void assert_error_says(const pfactor_ctx *ctx, const char *words);

/* Saves the job, frees the context, and returns a new one with the job loaded. */
pfactor_ctx *reloaded(pfactor_ctx *ctx);

#endif
