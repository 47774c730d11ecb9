#include "bench/versus_pari.h"

#if HAVE_PARI
#include <pari/pari.h>
#endif

/* Takes a claimed prime power out of `rest`. */
static void check_and_remove(mpz_ptr rest, mpz_srcptr prime, uint64_t exponent)
{
    bench_check(mpz_probab_prime_p(prime, 1), "a factor is prime");
    bench_check(mpz_remove(rest, rest, prime) == exponent, "an exponent is right");
}

double bench_time_factor(mpz_srcptr numbers, size_t count)
{
    pfactor_ctx *ctx = pfactor_ctx_new();
    mpz_t rest;
    mpz_init(rest);
    double seconds = 0;
    for (size_t i = 0; i < count; i++) {
        double start = bench_now();
        pfactor_status status = pfactor_factor(ctx, numbers + i);
        seconds += bench_now() - start;
        bench_check(status == PFACTOR_OK, pfactor_error(ctx));
        mpz_set(rest, numbers + i);
        for (size_t k = 0; k < pfactor_factor_count(ctx); k++)
            check_and_remove(rest, pfactor_factor_base(ctx, k), pfactor_factor_exponent(ctx, k));
        bench_check(mpz_cmp_ui(rest, 1) == 0, "the factors multiply to n");
    }
    mpz_clear(rest);
    pfactor_ctx_free(ctx);
    return seconds;
}

#if HAVE_PARI
double bench_time_pari(mpz_srcptr numbers, size_t count)
{
    static bool ready;
    if (!ready) /* with gp's default table of primes, and leaving GMP's allocator alone */
        pari_init_opts((size_t)1 << 30, 500000, INIT_DFTm | INIT_noIMTm | INIT_noINTGMPm);
    ready = true;
    mpz_t rest, prime;
    mpz_inits(rest, prime, NULL);
    double seconds = 0;
    for (size_t i = 0; i < count; i++) {
        pari_sp stack = avma;
        char text[1024];
        bench_check(gmp_snprintf(text, sizeof text, "%Zd", numbers + i) < (int)sizeof text,
                    "n fits");
        GEN n = strtoi(text);
        double start = bench_now();
        GEN factors = Z_factor(n);
        seconds += bench_now() - start;
        mpz_set(rest, numbers + i);
        for (long k = 1; k <= nbrows(factors); k++) {
            mpz_set_str(prime, itostr(gcoeff(factors, k, 1)), 10);
            check_and_remove(rest, prime, itou(gcoeff(factors, k, 2)));
        }
        bench_check(mpz_cmp_ui(rest, 1) == 0, "PARI's factors multiply to n");
        set_avma(stack);
    }
    mpz_clears(rest, prime, NULL);
    return seconds;
}
#endif

typedef struct {
    mpz_ptr numbers;
    size_t per_round;
} inputs;

static double our_side(void *user, unsigned round)
{
    const inputs *in = user;
    return bench_time_factor(in->numbers + round * in->per_round, in->per_round);
}

#if HAVE_PARI
static double pari_side(void *user, unsigned round)
{
    const inputs *in = user;
    return bench_time_pari(in->numbers + round * in->per_round, in->per_round);
}
#else
static bench_side *const pari_side = NULL;
#endif

void bench_versus_pari(const bench_row *row, void (*draw)(const bench_row *, mpz_ptr, uint64_t *),
                       unsigned rounds, size_t per_round)
{
    size_t count = rounds * per_round;
    inputs in = {calloc(count, sizeof(mpz_t)), per_round};
    bench_check(in.numbers != NULL, "memory for the inputs");
    uint64_t seed = bench_seed();
    for (size_t i = 0; i < count; i++) {
        mpz_init(in.numbers + i);
        draw(row, in.numbers + i, &seed);
    }
    bench_compare(row, "PARI", our_side, pari_side, &in, rounds, (double)per_round, "number");
    for (size_t i = 0; i < count; i++)
        mpz_clear(in.numbers + i);
    free(in.numbers);
}
