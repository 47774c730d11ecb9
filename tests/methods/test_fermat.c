#include "methods/ways.h"

typedef struct {
    mpz_t n;
    uint64_t k;
} arguments;

static pfactor_status start(pfactor_ctx *ctx, const void *user)
{
    const arguments *given = user;
    return pfactor_fermat(ctx, given->n, given->k);
}

/* Every s in turn. It leaves the status as PFACTOR_STEP_LIMIT if there are over `limit`. */
static void run_reference(outcome *o, const arguments *given, uint64_t limit)
{
    mpz_t kn, s, r, t, d;
    mpz_inits(kn, s, r, t, d, NULL);
    pf_set_u64(kn, given->k);
    mpz_mul(kn, kn, given->n);
    mpz_mul_ui(kn, kn, given->k % 4 == 2 ? 4 : 1);
    mpz_sqrtrem(s, r, kn);
    mpz_add_ui(s, s, mpz_sgn(r) != 0);
    for (o->status = PFACTOR_STEP_LIMIT; o->status == PFACTOR_STEP_LIMIT && o->steps < limit;) {
        o->steps++;
        mpz_neg(r, kn);
        mpz_addmul(r, s, s);
        mpz_sqrt(t, r);
        note(&o->rows, s);
        note(&o->rows, r);
        note(&o->rows, t);
        mpz_sub(d, s, t);
        mpz_mul_2exp(t, s, 1);
        if (mpz_cmp(t, kn) >= 0)
            o->status = PFACTOR_NOT_FOUND;
        if (mpz_perfect_square_p(r) && !mpz_divisible_p(d, given->n)) {
            mpz_gcd(d, d, given->n);
            settle(o, d, given->n);
        }
        mpz_add_ui(s, s, 1);
    }
    mpz_clears(kn, s, r, t, d, NULL);
}

/* Returns the steps. */
static uint64_t check(const arguments *given, uint64_t limit, uint64_t *seed)
{
    outcome expected;
    outcome_init(&expected);
    run_reference(&expected, given, limit);
    recipe how = {.start = start, .arguments = given};
    if (expected.status != PFACTOR_STEP_LIMIT) {
        check_every_way(&how, &expected, seed);
    } else {
        check_in_one_call(&how, &expected);
        mpz_clear(expected.divisor);
    }
    return expected.steps;
}

/* Primes too: they end at the trivial pair. */
static void matches_the_reference_on_small_numbers(void **state)
{
    (void)state;
    uint64_t seed = 4;
    arguments given;
    mpz_init(given.n);
    for (unsigned long n = 3; n < scaled(200, 30); n += 2) {
        mpz_set_ui(given.n, n);
        for (given.k = 1; given.k <= 8; given.k++)
            assert_true(check(&given, UINT64_MAX, &seed) <= 2 * given.k * n);
    }
    mpz_clear(given.n);
}

/* n = uv with ku near v, at distances that end in the sieve's first few blocks. */
static void the_sieve_misses_nothing(void **state)
{
    (void)state;
    static const uint64_t multipliers[] = {1,         1, 2, 3, 4, 6, 45, 64, 614889782588491410,
                                           UINT64_MAX};
    uint64_t seed = 5, rounds = scaled(100, 10), sieved = 0, limit = 20000;
    arguments given;
    mpz_t u, gap;
    mpz_inits(given.n, u, gap, NULL);
    for (uint64_t i = 0; i < rounds; i++) {
        given.k = multipliers[i % PF_COUNT(multipliers)];
        draw_integer(u, &seed, 24 + pf_random(&seed) % 100);
        mpz_setbit(u, 0);
        pf_set_u64(given.n, given.k);
        mpz_mul(given.n, given.n, u);
        mpz_mul_ui(gap, given.n, 8 * (pf_random(&seed) % limit) / (given.k % 2 ? 1 : 2));
        mpz_sqrt(gap, gap);
        mpz_add(given.n, given.n, gap);
        mpz_setbit(given.n, 0);
        mpz_mul(given.n, given.n, u);
        uint64_t steps = check(&given, limit, &seed);
        sieved += steps > 1000 && steps < limit;
    }
    assert_true(sieved > rounds / 3);
    mpz_clears(given.n, u, gap, NULL);
}

static void a_long_run_counts_past_32_bits(void **state)
{
    uint64_t seed = 6, distance = scaled(5000000000, 20000000);
    mpz_t p, q, n, s;
    mpz_inits(p, q, n, s, NULL);
    draw_prime(p, &seed, 100);
    pf_set_u64(q, 8 * distance);
    mpz_mul(q, q, p);
    mpz_sqrt(q, q);
    mpz_add(q, q, p);
    mpz_nextprime(q, q);
    mpz_mul(n, p, q);
    assert_int_equal(pfactor_fermat(*state, n, 1), PFACTOR_OK);
    assert_mpz_equal(pfactor_divisor(*state), p);
    mpz_add(s, p, q);
    mpz_fdiv_q_2exp(s, s, 1);
    assert_mpz_equal(pfactor_value(*state, "s"), s);
    mpz_sqrt(n, n);
    mpz_sub(s, s, n);
    assert_int_equal(pfactor_steps(*state), pf_get_u64(s));
    mpz_clears(p, q, n, s, NULL);
}

