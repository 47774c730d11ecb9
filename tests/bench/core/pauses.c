/* How late a time limit or a cancel takes effect, at worst, in each phase of each method. */
#include "bench/harness.h"

#include "primes/sieve.h"

#include <math.h>
#include <pthread.h>
#include <time.h>

enum { TEN_THOUSAND_DIGITS = 33219, SIZE_LIMIT = 1 << 20 };

typedef enum {
    TEST_PRIME,
    LUCAS_TEST,
    FACTOR,
    FACTOR_SMOOTH,
    FACTOR_POWER,
    TRIAL,
    RHO_PAIRS,
    RHO_FLOYD,
    RHO_BRENT,
    PM1_FIRST,
    PM1_SECOND,
    PP1_FIRST,
    FERMAT,
    ECM_FIRST,
    ECM_SECOND,
    ECM_LARGE_BOUNDS,
    SMOOTH_PRIME,
    SIQS,
    PHASE_COUNT
} phase;

static const char *const phase_names[PHASE_COUNT] = {
    "primality",       "Lucas test",  "factor",         "factor, smooth n",
    "factor, a power", "trial",       "rho, all pairs", "rho, Floyd",
    "rho, Brent",      "p-1 stage 1", "p-1 stage 2",    "p+1",
    "Fermat",          "ECM stage 1", "ECM stage 2",    "ECM, largest bounds",
    "smooth prime",    "sieve"};

/* A power of a large prime times another: no method finds anything in it soon. */
static void draw_hard(mpz_ptr n, size_t bits, uint64_t *seed)
{
    mpz_t p;
    mpz_init(p);
    draw_prime(p, seed, 200);
    mpz_pow_ui(n, p, (bits - 300) / 200);
    draw_prime(p, seed, 300);
    mpz_mul(n, n, p);
    while (pf_bits(n) + 200 < bits) {
        draw_prime(p, seed, 200);
        mpz_mul(n, n, p);
    }
    mpz_clear(p);
}

static void draw_for(phase which, mpz_ptr n, size_t bits)
{
    uint64_t seed = bench_seed();
    if (which == SIQS) {
        draw_semiprime(n, NULL, &seed, bits, bits / 2);
    } else if (which == FACTOR_SMOOTH) {
        mpz_primorial_ui(n, bits * 2 / 3);
    } else if (which == FACTOR_POWER) {
        mpz_ui_pow_ui(n, 2097169, bits / 22 | 1);
    } else if (which == LUCAS_TEST) {
        mpz_ui_pow_ui(n, 2, 32768); /* a Fermat number passes the first half in 16 squarings */
        mpz_add_ui(n, n, 1);
    } else {
        draw_hard(n, bits, &seed);
    }
}

static pfactor_status start(pfactor_ctx *ctx, phase which, mpz_srcptr n)
{
    switch (which) {
    case TEST_PRIME:
    case LUCAS_TEST: return pfactor_test_prime(ctx, n);
    case TRIAL: return pfactor_trial(ctx, n, PF_MAX_FIRST_BOUND);
    case RHO_PAIRS: return pfactor_rho(ctx, n, PFACTOR_RHO_RANDOM, 1, NULL);
    case RHO_FLOYD: return pfactor_rho(ctx, n, PFACTOR_RHO_FLOYD, 1, NULL);
    case RHO_BRENT: return pfactor_rho(ctx, n, PFACTOR_RHO_BRENT, 1, NULL);
    case PM1_FIRST: return pfactor_pm1(ctx, n, 1000000, n, 0, NULL);
    case PM1_SECOND: return pfactor_pm1(ctx, n, 12, NULL, 200000, NULL);
    case PP1_FIRST: return pfactor_pp1(ctx, n, 1000000, NULL, 0, NULL);
    case FERMAT: return pfactor_fermat(ctx, n, 1);
    case ECM_FIRST: return pfactor_ecm(ctx, n, 1000000, 0, 0);
    case ECM_SECOND: return pfactor_ecm(ctx, n, 5, 2000, 0);
    case ECM_LARGE_BOUNDS: return pfactor_ecm(ctx, n, PF_MAX_FIRST_BOUND, PF_MAX_SECOND_BOUND, 0);
    case SMOOTH_PRIME: return pfactor_smooth_prime(ctx, 16384, 20);
    case SIQS: return pfactor_siqs(ctx, n);
    default: return pfactor_factor(ctx, n);
    }
}

