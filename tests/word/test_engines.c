/* The parts of word-size factoring: plans, vector kernels against portable ones, and the fallback.
 */
#include "word/task.h"
#include "word/words.h"

/* Follows a plan on integers, which stand for multiples of the starting point. */
static void follow(const pf_word_plan *plan, mpz_t multiples[PF_WORD_MAX_POINTS], mpz_ptr scratch)
{
    mpz_set_ui(multiples[0], 1);
    for (const pf_word_step *s = plan->steps; s < plan->steps + plan->step_count; s++) {
        assert_in_range(s->to, 0, PF_WORD_MAX_POINTS - 1);
        mpz_sub(scratch, multiples[s->p], multiples[s->q]);
        assert_true(s->p == s->q || mpz_cmpabs(scratch, multiples[s->difference]) == 0);
        mpz_add(multiples[s->to], multiples[s->p], multiples[s->q]);
    }
}

/* Whether the prime divides the multiplier of stage 1, a baby step, or a giant +- a baby step. */
static bool covers(const pf_word_plan *plan, mpz_t *multiples, unsigned long prime)
{
    for (size_t i = 0; i < plan->babies; i++) {
        unsigned long baby = mpz_fdiv_ui(multiples[i], prime);
        for (size_t g = 0; g < plan->giants; g++) {
            unsigned long giant = mpz_fdiv_ui(multiples[plan->babies + g], prime);
            if (baby == 0 || giant == baby || giant + baby == prime)
                return true;
        }
    }
    return false;
}

static void plans_cover_every_prime_up_to_their_bound(void **state)
{
    (void)state;
    mpz_t multiples[PF_WORD_MAX_POINTS], scratch;
    mpz_init(scratch);
    for (size_t i = 0; i < PF_WORD_MAX_POINTS; i++)
        mpz_init(multiples[i]);
    const pf_word_plan *plans = pfactor__word_ecm_tables()->plans;
    for (const pf_word_plan *plan = plans; plan < plans + PF_WORD_LEVELS; plan++) {
        assert_int_equal(plan->babies % 3, 0);
        assert_in_range(plan->babies + plan->giants, 4, PF_WORD_MAX_POINTS);
        follow(plan, multiples, scratch);
        mpz_divexact(scratch, multiples[plan->babies], multiples[0]);
        unsigned long stride = mpz_get_ui(scratch);
        for (unsigned long p = 2; p < stride * plan->giants + stride / 2; p++)
            assert_true(!gmp_says_prime(p) || covers(plan, multiples, p));
    }
    for (size_t i = 0; i < PF_WORD_MAX_POINTS; i++)
        mpz_clear(multiples[i]);
    mpz_clear(scratch);
}

/* Half the moduli are as large as the engine takes. Each has a prime that suits the level. */
static void draw_work(pf_word_lanes *work, uint64_t *seed, unsigned bits, unsigned level)
{
    const pf_word_tables *tables = pfactor__word_ecm_tables();
    for (size_t i = 0; i < PF_WORD_MAX_LANES; i++) {
        uint64_t p = random_prime(seed, 13 + level), curve = pf_random(seed) % PF_WORD_CURVES;
        uint64_t limit = UINT64_MAX >> (64 - bits) >> (i % 2 * pf_random(seed) % 16);
        work->n[i] = p * prime_up_to(limit / p);
        work->u[i] = tables->u[curve];
        work->v[i] = tables->v[curve];
    }
}

static uint64_t reference_divisor(const pf_word_plan *plan, const pf_word_lanes *work, size_t lane)
{
    pf_word_lanes copies;
    uint64_t divisors[PF_WORD_MAX_LANES];
    for (size_t i = 0; i < PF_WORD_MAX_LANES; i++) {
        copies.n[i] = work->n[lane];
        copies.u[i] = work->u[lane];
        copies.v[i] = work->v[lane];
    }
    pfactor__word_scalar64.run(plan, &copies, divisors);
    return divisors[0];
}

/* A fault in an engine would only slow the factoring down, so the other tests might not see it. */
static void check_engine(const pf_word_engine *engine)
{
    uint64_t seed = 1, curves = 0, found = 0, divisors[PF_WORD_MAX_LANES];
    for (unsigned round = 0; curves < scaled(2000, 300); round++) {
        const pf_word_plan *plan = &pfactor__word_ecm_tables()->plans[round % PF_WORD_LEVELS];
        pf_word_lanes work;
        draw_work(&work, &seed, engine->bits, round % PF_WORD_LEVELS);
        engine->run(plan, &work, divisors);
        for (size_t i = 0; i < engine->lanes; i++, curves++) {
            assert_int_equal(divisors[i], reference_divisor(plan, &work, i));
            assert_int_equal(work.n[i] % divisors[i], 0);
            found += divisors[i] > 1;
        }
    }
    assert_in_range(100 * found, 65 * curves, 90 * curves);
}

static void engines_agree_and_succeed_as_often_as_they_should(void **state)
{
    (void)state;
    const pf_word_kernels *k = pfactor__word_kernels();
    for (size_t i = 0; i < PF_WORD_MAX_ENGINES && k->engines[i]; i++)
        check_engine(k->engines[i]);
}

/* Trial division hides most pseudoprimes from the batch, so they meet the lanes here. */
static void check_in_lanes(uint64_t n)
{
    static uint64_t lanes[PF_WORD_TEST_LANES];
    static uint32_t count, primes;
    if (n >> 16 == 0 || pf_gcd_odd(210, n | 1) != 1 || n % 2 == 0)
        return;
    primes |= (uint32_t)gmp_says_prime(n) << count;
    lanes[count++] = n;
    if (count < PF_WORD_TEST_LANES)
        return;
    assert_int_equal(pfactor__word_which_prime(pfactor__word_kernels()->climb, lanes), primes);
    count = primes = 0;
}

static void primality_in_lanes_agrees_with_gmp(void **state)
{
    (void)state;
    if (!pfactor__word_kernels()->climb)
        skip();
    each_pseudoprime(check_in_lanes);
    uint64_t seed = 2;
    for (uint64_t i = 1, end = scaled(20000, 1000); i < end; i++) {
        check_in_lanes(random_prime(&seed, 17 + i % 48));
        check_in_lanes(pf_random(&seed) >> (i % 48));
        check_in_lanes((i << (i % 50)) - 1);
        check_in_lanes((i << (i % 50)) + 1);
        check_in_lanes(-i);
    }
}

static void fails_always(const pf_word_plan *plan, const pf_word_lanes *work, uint64_t *divisors)
{
    divisors[0] = plan->giants % 4 ? 1 : work->n[0];
}

static void factoring_ends_even_if_no_curve_succeeds(void **state)
{
    (void)state;
    const pf_word_engine useless = {fails_always, 1, 64};
    pf_word_kernels k = *pfactor__word_kernels();
    k.engines[0] = &useless;
    pfactor_u64_factors out = {.count = 0};
    pfactor__word_finish(&k, pf_word_task_of(&out, (uint64_t)100003 * 100003 * 1000000007));
    assert_int_equal(out.count, 2);
    assert_int_equal(out.prime[0], 100003);
    assert_int_equal(out.exponent[0], 2);
    assert_int_equal(out.prime[1], 1000000007);
    assert_int_equal(out.exponent[1], 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(plans_cover_every_prime_up_to_their_bound),
        cmocka_unit_test(engines_agree_and_succeed_as_often_as_they_should),
        cmocka_unit_test(primality_in_lanes_agrees_with_gmp),
        cmocka_unit_test(factoring_ends_even_if_no_curve_succeeds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
