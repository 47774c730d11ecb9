/* Both sides take the same number of steps on a prime, where no gcd ends the walk early. */
#include "bench/methods/methods.h"

#if HAVE_FLINT
#include <flint/fmpz.h>
#include <flint/fmpz_factor.h>
#include <flint/mpn_extras.h>
#include <flint/ulong_extras.h>
#endif

typedef struct {
    pfactor_ctx *ctx;
    pfactor_rho_variant variant;
    uint64_t steps;
    mpz_t n, x0;
} walk;

/* A start as long as n: FLINT 2.9 takes wrong gcds of much shorter numbers. */
static void choose_x0(mpz_ptr x0, mpz_srcptr n)
{
    uint64_t seed = bench_seed();
    pfactor__random_below(x0, &seed, n);
}

static double time_ours(void *user, unsigned round)
{
    walk *w = user;
    double start = bench_now();
    pfactor_status status = pfactor_rho(w->ctx, w->n, w->variant, round + 1, w->x0);
    double seconds = bench_now() - start;
    bench_check(status == PFACTOR_STEP_LIMIT && pfactor_steps(w->ctx) == w->steps,
                "rho takes every step");
    return seconds;
}

static void compare(const bench_row *row, pfactor_rho_variant variant, uint64_t steps,
                    const char *peer_name, bench_side *peer)
{
    walk w = {.ctx = pfactor_ctx_new(), .variant = variant, .steps = steps};
    uint64_t seed = bench_seed();
    mpz_inits(w.n, w.x0, NULL);
    draw_prime(w.n, &seed, (size_t)row->size[0]);
    choose_x0(w.x0, w.n);
    pfactor_set_entry_test(w.ctx, 0);
    pfactor_set_step_limit(w.ctx, steps);
    bench_compare(row, peer_name, time_ours, peer, &w, ROUNDS, (double)steps, "step");
    mpz_clears(w.n, w.x0, NULL);
    pfactor_ctx_free(w.ctx);
}

static void square_and_add(mpz_ptr x, unsigned a, mpz_srcptr n, mpz_ptr square)
{
    mpz_mul(square, x, x);
    mpz_add_ui(square, square, a);
    mpz_tdiv_r(x, square, n);
}

static double time_plain_floyd(void *user, unsigned round)
{
    walk *w = user;
    mpz_t slow, fast, d;
    mpz_init_set(slow, w->x0);
    mpz_init_set(fast, w->x0);
    mpz_init(d);
    double start = bench_now();
    for (uint64_t step = 0; step < w->steps; step++) {
        square_and_add(slow, round + 1, w->n, d);
        square_and_add(fast, round + 1, w->n, d);
        square_and_add(fast, round + 1, w->n, d);
        mpz_sub(d, slow, fast);
        mpz_gcd(d, d, w->n);
        if (mpz_cmp_ui(d, 1) != 0)
            break;
    }
    double seconds = bench_now() - start;
    bench_check(mpz_cmp(fast, pfactor_value(w->ctx, "b")) == 0, "both hares end in one place");
    mpz_clears(slow, fast, d, NULL);
    return seconds;
}

void bench_floyd(const bench_row *row)
{
    compare(row, PFACTOR_RHO_FLOYD, row->size[1], "mpz loop", time_plain_floyd);
}

#if HAVE_FLINT
/*
 * FLINT takes laps of 2r steps for r = 1, 2, 4, ..., compares in the second half of each, and stops
 * after the first r above its limit. Those are our laps from the second on. It wants its numbers
 * shifted so that n fills its limbs. Returns whether it found a divisor, starting from x[1].
 */
static bool run_flint(mpz_srcptr n, unsigned a, uint64_t last_lap, double *seconds)
{
    enum { MOST_LIMBS = 32 };
    mp_limb_t modulus[MOST_LIMBS], inverse[MOST_LIMBS], divisor[MOST_LIMBS + 1];
    mp_limb_t constant[MOST_LIMBS] = {a}, x[MOST_LIMBS] = {0}, limit = last_lap / 2 - 1;
    mp_size_t size = (mp_size_t)mpz_size(n);
    unsigned shift = (unsigned)(size * GMP_NUMB_BITS - pf_bits(n));
    bench_check(size <= MOST_LIMBS, "n fits the arrays");
    mpn_copyi(modulus, mpz_limbs_read(n), size);
    mpz_t x1, square;
    mpz_inits(x1, square, NULL);
    choose_x0(x1, n);
    square_and_add(x1, a, n, square);
    mpn_copyi(x, mpz_limbs_read(x1), (mp_size_t)mpz_size(x1));
    mpz_clears(x1, square, NULL);
    if (shift) {
        mpn_lshift(modulus, modulus, size, shift);
        mpn_lshift(constant, constant, size, shift);
        mpn_lshift(x, x, size, shift);
    }
    if (size == 1)
        *inverse = n_preinvert_limb(*modulus);
    else
        flint_mpn_preinvn(inverse, modulus, size);
    double start = bench_now();
    int found = size == 1 ? n_factor_pollard_brent_single(divisor, *modulus, *inverse, *constant,
                                                          *x, shift, limit)
                          : flint_mpn_factor_pollard_brent_single(divisor, modulus, inverse,
                                                                  constant, x, size, shift, limit);
    *seconds = bench_now() - start;
    return found;
}

/* FLINT reports no step count. So check that it meets a planted prime in the lap that we do. */
static void check_flint_laps(size_t bits)
{
    pfactor_ctx *ctx = pfactor_ctx_new();
    uint64_t seed = bench_seed(), lap = 1;
    double seconds;
    mpz_t n, x0;
    mpz_inits(n, x0, NULL);
    draw_semiprime(n, NULL, &seed, bits, 28);
    choose_x0(x0, n);
    bench_check(pfactor_rho(ctx, n, PFACTOR_RHO_BRENT, 1, x0) == PFACTOR_OK, "rho splits n");
    while (2 * lap <= pfactor_steps(ctx))
        lap *= 2;
    bench_check(run_flint(n, 1, lap, &seconds) && !run_flint(n, 1, lap / 2, &seconds),
                "FLINT's laps are ours");
    mpz_clears(n, x0, NULL);
    pfactor_ctx_free(ctx);
}

static double time_flint(void *user, unsigned round)
{
    walk *w = user;
    double seconds;
    check_flint_laps(pf_bits(w->n));
    bench_check(!run_flint(w->n, round + 1, (w->steps + 2) / 2, &seconds),
                "FLINT takes every step");
    return seconds;
}
#else
static bench_side *const time_flint = NULL;
#endif

void bench_brent(const bench_row *row)
{
    compare(row, PFACTOR_RHO_BRENT, 2 * row->size[1] - 2, "FLINT", time_flint);
}
