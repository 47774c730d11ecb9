/* Both sides try the same values of s, from the start of a job, on a number with distant factors.
 */
#include "bench/methods/methods.h"

typedef struct {
    uint64_t steps;
    mpz_t n[ROUNDS];
    pfactor_ctx *ctx;
} search;

static double time_ours(void *user, unsigned round)
{
    search *task = user;
    double start = bench_now();
    pfactor_status status = pfactor_fermat(task->ctx, task->n[round], 1);
    double seconds = bench_now() - start;
    bench_check(status == PFACTOR_STEP_LIMIT, "Fermat's method takes every step");
    return seconds;
}

static double time_plain_loop(void *user, unsigned round)
{
    search *task = user;
    mpz_t r, gap; /* s^2 - n and 2s + 1 */
    mpz_inits(r, gap, NULL);
    double start = bench_now();
    mpz_sqrtrem(gap, r, task->n[round]);
    mpz_neg(r, r);
    mpz_mul_2exp(gap, gap, 1);
    mpz_add_ui(gap, gap, 1);
    for (uint64_t step = 0; step < task->steps; step++) {
        mpz_add(r, r, gap);
        mpz_add_ui(gap, gap, 2);
        if (mpz_perfect_square_p(r))
            break;
    }
    double seconds = bench_now() - start;
    bench_check(mpz_cmp(r, pfactor_value(task->ctx, "r")) == 0, "both sides end at the same s");
    mpz_clears(r, gap, NULL);
    return seconds;
}

void bench_fermat(const bench_row *row)
{
    search task = {.steps = row->size[1], .ctx = pfactor_ctx_new()};
    uint64_t seed = bench_seed();
    for (int i = 0; i < ROUNDS; i++) {
        mpz_init(task.n[i]);
        draw_semiprime(task.n[i], NULL, &seed, (size_t)row->size[0], (size_t)row->size[0] / 2);
    }
    pfactor_set_entry_test(task.ctx, 0); /* the plain loop has none */
    pfactor_set_step_limit(task.ctx, task.steps);
    bench_compare(row, "mpz loop", time_ours, time_plain_loop, &task, ROUNDS, (double)task.steps,
                  "s");
    for (int i = 0; i < ROUNDS; i++)
        mpz_clear(task.n[i]);
    pfactor_ctx_free(task.ctx);
}