static const double SLICE = 0.002;

typedef struct {
    pfactor_ctx *ctx;
    double cancelled_at;
} canceller;

static void *cancel_after_a_slice(void *argument)
{
    canceller *self = argument;
    nanosleep(&(struct timespec){0, (long)(SLICE * 1e9)}, NULL);
    self->cancelled_at = bench_now();
    pfactor_cancel(self->ctx);
    return NULL;
}

/* Cuts the job into slices, ended by turns by the time limit and by a cancel. */
static double worst_delay(phase which, size_t bits, double seconds, unsigned threads)
{
    mpz_t n;
    mpz_init(n);
    draw_for(which, n, bits);
    canceller other = {pfactor_ctx_new(), 0};
    pfactor_set_entry_test(other.ctx, 0);
    pfactor_set_threads(other.ctx, threads);
    pfactor_status status = PFACTOR_TIME_LIMIT;
    double worst = 0, end = bench_now() + seconds;
    for (unsigned call = 0; (status == PFACTOR_TIME_LIMIT || status == PFACTOR_STOPPED) &&
                            (call < 4 || bench_now() < end);
         call++) {
        pthread_t thread;
        bool by_cancel = call % 2;
        pfactor_set_time_limit(other.ctx, by_cancel ? 0 : SLICE);
        bench_check(!by_cancel || pthread_create(&thread, NULL, cancel_after_a_slice, &other) == 0,
                    "a thread");
        double due = bench_now() + SLICE;
        status = call ? pfactor_resume(other.ctx) : start(other.ctx, which, n);
        double returned = bench_now();
        if (by_cancel)
            pthread_join(thread, NULL);
        worst = fmax(worst, returned - (by_cancel ? other.cancelled_at : due));
    }
    bench_check(status >= 0, pfactor_error(other.ctx));
    pfactor_ctx_free(other.ctx);
    mpz_clear(n);
    return worst;
}

static void report(const bench_row *row, const char *what, double delay)
{
    bench_print(row, "%-20s %8.1f ms late at worst, limit %.0f ms %s", what, 1e3 * delay,
                1e3 * row->target, delay <= row->target ? "met" : "MISSED");
}

static void every_method(const bench_row *row)
{
    for (phase which = 0; which < SIQS; which++) {
        double seconds =
            (double)row->size[1] * (which == FACTOR || which == LUCAS_TEST ? 4 : 1) / 1000;
        if (row->size[0] == TEN_THOUSAND_DIGITS || (which != LUCAS_TEST && which != SMOOTH_PRIME))
            report(row, phase_names[which], worst_delay(which, row->size[0], seconds, 1));
    }
}

static void the_sieve(const bench_row *row)
{
    report(row, phase_names[SIQS],
           worst_delay(SIQS, row->size[0], (double)row->size[1], (unsigned)row->size[2]));
}

int main(int argc, char **argv)
{
    static const bench_row rows[] = {
        {"pause/800-bit", NULL, every_method, 0.05, {800, 100}, false},
        {"pause/16000-bit", NULL, every_method, 0.05, {16600, 300}, false},
        {"pause/10000-digit", NULL, every_method, 0.05, {TEN_THOUSAND_DIGITS, 800}, false},
        {"pause/size-limit", NULL, every_method, 2, {SIZE_LIMIT, 3000}, true},
        {"pause/sieve-60-digit", NULL, the_sieve, 0.05, {199, 1000, 2}, false},
        {"pause/sieve-80-digit", NULL, the_sieve, 0.05, {265, 1000, 2}, true},
        {"pause/sieve-120-digit-start", NULL, the_sieve, 0.05, {398, 3, 1}, false},
    };
    return bench_main(rows, PF_COUNT(rows), argc, argv);
}
