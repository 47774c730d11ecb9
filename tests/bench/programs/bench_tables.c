/* Smooth primes, and how the cost of tables grows with their size. */
#include "bench/harness.h"
#include "tables/files.h"

#include <sys/wait.h>
#include <unistd.h>

static void smooth_prime(const bench_row *row)
{
    enum { ROUNDS = 51 };
    double seconds[ROUNDS];
    pfactor_ctx *ctx = pfactor_ctx_new();
    for (unsigned round = 0; round < ROUNDS; round++) {
        pfactor_set_seed(ctx, bench_seed() * ROUNDS + round);
        double start = bench_now();
        pfactor_status status =
            pfactor_smooth_prime(ctx, (uint32_t)row->size[0], (uint32_t)row->size[1]);
        seconds[round] = bench_now() - start;
        mpz_srcptr p = pfactor_value(ctx, "p");
        bench_check(status == PFACTOR_OK && pf_bits(p) == row->size[0] && mpz_probab_prime_p(p, 1),
                    "a prime of the right size");
    }
    double median = bench_median(seconds, ROUNDS), worst = seconds[ROUNDS - 1];
    bench_print(row, "median %.0f ms, worst of %d %.0f ms  target 1 s %s", 1000 * median, ROUNDS,
                1000 * worst, worst <= 1 ? "met" : "MISSED");
    pfactor_ctx_free(ctx);
}

/* Makes, writes and reads both tables, in memory, and divides by the products. */
static double time_tables(uint64_t bound, size_t count, uint64_t t)
{
    pfactor_ctx *ctx = pfactor_ctx_new();
    pf_env env = {.memory_limit = UINT64_MAX};
    pf_writer files[2] = {{0}};
    pfactor_primes *primes[2] = {0};
    pfactor_products *products[2] = {0};
    mpz_t n;
    mpz_init_set_str(n, "340282366920938463463374607431768211457", 10);
    double start = bench_now();
    bench_check(pfactor_primes_make(ctx, &primes[0], bound) == PFACTOR_OK &&
                    pfactor__primes_print(&env, &files[0], primes[0]) == PFACTOR_OK &&
                    pfactor__primes_parse(&env, &primes[1], &files[0]) == PFACTOR_OK &&
                    pfactor_products_make(ctx, &products[0], primes[1], t) == PFACTOR_OK &&
                    pfactor__products_print(&env, &files[1], products[0]) == PFACTOR_OK &&
                    pfactor__products_parse(&env, &products[1], &files[1]) == PFACTOR_OK &&
                    pfactor_trial_table(ctx, n, products[1]) == PFACTOR_NOT_FOUND,
                "the tables");
    double seconds = bench_now() - start;
    bench_check(pfactor_primes_count(primes[1]) == count, "the number of primes");
    for (int i = 0; i < 2; i++) {
        pfactor_primes_free(primes[i]);
        pfactor_products_free(products[i]);
        free(files[i].data);
    }
    mpz_clear(n);
    pfactor_ctx_free(ctx);
    return seconds;
}

/* In one process, the small tables would reuse the heap's pages while the large ones got new. */
static double time_in_new_process(uint64_t bound, size_t count, uint64_t t)
{
    int channel[2];
    bench_check(pipe(channel) == 0, "a pipe");
    double seconds = 0;
    pid_t child = fork();
    if (child == 0) {
        seconds = time_tables(bound, count, t);
        _exit(write(channel[1], &seconds, sizeof seconds) != sizeof seconds);
    }
    close(channel[1]);
    bench_check(child > 0 && read(channel[0], &seconds, sizeof seconds) == sizeof seconds &&
                    waitpid(child, NULL, 0) == child,
                "the measuring process");
    close(channel[0]);
    return seconds;
}

static void tenfold(const bench_row *row)
{
    enum { ROUNDS = 7, ABOVE_100000_PRIMES = 1299710, ABOVE_1000000_PRIMES = 15485864 };
    double ratios[ROUNDS], seconds[ROUNDS];
    for (unsigned round = 0; round < ROUNDS; round++) {
        seconds[round] = time_in_new_process(ABOVE_1000000_PRIMES, 1000000, row->size[0]);
        ratios[round] =
            seconds[round] / time_in_new_process(ABOVE_100000_PRIMES, 100000, row->size[0]);
    }
    bench_print(row, "10^6 primes take %.2f s, %.1fx the cost of 10^5",
                bench_median(seconds, ROUNDS), bench_median(ratios, ROUNDS));
}

int main(int argc, char **argv)
{
    static const bench_row rows[] = {
        {.name = "smooth-prime/1024", .run = smooth_prime, .size = {1024, 20}},
        {.name = "tables/tenfold", .run = tenfold, .size = {100}},
        {.name = "tables/tenfold-one-product", .run = tenfold, .size = {UINT64_MAX}},
    };
    return bench_main(rows, PF_COUNT(rows), argc, argv);
}
