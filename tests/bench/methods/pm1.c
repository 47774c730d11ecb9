/* Both sides run a whole first stage, and must find a planted prime. */
#include "bench/methods/methods.h"

#if HAVE_ECM
#include <ecm.h>
#endif

typedef struct {
    uint64_t k;
    mpz_t n, p, base;
} problem;

/* p - 1 is twice a product of five primes that are each over k / 4 and below k. */
static void plant(problem *task, uint64_t *seed, size_t bits)
{
    mpz_t q;
    mpz_init(q);
    pf_set_u64(q, task->k);
    size_t factor_bits = pf_bits(q) - 1;
    do {
        mpz_set_ui(task->p, 2);
        for (int i = 0; i < 5; i++) {
            draw_prime(q, seed, factor_bits);
            mpz_lcm(task->p, task->p, q);
        }
        mpz_add_ui(task->p, task->p, 1);
        draw_prime(q, seed, mpz_probab_prime_p(task->p, 1) ? bits - pf_bits(task->p) + 1 : 2);
        mpz_mul(task->n, task->p, q);
    } while (pf_bits(task->n) != bits);
    mpz_clear(q);
}

static double time_ours(void *user, unsigned round)
{
    (void)round;
    problem *task = user;
    pfactor_ctx *ctx = pfactor_ctx_new();
    double start = bench_now();
    pfactor_status status = pfactor_pm1(ctx, task->n, task->k, NULL, 0, task->base);
    double seconds = bench_now() - start;
    bench_check(status == PFACTOR_OK && mpz_cmp(pfactor_divisor(ctx), task->p) == 0,
                "p-1 finds the planted prime");
    pfactor_ctx_free(ctx);
    return seconds;
}

#if HAVE_ECM
static double time_gmp_ecm(void *user, unsigned round)
{
    (void)round;
    problem *task = user;
    mpz_t divisor;
    mpz_init(divisor);
    ecm_params params;
    ecm_init(params);
    params->method = ECM_PM1;
    mpz_set(params->x, task->base);
    mpz_set_ui(params->B2, 1); /* no second stage */
    double start = bench_now();
    int stage = ecm_factor(divisor, task->n, (double)task->k, params);
    double seconds = bench_now() - start;
    bench_check(stage == ECM_FACTOR_FOUND_STEP1 && mpz_cmp(divisor, task->p) == 0,
                "GMP-ECM finds the planted prime");
    ecm_clear(params);
    mpz_clear(divisor);
    return seconds;
}
#else
static bench_side *const time_gmp_ecm = NULL;
#endif

void bench_pm1(const bench_row *row)
{
    problem task = {.k = row->size[1]};
    uint64_t seed = bench_seed();
    mpz_inits(task.n, task.p, task.base, NULL);
    plant(&task, &seed, (size_t)row->size[0]);
    pf_set_u64(task.base, row->size[2]);
    if (row->size[2] == 0)
        pfactor__random_below(task.base, &seed, task.n);
    bench_compare(row, "GMP-ECM", time_ours, time_gmp_ecm, &task, ROUNDS, 1, "stage");
    mpz_clears(task.n, task.p, task.base, NULL);
}
