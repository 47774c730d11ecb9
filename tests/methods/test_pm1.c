#include "methods/ways.h"

typedef enum { MINUS, PLUS, TABLE } form;

typedef struct {
    form form;
    mpz_t n, m, base;
    uint64_t k, b2;
} arguments;

static pfactor_status start(pfactor_ctx *ctx, const void *user)
{
    const arguments *given = user;
    if (given->form != TABLE)
        return (given->form == PLUS ? pfactor_pp1 : pfactor_pm1)(ctx, given->n, given->k, given->m,
                                                                 given->b2, given->base);
    pfactor_primes *primes;
    assert_int_equal(pfactor_primes_make(ctx, &primes, given->k), PFACTOR_OK);
    pfactor_status status = pfactor_pm1_table(ctx, given->n, primes, given->m, given->base);
    pfactor_primes_free(primes);
    return status;
}

/* v = V(e), as the trace of x^e = c + dx modulo x^2 - vx + 1: not the library's ladder. */
static void lucas(mpz_ptr v, unsigned long e, mpz_srcptr n)
{
    mpz_t c, d, dd;
    mpz_init_set_ui(c, 1);
    mpz_inits(d, dd, NULL);
    for (int bit = 63 - __builtin_clzll(e); bit >= 0; bit--) {
        mpz_mul(dd, d, d);
        mpz_mul(d, d, c);
        mpz_add(d, d, d);
        mpz_addmul(d, dd, v);
        mpz_mul(c, c, c);
        mpz_sub(c, c, dd);
        if (e >> bit & 1) {
            mpz_swap(c, d);
            mpz_addmul(d, c, v);
            mpz_neg(c, c);
        }
        mpz_mod(c, c, n);
        mpz_mod(d, d, n);
    }
    mpz_mul(v, v, d);
    mpz_addmul_ui(v, c, 2);
    mpz_mod(v, v, n);
    mpz_clears(c, d, dd, NULL);
}

static void take_gcd(mpz_ptr d, mpz_srcptr a, const arguments *given)
{
    mpz_sub_ui(d, a, given->form == PLUS ? 2 : 1);
    mpz_gcd(d, d, given->n);
}

static void step(outcome *o, mpz_ptr a, mpz_ptr d, unsigned long p, uint64_t e,
                 const arguments *given)
{
    for (uint64_t i = 0; i < e; i++) {
        if (given->form == PLUS)
            lucas(a, p, given->n);
        else
            mpz_powm_ui(a, a, p, given->n);
    }
    take_gcd(d, a, given);
    note_word(&o->rows, p);
    note_word(&o->rows, e);
    note(&o->rows, a);
    note(&o->rows, d);
    o->steps++;
}

static bool is_prime(unsigned long p)
{
    for (unsigned long q = 2; q * q <= p; q++)
        if (p % q == 0)
            return false;
    return p > 1;
}

static void run_reference(outcome *o, const arguments *given, mpz_ptr a, mpz_ptr b, mpz_ptr d)
{
    mpz_mod(a, given->base, given->n);
    mpz_gcd(d, a, given->n);
    if (settle(o, d, given->n))
        return;
    for (unsigned long p = 2; p < given->k; p++) {
        if (!is_prime(p))
            continue;
        uint64_t e = 0;
        for (mpz_set_ui(b, p); mpz_cmp(b, given->m) <= 0; mpz_mul_ui(b, b, p))
            e++;
        step(o, a, d, p, e, given);
    }
    take_gcd(d, a, given);
    for (uint64_t q = given->k; !settle(o, d, given->n) && given->b2 > given->k && q <= given->b2;
         q++) {
        mpz_set(b, a);
        if (is_prime((unsigned long)q))
            step(o, b, d, (unsigned long)q, 1, given);
    }
}

/* Returns whether the second stage found the divisor. */
static bool check(const arguments *given, uint64_t *seed)
{
    outcome expected;
    outcome_init(&expected);
    mpz_t a, b, d;
    mpz_inits(a, b, d, NULL);
    run_reference(&expected, given, a, b, d);
    take_gcd(d, a, given);
    bool second = expected.status == PFACTOR_OK && expected.steps && mpz_cmp_ui(d, 1) == 0;
    mpz_clears(a, b, d, NULL);
    check_every_way(&(recipe){.start = start, .arguments = given}, &expected, seed);
    return second;
}