static void check_course_row(char **fields, void *ctx)
{
    pfactor_set_step_limit(ctx, strtoull(fields[2], NULL, 10));
    assert_course_row(ctx, pfactor_fermat(ctx, number(fields[0]), strtoull(fields[1], NULL, 10)),
                      fields + 3);
}

static void matches_the_course(void **state)
{
    assert_true(each_row("course-fermat.tsv", check_course_row, *state) > 40);
}

static void even_numbers_primes_and_bad_input(void **state)
{
    pfactor_ctx *ctx = *state;
    assert_int_equal(pfactor_fermat(ctx, number("1000006"), 3), PFACTOR_OK);
    assert_mpz_equal(pfactor_divisor(ctx), number("2"));
    assert_int_equal(pfactor_steps(ctx), 0);
    assert_int_equal(pfactor_fermat(ctx, number("1000003"), 1), PFACTOR_PRIME);
    assert_int_equal(pfactor_fermat(ctx, number("15"), 0), PFACTOR_ERROR_ARGUMENT);
    assert_error_says(ctx, "multiplier");
    pfactor_set_entry_test(ctx, 0);
    assert_int_equal(pfactor_fermat(ctx, number("2"), 1), PFACTOR_NOT_FOUND);
}

typedef struct {
    unsigned long n, s;
} pair_search;

/* Moves on to the next s that has a t, and returns the t; s passes n if there is none. */
static unsigned long next_pair(pair_search *search)
{
    while (++search->s <= search->n)
        for (unsigned long t = 0; t < search->s; t++)
            if (search->s * search->s - t * t == search->n)
                return t;
    return 0;
}

static int expect_next_pair(mpz_srcptr s, mpz_srcptr t, void *user)
{
    pair_search *search = user;
    assert_int_equal(mpz_get_ui(t), next_pair(search));
    assert_int_equal(mpz_get_ui(s), search->s);
    return 0;
}

static void pairs_match_a_search(void **state)
{
    mpz_t n;
    mpz_init(n);
    for (unsigned long i = 1; i <= scaled(600, 150); i++) {
        pair_search search = {.n = i};
        mpz_set_ui(n, i);
        assert_int_equal(pfactor_factor(*state, n), PFACTOR_OK);
        assert_int_equal(pfactor_fermat_pairs(*state, expect_next_pair, &search), PFACTOR_OK);
        next_pair(&search);
        assert_true(search.s > i);
    }
    mpz_clear(n);
}

static int try_to_replace_the_job(mpz_srcptr s, mpz_srcptr t, void *ctx)
{
    (void)t;
    assert_int_equal(pfactor_factor(ctx, s), PFACTOR_ERROR_STATE);
    return 1;
}

static void pairs_need_a_complete_factorisation(void **state)
{
    pfactor_ctx *ctx = *state;
    pfactor_pair_callback stop = try_to_replace_the_job;
    assert_int_equal(pfactor_fermat_pairs(ctx, stop, ctx), PFACTOR_ERROR_STATE);
    pfactor_fermat(ctx, number("15"), 1);
    assert_int_equal(pfactor_fermat_pairs(ctx, stop, ctx), PFACTOR_ERROR_STATE);
    pfactor_trial(ctx, number("1359331"), 100);
    assert_int_equal(pfactor_fermat_pairs(ctx, stop, ctx), PFACTOR_ERROR_STATE);
    pfactor_factor(ctx, number("-15"));
    assert_int_equal(pfactor_fermat_pairs(ctx, stop, ctx), PFACTOR_ERROR_STATE);

    pfactor_factor(ctx, number("15"));
    assert_int_equal(pfactor_fermat_pairs(ctx, NULL, NULL), PFACTOR_ERROR_ARGUMENT);
    assert_int_equal(pfactor_fermat_pairs(ctx, stop, ctx), PFACTOR_STOPPED);
    mpz_t n;
    mpz_init(n);
    mpz_fac_ui(n, 1000);
    assert_int_equal(pfactor_factor(ctx, n), PFACTOR_OK);
    assert_int_equal(pfactor_fermat_pairs(ctx, stop, ctx), PFACTOR_ERROR_LIMIT);
    assert_error_says(ctx, "divisors");
    mpz_clear(n);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(matches_the_reference_on_small_numbers),
        cmocka_unit_test(the_sieve_misses_nothing),
        CONTEXT_TEST(a_long_run_counts_past_32_bits),
        CONTEXT_TEST(matches_the_course),
        CONTEXT_TEST(even_numbers_primes_and_bad_input),
        CONTEXT_TEST(pairs_match_a_search),
        CONTEXT_TEST(pairs_need_a_complete_factorisation),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
