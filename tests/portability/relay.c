/*
 * A relay race for checkpoints: relay start|continue|finish FOLDER
 *
 * Each leg is meant to run on another architecture. The first starts one job of each method and
 * saves it, the second takes each further, and the last ends them and compares with unbroken runs.
 */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <pfactor.h>

typedef struct {
    const char *name;
    const char *n;
    pfactor_status (*start)(pfactor_ctx *ctx, mpz_srcptr n);
    uint64_t leg; /* steps, few enough that two legs do not end the job */
} race;

static pfactor_status start_random(pfactor_ctx *ctx, mpz_srcptr n)
{
    return pfactor_rho(ctx, n, PFACTOR_RHO_RANDOM, 1, NULL);
}

static pfactor_status start_stored(pfactor_ctx *ctx, mpz_srcptr n)
{
    return pfactor_rho(ctx, n, PFACTOR_RHO_FLOYD_STORED, -5, NULL);
}

static pfactor_status start_brent(pfactor_ctx *ctx, mpz_srcptr n)
{
    return pfactor_rho(ctx, n, PFACTOR_RHO_BRENT, INT64_C(1) << 40, NULL);
}

static pfactor_status start_pm1(pfactor_ctx *ctx, mpz_srcptr n)
{
    return pfactor_pm1(ctx, n, 100, NULL, 5000, NULL);
}

static pfactor_status start_pp1(pfactor_ctx *ctx, mpz_srcptr n)
{
    return pfactor_pp1(ctx, n, 100, NULL, 5000, NULL);
}

static pfactor_status start_fermat(pfactor_ctx *ctx, mpz_srcptr n)
{
    return pfactor_fermat(ctx, n, 1);
}

static pfactor_status start_trial(pfactor_ctx *ctx, mpz_srcptr n)
{
    return pfactor_trial(ctx, n, 300000);
}

static pfactor_status start_smooth_prime(pfactor_ctx *ctx, mpz_srcptr n)
{
    (void)n;
    return pfactor_smooth_prime(ctx, 256, 20);
}

static pfactor_status start_ecm(pfactor_ctx *ctx, mpz_srcptr n)
{
    return pfactor_ecm(ctx, n, 200, 0, 2000);
}

static const race RACES[] = {
    {"rho-random", "1000003 * (2^89 - 1)", start_random, 500},
    {"rho-floyd-stored", "(2^31 - 1) * (2^89 - 1)", start_stored, 500},
    {"rho-brent", "(2^31 - 1) * (2^127 - 1)", start_brent, 500},
    {"pm1", "2^67 - 1", start_pm1, 20},
    {"pp1", "2^67 - 1", start_pp1, 20},
    {"fermat", "(2^61 - 1) * (2^61 + 2^38 + 1)", start_fermat, 500},
    {"trial", "12 * (2^64 + 1)", start_trial, 500},
    {"smooth-prime", "1", start_smooth_prime, 1},
    {"ecm", "7432339208719 * (2^127 - 1)", start_ecm, 2},
    {"siqs", "2^149 - 1", pfactor_siqs, 1},
    {"factor", "-12 * (2^149 - 1)", pfactor_factor, 1},
};

static const race *current;

static void require(bool ok, const pfactor_ctx *ctx, const char *what)
{
    if (!ok) {
        fprintf(stderr, "relay: %s: %s. %s\n", current->name, what, pfactor_error(ctx));
        exit(1);
    }
}

static pfactor_status start(pfactor_ctx *ctx)
{
    mpz_t n;
    mpz_init(n);
    require(pfactor_int_parse(ctx, n, current->n) == PFACTOR_OK, ctx, "n does not parse");
    pfactor_set_seed(ctx, UINT64_C(0xfedcba9876543210));
    pfactor_status status = current->start(ctx, n);
    mpz_clear(n);
    return status;
}

static pfactor_status take_over(pfactor_ctx *ctx, const char *path)
{
    require(pfactor_load(ctx, path) == PFACTOR_OK, ctx, "the checkpoint does not load");
    require(pfactor_steps(ctx) > 0, ctx, "the checkpoint holds no work");
    return pfactor_resume(ctx);
}

static bool same_number(mpz_srcptr a, mpz_srcptr b)
{
    return a && b ? mpz_cmp(a, b) == 0 : a == b;
}

static bool same_results(const pfactor_ctx *a, const pfactor_ctx *b)
{
    bool same = same_number(pfactor_divisor(a), pfactor_divisor(b)) &&
                pfactor_sign(a) == pfactor_sign(b) &&
                pfactor_factor_count(a) == pfactor_factor_count(b);
    for (size_t i = 0; same && i < pfactor_factor_count(a); i++)
        same = same_number(pfactor_factor_base(a, i), pfactor_factor_base(b, i)) &&
               pfactor_factor_exponent(a, i) == pfactor_factor_exponent(b, i);
    return same;
}

static void finish(pfactor_ctx *ctx, const char *path)
{
    pfactor_ctx *unbroken = pfactor_ctx_new();
    pfactor_status expected = start(unbroken);
    require(expected == PFACTOR_OK || expected == PFACTOR_NOT_FOUND, unbroken, "the job fails");
    require(take_over(ctx, path) == expected, ctx, "the status differs from an unbroken run's");
    require(same_results(ctx, unbroken), ctx, "the result differs from an unbroken run's");
    bool counts_by_machine = current->start == pfactor_siqs || current->start == pfactor_factor;
    require(counts_by_machine || pfactor_steps(ctx) == pfactor_steps(unbroken), ctx,
            "the step count differs from an unbroken run's");
    pfactor_ctx_free(unbroken);
}

static void run_leg(pfactor_ctx *ctx, bool first, const char *path)
{
    pfactor_set_step_limit(ctx, current->leg);
    pfactor_status status = first ? start(ctx) : take_over(ctx, path);
    require(status == PFACTOR_STEP_LIMIT, ctx, "the job did not pause");
    require(pfactor_save(ctx, path) == PFACTOR_OK, ctx, "the job cannot be saved");
}

int main(int argc, char **argv)
{
    const char *leg = argc == 3 ? argv[1] : "";
    bool first = strcmp(leg, "start") == 0, last = strcmp(leg, "finish") == 0;
    if (!first && !last && strcmp(leg, "continue") != 0) {
        fputs("usage: relay start|continue|finish FOLDER\n", stderr);
        return 2;
    }
    for (current = RACES; current < RACES + sizeof RACES / sizeof *RACES; current++) {
        char path[4096];
        snprintf(path, sizeof path, "%s/%s", argv[2], current->name);
        pfactor_ctx *ctx = pfactor_ctx_new();
        if (last)
            finish(ctx, path);
        else
            run_leg(ctx, first, path);
        pfactor_ctx_free(ctx);
    }
    return 0;
}
