/* Two threads in one job, against two processes that each run the whole job on one. */
#include "bench/harness.h"

#include <sys/wait.h>
#include <unistd.h>

typedef struct {
    mpz_t n;
    bool sieve, watched;
} problem;

static int watch(const pfactor_step *step, void *user)
{
    (void)step, (void)user;
    return 0;
}

static void solve(const problem *work, unsigned threads)
{
    pfactor_ctx *ctx = pfactor_ctx_new();
    pfactor_set_threads(ctx, threads);
    pfactor_set_callback(ctx, work->watched ? watch : NULL, NULL, 1);
    if (work->sieve)
        bench_check(pfactor_siqs(ctx, work->n) == PFACTOR_OK &&
                        mpz_divisible_p(work->n, pfactor_divisor(ctx)),
                    "the sieve's divisor");
    else
        bench_check(pfactor_ecm(ctx, work->n, 11000, 0, 1024) == PFACTOR_NOT_FOUND,
                    "every curve ran");
    pfactor_ctx_free(ctx);
}

static double two_threads(void *user, unsigned round)
{
    (void)round;
    double start = bench_now();
    solve(user, 2);
    return bench_now() - start;
}

static double two_processes(void *user, unsigned round)
{
    (void)round;
    double start = bench_now();
    pid_t child = fork();
    solve(user, 1);
    if (child == 0)
        _exit(0);
    int status = 1;
    bench_check(child > 0 && waitpid(child, &status, 0) == child && status == 0,
                "the second process");
    return (bench_now() - start) / 2;
}

static void compare(const bench_row *row)
{
    problem work = {.sieve = row->size[1], .watched = row->size[2]};
    uint64_t seed = bench_seed();
    mpz_init(work.n);
    draw_semiprime(work.n, NULL, &seed, row->size[0], row->size[0] / 2);
    bench_compare(row, "processes", two_threads, two_processes, &work, 7, 1, "job");
    mpz_clear(work.n);
}

/* The second stage goes in blocks, so its memory does not grow with b2. */
static void second_stage_memory(const bench_row *row)
{
    pfactor_ctx *ctx = pfactor_ctx_new();
    uint64_t seed = bench_seed();
    mpz_t n;
    mpz_init(n);
    draw_semiprime(n, NULL, &seed, row->size[0], row->size[0] / 2);
    double start = bench_now();
    bench_check(pfactor_ecm(ctx, n, 11000000, 0, 1) == PFACTOR_NOT_FOUND, "the curve ran");
    bench_print(row, "a batch at B1 = 11,000,000 takes %.1f s and %.0f MB", bench_now() - start,
                bench_peak_megabytes());
    mpz_clear(n);
    pfactor_ctx_free(ctx);
}

int main(int argc, char **argv)
{
    static const bench_row rows[] = {
        {"threads/ecm", NULL, compare, 0.9, {256, false, false}, false},
        {"threads/ecm/watched", NULL, compare, 0.9, {256, false, true}, false},
        {"threads/siqs", NULL, compare, 0.9, {199, true, false}, false},
        {"threads/siqs/watched", NULL, compare, 0.9, {199, true, true}, false},
        {"memory/ecm", NULL, second_stage_memory, 0, {512}, true},
    };
    return bench_main(rows, PF_COUNT(rows), argc, argv);
}