static void draw_m(arguments *given, uint64_t *seed)
{
    switch (pf_random(seed) % 6) {
    case 0: mpz_set_si(given->m, (long)(pf_random(seed) % 40) - 4); break;
    case 1: mpz_fdiv_r_2exp(given->m, given->n, 130); break;
    case 2: /* a prime power, or just under one */
        mpz_ui_pow_ui(given->m, 2 + pf_random(seed) % 6, 20 + pf_random(seed) % 50);
        mpz_sub_ui(given->m, given->m, pf_random(seed) % 2);
        break;
    default: pf_set_u64(given->m, given->k);
    }
}

static void matches_the_reference(void **state)
{
    (void)state;
    uint64_t seed = 2, rounds = scaled(1200, 120), second_stage_finds = 0;
    arguments given;
    mpz_inits(given.n, given.m, given.base, NULL);
    for (uint64_t i = 0; i < rounds; i++) {
        given.form = (form)(i % 3);
        draw_modulus(given.n, &seed, 16);
        draw_start(given.base, &seed, given.n);
        given.k = pf_random(&seed) % (i % 2 ? 6 : 60);
        given.b2 = given.form == TABLE ? 0 : pf_random(&seed) % (i % 5 ? 1500 : 8);
        draw_m(&given, &seed);
        second_stage_finds += check(&given, &seed);
    }
    assert_true(second_stage_finds > rounds / 30);
    mpz_clears(given.n, given.m, given.base, NULL);
}

/* Both stages run past the table of small primes, and take many batches. */
static void long_stages_find_planted_primes(void **state)
{
    pfactor_ctx *ctx = *state;
    const unsigned long k = 66000, q = 299993; /* the 25,997th prime */
    mpz_t p, n, base, discriminant;
    mpz_inits(p, n, base, discriminant, NULL);
    uint64_t seed = 3;
    for (int plus = 0; plus < 2; plus++) {
        for (unsigned long c = 2; c == 2 || !mpz_probab_prime_p(p, 5); c += 2) {
            mpz_set_ui(p, 65993);
            mpz_mul_ui(p, p, q * c);
            (plus ? mpz_sub_ui : mpz_add_ui)(p, p, 1);
        }
        do {
            pfactor__random_below(base, &seed, p);
            mpz_set_si(discriminant, -4);
            mpz_addmul(discriminant, base, base);
        } while (mpz_jacobi(discriminant, p) != -1);
        draw_prime(n, &seed, 120);
        mpz_mul(n, n, p);
        assert_int_equal((plus ? pfactor_pp1 : pfactor_pm1)(ctx, n, k, NULL, q - 1, base),
                         PFACTOR_NOT_FOUND);
        assert_error_says(ctx, "raise k");
        assert_int_equal((plus ? pfactor_pp1 : pfactor_pm1)(ctx, n, k, NULL, 9 * q, base),
                         PFACTOR_OK);
        assert_mpz_equal(pfactor_divisor(ctx), p);
        assert_int_equal(mpz_get_ui(pfactor_value(ctx, "p")), q);
        assert_int_equal(pfactor_steps(ctx), 25997);
    }
    mpz_clears(p, n, base, discriminant, NULL);
}

static void a_huge_m_can_pause_inside_a_step(void **state)
{
    arguments given = {.k = 6};
    mpz_init_set_str(given.n, "59523843526082987497", 10);
    mpz_init_set_ui(given.base, 3);
    mpz_init(given.m);
    mpz_ui_pow_ui(given.m, 3, 16000);
    outcome expected;
    outcome_init(&expected);
    mpz_t a, b, d;
    mpz_inits(a, b, d, NULL);
    run_reference(&expected, &given, a, b, d);

    pfactor_set_entry_test(*state, 0);
    pfactor_status status = PFACTOR_TIME_LIMIT;
    uint64_t calls = 0;
    for (; status == PFACTOR_TIME_LIMIT; calls++) {
        pfactor_set_time_limit(*state, 1e-9);
        status = calls ? pfactor_resume(*state) : start(*state, &given);
        *state = reloaded(*state);
    }
    assert_int_equal(status, expected.status);
    assert_mpz_equal(pfactor_value(*state, "a"), a);
    assert_true(calls > 2 * expected.steps);
    mpz_clears(given.n, given.m, given.base, expected.divisor, a, b, d, NULL);
}

