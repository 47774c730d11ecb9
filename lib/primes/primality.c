/* Baillie-PSW: a strong test to base 2, then a strong Lucas test with Selfridge's parameters. */
#include "primes/primality.h"

#include "base/integer.h"

enum { SCREEN, BASE_TWO, LUCAS, DONE };

void pfactor__prime_test_init(pf_prime_test *test)
{
    mpz_inits(test->n, test->exponent, test->v, test->v_next, test->q_power, test->temp, NULL);
    test->phase = SCREEN;
}

void pfactor__prime_test_clear(pf_prime_test *test)
{
    mpz_clears(test->n, test->exponent, test->v, test->v_next, test->q_power, test->temp, NULL);
}

void pfactor__prime_test_start(pf_prime_test *test, mpz_srcptr n)
{
    mpz_set(test->n, n);
    test->phase = SCREEN;
}

static void conclude(pf_prime_test *test, pfactor_kind verdict)
{
    test->phase = DONE;
    test->verdict = verdict;
}

static void begin_phase(pf_prime_test *test, int phase)
{
    test->phase = phase;
    test->bit = pf_bits(test->exponent);
    test->twos = mpz_scan1(test->exponent, 0);
}

static void screen(pf_prime_test *test)
{
    if (pf_fits_u64(test->n)) {
        bool prime = pfactor_is_prime_u64(pf_get_u64(test->n));
        conclude(test, prime ? PFACTOR_KIND_PROVEN_PRIME : PFACTOR_KIND_COMPOSITE);
        return;
    }
    const uint32_t primes_to_29 = 3U * 5 * 7 * 11 * 13 * 17 * 19 * 23 * 29;
    if (mpz_even_p(test->n) || mpz_gcd_ui(NULL, test->n, primes_to_29) != 1) {
        conclude(test, PFACTOR_KIND_COMPOSITE);
        return;
    }
    mpz_sub_ui(test->exponent, test->n, 1);
    begin_phase(test, BASE_TWO);
    mpz_set_ui(test->v, 1);
    if (pf_bits(test->n) <= PF_QUICK_TEST_BITS) {
        /* All but the last bit of the odd part at once. */
        test->bit = test->twos + 1;
        mpz_fdiv_q_2exp(test->temp, test->exponent, test->bit);
        mpz_set_ui(test->v, 2);
        mpz_powm(test->v, test->v, test->temp, test->n);
    }
}

/* P = 1 and Q = (1 - D) / 4, for the first D of 5, -7, 9, ... with (D / n) = -1. */
static void begin_lucas(pf_prime_test *test)
{
    int32_t d = 5;
    int symbol = mpz_perfect_square_p(test->n) ? 0 : mpz_si_kronecker(d, test->n);
    while (symbol == 1) { /* a non-square has a non-residue, in practice a tiny one */
        d = d > 0 ? -d - 2 : 2 - d;
        symbol = mpz_si_kronecker(d, test->n);
    }
    if (symbol == 0) {
        conclude(test, PFACTOR_KIND_COMPOSITE);
        return;
    }
    test->q = (1 - d) / 4;
    mpz_add_ui(test->exponent, test->n, 1);
    begin_phase(test, LUCAS);
    mpz_set_ui(test->v, 2);
    mpz_set_ui(test->v_next, 1);
    mpz_set_ui(test->q_power, 1);
}

/* Takes one more bit of the exponent into v = 2^k. */
static void base_two_step(pf_prime_test *test)
{
    test->bit--;
    mpz_mul(test->temp, test->v, test->v);
    if (mpz_tstbit(test->exponent, test->bit))
        mpz_mul_2exp(test->temp, test->temp, 1);
    mpz_mod(test->v, test->temp, test->n);
    if (test->bit > test->twos)
        return;
    if (mpz_cmp(test->v, test->exponent) == 0 ||
        (test->bit == test->twos && mpz_cmp_ui(test->v, 1) == 0))
        begin_lucas(test);
    else if (test->bit == 1)
        conclude(test, PFACTOR_KIND_COMPOSITE);
}

/* Takes one more bit into V[k], V[k+1] and Q^k: V[2k] = V[k]^2 - 2Q^k, V[2k+1] = V[k]V[k+1] - Q^k.
 */
static void lucas_step(pf_prime_test *test)
{
    bool one = mpz_tstbit(test->exponent, --test->bit);
    mpz_ptr doubled = one ? test->v_next : test->v, added = one ? test->v : test->v_next;
    int32_t extra_q = one ? test->q : 1;
    mpz_mul(test->temp, test->v, test->v_next);
    mpz_sub(test->temp, test->temp, test->q_power);
    mpz_mod(added, test->temp, test->n);
    mpz_mul(test->temp, doubled, doubled);
    mpz_mul_si(doubled, test->q_power, extra_q);
    mpz_submul_ui(test->temp, doubled, 2);
    mpz_mul(test->q_power, test->q_power, doubled);
    mpz_tdiv_r(test->q_power, test->q_power, test->n);
    mpz_mod(doubled, test->temp, test->n);
    if (test->bit > test->twos)
        return;

    /* D U[k] = 2 V[k+1] - V[k] */
    mpz_mul_2exp(test->temp, test->v_next, 1);
    if (mpz_sgn(test->v) == 0 ||
        (test->bit == test->twos && mpz_congruent_p(test->temp, test->v, test->n)))
        conclude(test, PFACTOR_KIND_PROBABLE_PRIME);
    else if (test->bit == 1)
        conclude(test, PFACTOR_KIND_COMPOSITE);
}

pfactor_kind pfactor__prime_test_run(pf_prime_test *test, const pf_env *env)
{
    if (test->phase == SCREEN)
        screen(test);
    size_t steps_a_poll = 1 + 4096 / (mpz_size(test->n) * 8);
    for (size_t step = 1; test->phase != DONE; step++) {
        if (test->phase == BASE_TWO)
            base_two_step(test);
        else
            lucas_step(test);
        if (step % steps_a_poll == 0 && test->phase != DONE && env && pfactor__should_pause(env))
            return PFACTOR_KIND_UNTESTED;
    }
    return test->verdict;
}

double pfactor__prime_test_fraction(const pf_prime_test *test)
{
    if (test->phase == SCREEN || test->phase == DONE)
        return test->phase == DONE;
    double done = 1 - (double)test->bit / (double)pf_bits(test->exponent);
    return test->phase == BASE_TWO ? done / 4 : (1 + 3 * done) / 4;
}

pfactor_kind pfactor__classify(mpz_srcptr n)
{
    pf_prime_test test;
    pfactor__prime_test_init(&test);
    pfactor__prime_test_start(&test, n);
    pfactor_kind kind = pfactor__prime_test_run(&test, NULL);
    pfactor__prime_test_clear(&test);
    return kind;
}