static void check_course_row(char **fields, void *ctx)
{
    pfactor_status status = pfactor_pm1(ctx, number(fields[0]), strtoull(fields[1], NULL, 10),
                                        number(fields[2]), 0, number(fields[3]));
    assert_course_row(ctx, status, fields + 4);
    if (status == PFACTOR_COLLAPSED)
        assert_error_says(ctx, "lower k");
}

static void matches_the_course(void **state)
{
    assert_true(each_row("course-pm1.tsv", check_course_row, *state) > 30);
}

static void defaults_are_as_documented(void **state)
{
    pfactor_ctx *ctx = *state;
    mpz_srcptr n = number("59523843526082987497"), three = number("3");
    mpz_t power;
    mpz_init(power);
    mpz_powm_ui(power, three, 8 * 9 * 5 * 7, n);
    assert_int_equal(pfactor_pm1(ctx, n, 9, NULL, 0, three), PFACTOR_NOT_FOUND);
    assert_mpz_equal(pfactor_value(ctx, "a"), power);

    pfactor_primes *primes;
    assert_int_equal(pfactor_primes_make(ctx, &primes, 10), PFACTOR_OK);
    mpz_powm_ui(power, three, 4 * 3 * 5 * 7, n);
    assert_int_equal(pfactor_pm1_table(ctx, n, primes, NULL, three), PFACTOR_NOT_FOUND);
    assert_mpz_equal(pfactor_value(ctx, "a"), power);
    pfactor_primes_free(primes);

    pfactor_pm1(ctx, n, 0, NULL, 0, NULL);
    mpz_set(power, pfactor_value(ctx, "a"));
    for (uint64_t seed = 0; seed < 2; seed++) {
        pfactor_set_seed(ctx, seed);
        pfactor_pm1(ctx, n, 0, NULL, 0, NULL);
        assert_int_equal(mpz_cmp(pfactor_value(ctx, "a"), power) == 0, seed == 0);
    }
    assert_int_equal(pfactor_pp1(ctx, number("4"), 5, NULL, 0, NULL), PFACTOR_COLLAPSED);
    mpz_clear(power);
}

static void bad_input_is_refused(void **state)
{
    pfactor_ctx *ctx = *state;
    mpz_srcptr n = number("1359331");
    mpz_t huge;
    mpz_init(huge);
    mpz_setbit(huge, 1 << 20);
    assert_int_equal(pfactor_pm1(ctx, n, (1ULL << 40) + 1, NULL, 0, NULL), PFACTOR_ERROR_LIMIT);
    assert_error_says(ctx, "2^40");
    assert_int_equal(pfactor_pp1(ctx, n, 9, NULL, (1ULL << 44) + 1, NULL), PFACTOR_ERROR_LIMIT);
    assert_error_says(ctx, "2^44");
    assert_int_equal(pfactor_pm1(ctx, n, 9, huge, 0, NULL), PFACTOR_ERROR_LIMIT);
    assert_int_equal(pfactor_pm1(ctx, n, 9, NULL, 0, huge), PFACTOR_ERROR_LIMIT);
    assert_error_says(ctx, "base");
    assert_int_equal(pfactor_pm1_table(ctx, n, NULL, NULL, NULL), PFACTOR_ERROR_ARGUMENT);
    assert_null(pfactor_method(ctx));
    mpz_clear(huge);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(matches_the_reference),
        CONTEXT_TEST(long_stages_find_planted_primes),
        CONTEXT_TEST(a_huge_m_can_pause_inside_a_step),
        CONTEXT_TEST(matches_the_course),
        CONTEXT_TEST(defaults_are_as_documented),
        CONTEXT_TEST(bad_input_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
